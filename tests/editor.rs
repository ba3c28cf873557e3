//! The document of the editor example, on a lexer with every way of depending on other text.

#[path = "../examples/editor/document.rs"]
mod document;

use document::Document;
use lexgen_runtime::Lexgen;

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = bool, modes(Text, Suffix), skip r"[ \n]+", more "@")]
enum Token {
    #[regex(r"\p{L}+")]
    Name,
    #[regex(r"\p{L}+", followed_by = r" *\(")]
    Call,
    #[regex("[/*(#]")]
    Operator,
    #[regex("(?m)^#", priority = 3)]
    Directive,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[token("!", |lex| lex.extras ^= true)]
    Toggle,
    #[token("let", when = |on| *on)]
    Let,
    #[regex("[0-9]+", push = Suffix)]
    Number,
    #[regex("(px)?", mode = Suffix, pop)]
    Unit,
    #[token("{{", push = Text)]
    #[token("}}", mode = Text, pop)]
    Braces,
    #[lexgen(fallback(mode = Text))]
    Text,
    #[eof]
    End,
}

const PIECES: [&str; 18] = [
    "ab", "é", " ", " ", "\n", "(", "#", "/*", "*/", "!", "let", "7", "px", "{{", "}}", "}", "@",
    "",
];

fn tokens(document: &Document) -> Vec<(Result<Token, lexgen_runtime::LexError>, String)> {
    let entries = document.entries.iter();
    entries.map(|it| (it.token.clone(), document.text[it.span.clone()].to_owned())).collect()
}

#[test]
fn any_edits_give_what_a_fresh_lexer_does_and_change_nothing_outside_the_range() {
    let mut seed = 1u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % limit
    };
    for round in 0..100 {
        let text: String = (0..round * 3).map(|_| PIECES[below(PIECES.len())]).collect();
        let mut document = Document::new(&text);
        for _ in 0..40 {
            let text = &document.text;
            let cuts: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let first = below(cuts.len());
            let range = cuts[first]..cuts[(first + below(4)).min(cuts.len() - 1)];
            let before = tokens(&document);
            let changed = document.edit(range, PIECES[below(PIECES.len())]).tokens;

            let kept = document.entries.iter().map(|it| (it.token.clone(), it.span.clone()));
            assert!(kept.eq(Token::lexer(&document.text).spanned()), "{:?}", document.text);
            let after = tokens(&document);
            assert!(before.starts_with(&after[..changed.start]));
            assert!(before.ends_with(&after[changed.end..]));
        }
    }
}

#[test]
fn typing_reads_little_and_changes_one_token() {
    let mut document = Document::new(&"name {{ text }} /* note */\n".repeat(1000));
    for _ in 0..3 {
        let change = document.edit(27 * 500 + 1..27 * 500 + 1, "x");
        assert_eq!(change.tokens, 2500..2501);
        assert!(change.read.len() < 300, "{:?}", change.read);
    }
}

#[test]
fn opening_a_comment_reads_up_to_its_end() {
    let mut document = Document::new(&("name ".repeat(1000) + "*/").repeat(3));
    let change = document.edit(6002..6002, "/*");
    assert_eq!(tokens(&document)[change.tokens].len(), 1);
    assert!(change.read.start > 6002 - 150 && change.read.end < 10_006 + 150, "{:?}", change.read);
}

#[test]
fn closing_a_comment_goes_back_to_where_it_opened() {
    let mut document = Document::new(&format!("a /* {}", "name ".repeat(1000)));
    assert_eq!(document.edit(4000..4000, "*/").tokens, 1..3);
    assert_eq!(document.entries[1].span, 2..4002);
}
