//! Hints to the optimiser, for the code that is inlined into a user's loop. None changes a result.

/// Marks its branch as the unlikely one.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// Marks the end of the `match` that made `token`.
///
/// LLVM makes a cast or a table of such a `match` only while its arms meet in a block of their own.
/// If that block is small, it is merged into the caller's code or copied for some of the arms, and the
/// `match` then stays an indirect jump that mispredicts on most tokens. This fills the block past the
/// six instructions that LLVM will copy, with instructions that assemble to nothing.
#[inline(always)]
pub fn settled<T>(token: T) -> T {
    #[inline(always)]
    fn nothing() {
        // SAFETY: it is empty.
        #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
        #[allow(unsafe_code)]
        unsafe {
            core::arch::asm!("", options(nomem, nostack, preserves_flags));
        }
    }
    let _: [(); 8] =
        [nothing(), nothing(), nothing(), nothing(), nothing(), nothing(), nothing(), nothing()];
    token
}

/// One of two tokens. The other was never yielded and owns nothing, so it is not dropped.
#[inline(always)]
pub fn either<T>(take_first: bool, first: T, second: T) -> T {
    let (taken, left) = if take_first { (first, second) } else { (second, first) };
    core::mem::forget(left);
    taken
}

/// Keeps the loads that make `value` in the optimiser's view, and compiles to nothing.
#[inline(always)]
pub(crate) fn mention(value: u64) {
    // SAFETY: no bit is both a one and a leading zero. The optimiser does not know that.
    #[allow(unsafe_code)]
    unsafe {
        core::hint::assert_unchecked(value.count_ones() + value.leading_zeros() <= u64::BITS);
    }
}

/// `value`, about which the optimiser then knows nothing. It compiles to nothing.
#[inline(always)]
#[allow(unused_mut)]
pub(crate) fn opaque(mut value: u64) -> u64 {
    // SAFETY: it is empty.
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    #[allow(unsafe_code)]
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}
