//! Compiled lexers agree on any input: state code with tables and the oracle, a stream with a slice,
//! and the vector scanner with the portable one.
//!
//! The first three bytes choose a lexer, a mode and where the stream is cut. The rest is the text.

#![no_main]

use std::iter::from_fn;
use std::sync::LazyLock;

use fastrand::Rng;
use lexgen_generated::lexers::LEXERS;
use lexgen_generated::subject::{Input, Request, Subject};
use lexgen_generated::trial::Trial;
use lexgen_runtime::__private::{Native, Portable, Run};
use lexgen_runtime::StreamError;

thread_local! {
    static TRIALS: Vec<Trial> = LEXERS.iter().map(Trial::new).collect();
}

static RUNS: LazyLock<Vec<Run<3>>> = LazyLock::new(|| (0..256).map(random_run).collect());

fn random_run(seed: u64) -> Run<3> {
    let mut rng = Rng::with_seed(seed);
    let terms = [(); 3].map(|()| {
        let (low, most) = (rng.u8(..), [0, 30, 254][rng.usize(..3)]);
        (0x20 * rng.u8(..2), low, low.saturating_add(rng.u8(..=most)))
    });
    let inverted = rng.bool();
    let members = std::array::from_fn(|byte| {
        let hit =
            terms.iter().any(|&(fold, low, high)| (low..=high).contains(&(byte as u8 | fold)));
        u8::from(hit != inverted)
    });
    Run { terms, inverted, pair: None, members: Box::leak(Box::new(members)) }
}

fn compare_vectors(run: &Run<3>, text: &[u8]) {
    for from in (0..=text.len()).step_by(7) {
        let len = text[from..].iter().take_while(|&&byte| run.members[usize::from(byte)] != 0);
        let end = from + len.count();
        assert_eq!(run.skip_with::<Native>(text, from), end);
        assert_eq!(run.skip_with::<Portable>(text, from), end);
    }
}

/// Invalid UTF-8 has no slice to compare with, but it too must not depend on the cuts.
fn compare_invalid(trial: &Trial, text: &[u8], mode: usize, cuts: &[usize]) {
    let read = |subject: &Subject, cuts: &[usize]| {
        let (mut lexer, mut events) = ((subject.push)(mode), Vec::new());
        let bounds = [&[0], cuts, &[text.len()]].concat();
        let feeds = bounds.windows(2).map(|piece| Request::Feed(&text[piece[0]..piece[1]]));
        for request in feeds.chain([Request::Finish]) {
            lexer(request).unwrap();
            events.extend(from_fn(|| match lexer(Request::Next) {
                Ok(item) => item.map(Ok),
                Err(StreamError::InvalidUtf8 { offset, len, .. }) => Some(Err((offset, len))),
                Err(StreamError::WrongEncoding { .. }) => None,
                Err(other) => panic!("{other}"),
            }));
        }
        events
    };
    assert_eq!(read(&trial.compiled.code, cuts), read(&trial.compiled.table, &[]));
}

fn compare_lexers(trial: &Trial, mode: u8, cuts: u8, bytes: &[u8]) {
    let mode = usize::from(mode) % trial.grammar.modes;
    let mut rng = Rng::with_seed(cuts.into());
    let longest = 1 << (cuts % 7);
    let mut cut = |len: usize| Vec::from_iter((0..len).filter(|_| rng.usize(..longest) == 0));
    let mut text = bytes.to_vec();
    if !trial.grammar.bytes && std::str::from_utf8(bytes).is_err() {
        compare_invalid(trial, bytes, mode, &cut(bytes.len()));
        text = String::from_utf8_lossy(bytes).into_owned().into_bytes();
    }
    // With no spare room, the sanitizer sees a read past the end.
    text.shrink_to_fit();
    let input = Input { text, mode, start: 0 };
    let appetite = if cuts < 128 { usize::MAX } else { 1 };
    trial.check_pushed(&input, &cut(input.text.len()), appetite, &trial.check(&input));
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[lexer, mode, cuts, ref text @ ..] = data else { return };
    compare_vectors(&RUNS[usize::from(cuts)], text);
    TRIALS.with(|all| compare_lexers(&all[usize::from(lexer) % all.len()], mode, cuts, text));
});
