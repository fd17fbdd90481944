//! Collecting and sorting with less generic code than the standard library has.
//!
//! Every user's first build waits for this crate, and much of that time goes to instances of generic
//! functions. Each `collect` into a `Vec` and each sort instantiates many of them. With the standard
//! functions in place of these, the crate takes about a tenth longer to compile on Rust 1.95.

pub(crate) trait CollectVec: Iterator + Sized {
    /// `collect::<Vec<_>>()`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// A stable merge sort.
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

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_stable_sort_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..100 {
            let mut items: Vec<_> = (0..length).map(|at| (random.u8(..10), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, &|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
