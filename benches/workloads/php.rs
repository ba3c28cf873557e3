// PHP 8.2, as `token_get_all` sees it with short_open_tag off.

#[allow(non_camel_case_types)]
#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(allow(unreachable_modes), extras = Vec<String>)]
#[lexgen(modes(Php, Prop, VarName, Offset, Interp, Dq: Interp, Bq: Interp, Here: Interp, Now, EndHere))]
#[lexgen(subpattern start = r"[a-zA-Z_\x{80}-\x{10FFFF}]", subpattern part = "[(?&start)0-9]")]
#[lexgen(subpattern label = "(?&start)(?&part)*", subpattern nl = r"\r\n|\r|\n", subpattern ws = r"[ \t\r\n]")]
#[lexgen(subpattern lnum = "[0-9]+(_[0-9]+)*", subpattern dnum = r"(?&lnum)?\.(?&lnum)|(?&lnum)\.(?&lnum)?")]
#[lexgen(subpattern int = "(?&lnum)|0[xX][0-9a-fA-F]+(_[0-9a-fA-F]+)*|0[bB][01]+(_[01]+)*|0[oO][0-7]+(_[0-7]+)*")]
#[lexgen(subpattern hole = r"\$(?&start)|\$\{|\{\$", subpattern unit = r"(?s)\\.|[^\\]|\\\z")]
#[lexgen(subpattern tail = r"[ \t]*(?&label)")]
#[lexgen(skip("", mode = Prop, pop), skip("", mode = VarName, switch = Php))]
pub enum Token {
    #[lexgen(fallback)] T_INLINE_HTML,
    #[regex(r"<\?php([ \t]|(?&nl)|\z)", ignore(ascii_case), switch = Php)] T_OPEN_TAG,
    #[token("<?=", switch = Php)] T_OPEN_TAG_WITH_ECHO,
    #[regex(r"\?>(?&nl)?", mode = Php, switch = Initial)] T_CLOSE_TAG,
    #[regex("(?&ws)+", mode(Php, Prop))] T_WHITESPACE,
    #[regex(r"(?s)/\*\*(?&ws).*?(\*/|\z)", mode(Php, Prop))] T_DOC_COMMENT,
    #[regex(r"(?s)/\*.*?(\*/|\z)", mode(Php, Prop))]
    #[regex(r"(#|//)[^\r\n]*?", followed_by = r"[\r\n]|\?>|\z", except = r"#\[.*", mode(Php, Prop))]
    #[regex(r"#\[[^\r\n]*?", followed_by = r"[\r\n]|\?>|\z", mode = Prop)]
    T_COMMENT,
    #[token("exit", ignore(case), mode = Php)] #[token("die", ignore(case), mode = Php)] T_EXIT,
    #[token("fn", ignore(case), mode = Php)] T_FN,
    #[token("function", ignore(case), mode = Php)] T_FUNCTION,
    #[token("const", ignore(case), mode = Php)] T_CONST,
    #[token("return", ignore(case), mode = Php)] T_RETURN,
    #[token("yield", ignore(case), mode = Php)] T_YIELD,
    #[token("try", ignore(case), mode = Php)] T_TRY,
    #[token("catch", ignore(case), mode = Php)] T_CATCH,
    #[token("finally", ignore(case), mode = Php)] T_FINALLY,
    #[token("throw", ignore(case), mode = Php)] T_THROW,
    #[token("if", ignore(case), mode = Php)] T_IF,
    #[token("elseif", ignore(case), mode = Php)] T_ELSEIF,
    #[token("endif", ignore(case), mode = Php)] T_ENDIF,
    #[token("else", ignore(case), mode = Php)] T_ELSE,
    #[token("while", ignore(case), mode = Php)] T_WHILE,
    #[token("endwhile", ignore(case), mode = Php)] T_ENDWHILE,
    #[token("do", ignore(case), mode = Php)] T_DO,
    #[token("for", ignore(case), mode = Php)] T_FOR,
    #[token("endfor", ignore(case), mode = Php)] T_ENDFOR,
    #[token("foreach", ignore(case), mode = Php)] T_FOREACH,
    #[token("endforeach", ignore(case), mode = Php)] T_ENDFOREACH,
    #[token("declare", ignore(case), mode = Php)] T_DECLARE,
    #[token("enddeclare", ignore(case), mode = Php)] T_ENDDECLARE,
    #[token("instanceof", ignore(case), mode = Php)] T_INSTANCEOF,
    #[token("as", ignore(case), mode = Php)] T_AS,
    #[token("switch", ignore(case), mode = Php)] T_SWITCH,
    #[token("match", ignore(case), mode = Php)] T_MATCH,
    #[token("endswitch", ignore(case), mode = Php)] T_ENDSWITCH,
    #[token("case", ignore(case), mode = Php)] T_CASE,
    #[token("default", ignore(case), mode = Php)] T_DEFAULT,
    #[token("break", ignore(case), mode = Php)] T_BREAK,
    #[token("continue", ignore(case), mode = Php)] T_CONTINUE,
    #[token("goto", ignore(case), mode = Php)] T_GOTO,
    #[token("echo", ignore(case), mode = Php)] T_ECHO,
    #[token("print", ignore(case), mode = Php)] T_PRINT,
    #[token("class", ignore(case), mode = Php)] T_CLASS,
    #[token("interface", ignore(case), mode = Php)] T_INTERFACE,
    #[token("trait", ignore(case), mode = Php)] T_TRAIT,
    #[token("extends", ignore(case), mode = Php)] T_EXTENDS,
    #[token("implements", ignore(case), mode = Php)] T_IMPLEMENTS,
    #[token("new", ignore(case), mode = Php)] T_NEW,
    #[token("clone", ignore(case), mode = Php)] T_CLONE,
    #[token("var", ignore(case), mode = Php)] T_VAR,
    #[token("eval", ignore(case), mode = Php)] T_EVAL,
    #[token("include", ignore(case), mode = Php)] T_INCLUDE,
    #[token("include_once", ignore(case), mode = Php)] T_INCLUDE_ONCE,
    #[token("require", ignore(case), mode = Php)] T_REQUIRE,
    #[token("require_once", ignore(case), mode = Php)] T_REQUIRE_ONCE,
    #[token("namespace", ignore(case), mode = Php)] T_NAMESPACE,
    #[token("use", ignore(case), mode = Php)] T_USE,
    #[token("insteadof", ignore(case), mode = Php)] T_INSTEADOF,
    #[token("global", ignore(case), mode = Php)] T_GLOBAL,
    #[token("isset", ignore(case), mode = Php)] T_ISSET,
    #[token("empty", ignore(case), mode = Php)] T_EMPTY,
    #[token("__halt_compiler", ignore(case), mode = Php)] T_HALT_COMPILER,
    #[token("static", ignore(case), mode = Php)] T_STATIC,
    #[token("abstract", ignore(case), mode = Php)] T_ABSTRACT,
    #[token("final", ignore(case), mode = Php)] T_FINAL,
    #[token("private", ignore(case), mode = Php)] T_PRIVATE,
    #[token("protected", ignore(case), mode = Php)] T_PROTECTED,
    #[token("public", ignore(case), mode = Php)] T_PUBLIC,
    #[token("readonly", ignore(case), mode = Php)] T_READONLY,
    #[token("unset", ignore(case), mode = Php)] T_UNSET,
    #[token("list", ignore(case), mode = Php)] T_LIST,
    #[token("array", ignore(case), mode = Php)] T_ARRAY,
    #[token("callable", ignore(case), mode = Php)] T_CALLABLE,
    #[token("or", ignore(case), mode = Php)] T_LOGICAL_OR,
    #[token("and", ignore(case), mode = Php)] T_LOGICAL_AND,
    #[token("xor", ignore(case), mode = Php)] T_LOGICAL_XOR,
    #[token("__class__", ignore(case), mode = Php)] T_CLASS_C,
    #[token("__trait__", ignore(case), mode = Php)] T_TRAIT_C,
    #[token("__function__", ignore(case), mode = Php)] T_FUNC_C,
    #[token("__method__", ignore(case), mode = Php)] T_METHOD_C,
    #[token("__line__", ignore(case), mode = Php)] T_LINE,
    #[token("__file__", ignore(case), mode = Php)] T_FILE,
    #[token("__dir__", ignore(case), mode = Php)] T_DIR,
    #[token("__namespace__", ignore(case), mode = Php)] T_NS_C,
    #[regex("yield(?&ws)+from", not_followed_by = "(?&part)", ignore(ascii_case), mode = Php)] T_YIELD_FROM,
    #[token("enum", followed_by = "(?&ws)+(?&start)", not_followed_by = "(?&ws)+(extends|implements)", ignore(case), mode = Php)] T_ENUM,
    #[regex(r"\([ \t]*(int|integer)[ \t]*\)", ignore(ascii_case), mode = Php)] T_INT_CAST,
    #[regex(r"\([ \t]*(double|float|real)[ \t]*\)", ignore(ascii_case), mode = Php)] T_DOUBLE_CAST,
    #[regex(r"\([ \t]*(string|binary)[ \t]*\)", ignore(ascii_case), mode = Php)] T_STRING_CAST,
    #[regex(r"\([ \t]*(array)[ \t]*\)", ignore(ascii_case), mode = Php)] T_ARRAY_CAST,
    #[regex(r"\([ \t]*(object)[ \t]*\)", ignore(ascii_case), mode = Php)] T_OBJECT_CAST,
    #[regex(r"\([ \t]*(bool|boolean)[ \t]*\)", ignore(ascii_case), mode = Php)] T_BOOL_CAST,
    #[regex(r"\([ \t]*(unset)[ \t]*\)", ignore(ascii_case), mode = Php)] T_UNSET_CAST,
    #[token("::", mode = Php)] T_DOUBLE_COLON,
    #[token("\\", mode = Php)] T_NS_SEPARATOR,
    #[token("...", mode = Php)] T_ELLIPSIS,
    #[token("??", mode = Php)] T_COALESCE,
    #[token("=>", mode = Php)] T_DOUBLE_ARROW,
    #[token("++", mode = Php)] T_INC,
    #[token("--", mode = Php)] T_DEC,
    #[token("===", mode = Php)] T_IS_IDENTICAL,
    #[token("!==", mode = Php)] T_IS_NOT_IDENTICAL,
    #[token("==", mode = Php)] T_IS_EQUAL,
    #[token("<=>", mode = Php)] T_SPACESHIP,
    #[token("<=", mode = Php)] T_IS_SMALLER_OR_EQUAL,
    #[token(">=", mode = Php)] T_IS_GREATER_OR_EQUAL,
    #[token("+=", mode = Php)] T_PLUS_EQUAL,
    #[token("-=", mode = Php)] T_MINUS_EQUAL,
    #[token("*=", mode = Php)] T_MUL_EQUAL,
    #[token("**", mode = Php)] T_POW,
    #[token("**=", mode = Php)] T_POW_EQUAL,
    #[token("/=", mode = Php)] T_DIV_EQUAL,
    #[token(".=", mode = Php)] T_CONCAT_EQUAL,
    #[token("%=", mode = Php)] T_MOD_EQUAL,
    #[token("<<=", mode = Php)] T_SL_EQUAL,
    #[token(">>=", mode = Php)] T_SR_EQUAL,
    #[token("&=", mode = Php)] T_AND_EQUAL,
    #[token("|=", mode = Php)] T_OR_EQUAL,
    #[token("^=", mode = Php)] T_XOR_EQUAL,
    #[token("??=", mode = Php)] T_COALESCE_EQUAL,
    #[token("||", mode = Php)] T_BOOLEAN_OR,
    #[token("&&", mode = Php)] T_BOOLEAN_AND,
    #[token("<<", mode = Php)] T_SL,
    #[token(">>", mode = Php)] T_SR,
    #[token("#[", mode = Php)] T_ATTRIBUTE,
    #[token("&", mode = Php)] T_AMPERSAND_NOT_FOLLOWED_BY_VAR_OR_VARARG,
    #[token("&", followed_by = r"(?&ws)*(\$|\.\.\.)", mode = Php)] T_AMPERSAND_FOLLOWED_BY_VAR_OR_VARARG,
    #[token("!=", mode = Php)] #[token("<>", mode = Php)] T_IS_NOT_EQUAL,
    #[token("->", mode = Php, push = Prop)] #[token("->", mode = Prop)] T_OBJECT_OPERATOR,
    #[token("?->", mode = Php, push = Prop)] #[token("?->", mode = Prop)] T_NULLSAFE_OBJECT_OPERATOR,
    #[regex("(?&label)", mode(Php, Offset))] #[regex("(?&label)", mode = Prop, pop)] T_STRING,
    #[regex(r"(?i-u:namespace)(\\(?&label))+", mode = Php)] T_NAME_RELATIVE,
    #[regex(r"(?&label)(\\(?&label))+", mode = Php)] T_NAME_QUALIFIED,
    #[regex(r"(\\(?&label))+", mode = Php)] T_NAME_FULLY_QUALIFIED,
    #[regex(r"\$(?&label)", mode(Php, Interp, Offset))]
    #[regex(r"\$(?&label)", followed_by = r"\??->(?&start)", mode = Interp, push = Prop)]
    #[regex(r"\$(?&label)", followed_by = r"\[", mode = Interp, push = Offset)]
    T_VARIABLE,
    #[regex("(?&int)", overflow, and = ".{18,}", mode = Php)]
    #[regex("(?&int)", mode = Php)]
    T_LNUMBER,
    #[regex("(?&dnum)|((?&lnum)|(?&dnum))[eE][+-]?(?&lnum)", mode = Php)] T_DNUMBER,
    #[regex("(?&int)", mode = Offset)] T_NUM_STRING,
    #[token("${", followed_by = r"(?s).|\z", priority = 3, mode = Interp, push = VarName)] T_DOLLAR_OPEN_CURLY_BRACES,
    #[token("{", followed_by = r"(?s)\$.?", priority = 3, mode = Interp, push = Php)] T_CURLY_OPEN,
    #[regex("(?&label)", followed_by = r"[\[}]", mode = VarName, switch = Php)] T_STRING_VARNAME,
    #[regex(r"(?s)[bB]?'(\\.|[^\\'])*'", mode = Php)]
    #[regex(r#"(?s)[bB]?"(\\.|[^\\"])*""#, except = "(?s)(?&unit)*(?&hole).*", mode = Php)]
    T_CONSTANT_ENCAPSED_STRING,
    #[regex(r"(?s)[bB]?'(\\.|[^\\'])*\\?\z", mode = Php)]
    #[regex("(?&unit)+?", followed_by = r#""|(?&hole)|\z"#, except = r#"(?s)("|(?&hole)).*"#, mode = Dq)]
    #[regex("(?&unit)+?", followed_by = r"`|(?&hole)|\z", except = "(?s)(`|(?&hole)).*", mode = Bq)]
    #[regex("(?&unit)+?", followed_by = r"(?&hole)|\z", except = "(?s)(?&hole).*|.*(?&nl)(?&tail).*", mode = Here)]
    #[regex(r"(?s).*?(?&nl)(?<tail>(?&tail))", |lex, tail| line(lex, tail), except = "(?s)(?&unit)*(?&hole).*", mode = Here)]
    #[regex(r"(?s).*?(?&nl)(?<tail>(?&tail))|.+", |lex, tail| line(lex, tail.unwrap_or("")), mode = Now)]
    #[token("", followed_by = r"[ \n\r\t\\'#]", mode = Offset, pop)]
    T_ENCAPSED_AND_WHITESPACE,
    #[regex(r#"[bB]?<<<[ \t]*(?<tag>(?&label)|"(?&label)"|'(?&label)')(?&nl)(?<tail>(?&tail))?"#, |lex, tag, tail| open(lex, tag, tail), mode = Php)]
    T_START_HEREDOC,
    #[regex("(?&tail)", |lex| drop(lex.extras.pop()), mode = EndHere, switch = Php)] T_END_HEREDOC,
    #[regex(r"[;:,.\[\]()|^+\-/*=%!~$<>?@]", mode = Php)]
    #[regex(r#"[;:,.\[()|^&+\-/*=%!~$<>?@{}"`]"#, mode = Offset)]
    #[token("]", mode = Offset, pop)]
    #[token("{", mode = Php, push = Php)] #[token("}", |lex| _ = lex.pop_mode(), mode = Php)]
    #[regex("[bB]?\"", mode = Php, switch = Dq)] #[token("\"", mode = Dq, switch = Php)]
    #[token("`", mode = Php, switch = Bq)] #[token("`", mode = Bq, switch = Php)]
    Char,
    #[regex("(?s).", mode(Php, Offset), priority = 0)] T_BAD_CHARACTER,
    #[eof(mode(*))] End,
}

fn open(lex: &mut Lexer<Token>, tag: &str, tail: Option<&str>) {
    let (label, tail) = (tag.trim_matches(['"', '\'']), tail.unwrap_or(""));
    lex.extras.push(label.into());
    lex.unbump(tail.len());
    lex.set_mode(match () {
        _ if tail.trim_start_matches([' ', '\t']) == label => TokenMode::EndHere,
        _ if tag.starts_with('\'') => TokenMode::Now,
        _ => TokenMode::Here,
    });
}

fn line(lex: &mut Lexer<Token>, tail: &str) {
    lex.unbump(tail.len());
    if tail.trim_start_matches([' ', '\t']) == lex.extras.last().unwrap() { lex.set_mode(TokenMode::EndHere) } else if !tail.is_empty() { lex.more() }
}

fn overflow(lex: &mut Lexer<Token>) -> Token {
    let s = lex.slice().replace('_', "").to_lowercase();
    let (radix, digits) = match &s[..2] { "0x" => (16, &s[2..]), "0b" => (2, &s[2..]), "0o" => (8, &s[2..]), _ if s.starts_with('0') => (8, &s[..]), _ => (10, &s[..]) };
    if i64::from_str_radix(digits, radix).is_ok() { Token::T_LNUMBER } else { Token::T_DNUMBER }
}

fn main() -> std::io::Result<()> {
    #[inline(never)]
    fn tokens(text: &str, out: &mut Vec<(u32, u32, u32)>) {
        out.clear();
        for (token, span) in Token::lexer(text).spanned() {
            out.push((harness::kind!(token), span.start as u32, span.end as u32));
        }
    }
    let mut all = Vec::new();
    let list = |text: &str, sink: harness::Sink| {
        let mut all = Vec::new();
        tokens(text, &mut all);
        for (kind, start, end) in all { sink(kind, start as usize..end as usize) }
    };
    harness::serve(list, &mut [("collect", &mut |text| { tokens(text, &mut all); all.len() as u64 })])
}
