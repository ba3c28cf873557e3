//! The derive's construction against the independent ones, on seeded random rules.

mod common;

use common::{ASSERTIONS, LETTERS, Random, grammar, parse};
use lexgen_automata::compile_without_keywords;
use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::construct::dfa::{Accept, Dfa, StateId};
use lexgen_automata::construct::minimize::minimize;
use lexgen_automata::construct::{ranking, rules};
use lexgen_automata::grammar::{Grammar, Rule, RuleId};
use lexgen_automata::pattern::Pattern;
use lexgen_automata::pattern::look::Neighbor;
use lexgen_automata::reference::derivatives::{self, Expression};
use lexgen_automata::reference::equivalence::{CounterExample, counter_example};
use lexgen_automata::reference::table_filling;
use lexgen_automata::reference::thompson::Nfa;
use lexgen_automata::support::budget::{Budget, Exceeded};

/// The derive's automaton, before minimising.
fn by_followpos(grammar: &Grammar) -> (Dfa, Alphabet) {
    let joined = rules::join(grammar, &grammar.rule_ids().collect::<Vec<_>>()).unwrap();
    assert_eq!(joined.problems, []);
    (ranking::decide(grammar, &joined), joined.alphabet)
}

fn by_derivatives(grammar: &Grammar, alphabet: &Alphabet) -> Dfa {
    let expression = |rule: &Rule| {
        let wanted = rule.and.iter().map(Expression::new);
        let unwanted = rule.except.iter().map(|other| Expression::new(other).complement());
        Expression::and(wanted.chain(unwanted).chain([Expression::new(&rule.pattern(true))]))
    };
    let rules: Vec<_> = grammar.rules.iter().map(expression).collect();
    derivatives::to_dfa(&rules, alphabet, &mut Budget::default()).unwrap()
}

fn nfa(grammar: &Grammar) -> Nfa {
    Nfa::new(&grammar.rules.iter().map(|rule| rule.pattern(true)).collect::<Vec<_>>())
}

#[track_caller]
fn assert_same(left: &Dfa, right: &Dfa, alphabet: &Alphabet, case: &impl std::fmt::Debug) {
    assert!(left == right, "{case:?}: {:?}", counter_example(left, right, alphabet));
}

fn assert_three_routes_agree(leaves: &[&str], seed: u64) {
    let mut random = Random(seed);
    let mut shrunk = 0;
    for _ in 0..250 {
        let patterns = random.rules(leaves);
        let grammar = grammar(&patterns);
        let (direct, alphabet) = by_followpos(&grammar);
        let minimal = minimize(&direct);
        shrunk += usize::from(minimal.live_count() < direct.live_count());
        let subsets = nfa(&grammar).to_dfa(&alphabet, &mut Budget::default()).unwrap();
        for dfa in [direct, subsets, by_derivatives(&grammar, &alphabet)] {
            assert_same(&minimize(&dfa), &minimal, &alphabet, &patterns);
            assert_same(&table_filling::minimize(&dfa), &minimal, &alphabet, &patterns);
        }
    }
    assert!(shrunk > 25, "minimising had work to do only {shrunk} times");
}

#[test]
fn three_routes_give_the_same_minimal_dfa() {
    assert_three_routes_agree(LETTERS, 1);
}

#[test]
fn three_routes_give_the_same_minimal_dfa_with_assertions() {
    assert_three_routes_agree(ASSERTIONS, 2);
}

#[test]
fn and_and_except_are_intersection_and_difference() {
    let mut random = Random(3);
    let mut restricted = 0;
    for round in 0..400 {
        let leaves = [&["a", "b", "[ab]", "[ab]*"], ASSERTIONS][round % 2];
        let mut case = random.rules(leaves);
        let mut grammar = grammar(&case);
        let before = minimize(&by_followpos(&grammar).0).live_count();
        for rule in &mut grammar.rules {
            for (how, list) in [("and", &mut rule.and), ("except", &mut rule.except)] {
                for _ in 0..random.pick(&[0, 0, 1, 1, 2]) {
                    let text = random.pattern(leaves, 2);
                    list.push(parse(&text));
                    case.push(format!("{} {how} {text}", rule.name));
                }
            }
        }
        let (direct, alphabet) = by_followpos(&grammar);
        let expected = table_filling::minimize(&by_derivatives(&grammar, &alphabet));
        assert_same(&minimize(&direct), &expected, &alphabet, &case);
        restricted += usize::from(![0, before].contains(&expected.live_count()));
    }
    assert!(restricted > 100, "only {restricted} languages were changed and not emptied");
}

/// Unlike those from patterns, these have unreachable states, useless cycles and several entries.
#[test]
fn both_minimisers_agree_on_arbitrary_automata() {
    let mut random = Random(4);
    for _ in 0..1000 {
        let (states, classes) = (2 + random.below(20), 1 + random.below(3));
        let mut next = vec![StateId::DEAD; classes];
        next.resize_with(states * classes, || StateId(random.below(states) as u32));
        let mut accept = vec![Accept::NONE];
        accept.resize_with(states, || {
            Accept::Always(Accept::list_if(random.below(4) == 0, RuleId(random.below(2))))
        });
        let entries = [(); 2].map(|()| [StateId(random.below(states) as u32); 5]).to_vec();
        let dfa = Dfa { classes, next, accept, entries };
        assert_eq!(minimize(&dfa), table_filling::minimize(&dfa), "{dfa:?}");
    }
}

/// Every text over `letters` of up to `longest` characters, shortest first.
fn texts(letters: &str, longest: usize) -> Vec<Vec<u32>> {
    let mut texts = vec![Vec::new()];
    for at in 0.. {
        if texts[at].len() == longest {
            break;
        }
        let stem = texts[at].clone();
        texts.extend(letters.chars().map(|letter| [&stem[..], &[letter.into()]].concat()));
    }
    texts
}

/// Simulation reads characters, so this checks the classes and their merging as well.
#[test]
fn the_compiled_automaton_accepts_what_the_nfa_simulation_does() {
    let mut random = Random(5);
    let mut matched = 0;
    for (leaves, letters) in [(LETTERS, "abcéê"), (ASSERTIONS, "ab \r\n")].repeat(30) {
        let patterns = random.rules(leaves);
        let grammar = grammar(&patterns);
        let Ok(automaton) = compile_without_keywords(&grammar) else { continue };
        let (dfa, nfa) = (&automaton.dfa, nfa(&grammar));
        for text in texts(letters, 4) {
            let step = |state, &point: &u32| dfa.row(state)[automaton.alphabet.class_of(point)];
            let end = text.iter().fold(dfa.entries[0][Neighbor::Edge as usize], step);
            let accepted = dfa.accept(end).before(dfa.classes).first().map(|best| best.rule);
            assert_eq!(accepted, nfa.matches(&text), "{patterns:?} on {text:?}");
            matched += usize::from(accepted.is_some());
        }
    }
    assert!(matched > 500, "only {matched} texts matched");
}

fn difference(patterns: &[Pattern; 2]) -> Option<CounterExample> {
    let mut budget = Budget::default();
    let alphabet = Alphabet::new(patterns, true, &mut budget).unwrap();
    let [left, right] =
        patterns.clone().map(|one| Nfa::new(&[one]).to_dfa(&alphabet, &mut budget).unwrap());
    counter_example(&left, &right, &alphabet)
}

#[test]
fn known_identities_hold() {
    for pair in [["(a|b)*", "(a*b*)*"], ["a(ba)*", "(ab)*a"], ["a{2,}", "aa+"], [r"a\Ab", "[a&&b]"]]
    {
        assert_eq!(difference(&pair.map(parse)), None, "{pair:?}");
    }
}

#[test]
fn a_counter_example_gives_the_surroundings_that_an_assertion_needs() {
    let found = difference(&["a", "(?m)a$"].map(parse)).unwrap();
    assert_eq!((found.text, found.accepted), (vec![u32::from('a')], [Some(RuleId(0)), None]));
    assert!(found.ahead.is_some_and(|point| point != u32::from('\n')));
    assert_eq!(difference(&["^a", "(?m)^a"].map(parse)).unwrap().behind, Neighbor::LineFeed);
}

#[test]
fn a_counter_example_is_real_and_shortest() {
    const LONGEST: usize = 6;
    let mut random = Random(6);
    let (texts, mut equivalent, mut long) = (texts("ab", LONGEST), 0, 0);
    for _ in 0..300 {
        let [stem, extra] = [3, 2].map(|depth| random.pattern(&["a", "b", "[ab]", "a*"], depth));
        let case = [format!("({stem})+"), format!("({stem})+|{stem}{extra}")];
        let patterns = case.each_ref().map(|text| parse(text));
        let nfas = patterns.clone().map(|pattern| Nfa::new(&[pattern]));
        let verdicts = |text: &[u32]| nfas.each_ref().map(|nfa| nfa.matches(text));
        let searched = texts.iter().find(|text| verdicts(text)[0] != verdicts(text)[1]);
        let found = difference(&patterns);
        let len = found.as_ref().map(|found| found.text.len());
        assert_eq!(len.filter(|&len| len <= LONGEST), searched.map(Vec::len), "{case:?}");
        if let Some(found) = found {
            assert_eq!(verdicts(&found.text), found.accepted, "{case:?}");
        }
        equivalent += usize::from(len.is_none());
        long += usize::from(len > Some(3));
    }
    assert!(equivalent > 10 && long > 10, "{equivalent} equivalent, {long} long");
}

#[test]
fn the_reference_routes_keep_to_the_budget() {
    let patterns = [parse("[ab]*a[ab]{20}")];
    let alphabet = Alphabet::new(&patterns, true, &mut Budget::default()).unwrap();
    let subsets = Nfa::new(&patterns).to_dfa(&alphabet, &mut Budget::new(50));
    let rules = [Expression::new(&patterns[0])];
    let derived = derivatives::to_dfa(&rules, &alphabet, &mut Budget::new(50));
    assert_eq!([subsets, derived], [Err(Exceeded::States(50)), Err(Exceeded::States(50))]);
}
