//! Takes keywords out of the automaton, where that provably changes no token.
//!
//! A literal can leave if one wider rule, its host, is certain to be accepted on the same text in
//! the same modes, and the literal outranks it. Every match then has the length it had before, so
//! it only remains to look up the host's lexemes. Whatever is not that simple stays in.

use crate::dfa::{Dfa, StateId};
use crate::grammar::{Grammar, Matcher, Rule, RuleId};
use crate::hash::Map;
use crate::pattern::Literal;
use crate::perfect_hash::{KEY_BYTES, PerfectHash};
use crate::problem::Problem;
use crate::ranking::decide;
use crate::rules::{Joined, join};
use crate::sort;

/// A literal that is looked up, and the rule it belongs to.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// The rule.
    pub rule: RuleId,
    /// Its text, or one of its texts.
    pub literal: Literal,
}

/// The keywords of one host.
#[derive(Clone, Debug)]
pub struct KeywordSet {
    /// The rule that is scanned in their place.
    pub host: RuleId,
    /// Those that fit the hash's key, in the order that `hash` numbers them.
    pub short: Vec<Keyword>,
    /// The others, sorted by their text with the case bit set in every byte.
    pub long: Vec<Keyword>,
    /// Where each short keyword goes.
    pub hash: PerfectHash,
}

impl KeywordSet {
    /// Every keyword.
    pub fn all(&self) -> impl Iterator<Item = &Keyword> {
        self.short.iter().chain(&self.long)
    }
}

/// The keywords that can leave the automaton, by host.
pub fn extract(grammar: &Grammar) -> Result<Vec<KeywordSet>, Problem> {
    let literals: Vec<Option<Vec<Literal>>> =
        grammar.rules.iter().map(|rule| literals_of(rule, grammar.utf8)).collect();
    let wider: Vec<RuleId> = grammar.rule_ids().filter(|id| literals[id.0].is_none()).collect();
    if wider.is_empty() || wider.len() == literals.len() {
        return Ok(Vec::new());
    }
    let joined = join(grammar, &wider)?;
    let hosts = Hosts::new(grammar, &joined);
    let contested = contested_rules(&literals);

    let mut by_host: Vec<Vec<Keyword>> = vec![Vec::new(); literals.len()];
    for (rule, texts) in grammar.rule_ids().zip(literals) {
        let Some(texts) = texts.filter(|_| !contested[rule.0]) else { continue };
        if let Some(host) = hosts.host_of(&grammar.rules[rule.0], rule, &texts) {
            by_host[host.0].extend(texts.into_iter().map(|literal| Keyword { rule, literal }));
        }
    }
    let hosted = grammar.rule_ids().zip(by_host).filter(|(_, keywords)| !keywords.is_empty());
    Ok(hosted.filter_map(|(host, keywords)| arrange(host, keywords)).collect())
}

fn arrange(host: RuleId, keywords: Vec<Keyword>) -> Option<KeywordSet> {
    let (short, mut long): (Vec<Keyword>, Vec<Keyword>) =
        keywords.into_iter().partition(|keyword| keyword.literal.bytes.len() <= KEY_BYTES);
    sort::by_key(&mut long, |keyword| with_case_bits(&keyword.literal));
    let hash = PerfectHash::new(&short.iter().map(|keyword| &keyword.literal).collect::<Vec<_>>())?;
    Some(KeywordSet { host, short, long, hash })
}

fn literals_of(rule: &Rule, utf8: bool) -> Option<Vec<Literal>> {
    /// Keeps a huge pattern from being walked before the limits are checked.
    const LARGEST: usize = 1 << 16;
    let literals = match &rule.matcher {
        _ if rule.conditions().next().is_some() => None,
        Matcher::Literal(literal) => Some(vec![literal.clone()]),
        Matcher::Pattern(pattern) if pattern.size() <= LARGEST => Literal::all_of(pattern, utf8),
        Matcher::Pattern(_) => None,
    };
    literals.filter(|literals| literals.iter().all(|literal| !literal.bytes.is_empty()))
}

fn with_case_bits(literal: &Literal) -> Vec<u8> {
    literal.bytes.iter().map(|byte| byte | 0x20).collect()
}

/// For each rule, whether another literal matches one of its texts or would hash as one does.
fn contested_rules(literals: &[Option<Vec<Literal>>]) -> Vec<bool> {
    let folds = literals.iter().flatten().flatten().any(|literal| literal.folds);
    let mut contested = vec![false; literals.len()];
    let mut owners: Map<Vec<u8>, usize> = Map::default();
    for (rule, texts) in literals.iter().enumerate() {
        for literal in texts.iter().flatten() {
            let (mut key, padding) = match folds || literal.bytes.len() > KEY_BYTES {
                true => (with_case_bits(literal), 0x20),
                false => (literal.bytes.clone(), 0),
            };
            while key.last() == Some(&padding) {
                key.pop();
            }
            if let Some(other) = owners.insert(key, rule) {
                (contested[rule], contested[other]) = (true, true);
            }
        }
    }
    contested
}

/// The automaton of the rules that are not literals.
struct Hosts<'a> {
    grammar: &'a Grammar,
    joined: &'a Joined,
    dfa: Dfa,
    byte_classes: Vec<usize>,
    /// By rule: whether it wins on endlessly many texts, so that no keywords can hide it.
    can_host: Vec<bool>,
}

impl<'a> Hosts<'a> {
    fn new(grammar: &'a Grammar, joined: &'a Joined) -> Self {
        let dfa = decide(grammar, joined);
        let after_cycle = dfa.after_cycle(&vec![true; dfa.accept.len()]);
        let mut can_host = vec![false; grammar.rules.len()];
        let endless = dfa.states().filter(|state| after_cycle[state.index()]);
        for rule in endless.filter_map(|state| dfa.accept(state).certain()) {
            if let Some(context) = joined.contexts.get(rule.0) {
                can_host[rule.0] = context.split.is_none();
            }
        }
        Self { grammar, joined, dfa, byte_classes: joined.alphabet.byte_classes(), can_host }
    }

    fn host_of(&self, rule: &Rule, id: RuleId, texts: &[Literal]) -> Option<RuleId> {
        let mut starts: Vec<StateId> =
            rule.modes.iter().flat_map(|&m| self.dfa.entries[m]).collect();
        starts.dedup();
        let ends = texts.iter().flat_map(|text| self.run(starts.clone(), text));
        let mut accepted = ends.map(|state| self.dfa.accept(state).certain());
        let host_id = accepted.next()??;
        let host = &self.grammar.rules[host_id.0];
        let outranks = match self.grammar.deny_ties {
            true => rule.strength() > host.strength(),
            false => self.grammar.rank(id) < self.grammar.rank(host_id),
        };
        let is_only_host = accepted.all(|other| other == Some(host_id));
        (is_only_host && outranks && self.can_host[host_id.0] && host.modes == rule.modes)
            .then_some(host_id)
    }

    /// The states that any spelling of `literal` leads to from any of `states`.
    fn run(&self, mut states: Vec<StateId>, literal: &Literal) -> Vec<StateId> {
        let byte_classes = self.byte_classes.as_slice();
        let class_of = |point: u32| match (point as usize) < byte_classes.len() {
            true => byte_classes[point as usize],
            false => self.joined.alphabet.class_of(point),
        };
        for [one, other] in literal.characters(self.grammar.utf8) {
            let (one, other) = (class_of(one), class_of(other));
            match states.as_mut_slice() {
                [state] if one == other => *state = self.dfa.row(*state)[one],
                _ => {
                    let rows = states.iter().map(|&state| self.dfa.row(state));
                    states = rows.flat_map(|row| [row[one], row[other]]).collect();
                    sort::distinct(&mut states);
                }
            }
        }
        states
    }
}
