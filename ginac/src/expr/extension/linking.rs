//! Lists that every crate of a program adds to before `main`: its functions and its classes.
//!
//! The crate `inventory` does the same. Its macro names operating systems one by one, and any that
//! the user's compiler does not know draws a warning that no library can silence.

use std::sync::{Mutex, OnceLock, PoisonError};

/// A list of statics, in no particular order. It is not part of the public interface.
pub struct LinkedIn<T: 'static>(Mutex<Option<&'static Entry<T>>>);

/// One member of such a list. It is not part of the public interface.
pub struct Entry<T: 'static> {
    value: T,
    next: OnceLock<Option<&'static Entry<T>>>,
}

impl<T> Entry<T> {
    /// Returns an entry that is in no list yet.
    pub const fn new(value: T) -> Self {
        Self { value, next: OnceLock::new() }
    }
}

impl<T> LinkedIn<T> {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(None))
    }

    /// Adds `entry`, unless it is in the list: WebAssembly may run constructors more than once.
    pub fn add(&self, entry: &'static Entry<T>) {
        let mut first = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if entry.next.set(*first).is_ok() {
            *first = Some(entry);
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &'static T> {
        let first = *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        std::iter::successors(first, |entry| *entry.next.get()?).map(|entry| &entry.value)
    }
}

/// Adds a constant `value` of a `type` to a [`LinkedIn`] `list` as the program starts.
#[doc(hidden)]
#[macro_export]
macro_rules! __link_in {
    ($list:path, $type:ty, $value:expr) => {
        const _: () = {
            static __ENTRY: $crate::__private::Entry<$type> = $crate::__private::Entry::new($value);
            $crate::__private::macros::before_main! { $list.add(&__ENTRY) }
        };
    };
}
