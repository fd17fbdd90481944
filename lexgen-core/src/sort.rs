//! A small stable sort. Each use of the standard one adds a tenth of a second to the cold build of
//! everyone who uses the macro.

/// Sorts by `key`, and keeps the order of equals.
pub(crate) fn sort_by_key<T: Clone, K: Ord>(items: &mut [T], key: &impl Fn(&T) -> K) {
    let middle = items.len() / 2;
    if middle == 0 {
        return;
    }
    sort_by_key(&mut items[..middle], key);
    sort_by_key(&mut items[middle..], key);
    if key(&items[middle - 1]) <= key(&items[middle]) {
        return;
    }
    let (mut next, mut right) = (0, middle);
    #[allow(clippy::unnecessary_to_owned)] // The merge writes over the left half.
    for left in items[..middle].to_vec() {
        while right < items.len() && key(&items[right]) < key(&left) {
            items.swap(next, right);
            (next, right) = (next + 1, right + 1);
        }
        items[next] = left;
        next += 1;
    }
}

pub(crate) fn sort<T: Copy + Ord>(items: &mut [T]) {
    sort_by_key(items, &|&item| item);
}
