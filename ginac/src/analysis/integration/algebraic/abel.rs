//! Abel's case: a polynomial over `y = sqrt(q)` whose integral is one logarithm.
//!
//! If the continued fraction of `y` is periodic, a convergent `a/b` makes `a^2 - q*b^2` constant,
//! and `log(a + b*y)` has the derivative `a'/(b*y)`.
//!
//! **Reference.** A. J. van der Poorten and X. C. Tran, "Quasi-elliptic integrals and periodic
//! continued fractions", Monatsh. Math. 131, 2000.

use super::curve::Curve;
use crate::analysis::integration::rational::poles::Quotient;
use crate::analysis::integration::search::Found;
use crate::analysis::integration::tools::constants::root;
use crate::analysis::integration::tools::dense::Dense;
use crate::{Ex, Info, try_expr};

/// Over the rationals, a point of an elliptic curve has at most this finite order (Mazur).
const LONGEST_PERIOD: usize = 12;

#[rustfmt::skip::macros(try_expr)]
pub fn logarithm(r: &Quotient, curve: &Curve) -> Found {
    let (x, y, radicand) = (curve.x, &curve.y, curve.radicand()?);
    let half = radicand.degree() / 2;
    let is_numeric = radicand.terms().all(|term| term.1.info(Info::Rational));
    let fits = curve.n == 2 && radicand.degree() % 2 == 0 && r.numer.degree() + 1 == half;
    if !fits || !is_numeric || !r.poles.is_empty() {
        return Ok(None);
    }
    let (q, mut whole) = (radicand.monic()?, Dense::monomial(half));
    for _ in 0..half {
        whole = whole.add(&q.quo(&whole)?)?.scale(&Ex::ONE.try_div(2)?)?;
    }
    // The complete quotient is `(shift + sqrt(q))/divisor`.
    let (mut shift, mut divisor) = (Dense::default(), Dense::one());
    let (mut a, mut b) = ([Dense::default(), Dense::one()], [Dense::one(), Dense::default()]);
    for _ in 0..LONGEST_PERIOD {
        let digit = shift.add(&whole)?.quo(&divisor)?;
        a = [a[1].clone(), digit.mul(&a[1])?.add(&a[0])?];
        b = [b[1].clone(), digit.mul(&b[1])?.add(&b[0])?];
        shift = digit.mul(&divisor)?.sub(&shift)?;
        divisor = q.sub(&shift.mul(&shift)?)?.quo(&divisor)?;
        if divisor.degree() == 0 {
            let (ratio, rest) = r.numer.div_rem(&a[1].derivative()?.quo(&b[1])?)?;
            let (ratio, scale) = (ratio.leading(), root(&radicand.leading(), 2)?);
            let unit = Ex::ONE.over(&b[1].leading())?;
            let (a, b) = (a[1].scale(&unit)?.to_ex(x)?, b[1].scale(&unit)?.to_ex(x)?);
            return rest.is_zero().then(|| try_expr!(ratio*log(scale*a + b*y)/scale)).transpose();
        }
    }
    Ok(None)
}
