//! The pairs of rules that the two ways of ranking settle differently.

use super::labels;
use crate::construct::dfa::Dfa;
use crate::construct::ranking::decide;
use crate::construct::rules::join;
use crate::construct::sample::{Samples, quote};
use crate::grammar::Grammar;
use crate::support::hash::Map;

const TITLE: &str = "Winners that depend on `ties`";

/// A section for the report, unless there is no such pair. The grammars differ only in priorities.
pub fn rankings(by_order: &Grammar, by_specificity: &Grammar) -> Option<String> {
    let Ok(joined) = join(by_order, &Vec::from_iter(by_order.rule_ids())) else {
        return Some(format!("{TITLE}\n  not known: raise `state_limit` to find them\n"));
    };
    let decided: [Dfa; 2] = [by_order, by_specificity].map(|grammar| decide(grammar, &joined));
    let samples = Samples::new(&joined.dfa, &joined.alphabet, by_order.modes.len());
    let (mut lines, mut listed) = (String::new(), Map::default());
    for &state in &samples.order {
        let [one, other] = decided.each_ref().map(|dfa| dfa.accept(state));
        for column in 0..one.lists().len().max(other.lists().len()) {
            let mut pairs = one.before(column).iter().zip(other.before(column));
            let Some((first, second)) = pairs.find(|(a, b)| a.rule != b.rule) else { continue };
            if listed.insert((first.rule, second.rule), ()).is_none() {
                lines += &format!(
                    "  on {}: {} by default, {} under `ties = \"specificity\"`\n",
                    quote(&samples.text(state), by_order.utf8),
                    labels::rule(by_order, first.rule),
                    labels::rule(by_order, second.rule),
                );
            }
        }
    }
    (!lines.is_empty()).then(|| format!("{TITLE}\n{lines}"))
}
