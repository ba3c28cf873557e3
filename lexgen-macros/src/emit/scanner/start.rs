//! Writes how each mode starts a lexeme: its tables by first byte, and `__lexgen_scan`.

use lexgen_automata::Automaton;
use lexgen_automata::front::{self, Front};
use lexgen_automata::runs::Run;

use super::front::front_constants;
use super::plan::{Plan, Start};
use crate::emit::codes::Codes;
use crate::emit::data::{byte_string, run};

/// The markers in the runtime's `Dispatch::singles`.
const BLANK: u16 = u16::MAX - 1;
const LONGER: u16 = u16::MAX;

const CURSOR: &str = "_cursor: &mut __lexgen::Cursor<'_>";

/// `__lexgen_scan`, which is inlined into the user's loops, and `__lexgen_rescan`, which is not.
pub fn scan_functions(automaton: &Automaton, codes: &Codes, plan: &Plan) -> String {
    let (mut items, mut scans, mut careful_scans) = (String::new(), String::new(), String::new());
    let mut first_scan = String::new();
    for (mode, start) in plan.starts.iter().enumerate() {
        let blank = front::blanks(automaton, mode, &|rule| codes.reported(rule) == codes.skip());
        let dispatch = format!("__LEXGEN_DISPATCH_{mode}");
        items += &dispatch_constant(&dispatch, start, &blank);
        let mut scan = format!("{dispatch}.scan(_cursor)");
        // Another mode with no blanks is mostly a short stretch, such as a string, which would not
        // repay dividing a block.
        let wants_front = mode == 0 || blank.is_vectorised();
        if let Some(front) = wants_front.then(|| Front::new(automaton, mode, &blank)).flatten() {
            items += &front_constants(mode, &front, automaton, codes);
            items += &format!(
                "#[inline(never)]
                fn __lexgen_dispatch_{mode}({CURSOR}) -> __lexgen::u32 {{ {scan} }}
                #[inline(never)]
                fn __lexgen_refill_{mode}({CURSOR}) -> __lexgen::u32 {{
                    __lexgen::refill(_cursor, || &__LEXGEN_PIECES_{mode}, __lexgen_dispatch_{mode})
                }}"
            );
            scan = format!(
                "__LEXGEN_FRONT_{mode}.scan(_cursor, &{dispatch}, [__lexgen_refill_{mode}, __lexgen_dispatch_{mode}])"
            );
        }
        let pattern = if mode + 1 == plan.starts.len() { "_".to_owned() } else { mode.to_string() };
        careful_scans += &format!("{pattern} => {dispatch}.scan_blanks_too(_cursor),");
        match mode {
            0 => first_scan = scan,
            _ => scans += &format!("{pattern} => {scan},"),
        }
    }
    let signature = format!("(_mode: __lexgen::usize, {CURSOR}) -> __lexgen::u32");
    let mut detours = String::new();
    let mut detour = |name: &str, condition: &str, arms: &str| {
        items += &format!("#[inline(never)] fn {name}{signature} {{ match _mode {{ {arms} }} }}");
        detours += &format!("if {condition} {{ return {name}(_mode, _cursor); }}");
    };
    if codes.keeps_text {
        // A skip has to discard the text that `more` kept, and passing over blanks would not.
        detour("__lexgen_scan_kept", "_cursor.is_keeping()", &careful_scans);
    }
    if !scans.is_empty() {
        // Only the first mode is worth a copy at every call site.
        detour("__lexgen_scan_other", "_mode != 0", &scans);
    }
    format!(
        "{items}
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __lexgen_scan{signature} {{ {detours} {first_scan} }}
        #[inline(never)]
        fn __lexgen_rescan{signature} {{ __lexgen_scan(_mode, _cursor) }}"
    )
}

fn dispatch_constant(name: &str, start: &Start, blank: &Run) -> String {
    let single = |byte: usize| match start.singles[byte].map(u16::try_from) {
        _ if blank.members[byte] => BLANK,
        Some(Ok(code)) if code < BLANK => code,
        _ => LONGER,
    };
    let singles: [u16; 256] = std::array::from_fn(single);
    let mut entry_of = [0; 256];
    for (index, (_, bytes)) in start.entries.iter().enumerate() {
        bytes.iter().for_each(|&byte| entry_of[byte] = index as u8);
    }
    // Padded to a power of two, so that indexing needs no check.
    let count = start.entries.len().next_power_of_two();
    let entries: String = start
        .entries
        .iter()
        .cycle()
        .take(count)
        .map(|(entry, _)| format!("__lexgen_entry_{entry},"))
        .collect();
    format!(
        "const {name}: __lexgen::Dispatch<{count}, {}> = __lexgen::Dispatch {{
            blank: {}, singles: &{singles:?}, entry_of: {}, entries: &[{entries}],
        }};",
        blank.terms.len(),
        run(blank),
        byte_string(&entry_of),
    )
}
