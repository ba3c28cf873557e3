//! A grammar as Rust source.

use super::{Callback, Case, Change, Effect, Grammar, Rule, Trigger};

impl Grammar {
    /// The enum, with the impl of `Numbered` that tells its variants apart.
    pub fn to_rust(&self, name: &str, table: bool, explain: bool) -> String {
        let mut options = vec!["allow(unreachable_modes, surprises)".to_owned()];
        options.extend(self.allow_unreachable.then(|| "allow(unreachable)".to_owned()));
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend(table.then(|| "backend = \"table\"".to_owned()));
        options.extend(self.has_count.then(|| "extras = u8".to_owned()));
        options.extend(self.counts_tokens.then(|| "on_token = |lex, _| count(lex)".to_owned()));
        options.extend((self.start != 0).then(|| format!("start = {}", mode_name(self.start))));
        options.extend((self.default_case != Case::Exact).then(|| ignore(self.default_case)));
        options.extend(explain.then(|| "explain".to_owned()));
        for mode in 1..self.modes {
            let parents = Vec::from_iter(self.parents[mode].iter().map(|&it| mode_name(it)));
            let colon = if parents.is_empty() { "" } else { ": " };
            options.push(format!("modes({}{colon}{})", mode_name(mode), parents.join(" + ")));
        }
        let (mut variants, mut numbers, mut lifetime) = (String::new(), String::new(), "");
        for (index, rule) in self.rules.iter().enumerate() {
            let arguments = arguments(rule, self.default_case).join(", ");
            let Some(number) = rule.variant() else {
                let key = if rule.effect == Effect::Skip { "skip" } else { "more" };
                options.push(format!("{key}({arguments})"));
                continue;
            };
            variants += &match rule.trigger {
                Trigger::Token(_) => format!("    #[token({arguments})]"),
                Trigger::Regex(_) => format!("    #[regex({arguments})]"),
                Trigger::Fallback => format!("    #[lexgen(fallback({arguments}))]"),
                Trigger::Eof => format!("    #[eof({arguments})]"),
            };
            if self.rules.get(index + 1).is_some_and(|next| next.effect == rule.effect) {
                continue;
            }
            let mut field = "";
            if rule.effect == Effect::Slice(number) {
                (field, lifetime) = (if self.bytes { "(&'s [u8])" } else { "(&'s str)" }, "<'s>");
            }
            variants += &format!(" V{number}{field},\n");
            numbers += &format!("Self::V{number} {{ .. }} => {number}, ");
        }
        let options: String = options.iter().map(|text| format!("#[lexgen({text})]\n")).collect();
        let Self { start, first_location, .. } = self;
        format!(
            "#[derive(Lexgen)]\n{options}enum {name}{lifetime} {{\n{variants}}}\n\
             impl{lifetime} Numbered for {name}{lifetime} {{ \
                 const START: usize = {start}; \
                 const FIRST_LOCATION: Option<[usize; 2]> = {first_location:?}; \
                 fn number(&self) -> usize {{ match *self {{ {numbers}}} }} \
             }}\n"
        )
    }
}

fn mode_name(mode: usize) -> &'static str {
    ["Initial", "Second", "Third", "Fourth"][mode]
}

fn ignore(case: Case) -> String {
    match case {
        Case::Exact => "ignore()".to_owned(),
        Case::Ignore => "ignore(case)".to_owned(),
        Case::IgnoreAscii => "ignore(ascii_case)".to_owned(),
    }
}

pub(super) fn arguments(rule: &Rule, default_case: Case) -> Vec<String> {
    let mut list = Vec::new();
    list.extend(match &rule.trigger {
        Trigger::Token(bytes) => Some(match std::str::from_utf8(bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        }),
        Trigger::Regex(text) => Some(format!("{text:?}")),
        Trigger::Fallback | Trigger::Eof => None,
    });
    list.extend(rule.callback.map(|callback| match callback {
        Callback::RejectOdd => "reject_odd".to_owned(),
        Callback::SkipOdd => "skip_odd".to_owned(),
        Callback::BumpAscii => "bump_ascii".to_owned(),
        Callback::BumpToBlank => "bump_to_blank".to_owned(),
        Callback::RejectByFarByte => "reject_by_far_byte".to_owned(),
        Callback::UnbumpAscii => "unbump_ascii".to_owned(),
        Callback::UnbumpAll => "unbump_all".to_owned(),
        Callback::KeepOdd => "keep_odd".to_owned(),
        Callback::WithInner => "with_inner".to_owned(),
        Callback::RejectByLocation => "reject_by_location".to_owned(),
        Callback::RejectByInnerLocation => "reject_by_inner_location".to_owned(),
        Callback::Count => "count".to_owned(),
        Callback::Skip => "lexgen_runtime::skip".to_owned(),
        Callback::SkipByClosure => "|_| lexgen_runtime::Skip".to_owned(),
        Callback::CountAndSkip => "skip".to_owned(),
    }));
    list.extend(rule.when.map(|when| format!("when = |count| ({}u8 >> *count) % 2 == 1", when.0)));
    let has_text = matches!(rule.trigger, Trigger::Token(_) | Trigger::Regex(_));
    list.extend((has_text && rule.case != default_case).then(|| ignore(rule.case)));
    let numbers =
        [("priority", rule.priority), ("max_len", rule.max_len), ("truncate", rule.truncate)];
    list.extend(numbers.iter().filter_map(|&(key, value)| Some(format!("{key} = {}", value?))));
    let patterns = [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("preceded_by", &rule.preceded_by),
        ("not_preceded_by", &rule.not_preceded_by),
        ("except", &rule.except),
        ("and", &rule.and),
    ];
    list.extend(
        patterns.iter().filter_map(|(key, text)| Some(format!("{key} = {:?}", text.as_ref()?))),
    );
    if rule.in_every_mode {
        list.push("mode(*)".to_owned());
    } else if rule.modes != [0] {
        list.extend(rule.modes.iter().map(|&mode| format!("mode = {}", mode_name(mode))));
    }
    list.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = {}", mode_name(mode)),
        Change::Pop => "pop".to_owned(),
        Change::Switch(mode) => format!("switch = {}", mode_name(mode)),
    }));
    list
}
