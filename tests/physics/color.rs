//! Known identities of su(3).

use ginac::physics::{Color, ColorTensor};
use ginac::prelude::*;
use ginac::tensor::{Index, delta};
use ginac::{Printer, Result};

use crate::assert_equivalent;

#[test]
#[rustfmt::skip::macros(expr)]
fn constants_and_generators_contract() -> Result<()> {
    idx!(a, b, c, k, l: 8);
    let t = Color::new();
    let (f, d, h, one) = (ColorTensor::F, ColorTensor::D, ColorTensor::H, t.one());
    let cases = [
        (expr!(d[a, b, l]*f[a, b, k]), expr!(0)),
        (expr!(d[a, b, l]*d[a, b, k]), expr!(5/3*delta[k, l])),
        (expr!(f[l, a, b]*f[a, b, k]), expr!(3*delta[k, l])),
        (expr!(h[a, b, c]*h[a, b, c]), expr!(-32/3)),
        (expr!(h[a, b, c]*t[b]*t[c]), expr!(-2/3*t[a])),
        (expr!(h[a, b, c]*t[a]*t[b]*t[c]), expr!(-8/9*one)),
        (expr!(t[k]*t[a]*t[b]*t[k]), expr!(1/4*delta[b, a]*one - 1/6*t[a]*t[b])),
        (expr!(t[a]*t[a]), expr!(4/3*one)),
        (expr!(f[a, b, c]^2), expr!(24)),
        (expr!(d[a, a, c]), expr!(0)),
    ];
    for (ex, expected) in cases {
        assert_eq!(ex.simplify_indexed()?, expected, "for {ex}");
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn triangles_shrink_and_branches_stay() {
    idx!(a, b, c, e, i, j, k, x: 8);
    let (f, d) = (ColorTensor::F, ColorTensor::D);
    assert_equivalent(expr!(f[a, i, j]*f[b, j, k]*f[c, k, i]), expr!(3/2*f[a, b, c]));
    assert_equivalent(expr!(d[a, i, j]*d[b, j, k]*d[c, k, i]), expr!(-1/2*d[a, b, c]));
    let bubble = expr!(f[a, b, x]*f[x, i, j]*f[k, i, j]*d[k, c, e]);
    assert_equivalent(bubble, expr!(3*f[a, b, x]*d[x, c, e]));
}

/// A ring of `n` gluons around a loop of quarks or gluons has no bubble or triangle for `n > 3`.
#[test]
fn a_closed_graph_becomes_a_number() -> Result<()> {
    let t = Color::new();
    let index =
        |stem: &str, k: usize| Index::new(Symbol::named(&format!("{stem}{}", k % 4)), 8).unwrap();
    let ring = |stem| {
        (0..4).map(|k| t.f(index("a", k), index(stem, k), index(stem, k + 1))).product::<Ex>()
    };
    // The cube is `N^2*(N^2 + 12)*(N^2 - 1)/8`.
    assert_eq!((ring("i") * ring("j")).simplify_indexed()?, expr!(189));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn traces_give_deltas_and_constants() -> Result<()> {
    idx!(a, b, c: 8);
    let t = Color::new();
    assert_eq!(t.trace(t.one())?, expr!(3));
    assert_eq!(t.trace(expr!(t[a]))?, expr!(0));
    assert_eq!(t.trace(expr!(t[a]*t[b]))?, expr!(delta[a, b]/2));
    assert_eq!(t.trace(expr!(4*t[a]*t[b]*t[c]))?.to_string(), "d.a.b.c + I*f.a.b.c");
    assert_eq!(t.trace(expr!(t[a]*t[b]*t[a]*t[b]))?, expr!(-2/3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn lines_are_traced_apart() -> Result<()> {
    idx!(a, b, c, e: 8);
    let (t, u) = (Color::new(), Color::new().with_label(1));
    let two = expr!(t[a]*u[a]*t[b]*u[b]);
    assert_equivalent(t.trace(&two)?, expr!(2/3*#(u.one())));
    assert_equivalent(t.trace_over(&two, [0, 1])?, expr!(2));
    assert_eq!(t.with_label(2).trace(&two)?, two);
    // It is `(N^2 - 1)*(N^4 - 3*N^2 + 3)/(16*N^2)`.
    let four = expr!(t[a]*t[b]*t[c]*t[e]*u[e]*u[c]*u[b]*u[a]);
    assert_equivalent(t.trace_over(four, [0, 1])?, expr!(19/6));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_is_the_adjoint() -> Result<()> {
    idx!(a, b, c: 8);
    let t = Color::new();
    let f = t.f(&a, &b, &c);
    assert_eq!(expr!(I*f*t[a]*t[b]).conjugate()?, expr!(-I*f*t[b]*t[a]));
    Ok(())
}

#[test]
fn colour_has_latex() {
    idx!(a, b, c: 8);
    let t = Color::new();
    assert_eq!(Printer::latex().display(&expr!(t[a])).to_string(), "{T}_{a}");
    assert_eq!(Printer::latex().display(&t.one()).to_string(), r"\mathbb{1}");
    assert_eq!(Printer::latex().display(&t.f(a, b, c)).to_string(), "{f}_{a b c}");
}
