//! Which of the scanner's layers reads each rule, and why.

use super::{Backend, labels};
use crate::compile::Automaton;
use crate::construct::dfa::StateId;
use crate::grammar::{Grammar, RuleId};
use crate::plan::front::{ByteSet, Front};
use crate::plan::runs::Run;

/// What was generated for an automaton.
pub struct Paths {
    /// How the states are run.
    pub backend: Backend,
    /// By mode: the bytes that are passed over.
    pub blanks: Vec<Run>,
    /// The fronts, in the runtime's order.
    pub fronts: Vec<Front>,
    /// By state: whether it has state code.
    pub in_code: Vec<bool>,
}

impl Paths {
    /// A line for each way of being read, with the rules that are read so.
    pub(super) fn describe(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<String> {
        let mut ways: Vec<Option<String>> = vec![None; grammar.rules.len()];
        let mut set = |rule: RuleId, way: &str| {
            if let Some(slot @ None) = ways.get_mut(rule.0) {
                *slot = Some(way.to_owned());
            }
        };
        let (dfa, classes) = (&automaton.dfa, automaton.alphabet.byte_classes());
        for (entry, blank) in dfa.entries.iter().zip(&self.blanks) {
            for (&class, _) in classes.iter().zip(blank.members).filter(|(_, member)| *member) {
                let rule = dfa.accept(dfa.row(entry[0])[class]).certain();
                rule.into_iter().for_each(|rule| set(rule, "passed over, being made of blanks"));
            }
        }
        for front in &self.fronts {
            for simple in front.by_first.iter().chain(front.exact.iter().map(|it| &it.1)).flatten()
            {
                simple.rule.into_iter().for_each(|rule| set(rule, &in_front(simple.followers)));
            }
        }
        for keyword in automaton.keywords.iter().flat_map(|set| set.all()) {
            set(
                keyword.rule,
                match keyword.literal.bytes.len() {
                    9.. if !self.fronts.is_empty() => {
                        "state code and a hash, being over 8 bytes long"
                    }
                    _ => "a hash, after the rule that also matches them",
                },
            );
        }
        let has_code = |state: StateId| self.in_code.get(state.index()).is_some_and(|&has| has);
        let starts = dfa.entries[..grammar.modes.len()].iter().flatten().copied();
        let sources = starts.chain(dfa.states().filter(|&state| has_code(state)));
        for state in sources.flat_map(|state| dfa.successors(state).into_iter().chain([state])) {
            let is_read = has_code(state) || dfa.successors(state).is_empty();
            for candidate in dfa.accept(state).lists().iter().flatten() {
                if is_read && self.backend != Backend::TableByChoice {
                    set(candidate.rule, self.why_state_code(grammar, candidate.rule));
                }
            }
        }
        let by_table = match self.backend {
            Backend::TableByChoice => "tables, which are several times slower, as asked",
            _ => "tables, which are several times slower, being past the limit on state code",
        };
        let mut groups: Vec<(String, Vec<String>)> = Vec::new();
        for (rule, way) in grammar.rule_ids().zip(ways) {
            let way = way.unwrap_or_else(|| by_table.to_owned());
            match groups.iter_mut().find(|group| group.0 == way) {
                Some(group) => group.1.push(labels::rule(grammar, rule)),
                None => groups.push((way, vec![labels::rule(grammar, rule)])),
            }
        }
        let lines = |(way, rules): (String, Vec<String>)| {
            let rules =
                Vec::from_iter(rules.chunks(8).map(|chunk| format!("  {}", chunk.join(", "))));
            [vec![format!("{way}:")], rules].concat()
        };
        groups.into_iter().flat_map(lines).collect()
    }

    fn why_state_code(&self, grammar: &Grammar, id: RuleId) -> &'static str {
        let Some(rule) = grammar.rules.get(id.0) else { return "" };
        let has_front = |mode: &usize| self.fronts.iter().any(|front| front.modes.contains(mode));
        if !rule.modes.iter().any(has_front) {
            "state code, in a mode with no words and blanks to make a front of"
        } else if rule.when.is_some() {
            "state code, which asks `when`"
        } else {
            "state code, being more than one word, number or operator, or too like another rule"
        }
    }
}

fn in_front(followers: ByteSet) -> String {
    let ascii: Vec<u8> = (0..128).filter(|&byte| followers.has(byte)).collect();
    let mut exceptions = Vec::from_iter(match ascii.len() {
        0 => None,
        1..=12 => Some(format!("one of `{}`", ascii.escape_ascii())),
        count => Some(format!("one of {count} ASCII characters")),
    });
    exceptions.extend((followers.high != 0).then(|| "some text that is not ASCII".to_owned()));
    match exceptions.is_empty() {
        true => "the front, the quickest path".to_owned(),
        false => format!("the front, or state code before {}", exceptions.join(" or ")),
    }
}
