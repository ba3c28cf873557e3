//! Lexing takes linear time, constant stack and no heap. Time is counted in steps, never by a clock.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Read};

use lexgen_runtime::__private::{push_steps, steps};
use lexgen_runtime::{Lexer, Lexgen, PushLexer, Streamable};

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
    for<'s> Streamable<Token<'s> = Self, StreamExtras: Default>
    + for<'s> Lexgen<'s, Source = str, Extras: Default + Clone>
{
}

impl<T> Plain for T where
    T: for<'s> Streamable<Token<'s> = T, StreamExtras: Default>
        + for<'s> Lexgen<'s, Source = str, Extras: Default + Clone>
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

lexer! {
    conditions
    #[lexgen(extras = bool, skip " ", skip("!", |lex| lex.extras ^= true))]
    enum {
        #[regex("a[a ]*b", when = |on| *on)] Long,
        #[regex("a+", when = |on| *on)] Run,
        #[token("a")] A,
        #[token("b")] B,
        #[regex("c[c!]*d")] Always,
        #[token("c")] C,
    }
}

#[test]
fn long_matches_of_rules_that_are_off() {
    on_both!(conditions, is_linear(|n| "a".repeat(n), |n| n));
    on_both!(conditions, is_linear(|n| "a ".repeat(n) + "b", |n| n + 1));
}

#[test]
fn doomed_loops_beside_conditions() {
    on_both!(conditions, is_linear(|n| format!("!{}", "a ".repeat(n)), |n| n));
    on_both!(conditions, is_linear(|n| "c!".repeat(n), |n| n));
}

lexer! {
    fallback
    enum {
        #[regex(r"\[[^\]]*\]")] Link,
        #[regex("(?s)«.*?»")] Lazy,
        #[token("{{")] Open,
        #[lexgen(fallback)] Text,
    }
}

#[test]
fn fallback_over_rules_that_begin_and_never_end() {
    on_both!(fallback, is_linear(|n| "[ ".repeat(n), |_| 1));
    on_both!(fallback, is_linear(|n| "[ «é{".repeat(n), |_| 1));
    on_both!(fallback, is_linear(|n| "[ {{".repeat(n), |n| 2 * n));
    on_both!(fallback, is_linear(|n| "text ".repeat(n), |_| 1));
    on_both!(fallback, is_linear(|n| format!("a[{}]", "b ".repeat(n)), |_| 2));
}

lexer! {
    heredoc
    #[lexgen(extras = String, modes(Body))]
    #[lexgen(more("<<[A-Z]+\n", |lex| lex.extras = lex.last_match()[2..].to_owned(), push = Body))]
    enum {
        #[regex(".*\n", |lex| if lex.last_match() != lex.extras { lex.more() }, mode = Body, pop)]
        Heredoc,
    }
}

#[test]
fn a_heredoc_of_many_lines_or_of_one() {
    on_both!(heredoc, is_linear(|n| format!("<<END\n{}END\n", "ENDé\n".repeat(n)), |_| 1));
    on_both!(heredoc, is_linear(|n| format!("<<END\n{}\nEND\n", "ENDé ".repeat(n)), |_| 1));
}

#[test]
fn a_heredoc_of_16_mb_in_reads_of_4_kb() {
    fn is_read_about_once<T: Plain>(line: usize) {
        let body = ("x".repeat(line - 1) + "\n").repeat(16_000_000 / line);
        let (items, steps) = work::<T>(&format!("<<END\n{body}END\n"), Arrival::Pieces(4096));
        assert!(items == 1 && steps < 4 * 16_000_000, "{items} items in {steps} steps");
    }
    is_read_about_once::<heredoc::Code>(1000);
    is_read_about_once::<heredoc::Table>(16_000_000);
}

lexer! {
    chain
    #[lexgen(extras = usize, modes(Text), more("\"", push = Text))]
    #[lexgen(more("é", |lex| lex.extras = lex.end_location().column + lex.location().line, mode = Text))]
    #[lexgen(more("ü", mode = Text, max_len = 1700))]
    #[lexgen(more("<", |lex| lex.extras = lex.with::<super::comments::Code, _>(super::next_column), mode = Text))]
    enum {
        #[token("ö", |lex| if !lex.slice().is_empty() { lex.more() }, mode = Text, truncate = 1500)]
        #[token("\"", mode = Text, pop)] Text,
    }
}

fn next_column(inner: &mut Lexer<comments::Code>) -> usize {
    inner.next();
    inner.location().column
}

#[test]
fn no_match_of_a_chain_goes_over_all_the_kept_text() {
    fn reads_it_a_few_times<T: Plain>(unit: &str) {
        let text = format!("\"{}\"", unit.repeat(1600));
        for arrival in [Arrival::InMemory, Arrival::Pieces(1), Arrival::Pieces(61)] {
            let (items, steps) = work::<T>(&text, arrival);
            let few_times = text.len() as u64 / 2..text.len() as u64 * 8;
            assert!(items == 1 && few_times.contains(&steps), "{unit} {arrival:?}: {steps}");
        }
    }
    for unit in ["é", "ü", "ö", "<*", "éö<*"] {
        on_both!(chain, reads_it_a_few_times(unit));
    }
}

#[test]
fn asking_a_clone_for_its_location() {
    fn counts_each_line_a_few_times<T: Plain>(unit: &str) {
        let [small, large] = [200, 1600].map(|repeats| {
            let text = unit.repeat(repeats);
            let (mut lexer, mut total) = (T::lexer(&text), 0);
            while lexer.next().is_some() {
                let mut clone = lexer.clone();
                clone.next();
                clone.location();
                total += steps(&clone) - steps(&lexer);
            }
            total + steps(&lexer)
        });
        assert!(small > 0 && large <= 12 * small, "{unit:?}: {small} steps, then {large}");
    }
    on_both!(comments, counts_each_line_a_few_times("a_long_word_on_one_long_line / "));
    on_both!(comments, counts_each_line_a_few_times("a_long_word_on_its_own_liné\n"));
    on_both!(modes, counts_each_line_a_few_times("(one mode of several, one token!"));
    on_both!(loops, counts_each_line_a_few_times("ababababababababababababababc"));
    on_both!(fallback, counts_each_line_a_few_times("text that no rule would match\n{{"));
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
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

fn hold(bytes: isize) {
    let (now, peak) = HELD.get();
    HELD.set((now + bytes, peak.max(now + bytes)));
}

struct Counting;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        hold(layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        hold(size as isize - layout.size() as isize);
        // SAFETY: the caller's contract is the same, and `System` made the allocation.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        hold(-(layout.size() as isize));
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
    on_both!(conditions, allocates_nothing("aa !a b!c"));
    on_both!(fallback, allocates_nothing("[ é{{"));
}

#[test]
fn tokens_at_once_take_little_more_than_their_own_size_and_eight_bytes() {
    for (unit, repeats) in [("word / ", 100_000), ("/* a comment */", 1), ("a ", 30)] {
        let text = unit.repeat(repeats) + &" ".repeat(1 << 20);
        HELD.set((0, 0));
        let tokens = comments::Code::lexer(&text).into_tokens();
        // Vectors grow by doubling, from a few elements.
        let (peak, most) = (HELD.get().1, 2 * 9 * tokens.len().max(8));
        assert!(tokens.len() >= repeats && peak <= most as isize, "{peak} bytes for {unit:?}");
    }
}

#[test]
fn a_token_of_40_mib_takes_little_more_than_that() {
    const MIB: isize = 1 << 20;
    HELD.set((0, 0));
    let body = io::repeat(b'a').take(40 << 20);
    let mut stream = comments::Code::stream(b"\"".chain(body).chain(&b"\""[..]));
    assert_eq!(stream.next_token().unwrap().unwrap().span, 0..(40 << 20) + 2);
    let peak = HELD.get().1;
    assert!((40 * MIB..46 * MIB).contains(&peak), "{peak} bytes");
}

lexer! {
    parsing
    #[lexgen(skip(" ", lexgen_runtime::skip))]
    enum {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())] Byte,
        #[token("-", |_| ())] Minus,
    }
}

#[test]
fn a_lexer_without_modes_fits_two_cache_lines() {
    fn fits<T: Plain>() {
        assert!(size_of::<Lexer<T>>() <= 128, "{} bytes", size_of::<Lexer<T>>());
    }
    on_both!(comments, fits());
    on_both!(context, fits());
    on_both!(fallback, fits());
    on_both!(parsing, fits());
}

#[test]
fn only_a_lexer_that_can_reach_the_driver_links_it() {
    let needs_driver = [
        parsing::Code::__NEEDS_DRIVER,
        chain::Code::__NEEDS_DRIVER,
        parsing::Table::__NEEDS_DRIVER,
        comments::Code::__NEEDS_DRIVER,
        conditions::Code::__NEEDS_DRIVER,
    ];
    assert_eq!(needs_driver, [false, false, true, true, true]);
}
