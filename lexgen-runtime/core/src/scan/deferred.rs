//! Chooses the longest match where a lazy rule has its context tested at run time.
//!
//! The automaton accepts such a rule, as [`code::LAZY_END`], at the first end where its context holds,
//! and the scan stops there. Another rule may match further, so the lexeme is read again in passes.

use super::code;
use super::context::Undecided;
use super::driver::Driver;

/// One reading of a lexeme.
#[derive(Clone, Copy)]
pub enum Pass {
    /// From this entry, which has ordinary rules.
    Others(usize),
    /// For one lazy rule. `unrestricted` is its `entry` without `and` and `except`, and `context` is
    /// the entry of its `followed_by`.
    Lazy { code: u32, entry: usize, unrestricted: usize, context: usize },
}

/// A rule's code, and where the text that it leaves to the next step ends.
type Lexeme = (u32, usize);

type Choose = fn(&mut Driver<'_>, &[Pass], usize) -> Result<Option<Lexeme>, Undecided>;

/// What a lexer with such rules has in its tables.
pub struct Deferred {
    /// By mode, in order of rank.
    passes: &'static [&'static [Pass]],
    /// Called through a pointer, so that no other lexer links it.
    choose: Choose,
}

impl Deferred {
    pub const fn new(passes: &'static [&'static [Pass]]) -> Self {
        Self { passes, choose }
    }

    /// The lexeme at `from`, where a scan has stopped at the lazy `end`. [`code::DRIVER`] means that
    /// more text is needed.
    pub(super) fn lexeme(&self, driver: &mut Driver<'_>, from: usize, end: usize) -> Lexeme {
        let mode: usize = driver.tables.entry_at(driver.mode, driver.cursor, driver.text, from);
        match (self.choose)(driver, self.passes.get(mode).copied().unwrap_or_default(), from) {
            Ok(lexeme) => lexeme.unwrap_or((code::REJECTED, end)),
            Err(Undecided) => (code::DRIVER, from),
        }
    }
}

fn choose(
    driver: &mut Driver<'_>,
    passes: &[Pass],
    from: usize,
) -> Result<Option<Lexeme>, Undecided> {
    // With the end of its match, which takes in the context.
    let mut best: Option<(Lexeme, usize)> = None;
    for &pass in passes {
        let (Pass::Others(entry) | Pass::Lazy { entry, .. }) = pass;
        let Some(mut lexeme) = driver.pass(entry, from)? else { continue };
        let mut reach: usize = lexeme.1;
        if let Pass::Lazy { code, unrestricted, context, .. } = pass {
            // `and` and `except` judge the first match, and do not make it grow.
            if unrestricted != entry && driver.pass(unrestricted, from)? != Some(lexeme) {
                continue;
            }
            let Some(end) = driver.end_of_context(context, from, reach)? else { continue };
            (lexeme.0, reach) = (code, end);
        }
        if best.is_none_or(|(_, furthest)| reach > furthest) {
            best = Some((lexeme, reach));
        }
    }
    Ok(best.map(|(lexeme, _)| lexeme))
}
