//! Roots of numbers: taking out perfect powers, and denesting.
//!
//! **Reference.** A. Borodin, R. Fagin, J. Hopcroft and M. Tompa, "Decreasing the nesting depth of
//! expressions involving square roots", J. Symbolic Comput. 1, 1985.

use std::sync::LazyLock;

use super::skeleton::{Skeleton, product_of};
use super::{Simplifier, attempt};
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::{Integer, Number, primes_up_to};
use crate::kernel::poly::Poly;
use crate::{Result, try_expr};

static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_up_to(1 << 12).gather());

/// Writes a positive rational as powers of small primes and of what then remains above and below,
/// which is no square or cube.
pub(super) fn prime_powers(number: &Number) -> Vec<(Ex, Number)> {
    /// A longer number is taken as it is.
    const MOST_BITS: u64 = 1 << 12;
    let mut powers = Vec::new();
    for (side, mut sign) in [(number.numer(), 1), (number.denom(), -1)] {
        let mut rest = side.to_integer().unwrap_or(Integer::ONE);
        for &prime in SMALL_PRIMES.iter().take_while(|_| side.exact_bits() <= MOST_BITS) {
            if rest < Integer::from(prime * prime) {
                break;
            }
            let mut count = 0;
            while rest.rem_u64(prime) == 0 {
                (rest, count) = (rest.div_exact(&prime.into()), count + 1);
            }
            powers.extend((count > 0).then(|| (prime.into(), Number::from(sign * count))));
        }
        let mut rest = Number::from(rest);
        for degree in [2, 3] {
            while let Some(root) = rest.exact_root(&degree.into()).filter(|root| !root.is_one()) {
                (rest, sign) = (root, sign * degree);
            }
        }
        powers.extend((!rest.is_one()).then(|| (rest.into(), sign.into())));
    }
    powers
}

/// Tells whether a whole number can be taken out of this root, as from `sqrt(8)`.
pub(super) fn hides_perfect_power(radicand: &Number, exponent: &Number) -> bool {
    let is_whole = |power: &(Ex, Number)| power.1.abs().cmp_value(&exponent.denom()).is_ge();
    radicand.is_rational()
        && exponent.is_rational()
        && prime_powers(&radicand.abs()).iter().any(is_whole)
}

/// Tells whether a term of `sum` has a root as a factor.
pub(super) fn has_root(sum: &Ex) -> bool {
    sum.terms().flat_map(|term| term.0.factors()).any(|(_, exponent)| !exponent.is_integer())
}

/// Returns a rational power of a rational number as a product of roots of primes, and of -1.
pub(crate) fn root_of_rational(radicand: &Number, exponent: &Number) -> Result<Ex> {
    let mut powers = prime_powers(&radicand.abs());
    powers.iter_mut().for_each(|power| power.1 *= exponent);
    powers.extend(radicand.is_negative().then(|| (Ex::from(-1), exponent.clone())));
    product_of(&Number::ONE, &powers)
}

#[rustfmt::skip::macros(try_expr)]
impl Simplifier {
    /// Returns the square or cube root of a sum of square roots of numbers without nested roots, if
    /// one of two classical formulas gives it so.
    pub(super) fn denested(&mut self, radicand: &Ex, degree: i64) -> Result<Option<Ex>> {
        let is_flat = |ex: &Ex| {
            Skeleton::Shallow
                .atoms(ex)
                .iter()
                .all(|atom| atom.base.as_number().is_some_and(Number::is_rational))
        };
        if radicand.symbol_bits() != 0 || radicand.term_count() > 8 || !is_flat(radicand) {
            return Ok(None);
        }
        let radicand = self.opened_and_expanded(radicand)?;
        let last = Skeleton::Shallow.atoms(&radicand).pop();
        if radicand
            .terms()
            .any(|term| !term.1.is_exact() || term.0.factors().any(|f| *f.1 != Number::HALF))
        {
            return Ok(None);
        }
        // The radicand is `a + b`, where `b` has the terms with one chosen root, or else with `I`.
        let mut b = SumBuilder::new();
        for (monomial, coefficient) in radicand.terms() {
            match &last {
                Some(root) if !monomial.factors().any(|factor| *factor.0 == root.base) => {}
                Some(_) => b.add_term(monomial.clone(), coefficient.clone()),
                None => b.add_term(Ex::ONE, coefficient.imag_part() * Number::i()),
            }
        }
        let b = b.finish();
        let a = radicand.try_sub(&b)?;
        let norm = try_expr!(a^2 - b^2)?.expand()?;
        let parts = match degree {
            _ if a.is_zero() && last.is_some() || b.is_zero() => None,
            2 => self.square_root_parts(&a, &norm)?,
            3 => cube_root_parts(&a, &norm)?,
            _ => None,
        };
        let Some([u, v]) = parts else { return Ok(None) };
        // Both signs of both parts give roots of the radicand or of its conjugate.
        let principal = radicand.power(&Number::ratio(1, degree)?)?;
        for candidate in
            [try_expr!(u + v)?, try_expr!(u - v)?, try_expr!(v - u)?, try_expr!(-u - v)?]
        {
            let ratio =
                attempt(candidate.over(&principal).and_then(|ratio| ratio.to_complex_f64()))?;
            if ratio.is_some_and(|ratio| (ratio - 1.0).norm() < 0.1)
                && self.opened_and_expanded(&try_expr!(candidate^degree - radicand)?)?.is_zero()
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn opened_and_expanded(&mut self, ex: &Ex) -> Result<Ex> {
        self.opened(&ex.expand()?)?.expand()
    }

    /// The square root of a number or of a sum of roots, if it has no nested root.
    fn flat_square_root(&mut self, ex: &Ex) -> Result<Option<Ex>> {
        match ex.as_number() {
            Some(number) if number.is_zero() => Ok(Some(Ex::ZERO)),
            Some(number) if number.is_rational() => {
                root_of_rational(number, &Number::HALF).map(Some)
            }
            _ => self.denested(ex, 2),
        }
    }

    /// `sqrt(a + b)` is `sqrt((a + d)/2) ± sqrt((a - d)/2)`, where `d^2` is the norm `a^2 - b^2`.
    fn square_root_parts(&mut self, a: &Ex, norm: &Ex) -> Result<Option<[Ex; 2]>> {
        let roots_of =
            |ex: &Ex| Vec::from_iter(Skeleton::Shallow.atoms(ex).into_iter().map(|atom| atom.base));
        let Some(d) = self.flat_square_root(norm)? else { return Ok(None) };
        // Each step must lose a root or `I`, so that the recursion ends.
        let is_complex = |ex: &Ex| ex.terms().any(|term| !term.1.is_real());
        let known = [roots_of(a), roots_of(norm)].concat();
        if !roots_of(&d).iter().all(|root| known.contains(root))
            || is_complex(&d) && !is_complex(norm)
        {
            return Ok(None);
        }
        let Some(u) = self.flat_square_root(&try_expr!((a + d)/2)?)? else { return Ok(None) };
        Ok(self.flat_square_root(&try_expr!((a - d)/2)?)?.map(|v| [u, v]))
    }
}

/// `(u + v)^3` is `a + b` if `n = u^2 - v^2` is the cube root of the norm and `4u^3 - 3nu = a`.
fn cube_root_parts(a: &Ex, norm: &Ex) -> Result<Option<[Ex; 2]>> {
    let rational = |ex: &Ex| ex.as_number().filter(|number| number.is_rational()).cloned();
    let Some((a, norm)) = rational(a).zip(rational(norm)) else { return Ok(None) };
    let Some(n) = norm.abs().exact_root(&3.into()).map(|n| n * Number::from(norm.csgn())) else {
        return Ok(None);
    };
    let scale = a.denom() * n.denom();
    let cubic = [-a, &n * Number::from(-3), Number::ZERO, 4.into()];
    let cubic = Poly::from_dense(&cubic.map(|c| (c * &scale).to_integer().unwrap_or_default()));
    let Some((linear, _)) = cubic.factor()?.factors.into_iter().find(|f| f.0.degree(0) == 1) else {
        return Ok(None);
    };
    let linear = linear.to_dense(0)?;
    let u = -Number::from_quotient(&linear[0], &linear[1]);
    let square = &u * &u - n;
    (!square.is_zero())
        .then(|| Ok([u.into(), root_of_rational(&square, &Number::HALF)?]))
        .transpose()
}
