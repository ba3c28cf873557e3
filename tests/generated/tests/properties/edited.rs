//! Lexing again only what an edit touched gives the items of a fresh run.

use std::iter::from_fn;
use std::ops::Range;

use lexgen_generated::document::Document;
use lexgen_generated::inputs::Sampler;
use lexgen_generated::subject::{Input, Item, Outcome};
use lexgen_generated::trial::Trial;

/// A token that depends on its location changes with any edit before it.
fn editable(salt: u64) -> impl Iterator<Item = (Trial, Sampler)> {
    Trial::all(salt).filter(|(trial, _)| !trial.grammar.uses_locations())
}

fn random_edit(
    trial: &Trial,
    sampler: &mut Sampler,
    document: &Document,
) -> (Range<usize>, Vec<u8>) {
    let (text, rng) = (&document.input.text, &mut sampler.rng);
    let boundary = |offset: usize| {
        (offset..text.len()).find(|&at| trial.rules.is_boundary(text, at)).unwrap_or(text.len())
    };
    let start = boundary(match (rng.usize(..10), rng.choice(&document.entries)) {
        (0, _) => rng.usize(..4),
        (1, _) => text.len(),
        // The nearest edit that is said to leave an item as it is.
        (2..5, Some(entry)) => entry.examined,
        (5, Some(entry)) => entry.item.span.end,
        _ => rng.usize(..=text.len()),
    });
    let end = boundary(start + [0, 0, 0, 1, 1, 2, 5, 30][rng.usize(..8)]);
    let pattern = sampler.rng.usize(..sampler.patterns());
    let typed = match sampler.rng.usize(..6) {
        0 => Vec::new(),
        1 => sampler.character(),
        2 => sampler.jumble(4).text,
        3 => sampler.input(2).text,
        4 => sampler.lexeme(pattern, None),
        _ => {
            // The end of a lexeme, which may complete an attempt that failed long before.
            let mut lexeme = sampler.lexeme(pattern, None);
            let cut = lexeme.len().saturating_sub(sampler.rng.usize(1..3));
            lexeme.split_off((0..=cut).rfind(|&at| trial.rules.is_boundary(&lexeme, at)).unwrap())
        }
    };
    (start..end, typed)
}

#[test]
fn random_edits() {
    let (mut before, mut after, mut all) = (0, 0, 0);
    for (trial, mut sampler) in editable(13) {
        for (name, subject) in trial.compiled.back_ends() {
            for input in
                [sampler.dense(), sampler.rewinding(), sampler.jumble(200), sampler.input(2)]
            {
                let mut document = Document::new(subject, &input);
                for _ in 0..25 {
                    let (range, typed) = random_edit(&trial, &mut sampler, &document);
                    let old = document.input.clone();
                    let spared = document.edit(range.clone(), &typed);
                    let Document { input, entries, .. } = &document;
                    let found = Vec::from_iter(entries.iter().map(|entry| entry.item.clone()));
                    let fresh = from_fn((subject.whole)(input)).take(input.most_items());
                    let how = || format!("{name}, after replacing {range:?} of {old:?}");
                    trial.compare(&found, &Vec::from_iter(fresh), input, &how);
                    before += spared.before;
                    after += spared.after;
                    all += found.len();
                }
            }
        }
    }
    // One lexer may have to read everything again, but many together must not.
    if Trial::all(0).nth(12).is_some() {
        assert!(before.min(after) > all / 10, "of {all} items, {before} and {after} were spared");
    }
}

#[test]
fn the_runtimes_document_follows_the_same_edits() {
    // It does not keep a token's slice, which `truncate` can shorten.
    let without_slice = |item: &Item| match item.outcome {
        Outcome::Token(number, _) => Item::new(Ok(number), b"", item.span.clone()),
        _ => item.clone(),
    };
    for (trial, mut sampler) in editable(16) {
        let Some(new) = trial.compiled.document else { continue };
        for input in [sampler.source(1200), sampler.rewinding(), sampler.jumble(600)] {
            let input = Input { mode: trial.grammar.start, ..input };
            let mut model = Document::new(&trial.compiled.table, &input);
            let mut edit = new(&input.text);
            let (_, mut before) = edit(0..0, b"");
            for _ in 0..25 {
                let (range, typed) = random_edit(&trial, &mut sampler, &model);
                let old = model.input.clone();
                model.edit(range.clone(), &typed);
                let (change, after) = edit(range.clone(), &typed);
                let found = after.iter().map(|(token, span)| Item::new(*token, b"", span.clone()));
                let fresh = from_fn((trial.compiled.table.whole)(&model.input));
                let fresh = Vec::from_iter(fresh.map(|item| without_slice(&item)));
                let how = || format!("a document, after replacing {range:?} of {old:?}");
                trial.compare(&Vec::from_iter(found), &fresh, &model.input, &how);

                let new = change.tokens;
                assert_eq!(before[..new.start], after[..new.start], "{}", how());
                let (kept, moved) = (&before[new.start + change.removed..], &after[new.end..]);
                assert!(kept.iter().map(|it| it.0).eq(moved.iter().map(|it| it.0)), "{}", how());
                before = after;
            }
        }
    }
}
