//! Suggests a correction for a misspelt name.

use crate::util::lean::CollectVec;

/// Returns a "did you mean" hint with the name in `known` that is closest to `name`, if it is close
/// enough.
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

/// Returns the Levenshtein distance between two names, ignoring case.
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
