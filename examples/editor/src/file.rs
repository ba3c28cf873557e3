//! An open file in a language server. The protocol counts lines and UTF-16 units, and a `Document`
//! counts bytes.

use lexgen_runtime::{Change, Document, Span};
use line_index::{LineCol, LineIndex, TextRange, TextSize, WideEncoding, WideLineCol};
use lsp_types::{Position, Range, SemanticToken, TextDocumentContentChangeEvent};

use crate::token::Token;

pub struct File {
    pub document: Document<Token>,
    lines: LineIndex,
}

impl File {
    /// For `textDocument/didOpen`.
    pub fn open(text: String) -> Self {
        Self { lines: index_lines(&text), document: Document::new(text) }
    }

    /// For `textDocument/didChange`.
    pub fn change(&mut self, event: &TextDocumentContentChangeEvent) -> Change {
        let span: Span =
            event.range.map_or(0..self.document.text().len(), |range| self.span(range));
        let change: Change = self.document.edit(span, &event.text);
        // `LineIndex` cannot be edited. Building it again reads all the text, but lexes none.
        self.lines = index_lines(self.document.text());
        change
    }

    /// For `textDocument/semanticTokens/range`, or with no range for `semanticTokens/full`.
    pub fn semantic_tokens(&self, range: Option<Range>) -> Vec<SemanticToken> {
        let wanted: Span = range.map_or(0..self.document.text().len(), |range| self.span(range));
        let mut encoded: Vec<SemanticToken> = Vec::new();
        let mut previous: Position = Position::default();
        for (token, span) in self.document.tokens_in(wanted) {
            let Some(token_type) = token.ok().and_then(Token::semantic_type) else { continue };
            // Most clients take no token that goes on to another line.
            for line in self.lines.lines(TextRange::new(size(span.start), size(span.end))) {
                let text: &str = self.document.text()[line].trim_end_matches(['\r', '\n']);
                if text.is_empty() {
                    continue;
                }
                // Each token is placed relative to the one before.
                let start: Position = self.position(line.start());
                let delta_line: u32 = start.line - previous.line;
                encoded.push(SemanticToken {
                    delta_line,
                    delta_start: start.character
                        - if delta_line == 0 { previous.character } else { 0 },
                    length: WideEncoding::Utf16.measure(text) as u32,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                previous = start;
            }
        }
        encoded
    }

    fn position(&self, offset: TextSize) -> Position {
        let place: LineCol = self.lines.line_col(offset);
        let wide: Option<WideLineCol> = self.lines.to_wide(WideEncoding::Utf16, place);
        Position::new(place.line, wide.map_or(place.col, |wide| wide.col))
    }

    /// A range that `Document::edit` takes, whatever the client sent.
    fn span(&self, range: Range) -> Span {
        let (start, end): (usize, usize) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }

    /// As the protocol asks, a position past the end of its line stands for that end.
    fn offset(&self, position: Position) -> usize {
        let text: &str = self.document.text();
        let Some(line) = self.lines.line(position.line) else { return text.len() };
        let (mut offset, mut units): (usize, usize) = (line.start().into(), 0);
        for character in text[line].trim_end_matches(['\r', '\n']).chars() {
            units += character.len_utf16();
            if units > position.character as usize {
                break;
            }
            offset += character.len_utf8();
        }
        offset
    }
}

/// `LineIndex` ends a line only at LF. The protocol also ends one at a CR alone, so the index is given
/// an LF in its place.
fn index_lines(text: &str) -> LineIndex {
    if !text.contains('\r') {
        return LineIndex::new(text);
    }
    LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n"))
}

fn size(offset: usize) -> TextSize {
    TextSize::try_from(offset).expect("`LineIndex` has refused a text of 4 GiB")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The line, column and length of each token.
    fn places(file: &File, range: Option<Range>) -> Vec<(u32, u32, u32)> {
        let (mut line, mut column) = (0, 0);
        let place = |token: SemanticToken| {
            line += token.delta_line;
            column = token.delta_start + if token.delta_line == 0 { column } else { 0 };
            (line, column, token.length)
        };
        file.semantic_tokens(range).into_iter().map(place).collect()
    }

    fn range((a, b): (u32, u32), (c, d): (u32, u32)) -> Option<Range> {
        Some(Range::new(Position::new(a, b), Position::new(c, d)))
    }

    #[test]
    fn columns_count_utf16_units() {
        let file = File::open("\u{FEFF}é = \"😀\"; ? 𐐀x".into());
        let expected = [(0, 1, 1), (0, 3, 1), (0, 5, 1), (0, 6, 2), (0, 8, 1), (0, 13, 3)];
        assert_eq!(places(&file, None), expected);
    }

    #[test]
    fn a_token_is_split_at_every_kind_of_line_end() {
        let file = File::open("a /* b\r\n\r\né\rcc\n*/ d".into());
        let expected = [(0, 0, 1), (0, 2, 4), (2, 0, 1), (3, 0, 2), (4, 0, 2), (4, 3, 1)];
        assert_eq!(places(&file, None), expected);
        assert_eq!(places(&file, range((4, 2), (9, 0))), [(4, 3, 1)]);
    }

    #[test]
    fn a_change_takes_any_range() {
        for (range, expected) in [
            (range((0, 3), (1, 0)), "\"😀_b"),
            (range((0, 2), (0, 99)), "\"_\r\nb"),
            (range((7, 0), (1, 0)), "\"😀\"\r\n_"),
            (None, "_"),
        ] {
            let mut file = File::open("\"😀\"\r\nb".into());
            file.change(&TextDocumentContentChangeEvent {
                range,
                range_length: None,
                text: "_".into(),
            });
            assert_eq!(file.document.text(), expected);
            assert_eq!(places(&file, None), places(&File::open(expected.into()), None));
        }
    }
}
