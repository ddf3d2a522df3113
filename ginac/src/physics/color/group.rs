//! The group SU(N), which the dimension `N^2 - 1` of a colour index tells.

use crate::Result;
use crate::expr::{Ex, Symbol};
use crate::tensor::Index;

/// The number of colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Group {
    /// At least 2.
    Number(u16),
    Symbol(Symbol),
}

impl Group {
    /// The group with this many colours, if there is one.
    pub fn with_colors(colors: &Ex) -> Option<Self> {
        let number = || u16::try_from(colors.as_i64()?).ok().filter(|&count| count >= 2);
        colors.as_symbol().map(Self::Symbol).or_else(|| number().map(Self::Number))
    }

    /// The group whose generators `index` counts, if there is one.
    pub fn of(index: &Index) -> Option<Self> {
        if let Some(extent) = index.extent() {
            let colors = (extent as u64 + 1).isqrt();
            return Self::with_colors(&colors.into())
                .filter(|_| colors.pow(2) == extent as u64 + 1);
        }
        let mut terms = index.dimension().terms();
        let ((square, one), (unit, minus_one)) = (terms.next()?, terms.next()?);
        let (base, exponent) = square.factors().next()?;
        let is_square = exponent.to_i64() == Some(2) && square.factors().count() == 1;
        let fits = is_square
            && unit.is_one()
            && [one, minus_one].map(|own| own.to_i64()) == [Some(1), Some(-1)];
        base.as_symbol().filter(|_| fits).map(Self::Symbol)
    }

    /// As [`Group::of`], with an error that names `object`.
    pub fn of_checked(index: &Index, object: &str) -> Result<Self> {
        Self::of(index).ok_or_else(|| {
            index.error(format!("of {object} must be of dimension 8, or N^2 - 1 for SU(N)"))
        })
    }

    pub fn colors(self) -> Ex {
        match self {
            Self::Number(count) => count.into(),
            Self::Symbol(symbol) => symbol.into(),
        }
    }

    /// The number of generators.
    pub fn dimension(self) -> Result<Ex> {
        self.colors().try_pow(2)?.try_sub(1)
    }
}
