//! Integrating one panel by a Gauss-Legendre rule.
//!
//! Let the integrand be analytic and at most `M` inside the ellipse with the foci -1 and 1 whose
//! half axes add up to `r`. Then `n` nodes err by at most `64/15 M r^(2 - 2n) / (r^2 - 1)`.
//!
//! **Reference.** L. N. Trefethen, "Is Gauss quadrature better than Clenshaw-Curtis?", SIAM Review
//! 50(1), 2008.

use super::adaptive::{Run, USELESS_BITS};
use super::legendre::{degree_for, rule};
use super::panel::Panel;
use crate::analysis::evalf::{Ladder, Outcome};
use crate::kernel::ball::{Ball, Bound, Real, Role};

/// The base-2 logarithms of the sizes `r` that are tried. The second is tried first.
const ELLIPSES: [u32; 8] = [1, 2, 3, 4, 6, 10, 20, 48];
/// About how many nodes cost as much as the bound on one more ellipse.
const COST_OF_BOUND: u32 = 4;
/// The bits by which rounding errors may exceed the tolerance before the precision is raised.
const ROUNDING_SLACK: f64 = 5.0;

/// A rule that is proved to reach the tolerance.
#[derive(Clone, Copy)]
struct Choice {
    degree: u32,
    error: Bound,
}

impl Run<'_> {
    /// The integral over a panel of which `mass` is a sample, unless it must be halved.
    pub(super) fn by_rule(&mut self, panel: &mut Panel, mass: &Ball) -> Outcome<Option<Ball>> {
        let bits = self.bits_for(panel, mass);
        let choice = match panel.range.is_finite() && !panel.is_guessed {
            true => self.choose(panel)?,
            false => None,
        };
        let Some(Choice { degree, error }) = choice else {
            let is_trusted = self.may_sample(panel, mass)?;
            return if is_trusted { self.by_samples(panel, bits) } else { Ok(None) };
        };
        let sum = self.apply(panel, &panel.centre(bits), &Real::ONE, degree, bits)?;
        let part =
            |sum: Real, range: &Real| if range.is_zero() { Real::ZERO } else { sum.widened(error) };
        let is_real = sum.is_real() && self.is_real_on(panel)?;
        let value = Ball::new(
            part(sum.re, &panel.range.re),
            if is_real { Real::ZERO } else { part(sum.im, &panel.range.im) },
        );
        Ok(value.is_finite().then_some(value))
    }

    /// Tells whether samples must do for a panel that has no proved rule.
    fn may_sample(&mut self, panel: &mut Panel, mass: &Ball) -> Outcome<bool> {
        if panel.is_sampled && self.is_useless(panel, mass) {
            return Ok(!self.is_at_infinity(panel));
        }
        // The functions that do have enclosures can still tell of a peak, a step or a pole.
        let plausible = mass.most().max(self.tolerance()).scale(USELESS_BITS);
        Ok(panel.is_guessed && panel.range.most() <= plausible && self.bound(panel, 1)?.is_some())
    }

    /// Tells whether the integrand is real on the panel. Its range can fail to show that.
    fn is_real_on(&mut self, panel: &mut Panel) -> Outcome<bool> {
        Ok(panel.range.is_real() || self.bound(panel, 1)?.is_some_and(|bound| bound.is_real()))
    }

    /// The precision at which rounding errors stay within the tolerance, by those of a sample.
    pub(super) fn bits_for(&self, panel: &Panel, mass: &Ball) -> u32 {
        let error = mass.radius().max(mass.most().scale(-i64::from(panel.bits)));
        let missing = (error.log2() - self.tolerance().log2() - ROUNDING_SLACK).ceil();
        let missing =
            if missing.is_nan() { 0.0 } else { missing.clamp(0.0, (self.goal + 64).into()) };
        Ladder::rung(panel.bits + missing as u32)
    }

    /// Encloses the continuation of the integrand to the ellipse of size `2^log_size`, if it has one.
    fn bound(&mut self, panel: &mut Panel, log_size: u32) -> Outcome<Option<Ball>> {
        let size = Bound::power_of_two(log_size.into());
        let axis = |sign: f64| (size + Bound::ONE / size * sign).scale(panel.log_radius() - 1).up();
        let rectangle = Ball::new(
            panel.centre(panel.bits).widened(axis(1.0)),
            Real::within(axis(-1.0), panel.bits),
        );
        let integrand = &mut self.integrands[panel.piece];
        let (bound, notes) = integrand.at(rectangle.in_role(Role::RealContinuation), panel.bits)?;
        // Only the least ellipse is worth a guess.
        let is_usable = bound.is_finite() && (log_size == ELLIPSES[0] || !notes.is_guessed);
        panel.is_guessed |= is_usable && notes.is_guessed;
        Ok(is_usable.then(|| bound.clone()))
    }

    /// The rule that the ellipse of size `2^log_size` calls for, whatever its degree.
    fn choice(&mut self, panel: &mut Panel, log_size: u32) -> Outcome<Option<Choice>> {
        let Some(bound) = self.bound(panel, log_size)?.filter(|_| !panel.is_guessed) else {
            return Ok(None);
        };
        // 64/15 r^2/(r^2 - 1) is below 6 for r from 2 on.
        let factor = (bound.most() * 6.0).scale(panel.log_radius()).up();
        let bits = factor.exponent() - self.tolerance().exponent() + 1;
        let degree = degree_for(
            bits.clamp(1, 1 << 24).unsigned_abs().div_ceil(2 * u64::from(log_size)) as u32,
        );
        Ok(Some(Choice { degree, error: factor.scale(-2 * i64::from(degree * log_size)) }))
    }

    /// Tries ever larger ellipses while that saves nodes, or else a smaller one.
    fn choose(&mut self, panel: &mut Panel) -> Outcome<Option<Choice>> {
        // Nodes cost the square of their number, so at a high precision smaller panels pay.
        let most = degree_for(36 + self.goal / 4);
        let mut best = self.choice(panel, ELLIPSES[1])?;
        if best.is_none_or(|best| best.degree > most) {
            best = self.choice(panel, ELLIPSES[0])?;
            return Ok(best.filter(|best| best.degree <= most));
        }
        for pair in ELLIPSES[1..].windows(2) {
            let Some(known) = best else { break };
            let at_best = known.degree * pair[0] / pair[1];
            if at_best + COST_OF_BOUND > known.degree
                && !self.integrands[panel.piece].has_integral()
            {
                break;
            }
            match self.choice(panel, pair[1])? {
                Some(next) if next.degree <= known.degree && known.degree > 2 => best = Some(next),
                _ => break,
            }
        }
        Ok(best)
    }

    /// The rule over the part of the panel around `centre` that takes the `share` of its width.
    fn apply(
        &mut self,
        panel: &Panel,
        centre: &Real,
        share: &Real,
        degree: u32,
        bits: u32,
    ) -> Outcome<Ball> {
        let radius = share.clone().scale(panel.log_radius());
        let mut sum = Ball::from(0);
        for (node, weight) in rule(degree, self.node_bits(bits))?.iter() {
            let (offset, integrand) =
                (node.with_bits(bits) * &radius, &mut self.integrands[panel.piece]);
            let below = integrand.at(Ball::real(centre - &offset), bits)?.0.clone();
            let both = below + integrand.at(Ball::real(centre + offset), bits)?.0;
            sum += both * Ball::real(weight.with_bits(bits));
        }
        Ok(sum * Ball::real(radius))
    }

    /// The precision of the nodes for values at `bits`. Few are used, since each costs a set of rules.
    fn node_bits(&self, bits: u32) -> u32 {
        let usual = Ladder::rung(self.goal + 64);
        match bits {
            _ if bits == Ladder::rung(0) => bits,
            _ if bits <= usual => usual,
            _ => bits.next_power_of_two(),
        }
    }

    /// Compares the rule on the panel with that on two unequal parts, so that no symmetry can make
    /// them agree. Their difference stands for the error.
    fn by_samples(&mut self, panel: &Panel, bits: u32) -> Outcome<Option<Ball>> {
        let degree = degree_for(6 + self.goal / 5);
        let whole = self.apply(panel, &panel.centre(bits), &Real::ONE, degree, bits)?;
        let mut parts = Ball::from(0);
        for (offset, share) in [(-0.5625, 0.4375), (0.4375, 0.5625)] {
            let centre = Real::exact(panel.point(offset), bits);
            parts += self.apply(panel, &centre, &Real::point(share.into(), bits), degree, bits)?;
        }
        let change = (whole - &parts).centre();
        let agrees =
            parts.is_finite() && change.most() <= self.tolerance().max(parts.radius()).scale(2);
        Ok(agrees.then(|| {
            Ball::new(parts.re.widened(change.re.most()), parts.im.widened(change.im.most()))
        }))
    }
}
