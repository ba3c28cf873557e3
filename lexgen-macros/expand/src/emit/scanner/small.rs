//! The scanner of a crate that is optimised for size: state code alone, entered through a `match`.
//!
//! It has no front, no vectors and no tables by byte, which are most of a small lexer's size.

use lexgen_automata::explain::Paths;

use super::limits::state_functions;
use super::write::{pattern, show_byte};
use super::{Scanner, WALK};
use lexgen_automata::plan::states::Start;

/// `__lexgen_scan` and `__lexgen_scan_exactly`, with all that they need; and how they read each rule.
pub fn small_code(scanner: Scanner) -> (String, Paths) {
    let (plan, mut text) = state_functions(scanner);
    let mut modes: String = String::new();
    for (mode, start) in plan.starts.iter().enumerate() {
        let mode: String =
            if mode + 1 == plan.starts.len() { "_".to_owned() } else { mode.to_string() };
        modes += &format!("{mode} => match _first {{ {} }},", entries(start));
    }
    let mut or_walk: &str = "_code";
    if plan.left_out > 0 {
        text += WALK;
        or_walk = "if _code == __lexgen::DRIVER { __lexgen_walk(_cursor, _text, _mode, _cursor.start()) } else { _code }";
    }
    text += &format!(
        "#[inline(never)]
        fn __lexgen_scan_exactly({}) -> __lexgen::u32 {{
            let _code = __lexgen::enter(_cursor, _text, {}, |_text, _pos, _cursor, _first| match _mode {{ {modes} }});
            {or_walk}
        }}
        {}",
        scanner.scan_parameters(),
        scanner.tables.doomable != 0,
        scan_past_skips(scanner),
    );
    (text, super::paths_of(&plan, scanner.automaton))
}

/// The arms that call a mode's entries. The one for the most bytes comes last, and takes the rest.
fn entries(start: &Start) -> String {
    let mut largest: usize = 0;
    for (at, (_, bytes)) in start.entries.iter().enumerate() {
        largest = if bytes.len() > start.entries[largest].1.len() { at } else { largest };
    }
    let mut arms: String = String::new();
    for at in (0..start.entries.len()).filter(|&at| at != largest).chain([largest]) {
        let (entry, bytes) = &start.entries[at];
        let bytes: String =
            if at == largest { "_".to_owned() } else { pattern(bytes, show_byte, true) };
        arms += &format!("{bytes} => __lexgen_entry_{entry}(_text, _pos, _cursor, _when),");
    }
    arms
}

/// `__lexgen_scan` for a scanner that reads blanks as it does any other skip.
pub fn scan_past_skips(scanner: Scanner) -> String {
    let (parameters, skip) =
        (scanner.scan_parameters(), scanner.codes.names.text(scanner.codes.skip()));
    format!(
        "#[inline]
        fn __lexgen_scan({parameters}) -> __lexgen::u32 {{
            if _cursor.needs_attention() {{ return __lexgen::ATTEND; }}
            loop {{
                let _code = __lexgen_scan_exactly(_cursor, _text, _mode, _when);
                if _code != {skip} {{ return _code; }}
            }}
        }}"
    )
}
