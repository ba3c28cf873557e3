//! What is printed about the tokens: each one, or only their counts.

use std::cmp::Reverse;
use std::io::{self, Write};
use std::time::Instant;

use lexgen_runtime::Lexeme;

use crate::escape;
use crate::grammars::Grammar;

pub trait Output<T: Grammar> {
    fn token(&mut self, out: &mut impl Write, token: T, lexeme: &Lexeme<T>) -> io::Result<()>;

    /// Called once, with the size of the input.
    fn finish(self, out: &mut impl Write, bytes: u64) -> io::Result<()>;
}

/// A line for each token: its position, kind and text, separated by tabs.
pub struct Listing;

impl<T: Grammar> Output<T> for Listing {
    fn token(&mut self, out: &mut impl Write, token: T, lexeme: &Lexeme<T>) -> io::Result<()> {
        write!(out, "{}\t{token:?}\t", lexeme.location())?;
        escape::write_token(out, lexeme.text)?;
        out.write_all(b"\n")
    }

    fn finish(self, _: &mut impl Write, _: u64) -> io::Result<()> {
        Ok(())
    }
}

/// The count of each kind, and the speed from the first byte read to the last token.
pub struct Stats<T> {
    counts: [(u64, Option<T>); 256],
    began: Instant,
}

impl<T: Grammar> Stats<T> {
    pub fn start() -> Self {
        const { assert!(size_of::<T>() == 1, "a token must have at most 256 kinds") };
        Self { counts: [(0, None); 256], began: Instant::now() }
    }
}

impl<T: Grammar> Output<T> for Stats<T> {
    #[inline]
    fn token(&mut self, _: &mut impl Write, token: T, _: &Lexeme<T>) -> io::Result<()> {
        let slot = &mut self.counts[token.index()];
        *slot = (slot.0 + 1, Some(token));
        Ok(())
    }

    fn finish(mut self, out: &mut impl Write, bytes: u64) -> io::Result<()> {
        let seconds = self.began.elapsed().as_secs_f64();
        self.counts.sort_by_key(|&(count, _)| Reverse(count));
        for (count, kind) in self.counts.iter().filter_map(|&(count, kind)| Some((count, kind?))) {
            writeln!(out, "{count:>10}  {kind:?}")?;
        }
        let total: u64 = self.counts.iter().map(|&(count, _)| count).sum();
        let (millis, speed) = (seconds * 1e3, bytes as f64 / 1e6 / seconds);
        writeln!(out, "{total:>10}  tokens in {bytes} bytes, {millis:.1} ms, {speed:.0} MB/s")
    }
}
