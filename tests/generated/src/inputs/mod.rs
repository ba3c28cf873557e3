//! Texts to lex: drawn from the patterns, or from the automaton's edges.

mod edges;
mod samples;

pub use edges::{edges, loops};
pub use samples::Sampler;

/// Appends a byte, or a character if there is one with that number.
fn push_point(text: &mut Vec<u8>, point: u32, bytes: bool) {
    match bytes {
        true => text.push(point as u8),
        false => text.extend(char::from_u32(point).unwrap_or('?').encode_utf8(&mut [0; 4]).bytes()),
    }
}
