//! Builds one enum three ways, and compares what the three do. Random input also tries it under our
//! `Logos` derive.

use std::fmt::Debug;
use std::ops::Range;

/// A token as `Debug` prints it, or an error, and its span.
pub type Item = (String, Range<usize>);

/// Declares the enums, and the items after them, in the modules `logos`, `code` and `table`, and
/// for our `Logos` derive in `renamed`.
/// `#[lexer(..)]` stands for `#[logos(..)]` or `#[lexgen(..)]`, and `#[ours(..)]` is for us alone.
macro_rules! three_ways {
    ({ $($enums:tt)* } $($items:tt)*) => {
        pub mod logos {
            #[allow(unused_imports)]
            use ::logos::{self as runtime, Filter, FilterResult, Lexer, Logos, Skip};
            three_ways!(@logos $($enums)*);
            $($items)*
        }
        #[allow(dead_code)]
        pub mod renamed {
            #[allow(unused_imports)]
            use lexgen_runtime::{self as runtime, Filter, FilterResult, Lexer, Logos, Skip};
            three_ways!(@logos $($enums)*);
            $($items)*
        }
        three_ways!(@ours code () { $($enums)* } $($items)*);
        three_ways!(@ours table (backend = "table") { $($enums)* } $($items)*);
    };
    (@logos $(
        $(#[lexer $options:tt])* $(#[ours $ours:tt])*
        enum $name:ident $(<$($param:tt),*>)? { $($variants:tt)* }
    )*) => {$(
        #[derive(Logos, Clone, Debug, PartialEq)]
        $(#[logos $options])*
        pub enum $name $(<$($param),*>)? { $($variants)* }
    )*};
    (@ours $module:ident $backend:tt { $(
        $(#[lexer $options:tt])* $(#[ours $ours:tt])*
        enum $name:ident $(<$($param:tt),*>)? { $($variants:tt)* }
    )* } $($items:tt)*) => {
        pub mod $module {
            #[allow(unused_imports)]
            use lexgen_runtime::{self as runtime, Filter, FilterResult, Lexer, Lexgen, Skip};
            $(
                #[derive(Lexgen, Clone, Debug, PartialEq)]
                #[lexgen $backend]
                $(#[lexgen $options])* $(#[lexgen $ours])*
                pub enum $name $(<$($param),*>)? { $($variants)* }
            )*
            $($items)*
        }
    };
}

/// What each of the three yields for an input: every item, and then the span at the end.
macro_rules! run {
    ($($module:ident)::+ [$name:ident], $input:expr) => {
        run!($($module)::+ [$name], new, $input)
    };
    ($($module:ident)::+ [$name:ident], $constructor:ident, $input:expr) => {{
        use $($module)::+ as each;
        [
            run!(@one ::logos::Lexer::<each::logos::$name>::$constructor($input)),
            run!(@one lexgen_runtime::Lexer::<each::code::$name>::$constructor($input)),
            run!(@one lexgen_runtime::Lexer::<each::table::$name>::$constructor($input)),
        ]
    }};
    (@renamed $($module:ident)::+ [$name:ident], $constructor:ident, $input:expr) => {{
        use $($module)::+ as each;
        run!(@one lexgen_runtime::Lexer::<each::renamed::$name>::$constructor($input))
    }};
    (@one $lexer:expr) => {{
        let mut lexer = $lexer.spanned();
        let mut items: Vec<$crate::harness::Item> =
            lexer.by_ref().map(|(token, span)| ($crate::harness::show(&token), span)).collect();
        items.push((format!("end {:?}", lexer.extras), lexer.span()));
        items
    }};
}

/// Our default error says more than logos's, so the two count as equal. A custom one is compared.
pub fn show<T: Debug, E: Debug>(item: &Result<T, E>) -> String {
    let name = std::any::type_name::<E>();
    match item {
        Ok(token) => format!("{token:?}"),
        Err(_) if name == "()" || name.ends_with("::LexError") => "Err".to_owned(),
        Err(error) => format!("Err({error:?})"),
    }
}

/// Asserts that the three agree on 1,500 random strings of `pieces`, and that those strings
/// yielded an item starting with each of `expected`, so that no rule went untried.
pub fn agree_on_random<P: AsRef<[u8]>>(
    pieces: &[P],
    expected: &str,
    run: impl Fn(&[u8]) -> [Vec<Item>; 3],
) {
    let mut random = fastrand::Rng::with_seed(16);
    let mut unseen: Vec<&str> = expected.split_whitespace().collect();
    for _ in 0..1500 {
        let mut input = Vec::new();
        for _ in 0..random.usize(..24) {
            let piece = pieces[random.usize(..pieces.len())].as_ref();
            // A long run crosses the width of a vector.
            let count = if random.u8(..16) == 0 { random.usize(..40) } else { 1 };
            input.extend(piece.repeat(count));
        }
        let [logos, code, table] = run(&input);
        let shown = String::from_utf8_lossy(&input);
        assert_eq!(code, logos, "state code (left) and logos on {shown:?}");
        assert_eq!(table, logos, "tables (left) and logos on {shown:?}");
        unseen.retain(|&name| !logos.iter().any(|(item, _)| is_named(item, name)));
    }
    assert!(unseen.is_empty(), "the input never gave {unseen:?}");
}

fn is_named(item: &str, name: &str) -> bool {
    item.strip_prefix(name).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// [`agree_on_random`] for a lexer of `str`. The pieces are separated by `~`.
macro_rules! agree {
    ($($module:ident)::+ [$name:ident], $pieces:expr, $expected:expr) => {
        agree!($($module)::+ [$name], new, $pieces, $expected)
    };
    ($($module:ident)::+ [$name:ident], $constructor:ident, $pieces:expr, $expected:expr) => {
        $crate::harness::agree_on_random(&Vec::from_iter($pieces.split('~')), $expected, |input| {
            let text = std::str::from_utf8(input).unwrap();
            let runs = run!($($module)::+ [$name], $constructor, text);
            let renamed = run!(@renamed $($module)::+ [$name], $constructor, text);
            assert_eq!(renamed, runs[0], "our `Logos` (left) and logos on {text:?}");
            runs
        })
    };
}
