//! Each thread's lists of free blocks, one list for each small size.
//!
//! **Invariant.** Every block came from the global allocator with exactly the layout of its list,
//! and nothing else points to it. So a block may be freed, or recycled, on any thread and by any
//! owner of that layout, a `Vec` included.
//!
//! **Cost.** A thread keeps at most [`KEPT`] blocks of a size, about half a megabyte in all, and
//! frees them when it ends.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

pub(super) const ALIGNMENT: usize = 8;
/// The sizes that have a list are the first [`SIZES`] multiples of this.
pub(super) const STEP: usize = 16;
const SIZES: usize = 16;
const KEPT: usize = 256;

/// The first word of a free block is the next one.
type Link = Option<NonNull<u8>>;

struct List {
    first: Cell<Link>,
    length: Cell<usize>,
}

impl List {
    #[inline]
    fn pop(&self) -> Link {
        let block = self.first.get()?;
        // SAFETY: the block is free, and `push` wrote a link at its start.
        self.first.set(unsafe { block.cast::<Link>().read() });
        self.length.set(self.length.get() - 1);
        Some(block)
    }

    /// Tells whether there was room.
    ///
    /// # Safety
    ///
    /// The caller owns `block`, which has the layout of this list.
    #[inline]
    unsafe fn push(&self, block: NonNull<u8>) -> bool {
        let has_room = self.length.get() < KEPT;
        if has_room {
            // SAFETY: the block is owned, and long and aligned enough for a pointer.
            unsafe { block.cast::<Link>().write(self.first.replace(Some(block))) };
            self.length.set(self.length.get() + 1);
        }
        has_room
    }
}

struct Pool([List; SIZES]);

impl Drop for Pool {
    fn drop(&mut self) {
        for (size, list) in (STEP..).step_by(STEP).zip(&self.0) {
            while let Some(block) = list.pop() {
                // SAFETY: this is the layout of the list, with which the block was allocated.
                unsafe {
                    let layout = Layout::from_size_align_unchecked(size, ALIGNMENT);
                    alloc::dealloc(block.as_ptr(), layout);
                }
            }
        }
    }
}

thread_local! {
    static POOL: Pool = const {
        Pool([const { List { first: Cell::new(None), length: Cell::new(0) } }; SIZES])
    };
}

/// Runs `action` on the list for `layout`, unless there is none or the thread is ending.
#[inline]
fn with_list<T>(layout: Layout, action: impl FnOnce(&List) -> T) -> Option<T> {
    let index = (layout.size() / STEP).wrapping_sub(1);
    if index >= SIZES || !layout.size().is_multiple_of(STEP) || layout.align() != ALIGNMENT {
        return None;
    }
    POOL.try_with(|pool| action(&pool.0[index])).ok()
}

/// Returns a block that is as good as one from the global allocator.
#[inline]
pub(super) fn allocate(layout: Layout) -> NonNull<u8> {
    with_list(layout, List::pop).flatten().unwrap_or_else(|| allocate_anew(layout))
}

#[inline(never)]
fn allocate_anew(layout: Layout) -> NonNull<u8> {
    assert!(layout.size() > 0);
    // SAFETY: the size is not zero.
    NonNull::new(unsafe { alloc::alloc(layout) })
        .unwrap_or_else(|| alloc::handle_alloc_error(layout))
}

/// # Safety
///
/// The caller owns `block`, which the global allocator gave for `layout`, and uses it no more.
#[inline]
pub(super) unsafe fn free(block: NonNull<u8>, layout: Layout) {
    // SAFETY: the list is the one for the block's layout.
    if with_list(layout, |list| unsafe { list.push(block) }) != Some(true) {
        // SAFETY: the caller's promise, and no list took the block.
        unsafe { alloc::dealloc(block.as_ptr(), layout) }
    }
}

/// As `Vec::with_capacity`, in a recycled block if there is one.
#[inline]
pub fn small_vec<T>(capacity: usize) -> Vec<T> {
    let recycled = Layout::array::<T>(capacity).ok().and_then(|l| with_list(l, List::pop)?);
    match recycled {
        // SAFETY: the global allocator gave the block for exactly the layout of this vector.
        Some(block) => unsafe { Vec::from_raw_parts(block.cast().as_ptr(), 0, capacity) },
        None => Vec::with_capacity(capacity),
    }
}

/// Drops `vector`, and keeps its block.
#[inline]
pub fn recycle<T>(mut vector: Vec<T>) {
    vector.clear();
    if let Ok(layout) = Layout::array::<T>(vector.capacity())
        && layout.size() > 0
        && let Some(block) = NonNull::new(ManuallyDrop::new(vector).as_mut_ptr())
    {
        // SAFETY: a vector that has allocated did so with this layout, and it is not dropped.
        unsafe { free(block.cast(), layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recycled_block_serves_the_next_vector_of_its_layout() {
        let words = vec![7_u64; 4];
        let address = words.as_ptr().addr();
        recycle(words);
        let mut pairs = small_vec::<[u64; 2]>(2);
        assert_eq!((pairs.as_ptr().addr(), pairs.len()), (address, 0));
        pairs.extend([[1, 2]; 50]);
        assert_eq!(pairs, [[1, 2]; 50]);
    }

    #[test]
    fn vectors_of_any_size_and_number_stay_apart() {
        for capacity in [0, 1, 2, 31, 32, 33] {
            for _ in 0..2 {
                let fill = |value| {
                    let mut vector = small_vec::<u64>(capacity);
                    vector.resize(capacity, value);
                    vector
                };
                let vectors: Vec<_> = (0..2 * KEPT as u64).map(fill).collect();
                for (value, vector) in (0..).zip(vectors) {
                    assert_eq!(vector, vec![value; capacity]);
                    recycle(vector);
                }
            }
        }
    }
}
