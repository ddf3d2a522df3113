//! The exponentials of the rational multiples of one argument.

use crate::Result;
use crate::expr::extension::function::Function;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::kernel::number::Number;
use crate::sort::sort_by;

/// The number and the multiple of each member of a family.
type Members = Vec<(usize, Number)>;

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

    /// The families that two or more of the numbered `bases` belong to, in canonical order.
    pub fn related<'a>(
        bases: impl Iterator<Item = (usize, &'a Ex)>,
    ) -> Result<Vec<(Self, Members)>> {
        let mut all = Vec::new();
        for (place, base) in bases {
            all.extend(Self::of(base)?.map(|(family, multiple)| (family, (place, multiple))));
        }
        sort_by(&mut all, |a, b| a.0.cmp(&b.0));
        let families = all.chunk_by(|a, b| a.0 == b.0).filter(|family| family.len() > 1);
        let members =
            |family: &[(Self, _)]| family.iter().map(|(_, member)| Clone::clone(member)).collect();
        Ok(families.map(|family| (family[0].0.clone(), members(family))).collect())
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
