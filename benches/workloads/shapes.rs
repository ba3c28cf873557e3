// Small lexers with the shapes on which public ones gain least. Each job returns a digest.

macro_rules! shape {
    ($next:expr; $($item:item)*) => {
        use super::*;
        $($item)*

        /// Out of line, as a parser's is.
        #[inline(never)]
        fn advance(lex: &mut Lexer<Token>) -> Option<Option<Token>> {
            $next(lex)
        }

        pub fn pull(text: &str) -> u64 {
            let (mut lex, mut sum) = (Token::lexer(text), 0u64);
            while let Some(token) = advance(&mut lex) {
                sum = sum.wrapping_mul(31).wrapping_add(token.map_or(0, |token| token as u64 + lex.span().end as u64));
            }
            sum
        }

        pub fn check(text: &str) -> u64 {
            let mut lex = Token::lexer(text);
            harness::digest(std::iter::from_fn(|| Some((advance(&mut lex)?, lex.span()))))
        }

        pub fn collect(text: &str) -> u64 {
            let mut lex = Token::lexer(text);
            let all: Vec<_> = std::iter::from_fn(|| Some(($next(&mut lex)?, lex.span()))).collect();
            std::hint::black_box(all).iter().filter(|it| it.0.is_some()).count() as u64
        }
    };
}

#[inline(always)]
fn plain<'s, T: Lexgen<'s>>(lex: &mut Lexer<'s, T>) -> Option<Option<T>> {
    lex.next().map(Result::ok)
}

/// Words that start with a mark and follow one another with no blank: `ld.param.u64 %rd1`.
mod assembly {
    shape! { plain;
        #[derive(Lexgen, Clone, Copy, Debug)]
        #[lexgen(skip r"[ \t\r\n]+", skip("//[^\n]*", allow_greedy = true))]
        pub enum Token {
            #[regex("[A-Za-z_][A-Za-z0-9_$]*|[%$][A-Za-z0-9_$]+")] Name,
            #[regex(r"\.[A-Za-z][A-Za-z0-9_]*")] Suffix,
            #[regex(r"[0-9][0-9A-Za-z]*(\.[0-9]+)?")] Number,
            #[token("ld")] Ld, #[token("st")] St, #[token("add")] Add, #[token("mov")] Mov, #[token("ret")] Ret,
            #[token(".u32")] U32, #[token(".u64")] U64, #[token(".f32")] F32, #[token(".b32")] B32,
            #[token(".reg")] Reg, #[token(".param")] Param, #[token(".global")] Global, #[token(".entry")] Entry,
            #[token(".address_size")] AddressSize, #[token(",")] Comma, #[token(";")] Semi,
            #[regex(r"[-+\[\](){}<>:@!=|]")] Mark,
        }
    }
}

/// A lossless lexer: most tokens are blanks, line ends, `=` and strings.
mod config {
    shape! { plain;
        #[derive(Lexgen, Clone, Copy, Debug)]
        pub enum Token {
            #[regex("[ \t]+")] Blank, #[regex("(\r?\n)+")] Newline,
            #[regex("#[^\r\n]*", allow_greedy = true)] Comment,
            #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
            #[regex("[+-]?[0-9][0-9_]*", priority = 4)] Integer,
            #[regex(r"[+-]?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?")] Float,
            #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")] Date,
            #[regex("true|false")] Flag,
            #[regex(r#""([^"\\\n]|\\.)*"|'[^'\n]*'"#)] Text,
            #[token("=")] Equals, #[token(".")] Dot, #[token(",")] Comma, #[regex(r"[\[\]{}]")] Bracket,
        }
    }
}

/// Variables with a sigil, and names joined by a separator: `$node`, `Twig\Node`.
mod script {
    shape! { plain;
        #[derive(Lexgen, Clone, Copy, Debug)]
        #[lexgen(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip("(//|#)[^\n]*", allow_greedy = true))]
        pub enum Token {
            #[regex(r"\\?[A-Za-z_][A-Za-z0-9_]*(\\[A-Za-z_][A-Za-z0-9_]*)*")] Name,
            #[regex(r"\$[A-Za-z_][A-Za-z0-9_]*")] Variable,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
            #[regex(r#""([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'"#)] Text,
            #[token("function")] Function, #[token("return")] Return, #[token("public")] Public, #[token("if")] If,
            #[token("protected")] Protected, #[token("instanceof")] InstanceOf, #[token("new")] New,
            #[token("->")] Arrow, #[token("=>")] Maps, #[token("::")] Scope, #[token("===")] Same, #[token("!==")] Differs,
            #[regex(r"[-+*/%=<>!&|^~?:;,.@\[\](){}]")] Mark,
        }
    }
}

/// Texts of about 50 bytes, with a lexer for each.
mod statements {
    shape! { plain;
        #[derive(Lexgen, Clone, Copy, Debug)]
        #[lexgen(skip r"[ \t\r\n]+", skip("--[^\n]*", allow_greedy = true))]
        pub enum Token {
            #[regex("[A-Za-z_][A-Za-z0-9_$]*")] Name,
            #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")] Number,
            #[regex(r#"'([^'\\]|\\.|'')*'|"[^"]*"|`[^`]*`"#)] Text,
            #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From, #[token("where", ignore(case))] Where,
            #[token("create", ignore(case))] Create, #[token("table", ignore(case))] Table, #[token("drop", ignore(case))] Drop,
            #[token("insert", ignore(case))] Insert, #[token("into", ignore(case))] Into, #[token("values", ignore(case))] Values,
            #[token("order", ignore(case))] Order, #[token("by", ignore(case))] By, #[token("null", ignore(case))] Null,
            #[regex("<=|>=|<>|!=|::")] Pair, #[regex(r"[-+*/%=<>(),.;:\[\]{}@|&]")] Mark,
        }
    }
}

/// The parser reads names itself, with a `bump` for each character, and asks the lexer for the rest.
mod bumped {
    shape! { with_names;
        #[derive(Lexgen, Clone, Copy, Debug)]
        pub enum Token {
            #[regex(r"[ \t\r\n]+")] Blank, #[regex("//[^\n]*", allow_greedy = true)] Comment,
            #[regex(r"[0-9]+(\.[0-9]*)?[fhiu]?")] Number, #[token("->")] Arrow,
            #[regex(r"[-+*/%=<>!&|^~:;,.@\[\](){}]")] Mark, Name,
        }

        #[inline(always)]
        fn with_names(lex: &mut Lexer<Token>) -> Option<Option<Token>> {
            if !lex.remainder().starts_with(|c: char| c.is_alphabetic() || c == '_') {
                return plain(lex);
            }
            for c in lex.remainder().chars().take_while(|c| c.is_alphanumeric() || *c == '_') {
                lex.bump(c.len_utf8());
            }
            Some(Some(Token::Name))
        }
    }
}

fn main() -> std::io::Result<()> {
    macro_rules! serve {
        ($($shape:ident)*) => {
            harness::serve(|_, _| {}, &mut [$(
                (concat!("check ", stringify!($shape)), &mut $shape::check),
                (concat!(stringify!($shape), ", pulled"), &mut $shape::pull),
                (concat!(stringify!($shape), ", collected"), &mut $shape::collect),
            )*])
        };
    }
    serve!(assembly config script statements bumped)
}
