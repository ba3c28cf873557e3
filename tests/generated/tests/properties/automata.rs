//! Many more grammars than rustc has time for, checked by walking their automata.

use lexgen_automata::Automaton;
use lexgen_automata::construct::dfa::{Candidate, StateId};
use lexgen_automata::construct::rules::Split;
use lexgen_automata::grammar::{LookBehind, RuleId};
use lexgen_automata::pattern::look::Neighbor;
use lexgen_automata::problem::ProblemKind;
use lexgen_generated::grammar::Grammar;
use lexgen_generated::inputs::Sampler;
use lexgen_generated::oracle::{Match, Rules, Setting};
use lexgen_generated::subject::Input;

fn seeds() -> std::ops::Range<u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = setting("LEXGEN_SEED", 0);
    first..first + setting("LEXGEN_AUTOMATA", 240)
}

/// An automaton on a text. Positions count characters.
struct Walk<'a> {
    automaton: &'a Automaton,
    /// By rule of the automaton: its index in the grammar, if it is in force.
    in_force: Vec<Option<usize>>,
    text: &'a [u8],
    points: Vec<u32>,
    /// By position, the end included: the byte offset, and the column of what comes next.
    offsets: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(grammar: &Grammar, automaton: &'a Automaton, text: &'a [u8], count: u8) -> Self {
        let holds = |&index: &usize| grammar.rules[index].when.is_none_or(|when| when.holds(count));
        let in_force =
            grammar.origins().into_iter().map(|index| Some(index).filter(holds)).collect();
        let alphabet = &automaton.alphabet;
        let (mut offsets, points): (Vec<usize>, Vec<u32>) = match alphabet.is_utf8() {
            true => {
                let characters = std::str::from_utf8(text).unwrap().char_indices();
                characters.map(|(at, c)| (at, u32::from(c))).unzip()
            }
            false => text.iter().map(|&byte| u32::from(byte)).enumerate().unzip(),
        };
        offsets.push(text.len());
        let classes = points.iter().map(|&point| alphabet.class_of(point));
        let columns = classes.chain([alphabet.len()]).collect();
        Self { automaton, in_force, text, points, offsets, columns }
    }

    /// The candidates at each position from `from`, for as long as `entry` is alive.
    fn run(&self, entry: usize, from: usize) -> Vec<(usize, &'a [Candidate])> {
        let dfa = &self.automaton.dfa;
        let behind = if from == 0 { Neighbor::Edge } else { Neighbor::of(self.points[from - 1]) };
        let mut state = dfa.entries[entry][behind as usize];
        let mut steps = Vec::new();
        while state != StateId::DEAD {
            let (at, column) = (from + steps.len(), self.columns[from + steps.len()]);
            steps.push((at, dfa.accept(state).before(column)));
            state = dfa.row(state).get(column).copied().unwrap_or(StateId::DEAD);
        }
        steps
    }

    /// The copy of `mode` that has the rules which the character before `from` leaves in force.
    fn entry(&self, mode: usize, from: usize) -> usize {
        let Some(LookBehind { alphabet, modes }) = &self.automaton.look_behind else { return mode };
        let before = &self.text[..self.offsets[from]];
        let point = match before.utf8_chunks().last() {
            _ if !alphabet.is_utf8() => before.last().map(|&byte| u32::from(byte)),
            Some(chunk) if chunk.invalid().is_empty() => {
                chunk.valid().chars().last().map(u32::from)
            }
            _ => None,
        };
        modes[mode][point.map_or(0, |point| 1 + alphabet.class_of(point))]
    }

    fn holds(&self, rule: RuleId) -> bool {
        self.in_force.get(rule.0).is_none_or(Option::is_some)
    }

    /// The best candidate in force whose guard does not match at `at`.
    fn best(&self, candidates: &[Candidate], at: usize) -> Option<Candidate> {
        let mut in_force = candidates.iter().copied().filter(|c| self.holds(c.rule));
        in_force.find(|c| c.text_guard().is_none_or(|guard| self.ends(guard, at).is_empty()))
    }

    fn ends(&self, entry: usize, from: usize) -> Vec<usize> {
        let steps = self.run(entry, from).into_iter();
        steps.filter_map(|(at, candidates)| self.best(candidates, at).map(|_| at)).collect()
    }

    /// The winner, or else the offset where no rule could go on.
    fn longest(&self, mode: usize, from: usize) -> Result<Match, usize> {
        let Automaton { splits, keywords, .. } = self.automaton;
        let steps = self.run(self.entry(mode, from), from);
        let accept =
            steps.iter().rev().find_map(|&(at, list)| Some((self.best(list, at)?.rule, at)));
        let (rule, last) = accept.ok_or(self.offsets[steps.last().map_or(from, |step| step.0)])?;
        let end = self.offsets[match splits[rule.0] {
            None => last,
            Some(Split::Tail(len)) => last - len,
            Some(Split::Head(len)) => from + len,
            Some(Split::Search { head }) => {
                let fits = |&end: &usize| self.ends(head + 1, end).contains(&last);
                self.ends(head, from).into_iter().rfind(fits).unwrap()
            }
        }];
        let lexeme = &self.text[self.offsets[from]..end];
        let keyword =
            keywords.iter().filter(|set| set.host == rule).flat_map(|set| set.all()).find(|k| {
                k.literal.bytes == lexeme
                    || k.literal.folds && k.literal.bytes.eq_ignore_ascii_case(lexeme)
            });
        let keyword = keyword.map(|keyword| keyword.rule).filter(|&rule| self.holds(rule));
        let rule = self.in_force[keyword.unwrap_or(rule).0].unwrap();
        Ok(Match { rule, end, context_end: self.offsets[last] })
    }
}

fn inputs(grammar: &Grammar, seed: u64) -> Vec<Input> {
    let mut sampler = Sampler::new(grammar, seed);
    let inputs = std::iter::repeat_with(|| [sampler.input(3), sampler.jumble(10)]).flatten();
    inputs.filter(|input| input.text.len() <= 40).take(25).collect()
}

#[test]
fn an_automaton_picks_the_oracles_winner_at_every_offset() {
    for seed in seeds() {
        let grammar = Grammar::random(seed);
        let (automaton, rules) = (grammar.compile().unwrap(), Rules::new(&grammar));
        for (input, count) in inputs(&grammar, seed).into_iter().zip((0..4).cycle()) {
            let walk = Walk::new(&grammar, &automaton, &input.text, count);
            let setting = Setting { mode: input.mode, count };
            for (position, &from) in walk.offsets.iter().enumerate() {
                let found = walk.longest(input.mode, position);
                let expected = rules.longest(&input.text, from, setting, &mut 0).ok_or_else(|| {
                    let reaches = rules.reaches(&input.text, from, setting);
                    let least = reaches.iter().filter(|r| r.exact).map(|r| r.end).max();
                    let most = reaches.iter().map(|reach| reach.end).max();
                    // The walk goes on for rules that are not in force.
                    let most = if grammar.has_count { Some(usize::MAX) } else { most };
                    found.err().unwrap_or(0).clamp(least.unwrap_or(from), most.unwrap_or(from))
                });
                assert_eq!(
                    found,
                    expected,
                    "seed {seed}\n{}at byte {from} of {input:?}",
                    grammar.to_rust("Token", false, false)
                );
            }
        }
    }
}

#[test]
fn a_rule_that_is_refused_as_useless_never_wins() {
    let is_useless = |kind: &ProblemKind| {
        matches!(kind, ProblemKind::Unreachable(_) | ProblemKind::MatchesNothing)
    };
    for seed in seeds() {
        let mut grammar = Grammar { allow_unreachable: false, ..Grammar::draft(seed) };
        grammar.remove_refused(|kind| !is_useless(kind));
        let Err(problems) = grammar.compile() else { continue };
        let (rules, origins) = (Rules::new(&grammar), grammar.origins());
        for (input, count) in inputs(&grammar, seed).into_iter().zip((0..4).cycle()) {
            let setting = Setting { mode: input.mode, count };
            for from in (0..input.text.len()).filter(|&at| rules.is_boundary(&input.text, at)) {
                let winner = rules.longest(&input.text, from, setting, &mut 0).map(|m| m.rule);
                let refusal =
                    problems.iter().find(|problem| Some(origins[problem.rule.0]) == winner);
                assert_eq!(
                    refusal,
                    None,
                    "seed {seed}\n{}at byte {from} of {input:?}",
                    grammar.to_rust("Token", false, false)
                );
            }
        }
    }
}
