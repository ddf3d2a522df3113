//! The macros that declare indices.

/// Declares indices without variance as local variables: `idx!(i, j, k: 3)`.
///
/// The value of each is the symbol of its name. The dimension is a formula, as for
/// [`expr!`](crate::expr!). See the module [`tensor`](crate::tensor).
///
/// # Panics
///
/// If the dimension is a number but no positive integer.
#[macro_export]
macro_rules! idx {
    ($($name:ident),+ : $($dimension:tt)+) => {
        $crate::__declare_indices!(new, $($name)+ : $($dimension)+)
    };
}

/// Declares contravariant indices, as [`idx!`](crate::idx) does: `varidx!(mu, nu: D)`.
///
/// The covariant form of `mu` is `-mu`.
#[macro_export]
macro_rules! varidx {
    ($($name:ident),+ : $($dimension:tt)+) => {
        $crate::__declare_indices!(contravariant, $($name)+ : $($dimension)+)
    };
}

/// Declares contravariant, undotted spinor indices, as [`idx!`](crate::idx) does.
///
/// The dimension is 2 unless it is given: `spinidx!(A, B)`.
#[macro_export]
macro_rules! spinidx {
    ($($name:ident),+ $(,)?) => {
        $crate::spinidx!($($name),+ : 2)
    };
    ($($name:ident),+ : $($dimension:tt)+) => {
        $crate::__declare_indices!(spinor, $($name)+ : $($dimension)+)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __declare_indices {
    ($constructor:ident, $($name:ident)+ : $($dimension:tt)+) => {
        let dimension = $crate::expr!($($dimension)+);
        $(
            $crate::sym!($name);
            #[allow(non_snake_case, unused_variables, clippy::redundant_pattern)]
            let $name @ _ =
                $crate::__private::or_panic($crate::__private::Index::$constructor($name, &dimension));
        )+
    };
}
