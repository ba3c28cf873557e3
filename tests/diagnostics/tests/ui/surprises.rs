//! These are warnings, which the first line makes errors so that they are recorded.
#![deny(deprecated)]

use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern sign = "[+~~!]")]
enum OtherDialects {
    #[regex(r#""if"(?&sign)"#)]
    Quoted,
    #[regex("a*+b")]
    Possessive,
}

#[derive(Lexgen)]
#[lexgen(subpattern signed = "(?<sign>-)?[0-9]+", subpattern word = "(?<first>[a-z])[a-z]*")]
enum Unread<'s> {
    #[regex("'(?<body>[^']*)'")]
    Whole(&'s str),
    #[token("(", followed_by = "(?<next>[a-z])")]
    InContext,
    #[regex("(?&word)")]
    NoRuleReadsIt,
    #[regex("(?&signed)")]
    Reads { sign: Option<char> },
    #[regex("#(?&signed)")]
    AnotherRuleReadsIt,
}

#[derive(Lexgen)]
enum Hexadecimal {
    #[regex(r"\\x(?<code>[0-9a-f]{2})(?<count>[0-9])")]
    Group { code: u8, count: u8 },
    #[regex(r"#(?<code>[[:xdigit:]]+)?")]
    Optional { code: Option<u32> },
    #[regex("[0-9A-F]+")]
    Whole(u64),
    #[regex("%(?<code>[0-9a-f]+)", |_, code| u8::from_str_radix(code, 16).ok())]
    ParsedByHand(u8),
}

#[derive(Lexgen)]
enum Lazy {
    #[regex(r#"".*?""#, followed_by = ":")]
    RunsOn,
    #[regex("'[^']*?'", followed_by = ":")]
    CannotRunOn,
    #[regex("<.*?>", and = "<.*?>", followed_by = ":")]
    KeptToItsFirstEnd,
    #[regex("#.*?", followed_by = ";")]
    HasNoCloser,
    #[regex("(?:%[0-9]*?)+", followed_by = ";")]
    InsideALoop,
}

#[derive(Lexgen)]
#[lexgen(modes(Line))]
enum BesideFallback {
    #[token("#", push = Line)]
    Open,
    #[lexgen(fallback(mode = Line))]
    Text,
    #[regex("(?m)$", mode = Line, pop)]
    CannotStopIt,
    #[token("", followed_by = ";", mode = Line, pop)]
    StopsIt,
}

#[derive(Lexgen)]
#[lexgen(allow(surprises))]
enum Silenced {
    #[regex("(?<unread>a)*+b")]
    Both,
}

fn main() {}
