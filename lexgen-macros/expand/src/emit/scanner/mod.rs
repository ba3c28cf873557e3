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
mod start;
mod write;

use lexgen_automata::Automaton;
use lexgen_automata::explain::{Backend, Paths};
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::plan::front::{Coding, blanks, fronts};
use lexgen_automata::plan::runs::Run;
use lexgen_automata::plan::tables::Tables;

pub use self::reach::is_conditional;
use super::codes::Codes;

/// Past this many states with transitions, rustc takes seconds to optimise the code. The others
/// are left to the tables.
const STATE_LIMIT: usize = 800;

/// Blocks nested deeper than this risk the stack of rustc, or of an editor.
const NESTING_LIMIT: usize = 200;

/// A compiled grammar, and its numbering.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub tables: &'a Tables,
    pub codes: &'a Codes,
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
    let write = |limit: usize| {
        let plan = plan::Plan::new(source, limit);
        let layout = layout::Layout::new(&plan.root_jumps(), &plan.jumps());
        let (states, nesting) = write::functions(source, &plan, &layout);
        (plan, states, nesting)
    };
    let (mut plan, mut states, mut nesting) = write(STATE_LIMIT);
    while nesting > NESTING_LIMIT && !plan.nodes.is_empty() {
        (plan, states, nesting) = write(plan.nodes.len() / 2);
    }
    let blanks: Vec<Run> =
        (0..grammar.declared_modes()).map(|m| blanks(automaton, m, is_skip)).collect();
    let (reported, hosted) = (|rule| codes.reported(rule), |rule| codes.action(rule));
    let coding = Coding {
        reported: &reported,
        hosted: &hosted,
        unexpected: codes.unexpected(),
        changes_mode,
    };
    let mut fronts = fronts(automaton, &blanks, coding);
    let mut number = 0;
    fronts.retain(|front| {
        let constants = front::constants(number, front, automaton);
        number += usize::from(constants.is_some());
        constants.map(|text| states += &text).is_some()
    });
    states += &start::scan_functions(source, &plan, &blanks, &fronts);
    fronts.retain(|front| front.serves_iterator);
    let backend = match plan.left_out {
        1.. if plan.nodes.is_empty() => Backend::TableBySize,
        _ => Backend::StateCode,
    };
    let mut in_code = vec![false; automaton.dfa.accept.len()];
    plan.nodes.iter().for_each(|node| in_code[node.state.index()] = true);
    (states, Paths { backend, blanks, fronts, in_code })
}

/// The same two functions for the table back end.
pub fn table_code(source: Source) -> (String, Paths) {
    let parameters = source.scan_parameters();
    let skip = source.codes.names.text(source.codes.skip());
    let text = format!(
        "{WALK}
        #[inline]
        fn __lexgen_scan_exactly({parameters}) -> __lexgen::u32 {{
            __lexgen_walk(_cursor, _text, _mode, _cursor.end())
        }}
        #[inline]
        fn __lexgen_scan({parameters}) -> __lexgen::u32 {{
            if _cursor.needs_attention() {{ return __lexgen::ATTEND; }}
            loop {{
                let _code = __lexgen_scan_exactly(_cursor, _text, _mode, _when);
                if _code != {skip} {{ return _code; }}
            }}
        }}"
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
