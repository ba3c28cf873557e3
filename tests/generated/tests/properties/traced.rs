//! A trace names the rules that the oracle picks, at the same places.

use lexgen_generated::grammar::Effect;
use lexgen_generated::oracle::Reference;
use lexgen_generated::subject::Input;
use lexgen_generated::trial::Trial;

/// The start of each lexeme that a rule won, and the variant of that rule, or `skip` or `more`.
fn winners(trace: &str) -> Vec<(usize, String)> {
    let pairs = trace.lines().zip(trace.lines().skip(1));
    let winner = |(lexeme, next): (&str, &str)| {
        let (name, _) = next.strip_prefix("  won:  ")?.rsplit_once("` (")?;
        let name =
            if name.starts_with(['s', 'm']) { &name[..4] } else { name.rsplit('`').next()? };
        Some((lexeme.split_once("..")?.0.parse().unwrap(), name.to_owned()))
    };
    pairs.filter_map(winner).collect()
}

#[test]
fn the_winners_are_the_oracles() {
    for (trial, mut sampler) in Trial::all(17) {
        let Some(trace) = trial.compiled.trace else { continue };
        for round in 0..60 {
            let input = if round % 2 == 0 { sampler.input(round % 9) } else { sampler.jumble(12) };
            let input = Input { mode: trial.grammar.start, ..input };
            let mut reference = Reference::new(&trial.grammar, &trial.rules, &input);
            for item in trial.check(&input).iter().map(Some).chain([None]) {
                reference.next(item);
            }
            let named = |&(start, rule): &(usize, usize)| match trial.grammar.rules[rule].effect {
                Effect::Skip => (start, "skip".to_owned()),
                Effect::More => (start, "more".to_owned()),
                Effect::Unit(variant) | Effect::Slice(variant) => (start, format!("V{variant}")),
            };
            let (trace, expected) = (trace(&input.text), reference.matches.iter().map(named));
            let (seed, token) = (trial.compiled.seed, trial.grammar.to_rust("Token", false, true));
            assert_eq!(
                winners(&trace),
                Vec::from_iter(expected),
                "seed {seed}\n{token}{input:?}\n{trace}"
            );
        }
    }
}
