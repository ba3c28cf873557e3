/// Anchored, which lets the crate use its one-pass engine.
static LINE: std::sync::LazyLock<regex::Regex> =
    std::sync::LazyLock::new(|| regex::Regex::new(concat!(r"\A", @PATTERN@)).unwrap());

fn entries<'s>(log: &'s str, mut each: impl FnMut(Entry<'s>, std::ops::Range<usize>)) {
    let (mut groups, mut start) = (LINE.capture_locations(), 0);
    while let Some(line) = LINE.captures_read(&mut groups, &log[start..]) {
        let group = |index: usize| groups.get(index).map(|(from, to)| &line.as_str()[from..to]);
        let texts = [1, 2, 3, 4, 5, 6, 9, 10].map(|index| group(index).unwrap());
        let status = group(7).unwrap().parse().unwrap();
        let size = group(8).map(|size| size.parse().unwrap());
        each(Entry { texts, status, size }, start..start + line.end());
        start += line.end();
    }
}
