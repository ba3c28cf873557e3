//! Runs the longest-match loop over an input, showing the states it goes through.

use lexgen_automata::construct::dfa::{Dfa, StateId};
use lexgen_automata::construct::sample::{Samples, quote};
use lexgen_automata::explain::labels;
use lexgen_automata::grammar::RuleId;
use lexgen_automata::pattern::look::Neighbor;

use crate::notation::{header, table};
use crate::rules::Rules;

/// How many states of one scan are written out.
const STATES_SHOWN: usize = 20;

pub fn trace(rules: &Rules, dfa: &Dfa, input: Option<&str>) -> String {
    let text: Vec<u32> =
        input.map_or_else(|| sample(rules, dfa), |text| text.chars().map(u32::from).collect());
    let mut rows = vec![header(&["lexeme", "rule", "states", "gives back"])];
    let mut start = 0;
    while start < text.len() {
        let (states, accept) = scan(rules, dfa, &text, start);
        let read = states.len() - 1;
        let (len, rule) = match accept {
            Some((len, rule)) => (len, labels::rule(&rules.grammar, rule)),
            None => (read.max(1), "(error)".to_owned()),
        };
        let mut path: Vec<String> =
            states.iter().take(STATES_SHOWN).map(|state| state.0.to_string()).collect();
        path.extend((states.len() > STATES_SHOWN).then(|| "...".to_owned()));
        let mut row = vec![quote(&text[start..start + len], true), rule, path.join(" ")];
        row.extend((read > len).then(|| quote(&text[start + len..start + read], true)));
        rows.push(row);
        start += len;
    }
    table(&format!("Trace of {}", quote(&text, true)), &rows)
}

/// The states passed from `start`, and the length and rule of the last match that is not empty.
fn scan(
    rules: &Rules,
    dfa: &Dfa,
    text: &[u32],
    start: usize,
) -> (Vec<StateId>, Option<(usize, RuleId)>) {
    let column = |at: usize| text.get(at).map_or(dfa.classes, |&c| rules.alphabet.class_of(c));
    let behind = text[..start].last().map_or(Neighbor::Edge, |&point| Neighbor::of(point));
    let mut state = dfa.entries[0][behind as usize];
    let (mut states, mut accept) = (vec![state], None);
    for at in start..text.len() {
        state = dfa.row(state)[column(at)];
        if state == StateId::DEAD {
            break;
        }
        states.push(state);
        if let Some(winner) = dfa.accept(state).before(column(at + 1)).first() {
            accept = Some((at + 1 - start, winner.rule));
        }
    }
    (states, accept)
}

/// A shortest text for each rule that can win, one after the other.
fn sample(rules: &Rules, dfa: &Dfa) -> Vec<u32> {
    let samples = Samples::new(dfa, &rules.alphabet, 1);
    let shortest = |rule: RuleId| {
        let wins = |state: &&StateId| {
            dfa.accept(**state).lists().iter().flatten().any(|winner| winner.rule == rule)
        };
        samples.order.iter().filter(wins).map(|&s| samples.text(s)).find(|text| !text.is_empty())
    };
    rules.grammar.rule_ids().filter_map(shortest).flatten().collect()
}
