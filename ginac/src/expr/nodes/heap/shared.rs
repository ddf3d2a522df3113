//! A counted pointer of one word to a header and a slice.
//!
//! It is `Arc` without weak pointers, and the argument for the orderings is the same. It differs in
//! taking its blocks from the pool, and in that a sole owner drops without an atomic write.
//!
//! **Invariant.** The block has [`Shared::layout`] for its `length`, all of it is initialised, and
//! `owners` counts the handles to it. Only a sole owner may write to it.

use std::alloc::Layout;
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

use super::pool;
use crate::budget;

/// The bytes from which a block counts as large.
const LARGE: usize = 4096;

/// The start of a block. The slice follows, at `items`.
#[repr(C)]
struct Front<H, T> {
    owners: AtomicUsize,
    length: usize,
    header: H,
    items: [T; 0],
}

/// Dereferences to its header.
pub struct Shared<H, T = ()>(NonNull<Front<H, T>>, PhantomData<(H, T)>);

// SAFETY: a handle lends `&H` and `&[T]`, and the last one drops them, each on any thread.
unsafe impl<H: Send + Sync, T: Send + Sync> Send for Shared<H, T> {}
// SAFETY: a borrowed handle can do no more than a clone of it.
unsafe impl<H: Send + Sync, T: Send + Sync> Sync for Shared<H, T> {}

impl<H> Shared<H> {
    #[inline(always)]
    pub fn new(header: impl FnOnce() -> H) -> Self {
        Self::with_items(header, 0, |_| ())
    }
}

impl<H, T> Shared<H, T> {
    #[inline]
    fn layout(length: usize) -> Layout {
        const { assert!(align_of::<Front<H, T>>() <= pool::ALIGNMENT) };
        let size = size_of::<T>().saturating_mul(length).saturating_add(size_of::<Front<H, T>>());
        // Large blocks have eight sizes to an octave, so that a node which grows by one item at a time
        // fits the block that an earlier one has left.
        let step = if size < LARGE { pool::STEP } else { 1 << (size.ilog2() - 3) };
        let size = size.saturating_add(step - 1) & !(step - 1);
        Layout::from_size_align(size, pool::ALIGNMENT).expect("a node fits the address space")
    }

    /// Makes the slice of `item(0)`, `item(1)` and so on. The header is made once the block is
    /// there, so that it is written in place. If either function panics, the block is leaked.
    #[inline(always)]
    pub fn with_items(
        header: impl FnOnce() -> H,
        length: usize,
        mut item: impl FnMut(usize) -> T,
    ) -> Self {
        let front = pool::allocate(Self::layout(length)).cast::<Front<H, T>>();
        budget::allocated(Self::layout(length).size());
        let header = header();
        // SAFETY: the block is ours, and has room for the front and for `length` items.
        unsafe {
            front.write(Front { owners: AtomicUsize::new(1), length, header, items: [] });
            let items = Self::first_item(front);
            (0..length).for_each(|index| items.add(index).write(item(index)));
        }
        Self(front, PhantomData)
    }

    /// The pointer is derived without a reference, so that it covers the whole block.
    #[inline]
    fn first_item(front: NonNull<Front<H, T>>) -> *mut T {
        front.as_ptr().wrapping_byte_add(std::mem::offset_of!(Front<H, T>, items)).cast()
    }

    #[inline]
    fn counter(&self) -> &AtomicUsize {
        // SAFETY: this handle keeps the block alive.
        unsafe { &(*self.0.as_ptr()).owners }
    }

    #[inline]
    fn length(&self) -> usize {
        // SAFETY: this handle keeps the block alive, and the length never changes.
        unsafe { (*self.0.as_ptr()).length }
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        // SAFETY: the items are initialised, and are not written while a handle lives.
        unsafe { std::slice::from_raw_parts(Self::first_item(self.0), self.length()) }
    }

    /// Identifies the block for as long as it lives.
    #[inline]
    pub fn address(&self) -> usize {
        self.0.addr().get()
    }

    /// If this is true, all that other owners did has happened before.
    #[inline]
    pub fn is_unique(&self) -> bool {
        self.counter().load(Acquire) == 1
    }

    /// The header, if this is its only owner.
    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut H> {
        // SAFETY: there is no other handle, and none can be made while this one is borrowed.
        self.is_unique().then(|| unsafe { &mut (*self.0.as_ptr()).header })
    }

    /// # Safety
    ///
    /// This is the last handle, and it is not used again.
    #[inline]
    unsafe fn destroy(&mut self) {
        let length = self.length();
        budget::freed(Self::layout(length).size());
        // SAFETY: everything is initialised, and dropped once; the layout is the one allocated.
        unsafe {
            ptr::drop_in_place(&raw mut (*self.0.as_ptr()).header);
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(Self::first_item(self.0), length));
            pool::free(self.0.cast(), Self::layout(length));
        }
    }
}

impl<H, T> Deref for Shared<H, T> {
    type Target = H;

    #[inline]
    fn deref(&self) -> &H {
        // SAFETY: this handle keeps the block alive, and `get_mut` borrows the only handle.
        unsafe { &(*self.0.as_ptr()).header }
    }
}

impl<H, T> Clone for Shared<H, T> {
    #[inline]
    fn clone(&self) -> Self {
        // Only handles that were forgotten can take the count this far.
        if self.counter().fetch_add(1, Relaxed) > isize::MAX as usize {
            std::process::abort();
        }
        Self(self.0, PhantomData)
    }
}

impl<H, T> Drop for Shared<H, T> {
    #[inline]
    fn drop(&mut self) {
        if self.is_unique() || self.counter().fetch_sub(1, AcqRel) == 1 {
            // SAFETY: no other handle is left, and both tests acquire what the others released.
            unsafe { self.destroy() }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::thread;

    use super::*;

    #[test]
    fn header_and_items_are_dropped_once_by_whichever_thread_is_last() {
        let witness = Arc::new(());
        for length in [0, 1, 2, 5, 40, 1000] {
            let node =
                Shared::with_items(|| witness.clone(), length, |i| (i as u8, witness.clone()));
            assert_eq!(Arc::strong_count(&witness), length + 2);
            thread::scope(|scope| {
                for own in [node.clone(), node.clone(), node] {
                    scope.spawn(move || {
                        let numbers = own.items().iter().map(|item| item.0);
                        assert!(numbers.eq((0..length).map(|i| i as u8)));
                    });
                }
            });
            assert_eq!(Arc::strong_count(&witness), 1);
        }
    }

    #[test]
    fn only_a_sole_owner_may_write() {
        let mut first = Shared::new(|| 1_u8);
        let second = first.clone();
        assert_eq!(first.get_mut(), None);
        drop(second);
        *first.get_mut().unwrap() = 2;
        assert_eq!(*first, 2);
    }
}
