//! The method: check that the lexers agree, time them in turn, take medians.

use anyhow::{Result, bail, ensure};

use crate::input::Input;
use crate::report::Speeds;
use crate::worker::{Contender, Worker};

/// The median of each of `lanes` measurements. Every round takes one sample of each, starting one
/// lane later than the round before, so that drift and noise fall on all alike. The machine's pace
/// changes between rounds, so a lane's figure is the first lane's times the median of their ratios.
pub fn medians(
    lanes: usize,
    rounds: u32,
    mut sample: impl FnMut(usize) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); lanes];
    for round in 0..rounds as usize {
        for lane in (0..lanes).map(|turn| (round + turn) % lanes) {
            samples[lane].push(sample(lane)?);
        }
    }
    let median = |mut lane: Vec<f64>| {
        lane.sort_by(f64::total_cmp);
        (lane[(lane.len() - 1) / 2] + lane[lane.len() / 2]) / 2.0
    };
    let first: &[f64] = samples.first().map_or(&[], Vec::as_slice);
    let ratio =
        |lane: &Vec<f64>| median(lane.iter().zip(first).map(|(own, of)| own / of).collect());
    Ok(samples.iter().map(|lane| median(first.to_vec()) * ratio(lane)).collect())
}

/// Fails at the first token whose kind or span differs between the workers.
pub fn check_tokens(workers: &mut [Worker], input: &Input) -> Result<()> {
    let [first, others @ ..] = workers else {
        return Ok(());
    };
    let expected = first.tokens()?;
    ensure!(!expected.is_empty(), "{} finds no token in {}", first.label, input.name);
    for other in others {
        let found = other.tokens()?;
        if let Some(at) = (0..=expected.len()).find(|&at| expected.get(at) != found.get(at)) {
            let (expected, found) = (expected.get(at), found.get(at));
            let start = expected.or(found).map_or(0, |token| token.span.start);
            let text: String = input.text.get(start..).unwrap_or("").chars().take(40).collect();
            bail!(
                "token {at} of {} differs, at {text:?}: {} gives {expected:?}, {} gives {found:?}",
                input.name,
                first.label,
                other.label
            );
        }
    }
    Ok(())
}

/// The median seconds that each worker takes over `job`, which must give them all one checksum.
pub fn seconds(workers: &mut [Worker], job: &str, rounds: u32) -> Result<Vec<f64>> {
    let lanes: Vec<_> = (0..workers.len()).map(|worker| (worker, job)).collect();
    seconds_of(workers, &lanes, rounds)
}

/// As [`seconds`], where each lane is a worker's index and a job of its own.
pub fn seconds_of(
    workers: &mut [Worker],
    lanes: &[(usize, &str)],
    rounds: u32,
) -> Result<Vec<f64>> {
    let mut agreed = None;
    medians(lanes.len(), rounds, |lane| {
        let (worker, job) = (&mut workers[lanes[lane].0], lanes[lane].1);
        let sample = worker.sample(job)?;
        let expected = *agreed.get_or_insert(sample.checksum);
        ensure!(sample.checksum == expected, "{} has another checksum for `{job}`", worker.label);
        Ok(sample.seconds)
    })
}

/// Races the contenders on every input, and returns a table for each job.
pub fn speeds(
    contenders: &[Contender],
    inputs: &[Input],
    jobs: &[&str],
    rounds: u32,
) -> Result<Vec<Speeds>> {
    let grammars: Vec<_> = inputs.iter().map(|input| input.grammar).collect();
    let built = contenders.iter().map(|contender| contender.build(&grammars));
    let built = built.collect::<Result<Vec<_>>>()?;
    let labels: Vec<_> = contenders.iter().map(|contender| contender.label()).collect();
    let mut tables: Vec<_> = jobs.iter().map(|_| Speeds::new(labels.clone())).collect();
    for (index, input) in inputs.iter().enumerate() {
        let start = |(label, executables): (&String, &Vec<std::path::PathBuf>)| {
            Worker::start(label.clone(), &executables[index], input)
        };
        let mut workers = labels.iter().zip(&built).map(start).collect::<Result<Vec<_>>>()?;
        check_tokens(&mut workers, input)?;
        for (job, table) in jobs.iter().zip(&mut tables) {
            table.push(&input.name, input.text.len(), &seconds(&mut workers, job, rounds)?);
        }
    }
    Ok(tables)
}

/// [`speeds`] for counting alone.
pub fn counting(contenders: &[Contender], inputs: &[Input], rounds: u32) -> Result<Speeds> {
    Ok(speeds(contenders, inputs, &["count"], rounds)?.remove(0))
}
