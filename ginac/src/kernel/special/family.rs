//! The functions that are computed in ball arithmetic throughout: their values at numbers, and their
//! enclosures on balls of any width.
//!
//! A formula holds for any ball, but where its terms cancel it magnifies the radius. So an enclosure
//! is, where a bound of the slope is known, the value at the midpoint widened by that.

use super::accuracy::Search;
use super::bessel::{airy, bessel_k, bessel_y, first_kind, growth};
use super::hypergeometric::{are_real, degree, hypergeometric};
use super::integrals::{exponential_integral, fresnel, gamma_upper, sine_integral};
use super::orthogonal::{hermite, ultraspherical};
use super::polylog::any_order::polylog;
use crate::compact::Gather;
use crate::error::{Error, Limit, Result};
use crate::kernel::ball::{Ball, Bound, Role};
use crate::kernel::number::Number;

/// A function of some parameters, and of an argument that comes last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    Ei,
    LogarithmicIntegral,
    Si,
    Ci,
    Shi,
    Chi,
    FresnelS,
    FresnelC,
    GammaUpper,
    BesselJ,
    BesselY,
    BesselI,
    BesselK,
    AiryAi,
    AiryBi,
    AiryAiPrime,
    AiryBiPrime,
    LegendreP,
    ChebyshevT,
    ChebyshevU,
    HermiteH,
    LaguerreL,
    /// With the number of upper parameters.
    Hypergeometric(usize),
    /// Of an order that is no positive integer.
    Polylog,
}

/// A ball is narrow if its members share this many bits.
const NARROW_BITS: f64 = 40.0;
/// The bits that a formula may lose without a second attempt.
const SPARE_BITS: f64 = 22.0;

impl Family {
    fn formula(self, parameters: &[Ball], z: &Ball) -> Result<Ball> {
        let n = parameters.first().unwrap_or(z);
        match self {
            Self::Ei => exponential_integral(z),
            Self::LogarithmicIntegral => exponential_integral(&z.log()),
            Self::Si | Self::Ci => sine_integral(self == Self::Si, 0, z),
            Self::Shi | Self::Chi => sine_integral(self == Self::Shi, 1, z),
            Self::FresnelS | Self::FresnelC => fresnel(self == Self::FresnelS, z),
            Self::GammaUpper => gamma_upper(n, z),
            Self::BesselJ | Self::BesselI => first_kind(self == Self::BesselI, n, z),
            Self::BesselY => bessel_y(n, z),
            Self::BesselK => bessel_k(n, z),
            Self::AiryAi | Self::AiryBi => airy(self == Self::AiryBi, false, z),
            Self::AiryAiPrime | Self::AiryBiPrime => airy(self == Self::AiryBiPrime, true, z),
            Self::ChebyshevT => ultraspherical(0, n, z),
            Self::LegendreP => ultraspherical(1, n, z),
            Self::ChebyshevU => Ok(ultraspherical(2, n, z)? * (n + 1)),
            Self::HermiteH => hermite(n, z),
            Self::LaguerreL => hypergeometric(&[-n], &[z.constant(1)], z),
            Self::Hypergeometric(p) => hypergeometric(&parameters[..p], &parameters[p..], z),
            Self::Polylog => polylog(n, z),
        }
    }

    /// Returns the value at `arguments` where the function is not singular.
    pub fn value(self, name: &'static str, arguments: &[&Number], digits: u32) -> Result<Number> {
        /// The bits by which terms may cancel, for each unit in the size of an argument.
        const LOSS: f64 = 16.0;
        /// More cancellation than this is past the limit on effort.
        const MOST_LOSS: f64 = 1e6;
        let count = arguments.len() - 1;
        let is_algebraic = match self {
            Self::Hypergeometric(p) => 2 * p > count,
            _ => matches!(
                self,
                Self::Polylog | Self::LegendreP | Self::ChebyshevT | Self::ChebyshevU
            ),
        };
        // A power of the distance from a singular point loses bits in proportion to its exponent.
        let (z, mut rate, mut loss) = (arguments[count], LOSS, 0.0);
        for point in [Number::MINUS_ONE, Number::ZERO, Number::ONE] {
            let distance = z.try_sub(&point)?;
            rate += if distance.is_zero() { 0.0 } else { distance.log2_abs().abs() };
        }
        for parameter in &arguments[..count] {
            loss += rate * parameter.log2_abs().exp2();
        }
        if !is_algebraic {
            loss += LOSS * z.log2_abs().exp2();
        }
        let mut search = Search::new(name, arguments).with_further_loss(loss.min(MOST_LOSS) as i64);
        // These have elementary cases in which a part is zero, as `log(-1)` is.
        if (is_algebraic || count > 0 && matches!(self, Self::Hypergeometric(_) | Self::GammaUpper))
            && loss < MOST_LOSS
        {
            search = search.with_vanishing_part();
        }
        search.run(digits, &|bits| {
            let balls: Vec<_> = arguments.iter().map(|x| Ball::of_number(x, bits)).gather();
            self.formula(&balls[..count], &balls[count])
        })
    }

    /// A ball whose members are negative where those of `z` are on the cut, and zero at the
    /// singular point. An entire function has none.
    fn gap(self, parameters: &[Ball], z: &Ball) -> Option<Ball> {
        let whole = parameters.first().and_then(Ball::to_i64);
        match self {
            Self::Ei | Self::Ci | Self::Chi | Self::BesselY | Self::BesselK => Some(z.clone()),
            Self::GammaUpper if whole.is_none_or(|a| a <= 0) => Some(z.clone()),
            Self::BesselJ | Self::BesselI if whole.is_none() => Some(z.clone()),
            Self::LegendreP | Self::ChebyshevT | Self::ChebyshevU if whole.is_none() => Some(z + 1),
            Self::Hypergeometric(p)
                if 2 * p <= parameters.len() || degree(&parameters[..p]).is_some() =>
            {
                None
            }
            Self::Hypergeometric(_) | Self::Polylog => Some(-z + 1),
            _ => None,
        }
    }

    /// Encloses the function on balls. `None` means that no bound is known: if a parameter varies
    /// or may be degenerate, and for some functions along their cuts.
    pub fn enclose(self, parameters: &[Ball], z: &Ball) -> Result<Option<Ball>> {
        let is_fixed = |n: &Ball| n.role() == Role::Value && n.shared_bits() >= NARROW_BITS;
        if !parameters.iter().all(is_fixed) {
            return Ok(None);
        }
        if self == Self::LogarithmicIntegral {
            return if z.is_zero() { Ok(None) } else { Self::Ei.enclose(&[], &z.log()) };
        }
        let gap = self.gap(parameters, z).filter(Ball::meets_negative_axis);
        if gap.as_ref().is_some_and(Ball::is_zero) {
            return Ok(None);
        }
        if z.role() == Role::Unknown
            || gap.as_ref().is_some_and(|gap| gap.contains_zero() || !gap.is_real())
        {
            return Ok(Some(Ball::unknown()));
        }
        let is_narrow = is_fixed(z);
        let value = match self.on_ball(parameters, z, gap.is_some()) {
            Err(Error::Limit(Limit::Effort)) if !is_narrow => Some(Ball::unknown()),
            Err(Error::Limit(Limit::FloatExponent)) => Some(Ball::unknown()),
            value => value?,
        };
        let may_be_degenerate = |n: &Ball| !n.is_exact() && n.cos_sin_pi().1.contains_zero();
        Ok(value.filter(|value| value.is_finite() || !parameters.iter().any(may_be_degenerate)))
    }

    fn on_ball(self, parameters: &[Ball], z: &Ball, is_on_cut: bool) -> Result<Option<Ball>> {
        /// From here on the asymptotic series serve a wide ball, and a convergent one is of no use.
        const FAR: f64 = 32.0;
        let (plain, centre) = (z.clone().in_role(Role::Value), z.centre());
        let is_far = z.least() > FAR.into();
        if !is_far && z.radius() > (FAR * FAR).into() {
            return Ok(Some(Ball::unknown()));
        }
        let mut is_real = z.is_real() && are_real(parameters);
        let is_wide = z.shared_bits() < NARROW_BITS;
        let is_direct = z.im.is_zero() && (!is_wide || is_far && z.radius() > Bound::ONE);
        let direct = is_direct.then(|| self.formula(parameters, &plain)).transpose()?;
        let has_kept_bits =
            |value: &Ball| is_wide || value.shared_bits() + SPARE_BITS > z.shared_bits();
        let value = if let Some(value) = direct.filter(has_kept_bits) {
            is_real &= value.im.is_zero();
            value
        } else if let Some(slope) = self.slope(parameters, z)? {
            if !slope.is_finite() || !z.is_finite() {
                return Ok(Some(Ball::unknown()));
            }
            let value = self.at_point(parameters, &centre, z.shared_bits() + 20.0)?;
            is_real = value.im.is_zero() && (is_real || z.is_real() && self == Self::BesselK);
            value.widened((slope * z.radius()).up())
        } else if is_on_cut && z.role() != Role::Value {
            return Ok(None);
        } else {
            is_real &= !is_on_cut;
            self.at_point(parameters, &plain, f64::INFINITY)?
        };
        Ok(Some(match value.is_finite() {
            false => Ball::unknown(),
            true if is_real => value.real_if(z.im.is_zero()).in_role(z.role()),
            true => value.in_role(z.complex_role()),
        }))
    }

    /// The formula, with more bits inside while that helps to get the `wanted` bits right.
    fn at_point(self, parameters: &[Ball], z: &Ball, wanted: f64) -> Result<Ball> {
        let bits = parameters.iter().fold(z.bits(), |bits, n| bits.max(n.bits()));
        let (wanted, mut work) = (wanted.min(f64::from(bits) - SPARE_BITS), bits);
        loop {
            let raised: Vec<_> = parameters.iter().map(|n| n.with_bits(work)).gather();
            let value = self.formula(&raised, &z.with_bits(work))?;
            let (found, is_exact) =
                (value.shared_bits(), z.is_exact() && raised.iter().all(Ball::is_exact));
            if found >= wanted || !is_exact || work > 16 * bits {
                return Ok(value.with_bits(bits));
            }
            work += if found > 0.0 { (wanted - found + SPARE_BITS) as u32 } else { work };
        }
    }

    /// A bound of the derivative on `z`, and of its continuation if `z` lies along a cut.
    fn slope(self, parameters: &[Ball], z: &Ball) -> Result<Option<Bound>> {
        /// The bits that suffice for a bound.
        const ROUGH: f64 = 4.0;
        if z.is_exact() {
            return Ok(Some(Bound::ZERO));
        }
        let (z, centre) = (z.with_bits(0), z.centre());
        let at_centre = |family: Self, parameters: &[Ball]| {
            family.at_point(parameters, &centre, ROUGH).map(|value| value.most())
        };
        // It bounds the sine and the cosine, and the sine over its argument.
        let wave = |z: &Ball| z.im.abs().exp().most();
        let (turned, radius) = (z.clone().rotate(1), z.radius());
        Ok(Some(match self {
            Self::Ei => z.exp().most() / z.least(),
            Self::Si => wave(&z) / z.least().max(Bound::ONE),
            Self::Shi => wave(&turned) / z.least().max(Bound::ONE),
            Self::Ci => wave(&z) / z.least(),
            Self::Chi => wave(&turned) / z.least(),
            Self::FresnelS | Self::FresnelC => wave(&(z.powi(2) * z.pi()).scale(-1)),
            Self::GammaUpper if parameters[0].to_i64() == Some(1) => (-z).exp().most(),
            Self::GammaUpper => z.pow(&(&parameters[0] - 1)).most() * (-z).exp().most(),
            Self::BesselJ | Self::BesselY | Self::BesselI | Self::BesselK => {
                let (order, inverse) = (&parameters[0], (Bound::ONE / z.least()).up());
                // Bessel's integral bounds the slope at an integer order.
                let everywhere = match self {
                    _ if self.gap(parameters, &z).is_some() => Bound::INFINITY,
                    Self::BesselJ => wave(&z),
                    _ => wave(&turned),
                };
                if z.contains_zero()
                    || everywhere.is_finite() && order.most() < z.least() && self == Self::BesselJ
                {
                    return Ok(Some(everywhere));
                }
                let (value, ratio) = (at_centre(self, parameters)?, order.most() * inverse);
                let start = [value, at_centre(self, &[order + 1])? + value * ratio];
                growth(start, [inverse, ratio * ratio + Bound::ONE], radius)[1].min(everywhere)
            }
            Self::AiryAi | Self::AiryAiPrime | Self::AiryBi | Self::AiryBiPrime => {
                let pair = match self {
                    Self::AiryAi | Self::AiryAiPrime => [Self::AiryAi, Self::AiryAiPrime],
                    _ => [Self::AiryBi, Self::AiryBiPrime],
                };
                let start = [at_centre(pair[0], &[])?, at_centre(pair[1], &[])?];
                let [value, slope] = growth(start, [Bound::ZERO, z.most()], radius);
                if self == pair[0] { slope } else { value * z.most() }
            }
            _ => return Ok(None),
        }))
    }
}
