//! Lexing takes linear time, constant stack and no heap. Time is counted in steps, never by a clock.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen_runtime::__private::{push_steps, steps};
use lexgen_runtime::{Lexgen, PushLexer, Streamable};

/// Declares `$name::Code` and `$name::Table`.
macro_rules! lexer {
    ($name:ident $(#[$option:meta])* enum $variants:tt) => {
        mod $name {
            #[derive(lexgen_runtime::Lexgen)]
            $(#[$option])*
            pub enum Code $variants

            #[derive(lexgen_runtime::Lexgen)]
            #[lexgen(backend = "table")]
            $(#[$option])*
            pub enum Table $variants
        }
    };
}

macro_rules! on_both {
    ($name:ident, $check:ident $arguments:tt) => {
        $check::<$name::Code> $arguments;
        $check::<$name::Table> $arguments;
    };
}

trait Plain:
    for<'s> Streamable<Token<'s> = Self, StreamExtras = ()>
    + for<'s> Lexgen<'s, Source = str, Extras = ()>
{
}

impl<T> Plain for T where
    T: for<'s> Streamable<Token<'s> = T, StreamExtras = ()>
        + for<'s> Lexgen<'s, Source = str, Extras = ()>
{
}

#[derive(Clone, Copy, Debug)]
enum Arrival {
    InMemory,
    /// In pieces of this size, each once the lexer has asked for it.
    Pieces(usize),
    /// In pieces of this size, one for each token taken, whether needed or not.
    Ahead(usize),
}

/// The number of items and the steps that they took.
fn work<T: Plain>(text: &str, arrival: Arrival) -> (usize, u64) {
    let (size, appetite) = match arrival {
        Arrival::InMemory => {
            let mut lexer = T::lexer(text);
            return (lexer.by_ref().count(), steps(&lexer));
        }
        Arrival::Pieces(size) => (size, usize::MAX),
        Arrival::Ahead(size) => (size, 1),
    };
    let take = |lexer: &mut PushLexer<T>, most: usize| {
        (0..most).take_while(|_| lexer.next_token().unwrap().is_some()).count()
    };
    let (mut lexer, mut items) = (PushLexer::<T>::new(), 0);
    for piece in text.as_bytes().chunks(size) {
        lexer.feed(piece);
        items += take(&mut lexer, appetite);
    }
    lexer.finish();
    (items + take(&mut lexer, usize::MAX), push_steps(&lexer))
}

/// Checks that eight times the text takes about eight times the steps. `items` gives the number of
/// items for a number of repeats.
fn is_linear<T: Plain>(text: impl Fn(usize) -> String, items: impl Fn(usize) -> usize) {
    use Arrival::{Ahead, InMemory, Pieces};
    for arrival in [InMemory, Pieces(1), Pieces(61), Pieces(1 << 20), Ahead(3), Ahead(61)] {
        let [small, large] = [200, 1600].map(|repeats| {
            let text = text(repeats);
            let (count, steps) = work::<T>(&text, arrival);
            assert_eq!(count, items(repeats), "{arrival:?}");
            // Steps leave out the first pass, when state code makes it.
            steps + text.len() as u64
        });
        let name = std::any::type_name::<T>();
        assert!(large <= 10 * small, "{name}, {arrival:?}: {small} steps, then {large}");
    }
}

lexer! {
    comments
    #[lexgen(skip " ")]
    enum {
        #[token("/")] Slash,
        #[token("*")] Star,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex(r"(?s)«.*?»")] Lazy,
        #[token("«")] Open,
        #[regex(r"\w+")] Word,
        #[regex(r#""[^"]*""#)] Text,
    }
}

#[test]
fn comments_that_never_close() {
    on_both!(comments, is_linear(|n| "/* ".repeat(n), |n| 2 * n));
    on_both!(comments, is_linear(|n| "«é ".repeat(n), |n| 2 * n));
    on_both!(comments, is_linear(|n| "/* « ? ".repeat(n), |n| 4 * n));
}

#[test]
fn blanks_up_to_the_edge_of_a_stream() {
    on_both!(comments, is_linear(|n| format!("/{}", " ".repeat(n)), |_| 1));
}

#[test]
fn one_long_token_or_error() {
    on_both!(comments, is_linear(|n| format!("/*{}*/", "a* ".repeat(n)), |_| 1));
    on_both!(comments, is_linear(|n| "wé".repeat(n), |_| 1));
    on_both!(comments, is_linear(|n| format!("\"{}", "a ".repeat(n)), |_| 1));
}

lexer! {
    loops
    enum {
        #[regex("(ab)+c")] Forward,
        #[regex("(ba)+d")] Backward,
        #[regex("([ab]{3})+e")] Threes,
        #[regex("(xa{67})+y")] Wide,
        #[regex("[abx]")] Letter,
        #[regex("b[ab]*;[ab;]*f")] Further,
        #[token(";")] Stop,
    }
}

#[test]
fn several_doomed_loops_at_once() {
    on_both!(loops, is_linear(|n| "ab".repeat(n), |n| 2 * n));
    on_both!(loops, is_linear(|n| ("ab".repeat(n / 4) + ";").repeat(4), |n| 2 * n + 4));
    on_both!(loops, is_linear(|n| ("ab".repeat(49) + ";").repeat(n / 50), |n| n / 50 * 99));
}

#[test]
fn more_doomed_states_than_a_word_has_bits() {
    let turn = format!("x{}", "a".repeat(67));
    on_both!(loops, is_linear(|n| turn.repeat(n / 25), |n| n / 25 * 68));
}

lexer! {
    modes
    #[lexgen(modes(Inner), more("-", mode(Initial, Inner)))]
    enum {
        #[token("(", push = Inner)] Open,
        #[token(")", mode = Inner, pop)] Close,
        #[regex(r"\([^!]*!")] Outer,
        #[regex(r"\)[^?]*\?", mode = Inner)] Nested,
        #[regex(r"-[^.]*\.", mode(Initial, Inner))] Dashed,
    }
}

#[test]
fn doomed_loops_in_several_modes() {
    on_both!(modes, is_linear(|n| "()".repeat(n), |n| 2 * n));
    on_both!(modes, is_linear(|n| "--(-)".repeat(n), |n| 2 * n));
    on_both!(modes, is_linear(|n| "-".repeat(n), |_| 1));
}

lexer! {
    context
    enum {
        #[token("a", followed_by = "[ab]{3}")] Before,
        #[regex("[ab]")] Letter,
        #[regex("[ab]+", followed_by = " *!")] Shout,
        #[regex("[ab]+c", except = "abc")] Except,
        #[regex("(?m)d+$")] Last,
        #[token("d")] D,
        #[regex("e+", not_followed_by = "e|ff")] Run,
        #[token("e")] E,
        #[token("f")] F,
    }
}

#[test]
fn doomed_loops_with_context() {
    on_both!(context, is_linear(|n| "ab".repeat(n), |n| 2 * n));
    on_both!(context, is_linear(|n| "ab".repeat(n) + " !", |_| 3));
    on_both!(context, is_linear(|n| "d".repeat(n) + "f", |n| n + 1));
    on_both!(context, is_linear(|n| "e".repeat(n) + "ff", |n| n + 2));
}

#[test]
fn the_steps_show_a_lexer_that_does_go_quadratic() {
    // Context of unbounded length that does match is read again for each token.
    #[derive(Lexgen)]
    #[lexgen(backend = "table")]
    enum Rereading {
        #[token("a", followed_by = "a*b")]
        Before,
    }
    let steps = |n| work::<Rereading>(&("a".repeat(n) + "b"), Arrival::InMemory).1;
    assert!(steps(800) > 50 * steps(100));
}

#[test]
fn a_million_skips_and_a_huge_token_need_little_stack() {
    fn counts<T: Plain>(text: &str, expected: usize) {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(64 << 10);
            let count = thread.spawn_scoped(scope, || T::lexer(text).flatten().count());
            assert_eq!(count.unwrap().join().unwrap(), expected);
        });
    }
    on_both!(comments, counts(&(" ".repeat(1_000_000) + "/"), 1));
    on_both!(comments, counts(&format!("/*{}*/", "é* ".repeat(250_000)), 1));
    on_both!(modes, counts(&("-".repeat(200_000) + "("), 1));
}

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same, and `System` made the allocation.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn lexing_in_memory_allocates_nothing() {
    fn allocates_nothing<T: Plain>(unit: &str) {
        let at_first = ALLOCATIONS.get();
        let text = unit.repeat(100);
        let before = ALLOCATIONS.get();
        assert!(before > at_first, "the allocator is not counting");
        assert!(T::lexer(&text).count() >= 100);
        assert_eq!(ALLOCATIONS.get(), before);
    }
    on_both!(comments, allocates_nothing("/* «wé \"a\" ? "));
    on_both!(modes, allocates_nothing("-(-)("));
    on_both!(context, allocates_nothing("abab !ddf eeeff"));
}
