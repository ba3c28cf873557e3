//! Prints the state code.
//!
//! Each entry is a function, and so is each outermost unit that several places jump to.
//! Small functions need few registers and optimise quickly. They call one another only
//! forward, along a graph with no cycles, so the stack is bounded even where calls are not jumps.

use lexgen_automata::construct::sample::Samples;
use lexgen_automata::plan::tables::{REJECTED, UNTERMINATED};

use super::{Scanner, is_conditional};
use crate::emit::codes::Codes;
use crate::emit::data::{cells, run, wide_run};
use crate::emit::names::{constant, note, shown};
use crate::emit::optimised::Goal;
use lexgen_automata::plan::states::layout::{Jump, Layout, ROOT};
use lexgen_automata::plan::states::{Branch, Cases, Ending, FirstStep, Move, Note, Plan, Test};

/// rustc tests ranges one after another, so a `match` with this many arms lists every value.
const ARMS_FOR_A_JUMP_TABLE: usize = 5;

/// A chain of states that has nested this deep goes on in a new function.
const DEPTH_FOR_A_FUNCTION: usize = 64;

const RESULT: &str = "(__lexgen::u32, __lexgen::usize)";

/// The functions and their constants, and how deep their blocks nest.
pub fn functions(
    scanner: Scanner,
    plan: &Plan,
    layout: &Layout,
    samples: &Samples,
    shares_run: Vec<bool>,
) -> (String, usize) {
    // The underscores keep the locals clear of the constants that a user has in scope.
    let parameters = format!(
        "_text: &[__lexgen::u8], mut _pos: __lexgen::usize, _cursor: &mut __lexgen::Cursor, _when: {}",
        scanner.when_type()
    );
    let mut writer = Writer {
        scanner,
        is_conditional: is_conditional(scanner.automaton),
        shares_run,
        samples,
        failures: Vec::new(),
        plan,
        layout,
        parameters: &parameters,
        text: String::new(),
        depth: 0,
        deepest: 0,
        pending: Vec::new(),
        is_called: vec![false; layout.units.len()],
    };
    writer.runs();
    for (index, set) in plan.wide_runs.iter().enumerate() {
        writer.put(&format!(
            "const __LEXGEN_WIDE_RUN_{index}: __lexgen::WideRun = {};",
            wide_run(set)
        ));
    }
    for (index, entry) in plan.entries.iter().enumerate() {
        // Or rustc would copy the small ones into each codegen unit that has a table of them.
        if scanner.goal != Goal::Size || plan.entries.contains(&FirstStep::OrMark(index)) {
            writer.put("#[inline(never)]");
        }
        writer.open(&format!("fn __lexgen_entry_{index}({parameters}) -> {RESULT} {{"));
        writer.put(&note(&first_bytes(scanner, plan, index)));
        writer.entry(entry);
        writer.close();
    }
    while let Some(unit) = writer.pending.pop() {
        writer.function(unit);
    }
    for (failure, name) in std::mem::take(&mut writer.failures) {
        writer.put(&format!("const {name}: __lexgen::u32 = __lexgen::FAILED + {failure};"));
    }
    // One copy of each, specialised to the sizes of these tables. As a constant, the classes are
    // linked without the rest.
    if writer.text.contains("__lexgen_class") {
        writer.put(&format!(
            "#[inline(never)]
            fn __lexgen_class(_text: &[__lexgen::u8], _pos: __lexgen::usize) -> {RESULT} {{
                const CLASSES: __lexgen::Classes = __LEXGEN_TABLES.classes;
                CLASSES.wide(_text, _pos)
            }}"
        ));
    }
    if writer.text.contains("__lexgen_guard") {
        writer.put(
            "#[inline(never)]
            fn __lexgen_guard(
                _text: &[__lexgen::u8], _pos: __lexgen::usize, _cursor: &mut __lexgen::Cursor, _entry: __lexgen::usize,
            ) -> __lexgen::Option<__lexgen::bool> {
                __lexgen::guard(&__LEXGEN_TABLES, _text, _cursor, _entry, _pos)
            }",
        );
    }
    (writer.text, writer.deepest)
}

/// Says which lexemes an entry reads, in the first mode that has it.
fn first_bytes(scanner: Scanner, plan: &Plan, entry: usize) -> String {
    let show = |byte: usize| match byte as u8 {
        graphic @ b'!'..=b'~' => char::from(graphic).to_string(),
        other => format!("<{other:02X}>"),
    };
    for (start, mode) in plan.starts.iter().zip(&scanner.grammar.modes) {
        if let Some((_, bytes)) = start.entries.iter().find(|group| group.0 == entry) {
            return format!("in {mode}, the first byte is {}", pattern(bytes, show, true));
        }
    }
    String::new()
}

struct Writer<'a> {
    scanner: Scanner<'a>,
    is_conditional: bool,
    samples: &'a Samples,
    /// By node: whether it calls a shared copy of its run.
    shares_run: Vec<bool>,
    /// The errors that name a rule and have been used, each with its constant.
    failures: Vec<(u32, String)>,
    plan: &'a Plan,
    layout: &'a Layout,
    parameters: &'a str,
    text: String,
    depth: usize,
    deepest: usize,
    /// The units that are called and not yet written.
    pending: Vec<usize>,
    is_called: Vec<bool>,
}

impl Writer<'_> {
    fn put(&mut self, code: &str) {
        self.text.push_str(code);
    }

    /// Writes `opening`, which ends with a brace.
    fn open(&mut self, opening: &str) {
        self.put(opening);
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
    }

    fn close(&mut self) {
        self.put("}");
        self.depth -= 1;
    }

    /// Writes a `match` whose last arm is the group with the most values.
    fn choose<T>(
        &mut self,
        subject: &str,
        groups: &Cases<T>,
        show: fn(usize) -> String,
        arm: &mut dyn FnMut(&mut Self, &T),
    ) {
        let Some(largest) = (0..groups.len()).max_by_key(|&at| groups[at].1.len()) else {
            return self.step(ROOT, &Move::Driver, "");
        };
        if groups.len() == 1 {
            return arm(self, &groups[0].0);
        }
        self.open(&format!("match {subject} {{"));
        let use_ranges = groups.len() < ARMS_FOR_A_JUMP_TABLE;
        for at in (0..groups.len()).filter(|&at| at != largest).chain([largest]) {
            let values = if at == largest {
                "_".to_owned()
            } else {
                pattern(&groups[at].1, show, use_ranges)
            };
            self.open(&format!("{values} => {{"));
            arm(self, &groups[at].0);
            self.close();
        }
        self.close();
    }

    fn code(&self, code: u32) -> String {
        self.scanner.codes.names.text(code)
    }

    /// Says which bytes of a mode are whole lexemes, and of which rules.
    fn singles(&self, mode: usize) -> String {
        let codes: &Codes = self.scanner.codes;
        let mut text = String::from("the byte is the whole lexeme");
        for (byte, &code) in (0..).zip(&self.plan.starts[mode].singles) {
            if let Some(code) = code.filter(|&code| code != codes.unexpected()) {
                text += &format!(", {} is {}", shown(&[byte], false), codes.names.meaning(code));
            }
        }
        text + ", and any other is unexpected"
    }

    /// Returns the code of a byte that is a whole lexeme. A read outside a table gives 0, so the table
    /// holds each code's difference from the unexpected one, and leaves out both ends that have none.
    fn finish_single(&mut self, mode: usize) {
        let unexpected: u32 = self.scanner.codes.unexpected();
        let mut differences: Vec<u32> = Vec::new();
        for code in &self.plan.starts[mode].singles {
            differences.push(code.map_or(0, |code| code ^ unexpected));
        }
        let first: usize = differences.iter().position(|&it| it != 0).unwrap_or(0);
        let last: usize = differences.iter().rposition(|&it| it != 0).unwrap_or(0);
        let (table, unexpected) = (cells(&differences[first..=last]), self.code(unexpected));
        self.put(&format!(
            "const CODES: __lexgen::Cells = {table};
            let _index = _text[_pos].wrapping_sub({first}) as __lexgen::usize;
            return (CODES.get(_index) ^ {unexpected}, _pos + 1);"
        ));
    }

    /// The constant for an error, given its code less the runtime's `FAILED`.
    fn failure(&mut self, failure: u32) -> String {
        let Some(number) = failure.checked_sub(UNTERMINATED) else {
            return format!(
                "__lexgen::{}",
                if failure == REJECTED { "REJECTED" } else { "UNEXPECTED" }
            );
        };
        let Scanner { grammar, tables, .. } = self.scanner;
        let rule: &str = &grammar.rules[tables.named[number as usize / 2].0].name;
        let name: String = constant("UNTERMINATED", failure, rule);
        if !self.failures.iter().any(|known| known.0 == failure) {
            self.failures.push((failure, name.clone()));
        }
        name
    }

    fn label(&self, unit: usize) -> u32 {
        self.plan.nodes[self.layout.units[unit].entries[0]].state.0
    }

    fn is_function(&self, unit: usize) -> bool {
        let unit = &self.layout.units[unit];
        unit.outermost && (!unit.inline || self.depth > DEPTH_FOR_A_FUNCTION)
    }

    /// A function for each run. It is specialised to its bytes once, and only then copied to each state.
    fn runs(&mut self) {
        const SIGNATURE: &str = "(_text: &[__lexgen::u8], _pos: __lexgen::usize)
            -> (__lexgen::usize, __lexgen::Option<__lexgen::u8>)";
        let plan: &Plan = self.plan;
        let mut is_shared: Vec<bool> = vec![false; plan.runs.len()];
        for (node, &shares) in plan.nodes.iter().zip(&self.shares_run) {
            if let (Some(run), true) = (node.run, shares) {
                is_shared[run] = true;
            }
        }
        for (index, set) in plan.runs.iter().enumerate() {
            let (terms, set) = (set.terms.len(), run(set));
            self.put(&format!(
                "#[inline] fn __lexgen_run_{index}{SIGNATURE} {{
                    const RUN: __lexgen::Run<{terms}> = {set};
                    RUN.skip::<__LEXGEN_FAST>(__lexgen::Window::new(_text), _pos)
                }}"
            ));
            if is_shared[index] {
                self.put(&format!(
                    "#[inline(never)] fn __lexgen_shared_run_{index}{SIGNATURE} {{ __lexgen_run_{index}(_text, _pos) }}"
                ));
            }
        }
    }

    fn entry(&mut self, entry: &FirstStep) {
        match entry {
            FirstStep::Branches(branches) => {
                self.put("let mut _last = (__lexgen::NO_ACCEPT, 0);");
                let behind = match self.scanner.automaton.look_behind {
                    Some(_) => {
                        "5 * __lexgen_preceding(_cursor, _text, _pos) + _cursor.behind(_text, _pos)"
                    }
                    None => "_cursor.behind(_text, _pos)",
                };
                self.choose(behind, branches, show_number, &mut |writer, branch| {
                    writer.branch(ROOT, branch)
                });
            }
            FirstStep::OrMark(other) => {
                let unexpected: String = self.code(self.scanner.codes.unexpected());
                self.put(&format!(
                    "if _pos != 0 {{ return __lexgen_entry_{other}(_text, _pos, _cursor, _when); }}
                    let _found = __lexgen_entry_{other}(_text, _pos, _cursor, _when);
                    _cursor.or_skip_mark(_text, _found, {unexpected})"
                ));
            }
        }
    }

    fn function(&mut self, index: usize) {
        let unit = &self.layout.units[index];
        let entry = if unit.entries.len() > 1 {
            format!("mut _entry_{index}: __lexgen::u32")
        } else {
            String::new()
        };
        let name: String = format!("__lexgen_state_{}", self.label(index));
        let signature = format!("({}, mut _last: {RESULT}, {entry}) -> {RESULT}", self.parameters);
        self.open(&format!("fn {name}{signature} {{"));
        if entry.is_empty() && self.ascii_shortcut(unit.entries[0]) {
            self.put(&format!("{name}_wide(_text, _pos, _cursor, _when, _last)"));
            self.close();
            self.open(&format!("#[inline(never)] fn {name}_wide{signature} {{"));
        }
        self.unit(index);
        self.close();
    }

    /// For a state that loops on some characters past ASCII, writes the usual case in which none comes.
    /// Those take a call, and a function with a call in its loop saves six registers first. Returns
    /// whether it wrote anything.
    fn ascii_shortcut(&mut self, index: usize) -> bool {
        let node = &self.plan.nodes[index];
        let ending =
            node.branches.iter().find(|group| matches!(group.0, Branch::Byte(Move::Accept(_))));
        let (Some(run), Some(_), Some((accept, bytes))) = (node.run, node.wide_run, ending) else {
            return false;
        };
        if node.loops_over_accepts || self.scanner.goal == Goal::Size {
            return false;
        }
        self.put(&format!("let _next; (_pos, _next) = __lexgen_run_{run}(_text, _pos);"));
        self.open(&format!(
            "if let __lexgen::Some({}) = _next {{",
            pattern(bytes, show_byte, true)
        ));
        self.branch(index, accept);
        self.close();
        true
    }

    fn unit(&mut self, index: usize) {
        let unit = &self.layout.units[index];
        let Some(body) = &unit.body else { return self.node(unit.entries[0]) };
        for inner in body.iter().filter(|&&inner| self.layout.units[inner].entries.len() > 1) {
            self.put(&format!("let mut _entry_{inner};"));
        }
        self.open(&format!("'state_{}: loop {{", self.label(index)));
        // Each unit of the body follows the block that a jump to it breaks out of.
        for &inner in body.iter().rev() {
            self.open(&format!("'to_state_{}: {{", self.label(inner)));
        }
        let entries = unit
            .entries
            .iter()
            .map(|&node| (node, vec![self.plan.nodes[node].state.index()]))
            .collect();
        self.choose(&format!("_entry_{index}"), &entries, show_number, &mut |writer, &node| {
            writer.node(node)
        });
        for &inner in body {
            self.close();
            self.unit(inner);
        }
        self.close();
    }

    fn jump(&mut self, from: usize, target: usize) {
        let jump = self.layout.jump(from, target);
        let (Jump::Continue(index) | Jump::Enter(index)) = jump;
        let (unit, label) = (&self.layout.units[index], self.label(index));
        let entry = (unit.entries.len() > 1).then(|| self.plan.nodes[target].state.0.to_string());
        let set_entry =
            entry.as_ref().map_or_else(String::new, |entry| format!("_entry_{index} = {entry};"));
        match jump {
            Jump::Continue(_) => self.put(&format!("{set_entry} continue 'state_{label};")),
            Jump::Enter(_) if self.is_function(index) => {
                self.put(&format!(
                    "return __lexgen_state_{label}(_text, _pos, _cursor, _when, _last, {});",
                    entry.unwrap_or_default()
                ));
                if !std::mem::replace(&mut self.is_called[index], true) {
                    self.pending.push(index);
                }
            }
            Jump::Enter(_) if unit.inline => self.unit(index),
            Jump::Enter(_) => self.put(&format!("{set_entry} break 'to_state_{label};")),
        }
    }

    fn node(&mut self, index: usize) {
        let node = &self.plan.nodes[index];
        let sample: String = shown(&self.samples.text(node.state), self.scanner.grammar.utf8);
        self.put(&note(&format!("state {} has read a text such as {sample}", node.state.0)));
        if node.loops_over_accepts {
            self.put("_last.0 = __lexgen::DRIVER;");
        }
        let subject = match node.run {
            Some(run) => {
                let shared: &str = if self.shares_run[index] { "shared_" } else { "" };
                self.put(&format!(
                    "let _next; (_pos, _next) = __lexgen_{shared}run_{run}(_text, _pos);"
                ));
                self.open("let __lexgen::Some(_next) = _next else {");
                "_next"
            }
            None => {
                self.open("if _pos >= _text.len() {");
                "_text[_pos]"
            }
        };
        self.end_of_text(&node.at_end);
        self.close();
        self.put(if node.run.is_some() { ";" } else { "" });
        self.choose(subject, &node.branches, show_byte, &mut |writer, branch| {
            writer.branch(index, branch)
        });
    }

    fn branch(&mut self, from: usize, branch: &Branch) {
        let groups = match branch {
            Branch::Byte(step) => return self.step(from, step, "_pos += 1;"),
            Branch::Wide(groups) => groups,
        };
        if let [(step, _)] = &groups[..] {
            return self.step(from, step, "_pos += __lexgen::char_len(_text[_pos]);");
        }
        if let Some(run) = self.plan.nodes.get(from).and_then(|node| node.wide_run) {
            self.put(&format!("let _end = __LEXGEN_WIDE_RUN_{run}.skip(_text, _pos);"));
            self.open("if _end > _pos {");
            self.step(from, &Move::Go(from, Note::Nothing), "_pos = _end;");
            self.close();
        }
        self.put("let (_class, _len) = __lexgen_class(_text, _pos);");
        self.choose("_class", groups, show_number, &mut |writer, step| {
            writer.step(from, step, "_pos += _len;")
        });
    }

    /// Writes a move that is made where the text ends, and stands only if the input does.
    fn end_of_text(&mut self, step: &Move) {
        let looks_ahead: bool = self.is_conditional;
        let code: String = match *step {
            Move::If(ref test, ref moves) => {
                return self.either(test, moves, &mut Self::end_of_text);
            }
            Move::Accept(ending) => {
                format!(
                    "return _cursor.at_end::<{looks_ahead}>({}, _pos);",
                    self.code(ending.code())
                )
            }
            Move::Fail(failure) => {
                format!("return _cursor.at_end::<{looks_ahead}>({}, _pos);", self.failure(failure))
            }
            Move::Rewind(failure) => {
                format!(
                    "return _cursor.rewind_at_end::<{looks_ahead}>(_pos, _last, {});",
                    self.failure(failure)
                )
            }
            _ => return self.step(ROOT, &Move::Driver, ""),
        };
        self.put(&code);
    }

    fn either(&mut self, test: &Test, moves: &[Move; 2], write: &mut dyn FnMut(&mut Self, &Move)) {
        let passes = match test {
            Test::When(ids) => {
                Vec::from_iter(ids.iter().map(|id| format!("_when({id})"))).join(" || ")
            }
            Test::Guard(entry) => {
                self.put(&format!(
                    "let __lexgen::Some(_forbidden) = __lexgen_guard(_text, _pos, _cursor, {entry}) else {{
                        return (__lexgen::DRIVER, _pos);
                    }};"
                ));
                "!_forbidden".to_owned()
            }
        };
        for (opening, step) in [format!("if {passes} {{"), "else {".to_owned()].iter().zip(moves) {
            self.open(opening);
            write(self, step);
            self.close();
        }
    }

    /// Writes a move. `consume` is the statement that passes the character.
    fn step(&mut self, from: usize, step: &Move, consume: &str) {
        match *step {
            Move::If(ref test, ref moves) => {
                self.either(test, moves, &mut |writer, step| writer.step(from, step, consume))
            }
            Move::Go(target, note) => {
                match note {
                    Note::Nothing => {}
                    Note::Accept(code) => {
                        self.put(&format!("_last = ({}, _pos);", self.code(code)))
                    }
                }
                self.put(consume);
                self.jump(from, target);
            }
            Move::Finish(ending) => {
                self.put(consume);
                self.step(from, &Move::Accept(ending), "");
            }
            Move::FinishSingle(mode) => {
                self.put(&note(&self.singles(mode)));
                self.finish_single(mode);
            }
            Move::Accept(Ending::Code(code)) => {
                self.put(&format!("return ({}, _pos);", self.code(code)))
            }
            Move::Accept(Ending::Keyword(set, _)) => {
                self.put(&format!("return __lexgen_keyword_{set}(_text, _cursor.start(), _pos);"));
            }
            Move::Rewind(failure) => {
                let failure: String = self.failure(failure);
                self.put(&format!("return _cursor.rewind(_pos, _last, {failure});"));
            }
            Move::Fail(failure) => {
                let failure: String = self.failure(failure);
                self.put(&format!("return ({failure}, _pos);"));
            }
            Move::Driver => self.put("return (__lexgen::DRIVER, _pos);"),
        }
    }
}

/// A pattern for sorted values, with ranges where they run on if `use_ranges`.
pub fn pattern(values: &[usize], show: fn(usize) -> String, use_ranges: bool) -> String {
    let ranges = values.chunk_by(|a, b| use_ranges && a + 1 == *b).map(|range| match range {
        [first, .., last] => format!("{}..={}", show(*first), show(*last)),
        _ => show(range[0]),
    });
    ranges.collect::<Vec<_>>().join(" | ")
}

fn show_number(value: usize) -> String {
    value.to_string()
}

pub fn show_byte(byte: usize) -> String {
    format!("b'{}'", (byte as u8).escape_ascii())
}
