//! `gradient`, `jacobian` and `hessian`, against `diff` and against values by hand.

use ginac_compile::compile;

use crate::{assert_close, expanded};

compile! {
    fn field(q: [f64; 3], k: f64) -> f64 {
        let r = sqrt(1 + dot(q, q));
        k*exp(-r)*sin(q[0]*q[1] + k*q[2])/r + log(r)*q[1]^3
    }

    fn slope(q: [f64; 3], k: f64) -> [f64; 3] { gradient(field(q, k), q) }

    fn slope_by_diff(q: [f64; 3], k: f64) -> [f64; 3] {
        let f = field(q, k);
        [diff(f, q[0]), diff(f, q[1]), diff(f, q[2])]
    }

    fn curvatures(k: f64, p: [f64; 3]) -> [[[f64; 3]; 3]; 3] {
        let g = slope_by_diff(p, k);
        [hessian(field(p, k), p), jacobian(slope(p, k), p), [diff(g, p[0]), diff(g, p[1]), diff(g, p[2])]]
    }

    fn moved(q: [f64; 3], k: f64) -> [[f64; 3]; 4] {
        [slope(2*q, k), slope(q, q[0]), slope([q[2], q[0], q[1]], 3), slope([q[0], q[0], 1], k)]
    }

    fn mixed(q: [f64; 3], k: f64) -> [f64; 4] {
        let g = slope(q, k);
        let by_diff = slope_by_diff(q, k);
        [gradient(norm(g), k), diff(norm(by_diff), k), diff(g[1], k), gradient(by_diff[1], [q[2], k])[1]]
    }
}

const POINT: [f64; 3] = [0.3, -0.7, 1.1];

#[test]
fn the_gradient_and_the_hessian_agree_with_diff() {
    assert_close(&slope(POINT, 1.5), &slope_by_diff(POINT, 1.5));
    let [hessian, nested, by_diff] = curvatures(1.5, POINT);
    assert_close(hessian.as_flattened(), by_diff.as_flattened());
    assert_close(nested.as_flattened(), by_diff.as_flattened());
    assert_eq!(hessian[0][2], hessian[2][0]);
}

#[test]
fn a_derivative_is_taken_before_its_arguments_are_put_in() {
    let [a, b, c] = POINT;
    let points =
        [([2.0 * a, 2.0 * b, 2.0 * c], 1.5), (POINT, a), ([c, a, b], 3.0), ([a, a, 1.0], 1.5)];
    let expected = points.map(|(q, k)| slope_by_diff(q, k));
    assert_close(moved(POINT, 1.5).as_flattened(), expected.as_flattened());
}

#[test]
fn a_derivative_still_depends_on_every_parameter() {
    let [norm, norm_by_diff, entry, entry_by_diff] = mixed(POINT, 1.5);
    assert_close(&[norm, entry], &[norm_by_diff, entry_by_diff]);
}

#[test]
fn a_variable_may_be_a_symbol_or_a_matrix() {
    compile! {
        fn at_one(a: f64) -> f64 { sym!(x); subs(gradient(sin(a*x), x), x == 1) }
        fn cofactors(m: [[f64; 2]; 2]) -> [[f64; 2]; 2] { gradient(determinant(m), m) }
    }
    assert_close(&[at_one(2.0)], &[2.0 * 2_f64.cos()]);
    assert_eq!(cofactors([[1.0, 2.0], [3.0, 4.0]]), [[4.0, -3.0], [-2.0, 1.0]]);
}

#[test]
fn kinks_and_gaps_have_slopes() {
    compile! {
        fn drag(v: [f64; 2]) -> [[f64; 2]; 2] { jacobian(norm(v)*v, v) }
        fn ramp(x: f64) -> f64 { gradient(sqrt(max(x, 0)), x) }
        fn sinc(x: f64) -> f64 { piecewise(x == 0, 1, sin(x)/x) }
        fn bend(x: f64) -> f64 { hessian(sinc(x), x) }
        fn through(x: f64) -> f64 { gradient(sinc(gradient(exp(x) - x, x)) + sinc(x)*x, x) }
    }
    assert_eq!((drag([0.0, 0.0]), ramp(-1.0)), ([[0.0; 2]; 2], 0.0));
    assert_close(&[bend(0.0), through(0.0)], &[-1.0 / 3.0, 1.0]);
}

#[test]
fn a_jacobian_is_shorter_than_the_results_of_diff() {
    let step = "let v = [sin(v[0]*v[1]) + v[2], v[1]*v[2]/(1 + v[0]^2), exp(v[0] - v[2])];";
    let products = |result: &str| {
        let body = format!("let v = q; {} let f = dot(v, v); {result}", step.repeat(4));
        expanded(&format!("fn f(q: [f64; 3]) -> [f64; 3] {{ {body} }}")).matches('*').count()
    };
    assert!(products("gradient(f, q)") < products("[diff(f, q[0]), diff(f, q[1]), diff(f, q[2])]"));
}

#[test]
fn a_complex_derivative_has_an_absolute_value() {
    compile! {
        fn sensitivity(w: f64) -> [f64; 2] {
            let response = 1/(1 + I*w);
            [abs(gradient(response, w)), abs(hessian(response, w))]
        }
    }
    assert_close(&sensitivity(2.0), &[0.2, 2.0 / 5.0_f64.powf(1.5)]);
}
