//! Operations that change exponents and leave coefficients alone.

use super::layout::Layout;
use super::polynomial::Poly;
use crate::kernel::number::gcd_u64;
use crate::{Limit, Result};

impl Poly {
    /// Multiplies by the monomial with these exponents.
    pub(crate) fn mul_monomial(&self, exponents: &[u64]) -> Result<Self> {
        let mut degrees = self.degrees();
        degrees.iter_mut().zip(exponents).for_each(|(d, &e)| *d = d.saturating_add(e));
        let layout = checked_layout(&degrees)?;
        let mut result = self.in_layout(layout).into_owned();
        result.shift(&layout.pack(exponents), |word, by| word + by);
        Ok(result)
    }

    /// Returns the same polynomial in a layout with a bit to spare above `exponent`. Polynomials
    /// that share such a layout are added and multiplied without being packed anew.
    pub(crate) fn with_room_for(&self, exponent: u64) -> Self {
        let layout = Layout::new(self.variables(), 2 * exponent + 1);
        self.in_layout(self.layout.wider(layout)).into_owned()
    }

    /// Divides by the monomial with these exponents, which are at most the low degrees.
    pub(crate) fn div_monomial(&self, exponents: &[u64]) -> Self {
        let mut result = self.clone();
        if !self.is_zero() {
            result.shift(&self.layout.pack(exponents), |word, by| word - by);
        }
        result
    }

    /// Moves to a ring of `variables` variables: variable `i` becomes variable `targets[i].0`
    /// raised to `targets[i].1`. The target of a variable that does not occur is ignored.
    pub(crate) fn remap(&self, variables: usize, targets: &[(usize, u64)]) -> Result<Self> {
        let old_degrees = self.degrees();
        let mut degrees = vec![0u64; variables];
        for (&degree, &(target, factor)) in old_degrees.iter().zip(targets) {
            if degree > 0 {
                degrees[target] = degrees[target].saturating_add(degree.saturating_mul(factor));
            }
        }
        let occurring = targets.iter().enumerate().filter(|&(v, _)| old_degrees[v] > 0);
        let moves = occurring.map(|(v, &(target, factor))| (v, target, factor));
        Ok(self.moved(checked_layout(&degrees)?, moves))
    }

    /// Moves to the ring whose variable `i` is the present `chosen[i]`; the others are set to 1.
    pub(crate) fn select_variables(&self, chosen: &[usize]) -> Self {
        let degrees = self.degrees();
        let layout =
            Layout::new(chosen.len(), chosen.iter().map(|&v| degrees[v]).max().unwrap_or(0));
        self.moved(layout, chosen.iter().enumerate().map(|(target, &v)| (v, target, 1)))
    }

    /// Undoes [`Self::select_variables`], back to a ring of `variables` variables.
    pub(crate) fn restore_variables(&self, variables: usize, chosen: &[usize]) -> Self {
        let layout = Layout::new(variables, self.degrees().into_iter().max().unwrap_or(0));
        self.moved(layout, chosen.iter().enumerate().map(|(v, &target)| (v, target, 1)))
    }

    /// Returns, for each variable, the gcd of the differences of its exponents; 0 if all are equal.
    pub(crate) fn strides(&self) -> Vec<u64> {
        let stride = |variable| {
            let field = self.layout.field(variable);
            let mut exponents = self.packed_monomials().map(|monomial| field.get(monomial));
            let (first, mut stride) = (exponents.next().unwrap_or(0), 0);
            while let Some(exponent) = exponents.next().filter(|_| stride != 1) {
                stride = gcd_u64(stride, exponent.abs_diff(first));
            }
            stride
        };
        (0..self.variables()).map(stride).collect()
    }

    /// Divides the exponents of each variable by its stride, which divides them all or is 0.
    /// [`Self::remap`] undoes it.
    pub(crate) fn deflate(&self, strides: &[u64]) -> Self {
        let divide = |exponents: &mut [u64]| {
            exponents.iter_mut().zip(strides).for_each(|(e, &stride)| *e /= stride.max(1));
        };
        let mut exponents = self.degrees();
        divide(&mut exponents);
        let layout = Layout::for_degrees(&exponents);
        let mut monomials = Vec::with_capacity(self.len() * layout.words());
        for term in 0..self.len() {
            self.exponents(term, &mut exponents);
            divide(&mut exponents);
            layout.pack_onto(&exponents, &mut monomials);
        }
        Self::from_parts(layout, monomials, self.coefficients.clone())
    }

    /// Each move names an old variable, a new one and the factor between their exponents.
    fn moved(&self, layout: Layout, moves: impl Iterator<Item = (usize, usize, u64)>) -> Self {
        // What each old variable adds to which new word.
        let mut places = vec![(0, 0); self.variables()];
        for (variable, target, factor) in moves {
            let field = layout.field(target);
            places[variable] = (field.word, factor << field.shift);
        }
        let mut monomials = vec![0; self.len() * layout.words()];
        for (term, monomial) in monomials.chunks_exact_mut(layout.words()).enumerate() {
            self.for_each_power(term, |v, exponent| {
                monomial[places[v].0] += exponent * places[v].1
            });
        }
        Self::from_parts(layout, monomials, self.coefficients.clone()).into_canonical()
    }

    /// Combines every monomial, word by word, with the packed monomial `by`.
    pub(in crate::kernel::poly) fn shift(&mut self, by: &[u64], combine: impl Fn(u64, u64) -> u64) {
        if let [by] = *by {
            return self.monomials.iter_mut().for_each(|word| *word = combine(*word, by));
        }
        for monomial in self.monomials.chunks_exact_mut(by.len()) {
            monomial.iter_mut().zip(by).for_each(|(word, &by)| *word = combine(*word, by));
        }
    }
}

/// Returns the layout for a result of these degrees, unless one is past the limit.
pub(crate) fn checked_layout(degrees: &[u64]) -> Result<Layout> {
    degrees.iter().try_for_each(|&degree| Limit::Degree.check(degree))?;
    Ok(Layout::for_degrees(degrees))
}
