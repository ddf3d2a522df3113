//! Every operation on balls holds its result for the members of its operands.

use proptest::prelude::*;

use super::{Ball, Bound, Real, Role, SHORT_BITS};
use crate::Result;
use crate::kernel::number::tests::seeded;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::Family;

/// The precision of the values that balls are held against.
const DIGITS: u32 = 150;

type OfBall = fn(&Ball) -> Ball;
type OfNumber = fn(&Number, u32) -> Result<Number>;

fn or_unknown(outcome: Result<Option<Ball>>) -> Ball {
    outcome.ok().flatten().unwrap_or_else(Ball::unknown)
}

const ELEMENTARY: &[(OfBall, OfNumber)] = &[
    (Ball::exp, Number::exp),
    (Ball::log, Number::log),
    (Ball::sqrt, Number::sqrt),
    (Ball::sin, Number::sin),
    (Ball::cos, Number::cos),
    (Ball::tan, Number::tan),
    (Ball::sinh, Number::sinh),
    (Ball::cosh, Number::cosh),
    (Ball::tanh, Number::tanh),
    (Ball::asin, Number::asin),
    (Ball::acos, Number::acos),
    (Ball::atan, Number::atan),
    (Ball::asinh, Number::asinh),
    (Ball::acosh, Number::acosh),
    (Ball::atanh, Number::atanh),
    (Ball::abs, Number::norm),
    (Ball::recip, |z, _| z.inverse()),
    (Ball::floor, |z, _| Ok(z.floor())),
    (|z| z.powi(-5), |z, _| z.pow_integer(-5)),
    (|z| (z * z - z) / 7 + 1, |z, _| Ok((z * z - z) / Number::from(7) + Number::ONE)),
    (|z| z.pow(z), |z, digits| z.pow(z, digits)),
    (|z| z.pow(&(z.constant(2) / 3)), |z, digits| z.pow(Number::ratio(2, 3)?, digits)),
    (|z| z.atan2(&(z - 1)), |z, digits| z.atan2(z - Number::ONE, digits)),
];

const SPECIAL: &[(OfBall, OfNumber)] = &[
    (|z| or_unknown(z.tgamma().map(Some)), Number::tgamma),
    (|z| or_unknown(z.lgamma()), Number::lgamma),
    (|z| or_unknown(z.psi().map(Some)), Number::psi),
    (|z| or_unknown(z.polygamma(3).map(Some)), |z, digits| z.polygamma(3, digits)),
    (|z| or_unknown(z.zetaderiv(0).map(Some)), Number::zeta),
    (|z| or_unknown(z.polylog(2)), |z, digits| z.polylog(2, digits)),
    (|z| or_unknown(z.polylog(3)), |z, digits| z.polylog(3, digits)),
    (|z| or_unknown(z.elliptic(Number::elliptic_k)), Number::elliptic_k),
    (|z| or_unknown(z.elliptic(Number::elliptic_e)), Number::elliptic_e),
    (|z| or_unknown(z.erf().map(Some)), Number::erf),
    (|z| or_unknown(z.erfc().map(Some)), Number::erfc),
    (|z| or_unknown(z.erfi().map(Some)), Number::erfi),
    (|z| or_unknown(z.lambert_w(0)), |z, digits| z.lambert_w(0, digits)),
    (|z| or_unknown(z.lambert_w(-1)), |z, digits| z.lambert_w(-1, digits)),
];

/// Functions with their parameters, in sixths.
const FAMILIES: &[(Family, &[i64])] = &[
    (Family::Ei, &[]),
    (Family::LogarithmicIntegral, &[]),
    (Family::Si, &[]),
    (Family::Chi, &[]),
    (Family::FresnelS, &[]),
    (Family::GammaUpper, &[2]),
    (Family::GammaUpper, &[-12]),
    (Family::BesselJ, &[18]),
    (Family::BesselJ, &[-2]),
    (Family::BesselY, &[6]),
    (Family::BesselI, &[0]),
    (Family::BesselK, &[14]),
    (Family::AiryAi, &[]),
    (Family::AiryBiPrime, &[]),
    (Family::LegendreP, &[90]),
    (Family::ChebyshevU, &[8]),
    (Family::HermiteH, &[-9]),
    (Family::Hypergeometric(1), &[2, 15]),
    (Family::Hypergeometric(2), &[3, 9, 8]),
    (Family::Polylog, &[9]),
];

/// A real ball and a member, which is often an end. Midpoints gather at the small integers.
fn part(largest: i64) -> impl Strategy<Value = (Real, Float)> {
    let scale = prop_oneof![4 => -3..4_i64, 1 => -500..largest, 1 => -40..largest.min(12)];
    let radius = prop_oneof![Just(None), (-110..3_i64).prop_map(Some), (-8..3_i64).prop_map(Some)];
    let place = prop_oneof![Just(-1.0), Just(1.0), -1.0..1.0];
    let bits = prop_oneof![Just(SHORT_BITS), Just(200)];
    let numbers = (prop_oneof![Just(0), -2..3_i64], -1.0..1.0, -1.0..1.0);
    (numbers, scale, radius, place, bits).prop_map(
        |((n, high, low), scale, radius, place, bits)| {
            let offset = Float::from_doubles(high, low * 1e-17).scale(scale);
            let mid = offset.add_to(&n.into(), SHORT_BITS);
            let radius = radius.map_or(Bound::ZERO, |r| Bound::power_of_two(r + scale));
            let member = mid.add_to(&(radius * place).to_float(), u32::MAX);
            (Real::exact(mid, bits).widened(radius), member)
        },
    )
}

fn ball(largest: i64) -> impl Strategy<Value = (Ball, Number)> {
    let part =
        move |zeros| prop_oneof![zeros => Just((Real::ZERO, Float::ZERO)), 6 => part(largest)];
    (part(1), part(6)).prop_map(|((re, x), (im, y))| {
        let member = Number::from_complex(Complex::new(x, y), 1000).unwrap().to_exact().unwrap();
        (Ball::new(re, im), member)
    })
}

fn holds(ball: &Ball, value: &Number) -> bool {
    let value = Ball::of_result(value, 600);
    (ball.with_bits(600) - value).contains_zero()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn elementary_functions_hold_the_values_of_members((ball, member) in ball(70)) {
        for (index, (of_ball, of_number)) in ELEMENTARY.iter().enumerate() {
            if let Ok(value) = of_number(&member, DIGITS) {
                let range = of_ball(&ball);
                prop_assert!(holds(&range, &value), "function {index}: {range:?} lacks {value}");
            }
        }
    }

    #[test]
    fn a_single_number_gives_a_narrow_ball(x in 0.01..0.9_f64, y in prop_oneof![Just(0.0), 0.1..2.0_f64]) {
        let z = Ball::new(Real::point(x.into(), SHORT_BITS), Real::point(y.into(), SHORT_BITS));
        for (index, (of_ball, _)) in ELEMENTARY.iter().enumerate() {
            let value = of_ball(&z);
            prop_assert!(value.radius().scale(80) <= value.most(), "function {index}: {value:?}");
        }
    }

    /// A continuation agrees with the function on the axis, and has no jump across it.
    #[test]
    fn a_continuation_from_a_cut_stays_on_its_side(x in -4.0..4.0_f64) {
        let centre = Real::point(x.into(), SHORT_BITS);
        let member = Ball::real(centre.clone()).to_argument().unwrap();
        let rectangle = Ball::real(centre).widened(1e-12.into()).in_role(Role::RealContinuation);
        for (index, (of_ball, of_number)) in ELEMENTARY.iter().enumerate() {
            let (range, value) = (of_ball(&rectangle), of_number(&member, 40).unwrap());
            prop_assert!(holds(&range, &value), "function {index}");
            prop_assert!(range.radius().scale(20) <= range.most(), "function {index}");
            prop_assert_eq!(range.is_real(), value.is_real(), "function {}", index);
        }
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn special_functions_hold_the_values_of_members((ball, member) in ball(4)) {
        for (index, (of_ball, of_number)) in SPECIAL.iter().enumerate() {
            if let Ok(value) = of_number(&member, 50) {
                let range = of_ball(&ball);
                prop_assert!(holds(&range, &value), "function {index}: {range:?} lacks {value}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn families_hold_the_values_of_members(index in 0..FAMILIES.len(), (ball, member) in ball(8)) {
        let (family, sixths) = FAMILIES[index];
        let parameters: Vec<_> = sixths.iter().map(|&n| Number::ratio(n, 6).unwrap()).collect();
        let balls: Vec<_> = parameters.iter().map(|n| Ball::of_number(n, ball.bits())).collect();
        if let Some(range) = family.enclose(&balls, &ball).unwrap().filter(Ball::is_finite)
            && !member.is_zero()
        {
            let arguments: Vec<_> = parameters.iter().chain([&member]).collect();
            let value = family.value("a test", &arguments, 35).unwrap();
            prop_assert!(holds(&range, &value), "function {index}: {range:?} lacks {value}");
        }
    }
}

#[test]
fn a_continuation_around_a_singularity_is_unknown() {
    let around = |x: i64| Ball::from(x).widened(0.7.into()).in_role(Role::RealContinuation);
    let functions: [(OfBall, i64); 8] = [
        (Ball::recip, 0),
        (Ball::sqrt, 0),
        (Ball::log, 0),
        (Ball::abs, 0),
        (Ball::floor, 3),
        (Ball::tan, 2),
        (Ball::asin, -1),
        (Ball::acosh, 1),
    ];
    for (index, (function, x)) in functions.into_iter().enumerate() {
        assert_eq!(function(&around(x)).sin().role(), Role::Unknown, "function {index}");
    }
}
