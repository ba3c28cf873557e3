//! The input as UTF-8, a piece at a time, with enough of it kept to show an error's line.

use std::fs::File;
use std::io::{self, ErrorKind, Read};

use encoding_rs::Encoding;

use crate::charset::{Charset, Decoder};
use crate::encoding;
use crate::options::{Language, Options};

const CHUNK: usize = 64 * 1024;

/// Why there is no more text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    End,
    /// The next bytes are not valid in the input's encoding.
    Malformed,
}

/// Offsets count the bytes of the decoded text.
pub struct Input {
    reader: Box<dyn Read>,
    pub charset: Charset,
    decoder: Decoder,
    /// Whether invalid bytes are read as U+FFFD. Otherwise the text stops at them.
    replaces: bool,
    /// The offset of the first such U+FFFD.
    pub first_replaced: Option<u64>,
    raw: Vec<u8>,
    /// The decoded text from the offset `start` on.
    text: String,
    start: u64,
    /// Whether it starts with a byte-order mark, which leaves no doubt about the encoding.
    pub has_mark: bool,
    pub stop: Option<Stop>,
    pub bytes_read: u64,
}

impl Input {
    pub fn open(options: &Options) -> io::Result<Self> {
        let mut reader: Box<dyn Read> = match &options.path {
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(io::stdin()),
        };
        let is_python = options.language == Language::Python;
        let (mut raw, mut len) = (vec![0; CHUNK], 0);
        loop {
            let count = read(&mut reader, &mut raw[len..])?;
            len += count;
            let complete = count == 0;
            if let Some(found) =
                encoding::detect(&raw[..len], complete, options.encoding, is_python)
            {
                let charset = found.map_err(io::Error::other)?;
                let (text, has_mark) = (String::new(), Encoding::for_bom(&raw[..len]).is_some());
                let mut input = Self {
                    reader,
                    charset,
                    decoder: charset.decoder(),
                    replaces: options.language.allows_any_byte(),
                    first_replaced: None,
                    raw,
                    text,
                    start: 0,
                    has_mark,
                    stop: None,
                    bytes_read: 0,
                };
                input.decode(len, complete);
                return Ok(input);
            }
        }
    }

    /// Reads once, and so waits only while nothing at all has arrived.
    pub fn read_more(&mut self) -> io::Result<()> {
        let count = read(&mut self.reader, &mut self.raw)?;
        self.decode(count, count == 0);
        Ok(())
    }

    fn decode(&mut self, len: usize, is_last: bool) {
        self.bytes_read += len as u64;
        let mut bytes = &self.raw[..len];
        while let Err(rest) = self.decoder.decode(bytes, &mut self.text, is_last) {
            if !self.replaces {
                self.stop = Some(Stop::Malformed);
                return;
            }
            self.first_replaced = self.first_replaced.or(Some(self.end()));
            self.text.push(char::REPLACEMENT_CHARACTER);
            bytes = rest;
        }
        self.stop = is_last.then_some(Stop::End);
    }

    /// The offset just after the text that has arrived.
    pub fn end(&self) -> u64 {
        self.start + self.text.len() as u64
    }

    /// The text that is held before `offset`, and the text from there on.
    pub fn split_at(&self, offset: u64) -> (&str, &str) {
        self.text.split_at(offset.saturating_sub(self.start) as usize)
    }

    /// Allows the text before `offset` to be dropped.
    pub fn release(&mut self, offset: u64) {
        let mut count = offset.saturating_sub(self.start) as usize;
        // Waiting for half keeps the copying linear.
        if count > self.text.len() / 2 {
            while !self.text.is_char_boundary(count) {
                count -= 1;
            }
            self.text.drain(..count);
            self.start += count as u64;
        }
    }
}

fn read(reader: &mut dyn Read, room: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(room) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
