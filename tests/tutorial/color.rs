//! The colour algebra.

use ginac::physics::{Color, ColorTensor};
use ginac::prelude::*;
use ginac::tensor::delta;
use ginac::{Error, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn structure_constants_have_values_from_1_to_8() {
    idx!(a, b, c: 8);
    let (t, at) = (Color::new(), |value: u8| a.with_value(value));
    assert_eq!(t.f(at(1), at(2), at(3)), expr!(1));
    assert_eq!(t.f(at(4), at(5), at(8)), expr!(sqrt(3)/2));
    assert_eq!(t.d(at(8), at(8), at(8)), expr!(-1/sqrt(3)));
    assert_eq!(t.h(&a, &b, &c), t.d(&a, &b, &c) + Ex::i() * t.f(&a, &b, &c));
}

#[test]
fn a_generator_takes_a_plain_index_of_dimension_8() {
    idx!(i: 3);
    varidx!(mu: 8);
    let t = Color::new();
    assert!(matches!(try_expr!(t[i]), Err(Error::InvalidIndex { .. })));
    assert!(matches!(try_expr!(t[mu]), Err(Error::InvalidIndex { .. })));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn constants_and_generators_are_contracted() -> Result<()> {
    idx!(a, b, c, k, l: 8);
    let (t, one) = (Color::new(), Color::new().one());
    let (d, f, h) = (ColorTensor::D, ColorTensor::F, ColorTensor::H);
    for (e, simplified) in [
        (expr!(d[a, b, l]*f[a, b, k]), expr!(0)),
        (expr!(d[a, b, l]*d[a, b, k]), expr!(5/3*delta[k, l])),
        (expr!(f[l, a, b]*f[a, b, k]), expr!(3*delta[k, l])),
        (expr!(h[a, b, c]*h[a, b, c]), expr!(-32/3)),
        (expr!(h[a, b, c]*t[b]*t[c]), expr!(-2/3*t[a])),
        (expr!(h[a, b, c]*t[a]*t[b]*t[c]), expr!(-8/9*one)),
        (expr!(t[k]*t[a]*t[b]*t[k]), expr!(delta[a, b]*one/4 - t[a]*t[b]/6)),
    ] {
        assert_eq!(e.simplify_indexed()?, simplified);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_takes_the_lines_that_it_is_given() -> Result<()> {
    idx!(a, b, c: 8);
    let (t, other) = (Color::new(), Color::new().with_label(1));
    assert_eq!(t.trace(expr!(4*t[a]*t[b]*t[c]))?, t.h(&a, &b, &c));
    let e = expr!(t[a]*t[b]*other[a]*other[b]);
    assert_eq!(t.trace(&e)?.simplify_indexed()?, expr!(2/3*other.one()));
    assert_eq!(t.trace_over(&e, [0, 1])?.simplify_indexed()?, expr!(2));
    Ok(())
}
