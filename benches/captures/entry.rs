/// The fields that every contender takes from a line.
pub struct Entry<'s> {
    /// Host, user, time, method, path, version, referer and agent.
    texts: [&'s str; 8],
    status: u16,
    size: Option<u64>,
}

impl Entry<'_> {
    /// Depends on both numbers, and on where each text is in `log`. `scanner.re` does the same.
    #[inline(always)]
    fn digest(&self, log: &str) -> u32 {
        let place =
            |text: &str| (text.as_ptr().addr() - log.as_ptr().addr() + 3 * text.len()) as u64;
        let numbers = u64::from(self.status) + self.size.map_or(0, |size| size + 1);
        self.texts.into_iter().map(place).fold(numbers, harness::fold) as u32 >> 1
    }
}

fn main() -> std::io::Result<()> {
    let mut count = |log: &str| {
        let mut sum = 0;
        entries(log, |entry, _| sum = harness::fold(sum, entry.digest(log).into()));
        sum
    };
    harness::serve(
        |log, sink| entries(log, |entry, span| sink(entry.digest(log), span)),
        &mut [("count", &mut count)],
    )
}
