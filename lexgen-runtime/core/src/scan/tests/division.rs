//! Vectors cut a text as a plain loop does.

use std::vec;
use std::vec::Vec;

use lexgen_automata::plan::front::ByteSet;

use crate::scan::vector::{Shuffle, ShuffleTask, with_avx512, with_shuffle};
use crate::scan::{Division, Letters, Quote, Set};

pub const NO_SETS: Division = Division {
    blank: Set::EMPTY,
    word: Set::EMPTY,
    wide: Set::EMPTY,
    letters: None,
    link: Set::EMPTY,
    sigil: Set::EMPTY,
    after_sigil: Set::EMPTY,
    marked: Set::EMPTY,
    digit: Set::EMPTY,
    zero: Set::EMPTY,
    point: Set::EMPTY,
    sign: Set::EMPTY,
    gaps: [Set::EMPTY; 2],
    head: Set::EMPTY,
    tail: Set::EMPTY,
    quotes: &[],
    stop: Set::EMPTY,
};

/// Gives the spans of a block's pieces, and where the next block starts.
struct Divide<'a>(&'a Division);

type Cuts = (Vec<(usize, usize)>, usize);

impl ShuffleTask<usize> for Divide<'_> {
    type Output = Option<Cuts>;

    fn run<V: Shuffle>(self, base: usize, text: &[u8]) -> Option<Cuts> {
        let (mut block, mut spans) = (self.0.block_at::<V>(text, base), Vec::new());
        while block.has_piece() {
            spans.push(block.pop());
        }
        Some((spans, block.next_start()))
    }

    fn otherwise(self, _: usize, _: &[u8]) -> Option<Cuts> {
        super::skip_without_vectors()
    }
}

/// The cuts of each kind of vector that the processor has, which must be the same.
fn cuts(division: &Division, base: usize, text: &[u8]) -> Option<Cuts> {
    let cuts = with_shuffle(Divide(division), base, text)?;
    let widest = with_avx512(Divide(division), base, text)?;
    assert_eq!(widest, cuts, "AVX-512 differs on {}", text[base..].escape_ascii());
    Some(cuts)
}

fn set(members: &[u8]) -> Set {
    let mut set = ByteSet::default();
    for &byte in members {
        *(if byte < 128 { &mut set.ascii } else { &mut set.high }) |= 1 << (byte % 128);
    }
    Set { rows: set.rows() }
}

#[test]
fn shuffles_find_the_members_of_a_set() {
    let text: Vec<u8> = (0..=u8::MAX).chain([0; 64]).collect();
    for member in 0..128 {
        let others: [Vec<u8>; 4] =
            [vec![], vec![127 - member], (128..=255).collect(), vec![255 - member]];
        for (others, base) in
            others.iter().flat_map(|others| (0..256).step_by(63).map(move |base| (others, base)))
        {
            for members in [[others, &[member][..]].concat(), others.clone()] {
                let division = Division { blank: set(&members), ..NO_SETS };
                let Some((spans, _)) = cuts(&division, base, &text) else { return };
                let solid = (base..base + 63).filter(|&at| !members.contains(&text[at]));
                assert_eq!(spans, Vec::from_iter(solid.map(|at| (at, at + 1))), "{members:?}");
            }
        }
    }
}

const WORD: &[u8] = b"aZ019";
const DIGITS: &[u8] = b"019";
/// `é` and `あ` are letters, and `×` and `。` are not. Every character that starts as `я` does is one.
const PARTS: [&str; 30] = [
    "a", "Z", "0", "1", "9", "0", "1", " ", " ", "\t", "\n", "<", "=", ">", "-", ".", ".", "$",
    ":", "\"", "[", "]", "#", "\\", "\0", "é", "×", "あ", "。", "я",
];

fn every_set() -> Division {
    let (mut pages, mut rows) = ([0; 1024], vec![0; 16]);
    for letter in ['é', 'あ'] {
        pages[letter as usize / 64] = (rows.len() / 16) as u8;
        rows.extend(set(&[0x80 + letter as u8 % 64]).rows[1]);
    }
    Division {
        blank: set(b" "),
        word: set(WORD),
        wide: set(&Vec::from_iter((0x80..0xC0).chain([0xD1]))),
        letters: Some(Letters { pages: vec![pages].leak().first().unwrap(), rows: rows.leak() }),
        link: set(b":."),
        sigil: set(b"$."),
        digit: set(DIGITS),
        zero: set(b"0"),
        point: set(b"."),
        sign: set(b"-"),
        gaps: [set(b"\t"), set(b"\n")],
        head: set(b"<="),
        tail: set(b"=>"),
        quotes: &[
            Quote { opener: b'"', closer: b'"', takes_closer: true },
            Quote { opener: b'[', closer: b']', takes_closer: true },
            Quote { opener: b'#', closer: b'\n', takes_closer: false },
        ],
        stop: set(b"\0\\"),
        ..NO_SETS
    }
}

/// The pieces of `every_set`, a byte at a time, in the 64 bytes that a block sees.
struct Naive<'a>(&'a [u8]);

impl Naive<'_> {
    fn is(&self, at: usize, bytes: &[u8]) -> bool {
        self.0.get(at).is_some_and(|byte| bytes.contains(byte))
    }

    fn run(&self, at: usize, bytes: &[u8]) -> usize {
        (at..).find(|&at| !self.is(at, bytes)).unwrap()
    }

    fn is_in_word(&self, at: usize) -> bool {
        let rest = self.0.get(at..).unwrap_or(&[]);
        self.is(at, WORD)
            || matches!(rest, [0x80..0xC0 | 0xD1, ..])
            || ["é", "あ"].iter().any(|letter| rest.starts_with(letter.as_bytes()))
    }

    fn word(&self, mut at: usize, has_links: bool) -> usize {
        while self.is_in_word(at) || has_links && self.is(at, b":.") && self.is(at + 1, b"aZ") {
            at += 1;
        }
        at
    }

    /// `loose` is where the digits end that are being cut apart, and `pointed` where the last digits
    /// ended that came after a number and a point.
    fn number(&self, at: usize, loose: &mut usize, pointed: &mut usize) -> usize {
        let end = self.run(at, DIGITS);
        if self.is(at, b"0") || at < *loose {
            *loose = end;
            if at + 1 < end {
                return at + 1;
            }
        }
        if !(self.is(end, b".") && self.is(end + 1, DIGITS)) {
            return end;
        }
        let is_second_point = *pointed == end;
        *pointed = self.run(end + 1, DIGITS);
        if is_second_point {
            return end;
        }
        let fraction_end = *pointed;
        if self.is(fraction_end, b".") && self.is(fraction_end + 1, DIGITS) {
            *pointed = self.run(fraction_end + 1, DIGITS);
        }
        fraction_end
    }

    fn cuts(&self, limit: usize) -> Cuts {
        let (mut spans, mut at, mut loose, mut pointed) = (Vec::new(), 0, 0, usize::MAX);
        loop {
            at = self.run(at, b" ");
            if at >= limit {
                return (spans, limit);
            }
            let end = match self.0[at] {
                b'0'..=b'9' => self.number(at, &mut loose, &mut pointed),
                b'-' if self.is(at + 1, DIGITS) => self.number(at + 1, &mut loose, &mut pointed),
                b'$' | b'.' if self.is(at + 1, b"aZ") => self.word(at + 1, self.0[at] == b'.'),
                _ if self.is_in_word(at) => self.word(at, true),
                gap @ (b'\t' | b'\n') => self.run(at, &[gap]),
                opener @ (b'"' | b'[' | b'#') => {
                    let closer =
                        if opener == b'#' { b'\n' } else { opener + 2 * u8::from(opener == b'[') };
                    match (at + 1..64).find(|&at| self.is(at, &[closer, 0, b'\\'])) {
                        Some(end) if self.0[end] == closer => end + usize::from(opener != b'#'),
                        None if at >= 32 => return (spans, at),
                        _ => return ([spans, vec![(at, at + 1)]].concat(), at + 1),
                    }
                }
                _ => {
                    (at + 1..).find(|&at| !(self.is(at - 1, b"<=") && self.is(at, b"=>"))).unwrap()
                }
            };
            if end > limit {
                return (spans, at);
            }
            spans.push((at, end));
            at = end;
        }
    }
}

#[test]
fn vectors_find_the_pieces_that_a_loop_does() {
    let (division, mut random) = (every_set(), fastrand::Rng::with_seed(1));
    for round in 0..6000 {
        // With fewer kinds of part, numbers and quotes are long enough to be of interest.
        let parts = random.choose_multiple(PARTS, 3 + round % PARTS.len());
        let text: std::string::String =
            (0..80).map(|_| parts[random.usize(..parts.len())]).collect();
        let text = &text.as_bytes()[..random.usize(16..=80)];
        let base = random.usize(..text.len());
        let Some((spans, next)) = cuts(&division, base, text) else { return };
        let seen = [&text[base..], &[0; 64]].concat();
        let found =
            (Vec::from_iter(spans.iter().map(|span| (span.0 - base, span.1 - base))), next - base);
        let expected = Naive(&seen[..64]).cuts(62.min(text.len() - base));
        assert_eq!(found, expected, "{}", text[base..].escape_ascii());
    }
}

#[test]
fn a_block_leaves_its_last_two_bytes_to_the_next() {
    // A fraction whose point is the last byte, and a word that ends where a string opens.
    for (indent, rest) in [(61, "19.1 "), (61, "aa\"a\" "), (62, "\"\\\"\" ")] {
        let text = [" ".repeat(indent).as_str(), rest].concat();
        let Some(found) = cuts(&every_set(), 0, text.as_bytes()) else { return };
        assert_eq!(found, (Vec::new(), indent), "{rest}");
    }
}

#[test]
fn a_word_after_a_sigil_can_have_sets_of_its_own() {
    let (sigil, after_sigil, marked) = (set(b"$"), set(b"a1"), set(b"aZ1"));
    let division = Division { sigil, after_sigil, marked, link: set(b":"), ..every_set() };
    let text = "$aZ1 $1a $Za $a9a $aé:a a:Z $a:a ";
    let Some((spans, _)) = cuts(&division, 0, text.as_bytes()) else { return };
    let pieces = Vec::from_iter(spans.iter().map(|&(start, end)| &text[start..end]));
    assert_eq!(pieces.join(" "), "$aZ1 $1a $ Za $a 9 a $a é : a a:Z $a : a");
}
