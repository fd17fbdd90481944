//! An allocator that counts. The tests and the benchmarks include this file.

#![allow(dead_code)] // No program uses all of it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

// Each test has its own thread, and an atomic counter would slow down the code that a benchmark times.
thread_local! {
    /// How often this thread has allocated.
    pub static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    /// The size of this thread's largest allocation.
    pub static LARGEST: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

/// Drops `value`, and returns how many bytes of heap that freed.
pub fn freed_by_dropping<T>(value: T) -> usize {
    FREED.set(0);
    drop(value);
    FREED.get()
}

fn count(size: usize) {
    ALLOCATIONS.set(ALLOCATIONS.get() + 1);
    LARGEST.set(LARGEST.get().max(size));
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size());
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get().wrapping_add(layout.size()));
        System.dealloc(pointer, layout);
    }

    // The default `realloc` would copy a `Vec` each time it grows.
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size);
        System.realloc(pointer, layout, size)
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;
