//! Random shared graphs with branches, and their values and derivatives by `evalf`.

use ginac::codegen::Program;
use ginac::math::*;

/// Points that `f32` holds exactly.
pub const POINTS: [[f64; 3]; 3] =
    [[0.40625, 1.78125, 0.84375], [-0.71875, 0.28125, 2.59375], [1.34375, -1.15625, -0.21875]];

const DIGITS: u32 = 50;

pub fn variables() -> [Symbol; 3] {
    ["x", "y", "z"].map(|name| Symbol::named_in(name, ginac::Domain::Real))
}

/// Three outputs of a program of so many `steps`, each of which combines earlier ones. All values are
/// real, and many a branch that is not taken has none.
#[rustfmt::skip::macros(expr)]
pub fn graph(seed: u64, steps: usize) -> Vec<Ex> {
    let mut state = seed;
    let mut below = |bound: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let mut pool: Vec<Ex> = variables().map(Ex::from).into();
    for step in 0..steps {
        let a = &pool[pool.len() - 1 - below(3)];
        let (b, c) = (&pool[below(pool.len())], &pool[below(pool.len())]);
        // A threshold of its own keeps a step off the jumps of the others.
        let k = expr!(#(below(40) as i64 - 20)/23 + 1/#(101 + step));
        let next = match below(20) {
            0 => expr!(a + k*b - c/3),
            1 => expr!(a*b + k),
            2 => expr!(a/(1 + b^2)),
            3 => expr!(sin(a)*cos(b + k)),
            4 => expr!(tanh(a - k*b)^3 + c),
            5 => expr!(exp(-a^2)*b),
            6 => expr!((1 + a^2 + b^2)^(-3/2) + atan2(a, 2 + cos(c))),
            7 => expr!(piecewise(a > k, log(a - k), b)),
            8 => expr!(piecewise(a > k && log(a - k) < 1/7, sqrt(a - k)*b, c < k, c, a)),
            9 => expr!(piecewise(a <= k || !(sqrt(a - k) >= 6/7), b, acosh(a - k + 1))),
            10 => expr!(max(a, b + k)),
            11 => expr!(min(a, k, c/2 - k)*b + a),
            12 => expr!(sign(a - k)*b + abs(c + k)),
            13 => expr!(a - floor(a + k) + ceil(b - k)/4),
            14 => expr!(erf(a) + erfc(b)*c),
            15 => expr!(exp(a)/(1 + 2*exp(a))^2 + log(1 + exp(b))),
            16 => expr!((2 + sin(a))^tanh(b)),
            17 => expr!(asinh(a)*(tanh(b)/(2 + cos(c)))^6 + a),
            18 => expr!(sqrt(max(a - k, 1/50)) + b),
            _ => expr!(a*piecewise(pool[0] != k, atan(pool[1]/(pool[0] - k)), 0)),
        };
        pool.push(next);
    }
    pool.split_off(pool.len() - 3)
}

/// The value where the variable at `moved` is off `point` by so many times 10^-18.
fn value(formula: &Ex, point: [f64; 3], moved: usize, shift: i64) -> Ex {
    let coordinates = point.iter().enumerate().map(|(index, x)| {
        let shift = if index == moved { shift } else { 0 };
        expr!(#((x * 32.0) as i64)/32 + shift/10^18).evalf_digits(DIGITS).unwrap()
    });
    let value = formula.subs_all(variables().into_iter().zip(coordinates));
    value.and_then(|value| value.evalf_digits(DIGITS)).unwrap()
}

/// Programs with their Jacobians, and what each must give at each of the [`POINTS`]. The derivatives
/// are central differences, which owe nothing to any rule.
pub fn cases(count: u64) -> Vec<(Program, Vec<Vec<f64>>)> {
    let case = |seed| {
        let outputs = graph(seed, 14);
        let list = Ex::list(&outputs);
        let expected = |point| {
            let at =
                |moved, shift| value(&list, point, moved, shift).operands().collect::<Vec<_>>();
            let sides = [0, 1, 2].map(|column| (at(column, 1), at(column, -1)));
            let slopes = (0..3).flat_map(|row| {
                sides
                    .iter()
                    .map(move |(above, below)| expr!((above[row] - below[row]) * 10 ^ 18 / 2))
            });
            at(0, 0).into_iter().chain(slopes).map(|value| value.to_f64().unwrap()).collect()
        };
        (Program::with_jacobian(&outputs, variables(), []).unwrap(), POINTS.map(expected).into())
    };
    (0..count).map(case).collect()
}

#[track_caller]
pub fn check(what: &str, values: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance * (1.0 + b.abs());
    assert!(
        values.len() == expected.len() && values.iter().zip(expected).all(is_close),
        "{what} gives {values:?}, not {expected:?}"
    );
}
