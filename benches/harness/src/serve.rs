//! The pipe protocol.
//!
//! A worker is started as `WORKER FILE [lines | files]`. With `lines` or `files`, it lexes each
//! line or each text between NULs on its own. It answers one request a line:
//! - `tokens`: a line with their number, then kind, start and end of each as native `u32`s;
//! - a job's name: a line with the seconds a pass takes, its checksum and the allocations made.

use std::alloc::System;
use std::hint::black_box;
use std::io::{self, Write};
use std::ops::Range;
use std::time::{Duration, Instant};
use std::{env, fs};

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// A sample repeats its pass until this much time has gone by.
const SAMPLE: Duration = Duration::from_millis(20);

/// Receives each token's kind and span.
pub type Sink<'a> = &'a mut dyn FnMut(u32, Range<usize>);

/// The text is never freed, so that a job can reuse a buffer of tokens that borrow it.
type Job<'a> = &'a mut dyn FnMut(&'static str) -> u64;

/// Answers requests until standard input closes.
pub fn serve(tokens: fn(&str, Sink), jobs: &mut [(&str, Job)]) -> io::Result<()> {
    let path = env::args().nth(1).ok_or(io::ErrorKind::InvalidInput)?;
    let text: &'static str = fs::read_to_string(path)?.leak();
    let pieces: Vec<&str> = match env::args().nth(2).as_deref() {
        Some("lines") => text.lines().collect(),
        Some("files") => text.split('\0').collect(),
        _ => vec![text],
    };
    let mut out = io::stdout().lock();
    for request in io::stdin().lines() {
        let request = request?;
        if request == "tokens" {
            let mut records = Vec::new();
            for piece in &pieces {
                let base = piece.as_ptr().addr() - text.as_ptr().addr();
                tokens(piece, &mut |kind, span| {
                    let record = [kind, (base + span.start) as u32, (base + span.end) as u32];
                    records.push(record.map(u32::to_ne_bytes));
                });
            }
            writeln!(out, "{}", records.len())?;
            out.write_all(records.as_flattened().as_flattened())?;
        } else {
            let job = jobs.iter_mut().find(|(name, _)| *name == request);
            let (_, job) = job.ok_or(io::ErrorKind::Unsupported)?;
            let (seconds, checksum, allocations) = sample(job, &pieces);
            writeln!(out, "{seconds} {checksum} {allocations}")?;
        }
        out.flush()?;
    }
    Ok(())
}

fn sample(job: Job, pieces: &[&'static str]) -> (f64, u64, usize) {
    let region = Region::new(ALLOCATOR);
    let start = Instant::now();
    let mut passes = 0.0;
    loop {
        let mut checksum = 0u64;
        for piece in pieces {
            checksum = checksum.wrapping_add(job(black_box(piece)));
        }
        black_box(checksum);
        passes += 1.0;
        let elapsed = start.elapsed();
        if elapsed >= SAMPLE {
            let heap = region.change();
            let allocations = heap.allocations + heap.reallocations;
            return (elapsed.as_secs_f64() / passes, checksum, allocations);
        }
    }
}
