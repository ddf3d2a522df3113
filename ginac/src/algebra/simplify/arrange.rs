//! Finding a short way to write a polynomial of a [`Ring`]: factored or not, with its sines and
//! cosines contracted, and with the factors that terms share taken out.

use super::Simplifier;
use super::contraction::contracted;
use super::ring::Ring;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Flow, ProductBuilder, SumBuilder, with_stack};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::{Factorization, Poly, PolyBuilder};
use crate::sort::sorted_entries;
use crate::{Result, budget};

/// Returns the factors of a polynomial, unless finding them might take long. Of a high degree in
/// one variable, they are only square-free.
pub(super) fn affordable_factors(poly: &Poly) -> Result<Option<Factorization>> {
    const HIGHEST_DEGREE: u64 = 128;
    const MOST_TERMS: usize = 20_000;
    let (low, high) = (poly.low_degrees(), poly.degrees());
    let is_low = low.iter().zip(&high).all(|(low, high)| high - low <= HIGHEST_DEGREE);
    match Vec::from_iter((0..high.len()).filter(|&v| high[v] > 0))[..] {
        _ if poly.is_zero() || poly.len() > MOST_TERMS => Ok(None),
        _ if is_low => poly.factor().map(Some),
        [variable] => poly.square_free_in(variable).map(Some),
        _ => Ok(None),
    }
}

/// Tells whether multiplying out `ex` might give many terms.
fn has_high_power(ex: &Ex) -> bool {
    let mut growth = 1.0;
    ex.may_expand()
        && ex.search(|part| {
            for (base, exponent) in
                part.factors().filter(|factor| part.is_product() && factor.0.is_sum())
            {
                growth *= (base.term_count() as f64).powf(exponent.log2_abs().exp2());
            }
            if growth > 1e3 { Flow::Stop } else { Flow::Descend }
        })
}

/// A coefficient, and the numbers of the factors.
type Term = (Number, Vec<usize>);

impl Simplifier {
    /// Returns the shortest form found for `poly`. Only a factored one may have over `most_terms`.
    pub(super) fn arrange(
        &mut self,
        ring: &Ring,
        poly: &Poly,
        most_terms: usize,
    ) -> Result<Option<Ex>> {
        if poly.is_constant() {
            return ring.write(poly).map(Some);
        }
        let fewest = ring.with_fewest_terms(poly)?;
        let mut best =
            (fewest.len() <= most_terms).then(|| self.as_sum(ring, &fewest)).transpose()?;
        /// Up to so many terms, both ways of writing the squares are factored.
        const SHORT: usize = 24;
        let is_worth_it = |other: &&Poly| other.len() <= SHORT && **other != fewest;
        for poly in [Some(&fewest), Some(poly).filter(is_worth_it)].into_iter().flatten() {
            if poly.len() > 1
                && let Some(product) = self.as_product(ring, poly, most_terms)?
            {
                self.sizes.improve(best.get_or_insert_with(|| product.clone()), product);
            }
        }
        Ok(best)
    }

    /// Factors that have the same variables and multiplicity are multiplied out again if that is
    /// shorter, as `(x - 1)*(x + 1)` is.
    fn as_product(&mut self, ring: &Ring, poly: &Poly, most_terms: usize) -> Result<Option<Ex>> {
        let Some(Factorization { content, factors }) = affordable_factors(poly)? else {
            return Ok(None);
        };
        if matches!(factors[..], [(_, 1)])
            || factors.iter().any(|factor| factor.0.len() > most_terms)
        {
            return Ok(None);
        }
        let (mut monomial, mut groups) =
            (Poly::constant(ring.count(), content), Map::<_, Vec<_>>::new());
        for (factor, multiplicity) in factors {
            if factor.len() == 1 {
                monomial = monomial.mul(&factor.pow(multiplicity)?)?;
            } else {
                let support = Vec::from_iter(factor.degrees().into_iter().map(|degree| degree > 0));
                groups.entry((multiplicity, support)).or_default().push(factor);
            }
        }
        let mut product = ProductBuilder::new();
        product.push(&self.as_sum(ring, &monomial)?)?;
        for ((multiplicity, _), factors) in sorted_entries(groups) {
            let (mut best, mut whole) = (Ex::ONE, Poly::one(ring.count()));
            for factor in &factors {
                best = best.times(&self.as_sum(ring, factor)?)?;
                whole = whole.mul(factor)?;
            }
            if factors.len() > 1 && whole.len() <= most_terms {
                let joined = self.as_sum(ring, &whole)?;
                self.sizes.improve(&mut best, joined);
            }
            product.push_power(&best, &multiplicity.into())?;
        }
        product.finish().map(Some)
    }

    /// Treats the sines and cosines that go with each monomial in the other variables on their own.
    fn as_sum(&mut self, ring: &Ring, poly: &Poly) -> Result<Ex> {
        if ring.angles.is_empty() {
            return self.collected(&ring.write(poly)?);
        }
        let (degrees, mut groups) = (poly.degrees(), Map::new());
        for term in 0..poly.len() {
            let (mut others, mut own) = (degrees.clone(), vec![0; degrees.len()]);
            poly.exponents(term, &mut others);
            for variable in ring.angles.iter().flat_map(|angle| angle.variables) {
                own[variable] = std::mem::take(&mut others[variable]);
            }
            groups
                .entry(others)
                .or_insert_with(|| PolyBuilder::new(&degrees))
                .push(&own, poly.coefficient(term));
        }
        let mut sum = SumBuilder::new();
        for (others, group) in sorted_entries(groups) {
            let group = group.finish();
            let content = group.signed_content();
            let cofactor =
                ring.write(&Poly::constant(ring.count(), Integer::ONE).mul_monomial(&others)?)?;
            let waves = self.trigonometric_form(ring, &group.div_integer(&content))?;
            for (monomial, coefficient) in waves.terms() {
                sum.add_scaled(
                    monomial.times(&cofactor)?,
                    coefficient * Number::from(content.clone()),
                )?;
            }
        }
        self.collected(&sum.finish())
    }

    /// Returns the shortest sum found for a polynomial in cosines and sines alone.
    fn trigonometric_form(&mut self, ring: &Ring, poly: &Poly) -> Result<Ex> {
        /// The most products of exponentials that are formed for a Fourier series.
        const MOST_WAVES: u64 = 160;
        let plain = ring.write(poly)?;
        if (0..poly.len()).all(|term| poly.term_degree(term) <= 1) {
            return Ok(plain);
        } else if let Some(known) = self.trigonometric_forms.get(&plain) {
            return Ok(known.clone());
        }
        let (mut best, fewest) = (plain.clone(), ring.with_fewest_terms(poly)?);
        for form in
            [Some(poly), Some(&fewest).filter(|fewest| *fewest != poly)].into_iter().flatten()
        {
            let candidate = contracted(ring, form)?.map_or_else(|| ring.write(form), Ok)?;
            self.sizes.improve(&mut best, candidate);
        }
        let degrees = fewest.degrees();
        let degrees = || {
            ring.angles
                .iter()
                .map(|angle| degrees[angle.variables[0]] + degrees[angle.variables[1]])
        };
        let waves =
            degrees().fold(fewest.len() as u64, |waves, degree| waves.saturating_mul(degree + 1));
        let has_one_angle = degrees().filter(|&degree| degree > 0).count() == 1;
        let is_promising = match has_one_angle {
            true => waves <= 8 * MOST_WAVES,
            false => {
                waves <= MOST_WAVES && best.term_count() > 1 && degrees().any(|degree| degree > 1)
            }
        };
        // The series would multiply out the angles.
        let mut angles = ring.angles.iter().zip(degrees());
        if is_promising && !angles.any(|(angle, degree)| degree > 0 && has_high_power(&angle.value))
        {
            let series = ring.write(&fewest)?.trig_reduce()?;
            self.sizes.improve(&mut best, series);
        }
        self.trigonometric_forms.insert(plain, best.clone());
        Ok(best)
    }

    /// Takes the factors that terms share out of them, the one that saves most first. Different powers
    /// of one base count as different factors, so a polynomial in one variable stays as it is.
    pub(super) fn collected(&mut self, sum: &Ex) -> Result<Ex> {
        if !sum.is_sum() {
            return Ok(sum.clone());
        }
        let (mut numbers, mut factors, mut terms) = (Map::default(), Vec::new(), Vec::new());
        for (monomial, coefficient) in sum.terms() {
            let mut own = Vec::new();
            for (base, exponent) in monomial.factors() {
                let number = *numbers.entry((base, exponent)).or_insert(factors.len());
                if number == factors.len() {
                    let factor = base.power(exponent)?;
                    factors.push((self.sizes.of(&factor).leaves, factor));
                }
                own.push(number);
            }
            terms.push((coefficient.clone(), own));
        }
        if terms.iter().map(|term| term.1.len()).sum::<usize>() == factors.len() {
            return Ok(sum.clone());
        }
        let (mut best, nested) = (sum.clone(), nest(terms, &factors)?);
        self.sizes.improve(&mut best, nested);
        Ok(best)
    }
}

/// Each of `factors` comes with its size.
fn nest(mut terms: Vec<Term>, factors: &[(u64, Ex)]) -> Result<Ex> {
    let (mut sum, mut counts) = (SumBuilder::new(), Map::<usize, u64>::default());
    terms
        .iter()
        .flat_map(|term| &term.1)
        .for_each(|&factor| *counts.entry(factor).or_default() += 1);
    loop {
        budget::poll()?;
        counts.retain(|_, count| *count > 1);
        let saving = |(&factor, &count): (&usize, &u64)| {
            ((count - 1).saturating_mul(factors[factor].0), factor)
        };
        let Some((_, shared)) = counts.iter().map(saving).max() else { break };
        let mut inner: Vec<_> = terms.extract_if(.., |term| term.1.contains(&shared)).gather();
        for term in &mut inner {
            term.1.iter().for_each(|factor| {
                counts.get_mut(factor).into_iter().for_each(|count| *count -= 1)
            });
            term.1.retain(|&factor| factor != shared);
        }
        sum.add(&with_stack(|| nest(inner, factors))?.times(&factors[shared].1)?);
    }
    for (coefficient, own) in terms {
        let mut product = ProductBuilder::from(coefficient);
        own.iter().try_for_each(|&factor| product.push(&factors[factor].1))?;
        sum.add(&product.finish()?);
    }
    Ok(sum.finish())
}
