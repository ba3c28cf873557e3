//! The items do not depend on how the input arrives.

use std::io::{self, ErrorKind, Read};
use std::iter::from_fn;

use fastrand::Rng;
use lexgen_generated::oracle::Reference;
use lexgen_generated::subject::{Input, Item};
use lexgen_generated::trial::Trial;
use lexgen_runtime::StreamError;

/// An appetite for every item that is ready.
const ALL: usize = usize::MAX;

#[test]
fn every_split_of_a_small_input() {
    for (trial, mut sampler) in Trial::all(6) {
        let inputs = from_fn(|| Some([sampler.input(3), sampler.jumble(8)])).flatten();
        for input in inputs.filter(|input| input.text.len() <= 24).take(16) {
            let (expected, len) = (trial.check(&input), input.text.len());
            for cut in 0..=len {
                trial.check_pushed(&input, &[cut], ALL, &expected);
            }
            trial.check_pushed(&input, &Vec::from_iter(1..len), ALL, &expected);
            for set in 0..if len <= 6 { 1 << len } else { 0 } {
                let cuts = Vec::from_iter((0..len).filter(|cut| set >> cut & 1 == 1));
                trial.check_pushed(&input, &cuts, ALL, &expected);
            }
        }
    }
}

#[test]
fn random_splits_of_a_large_input() {
    for (trial, mut sampler) in Trial::all(7) {
        for input in [
            sampler.dense(),
            sampler.source(300),
            sampler.jumble(200),
            sampler.rewinding(),
            sampler.rewinding(),
        ] {
            let expected = trial.check(&input);
            for (longest, appetite) in [(1, ALL), (20, ALL), (90, ALL), (6, 1), (30, 3)] {
                let cuts = Vec::from_iter(
                    (0..input.text.len()).filter(|_| sampler.rng.usize(..longest) == 0),
                );
                trial.check_pushed(&input, &cuts, appetite, &expected);
            }
        }
    }
}

/// Gives its text in pieces of random size, and often fails instead.
struct Unreliable<'a> {
    rest: &'a [u8],
    rng: Rng,
    /// The failures that a stream must pass on.
    failures: Vec<ErrorKind>,
}

impl Read for Unreliable<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let kind = match self.rng.usize(..9) {
            0 => return Err(ErrorKind::Interrupted.into()),
            1 => ErrorKind::WouldBlock,
            2 => [ErrorKind::TimedOut, ErrorKind::Other][self.rng.usize(..2)],
            size => {
                let most = self.rng.usize(1..=1 << (size - 2)).min(room.len());
                return self.rest.read(&mut room[..most]);
            }
        };
        self.failures.push(kind);
        Err(kind.into())
    }
}

#[test]
fn a_reader_that_fails_loses_nothing() {
    for (trial, mut sampler) in Trial::all(8) {
        for input in [sampler.input(0), sampler.input(40), sampler.rewinding()] {
            let expected = trial.check(&input);
            for (name, subject) in trial.compiled.back_ends() {
                let rng = sampler.rng.fork();
                let mut reader = Unreliable { rest: &input.text, rng, failures: Vec::new() };
                let mut next = (subject.stream)(&mut reader, input.mode);
                let (mut items, mut failures) = (Vec::new(), Vec::new());
                while items.len() <= expected.len() {
                    match next() {
                        Ok(Some(item)) => items.push(item),
                        Ok(None) => break,
                        Err(StreamError::Io(error)) => failures.push(error.kind()),
                        Err(other) => panic!("seed {}: {other}", trial.compiled.seed),
                    }
                }
                drop(next);
                trial.compare(&items, &expected, &input, &|| format!("{name}, from a reader"));
                assert_eq!(failures, reader.failures);
            }
        }
    }
}

/// How many of the items a lexer must have yielded once it has `cut` bytes.
fn certain(trial: &Trial, input: &Input, items: &[Item], cut: usize) -> usize {
    let mut reference = Reference::new(&trial.grammar, &trial.rules, input);
    let is_certain = |item: &&Item| {
        reference.next(Some(item));
        // The first bytes may yet be a byte-order mark.
        reference.horizon().max(2) < cut
    };
    items.iter().take_while(is_certain).count()
}

#[test]
fn a_partial_lexer_yields_what_is_certain_and_no_more() {
    for (trial, mut sampler) in Trial::all(9) {
        let inputs = from_fn(|| Some(sampler.input(5))).filter(|input| input.text.len() <= 48);
        for input in inputs.take(6) {
            let expected = trial.check(&input);
            for cut in (0..=input.text.len()).filter(|&at| trial.rules.is_boundary(&input.text, at))
            {
                let part = Input { text: input.text[..cut].to_vec(), ..input };
                let least = certain(&trial, &input, &expected, cut);
                for (name, subject) in trial.compiled.back_ends() {
                    let items =
                        Vec::from_iter(from_fn((subject.partial)(&part)).take(part.most_items()));
                    let prefix = &expected[..items.len().clamp(least, expected.len())];
                    trial.compare(&items, prefix, &input, &|| format!("{name}, first {cut} bytes"));
                }
            }
        }
    }
}
