//! Options that say once what each rule would have to repeat, and what fields and groups can be.

mod case;
mod fields;
mod look_behind;
mod modes;
