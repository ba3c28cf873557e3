//! Corners of the matching rules, each with the answer that the rules give.

case! {
    head_and_context_overlap
    enum {
        #[regex("zx*", followed_by = "xy*")] Head,
        #[regex("[xy]")] Letter,
    }
    "zxxy" => [Head "zx", Letter "x", Letter "y"]
    "zxxx" => [Head "zxx", Letter "x"]
    "zy" => [Err "z", Letter "y"]
}

case! {
    context_counts_toward_the_length_and_a_refusal_does_not
    enum {
        #[token("a", followed_by = "bc")] Before,
        #[token("a", not_followed_by = "bd")] Lone,
        #[token("ab")] Pair,
        #[regex("[b-e]")] Letter,
    }
    "abc" => [Before "a", Letter "b", Letter "c"]
    "abe" => [Pair "ab", Letter "e"]
    "a" => [Lone "a"]
}

case! {
    priority_then_token_then_order
    #[lexgen(skip " ")]
    enum {
        #[regex("[a-c]+")] First,
        #[regex("[a-d]+")] Second,
        #[token("a")] Token,
        #[regex("b|!", priority = 1)] Demoted,
        #[regex("c+", priority = 3)] Promoted,
    }
    "b ad a c !" => [First "b", Second "ad", Token "a", Promoted "c", Demoted "!"]
}

case! {
    case_folding
    #[lexgen(skip " ")]
    enum {
        #[token("select", ignore(case))] AsciiToken,
        #[token("σs", ignore(case))] OtherToken,
        #[regex("ask", ignore(case))] Regex,
        #[regex("kés[^a ]", ignore(ascii_case))] AsciiRegex,
        #[regex("[^ ]+")] Word,
    }
    "SeLeCt ſelect" => [AsciiToken "SeLeCt", Word "ſelect"]
    "ΣS ςſ Aſ\u{212A}" => [OtherToken "ΣS", OtherToken "ςſ", Regex "Aſ\u{212A}"]
    "KéSb kÉsb kéſb késA" => [AsciiRegex "KéSb", Word "kÉsb", Word "kéſb", Word "késA"]
}

case! {
    a_lazy_pattern_prefers_its_first_alternative
    enum {
        #[regex("(a|ab)c*?")] Lazy,
        #[regex("x|xy")] Greedy,
        #[regex("<.*?>+")] Grows,
        #[regex("[bc]")] Letter,
    }
    "abcxy<b>>b<c>" => [Lazy "a", Letter "b", Letter "c", Greedy "xy", Grows "<b>>", Letter "b", Grows "<c>"]
}

case! {
    an_error_ends_where_no_rule_could_go_on
    enum {
        #[regex(r#""[a-z]*""#)] Text,
        #[token("#", followed_by = "[a-z]+!")] Tag,
        #[regex("[0-9]+")] Number,
    }
    "\"ab12" => [Err "\"ab", Number "12"]
    "#ab1" => [Err "#ab", Number "1"]
    "éé\"" => [Err "é", Err "é", Err "\""]
}

case! {
    anchors_hold_after_a_byte_order_mark
    enum {
        #[regex(r"\A#")] First,
        #[regex("#")] Other,
    }
    "\u{FEFF}##\u{FEFF}" => [First "#", Other "#", Err "\u{FEFF}"]
    "\u{FEFF}" => []
}

case! {
    a_rule_may_match_the_byte_order_mark
    enum {
        #[regex("[^ ]+")] Word,
    }
    "\u{FEFF}a" => [Word "\u{FEFF}a"]
}

case! {
    kept_text_joins_a_token_or_an_error_and_a_skip_drops_it
    #[lexgen(skip " ", more("-"))]
    enum {
        #[token("k")] K,
    }
    "--k- k-?-" => [K "--k", K "k", Err "-?", Err "-"]
}

case! {
    a_shorter_match_waits_for_its_context_too
    enum {
        #[regex("a{1,2}", not_followed_by = "bb|abc")] Run,
        #[regex("[a-c]")] Letter,
    }
    "aabb" => [Run "a", Letter "a", Letter "b", Letter "b"]
    "aabc" => [Run "aa", Letter "b", Letter "c"]
}

case! {
    a_doomed_attempt_does_not_stop_one_in_another_phase
    enum {
        #[regex("(a{5})+z")] Fives,
        #[token("aaa")] Three,
    }
    "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaz" => [
        Three "aaa", Three "aaa", Three "aaa", Three "aaa",
        Fives "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaz",
    ]
}

case! {
    a_doomed_attempt_inside_the_context_of_another
    enum {
        #[token("x", followed_by = "aaaa")] Before,
        #[regex("xa*y")] Long,
        #[regex("(aa)+z")] Pairs,
        #[token("a")] One,
    }
    "xaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaz" => [
        Before "x", One "a", Pairs "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaz",
    ]
}

case! {
    a_stream_drops_the_text_under_a_doomed_attempt
    enum {
        #[regex("a([ab]{3})+z")] Threes,
        #[token("a")] A,
        #[regex("b+")] Run,
    }
    "abbbbbbbbbbbbabbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbz" => [
        A "a", Run "bbbbbbbbbbbb", Threes "abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbz",
    ]
}

// The blanks that end these texts leave enough of them to be divided by bit masks.
case! {
    keywords_in_any_case_far_from_the_end
    #[lexgen(skip " +")]
    enum {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
        #[token("i", ignore(case))] One,
        #[token("end_if_1", ignore(case))] Eight,
        #[token("procedure", ignore(case))] Nine,
    }
    "I End_IF_1 end_if_12 PROCEDURE procedXre \
     i                                                                                " => [
        One "I", Eight "End_IF_1", Name "end_if_12", Nine "PROCEDURE", Name "procedXre", One "i",
    ]
}

case! {
    keywords_whose_letters_have_twins_far_from_the_end
    #[lexgen(skip " +")]
    enum {
        #[regex("[a-zA-Z@`]+")] Name,
        #[token("a@", ignore(case))] Folded,
        #[token("if")] Exact,
        #[token("seventeenletterss")] Long,
    }
    "A@ a` if IF seventeenletterss \
     s                                                                                " => [
        Folded "A@", Name "a`", Exact "if", Name "IF", Long "seventeenletterss", Name "s",
    ]
}

case! {
    a_subpattern_that_is_one_class_stands_inside_another
    #[lexgen(subpattern stop = "[,;]", subpattern vowel = "[aeé(?&u)]", subpattern u = "(?i)u")]
    #[lexgen(skip "(?&stop)")]
    enum {
        #[regex("[a-z--(?&vowel)]+", ignore(ascii_case))] Consonants,
        #[regex(r"[^\s(?&stop)]+")] Field,
    }
    "a,(b);xY,xE,é" => [Field "a", Field "(b)", Consonants "xY", Field "xE", Field "é"]
}
