//! The functions that find the groups of a match. They hold no user's tokens, so they are text.

use std::fmt::Write;

use lexgen_automata::Automaton;
use lexgen_automata::construct::groups::{Arm, GroupSearch, Offset, Pass, State, Tag, Target};
use lexgen_automata::plan::runs::Run;
use lexgen_automata::support::sort;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::data;
use crate::lower::Lowered;
use crate::spec::{Callback, Spec};

/// The name of the function for the rule that has `callback`.
pub fn search(callback: &Callback) -> Ident {
    format_ident!("__lexgen_groups_{}", callback.id)
}

/// A function for each rule that asks for groups. Without an automaton, they find none.
pub fn emit(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> TokenStream {
    let mut located: Vec<Option<&GroupSearch>> = vec![None; spec.rules.len()];
    if let Some(automaton) = automaton {
        for rule in lowered.grammar.rule_ids() {
            located[lowered.origin(rule)] = automaton.groups[rule.0].as_ref();
        }
    }
    let mut text = String::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        let Some(callback) = &rule.callback else { continue };
        let (name, count) = (search(callback), callback.group_names().len());
        if count == 0 {
            continue;
        }
        let body =
            located[index].map_or("__lexgen::None".to_owned(), |it| body(it, lowered.grammar.utf8));
        let _ = write!(
            text,
            "#[inline] fn {name}(_lexeme: __lexgen::groups::Lexeme<'_>)
                -> __lexgen::Option<[[__lexgen::usize; 2]; {count}]> {{ {body} }}"
        );
    }
    text.parse().unwrap_or_default()
}

fn body(GroupSearch { tags, pass }: &GroupSearch, utf8: bool) -> String {
    let mut groups = String::new();
    for ends in tags.chunks(2) {
        let _ = write!(groups, "[{}, {}],", offset(ends[0], utf8), offset(ends[1], utf8));
    }
    let count = tags.iter().filter(|tag| matches!(tag, Tag::Found(_))).count();
    let search = pass.as_ref().map_or(String::new(), |pass| Writer::second_pass(pass, count));
    format!("{search} __lexgen::Some([{groups}])")
}

/// An expression for where a tag is.
fn offset(tag: Tag, utf8: bool) -> String {
    match tag {
        Tag::FromStart(by) if by.ascii || !utf8 => format!("_lexeme.start + {}", by.characters),
        Tag::FromStart(by) => format!("_lexeme.after(_lexeme.start, {})", by.characters),
        Tag::FromEnd(by) if by.ascii || !utf8 => {
            format!("_lexeme.end.saturating_sub({})", by.characters)
        }
        Tag::FromEnd(by) => format!("_lexeme.before_end({})", by.characters),
        Tag::Found(index) => format!("_found[{index}]"),
    }
}

/// What cannot happen in a lexeme that matches.
const GIVE_UP: &str = "return __lexgen::None";

struct Writer<'a> {
    pass: &'a Pass,
    /// Those that the code mentions.
    registers: Vec<usize>,
}

impl Writer<'_> {
    /// Statements that define `_found`. Each state is tested for in turn, so an optimiser turns a
    /// step to a later state into a jump, and the code does not nest.
    fn second_pass(pass: &Pass, count: usize) -> String {
        let mut writer = Writer { pass, registers: Vec::new() };
        let starts = pass.starts.map(|start| start.map(|target| writer.go(target)));
        let start = by_neighbor("_lexeme.behind()", starts);
        let mut states = String::new();
        for (number, state) in pass.states.iter().enumerate() {
            states += &format!("if _state == {number} {{ {} }}", writer.state(state));
        }
        let found = match states.is_empty() {
            true => start,
            false => format!(
                "'found: {{
                    let mut _pos = _lexeme.start; let mut _state: __lexgen::u32;
                    {start}; loop {{ {states} }}
                }}"
            ),
        };
        sort::distinct(&mut writer.registers);
        let mut registers = String::new();
        for number in &writer.registers {
            registers += &format!("let mut _r{number} = __lexgen::groups::ABSENT;");
        }
        format!("{registers} let _found: [__lexgen::usize; {count}] = {found};")
    }

    fn state(&mut self, state: &State) -> String {
        let skip = state.run.as_ref().map_or(String::new(), |run| {
            let most = Run::new(run.most);
            let run = if most.is_vectorised() { most } else { Run::new(run.least) };
            let (terms, run) = (run.terms.len(), data::run(&run));
            format!(
                "const RUN: __lexgen::Run<{terms}> = {run};
                _pos = _lexeme.skip::<__LEXGEN_FAST, {terms}>(&RUN, _pos);"
            )
        });
        let ends = state.ends.map(|end| end.map(|result| self.go(Target::Finish(result))));
        let can_end = ends.iter().any(Option::is_some);
        let end = by_neighbor("_lexeme.ahead()?", ends);
        let Some((last, others)) = state.arms.split_last() else { return format!("{skip} {end}") };
        if others.is_empty() && !can_end {
            return format!("{skip} {}", self.arm(last));
        }
        let mut arms = String::new();
        for arm in others {
            let ranges: Vec<String> = arm.ranges.iter().map(|&range| pattern(range)).collect();
            let _ =
                write!(arms, "__lexgen::Some({}) => {{ {} }}", ranges.join(" | "), self.arm(arm));
        }
        let (read, last) = (if state.decodes { "point" } else { "byte" }, self.arm(last));
        format!(
            "{skip} match _lexeme.{read}(_pos) {{
                {arms} __lexgen::Some(_) => {{ {last} }} __lexgen::None => {{ {end} }}
            }}"
        )
    }

    fn arm(&mut self, Arm { edge, wide, .. }: &Arm) -> String {
        let (mut registers, mut values) = (String::new(), String::new());
        for &(register, source) in &self.pass.updates[edge.update] {
            registers += &self.value(Offset::Register(register), "");
            values += &self.value(source, "_pos");
        }
        let update =
            if values.is_empty() { values } else { format!("({registers}) = ({values});") };
        let advance = match edge.target {
            Target::Finish(_) => "",
            Target::State(_) if *wide => "_pos = _lexeme.after(_pos, 1);",
            Target::State(_) => "_pos += 1;",
        };
        format!("{update} {advance} {}", self.go(edge.target))
    }

    fn go(&mut self, target: Target) -> String {
        match target {
            Target::State(number) => format!("_state = {number}"),
            Target::Finish(result) => {
                let mut values = String::new();
                for &source in &self.pass.results[result] {
                    values += &self.value(source, "_lexeme.end");
                }
                let leave = if self.pass.states.is_empty() { "" } else { "break 'found" };
                format!("{leave} [{values}]")
            }
        }
    }

    /// An expression and a comma.
    fn value(&mut self, source: Offset, here: &str) -> String {
        let Offset::Register(number) = source else { return format!("{here},") };
        self.registers.push(number);
        format!("_r{number},")
    }
}

/// The expression for the neighbor `subject`, which is only read if that makes a difference.
fn by_neighbor(subject: &str, choices: [Option<String>; 5]) -> String {
    let Some(usual) = choices.iter().flatten().next_back() else { return GIVE_UP.to_owned() };
    let mut arms = String::new();
    for (kind, choice) in choices.iter().enumerate() {
        match choice {
            Some(choice) if choice != usual => arms += &format!("{kind} => {choice},"),
            _ => {}
        }
    }
    if arms.is_empty() {
        usual.clone()
    } else {
        format!("match {subject} {{ {arms} _ => {usual} }}")
    }
}

fn pattern((low, high): (u32, u32)) -> String {
    if low == high { format!("{low:#04X}") } else { format!("{low:#04X}..={high:#04X}") }
}
