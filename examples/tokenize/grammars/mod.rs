//! One token enum for each language. To start from one, copy its file and `error.rs`.

pub mod c;
mod error;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;

use std::fmt::Debug;

use lexgen_runtime::{Lexgen, Streamable};

pub use error::Error;

/// What the rest of the program needs of a token enum.
pub trait Grammar:
    Copy
    + Debug
    + for<'a> Lexgen<'a, Source = str, Error = Error>
    + for<'a> Streamable<Token<'a> = Self, StreamExtras: Default>
{
    /// The variant's position in the enum.
    fn index(self) -> usize;

    /// If this token opens a string of several tokens: the error to report here if that never ends.
    fn error_if_unclosed(self) -> Option<Error> {
        None
    }

    /// What else to tell someone who meets this error.
    fn note(_: Error) -> Option<&'static str> {
        None
    }
}

macro_rules! grammars {
    ($($token:ty { $($items:item)* })*) => {$(
        impl Grammar for $token {
            fn index(self) -> usize {
                self as usize
            }

            $($items)*
        }
    )*};
}

grammars! {
    c::Token {}
    javascript::Token {
        fn error_if_unclosed(self) -> Option<Error> {
            (self == Self::TemplateOpen).then_some(Error::Invalid("unterminated template"))
        }
    }
    json::Token {}
    python::Token {
        fn error_if_unclosed(self) -> Option<Error> {
            (self == Self::FStringStart).then_some(Error::Invalid(python::UNTERMINATED_F_STRING))
        }
    }
    rust::Token {}
    sql::Token {
        fn note(error: Error) -> Option<&'static str> {
            sql::note(error)
        }
    }
}
