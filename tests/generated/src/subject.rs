//! Runs a compiled lexer, whatever its type, and records what it yields.

use std::any::Any;
use std::fmt;
use std::io::Read;
use std::ops::Range;

use lexgen_runtime::__private::Path;
use lexgen_runtime::{Change, LexError, Lexeme, Lexer, Lexgen, StreamError};

/// A text, and how the lexer is to begin on it.
#[derive(Clone, Default)]
pub struct Input {
    pub text: Vec<u8>,
    pub mode: usize,
    pub start: usize,
}

impl Input {
    /// More items than a lexer can rightly yield, so that one which is stuck does not run for ever.
    pub fn most_items(&self) -> usize {
        8 * (self.text.len() + 1)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match std::str::from_utf8(&self.text) {
            Ok(text) => write!(f, "{text:?}")?,
            Err(_) => write!(f, "b\"{}\"", self.text.escape_ascii())?,
        }
        write!(f, " from byte {} in mode {}", self.start, self.mode)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The number of the variant, and the slice.
    Token(usize, Vec<u8>),
    /// [`LexError::Unterminated`], which only the runtime can construct.
    Unterminated(&'static str),
    Error(LexError),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub outcome: Outcome,
    pub span: Range<usize>,
}

impl Item {
    pub fn new(token: Result<usize, LexError>, slice: &[u8], span: Range<usize>) -> Self {
        let outcome = match token {
            Ok(number) => Outcome::Token(number, slice.to_vec()),
            Err(LexError::Unterminated { rule, .. }) => Outcome::Unterminated(rule.as_str()),
            Err(error) => Outcome::Error(error),
        };
        Self { outcome, span }
    }
}

/// An item, and what an editor keeps with it.
pub struct Entry {
    pub item: Item,
    pub state: State,
    pub examined: usize,
}

/// The state of a lexer, whatever its type.
pub struct State {
    value: Box<dyn Any>,
    equals: fn(&dyn Any, &dyn Any) -> bool,
}

impl State {
    fn new<S: Any + PartialEq>(value: S) -> Self {
        Self { value: Box::new(value), equals: |a, b| a.downcast_ref::<S>() == b.downcast_ref() }
    }
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(&*self.value, &*other.value)
    }
}

/// A token enum whose variants are told apart by number.
pub trait Numbered {
    /// The mode that the grammar says to start in.
    const START: usize;
    /// The line and column that it says the text starts at.
    const FIRST_LOCATION: Option<[usize; 2]>;

    fn number(&self) -> usize;
}

/// What can be asked of a push lexer.
pub enum Request<'a> {
    Feed(&'a [u8]),
    Finish,
    Next,
}

pub type Tokens<'a> = Box<dyn FnMut() -> Option<Item> + 'a>;
pub type Entries<'a> = Box<dyn FnMut() -> Option<Entry> + 'a>;
pub type Pushed = Box<dyn FnMut(Request) -> Result<Option<Item>, StreamError>>;
/// Makes an edit, and gives every token after it.
pub type Edited = Box<dyn FnMut(Range<usize>, &[u8]) -> (Change, Vec<Held>)>;
pub type Held = (Result<usize, LexError>, Range<usize>);
pub type Streamed<'a> = Box<dyn FnMut() -> Result<Option<Item>, StreamError> + 'a>;

/// The ways to start one compiled lexer. The streams take a mode.
pub struct Subject {
    pub whole: for<'a> fn(&'a Input) -> Tokens<'a>,
    /// Takes this many items one by one, and then the others at once. Those are tokens first, errors after.
    pub at_once: fn(&Input, usize, Path) -> Vec<Held>,
    pub partial: for<'a> fn(&'a Input) -> Tokens<'a>,
    /// Goes on after an entry, which may be from another text.
    pub resume: for<'a> fn(&'a Input, Option<&Entry>) -> Entries<'a>,
    /// The work of lexing a whole text, beyond one pass over it.
    pub steps: fn(&Input) -> u64,
    pub push: fn(usize) -> Pushed,
    pub stream: for<'a> fn(&'a mut dyn Read, usize) -> Streamed<'a>,
}

/// One grammar on both back ends.
pub struct Compiled {
    pub seed: u64,
    pub code: Subject,
    pub table: Subject,
    /// Makes a `Document` of a text, unless the tokens borrow.
    pub document: Option<fn(&[u8]) -> Edited>,
    /// Gives the trace of a text, if one of the enums has `explain`.
    pub trace: Option<fn(&[u8]) -> String>,
}

impl Compiled {
    pub fn back_ends(&self) -> [(&'static str, &Subject); 2] {
        [("state code", &self.code), ("table", &self.table)]
    }
}

/// Sets a mode with `set`, unless the lexer should be in it from the start.
pub(crate) fn enter<'s, T: Lexgen<'s> + Numbered>(mode: usize, set: impl FnOnce(T::Mode)) {
    if mode != T::START {
        set(T::__MODES[mode]);
    }
}

pub(crate) fn tokens<'s, T>(lexer: Lexer<'s, T>, input: &Input) -> Tokens<'s>
where
    T: Lexgen<'s, Error = LexError> + Numbered + 's,
{
    let mut lexer = if input.start == 0 { lexer } else { lexer.starting_at(input.start) };
    enter::<T>(input.mode, |mode| lexer.set_mode(mode));
    Box::new(move || next_item(&mut lexer))
}

pub(crate) fn at_once<'s, T>(
    lexer: Lexer<'s, T>,
    input: &Input,
    taken: usize,
    path: Path,
) -> Vec<Held>
where
    T: Lexgen<'s, Error = LexError> + Numbered,
{
    let mut lexer = if input.start == 0 { lexer } else { lexer.starting_at(input.start) };
    enter::<T>(input.mode, |mode| lexer.set_mode(mode));
    assert_eq!(lexer.by_ref().take(taken).count(), taken);
    let mut tokens = lexgen_runtime::Tokens::new();
    path.append(&mut lexer, &mut tokens);
    let errors = tokens.errors().iter().map(|error| (Err(error.error), error.span.clone()));
    tokens.spanned().map(|(token, span)| (Ok(token.number()), span)).chain(errors).collect()
}

pub(crate) fn entries<'s, T>(
    mut lexer: Lexer<'s, T>,
    input: &Input,
    last: Option<&Entry>,
) -> Entries<'s>
where
    T: Lexgen<'s, Error = LexError, Extras: Any + Clone + PartialEq, __Stack: Any + PartialEq>,
    T: Numbered + 's,
{
    enter::<T>(input.mode, |mode| lexer.set_mode(mode));
    if let Some(Entry { item, state, .. }) = last {
        lexer = lexer.resuming(item.span.end, state.value.downcast_ref().unwrap());
    }
    Box::new(move || {
        let item = next_item(&mut lexer)?;
        Some(Entry { item, state: State::new(lexer.state()), examined: lexer.examined() })
    })
}

pub(crate) fn number<T: Numbered>(token: &Result<T, LexError>) -> Result<usize, LexError> {
    token.as_ref().map(T::number).map_err(|error| *error)
}

fn next_item<'s, T>(lexer: &mut Lexer<'s, T>) -> Option<Item>
where
    T: Lexgen<'s, Error = LexError> + Numbered,
{
    let token = number(&lexer.next()?);
    Some(Item::new(token, lexer.slice().as_ref(), lexer.span()))
}

pub(crate) fn steps<'s, T: Lexgen<'s>>(mut lexer: Lexer<'s, T>, input: &Input) -> u64 {
    lexer.set_mode(T::__MODES[input.mode]);
    while lexer.next().is_some() {}
    lexgen_runtime::__private::steps(&lexer)
}

pub(crate) fn item<'s, T>(lexeme: Option<Lexeme<'s, T>>) -> Option<Item>
where
    T: Lexgen<'s, Error = LexError> + Numbered,
{
    let lexeme = lexeme?;
    let token = number(&lexeme.token);
    let span = lexeme.span.start as usize..lexeme.span.end as usize;
    Some(Item::new(token, lexeme.text.as_ref(), span))
}
