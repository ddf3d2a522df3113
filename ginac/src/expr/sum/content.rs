//! Moving a number into a sum, and out of it.
//!
//! A number times a sum is distributed, so `2*(x + y)` is `2*x + 2*y`. For products to be
//! associative, a sum that becomes a factor must give that number back: of all its multiples, the
//! one *primitive* sum stands in the product.
//!
//! **Iterated models are the exception.** In `y + y*(1 - y)/100` both factors give up the
//! denominator of `y`, so its length doubles with each round. A deeply nested sum therefore keeps a
//! long content, and gives up only its sign, as a sum with floats does. An expanded sum never does.

use std::f64::consts::LOG10_2;

use super::node::{SumTree, Term};
use crate::Result;
use crate::expr::nodes::ex::{Ex, Repr, View};
use crate::expr::nodes::heap::small_vec;
use crate::kernel::number::Number;

/// A nested sum keeps a content of more bits than this, if it is taller than [`ORDINARY_HEIGHT`].
/// The product of three shorter ones still fits an `f32`.
const SHORT_CONTENT_BITS: u64 = 40;
/// Two rounds of an iterated model reach this height, and few formulas that are written by hand.
const ORDINARY_HEIGHT: u32 = 5;

impl SumTree {
    fn coefficients(&self) -> impl Iterator<Item = &Number> + Clone {
        self.terms.iter().map(|term| &term.coefficient).chain([&self.constant])
    }

    /// The commonest way to be primitive.
    fn is_monic_and_whole(&self) -> bool {
        self.terms[0].coefficient == Number::ONE && self.coefficients().all(Number::is_integer)
    }

    /// The number that this sum gives up as a factor.
    fn content(&self) -> Result<Number> {
        let content = self.full_content()?;
        let has_sum_as_factor =
            |term: &Term| term.monomial.factors().any(|(base, _)| base.is_sum());
        let stays = self.meta.height > ORDINARY_HEIGHT
            && content.longest_bits() > SHORT_CONTENT_BITS
            && self.terms.iter().any(has_sum_as_factor);
        Ok(if stays { self.terms[0].coefficient.csgn().into() } else { content })
    }

    /// The number to divide by, so that the coefficients become coprime (Gaussian) integers, the
    /// first with a positive real part and no negative imaginary one, or that times `I` where it
    /// [reads better](Self::reads_better_turned). Floats give up only a sign.
    fn full_content(&self) -> Result<Number> {
        let leading = &self.terms[0].coefficient;
        if self.coefficients().all(Number::is_rational) {
            let mut gcd = Number::ZERO;
            for coefficient in self.coefficients() {
                if !(gcd.is_one() && coefficient.is_integer()) {
                    gcd = gcd.rational_gcd(coefficient);
                }
            }
            return Ok(if leading.is_negative() { -gcd } else { gcd });
        }
        if !self.coefficients().all(Number::is_exact) {
            return Ok(leading.csgn().into());
        }
        let mut gcd = self.gaussian_content()?;
        loop {
            let reduced = leading.try_div(&gcd)?;
            if reduced.real_part().is_positive() && !reduced.imag_part().is_negative() {
                break;
            }
            gcd *= Number::i();
        }
        if self.reads_better_turned(&gcd)? { gcd.try_div(&Number::i()) } else { Ok(gcd) }
    }

    /// A greatest common divisor of the exact coefficients, as Gaussian rationals.
    fn gaussian_content(&self) -> Result<Number> {
        let parts = self.coefficients().flat_map(|c| <[&Number; 2]>::from(c.parts()));
        let rational = parts.fold(Number::ZERO, |gcd, part| gcd.rational_gcd(part));
        let integers =
            self.coefficients().map(|c| c.try_div(&rational)).collect::<Result<Vec<_>>>()?;
        // What is left divides every norm, and the gcd of those is nearly always 1.
        let mut gcd = Number::ZERO;
        for integer in &integers {
            gcd = gcd.rational_gcd(&integer.norm_sqr());
            if gcd == Number::ONE {
                return Ok(rational);
            }
        }
        integers.iter().try_fold(gcd, gaussian_gcd)?.try_mul(&rational)
    }

    /// Tells whether people would write this sum over `content` with a further factor `I`: if more
    /// coefficients are then real, or as many and it starts with a product. So `x + I`, `x + I*y`
    /// and `I*w*t + 1` stand in a product as they are.
    fn reads_better_turned(&self, content: &Number) -> Result<bool> {
        let mut excess_of_imaginary = 0;
        for coefficient in self.coefficients() {
            let reduced = coefficient.try_div(content)?;
            let (re, im) = reduced.parts();
            excess_of_imaginary += i64::from(re.is_zero()) - i64::from(im.is_zero());
        }
        let Term { monomial, coefficient } = &self.terms[0];
        let starts_with_product =
            monomial.factors().nth(1).is_some() && coefficient.try_div(content)?.is_real();
        Ok(excess_of_imaginary > 0 || excess_of_imaginary == 0 && starts_with_product)
    }

    fn scale(&self, factor: &Number) -> Result<Ex> {
        let (mut terms, negates) = (small_vec(self.terms.len()), *factor == Number::MINUS_ONE);
        for Term { monomial, coefficient } in &self.terms {
            let coefficient = if negates { -coefficient } else { coefficient.try_mul(factor)? };
            let mut term = Term { monomial: monomial.clone(), coefficient };
            if term.tidy() {
                terms.push(term);
            }
        }
        Ok(Ex::from_sorted_terms(terms, self.constant.try_mul(factor)?))
    }
}

/// Euclid's algorithm on Gaussian integers. Any quotient near the true one shortens the remainder,
/// so it is found in floats just long enough for it.
fn gaussian_gcd(mut b: Number, a: &Number) -> Result<Number> {
    const SPARE_DIGITS: u32 = 10;
    let round = |part: Number| (part + Number::HALF).floor();
    let mut a = a.clone();
    while !b.is_zero() {
        let digits = ((a.log2_abs() - b.log2_abs()) * LOG10_2) as u32 + SPARE_DIGITS;
        let quotient = a.to_float(digits).try_div(&b.to_float(digits))?;
        let quotient = Number::complex(round(quotient.real_part()), round(quotient.imag_part()));
        let remainder = a - quotient * &b;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

impl Ex {
    /// Returns `factor * self`.
    pub(crate) fn scale(&self, factor: &Number) -> Result<Ex> {
        if let Some(number) = self.as_number() {
            return Ok(number.try_mul(factor)?.into());
        }
        if factor.is_zero() {
            return Ok(factor.clone().into());
        }
        if *factor == Number::ONE {
            return Ok(self.clone());
        }
        if let Some(packed) = self.as_packed().filter(|_| factor.is_rational()) {
            return packed.scale(factor);
        }
        if self.is_unwritten()
            && factor.is_rational()
            && let Some((packed, addends)) = self.as_packed_plus_few()
        {
            return packed.scale(factor)?.plus(addends.scale(factor)?);
        }
        match self.view() {
            View::Sum(sum) => sum.scale(factor),
            View::Scaled(term, own) => Ok(Ex::from_term(term.clone(), own.try_mul(factor)?)),
            _ => Ok(Ex::from_term(self.clone(), factor.clone())),
        }
    }

    /// As [`Ex::scale`], without a clone of either where they become one term.
    #[inline]
    pub(in crate::expr) fn scaled_by(self, factor: Number) -> Result<Ex> {
        let is_term = !matches!(self.repr(), Repr::Number(_) | Repr::Sum(_) | Repr::Scaled(_));
        if is_term && !factor.is_zero() {
            Ok(Ex::from_term(self, factor))
        } else if factor == Number::ONE {
            Ok(self)
        } else {
            self.scale(&factor)
        }
    }

    /// Splits what is not zero into a rational number and a cofactor that all rational multiples
    /// share. A float gives up only its sign.
    pub(crate) fn split_multiple(&self) -> Result<(Number, Ex)> {
        let (content, _) = self.split_content()?;
        let size = if content.is_exact() {
            content.real_part().rational_gcd(&content.imag_part())
        } else {
            Number::ONE
        };
        let multiple = if content.csgn() < 0 { -size } else { size };
        let cofactor = self.scale(&multiple.inverse()?)?;
        Ok((multiple, cofactor))
    }

    /// Splits into a number and a primitive cofactor, which all exact multiples of `self` share.
    pub(crate) fn split_content(&self) -> Result<(Number, Ex)> {
        if let Some(parts) = self.as_packed().and_then(|packed| packed.split_content(self)) {
            return parts;
        }
        match self.view() {
            View::Number(number) => Ok((number.clone(), Ex::ONE)),
            View::Sum(sum) if sum.is_monic_and_whole() => Ok((Number::ONE, self.clone())),
            View::Sum(sum) => {
                let content = sum.content()?;
                let primitive = self.scale(&content.inverse()?)?;
                Ok((content, primitive))
            }
            _ => {
                let (monomial, coefficient) = self.split_coefficient();
                Ok((coefficient.clone(), monomial.clone()))
            }
        }
    }
}
