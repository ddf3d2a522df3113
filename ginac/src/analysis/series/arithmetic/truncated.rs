//! Arithmetic on series that know how far they are right.
//!
//! An operation takes the `order` that is wanted, and gives less only if its operands do not
//! determine that much. Coefficients are constants here, even if they hold logarithms.

use super::coefficient::{cancelled, times};
use super::domain::Sparse;
use super::recurrence::Recurrence;
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::sort::sort_by_key;
use crate::{Error, Limit, Result};

/// The order of a series without remainder. Two of them add without overflow.
pub(in crate::analysis::series) const EXACT: i64 = 1 << 61;

/// No exponent is larger in magnitude, so that a sum of many stays far from [`EXACT`].
pub(in crate::analysis::series) const FAR: i64 = 1 << 36;

/// The sum of `coefficient * t^exponent` over the terms, and a remainder `O(t^order)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::analysis::series) struct Truncated {
    /// Exponents ascend and are below the order. No coefficient is the number zero.
    pub terms: Vec<(i64, Ex)>,
    pub order: i64,
}

impl Truncated {
    /// Takes ascending `terms`, and drops those that are zero or not below `order`.
    pub fn new(mut terms: Vec<(i64, Ex)>, order: i64) -> Self {
        terms.retain(|(k, c)| *k < order && !c.is_zero());
        Self { terms, order: if order > EXACT / 2 { EXACT } else { order } }
    }

    fn from_coefficients(low: i64, coefficients: Vec<Ex>, order: i64) -> Self {
        Self::new((low..).zip(coefficients).gather(), order)
    }

    pub fn constant(value: Ex) -> Self {
        Self::new(vec![(0, value)], EXACT)
    }

    pub fn remainder(order: i64) -> Self {
        Self::new(vec![], order)
    }

    pub fn is_exact(&self) -> bool {
        self.order == EXACT
    }

    /// An exponent below which there is no term, known or unknown.
    pub fn low(&self) -> i64 {
        self.terms.first().map_or(self.order, |(k, _)| *k)
    }

    fn top(&self) -> i64 {
        self.terms.last().map_or(-EXACT, |(k, _)| *k)
    }

    pub fn coefficient(&self, exponent: i64) -> Ex {
        let place = self.terms.binary_search_by_key(&exponent, |(k, _)| *k);
        place.map_or(Ex::ZERO, |place| self.terms[place].1.clone())
    }

    /// Forgets what is at `order` and beyond. A polynomial that loses nothing stays exact.
    pub fn cut(&self, order: i64) -> Self {
        let is_whole = self.is_exact() && self.top() < order;
        let order = if is_whole { EXACT } else { order.min(self.order) };
        Self::new(self.terms[..self.count_below(order)].to_vec(), order)
    }

    fn count_below(&self, exponent: i64) -> usize {
        self.terms.partition_point(|(k, _)| *k < exponent)
    }

    /// The terms from `t^exponent` on.
    pub fn starting_at(&self, exponent: i64) -> Self {
        Self::new(self.terms[self.count_below(exponent)..].to_vec(), self.order)
    }

    /// The terms with a positive exponent.
    pub fn tail(&self) -> Self {
        self.starting_at(1)
    }

    pub fn shifted(mut self, by: i64) -> Self {
        self.terms.iter_mut().for_each(|(k, _)| *k += by);
        Self::new(self.terms, self.order + by)
    }

    pub fn map(&self, mut function: impl FnMut(i64, &Ex) -> Result<Ex>) -> Result<Self> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for (k, c) in &self.terms {
            terms.push((*k, function(*k, c)?));
        }
        Ok(Self::new(terms, self.order))
    }

    pub fn scaled(&self, factor: &Ex) -> Result<Self> {
        if *factor == Ex::ONE { Ok(self.clone()) } else { self.map(|_, c| times(factor, c)) }
    }

    /// Drops the first terms with exponents below `end`, as long as they are proved to be zero.
    pub fn stripped(&self, end: i64) -> Result<Self> {
        let mut zeros = 0;
        while zeros < self.count_below(end) && self.terms[zeros].1.is_proved_zero()? {
            zeros += 1;
        }
        Ok(Self::new(self.terms[zeros..].to_vec(), self.order))
    }

    /// The form in which a result is handed out.
    pub fn simplified(&self) -> Result<Self> {
        self.map(|_, c| cancelled(c))?.stripped(EXACT)
    }

    pub fn sum(summands: Vec<Self>) -> Self {
        let (mut terms, mut order) = (Vec::new(), EXACT);
        for mut summand in summands {
            order = order.min(summand.order);
            terms.append(&mut summand.terms);
        }
        sort_by_key(&mut terms, |term| term.0);
        let total = |column: &[(i64, Ex)]| match column {
            [only] => only.clone(),
            _ => (column[0].0, column.iter().map(|term| &term.1).sum()),
        };
        Self::new(terms.chunk_by(|a, b| a.0 == b.0).map(total).gather(), order)
    }

    /// The terms from `t^from` on, indexed from `t^origin`, as far as `count` indices go.
    fn entries(&self, origin: i64, from: i64, count: i64) -> Sparse<Ex> {
        let within = self.terms.iter().filter(|(k, _)| *k >= from && k - origin < count);
        within.map(|(k, c)| ((k - origin) as usize, c.clone())).gather()
    }

    pub fn mul(&self, other: &Self, order: i64) -> Result<Self> {
        let known = Self::remainder((self.order + other.low()).min(other.order + self.low()));
        let (low, top) = (self.low() + other.low(), self.top() + other.top());
        if self.terms.is_empty() || other.terms.is_empty() {
            return Ok(known);
        }
        if low >= order {
            return Ok(Self::remainder(low));
        }
        let order = if known.is_exact() && top < order { EXACT } else { order.min(known.order) };
        let count = order.min(top + 1) - low;
        let [mut a, mut b] = [self, other].map(|s| s.entries(s.low(), s.low(), count));
        if (a.len() * b.len()) as i64 <= count {
            let row = |(i, left): &(usize, Ex)| {
                let right = b.iter().take_while(|(j, _)| ((i + j) as i64) < count);
                let terms = right.map(|(j, c)| Ok((low + (i + j) as i64, times(left, c)?)));
                Ok(Self::new(terms.gather::<Result<Vec<_>>>()?, order))
            };
            return Ok(Self::sum(a.iter().map(row).gather::<Result<Vec<_>>>()?));
        }
        if a.len() > b.len() && other.noncommuting() == 0 {
            std::mem::swap(&mut a, &mut b);
        }
        Ok(Self::from_coefficients(low, Recurrence::Product.solve(&a, &b, count)?, order))
    }

    /// The number of coefficients that do not commute.
    pub fn noncommuting(&self) -> usize {
        self.terms.iter().filter(|(_, c)| !c.commutes()).count()
    }

    /// Fails unless the series commutes with its derivative, which the recurrences rely on.
    fn check_commutes(&self) -> Result<()> {
        if self.noncommuting() <= 1 {
            return Ok(());
        }
        Err(Error::invalid_argument("a function of a series needs coefficients that commute"))
    }

    /// The first coefficient, which must not vanish, and the series divided by its first term.
    pub fn split_leading(&self) -> Result<(Ex, Self)> {
        let (low, first) = self.terms.first().ok_or(Error::DivisionByZero)?;
        let first = cancelled(first)?;
        let inverse = first.power(&Number::MINUS_ONE)?;
        let unit = self.map(|k, c| if k == *low { Ok(Ex::ONE) } else { times(&inverse, c) })?;
        Ok((first, unit.shifted(-low)))
    }

    /// The quotient by a `unit`, which is a series that starts with 1.
    pub fn div(&self, unit: &Self, order: i64) -> Result<Self> {
        unit.check_commutes()?;
        let low = self.low();
        if unit.terms.len() == 1 || self.terms.is_empty() || low >= order {
            return self.mul(&Self::new(vec![(0, Ex::ONE)], unit.tail().low()), order);
        }
        let order = order.min(self.order).min(low + unit.order);
        let (a, b) = (self.entries(low, low, order - low), unit.entries(0, 1, order - low));
        Ok(Self::from_coefficients(low, Recurrence::Quotient.solve(&a, &b, order - low)?, order))
    }

    /// `t` times the derivative by `t`.
    fn weighted(&self) -> Result<Self> {
        self.map(|k, c| c.scale(&k.into()))
    }

    /// The order to which a function of this series is worked out. The first term that varies is
    /// the earliest that the function can have, so up to there it costs nothing.
    fn function_order(&self, wanted: i64) -> Result<(i64, i64)> {
        self.check_commutes()?;
        let free = self.tail().low();
        Ok(if wanted <= free || free == self.order {
            (free, 1)
        } else {
            (wanted.min(self.order), wanted.min(self.order))
        })
    }

    /// The power of a series that starts with 1, by J. C. P. Miller's recurrence.
    pub fn unit_power(&self, exponent: &Ex, order: i64) -> Result<Self> {
        if *exponent == Ex::ONE {
            return Ok(self.cut(order));
        } else if *exponent == Ex::from(2) {
            // One convolution, where the recurrence takes two.
            return self.mul(self, order);
        }
        let (mut order, mut count) = self.function_order(order)?;
        let natural = exponent.as_number().and_then(Number::to_i64).filter(|n| *n > 0);
        if let Some(degree) = natural.and_then(|n| n.checked_mul(self.top()))
            && self.is_exact()
            && degree < count
        {
            (order, count) = (EXACT, degree + 1);
        }
        let a = self.cut(count).weighted()?.scaled(&exponent.try_add(1)?)?.entries(0, 1, count);
        let b = self.entries(0, 1, count);
        Ok(Self::from_coefficients(0, Recurrence::FirstOrder.solve(&a, &b, count)?, order))
    }

    /// The logarithm of a series that starts with 1.
    pub fn unit_log(&self, order: i64) -> Result<Self> {
        self.weighted()?.div(self, order)?.map(|k, c| c.scale(&Number::ratio(1, k)?))
    }

    /// The exponential of the terms with a positive exponent.
    pub fn exp(&self, order: i64) -> Result<Self> {
        self.solve(Recurrence::FirstOrder, &Sparse::new(), order)
    }

    /// `y(u)`, where `u` is the terms with a positive exponent, `y'' = sign*y`, and `start` holds
    /// `y(0)` and `y'(0)`.
    pub fn oscillation(&self, sign: i64, start: [Ex; 2], order: i64) -> Result<Self> {
        self.solve(Recurrence::SecondOrder { sign }, &(0..).zip(start).gather(), order)
    }

    fn solve(&self, recurrence: Recurrence, b: &Sparse<Ex>, order: i64) -> Result<Self> {
        let (order, count) = self.function_order(order)?;
        let a = self.cut(count).weighted()?.entries(0, 1, count);
        Ok(Self::from_coefficients(0, recurrence.solve(&a, b, count)?, order))
    }

    /// The sum of `coefficient(k) * u^k`, where `u` is the terms with a positive exponent.
    pub fn compose(
        &self,
        order: i64,
        mut coefficient: impl FnMut(u32) -> Result<Self>,
    ) -> Result<Self> {
        let (order, _) = self.function_order(order)?;
        let (u, mut power) = (self.tail(), Self::constant(Ex::ONE));
        Limit::SeriesOrder.check((order / u.low().max(1) / 2).unsigned_abs())?;
        let mut summands = vec![Self::remainder(order)];
        for k in 0.. {
            summands.push(coefficient(k)?.mul(&power, order)?);
            power = power.mul(&u, order)?;
            if power.low() >= order {
                break;
            }
        }
        Ok(Self::sum(summands))
    }
}
