//! Looking many pieces up at once gives the entries that looking each up does.

use std::vec::Vec;

use crate::scan::block::{Block, Masks, Piece};
use crate::scan::front::{LEAST_MASK, STARTS_A_KEY};
use crate::scan::keyword::CASE_BITS;
use crate::scan::vector::{
    LISTED, List, ListTables, MOST_KEYS, Shuffle, ShuffleTask, has_avx512, with_avx512,
};
use crate::scan::{Front, list_tables};

const BASE: usize = 1000;
/// Most of the random codes are below this.
const CODES: u32 = 240;
/// The first eight risks, which packing keeps apart, and all ten.
const EIGHT_RISKS: u32 = 0xFF << 17;
const TEN_RISKS: u32 = 0x3FF << 17;
/// The keys of `a`, of `aa`, of `Aa`, of eight `a`s and of more.
const COMMON_KEYS: [u64; 5] = [0x61, 0x6161, 0x6141, 0x6161_6161_6161_6161, 0x6100_6161_6161_6161];

struct ListOf<'a>(&'a ListTables);

impl ShuffleTask<Block> for ListOf<'_> {
    type Output = Option<List>;

    #[inline(always)]
    fn run<V: Shuffle>(self, block: Block, text: &[u8]) -> Option<List> {
        let bits = (BASE as u32, block.starts(), block.ends());
        V::list(self.0, text.first_chunk()?, bits, CODES)
    }

    fn otherwise(self, _: Block, _: &[u8]) -> Option<List> {
        None
    }
}

#[derive(Clone, Copy)]
struct Shape {
    slot_bits: u32,
    bucket_bits: u32,
    keys: usize,
    folds: bool,
    risks: u32,
}

fn few_risks(random: &mut fastrand::Rng, risks: u32) -> u32 {
    random.u32(..) & random.u32(..) & random.u32(..) & risks
}

fn random_entry(random: &mut fastrand::Rng, risks: u32) -> u32 {
    let always_hard = u32::from(random.u8(..32) == 0) << 16;
    random.u32(..270) | always_hard | few_risks(random, risks)
}

/// Its tables are noise, so that a wrong index shows. But each key is in the slot that it hashes to.
fn random_front(random: &mut fastrand::Rng, shape: Shape) -> Front {
    let Shape { slot_bits, bucket_bits, folds, risks, .. } = shape;
    let multiplier = random.u64(..) | 1;
    let displacements: Vec<u16> = (0..1 << bucket_bits).map(|_| random.u16(..)).collect();
    let mut keys = std::vec![0u64; 1 << slot_bits];
    let mut candidates = COMMON_KEYS.into_iter().chain(std::iter::repeat_with(|| random.u64(..)));
    while keys.iter().filter(|&&key| key != 0).count() < shape.keys {
        let key = candidates.next().unwrap();
        let hash = (key | if folds { CASE_BITS } else { 0 }).wrapping_mul(multiplier);
        let hash = (hash >> (64 - slot_bits - bucket_bits)) as usize;
        let displacement = if bucket_bits == 0 { 0 } else { displacements[hash >> slot_bits] };
        let slot = &mut keys[(hash ^ usize::from(displacement)) % (1 << slot_bits)];
        if *slot == 0 {
            *slot = key;
        }
    }

    let mut tables = Vec::new();
    for byte in 0..=u8::MAX {
        let flag = if byte.eq_ignore_ascii_case(&b'a') { STARTS_A_KEY } else { 0 };
        tables.extend((random_entry(random, risks) | flag).to_le_bytes());
    }
    (0..256).for_each(|_| tables.extend((LEAST_MASK | few_risks(random, risks)).to_le_bytes()));
    let key_bits =
        |len: u32| if len > 8 { !(0xFF << 48) } else { ((1u128 << (8 * len)) - 1) as u64 };
    (0..64).for_each(|len| tables.extend(key_bits(len).to_le_bytes()));
    keys.iter().for_each(|key| tables.extend(key.to_le_bytes()));
    keys.iter().for_each(|_| tables.extend(random_entry(random, risks).to_le_bytes()));
    for key in keys.iter().filter(|_| folds) {
        tables.extend((key & random.u64(..) & CASE_BITS).to_le_bytes());
    }
    displacements.iter().for_each(|displacement| tables.extend(displacement.to_le_bytes()));
    Front {
        number: 0,
        serves_iterator: random.bool(),
        division: super::division::NO_SETS,
        tables: tables.leak(),
        slot_bits,
        bucket_bits,
        multiplier,
        folds,
    }
}

#[test]
fn a_list_has_the_entries_and_spans_of_its_pieces() {
    if !has_avx512() {
        assert!(std::env::var_os("LEXGEN_REQUIRE_AVX512").is_none(), "AVX-512 was not found");
        return;
    }
    let mut random = fastrand::Rng::with_seed(1);
    let hashes =
        [(0, 0, 0), (4, 0, 7), (6, 0, 32), (10, 0, 90), (7, 3, 128), (8, 7, 170), (10, 8, 256)];
    for round in 0..280 {
        let (slot_bits, bucket_bits, keys) = hashes[round % hashes.len()];
        let risks = if round % 4 < 2 { EIGHT_RISKS } else { TEN_RISKS };
        let shape = Shape { slot_bits, bucket_bits, keys, folds: round % 2 == 0, risks };
        let front = random_front(&mut random, shape);
        let tables = list_tables(&front).unwrap();
        for noise in (0..30).map(|turn| [0, 1, 8][turn % 3]) {
            let byte = |_| match random.u8(..16) {
                chance if chance < noise => random.u8(..),
                15 => b'A',
                _ => b'a',
            };
            let text: [u8; 72] = std::array::from_fn(byte);
            let mut mostly_ones = || (0..random.u8(1..6)).fold(0, |bits, _| bits | random.u64(..));
            let masks = Masks { solid: mostly_ones(), continues: mostly_ones(), limit: 1 << 63 };
            check((&front, &tables), Block::new(BASE, masks), &text, risks);
        }
    }
}

#[test]
fn a_front_with_too_many_keys_has_no_lists() {
    let keys = MOST_KEYS + 1;
    let shape = Shape { slot_bits: 10, bucket_bits: 0, keys, folds: false, risks: EIGHT_RISKS };
    assert!(list_tables(&random_front(&mut fastrand::Rng::with_seed(1), shape)).is_none());
}

fn check((front, tables): (&Front, &ListTables), mut block: Block, text: &[u8; 72], risks: u32) {
    let list = with_avx512(ListOf(tables), block, text).unwrap();
    assert_eq!(list.count, LISTED.min(block.ends().count_ones() as usize));
    assert!(list.plain <= list.count && list.codes.iter().all(|&code| code < CODES));
    for index in 0..list.count {
        let piece: Piece = block.piece_in(text).unwrap();
        let (entry, (start, end)) = (front.look_up(piece), block.pop());
        assert_eq!(list.spans[index], [start as u32, end as u32]);
        if index < list.plain {
            assert_eq!(list.codes[index], entry, "piece {index}");
        } else if index == list.plain {
            assert_eq!(BASE + list.after_plain, start);
            let is_ascii = matches!((piece.word as u8, piece.follower), (1..128, ..128));
            assert!(entry >= CODES || !is_ascii || risks == TEN_RISKS, "piece {index} is plain");
        }
    }
    assert_eq!(BASE + list.after_all, block.next_start());
    if list.plain == list.count {
        assert_eq!(list.after_plain, list.after_all);
    }
}
