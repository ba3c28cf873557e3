//! The report's section "Paths": how each mode reads each rule, and why not in a quicker way.
//!
//! Nothing here goes by a rule's spelling. Sample lexemes are put to what was generated, so each
//! exception comes with a text that shows it.

use super::lexemes::{Lexeme, lexemes};
use super::{Backend, labels, quick, unhashed};
use crate::compile::Automaton;
use crate::construct::dfa::StateId;
use crate::construct::sample::quote;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::plan::front::{ByteSet, Front};
use crate::plan::runs::Run;
use crate::support::sort;

/// A lexeme that leaves the front before more ASCII characters than this is not counted as the front's.
const MOST_FOLLOWERS: u32 = 64;

/// A list of names goes on to another line past this many bytes.
const WIDTH: usize = 90;

/// What was generated for an automaton.
pub struct Paths {
    /// How the states are run.
    pub backend: Backend,
    /// By mode: the bytes that are passed over.
    pub blanks: Vec<Run>,
    /// The fronts, in the runtime's order. A report is given only those that the iterator uses.
    pub fronts: Vec<Front>,
    /// By state: whether it has state code.
    pub in_code: Vec<bool>,
}

/// The ways to read a lexeme, quickest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Blank,
    Front,
    StateCode,
    Tables,
}

/// Rules under a heading, each with a note that may be empty.
#[derive(PartialEq)]
struct Listing {
    heading: &'static str,
    rules: Vec<(String, String)>,
}

impl Paths {
    /// The lines of the section.
    pub(super) fn describe(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<String> {
        // Modes that have the same listing share it.
        let mut listings: Vec<(Vec<&str>, Listing)> = Vec::new();
        let mut advice: Vec<String> = Vec::new();
        for number in 0..grammar.declared_modes() {
            let front: Option<&Front> = self.fronts.iter().find(|it| it.modes.contains(&number));
            let mode = Mode { paths: self, grammar, automaton, number, front };
            for listing in mode.listings(&mut advice) {
                match listings.iter_mut().find(|(_, other)| *other == listing) {
                    Some((modes, _)) => modes.push(&grammar.modes[number]),
                    None => listings.push((vec![&grammar.modes[number]], listing)),
                }
            }
        }
        let mut lines: Vec<String> = Vec::new();
        for (modes, Listing { heading, rules }) in listings {
            lines.push(format!("in {}, {heading}:", modes.join(" and ")));
            write_rules(&rules, &mut lines);
        }
        let mut keywords: Vec<(String, String)> = Vec::new();
        for (rule, reason) in unhashed::keywords(grammar, automaton) {
            keywords.push((labels::rule(grammar, rule), reason));
        }
        if !keywords.is_empty() {
            lines.push("keywords that are not hashed, and so add states:".to_owned());
            write_rules(&keywords, &mut lines);
        }
        if !advice.is_empty() {
            lines.push("for more speed:".to_owned());
            lines.extend(advice.iter().map(|line| format!("  {line}")));
        }
        lines
    }
}

/// Rules that have the same note share its lines.
fn write_rules(rules: &[(String, String)], lines: &mut Vec<String>) {
    let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
    for (name, note) in rules {
        match groups.iter_mut().find(|group| group.0 == note) {
            Some((_, names)) if names.contains(&name.as_str()) => {}
            Some((_, names)) => names.push(name),
            None => groups.push((note, vec![name])),
        }
    }
    sort::by_key(&mut groups, |group| !group.0.is_empty());
    for (note, names) in groups {
        let mut line: String = format!("  {}", names[0]);
        for name in &names[1..] {
            line.push(',');
            if line.len() + name.len() > WIDTH {
                lines.push(std::mem::replace(&mut line, " ".to_owned()));
            }
            line += &format!(" {name}");
        }
        lines.push(if note.is_empty() { line } else { format!("{line}: {note}") });
    }
}

/// One declared mode.
struct Mode<'a> {
    paths: &'a Paths,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    number: usize,
    front: Option<&'a Front>,
}

impl Mode<'_> {
    fn listings(&self, advice: &mut Vec<String>) -> Vec<Listing> {
        let mut by_rule: Vec<Vec<Lexeme>> = Vec::new();
        by_rule.resize_with(self.grammar.rules.len(), Vec::new);
        for lexeme in lexemes(self.grammar, self.automaton, self.number) {
            by_rule[lexeme.rule.0].push(lexeme);
        }
        let mut by_way: [Vec<(String, String)>; 4] = Default::default();
        for lexemes in by_rule.iter().filter(|lexemes| !lexemes.is_empty()) {
            let (way, note): (Way, String) = self.judge(lexemes);
            by_way[way as usize].push((labels::rule(self.grammar, lexemes[0].rule), note));
            advice.extend(self.advice(way, lexemes).filter(|line| !advice.contains(line)));
        }
        let mut listings: Vec<Listing> = Vec::new();
        for (way, rules) in
            [Way::Blank, Way::Front, Way::StateCode, Way::Tables].into_iter().zip(by_way)
        {
            if !rules.is_empty() {
                listings.push(Listing { heading: self.heading(way), rules });
            }
        }
        listings
    }

    fn heading(&self, way: Way) -> &'static str {
        match way {
            Way::Blank => "passed over as blanks",
            Way::Front => "64 bytes at a time, the quickest path",
            Way::StateCode if self.front.is_none() => {
                "a character at a time (the quickest path is for modes with many names and spaces)"
            }
            Way::StateCode => "a character at a time",
            Way::Tables if self.paths.backend == Backend::TableByChoice => {
                "from tables, which is several times slower, as asked"
            }
            Way::Tables => {
                "from tables, which is several times slower, past the limit on state code"
            }
        }
    }

    /// The way that reads one lexeme, and the bytes before which a slower one does.
    fn way_of(&self, lexeme: &Lexeme) -> (Way, ByteSet) {
        let (dfa, none) = (&self.automaton.dfa, ByteSet::default());
        if self.paths.backend == Backend::TableByChoice {
            return (Way::Tables, none);
        }
        let is_blank = |&point: &u32| {
            let blank: Option<&Run> = self.paths.blanks.get(self.number);
            (point < 0x80 || !self.grammar.utf8)
                && blank.is_some_and(|it| it.members[point as usize])
        };
        if !lexeme.text.is_empty() && lexeme.text.iter().all(is_blank) {
            return (Way::Blank, none);
        }
        let verdict = self
            .front
            .and_then(|front| quick::verdict(front, &self.automaton.alphabet, &lexeme.text));
        // Of the rules that can win on one text, the front knows only the one that does at the end of the input.
        let is_winner = |&end: &StateId| {
            dfa.accept(end).before(dfa.classes).first().is_some_and(|best| best.rule == lexeme.rule)
        };
        if let Some(simple) = verdict.filter(|it| it.followers.ascii.count_ones() <= MOST_FOLLOWERS)
        {
            if lexeme.states.last().is_none_or(is_winner)
                && !self.grammar.rules[lexeme.rule.0].is_fallback
            {
                return (Way::Front, simple.followers);
            }
        }
        let lacks_code = |&state: &StateId| {
            !self.paths.in_code[state.index()]
                && (dfa.accept(state).certain().is_none() || !dfa.successors(state).is_empty())
        };
        let is_by_size: bool =
            self.paths.backend == Backend::TableBySize && lexeme.states.is_empty();
        (
            if is_by_size || lexeme.states.iter().any(lacks_code) {
                Way::Tables
            } else {
                Way::StateCode
            },
            none,
        )
    }

    /// The way that reads a rule with these lexemes, and a note of its exceptions or its reason.
    fn judge(&self, lexemes: &[Lexeme]) -> (Way, String) {
        let ways: Vec<(Way, ByteSet)> = lexemes.iter().map(|lexeme| self.way_of(lexeme)).collect();
        let mut best: Way = ways.iter().map(|it| it.0).min().unwrap_or(Way::Tables);
        if best == Way::Front && !is_mostly_quick(lexemes, &ways) {
            best = Way::StateCode;
        }
        let (mut followers, mut slower): (ByteSet, Option<&[u32]>) = Default::default();
        for (lexeme, &(way, next)) in lexemes.iter().zip(&ways) {
            (followers.ascii, followers.high) =
                (followers.ascii | next.ascii, followers.high | next.high);
            let is_plainer = |other: &[u32]| awkwardness(&lexeme.text) < awkwardness(other);
            if way > best && slower.is_none_or(is_plainer) {
                slower = Some(&lexeme.text);
            }
        }
        let mut notes: Vec<String> = Vec::new();
        let slower: Option<String> = slower.map(|text| quote(text, self.grammar.utf8));
        if best == Way::StateCode {
            notes.extend(self.front.map(|front| self.why_slow(front, lexemes).to_owned()));
            notes.extend(slower.map(|text| {
                format!("texts such as {text} are read from tables, past the limit on state code")
            }));
        } else {
            notes.extend(slower.map(|text| format!("not texts such as {text}")));
            notes.extend(
                (!followers.is_empty()).then(|| format!("not before {}", bytes(followers))),
            );
        }
        (best, notes.join("; "))
    }

    /// Why the front of this mode does not read a rule.
    fn why_slow(&self, front: &Front, lexemes: &[Lexeme]) -> &'static str {
        let rule: &Rule = &self.grammar.rules[lexemes[0].rule.0];
        let typical: &Lexeme = lexemes.iter().find(|it| it.loops()).unwrap_or(&lexemes[0]);
        if rule.is_fallback {
            "a fallback searches for where another rule can start"
        } else if lexemes[0].text.is_empty() {
            "it matches the empty text"
        } else if rule.when.is_some() {
            "it has `when`"
        } else if rule.followed_by.is_some()
            || rule.not_followed_by.is_some()
            || !rule.look_behind.is_empty()
        {
            "it has context"
        } else if quick::is_one_piece(front, &self.automaton.alphabet, &typical.text) {
            "its first character does not tell it from other rules"
        } else {
            "not cut out as one word, number, operator or plain string"
        }
    }

    /// What would take a rule off this way, if that is likely to matter.
    fn advice(&self, way: Way, lexemes: &[Lexeme]) -> Option<String> {
        let id: RuleId = lexemes[0].rule;
        let (rule, name): (&Rule, String) =
            (&self.grammar.rules[id.0], labels::rule(self.grammar, id));
        let is_name: bool = lexemes.iter().any(|it| it.starts_like_a_name(self.automaton));
        Some(match way {
            Way::Tables if self.paths.backend == Backend::TableByChoice => {
                "remove `backend = \"table\"`".to_owned()
            }
            Way::Tables => {
                "use fewer states: replace a large count with `+` and `max_len`".to_owned()
            }
            Way::StateCode if is_name && (rule.when.is_some() || rule.is_restricted()) => format!(
                "{name} makes the words that it matches slow: test what surrounds them in the parser"
            ),
            Way::StateCode if is_name && self.front.is_some() && !rule.is_fallback => format!(
                "match {name} and the rules that start like it with one rule, and tell them apart in its callback"
            ),
            _ => return None,
        })
    }
}

/// A rule for strings whose opener alone is a lexeme of it, or whose empty string is an operator, has
/// a few lexemes on the front. It counts as the front's only if one that goes round a loop is too.
fn is_mostly_quick(lexemes: &[Lexeme], ways: &[(Way, ByteSet)]) -> bool {
    let (mut loops, mut loops_quickly): (bool, bool) = (false, false);
    for (lexeme, &(way, _)) in lexemes.iter().zip(ways) {
        let has_loop: bool = lexeme.loops();
        loops |= has_loop;
        loops_quickly |= has_loop && way <= Way::Front;
    }
    loops_quickly || !loops
}

/// A key by which short texts of printable ASCII come first.
fn awkwardness(text: &[u32]) -> (usize, usize) {
    (text.iter().filter(|point| !(0x20..0x7F).contains(*point)).count(), text.len())
}

/// A set of bytes in words, with its ASCII members as a pattern would write them.
fn bytes(set: ByteSet) -> String {
    let mut parts: Vec<String> = Vec::new();
    if set.ascii != 0 {
        parts.push(labels::ascii(&|byte| set.has(byte)));
    }
    if set.high != 0 {
        parts.push("some characters past ASCII".to_owned());
    }
    parts.join(" or ")
}
