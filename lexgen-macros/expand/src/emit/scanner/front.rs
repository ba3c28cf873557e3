//! Writes the constants of a front.

use lexgen_automata::plan::front::{ByteSet, Division, Front, FrontTables};

use crate::emit::data::byte_string;

/// `__LEXGEN_DIVISION_n` and `__LEXGEN_FRONT_n`, unless no hash of its pieces is found.
pub fn constants(number: usize, front: &Front) -> Option<String> {
    let FrontTables { bytes, slot_bits, bucket_bits, multiplier, folds } = FrontTables::new(front)?;
    let Division { blank, word, wide, narrow, digit, gap, head, tail } = front.division;
    let set = |set: ByteSet| {
        let [low, high] = set.rows().map(|rows| byte_string(&rows));
        format!("__lexgen::Set {{ rows: [*{low}, *{high}] }}")
    };
    let [blank, word, wide, narrow, digit, gap, head, tail] =
        [blank, word, wide, narrow, digit, gap, head, tail].map(set);
    Some(format!(
        "const __LEXGEN_DIVISION_{number}: __lexgen::Division = __lexgen::Division {{
            blank: {blank}, word: {word}, wide: {wide}, narrow: {narrow}, digit: {digit},
            gap: {gap}, head: {head}, tail: {tail},
        }};
        static __LEXGEN_FRONT_TABLES_{number}: __lexgen::Aligned<{}> = __lexgen::Aligned(*{});
        const __LEXGEN_FRONT_{number}: __lexgen::Front = __lexgen::Front {{
            number: {number}, tables: &__LEXGEN_FRONT_TABLES_{number}.0, slot_bits: {slot_bits},
            bucket_bits: {bucket_bits}, multiplier: {multiplier}, folds: {folds},
        }};",
        bytes.len(),
        byte_string(&bytes),
    ))
}
