//! Memory whose pages can be closed, so that touching one raises a signal.

use std::ops::Range;

pub fn page_size() -> usize {
    // SAFETY: `sysconf` only reads a setting.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Opens or closes the page at `address`.
///
/// # Safety
///
/// The page must be in a live [`Mapping`].
pub unsafe fn set_open(address: usize, is_open: bool) {
    let access = if is_open {
        libc::PROT_READ | libc::PROT_WRITE
    } else {
        libc::PROT_NONE
    };
    assert_eq!(libc::mprotect(address as *mut _, page_size(), access), 0);
}

/// The address range of some mapped pages. All of them start out closed.
pub struct Mapping(pub Range<usize>);

impl Mapping {
    pub fn new(pages: usize) -> Self {
        let (size, flags) = (pages * page_size(), libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: a new anonymous mapping disturbs no other memory.
        let start =
            unsafe { libc::mmap(std::ptr::null_mut(), size, libc::PROT_NONE, flags, -1, 0) };
        assert_ne!(start, libc::MAP_FAILED);
        Self(start as usize..start as usize + size)
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: `new` mapped exactly these pages.
        unsafe { libc::munmap(self.0.start as *mut _, self.0.len()) };
    }
}
