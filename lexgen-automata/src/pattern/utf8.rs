//! Between characters and the bytes that spell them in UTF-8.

use regex_syntax::ast::Ast;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::tree::{Node, Pattern};
use crate::pattern::charset::CharSet;

/// The character that the first of `trees` spell byte by byte, as `\xC3\xA9` does under `(?-u)`.
pub(super) fn spelt_character(trees: &[Ast]) -> Option<char> {
    let high_byte = |tree: &Ast| match tree {
        Ast::Literal(literal) => literal.byte().filter(|byte| !byte.is_ascii()),
        _ => None,
    };
    let bytes: Vec<u8> = trees.iter().take(4).map_while(high_byte).collect();
    bytes.utf8_chunks().next()?.valid().chars().next()
}

/// The pattern over bytes that matches the encoding of any member of `set`.
pub(super) fn spell_out(set: &CharSet) -> Pattern {
    let mut sequences: Vec<Utf8Sequence> = Vec::new();
    for &(low, high) in set.ranges() {
        if let (Some(low), Some(high)) = (char::from_u32(low), char::from_u32(high)) {
            sequences.extend(Utf8Sequences::new(low, high));
        }
    }
    trie(&sequences, 0).spelling(set)
}

/// Shares common prefixes, which keeps firstpos, and so followpos, small.
fn trie(sequences: &[Utf8Sequence], depth: usize) -> Pattern {
    let bytes = |range: Utf8Range| (u32::from(range.start), u32::from(range.end));
    let set = |ranges: Vec<(u32, u32)>| Pattern::new(Node::Set(CharSet::new(ranges)));
    let mut last_bytes = Vec::new();
    let mut branches = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = bytes(group[0].as_slice()[depth]);
        match group[0].len() == depth + 1 {
            true => last_bytes.push(range),
            false => branches.push(Pattern::concat(vec![set(vec![range]), trie(group, depth + 1)])),
        }
    }
    if !last_bytes.is_empty() {
        branches.push(set(last_bytes));
    }
    Pattern::alternation(branches)
}
