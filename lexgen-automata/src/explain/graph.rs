//! An automaton as DOT and as Mermaid. Every label is escaped, so none is read as markup.

use super::labels;
use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::Grammar;

/// The live states of an automaton and the edges between them.
pub struct Graph {
    /// The name of each entry.
    entries: Vec<String>,
    /// Each state, and what it accepts.
    states: Vec<(StateId, String)>,
    /// The identifier of the source, the target, and the label.
    edges: Vec<(String, StateId, String)>,
}

impl Graph {
    /// The graph of `dfa`, whose first entries are the modes of `grammar`.
    pub fn new(grammar: &Grammar, alphabet: &Alphabet, dfa: &Dfa) -> Self {
        let mut graph = Self { entries: Vec::new(), states: Vec::new(), edges: Vec::new() };
        for (index, entry) in dfa.entries.iter().enumerate() {
            graph.entries.push(grammar.modes.get(index).map_or("context", |m| m).to_owned());
            for (at, &start) in entry.iter().enumerate() {
                if start != StateId::DEAD && !entry[..at].contains(&start) {
                    graph.edges.push((format!("e{index}"), start, labels::start(entry, start)));
                }
            }
        }
        for state in dfa.states() {
            graph.states.push((state, labels::accept(grammar, dfa.accept(state))));
            for target in dfa.successors(state) {
                let label = labels::edge(alphabet, dfa, state, target);
                graph.edges.push((format!("s{}", state.0), target, label));
            }
        }
        graph
    }

    /// In Graphviz's language.
    pub fn dot(&self) -> String {
        let mut text = "digraph lexer {\n  rankdir=LR;\n  node [fontname=Helvetica];\n".to_owned();
        text += "  edge [fontname=Courier];\n";
        for (index, name) in self.entries.iter().enumerate() {
            text += &format!("  e{index} [shape=plaintext, label=\"{}\"];\n", for_dot(name));
        }
        for (StateId(state), accept) in &self.states {
            text += &match for_dot(accept).as_str() {
                "" => format!("  s{state} [shape=circle, label=\"{state}\"];\n"),
                accept => format!("  s{state} [peripheries=2, label=\"{state}\\n{accept}\"];\n"),
            };
        }
        for (source, StateId(target), label) in &self.edges {
            text += &format!("  {source} -> s{target} [label=\"{}\"];\n", for_dot(label));
        }
        text + "}\n"
    }

    /// As a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        let mut text = "flowchart LR\n".to_owned();
        for (index, name) in self.entries.iter().enumerate() {
            text += &format!("  e{index}[\"{}\"]\n", for_mermaid(name));
        }
        for (StateId(state), accept) in &self.states {
            text += &match for_mermaid(accept).as_str() {
                "" => format!("  s{state}((\"{state}\"))\n"),
                accept => format!("  s{state}(((\"{state}<br>{accept}\")))\n"),
            };
        }
        for (source, StateId(target), label) in &self.edges {
            text += &match for_mermaid(label).as_str() {
                "" => format!("  {source} --> s{target}\n"),
                label => format!("  {source} -->|\"{label}\"| s{target}\n"),
            };
        }
        text
    }
}

/// Graphviz expands backslash sequences and HTML entities even in a quoted label.
fn for_dot(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and some of its own statements (`direction LR`) even in a quoted
/// label, so everything but letters and digits is written by its number.
fn for_mermaid(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c.is_ascii_alphanumeric() {
            true => escaped.push(c),
            false => escaped += &format!("#{};", u32::from(c)),
        }
        // Even after decoding, these begin a line break, a formula, an icon or one of Mermaid's
        // placeholders. An invisible word joiner parts them from what follows.
        if "\\$:\u{FB02}\u{B6}".contains(c) {
            escaped += "#8288;";
        }
    }
    escaped
}
