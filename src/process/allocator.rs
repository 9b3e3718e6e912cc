//! mimalloc. A small job's memory is taken on one thread and freed on another, which the system's
//! allocator does slowly.

#![allow(unsafe_code)]

use libmimalloc_sys::{mi_collect, mi_option_set_default, mi_option_t};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// `mi_option_purge_delay`, which the bindings leave out: how many milliseconds freed memory is kept.
const PURGE_DELAY: mi_option_t = 15;
/// Under load, mimalloc holds some hundred megabytes beyond what is in use.
const AMPLE_BUDGET: usize = 1 << 30;

/// Under a small budget, gives up some speed to hold less memory.
///
/// # Safety
///
/// The process must have no other thread.
pub unsafe fn fit_to(memory_budget: usize) {
    if memory_budget < AMPLE_BUDGET {
        // SAFETY: nobody else can be reading the options.
        unsafe { mi_option_set_default(PURGE_DELAY, 0) };
        #[cfg(target_os = "linux")]
        let _ = rustix::thread::disable_transparent_huge_pages(true);
    }
}

/// Hands freed memory back to the system at once, and not a second later.
pub fn release_unused() {
    // SAFETY: it may be called at any time, and touches no block that is in use.
    unsafe { mi_collect(true) };
}

#[test]
fn the_purge_delay_has_kept_its_number() {
    // SAFETY: no test sets an option.
    assert_eq!(unsafe { libmimalloc_sys::mi_option_get(PURGE_DELAY) }, 1000);
}
