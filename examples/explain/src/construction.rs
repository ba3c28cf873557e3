//! The three routes from patterns to a DFA, each with its working.

use std::str::FromStr;

use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::construct::dfa::{Accept, Dfa};
use lexgen_automata::construct::positions::{Fragment, Leaf, Position, Positions};
use lexgen_automata::construct::{minimize, subset};
use lexgen_automata::grammar::RuleId;
use lexgen_automata::pattern::{Node, Pattern};
use lexgen_automata::reference::derivatives::{self, Expression};
use lexgen_automata::reference::table_filling;
use lexgen_automata::reference::thompson::{Nfa, State};
use lexgen_automata::support::budget::{Budget, Exceeded};

use crate::notation::{self, header, table};
use crate::rules::too_large;

/// More would be unreadable, and slow to minimise by table filling.
const STATE_LIMIT: usize = 500;

#[derive(Clone, Copy, Default)]
pub enum Construction {
    #[default]
    Followpos,
    Thompson,
    Derivatives,
}

impl FromStr for Construction {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "followpos" => Ok(Self::Followpos),
            "thompson" => Ok(Self::Thompson),
            "derivatives" => Ok(Self::Derivatives),
            _ => Err("the constructions are followpos, thompson and derivatives"),
        }
    }
}

pub struct Built {
    /// The sections that lead up to the DFA.
    pub working: Vec<String>,
    pub dfa: Dfa,
    /// The positions of each live state, on the route that has them.
    pub positions: Vec<String>,
}

impl Construction {
    pub fn build(self, patterns: &[Pattern], alphabet: &Alphabet) -> Result<Built, String> {
        let budget = &mut Budget::new(STATE_LIMIT);
        let built = match self {
            Self::Followpos => by_followpos(patterns, alphabet, budget),
            Self::Thompson => by_thompson(patterns, alphabet, budget),
            Self::Derivatives => {
                let rules: Vec<Expression> = patterns.iter().map(Expression::new).collect();
                let dfa = derivatives::to_dfa(&rules, alphabet, budget);
                dfa.map(|dfa| Built { working: Vec::new(), dfa, positions: Vec::new() })
            }
        };
        built.map_err(|exceeded| match exceeded {
            Exceeded::States(limit) => too_large(&format!("more than {limit} states")),
            _ => too_large("too much work on this route"),
        })
    }

    pub fn minimize(self, dfa: &Dfa) -> Dfa {
        match self {
            Self::Followpos => minimize::minimize(dfa),
            Self::Thompson | Self::Derivatives => table_filling::minimize(dfa),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Followpos => "DFA, from followpos",
            Self::Thompson => "DFA, by the subset construction",
            Self::Derivatives => "DFA, by derivatives",
        }
    }

    pub fn minimizer(self) -> &'static str {
        match self {
            Self::Followpos => "Hopcroft's refinement",
            Self::Thompson | Self::Derivatives => "table filling",
        }
    }
}

fn by_followpos(
    patterns: &[Pattern],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    let mut positions = Positions::new(alphabet, budget);
    let (mut nodes, mut leaves) = (Vec::new(), Vec::new());
    let mut see = |node: &Pattern, fragment: &Fragment| {
        let text = notation::pattern(alphabet, node);
        if matches!(node.node(), Node::Set(_) | Node::Look(_)) {
            leaves.push(text.clone());
        }
        nodes.push((text, fragment.clone()));
    };
    let fragments: Vec<Fragment> = (patterns.iter())
        .map(|pattern| positions.add_observed(pattern, &mut see))
        .collect::<Result<_, _>>()?;
    // The end markers come last, so that the other positions are numbered without gaps.
    let mut root = Fragment { nullable: false, firstpos: Vec::new(), lastpos: Vec::new() };
    for (rule, fragment) in fragments.into_iter().enumerate() {
        let end = positions.leaf(Leaf::End(RuleId(rule)));
        root.or(positions.concat(fragment, end)?);
    }
    nodes.push(("all, with end markers".to_owned(), root.clone()));

    let set = |set: &[Position]| position_set(set, leaves.len());
    let mut attributes = vec![header(&["node", "nullable", "firstpos", "lastpos"])];
    for (text, Fragment { nullable, firstpos, lastpos }) in nodes {
        attributes.push(vec![text, nullable.to_string(), set(&firstpos), set(&lastpos)]);
    }
    let mut followpos = vec![header(&["position", "matches", "followpos"])];
    for (at, leaf) in leaves.iter().enumerate() {
        followpos.push(vec![(at + 1).to_string(), leaf.clone(), set(&positions.followpos[at])]);
    }
    let working = vec![
        table("Positions (#N is the end marker of rule N)", &followpos),
        table("Syntax tree, children first", &attributes),
    ];
    let subsets = subset::construct(&mut positions, &[root.firstpos]);
    let positions = subsets.keys.iter().map(|key| set(&key.positions)).collect();
    Ok(Built { working, dfa: first_rule_wins(subsets.dfa?), positions })
}

/// Positions counted from 1. Those from `markers` on are end markers.
fn position_set(positions: &[Position], markers: usize) -> String {
    let mut sorted: Vec<usize> = positions.iter().map(|&position| position as usize).collect();
    sorted.sort_unstable();
    sorted.dedup();
    let name = |position: usize| match position.checked_sub(markers) {
        Some(rule) => format!("#{}", rule + 1),
        None => (position + 1).to_string(),
    };
    format!("{{{}}}", sorted.into_iter().map(name).collect::<Vec<_>>().join(","))
}

fn first_rule_wins(mut dfa: Dfa) -> Dfa {
    for accept in &mut dfa.accept {
        let firsts = accept.lists().iter().map(|list| Vec::from_iter(list.first().copied()));
        *accept = Accept::by_next(firsts.collect());
    }
    dfa
}

fn by_thompson(
    patterns: &[Pattern],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    let nfa = Nfa::new(patterns);
    let mut rows = vec![header(&["state", "on", "goes to"])];
    // The NFA is built from the end, and reads better from the start.
    let number = |state: &usize| (nfa.states.len() - state).to_string();
    for (at, state) in nfa.states.iter().enumerate().rev() {
        let (on, to) = match state {
            State::Read(set, next) => (notation::set(alphabet, set), number(next)),
            State::Assert(look, next) => (format!("<{look:?}>"), number(next)),
            State::Fork(targets) => {
                ("ε".to_owned(), targets.iter().map(number).collect::<Vec<_>>().join(", "))
            }
            State::Match(rule) => (String::new(), format!("accept rule {}", rule.0 + 1)),
        };
        rows.push(vec![number(&at), on, to]);
    }
    let working = vec![table(&format!("Thompson's NFA, from state {}", number(&nfa.start)), &rows)];
    Ok(Built { working, dfa: nfa.to_dfa(alphabet, budget)?, positions: Vec::new() })
}
