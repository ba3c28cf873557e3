//! Worked examples whose answers are known.

mod common;

use common::{grammar, parse};
use lexgen_automata::compile_without_keywords;
use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::construct::positions::{Leaf, Positions};
use lexgen_automata::construct::subset;
use lexgen_automata::grammar::RuleId;
use lexgen_automata::support::budget::Budget;

#[test]
fn followpos_and_the_states_it_gives() {
    let (pattern, mut budget) = (parse("a*b|c+"), Budget::default());
    let alphabet = Alphabet::new([&pattern], true, &mut budget).unwrap();
    let mut positions = Positions::new(&alphabet, &mut budget);
    let fragment = positions.add(&pattern).unwrap();
    let marker = positions.leaf(Leaf::End(RuleId(0)));
    let root = positions.concat(fragment, marker).unwrap();

    let (a, b, c, end) = (0, 1, 2, 3);
    assert!(!root.nullable);
    assert_eq!((&root.firstpos[..], &root.lastpos[..]), (&[a, b, c][..], &[end][..]));
    assert_eq!(positions.followpos, [vec![a, b], vec![end], vec![c, end], vec![]]);

    let subsets = subset::construct(&mut positions, &[root.firstpos]);
    let states: Vec<_> = subsets.keys.iter().map(|key| key.positions.to_vec()).collect();
    assert_eq!(states, [vec![a, b, c], vec![a, b], vec![end], vec![c, end]]);
    assert_eq!(subsets.dfa.unwrap().live_count(), 4);
}

#[test]
fn minimal_state_counts() {
    let cases: [(&[&str], usize); 5] = [
        (&["(a|b)*abb"], 4),
        (&["a(b|c)*"], 2),
        (&["a(b|a)*b"], 3),
        (&["r([012][0-9]?|[4-9]|3|30|31)"], 5),
        (&["a", "abb", "a*b+"], 6),
    ];
    for (patterns, states) in cases {
        let automaton = compile_without_keywords(&grammar(patterns)).unwrap();
        assert_eq!(automaton.dfa.live_count(), states, "{patterns:?}");
    }
}

#[test]
fn states_merge_only_if_they_accept_the_same_rule() {
    let states = |patterns: &[&str]| compile_without_keywords(&grammar(patterns)).unwrap().dfa;
    assert_eq!(states(&["ax|bx"]).live_count(), 3);
    assert_eq!(states(&["ax", "bx"]).live_count(), 5);
}

#[test]
fn states_that_lead_to_no_accept_are_removed() {
    let automaton = compile_without_keywords(&grammar(&["a|bc[x&&y]"])).unwrap();
    assert_eq!((automaton.unminimized, automaton.dfa.live_count()), (4, 2));
}
