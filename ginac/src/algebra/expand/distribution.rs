//! A product that is ready to be multiplied out, and what that will take.

use crate::algebra::growth::HEAVY_WORK;
use crate::compact::{Map, Set};
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::kernel::poly::Spacing;
use crate::sort::sort_by_key;
use crate::{Limit, Result};

/// From this many products of terms on, the kernel earns the cost of converting.
const KERNEL_WORK: f64 = 40.0;

/// `rest` times each sum raised to its exponent. All are expanded and commute with one another.
pub(super) struct Distribution {
    pub rest: Ex,
    pub sums: Vec<(Ex, u64)>,
    /// The terms of the result before like ones are combined.
    work: f64,
}

/// The number of monomials of degree `degree` in `terms` variables.
fn monomials(terms: u64, degree: u64) -> f64 {
    let (small, large) = (degree.min(terms - 1), degree.max(terms - 1));
    // Past a hundred steps the count is beyond every limit.
    (1..=small.min(100)).map(|i| (large as f64 + i as f64) / i as f64).product()
}

impl Distribution {
    pub fn new(mut rest: Ex, mut sums: Vec<(Ex, u64)>) -> Self {
        if rest.is_zero() {
            sums.clear();
        } else if rest.is_sum() {
            sums.push((std::mem::replace(&mut rest, Ex::ONE), 1));
        }
        // Short sums first keeps the partial products short.
        sort_by_key(&mut sums, |(sum, _)| sum.term_count());
        let count =
            |(sum, exponent): &(Ex, u64)| monomials(sum.term_count().max(1) as u64, *exponent);
        let work = sums.iter().map(count).product();
        Self { rest, sums, work }
    }

    /// A lone sum is only scaled and added. The kernel does that better if the sum is there, and a
    /// long polynomial in symbols is taken there, where the further steps of a recurrence find it.
    /// A cube or more always goes there, so that the cube of `sqrt(x + 1)` is one power.
    pub fn is_large(&self) -> bool {
        match self.sums.as_slice() {
            [(sum, 1)] => {
                let is_plain = |(monomial, coefficient): (&Ex, &Number)| {
                    coefficient.is_rational()
                        && monomial.factors().all(|(base, _)| base.as_symbol().is_some())
                };
                sum.as_packed().is_some()
                    || (self.work >= KERNEL_WORK
                        && sum.terms().chain(self.rest.terms()).all(is_plain))
            }
            sums => self.work >= KERNEL_WORK || sums.iter().any(|(_, exponent)| *exponent > 2),
        }
    }

    /// Converting a float to an integer, or back, costs as much as a few products of terms.
    pub fn repays_converting_floats(&self) -> bool {
        let terms: usize = self.sums.iter().map(|(sum, _)| sum.term_count()).sum();
        self.work >= 3.0 * (KERNEL_WORK + terms as f64)
    }

    /// Tells whether a look at the `whole` expression costs little beside this product.
    pub fn is_heavy(&self, whole: &Ex) -> bool {
        /// The look takes as long for a term as so many products of terms do.
        const PRODUCTS_PER_TERM: f64 = 10.0;
        self.work >= HEAVY_WORK && self.work >= PRODUCTS_PER_TERM * whole.term_count() as f64
    }

    /// The sums and then the rest, each with its exponent.
    pub fn factors(&self) -> impl Iterator<Item = (&Ex, u64)> {
        self.sums.iter().map(|(sum, n)| (sum, *n)).chain([(&self.rest, 1)])
    }

    /// Refuses a product that is certain to have too many terms.
    ///
    /// Terms that each have a variable of their own cannot cancel in a power, and sums without a
    /// common variable cannot cancel in a product. A sum that brings one new variable at least
    /// doubles the vertices of the Newton polytope.
    pub fn check_size(&self) -> Result<()> {
        let fits = |terms: f64| terms <= Limit::Terms.value() as f64;
        if fits(self.work) || self.dense_terms().is_some_and(fits) {
            return Ok(());
        }
        let mut used = Set::default();
        let mut certain = 1.0;
        for (sum, exponent) in self.sums.iter().rev() {
            let mut occurrences = Map::<&Ex, usize>::default();
            for (base, _) in sum.terms().flat_map(|(monomial, _)| monomial.factors()) {
                if base.is_inert() {
                    *occurrences.entry(base).or_default() += 1;
                }
            }
            if occurrences.is_empty() || occurrences.keys().any(|base| used.contains(base)) {
                let is_new =
                    |(base, count): (_, &usize)| !used.contains(base) && *count < sum.term_count();
                certain *= if occurrences.iter().any(is_new) { 2.0 } else { 1.0 };
                used.extend(occurrences.into_keys());
                continue;
            }
            let has_own_variable = |(monomial, _): &(&Ex, _)| {
                monomial.factors().any(|(base, _)| occurrences.get(base) == Some(&1))
            };
            let free =
                (sum.terms().filter(has_own_variable).count() + 1).clamp(2, sum.term_count());
            certain *= monomials(free as u64, *exponent);
            used.extend(occurrences.into_keys());
        }
        Limit::Terms.check(certain as u64)?;
        Limit::Terms.check(self.spaced_terms())
    }

    /// The monomials within the degrees of the product, if all sums are packed in the same atoms.
    fn dense_terms(&self) -> Option<f64> {
        let atoms = self.sums.first()?.0.as_packed()?.atoms();
        let mut exponents = vec![1.0; atoms.len()];
        for (sum, power) in &self.sums {
            let packed = sum.as_packed().filter(|packed| packed.atoms() == atoms)?;
            for (count, degree) in exponents.iter_mut().zip(packed.value().poly.degrees()) {
                *count += degree as f64 * *power as f64;
            }
        }
        Some(exponents.iter().product())
    }

    /// The terms whose exponents are too far apart to collide.
    fn spaced_terms(&self) -> u64 {
        let mut variables = Map::<&Ex, Vec<Spacing>>::default();
        for (sum, power) in &self.sums {
            let mut exponents = Map::<&Ex, Vec<Number>>::default();
            for (base, exponent) in sum.terms().flat_map(|(monomial, _)| monomial.factors()) {
                if base.is_inert() && exponent.is_rational() {
                    exponents.entry(base).or_default().push(exponent.clone());
                } else if base.as_number().is_none() {
                    return 1;
                }
            }
            let is_univariate = exponents.len() == 1;
            for (base, mut own) in exponents {
                own.extend((own.len() < sum.term_count()).then_some(Number::ZERO));
                variables.entry(base).or_default().extend(Spacing::new(own, *power, is_univariate));
            }
        }
        Spacing::least_terms(variables.into_values())
    }
}
