//! Writes the automaton as code.
//!
//! `write` prints the states that `lexgen_automata` has planned, within some `limits`. `start` prints the
//! tables that choose a state by the first byte, and `front` those that take the simplest lexemes with
//! no state code at all.
//!
//! The code handles the common case alone: on anything else it returns `DRIVER`, and the runtime
//! reads that one lexeme from the tables.

mod front;
mod limits;
mod reach;
mod small;
mod start;
mod write;

use lexgen_automata::Automaton;
use lexgen_automata::explain::{Backend, Paths};
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::plan::front::{Coding, blanks, fronts};
use lexgen_automata::plan::runs::Run;
use lexgen_automata::plan::states::Plan;
use lexgen_automata::plan::tables::Tables;

pub use self::reach::is_conditional;
pub use self::small::small_code;
use super::codes::Codes;
use super::optimised::Goal;

/// What a scanner is written from.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub tables: &'a Tables,
    pub codes: &'a Codes,
    pub goal: Goal,
}

impl Scanner<'_> {
    /// The parameters of a function that reads the next lexeme.
    fn scan_parameters(self) -> String {
        let when = self.when_type();
        format!(
            "_cursor: &mut __lexgen::Cursor, _text: &[__lexgen::u8], _mode: __lexgen::usize, _when: {when}"
        )
    }

    /// `__lexgen_scan` out of line, for a lexer whose `lex` is the whole loop.
    pub fn scan_again(self) -> String {
        format!(
            "#[inline(never)]
            fn __lexgen_scan_again({}) -> __lexgen::u32 {{ __lexgen_scan(_cursor, _text, _mode, _when) }}",
            self.scan_parameters()
        )
    }

    fn when_type(self) -> &'static str {
        if self.tables.whens == 0 { "()" } else { "__lexgen::When<'_>" }
    }
}

/// `__lexgen_scan` and `__lexgen_scan_exactly`, with all that they need; and how they read each rule.
/// `is_skip` says whether a rule does nothing but skip its text.
pub fn state_code(
    scanner: Scanner,
    is_skip: &dyn Fn(RuleId) -> bool,
    changes_mode: &dyn Fn(RuleId) -> bool,
) -> (String, Paths) {
    let Scanner { grammar, automaton, codes, .. } = scanner;
    let (plan, mut states) = limits::state_functions(scanner);
    let blanks: Vec<Run> =
        (0..grammar.declared_modes()).map(|m| blanks(automaton, m, is_skip)).collect();
    let (reported, hosted) = (|rule| codes.reported(rule), |rule| codes.action(rule));
    let coding = Coding {
        reported: &reported,
        hosted: &hosted,
        unexpected: codes.unexpected(),
        changes_mode,
    };
    let mut fronts = fronts(&automaton.up_to_deferred(), &blanks, coding);
    let mut number = 0;
    fronts.retain(|front| {
        let constants = front::constants(number, front, automaton);
        number += usize::from(constants.is_some());
        constants.map(|text| states += &text).is_some()
    });
    states += &start::scan_functions(scanner, &plan, &blanks, &fronts);
    (states, Paths { blanks, fronts, ..paths_of(&plan, automaton) })
}

/// The same two functions for the table back end.
pub fn table_code(scanner: Scanner) -> (String, Paths) {
    let parameters = scanner.scan_parameters();
    let scan: String = small::scan_past_skips(scanner);
    let text = format!(
        "{WALK}
        #[inline]
        fn __lexgen_scan_exactly({parameters}) -> __lexgen::u32 {{
            __lexgen_walk(_cursor, _text, _mode, _cursor.end())
        }}
        {scan}"
    );
    let (blanks, fronts, in_code) = Default::default();
    (text, Paths { backend: Backend::TableByChoice, blanks, fronts, in_code })
}

const WALK: &str = "
    #[inline(never)]
    fn __lexgen_walk(
        _cursor: &mut __lexgen::Cursor, _text: &[__lexgen::u8], _mode: __lexgen::usize, _start: __lexgen::usize,
    ) -> __lexgen::u32 {
        __lexgen::walk(_cursor, _text, &__LEXGEN_TABLES, _mode, _start)
    }";

/// How a scanner with this state code, and with no front, reads each rule.
fn paths_of(plan: &Plan, automaton: &Automaton) -> Paths {
    let backend: Backend = match plan.left_out {
        1.. if plan.nodes.is_empty() => Backend::TableBySize,
        _ => Backend::StateCode,
    };
    let mut in_code: Vec<bool> = vec![false; automaton.dfa.accept.len()];
    for node in &plan.nodes {
        in_code[node.state.index()] = true;
    }
    Paths { backend, blanks: Vec::new(), fronts: Vec::new(), in_code }
}
