//! What the test binaries share: a seeded property runner, random expressions, and numerical checks.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use ginac::{Ex, Function, Number, Symbol};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// Checks `property` on `cases` values of `strategy`, the same ones in every run.
#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::default()));
    let outcome = runner.run(&strategy, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// The symbols `x`, `y` and `z`, of which random expressions are made.
pub fn variables() -> [Symbol; 3] {
    ["x", "y", "z"].map(Symbol::named)
}

pub fn rational() -> impl Strategy<Value = Number> + Clone {
    (-9..=9, select(&[1, 1, 1, 2, 3, 7][..])).prop_map(|(n, d)| Number::ratio(n, d).unwrap())
}

/// Gaussian rationals, most of them real.
pub fn exact_number() -> impl Strategy<Value = Number> + Clone {
    prop_oneof![
        4 => rational(),
        1 => (rational(), rational()).prop_map(|(re, im)| Number::complex(re, im)),
    ]
}

/// A formula as it was written, before any automatic evaluation.
#[derive(Clone, Debug)]
pub enum Formula {
    Number(Number),
    Variable(usize),
    Sum(Box<Formula>, Box<Formula>),
    Product(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, Number),
    Call(&'static str, Box<Formula>),
}

impl Formula {
    /// Random formulas with numerical exponents from `exponents` and calls of `functions`.
    pub fn arbitrary(
        exponents: &'static [(i64, i64)],
        functions: &'static [&'static str],
    ) -> BoxedStrategy<Self> {
        let leaf = prop_oneof![
            1 => exact_number().prop_map(Self::Number),
            2 => (0..3_usize).prop_map(Self::Variable),
        ];
        let branch = move |inner: BoxedStrategy<Self>| {
            let part = inner.prop_map(Box::new);
            let pair = (part.clone(), part.clone());
            let power = (part.clone(), select(exponents))
                .prop_map(|(base, (n, d))| Self::Power(base, Number::ratio(n, d).unwrap()));
            let call = (0..functions.len().max(1), part).prop_map(|(index, argument)| {
                functions.get(index).map_or(*argument.clone(), |name| Self::Call(name, argument))
            });
            prop_oneof![
                3 => pair.clone().prop_map(|(a, b)| Self::Sum(a, b)),
                3 => pair.prop_map(|(a, b)| Self::Product(a, b)),
                2 => power,
                1 => call,
            ]
        };
        leaf.prop_recursive(4, 24, 2, branch).boxed()
    }

    /// Builds the formula bottom-up with `values` for its variables.
    pub fn at(&self, values: &[Ex; 3]) -> ginac::Result<Ex> {
        match self {
            Self::Number(number) => Ok(number.into()),
            Self::Variable(index) => Ok(values[*index].clone()),
            Self::Sum(a, b) => a.at(values)?.try_add(b.at(values)?),
            Self::Product(a, b) => a.at(values)?.try_mul(b.at(values)?),
            Self::Power(base, exponent) => base.at(values)?.try_pow(exponent),
            Self::Call(name, argument) => Function::find(name, 1)?.try_call([argument.at(values)?]),
        }
    }

    pub fn to_ex(&self) -> ginac::Result<Ex> {
        self.at(&variables().map(Ex::from))
    }
}

/// Random expressions; see [`Formula::arbitrary`].
pub fn expression(
    exponents: &'static [(i64, i64)],
    functions: &'static [&'static str],
) -> impl Strategy<Value = Ex> + Clone {
    Formula::arbitrary(exponents, functions).prop_map(|formula| formula.to_ex().unwrap_or(Ex::ONE))
}

/// Exact values for the three variables: in all four quadrants, and on the axes, where the cuts lie.
pub fn point() -> impl Strategy<Value = [Ex; 3]> + Clone {
    let part = || {
        (1..200_i32, any::<bool>())
            .prop_map(|(n, up)| Number::ratio(if up { n } else { -n }, 53).unwrap())
    };
    let coordinate = prop_oneof![
        2 => (part(), part()).prop_map(|(re, im)| Number::complex(re, im)),
        3 => part(),
        1 => part().prop_map(|im| im * Number::i()),
    ];
    proptest::array::uniform3(coordinate.prop_map(Ex::from))
}

/// Substitutes `point` for the three variables.
pub fn at(ex: &Ex, point: &[Ex; 3]) -> ginac::Result<Ex> {
    ex.subs_all(variables().into_iter().zip(point))
}

/// Asserts that two numerical expressions share `digits` digits, or are both that near zero.
#[track_caller]
pub fn assert_close(a: &Ex, b: &Ex, digits: u32) {
    let [u, v] = [a, b].map(|ex| ex.to_number(digits + 5).unwrap());
    let tolerance = Number::from_literal(&format!("1e-{}", 2 * digits), 17).unwrap();
    assert!(
        (&u - &v).norm_sqr() <= tolerance * (u.norm_sqr() + Number::ONE),
        "{a} is {u}, but {b} is {v}"
    );
}

/// Parses text that is known to be right.
#[track_caller]
pub fn ex(text: &str) -> Ex {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
