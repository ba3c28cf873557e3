//! Worked examples of lexical analysis, and inputs that other generators have got wrong.

case! {
    two_rules_and_one_error
    enum {
        #[regex("a*b")] One,
        #[regex("c+")] Two,
    }
    "aabbaccabc" => [One "aab", One "b", Err "a", Two "cc", One "ab", Two "c"]
}

case! {
    minimising_keeps_rules_apart
    enum {
        #[regex("a")] One,
        #[regex("abb")] Two,
        #[regex("a*b+")] Three,
    }
    "aabaabbabba" => [Three "aab", Three "aabb", Two "abb", One "a"]
}

case! {
    longest_match_then_the_keyword
    #[lexgen(skip " +")]
    enum {
        #[token("if")] If,
        #[token("goto")] Goto,
        #[token("for")] For,
        #[regex("[a-z][a-z0-9]*")] Id,
        #[regex("[0-9]+")] Int,
        #[token("=")] Eq,
    }
    "if 5 goto5 ifo = ford for" => [
        If "if", Int "5", Id "goto5", Id "ifo", Eq "=", Id "ford", For "for",
    ]
}

case! {
    a_literal_declared_after_the_identifier_rule_still_wins
    #[lexgen(skip " +")]
    enum {
        #[regex("[a-z]+")] Id,
        #[token("let")] Let,
    }
    "let lets le" => [Let "let", Id "lets", Id "le"]
}

case! {
    the_first_regex_declared_wins_a_tie
    #[lexgen(skip " +")]
    enum {
        #[regex("[0-9]+")] Dec,
        #[regex("[0-9a-f]+")] Hex,
    }
    "12 1f" => [Dec "12", Hex "1f"]
}

case! {
    registers_r0_to_r31
    #[lexgen(skip " +")]
    enum {
        #[regex("r([012][0-9]?|[4-9]|3|30|31)")] Reg,
        #[regex("[0-9]")] Digit,
    }
    "r17 r31 r32" => [Reg "r17", Reg "r31", Reg "r3", Digit "2"]
}

case! {
    a_longer_rule_that_never_completes
    enum {
        #[regex("x+y")] Run,
        #[token("x")] One,
    }
    "xxx" => [One "x", One "x", One "x"]
}

case! {
    a_keyword_that_begins_a_two_word_keyword
    #[lexgen(skip " ")]
    enum {
        #[token("is")] Is,
        #[token("is not")] IsNot,
        #[regex("[a-z]+")] Word,
    }
    "is it is no is not" => [Is "is", Word "it", Is "is", Word "no", IsNot "is not"]
}

case! {
    exponent_or_unit
    enum {
        #[regex("[0-9]+(e-?[0-9]+)?")] Num,
        #[token("ex")] Unit,
    }
    "12ex" => [Num "12", Unit "ex"]
}

case! {
    a_loop_whose_body_can_be_empty
    enum {
        #[regex("<(x*y?)*>")] Tag,
    }
    "<xyx><" => [Tag "<xyx>", Err "<"]
}

case! {
    an_error_covers_a_whole_character
    enum {
        #[token("k")] K,
    }
    "€k" => [Err "€", K "k"]
}

case! {
    a_line_comment_needs_no_flag
    enum {
        #[regex(r";[^\n]*")] Note,
        #[token("\n")] Nl,
    }
    ";hi\n;" => [Note ";hi", Nl "\n", Note ";"]
}

case! {
    a_byte_order_mark_is_not_an_error
    enum {
        #[token("k")] K,
    }
    "\u{FEFF}k" => [K "k"]
}
