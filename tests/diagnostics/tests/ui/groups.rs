use lexgen_runtime::Lexgen;

struct Unit;

#[derive(Lexgen)]
enum Names<'s> {
    #[regex("(?<year>[0-9]+)-(?<mnoth>[0-9]+)")]
    Misspelt { year: u16, month: u8 },
    #[regex("a(?<size>[0-9]+)")]
    #[token("a")]
    NotInEveryRule { size: u8 },
    #[regex("b(?<value>[0-9]+)(?<unit>px|em)?")]
    Absent { value: u32, unit: &'s str },
    #[regex("c([0-9]),([0-9])")]
    Unnamed(u8, u8),
    #[regex("d(?<digits>[0-9]+)", |_, digit| digit.len())]
    Parameter(usize),
}

#[derive(Lexgen)]
enum Types {
    #[regex("a(?<unit>px|em)")]
    Unparsable { unit: Unit },
    #[regex("b(?<host>[0-9.]+)?")]
    Absent { host: std::net::Ipv4Addr },
    #[regex("c(?<size>[0-9]+)", |_| 1.5)]
    Unwanted { size: u8 },
}

#[derive(Lexgen)]
enum Costly {
    #[regex("c[ab]{0,16}(?<a>[ab]*)(?<b>a[ab]{8}){0,20}[ab]*")]
    Ambiguous { a: String, b: Option<String> },
}

fn main() {}
