//! The patterns, parsed and checked.

use lexgen_automata::construct::alphabet::Alphabet;
use lexgen_automata::grammar::{Grammar, Matcher, Rule};
use lexgen_automata::pattern::{Case, Parser, Pattern, PatternError, Source};
use lexgen_automata::support::budget::Budget;

/// More would be unreadable, and slow on the textbook routes.
const POSITION_LIMIT: usize = 200;

pub struct Rules {
    pub patterns: Vec<Pattern>,
    /// Names each rule by its text.
    pub grammar: Grammar,
    pub alphabet: Alphabet,
}

impl Rules {
    pub fn parse(texts: &[String]) -> Result<Self, String> {
        let patterns: Vec<Pattern> =
            texts.iter().map(|text| parse(text)).collect::<Result<_, _>>()?;
        if patterns.iter().map(Pattern::size).fold(0, usize::saturating_add) > POSITION_LIMIT {
            return Err(too_large(&format!("more than {POSITION_LIMIT} positions")));
        }
        let alphabet = Alphabet::new(&patterns, true, &mut Budget::default())
            .map_err(|_| too_large("too many ranges of characters"))?;
        let rule = |(text, pattern): (&String, &Pattern)| {
            Rule::new(if text.is_empty() { "()" } else { text }, Matcher::Pattern(pattern.clone()))
        };
        let grammar = Grammar::new(texts.iter().zip(&patterns).map(rule).collect());
        Ok(Self { patterns, grammar, alphabet })
    }
}

pub fn too_large(need: &str) -> String {
    format!(
        "these patterns are too large to show step by step: they need {need}\n\
         help: `#[lexgen(explain)]` reports on larger lexers"
    )
}

fn parse(text: &str) -> Result<Pattern, String> {
    match Parser::new(true, Vec::new()).parse(&Source::new(text), Case::Exact) {
        Ok(pattern) if pattern.is_lazy() => Err(format!(
            "`{text}` has a lazy quantifier, which the textbook constructions cannot express\n\
             help: `#[lexgen(explain)]` shows the automaton that the derive builds for it"
        )),
        Ok(pattern) => Ok(pattern),
        Err(PatternError::Fault(fault)) => {
            let indent = " ".repeat(text[..fault.range.start].chars().count());
            let carets = "^".repeat(text[fault.range].chars().count().max(1));
            let line = text.replace(char::is_control, " ");
            let help = fault.help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
            Err(format!("invalid pattern: {}\n  {line}\n  {indent}{carets}{help}", fault.message))
        }
        Err(PatternError::InSubpattern) => Err(format!("`{text}` uses an invalid subpattern")),
    }
}
