//! Reads a web server's access log from a stream into typed fields, with no callback.
//!
//! `cargo run --example access_log < access.log` prints the requests and bytes for each status.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, IsTerminal, Read, Write};
use std::net::IpAddr;

use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(subpattern quoted = r#"([^"\\\n]|\\.)*"#, skip r"\r?\n")]
enum Line<'s> {
    /// The common log format, or the combined one, which adds the referer and the agent.
    #[regex(
        r#"(?x) (?<client>[0-9a-f.:]+) \ [^\ \n]+ \ (-|(?<user>[^\ \n]+)) \ \[[^\]\n]+\]
        \ "(?<method>[A-Z]+) \ (?<path>[^\ \n]+) \ HTTP/[0-9.]+"
        \ (?<status>[0-9]{3}) \ (-|(?<size>[0-9]+))
        (\ "(?&quoted)" \ "(?<agent>(?&quoted))")?"#
    )]
    Request {
        client: IpAddr,
        user: Option<&'s str>,
        method: &'s str,
        path: &'s str,
        status: u16,
        size: Option<u64>,
        agent: Option<&'s str>,
    },
    #[regex(r"[^\r\n]+")]
    Other,
}

#[derive(Debug, Default, PartialEq)]
struct Summary {
    /// The number of requests and of bytes, by status.
    totals: BTreeMap<u16, (u64, u64)>,
    unreadable: u64,
}

fn summarise(log: impl Read) -> Result<Summary, Box<dyn Error>> {
    let (mut stream, mut summary) = (Line::stream(log), Summary::default());
    while let Some(lexeme) = stream.next_token()? {
        if let Ok(Line::Request { status, size, .. }) = lexeme.token {
            let (requests, bytes) = summary.totals.entry(status).or_default();
            (*requests, *bytes) = (*requests + 1, bytes.saturating_add(size.unwrap_or(0)));
        } else {
            summary.unreadable += 1;
        }
    }
    Ok(summary)
}

const SAMPLE: &str = r#"192.0.2.7 - ada [10/Oct/2024:13:55:36 +0000] "GET /a.png HTTP/1.1" 200 2326
2001:db8::1 - - [10/Oct/2024:13:55:37 +0000] "GET /a.png HTTP/2.0" 304 - "-" "a \"bot\""
192.0.2.999 - - [10/Oct/2024:13:55:38 +0000] "GET / HTTP/1.1" 200 1
a line of something else
192.0.2.7 - - [10/Oct/2024:13:55:39 +0000] "POST /form HTTP/1.1" 200 74 "/" "curl/8.5.0"
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let summary = match io::stdin().is_terminal() {
        true => summarise(SAMPLE.as_bytes())?,
        false => summarise(io::stdin())?,
    };
    let mut out = io::stdout().lock();
    for (status, (requests, bytes)) in &summary.totals {
        writeln!(out, "{status}: {requests} requests, {bytes} bytes")?;
    }
    Ok(writeln!(out, "{} lines could not be read", summary.unreadable)?)
}

#[test]
fn a_line_fills_every_field() {
    let expected = Line::Request {
        client: "2001:db8::1".parse().unwrap(),
        user: None,
        method: "GET",
        path: "/a.png",
        status: 304,
        size: None,
        agent: Some(r#"a \"bot\""#),
    };
    assert_eq!(Line::lexer(SAMPLE).nth(1), Some(Ok(expected)));
}

#[test]
fn bad_lines_are_counted_and_passed_over() {
    let totals = BTreeMap::from([(200, (2, 2400)), (304, (1, 0))]);
    assert_eq!(summarise(SAMPLE.as_bytes()).unwrap(), Summary { totals, unreadable: 2 });
}
