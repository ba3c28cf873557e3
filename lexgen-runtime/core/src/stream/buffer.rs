//! The bytes that have arrived, and how many of them the lexer may see.

use alloc::vec::Vec;
#[cfg(any(target_os = "none", target_os = "uefi"))]
use core::str::from_utf8;

#[cfg(not(any(target_os = "none", target_os = "uefi")))]
use simdutf8::compat::from_utf8;

use crate::scan::BYTE_ORDER_MARK;
use crate::source::{chars_back, is_continuation};

/// How much is read at a time: small enough to stay in cache. It is 64 KiB, or 256
/// bytes where `usize` has 16 bits.
pub(super) const CHUNK: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };

/// A cache line.
const ALIGNMENT: usize = 64;

/// Stands in for each invalid byte that was reported: ASCII's "substitute".
const SUBSTITUTE: u8 = 0x1A;

/// Stands in for each invalid byte of a lossy stream. It has to be one byte, and unlike the other
/// control characters it is allowed by classes such as `[^"\x00-\x1F]`.
const STAND_IN: u8 = 0x7F;

/// The marks of other encodings. UTF-32LE's begins with UTF-16LE's, so it comes first.
const FOREIGN_MARKS: [(&[u8], &str); 4] = [
    (b"\xFF\xFE\0\0", "UTF-32LE"),
    (b"\0\0\xFE\xFF", "UTF-32BE"),
    (b"\xFF\xFE", "UTF-16LE"),
    (b"\xFE\xFF", "UTF-16BE"),
];

/// What the first bytes say about the encoding.
pub(super) enum Encoding {
    Usable,
    NotYetKnown,
    Foreign(&'static str),
}

/// `bytes[..checked]` is the text, `bytes[checked..filled]` waits to be checked, and the rest is
/// room for a read. If `utf8`, the text is valid UTF-8: every method keeps it so, and slicing it
/// as `str` relies on that.
pub(super) struct Buffer {
    data: Vec<u8>,
    /// Where `bytes` starts in `data`. It is chosen so that the next read is aligned: on some
    /// processors a copy is ten times slower if source and target are a few bytes out of step.
    head: usize,
    checked: usize,
    filled: usize,
    utf8: bool,
    /// No more bytes will arrive.
    pub finished: bool,
    /// Invalid bytes are replaced as they are checked.
    pub lossy: bool,
}

impl Buffer {
    pub fn new(utf8: bool) -> Self {
        Self {
            data: Vec::new(),
            head: 0,
            checked: 0,
            filled: 0,
            utf8,
            finished: false,
            lossy: false,
        }
    }

    fn bytes(&self) -> &[u8] {
        &self.data[self.head..]
    }

    pub fn text(&self) -> &[u8] {
        &self.bytes()[..self.checked]
    }

    pub fn filled(&self) -> &[u8] {
        &self.bytes()[..self.filled]
    }

    /// Whether the text reaches the end of the input.
    pub fn is_complete(&self) -> bool {
        self.finished && self.checked == self.filled
    }

    /// Appends what `read` writes into a room of `size` bytes, and returns how much that was.
    /// `limit` is the most text that may have to be held besides.
    pub fn fill<E>(
        &mut self,
        size: usize,
        limit: usize,
        read: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let needed = self.filled + size;
        if self.bytes().len() < needed {
            if self.data.capacity() < self.head + needed {
                // Growing by an eighth still takes linear time, and wastes little on a huge token.
                let most = limit.saturating_add(size).saturating_sub(needed);
                let slack = if most == 0 { needed / 8 } else { most.min(needed / 8) };
                self.data.reserve_exact(self.head + needed + slack - self.data.len());
            }
            self.data.resize(self.head + needed, 0);
        }
        let count = read(&mut self.data[self.head..][self.filled..needed])?.min(size);
        self.filled += count;
        Ok(count)
    }

    /// How many bytes are worth dropping from the front, if the text from `held_from` is still
    /// needed. The character before that stays, for anchors and `preceded_by`, or all of a
    /// byte-order mark.
    pub fn droppable(&self, held_from: usize) -> usize {
        // A lexer of bytes can ask about a whole character too, which may be four of them.
        let behind: usize = if self.utf8 { 1 } else { 4 };
        let count = chars_back(self.text(), held_from.min(self.checked), behind, self.utf8);
        // Each byte dropped pays for moving at most four.
        if count >= BYTE_ORDER_MARK.len().max((self.filled - count) / 4) { count } else { 0 }
    }

    /// Drops a number of bytes that [`droppable`](Self::droppable) gave.
    pub fn drop_front(&mut self, count: usize) {
        assert!(count < self.checked && !(self.utf8 && is_continuation(self.bytes()[count])));
        let kept = self.head + count..self.head + self.filled;
        self.head = (self.data.as_ptr().addr() + kept.len()).wrapping_neg() % ALIGNMENT;
        self.data.resize(self.data.len().max(self.head + kept.len()), 0);
        self.data.copy_within(kept, self.head);
        self.checked -= count;
        self.filled -= count;
        if self.data.len() / 16 > self.filled + CHUNK {
            // Give back what one huge token took.
            self.data.truncate(self.head + self.filled);
            self.data.shrink_to_fit();
        }
    }

    /// Extends the text, but not beyond the character that reaches `limit`.
    pub fn check_more(&mut self, limit: usize) {
        while self.checked < self.filled.min(limit) {
            let mut end = self.filled.min(limit);
            if self.utf8 {
                let last = self.filled.min(end + 3);
                end = (end..last).find(|&at| !is_continuation(self.bytes()[at])).unwrap_or(last);
                if let Err(error) = from_utf8(&self.bytes()[self.checked..end]) {
                    end = self.checked + error.valid_up_to();
                }
            }
            self.checked = end;
            if !self.lossy || self.absorb(STAND_IN) == 0 {
                break;
            }
        }
    }

    /// The length of the invalid sequence that directly follows the text, if one does.
    pub fn invalid_len(&self) -> Option<usize> {
        let next = &self.bytes()[self.checked..self.filled.min(self.checked + 4)];
        let error = core::str::from_utf8(next).err().filter(|_| self.utf8)?;
        let cut_short = self.finished.then_some(next.len());
        error.error_len().or(cut_short).filter(|_| error.valid_up_to() == 0)
    }

    /// Makes the invalid sequence after the text a part of it, keeping every offset. Returns its
    /// length.
    pub fn absorb_invalid(&mut self) -> usize {
        self.absorb(SUBSTITUTE)
    }

    fn absorb(&mut self, stand_in: u8) -> usize {
        let len = self.invalid_len().unwrap_or(0);
        self.data[self.head..][self.checked..self.checked + len].fill(stand_in);
        self.checked += len;
        len
    }

    /// Meaningful only before any text has been checked.
    pub fn encoding(&self) -> Encoding {
        for (mark, name) in FOREIGN_MARKS.into_iter().filter(|_| self.utf8) {
            if self.filled().starts_with(mark) {
                return Encoding::Foreign(name);
            }
            if !self.finished && mark.starts_with(self.filled()) {
                return Encoding::NotYetKnown;
            }
        }
        Encoding::Usable
    }
}
