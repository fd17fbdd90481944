//! The spans of a list's tokens, stored so that an edit can shift all the later spans cheaply.

use alloc::vec::Vec;
use core::ops::Range;

use crate::line_index::partition_point;

/// The number of spans in a block. The spans of a block share one shift.
const BLOCK: usize = 1024;

/// A start offset and an end offset.
pub(super) type Span = [u32; 2];

/// Each span is its stored value plus its block's shift, modulo 2³². So shifting all the spans after
/// an edit takes only one addition for each later block.
#[derive(Clone)]
pub(super) struct Spans {
    stored: Vec<Span>,
    shifts: Vec<u32>,
}

fn add(spans: &mut [Span], amount: u32) {
    if amount != 0 {
        spans
            .as_flattened_mut()
            .iter_mut()
            .for_each(|offset| *offset = offset.wrapping_add(amount));
    }
}

impl Spans {
    pub(super) fn new(stored: Vec<Span>) -> Self {
        let shifts = alloc::vec![0; stored.len().div_ceil(BLOCK)];
        Self { stored, shifts }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Range<usize> {
        let shift = self.shifts[index / BLOCK];
        let [start, end] = self.stored[index].map(|offset| offset.wrapping_add(shift) as usize);
        start..end
    }

    /// Returns the number of leading spans that pass `test`. All the spans that pass must come first.
    pub(super) fn partition_point(&self, test: impl Fn(Range<usize>) -> bool) -> usize {
        partition_point(0..self.stored.len(), |index| test(self.get(index)))
    }

    /// Replaces the spans at the indices `old` with `new`, and adds `shift` to all later spans.
    pub(super) fn splice(&mut self, old: Range<usize>, mut new: Vec<Span>, shift: u32) {
        if new.len() == old.len() {
            self.stored[old.clone()].copy_from_slice(&new);
            let next_block = old.end.div_ceil(BLOCK);
            for block in old.start / BLOCK..next_block {
                let spans = old.start.max(block * BLOCK)..old.end.min((block + 1) * BLOCK);
                add(&mut self.stored[spans], self.shifts[block].wrapping_neg());
            }
            let block_end = self.stored.len().min(next_block * BLOCK);
            add(&mut self.stored[old.end..block_end], shift);
            self.shifts[next_block..]
                .iter_mut()
                .for_each(|own| *own = own.wrapping_add(shift));
            return;
        }
        // Later spans may move to other blocks, so first add each block's shift to its stored values.
        let first_block = old.start / BLOCK;
        for block in first_block..self.shifts.len() {
            let spans = block * BLOCK..self.stored.len().min((block + 1) * BLOCK);
            let clamp = |index: usize| index.clamp(spans.start, spans.end);
            let own = core::mem::take(&mut self.shifts[block]);
            add(&mut self.stored[spans.start..clamp(old.start)], own);
            add(
                &mut self.stored[clamp(old.end)..spans.end],
                own.wrapping_add(shift),
            );
        }
        splice(&mut self.stored, old, &mut new);
        self.shifts.resize(self.stored.len().div_ceil(BLOCK), 0);
    }
}

/// Replaces `list[old]` with the elements of `new`. Unlike `Vec::splice`, this function leaves `list`
/// with little spare capacity.
pub(super) fn splice<E>(list: &mut Vec<E>, old: Range<usize>, new: &mut Vec<E>) {
    let length = list.len() - old.len() + new.len();
    // The spare capacity stays within twice this number, which is at most a quarter of a byte for
    // each element.
    let spare = length / (8 * size_of::<E>()).max(64);
    if length > list.capacity() {
        list.reserve_exact(length + spare - list.len());
    }
    if old.end == list.len() {
        list.truncate(old.start);
        list.append(new);
    } else {
        list.splice(old, new.drain(..));
    }
    if list.capacity() > length + 2 * spare {
        list.shrink_to(length + spare);
    }
}

#[cfg(test)]
mod tests {
    use super::splice;
    use alloc::vec;

    #[test]
    fn large_tokens_leave_no_more_spare_bytes_than_small_ones() {
        let mut list = vec![[0u8; 100]; 4000];
        for (removed, added) in [(0, 1), (50, 0), (0, 500), (9, 0)] {
            splice(&mut list, 0..removed, &mut vec![[1; 100]; added]);
            assert!((list.capacity() - list.len()) * 100 <= list.len() / 4);
        }
    }
}
