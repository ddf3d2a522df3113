//! The numbering of all monomials within given degrees, for algorithms on dense arrays.
//!
//! The exponents are the digits of a slot number in mixed radix. Within the degrees, slot numbers
//! add when monomials multiply, and descend with them.

use super::polynomial::Poly;

pub(crate) struct Grid {
    /// The step in slots for each variable; 0 for one that is left out.
    strides: Vec<u64>,
}

impl Grid {
    /// Returns the number of monomials within `degrees`.
    pub(crate) fn volume(degrees: &[u64]) -> f64 {
        degrees.iter().map(|&degree| degree as f64 + 1.0).product()
    }

    /// Leaves out the first `leading` variables. The volume of the others must be below 2^32.
    pub(crate) fn new(degrees: &[u64], leading: usize) -> Self {
        let (mut strides, mut stride) = (vec![0; degrees.len()], 1);
        for variable in (leading..degrees.len()).rev() {
            strides[variable] = stride;
            stride *= degrees[variable] + 1;
        }
        Self { strides }
    }

    pub(crate) fn slot(&self, poly: &Poly, term: usize) -> usize {
        let mut slot = 0;
        poly.for_each_power(term, |variable, exponent| slot += exponent * self.strides[variable]);
        slot as usize
    }

    pub(crate) fn slots(&self, poly: &Poly) -> Vec<u32> {
        (0..poly.len()).map(|term| self.slot(poly, term) as u32).collect()
    }

    /// Undoes [`Self::slot`] for a grid of all variables.
    pub(crate) fn exponents(&self, slot: usize, out: &mut [u64]) {
        let mut rest = slot as u64;
        for (exponent, stride) in out.iter_mut().zip(&self.strides) {
            (*exponent, rest) = (rest / stride, rest % stride);
        }
    }
}
