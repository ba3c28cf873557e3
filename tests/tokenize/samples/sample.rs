#!/usr/bin/env cargo
/// The café's prices.
fn bill<'a>(name: &'a str) -> f64 {
    /* outer /* inner
    */ outer */
    let crème = r##"a "# b"##;
    (1..2).len() as f64 * 2. + 1e-3_f64 // done
}
