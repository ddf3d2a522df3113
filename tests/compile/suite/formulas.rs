//! What can be written in a body.

use std::f64::consts::PI;

use ginac::expr;
use ginac_compile::compile;

use crate::assert_close;

#[test]
#[rustfmt::skip]
fn a_formula_has_the_value_that_expr_gives_it() {
    macro_rules! check {
        ($x:ident $y:ident $([$($formula:tt)*])*) => {$({
            #[allow(unused_imports)]
            use ginac::math::*;
            compile! { fn f(x: f64, y: f64) -> f64 { $($formula)* } }
            let ($x, $y) = (expr!(3/4), expr!(-5/2));
            assert_close(&[f(0.75, -2.5)], &[expr!(($($formula)*) + 0*$x*$y).to_f64().unwrap()]);
        })*};
    }
    check! { x y
        [2*x^2 - y/3/x + 1/2] [-x^2] [2^3^2*x] [x^-y^2] [x - -y + +x] [2^3!*x] [x*-y] [-3!]
        [1_000*x + 0xff + 0b11 + 0o17 + 2u8] [.5*x + 2e-3 + 1.e2 + 1.E-1 + 3f64 + 2.] [100000000000000000000000/10^22*x]
        [Pi*Euler + Catalan] [abs(x + I*y)] [abs(1/(1 + I*x))]
        [x*sqrt(-2)*sqrt(-3)] [abs(sqrt(-2) + x)] [abs(log(-1 - x^2))]
        [real_part(exp(I*x))]
        [piecewise(x < 1 && !y > 0 || x == y, x, y)] [piecewise(x != 1, 1, 2) + max(x, y, 0)]
    }
}

#[test]
fn arrays_are_vectors_and_matrices() {
    compile! {
        fn products(m: [[f64; 3]; 2], v: [f64; 3], w: [f64; 2]) -> ([f64; 2], [f64; 3], f64, [[f64; 2]; 2]) {
            (m*v, w*m, transpose(w)*m*v, m*transpose(m) - 2*w*transpose(w))
        }
        fn geometry([x, y, z]: [f64; 3], _: f64) -> ([f64; 3], [f64; 4]) {
            let v = [x, y, z];
            (cross(v, [0, 0, 1])/2, [dot(v, v), norm(v), sum(v), max(v)])
        }
    }
    let expected = ([7.0, 16.0], [-3.0, -3.0, -3.0], -9.0, [[12.0, 34.0], [34.0, 75.0]]);
    assert_eq!(
        products([[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]], [1.0, 0.0, 2.0], [1.0, -1.0]),
        expected
    );
    assert_eq!(geometry([2.0, 3.0, 6.0], 0.0), ([1.5, -1.0, 0.0], [49.0, 7.0, 11.0, 6.0]));
}

#[test]
fn a_linear_system_is_solved_in_three_ways() {
    compile! {
        fn solutions(m: [[f64; 2]; 2], b: [f64; 2]) -> [[f64; 2]; 3] {
            sym!(x[2]);
            [solve_lu(m, b), m^-1*b, rhs(lsolve(m*x == b, x))]
        }
    }
    assert_close(
        solutions([[2.0, 1.0], [1.0, 3.0]], [4.0, 7.0]).as_flattened(),
        &[1.0, 2.0].repeat(3),
    );
}

#[test]
fn let_takes_arrays_and_tuples_apart() {
    compile! {
        fn f(m: [[f64; 2]; 2], pair: (f64, [f64; 1])) -> [f64; 4] {
            let [[a, _], row]: [[f64; 2]; 2] = m;
            let (s, [t]) = pair;
            let a = a*s;
            [a, row[1 - 1]*t, m[1, 1] + m[0][1], pair.1[0]]
        }
    }
    assert_eq!(f([[1.0, 2.0], [3.0, 4.0]], (5.0, [6.0])), [5.0, 18.0, 6.0, 6.0]);
}

#[test]
fn a_sum_between_integers_can_index_and_skip_a_pole() {
    compile! {
        fn repulsion(q: [f64; 3]) -> f64 {
            sum(sum(if i == j { 0 } else { 1/abs(q[i] - q[j]) }, j, 0, 2), i, 0, 2)/2
        }
        fn rises(q: [f64; 3]) -> f64 { product(if i > 0 && q[i] > q[i - 1] { 2 } else { 1 }, i, 0, 2) }
    }
    assert_eq!(repulsion([0.0, 1.0, 2.0]), 2.5);
    assert_eq!(rises([0.0, 1.0, 0.5]), 2.0);
}

#[test]
fn a_branch_may_be_an_array() {
    compile! {
        fn clipped(v: [f64; 2], limit: f64) -> [f64; 2] {
            let length = norm(v);
            if length <= limit { v } else if limit > 0 { let unit = v/length; limit*unit } else { [0, 0] }
        }
    }
    let values = [10.0, 2.5, -1.0].map(|limit| clipped([3.0, 4.0], limit));
    assert_close(values.as_flattened(), &[3.0, 4.0, 1.5, 2.0, 0.0, 0.0]);
}

#[test]
fn the_commands_of_ginsh_do_the_algebra() {
    compile! {
        fn gauss(#[positive] a: f64) -> f64 { sym!(x); integrate(exp(-a*x^2), x, -Infinity, Infinity) }
        fn cancelled(x: f64) -> f64 { normal((x^2 - 1)/(x - 1)) }
        fn sinc(x: f64) -> f64 { piecewise(abs(x) < 1/1000, series_to_poly(series(sin(x)/x, x == 0, 6)), sin(x)/x) }
        fn invariants(m: [[f64; 2]; 2]) -> [f64; 3] { [trace(m), determinant(m), trace(diag(map(m[0], $0^2)))] }
        fn root(a: f64) -> f64 { sym!(x); let [only] = solve(2*x + a == 5, x); subs(x^2, only) }
        const DOTTIE: f64 = if 1 > 0 { sym!(x); fsolve(cos(x) == x, x, 0, 1) } else { 0 };
    }
    assert_close(
        &[gauss(2.0), cancelled(1.0), sinc(0.0), root(1.0)],
        &[(PI / 2.0).sqrt(), 2.0, 1.0, 4.0],
    );
    assert_eq!(invariants([[1.0, 2.0], [3.0, 4.0]]), [5.0, -2.0, 5.0]);
    assert_close(&[DOTTIE], &[DOTTIE.cos()]);
}

#[test]
fn a_sum_to_a_symbolic_limit_and_a_limit_are_closed() {
    compile! {
        fn squares(n: f64) -> f64 { sum(k^2, k, 1, n) + sum(1/2^k, k, 1, Infinity) }
        fn growth(rate: f64) -> f64 { sym!(n: positive); limit((1 + rate/n)^n, n == Infinity) }
    }
    assert_close(&[squares(3.0), growth(0.5)], &[15.0, 0.5_f64.exp()]);
}

#[test]
fn a_call_substitutes_all_arguments_at_once() {
    compile! {
        fn difference(a: f64, b: f64) -> f64 { a - 2*b }
        fn sinc(x: f64) -> f64 { piecewise(x == 0, 1, sin(x)/x) }
        fn f(a: f64, b: f64) -> f64 { difference(b, a) + sinc(0) }
    }
    assert_eq!(f(1.0, 5.0), 4.0);
}

#[test]
fn special_functions_agree_with_evalf() {
    use ginac::math::*;
    compile! { fn f(x: f64) -> [f64; 5] { [tgamma(x), Li2(x), cot(x), erf(x), zeta(3)*x!] } }
    sym!(x);
    let formulas = [
        expr!(tgamma(x)),
        expr!(Li2(x)),
        expr!(cot(x)),
        expr!(erf(x)),
        expr!(zeta(3) * tgamma(x + 1)),
    ];
    assert_close(&f(0.375), &formulas.map(|own| own.subs(x, 0.375).unwrap().to_f64().unwrap()));
}

#[test]
fn a_filter_with_one_measurement_has_arrays_of_one() {
    compile! {
        fn predicted(h: [[f64; 2]; 1], x: [f64; 2]) -> [f64; 1] { h*x }
        fn updated(x: [f64; 2], p: [[f64; 2]; 2], h: [[f64; 2]; 1], z: [f64; 1], r: f64) -> [f64; 2] {
            let gain = p*transpose(h)*inverse(h*p*transpose(h) + r);
            x + gain*(z - h*x)
        }
    }
    let (x, h) = ([1.0, 2.0], [[1.0, 1.0]]);
    assert_eq!(predicted(h, x), [3.0]);
    assert_close(&updated(x, [[2.0, 0.0], [0.0, 1.0]], h, [7.0], 1.0), &[3.0, 3.0]);
}

#[test]
fn repeated_entries_fields_and_blocks_are_those_of_rust() {
    compile! {
        fn centred(v: [f64; 3]) -> [f64; 3] { v - [sum(v)/3; 3] }
        fn zeros() -> [[f32; 2]; 3] { [[0; 2]; 3] }
        fn field(t: ((f64, f64), f64)) -> f64 { t.0.1 + 2*t.1 }
        fn scoped(x: f64) -> f64 { let y = { let x = x + 1; x^2 }; x*y }
    }
    assert_close(&centred([1.0, 2.0, 6.0]), &[-2.0, -1.0, 3.0]);
    assert_eq!(field(((1.0, 2.0), 3.0)), 8.0);
    assert_eq!((zeros(), scoped(2.0)), ([[0.0; 2]; 3], 18.0));
}
