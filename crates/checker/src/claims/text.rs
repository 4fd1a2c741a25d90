//! Lists and matrices in the notation of the language.

pub(super) fn listed(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

pub(super) fn bracketed(
    (rows, columns): (usize, usize),
    entry: impl Fn((usize, usize)) -> String,
) -> String {
    let row = |i| listed((0..columns).map(|j| entry((i, j))));
    format!("[{}]", (0..rows).map(row).collect::<Vec<_>>().join("; "))
}
