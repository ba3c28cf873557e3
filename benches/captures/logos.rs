#[derive(Lexgen)]
pub enum Token<'s> {
    #[regex(@PATTERN@, |lex| split(lex.slice()))]
    Line(Entry<'s>),
}

fn split(line: &str) -> Option<Entry<'_>> {
    let (host, rest) = line.split_once(' ')?;
    let (user, rest) = rest.split_once(' ')?.1.split_once(' ')?;
    let (time, rest) = rest[1..].split_once(']')?;
    let (method, rest) = rest[2..].split_once(' ')?;
    let (path, rest) = rest.split_once(' ')?;
    let (version, rest) = rest[5..].split_once('"')?;
    let status = rest[1..4].parse().ok()?;
    let (size, rest) = rest[5..].split_once(' ')?;
    let size = if size == "-" { None } else { Some(size.parse().ok()?) };
    let (referer, rest) = rest[1..].split_once('"')?;
    let agent = &rest[2..rest.len() - 2];
    Some(Entry { texts: [host, user, time, method, path, version, referer, agent], status, size })
}

fn entries<'s>(log: &'s str, mut each: impl FnMut(Entry<'s>, std::ops::Range<usize>)) {
    for (token, span) in Token::lexer(log).spanned() {
        let Token::Line(entry) = token.unwrap();
        each(entry, span);
    }
}
