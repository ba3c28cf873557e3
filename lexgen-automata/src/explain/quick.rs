//! Whether a front reads some lexeme by itself.

use crate::construct::alphabet::Alphabet;
use crate::pattern::Literal;
use crate::plan::front::{ByteSet, Division, Front, Simple};

/// What the front makes of `text`, if it cuts that out as one piece and knows its rule.
pub fn verdict(front: &Front, alphabet: &Alphabet, text: &[u32]) -> Option<Simple> {
    if !is_one_piece(front, alphabet, text) {
        return None;
    }
    let mut bytes: Vec<u8> = Vec::new();
    for &point in text {
        bytes.extend(encode(point, alphabet));
    }
    let is_same = |listed: &Literal| {
        listed.bytes == bytes || listed.folds && listed.bytes.eq_ignore_ascii_case(&bytes)
    };
    let simple: Simple = match front.exact.iter().find(|(listed, _)| is_same(listed)) {
        Some((_, simple)) => (*simple)?,
        None => front.by_first[usize::from(bytes[0])]?,
    };
    let Division { quotes, stop, .. } = &front.division;
    if !quotes.iter().any(|quote| quote.opener == bytes[0] && !quote.takes_closer) {
        return Some(simple);
    }
    // A line comment's followers are all that it can hold, for when its opener is cut out alone. A
    // whole one is quick unless the byte that ends it is a stop, such as a CR.
    let followers = ByteSet { ascii: stop.ascii & !simple.followers.ascii, high: 0 };
    Some(Simple { followers, ..simple })
}

pub fn is_one_piece(front: &Front, alphabet: &Alphabet, text: &[u32]) -> bool {
    Shapes { division: &front.division, alphabet }.is_one_piece(text)
}

fn encode(point: u32, alphabet: &Alphabet) -> Vec<u8> {
    match char::from_u32(point).filter(|_| alphabet.is_utf8()) {
        Some(character) => character.to_string().into_bytes(),
        None => vec![point as u8],
    }
}

/// Matches texts against the shapes that the sets of a division stand for.
struct Shapes<'a> {
    division: &'a Division,
    alphabet: &'a Alphabet,
}

impl Shapes<'_> {
    /// Whether `set` has the first byte of a character.
    fn has(&self, set: ByteSet, point: u32) -> bool {
        set.has(if point < 0x80 { point as u8 } else { encode(point, self.alphabet)[0] })
    }

    fn is_one_piece(&self, text: &[u32]) -> bool {
        let Division { gaps, head, tail, quotes, stop, sigil, sign, .. } = self.division;
        let [first, rest @ ..] = text else { return false };
        if rest.is_empty() {
            return self.in_word(*first) || encode(*first, self.alphabet).len() == 1;
        }
        if let Some(quote) = quotes.iter().find(|quote| u32::from(quote.opener) == *first) {
            let closer: u32 = quote.closer.into();
            let body = if quote.takes_closer { rest.strip_suffix(&[closer]) } else { Some(rest) };
            let is_plain = |&point: &u32| point != closer && !self.has(*stop, point);
            return body.is_some_and(|body| body.iter().all(is_plain));
        }
        self.is_number(text)
            || self.is_word(text)
            || self.has(*sigil, *first) && self.is_word_after_sigil(*first, rest)
            || self.has(*sign, *first) && self.is_number(rest)
            || gaps.iter().any(|&gap| self.is_run(gap, text))
            || self.is_run(*head, &text[..rest.len()]) && self.is_run(*tail, rest)
    }

    fn is_run(&self, set: ByteSet, text: &[u32]) -> bool {
        !text.is_empty() && text.iter().all(|&point| self.has(set, point))
    }

    fn is_number(&self, text: &[u32]) -> bool {
        let Division { digit, zero, point, .. } = *self.division;
        let mut parts = text.splitn(2, |&it| self.has(point, it));
        let whole: &[u32] = parts.next().unwrap_or_default();
        self.is_run(digit, whole)
            && (whole.len() == 1 || !self.has(zero, whole[0]))
            && parts.all(|fraction| self.is_run(digit, fraction))
    }

    /// Runs of word characters with links between them, none of which starts with a digit.
    fn is_word(&self, text: &[u32]) -> bool {
        text.split(|&point| self.has(self.division.link, point)).all(|part| {
            part.first().is_some_and(|&first| !self.has(self.division.digit, first))
                && part.iter().all(|&point| self.in_word(point))
        })
    }

    fn is_word_after_sigil(&self, sigil: u32, text: &[u32]) -> bool {
        let Division { link, after_sigil, marked, .. } = *self.division;
        if !marked.is_empty() {
            return self.has(after_sigil, text[0]) && self.is_run(marked, text);
        }
        // Only a sigil that is a link itself starts a word with links.
        self.is_word(text) && (self.has(link, sigil) || !text.iter().any(|&it| self.has(link, it)))
    }

    fn in_word(&self, point: u32) -> bool {
        let Division { word, wide, letters, .. } = self.division;
        self.has(*word, point)
            || self.has(*wide, point)
            || point >= 0x80 && letters.contains(&self.alphabet.class_of(point))
    }
}
