//! Markdown tables.

/// The first column names the row; the others hold figures.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(corner: &str, columns: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self(Vec::new());
        table.row(corner, columns);
        table
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.0.push([name.to_owned()].into_iter().chain(cells).collect());
    }

    pub fn print(&self, title: &str, note: &str) {
        let width = |column: usize| {
            self.0.iter().map(|row| row[column].chars().count()).fold(4, usize::max)
        };
        let widths: Vec<_> = (0..self.0[0].len()).map(width).collect();
        let line = |cell: &dyn Fn(usize, usize) -> String| {
            let cells: Vec<_> =
                widths.iter().enumerate().map(|(column, &width)| cell(column, width)).collect();
            println!("| {} |", cells.join(" | "));
        };
        println!("\n## {title}\n\n{note}\n");
        for (index, row) in self.0.iter().enumerate() {
            line(&|column, width| match column {
                0 => format!("{:width$}", row[column]),
                _ => format!("{:>width$}", row[column]),
            });
            if index == 0 {
                line(&|column, width| format!("{:->width$}", if column == 0 { "" } else { ":" }));
            }
        }
    }
}

/// Figures, each but the first followed by `ratio(first, figure)` in brackets.
pub fn with_ratios(figures: &[f64], decimals: usize, ratio: fn(f64, f64) -> f64) -> Vec<String> {
    let cell = |(column, &figure): (usize, &f64)| match column {
        0 => format!("{figure:.decimals$}"),
        _ => format!("{figure:.decimals$} ({:.2}x)", ratio(figures[0], figure)),
    };
    figures.iter().enumerate().map(cell).collect()
}

pub fn geometric_mean(all: &[f64]) -> f64 {
    all.iter().product::<f64>().powf(1.0 / all.len() as f64)
}

/// Throughput by input and lexer.
pub struct Speeds {
    pub labels: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    bytes: usize,
    /// In MB/s.
    pub speeds: Vec<f64>,
}

impl Speeds {
    pub fn new(labels: Vec<String>) -> Self {
        Self { labels, rows: Vec::new() }
    }

    pub fn push(&mut self, name: &str, bytes: usize, seconds: &[f64]) {
        let speeds = seconds.iter().map(|seconds| bytes as f64 / 1e6 / seconds).collect();
        self.rows.push(Row { name: name.to_owned(), bytes, speeds });
    }

    pub fn print(&self, title: &str) {
        let mut table = Table::new("Input", ["KB".to_owned()].iter().chain(&self.labels));
        for row in &self.rows {
            let cells = with_ratios(&row.speeds, 0, |first, other| first / other);
            table.row(&row.name, [(row.bytes / 1000).to_string()].into_iter().chain(cells));
        }
        let mut summary = |name, summarise: fn(Vec<f64>) -> f64| {
            let ratios = |column: usize| {
                self.rows.iter().map(|row| row.speeds[0] / row.speeds[column]).collect()
            };
            let cells =
                (1..self.labels.len()).map(|column| format!("{:.2}x", summarise(ratios(column))));
            table.row(name, [String::new(), String::new()].into_iter().chain(cells));
        };
        if self.rows.len() > 1 && self.labels.len() > 1 {
            summary("geometric mean", |all| geometric_mean(&all));
            summary("minimum", |all| all.into_iter().fold(f64::INFINITY, f64::min));
        }
        let first = &self.labels[0];
        table.print(
            title,
            &format!("Median MB/s. In brackets, the speed of {first} over that of the column."),
        );
    }
}
