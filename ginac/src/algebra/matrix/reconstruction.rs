//! The reduced form of a system with parameters, from its values at points modulo primes.
//!
//! Where rows fill in, the entries that elimination meets can be far longer than the answer. The cost
//! of this method follows the answer alone, so it [races](Race) Gauss's.
//!
//! 1. A random combination of the answer's entries has their common denominator. Its values along a
//!    line give its degree in one parameter.
//! 2. Each parameter becomes a random number plus a power of `t`, so high that no monomials collide.
//!    The combination gives the denominator in `t`, and interpolation every numerator.
//! 3. The coefficients are recognised as fractions, from as many primes as they need.
//! 4. Each equation is checked to follow from the result. The rank is at least that of an image, so
//!    this proves the result.
//!
//! **Cost.** For each prime, two eliminations on words for every monomial within the degrees.

use std::cell::{Cell, OnceCell};

use super::reduce::{Fractions, image_at};
use crate::algebra::rational::Fraction;
use crate::compact::Gather;
use crate::kernel::linear::{Factors, Reduced, Row, subtract_multiple};
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{
    Image, Interpolator, ModPoly, PrimeField, Random, large_primes, lift,
};
use crate::kernel::poly::{Poly, PolyBuilder};
use crate::{Result, budget};

/// Rough nanoseconds: for an operation on fractions and for each word of its result; for the value of
/// an entry at a point; and for an operation on residues.
const FRACTION_COST: f64 = 4000.0;
const WORD_COST: f64 = 400.0;
const ENTRY_COST: f64 = 800.0;
const RESIDUE_COST: f64 = 8.0;

/// Gauss's elimination goes first, for this many operations an entry.
const HEAD_START: f64 = 8.0;

/// A try comes whenever the work has grown by this factor. It may take that part of the work so far to
/// find the degrees, and that multiple to finish.
const GROWTH: f64 = 4.0;

/// Counts the work of Gauss's elimination, and tries reconstruction in between.
pub(super) struct Race {
    rows: Vec<Row<Fraction>>,
    width: usize,
    variables: usize,
    work: Cell<f64>,
    next_try: Cell<f64>,
    result: OnceCell<Reduced<Fraction>>,
}

/// The column of each pivot, with the other columns in its row.
type Shape = Vec<(usize, Vec<usize>)>;

impl Race {
    /// The variables of `rows` must be independent.
    pub fn new(rows: Vec<Row<Fraction>>, width: usize, variables: usize) -> Self {
        let entries = rows.iter().map(Vec::len).sum::<usize>() as f64;
        let next_try = Cell::new(HEAD_START * FRACTION_COST * entries);
        Self { rows, width, variables, work: Cell::new(0.0), next_try, result: OnceCell::new() }
    }

    /// Tells whether reconstruction has found the result.
    pub fn is_won(&self) -> bool {
        self.result.get().is_some()
    }

    pub fn into_result(self) -> Option<Reduced<Fraction>> {
        self.result.into_inner()
    }

    /// Takes note of an operation that gave `value`.
    pub fn note(&self, value: &Fraction) -> Result<()> {
        let words = |poly: &Poly| poly.len() as f64 * (1.0 + poly.coefficient_bits() as f64 / 64.0);
        let work = self.work.get()
            + FRACTION_COST
            + WORD_COST * (words(value.numer()) + words(value.denom()));
        self.work.set(work);
        if work >= self.next_try.get() && !self.is_won() {
            self.next_try.set(GROWTH * work);
            if let Some(result) = self.reconstruct(work)? {
                self.result.get_or_init(|| result);
            }
        }
        Ok(())
    }

    fn reconstruct(&self, work: f64) -> Result<Option<Reduced<Fraction>>> {
        let Some(field) = large_primes().next() else { return Ok(None) };
        let (random, spent) = (Random::new(0), 0.0);
        let mut sampler = Sampler { race: self, field, random, shape: None, spent };
        let (mut sizes, mut points) = (Vec::new(), 0);
        for variable in 0..self.variables {
            let powers =
                (0..self.variables).map(|own| u64::from(own == variable)).gather::<Vec<_>>();
            let Some(curve) = sampler.follow(&powers, 4, work / GROWTH)? else { return Ok(None) };
            sizes.push(curve.degree.max(curve.denominator.degree()) + 1);
            points += curve.samples.len();
        }
        let Some(shape) = &sampler.shape else { return Ok(None) };
        let entries = shape.iter().map(|row| row.1.len()).sum::<usize>() as f64;
        // Coefficients tend to gain some six bits with each degree, and a fraction needs twice its bits.
        let primes = 2.0 + sizes.iter().sum::<usize>() as f64 / 5.0;
        let terms: f64 = sizes.iter().map(|&size| size as f64).product();
        let for_term = 2.0 * sampler.spent / points as f64 + (entries + 4.0) * terms * RESIDUE_COST;
        if primes * terms * for_term > GROWTH * work {
            return Ok(None);
        }
        budget::charge((8.0 * (6.0 + primes) * terms * entries) as u64)?;
        let (_, groups) = lift(0, &mut |field| {
            sampler.field = field;
            Ok(Image { shape: Vec::new(), groups: Vec::from_iter(sampler.coefficients(&sizes)?) })
        })?;
        let (Some(group), Some(shape)) = (groups.first(), sampler.shape) else { return Ok(None) };
        let mut polys = group.numerators.chunks(terms as usize).map(|own| polynomial(own, &sizes));
        let Some(denominator) = polys.next() else { return Ok(None) };
        let mut by_pivot = vec![None; self.width];
        for (pivot, columns) in shape {
            by_pivot[pivot] =
                Some(columns.into_iter().zip(polys.by_ref().map(Fraction::from)).gather());
        }
        if !self.follows_from(&by_pivot, &denominator.clone().into())? {
            return Ok(None);
        }
        let divided = |value: Fraction| Fraction::new(value.numer(), &denominator).map(Some);
        Reduced::solved(by_pivot).map(&divided).map(Some)
    }

    /// Tells whether each row is a combination of the reduced ones, which are over `denominator`.
    fn follows_from(
        &self,
        reduced: &[Option<Row<Fraction>>],
        denominator: &Fraction,
    ) -> Result<bool> {
        let arithmetic = Fractions::new(&|_| Ok(false));
        let known = |j: &usize| reduced.get(*j)?.as_ref();
        for row in &self.rows {
            let mut rest = Row::new();
            for (j, value) in row.iter().filter(|entry| known(&entry.0).is_none()) {
                rest.push((*j, value.mul(denominator)?));
            }
            for (j, factor) in row {
                let Some(other) = known(j) else { continue };
                subtract_multiple(&arithmetic, &mut rest, factor, other, &mut |_, _| {})?;
            }
            if !rest.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The polynomial with these coefficients, of which the exponent of variable 0 changes fastest.
fn polynomial(coefficients: &[Integer], sizes: &[usize]) -> Poly {
    let mut exponents = sizes.iter().map(|&size| size as u64 - 1).gather::<Vec<_>>();
    let mut builder = PolyBuilder::new(&exponents);
    for (mut place, coefficient) in coefficients.iter().enumerate().rev() {
        for (exponent, size) in exponents.iter_mut().zip(sizes) {
            (*exponent, place) = ((place % size) as u64, place / size);
        }
        builder.push(&exponents, coefficient.clone());
    }
    builder.finish()
}

/// Reduces the system at points. `None` stands for a system without a solution, an unlucky point, or
/// too much work.
struct Sampler<'a> {
    race: &'a Race,
    field: PrimeField,
    random: Random,
    /// That of the first point.
    shape: Option<Shape>,
    spent: f64,
}

/// The answer as a function of `t`.
struct Curve {
    origin: Vec<u64>,
    /// Values of `t`, each with those of the entries.
    samples: Vec<(u64, Vec<u64>)>,
    /// The highest degree of a numerator over the monic common `denominator`.
    degree: usize,
    denominator: ModPoly,
}

impl Sampler<'_> {
    fn values_at(&mut self, point: &[u64]) -> Result<Option<Vec<u64>>> {
        let width = self.race.width;
        let Some(image) = image_at(&self.race.rows, point, self.field)? else { return Ok(None) };
        self.spent += ENTRY_COST * image.iter().map(Vec::len).sum::<usize>() as f64;
        let Some(factors) = Factors::new(&self.field, image, width)? else { return Ok(None) };
        for step in &factors.steps {
            self.spent += RESIDUE_COST * (step.lower.len() * step.upper.len()) as f64 * 2.0;
        }
        let Some(reduced) = factors.reduce(&self.field, width)?.rows else { return Ok(None) };
        let (mut shape, mut values) = (Shape::new(), Vec::new());
        for (pivot, row) in reduced {
            shape.push((pivot, row.iter().map(|entry| entry.0).gather()));
            values.extend(row.iter().map(|entry| entry.1));
        }
        self.spent += ENTRY_COST / 8.0 * values.len() as f64;
        Ok((*self.shape.get_or_insert_with(|| shape.clone()) == shape).then_some(values))
    }

    /// Follows the curve on which each variable is a random number plus its power of `t`, from
    /// `count` points on, until the combination is known or more than `allowance` is spent.
    fn follow(
        &mut self,
        powers: &[u64],
        mut count: usize,
        allowance: f64,
    ) -> Result<Option<Curve>> {
        let field = self.field;
        let origin = powers.iter().map(|_| self.random.unit(field)).gather::<Vec<_>>();
        let (mut samples, mut weights) = (Vec::new(), Vec::new());
        let (mut combination, mut nodes) = (Interpolator::new(1, field), ModPoly::one());
        while self.spent <= allowance {
            let t = self.random.unit(field);
            let place = |(&start, &power): (&u64, &u64)| field.add(start, field.pow(t, power));
            let point = origin.iter().zip(powers).map(place).gather::<Vec<_>>();
            let Some(values) = self.values_at(&point)? else { break };
            weights.resize_with(values.len(), || self.random.unit(field));
            if combination.add_point(t, &[field.dot(&values, &weights)]).is_none() {
                break;
            }
            nodes.mul_linear(t, field);
            samples.push((t, values));
            if samples.len() == count {
                self.spent += RESIDUE_COST * (count * count) as f64;
                let interpolant = combination.clone().finish().remove(0);
                if let Some((degree, denominator)) = fraction(interpolant, nodes.clone(), field)? {
                    return Ok(Some(Curve { origin, samples, degree, denominator }));
                }
                count += 2 + count / 4;
            }
        }
        Ok(None)
    }

    /// The coefficients of the denominator and then of each numerator, all those below these `sizes`.
    fn coefficients(&mut self, sizes: &[usize]) -> Result<Option<Vec<u64>>> {
        let (field, mut terms, mut strides) = (self.field, 1, Vec::new());
        for size in sizes {
            strides.push(terms as u64);
            terms *= size;
        }
        let curve = self.follow(&strides, terms + 2, f64::INFINITY)?;
        let Some(curve) =
            curve.filter(|curve| curve.degree.max(curve.denominator.degree()) < terms)
        else {
            return Ok(None);
        };
        let mut numerators = Interpolator::new(curve.samples[0].1.len(), field);
        for (t, mut values) in curve.samples.into_iter().take(curve.degree + 1) {
            budget::poll()?;
            field.scale(&mut values, curve.denominator.evaluate(t, field));
            numerators.add_point(t, &values);
        }
        let mut all = Vec::new();
        for poly in [curve.denominator].into_iter().chain(numerators.finish()) {
            all.extend((0..terms).map(|power| poly.coefficient(power)));
        }
        // Each variable is moved back to its own origin. That keeps the leading coefficients.
        for ((&size, stride), &start) in sizes.iter().zip(strides).zip(&curve.origin) {
            let stride = stride as usize;
            for block in all.chunks_mut(stride * size) {
                budget::poll()?;
                for first in 0..stride {
                    let line =
                        ModPoly::new(block[first..].iter().step_by(stride).copied().gather());
                    let moved = line.translate(field.neg(start), field);
                    (0..size)
                        .for_each(|power| block[first + power * stride] = moved.coefficient(power));
                }
            }
        }
        Ok(Some(all))
    }
}

/// The degree of the numerator and the monic denominator of a fraction that equals `interpolant` at
/// the roots of `nodes`, and is shorter than they could force. In Euclid's algorithm it comes before
/// a quotient of more than the first degree.
fn fraction(
    interpolant: ModPoly,
    nodes: ModPoly,
    field: PrimeField,
) -> Result<Option<(usize, ModPoly)>> {
    let (mut older, mut newer) = ((nodes, ModPoly::default()), (interpolant, ModPoly::one()));
    while older.0.degree() > 0 {
        budget::poll()?;
        if older.0.degree() > newer.0.degree() + 1 {
            return Ok(Some((newer.0.degree(), newer.1.monic(field))));
        } else if newer.0.is_zero() {
            break;
        }
        let (quotient, rest) = older.0.div_rem(&newer.0, field);
        let cofactor = older.1.sub(&quotient.mul(&newer.1, field), field);
        older = std::mem::replace(&mut newer, (rest, cofactor));
    }
    Ok(None)
}
