//! A normal form for polynomials in the scalar and epsilon products of vectors in `n` dimensions.
//!
//! Whatever is antisymmetric in `n + 1` vectors vanishes. With an epsilon tensor that is Schouten's
//! identity, and without one the vanishing of a Gram determinant.
//!
//! Write each scalar product as a pair `(a, b)` with `a <= b`, and `eps(c1, .., cn)` as the pairs
//! `(e1, c1), .., (en, cn)`, where the `e` are a frame that comes before all vectors. A monomial is
//! standard unless `n + 1` of its pairs ascend in both entries. If some do, antisymmetrising their
//! second entries gives a relation whose other monomials all come later in lexicographic order.
//!
//! **Result.** The minors of size `n + 1` of a symmetric matrix are a Gröbner basis, with their
//! diagonals as leading terms. So the standard monomials are linearly independent.
//!
//! **Cost.** `(n + 1)!` steps for each monomial that turns up and is not standard.

use std::collections::BTreeMap;

use crate::Result;
use crate::budget::{Held, tick};
use crate::expr::permutation_sign;
use crate::kernel::number::Number;
use crate::sort::sort;
use crate::tensor::objects::{chain, for_each_permutation};

/// A product of at most one epsilon tensor and of scalar products, of vectors that are numbered.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial {
    /// Empty if there is none.
    pub epsilon: Vec<usize>,
    pub pairs: Vec<[usize; 2]>,
}

pub(super) type Polynomial = BTreeMap<Monomial, Number>;

impl Monomial {
    /// Renumbers the vectors and sorts them. Returns the factor of 1, -1 or 0 that this brings.
    pub fn renumber(&mut self, image: &dyn Fn(usize) -> usize) -> i64 {
        let vectors = self.epsilon.iter_mut().chain(self.pairs.as_flattened_mut());
        vectors.for_each(|vector| *vector = image(*vector));
        self.pairs.iter_mut().for_each(|pair| pair.sort_unstable());
        sort(&mut self.pairs);
        let epsilon = &mut self.epsilon;
        let descents = |at: usize| epsilon[..at].iter().filter(|&&own| own > epsilon[at]).count();
        let inversions: usize = (0..epsilon.len()).map(descents).sum();
        let sign = if inversions.is_multiple_of(2) { 1 } else { -1 };
        epsilon.sort_unstable();
        if epsilon.windows(2).any(|two| two[0] == two[1]) { 0 } else { sign }
    }

    /// The pair at `place`, where those of the epsilon tensor come first.
    fn pair(&self, place: usize) -> [usize; 2] {
        match place.checked_sub(self.epsilon.len()) {
            Some(at) => [self.epsilon.len() + self.pairs[at][0], self.pairs[at][1]],
            None => [place, self.epsilon[place]],
        }
    }

    fn set_second(&mut self, place: usize, vector: usize) {
        match place.checked_sub(self.epsilon.len()) {
            Some(at) => self.pairs[at][1] = vector,
            None => self.epsilon[place] = vector,
        }
    }
}

pub(super) fn add(sum: &mut Polynomial, monomial: Monomial, coefficient: &Number) -> Result<()> {
    tick()?;
    let total = sum.entry(monomial).or_default();
    *total = total.try_add(coefficient)?;
    Ok(())
}

/// The standard monomials of `pending`, whose own are sorted.
pub(super) fn straighten(mut pending: Polynomial, dimension: usize) -> Result<Polynomial> {
    let (mut standard, mut held) = (Polynomial::new(), Held::default());
    while let Some((monomial, coefficient)) = pending.pop_first() {
        tick()?;
        if coefficient.is_zero() {
            continue;
        }
        let count = monomial.epsilon.len() + monomial.pairs.len();
        held.set((pending.len() + standard.len()) * (count + 4) * size_of::<[usize; 2]>());
        let precedes = |a, b| (0..2).all(|side| monomial.pair(a)[side] < monomial.pair(b)[side]);
        let Some(places) = chain(count, dimension + 1, &precedes) else {
            standard.insert(monomial, coefficient);
            continue;
        };
        let mut relation = Polynomial::new();
        let in_epsilon = places.partition_point(|&place| place < monomial.epsilon.len());
        for_each_permutation(places.len(), &mut |order| {
            // The orders that differ only within the epsilon tensor give one and the same term.
            if !order[..in_epsilon].is_sorted() {
                return Ok(());
            }
            let mut other = monomial.clone();
            for (&place, &from) in places.iter().zip(order) {
                other.set_second(place, monomial.pair(places[from])[1]);
            }
            let sign = other.renumber(&|vector| vector) * permutation_sign(order.to_vec());
            add(&mut relation, other, &sign.into())
        })?;
        let weight = -coefficient.try_div(&relation.remove(&monomial).unwrap_or_default())?;
        for (other, multiple) in relation.into_iter().filter(|(_, own)| !own.is_zero()) {
            debug_assert!(other > monomial);
            add(&mut pending, other, &weight.try_mul(&multiple)?)?;
        }
    }
    Ok(standard)
}
