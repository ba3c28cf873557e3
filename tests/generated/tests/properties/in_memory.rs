//! Both back ends yield what the oracle does.

use lexgen_generated::inputs::{edges, loops};
use lexgen_generated::subject::Input;
use lexgen_generated::trial::Trial;

/// More than any vector or block, so that the token before it is read without regard for the input's end.
const PADDING: usize = 80;

fn padded(input: &Input, filler: &[u8]) -> Input {
    Input { text: [&input.text[..], &filler.repeat(PADDING)].concat(), ..*input }
}

#[test]
fn random_inputs() {
    for (trial, mut sampler) in Trial::all(1) {
        for count in (0..40).map(|round| round % 8).chain([20, 20, 50]) {
            trial.check(&sampler.input(count));
            trial.check(&sampler.jumble(12));
        }
    }
}

#[test]
fn dense_text() {
    for (trial, mut sampler) in Trial::all(12) {
        // Only a lexer of words has much to gain from this, and a small one is slow to check.
        for _ in 0..if trial.grammar.rules.len() > 9 { 30 } else { 2 } {
            trial.check(&sampler.dense());
        }
    }
}

#[test]
fn long_source_files() {
    for (trial, mut sampler) in Trial::all(14) {
        for _ in 0..if trial.grammar.rules.len() > 9 { 6 } else { 1 } {
            trial.check(&sampler.source(1500));
        }
    }
}

/// Texts shorter than a block, and the last block of a longer one, are read in their own ways.
#[test]
fn source_files_of_every_length() {
    for (trial, mut sampler) in Trial::all(15).filter(|(trial, _)| trial.grammar.rules.len() > 9) {
        for len in 0..=2 * PADDING {
            let mut input = sampler.source(len);
            let end = (len..).find(|&at| trial.rules.is_boundary(&input.text, at));
            input.text.truncate(end.unwrap());
            trial.check(&input);
        }
    }
}

#[test]
fn every_edge_of_the_automaton() {
    for (trial, mut sampler) in Trial::all(2) {
        for input in edges(&trial.grammar, &trial.grammar.compile().unwrap()) {
            trial.check_first(&input, 2);
            let mut longer = input;
            longer.text.extend(sampler.character());
            trial.check_first(&padded(&longer, b";"), 1);
        }
    }
}

#[test]
fn every_byte_in_the_middle_of_a_run() {
    for (trial, mut sampler) in Trial::all(10) {
        for (path, turn) in loops(&trial.grammar, &trial.grammar.compile().unwrap()) {
            for byte in 0..=if trial.grammar.bytes { 0xFF } else { 0x7F } {
                let mut input = path.clone();
                input.text.extend([turn].repeat(sampler.rng.usize(..20)));
                input.text.extend([byte, turn]);
                trial.check_first(&padded(&input, b";"), 1);
            }
        }
    }
}

#[test]
fn tokens_that_end_at_every_offset_of_a_vector() {
    for (trial, mut sampler) in Trial::all(3) {
        for pattern in sampler.loops() {
            for turns in (0..36).chain(46..51).chain(62..67) {
                let lexeme = sampler.lexeme(pattern, Some(turns));
                let mut input = sampler.in_any_mode(lexeme);
                trial.check_first(&input, 2);
                input.text.extend(sampler.character());
                trial.check_first(&padded(&input, b";"), 2);
            }
        }
    }
}

#[test]
fn every_rule_and_its_near_misses_at_every_distance_from_the_end() {
    for (trial, mut sampler) in Trial::all(4) {
        for pattern in 0..sampler.patterns() {
            for distance in (0..18).chain([31, 32, 33, 70].into_iter().chain([PADDING; 8])) {
                let mut text = b" ".repeat([0, 0, 1, 17][sampler.rng.usize(..4)]);
                let mut lexeme = sampler.lexeme(pattern, None);
                if sampler.rng.bool() {
                    sampler.spoil(&mut lexeme);
                }
                text.extend(lexeme);
                text.extend(b" (".iter().cycle().skip(sampler.rng.usize(..2)).take(distance));
                trial.check_first(&sampler.in_any_mode(text), 2);
            }
        }
    }
}

#[test]
fn long_rewinds() {
    for (trial, mut sampler) in Trial::all(5) {
        for _ in 0..8 {
            trial.check(&sampler.rewinding());
        }
    }
}
