//! The properties that hold for every grammar and every input.

mod automata;
mod edited;
mod groups;
mod in_memory;
mod linear;
mod look_ahead;
mod streamed;
mod traced;
mod unicode;
