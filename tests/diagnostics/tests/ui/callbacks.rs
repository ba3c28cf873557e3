use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip(" +", |lex| lex.slice().len()))]
enum Returns {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    WrongPayload(u64),
    #[regex("[a-z]+", word)]
    WrongPayloadFromFunction(String),
    #[regex("[A-Z]+", |lex| lex.slice().len())]
    NoField,
    #[regex("-[0-9]+", |lex| lex.slice().parse::<i64>())]
    WrongError(i64),
    #[token("!", |_| Err::<(), _>("no"))]
    WrongErrorWithoutField,
}

fn word<'s>(lex: &mut lexgen_runtime::Lexer<'s, Returns>) -> &'s str {
    lex.slice()
}

#[derive(Lexgen)]
enum Signatures {
    #[token("a", || ())]
    NoParameter,
    #[token("c", takes_text)]
    WrongParameter,
    #[token("d", missing)]
    NoSuchFunction,
}

fn takes_text(_: &str) {}

#[derive(Debug)]
struct Problem;

#[derive(Lexgen)]
#[lexgen(error = Problem)]
enum CannotMakeError {}

#[derive(Lexgen)]
#[lexgen(error(Problem, |lex| lex.span()))]
enum WrongErrorCallback {}

#[derive(Default)]
struct Opaque;

#[derive(Lexgen)]
#[lexgen(error = Opaque)]
enum ErrorWithoutDebug {}

fn main() {}
