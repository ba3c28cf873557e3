//! How patterns, sets and tables are written out.

use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::explain::labels;
use lexgen_automata::pattern::charset::CharSet;
use lexgen_automata::pattern::{Node, Pattern};

/// A set of characters, as an atom of a pattern.
pub fn set(alphabet: &Alphabet, set: &CharSet) -> String {
    let members = alphabet.classes_in(set);
    match labels::classes(alphabet, &|class| members.contains(&class)) {
        label if label == "any" => "(?s:.)".to_owned(),
        label if label.len() == 1 && r"\.+*?()|[]{}^$#".contains(&label) => format!("\\{label}"),
        label => label,
    }
}

/// A pattern, with parentheses where it needs them.
pub fn pattern(alphabet: &Alphabet, whole: &Pattern) -> String {
    let part = |part: &Pattern| match (whole.node(), part.node()) {
        (_, Node::Concat(parts)) if parts.is_empty() => pattern(alphabet, part),
        (Node::Concat(_), Node::Alternation(_))
        | (Node::Repeat { .. }, Node::Alternation(_) | Node::Concat(_) | Node::Repeat { .. }) => {
            format!("({})", pattern(alphabet, part))
        }
        _ => pattern(alphabet, part),
    };
    match whole.node() {
        Node::Set(members) => set(alphabet, members),
        Node::Look(look) => format!("<{look:?}>"),
        Node::Concat(parts) if parts.is_empty() => "()".to_owned(),
        Node::Concat(parts) => parts.iter().map(part).collect(),
        Node::Alternation(parts) => parts.iter().map(part).collect::<Vec<_>>().join("|"),
        Node::Repeat { body, min, max, .. } => match (min, max) {
            (0, None) => part(body) + "*",
            (1, None) => part(body) + "+",
            (0, Some(1)) => part(body) + "?",
            (_, None) => format!("{}{{{min},}}", part(body)),
            (_, Some(max)) if max == min => format!("{}{{{min}}}", part(body)),
            (_, Some(max)) => format!("{}{{{min},{max}}}", part(body)),
        },
    }
}

/// A title over indented rows, whose columns are aligned.
pub fn table(title: &str, rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let mut text = format!("{title}\n");
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += &format!("  {cell}{}", " ".repeat(width - cell.chars().count()));
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}

/// A row of fixed text.
pub fn header(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}
