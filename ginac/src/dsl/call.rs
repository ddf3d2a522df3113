//! Functions as types, which lets the compiler check the number of arguments.

use crate::compact::Gather;
use crate::expr::{Ex, Function, as_notation, checked};
use crate::{Result, budget};

/// A symbolic function that takes `ARITY` arguments.
///
/// Beside each Rust function, [`declare_function!`](crate::declare_function) makes a type of the
/// same name, which implements this trait once for each overload. A formula calls through it.
///
/// # Examples
///
/// ```
/// use ginac::{Call, Error, declare_function, expr, sym, try_expr};
///
/// declare_function! {
///     fn inverse(x) { eval: |x| try_expr!(1/x) }
///     fn inverse(a, b) { eval: |a, b| try_expr!(b/a) }
/// }
///
/// sym!(x);
/// assert_eq!(inverse::call([x, x]), expr!(1));
/// assert_eq!(inverse::try_call([0]), Err(Error::DivisionByZero));
/// assert_eq!(<inverse as Call<2>>::FUNCTION.name(), "inverse");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a symbolic function of {ARITY} argument(s)",
    label = "called with {ARITY} argument(s)",
    note = "declare a symbolic function with `declare_function!`; call a Rust one as `#name(..)`"
)]
pub trait Call<const ARITY: usize> {
    /// The function as a value.
    const FUNCTION: Function;

    /// Applies the function.
    ///
    /// # Errors
    ///
    /// Whatever the function reports, such as [`Error::Pole`](crate::Error::Pole).
    #[inline]
    #[track_caller]
    fn try_call(arguments: [impl Into<Ex>; ARITY]) -> Result<Ex> {
        Self::FUNCTION.apply(&checked(|| arguments.map(Into::into))?)
    }

    /// Applies the function.
    ///
    /// # Panics
    ///
    /// Where [`Call::try_call`] returns an error.
    #[track_caller]
    fn call(arguments: [impl Into<Ex>; ARITY]) -> Ex {
        as_notation(|| Self::try_call(arguments))
    }
}

/// Applies `function` for notation, with less code at the caller than [`Function::try_call`].
pub fn call_fixed(function: Function, arguments: &[Ex]) -> Result<Ex> {
    let _pause = budget::pause();
    function.apply(arguments)
}

/// Applies `function` to the `fixed` arguments, followed by the `rest`.
pub fn call_variadic<const N: usize>(
    function: Function,
    fixed: [Ex; N],
    rest: impl IntoIterator<Item = impl Into<Ex>>,
) -> Result<Ex> {
    let arguments: Vec<_> = fixed.into_iter().chain(rest.into_iter().map(Into::into)).gather();
    call_fixed(function, &arguments)
}
