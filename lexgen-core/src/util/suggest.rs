//! Guessing what a misspelt name was meant to be.

use crate::util::lean::CollectVec;

/// A question that offers the name in `known` that is nearest to `name`, if one is near.
pub(crate) fn did_you_mean<'a>(
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let near = known
        .into_iter()
        .map(|known| (distance(name, known), known));
    let (distance, nearest) = near.min_by_key(|&(distance, _)| distance)?;
    (distance <= name.len().div_ceil(3).min(3) && distance < name.len())
        .then(|| format!("did you mean `{nearest}`?"))
}

/// The number of insertions, deletions and replacements between two names, case aside.
fn distance(from: &str, to: &str) -> usize {
    let to: Vec<char> = to.to_lowercase().chars().collect_vec();
    let mut row: Vec<usize> = (0..=to.len()).collect_vec();
    for c in from.to_lowercase().chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, &wanted) in to.iter().enumerate() {
            let replace = diagonal + usize::from(c != wanted);
            diagonal = row[index + 1];
            row[index + 1] = replace.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[to.len()]
}
