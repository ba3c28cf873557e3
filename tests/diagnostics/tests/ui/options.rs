use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen]
#[lexgen(" +")]
#[lexgen(skp " +")]
#[lexgen(whitespace)]
#[lexgen(skip = " +")]
#[lexgen(skip "#.*", priority = 3)]
#[lexgen(source = [u8])]
#[lexgen(export_dir = "graphs")]
#[regex("[a-z]+")]
enum Names {}

#[derive(Lexgen)]
#[lexgen(extras = u8, extras = u16)]
#[lexgen(subpattern a = "a", subpattern a = "b")]
#[lexgen(modes(Text, Text))]
enum Twice {}

#[derive(Lexgen)]
#[lexgen(subpattern "[0-9]")]
#[lexgen(extras = "State")]
#[lexgen(error(u8, make = |_| 0))]
#[lexgen(type = u8)]
#[lexgen(utf8 = "false")]
#[lexgen(lifetime = a)]
#[lexgen(crate = "lexgen_runtime")]
#[lexgen(ties = deny)]
#[lexgen(backend = "tables")]
#[lexgen(allow(dead_code))]
#[lexgen(modes(Text Comment))]
#[lexgen(explain = true)]
#[lexgen(state_limit = 0)]
#[lexgen(kind)]
enum Values {}

#[derive(Lexgen)]
#[lexgen(error(u8, |_| 0, 1))]
enum AfterErrorCallback {}

fn main() {}
