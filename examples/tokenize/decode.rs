//! The input as UTF-8, a piece at a time, with enough of it kept to show an error's line.

use std::fs::File;
use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding};

use crate::encoding;
use crate::options::{Language, Options};

const CHUNK: usize = 64 * 1024;

/// Why there is no more text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    End,
    /// The next bytes are not valid in this encoding.
    Malformed(&'static Encoding),
}

/// Offsets count the bytes of the decoded text.
pub struct Input {
    reader: Box<dyn Read>,
    decoder: Decoder,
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
                let decoder = found.map_err(io::Error::other)?.new_decoder_with_bom_removal();
                let (text, has_mark) = (String::new(), Encoding::for_bom(&raw[..len]).is_some());
                let mut input = Self {
                    reader,
                    decoder,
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
        let room = self.decoder.max_utf8_buffer_length_without_replacement(len);
        // Not straight into `text`: the decoder touches all the spare room of its output.
        let mut piece = String::with_capacity(room.expect("a chunk is small"));
        let (result, _) = self.decoder.decode_to_string_without_replacement(
            &self.raw[..len],
            &mut piece,
            is_last,
        );
        self.text.push_str(&piece);
        self.stop = match result {
            DecoderResult::InputEmpty => is_last.then_some(Stop::End),
            DecoderResult::Malformed(..) => Some(Stop::Malformed(self.decoder.encoding())),
            DecoderResult::OutputFull => unreachable!("the decoder had the room it asked for"),
        };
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
