//! A document keeps at most 16 bytes for each token, beyond the token and the text.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen_runtime::{Document, Editable, LexError, Lexgen};

thread_local!(static HELD: Cell<isize> = const { Cell::new(0) });

/// Counts each thread's bytes, with what a usual allocator adds to a block.
struct Counting;

const ADDED: isize = 16;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize + ADDED);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize - ADDED);
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn assert_small<T: Editable<Text = str, OwnedExtras: Default>>(line: &str) {
    let at_first = HELD.get();
    let check = |document: &Document<T>| {
        let held = (HELD.get() - at_first) as usize - document.text().len();
        let each = held as f64 / document.tokens().len() as f64;
        let beyond = each - size_of::<Result<T, LexError>>() as f64;
        assert!((2.0..=16.0).contains(&beyond), "{beyond} bytes for each token of {line:?}");
    };
    let mut document = Document::<T>::new(line.repeat(5000));
    check(&document);
    let mut rng = fastrand::Rng::with_seed(1);
    // It grows, and then shrinks to less than half.
    for (removed, typed) in [(0, line), (3 * line.len(), "")] {
        for _ in 0..1500 {
            let at = line.len() * rng.usize(..document.text().len() / line.len() - 3);
            document.edit(at..at + removed, typed);
        }
        check(&document);
    }
}

#[test]
fn without_modes() {
    #[derive(Lexgen)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
    }
    assert_small::<Token>("a b c ");
    assert_small::<Token>(&("a".repeat(150) + &" ".repeat(150)));
}

#[test]
fn with_a_large_state_that_differs_at_each_token() {
    #[derive(Lexgen)]
    #[lexgen(modes(A, B, C, D), mode_depth = 1000, extras = [u8; 32])]
    enum Token {
        #[token("(", mode(*), push = A)]
        #[token("[", mode(*), push = B)]
        #[token("{", mode(*), push = C)]
        #[token("<", mode(*), push = D)]
        Open,
        #[token(")", mode(*), pop)]
        Close,
    }
    assert_small::<Token>("([{<))))");
}
