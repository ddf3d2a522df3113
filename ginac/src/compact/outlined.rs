//! A pointer that is dropped by one call, which cannot unwind.

#![allow(unsafe_code, reason = "thousands of places drop a number: docs/architecture.md")]

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

/// Behaves as the pointer `P`, whose target must not panic when it is dropped.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Outlined<P>(ManuallyDrop<P>);

impl<P> Outlined<P> {
    #[inline]
    pub fn new(pointer: P) -> Self {
        Self(ManuallyDrop::new(pointer))
    }

    #[inline]
    pub fn into_inner(self) -> P {
        // SAFETY: `self` is neither used nor dropped afterwards.
        unsafe { ManuallyDrop::take(&mut ManuallyDrop::new(self).0) }
    }
}

impl<P> Drop for Outlined<P> {
    #[inline]
    fn drop(&mut self) {
        /// The C convention says that this never unwinds, which spares each caller a landing pad.
        #[inline(never)]
        extern "C" fn release<P>(_: P) {}
        // SAFETY: `self` is not used afterwards, and nothing else drops its field.
        release(unsafe { ManuallyDrop::take(&mut self.0) });
    }
}

impl<P: Clone> Clone for Outlined<P> {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn copy<P: Clone>(pointer: &P) -> P {
            pointer.clone()
        }
        Self::new(copy(&*self.0))
    }
}

impl<P: Deref> Deref for Outlined<P> {
    type Target = P::Target;

    #[inline]
    fn deref(&self) -> &P::Target {
        &self.0
    }
}

impl<P: DerefMut> DerefMut for Outlined<P> {
    #[inline]
    fn deref_mut(&mut self) -> &mut P::Target {
        &mut self.0
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    #[test]
    fn the_pointer_is_dropped_once() {
        let first = Outlined::new(Rc::new(5));
        let second = first.clone();
        let inner = second.clone().into_inner();
        assert_eq!((*first, Rc::strong_count(&inner)), (5, 3));
        drop((first, second));
        assert_eq!(Rc::strong_count(&inner), 1);
    }
}
