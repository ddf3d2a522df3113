//! The gcd of very sparse polynomials of high degree, by primitive pseudo-remainders.
//!
//! Remainders come from repeated squaring, so the cost depends on the logarithm of the degrees for
//! as long as the remainders stay short, as they do for binomials. In general they do not, and the
//! attempt ends when its allowance is spent.
//!
//! **Reference.** D. E. Knuth, *The Art of Computer Programming*, volume 2, section 4.6.1,
//! algorithm E.

use crate::Result;
use crate::budget::checkpoint;
use crate::kernel::poly::division::{Allowance, Divisor};
use crate::kernel::poly::packed::Poly;

/// About a second.
const MAX_COST: f64 = 1e9;

/// Returns the gcd up to sign, or an error if that takes longer than another method's cost.
pub(super) fn gcd(a: &Poly, b: &Poly, rival_cost: f64) -> Result<Poly> {
    let allowance = &mut Allowance::new(rival_cost.min(MAX_COST));
    let (left, right) = (a.degrees(), b.degrees());
    let variable = (0..left.len()).max_by_key(|&v| left[v].max(right[v])).unwrap_or(0);
    let (a, b) = if left[variable] >= right[variable] { (a, b) } else { (b, a) };
    let mut divisor = b.primitive_part_in(variable)?;
    let mut dividend = a.clone();
    loop {
        checkpoint();
        let (remainder, _) = Divisor::new(&divisor, variable)?.remainder(&dividend, allowance)?;
        if remainder.is_zero() {
            return divisor.mul(&a.content_in(variable)?.gcd(&b.content_in(variable)?)?);
        }
        allowance.spend(&remainder, &remainder)?;
        (dividend, divisor) = (divisor, remainder.primitive_part_in(variable)?);
    }
}
