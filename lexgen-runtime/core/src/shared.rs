//! Values that change through `&self`.
//!
//! They are atomic, because a `Cell` would cost the lexer its `Sync`. A target with no atomics at
//! all has no threads either, and gets `Cell`s.

use core::marker::PhantomData;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

trait Target {
    type Byte;
    type Word;
    type Pointer;
}

// No stable `cfg` says whether a target can load and store atomically. But a name imported in an
// inner scope hides one from an outer scope, so these are used only where `core` has none.
#[allow(dead_code)]
mod cells {
    use core::cell::Cell;
    use core::sync::atomic::Ordering;

    pub struct Plain<T>(Cell<T>);

    impl<T: Copy> Plain<T> {
        pub const fn new(value: T) -> Self {
            Self(Cell::new(value))
        }

        pub fn load(&self, _: Ordering) -> T {
            self.0.get()
        }

        pub fn get_mut(&mut self) -> &mut T {
            self.0.get_mut()
        }

        pub fn store(&self, value: T, _: Ordering) {
            self.0.set(value);
        }
    }

    pub type AtomicU8 = Plain<u8>;
    pub type AtomicUsize = Plain<usize>;
    pub type AtomicPtr<T> = Plain<*mut T>;
}

#[allow(unused_imports)]
use cells::*;

const _: () = {
    #[allow(unused_imports)]
    use core::sync::atomic::*;

    impl Target for () {
        type Byte = AtomicU8;
        type Word = AtomicUsize;
        type Pointer = AtomicPtr<()>;
    }
};

/// A byte that orders nothing else.
pub(crate) struct SharedByte(<() as Target>::Byte);

impl SharedByte {
    #[inline(always)]
    pub fn new(value: u8) -> Self {
        Self(<() as Target>::Byte::new(value))
    }

    #[inline(always)]
    pub fn get(&self) -> u8 {
        self.0.load(Relaxed)
    }

    /// A plain access, which the optimiser may move or drop.
    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut u8 {
        self.0.get_mut()
    }

    #[inline(always)]
    pub fn set(&self, value: u8) {
        self.0.store(value, Relaxed);
    }
}

impl Clone for SharedByte {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::new(self.get())
    }
}

/// A reference that starts out absent. What it refers to is linked only into a program that sets it.
pub(crate) struct Hook<T: 'static>(<() as Target>::Pointer, PhantomData<&'static T>);

// SAFETY: the pointer is atomic, unless the target has no atomics and so no threads.
#[allow(unsafe_code)]
unsafe impl<T: Sync> Sync for Hook<T> {}

impl<T> Hook<T> {
    pub const fn new() -> Self {
        Self(<() as Target>::Pointer::new(core::ptr::null_mut()), PhantomData)
    }

    #[inline]
    pub fn set(&self, value: &'static T) {
        self.0.store(core::ptr::from_ref(value).cast_mut().cast(), Release);
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&'static T> {
        // SAFETY: the pointer is null, or `set` made it from a `&'static T`.
        #[allow(unsafe_code)]
        unsafe {
            self.0.load(Acquire).cast::<T>().as_ref()
        }
    }
}

/// A word whose reader sees all that its writer did before.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) struct SharedWord(<() as Target>::Word);

#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
impl SharedWord {
    pub fn new(value: usize) -> Self {
        Self(<() as Target>::Word::new(value))
    }

    pub fn get(&self) -> usize {
        self.0.load(Acquire)
    }

    pub fn set(&self, value: usize) {
        self.0.store(value, Release);
    }
}
