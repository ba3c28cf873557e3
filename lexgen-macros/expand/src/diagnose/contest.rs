//! Messages about a rule and the one that beats it.

use lexgen_automata::construct::sample::quote;
use lexgen_automata::grammar::{self, Grammar, Matcher, RuleId};
use lexgen_automata::pattern::Literal;
use lexgen_automata::problem::Contest;

use super::describe;
use crate::errors::with_help;
use crate::spec::{Effect, Rule, Spec, Ties};

pub struct Side<'a> {
    id: RuleId,
    name: String,
    written: &'a Rule,
    lowered: &'a grammar::Rule,
}

impl<'a> Side<'a> {
    pub fn new(spec: &Spec, grammar: &'a Grammar, id: RuleId, written: &'a Rule) -> Self {
        Self { id, name: describe(spec, written), written, lowered: &grammar.rules[id.0] }
    }

    fn priority_by_specificity(&self) -> usize {
        self.written.priority.unwrap_or_else(|| self.written.specificity(&self.lowered.matcher))
    }
}

pub struct Sides<'a> {
    pub spec: &'a Spec<'a>,
    pub grammar: &'a Grammar,
    pub contest: &'a Contest,
    pub loser: Side<'a>,
    pub winner: Side<'a>,
}

impl Sides<'_> {
    pub fn unreachable(&self) -> String {
        let Self { loser, winner, .. } = self;
        let mut message = format!(
            "{} is unreachable: another rule wins on all the text it matches\n\
             on {}, {} wins because {}",
            loser.name,
            self.sample(),
            winner.name,
            self.reason()
        );
        message = with_help(message, self.fix());
        let by_specificity = loser.priority_by_specificity() > winner.priority_by_specificity();
        if by_specificity && !self.is_longer() && self.spec.options.ties == Ties::Order {
            let help = "or rank rules as logos does, with `#[lexgen(ties = \"specificity\")]`";
            message = with_help(message, help);
        }
        with_help(message, "to keep the rule anyway, add `#[lexgen(allow(unreachable))]`")
    }

    pub fn tie(&self) -> String {
        let (loser, winner, sample) = (&self.loser.name, &self.winner.name, self.sample());
        with_help(
            format!("{loser} and {winner} tie on {sample}, and `ties = \"deny\"` is set"),
            format!("{} to make it win, or a lower one to make it lose", self.raise()),
        )
    }

    /// The sample text, and the mode if there is a choice of them.
    fn sample(&self) -> String {
        let text = quote(&self.contest.sample, self.grammar.utf8);
        let mut modes = self.loser.lowered.modes.iter();
        match modes.find(|mode| self.winner.lowered.modes.contains(mode)) {
            Some(&mode) if self.grammar.modes.len() > 1 => {
                format!("{text} in mode `{}`", self.grammar.modes[mode])
            }
            _ => text,
        }
    }

    /// Whether the winner has the lower rank, and so wins by length.
    fn is_longer(&self) -> bool {
        self.grammar.rank(self.loser.id) < self.grammar.rank(self.winner.id)
    }

    fn reason(&self) -> String {
        let (loser, winner) = (self.loser.lowered, self.winner.lowered);
        if self.is_longer() {
            "it goes on to a longer match".to_owned()
        } else if loser.is_fallback && !winner.is_fallback {
            "a fallback gets only the text where no other rule matches".to_owned()
        } else if winner.priority > loser.priority {
            format!("its priority is {}, against {}", winner.priority, loser.priority)
        } else if winner.depth > loser.depth {
            match self.spec.options.parents.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                true => "a mode's own rule comes first, and then those of its parents in order",
                false => "a mode's own rule beats an inherited one",
            }
            .to_owned()
        } else if winner.is_token && !loser.is_token {
            "a `#[token]` beats a `#[regex]`".to_owned()
        } else {
            "it is declared first".to_owned()
        }
    }

    fn fix(&self) -> String {
        let Self { loser, winner, .. } = self;
        let on_variant = |side: &Side| matches!(side.written.effect, Effect::Yield(_));
        let by_order = loser.lowered.strength() == winner.lowered.strength();
        if self.is_longer() {
            "change what this rule needs to come next".to_owned()
        } else if loser.lowered.is_fallback {
            "remove the fallback, or narrow the other rule".to_owned()
        } else if self.are_twins() {
            "the two have the same text: change or remove one".to_owned()
        } else if by_order && on_variant(loser) == on_variant(winner) {
            format!("{}, or move it above the other", self.raise())
        } else {
            self.raise()
        }
    }

    /// Whether both match the same texts for a plain reason, so that one or the other must lose.
    fn are_twins(&self) -> bool {
        let (loser, winner) = (self.loser.lowered, self.winner.lowered);
        let literals = |rule: &grammar::Rule| match &rule.matcher {
            Matcher::Literal(literal) => Some(vec![literal.clone()]),
            Matcher::Pattern(pattern) => Literal::all_of(pattern, self.grammar.utf8),
        };
        let spelling = |rule: &Rule| (rule.text().map(|text| text.value.clone()), rule.case);
        let same_text = match (literals(loser), literals(winner)) {
            (None, None) => spelling(self.loser.written) == spelling(self.winner.written),
            (one, other) => one == other,
        };
        same_text
            && loser.modes == winner.modes
            && !loser.is_restricted()
            && !winner.is_restricted()
    }

    fn raise(&self) -> String {
        let priority = self.winner.lowered.priority.saturating_add(1);
        format!("give this rule `priority = {priority}`")
    }
}
