//! All complex roots of a polynomial over the integers, each in a disc that is proven to hold it.
//!
//! `aberth` finds approximations `z[i]`. The disc around `z[i]` of radius `n |p(z[i])|` over
//! `|a[n] prod (z[i] - z[j])|` holds exactly one root if it meets none of the others; until all are
//! far apart, the precision doubles. A disc that meets its own mirror image then holds a root on
//! the mirror, which proves it real, or for an even polynomial imaginary.
//!
//! **Reference.** B. T. Smith, "Error bounds for zeros of a polynomial based upon Gerschgorin's
//! theorems", J. ACM 17, 1970.

mod aberth;
mod disc;
mod order;
mod ties;

pub(crate) use disc::{Disc, FloatPoly};
use disc::{log_abs, log_sum};

use super::{Poly, PolyBuilder};
use crate::compact::Gather;
use crate::kernel::number::{Float, Integer};

use crate::{Error, Limit, Result, budget};

/// The precision at which the search is given up.
const MOST_BITS: u32 = 1 << 23;
const FIRST_BITS: u32 = 128;

/// Returns the precision to try after `bits`.
pub(crate) fn doubled(bits: u32) -> Result<u32> {
    budget::poll()?;
    if bits < MOST_BITS {
        Ok(2 * bits)
    } else {
        Err(Error::NoConvergence { method: "root isolation" })
    }
}

impl Poly {
    /// Makes a polynomial in one variable of coefficients from the constant upwards.
    pub(crate) fn from_dense(coefficients: &[Integer]) -> Self {
        let mut poly = PolyBuilder::new(&[coefficients.len() as u64]);
        for (k, coefficient) in coefficients.iter().enumerate().rev().filter(|c| !c.1.is_zero()) {
            poly.push(&[k as u64], coefficient.clone());
        }
        poly.finish()
    }

    /// Returns the coefficients, from the constant upwards, of a polynomial in `variable` alone.
    pub(crate) fn to_dense(&self, variable: usize) -> Result<Vec<Integer>> {
        Limit::DenseDegree.check(self.degree(variable))?;
        let mut dense = vec![Integer::ZERO; self.degree(variable) as usize + 1];
        (0..self.len())
            .for_each(|term| dense[self.term_degree(term) as usize] = self.coefficient(term));
        Ok(dense)
    }
}

/// The roots of one polynomial: the real ones ascending, then the others by real and then imaginary
/// part.
///
/// **Invariant.** A part of a centre that is exactly zero is zero in the root.
#[derive(Debug)]
pub(crate) struct IsolatedRoots {
    coefficients: Vec<Integer>,
    poly: FloatPoly,
    derivative: FloatPoly,
    discs: Vec<Disc>,
    /// The precision at which the discs were found.
    bits: u32,
}

impl IsolatedRoots {
    /// Takes the coefficients, from the constant upwards, of a polynomial that is not constant and
    /// has no repeated root. It may have the root 0 only if it is linear.
    pub fn new(coefficients: Vec<Integer>) -> Result<Self> {
        let (poly, derivative) =
            (FloatPoly::new(&coefficients), FloatPoly::derivative_of(&coefficients));
        if coefficients[0].is_zero() {
            let discs = vec![Disc::point(Float::ZERO.into())];
            return Ok(Self { coefficients, poly, derivative, discs, bits: FIRST_BITS });
        }
        let mut points = aberth::first_approximations(&poly)?;
        let mut roots =
            Self { coefficients, poly, derivative, discs: Vec::new(), bits: FIRST_BITS };
        let mut known = f64::MANTISSA_DIGITS;
        loop {
            aberth::improve([&roots.poly, &roots.derivative], &mut points, known, roots.bits)?;
            roots.discs = points.iter().cloned().map(Disc::point).gather();
            if roots.certify()? {
                roots.put_in_order()?;
                return Ok(roots);
            }
            (known, roots.bits) = (roots.bits - 8, doubled(roots.bits)?);
        }
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn disc(&self, index: usize) -> &Disc {
        &self.discs[index]
    }

    pub fn is_real(&self, index: usize) -> bool {
        self.discs[index].center.is_real()
    }

    /// Returns the index of the complex conjugate.
    pub fn conjugate(&self, index: usize) -> usize {
        let Disc { center, log_radius } = &self.discs[index];
        let mirrored = Disc { center: center.conjugate(), log_radius: *log_radius };
        self.discs.iter().position(|disc| disc.meets(&mirrored)).unwrap_or(index)
    }

    /// Gives the points their radii, and tells whether the discs are so far apart that Newton's
    /// method converges at once from each, and no part is in doubt of being zero.
    fn certify(&mut self) -> Result<bool> {
        let log_degree = (self.degree() as f64).log2();
        let estimates: Vec<_> = self.discs.iter().map(|d| aberth::to_machine(&d.center)).gather();
        for i in 0..self.discs.len() {
            budget::poll()?;
            let (mut product, mut nearest) = (self.poly.sizes[self.degree()], f64::INFINITY);
            for j in (0..self.discs.len()).filter(|&j| j != i) {
                let distance = match aberth::machine_difference(estimates[i], estimates[j]) {
                    Some(difference) => difference.norm_sqr().log2() / 2.0,
                    None => log_abs(&(&self.discs[i].center - &self.discs[j].center)),
                };
                (product, nearest) = (product + distance, nearest.min(distance));
            }
            let value = self.poly.evaluate(&self.discs[i], self.bits);
            // One bit pays for the rounding of the distances, and one for moving onto an axis.
            let log_radius =
                log_degree + log_sum(log_abs(&value.center), value.log_radius) - product + 2.0;
            if log_radius + log_degree + 8.0 >= nearest.min(log_abs(&self.discs[i].center)) {
                return Ok(false);
            }
            self.discs[i].log_radius = log_radius;
        }
        let is_even = self.coefficients.iter().skip(1).step_by(2).all(Integer::is_zero);
        for Disc { center, log_radius } in &mut self.discs {
            if center.im.log2_abs() <= *log_radius - 1.0 {
                center.im = Float::ZERO;
            } else if is_even && center.re.log2_abs() <= *log_radius - 1.0 {
                center.re = Float::ZERO;
            } else if center.re.is_zero() {
                center.re = Float::from(1).scale(*log_radius as i64 - 3);
            }
        }
        Ok(true)
    }

    /// Returns a disc around a root whose radius is at most `2^-bits` of its centre.
    pub fn refined(&self, index: usize, bits: u32) -> Result<Disc> {
        let isolating = &self.discs[index];
        let accuracy = |disc: &Disc| log_abs(&disc.center) - disc.log_radius;
        let lost = (f64::from(self.bits) - accuracy(isolating)).max(0.0) as u32 + 16;
        let (mut disc, mut center) = (isolating.clone(), isolating.center.clone());
        let mut working = self.bits;
        while accuracy(&disc) < f64::from(bits) {
            working = doubled(working)?.min((bits + lost).max(working + 16));
            // The second step bounds the error of the first: a root lies within `n |p/p'|`.
            for _ in 0..2 {
                let here = Disc::point(center.round(working));
                let (value, slope) =
                    (self.poly.evaluate(&here, working), self.derivative.evaluate(&here, working));
                let Some(step) = value.over(&slope, working) else { continue };
                let log_radius =
                    log_sum(log_abs(&step.center), step.log_radius) + (self.degree() as f64).log2();
                center = &here.center - &step.center;
                if isolating.center.re.is_zero() {
                    center.re = Float::ZERO;
                }
                let candidate = Disc { log_radius, ..here };
                if log_radius < disc.log_radius && candidate.meets(isolating) {
                    disc = candidate;
                }
            }
        }
        Ok(disc)
    }

    /// Returns a disc whose radius is at most `2^-bits` of each part that is not zero. The
    /// polynomial must be irreducible, so that it is even if a root is imaginary.
    pub fn refined_in_each_part(&self, index: usize, bits: u32) -> Result<Disc> {
        let (isolating, mut working) = (&self.discs[index].center, bits + 1);
        loop {
            let disc = self.refined(index, working)?;
            let is_known = |part: &Float| part.log2_abs() - disc.log_radius >= f64::from(bits);
            if (isolating.re.is_zero() || is_known(&disc.center.re))
                && (isolating.im.is_zero() || is_known(&disc.center.im))
            {
                return Ok(disc);
            }
            working = doubled(working)?;
        }
    }
}

/// Returns the set and the index of the one root among `sets`, which share none, that lies in
/// every disc that `enclose` gives for a precision.
pub(crate) fn locate(
    sets: &[&IsolatedRoots],
    enclose: &mut dyn FnMut(u32) -> Result<Option<Disc>>,
) -> Result<Option<(usize, usize)>> {
    let all =
        sets.iter().enumerate().flat_map(|(set, roots)| (0..roots.degree()).map(move |i| (set, i)));
    let (mut candidates, mut bits) = (all.gather::<Vec<_>>(), FIRST_BITS);
    while candidates.len() > 1 {
        if let Some(disc) = enclose(bits)? {
            candidates.retain(|&(set, i)| sets[set].disc(i).meets(&disc));
            // Discs of one set are apart, but those of two sets may overlap.
            if candidates.len() <= sets.len() && candidates.len() > 1 {
                for (set, i) in std::mem::take(&mut candidates) {
                    if sets[set].refined(i, bits)?.meets(&disc) {
                        candidates.push((set, i));
                    }
                }
            }
        }
        bits = doubled(bits)?;
    }
    Ok(candidates.pop())
}
