//! The first terms of the series of the zeta function, and of its derivatives.
//!
//! `k^-s` is multiplicative, so only a prime needs an exponential, and any other `k` one product.
//! Each `k` is reached from its largest prime factor, through the others in descending order; those
//! are below the square root of the end, and only they are stored.

use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, primes_up_to};
use crate::kernel::special::accuracy::{ImaginaryShare, afford, elementary_cost, loop_bits};

struct Term {
    k: u64,
    log: Float,
    /// `k^-s`.
    power: Complex,
}

/// For each `j`, the sum of `k^-s log(k)^j` and the exponent of its largest term.
struct Sums {
    end: u64,
    sums: Vec<(Complex, i64)>,
}

impl Sums {
    /// Adds `term` and its multiples by products of `primes`.
    fn add_multiples(&mut self, term: &Term, primes: &[Term]) {
        let mut summand = term.power.clone();
        for (j, (sum, largest)) in self.sums.iter_mut().enumerate() {
            if j > 0 {
                summand *= &term.log;
            }
            *largest = summand.exponent().max(*largest);
            *sum += &summand;
        }
        for (index, prime) in primes.iter().enumerate() {
            let k = term.k * prime.k;
            if k >= self.end {
                break;
            }
            let multiple =
                Term { k, log: &term.log + &prime.log, power: &term.power * &prime.power };
            self.add_multiples(&multiple, &primes[..=index]);
        }
    }
}

/// Fails if the sums cost too much.
pub(super) fn check_cost(end: f64, order: usize, bits: u32) -> Result<()> {
    let primes = end / end.ln();
    let products = end * (8.0 + 4.0 * order as f64) + 3.0 * primes * elementary_cost(bits);
    // An infinite end gives no number.
    afford(products.min(f64::MAX), bits)
}

/// Returns the coefficients up to `e^order` of the sum of `k^-(s + e)` over `2 <= k < end`.
///
/// The precision `bits` applies to the exponents `s log k`.
pub(super) fn power_sums(s: &Complex, end: u64, order: usize, bits: u32) -> Result<Vec<Ball>> {
    let work = loop_bits(bits, end + order as u64);
    let minus_s = -s.round(work);
    let mut sums = Sums { end, sums: vec![(Float::ZERO.into(), i64::MIN); order + 1] };
    let mut small_primes = Vec::new();
    for k in primes_up_to(end - 1) {
        let log = Float::from(k as i64).log(work);
        let power = (&minus_s * &log).exp(work)?;
        if k * k < end {
            small_primes.push(Term { k, log: log.clone(), power: power.clone() });
        }
        sums.add_multiples(&Term { k, log, power }, &small_primes);
    }

    let (share, lost) = (ImaginaryShare::at(s, -2), s.exponent().max(0));
    let mut divisor = Float::from(1).round(work);
    let coefficients = sums.sums.iter().zip(1..).map(|((sum, largest), next)| {
        let scale = largest - divisor.exponent() + lost;
        let coefficient = Ball::from_terms(&(sum / &divisor), scale, share, bits);
        divisor *= -next;
        coefficient
    });
    Ok(coefficients.gather())
}
