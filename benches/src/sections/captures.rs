//! The lines of a web server's access log, each taken apart into the same ten fields.

use anyhow::Result;

use crate::engine::Engine;
use crate::grammar::Grammar;
use crate::input::Input;
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::Speeds;
use crate::worker::Worker;
use crate::{native, race};

const PATTERN: &str = concat!(
    r"(?<host>[^ \n]+) [^ \n]+ (?<user>[^ \n]+) \[(?<time>[^\]\n]+)\] ",
    r#""(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/(?<version>[0-9.]+)" "#,
    r#"(?<status>[0-9]{3}) (?:(?<size>[0-9]+)|-) "(?<referer>[^"\n]*)" "(?<agent>[^"\n]*)"\n"#,
);

const WORDS: [&str; 12] = [
    "api",
    "v2",
    "users",
    "static",
    "images",
    "index.html",
    "search",
    "blog",
    "2024",
    "app.min.js",
    "favicon.ico",
    "checkout",
];
const BROWSERS: [&str; 4] = [
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0 Safari/537.36",
    "Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148",
    "curl/8.5.0",
];

pub fn run(options: &Options) -> Result<()> {
    let sources = [
        ("lexgen", Engine::Lexgen, include_str!("../../captures/lexgen.rs")),
        ("regex", Engine::Logos, include_str!("../../captures/regex.rs")),
        ("logos", Engine::Logos, include_str!("../../captures/logos.rs")),
    ];
    let mut built = Vec::new();
    for (label, engine, source) in sources {
        let project = Project::worker_with_regex(engine)?;
        let source = source.replace("@PATTERN@", &format!("{PATTERN:?}"));
        let program = project.add(label, &source, include_str!("../../captures/entry.rs"))?;
        built.push((label, project.build(&[program], Profile::Release)?.remove(0)));
    }
    if options.engines(&[Engine::Lexgen, Engine::Re2c])?.contains(&Engine::Re2c) {
        let scanner = include_str!("../../captures/scanner.re");
        built.push(("re2c", native::build_written(Engine::Re2c, "captures", scanner)?));
    }

    let mut table = Speeds::new(built.iter().map(|(label, _)| label.to_string()).collect());
    for (name, is_full) in [("access log", true), ("without referers and agents", false)] {
        let input = Input::new(name, Grammar { name: "log", source: "" }, log(is_full));
        let workers =
            built.iter().map(|(label, path)| Worker::start(label.to_string(), path, &input));
        let mut workers = workers.collect::<Result<Vec<_>>>()?;
        race::check_tokens(&mut workers, &input)?;
        table.push(name, input.text.len(), &race::seconds(&mut workers, "count", options.rounds)?);
    }
    table.print("Captures");
    Ok(())
}

/// Made-up lines in the combined log format, the same on every run.
fn log(is_full: bool) -> String {
    let mut state: u64 = 1;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    let mut log = String::new();
    for line in 0..20_000 {
        let [a, b, c, d] = [(); 4].map(|()| below(256));
        let user = ["-", "-", "-", "alice", "build-bot"][below(5)];
        let time =
            format!("10/Oct/2024:{:02}:{:02}:{:02} +0000", line / 3600, line / 60 % 60, line % 60);
        let method = ["GET", "GET", "GET", "GET", "POST", "HEAD", "DELETE"][below(7)];
        let mut path: String = (0..=below(4)).map(|_| format!("/{}", WORDS[below(12)])).collect();
        if below(3) == 0 {
            path += &format!("?id={}", below(1_000_000));
        }
        let version = ["1.1", "1.1", "2.0"][below(3)];
        let status = [200, 200, 200, 200, 301, 304, 404, 500][below(8)];
        let digits = 2 + below(5) as u32;
        let size =
            if status == 304 { "-".to_owned() } else { below(10usize.pow(digits)).to_string() };
        let referer = match is_full && below(3) > 0 {
            true => format!("https://www.example.com/{}/{}", WORDS[below(12)], WORDS[below(12)]),
            false => "-".to_owned(),
        };
        let agent = if is_full { BROWSERS[below(4)] } else { "-" };
        log += &format!("{a}.{b}.{c}.{d} - {user} [{time}] \"{method} {path} HTTP/{version}\" ");
        log += &format!("{status} {size} \"{referer}\" \"{agent}\"\n");
    }
    log
}
