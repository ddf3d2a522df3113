//! From the limits that were given to two points with opposite signs.

use super::refine::Halving;
use super::{Reading, Sample, Search, not_real};
use crate::Error;
use crate::analysis::evalf::Outcome;
use crate::expr::Ex;
use crate::kernel::ball::{Ball, Real};

#[expect(
    clippy::large_enum_variant,
    reason = "one is made for each search, and a box would allocate"
)]
pub(super) enum Start {
    Root(Real),
    /// In ascending order.
    Between([Sample; 2]),
}

impl Search<'_> {
    /// The place of a limit, and what the function is at the limit itself.
    fn limit(&mut self, limit: &Ex) -> Outcome<(Real, Reading)> {
        let place = match limit.as_number() {
            Some(number) => Ball::of_number(number, self.bits),
            None => Ball::of_result(&limit.to_number(Ball::hook_digits(self.bits))?, self.bits),
        };
        if !place.is_real() {
            return Err(not_real(limit).into());
        }
        let x = place.re.centre();
        if let Ok(Reading::Signed(Sample { y, .. })) = self.read(&place.re, self.bits, self.bits) {
            return Ok((x.clone(), Reading::Signed(Sample { x, y })));
        }
        // Only exact arithmetic tells that `sin(x)` is zero at `Pi`, or that `tan(x)` has a pole.
        let exact = limit.as_number().map_or(Ok(limit.clone()), |n| n.to_exact().map(Ex::from))?;
        let value = self.function.subs(self.x, exact).and_then(|value| {
            let number = value.to_number(10)?;
            if number.is_real() { Ok(number) } else { Err(not_real(&value)) }
        });
        let reading = match value {
            Ok(y) if y.is_zero() => Reading::Zero,
            Ok(y) => Reading::Signed(Sample { x: x.clone(), y: Ball::of_result(&y, self.bits).re }),
            Err(error @ (Error::InvalidArgument { .. } | Error::NotNumeric { .. })) => {
                return Err(error.into());
            }
            Err(error) if error.is_interruption() => return Err(error.into()),
            Err(_) => Reading::Unclear,
        };
        Ok((x, reading))
    }

    pub(super) fn bracket(&mut self, limits: &[Ex; 2]) -> Outcome<Start> {
        let (mut known, mut unclear) = (Vec::new(), Vec::new());
        for limit in limits {
            match self.limit(limit)? {
                (x, Reading::Zero) => return Ok(Start::Root(x)),
                (_, Reading::Signed(sample)) => known.push(sample),
                (x, Reading::Unclear) => unclear.push(x),
            }
        }
        if let [a, b] = unclear.as_slice() {
            // Off the middle, where a symmetric function has its root.
            let inside = (a + (b - a) * 13 / 32).centre();
            match self.read_closely(&inside)? {
                Reading::Signed(sample) => known.push(sample),
                Reading::Zero => return Ok(Start::Root(inside)),
                Reading::Unclear => return Err(super::GAVE_UP.into()),
            }
        }
        if let [a, b] = known.as_slice()
            && a.y.sign() != b.y.sign()
        {
            return Ok(between(a.clone(), b.clone()));
        }
        for end in unclear {
            if let Some(start) = self.approach(known[0].clone(), end)? {
                return Ok(start);
            }
        }
        let [function, a, b] = [self.function, &limits[0], &limits[1]].map(Ex::brief);
        let place = if known.len() == 2 { "at" } else { "wherever it was tried, from" };
        let until = if known.len() == 2 { "and at" } else { "to" };
        let message = format!("{function} has the same sign {place} {a} {until} {b}");
        Err(Error::invalid_argument(message).into())
    }

    /// Bisects towards an `end` without a sign, until a point has the opposite one of `inside`.
    fn approach(&mut self, mut inside: Sample, mut end: Real) -> Outcome<Option<Start>> {
        let mut halving = Halving::default();
        // A root may be as close to a pole as the constants allow.
        let bits = self.bits + 2 * self.scale();
        end = end.with_bits(bits + 8);
        while let Some(x) = halving.middle(&inside.x, &end) {
            if (&x - &end).most().scale(bits.into()) <= x.least() {
                break;
            }
            match self.read(&x, self.bits, 2 * bits)? {
                Reading::Signed(sample) if sample.y.sign() == inside.y.sign() => inside = sample,
                Reading::Signed(sample) => return Ok(Some(between(inside, sample))),
                Reading::Zero => return Ok(Some(Start::Root(x))),
                Reading::Unclear => end = x,
            }
        }
        Ok(None)
    }
}

fn between(a: Sample, b: Sample) -> Start {
    Start::Between(if (&b.x - &a.x).rough().is_negative() { [b, a] } else { [a, b] })
}
