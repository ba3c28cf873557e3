use lexgen_runtime::Lexgen;

const WORD: &str = "[a-z]+";

#[derive(Lexgen)]
enum Patterns {
    #[token]
    Bare,
    #[token = "a"]
    Assigned,
    #[regex()]
    Missing,
    #[regex(, priority = 3)]
    MissingBeforeComma,
    #[token('+')]
    Character,
    #[token(1)]
    Number,
    #[regex(WORD)]
    Constant,
    #[token("b", "B")]
    Two,
}

#[derive(Lexgen)]
enum Names {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", weight = 3)]
    Unknown,
    #[token("c", extras = u8)]
    OfTheEnum,
    #[token("d", priority = 3, |_| ())]
    LateClosure,
    #[token("e", priority = 3, count)]
    LatePath,
    #[token("f", priority = 3, priority = 4)]
    Twice,
    #[token("g", followed_by = "a", followed_by = "b")]
    TwoContexts,
    #[token("h", push = Initial, pop)]
    TwoChanges,
    #[eof(priority = 3)]
    End,
}

#[derive(Lexgen)]
#[lexgen(skip(" +", truncate = 1))]
enum Values {
    #[token("a" priority = 3)]
    NoComma,
    #[token("b", priority(3))]
    NoEquals,
    #[token("c", priority = -1)]
    Negative,
    #[token("d", max_len = 0)]
    Zero,
    #[token("e", ignore = case)]
    NoParentheses,
    #[token("f", ignore(,))]
    NoFlag,
    #[token("g", ignore(cases))]
    UnknownFlag,
    #[token("h", ignore(case, ascii_case))]
    BothFlags,
    #[token("i", allow_greedy = yes)]
    NotBoolean,
    #[token("j", mode = "Initial")]
    QuotedMode,
    #[token("k", pop = Initial)]
    PopWithValue,
    #[token("l", callback = "count")]
    QuotedCallback,
    #[token("m", |lex|)]
    NoBody,
}

fn main() {}
