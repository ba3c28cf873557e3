//! Draws a throughput table as an SVG bar chart.

use crate::report::Speeds;

/// Neighbours differ in lightness as well as hue, so that they stay apart without colour vision.
const COLOURS: [&str; 6] = ["#d55e00", "#002b5c", "#f0c800", "#7a7a7a", "#7fd6c2", "#7b2d8e"];
const WIDTH: usize = 760;
const LEFT: usize = 130;
const TOP: usize = 64;
const LONGEST_BAR: f64 = 570.0;
const BAR: usize = 13;
const GAP: usize = 14;

pub fn svg(title: &str, table: &Speeds) -> String {
    let speeds = table.rows.iter().flat_map(|row| row.speeds.iter().copied());
    let scale = LONGEST_BAR / speeds.fold(0.0, f64::max);
    let group = table.labels.len() * BAR + GAP;
    let height = TOP + table.rows.len() * group;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" font-family="sans-serif" font-size="12">"#
        ),
        format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
        format!(
            r#"<text x="{LEFT}" y="22" font-size="15" font-weight="bold">{title} (MB/s, longer is faster)</text>"#
        ),
    ];
    for (column, (label, colour)) in table.labels.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let x = LEFT + column * 100;
        lines.push(format!(r#"<rect x="{x}" y="36" width="12" height="12" fill="{colour}"/>"#));
        lines.push(format!(r#"<text x="{}" y="46">{label}</text>"#, x + 17));
    }
    for (index, row) in table.rows.iter().enumerate() {
        let top = TOP + index * group;
        let (x, y) = (LEFT - 8, top + (group - GAP) / 2 + 4);
        lines.push(format!(r#"<text x="{x}" y="{y}" text-anchor="end">{}</text>"#, row.name));
        for (column, (speed, colour)) in row.speeds.iter().zip(COLOURS.iter().cycle()).enumerate() {
            let (y, length) = (top + column * BAR, (speed * scale) as usize);
            lines.push(format!(
                r#"<rect x="{LEFT}" y="{y}" width="{length}" height="{}" fill="{colour}"/>"#,
                BAR - 1
            ));
            let (x, y) = (LEFT + length + 4, y + BAR - 3);
            lines.push(format!(r#"<text x="{x}" y="{y}" font-size="10">{speed:.0}</text>"#));
        }
    }
    lines.join("\n") + "\n</svg>\n"
}
