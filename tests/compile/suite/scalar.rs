//! `Ex` as a scalar in generic code.

use std::ops::{Div, Sub};

use ginac::prelude::*;
use num_traits::{CheckedDiv, ConstOne, ConstZero, FromPrimitive, Inv, MulAdd, Pow};

/// `1/2` over one less than the polynomial with the coefficients 1, 2 and 3.
fn generic<T>(x: T) -> T
where
    T: Clone + ConstZero + ConstOne + FromPrimitive + MulAdd<Output = T> + Inv<Output = T>,
    T: Sub<Output = T> + Div<Output = T>,
{
    let number = |integer| T::from_u8(integer).unwrap();
    let polynomial = (1..=3).fold(T::ZERO, |sum, k| sum.mul_add(x.clone(), number(k)));
    (polynomial - T::ONE).inv() / number(2)
}

#[test]
fn one_function_gives_a_number_and_a_formula() {
    sym!(x);
    let formula = generic(Ex::from(x));
    assert_eq!(formula.normal().unwrap(), expr!(1 / (2 * x ^ 2 + 4 * x + 4)).normal().unwrap());
    assert_eq!(formula.subs(x, 2).unwrap().to_f64().unwrap(), generic(2.0));
}

#[test]
fn what_has_no_value_is_none() {
    assert_eq!(expr!(1).checked_div(&expr!(0)), None);
    assert_eq!(expr!(1).checked_div(&expr!(3)), Some(expr!(1 / 3)));
    assert_eq!((Ex::from_f64(f64::NAN), Ex::from_f32(0.5)), (None, Some(Ex::from(0.5))));
    assert_eq!(Ex::from_u128(u128::MAX), Some(expr!(2 ^ 128 - 1)));
}

#[test]
fn a_power_borrows_its_base_although_the_trait_is_in_scope() {
    let base = expr!(3);
    assert_eq!(base.pow(2), Pow::pow(&base, 2));
}
