//! The callbacks of the random lexers. The oracle does the same in its own way.

use lexgen_runtime::{Filter, Lexer, Lexgen, Skip, Source};

/// How far past its token [`reject_by_far_byte`] looks: further than a scan may without a record.
pub const FAR: usize = 40;

pub fn reject_odd<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.span().len() % 2 != 1
}

pub fn skip_odd<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Filter<()> {
    if lexer.span().len() % 2 == 1 { Filter::Skip } else { Filter::Emit(()) }
}

pub fn bump_ascii<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    match lexer.lookahead().as_ref().first() {
        Some(byte) => lexer.bump(usize::from(byte.is_ascii())),
        None => _ = lexer.request_more(),
    }
}

pub fn bump_to_blank<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    let ahead: &[u8] = lexer.lookahead().as_ref();
    match ahead.iter().position(|&byte| byte == b' ') {
        Some(at) => lexer.bump(at),
        None if lexer.request_more() => {}
        None => lexer.bump(ahead.len()),
    }
}

pub fn reject_by_far_byte<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    match lexer.lookahead().as_ref().get(FAR) {
        Some(byte) => byte % 2 == 0,
        None => !lexer.request_more(),
    }
}

pub fn unbump_ascii<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    if let [_, .., 0..0x80] = lexer.last_match().as_ref() {
        lexer.unbump(1);
    }
}

pub fn unbump_all<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.unbump(lexer.last_match().as_ref().len());
}

pub fn keep_odd<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    if lexer.last_match().as_ref().len() % 2 == 1 {
        lexer.more();
    }
}

/// Runs inside a callback. It reads ahead to a `;`, and without one gives back all but the letters.
#[derive(Lexgen)]
pub enum Inner {
    #[regex(r"[a-c \r\n]*;|[a-c]+|(?s:.)")]
    Any,
}

#[derive(Lexgen)]
#[lexgen(utf8 = false)]
pub enum InnerBytes {
    #[regex(r"[a-c \r\n]*;|[a-c]+|(?s-u:.)")]
    Any,
}

/// Picks the inner lexer for a kind of text.
pub trait Text: Source {
    type Inner: for<'s> Lexgen<'s, Source = Self, Extras = ()>;
}

impl Text for str {
    type Inner = Inner;
}

impl Text for [u8] {
    type Inner = InnerBytes;
}

pub fn with_inner<'s, T: Lexgen<'s, Source: Text>>(lexer: &mut Lexer<'s, T>) {
    lexer.with::<<T::Source as Text>::Inner, _>(|inner| _ = inner.next());
}

/// A verdict that most wrong locations would change. Each has a line, a column and a UTF-16 column.
pub fn likes(locations: [[usize; 3]; 2], opened_at: Option<usize>) -> bool {
    let weighted = locations.as_flattened().iter().zip([1, 1, 1, 2, 3, 3]);
    let sum: usize = weighted.map(|(number, weight)| number * weight).sum();
    (sum + opened_at.map_or(0, |offset| offset + 1)) % 5 > 1
}

pub fn reject_by_location<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    // The location after a CR depends on the next byte.
    if lexer.lookahead().as_ref().is_empty() && lexer.request_more() {
        return false;
    }
    let locations = [lexer.location(), lexer.end_location()];
    likes(locations.map(|at| [at.line, at.column, at.utf16_column]), lexer.opened_at())
}

/// Asks inside `with`, and again after it.
pub fn reject_by_inner_location<'s, T: Lexgen<'s, Source: Text>>(lexer: &mut Lexer<'s, T>) -> bool {
    let inside = lexer.with::<<T::Source as Text>::Inner, _>(|inner| {
        inner.next();
        reject_by_location(inner)
    });
    inside == reject_by_location(lexer)
}

pub fn count<'s, T: Lexgen<'s, Extras = u8>>(lexer: &mut Lexer<'s, T>) {
    lexer.extras = (lexer.extras + 1) % 4;
}

/// Has the name of the runtime's function, which need not be called, but does more.
pub fn skip<'s, T: Lexgen<'s, Extras = u8>>(lexer: &mut Lexer<'s, T>) -> Skip {
    count(lexer);
    Skip
}
