//! Writes the constants of a front.

use lexgen_automata::Automaton;
use lexgen_automata::plan::front::{ByteSet, Division, Front, FrontTables, Quote, letter_tables};

use crate::emit::data::byte_string;

/// `__LEXGEN_FRONT_{number}` and its tables, unless no hash of its pieces is found.
pub fn constants(number: usize, front: &Front, automaton: &Automaton) -> Option<String> {
    let FrontTables { bytes, slot_bits, bucket_bits, multiplier, folds } = FrontTables::new(front)?;
    Some(format!(
        "static __LEXGEN_FRONT_TABLES_{number}: __lexgen::Aligned<{}> = __lexgen::Aligned(*{});
        const __LEXGEN_FRONT_{number}: __lexgen::Front = __lexgen::Front {{
            number: {number}, serves_iterator: {}, division: {}, tables: &__LEXGEN_FRONT_TABLES_{number}.0,
            slot_bits: {slot_bits}, bucket_bits: {bucket_bits}, multiplier: {multiplier}, folds: {folds},
        }};",
        bytes.len(),
        byte_string(&bytes),
        front.serves_iterator,
        division(&front.division, automaton),
    ))
}

fn division(division: &Division, automaton: &Automaton) -> String {
    let Division { gaps, .. } = *division;
    let mut fields: String = format!("gaps: [{}, {}],", set(gaps[0]), set(gaps[1]));
    for (name, bytes) in [
        ("blank", division.blank),
        ("word", division.word),
        ("wide", division.wide),
        ("link", division.link),
        ("sigil", division.sigil),
        ("after_sigil", division.after_sigil),
        ("marked", division.marked),
        ("digit", division.digit),
        ("zero", division.zero),
        ("point", division.point),
        ("sign", division.sign),
        ("head", division.head),
        ("tail", division.tail),
        ("stop", division.stop),
    ] {
        fields += &format!("{name}: {},", set(bytes));
    }
    let mut quotes: String = String::new();
    for Quote { opener, closer, takes_closer } in &division.quotes {
        quotes += &format!(
            "__lexgen::Quote {{ opener: b'{}', closer: b'{}', takes_closer: {takes_closer} }},",
            opener.escape_ascii(),
            closer.escape_ascii(),
        );
    }
    let mut letters: String = "__lexgen::None".to_owned();
    if !division.letters.is_empty() {
        let (pages, rows) = letter_tables(&automaton.alphabet, &division.letters);
        let (pages, rows) = (byte_string(&pages), byte_string(&rows));
        letters = format!("__lexgen::Some(__lexgen::Letters {{ pages: {pages}, rows: {rows} }})");
    }
    format!("__lexgen::Division {{ {fields} quotes: &[{quotes}], letters: {letters} }}")
}

fn set(bytes: ByteSet) -> String {
    if bytes.is_empty() {
        return "__lexgen::Set::EMPTY".to_owned();
    }
    let [low, high] = bytes.rows();
    format!("__lexgen::Set {{ rows: [*{}, *{}] }}", byte_string(&low), byte_string(&high))
}
