//! The bilinear form of a general Clifford algebra.

use crate::expr::{Ex, Symbol};
use crate::kernel::number::Number;
use crate::tensor::{Index, Indexable, Indexed, Predefined, Symmetry, Tensor, symmetric_part};
use crate::{Error, Result};

/// The names of the indices that it was given with are forgotten, so equal forms compare as equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Metric {
    /// What takes two indices: a matrix, a predefined tensor, a symbol.
    Tensor { base: Ex, is_symmetric: bool },
    /// Any other expression, with its two free indices.
    Formula { formula: Ex, slots: Box<[Index; 2]> },
}

/// Two indices of these kinds, with the names that the indices of a metric get.
fn slots_like(row: &Index, column: &Index) -> [Index; 2] {
    [row.with_value(Symbol::named("metric_1")), column.with_value(Symbol::named("metric_2"))]
}

impl Metric {
    pub fn new(metric: &Ex) -> Result<Self> {
        let free = metric.free_indices()?;
        let [row, column] = match &free[..] {
            [] => return Ok(Self::tensor(metric, false)),
            [row, column] => [row, column],
            _ => {
                let given = Index::in_a_row(&free);
                let message = format!("a metric needs two free indices or none, but has {given}");
                return Err(Error::invalid_index(message));
            }
        };
        let (term, coefficient) = metric.split_coefficient();
        if let Some(indexed) = term.downcast_ref::<Indexed>()
            && indexed.indices().len() == 2
            && !indexed.base().has_indices()
        {
            let mut reversed = indexed.indices().to_vec();
            reversed.reverse();
            let transposed = indexed.reindexed(reversed)?;
            if !term.try_add(&transposed)?.is_zero() {
                return Ok(Self::tensor(&indexed.base().scale(coefficient)?, transposed == *term));
            }
        }
        let slots = Box::new(slots_like(row, column));
        let formula = metric.subs_all([(row, &slots[0]), (column, &slots[1])])?;
        Ok(Self::Formula { formula, slots })
    }

    fn tensor(base: &Ex, is_declared_symmetric: bool) -> Self {
        // A zero matrix with indices is the number, from which the matrix cannot be read back.
        let base = if base.is_zero_matrix() { &Ex::ZERO } else { base };
        let is_symmetric = is_declared_symmetric
            || base.is_zero()
            || base.as_matrix().is_some_and(|matrix| matrix.transpose() == *matrix)
            || base.downcast_ref::<Predefined>().is_some();
        Self::Tensor { base: base.clone(), is_symmetric }
    }

    /// An expression from which [`Metric::new`] makes this again, for units with such an `index`.
    pub fn to_ex(&self, index: &Index) -> Result<Ex> {
        if let Self::Formula { formula, .. } = self {
            return Ok(formula.clone());
        }
        let [row, column] = slots_like(index, index);
        self.at(&row, &column)
    }

    /// `M(i, j)`.
    pub fn at(&self, i: &Index, j: &Index) -> Result<Ex> {
        match self {
            Self::Tensor { base, is_symmetric } => {
                let symmetry = if *is_symmetric { Symmetry::symmetric() } else { Symmetry::none() };
                Tensor::new(base, symmetry).with_indices(&[i.clone(), j.clone()])
            }
            Self::Formula { formula, slots } => {
                let dummies = formula.dummy_indices()?;
                let names = dummies.iter().filter_map(|dummy| dummy.value().as_symbol());
                let apart = formula.subs_all(names.map(|old| (old, Symbol::unique(old.name()))))?;
                apart.subs_all([(&slots[0], i), (&slots[1], j)])
            }
        }
    }

    /// `(M(i, j) + M(j, i))/2`, which for a matrix is an entry of one symmetric matrix.
    pub fn symmetric_part(&self, i: &Index, j: &Index) -> Result<Ex> {
        let entry = self.at(i, j)?;
        if i == j {
            return Ok(entry);
        }
        if let Self::Tensor { .. } = self
            && let Some(matrix) =
                entry.downcast_ref().and_then(|own: &Indexed| own.base().as_matrix())
        {
            let symmetric = Tensor::new(symmetric_part(matrix)?, Symmetry::symmetric());
            return symmetric.with_indices(&[i.clone(), j.clone()]);
        }
        entry.try_add(self.at(j, i)?)?.scale(&Number::ratio(1, 2)?)
    }

    /// Tells whether the entries are the same for upper and lower indices, as those of a matrix are.
    pub fn ignores_variance(&self) -> bool {
        matches!(self, Self::Tensor { base, .. } if base.is_zero() || base.as_matrix().is_some())
    }
}
