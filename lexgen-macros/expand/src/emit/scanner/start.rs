//! Writes how each mode starts a lexeme: its tables by first byte, and `__lexgen_scan`.

use lexgen_automata::plan::front::Front;
use lexgen_automata::plan::runs::Run;

use super::{Scanner, WALK};
use crate::emit::data::{byte_string, run};
use lexgen_automata::plan::states::{Plan, Start};

/// The markers in the runtime's `Dispatch::singles`.
const BLANK: u16 = u16::MAX - 1;
const LONGER: u16 = BLANK + 1;

/// `__lexgen_scan`, which is inlined into the user's loops, and the functions that it calls.
pub fn scan_functions(scanner: Scanner, plan: &Plan, blanks: &[Run], fronts: &[Front]) -> String {
    const ARGUMENTS: &str = "(_cursor, _text, _mode, _when)";
    // Those that serve the iterator come first. The others are for `append_to` alone.
    let serving: usize = fronts.partition_point(|front| front.serves_iterator);
    let signature = format!("({}) -> __lexgen::u32", scanner.scan_parameters());
    // What state code leaves out, the table back end's loop reads.
    let (mut items, or_walk) = match plan.left_out {
        0 => (String::new(), "_code"),
        _ => (
            WALK.to_owned(),
            "if _code == __lexgen::DRIVER { __lexgen_walk(_cursor, _text, _mode, _cursor.start()) } else { _code }",
        ),
    };
    let direct = |mode: usize| {
        format!(
            "if _cursor.needs_attention() {{ __lexgen::ATTEND }}
            else {{ __LEXGEN_DISPATCH_{mode}.scan::<__LEXGEN_FAST>((_cursor, _text, _when)) }}"
        )
    };
    let (mut scans, mut exact_scans) = (String::new(), String::new());
    for (mode, (start, blank)) in plan.starts.iter().zip(blanks).enumerate() {
        items += &dispatch_constant(scanner, mode, start, blank);
        let mut scan = direct(mode);
        let front: Option<usize> = fronts.iter().position(|front| front.modes.contains(&mode));
        items.extend(front.map(|front| front_mode(scanner, mode, front)));
        if front.is_some_and(|front| front < serving) {
            scan = format!(
                "if __LEXGEN_FRONTS {{
                    if let __lexgen::Some(_code) = __lexgen::scan_block(__LexgenMode{mode}, (_cursor, _text, _when)) {{
                        return _code;
                    }}
                }}
                {scan}"
            );
        }
        items += &format!("#[inline(never)] fn __lexgen_scan_{mode}{signature} {{ {scan} }}");
        let pattern = if mode + 1 == plan.starts.len() { "_".to_owned() } else { mode.to_string() };
        scans += &format!("{pattern} => __lexgen_scan_{mode}{ARGUMENTS},");
        exact_scans += &format!(
            "{pattern} => __LEXGEN_DISPATCH_{mode}.scan_blanks_too((_cursor, _text, _when)),"
        );
    }
    // Only one way is worth a copy at every call site: the first front, or else the first mode.
    let take = match serving {
        0 => "",
        _ => {
            "if let __lexgen::Some(_code) = __LEXGEN_FRONT_0.take(_cursor, _text) { return _code; }"
        }
    };
    format!(
        "{items}
        const __LEXGEN_FRONTS: __lexgen::bool = {} && __LEXGEN_FAST && __lexgen::HAS_SHUFFLE;
        {}
        fn __lexgen_scan{signature} {{
            if __LEXGEN_FRONTS {{ {take} }} else if _mode == 0 {{ let _code = {{ {} }}; return {or_walk}; }}
            let _code = match _mode {{ {scans} }};
            let _code = {or_walk};
            if __LEXGEN_FRONTS {{ _cursor.after_call(); }}
            _code
        }}
        #[inline(never)]
        fn __lexgen_scan_exactly{signature} {{ let _code = match _mode {{ {exact_scans} }}; {or_walk} }}",
        serving != 0,
        crate::emit::optimised::inline_if_optimised(),
        direct(0),
    )
}

/// The runtime's `FrontMode` for a mode that has a front.
fn front_mode(scanner: Scanner, mode: usize, front: usize) -> String {
    let when: &str = scanner.when_type();
    format!(
        "#[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct __LexgenMode{mode};
        impl __lexgen::FrontMode<{when}> for __LexgenMode{mode} {{
            const FRONT: &'static __lexgen::Front = &__LEXGEN_FRONT_{front};
            #[inline(always)]
            fn enter(
                _scan: (&mut __lexgen::Cursor, &[__lexgen::u8], {when}), _start: __lexgen::usize, _first: __lexgen::u8,
            ) -> (__lexgen::u32, __lexgen::usize) {{
                __LEXGEN_DISPATCH_{mode}.enter(_scan, _start, _first)
            }}
            #[inline]
            fn scan(_cursor: &mut __lexgen::Cursor, _text: &[__lexgen::u8], _when: {when}) -> __lexgen::u32 {{
                __lexgen_scan_{mode}(_cursor, _text, {mode}, _when)
            }}
        }}"
    )
}

fn dispatch_constant(scanner: Scanner, mode: usize, start: &Start, blank: &Run) -> String {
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
    let padded = start.entries.iter().cycle().take(count);
    let entries: String = padded.map(|(entry, _)| format!("__lexgen_entry_{entry},")).collect();
    let dfa = &scanner.automaton.dfa;
    format!(
        "const __LEXGEN_DISPATCH_{mode}: __lexgen::Dispatch<__lexgen::{}, {count}, {}> = __lexgen::Dispatch {{
            blank: {}, singles: &{singles:?}, entry_of: {}, entries: &[{entries}],
            nullable: {}, doomable: {},
        }};",
        if scanner.tables.whens == 0 { "StateFn" } else { "StateFnWhen" },
        blank.terms.len(),
        run(blank),
        byte_string(&entry_of),
        scanner.automaton.starts(mode).iter().any(|&start| !dfa.accept(start).is_none()),
        scanner.tables.doomable != 0,
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_runtime_has_the_same_marker() {
        assert_eq!(super::BLANK, lexgen_runtime::__private::BLANK);
    }
}
