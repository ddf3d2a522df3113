//! From sums and multiples of angles to products.
//!
//! Every angle is split into whole multiples of base angles, one for each monomial that occurs in
//! an angle. What remains between the sine and the cosine of a base angle is Pythagoras' theorem;
//! removing the square of one of them gives a normal form, in which an identity is zero.
//!
//! **Cost.** That of expanding: a multiple `n` gives `n/2` terms, and a sum of `k` angles `2^(k-1)`.

use super::trig::{self, Family, Ratio, Rewrite, as_trig};
use crate::compact::{Gather, Map, Set};
use crate::expr::{Constant, Ex, Flow, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::sort::sort;
use crate::{Error, Limit, Result, try_expr};

/// For each monomial, the rational number of which all its coefficients in angles are multiples.
struct Expansion(Map<(Family, Ex), Number>);

/// The cosine and the sine of one angle.
type Pair = (Ex, Ex);

impl Expansion {
    fn of(ex: &Ex) -> Result<Self> {
        let mut angles = Vec::new();
        ex.search(|part| {
            angles.extend(as_trig(part));
            Flow::Descend
        });
        let mut units = Map::<_, Number>::default();
        for (family, _, angle) in angles {
            for (monomial, coefficient) in angle.expand()?.terms().filter(|(_, c)| c.is_rational())
            {
                let unit = units.entry((family, monomial.clone())).or_default();
                *unit = unit.rational_gcd(coefficient);
            }
        }
        Ok(Self(units))
    }

    /// Writes a term of an angle as a base angle and an integer.
    fn split(&self, family: Family, monomial: &Ex, coefficient: &Number) -> Result<(Ex, Number)> {
        if !coefficient.is_rational() || *monomial == Constant::PI.into() {
            let sign = Number::from(coefficient.csgn());
            return Ok((monomial.scale(&(coefficient * &sign))?, sign));
        }
        // `sin(2*x)` goes down to `sin(x)`, but `sin(1000)` only as far as other numbers ask.
        let start = if monomial.is_one() { Number::ZERO } else { Number::ONE };
        let known = self.0.get(&(family, monomial.clone()));
        let unit = known.into_iter().chain([coefficient]).fold(start, |a, b| a.rational_gcd(b));
        Ok((monomial.scale(&unit)?, coefficient.try_div(&unit)?))
    }
}

/// The pair of `n*angle`, by the binomial theorem for `(cosine + j*sine)^n`.
fn multiple(family: Family, angle: &Ex, n: &Number) -> Result<Pair> {
    let count = n.to_i64().map_or(u64::MAX, i64::unsigned_abs);
    Limit::ExpansionBits.check(count.saturating_mul(count))?;
    let (cosine, sine) = (family.call(Ratio::Cosine, angle)?, family.call(Ratio::Sine, angle)?);
    let mut sums = [SumBuilder::new(), SumBuilder::new()];
    let mut coefficient = Number::ONE;
    for k in 0..=count {
        let mut term = ProductBuilder::from(coefficient.clone());
        for (base, exponent) in [(&cosine, count - k), (&sine, k)] {
            if exponent > 0 {
                term.push_power(base, &exponent.into())?;
            }
        }
        term.add_to(&mut sums[usize::from(k % 2 == 1)])?;
        coefficient *= Number::ratio(count - k, k + 1)?;
        if k % 2 == 1 {
            coefficient *= family.unit_squared();
        }
    }
    let [even, odd] = sums.map(SumBuilder::finish);
    Ok((even, odd.scale(&n.csgn().into())?))
}

#[rustfmt::skip::macros(try_expr)]
impl Rewrite for Expansion {
    fn call(&self, family: Family, ratio: Ratio, angle: &Ex) -> Result<Ex> {
        let split = |(monomial, coefficient)| self.split(family, monomial, coefficient);
        let parts = angle.terms().map(split).gather::<Result<Vec<_>>>()?;
        if let [(base, n)] = parts.as_slice()
            && n.norm_sqr().is_one()
        {
            let value = family.call(ratio, base)?;
            return if ratio == Ratio::Cosine { Ok(value) } else { value.scale(n) };
        }
        Limit::Terms.check(1 << parts.len().min(63))?;
        let square = family.unit_squared();
        let (mut c, mut s) = (Ex::ONE, Ex::ZERO);
        for (base, n) in &parts {
            let (u, v) = multiple(family, base, n)?;
            (c, s) = (try_expr!(c*u + square*s*v)?.expand()?, try_expr!(s*u + c*v)?.expand()?);
        }
        match ratio {
            Ratio::Cosine => Ok(c),
            Ratio::Sine => Ok(s),
            Ratio::Tangent => s.over(&c),
        }
    }

    fn polynomial(&self, expanded: &Ex) -> Result<Ex> {
        shortened_by_pythagoras(expanded)
    }
}

/// Tries the normal form, then the other square for each angle, and keeps the shortest.
pub(super) fn shortened_by_pythagoras(expanded: &Ex) -> Result<Ex> {
    if expanded.term_count() <= 1 {
        return Ok(expanded.clone());
    }
    let mut angles = Set::default();
    for (monomial, _) in expanded.terms() {
        for (base, exponent) in monomial.factors() {
            if exponent.is_positive_integer() && !exponent.is_one() {
                angles.extend(as_trig(base).map(|(family, _, angle)| (family, angle)));
            }
        }
    }
    let mut angles = Vec::from_iter(angles);
    sort(&mut angles);
    let shorter = |a: Ex, b: Ex| if b.term_count() < a.term_count() { b } else { a };
    let mut best = expanded.clone();
    for &(family, angle) in &angles {
        best = without_squares(&best, family, Ratio::Sine, angle)?;
    }
    for &(family, angle) in &angles {
        match without_squares(&best, family, Ratio::Cosine, angle) {
            Err(Error::Limit(_)) => {}
            other => best = shorter(best, other?),
        }
    }
    Ok(shorter(expanded.clone(), best))
}

/// Writes the squares of the sine or the cosine of `angle` in terms of the other.
#[rustfmt::skip::macros(try_expr)]
fn without_squares(expanded: &Ex, family: Family, ratio: Ratio, angle: &Ex) -> Result<Ex> {
    let (c, s) = (family.call(Ratio::Cosine, angle)?, family.call(Ratio::Sine, angle)?);
    let sign = family.unit_squared();
    let (removed, square) = match ratio {
        Ratio::Sine => (&s, try_expr!(sign*(c^2 - 1))?),
        _ => (&c, try_expr!(1 + sign*s^2)?),
    };
    let (mut sum, mut bits) = (SumBuilder::new(), 0_u64);
    for (monomial, coefficient) in expanded.terms() {
        crate::budget::poll()?;
        let mut term = ProductBuilder::from(coefficient.clone());
        for (base, exponent) in monomial.factors() {
            if base == removed && exponent.is_positive_integer() {
                let (squares, odd) = exponent.iquo_rem(2)?;
                // A binomial to the power `n` has `n` coefficients of about `n` bits.
                let count = squares.to_i64().map_or(u64::MAX, i64::unsigned_abs);
                bits = bits.saturating_add(count.saturating_mul(count));
                Limit::ExpansionBits.check(bits)?;
                term.push_power(&square, &squares)?;
                term.push_power(base, &odd)?;
            } else {
                term.push_power(base, exponent)?;
            }
        }
        term.add_to(&mut sum)?;
    }
    sum.finish().expand()
}

impl Ex {
    /// Writes circular and hyperbolic functions of sums and multiples as polynomials in sines and
    /// cosines of single angles, and multiplies out.
    ///
    /// Multiples of one angle go down to their common measure, such as `x/2` for `x` and `3*x/2`.
    /// `sin(x)^2 + cos(x)^2 = 1` is applied where it saves terms, so a polynomial identity between
    /// the sines and cosines of such angles comes to zero.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if the result is too large, and
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if a denominator comes to zero.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(sin(x + y)).trig_expand()?, expr!(sin(x)*cos(y) + cos(x)*sin(y)));
    /// assert_eq!(expr!(cos(3*x) + 3*cos(x)).trig_expand()?, expr!(4*cos(x)^3));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn trig_expand(&self) -> Result<Ex> {
        trig::apply(&Expansion::of(self)?, self)
    }
}
