//! A token enum as plain data. The build script includes this module too.

mod control;
mod families;
mod features;
pub mod grouped;
mod lower;
pub mod patterns;
mod realistic;
mod rust;

use fastrand::Rng;
use lexgen_automata::problem::ProblemKind;

#[derive(Clone, Debug, PartialEq)]
pub enum Trigger {
    Token(Vec<u8>),
    Regex(String),
    Fallback,
    Eof,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Skip,
    More,
    /// Yields the unit variant with this number.
    Unit(usize),
    /// Yields the variant with this number, which holds the slice.
    Slice(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Exact,
    Ignore,
    IgnoreAscii,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

/// The functions of the same names in `callbacks`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    RejectOdd,
    SkipOdd,
    BumpAscii,
    BumpToBlank,
    RejectByFarByte,
    UnbumpAscii,
    UnbumpAll,
    KeepOdd,
    WithInner,
    RejectByLocation,
    RejectByInnerLocation,
    Count,
    /// The runtime's `skip`.
    Skip,
    /// `|_| Skip`.
    SkipByClosure,
    /// A function that is named `skip` too.
    CountAndSkip,
}

/// A bit for each count, from 0 to 3, at which a rule is in force.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition(u8);

impl Condition {
    pub fn holds(self, count: u8) -> bool {
        self.0 >> count & 1 == 1
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub trigger: Trigger,
    pub effect: Effect,
    pub case: Case,
    pub priority: Option<usize>,
    /// Those that it is declared in, unless it has `mode(*)`.
    pub modes: Vec<usize>,
    pub in_every_mode: bool,
    pub when: Option<Condition>,
    pub change: Option<Change>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub preceded_by: Option<String>,
    pub not_preceded_by: Option<String>,
    pub except: Option<String>,
    pub and: Option<String>,
    pub max_len: Option<usize>,
    pub truncate: Option<usize>,
    pub callback: Option<Callback>,
    /// The names of the groups that fill fields. Finding them counts towards the limits.
    pub groups: Vec<String>,
}

impl Rule {
    fn new(trigger: Trigger) -> Self {
        Self {
            trigger,
            effect: Effect::Unit(0),
            case: Case::Exact,
            priority: None,
            modes: vec![0],
            in_every_mode: false,
            when: None,
            change: None,
            followed_by: None,
            not_followed_by: None,
            preceded_by: None,
            not_preceded_by: None,
            except: None,
            and: None,
            max_len: None,
            truncate: None,
            callback: None,
            groups: Vec::new(),
        }
    }

    fn token(text: impl Into<Vec<u8>>) -> Self {
        Self::new(Trigger::Token(text.into()))
    }

    pub fn regex(pattern: impl Into<String>) -> Self {
        Self::new(Trigger::Regex(pattern.into()))
    }

    fn skip(pattern: impl Into<String>) -> Self {
        Self { effect: Effect::Skip, ..Self::regex(pattern) }
    }

    pub fn variant(&self) -> Option<usize> {
        match self.effect {
            Effect::Unit(variant) | Effect::Slice(variant) => Some(variant),
            Effect::Skip | Effect::More => None,
        }
    }

    /// The text of a token that ignores case by Unicode's rules.
    pub fn unicode_folded_text(&self) -> Option<&str> {
        let Trigger::Token(bytes) = &self.trigger else { return None };
        std::str::from_utf8(bytes).ok().filter(|text| self.case == Case::Ignore && !text.is_ascii())
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order of declaration, with the `#[eof]` rules last.
    pub rules: Vec<Rule>,
    pub bytes: bool,
    pub modes: usize,
    /// By mode: those that it inherits from.
    pub parents: Vec<Vec<usize>>,
    /// The mode that lexing starts in.
    pub start: usize,
    /// What `ignore` on the enum says. A rule's `case` is still the one that holds for it.
    pub default_case: Case,
    /// What `located_at` is given, if it is called.
    pub first_location: Option<[usize; 2]>,
    /// Whether the extras are a count, for conditions to depend on.
    pub has_count: bool,
    /// Whether `on_token` raises it.
    pub counts_tokens: bool,
    pub allow_unreachable: bool,
}

impl Grammar {
    /// A grammar that the derive accepts.
    pub fn random(seed: u64) -> Self {
        let mut grammar = Self::draft(seed);
        grammar.remove_refused(|_| true);
        grammar
    }

    /// The name of the kind of rule set that `seed` gives.
    pub fn family(seed: u64) -> &'static str {
        families::ALL[seed as usize % families::ALL.len()].0
    }

    /// A grammar that the derive may refuse.
    pub fn draft(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        // By seed rather than by chance, so that a short range of seeds has every combination.
        let (_, family) = families::ALL[seed as usize % families::ALL.len()];
        let round = seed / families::ALL.len() as u64;
        let bytes = (seed + round) % 3 == 2;
        let mut rules = family(&mut rng, bytes);
        if seed % (5 * families::ALL.len() as u64) == 0 {
            rules.splice(..0, families::crowd(&mut rng));
        }
        let modes =
            if round % 2 == 1 { patterns::pick(&mut rng, &[1, 2, 2, 3, 3, 4, 4]) } else { 1 };
        if round % 2 == 1 {
            features::add_actions(&mut rng, &mut rules, modes, bytes);
        }
        let mut grammar = Self {
            rules,
            bytes,
            modes,
            parents: vec![Vec::new(); modes],
            start: 0,
            first_location: None,
            default_case: Case::Exact,
            has_count: false,
            counts_tokens: false,
            allow_unreachable: rng.usize(..4) == 0,
        };
        if round % 4 != 0 {
            control::add(&mut rng, &mut grammar);
        }
        if round > 0 && !grammar.is_crowded() && patterns::one_in(&mut rng, 3) {
            features::add_look_behind(&mut rng, &mut grammar.rules, bytes);
        }
        if grammar.uses_locations() && rng.bool() {
            grammar.first_location = Some([rng.usize(1..50), rng.usize(1..50)]);
        }
        features::declare(&mut rng, &mut grammar.rules);
        grammar
    }

    /// Whether it has hundreds of keywords. They stay within the limit on states only while they are
    /// hashed, so such a grammar gets nothing that would stop that.
    pub fn is_crowded(&self) -> bool {
        self.rules.len() > 100
    }

    /// Whether some token holds its text.
    pub fn borrows(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.effect, Effect::Slice(_)))
    }

    /// Whether some token depends on its line or column, or on where a mode was opened.
    pub fn uses_locations(&self) -> bool {
        let users = [Callback::RejectByLocation, Callback::RejectByInnerLocation].map(Some);
        self.rules.iter().any(|rule| users.contains(&rule.callback))
    }

    /// If `mode` has `rule`: how many of its ancestors' rules that one beats in a tie.
    pub fn depth(&self, rule: &Rule, mode: usize) -> Option<usize> {
        let lineage = self.lineage(mode).into_iter();
        let lenders = lineage.skip_while(|mode| !rule.in_every_mode && !rule.modes.contains(mode));
        lenders.count().checked_sub(1)
    }

    /// The mode, and then the lineage of each parent. A mode that is in several has its last place.
    fn lineage(&self, mode: usize) -> Vec<usize> {
        let mut lineage = vec![mode];
        for ancestor in self.parents[mode].iter().flat_map(|&parent| self.lineage(parent)) {
            lineage.retain(|&listed| listed != ancestor);
            lineage.push(ancestor);
        }
        lineage
    }

    /// Removes rules until none has a problem of a kind that `matters`.
    pub fn remove_refused(&mut self, matters: impl Fn(&ProblemKind) -> bool) {
        while let Err(problems) = self.compile() {
            let Some(problem) = problems.iter().rfind(|problem| matters(&problem.kind)) else {
                return;
            };
            self.rules.remove(self.origins()[problem.rule.0]);
        }
    }
}
