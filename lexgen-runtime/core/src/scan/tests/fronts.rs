//! Each piece that a front calls simple is the longest match there, for many more grammars than can be
//! compiled. Their few marks are drawn at random, so that one byte often has several roles.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use fastrand::Rng;
use lexgen_automata::grammar::{Grammar, Matcher, Rule, RuleId};
use lexgen_automata::pattern::{Case, Literal, Parser, Source};
use lexgen_automata::plan::front::{self as planned, ByteSet, Coding, FrontTables};
use lexgen_automata::{Automaton, compile, compile_without_keywords};

use super::skip_without_vectors;
use crate::scan::vector::{Shuffle, ShuffleTask, with_shuffle};
use crate::scan::{Division, Front, Letters, Quote, Set};

const MARKS: [char; 10] = ['.', '-', '$', ':', '"', '<', '>', '#', '\\', '_'];
const OTHERS: [&str; 20] = [
    "a", "a", "k", "s", "z", "K", "x", "0", "0", "1", "9", " ", " ", "\n", "\r", "\0", "é", "×",
    "ſ", "あ",
];

/// One of each list makes a grammar. `M` and `N` stand for marks.
const SHAPES: [&[&str]; 7] = [
    &["[ \n\r]+", " +", " ", "[ \r]+"],
    &[
        "[a-zA-Z][a-zA-Z0-9]*",
        "[a-zA-Z]+",
        "[a-zA-Z0-9M]+",
        "M?[a-zA-Z][a-zA-Z0-9]*(N[a-zA-Z][a-zA-Z0-9]*)*",
        "[a-zA-Z]+(M[a-zA-Z]+)*",
        "[a-zA-Zéあ][a-zA-Z0-9éあſ]*",
        r"[a-zA-Z\x{80}-\x{10FFFF}][a-zA-Z0-9\x{80}-\x{10FFFF}]*",
        "ask|kaz",
    ],
    &[
        "M[a-zA-Z]+",
        "M[a-zA-Z0-9]+",
        "[MN][a-zA-Z][a-zA-Z0-9]*",
        "M[a-z][a-z0-9éあ]*",
        "M(ak|as|az|ka)",
        "MM",
    ],
    &[
        "[0-9]+",
        "[0-9]+(M[0-9]+)?",
        "N?(0|[1-9][0-9]*)(M[0-9]+)?",
        "[MN]?[0-9]+(M[0-9]*)?x?",
        "[0-9][0-9a-zA-Z]*(M[0-9]+)?",
        "[0-9]*M?[0-9]+",
        "[0-9]+(M[0-9]+)*",
    ],
    &[
        "M[^M]*M",
        "M[^N\n]*N",
        "M([^MN]|N.)*M",
        "M([^M]|MM)*M",
        "M[^\n\r]*",
        "M[^M]+Mx?",
        "M[ -~&&[^M]]*M",
    ],
    &["N[^N]*N", "M[^\n]*", "MN[^\n]*", "(\r?\n)+", "\n+", "M[a-zA-Z0-9]+", "[0-9]+M[0-9]+"],
    &["[MN]", "MN?", "M|MN|NM|MMM", "[MN]{2}", "[!-/:-@]"],
];

fn grammar(random: &mut Rng) -> Grammar {
    let marks = random.choose_multiple(MARKS, 4);
    let mark = |random: &mut Rng| marks[random.usize(..marks.len())];
    let mut rules = Vec::new();
    for shapes in SHAPES {
        let [m, n] = [mark(random), mark(random)].map(|mark| format!("\\x{:x}", mark as u8));
        let text = shapes[random.usize(..shapes.len())].replace('M', &m).replace('N', &n);
        let pattern =
            Parser::new(true, Vec::new()).parse(&Source::new(&text), Case::Exact).unwrap();
        rules.push(Rule {
            priority: rules.len() + 2 * random.usize(..2) * SHAPES.len(),
            ..Rule::new(text, Matcher::Pattern(pattern))
        });
    }
    for _ in 0..random.usize(..5) {
        let mut text = if random.bool() { mark(random).to_string() } else { String::new() };
        text.extend(
            (0..[1, 2, 8, 9][random.usize(..4)]).map(|_| ['a', 'a', 'a', 'k'][random.usize(..4)]),
        );
        let literal = Literal { bytes: text.clone().into_bytes(), folds: random.bool() };
        rules.push(Rule {
            priority: 100 + rules.len(),
            is_token: true,
            ..Rule::new(text, Matcher::Literal(literal))
        });
    }
    Grammar { allow_unreachable: true, ..Grammar::new(rules) }
}

fn text(grammar: &Grammar, random: &mut Rng) -> String {
    let marks = MARKS.iter().filter(|&&mark| {
        grammar.rules.iter().any(|it| it.name.contains(&format!("x{:x}", mark as u8)))
    });
    let mut parts = Vec::from_iter(marks.map(char::to_string));
    parts.extend(grammar.rules[SHAPES.len()..].iter().map(|rule| rule.name.clone()));
    let count = random.usize(2..OTHERS.len());
    parts.extend(random.choose_multiple(OTHERS, count).into_iter().map(String::from));
    (0..random.usize(16..70)).map(|_| parts[random.usize(..parts.len())].as_str()).collect()
}

/// The front as generated code would have it.
fn front(planned: &planned::Front, automaton: &Automaton) -> Front {
    let FrontTables { bytes, slot_bits, bucket_bits, multiplier, folds } =
        FrontTables::new(planned).unwrap();
    let (it, set) = (&planned.division, |set: ByteSet| Set { rows: set.rows() });
    let quotes = it.quotes.iter().map(|it| Quote {
        opener: it.opener,
        closer: it.closer,
        takes_closer: it.takes_closer,
    });
    let (pages, rows) = planned::letter_tables(&automaton.alphabet, &it.letters);
    let letters = Letters { pages: pages.leak().first_chunk().unwrap(), rows: rows.leak() };
    let division = Division {
        blank: set(it.blank),
        word: set(it.word),
        wide: set(it.wide),
        letters: (!it.letters.is_empty()).then_some(letters),
        link: set(it.link),
        sigil: set(it.sigil),
        after_sigil: set(it.after_sigil),
        marked: set(it.marked),
        digit: set(it.digit),
        zero: set(it.zero),
        point: set(it.point),
        sign: set(it.sign),
        gaps: it.gaps.map(set),
        head: set(it.head),
        tail: set(it.tail),
        quotes: Vec::from_iter(quotes).leak(),
        stop: set(it.stop),
    };
    Front {
        number: 0,
        serves_iterator: true,
        division,
        tables: bytes.leak(),
        slot_bits,
        bucket_bits,
        multiplier,
        folds,
    }
}

/// Gives the start, end and code of each simple piece of a block.
struct SimplePieces<'a>(&'a Front);

impl ShuffleTask<usize> for SimplePieces<'_> {
    type Output = Option<Vec<(usize, usize, u32)>>;

    fn run<V: Shuffle>(self, base: usize, text: &[u8]) -> Self::Output {
        let (mut block, mut simple) = (self.0.division.block_at::<V>(text, base), Vec::new());
        while block.has_piece() {
            let entry = self.0.look_up_anywhere(&block, text, true);
            let (start, end) = block.pop();
            simple.extend((entry < 1 << 16).then_some((start, end, entry)));
        }
        Some(simple)
    }

    fn otherwise(self, _: usize, _: &[u8]) -> Self::Output {
        skip_without_vectors()
    }
}

/// The rule and the end of the longest match at `start`.
fn longest_match(automaton: &Automaton, text: &str, start: usize) -> Option<(RuleId, usize)> {
    let (mut state, mut found) = (automaton.dfa.entries[0][0], None);
    for (at, character) in text[start..].char_indices() {
        state = automaton.dfa.row(state)[automaton.alphabet.class_of(character.into())];
        if state.0 == 0 {
            break;
        }
        found = automaton
            .dfa
            .accept(state)
            .certain()
            .map(|rule| (rule, start + at + character.len_utf8()))
            .or(found);
    }
    found
}

const UNEXPECTED: u32 = 99;
/// Added to the code of a rule whose keywords have yet to be looked up.
const OR_KEYWORD: u32 = 100;

#[test]
fn a_simple_piece_is_the_longest_match() {
    let grammars = std::env::var("LEXGEN_FRONTS").map_or(120, |count| count.parse().unwrap());
    let (mut checked, mut used) = (0, vec![0; 8]);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let grammar = grammar(random);
        let (automaton, whole) =
            (compile(&grammar).unwrap(), compile_without_keywords(&grammar).unwrap());
        let keywords_of = |rule: RuleId| automaton.keywords.iter().find(|set| set.host == rule);
        let coding = Coding {
            reported: &|rule| rule.0 as u32 + keywords_of(rule).map_or(0, |_| OR_KEYWORD),
            hosted: &|rule| rule.0 as u32,
            unexpected: UNEXPECTED,
            changes_mode: &|_| false,
        };
        let blanks = [planned::blanks(&automaton, 0, &|rule| rule.0 == 0 && seed % 3 > 0)];
        let Some(planned) = planned::fronts(&automaton, &blanks, coding).pop() else { continue };
        let (it, front) = (&planned.division, front(&planned, &automaton));
        for (count, set) in used
            .iter_mut()
            .zip([it.link, it.sigil, it.marked, it.zero, it.point, it.sign, it.stop, it.wide])
        {
            *count += usize::from(!set.is_empty());
        }
        for _ in 0..60 {
            let text = text(&grammar, random);
            let base = (random.usize(..8)..).find(|&at| text.is_char_boundary(at)).unwrap();
            let Some(simple) = with_shuffle(SimplePieces(&front), base, text.as_bytes()) else {
                return;
            };
            for (start, end, code) in simple {
                let is_right = match longest_match(&whole, &text, start) {
                    None => code == UNEXPECTED && end == start + 1,
                    Some((rule, longest)) if code >= OR_KEYWORD => {
                        let set = keywords_of(RuleId((code - OR_KEYWORD) as usize)).unwrap();
                        longest == end
                            && (rule == set.host || set.all().any(|keyword| keyword.rule == rule))
                    }
                    Some(found) => found == (RuleId(code as usize), end),
                };
                let rules = Vec::from_iter(grammar.rules.iter().map(|rule| &rule.name));
                assert!(
                    is_right,
                    "seed {seed}: {rules:?} gives {code} for {start}..{end} of {text:?}, from {base}"
                );
                checked += 1;
            }
        }
    }
    assert!(
        checked > 300 * grammars && !used.contains(&0),
        "{checked} pieces, and sets in use {used:?}"
    );
}
