//! Prints the state code.

use lexgen_automata::runs::Run;

use super::layout::{Jump, Layout, ROOT};
use super::plan::{Move, Node, Note, Plan};
use crate::emit::codes::Codes;
use crate::emit::data::{byte_string, cells};

/// The text of `__lexgen_scan`, and how deep its blocks nest.
pub fn scan_function(plan: &Plan, layout: &Layout, codes: &Codes) -> (String, usize) {
    let mut writer = Writer { plan, layout, codes, text: String::new(), depth: 0, deepest: 0 };
    writer.region(&layout.top, &mut Writer::choose_start);
    let states = writer.text;
    let runs: String = plan.runs.iter().enumerate().map(run_constant).collect();
    let tabled = plan.nodes.iter().filter(|node| !node.endings.is_empty());
    let endings: String = tabled
        .map(|node| {
            format!("const ENDINGS_{}: __lexgen::Cells = {};", node.state.0, cells(&node.endings))
        })
        .collect();
    let dispatched = layout.units.iter().enumerate().filter(|(_, unit)| unit.entries.len() > 1);
    let entry_variables: String =
        dispatched.map(|(unit, _)| format!("let mut _entry_{unit};")).collect();
    // The underscores keep the locals clear of the constants that a user has in scope.
    let text = format!(
        "#[inline(always)]
        fn __lexgen_scan(_mode: __lexgen::usize, _cursor: &mut __lexgen::Cursor<'_>) -> __lexgen::u32 {{
            {runs} {endings}
            let _text = _cursor.window();
            let mut _pos = _cursor.position();
            'token: loop {{
                let _start = _pos;
                let (mut _last_code, mut _last_end) = (__lexgen::DRIVER, 0);
                {entry_variables}
                let _code = 'accept: {{
                    'driver: {{
                        'rewind: {{
                            if _pos >= _text.len() {{
                                if _cursor.is_complete() {{ break 'accept __lexgen::END; }}
                                break 'driver;
                            }}
                            {states}
                        }}
                        if _last_code != __lexgen::DRIVER && _cursor.may_rewind(_pos, _last_end) {{
                            _pos = _last_end;
                            break 'accept _last_code;
                        }}
                    }}
                    _pos = _start;
                    __lexgen::DRIVER
                }};
                _cursor.commit(_start, _pos);
                return _code;
            }}
        }}"
    );
    (text, writer.deepest)
}

fn run_constant((index, run): (usize, &Run)) -> String {
    let terms: Vec<(u8, u8, u8)> =
        run.terms.iter().map(|term| (term.fold, term.low, term.high)).collect();
    format!(
        "const RUN_{index}: __lexgen::Run<{}> = __lexgen::Run {{ terms: {terms:?}, inverted: {}, members: {} }};",
        terms.len(),
        run.inverted,
        byte_string(&run.members.map(u8::from)),
    )
}

struct Writer<'a> {
    plan: &'a Plan,
    layout: &'a Layout,
    codes: &'a Codes,
    text: String,
    depth: usize,
    deepest: usize,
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
    fn branch<T>(
        &mut self,
        subject: &str,
        groups: &[(T, Vec<usize>)],
        show: fn(usize) -> String,
        arm: &mut dyn FnMut(&mut Self, &T),
    ) {
        let Some(largest) = (0..groups.len()).max_by_key(|&at| groups[at].1.len()) else {
            return self.put("break 'driver;");
        };
        if groups.len() == 1 {
            return arm(self, &groups[0].0);
        }
        self.open(&format!("match {subject} {{"));
        for at in (0..groups.len()).filter(|&at| at != largest).chain([largest]) {
            let values = if at == largest { "_".to_owned() } else { pattern(&groups[at].1, show) };
            self.open(&format!("{values} => {{"));
            arm(self, &groups[at].0);
            self.close();
        }
        self.close();
    }

    fn label(&self, unit: usize) -> u32 {
        self.plan.nodes[self.layout.units[unit].entries[0]].state.0
    }

    /// Writes `head`, then each of `placed` after the block that jumps to it break out of.
    fn region(&mut self, placed: &[usize], head: &mut dyn FnMut(&mut Self)) {
        for &unit in placed.iter().rev() {
            self.open(&format!("'to_state_{}: {{", self.label(unit)));
        }
        head(self);
        for &unit in placed {
            self.close();
            self.unit(unit);
        }
    }

    fn unit(&mut self, index: usize) {
        let unit = &self.layout.units[index];
        let Some(body) = &unit.body else { return self.node(unit.entries[0]) };
        self.open(&format!("'state_{}: loop {{", self.label(index)));
        let state_of = |node: usize| vec![self.plan.nodes[node].state.index()];
        let entries: Vec<(usize, Vec<usize>)> =
            unit.entries.iter().map(|&node| (node, state_of(node))).collect();
        self.region(body, &mut |writer| {
            writer.branch(
                &format!("_entry_{index}"),
                &entries,
                show_number,
                &mut |writer, &node| writer.node(node),
            );
        });
        self.close();
    }

    fn jump(&mut self, source: usize, target: usize) {
        let jump = self.layout.jump(source, target);
        let (Jump::Continue(unit) | Jump::Enter(unit)) = jump;
        if self.layout.units[unit].entries.len() > 1 {
            self.put(&format!("_entry_{unit} = {};", self.plan.nodes[target].state.0));
        }
        match jump {
            Jump::Continue(_) => self.put(&format!("continue 'state_{};", self.label(unit))),
            Jump::Enter(_) if self.layout.units[unit].inline => self.unit(unit),
            Jump::Enter(_) => self.put(&format!("break 'to_state_{};", self.label(unit))),
        }
    }

    fn choose_start(&mut self) {
        let modes: Vec<(_, Vec<usize>)> =
            self.plan.starts.iter().enumerate().map(|(mode, s)| (s, vec![mode])).collect();
        self.branch("_mode", &modes, show_number, &mut |writer, starts| {
            writer.branch(
                "_cursor.behind(_text, _pos)",
                starts,
                show_number,
                &mut |writer, &start| {
                    writer.step(ROOT, start, "");
                },
            );
        });
    }

    fn node(&mut self, index: usize) {
        let node = &self.plan.nodes[index];
        if node.loops_over_accepts {
            self.put("_last_code = __lexgen::DRIVER;");
        }
        if let Some(run) = node.run {
            self.put(&format!("_pos = RUN_{run}.skip(_text, _pos);"));
        }
        self.open("if _pos >= _text.len() {");
        match node.at_end {
            // The rewind is by no bytes, but it checks that the input really ends here.
            Some(code) => {
                self.put(&format!("_last_code = {code}; _last_end = _pos; break 'rewind;"))
            }
            None => self.step(index, node.failure, ""),
        }
        self.close();

        // `None` stands for the characters of several bytes.
        let mut groups: Vec<(Option<Move>, Vec<usize>)> =
            node.bytes.iter().map(|(step, bytes)| (Some(*step), bytes.clone())).collect();
        let consumes = |step: Move| matches!(step, Move::Go(..) | Move::Finish(_));
        let alike = |group: &&mut (Option<Move>, Vec<usize>)| matches!(node.wide[..], [(step, _)] if !consumes(step) && group.0 == Some(step));
        match groups.iter_mut().find(alike) {
            Some(group) => group.1.extend(0x80..=0xFF),
            None if node.wide.is_empty() => {}
            None => groups.push((None, (0x80..=0xFF).collect())),
        }
        self.branch("_text[_pos]", &groups, show_byte, &mut |writer, step| match *step {
            Some(step) => writer.step(index, step, "_pos += 1;"),
            None => writer.wide(index, node),
        });
    }

    fn wide(&mut self, index: usize, node: &Node) {
        if let [(step, _)] = node.wide[..] {
            return self.step(index, step, "_pos += __lexgen::char_len(_text[_pos]);");
        }
        self.put("let (_class, _len) = __LEXGEN_TABLES.classes.wide(_text, _pos);");
        self.branch("_class", &node.wide, show_number, &mut |writer, &step| {
            let looping = node
                .wide
                .iter()
                .find(|group| group.0 == step && matches!(step, Move::Go(to, _) if to == index));
            let Some((_, classes)) = looping else {
                return writer.step(index, step, "_pos += _len;");
            };
            let mut members = vec![0; writer.plan.classes];
            classes.iter().for_each(|&class| members[class] = 1);
            let members = byte_string(&members);
            writer.step(
                index,
                step,
                &format!("_pos = __LEXGEN_TABLES.classes.wide_run(_text, _pos + _len, {members});"),
            );
        });
    }

    /// Writes a move. `consume` is the statement that passes the character.
    fn step(&mut self, source: usize, step: Move, consume: &str) {
        match step {
            Move::Go(target, note) => {
                match note {
                    Note::Nothing => {}
                    Note::Accept(code) => {
                        self.put(&format!("_last_code = {code}; _last_end = _pos;"))
                    }
                    Note::Unknown => self.put("_last_code = __lexgen::DRIVER;"),
                }
                self.put(consume);
                self.jump(source, target);
            }
            Move::Finish(code) => {
                self.put(consume);
                self.accept(code);
            }
            Move::FinishByTable => {
                let state = self.plan.nodes[source].state.0;
                self.put(&format!("{consume} break 'accept ENDINGS_{state}.get(_text[_pos - 1] as __lexgen::usize);"));
            }
            Move::Accept(code) => self.accept(code),
            Move::Rewind => self.put("break 'rewind;"),
            Move::Driver => self.put("break 'driver;"),
        }
    }

    fn accept(&mut self, code: u32) {
        match code == self.codes.skip() && !self.codes.keeps_text {
            true => self.put("continue 'token;"),
            false => self.put(&format!("break 'accept {code};")),
        }
    }
}

/// A pattern for sorted values, with ranges where they run on.
fn pattern(values: &[usize], show: fn(usize) -> String) -> String {
    let ranges = values.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
        [first, .., last] => format!("{}..={}", show(*first), show(*last)),
        _ => show(range[0]),
    });
    ranges.collect::<Vec<_>>().join(" | ")
}

fn show_number(value: usize) -> String {
    value.to_string()
}

fn show_byte(byte: usize) -> String {
    format!("b'{}'", (byte as u8).escape_ascii())
}
