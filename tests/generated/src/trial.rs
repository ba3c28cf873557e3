//! Holds one compiled grammar to the oracle.

use std::iter::from_fn;

use lexgen_runtime::__private::Path;

use crate::grammar::Grammar;
use crate::inputs::Sampler;
use crate::lexers::LEXERS;
use crate::oracle::{Reference, Rules};
use crate::subject::{Compiled, Input, Item, Outcome, Request, Subject};

pub struct Trial {
    pub compiled: &'static Compiled,
    pub grammar: Grammar,
    pub rules: Rules,
}

impl Trial {
    pub fn new(compiled: &'static Compiled) -> Self {
        let grammar = Grammar::random(compiled.seed);
        Self { compiled, rules: Rules::new(&grammar), grammar }
    }

    /// Every compiled grammar, with a source of inputs that `salt` makes differ from other tests'.
    pub fn all(salt: u64) -> impl Iterator<Item = (Self, Sampler)> {
        LEXERS.iter().map(Self::new).map(move |trial| {
            let sampler = Sampler::new(&trial.grammar, (trial.compiled.seed << 8) + salt);
            (trial, sampler)
        })
    }

    /// The items of `input`, once both back ends and the oracle have agreed on them.
    pub fn check(&self, input: &Input) -> Vec<Item> {
        let items = self.check_first(input, input.most_items());
        if items.len() < input.most_items() {
            self.check_at_once(input, &items);
        }
        items
    }

    /// Checks `append_to` on every path, from the start and from after a few items.
    fn check_at_once(&self, input: &Input, items: &[Item]) {
        let without_slice = |item: &Item| match item.outcome {
            Outcome::Token(number, _) => Item::new(Ok(number), &[], item.span.clone()),
            _ => item.clone(),
        };
        for taken in [0, items.len().min(1 + input.text.len() % 7)] {
            let mut expected: Vec<Item> = items[taken..].iter().map(without_slice).collect();
            expected.sort_by_key(|item| !matches!(item.outcome, Outcome::Token(..)));
            // The table back end has no front, so its paths are all alike.
            let on_tables = (taken > 0).then_some((&self.compiled.table, Path::Shuffle));
            let on_code = Path::available().iter().map(|&path| (&self.compiled.code, path));
            for (subject, path) in on_code.chain(on_tables) {
                let found = (subject.at_once)(input, taken, path).into_iter();
                let found = Vec::from_iter(found.map(|(token, span)| Item::new(token, &[], span)));
                self.compare(&found, &expected, input, &|| {
                    format!("at once by {path:?}, after {taken}")
                });
            }
        }
    }

    /// [`check`](Self::check), for no more than `count` items.
    pub fn check_first(&self, input: &Input, count: usize) -> Vec<Item> {
        let items = |subject: &Subject| from_fn((subject.whole)(input)).take(count).collect();
        let (code, table): (Vec<Item>, Vec<Item>) =
            (items(&self.compiled.code), items(&self.compiled.table));
        let mut reference = Reference::new(&self.grammar, &self.rules, input);
        let expected: Vec<Item> =
            (0..count).map_while(|at| reference.next(table.get(at))).collect();
        self.compare(&table, &expected, input, &|| "table".to_owned());
        self.compare(&code, &expected, input, &|| "state code".to_owned());
        expected
    }

    /// Checks both back ends on `input` cut at the offsets `cuts`. Before each piece is fed, up to
    /// `appetite` of the items that are ready are taken.
    pub fn check_pushed(&self, input: &Input, cuts: &[usize], appetite: usize, expected: &[Item]) {
        for (name, subject) in self.compiled.back_ends() {
            let mut pushed = (subject.push)(input.mode);
            let mut lexer = |request: Request| pushed(request).unwrap();
            let (mut items, mut fed) = (Vec::new(), 0);
            for &cut in cuts.iter().chain([&input.text.len()]) {
                lexer(Request::Feed(&input.text[fed..cut]));
                let most = appetite.min(expected.len() + 1);
                items.extend(from_fn(|| lexer(Request::Next)).take(most));
                fed = cut;
            }
            lexer(Request::Finish);
            items.extend(from_fn(|| lexer(Request::Next)).take(expected.len() + 1));
            let how = || format!("{name}, cut at {cuts:?}, taking {appetite} at a time");
            self.compare(&items, expected, input, &how);
        }
    }

    /// Panics, with all that it takes to repeat the failure, unless the items are the same.
    pub fn compare(
        &self,
        found: &[Item],
        expected: &[Item],
        input: &Input,
        how: &dyn Fn() -> String,
    ) {
        if found != expected {
            let at = (0..).find(|&at| found.get(at) != expected.get(at)).unwrap();
            panic!(
                "seed {}, {}\n{}input: {input:?}\nitem {at} is {:?}\nexpected  {:?}",
                self.compiled.seed,
                how(),
                self.grammar.to_rust("Token", false, false),
                found.get(at),
                expected.get(at),
            );
        }
    }
}
