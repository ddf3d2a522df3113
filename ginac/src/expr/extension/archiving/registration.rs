//! How a class makes itself known to archives, at link time.

use std::any::{TypeId, type_name};

use super::NodeReader;
use crate::Result;
use crate::expr::LinkedIn;
use crate::expr::{Algebraic, Ex};

/// What `register_class!` submits. It is not part of the public interface.
#[doc(hidden)]
pub struct ClassRegistration {
    /// There is at least one.
    pub(crate) names: &'static [&'static str],
    pub(crate) type_id: fn() -> TypeId,
    pub(crate) type_name: fn() -> &'static str,
    pub(crate) unarchive: fn(&mut NodeReader<'_>) -> Result<Ex>,
}

impl ClassRegistration {
    pub const fn new<T: Algebraic>(names: &'static [&'static str]) -> Self {
        Self { names, type_id: TypeId::of::<T>, type_name: type_name::<T>, unarchive: T::unarchive }
    }
}

/// The classes of the whole program. It is not part of the public interface.
pub static CLASSES: LinkedIn<ClassRegistration> = LinkedIn::new();

/// Lets archives hold a class that is generic, or that implements
/// [`Algebraic`](trait@crate::Algebraic) by hand. The derive registers every other class itself.
///
/// - `register_class!(Type)` registers the type under its `NAME`.
/// - `register_class!(Type: "one", "other")` registers it under the names given. It is written
///   under its `NAME` if that is registered and else under the first, unless its hook
///   [chooses another](crate::archive::NodeWriter::set_class).
///
/// A name that two types claim is an error when it is written or read, so two instances of one
/// generic class need a name each.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
/// use ginac::{Archive, register_class};
///
/// #[derive(Clone, Debug, Algebraic)]
/// struct Pair<T>(T, T);
///
/// register_class!(Pair<Ex>);
/// register_class!(Pair<u8>: "byte_pair");
///
/// let mut archive = Archive::new();
/// archive.insert("e", Pair(1_u8, 2))?;
/// assert_eq!(archive.root("e").unwrap().class(), "byte_pair");
/// assert_eq!(archive.get("e")?, Pair(1_u8, 2).into());
/// # Ok::<(), ginac::Error>(())
/// ```
#[macro_export]
macro_rules! register_class {
    ($type:ty) => {
        $crate::register_class!($type: <$type as $crate::Algebraic>::NAME);
    };
    ($type:ty: $($name:expr),+ $(,)?) => {
        $crate::__link_in!(
            $crate::__private::CLASSES,
            $crate::__private::ClassRegistration,
            $crate::__private::ClassRegistration::new::<$type>(&[$($name),+])
        );
    };
}
