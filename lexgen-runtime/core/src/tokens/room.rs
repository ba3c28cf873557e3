//! Writes tokens and their spans into memory that is reserved, with no test for each.

#![allow(unsafe_code)]

use alloc::vec::Vec;

/// The lengths of the two vectors are brought up to date when it is dropped.
pub(super) struct Room<'a, T> {
    tokens: &'a mut Vec<T>,
    spans: &'a mut Vec<[u32; 2]>,
    /// Their pointers, which the optimiser would otherwise load again after each write.
    token_slots: *mut T,
    span_slots: *mut [u32; 2],
    /// Both have this many elements written...
    len: usize,
    /// ...and memory for this many.
    capacity: usize,
}

impl<'a, T> Room<'a, T> {
    /// `None` if the two differ in length.
    #[inline(always)]
    pub fn new(tokens: &'a mut Vec<T>, spans: &'a mut Vec<[u32; 2]>) -> Option<Self> {
        let (len, capacity) = (tokens.len(), tokens.capacity().min(spans.capacity()));
        if spans.len() != len {
            return None;
        }
        let (token_slots, span_slots) = (tokens.as_mut_ptr(), spans.as_mut_ptr());
        Some(Self { tokens, spans, token_slots, span_slots, len, capacity })
    }

    /// Makes room for a token for each bit of `bits`.
    #[inline(always)]
    pub fn reserve(&mut self, bits: u64) {
        if self.capacity - self.len >= 64 {
            return;
        }
        self.set_lengths();
        grow(self.tokens, self.spans, bits.count_ones() as usize);
        (self.token_slots, self.span_slots) = (self.tokens.as_mut_ptr(), self.spans.as_mut_ptr());
        self.capacity = self.tokens.capacity().min(self.spans.capacity());
    }

    #[inline(always)]
    fn set_lengths(&mut self) {
        // SAFETY: that many elements of each have been written.
        unsafe {
            self.tokens.set_len(self.len);
            self.spans.set_len(self.len);
        }
    }

    /// # Safety
    ///
    /// Some of the room from the last [`reserve`](Self::reserve) must be left.
    #[inline(always)]
    pub unsafe fn push(&mut self, token: T, start: u32, end: u32) {
        // SAFETY: so `len` is below the capacity of both vectors, which cannot move while they are borrowed.
        unsafe {
            self.token_slots.add(self.len).write(token);
            // As one array, the two would first be packed into a register.
            let span: *mut u32 = self.span_slots.add(self.len).cast();
            span.write(start);
            span.add(1).write(end);
        }
        self.len += 1;
    }

    /// Writes spans after the others. They count only once they are [kept](Self::keep).
    ///
    /// # Safety
    ///
    /// There must be room for them.
    #[inline(always)]
    pub unsafe fn write_spans<const N: usize>(&mut self, spans: [[u32; 2]; N]) {
        // SAFETY: the caller has seen to that.
        unsafe { self.span_slots.add(self.len).cast::<[[u32; 2]; N]>().write(spans) };
    }

    /// Writes a token `index` places after the others. If it is not kept, it is never dropped.
    ///
    /// # Safety
    ///
    /// There must be room for more than `index`.
    #[inline(always)]
    pub unsafe fn write_token(&mut self, index: usize, token: T) {
        // SAFETY: the caller has seen to that.
        unsafe { self.token_slots.add(self.len + index).write(token) };
    }

    /// # Safety
    ///
    /// This many tokens and spans must have been written since the last [`reserve`](Self::reserve).
    #[inline(always)]
    pub unsafe fn keep(&mut self, count: usize) {
        self.len += count;
    }
}

/// It takes no `Room`, which can then stay in registers.
#[cold]
#[inline(never)]
fn grow<T>(tokens: &mut Vec<T>, spans: &mut Vec<[u32; 2]>, more: usize) {
    tokens.reserve(more);
    spans.reserve(more);
}

impl<T> Drop for Room<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.set_lengths();
    }
}
