//! The sections that every route shares.

use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::construct::dfa::{Dfa, StateId};
use lexgen_automata::construct::sample::quote;
use lexgen_automata::explain::labels::{self, counted};
use lexgen_automata::pattern::look::Neighbor;
use lexgen_automata::plan::tables::FourArrays;
use lexgen_automata::reference::equivalence::counter_example;

use crate::notation::{header, table};
use crate::rules::Rules;

pub fn rules(rules: &Rules) -> String {
    let rows = rules.grammar.rule_ids().map(|rule| {
        let note = match rules.patterns[rule.0].shortest() {
            0 => "(can be empty, which the derive refuses)",
            _ => "",
        };
        vec![(rule.0 + 1).to_string(), labels::rule(&rules.grammar, rule), note.to_owned()]
    });
    table("Rules", &rows.collect::<Vec<_>>())
}

fn class_label(alphabet: &Alphabet, class: usize) -> String {
    labels::classes(alphabet, &|other| other == class)
}

pub fn classes(alphabet: &Alphabet) -> String {
    let row = |class: usize| vec![class.to_string(), class_label(alphabet, class)];
    table("Character classes", &(0..alphabet.len()).map(row).collect::<Vec<_>>())
}

/// The transition table, without the classes that lead nowhere. `positions` may be empty.
pub fn dfa(title: &str, rules: &Rules, dfa: &Dfa, positions: &[String]) -> String {
    let is_used = |class: &usize| dfa.states().any(|state| dfa.row(state)[*class] != StateId::DEAD);
    let classes: Vec<usize> = (0..dfa.classes).filter(is_used).collect();
    let mut rows = vec![header(&["state"])];
    rows[0].extend(positions.first().map(|_| "positions".to_owned()));
    rows[0].extend(classes.iter().map(|&class| class_label(&rules.alphabet, class)));
    rows[0].push("accepts".to_owned());
    for state in dfa.states() {
        let mut row = vec![state.0.to_string()];
        if dfa.entries[0].contains(&state) {
            row[0] += format!(" start {}", labels::start(&dfa.entries[0], state)).trim_end();
        }
        row.extend(positions.get(state.index() - 1).cloned());
        row.extend(classes.iter().map(|&class| match dfa.row(state)[class] {
            StateId::DEAD => "-".to_owned(),
            target => target.0.to_string(),
        }));
        row.push(labels::accept(&rules.grammar, dfa.accept(state)));
        rows.push(row);
    }
    table(&format!("{title}: {}", counted(dfa.live_count(), "state", "states")), &rows)
}

pub fn four_arrays(dfa: &Dfa) -> String {
    let arrays = FourArrays::new(dfa);
    let row = |name: &str, values: &[u32]| {
        std::iter::once(name.to_owned()).chain(values.iter().map(u32::to_string)).collect()
    };
    let indices: Vec<u32> = (0..arrays.base.len().max(arrays.next.len()) as u32).collect();
    let rows = [
        row("index", &indices),
        row("default", &arrays.default),
        row("base", &arrays.base),
        row("next", &arrays.next),
        row("check", &arrays.check),
    ];
    let (cells, dense) = (arrays.cells(), dfa.live_count() * dfa.classes);
    table(&format!("Four arrays: {cells} cells, against {dense} in a dense table"), &rows)
        + "  State s goes to next[base[s] + class] if check is s there; else it asks default[s].\n"
}

/// `left` and `right` are the automata of the two rules, each alone.
pub fn equivalence(rules: &Rules, left: &Dfa, right: &Dfa) -> String {
    let Some(found) = counter_example(left, right, &rules.alphabet) else {
        return "Equivalence\n  equivalent: the two patterns match the same texts\n".to_owned();
    };
    let behind = match found.behind {
        Neighbor::Edge => "",
        Neighbor::LineFeed => r#" after "\n""#,
        Neighbor::Return => r#" after "\r""#,
        Neighbor::Word => r#" after "a""#,
        Neighbor::Other => r#" after " ""#,
    };
    let ahead = found.ahead.map(|point| format!(" before {}", quote(&[point], true)));
    format!(
        "Equivalence\n  not equivalent: only rule {} matches {}{behind}{}\n",
        if found.accepted[0].is_some() { 1 } else { 2 },
        quote(&found.text, true),
        ahead.unwrap_or_default(),
    )
}
