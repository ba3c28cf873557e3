//! The feature `logos` changes nothing for a crate that did not ask for it.

use std::io::Read;

use lexgen_runtime::*;

#[derive(Lexgen)]
enum Token {
    #[token("b")]
    B,
}

#[test]
fn a_glob_leaves_reading_to_the_standard_library() {
    let (mut input, mut header): (&[u8], _) = (b"ab", [0; 1]);
    assert_eq!(input.read(&mut header).unwrap(), 1);
    assert_eq!(Token::stream(input).count(), 1);
}

#[test]
fn a_glob_hides_no_method_of_the_crate_s_own() {
    trait Own {
        fn slice(&self) -> u8 {
            1
        }
        fn is_boundary(&self) -> u8 {
            2
        }
    }
    impl Own for str {}
    impl Own for [u8] {}
    assert_eq!(["a".slice(), b"a"[..].is_boundary()], [1, 2]);
}

#[test]
fn source_at_the_root_still_slices() {
    let text = "aéb";
    assert_eq!([text.slice(0..3), text.slice(0..2)], [Some("aé"), None]);
    assert_eq!((text.is_boundary(2), text.find_boundary(2)), (false, 3));
}

#[test]
fn source_at_the_root_reads_text_beside_the_standard_library() {
    fn pair(text: &str) -> Option<&[u8; 2]> {
        text.read(1)
    }
    let lexer = Token::lexer("bé");
    assert_eq!([0, 3].map(|at| lexer.source().read::<u8>(at)), [Some(b'b'), None]);
    assert_eq!(pair(lexer.source()), Some(b"\xC3\xA9"));
    assert_eq!(unsafe { "ab".as_bytes().slice_unchecked(1..2) }, b"b");
}

#[test]
fn generic_code_has_every_method_of_source_at_the_root() {
    fn parts<S: Source + ?Sized>(source: &S) -> (Option<u8>, Option<S::Slice<'_>>, usize) {
        (source.read::<u8>(0), source.slice(1..2), source.len())
    }
    assert_eq!(parts("ab"), (Some(b'a'), Some("b"), 2));
    assert_eq!(parts(&b"ab"[..]), (Some(b'a'), Some(&b"b"[..]), 2));
}
