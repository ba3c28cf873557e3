//! Writes the tables of a mode's front.

use lexgen_automata::Automaton;
use lexgen_automata::front::{Bytes, Front};
use lexgen_automata::grammar::RuleId;
use lexgen_automata::keywords::{Keyword, KeywordSet};
use lexgen_automata::perfect_hash::SparseHash;
use lexgen_automata::sort;

use crate::emit::codes::Codes;
use crate::emit::data::{byte_string, run};

/// Set among the risks of every following byte, and of the first bytes that are never simple.
const NEVER_SIMPLE: u16 = 1;

/// `__LEXGEN_PIECES_n` and `__LEXGEN_FRONT_n`, for mode `n`.
pub fn front_constants(mode: usize, front: &Front, automaton: &Automaton, codes: &Codes) -> String {
    // The front looks up the keywords of the one rule that most bytes start.
    let first_bytes = |set: &usize| {
        front
            .lexemes
            .iter()
            .flatten()
            .filter(|lexeme| lexeme.rule == automaton.keywords[*set].host)
            .count()
    };
    let set =
        (0..automaton.keywords.len()).filter(|set| first_bytes(set) > 0).max_by_key(first_bytes);
    let is_host = |rule: RuleId| set.is_some_and(|set| automaton.keywords[set].host == rule);
    let code = |rule: RuleId| if is_host(rule) { codes.action(rule) } else { codes.reported(rule) };
    let [first_codes, risks, followers] = lexeme_tables(front, &code);

    let hashed = set.and_then(|set| Hashed::new(&automaton.keywords[set], front, codes));
    let keywords = match (set, &hashed) {
        (None, _) => "None".to_owned(),
        (_, Some(Hashed { fold, multiplier, .. })) => {
            format!("Hashed {{ fold: {fold}, multiplier: {multiplier} }}")
        }
        (Some(set), None) => {
            let lengths = keyword_lengths(&automaton.keywords[set], front);
            format!("Filtered {{ lengths: &{lengths:?}, find: __lexgen_keyword_{set} }}")
        }
    };
    let Hashed { index, keys, codes: key_codes, .. } = hashed.unwrap_or_default();
    let masks: [u64; 64] = std::array::from_fn(key_mask);
    let sets = [&front.blank, &front.word, &front.digit];
    let ([blank, word, digit], [b, w, d]) = (sets.map(run), sets.map(|set| set.terms.len()));
    format!(
        "const __LEXGEN_PIECES_{mode}: __lexgen::Pieces<{b}, {w}, {d}> =
            __lexgen::Pieces {{ blank: {blank}, word: {word}, digit: {digit} }};
        const __LEXGEN_FRONT_{mode}: __lexgen::Front<{}, {}> = __lexgen::Front {{
            tables: &__lexgen::FrontTables {{
                codes: {first_codes:?}, risks: {risks:?}, followers: {followers:?},
                masks: {masks:?}, index: *{}, keys: {keys:?}, key_codes: {key_codes:?},
            }},
            keywords: __lexgen::FrontKeywords::{keywords},
        }};",
        index.len(),
        keys.len(),
        byte_string(&index),
    )
}

/// The runtime's `codes`, `risks` and `followers`.
fn lexeme_tables(front: &Front, code: &dyn Fn(RuleId) -> u32) -> [[u16; 256]; 3] {
    let (mut codes, mut risks, mut followers) =
        ([0; 256], [NEVER_SIMPLE; 256], [NEVER_SIMPLE; 256]);
    let mut sets: Vec<&Bytes> = Vec::new();
    for (byte, lexeme) in front.lexemes.iter().enumerate() {
        let Some(lexeme) = lexeme else { continue };
        let Ok(code) = u16::try_from(code(lexeme.rule)) else { continue };
        let known = sets.iter().position(|&set| *set == lexeme.followers);
        // Sets that have to share a bit only send more lexemes to the state code.
        let bit = 2 << (known.unwrap_or(sets.len()) % 15);
        if known.is_none() {
            sets.push(&lexeme.followers);
            for (bits, _) in
                followers.iter_mut().zip(lexeme.followers).filter(|(_, follows)| *follows)
            {
                *bits |= bit;
            }
        }
        (codes[byte], risks[byte]) = (code, bit);
    }
    [codes, risks, followers]
}

/// By first byte: a bit for the length, modulo 16, of each keyword that starts with it.
fn keyword_lengths(set: &KeywordSet, front: &Front) -> [u16; 256] {
    let mut lengths = [0; 256];
    for Keyword { literal, .. } in set.all() {
        let first = literal.bytes[0];
        let forms = if literal.folds {
            [first.to_ascii_lowercase(), first.to_ascii_uppercase()]
        } else {
            [first; 2]
        };
        for form in forms.map(usize::from) {
            let starts_host =
                front.lexemes[form].as_ref().is_some_and(|lexeme| lexeme.rule == set.host);
            lengths[form] |= u16::from(starts_host) << (literal.bytes.len() % 16);
        }
    }
    lengths
}

/// The bits of its first eight bytes that make the key of a piece. A longer piece leaves out its
/// seventh byte, which a shorter one's key cannot lack if it has an eighth.
fn key_mask(len: usize) -> u64 {
    if len > 8 { !(0xFF << 48) } else { (1u128 << (8 * len)).wrapping_sub(1) as u64 }
}

/// The keyword tables for a front that hashes every piece.
#[derive(Default)]
struct Hashed {
    fold: u64,
    multiplier: u64,
    index: Vec<u8>,
    keys: Vec<u64>,
    codes: Vec<u16>,
}

impl Hashed {
    /// `None` if the keywords are too many, or if comparing keys would not be exact.
    fn new(set: &KeywordSet, front: &Front, codes: &Codes) -> Option<Self> {
        let fold: u8 = if set.all().any(|keyword| keyword.literal.folds) { 0x20 } else { 0 };
        // A key's length is that of its bytes before the zeros, and `fold` is set in each. So no
        // word may hold a zero, nor any piece a keyword's byte in the wrong case.
        let in_word = |byte: u8| front.word.members[usize::from(byte)];
        let is_exact = |Keyword { literal, .. }: &Keyword| {
            let folds = |byte: u8| literal.folds && byte.is_ascii_alphabetic();
            let has_no_twin = |byte: u8| !in_word(byte ^ 0x20) && literal.bytes.len() > 1;
            let is_safe = |&byte: &u8| byte != 0 && (fold == 0 || folds(byte) || has_no_twin(byte));
            // A long keyword's first byte must be enough to show that a piece is the host's.
            let is_hosts = |byte: u8| {
                front.lexemes[usize::from(byte)]
                    .as_ref()
                    .is_none_or(|lexeme| lexeme.rule == set.host)
            };
            let first = literal.bytes[0];
            match literal.bytes.len() > 8 {
                true => {
                    !literal.bytes.contains(&0)
                        && [first, first ^ fold]
                            .into_iter()
                            .all(|byte| !in_word(byte) || is_hosts(byte))
                }
                false => literal.bytes.iter().all(is_safe),
            }
        };
        if set.all().count() > usize::from(u8::MAX) || in_word(0) || !set.all().all(is_exact) {
            return None;
        }
        let entry = |Keyword { rule, literal }: &Keyword| {
            let word = literal
                .bytes
                .iter()
                .take(8)
                .rfold(0, |word, byte| word << 8 | u64::from(byte | fold));
            // The key of a long keyword only shows that the full look-up is needed.
            let code = if literal.bytes.len() > 8 {
                codes.reported(set.host)
            } else {
                codes.action(*rule)
            };
            Some((word & key_mask(literal.bytes.len()), u16::try_from(code).ok()?))
        };
        let mut entries: Vec<(u64, u16)> = set.all().map(entry).collect::<Option<_>>()?;
        sort::distinct(&mut entries);
        let (mut keys, mut codes): (Vec<u64>, Vec<u16>) = entries.into_iter().unzip();
        let SparseHash { multiplier, index } = SparseHash::new(&keys)?;
        // Place 0 is for the other pieces. It has a keyword's key, which none of them can have.
        keys.insert(0, keys[0]);
        codes.insert(0, 0);
        // Padded, so that indexing by a byte needs no check.
        keys.resize(256, 0);
        codes.resize(256, 0);
        Some(Self { fold: u64::from_le_bytes([fold; 8]), multiplier, index, keys, codes })
    }
}
