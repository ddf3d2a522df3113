//! The special functions of a ball: the value at its midpoint, and a bound of the slope on it.
//!
//! The bounds are crude, which costs a few bits of the working precision and nothing else. `None`
//! means that no bound is known there, as on some cuts.

use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real, Role};
use crate::kernel::number::Number;

/// An upper bound of `|log(x)|`.
fn log_size(x: Bound) -> Bound {
    Bound::from(x.log2().abs() * LN_2 + 1e-9).up()
}

/// An upper bound of `n!/x^n`.
fn factorial_over_power(n: u32, x: Bound) -> Bound {
    let log_factorial: f64 = (2..=n).map(|k| f64::from(k).log2()).sum();
    let log = log_factorial - if n == 0 { 0.0 } else { f64::from(n) * x.log2() };
    if log.is_finite() { Bound::power_of_two(log.ceil() as i64 + 1) } else { Bound::INFINITY }
}

impl Ball {
    /// A lower bound of the distance from the poles of the gamma function.
    pub(super) fn distance_from_poles(&self) -> Bound {
        if !self.re.rough().is_negative() && self.re.radius() < Bound::from(0.5)
            || self.re.is_positive()
        {
            return self.least();
        }
        let rest = &self.re - Real::exact(self.re.mid().nearest_integer(), self.bits());
        let along = rest.least().min((Bound::ONE - rest.most()).down().max(Bound::ZERO));
        along.hypot(self.im.least()).down()
    }

    /// Bounds `|psi(z)|`. In the right half-plane it is within `1/|z| + 1` of `log(z + 1)`, and
    /// reflection adds `pi*cot(pi*z)`, which is below `1/d + 4` at the distance `d` from a pole.
    fn bound_of_psi(&self) -> Bound {
        let logarithm = log_size(self.most() + 2.0.into());
        let is_right = self.re.is_positive();
        (logarithm
            + Bound::ONE / self.distance_from_poles()
            + if is_right { 3.0 } else { 9.0 }.into())
        .up()
    }

    /// Bounds `|psi(n, z)|`, which is at most `n!` times the sum of `|z + k|^-(n + 1)`, for `n > 0`.
    fn bound_of_polygamma(&self, n: u32) -> Bound {
        let d = self.distance_from_poles();
        // On each side the terms are below the first, for `2*d + 2` steps, and then below an integral.
        (factorial_over_power(n, d) * (Bound::from(4.0) / d + 8.0.into())).up()
    }

    pub(crate) fn psi(&self) -> Result<Self> {
        self.polygamma(0)
    }

    pub(crate) fn polygamma(&self, n: u32) -> Result<Self> {
        let slope = self.bound_of_polygamma(n.saturating_add(1));
        self.through(&|z, digits| z.polygamma(n, digits), slope, true)
    }

    pub(crate) fn tgamma(&self) -> Result<Self> {
        // The logarithm changes by at most this.
        let change = (self.bound_of_psi() * self.radius()).up();
        if !change.is_finite() || !self.is_finite() {
            return Ok(Self::unknown());
        }
        let change = Real::within(change, self.bits());
        let turn = if self.im.is_zero() { Real::ZERO } else { change.clone() };
        let centre = self.at_midpoint(&Number::tgamma)?;
        Ok((centre * Self::new(change, turn).exp()).in_role(self.role()))
    }

    pub(crate) fn lgamma(&self) -> Result<Option<Self>> {
        if !self.meets_negative_axis() {
            return self.through(&Number::lgamma, self.bound_of_psi(), true).map(Some);
        }
        // Between two poles, the values on the cut continue to both of its sides.
        if !self.is_real() {
            return Ok(Some(Self::unknown()));
        }
        let value = self.through(&Number::lgamma, self.bound_of_psi(), false)?;
        Ok(Some(value))
    }

    /// Where `x + y` may be a pole, there is no bound.
    pub(crate) fn beta(&self, other: &Self) -> Result<Option<Self>> {
        let sum = self + other;
        if sum.distance_from_poles().is_zero()
            || (self.is_exact() && other.is_exact() && sum.role() == Role::Value)
        {
            return Ok(None);
        }
        if self.re.is_positive() && other.re.is_positive() {
            let log = |z: &Self| z.through(&Number::lgamma, z.bound_of_psi(), true);
            return Ok(Some((log(self)? + log(other)? - log(&sum)?).exp()));
        }
        Ok(Some(self.tgamma()? * other.tgamma()? / sum.tgamma()?))
    }

    /// Bounds `|zeta(s)|`: by the formula of Euler and Maclaurin for `Re s > -1`, and further left by
    /// the functional equation.
    fn bound_of_zeta(&self) -> Result<Bound> {
        let (low, high) = self.re.ends();
        if low > Bound::from(2.0) {
            return Ok(2.0.into());
        }
        if low > Bound::from(-0.9) {
            let size = self.most();
            let rest = size * (size + Bound::ONE) / ((low + Bound::ONE) * 12.0);
            return Ok((Bound::ONE / (self - 1).least() + Bound::ONE + size + rest).up());
        }
        if !high.is_negative() {
            return Ok(Bound::INFINITY);
        }
        let (mirror, pi) = (-self + 1, self.pi());
        let factor = pi.clone().scale(1).pow(&-&mirror) * (self * pi).scale(-1).sin();
        Ok(((factor * mirror.tgamma()?).most() * mirror.bound_of_zeta()? * 2.0).up())
    }

    /// The slope is bounded by Cauchy's estimate, from a bound of the function a little further out.
    pub(crate) fn zetaderiv(&self, n: u32) -> Result<Self> {
        let margin = (self - 1).least().scale(-1).min(0.25.into());
        let around = self.with_bits(0).widened(margin).bound_of_zeta()?;
        // That margin is lost in the rounding errors of a short ball that is very close to the pole.
        let around = around.min(if margin < 0.125.into() && (self - 1).most() < 0.5.into() {
            Bound::from(4.0) / margin + 2.0.into()
        } else {
            Bound::INFINITY
        });
        let slope = (around * factorial_over_power(n.saturating_add(1), margin)).up();
        self.through(&|s, digits| s.zetaderiv(n, digits), slope, true)
    }

    /// `Li(n, z)` for `n >= 2`. Its slope is `Li(n - 1, z)/z`, which for `n > 2` is an average of
    /// `Li(2, w)/w`, and that is below 2 everywhere.
    pub(crate) fn polylog(&self, n: u32) -> Result<Option<Self>> {
        let value = |z: &Number, digits| z.polylog(n, digits);
        let gap = -self + 1;
        let logarithm = log_size(gap.least()).max(log_size(gap.most())) + PI.into();
        let slope = if n > 2 { 2.0.into() } else { logarithm * 2.0 };
        if !gap.meets_negative_axis() {
            return self.through(&value, slope, true).map(Some);
        }
        if self.role() == Role::Value && gap.most() < 0.125.into() && !gap.is_zero() {
            // The integral of the slope from 1, on whichever side of the cut.
            let error = gap.most() * (log_size(gap.most()) + 5.0.into()) * 2.0;
            if gap.contains_zero() {
                return Ok(Some(self.constant(1).at_midpoint(&value)?.widened(error.up())));
            }
        }
        Ok(match self.role() {
            Role::Value if self.is_real() && slope.is_finite() => {
                Some(self.through(&value, slope, false)?)
            }
            Role::Value if gap.is_zero() => None,
            // Across the cut the slope gains `2 pi log(z)^(n - 2)/((n - 2)! z)`, which is below 31.
            Role::RealContinuation if gap.re.is_negative() => {
                Some(self.through(&value, slope + 31.0.into(), false)?)
            }
            _ => Some(Self::unknown()),
        })
    }

    /// An error function, whose slope is `2/sqrt(pi)*exp(-z^2)` in size. Far out in the direction of
    /// the real axis it is within that slope of the `limit` on its side.
    fn error_function(
        &self,
        value: fn(&Number, u32) -> Result<Number>,
        limits: [i64; 2],
    ) -> Result<Self> {
        let slope = (-self.powi(2)).exp().most() * 1.13;
        let is_far_out = self.re.least() > self.im.most().scale(1).max(1e8.into());
        if is_far_out
            || (self.im.is_zero() && self.re.least() > Bound::ONE && self.radius() > Bound::ONE)
        {
            let limit = self.constant(limits[usize::from(self.re.is_positive())]);
            let rest = Real::within(slope, self.bits());
            let rest =
                if self.im.is_zero() { Self::real(rest) } else { Self::new(rest.clone(), rest) };
            return Ok((limit + rest).in_role(self.role()));
        }
        if self.im.is_zero() && self.radius() > Bound::ONE {
            return Ok(Self::from(limits[0]).hull(&self.constant(limits[1])).in_role(self.role()));
        }
        self.through(&value, slope, true)
    }

    pub(crate) fn erf(&self) -> Result<Self> {
        self.error_function(Number::erf, [-1, 1])
    }

    pub(crate) fn erfc(&self) -> Result<Self> {
        self.error_function(Number::erfc, [2, 0])
    }

    pub(crate) fn erfi(&self) -> Result<Self> {
        self.through(&Number::erfi, self.powi(2).exp().most() * 1.13, true)
    }

    /// Lambert's W on a `branch`. Its slope is `exp(-w)/(1 + w)`; if that cannot carry `w` out of a
    /// square around the value at the midpoint, it is bounded by its size on that square.
    pub(crate) fn lambert_w(&self, branch: i64) -> Result<Option<Self>> {
        let value = |z: &Number, digits| z.lambert_w(branch, digits);
        let above_branch_point = self + self.constant(-1).exp();
        let gap = if branch == 0 { &above_branch_point } else { self };
        if self.is_exact() && self.role() == Role::Value {
            return Ok(None);
        }
        if !self.is_finite() || gap.meets_negative_axis() && (gap.contains_zero() || !gap.is_real())
        {
            return Ok(Some(Self::unknown()));
        }
        let is_real = above_branch_point.sign() == Some(1)
            && (branch == 0 || branch == -1 && self.sign() == Some(-1));
        if is_real && self.im.is_zero() && self.radius().scale(4) > self.least() {
            // A real branch is monotonic.
            let at = |end| Self::real(Real::point(end, 0)).at_midpoint(&value);
            let (low, high) = self.re.ends();
            return Ok(Some(at(low)?.hull(&at(high)?).in_role(self.role())));
        }
        let slope = |w: &Self| ((-w).exp().most() / (w + 1).least()).up();
        let centre = self.at_midpoint(&value)?;
        let reach = slope(&centre) * self.radius() * 4.0;
        let error = (slope(&centre.clone().widened(reach)) * self.radius()).up();
        Ok(Some(match error <= reach && reach.is_finite() {
            true if is_real => {
                centre.widened(error).real_if(self.im.is_zero()).in_role(self.role())
            }
            true => centre.widened(error).in_role(self.complex_role()),
            false => Self::unknown(),
        }))
    }

    /// A complete elliptic integral. With `d` the least `|1 - k^2 sin(t)^2|`, its slope is below
    /// `pi/2 |k| / d^(3/2)`.
    pub(crate) fn elliptic(
        &self,
        value: fn(&Number, u32) -> Result<Number>,
    ) -> Result<Option<Self>> {
        let square = self.powi(2);
        let gap = -&square + 1;
        if gap.meets_negative_axis() {
            let is_on_cut = self.is_real()
                && (gap.re.is_negative()
                    || self.role() == Role::Value && self.radius() < 1e-20.into());
            return Ok((!is_on_cut).then(Self::unknown));
        }
        // The segment from 1 to `gap` passes zero no closer than this.
        let d = gap.re.ends().0.min(Bound::ONE).max(gap.im.least() / square.most()).down();
        self.through(&value, (self.most() * FRAC_PI_2 / (d * d.sqrt())).up(), true).map(Some)
    }
}
