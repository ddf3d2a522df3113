//! An argument that has no value is an error of every method that returns a `Result`.

use std::panic::catch_unwind;

use ginac::codegen::Program;
use ginac::functions::{convert_H_to_Li, sin};
use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Archive, Call, Error, lsolve};

const NAN: f64 = f64::NAN;

macro_rules! refusals {
    (|$f:ident, $x:ident| $($name:ident: $call:expr,)*) => {
        paste::paste! {$(
            #[test]
            #[allow(unused_variables, reason = "each call takes what it needs")]
            fn [<$name _refuses_a_float_that_is_not_finite>]() {
                let $x = Symbol::named("x");
                let $f = $x.pow(2) + 1;
                let error = $call.map(drop).unwrap_err();
                assert!(error.to_string().contains("finite"), "{error}");
            }
        )*}
    };
}

refusals! { |f, x|
    subs: f.subs(x, NAN),
    subs_of_a_pattern: f.subs(NAN, x),
    subs_all: f.subs_all([(x, f64::INFINITY)]),
    subs_by_reference: f.subs_all([(x, NAN)].iter()),
    subs_of_a_list: f.subs(x, vec![[1.0, NAN]]),
    fsolve: f.fsolve(x, 0, f64::INFINITY, 10),
    series: f.series(x, NAN, 3),
    try_add: f.try_add(NAN),
    try_sub: f.try_sub(f64::NEG_INFINITY),
    try_mul: f.try_mul(NAN),
    try_div: f.try_div(NAN),
    try_pow: f.try_pow(NAN),
    try_product: Ex::try_product([1.0, NAN]),
    product_apart: Ex::product_apart([NAN]),
    try_call: sin::try_call([NAN]),
    function_call: sin::FUNCTION.try_call([NAN]),
    derivative: sin::FUNCTION.derivative([0], [NAN]),
    let_op: f.clone().let_op(0, NAN),
    coeff: f.coeff(NAN, 1),
    collect: f.collect(NAN),
    degree: f.degree(NAN),
    quo: f.quo(NAN, x),
    gcd: f.gcd(NAN),
    resultant: f.resultant(NAN, x),
    symmetrize: f.symmetrize_over([NAN]),
    convert_polylog: convert_H_to_Li(1, NAN),
    matrix: Matrix::new(1, 1, [NAN]),
    matrix_scale: matrix![[x]].try_scale(NAN),
    matrix_subs: matrix![[x]].subs(x, NAN),
    jacobian: Matrix::jacobian([NAN], [x]),
    lsolve: lsolve([NAN], [x]),
    index: Index::new(x, NAN),
    archive: Archive::new().insert("bad", NAN),
    program: Program::new([NAN], [x]),
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(eval = |inverse| try_expr!(1/#(&inverse.0)))]
struct Inverse(Ex);

#[test]
fn an_object_whose_eval_fails_is_an_error_too() {
    sym!(x);
    assert_eq!(expr!(x).subs(x, Inverse(expr!(0))), Err(Error::DivisionByZero));
    assert_eq!(expr!(x).subs(x, Inverse(expr!(2))), Ok(expr!(1 / 2)));
}

#[test]
fn notation_still_panics() {
    sym!(x);
    assert!(expr!(x).subs(x, NAN).is_err());
    assert!(catch_unwind(|| Ex::from(NAN)).is_err());
    assert!(catch_unwind(|| x + NAN).is_err());
}
