// Types in documents of two sizes, cut from the file named by the argument. Prints a line for each:
// its size, the bytes that a keystroke lexes, and the microseconds of a keystroke in the middle, of
// moving the text for it, of one near the end, and of lexing it all.
use std::hint::black_box;
use std::time::Instant;

use lexgen_runtime::Document;

/// The least of several rounds, in microseconds for each of the `count` calls of a round.
fn time(count: u32, mut work: impl FnMut()) -> f64 {
    let mut least: f64 = f64::MAX;
    for _ in 0..7 {
        let start: Instant = Instant::now();
        (0..count).for_each(|_| work());
        least = least.min(start.elapsed().as_secs_f64() * 1e6 / f64::from(count));
    }
    least
}

/// The mean of typing a letter and deleting it, at each of the `places`.
fn keystroke(places: &[usize], mut edit: impl FnMut(std::ops::Range<usize>, &str)) -> f64 {
    let type_and_delete = || {
        for &at in places {
            edit(at..at, "x");
            edit(at..at + 1, "");
        }
    };
    time(3, type_and_delete) / (2 * places.len()) as f64
}

/// Where the last twenty `return`s before `end` start.
fn places(document: &Document<Token>, end: usize) -> Vec<usize> {
    let returns = document.tokens_in(0..end).filter(|(token, _)| **token == Ok(Token::KwReturn));
    let mut starts: Vec<usize> = returns.map(|(_, span)| span.start).collect();
    assert!(starts.len() >= 20, "the text has too few return statements");
    starts.split_off(starts.len() - 20)
}

fn main() -> std::io::Result<()> {
    let file: String = std::fs::read_to_string(std::env::args().nth(1).unwrap_or_default())?;
    // Both documents are made of the same functions, so that they differ only in size.
    let function_end = |from: usize| -> usize {
        let rest: &[u8] = &file.as_bytes()[from..];
        from + rest.windows(3).position(|it| it == b"\n}\n").expect("C has functions") + 3
    };
    let start: usize = function_end(file.len() / 2);
    let part: &str = &file[start..function_end(start + 50_000)];
    for (name, copies) in [("100 KB", 2), ("10 MB", 200)] {
        let mut text: String = part.repeat(copies);
        let mut document: Document<Token> = Document::new(text.clone());
        let (middle, end) = (places(&document, text.len() / 2), places(&document, text.len()));
        let read: usize = middle.iter().map(|&at| document.edit(at..at + 1, "r").read.len()).sum();

        let in_middle: f64 = keystroke(&middle, |range, typed| _ = document.edit(range, typed));
        let moving: f64 = keystroke(&middle, |range, typed| black_box(&mut text).replace_range(range, typed));
        let near_end: f64 = keystroke(&end, |range, typed| _ = document.edit(range, typed));
        let whole: f64 = time(1, || _ = black_box(Document::<Token>::new(text.clone())));

        let held = document.tokens().map(|(token, span)| (*token, span));
        assert!(held.eq(Token::lexer(&text).spanned()), "the edited tokens are not those of a fresh run");
        println!("{name},{},{in_middle:.1},{moving:.1},{near_end:.1},{whole:.0}", read / middle.len());
    }
    Ok(())
}
