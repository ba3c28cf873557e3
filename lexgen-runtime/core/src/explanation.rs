//! What `#[lexgen(explain)]` reports.

use core::fmt;

/// How a lexer was compiled, as returned by `Token::explain()` under `#[lexgen(explain)]`.
///
/// It displays as the report. The texts are for reading; their wording and layout may change.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// State counts, the path that reads each rule, rewinds, loops, hashed keywords and ties.
    pub report: &'static str,
    /// The minimal automaton in Graphviz's DOT language.
    pub dot: &'static str,
    /// The minimal automaton as a Mermaid flowchart.
    pub mermaid: &'static str,
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.report)
    }
}
