//! Transcendental expansion.

use ginac::{ExpandOptions, expr, sym};

use crate::samples::{assert_value, value_at, variables};

const LAWS: ExpandOptions = ExpandOptions::new().transcendental();

#[test]
#[rustfmt::skip::macros(expr)]
fn the_laws_apply_only_when_asked() {
    sym!(x, y, c: positive, d: positive, r: real);
    let pairs = expr!({
        {exp(x + 2*y), exp(x)*exp(2*y)},
        {abs(-2*x*y), 2*abs(x)*abs(y)},
        {log(c*d), log(c) + log(d)},
        {log(-3*c^2*x*y), log(3) + 2*log(c) + log(-x*y)},
        {log(c^r), r*log(c)},
        {log(-c), log(c) + I*Pi}
    });
    for pair in pairs.operands() {
        let call = pair.op(0).unwrap();
        assert_eq!(call.expand().unwrap(), call);
        assert_eq!(call.expand_with(LAWS).ok(), pair.op(1));
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_laws_keep_the_value() {
    for (x, points) in variables() {
        let arguments = expr!({
            x^2, -x, -2/x, I*x^3*Pi, x*(x + 1), x*log(1/2), x*(-x^2 - 1)^3, 2^x*x, x^x, x^I*3, (x + I)^2
        });
        for t in arguments.operands() {
            for call in expr!({exp(t), log(t), abs(t)}).operands() {
                let expanded = call.expand_with(LAWS.function_args()).unwrap();
                for point in &points {
                    let expected = value_at(&call, x, point).unwrap();
                    assert_value(&expanded, x, point, &expected, &call.to_string());
                }
            }
        }
    }
}
