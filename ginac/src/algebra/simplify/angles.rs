//! The twelve trigonometric functions as quotients of a cosine and a sine, and their angles.

use super::skeleton::Skeleton;
use crate::compact::Map;
use crate::expr::{Constant, Ex, Function, Head, View};
use crate::functions::reciprocal::{cot, coth, csc, csch, sec, sech};
use crate::functions::{cos, cosh, sin, sinh, tan, tanh};
use crate::kernel::number::Number;
use crate::{Result, try_expr};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Circular,
    Hyperbolic,
}

/// The powers of the cosine and of the sine in a function, and the function of each family. A
/// further function of this kind needs only a line here.
const RATIOS: [([i64; 2], [Function; 2]); 6] = [
    ([1, 0], [cos::FUNCTION, cosh::FUNCTION]),
    ([0, 1], [sin::FUNCTION, sinh::FUNCTION]),
    ([-1, 1], [tan::FUNCTION, tanh::FUNCTION]),
    ([1, -1], [cot::FUNCTION, coth::FUNCTION]),
    ([-1, 0], [sec::FUNCTION, sech::FUNCTION]),
    ([0, -1], [csc::FUNCTION, csch::FUNCTION]),
];

/// A call of one of the twelve.
#[derive(Clone, Copy)]
pub(crate) struct Trig<'a> {
    pub family: Family,
    /// Of the cosine and of the sine.
    pub powers: [i64; 2],
    pub angle: &'a Ex,
}

impl<'a> Trig<'a> {
    pub fn of(ex: &'a Ex) -> Option<Self> {
        let View::Compound(Head::Call(function), [angle]) = ex.view() else { return None };
        let &(powers, functions) = RATIOS.iter().find(|ratio| ratio.1.contains(function))?;
        let family = if functions[0] == *function { Family::Circular } else { Family::Hyperbolic };
        Some(Self { family, powers, angle })
    }

    /// Tells whether this is a cosine or a sine.
    pub fn is_basic(&self) -> bool {
        !self.powers.contains(&-1)
    }

    /// Returns the value, given those of the cosine and the sine.
    pub fn in_terms_of(&self, [cosine, sine]: &[Ex; 2]) -> Result<Ex> {
        cosine.power(&self.powers[0].into())?.times(&sine.power(&self.powers[1].into())?)
    }

    /// Returns the value in terms of exponentials.
    #[rustfmt::skip::macros(try_expr)]
    pub fn as_exponentials(&self) -> Result<Ex> {
        let (unit, angle) = (self.family.unit(), self.angle);
        let (up, down) = (try_expr!(exp(unit * angle))?, try_expr!(exp(-unit * angle))?);
        self.in_terms_of(&[try_expr!((up + down) / 2)?, try_expr!((up - down) / (2 * unit))?])
    }
}

impl Family {
    /// The `j` in `exp(j*t) = cosine(t) + j*sine(t)`.
    pub fn unit(self) -> Number {
        if self == Self::Circular { Number::i() } else { Number::ONE }
    }

    /// Returns the call of the function that has these powers of the cosine and the sine.
    pub fn call(self, powers: [i64; 2], angle: &Ex) -> Result<Ex> {
        let (_, functions) = RATIOS.iter().find(|ratio| ratio.0 == powers).unwrap_or(&RATIOS[0]);
        functions[self as usize].apply(std::slice::from_ref(angle))
    }

    /// Returns the cosine and the sine of an angle as it stands.
    pub fn calls(self, angle: &Ex) -> Result<[Ex; 2]> {
        Ok([self.call([1, 0], angle)?, self.call([0, 1], angle)?])
    }

    /// Returns the cosine and the sine by way of a standard angle: one that is no multiple of `I`,
    /// starts with a positive term, and holds at most `Pi/4`.
    pub fn cosine_and_sine(self, angle: &Ex) -> Result<[Ex; 2]> {
        if !angle.is_zero() && angle.terms().all(|term| term.1.real_part().is_zero()) {
            let other = if self == Self::Circular { Self::Hyperbolic } else { Self::Circular };
            let [cosine, sine] = other.cosine_and_sine(&angle.scale(&-Number::i())?)?;
            return Ok([cosine, sine.scale(&Number::i())?]);
        }
        let pi = Ex::from(Constant::PI);
        let is_turn =
            |term: &(&Ex, &Number)| self == Self::Circular && *term.0 == pi && term.1.is_rational();
        let leading = angle.terms().find(|term| !is_turn(term)).or(angle.terms().next());
        if leading.is_some_and(|term| term.1.csgn() < 0) {
            let [cosine, sine] = self.cosine_and_sine(&angle.scale(&Number::MINUS_ONE)?)?;
            return Ok([cosine, sine.scale(&Number::MINUS_ONE)?]);
        }
        let share = angle.terms().find(is_turn).map_or(Number::ZERO, |term| term.1.clone());
        let right_angles = -(Number::HALF - share * Number::TWO).floor();
        if right_angles.is_zero() {
            return self.calls(angle);
        }
        let mut pair =
            self.cosine_and_sine(&angle.try_sub(pi.scale(&(&right_angles * Number::HALF))?)?)?;
        for _ in 0..right_angles.modulo(4)?.to_i64().unwrap_or(0) {
            pair = [pair[1].scale(&Number::MINUS_ONE)?, pair[0].clone()];
        }
        Ok(pair)
    }

    /// The addition theorem.
    #[rustfmt::skip::macros(try_expr)]
    pub fn add(self, [c, s]: &[Ex; 2], [d, t]: &[Ex; 2]) -> Result<[Ex; 2]> {
        let sign = self.unit() * self.unit();
        Ok([try_expr!(c * d + sign * s * t)?, try_expr!(s * d + c * t)?])
    }
}

/// Writes all twelve functions by the cosines and sines of standard angles.
pub(crate) fn to_sines(ex: &Ex, skeleton: Skeleton<'_>) -> Result<Ex> {
    skeleton.map(ex, &mut |base, exponent| {
        let Some(trig) = Trig::of(base).filter(|_| exponent.is_integer()) else { return Ok(None) };
        let value = trig.in_terms_of(&trig.family.cosine_and_sine(trig.angle)?)?;
        (value != *base).then(|| value.power(exponent)).transpose()
    })
}

/// Takes apart the angles that have something in common with another, or of which a part has a
/// known sine. The angles that remain are independent.
pub(crate) fn split_angles(ex: &Ex, skeleton: Skeleton<'_>) -> Result<Ex> {
    /// A higher multiple of an angle counts as an angle of its own.
    const HIGHEST_MULTIPLE: i64 = 24;
    let (mut units, mut angles) = (Map::default(), Map::default());
    for atom in skeleton.atoms(ex) {
        let Some(Trig { family, angle, .. }) = Trig::of(&atom.base) else { continue };
        if angles.contains_key(&(family, angle.clone())) {
            continue;
        }
        let mut parts = Vec::new();
        for (monomial, coefficient) in angle.terms() {
            let (multiple, cofactor) = monomial.scale(coefficient)?.split_multiple()?;
            let (unit, users) =
                units.entry((family, cofactor.clone())).or_insert((Number::ZERO, 0));
            (*unit, *users) = (unit.rational_gcd(&multiple), *users + 1);
            parts.push((multiple, cofactor));
        }
        angles.insert((family, angle.clone()), parts);
    }
    skeleton.map(ex, &mut |base, exponent| {
        let Some(trig) = Trig::of(base).filter(|_| exponent.is_integer()) else { return Ok(None) };
        let (family, mut total) = (trig.family, [Ex::ONE, Ex::ZERO]);
        let mut private = Ex::ZERO;
        for (multiple, cofactor) in &angles[&(family, trig.angle.clone())] {
            let (part, (unit, users)) =
                (cofactor.scale(multiple)?, &units[&(family, cofactor.clone())]);
            let is_known = |angle: &Ex| -> Result<bool> {
                Ok(angle.as_symbol().is_none() && Trig::of(&family.call([1, 0], angle)?).is_none())
            };
            let is_call = matches!(cofactor.view(), View::Compound(..));
            let is_arc = is_call && multiple.is_integer() && is_known(cofactor)?;
            let unit = if is_known(&part)? {
                multiple.abs()
            } else if is_arc {
                Number::ONE
            } else {
                unit.clone()
            };
            let steps =
                multiple.try_div(&unit)?.to_i64().filter(|steps| steps.abs() <= HIGHEST_MULTIPLE);
            let step = cofactor.scale(&(unit * Number::from(multiple.csgn())))?;
            match steps {
                Some(steps) if *users > 1 || is_known(&step)? => {
                    let step = family.cosine_and_sine(&step)?;
                    for _ in 0..steps.abs() {
                        total = family.add(&total, &step)?;
                    }
                }
                _ => private = private.plus(part)?,
            }
        }
        let value = trig.in_terms_of(&family.add(&total, &family.cosine_and_sine(&private)?)?)?;
        (value != *base).then(|| value.power(exponent)).transpose()
    })
}

/// Joins a sine over a cosine into a tangent, and a cosine over a sine into a cotangent.
pub(super) fn join_ratios(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    for i in 0..powers.len() {
        let (base, exponent) = powers[i].clone();
        let Some(below) = Trig::of(&base).filter(|trig| trig.is_basic()) else { continue };
        if !(exponent.is_integer() && exponent.is_negative()) {
            continue;
        }
        let [cosine, sine] = below.powers;
        let partner = below.family.call([sine, cosine], below.angle)?;
        if let Some(j) = powers.iter().position(|p| p.0 == partner && p.1.is_positive_integer()) {
            let common = std::cmp::min_by(-exponent, powers[j].1.clone(), Number::cmp_value);
            powers[i].1 += &common;
            powers[j].1 -= &common;
            powers.push((below.family.call([sine - cosine, cosine - sine], below.angle)?, common));
        }
    }
    Ok(())
}
