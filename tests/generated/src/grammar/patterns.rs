//! Random pattern text.

use fastrand::Rng;

pub const ASSERTIONS: [&str; 14] = [
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

const ATOMS: [&str; 24] = [
    "[ab]",
    "[bc]",
    "[^a]",
    "[^b\\n]",
    "[a-c]",
    ".",
    "(?s:.)",
    " ",
    r"\n",
    r"\r",
    r"\x00",
    "A",
    "k",
    "(?i:s)",
    "é",
    "€",
    "😀",
    "[aé]",
    "[α-ω]",
    r"\p{Greek}",
    r"\s",
    r"\u{FEFF}",
    r"[\u{7F}-\u{800}]",
    r"[\u{D7FF}-\u{10000}]",
];

const BYTE_ATOMS: [&str; 5] =
    [r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", "(?-u:[^a])", "(?s-u:.)", r"(?-u:\xEF)"];

const QUANTIFIERS: [&str; 12] =
    ["*", "*", "+", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

/// The few pieces that one grammar's patterns are made of, so that its rules overlap.
pub struct Palette {
    atoms: Vec<&'static str>,
    pub assertions: bool,
    pub lazy: bool,
}

impl Palette {
    pub fn new(rng: &mut Rng, bytes: bool) -> Self {
        let mut atoms = vec!["a", "a", "b", "b", "c"];
        atoms.extend((0..rng.usize(..5)).map(|_| pick(rng, &ATOMS)));
        atoms.extend(bytes.then(|| pick(rng, &BYTE_ATOMS)));
        Self { atoms, assertions: false, lazy: false }
    }

    pub fn of(atoms: &[&'static str]) -> Self {
        Self { atoms: atoms.to_vec(), assertions: false, lazy: false }
    }

    pub fn atom(&self, rng: &mut Rng) -> &'static str {
        pick(rng, &self.atoms)
    }

    /// A pattern with about `size` leaves.
    pub fn pattern(&self, rng: &mut Rng, size: usize) -> String {
        if one_in(rng, 3) {
            let body = self.pattern(rng, size);
            let lazy = if self.lazy && rng.bool() { "?" } else { "" };
            return format!("(?:{body}){}{lazy}", pick(rng, &QUANTIFIERS));
        }
        if size <= 1 {
            let asserts = self.assertions && one_in(rng, 4);
            return if asserts { pick(rng, &ASSERTIONS) } else { self.atom(rng) }.to_owned();
        }
        let share = rng.usize(1..size);
        let (left, right) = (self.pattern(rng, share), self.pattern(rng, size - share));
        match rng.usize(..16) {
            0 => format!("(?:|{left}){right}"),
            1..6 => format!("(?:{left}|{right})"),
            _ => left + &right,
        }
    }

    /// A pattern of up to `size` leaves and one atom, which cannot match the empty string.
    pub fn solid(&self, rng: &mut Rng, size: usize) -> String {
        let (before, after) = (rng.usize(..=size / 2), rng.usize(..=size.div_ceil(2)));
        let mut part = |size| if size == 0 { String::new() } else { self.pattern(rng, size) };
        let (before, after) = (part(before), part(after));
        before + self.atom(rng) + &after
    }
}

/// A class of a few ranges, of the shapes that the vector scanner tells apart.
pub fn ranges(rng: &mut Rng, bytes: bool) -> String {
    const EDGES: [u8; 14] =
        [0, 1, 0x1F, 0x20, b'0', b'@', b'A', b'Z', b'a', b'z', 0x7E, 0x7F, 0x80, 0xFF];
    let highest = if bytes { 0xFF } else { 0x7F };
    let mut class = String::from(if one_in(rng, 3) { "^" } else { "" });
    for _ in 0..pick(rng, &[1, 1, 2, 2, 3, 4, 6, 12]) {
        let low = if rng.bool() { pick(rng, &EDGES).min(highest) } else { rng.u8(..=highest) };
        let high = low.saturating_add(pick(rng, &[0, 0, 0, 1, 5, 9, 25, 60])).min(highest);
        class += &format!(r"\x{low:02X}-\x{high:02X}");
        if one_in(rng, 4) && low & 0xE0 == high & 0xE0 {
            class += &format!(r"\x{:02X}-\x{:02X}", low ^ 0x20, high ^ 0x20);
        }
    }
    if bytes {
        return format!("(?-u:[{class}])");
    }
    format!("[{class}{}]", pick(rng, &["", "", "", "é", "α-ω", r"\u{80}-\u{10FFFF}", "😀"]))
}
