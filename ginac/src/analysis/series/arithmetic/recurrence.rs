//! The coefficients `g[0], g[1], ..` of a result, each by a convolution with those before it.
//!
//! A function that solves a linear differential equation gives such a recurrence when coefficients
//! are compared: `g = exp(u)` has `g' = u'*g`, and `g = u^p` has `u*g' = p*u'*g`.
//!
//! **Cost.** For `n` coefficients from inputs with `m` terms, `O(m*n)` products.
//!
//! **Reference.** D. E. Knuth, The Art of Computer Programming 2, section 4.7.

use super::domain::{Domain, Sparse, Trees};
use super::floats::Floats;
use super::rationals::Rationals;
use crate::algebra::ring::{Atoms, FloatAtoms};
use crate::budget::{stoppable, tick};
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::{Error, Limit, Result};

/// From this many coefficients on, polynomials with floats earn the way into the kernel and back.
const MANY_COEFFICIENTS: usize = 10;

/// The most bits of fixed point that they may need there.
const WIDEST_FLOATS: u64 = 2048;

/// How `g` follows from two sequences `a` and `b`. `(a*g)[n]` is the sum of `a[k]*g[n - k]`.
#[derive(Clone, Copy)]
pub(super) enum Recurrence {
    /// `g = a*b`.
    Product,
    /// `g[n] = a[n] - (b*g)[n]`, where `b[0]` is absent.
    Quotient,
    /// `g[n] = (a*g)[n]/n - (b*g)[n]` from `g[0] = 1`, where `a[0]` and `b[0]` are absent.
    FirstOrder,
    /// `g[n] = (a*h)[n]/n` and `h[n] = sign*(a*g)[n]/n`, from `g[0] = b[0]` and `h[0] = b[1]`.
    SecondOrder { sign: i64 },
}

impl Recurrence {
    /// The first `count` coefficients.
    pub fn solve(self, a: &Sparse<Ex>, b: &Sparse<Ex>, count: i64) -> Result<Vec<Ex>> {
        // Room for the poles beside the highest order.
        Limit::SeriesOrder.check(count.unsigned_abs() / 2)?;
        let count = count as usize;
        let inputs = || a.iter().chain(b).map(|(_, coefficient)| coefficient);
        if inputs().all(|c| c.as_number().is_some_and(Number::is_rational)) {
            return self.run(&Rationals::default(), a, b, count);
        }
        if inputs().all(|c| c.as_number().is_some()) {
            let parts = inputs().filter_map(Ex::as_number).flat_map(|c| <[_; 2]>::from(c.parts()));
            return match parts.filter_map(Number::digits).max() {
                Some(digits) => self.run(&Floats(digits), a, b, count),
                None => self.run(&Trees, a, b, count),
            };
        }
        let mut atoms = Atoms::with_room_for(Atoms::MOST);
        if inputs().all(|c| atoms.admit(c)) {
            match self.run(&atoms.into_ring(), a, b, count) {
                Err(Error::Limit(Limit::Degree)) => {}
                result => return result,
            }
        }
        let mut atoms = FloatAtoms::new();
        if count >= MANY_COEFFICIENTS
            && inputs().all(|c| atoms.admit(c).is_some_and(|bits| bits <= WIDEST_FLOATS))
            && let Some(ring) = atoms.into_ring()
        {
            match self.run(&ring, a, b, count) {
                Err(Error::Limit(Limit::Degree)) => {}
                result => return result,
            }
        }
        self.run(&Trees, a, b, count)
    }

    fn run<D: Domain>(
        self,
        d: &D,
        a: &Sparse<Ex>,
        b: &Sparse<Ex>,
        count: usize,
    ) -> Result<Vec<Ex>> {
        let weights = |entries: &Sparse<Ex>| {
            let read = entries.iter().map(|(k, c)| Ok((*k, d.read(c)?)));
            read.gather::<Result<_>>().map(|entries| d.weights(entries))
        };
        let zero = d.read(&Ex::ZERO)?;
        let entry = |entries: &Sparse<Ex>, n| match entries.binary_search_by_key(&n, |e| e.0) {
            Ok(place) => d.read(&entries[place].1),
            Err(_) => Ok(zero.clone()),
        };
        let mean = |weights, row: &D::Row, sign: i64, n: usize| {
            d.scale(d.convolve(weights, row, n)?, &Number::ratio(sign, n)?)
        };
        let none = Sparse::new();
        let (left, right) = match self {
            Self::Product | Self::SecondOrder { .. } => (weights(a)?, weights(&none)?),
            Self::Quotient => (weights(&none)?, weights(b)?),
            Self::FirstOrder => (weights(a)?, weights(b)?),
        };
        let (mut g, mut h) = (D::Row::default(), D::Row::default());
        let mut used = 0;
        let step = |n| {
            tick()?;
            let value = match self {
                Self::Product => {
                    d.push(&mut h, &entry(b, n)?);
                    d.convolve(&left, &h, n)?
                }
                Self::Quotient => d.subtract(entry(a, n)?, d.convolve(&right, &g, n)?)?,
                Self::FirstOrder if n == 0 => d.read(&Ex::ONE)?,
                Self::FirstOrder => {
                    d.subtract(mean(&left, &g, 1, n)?, d.convolve(&right, &g, n)?)?
                }
                Self::SecondOrder { .. } if n == 0 => {
                    d.push(&mut h, &entry(b, 1)?);
                    entry(b, 0)?
                }
                Self::SecondOrder { sign } => {
                    d.push(&mut h, &d.reduce(mean(&left, &g, sign, n)?));
                    mean(&left, &h, 1, n)?
                }
            };
            let value = d.reduce(value);
            // Coefficients seldom shrink, so a hopeless order shows long before memory runs out.
            let size = d.bits(&value);
            Limit::ExpansionBits
                .check(size.saturating_mul((count - n) as u64).saturating_add(used))?;
            used += size;
            if !matches!(self, Self::Product) {
                d.push(&mut g, &value);
            }
            d.write(value)
        };
        stoppable(|| (0..count).map(step).gather())
    }
}
