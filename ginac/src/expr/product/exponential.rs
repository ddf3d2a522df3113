//! The exponentials of the rational multiples of one argument.

use crate::Result;
use crate::expr::extension::function::Function;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::kernel::number::Number;

/// What `exp(2*x)` and `exp(-x/3)` have in common. Both are whole powers of one member.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Exponentials {
    pub function: Function,
    cofactor: Ex,
}

impl Exponentials {
    /// The family of `ex` and its multiple there, if it is a call of an exponential function.
    pub fn of(ex: &Ex) -> Result<Option<(Self, Number)>> {
        let Some((function, argument)) = ex.as_exponential() else { return Ok(None) };
        let (multiple, cofactor) = argument.split_multiple()?;
        Ok(Some((Self { function, cofactor }, multiple)))
    }

    pub fn member(&self, multiple: &Number) -> Result<Ex> {
        self.function.apply(&[self.cofactor.scale(multiple)?])
    }
}

impl Ex {
    /// The function and the argument of a call like `exp(2*x)`.
    pub(in crate::expr) fn as_exponential(&self) -> Option<(Function, &Ex)> {
        match self.view() {
            View::Compound(Head::Call(function), [argument])
                if function.definition().exponential && !argument.is_zero() =>
            {
                Some((*function, argument))
            }
            _ => None,
        }
    }
}
