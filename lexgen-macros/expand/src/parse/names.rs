//! The words that each place in an attribute accepts.

/// In `#[lexgen(..)]` on the enum.
pub const OPTIONS: [&str; 20] = [
    "skip",
    "more",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "type",
    "lifetime",
    "crate",
    "ties",
    "allow",
    "modes",
    "backend",
    "explain",
    "state_limit",
    "kind",
    "mode_depth",
    "on_token",
    "start",
    "ignore",
];

/// After a rule's pattern.
pub const ARGUMENTS: [&str; 17] = [
    "callback",
    "priority",
    "ignore",
    "allow_greedy",
    "followed_by",
    "not_followed_by",
    "preceded_by",
    "not_preceded_by",
    "except",
    "and",
    "mode",
    "push",
    "pop",
    "switch",
    "max_len",
    "truncate",
    "when",
];

/// In `#[eof(..)]`.
pub const EOF_ARGUMENTS: [&str; 7] =
    ["callback", "mode", "push", "pop", "switch", "max_len", "truncate"];

/// In `#[lexgen(fallback(..))]`.
pub const FALLBACK_ARGUMENTS: [&str; 8] =
    ["callback", "mode", "push", "pop", "switch", "max_len", "truncate", "when"];
