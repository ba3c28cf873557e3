//! The command line.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use lexopt::{Arg, ValueExt};

use crate::charset::Charset;
use crate::failure::Failure;

pub const HELP: &str = "\
Prints the tokens of a C, JavaScript, JSON, Python, Rust or SQL file: line:column, kind and text.
The dialect of SQL is SQLite's.

Usage: tokenize [OPTIONS] [FILE]

With no FILE, or with -, it reads standard input and needs --lang.

Options:
  -l, --lang NAME      c, javascript, json, python, rust or sql [default: by the file's extension]
  -e, --encoding NAME  such as windows-1252, shift_jis or utf-16le [default: utf-8]
                       A byte-order mark overrides it.
  -i, --indents        give Python's Indent and Dedent in place of Indentation
  -s, --stats          print the count of each kind and the speed, not the tokens
  -h, --help           print this text

Exit code: 0 if all is well, 1 for errors in the text, 2 for any other failure.
";

const CHOICES: &str = "c, json, python, rust or sql, or javascript";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    C,
    JavaScript,
    Json,
    Python,
    Rust,
    Sql,
}

impl Language {
    /// Takes a language's name or one of its extensions.
    fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "c" | "h" => Some(Self::C),
            "javascript" | "js" | "mjs" | "cjs" => Some(Self::JavaScript),
            "json" | "jsonl" | "ndjson" => Some(Self::Json),
            "python" | "py" | "pyi" | "pyw" => Some(Self::Python),
            "rust" | "rs" => Some(Self::Rust),
            "sql" => Some(Self::Sql),
            _ => None,
        }
    }

    /// Whether its own tools pass over bytes that are not valid text, as gcc and SQLite do.
    pub fn allows_any_byte(self) -> bool {
        matches!(self, Self::C | Self::Sql)
    }

    fn of_file(path: &Path) -> Result<Self, Failure> {
        let name = path.display();
        // A wrong path is the better thing to report.
        let unreadable = |error: io::Error| Failure::Input(name.to_string(), error);
        if path.metadata().map_err(unreadable)?.is_dir() {
            return Err(unreadable(ErrorKind::IsADirectory.into()));
        }
        path.extension().and_then(|extension| Self::named(extension.to_str()?)).ok_or_else(|| {
            Failure::Usage(format!("cannot tell the language of {name}; give --lang {CHOICES}"))
        })
    }
}

pub struct Options {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub language: Language,
    pub encoding: Option<Charset>,
    pub indents: bool,
    pub stats: bool,
}

impl Options {
    /// Returns `None` if the user asks for help.
    pub fn parse() -> Result<Option<Self>, Failure> {
        let (mut path, mut language, mut encoding, mut stats) = (None, None, None, false);
        let mut indents: bool = false;
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Arg::Short('l') | Arg::Long("lang") => {
                    let name = parser.value()?.string()?;
                    let unknown = || format!("unknown language `{name}`; choose {CHOICES}");
                    language =
                        Some(Language::named(&name).ok_or_else(|| Failure::Usage(unknown()))?);
                }
                Arg::Short('e') | Arg::Long("encoding") => {
                    let name = parser.value()?.string()?;
                    let unknown =
                        || format!("unknown encoding `{name}`; try a name such as windows-1252");
                    encoding =
                        Some(Charset::named(&name).ok_or_else(|| Failure::Usage(unknown()))?);
                }
                Arg::Short('i') | Arg::Long("indents") => indents = true,
                Arg::Short('s') | Arg::Long("stats") => stats = true,
                Arg::Short('h') | Arg::Long("help") => return Ok(None),
                Arg::Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
                Arg::Value(_) => return Err(Failure::Usage("give one file at a time".to_owned())),
                _ => return Err(argument.unexpected().into()),
            }
        }
        let path = path.filter(|path| path.as_os_str() != "-");
        let language = match (language, &path) {
            (Some(language), _) => language,
            (None, Some(path)) => Language::of_file(path)?,
            (None, None) => {
                let message = format!("give a file, or --lang {CHOICES} for standard input");
                return Err(Failure::Usage(message));
            }
        };
        if indents && language != Language::Python {
            return Err(Failure::Usage("--indents is for Python only".to_owned()));
        }
        Ok(Some(Self { path, language, encoding, indents, stats }))
    }

    /// What messages call the input.
    pub fn input_name(&self) -> String {
        self.path.as_ref().map_or_else(|| "<stdin>".to_owned(), |path| path.display().to_string())
    }
}
