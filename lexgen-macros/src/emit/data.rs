//! The automaton's tables and keywords, as items.

use lexgen_automata::Automaton;
use lexgen_automata::grammar::Grammar;
use lexgen_automata::keywords::KeywordSet;
use lexgen_automata::runs::{Run, WideRun};
use lexgen_automata::tables::Tables;

use super::codes::Codes;

pub fn tables(grammar: &Grammar, automaton: &Automaton, tables: &Tables) -> String {
    let Tables { classes, transitions, doomable, .. } = tables;
    let fields = |fields: &[(&str, &[u32])]| -> String {
        fields.iter().map(|(name, values)| format!("{name}: {},", cells(values))).collect()
    };
    let class_fields = fields(&[
        ("bytes", &classes.bytes),
        ("blocks", &classes.blocks),
        ("leaves", &classes.leaves),
        ("range_starts", &classes.range_starts),
        ("range_classes", &classes.range_classes),
    ]);
    let state_fields = fields(&[
        ("starts", &tables.starts),
        ("default", &transitions.default),
        ("base", &transitions.base),
        ("next", &transitions.next),
        ("check", &transitions.check),
        ("accept", &tables.accept),
        ("conditions", &tables.conditions),
        ("in_progress", &tables.in_progress),
    ]);
    // `Debug` escapes each name into a valid literal.
    let names: Vec<&String> = tables.named.iter().map(|rule| &grammar.rules[rule.0].name).collect();
    let (utf8, columns) = (grammar.utf8, automaton.dfa.classes);
    format!(
        "static __LEXGEN_TABLES: __lexgen::Tables = __lexgen::Tables {{
            classes: __lexgen::Classes {{ utf8: {utf8}, {class_fields} }},
            columns: {columns}, {state_fields} names: &{names:?}, doomable: {doomable},
        }};"
    )
}

/// The function that looks a lexeme up. Its table is a constant, so that it is specialised to its sizes and flags.
pub fn keywords(index: usize, set: &KeywordSet, codes: &Codes) -> String {
    let hash = &set.hash;
    let slots = hash.slot_bytes(|at| (&set.short[at].literal, codes.action(set.short[at].rule)));
    let long = set.long.iter().map(|keyword| {
        let (text, folds) = (byte_string(&keyword.literal.bytes), keyword.literal.folds);
        format!("({text}, {folds}, {}),", codes.action(keyword.rule))
    });
    format!(
        "#[inline(never)]
        fn __lexgen_keyword_{index}(
            _text: &[__lexgen::u8], _start: __lexgen::usize, _end: __lexgen::usize,
        ) -> (__lexgen::u32, __lexgen::usize) {{
            const KEYWORDS: __lexgen::Keywords = __lexgen::Keywords {{
            wide: {}, folds: {}, multipliers: {:?}, bucket_bits: {}, slot_bits: {},
            displacements: {}, slots: {}, long: &[{}],
            }};
            (KEYWORDS.find(_text, _start, _end, {}), _end)
        }}",
        hash.wide,
        hash.folds,
        hash.multipliers,
        hash.bucket_bits,
        hash.slot_bits,
        cells(&hash.displacements),
        byte_string(&slots),
        long.collect::<String>(),
        codes.action(set.host),
    )
}

/// An expression of the runtime's `Run`.
pub fn run(run: &Run) -> String {
    let terms: Vec<(u8, u8, u8)> =
        run.terms.iter().map(|term| (term.fold, term.low, term.high)).collect();
    format!(
        "__lexgen::Run {{ terms: {terms:?}, inverted: {}, pair: __lexgen::{:?}, members: {} }}",
        run.inverted,
        run.pair,
        byte_string(&run.members.map(u8::from)),
    )
}

/// An expression of the runtime's `WideRun`.
pub fn wide_run(run: &WideRun) -> String {
    // Padded, so that indexing by a byte needs no check.
    let mut bits = run.bits.clone();
    bits.resize(256, 0);
    format!("__lexgen::WideRun {{ blocks: {}, bits: &{bits:?} }}", byte_string(&run.blocks))
}

/// An expression of the runtime's `Cells`, as narrow as the values allow.
pub fn cells(values: &[u32]) -> String {
    let shift = match values.iter().fold(0, |all, value| all | value) {
        0..=0xFF => 0,
        0x100..=0xFFFF => 1,
        _ => 2,
    };
    let width = 1 << shift;
    let mut padded = vec![0; values.len() * width + 3];
    let bytes = padded.as_mut_slice();
    let mut at = 0;
    while at < values.len() * width {
        bytes[at] = (values[at >> shift] >> (at % width * 8)) as u8;
        at += 1;
    }
    format!("__lexgen::Cells::new({shift}, {})", byte_string(bytes))
}

/// A byte string literal. Tables make this the hottest loop of the derive, hence the plain indexing.
pub fn byte_string(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut escapes = b"\\x00".repeat(bytes.len());
    let text = escapes.as_mut_slice();
    let mut at = 0;
    while at < bytes.len() {
        text[4 * at + 2] = DIGITS[bytes[at] as usize >> 4];
        text[4 * at + 3] = DIGITS[bytes[at] as usize & 15];
        at += 1;
    }
    format!("b\"{}\"", String::from_utf8(escapes).unwrap_or_default())
}
