//! The automaton as state code, in which the program counter is the state.
//!
//! `plan` decides what each state does with each byte, `layout` nests the states as labelled blocks
//! and loops, and `write` prints them as small functions. `start` prints the tables that choose one
//! by the first byte, and `front` those that take the simplest lexemes with no state code at all.
//!
//! The code handles the common case alone: on anything else it returns `DRIVER`, and the runtime
//! reads that one lexeme from the tables.

mod front;
mod layout;
mod plan;
mod reach;
mod small;
mod start;
mod write;

use lexgen_automata::Automaton;
use lexgen_automata::explain::{Backend, Paths};
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::plan::front::{Coding, blanks, fronts};
use lexgen_automata::plan::runs::Run;
use lexgen_automata::plan::tables::Tables;

pub use self::reach::is_conditional;
pub use self::small::small_code;
use super::codes::Codes;
use super::optimised::Goal;

/// A compiled grammar, and its numbering.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub tables: &'a Tables,
    pub codes: &'a Codes,
    pub goal: Goal,
}

impl Source<'_> {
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
    source: Source,
    is_skip: &dyn Fn(RuleId) -> bool,
    changes_mode: &dyn Fn(RuleId) -> bool,
) -> (String, Paths) {
    let Source { grammar, automaton, codes, .. } = source;
    let (plan, mut states) = write::state_functions(source);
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
    states += &start::scan_functions(source, &plan, &blanks, &fronts);
    (states, Paths { blanks, fronts, ..plan.paths(automaton) })
}

/// The same two functions for the table back end.
pub fn table_code(source: Source) -> (String, Paths) {
    let parameters = source.scan_parameters();
    let scan: String = small::scan_past_skips(source);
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
