//! Whole expansions: that they are deterministic, and what becomes of very large input.

#[test]
fn expansion_is_deterministic() {
    let input = r##"
            #[lexgen(skip r"\s+", modes(Text), more("'", push = Text))]
            enum Token {
                #[token("let", ignore(case))] Let,
                #[token("loop")] Loop,
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
                #[regex("[0-9]+", followed_by = " *%", not_followed_by = "x")] Percent,
                #[regex("(?s).*?'", mode = Text, pop)] Text,
            }
        "##;
    let expand = move || super::expand(&syn::parse_str(input).unwrap()).to_string();
    let first = expand();
    assert!(first.contains("fn __lexgen_scan") && !first.contains("compile_error"));
    assert!(!first.contains("unsafe"));
    assert_eq!(std::thread::spawn(expand).join().unwrap(), first);
}

/// The expansion of an enum with these options, and a variant for each attribute.
fn expand(options: &str, attributes: impl IntoIterator<Item = String>) -> String {
    let variants = attributes.into_iter().enumerate().map(|(at, rule)| format!("{rule} V{at},"));
    let input = format!("#[lexgen({options})] enum Token {{ {} }}", variants.collect::<String>());
    super::expand(&syn::parse_str(&input).unwrap()).to_string()
}

fn regex(pattern: &str) -> String {
    format!("#[regex({pattern:?})]")
}

/// Distinct words of 4 to 12 letters, which share few prefixes.
fn words(count: u64) -> impl Iterator<Item = String> {
    (0..count).map(|index| {
        let letters = |number: u64, len: u64| {
            (0..len)
                .map(move |place| char::from(b'a' + (number / 26u64.pow(place as u32) % 26) as u8))
        };
        let noise = index.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        letters(noise, 1 + index % 9).chain(letters(index, 3)).collect()
    })
}

/// Subpatterns `s0` to `s{last}`, each made of the one before as `link` says.
fn chain(first: &str, last: usize, link: &str) -> String {
    let later = (0..last).map(|at| {
        format!(", subpattern s{} = {:?}", at + 1, link.replace('@', &format!("(?&s{at})")))
    });
    format!("subpattern s0 = {first:?}{}", later.collect::<String>())
}

#[track_caller]
fn assert_accepted(expansion: &str) {
    assert!(!expansion.contains("compile_error"), "{expansion:.400}");
}

#[track_caller]
fn assert_refused_once(expansion: &str, message: &str) {
    assert!(expansion.contains(message), "{expansion:.400}");
    assert_eq!(expansion.matches("compile_error").count(), 1, "{expansion:.1000}");
}

#[test]
fn seven_hundred_keywords_are_ordinary() {
    let name = || [regex(r"\p{XID_Start}\p{XID_Continue}*")];
    for form in [r#"#[token("@", ignore(case))]"#, r#"#[regex("(?i)@")]"#] {
        for options in ["", "utf8 = false"] {
            let keywords = words(700).map(|word| form.replace('@', &word));
            assert_accepted(&expand(options, keywords.chain(name())));
        }
    }
}

#[test]
fn the_expansion_names_its_rules_and_says_what_each_state_has_read() {
    let rules = [r#"#[token("let")]"#.to_owned(), regex("[a-z]+"), regex(r"0x[0-9]+")];
    let expansion: String = expand("", rules);
    for part in ["`let` is V0", "such as `0x`", "(__CODE_2_V2 , _pos)", "__UNTERMINATED_"] {
        assert!(expansion.contains(part), "{part}");
    }
}

#[test]
fn a_rule_s_text_stays_text() {
    for options in ["", "utf8 = false"] {
        for text in ["\"; injected(); \"", "*/ } \\", "\r\n\u{202E}\0"] {
            let rules = [format!("#[token({text:?})]"), format!("#[token({:?})]", text.repeat(9))];
            let expansion: String = expand(options, rules);
            assert_accepted(&expansion);
            assert!(!expansion.contains("injected ()") && !expansion.contains('\u{202E}'));
        }
    }
}

#[test]
fn large_patterns_are_ordinary() {
    let alternatives = Vec::from_iter(words(2000)).join("|");
    let class: String = (0..5000).filter_map(|at| char::from_u32(0x4E00 + 2 * at)).collect();
    let nested = format!("{}a{}", "(".repeat(100), ")+".repeat(100));
    for pattern in [r"\w{1,64}", &alternatives, &format!("[{class}]+"), &"ab".repeat(2000), &nested]
    {
        assert_accepted(&expand("", [regex(pattern)]));
    }
    assert_accepted(&expand("utf8 = false", [regex(r"\p{L}\w{0,7}")]));
}

#[test]
fn a_raised_limit_admits_what_was_refused() {
    let rule = || [regex("[ab]*a[ab]{14}")];
    assert_refused_once(&expand("", rule()), "limit of 20000 states");
    assert_accepted(&expand("state_limit = 40000", rule()));
}

#[test]
fn deep_nesting_is_refused() {
    const TOO_DEEP: &str = "nested deeper than the limit";
    let nest =
        |open: &str, close: &str| format!("{}a{}", open.repeat(10_000), close.repeat(10_000));
    for pattern in [nest("(", ")"), nest("[", "]"), nest("", "+")] {
        assert_refused_once(&expand("", [regex(&pattern)]), TOO_DEEP);
    }
    for link in ["@", "(@)+", "a|@b"] {
        assert!(expand(&chain("a", 3000, link), [regex("(?&s3000)")]).contains(TOO_DEEP));
    }
}

#[test]
fn subpatterns_that_double_are_refused_where_used() {
    for (first, link) in [("a", "@@"), ("a", "@|@"), ("", "@@")] {
        let options = chain(first, 100, link);
        for rule in [
            r#"#[regex("b(?&s100)")]"#,
            r#"#[regex("b(?&s100){0}")]"#,
            r#"#[regex("(?&s100)+?b")]"#,
            r#"#[token("b", followed_by = "(?&s100)")]"#,
            r#"#[token("b", except = "(?&s100)")]"#,
        ] {
            assert_refused_once(&expand(&options, [rule.to_owned()]), "`V0` is too large");
        }
        assert_accepted(&expand(&options, [regex("b")]));
    }
}

#[test]
fn every_construction_has_a_limit() {
    for rule in [
        r#"#[regex("a(){4000000000}")]"#,
        r#"#[regex(".*?a.{30}")]"#,
        r#"#[regex("(.{1,300}?){1,300}?x")]"#,
        r#"#[regex(r"((?-u:\b)|.)*a.{25}")]"#,
        r#"#[regex("[ab]+", except = "[ab]*a[ab]{40}")]"#,
        r#"#[regex("(a{997})+", and = "(a{991})+")]"#,
        r#"#[regex("a+", followed_by = "[ab]*a[ab]{40}")]"#,
        r#"#[regex("a+", not_followed_by = "[ab]*a[ab]{40}")]"#,
        r#"#[regex("[ab]+?ab?", followed_by = "[ab]{40}c")]"#,
        r#"#[regex("[ab]+?ab?", not_followed_by = "[ab]{40}c")]"#,
        r#"#[regex("[ab]+", followed_by = "a[ab]{40}", not_followed_by = "[ab]{9}c")]"#,
        &format!("#[token({:?})]", "ab".repeat(100_000)),
    ] {
        let expansion = expand("", [regex("[0-9]+"), rule.to_owned()]);
        assert_refused_once(&expansion, "`V1` is too large");
    }
}

#[test]
fn thousands_of_small_rules_are_ordinary() {
    for form in ["@[0-9]+", r"(?i)@[^\S \t]", "@.*?;"] {
        let rules = words(3000).map(|word| regex(&form.replace('@', &word)));
        assert_accepted(&expand("allow(unreachable)", rules));
    }
}

#[test]
fn rules_that_are_too_large_together_are_refused_together() {
    let rules = words(300).map(|word| regex(&format!("{word}[0-9]+")));
    let expansion = expand("state_limit = 1000", rules);
    assert_refused_once(&expansion, "the 300 rules are too large together");
}

#[test]
fn a_group_at_a_fixed_distance_needs_no_second_pass() {
    let searches = |pattern: &str| {
        let input = format!("enum Token {{ #[regex({pattern:?})] V {{ a: u8, b: u8 }} }}");
        let expansion = super::expand(&syn::parse_str(&input).unwrap()).to_string();
        assert_accepted(&expansion);
        expansion.contains("'found")
    };
    assert!(!searches(r"<(?<a>é|\w)(?<b>[0-9]+)\s>"));
    assert!(searches("(?<a>[a-z]+)(?<b>[0-9]+)"));
}

#[test]
fn look_behind_costs_nothing_unless_it_is_used_and_has_a_limit() {
    let rules = |count: u32| {
        let letters = (0..count).filter_map(|at| char::from_u32(0x4E00 + at));
        letters.map(|letter| format!("#[token(\"a\", preceded_by = \"{letter}\")]"))
    };
    assert!(!expand("", [regex("(?m)^a")]).contains("__lexgen_preceding"));
    assert_accepted(&expand("", rules(255)));
    assert_refused_once(&expand("", rules(256)), "limit of 256 classes");
}
