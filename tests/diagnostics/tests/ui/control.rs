use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(Second, Third))]
#[lexgen(skip("", switch = Second), skip(" *", mode = Second, switch = Third))]
enum EmptySwitches {
    #[regex("a?", mode = Third, switch = Initial)]
    Back,
}

#[derive(Lexgen)]
#[lexgen(modes(Inner))]
enum EmptyPushAndPop {
    #[token("", push = Inner)]
    Open,
    #[token("", mode = Inner, pop)]
    Close,
}

#[derive(Lexgen)]
#[lexgen(modes(Heir: Initial))]
enum InheritedEmptyMatch {
    #[regex("a*", switch = Heir)]
    Enter,
}

#[derive(Lexgen)]
#[lexgen(modes(First: Second, Second: First, Own: Own, Orphan: Frist), allow(unreachable_modes))]
enum Inheritance {
    #[token("a", mode(*))]
    A,
}

#[derive(Lexgen)]
#[lexgen(modes(Inner), mode_depth = 1048577)]
enum TooDeep {
    #[token("(", push = Inner)]
    Open,
}

#[derive(Lexgen)]
#[lexgen(modes(Inner), mode_depth = "deep")]
enum DepthInWords {
    #[token("(", push = Inner)]
    Open,
}

#[derive(Lexgen)]
#[lexgen(mode_depth = 4)]
enum DepthWithoutModes {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
enum FallbackArguments {
    #[lexgen(fallback(priority = 3))]
    Ranked,
    #[lexgen(fallback(followed_by = "a"))]
    Followed,
    #[lexgen(fallback("[a-z]+"))]
    WithPattern,
    #[lexgen(fallback = true)]
    WithValue,
}

#[derive(Lexgen)]
#[lexgen(fallback)]
enum FallbackOnTheEnum {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
enum TwoFallbacks {
    #[lexgen(fallback)]
    Text,
    #[lexgen(fallback)]
    Again,
}

#[derive(Lexgen)]
enum NothingLeft {
    #[regex("(?s).")]
    Any,
    #[lexgen(fallback)]
    Text,
}

#[derive(Lexgen)]
#[lexgen(extras = bool)]
enum EndArguments {
    #[eof(when = |on| *on)]
    End,
    #[eof("$")]
    WithPattern,
}

fn main() {}
