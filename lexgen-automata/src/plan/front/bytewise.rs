//! The automaton, read as the front reads text: a byte at a time, where a character's first byte
//! stands for all of it.

use super::ByteSet;
use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::RuleId;
use crate::pattern::Literal;
use crate::plan::runs::{ByteView, Run};
use crate::support::sort;

/// How a lexeme ends in some state.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub rule: RuleId,
    /// The bytes before which it may go on, or be another rule's.
    pub followers: ByteSet,
}

pub(super) struct Bytewise<'a> {
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
    pub view: ByteView,
    /// By byte: the classes of the characters that start with it.
    pub classes_of: Vec<Vec<usize>>,
    /// By class: the bytes that its characters start with.
    pub bytes_of: Vec<ByteSet>,
    /// By state, once it has been asked for.
    endings: Vec<Option<Option<Ending>>>,
}

impl<'a> Bytewise<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let (dfa, view) = (&automaton.dfa, ByteView::new(automaton));
        let mut classes_of: Vec<Vec<usize>> = vec![Vec::new(); 256];
        for (byte, &class) in view.bytes.iter().enumerate() {
            classes_of[byte].push(class);
        }
        for (low, high, class) in automaton.alphabet.intervals() {
            if automaton.alphabet.is_utf8() && high >= 0x80 {
                for classes in &mut classes_of[lead_of(low.max(0x80))..=lead_of(high)] {
                    if !classes.contains(&class) {
                        classes.push(class);
                    }
                }
            }
        }
        let mut bytes_of: Vec<ByteSet> = vec![ByteSet::EMPTY; dfa.classes];
        for (byte, classes) in classes_of.iter().enumerate() {
            for &class in classes {
                bytes_of[class] = bytes_of[class].with(ByteSet::of(byte as u8));
            }
        }
        Self { automaton, dfa, view, classes_of, bytes_of, endings: vec![None; dfa.accept.len()] }
    }

    /// Whether `byte` is a character by itself.
    pub fn is_character(&self, byte: u8) -> bool {
        usize::from(byte) < self.view.bytes.len()
    }

    /// How a lexeme ends in `state`, if one does at the end of the input.
    pub fn ending(&mut self, state: StateId) -> Option<Ending> {
        if self.endings[state.index()].is_none() {
            self.endings[state.index()] = Some(self.find_ending(state));
        }
        self.endings[state.index()]?
    }

    fn find_ending(&self, state: StateId) -> Option<Ending> {
        let rule: RuleId = self.rule_before(state, self.dfa.classes)?;
        let is_certain: bool = self.dfa.accept(state).certain().is_some();
        let mut followers: ByteSet = ByteSet::EMPTY;
        for (class, &target) in self.dfa.row(state).iter().enumerate() {
            if target != StateId::DEAD
                || !is_certain && self.rule_before(state, class) != Some(rule)
            {
                followers = followers.with(self.bytes_of[class]);
            }
        }
        Some(Ending { rule, followers })
    }

    fn rule_before(&self, state: StateId, column: usize) -> Option<RuleId> {
        let best = self.dfa.accept(state).before(column).first()?;
        (!best.guarded).then_some(best.rule)
    }

    /// The bytes but NUL on which `state` stays where it is.
    pub fn looping_bytes(&self, state: StateId) -> ByteSet {
        match Run::members_of(self.automaton, state, &self.view) {
            Some(members) => ByteSet::within(&members).without(ByteSet::of(0)),
            None => ByteSet::EMPTY,
        }
    }

    /// The classes that have a character which starts with one of `bytes`.
    pub fn classes_in(&self, bytes: ByteSet) -> Vec<usize> {
        let mut classes: Vec<usize> = Vec::new();
        for (class, firsts) in self.bytes_of.iter().enumerate() {
            if firsts.meets(bytes) {
                classes.push(class);
            }
        }
        classes
    }

    /// Where any of `classes` leads from any of `states`.
    pub fn after_classes(&self, states: &[StateId], classes: &[usize]) -> Vec<StateId> {
        let mut targets: Vec<StateId> = Vec::new();
        for &state in states {
            for &class in classes {
                targets.push(self.dfa.row(state)[class]);
            }
        }
        if targets.len() > 1 {
            sort::distinct(&mut targets);
        }
        targets
    }

    /// Where a character that starts with `byte` leads from any of `states`.
    pub fn after(&self, states: &[StateId], byte: u8) -> Vec<StateId> {
        self.after_classes(states, &self.classes_of[usize::from(byte)])
    }

    /// Where any spelling of `text` leads.
    pub fn after_text(&self, starts: &[StateId], text: &Literal) -> Vec<StateId> {
        let mut states: Vec<StateId> = starts.to_vec();
        for &byte in &text.bytes {
            if text.folds && byte.is_ascii_alphabetic() {
                let classes = [byte, byte ^ 0x20].map(|case| self.view.bytes[usize::from(case)]);
                states = self.after_classes(&states, &classes);
            } else if self.is_character(byte) || !ByteSet::CONTINUATIONS.has(byte) {
                states = self.after(&states, byte);
            }
        }
        states
    }
}

/// The first byte in UTF-8 of a code point past ASCII.
fn lead_of(point: u32) -> usize {
    (match point {
        ..0x800 => 0xC0 | point >> 6,
        0x800..0x1_0000 => 0xE0 | point >> 12,
        _ => 0xF0 | point >> 18,
    }) as usize
}
