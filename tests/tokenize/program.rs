//! Builds and runs the example.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

/// `cargo test --workspace` has already built it, with these same features.
static EXECUTABLE: LazyLock<String> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--workspace", "--example", "tokenize", "--message-format=json"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let messages = String::from_utf8(build.stdout).unwrap();
    let (_, path) = messages.rsplit_once(r#""executable":""#).unwrap();
    path[..path.find('"').unwrap()].replace(r"\\", r"\")
});

pub const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tokenize/samples");

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// Starts it in the folder of samples.
pub fn start(arguments: &str) -> Child {
    Command::new(&*EXECUTABLE)
        .args(arguments.split_whitespace())
        .current_dir(SAMPLES)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = start(arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // It may stop reading early, so the result of the write does not matter.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}
