//! The standard allocator, made to grow the module's memory in proportion to its size.
//!
//! By itself the standard allocator grows memory 64 KiB at a time. In V8 each growth takes time in proportion
//! to the whole memory, so a long program would take quadratic time to read.
//!
//! Invariant: every block is allocated and freed by the standard allocator.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;

/// The spare bytes to reserve for each 64 KiB page in use, so that memory grows by an eighth at a time.
const SPARE_PER_PAGE: usize = 8 << 10;

#[global_allocator]
static HEAP: Heap = Heap;

struct Heap;

fn pages() -> usize {
    #[cfg(target_arch = "wasm32")]
    return std::arch::wasm32::memory_size(0);
    #[cfg(not(target_arch = "wasm32"))]
    1
}

#[inline(always)]
fn with_room_to_spare(allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let before = pages();
    let block = allocate();
    if pages() != before {
        make_room(before * SPARE_PER_PAGE);
    }
    block
}

/// Grows memory by allocating a block and freeing it. WebAssembly memory never shrinks, so the room remains.
#[cold]
fn make_room(bytes: usize) {
    let Ok(layout) = Layout::array::<u8>(bytes) else { return };
    // SAFETY: the module has at least one page, so the size is not 0, and the block is freed as it was made.
    unsafe {
        let block = black_box(System.alloc(layout));
        if !block.is_null() {
            System.dealloc(block, layout);
        }
    }
}

// SAFETY: each call is passed on unchanged.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        with_room_to_spare(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        with_room_to_spare(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        with_room_to_spare(|| unsafe { System.realloc(block, layout, size) })
    }

    // Freeing or resizing reads a header just before the block. Inlined beside the block's allocation, that
    // looks to the optimiser like a read out of bounds, and it may put any value in the header's place.
    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
