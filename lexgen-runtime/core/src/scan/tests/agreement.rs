//! Tests that what `lexgen_automata` lays out is what this crate reads. Neither can depend on the
//! other in a user's build, so each has its own copy of some constants and formulas.

use std::vec::Vec;
use std::{format, vec};

use lexgen_automata::construct::dfa::StateId;
use lexgen_automata::grammar::{Grammar, Matcher, Rule, RuleId};
use lexgen_automata::pattern::look::Neighbor;
use lexgen_automata::pattern::{Case, Literal, Parser, Pattern, Source};
use lexgen_automata::plan::front::{Coding, FrontTables, blanks, fronts};
use lexgen_automata::plan::tables as planned;
use lexgen_automata::{Automaton, compile};

use crate::scan::block::Piece;
use crate::scan::tables::Accept;
use crate::scan::{Cells, Classes, Cursor, Edge, Front, Keywords, Tables, code};

fn parse(text: &str) -> Pattern {
    Parser::new(true, Vec::new()).parse(&Source::new(text), Case::Exact).unwrap()
}

fn regex(text: &str) -> Rule {
    Rule::new(text, Matcher::Pattern(parse(text)))
}

fn code_of(rule: RuleId) -> u32 {
    rule.0 as u32
}

fn cells(values: &[u32]) -> Cells {
    let bytes = values.iter().flat_map(|value| value.to_le_bytes()).chain([0; 3]);
    Cells::new(5, Vec::from_iter(bytes).leak())
}

const BLANKS: u32 = 0;
const NAME: u32 = 1;
const NUMBER: u32 = 2;
const FIRST_KEYWORD: u32 = 3;

/// A lexer with `count` keywords of `len` letters, and a text for each of them.
fn with_keywords(count: usize, len: usize, folds: bool) -> (Automaton, Vec<Vec<u8>>) {
    let word = |number: usize| format!("{:k<len$}", format!("w{number}")).into_bytes();
    let keyword = |number: usize| Rule {
        is_token: true,
        ..Rule::new("keyword", Matcher::Literal(Literal { bytes: word(number), folds }))
    };
    let others = [" +", "[a-zA-Z][a-zA-Z0-9]*", r"[0-9]+(\.[0-9]+)?"].map(regex);
    let grammar = Grammar::new(others.into_iter().chain((0..count).map(keyword)).collect());
    let text = |word: Vec<u8>| if folds { word.to_ascii_uppercase() } else { word };
    (compile(&grammar).unwrap(), (0..count).map(word).map(text).collect())
}

#[test]
fn keywords_are_found_where_they_were_placed() {
    for (len, folds) in [(5, false), (8, true), (9, true), (16, false)] {
        let (automaton, texts) = with_keywords(50, len, folds);
        let (set, hash) = (&automaton.keywords[0], &automaton.keywords[0].hash);
        let slots = hash.slot_bytes(|at| (&set.short[at].literal, code_of(set.short[at].rule)));
        let keywords = Keywords {
            wide: hash.wide,
            folds: hash.folds,
            ascii: true,
            multipliers: hash.placement.multipliers,
            bucket_bits: hash.placement.bucket_bits,
            slot_bits: hash.placement.slot_bits,
            displacements: cells(&hash.placement.displacements),
            slots: slots.leak(),
            long: &[],
        };
        for (code, text) in (FIRST_KEYWORD..).zip(&texts) {
            assert_eq!(keywords.find(text, 0, len, NAME), code);
            assert_eq!(keywords.find(text, 0, 1, NAME), NAME);
        }
    }
}

/// The code of `piece`, if the front takes it when `follower` comes next.
fn take(front: &Front, piece: &[u8], follower: u8) -> Option<u32> {
    let text: Vec<u8> = [piece, &[follower; 8]].concat();
    let word = u64::from_le_bytes(*text.first_chunk().unwrap());
    Some(front.look_up(Piece { word, len: piece.len(), follower })).filter(|&entry| entry < 1 << 16)
}

#[test]
fn the_front_takes_the_pieces_of_its_tables() {
    for (count, folds) in [(5, false), (5, true), (200, false), (200, true)] {
        let (automaton, texts) = with_keywords(count, 6, folds);
        let blanks = [blanks(&automaton, 0, &|rule| code_of(rule) == BLANKS)];
        let coding = Coding {
            reported: &code_of,
            hosted: &code_of,
            unexpected: 999,
            changes_mode: &|_| false,
        };
        let FrontTables { bytes, slot_bits, bucket_bits, multiplier, folds } =
            FrontTables::new(&fronts(&automaton, &blanks, coding)[0]).unwrap();
        assert_eq!(bucket_bits != 0, count == 200);
        let tables: &[u8] = bytes.leak();
        let front = Front {
            number: 0,
            serves_iterator: true,
            division: super::division::NO_SETS,
            tables,
            slot_bits,
            bucket_bits,
            multiplier,
            folds,
        };
        for (code, text) in (FIRST_KEYWORD..).zip(&texts) {
            assert_eq!(take(&front, text, b' '), Some(code));
        }
        assert_eq!(take(&front, b"whereabouts", b' '), Some(NAME));
        assert_eq!(take(&front, b"12", b' '), Some(NUMBER));
        assert_eq!(take(&front, b"12.5", b' '), Some(NUMBER));
        assert_eq!(take(&front, b"12", b'.'), None);
    }
}

fn tables(planned: &planned::Tables, columns: usize) -> Tables {
    let planned::Tables { classes, transitions, .. } = planned;
    Tables {
        classes: Classes {
            utf8: true,
            bytes: cells(&classes.bytes),
            blocks: cells(&classes.blocks),
            leaves: cells(&classes.leaves),
            palette: cells(&Vec::from_iter(0..columns as u32)),
            range_starts: cells(&classes.range_starts),
            range_classes: cells(&classes.range_classes),
        },
        starts: cells(&planned.starts),
        default: cells(&transitions.default),
        base: cells(&transitions.base),
        next: cells(&transitions.next),
        check: cells(&transitions.check),
        accept: cells(&planned.accept),
        conditions: cells(&planned.conditions),
        gates: cells(&planned.gates),
        failures: cells(&planned.failures),
        ..Tables::EMPTY
    }
}

#[test]
fn the_tables_are_the_automaton() {
    let grammar = Grammar::new(vec![
        regex(r"\p{Lu}+"),
        regex(r"(?m:^)#(?-u:\b)"),
        Rule { not_followed_by: Some(parse("ab")), ..regex("[0-9]+") },
        Rule { when: Some(0), ..regex("/[a-z]*/") },
    ]);
    let automaton: Automaton = compile(&grammar).unwrap();
    let (dfa, planned) = (&automaton.dfa, planned::Tables::new(&grammar, &automaton, &code_of));
    let tables: Tables = tables(&planned, dfa.classes);
    for (low, high, class) in automaton.alphabet.intervals().filter(|range| range.0 >= 0x80) {
        assert_eq!([low, high].map(|point| tables.classes.of_point(point)), [class as u32; 2]);
    }

    // The tables number the states in their own way, so the two are walked side by side.
    let mut pending: Vec<(StateId, u32)> = Vec::new();
    for (entry, starts) in dfa.entries.iter().enumerate() {
        pending.extend((0..starts.len()).map(|at| (starts[at], tables.start(entry, at))));
    }
    let mut numbers: Vec<Option<u32>> = vec![None; dfa.accept.len()];
    while let Some((state, number)) = pending.pop() {
        if let Some(known) = numbers[state.index()].replace(number) {
            assert_eq!(known, number);
            continue;
        }
        pending
            .extend((0..).zip(dfa.row(state)).map(|(class, &to)| (to, tables.next(number, class))));
        for column in 0..=dfa.classes {
            let expected = dfa.accept(state).before(column).iter().map(|it| {
                let code = if it.rule.0 < grammar.rules.len() { code_of(it.rule) } else { 0 };
                (code, it.text_guard(), grammar.when(it.rule).map(|id| id as u32))
            });
            let found = match tables.accept(number) {
                Accept::No => Vec::new(),
                Accept::Always(code) => vec![(code, None, None)],
                Accept::Depends { row } => Vec::from_iter(
                    tables.candidates(row, column as u32).map(|it| (it.code, it.guard, it.when)),
                ),
            };
            assert_eq!(found, Vec::from_iter(expected));
        }
        let gate = tables.is_gated(number).then(|| Vec::from_iter(tables.gate(number)));
        assert_eq!(gate.unwrap_or_default(), planned.gate_lists[state.index()]);
        assert_eq!(tables.failure(number), code::FAILED + planned.failure_of[state.index()]);
    }
}

#[test]
fn special_codes_are_the_same() {
    assert_eq!(code::LAZY_END, planned::LAZY_END);
    assert_eq!(code::UNEXPECTED, code::FAILED);
    assert_eq!(code::REJECTED, code::FAILED + planned::REJECTED);
    assert_eq!(code::UNTERMINATED, code::FAILED + planned::UNTERMINATED);
}

#[test]
fn start_states_are_in_the_same_order() {
    let behind = |text: &[u8]| Neighbor::ALL[Cursor::new(Edge::Final).behind(text, text.len())];
    assert_eq!(behind(&[]), Neighbor::Edge);
    for byte in 0..=u8::MAX {
        assert_eq!(behind(&[byte]), Neighbor::of(u32::from(byte)));
    }
}
