//! The `frenemy` command.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

fn main() -> std::process::ExitCode {
    frenemy::run_command()
}

/// The system's allocator, which ends the run with a message where Rust would abort it.
struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

#[inline]
fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        // Neither call allocates.
        let _ = std::io::stderr().write_all(
            b"error: There is not enough memory for this network. Allow the command more, or cut the file down first.\n",
        );
        std::process::exit(1);
    }
    memory
}

// SAFETY: every call is passed on to `System` unchanged, and its result is returned unless the process ends.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs, here and below.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
