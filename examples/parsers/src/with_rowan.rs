//! A lossless syntax tree in rowan. It keeps blanks, comments and mistakes, so its text is the source.

use lexgen_runtime::{LexError, Lexgen, Peeking, Span};
use rowan::{GreenNodeBuilder, Language};

use crate::Setting;
use crate::error::Error;
use crate::token::{DEPTH_LIMIT, TokenError};

/// The one list of all that the tree holds. Nothing is skipped, and the nodes are variants with no rule.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(kind = Kind)]
pub enum Syntax {
    // A leading byte-order mark that no rule matched would be passed over, and lost.
    #[regex(r"\s+|#[^\n]*|\A\u{FEFF}")]
    Trivia,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexgen(name = "name")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    #[lexgen(name = "number")]
    Number,
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
    /// Text that no rule matches.
    Unknown,
    File,
    Setting,
    Sum,
    Product,
    /// The rest of a setting, from its first mistake on.
    Mistake,
}

/// Rowan stores a kind as a number, and `Kind::ALL` turns it back.
impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

pub type Node = rowan::SyntaxNode<Kind>;

/// The tree of any text, and the first mistake of each setting.
pub fn tree(source: &str) -> (Node, Vec<Error>) {
    let tokens: Peeking<Syntax> = Syntax::lexer(source).peeking();
    let mut parser = Parser { tokens, builder: GreenNodeBuilder::new(), last_end: 0 };
    let mut errors: Vec<Error> = Vec::new();
    parser.node(Kind::File, |parser| {
        while parser.peek().is_some() {
            errors.extend(parser.node(Kind::Setting, Parser::setting).err());
        }
    });
    (Node::new_root(parser.builder.finish()), errors)
}

struct Parser<'s> {
    tokens: Peeking<'s, Syntax>,
    builder: GreenNodeBuilder<'static>,
    /// The end of the last token that is not trivia.
    last_end: usize,
}

impl Parser<'_> {
    fn setting(&mut self) -> Result<(), Error> {
        let result: Result<(), Error> = self.assignment();
        if result.is_err() {
            self.node(Kind::Mistake, Self::skip_past_semicolon);
        }
        result
    }

    fn assignment(&mut self) -> Result<(), Error> {
        self.expect(&[Kind::Name])?;
        self.expect(&[Kind::Equals])?;
        self.sum(0)?;
        self.expect(&[Kind::Semicolon]).map(drop)
    }

    fn sum(&mut self, depth: usize) -> Result<(), Error> {
        self.list(Kind::Sum, Kind::Plus, |parser| {
            parser.list(Kind::Product, Kind::Star, |parser| parser.atom(depth))
        })
    }

    fn atom(&mut self, depth: usize) -> Result<(), Error> {
        if self.expect(&[Kind::Number, Kind::Open])? == Kind::Number {
            return Ok(());
        }
        if depth == DEPTH_LIMIT {
            return Err(Error::lexical(TokenError::TooDeep, self.tokens.span()));
        }
        self.sum(depth + 1)?;
        self.expect(&[Kind::Close]).map(drop)
    }

    /// A node of one or more items, with `separator` between them.
    fn list(
        &mut self,
        kind: Kind,
        separator: Kind,
        item: impl Fn(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.node(kind, |parser| {
            item(parser)?;
            while parser.peek() == Some(separator) {
                parser.take(separator);
                item(parser)?;
            }
            Ok(())
        })
    }

    fn skip_past_semicolon(&mut self) {
        while let Some(kind) = self.peek() {
            self.take(kind);
            if kind == Kind::Semicolon {
                break;
            }
        }
    }

    fn node<R>(&mut self, kind: Kind, children: impl FnOnce(&mut Self) -> R) -> R {
        self.builder.start_node(Kind::kind_to_raw(kind));
        let result: R = children(self);
        self.builder.finish_node();
        result
    }

    fn expect(&mut self, wanted: &[Kind]) -> Result<Kind, Error> {
        let found: Option<Kind> = self.peek();
        let span: Span = self.tokens.peek_span();
        match found {
            Some(kind) if wanted.contains(&kind) => {
                self.take(kind);
                Ok(kind)
            }
            Some(Kind::Unknown) => Err(Error::lexical(LexError::Unexpected.into(), span)),
            Some(kind) => Err(Error::expected_before(wanted, kind.name(), span)),
            None => Err(Error::expected(wanted, None, self.last_end..self.last_end)),
        }
    }

    /// The kind of the next token that is not trivia. The trivia before it go into the tree.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.tokens.peek()?.as_ref().map_or(Kind::Unknown, Syntax::kind) {
                Kind::Trivia => self.take(Kind::Trivia),
                kind => return Some(kind),
            }
        }
    }

    fn take(&mut self, kind: Kind) {
        self.tokens.next();
        self.builder.token(Kind::kind_to_raw(kind), self.tokens.slice());
        if kind != Kind::Trivia {
            self.last_end = self.tokens.span().end;
        }
    }
}

/// Evaluates the tree, if it has no mistake.
pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let (file, errors) = tree(source);
    if let Some(first) = errors.into_iter().next() {
        return Err(first);
    }
    let mut settings: Vec<Setting> = Vec::new();
    for node in file.children() {
        let name = node.first_token().expect("a setting starts with its name");
        let (name, span): (&str, Span) = (&source[name.text_range()], node.text_range().into());
        settings.push(Setting { name, value: value(&node), span });
    }
    Ok(settings)
}

fn value(node: &Node) -> f64 {
    let operands = node.children_with_tokens().filter_map(|child| match child {
        rowan::NodeOrToken::Node(node) => Some(value(&node)),
        rowan::NodeOrToken::Token(token) if token.kind() == Kind::Number => {
            token.text().parse().ok()
        }
        rowan::NodeOrToken::Token(_) => None,
    });
    if node.kind() == Kind::Product { operands.product() } else { operands.sum() }
}
