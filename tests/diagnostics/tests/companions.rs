//! The kind and mode enums, as a user prints and compares them.

use lexgen_diagnostics::features::{Kind, Token, TokenMode};

#[test]
fn they_print_their_variants_names() {
    assert_eq!(format!("{:?}", [Kind::Let, Kind::Name, Kind::Synthetic]), "[Let, Name, Synthetic]");
    assert_eq!(format!("{:?}", [TokenMode::Initial, TokenMode::Raw]), "[Initial, Raw]");
}

#[test]
fn a_kind_displays_its_name() {
    assert_eq!(format!("[{:>8}]", Token::Name("x").kind()), "[  a name]");
    assert_eq!(Token::Synthetic { depth: 1 }.kind().to_string(), "Synthetic");
}
