//! Looking many pieces up at once gives the entries that looking each up does.

use std::vec::Vec;

use crate::scan::Front;
use crate::scan::block::{Block, Masks, Piece};
use crate::scan::vector::{LISTED, List, Shuffle, ShuffleTask, has_avx512, with_avx512};

const BASE: usize = 1000;
/// About one masked entry in 16 is not below this.
const CODES: u32 = 0xC000_0000;

struct ListOf<'a>(&'a Front);

impl ShuffleTask<Block> for ListOf<'_> {
    type Output = Option<List>;

    #[inline(always)]
    fn run<V: Shuffle>(self, block: Block, text: &[u8]) -> Option<List> {
        let bits = (BASE as u32, block.starts(), block.ends());
        V::list(&self.0.parts()?, text.first_chunk()?, bits, CODES)
    }

    fn otherwise(self, _: Block, _: &[u8]) -> Option<List> {
        None
    }
}

/// Its tables are noise, so that a wrong index shows. But every slot has one of `keys`, and so many hit.
fn random_front(random: &mut fastrand::Rng, keys: &[u64], hash: (u32, u32, bool)) -> Front {
    let (slot_bits, bucket_bits, folds) = hash;
    let (slots, mut tables) = (0..1 << slot_bits, Vec::new());
    // Any first byte may start a key.
    (0..512).for_each(|_| tables.extend((random.u32(..) | 1 << 27).to_le_bytes()));
    let key_bits =
        |len: u32| if len > 8 { !(0xFF << 48) } else { ((1u128 << (8 * len)) - 1) as u64 };
    (0..64).for_each(|len| tables.extend(key_bits(len).to_le_bytes()));
    slots.clone().for_each(|_| tables.extend(random.choice(keys).unwrap().to_le_bytes()));
    slots.clone().for_each(|_| tables.extend(random.u32(..).to_le_bytes()));
    slots.filter(|_| folds).for_each(|_| tables.extend((random.u64(..) & 0x2020).to_le_bytes()));
    (0..1 << bucket_bits).for_each(|_| tables.extend(random.u16(..).to_le_bytes()));
    Front {
        number: 0,
        serves_iterator: true,
        division: super::division::NO_SETS,
        tables: tables.leak(),
        slot_bits,
        bucket_bits,
        multiplier: random.u64(..),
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
    let keys = [0x61, 0x6161, 0x6161_6161_6161_6161, 0x6100_6161_6161_6161];
    let hashes = [(0, 0), (4, 0), (10, 0), (7, 6), (8, 7), (10, 9)];
    for round in 0..120 {
        let (slot_bits, bucket_bits) = hashes[round / 2 % hashes.len()];
        let front = random_front(&mut random, &keys, (slot_bits, bucket_bits, round % 2 == 0));
        for noise in (0..30).map(|turn| [0, 1, 8][turn % 3]) {
            let byte = |_| match random.u8(..16) {
                chance if chance < noise => random.u8(..),
                15 => b'A',
                _ => b'a',
            };
            let text: [u8; 72] = std::array::from_fn(byte);
            let mut mostly_ones = || (0..random.u8(1..6)).fold(0, |bits, _| bits | random.u64(..));
            let masks = Masks { solid: mostly_ones(), continues: mostly_ones(), limit: 1 << 63 };
            check(&front, Block::new(BASE, masks), &text);
        }
    }
}

fn check(front: &Front, mut block: Block, text: &[u8; 72]) {
    let list = with_avx512(ListOf(front), block, text).unwrap();
    assert_eq!(list.count, LISTED.min(block.ends().count_ones() as usize));
    let mut first_hard = None;
    for index in 0..list.count {
        let piece: Piece = block.piece_in(text).unwrap();
        let (entry, (start, end)) = (front.look_up(piece), block.pop());
        assert_eq!(list.spans[index], [start as u32, end as u32]);
        assert_eq!(list.codes[index], if entry < CODES { entry } else { 0 }, "piece {index}");
        first_hard = first_hard.or((entry >= CODES).then_some((index, start)));
    }
    assert_eq!(BASE + list.after_all, block.next_start());
    let expected = first_hard.unwrap_or((list.count, block.next_start()));
    assert_eq!((list.plain, BASE + list.after_plain), expected);
}
