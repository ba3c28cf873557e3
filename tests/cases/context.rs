//! Tokens that one plain regular expression cannot describe.

case! {
    lazy_repetition_stops_at_the_first_closer
    enum {
        #[regex("(?s)<!.*?!>")] Note,
        #[regex("[a-z]+")] Word,
    }
    "<!a!>b<!c!>" => [Note "<!a!>", Word "b", Note "<!c!>"]
}

case! {
    fortran_a_loop_or_an_assignment
    enum {
        #[token("DO", followed_by = "[0-9]+[A-Z]+=[0-9]+,")] Do,
        #[regex("[A-Z][A-Z0-9]*")] Id,
        #[regex(r"[0-9]+(\.[0-9]+)?")] Num,
        #[regex("[=,;]")] Op,
    }
    "DO5I=1,25;DO5I=1.25" => [
        Do "DO", Num "5", Id "I", Op "=", Num "1", Op ",", Num "25",
        Op ";", Id "DO5I", Op "=", Num "1.25",
    ]
}

case! {
    a_float_or_a_range
    #[lexgen(skip " ")]
    enum {
        #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")] Float,
        #[regex("[0-9]+")] Int,
        #[token("..")] Range,
    }
    "1..2 3." => [Int "1", Range "..", Int "2", Float "3."]
}

case! {
    any_run_of_a_except_aa
    #[lexgen(skip " ")]
    enum {
        #[regex("a+", except = "aa")] Run,
    }
    "aaa aa" => [Run "aaa", Run "a", Run "a"]
}

case! {
    a_directive_only_at_the_start_of_a_line
    #[lexgen(skip r"[ \n]")]
    enum {
        #[regex("(?m)^#[a-z]+")] Directive,
        #[token("#")] Hash,
        #[regex("[a-z]+")] Word,
    }
    "#if a #b\n#end" => [Directive "#if", Word "a", Hash "#", Word "b", Directive "#end"]
}

case! {
    nested_comments_without_a_callback
    #[lexgen(modes(Comment))]
    #[lexgen(skip(r"/\*", mode(Initial, Comment), push = Comment))]
    #[lexgen(skip(r"\*/", mode = Comment, pop))]
    #[lexgen(skip(r"(?s).", mode = Comment))]
    enum {
        #[regex("[a-z]+")] Word,
    }
    "a/* b /* c */ d */e" => [Word "a", Word "e"]
}

case! {
    an_error_does_not_leave_the_mode
    #[lexgen(modes(Tag))]
    enum {
        #[token("<", switch = Tag)] Open,
        #[token("k", mode = Tag)] Key,
    }
    "<?k" => [Open "<", Err "?", Key "k"]
}

case! {
    one_end_of_input_token
    enum {
        #[token("k")] K,
        #[eof] End,
    }
    "k" => [K "k", End ""]
}

case! {
    lazy_repetition_grows_until_its_context_holds
    enum {
        #[token("{{")] Open,
        #[regex(r"(?s).+?", followed_by = r"\{\{|\z", except = r"(?s)\{\{.*")] Text,
    }
    "abc{{d" => [Text "abc", Open "{{", Text "d"]
    "{a{{" => [Text "{a", Open "{{"]
}

case! {
    a_lazy_lexeme_is_the_first_that_fits_and_not_the_longest
    enum {
        #[regex("[a-z;]+?", followed_by = "[a-c]*;")] Item,
        #[token(";")] Semi,
    }
    "xyab;" => [Item "xy", Item "a", Item "b", Semi ";"]
}

case! {
    lazy_repetition_grows_past_what_must_not_follow
    enum {
        #[regex("[a-z]+?", not_followed_by = "[a-z]b+c")] Part,
    }
    "xabbcd" => [Part "xab", Part "b", Part "c", Part "d"]
    "xabbd" => [Part "x", Part "a", Part "b", Part "b", Part "d"]
}

case! {
    except_judges_the_one_match_of_a_lazy_pattern
    enum {
        #[regex("<.*?>(?:!!)*", except = ".*!{4}")] Tag,
        #[regex(".")] Other,
    }
    "<>!!!" => [Tag "<>!!", Other "!"]
    "<>!!!!" => [Other "<", Other ">", Other "!", Other "!", Other "!", Other "!"]
}

case! {
    context_that_must_follow_and_context_that_must_not
    enum {
        #[regex("[a-z]+", followed_by = " *=", not_followed_by = " *==")] Target,
        #[regex("[a-z]+")] Name,
        #[regex("[ =]+")] Other,
    }
    "ab =c ==d=" => [Target "ab", Other " =", Name "c", Other " ==", Target "d", Other "="]
}
