//! Follows a lexer through a text, for `Token::trace`.
//!
//! The lexer runs as it always does, and calls a [`Tracer`] before it reads each lexeme. So the spans,
//! the modes and the results are its own. The tracer adds the rules that matched there.

// What is `pub` here, but for `Trace`, is reached through `__private` alone.
#![allow(missing_docs)]

mod contest;
mod rivals;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use self::contest::Contest;
pub use self::contest::TracedRule;
pub use self::rivals::Rivals;
use crate::__private::parts;
use crate::lexer::Lexer;
use crate::modes::Stack;
use crate::scan::BYTE_ORDER_MARK;
use crate::source::Span;
use crate::token::Lexgen;

/// How many characters of a lexeme are shown.
const LONGEST_SHOWN: usize = 60;

/// What a lexer did with a text, as returned by `Token::trace(text)` under `#[lexgen(explain)]`.
///
/// It displays each lexeme, skipped ones too, with its span, its mode and the rule that won. Under that
/// are the other rules that matched there, and why each lost. The wording may change.
///
/// ```
/// use lexgen_runtime::Lexgen;
///
/// #[derive(Lexgen)]
/// #[lexgen(explain)]
/// enum Token {
///     #[token("if")]
///     If,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// assert!(Token::trace("iffy").to_string().contains("shorter, 0..2 against 0..4"));
/// ```
#[derive(Clone)]
pub struct Trace(String);

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, so that `dbg!` shows a trace.
impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

pub struct TracedGrammar {
    pub modes: &'static [&'static str],
    pub rules: &'static [TracedRule],
    /// `None` if that automaton would have passed a limit.
    pub rivals: Option<Rivals>,
}

/// The lexer is about to read a lexeme.
#[derive(PartialEq)]
struct Step {
    start: usize,
    mode: usize,
    /// That of the mode stack. Two empty lexemes that each pop may differ in nothing else.
    depth: u32,
    contest: Contest,
}

pub struct Tracer {
    grammar: &'static TracedGrammar,
    /// Since the last token or error.
    steps: Vec<Step>,
    /// An error has come at the end of the text. The lexer takes no empty match after that.
    has_failed_at_end: bool,
    output: String,
}

impl Tracer {
    /// Lexes all the text with `next`, which is `Iterator::next` with calls of `before_lexeme`.
    pub fn run<'s, T: Lexgen<'s>>(
        grammar: &'static TracedGrammar,
        mut lexer: Lexer<'s, T>,
        next: impl Fn(&mut Lexer<'s, T>, &mut Self) -> Option<Result<T, T::Error>>,
        name_of: impl Fn(&T) -> &'static str,
    ) -> Trace {
        let mut tracer: Self =
            Self { grammar, steps: Vec::new(), has_failed_at_end: false, output: String::new() };
        if grammar.rivals.is_none() {
            tracer.output += "raise `state_limit` to see which rules matched\n";
        }
        while let Some(item) = next(&mut lexer, &mut tracer) {
            let result: String = match &item {
                Ok(token) => format!("token {}", name_of(token)),
                Err(error) => format!("error {error:?}"),
            };
            let is_at_end = |step: &Step| step.start == lexer.text().len();
            tracer.has_failed_at_end |= item.is_err() && tracer.steps.last().is_some_and(is_at_end);
            tracer.write_steps(lexer.text(), Some((&result, lexer.span())));
        }
        tracer.write_steps(lexer.text(), None);
        Trace(tracer.output)
    }

    pub fn before_lexeme<'s, T: Lexgen<'s>>(&mut self, lexer: &mut Lexer<'s, T>) {
        let depth: u32 = lexer.modes.depth();
        let (cursor, text, mode, extras) = parts(lexer);
        // A lexer with `preceded_by` has several entries to its automaton for one mode.
        let entry = T::__TABLES.entry_at(mode, cursor, text, cursor.end());
        let holds = |condition: u32| T::__when(extras, condition);
        self.add_step(text, cursor.end(), [mode, entry], depth, &holds);
    }

    fn add_step(
        &mut self,
        text: &[u8],
        start: usize,
        [mode, entry]: [usize; 2],
        depth: u32,
        holds: &dyn Fn(u32) -> bool,
    ) {
        let TracedGrammar { rules, rivals, .. } = self.grammar;
        let rivals: Option<&Rivals> = rivals.as_ref().filter(|_| !self.has_failed_at_end);
        let reaches = rivals.map(|rivals| rivals.reaches(text, start, entry, rules.len()));
        let contest = Contest::new(rules, &reaches.unwrap_or_default(), start, holds);
        let passes_mark: bool = start == 0
            && text.starts_with(BYTE_ORDER_MARK)
            && rivals.is_some()
            && !contest.has_winner;
        let step: Step = Step { start, mode, depth, contest };
        // The lexer sometimes stops to count lines, and then starts the same step again.
        if self.steps.last() != Some(&step) {
            self.steps.push(step);
        }
        if passes_mark {
            // It passes over a leading mark that no rule matches, and reads on in the same step.
            self.add_step(text, BYTE_ORDER_MARK.len(), [mode, entry], depth, holds);
        }
    }

    /// Writes the steps that led to a result with some span, or to the end of the text.
    fn write_steps(&mut self, text: &[u8], result: Option<(&str, Span)>) {
        let steps: Vec<Step> = core::mem::take(&mut self.steps);
        for (index, Step { start, mode, contest, .. }) in steps.iter().enumerate() {
            let (end, outcome): (usize, String) = match (steps.get(index + 1), &result) {
                (Some(next), Some((_, span))) if span.start <= *start && *start < next.start => {
                    (next.start, "kept for the next token".into())
                }
                (Some(next), _) => (next.start, "skipped".into()),
                (None, Some((what, span))) if span.start == *start => (span.end, (*what).into()),
                (None, Some((what, span))) => (span.end, format!("{what}, at {span:?}")),
                (None, None) => break,
            };
            let lexeme: String = match *start == text.len() && !contest.has_winner {
                true => "the end".into(),
                false => quote(text.get(*start..end).unwrap_or_default()),
            };
            let (mode, lines) = (self.grammar.modes[*mode], &contest.lines);
            self.output += &format!("{start}..{end} {lexeme} in {mode}: {outcome}\n{lines}");
        }
    }
}

/// The start of a text as a string literal, so that it takes one line and no character hides.
fn quote(text: &[u8]) -> String {
    match core::str::from_utf8(text) {
        Ok(text) => match text.char_indices().nth(LONGEST_SHOWN) {
            Some((cut, _)) => format!("{:?}...", &text[..cut]),
            None => format!("{text:?}"),
        },
        Err(_) if text.len() > LONGEST_SHOWN => {
            format!("b\"{}\"...", text[..LONGEST_SHOWN].escape_ascii())
        }
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
