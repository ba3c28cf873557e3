use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(Page), start, ignore(cases))]
enum Misspelt {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
#[lexgen(modes(Page), start = Paeg)]
enum UnknownStart {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
#[lexgen(modes(Page), start = Page)]
enum NeverLeavesStart {
    #[token("a")]
    A,
    #[token("b", mode = Page)]
    B,
}

#[derive(Lexgen)]
#[lexgen(modes(A: B + B), modes(B: C + D, C, D: B))]
enum Parents {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
enum Repeated {
    #[regex("(?<x>a)(?:b|(?<x>c))")]
    InSequence { x: char },
}

fn main() {}
