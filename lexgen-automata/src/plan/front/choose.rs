//! Chooses a division. Each set is guessed from the automaton's loops and edges, and kept if [`Pieces`]
//! finds that it makes more pieces simple.

use super::ByteSet;
use super::division::{Division, Quote};
use super::pieces::Pieces;
use crate::construct::dfa::StateId;
use crate::pattern::Literal;
use crate::support::sort;

/// How many sets of looping bytes are tried as words, digits and gaps.
const LOOPS_TRIED: usize = 8;
/// Each costs every block a comparison.
const MOST_QUOTES: usize = 4;
/// A loop on fewer ASCII bytes than this is not the inside of a string or a comment.
const FEWEST_QUOTED: u32 = 80;
/// The most texts that are found for one use of [`literals`], and the most that are under way.
const MOST_LITERALS: usize = 256;
const LONGEST_OPERATOR: usize = 4;
/// The bytes of a key in the front's hash.
pub(super) const LONGEST_KEY: usize = 8;
/// A mark that starts no rule for names is a sigil only if it starts this many keywords.
const FEWEST_MARKED_KEYWORDS: usize = 3;

/// The sets of a mode's runs: its words, digits and gaps.
pub(super) fn runs(pieces: &mut Pieces, blank: ByteSet) -> Division {
    let loops: Vec<ByteSet> = loops_near_start(pieces, blank);
    let mut best = Division { blank, ..Division::default() };
    // The best set is one with which most letters start a simple word, and of those the largest.
    let mut best_worth: (u32, u32) = (1, 0);
    for &word in &loops {
        // A run that takes in spaces is free text, which is too long to gain from a block.
        if word.has(b' ') {
            continue;
        }
        let word: ByteSet = if pieces.reader.is_character(0x80) { word } else { word.ascii_only() };
        let division = Division { blank, word, ..Division::default() };
        let worth: (u32, u32) =
            (pieces.simple_firsts(word.common(ByteSet::LETTERS), &division).len(), word.len());
        if worth > best_worth {
            (best, best_worth) = (division, worth);
        }
    }
    if best.word.is_empty() {
        // Any words are a fixed few, such as `true` and `null`.
        best.word = ByteSet::LETTERS.without(blank);
    }
    add_gaps(pieces, &mut best, &loops);
    let narrow: Division = with_digits(pieces, best.clone(), &loops);
    widened(pieces, &best, &narrow, &loops).unwrap_or(narrow)
}

/// Where a name leads from `states`, if it is still a lexeme or the start of one.
fn after_a_name(pieces: &Pieces, states: &[StateId]) -> Option<StateId> {
    // No keyword is spelt so, and so this reaches the loop of the rule for names.
    let name = Literal { bytes: b"zzzz".to_vec(), folds: true };
    pieces.reader.after_text(states, &name).pop().filter(|&state| state != StateId::DEAD)
}

/// The sets of bytes on which the accepting states within two characters of a start loop.
fn loops_near_start(pieces: &mut Pieces, blank: ByteSet) -> Vec<ByteSet> {
    let mut states: Vec<StateId> = pieces.starts.clone();
    let mut near: Vec<StateId> = Vec::new();
    for _ in 0..2 {
        for state in std::mem::take(&mut states) {
            states.extend(pieces.reader.dfa.successors(state));
        }
        sort::distinct(&mut states);
        near.extend_from_slice(&states);
    }
    let mut loops: Vec<ByteSet> = Vec::new();
    for state in near {
        if loops.len() == LOOPS_TRIED || !pieces.reader.dfa.row(state).contains(&state) {
            continue;
        }
        let set: ByteSet = pieces.reader.looping_bytes(state);
        let is_new: bool = !loops.contains(&set);
        if is_new && !set.is_empty() && !set.meets(blank) && pieces.reader.ending(state).is_some() {
            loops.push(set);
        }
    }
    loops
}

/// Adds the run that holds spaces, and the one that holds line ends.
fn add_gaps(pieces: &mut Pieces, division: &mut Division, loops: &[ByteSet]) {
    for (index, member) in [b' ', b'\n'].into_iter().enumerate() {
        for &set in loops {
            if set.has(member)
                && !set.meets(division.in_runs().with(ByteSet::DIGITS))
                && set.high == 0
            {
                division.gaps[index] = set;
                if pieces.usual(member, division).is_none() {
                    division.gaps[index] = ByteSet::EMPTY;
                }
            }
        }
    }
}

/// `plain`, with the digits that make the most first bytes simple, if any add to those.
fn with_digits(pieces: &mut Pieces, plain: Division, loops: &[ByteSet]) -> Division {
    let mut candidates: Vec<ByteSet> = vec![ByteSet::DIGITS];
    candidates.extend_from_slice(loops);
    let (mut best, mut best_gain) = (plain.clone(), 0);
    for digit in candidates {
        let outside: ByteSet = digit.without(plain.word);
        let fits: bool = outside.is_empty() || outside == digit && !digit.meets(plain.in_runs());
        if !fits || digit.high != 0 || digit.has(b' ') || digit == plain.word {
            continue;
        }
        let mut division = Division { digit, ..plain.clone() };
        let simple: ByteSet = pieces.simple_firsts(digit, &division);
        let gain: u32 = simple
            .len()
            .saturating_sub(pieces.simple_firsts(digit.common(plain.word), &plain).len());
        if gain > best_gain {
            division.zero = digit.without(simple);
            division.zero = pieces.simple_firsts(division.zero, &division);
            (best, best_gain) = (division, gain);
        }
    }
    best
}

/// `plain` with words that hold the characters past ASCII on which names go on, and with digits. `None`
/// if that would make hard some words that `narrow` has as simple.
fn widened(
    pieces: &mut Pieces,
    plain: &Division,
    narrow: &Division,
    loops: &[ByteSet],
) -> Option<Division> {
    let state: StateId = after_a_name(pieces, &pieces.starts)?;
    let mut looping: Vec<usize> = pieces.reader.view.wide.clone();
    looping.retain(|&class| pieces.reader.dfa.row(state)[class] == state);
    if looping.is_empty() || plain.in_runs().high != 0 {
        return None;
    }
    let firsts: ByteSet = narrow.word.with(narrow.digit);
    let wanted: u32 = pieces.simple_firsts(firsts, narrow).len();
    // The second try is for keywords in any case. Their spellings with `ſ` stay in the automaton.
    for fewest_members in [1, 3] {
        let mut members: Vec<u32> = vec![0; pieces.reader.dfa.classes];
        for (low, high, class) in pieces.reader.automaton.alphabet.intervals() {
            members[class] += (high + 1).saturating_sub(low.max(0x80));
        }
        looping.retain(|&class| members[class] >= fewest_members);
        let division: Division = with_digits(pieces, with_letters(pieces, plain, &looping), loops);
        if !looping.is_empty() && pieces.simple_firsts(firsts, &division).len() >= wanted {
            return Some(division);
        }
    }
    None
}

/// `plain` with words that hold the characters of `classes`.
fn with_letters(pieces: &Pieces, plain: &Division, classes: &[usize]) -> Division {
    let mut division = Division { wide: ByteSet::CONTINUATIONS, ..plain.clone() };
    let mut has_mixed_lead: bool = false;
    for lead in 0xC2..=0xF4 {
        let of_lead: &[usize] = &pieces.reader.classes_of[usize::from(lead)];
        match of_lead.iter().filter(|class| classes.contains(class)).count() {
            0 => {}
            count if count == of_lead.len() => {
                division.wide = division.wide.with(ByteSet::of(lead))
            }
            _ => has_mixed_lead = true,
        }
    }
    if has_mixed_lead {
        // One character that cannot start a word, such as an accent, would make hard all the words that
        // start with its first byte. So those are left out, unless no such character can start one.
        division.letters = classes.to_vec();
        let dfa = pieces.reader.dfa;
        division.letters.retain(|&class| dfa.row(pieces.starts[0])[class] != StateId::DEAD);
        if division.letters.is_empty() {
            division.letters = classes.to_vec();
        }
    }
    division
}

/// Adds quotes, marks and operators to the runs of `division`. Returns the texts that are lexemes and
/// that their first byte says nothing about.
pub(super) fn punctuation(pieces: &mut Pieces, division: &mut Division) -> Vec<Vec<u8>> {
    for opener in division.punctuation().bytes() {
        if division.quotes.len() < MOST_QUOTES {
            add_quote(pieces, division, opener);
        }
    }
    let mut marks: ByteSet = division.punctuation();
    for quote in &division.quotes {
        marks = marks.without(ByteSet::of(quote.closer));
    }
    add_joiners(pieces, division, marks);

    let mut other_words: ByteSet = division.word.ascii_only();
    for (first, verdict) in pieces.verdicts(other_words, division) {
        if verdict.is_some() {
            other_words = other_words.without(ByteSet::of(first));
        }
    }
    let mut texts: Vec<Vec<u8>> = literals(pieces, other_words, division.word, LONGEST_KEY);
    for mark in marks.bytes() {
        add_sigil(pieces, division, mark, &mut texts);
    }

    // `\r\n` is an operator too, in a lexer whose line ends are tokens.
    let in_operators: ByteSet = division.punctuation().without(division.sigil);
    for text in
        literals(pieces, in_operators, in_operators.with(division.gaps[1]), LONGEST_OPERATOR)
    {
        if text[..text.len() - 1].iter().all(|&byte| in_operators.has(byte)) {
            for pair in text.windows(2) {
                division.head = division.head.with(ByteSet::of(pair[0]));
                division.tail = division.tail.with(ByteSet::of(pair[1]));
            }
            texts.push(text);
        }
    }

    if division.after_sigil.meets(division.digit) {
        marks = marks.without(division.sigil);
    }
    for mark in marks.without(division.head).bytes() {
        let signed = Division { sign: division.sign.with(ByteSet::of(mark)), ..division.clone() };
        if leads_on(pieces, &pieces.starts, mark, division.digit)
            && starts_a_word(pieces, mark, &signed)
        {
            *division = signed;
        }
    }
    texts
}

/// Whether some rule can go on from `states` with `mark`, and then with one of `next`.
fn leads_on(pieces: &Pieces, states: &[StateId], mark: u8, next: ByteSet) -> bool {
    let states: Vec<StateId> = pieces.reader.after(states, mark);
    states != [StateId::DEAD]
        && pieces.reader.after_classes(&states, &pieces.reader.classes_in(next)).last()
            > Some(&StateId::DEAD)
}

/// Whether the pieces that start with `mark` are simple.
fn starts_a_word(pieces: &mut Pieces, mark: u8, division: &Division) -> bool {
    !pieces.simple_firsts(ByteSet::of(mark), division).is_empty()
}

fn add_quote(pieces: &mut Pieces, division: &mut Division, opener: u8) {
    let opened: Vec<StateId> = pieces.reader.after(&pieces.starts, opener);
    let [inside] = pieces.reader.after(&opened, b' ')[..] else { return };
    let looping: ByteSet = pieces.reader.looping_bytes(inside);
    if inside == StateId::DEAD || looping.ascii_only().len() < FEWEST_QUOTED {
        return;
    }
    let exits: ByteSet = ByteSet::ALL.without(looping);
    let mut quotes: Vec<Quote> = Vec::new();
    for closer in exits.common(division.punctuation()).bytes() {
        if pieces.ending_in(&pieces.reader.after(&[inside], closer)).is_some() {
            quotes.push(Quote { opener, closer, takes_closer: true });
        }
    }
    if exits.has(b'\n') {
        quotes.push(Quote { opener, closer: b'\n', takes_closer: false });
    }
    for quote in quotes {
        let mut quoted: Division = division.clone();
        quoted.quotes.push(quote);
        quoted.stop = quoted.stop.with(exits.without(ByteSet::of(quote.closer)));
        if pieces.usual(opener, &quoted).is_some() {
            *division = quoted;
            return;
        }
    }
}

/// Adds the links and points that leave every word and number simple, and so of the same rule.
fn add_joiners(pieces: &mut Pieces, division: &mut Division, marks: ByteSet) {
    let letters: ByteSet = division.word.without(division.digit).ascii_only();
    for (is_link, members) in [(true, letters), (false, division.digit)] {
        let simple: ByteSet = pieces.simple_firsts(members, division);
        let Some(&first) = simple.bytes().last() else { continue };
        let states: Vec<StateId> = pieces.reader.after(&pieces.starts, first);
        for mark in marks.bytes() {
            if !leads_on(pieces, &states, mark, members) {
                continue;
            }
            let mut joined: Division = division.clone();
            let joiners: &mut ByteSet = if is_link { &mut joined.link } else { &mut joined.point };
            *joiners = joiners.with(ByteSet::of(mark));
            if pieces.usual(first, &joined).is_some()
                && pieces.simple_firsts(simple, &joined) == simple
            {
                *division = joined;
            }
        }
    }
}

/// Makes `mark` a sigil if it starts a rule for names, or some keywords, which are then added to `texts`.
fn add_sigil(pieces: &mut Pieces, division: &mut Division, mark: u8, texts: &mut Vec<Vec<u8>>) {
    if !leads_on(pieces, &pieces.starts, mark, division.word.without(division.digit)) {
        return;
    }
    let plain = Division { sigil: division.sigil.with(ByteSet::of(mark)), ..division.clone() };
    if plain.sigil.meets(plain.link) && !plain.marked.is_empty()
        || plain.point.has(mark) && plain.after_sigil.meets(plain.digit)
    {
        return;
    }
    let wanted: ByteSet = pieces.simple_firsts(division.sigil, division).with(ByteSet::of(mark));
    let narrower =
        [false, true].map(|bars_digits| with_marked_words(pieces, &plain, mark, bars_digits));
    for candidate in [&plain].into_iter().chain(narrower.iter().flatten()) {
        if pieces.simple_firsts(wanted, candidate) == wanted {
            *division = candidate.clone();
            return;
        }
    }
    let keywords: Vec<Vec<u8>> = literals(pieces, ByteSet::of(mark), division.word, LONGEST_KEY);
    if keywords.len() >= FEWEST_MARKED_KEYWORDS {
        texts.extend(keywords);
        *division = plain;
    }
}

/// `plain`, where the word after a sigil holds only the bytes that it can after `mark`.
fn with_marked_words(
    pieces: &Pieces,
    plain: &Division,
    mark: u8,
    bars_digits: bool,
) -> Option<Division> {
    let after_mark: Vec<StateId> = pieces.reader.after(&pieces.starts, mark);
    let looping: StateId = after_a_name(pieces, &after_mark)?;
    let (word, initials) = match plain.marked.is_empty() {
        true => (plain.word, plain.word),
        false => (plain.marked, plain.after_sigil),
    };
    let marked: ByteSet = pieces.reader.looping_bytes(looping).common(word).ascii_only();
    let mut after_sigil: ByteSet = initials.common(marked);
    if bars_digits || plain.sigil.meets(plain.point) {
        after_sigil = after_sigil.without(ByteSet::DIGITS).without(plain.digit);
    }
    for byte in after_sigil.bytes() {
        if pieces.reader.after(&after_mark, byte).contains(&StateId::DEAD) {
            after_sigil = after_sigil.without(ByteSet::of(byte));
        }
    }
    let is_usable: bool =
        after_sigil.common(ByteSet::LETTERS).len() >= 26 && !plain.sigil.meets(plain.link);
    is_usable.then(|| Division { marked, after_sigil, ..plain.clone() })
}

/// The lexemes of two to `longest` bytes that are spelt out by the automaton, shortest first. They start
/// with one of `firsts` and go on with `others`.
fn literals(pieces: &mut Pieces, firsts: ByteSet, others: ByteSet, longest: usize) -> Vec<Vec<u8>> {
    /// More bytes than this with one target are a class, such as the inside of a character literal.
    const MOST_ALIKE: usize = 8;
    let (others, dfa) = (others.ascii_only().bytes(), pieces.reader.dfa);
    let mut prefixes: Vec<(Vec<u8>, Vec<StateId>)> = Vec::new();
    for first in firsts.bytes() {
        prefixes.push((vec![first], pieces.reader.after(&pieces.starts, first)));
    }
    let (mut found, mut index) = (Vec::new(), 0);
    while index < prefixes.len() && found.len() < MOST_LITERALS {
        let (text, states) = prefixes[index].clone();
        index += 1;
        if text.len() > 1 && pieces.ending_in(&states).is_some() {
            found.push(text.clone());
        }
        let row: &[StateId] = dfa.row(states[0]);
        if text.len() == longest || row.contains(&states[0]) || prefixes.len() > 4 * MOST_LITERALS {
            continue;
        }
        let targets: Vec<u32> =
            others.iter().map(|&byte| row[pieces.reader.view.bytes[usize::from(byte)]].0).collect();
        for (&byte, &target) in others.iter().zip(&targets) {
            let is_endless =
                || pieces.reader.looping_bytes(StateId(target)).len() as usize > MOST_ALIKE;
            if target != 0
                && targets.iter().filter(|&&it| it == target).count() <= MOST_ALIKE
                && !is_endless()
            {
                prefixes.push(([&text[..], &[byte]].concat(), pieces.reader.after(&states, byte)));
            }
        }
    }
    found
}
