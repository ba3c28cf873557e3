#[derive(Lexgen)]
pub enum Token<'s> {
    #[regex(@PATTERN@)]
    Line {
        host: &'s str,
        user: &'s str,
        time: &'s str,
        method: &'s str,
        path: &'s str,
        version: &'s str,
        status: u16,
        size: Option<u64>,
        referer: &'s str,
        agent: &'s str,
    },
}

fn entries<'s>(log: &'s str, mut each: impl FnMut(Entry<'s>, std::ops::Range<usize>)) {
    for (token, span) in Token::lexer(log).spanned() {
        let Token::Line { host, user, time, method, path, version, status, size, referer, agent } =
            token.unwrap();
        let texts = [host, user, time, method, path, version, referer, agent];
        each(Entry { texts, status, size }, span);
    }
}
