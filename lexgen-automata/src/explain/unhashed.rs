//! Says why a keyword has stayed in the automaton, and what would let it be hashed.

use super::labels;
use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::perfect_hash::KEY_BYTES;
use crate::construct::ranking::decide;
use crate::construct::rules::{Joined, join};
use crate::grammar::{Grammar, Matcher, Rule, RuleId};
use crate::pattern::Literal;

/// A pattern with more parts than this is not spelt out in search of keywords.
const LARGEST: usize = 1 << 16;

/// Each rule that matches only a few words and is not hashed, with the reason.
pub fn keywords(grammar: &Grammar, automaton: &Automaton) -> Vec<(RuleId, String)> {
    let mut is_hashed: Vec<bool> = vec![false; grammar.rules.len()];
    for set in &automaton.keywords {
        set.all().for_each(|keyword| is_hashed[keyword.rule.0] = true);
    }
    let (mut words, mut wider): (Vec<Vec<Literal>>, Vec<RuleId>) = (Vec::new(), Vec::new());
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        words.push(words_of(rule, grammar.utf8));
        if matches!(&rule.matcher, Matcher::Pattern(pattern) if pattern.is_unbounded()) {
            wider.push(id);
        }
    }
    let mut left: Vec<RuleId> = grammar.rule_ids().collect();
    left.retain(|id| !is_hashed[id.0] && !words[id.0].is_empty());
    if left.is_empty() {
        return Vec::new();
    }
    let Ok(joined) = join(grammar, &wider) else { return Vec::new() };
    let search = Search { grammar, words: &words, decided: decide(grammar, &joined), joined };
    left.into_iter().map(|id| (id, search.reason(id))).collect()
}

/// The texts of a rule, if they are few and one of them is a word.
fn words_of(rule: &Rule, utf8: bool) -> Vec<Literal> {
    let texts: Vec<Literal> = match &rule.matcher {
        Matcher::Literal(literal) => vec![literal.clone()],
        Matcher::Pattern(pattern) if pattern.size() > LARGEST => Vec::new(),
        Matcher::Pattern(pattern) => Literal::all_of(pattern, utf8).unwrap_or_default(),
    };
    let is_word = |text: &Literal| text.bytes.len() > 1 && text.bytes[0].is_ascii_alphabetic();
    if texts.iter().any(is_word) { texts } else { Vec::new() }
}

struct Search<'a> {
    grammar: &'a Grammar,
    /// By rule.
    words: &'a [Vec<Literal>],
    /// The automaton of the rules that match endlessly many texts.
    joined: Joined,
    decided: Dfa,
}

impl Search<'_> {
    fn reason(&self, id: RuleId) -> String {
        let rule: &Rule = &self.grammar.rules[id.0];
        if rule.is_restricted() {
            return "it has context, `except` or `and`; to hash it, test that in a callback"
                .to_owned();
        }
        if let Some(twin) = self.twin(id) {
            let twin: String = labels::rule(self.grammar, twin);
            return format!("{twin} has the same letters; to hash them, make them one rule");
        }
        for &mode in &rule.modes {
            for word in &self.words[id.0] {
                if let Some(reason) = self.fault_of_wider_rule(id, word, mode) {
                    return reason;
                }
            }
        }
        "no one wider rule matches all its spellings, wherever it matches".to_owned()
    }

    /// Another rule in one of the modes of `id` that has one of its words, in any case.
    fn twin(&self, id: RuleId) -> Option<RuleId> {
        let modes: &[usize] = &self.grammar.rules[id.0].modes;
        let is_own = |word: &Literal| {
            self.words[id.0].iter().any(|it| it.bytes.eq_ignore_ascii_case(&word.bytes))
        };
        let is_own_exactly =
            |word: &Literal| self.words[id.0].iter().any(|it| it.bytes == word.bytes);
        // Short keywords are hashed by their exact bytes, unless some keyword ignores case.
        let folds: bool = self.words.iter().flatten().any(|word| word.folds);
        self.grammar.rule_ids().find(|&other| {
            other != id
                && self.grammar.rules[other.0].modes.iter().any(|mode| modes.contains(mode))
                && self.words[other.0].iter().any(|word| {
                    is_own_exactly(word) || (folds || word.bytes.len() > KEY_BYTES) && is_own(word)
                })
        })
    }

    /// A keyword is looked up after a wider rule has matched. This is why none can serve for `word`.
    fn fault_of_wider_rule(&self, id: RuleId, word: &Literal, mode: usize) -> Option<String> {
        let end: StateId = self.state_after(mode, word, 0);
        let Some(wider) = self.decided.accept(end).lists().iter().flatten().next() else {
            let mode: &str = &self.grammar.modes[mode];
            return Some(format!("no wider rule, such as one for names, matches it in {mode}"));
        };
        let (name, rule) =
            (labels::rule(self.grammar, wider.rule), &self.grammar.rules[wider.rule.0]);
        if self.decided.accept(end).certain().is_none() || rule.followed_by.is_some() {
            Some(format!(
                "{name} matches it too, but has context or `when`; to hash it, test that in a callback"
            ))
        } else if self.grammar.rank(wider.rule) < self.grammar.rank(id) {
            Some(format!("{name} outranks it; to hash it, give it a higher `priority`"))
        } else if self.decided.accept(self.state_after(mode, word, 1)).certain() != Some(wider.rule)
        {
            Some(format!("{name} does not match it in both cases; to hash it, let {name} do so"))
        } else {
            None
        }
    }

    /// Where `word` leads, in the first or the second of each letter's cases.
    fn state_after(&self, mode: usize, word: &Literal, case: usize) -> StateId {
        let mut state: StateId = self.decided.entries[mode][0];
        for forms in word.characters(self.grammar.utf8) {
            state = self.decided.row(state)[self.joined.alphabet.class_of(forms[case])];
        }
        state
    }
}
