//! Counts how much text any code reads, without instrumenting that code.
//!
//! While a meter runs, its thread's large byte buffers (a source, or a stream's copy of it) are
//! allocated in *closed* pages, which cannot be accessed. Touching one raises a signal. The handler
//! counts a *visit*, opens the page, and closes the page that has been open longest. So each pass over a
//! text costs one visit per page. Only rereading within the few open pages is not counted, and that
//! cannot grow with the input.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Once;

use crate::pages::{page_size, set_open, Mapping};

/// One instruction may need four pages at once, if it copies from two pages to two others.
const OPEN_PAGES: usize = 4;
const ARENA_PAGES: usize = 4096;

#[derive(Clone, Copy)]
struct Arena {
    start: usize,
    free: usize,
    end: usize,
    open: [Option<usize>; OPEN_PAGES],
    visits: usize,
}

thread_local!(static ARENA: Cell<Option<Arena>> = const { Cell::new(None) });

fn arena_of(address: usize) -> Option<Arena> {
    (ARENA.get()).filter(|arena| (arena.start..arena.end).contains(&address))
}

/// Returns the number of visits that this thread's meter has counted so far.
pub fn visits() -> usize {
    std::hint::black_box(&ARENA)
        .get()
        .map_or(0, |arena| arena.visits)
}

/// Runs `work`, and returns the number of page visits in the buffers that it allocates.
///
/// # Safety
///
/// No byte buffer of a page or more that `work` allocates may outlive it or leave its thread.
pub unsafe fn measure(work: impl FnOnce()) -> usize {
    struct Stop;
    impl Drop for Stop {
        fn drop(&mut self) {
            ARENA.set(None);
        }
    }

    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_fault as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO;
        assert_eq!(
            libc::sigaction(libc::SIGSEGV, &action, std::ptr::null_mut()),
            0
        );
    });
    let (mapping, _stop) = (Mapping::new(ARENA_PAGES), Stop);
    ARENA.set(Some(Arena {
        start: mapping.0.start,
        free: mapping.0.start,
        end: mapping.0.end,
        open: [None; OPEN_PAGES],
        visits: 0,
    }));
    work();
    visits()
}

unsafe extern "C" fn on_fault(signal: i32, info: *mut libc::siginfo_t, _: *mut libc::c_void) {
    let address = (*info).si_addr() as usize;
    let Some(mut arena) = arena_of(address) else {
        // This is a real segmentation fault. Restore the default handler, so that the retry
        // ends the process.
        libc::signal(signal, libc::SIG_DFL);
        return;
    };
    let page = address - address % page_size();
    if let Some(oldest) = arena.open[arena.visits % OPEN_PAGES].replace(page) {
        set_open(oldest, false);
    }
    set_open(page, true);
    arena.visits += 1;
    ARENA.set(Some(arena));
}

struct Allocator;

// SAFETY: the arena hands out each page only once, and everything else goes to the system allocator.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let is_text = layout.align() == 1 && layout.size() >= page_size();
        let Some(arena) = ARENA.get().filter(|_| is_text) else {
            return System.alloc(layout);
        };
        let free = arena.free + layout.size().next_multiple_of(page_size());
        if free > arena.end {
            return std::ptr::null_mut();
        }
        ARENA.set(Some(Arena { free, ..arena }));
        arena.free as *mut u8
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        if arena_of(pointer as usize).is_none() {
            System.dealloc(pointer, layout);
        }
    }
}

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;
