//! Takes keywords out of the automaton, where that provably changes no token.
//!
//! A literal can leave if, in each of its modes, one wider rule is certain to be accepted on the
//! same text, and the literal outranks it. That rule is its *host*. Every match then has the length
//! it had before, so it only remains to look up the host's lexemes. Whatever is not that simple
//! stays in.
//!
//! A host's keywords must be the same in all its modes, since the look-up does not know the mode.
//! [`separate_hosts`] sees to that beforehand.
//!
//! `(?i)select` also matches `ſelect`. Its ASCII spellings leave, and the others stay.

use crate::construct::alphabet::marked;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::perfect_hash::{KEY_BYTES, PerfectHash};
use crate::construct::ranking::decide;
use crate::construct::rules::{Joined, join};
use crate::grammar::{Grammar, Matcher, Rule, RuleId};
use crate::pattern::charset::CharSet;
use crate::pattern::{Literal, Node, Pattern};
use crate::problem::Problem;
use crate::support::hash::Map;
use crate::support::sort;

/// Keeps a huge pattern from being walked before the limits are checked.
const LARGEST: usize = 1 << 16;

/// The characters past ASCII that fold to a letter of it: the long s, and the sign for kelvins.
const WIDE_FOLDS: [char; 2] = ['\u{17F}', '\u{212A}'];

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
pub(crate) fn extract(grammar: &Grammar) -> Result<Vec<KeywordSet>, Problem> {
    let literals = literals_by_rule(grammar);
    let searched: Vec<bool> = modes_worth_searching(grammar, &literals);
    let mut wider: Vec<RuleId> = Vec::new();
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        if literals[id.0].is_none() && rule.modes.iter().any(|&mode| searched[mode]) {
            wider.push(id);
        }
    }
    if wider.is_empty() || literals.iter().all(Option::is_none) {
        return Ok(Vec::new());
    }
    let joined = join(grammar, &wider)?;
    if !joined.deferred.rules.is_empty() {
        // No host is certain to win: such a rule may match as far by its context.
        return Ok(Vec::new());
    }
    let hosts = Hosts::new(grammar, &joined);
    let contested = contested_rules(grammar, &literals);

    let mut by_host: Vec<Vec<Keyword>> = vec![Vec::new(); literals.len()];
    for rule in grammar.rule_ids() {
        let is_searched = grammar.rules[rule.0].modes.iter().all(|&mode| searched[mode]);
        let (Some(texts), true) = (&literals[rule.0], is_searched && !contested[rule.0]) else {
            continue;
        };
        for host in hosts.hosts_of(rule, texts).unwrap_or_default() {
            for literal in texts {
                by_host[host.0].push(Keyword { rule, literal: literal.clone() });
            }
        }
    }
    let mut sets = Vec::new();
    for host in grammar.rule_ids() {
        let keywords: &[Keyword] = &by_host[host.0];
        if keywords.is_empty() {
            continue;
        }
        // A keyword leaves the automaton for all its hosts or for none.
        let Some(set) = arrange(host, keywords) else { return Ok(Vec::new()) };
        sets.push(set);
    }
    Ok(sets)
}

/// The first mode, and those with a literal of several bytes. The rules of the others, such as a
/// mode for a string's text, can be costly to build twice, and have nothing worth hashing.
fn modes_worth_searching(grammar: &Grammar, literals: &[Option<Vec<Literal>>]) -> Vec<bool> {
    let mut is_worth = vec![false; grammar.modes.len()];
    is_worth[0] = true;
    for (index, rule) in grammar.rules.iter().enumerate() {
        if any_literal(&literals[index..=index], |text| text.bytes.len() > 1) {
            for &mode in &rule.modes {
                is_worth[mode] = true;
            }
        }
    }
    is_worth
}

/// Whether any literal of these rules passes `test`.
fn any_literal(by_rule: &[Option<Vec<Literal>>], test: fn(&Literal) -> bool) -> bool {
    by_rule.iter().any(|texts| texts.as_ref().is_some_and(|texts| texts.iter().any(test)))
}

/// Replaces each rule that matches other literals in one mode than in another by a copy for each
/// set of modes that agree. Returns, for each rule of the result, the index that it had before.
pub fn separate_hosts(grammar: &mut Grammar) -> Vec<usize> {
    let groups = modes_by_keywords(grammar);
    let (mut rules, mut origins, mut new_ids) = (Vec::new(), Vec::new(), Vec::new());
    for (index, mut rule) in std::mem::take(&mut grammar.rules).into_iter().enumerate() {
        new_ids.push(RuleId(rules.len()));
        rule.copy_of = rule.copy_of.map(|first| new_ids[first.0]);
        let later_copy_of = Some(rule.copy_of.unwrap_or(new_ids[index]));
        for modes in &groups[index] {
            rules.push(Rule { modes: modes.clone(), ..rule.clone() });
            rule.copy_of = later_copy_of;
        }
        if groups[index].is_empty() {
            rules.push(rule);
        }
        origins.resize(rules.len(), index);
    }
    grammar.rules = rules;
    origins
}

/// For each rule that might be a host in several modes: those modes, grouped by the literals that
/// the rule matches there. For any other rule, no groups.
fn modes_by_keywords(grammar: &Grammar) -> Vec<Vec<Vec<usize>>> {
    let mut groups = vec![Vec::new(); grammar.rules.len()];
    if grammar.modes.len() == 1 {
        return groups;
    }
    let literals = literals_by_rule(grammar);
    let mut shared = Vec::new();
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let is_endless = matches!(&rule.matcher, Matcher::Pattern(it) if it.is_unbounded());
        if is_endless && rule.modes.len() > 1 && rule.followed_by.is_none() {
            shared.push(id);
        }
    }
    if shared.is_empty() {
        return groups;
    }
    // If these rules are too large, `compile` says so.
    let Ok(joined) = join(grammar, &shared) else { return groups };
    let reader = LiteralReader::new(&joined, grammar.utf8);
    for id in shared {
        let modes: &[usize] = &grammar.rules[id.0].modes;
        let starts: Vec<StateId> = joined.dfa.entries[modes[0]].to_vec();
        let mut matched: Vec<&Rule> = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let Some([text, ..]) = literals[index].as_deref() else { continue };
            let end: StateId = reader.run(starts.clone(), text)[0];
            if joined.dfa.accept(end).candidates().iter().any(|it| it.rule == id) {
                matched.push(rule);
            }
        }
        let mut numbers: Map<Vec<bool>, usize> = Map::default();
        for &mode in modes {
            let in_force = matched.iter().map(|rule| rule.modes.contains(&mode)).collect();
            let number: usize = numbers.number(in_force);
            if number == groups[id.0].len() {
                groups[id.0].push(Vec::new());
            }
            groups[id.0][number].push(mode);
        }
    }
    groups
}

/// For each rule, its texts if it is no more than a choice of them.
fn literals_by_rule(grammar: &Grammar) -> Vec<Option<Vec<Literal>>> {
    let mut literals: Vec<Option<Vec<Literal>>> =
        grammar.rules.iter().map(|rule| literals_of(rule, grammar.utf8)).collect();
    // A hashed literal could not compete with the spellings that stay.
    if grammar.utf8 && !any_literal(&literals, spells_wide_fold) {
        for (index, rule) in grammar.rules.iter().enumerate() {
            if literals[index].is_none() {
                literals[index] = ascii_spellings(rule);
            }
        }
    }
    literals
}

fn spells_wide_fold(literal: &Literal) -> bool {
    !literal.bytes.is_ascii() && String::from_utf8_lossy(&literal.bytes).contains(WIDE_FOLDS)
}

fn arrange(host: RuleId, keywords: &[Keyword]) -> Option<KeywordSet> {
    let (mut short, mut long, mut hashed) = (Vec::new(), Vec::new(), Vec::new());
    for keyword in keywords {
        if keyword.literal.bytes.len() <= KEY_BYTES {
            short.push(keyword.clone());
            hashed.push(&keyword.literal);
        } else {
            long.push(keyword.clone());
        }
    }
    sort::by_key(&mut long, |keyword| with_case_bits(&keyword.literal));
    let hash = PerfectHash::new(&hashed)?;
    Some(KeywordSet { host, short, long, hash })
}

fn literals_of(rule: &Rule, utf8: bool) -> Option<Vec<Literal>> {
    let literals = match &rule.matcher {
        _ if rule.is_restricted() => None,
        Matcher::Literal(literal) => Some(vec![literal.clone()]),
        Matcher::Pattern(pattern) if pattern.size() <= LARGEST => Literal::all_of(pattern, utf8),
        Matcher::Pattern(_) => None,
    };
    literals.filter(|literals| literals.iter().all(|literal| !literal.bytes.is_empty()))
}

/// The sets of each word of a rule that is a choice of words, if a set has one of [`WIDE_FOLDS`].
fn words_with_wide_folds(rule: &Rule) -> Option<Vec<Vec<&CharSet>>> {
    let Matcher::Pattern(pattern) = &rule.matcher else { return None };
    if pattern.size() > LARGEST || pattern.is_lazy() || rule.is_restricted() {
        return None;
    }
    let (mut words, mut has_one): (Vec<Vec<&CharSet>>, bool) = (Vec::new(), false);
    for choice in pattern.choices() {
        let word: Vec<&CharSet> = choice.sets()?;
        if !(1..=4 * KEY_BYTES).contains(&word.len()) {
            return None;
        }
        for set in &word {
            if !set.is_ascii() && !has_wide_fold(set) {
                return None;
            }
            has_one |= has_wide_fold(set);
        }
        words.push(word);
    }
    has_one.then_some(words)
}

/// Whether `set` is `k` or `s` in all its cases.
fn has_wide_fold(set: &CharSet) -> bool {
    matches!(
        set.ranges(),
        [(0x4B, 0x4B), (0x6B, 0x6B), (0x212A, 0x212A)]
            | [(0x53, 0x53), (0x73, 0x73), (0x17F, 0x17F)]
    )
}

/// The ASCII part of a set, or the rest, which can only be the last range of one of the sets above.
fn part_of(set: &CharSet, ascii: bool) -> Pattern {
    let (narrow, wide) = set.ranges().split_at(set.ranges().len() - usize::from(!set.is_ascii()));
    Pattern::new(Node::Set(CharSet::new(if ascii { narrow } else { wide }.to_vec())))
}

fn ascii_spellings(rule: &Rule) -> Option<Vec<Literal>> {
    let mut spellings: Vec<Pattern> = Vec::new();
    for word in words_with_wide_folds(rule)? {
        let mut parts: Vec<Pattern> = Vec::new();
        for set in &word {
            parts.push(part_of(set, true));
        }
        spellings.push(Pattern::concat(parts));
    }
    Literal::all_of(&Pattern::alternation(spellings), true)
}

/// What is left in the automaton of a rule whose ASCII spellings are keywords, if anything is.
pub(crate) fn spellings_past_ascii(rule: &Rule) -> Option<Pattern> {
    let mut spellings = Vec::new();
    for word in words_with_wide_folds(rule)? {
        for first_wide in (0..word.len()).filter(|&at| !word[at].is_ascii()) {
            let mut parts: Vec<Pattern> = Vec::new();
            for (at, &set) in word.iter().enumerate() {
                parts.push(match at <= first_wide {
                    true => part_of(set, at < first_wide),
                    false => Pattern::new(Node::Set(set.clone())),
                });
            }
            spellings.push(Pattern::concat(parts));
        }
    }
    Some(Pattern::alternation(spellings))
}

/// Its bytes with the bit set that makes an ASCII letter lower case, which is how the runtime folds.
fn with_case_bits(literal: &Literal) -> Vec<u8> {
    literal.bytes.iter().map(|byte| byte | 0x20).collect()
}

/// For each rule, whether another literal of its modes matches one of its texts or would hash as one does.
fn contested_rules(grammar: &Grammar, literals: &[Option<Vec<Literal>>]) -> Vec<bool> {
    let folds: bool = any_literal(literals, |literal| literal.folds);
    let mut contested = vec![false; literals.len()];
    let mut owners: Map<(Vec<u8>, usize), usize> = Map::default();
    for (rule, texts) in literals.iter().enumerate() {
        for literal in texts.as_deref().unwrap_or_default() {
            let (mut key, padding) = match folds || literal.bytes.len() > KEY_BYTES {
                true => (with_case_bits(literal), 0x20),
                false => (literal.bytes.clone(), 0),
            };
            // The hash pads a short key, so it cannot tell trailing padding from a shorter text.
            while key.last() == Some(&padding) {
                key.pop();
            }
            for &mode in &grammar.rules[rule].modes {
                if let Some(other) = owners.insert((key.clone(), mode), rule) {
                    (contested[rule], contested[other]) = (true, true);
                }
            }
        }
    }
    contested
}

/// The automaton of the rules that are not literals.
struct Hosts<'a> {
    grammar: &'a Grammar,
    reader: LiteralReader<'a>,
    /// The same states as the reader's, each accepting only the rules that can win there.
    decided: Dfa,
    /// By rule: whether it wins on endlessly many texts, so that no keywords can hide it.
    can_host: Vec<bool>,
}

impl<'a> Hosts<'a> {
    fn new(grammar: &'a Grammar, joined: &'a Joined) -> Self {
        let decided = decide(grammar, joined);
        let after_cycle = decided.after_cycle(&vec![true; decided.accept.len()]);
        let mut can_host = vec![false; grammar.rules.len()];
        for state in marked(&after_cycle) {
            let Some(rule) = decided.accept[state].certain() else { continue };
            if let Some(context) = joined.contexts.get(rule.0) {
                can_host[rule.0] = context.split.is_none();
            }
        }
        Self { grammar, reader: LiteralReader::new(joined, grammar.utf8), decided, can_host }
    }

    /// The hosts of the rule `id`, which matches `texts`, if it has one in each of its modes.
    fn hosts_of(&self, id: RuleId, texts: &[Literal]) -> Option<Vec<RuleId>> {
        let rule: &Rule = &self.grammar.rules[id.0];
        let mut hosts: Vec<RuleId> = Vec::new();
        for &mode in &rule.modes {
            let host_id = self.winner(mode, texts)?;
            let host: &Rule = &self.grammar.rules[host_id.0];
            let outranks = match self.grammar.deny_ties {
                true => rule.strength() > host.strength(),
                false => self.grammar.rank(id) < self.grammar.rank(host_id),
            };
            let is_always_there = host.modes.iter().all(|mode| rule.modes.contains(mode));
            if !(outranks && self.can_host[host_id.0] && is_always_there) {
                return None;
            }
            if !hosts.contains(&host_id) {
                hosts.push(host_id);
            }
        }
        // While its `when` is false a keyword takes its host's action, and there must be just one.
        let original: RuleId = self.grammar.original(*hosts.first()?);
        let is_one_rule = hosts.iter().all(|&host| self.grammar.original(host) == original);
        (rule.when.is_none() || is_one_rule).then_some(hosts)
    }

    /// The rule that is certain to win on every spelling of `texts` in a mode, if there is one.
    fn winner(&self, mode: usize, texts: &[Literal]) -> Option<RuleId> {
        let mut starts: Vec<StateId> = self.decided.entries[mode].to_vec();
        starts.dedup();
        let mut winner: Option<RuleId> = None;
        for text in texts {
            for end in self.reader.run(starts.clone(), text) {
                let accepted = self.decided.accept(end).certain()?;
                if *winner.get_or_insert(accepted) != accepted {
                    return None;
                }
            }
        }
        winner
    }
}

/// Runs an automaton on literals.
struct LiteralReader<'a> {
    joined: &'a Joined,
    byte_classes: Vec<usize>,
    utf8: bool,
}

impl<'a> LiteralReader<'a> {
    fn new(joined: &'a Joined, utf8: bool) -> Self {
        Self { joined, byte_classes: joined.alphabet.byte_classes(), utf8 }
    }

    /// The states that any spelling of `literal` leads to from any of `states`.
    fn run(&self, mut states: Vec<StateId>, literal: &Literal) -> Vec<StateId> {
        let byte_classes = self.byte_classes.as_slice();
        let class_of = |point: u32| match (point as usize) < byte_classes.len() {
            true => byte_classes[point as usize],
            false => self.joined.alphabet.class_of(point),
        };
        for [one, other] in literal.characters(self.utf8) {
            let (one, other) = (class_of(one), class_of(other));
            match states.as_mut_slice() {
                [state] if one == other => *state = self.joined.dfa.row(*state)[one],
                _ => {
                    for state in std::mem::take(&mut states) {
                        let row: &[StateId] = self.joined.dfa.row(state);
                        states.extend_from_slice(&[row[one], row[other]]);
                    }
                    sort::distinct(&mut states);
                }
            }
        }
        states
    }
}
