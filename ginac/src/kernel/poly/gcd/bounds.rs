//! Upper bounds on the degrees of a gcd.
//!
//! If the image of one input in a variable keeps its degree, so does that of the gcd, which divides
//! the gcd of the images. The bound is therefore certain; it is exact unless the prime or the point
//! is unlucky, or the degrees are too high for images to be taken.

use super::Sampler;
use crate::Limit;
use crate::compact::Gather;
use crate::kernel::poly::images::{TermValues, prefers_powering, random_point};
use crate::kernel::poly::packed::Poly;

/// Up to this degree, dense univariate arithmetic is quick whatever the number of terms.
pub(super) const MODEST_DEGREE: u64 = 4096;

/// Tells whether Euclid's algorithm on dense polynomials of these degrees is within the limit.
pub(super) fn is_dense_feasible(a: u64, b: u64) -> bool {
    /// Beside a low degree, the other is bounded by memory and not by time.
    const MAX_RATIO: u64 = 64;
    let limit = Limit::DenseDegree.value();
    a.saturating_mul(b) <= limit * limit && a.max(b) <= MAX_RATIO * limit
}

/// Returns a bound for each variable; all occur in both `inputs`, whose `degrees` are given.
/// Images in the `main` variable are taken whatever they cost.
pub(super) fn gcd_degrees(
    inputs: [&Poly; 2],
    degrees: &[Vec<u64>; 2],
    main: Option<usize>,
    sampler: &mut Sampler<'_>,
) -> Vec<u64> {
    let mut bounds = Vec::new();
    for field in &mut sampler.primes {
        let point = random_point(inputs[0].variables(), field, &mut sampler.random);
        let values = inputs.map(|poly| TermValues::new(poly, &point, field));
        let bound = |variable: usize| {
            let side = usize::from(degrees[1][variable] < degrees[0][variable]);
            let (low, high) = (degrees[side][variable], degrees[1 - side][variable]);
            let terms = inputs[0].len() + inputs[1].len();
            let powering = prefers_powering(inputs[1 - side].len(), high, low);
            if !powering && main != Some(variable) && !is_worth_imaging(low, high, terms) {
                return Some(low);
            }
            let modulus = values[side].image(variable, low);
            (modulus.degree() as u64 == low).then(|| {
                let other = match powering {
                    true => values[1 - side].image_modulo(variable, &modulus).0,
                    false => values[1 - side].image(variable, high),
                };
                other.gcd(&modulus, field).degree() as u64
            })
        };
        if let Some(all) = (0..point.len()).map(bound).gather() {
            bounds = all;
            break;
        }
    }
    bounds
}

/// Very sparse inputs of high degree are better served by other variables or by [`super::euclid`].
pub(super) fn is_worth_imaging(a: u64, b: u64, terms: usize) -> bool {
    let reach = MODEST_DEGREE.max(16 * terms as u64);
    is_dense_feasible(a, b) && a * b <= reach.saturating_mul(reach)
}
