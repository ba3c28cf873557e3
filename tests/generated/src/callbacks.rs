//! The callbacks of the random lexers. The oracle does the same in its own way.

use lexgen_runtime::{Filter, Lexer, Lexgen, Skip};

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

pub fn count<'s, T: Lexgen<'s, Extras = u8>>(lexer: &mut Lexer<'s, T>) {
    lexer.extras = (lexer.extras + 1) % 4;
}

/// Has the name of the runtime's function, which need not be called, but does more.
pub fn skip<'s, T: Lexgen<'s, Extras = u8>>(lexer: &mut Lexer<'s, T>) -> Skip {
    count(lexer);
    Skip
}
