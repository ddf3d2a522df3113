//! Sample functions, arguments and points, and the comparison of values.

use ginac::{Domain, Ex, Function, Number, Result, Symbol, expr};

pub const DIGITS: u32 = 40;

type Numerical = fn(&Number, u32) -> Result<Number>;

/// Each function of one argument, with an implementation that knows no rewrite.
pub const UNARY: &[(&str, Numerical)] = &[
    ("exp", Number::exp),
    ("log", Number::log),
    ("sqrt", Number::sqrt),
    ("sin", Number::sin),
    ("cos", Number::cos),
    ("tan", Number::tan),
    ("asin", Number::asin),
    ("acos", Number::acos),
    ("atan", Number::atan),
    ("sinh", Number::sinh),
    ("cosh", Number::cosh),
    ("tanh", Number::tanh),
    ("asinh", Number::asinh),
    ("acosh", Number::acosh),
    ("atanh", Number::atanh),
    ("abs", Number::norm),
    ("step", |z, _| Ok(z.step())),
    ("csgn", |z, _| Ok(z.csgn().into())),
    ("conjugate", |z, _| Ok(z.conjugate())),
    ("real_part", |z, _| Ok(z.real_part())),
    ("imag_part", |z, _| Ok(z.imag_part())),
];

pub fn call(name: &str, x: &Ex) -> Result<Ex> {
    Function::find(name, 1).unwrap().try_call([x])
}

/// A symbol of each domain, with points in it: in every quadrant, and on and beside every cut.
#[rustfmt::skip::macros(expr)]
pub fn variables() -> [(Symbol, Vec<Ex>); 3] {
    let positive = vec![expr!(2/7), expr!(7/3)];
    let real = [&positive[..], &[expr!(-3/5), expr!(-9/4)]].concat();
    let imaginary = real.iter().map(|point| expr!(I*point));
    let quadrants = [expr!(1/3 + 4*I), expr!(-2 + I/5), expr!(-1/2 - 2*I/3), expr!(4 - 3*I/2)];
    let complex = real.iter().cloned().chain(imaginary).chain(quadrants).collect();
    [(Domain::Complex, complex), (Domain::Real, real), (Domain::Positive, positive)]
        .map(|(domain, points)| (Symbol::named_in("x", domain), points))
}

/// Arguments of every shape for which some function has a rule.
#[rustfmt::skip::macros(expr)]
pub fn arguments(x: Symbol) -> Vec<Ex> {
    let shapes = expr!({
        x, -x, -3*x, 2*I*x, -I*x, (1 + I)*x, x + I, x^2, x^3, 1/x, x^(-2), x^(2/3), x^2 + 1,
        -x^2 - 2, 2^x, x^I, (-2)^x, sqrt(-x^2 - 1), -3*log(x)/2, I*log(x), x*Pi*abs(x), abs(x)^2,
        abs(x)^(-4), csgn(x)^3*x, csgn(x)^4*x, atan2(x, 2), atan2(x, -2), atan2(-3, x)
    });
    let calls = UNARY.iter().map(|(name, _)| call(name, &x.into()).unwrap());
    shapes.operands().chain(calls).collect()
}

/// The value at a point, unless that is a singularity.
pub fn value_at(ex: &Ex, x: Symbol, point: &Ex) -> Option<Number> {
    match ex.subs(x, point).and_then(|exact| exact.to_number(DIGITS)) {
        Ok(value) => Some(value),
        Err(ginac::Error::Pole { .. } | ginac::Error::DivisionByZero) => None,
        Err(error) => panic!("{ex} at {point}: {error}"),
    }
}

/// Whether two values agree to 20 digits.
pub fn agree(a: &Number, b: &Number) -> bool {
    let excess = (a - b).norm_sqr() * Number::from(10).pow_integer(40).unwrap();
    excess.cmp_value(&(a.norm_sqr() + Number::ONE)).is_lt()
}

#[track_caller]
pub fn assert_value(ex: &Ex, x: Symbol, point: &Ex, expected: &Number, origin: &str) {
    let found = value_at(ex, x, point);
    assert!(
        found.as_ref().is_some_and(|found| agree(found, expected)),
        "{origin} became {ex}, which at {point} is {found:?} instead of {expected}"
    );
}

/// Runs `check` on each function of each argument, with its variable and that variable's points.
pub fn for_each_composition(mut check: impl FnMut(&Ex, Symbol, &[Ex])) {
    for (x, points) in variables() {
        for argument in arguments(x) {
            for (name, _) in UNARY {
                if let Ok(composition) = call(name, &argument) {
                    check(&composition, x, &points);
                }
            }
        }
    }
}
