//! What the attributes say, before any name or pattern in them is resolved.

use std::ops::Range;

use lexgen_automata::grammar::Matcher;
use lexgen_automata::pattern::{Case, Parser, Source};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::{DeriveInput, Lifetime, PathSegment};

use crate::closure::{Closure, stream};

pub struct Spec<'a> {
    pub input: &'a DeriveInput,
    pub options: Options,
    pub variants: Vec<Variant<'a>>,
    /// Those of the enum, then those of the variants.
    pub rules: Vec<Rule>,
    // After a mistake, each of these holds back the errors that may only follow from it.
    /// An option that sets one of the lexer's types was malformed, so callbacks cannot be checked.
    pub lost_option: bool,
    /// Some option was malformed. It may have declared a name, or allowed something.
    pub lost_declaration: bool,
    /// Some rule was malformed. It may have led to a mode.
    pub lost_rule: bool,
}

impl Spec<'_> {
    pub fn rules_of(&self, variant: usize) -> &[Rule] {
        &self.rules[self.variants[variant].rules.clone()]
    }

    /// The name of the variant that a rule yields, if it yields one.
    pub fn name_of_rule(&self, rule: &Rule) -> Option<String> {
        let Effect::Yield(variant) = rule.effect else { return None };
        Some(name_of(self.variants[variant].ident))
    }
}

/// Everything in `#[lexgen(..)]` on the enum but its rules.
#[derive(Default)]
pub struct Options {
    pub subpatterns: Vec<(Ident, Text)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub bytes: bool,
    pub types: Vec<(Ident, TokenStream)>,
    pub lifetime: SourceLifetime,
    pub runtime: Option<TokenStream>,
    pub ties: Ties,
    pub allow_unreachable: bool,
    pub allow_unreachable_modes: bool,
    pub allow_surprises: bool,
    /// The derive is `Logos`, so the patterns and priorities were written for logos.
    pub is_logos: bool,
    /// Without `Initial`.
    pub modes: Vec<Ident>,
    /// Pairs of a mode and one that it inherits from, in the order that they were written.
    pub parents: Vec<(Ident, Ident)>,
    pub start: Option<Ident>,
    /// The default for rules with no `ignore` of their own.
    pub case: Option<Case>,
    pub mode_depth: Option<(usize, Span)>,
    pub on_token: Option<Callback>,
    pub backend: Backend,
    pub explain: bool,
    pub state_limit: Option<usize>,
    pub kind: Option<Ident>,
}

impl Options {
    /// A parser of patterns that knows the subpatterns.
    pub fn parser(&self) -> Parser {
        let mut subpatterns: Vec<(String, Source)> = Vec::new();
        for (name, text) in &self.subpatterns {
            subpatterns.push((name_of(name), text.source()));
        }
        Parser::new(!self.bytes, subpatterns)
    }
}

/// Which of the enum's lifetimes is that of the input.
#[derive(Default)]
pub enum SourceLifetime {
    /// Its only one, if it has any.
    #[default]
    Implied,
    Named(Lifetime),
    None,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Ties {
    #[default]
    Order,
    Specificity,
    Deny,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Backend {
    /// State code, unless there would be too much of it.
    #[default]
    Automatic,
    Table,
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub fields: &'a syn::Fields,
    /// The indices of the rules that yield it.
    pub rules: Range<usize>,
    /// From `#[lexgen(name = "..")]`.
    pub display_name: Option<String>,
}

impl Variant<'_> {
    /// Its field, if it has just one and that has no name.
    pub fn payload(&self) -> Option<&syn::Field> {
        self.fields.iter().next().filter(|field| field.ident.is_none() && self.fields.len() == 1)
    }

    pub fn has_named_fields(&self) -> bool {
        self.fields.iter().any(|field| field.ident.is_some())
    }
}

/// A string or byte string literal.
#[derive(Clone)]
pub struct Text {
    pub value: Vec<u8>,
    pub is_byte_string: bool,
    pub span: Span,
}

impl Text {
    /// The literal taken as a pattern.
    pub fn source(&self) -> Source {
        match self.is_byte_string {
            true => Source::from_bytes(&self.value),
            false => Source::new(&String::from_utf8_lossy(&self.value)),
        }
    }
}

/// What a rule does with its lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// Yields the variant with this index.
    Yield(usize),
    Skip,
    More,
}

pub enum Trigger {
    Token(Text),
    Regex(Text),
    Eof,
    Fallback,
}

pub enum ModeChange {
    Push(Ident),
    Pop,
    Switch(Ident),
}

pub struct Callback {
    /// The function or closure as an expression. Empty for [`Callback::none`].
    pub tokens: TokenStream,
    pub is_closure: bool,
    closure: Option<Closure>,
    /// The spans of its first and last tokens.
    pub first: Span,
    pub last: Span,
    /// Tells it from the callbacks of the other rules.
    pub id: usize,
    /// The closure's parameters after the first, which `tokens` no longer has, and their groups.
    pub parameters: Vec<(TokenStream, Group)>,
    /// The group of each field, if the variant's fields have names and groups can fill them all.
    pub fields: Option<Vec<Group>>,
    /// It is a function, and the pattern has named groups, which its author may expect it to get.
    pub is_function_beside_groups: bool,
}

/// A named group of a rule's pattern.
pub struct Group {
    pub name: String,
    /// Whether it takes part in every match.
    pub is_certain: bool,
}

impl Callback {
    /// `closure` is `written` taken apart, if it is one.
    pub fn new(written: TokenStream, closure: Option<Closure>) -> Self {
        let mut spans = written.clone().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self {
            last: spans.last().unwrap_or(first),
            first,
            tokens: closure.as_ref().map_or(written, Closure::to_expression),
            is_closure: closure.is_some(),
            closure,
            id: 0,
            parameters: Vec::new(),
            fields: None,
            is_function_beside_groups: false,
        }
    }

    /// That of a rule at `span` which has none written, and fills its fields from text.
    pub fn none(span: Span) -> Self {
        Self { first: span, last: span, ..Self::new(TokenStream::new(), None) }
    }

    /// The groups that it needs, each once.
    pub fn group_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (_, group) in &self.parameters {
            names.push(group.name.clone());
        }
        for group in self.fields.as_deref().unwrap_or_default() {
            names.push(group.name.clone());
        }
        lexgen_automata::support::sort::distinct(&mut names);
        names
    }

    pub fn closure(&self) -> Option<&Closure> {
        self.closure.as_ref()
    }

    /// How many parameters it has, if it is a closure.
    pub fn parameters(&self) -> Option<usize> {
        Some(self.closure.as_ref()?.parameters.len())
    }

    /// Removes a closure's parameters after the lexer, and returns them.
    pub fn take_later_parameters(&mut self) -> Vec<TokenStream> {
        let Some(closure) = self.closure.as_mut().filter(|it| it.parameters.len() > 1) else {
            return Vec::new();
        };
        let later = closure.parameters.split_off(1);
        self.tokens = closure.to_expression();
        later
    }

    /// Whether it is `|lex| lex.slice()`, by any name.
    pub fn only_takes_slice(&self) -> bool {
        let Some(Closure { parameters, body, .. }) = &self.closure else { return false };
        let ([lexer], [receiver, dot, method, arguments]) = (&parameters[..], &body[..]) else {
            return false;
        };
        format!("{receiver} {dot} {method} {arguments}") == format!("{lexer} . slice ()")
    }

    /// Whether it is a function named `skip`, or a closure whose body is only a path to `Skip`. To
    /// evaluate either has no effect.
    fn seems_to_skip(&self) -> bool {
        let (path, last): (TokenStream, &str) = match &self.closure {
            Some(closure) => (stream(closure.body.clone()), "Skip"),
            None => (self.tokens.clone(), "skip"),
        };
        let Ok(path) = syn::parse2::<syn::Path>(path) else { return false };
        let is_last = |segment: &PathSegment| segment.ident == last && segment.arguments.is_none();
        path.segments.last().is_some_and(is_last) && self.group_names().is_empty()
    }

    /// Makes the compiler underline all of the callback for a mistake in `expression`. A macro
    /// cannot join two spans, but the compiler joins those of an expression's first and last tokens.
    /// So the first token gets the span of the callback's first, and the others that of its last.
    pub fn covering(&self, expression: TokenStream) -> TokenStream {
        let mut placed: Vec<TokenTree> = Vec::new();
        for mut token in expression {
            token.set_span(if placed.is_empty() { self.first } else { self.last });
            placed.push(token);
        }
        stream(placed)
    }
}

pub struct Rule {
    pub trigger: Trigger,
    pub effect: Effect,
    pub span: Span,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Case,
    /// Whether `case` was written on the rule, and so replaces the enum's.
    pub has_own_case: bool,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub preceded_by: Option<Text>,
    pub not_preceded_by: Option<Text>,
    pub except: Vec<Text>,
    pub and: Vec<Text>,
    /// None for `Initial` alone.
    pub modes: Vec<Ident>,
    /// It has `mode(*)`.
    pub in_every_mode: bool,
    pub mode_change: Option<ModeChange>,
    pub when: Option<Callback>,
    pub max_len: Option<usize>,
    pub truncate: Option<usize>,
    /// It had an error. It stays out of the automaton, but the rest of it is still checked.
    pub is_malformed: bool,
}

impl Rule {
    /// A rule with no arguments.
    pub fn new(trigger: Trigger, effect: Effect, span: Span) -> Self {
        Self {
            trigger,
            effect,
            span,
            callback: None,
            priority: None,
            case: Case::Exact,
            has_own_case: false,
            followed_by: None,
            not_followed_by: None,
            preceded_by: None,
            not_preceded_by: None,
            except: Vec::new(),
            and: Vec::new(),
            modes: Vec::new(),
            in_every_mode: false,
            mode_change: None,
            when: None,
            max_len: None,
            truncate: None,
            is_malformed: false,
        }
    }

    /// Its literal or pattern; `None` for `#[eof]` and a fallback.
    pub fn text(&self) -> Option<&Text> {
        match &self.trigger {
            Trigger::Token(text) | Trigger::Regex(text) => Some(text),
            Trigger::Eof | Trigger::Fallback => None,
        }
    }

    /// Whether its callback is written like one that only skips, so that its text can be passed over
    /// with no call. A user's own `skip` or `Skip` could do anything, so generated code checks too.
    pub fn seems_to_skip(&self) -> bool {
        let has_steps =
            self.max_len.is_some() || self.mode_change.is_some() || self.effect == Effect::More;
        !has_steps
            && !self.is_malformed
            && self.callback.as_ref().is_some_and(Callback::seems_to_skip)
    }

    /// Its arguments about the text on either side of the lexeme.
    pub fn context(&self) -> [&Option<Text>; 4] {
        [&self.followed_by, &self.not_followed_by, &self.preceded_by, &self.not_preceded_by]
    }

    /// Every pattern that it has, its own first.
    pub fn patterns(&self) -> Vec<&Text> {
        let mut patterns: Vec<&Text> = Vec::new();
        if let Trigger::Regex(text) = &self.trigger {
            patterns.push(text);
        }
        for text in self.context() {
            patterns.extend(text.as_slice());
        }
        patterns.extend(self.except.as_slice());
        patterns.extend(self.and.as_slice());
        patterns
    }

    /// Whether logos would refuse it, for having context, modes or captures.
    pub fn goes_beyond_logos(&self) -> bool {
        let is_regex = matches!(self.trigger, Trigger::Regex(_));
        let has_context = self.patterns().len() > usize::from(is_regex) || self.when.is_some();
        let has_modes = !self.modes.is_empty() || self.in_every_mode || self.mode_change.is_some();
        let captures = self.callback.as_ref().is_some_and(|it| !it.group_names().is_empty());
        has_context || has_modes || captures || self.text().is_none()
    }

    /// Its default priority under `ties = "specificity"`. `matcher` is its text, lowered.
    pub fn specificity(&self, matcher: &Matcher) -> usize {
        match (&self.trigger, matcher) {
            (Trigger::Regex(_), Matcher::Pattern(pattern)) => pattern.specificity(),
            _ => self.text().map_or(0, |text| 2 * text.value.len()),
        }
    }
}

/// An identifier without its `r#`.
pub fn name_of(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}
