//! A lexer's rules, as the automaton needs them.

use crate::pattern::alphabet::Alphabet;
use crate::pattern::charset::CharSet;
use crate::pattern::{Literal, Pattern};
use crate::support::budget::DEFAULT_STATE_LIMIT;

/// An index into [`Grammar::rules`]. Larger numbers mark the ends of context patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

/// The priority of a rule that states none.
pub const DEFAULT_PRIORITY: usize = 2;

/// What a rule matches.
#[derive(Clone, Debug)]
pub enum Matcher {
    /// Fixed text.
    Literal(Literal),
    /// Anything else.
    Pattern(Pattern),
}

/// A `preceded_by` or `not_preceded_by`.
#[derive(Clone, Debug)]
pub struct Preceding {
    /// Its characters.
    pub class: CharSet,
    /// Whether its members are code points, even if the input is bytes.
    pub is_unicode: bool,
    /// Whether the character must be a member, or must not.
    pub is_wanted: bool,
}

/// One `#[token]`, `#[regex]`, `skip` or `more`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What messages call it.
    pub name: String,
    /// What it matches.
    pub matcher: Matcher,
    /// Whether it was written as `#[token]`, which wins a tie with `#[regex]`.
    pub is_token: bool,
    /// The higher wins among matches of one length.
    pub priority: usize,
    /// The modes it is active in, sorted.
    pub modes: Vec<usize>,
    /// Text that must follow, and counts toward the match's length.
    pub followed_by: Option<Pattern>,
    /// Text that must not follow.
    pub not_followed_by: Option<Pattern>,
    /// Tests of the character before the lexeme, all of which must hold.
    pub look_behind: Vec<Preceding>,
    /// Lexemes to leave out.
    pub except: Vec<Pattern>,
    /// Patterns that the lexeme must also match.
    pub and: Vec<Pattern>,
    /// The number of the condition under which it is in force.
    pub when: Option<usize>,
    /// Whether it can match the empty string, and is allowed to.
    pub may_be_empty: bool,
    /// Whether it is the first character of a `fallback`, which loses to every other rule.
    pub is_fallback: bool,
    /// Its rank by inheritance: greatest for a mode's own rule. The greater wins a tie.
    pub depth: usize,
    /// The first of the rules that were written as one, and differ in `modes` and `depth` alone.
    pub copy_of: Option<RuleId>,
    /// The names of the groups to find in its lexemes.
    pub groups: Vec<String>,
}

impl Rule {
    /// A `#[regex]` in the first mode, with no arguments.
    pub fn new(name: impl Into<String>, matcher: Matcher) -> Self {
        Self {
            name: name.into(),
            matcher,
            is_token: false,
            priority: DEFAULT_PRIORITY,
            modes: vec![0],
            followed_by: None,
            not_followed_by: None,
            look_behind: Vec::new(),
            except: Vec::new(),
            and: Vec::new(),
            when: None,
            may_be_empty: false,
            is_fallback: false,
            depth: 0,
            copy_of: None,
            groups: Vec::new(),
        }
    }

    /// The matcher as a pattern.
    pub fn pattern(&self, utf8: bool) -> Pattern {
        match &self.matcher {
            Matcher::Literal(literal) => literal.to_pattern(utf8),
            Matcher::Pattern(pattern) => pattern.clone(),
        }
    }

    /// The patterns given as arguments.
    pub fn conditions(&self) -> impl Iterator<Item = &Pattern> {
        let contexts = [self.followed_by.as_slice(), self.not_followed_by.as_slice()];
        let mut conditions: Vec<&Pattern> = Vec::new();
        for patterns in [contexts[0], contexts[1], &self.except, &self.and] {
            conditions.extend(patterns);
        }
        conditions.into_iter()
    }

    /// Whether anything but its own pattern has a say in what it matches.
    pub fn is_restricted(&self) -> bool {
        self.conditions().next().is_some() || !self.look_behind.is_empty()
    }

    /// Whether its pattern is lazy, and grows until the text after it is right.
    pub fn is_lazy_with_context(&self) -> bool {
        matches!(&self.matcher, Matcher::Pattern(pattern) if pattern.is_lazy())
            && (self.followed_by.is_some() || self.not_followed_by.is_some())
    }

    /// What decides between rules before their order does. The greater wins.
    pub fn strength(&self) -> (bool, usize, usize, bool) {
        (!self.is_fallback, self.priority, self.depth, self.is_token)
    }
}

/// Which mode to scan in, by the character before the lexeme.
#[derive(Clone, Debug)]
pub struct LookBehind {
    /// The classes of characters that the rules tell apart. The automaton has an alphabet of its own.
    pub alphabet: Alphabet,
    /// For each declared mode: itself, for where nothing precedes, and then a mode for each class.
    pub modes: Vec<Vec<usize>>,
}

/// All the rules of a lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order of declaration.
    pub rules: Vec<Rule>,
    /// The names of the modes, `Initial` first. Those that `look_behind` adds come last.
    pub modes: Vec<String>,
    /// Set by [`add_modes`](crate::construct::look_behind::add_modes), if a rule looks behind.
    pub look_behind: Option<LookBehind>,
    /// Whether the input is `str`, read by character, or bytes.
    pub utf8: bool,
    /// Whether a tie that only the order of declaration breaks is a problem.
    pub deny_ties: bool,
    /// Whether a rule that never wins is accepted.
    pub allow_unreachable: bool,
    /// The most states allowed before minimising. The other limits scale with it.
    pub state_limit: usize,
}

impl Grammar {
    /// A grammar over `str` with one mode and the default options.
    pub fn new(rules: Vec<Rule>) -> Self {
        Self {
            rules,
            modes: vec!["Initial".to_owned()],
            look_behind: None,
            utf8: true,
            deny_ties: false,
            allow_unreachable: false,
            state_limit: DEFAULT_STATE_LIMIT,
        }
    }

    /// How many of the modes a lexer can be in.
    pub fn declared_modes(&self) -> usize {
        self.look_behind.as_ref().map_or(self.modes.len(), |it| it.modes.len())
    }

    /// Every rule's id.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    /// The rule that `id` is a copy of, or else itself.
    pub(crate) fn original(&self, id: RuleId) -> RuleId {
        self.rules[id.0].copy_of.unwrap_or(id)
    }

    /// The condition of a rule. The end of a context pattern has none.
    pub fn when(&self, id: RuleId) -> Option<usize> {
        self.rules.get(id.0)?.when
    }

    /// A key by which the rule that wins a tie sorts first.
    pub fn rank(&self, id: RuleId) -> impl Ord + use<> {
        (std::cmp::Reverse(self.rules.get(id.0).map(Rule::strength)), id)
    }
}
