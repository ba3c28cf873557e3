//! The automaton's tables and keywords, as items.

use lexgen_automata::Automaton;
use lexgen_automata::construct::deferred::{Deferred, DeferredRule, Pass};
use lexgen_automata::construct::keywords::KeywordSet;
use lexgen_automata::grammar::{Grammar, LookBehind, RuleId};
use lexgen_automata::plan::runs::{Run, WideRun};
use lexgen_automata::plan::tables::{ClassTables, Tables};
use lexgen_automata::support::intern;

use super::codes::Codes;
use super::names::{note, shown};
use crate::diagnose::unterminated;
use crate::lower::Lowered;
use crate::spec::Spec;

pub fn tables(
    spec: &Spec,
    lowered: &Lowered,
    automaton: &Automaton,
    tables: &Tables,
    codes: &Codes,
) -> String {
    let Tables { classes, transitions, doomable, whens, .. } = tables;
    let state_fields = cell_fields(&[
        ("starts", &tables.starts),
        ("default", &transitions.default),
        ("base", &transitions.base),
        ("next", &transitions.next),
        ("check", &transitions.check),
        ("accept", &tables.accept),
        ("conditions", &tables.conditions),
        ("gates", &tables.gates),
        ("failures", &tables.failures),
        ("name_gates", &tables.name_gates),
    ]);
    // `Debug` escapes each name into a valid literal.
    let name = |&rule: &RuleId| unterminated::of_rule(spec, &spec.rules[lowered.origin(rule)]);
    let names: Vec<String> = tables.named.iter().map(name).collect();
    let looks_behind = automaton.dfa.entries.iter().any(|entry| *entry != [entry[0]; 5]);
    let (classes, columns) = (class_tables(classes, lowered.grammar.utf8), automaton.dfa.classes);
    let (functions, mode_at) = match &automaton.look_behind {
        Some(look_behind) => (look_behind_functions(look_behind), "Some(__lexgen_mode_at)"),
        None => (String::new(), "None"),
    };
    format!(
        "{functions}
        static __LEXGEN_TABLES: __lexgen::Tables = __lexgen::Tables {{
            classes: {classes}, columns: {columns},
            looks_behind: {looks_behind}, mode_at: __lexgen::{mode_at},
            {state_fields} names: &{names:?}, doomable: {doomable}, whens: {whens},
            first_action: {}, deferred: {},
        }};",
        codes.acting.start,
        deferred(&automaton.deferred, codes),
    )
}

/// The runtime's `Tables::deferred`.
fn deferred(deferred: &Deferred, codes: &Codes) -> String {
    if deferred.rules.is_empty() {
        return "__lexgen::None".to_owned();
    }
    let mut modes: String = String::new();
    for passes in &deferred.passes {
        modes += "&[";
        for pass in passes {
            modes += &match *pass {
                Pass::Others(entry) => format!("__lexgen::Pass::Others({entry}),"),
                Pass::Lazy(DeferredRule { rule, entry, unrestricted, context }) => format!(
                    "__lexgen::Pass::Lazy {{
                        code: {}, entry: {entry}, unrestricted: {unrestricted}, context: {context},
                    }},",
                    codes.reported(rule)
                ),
            };
        }
        modes += "],";
    }
    format!("__lexgen::Some(&__lexgen::Deferred::new(&[{modes}]))")
}

/// Fields of a struct, each of the runtime's type `Cells`.
fn cell_fields(fields: &[(&str, &[u32])]) -> String {
    let mut text: String = String::new();
    for (name, values) in fields {
        text += &format!("{name}: {},", cells(values));
    }
    text
}

/// An expression of the runtime's `Classes`.
fn class_tables(classes: &ClassTables, utf8: bool) -> String {
    let (palette, leaves) = with_palette(&classes.leaves);
    let fields = cell_fields(&[
        ("bytes", &classes.bytes),
        ("blocks", &classes.blocks),
        ("palette", &palette),
        ("range_starts", &classes.range_starts),
        ("range_classes", &classes.range_classes),
    ]);
    format!("__lexgen::Classes {{ utf8: {utf8}, leaves: {}, {fields} }}", packed(&leaves, 0))
}

/// `__lexgen_preceding`, which numbers the character before a place as `LookBehind::modes` does, and
/// `__lexgen_mode_at`, which is the runtime's `Tables::mode_at`.
fn look_behind_functions(LookBehind { alphabet, modes }: &LookBehind) -> String {
    const PLACE: &str = "_cursor: &__lexgen::Cursor, _text: &[__lexgen::u8], _pos: __lexgen::usize";
    // A read past the end of this table gives 0, which leaves the entry of a context pattern alone.
    let mut distances: Vec<u32> = Vec::new();
    for (mode, copies) in modes.iter().enumerate() {
        distances.extend(copies.iter().map(|copy| (copy - mode) as u32));
    }
    format!(
        "#[inline]
        fn __lexgen_preceding({PLACE}) -> __lexgen::usize {{
            const CLASSES: __lexgen::Classes = {};
            CLASSES.before(_cursor, _text, _pos)
        }}
        #[inline]
        fn __lexgen_mode_at(_mode: __lexgen::usize, {PLACE}) -> __lexgen::usize {{
            const DISTANCES: __lexgen::Cells = {};
            _mode + DISTANCES.get(_mode * {} + __lexgen_preceding(_cursor, _text, _pos)) as __lexgen::usize
        }}",
        class_tables(&ClassTables::new(alphabet), alphabet.is_utf8()),
        cells(&distances),
        alphabet.len() + 1,
    )
}

/// The distinct values, and the index of each value among them.
fn with_palette(values: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let (mut palette, mut indices, mut index) = (Vec::new(), Vec::new(), 0);
    for &value in values {
        if index == palette.len() || palette[index] != value {
            index = intern(&mut palette, value);
        }
        indices.push(index as u32);
    }
    (palette, indices)
}

/// `__lexgen_skip_fallback`, which passes over the text where only a `fallback` can match.
pub fn fallback_runs(grammar: &Grammar, automaton: &Automaton) -> String {
    let mut arms = String::new();
    for mode in 0..grammar.declared_modes() {
        if let Some(set) = Run::of_fallback(grammar, automaton, mode) {
            arms += &format!(
                "{mode} => const {{ {} }}.skip::<__LEXGEN_FAST>(__lexgen::Window::new(_text), _pos).0,",
                run(&set)
            );
        }
    }
    format!(
        "#[inline]
        fn __lexgen_skip_fallback(_mode: __lexgen::usize, _text: &[__lexgen::u8], _pos: __lexgen::usize) -> __lexgen::usize {{
            match _mode {{ {arms} _ => _pos }}
        }}"
    )
}

/// The function that looks a lexeme up. Its table is a constant, so that it is specialised to its sizes and flags.
pub fn keywords(index: usize, set: &KeywordSet, codes: &Codes, utf8: bool) -> String {
    let hash = &set.hash;
    let slots = hash.slot_bytes(|at| (&set.short[at].literal, codes.reported(set.short[at].rule)));
    let mut long: String = String::new();
    for keyword in &set.long {
        let (text, folds) = (byte_string(&keyword.literal.bytes), keyword.literal.folds);
        long += &format!("({text}, {folds}, {}),", codes.reported(keyword.rule));
    }
    let (mut listed, mut is_ascii): (Vec<String>, bool) = (Vec::new(), true);
    for keyword in set.all() {
        let mut points: Vec<u32> = Vec::new();
        for [point, _] in keyword.literal.characters(utf8) {
            points.push(point);
        }
        let meaning = codes.names.meaning(codes.reported(keyword.rule));
        listed.push(format!("{} is {meaning}", shown(&points, utf8)));
        is_ascii &= keyword.literal.bytes[0].is_ascii();
    }
    let listed: String = note(&listed.join(", "));
    format!(
        "#[inline(never)]
        fn __lexgen_keyword_{index}(
            _text: &[__lexgen::u8], _start: __lexgen::usize, _end: __lexgen::usize,
        ) -> (__lexgen::u32, __lexgen::usize) {{
            {listed}
            const KEYWORDS: __lexgen::Keywords = __lexgen::Keywords {{
            wide: {}, folds: {}, ascii: {is_ascii}, multipliers: {:?}, bucket_bits: {}, slot_bits: {},
            displacements: {}, slots: {}, long: &[{long}],
            }};
            (KEYWORDS.find(_text, _start, _end, {}), _end)
        }}",
        hash.wide,
        hash.folds,
        hash.placement.multipliers,
        hash.placement.bucket_bits,
        hash.placement.slot_bits,
        cells(&hash.placement.displacements),
        byte_string(&slots),
        codes.names.text(codes.action(set.host)),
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

/// An expression of the runtime's `Cells`, in as few whole bytes each as the values allow.
pub fn cells(values: &[u32]) -> String {
    packed(values, 3)
}

/// Likewise, in cells of at least `1 << least_shift` bits.
fn packed(values: &[u32], least_shift: u32) -> String {
    let (shift, bytes) = pack(values, least_shift);
    format!("__lexgen::Cells::new({shift}, {})", byte_string(&bytes))
}

/// The arguments of the runtime's `Cells::new`.
fn pack(values: &[u32], least_shift: u32) -> (u32, Vec<u8>) {
    let needed = 32 - values.iter().fold(0, |all, value| all | value).leading_zeros();
    let shift = needed.next_power_of_two().trailing_zeros().max(least_shift);
    let mut padded = vec![0; (values.len() << shift).div_ceil(8) + 3];
    let bytes = padded.as_mut_slice();
    let mut index = 0;
    while index < values.len() {
        let bit = index << shift;
        let (mut value, mut at) = (values[index] << (bit % 8), bit / 8);
        while value != 0 {
            bytes[at] |= value as u8;
            (value, at) = (value >> 8, at + 1);
        }
        index += 1;
    }
    (shift, padded)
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

#[cfg(test)]
mod tests {
    use lexgen_runtime::__private::Cells;

    #[test]
    fn the_runtime_reads_cells_of_every_width() {
        for bits in 1..=32 {
            let value = |at: u32| at.wrapping_mul(0x9E37_79B9) >> (32 - bits);
            let values: Vec<u32> = (0..21).map(value).collect();
            let (shift, bytes) = super::pack(&values, 0);
            let cells = Cells::new(shift, bytes.leak());
            assert_eq!(Vec::from_iter((0..21).map(|at| cells.get(at))), values);
        }
    }
}
