/* Comments /* nest */. */
fn first<'a>(text: &'a str) -> &'a str {
    let scale = 1. + 1.max(2) as f64;
    text.trim_matches('a').get(1..2).unwrap_or(r#"a "raw" string"#)
}
