//! Changes an owned text of either kind.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;

use crate::source::{Source, Span};

/// `str` or `[u8]`.
pub trait Replace: Source + ToOwned<Owned: Clone> {
    /// Panics before it changes the text, if `range` is not a range of it.
    fn replace(text: &mut Self::Owned, range: Span, typed: &Self);
}

impl Replace for str {
    #[track_caller]
    fn replace(text: &mut String, range: Span, typed: &str) {
        text.reserve_exact(room_to_add(text.len(), text.capacity(), typed.len()));
        text.replace_range(range, typed);
        text.shrink_to(text.len() + 2 * spare(text.len()));
    }
}

impl Replace for [u8] {
    #[track_caller]
    fn replace(text: &mut Vec<u8>, range: Span, typed: &[u8]) {
        text.reserve_exact(room_to_add(text.len(), text.capacity(), typed.len()));
        text.splice(range, typed.iter().copied());
        text.shrink_to(text.len() + 2 * spare(text.len()));
    }
}

/// Left to itself a full buffer doubles, and the first keystroke would take as much memory as the file.
fn room_to_add(len: usize, capacity: usize, typed: usize) -> usize {
    if capacity - len < typed { typed + spare(len) } else { 0 }
}

/// Room for more typing, so that few keystrokes make the buffer grow.
fn spare(len: usize) -> usize {
    (len / 256).clamp(16, 4096)
}
