//! The start of a string that is read as several tokens. If the string never ends, the error points here.

use std::ops::Range;

use lexgen_runtime::Location;

use crate::decode::Input;
use crate::excerpt;
use crate::grammars::Error;

pub struct Opener {
    /// What to report.
    pub error: Error,
    pub at: Location,
    pub span: Range<u64>,
    /// The message with its line, once the input is about to drop that line.
    pub rendered: Option<String>,
}

impl Opener {
    /// Whether an error is about the string. `opened_at` is what the lexer says after it.
    pub fn is_cause_of(&self, error: Error, text_is_empty: bool, opened_at: Option<u64>) -> bool {
        match opened_at {
            // The input has ended inside it.
            Some(offset) => offset == self.span.start && text_is_empty,
            // The lexer has given up on it at the end of a line.
            None => error == self.error,
        }
    }

    /// Renders the message, if all the text that it shows has arrived.
    pub fn render(&mut self, file: &str, input: &Input) {
        let text: (&str, &str) = input.split_at(self.span.start);
        if self.rendered.is_none() && (excerpt::is_enough(text.1) || input.stop.is_some()) {
            let (message, len) =
                (format!("error: {}", self.error), self.span.end - self.span.start);
            self.rendered = Some(excerpt::render(file, self.at, &message, text, len as usize));
        }
    }
}
