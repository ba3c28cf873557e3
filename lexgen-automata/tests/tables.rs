//! The compressed tables hold exactly what the automaton does.

mod common;

use common::{ASSERTIONS, LETTERS, Random, grammar, parse_for};
use lexgen_automata::compile_without_keywords;
use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::construct::dfa::{Dfa, StateId};
use lexgen_automata::pattern::Node;
use lexgen_automata::plan::tables::{ClassTables, FourArrays};
use lexgen_automata::support::budget::Budget;

#[test]
fn a_keyword_identifiers_and_numbers_compress() {
    let rules = grammar(&["if", "[a-j][a-j0-4]*", "[0-4]+"]);
    let automaton = compile_without_keywords(&rules).unwrap();
    let dfa = &automaton.dfa;
    let is_used = |class: &&usize| dfa.states().any(|s| dfa.row(s)[**class] != StateId::DEAD);
    let characters = automaton.alphabet.byte_classes().iter().filter(is_used).count();
    assert_eq!(dfa.live_count() * characters, 75);
    // The class of each character counts too.
    let compressed = FourArrays::new(dfa).cells() + characters;
    assert!(compressed <= 64, "{compressed} cells");
}

fn assert_every_transition_is_kept(dfa: &Dfa, patterns: &[String]) {
    let arrays = FourArrays::new(dfa);
    for state in dfa.states().chain([StateId::DEAD]) {
        let row: Vec<_> = (0..dfa.classes).map(|class| arrays.lookup(state, class)).collect();
        assert_eq!(row, dfa.row(state), "{state:?} of {patterns:?}");
    }
}

#[test]
fn the_four_arrays_give_back_every_transition() {
    let mut random = Random(1);
    let mut checked = 0;
    for round in 0..300 {
        let patterns = random.rules([LETTERS, ASSERTIONS][round % 2]);
        if let Ok(automaton) = compile_without_keywords(&grammar(&patterns)) {
            assert_every_transition_is_kept(&automaton.dfa, &patterns);
            checked += 1;
        }
    }
    assert!(checked > 200, "only {checked} grammars compiled");
}

/// Rows that lean on a default state, and so many that packing gives up on some gaps.
#[test]
fn the_four_arrays_give_back_many_keywords_under_an_identifier() {
    let mut random = Random(2);
    let mut patterns = Vec::new();
    for _ in 0..400 {
        let len = 2 + random.below(6);
        patterns.push((0..len).map(|_| char::from(b'a' + random.below(26) as u8)).collect());
    }
    patterns.push("[a-z][a-z0-9]*".to_owned());
    let dfa = compile_without_keywords(&grammar(&patterns)).unwrap().dfa;
    assert_every_transition_is_kept(&dfa, &patterns);
    assert!(FourArrays::new(&dfa).cells() * 3 < dfa.next.len());
}

fn class_in(tables: &ClassTables, point: u32) -> usize {
    let at = point as usize;
    let class = match (tables.bytes.get(at), tables.blocks.get(at / 64)) {
        (Some(&class), _) => class,
        (None, Some(&block)) => tables.leaves[block as usize * 64 + at % 64],
        _ => tables.range_classes[tables.range_starts.partition_point(|&low| low <= point) - 1],
    };
    class as usize
}

/// The tables must agree with the alphabet, and the alphabet with the sets it was made from.
fn assert_classes_are_kept(sets: &[String], utf8: bool, stride: usize) -> ClassTables {
    let patterns: Vec<_> = sets.iter().map(|set| parse_for(set, utf8)).collect();
    let alphabet = Alphabet::new(&patterns, utf8, &mut Budget::default()).unwrap();
    let tables = ClassTables::new(&alphabet);
    for (low, high, class) in alphabet.intervals() {
        for point in (low..high).step_by(stride).chain([high]) {
            assert_eq!(class_in(&tables, point), class, "{point:#x} of {sets:?}");
        }
        for pattern in &patterns {
            let Node::Set(set) = pattern.node() else { panic!("{sets:?} are not all sets") };
            let is_member = alphabet.classes_in(set).contains(&class);
            for point in [low, high].into_iter().filter(|&point| char::from_u32(point).is_some()) {
                assert_eq!(set.contains(point), is_member, "{point:#x} of {sets:?}");
            }
        }
    }
    tables
}

#[test]
fn the_class_tables_give_back_the_class_of_every_code_point() {
    let sets = [r"\p{XID_Start}", r"\p{XID_Continue}", r"\s", "[a-f]"].map(String::from);
    assert!(!assert_classes_are_kept(&sets, true, 1).blocks.is_empty());
    let sets = [r"(?-u:[\x00-\x10\x7f-\x81])", r"(?-u:[^\xfe])"].map(String::from);
    assert_eq!(assert_classes_are_kept(&sets, false, 1).bytes.len(), 256);
}

#[test]
fn the_class_tables_give_back_random_classes() {
    let mut random = Random(3);
    let mut with_blocks = 0;
    for _ in 0..40 {
        let ranges = random.pick(&[2, 30]);
        let mut point = || {
            let near = random.pick(&[0, 0x40, 0x780, 0xD700, 0xE000, 0xFF80, 0x10_FF00]);
            near + random.pick(&[0, 63, 64, 127, 128, 252]) + random.below(4)
        };
        let mut range = || {
            let (a, b) = (point(), point());
            let (low, high) = if a.abs_diff(b) < 0x1000 { (a.min(b), a.max(b)) } else { (a, a) };
            format!(r"\u{{{low:x}}}-\u{{{high:x}}}")
        };
        let sets =
            [(); 3].map(|()| format!("[{}]", (0..ranges).map(|_| range()).collect::<String>()));
        with_blocks += usize::from(!assert_classes_are_kept(&sets, true, 61).blocks.is_empty());
    }
    assert!((5..35).contains(&with_blocks), "{with_blocks} of 40 used blocks");
}
