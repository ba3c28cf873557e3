use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
struct Struct {
    text: String,
}

#[derive(Lexgen)]
enum Fields {
    #[regex("[0-9]+,[0-9]+", |_| (1, 2))]
    Pair(u8, u8),
    #[regex("[0-9]+", |_| 1)]
    Named { value: u8 },
    Misplaced(#[regex("[a-z]+")] String),
    #[regex("[A-Z]+")]
    NoCallback(Vec<u8>),
    // Fine: no rule makes it.
    Synthetic(u8, u8),
}

#[derive(Lexgen)]
enum VariantOptions {
    #[lexgen(skip " ")]
    OfTheEnum,
    #[lexgen(priority = 3)]
    OfARule,
    #[lexgen(label = "a")]
    Unknown,
    #[lexgen(name = "a")]
    NoKind,
}

#[derive(Lexgen)]
#[lexgen(kind = Kind)]
enum Names {
    #[lexgen(name = "a", name = "b")]
    Twice,
    #[lexgen(name = b)]
    Unquoted,
}

#[derive(Lexgen)]
enum TwoLifetimes<'a, 'b> {
    Both(&'a str, &'b str),
}

#[derive(Lexgen)]
#[lexgen(lifetime = 'b, type U = u8)]
enum NoSuchParameter<'a> {
    Text(&'a str),
}

fn main() {}
