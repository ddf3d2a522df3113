//! SU(N), traces over several colour lines, and the trace basis.

use ginac::physics::{Color, ColorTensor};
use ginac::prelude::*;
use ginac::tensor::{Index, Indexable, delta};
use ginac::{Archive, Error, Result};
use proptest::prelude::*;

use crate::assert_equivalent;
use crate::support::for_all;

fn gluon(t: Color, number: usize) -> Index {
    Index::new(Symbol::named(&format!("a{number}")), t.colors().pow(2) - 1).unwrap()
}

fn string(t: Color, numbers: impl IntoIterator<Item = usize>) -> Ex {
    numbers.into_iter().fold(t.one(), |string, number| string * expr!(t[gluon(t, number)]))
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_casimirs_hold_for_any_number_of_colours() -> Result<()> {
    sym!(N: positive);
    idx!(a, b, c, k: N^2 - 1);
    let (t, f, d) = (Color::su(N)?, ColorTensor::F, ColorTensor::D);
    assert_eq!(t.trace(t.one())?, expr!(N));
    assert_equivalent(expr!(t[a]*t[a]), expr!((N^2 - 1)/(2*N)*t.one()));
    assert_equivalent(expr!(f[a, b, c]*f[a, b, k]), expr!(N*delta[c, k]));
    assert_equivalent(expr!(d[a, b, c]*d[a, b, k]), expr!((N^2 - 4)/N*delta[c, k]));
    assert_equivalent(expr!(f[a, b, c]*t[b]*t[c]), expr!(I*N/2*t[a]));
    let z = t.trace(expr!(t[a]*t[b]*t[c]*t[k]))?;
    let square = Ex::product_apart([&z, &z.conjugate()?])?;
    assert_equivalent(square, expr!((N^6 - 4*N^4 + 6*N^2 - 3)/(16*N^2)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_long_ladder_between_two_loops_has_its_closed_form() -> Result<()> {
    sym!(N);
    let (t, rungs) = (Color::su(N)?, 30);
    let ladder = string(t, 0..rungs) * string(t.with_label(1), (0..rungs).rev());
    // The exchange of a gluon has one eigenvalue on the singlet, and another on the adjoint.
    let expected = expr!(((N^2 - 1)/(2*N))^rungs + (N^2 - 1)*(-1/(2*N))^rungs);
    assert_eq!(t.trace_over(ladder, [0, 1])?, expected.expand()?);
    Ok(())
}

/// The sums are written out, and each trace of numbered generators is taken from the matrices.
#[test]
fn flow_agrees_with_the_components() {
    for (colors, gluons) in [(2, 4), (3, 2), (4, 2)] {
        let t = Color::su(colors).unwrap();
        let order = Just(Vec::from_iter((0..2 * gluons).map(|half| half / 2))).prop_shuffle();
        for_all(6, (order, 0..=gluons), |(order, cut)| {
            let (first, second) = order.split_at(cut);
            let lines = string(t, first.to_vec()) * string(t.with_label(1), second.to_vec());
            let trace = |line: &[usize]| match line {
                [] => t.colors(),
                _ => {
                    let indices = Vec::from_iter(line.iter().map(|&own| gluon(t, own)));
                    ColorTensor::Trace.with_indices(&indices).unwrap()
                }
            };
            let expected = (trace(first) * trace(second)).expand_dummy_sum_from(1).unwrap();
            assert_eq!(t.trace_over(lines, [0, 1]).unwrap(), expected, "{order:?} at {cut}");
        });
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn constants_between_lines_join_the_flow() -> Result<()> {
    sym!(N);
    idx!(a, b, c, e, g, k, x, y: N^2 - 1);
    let t = Color::su(N)?;
    let (u, f, h) = (t.with_label(1), ColorTensor::F, ColorTensor::H);
    let (upper, lower) = (expr!(t[a]*t[b]*t[e]), expr!(u[c]*u[g]*u[x]));
    let gluons = expr!(f[a, c, k]*h[k, b, g]*delta[e, y]);
    let together = t.trace_over(&upper * &lower * &gluons, [0, 1])?;
    assert_equivalent(together, Ex::product_apart([t.trace(upper)?, u.trace(lower)?, gluons])?);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_basis_knows_the_identities_of_any_group() -> Result<()> {
    sym!(N);
    idx!(a, b, c, e, k: N^2 - 1);
    let (t, f, d) = (Color::su(N)?, ColorTensor::F, ColorTensor::D);
    let u = t.with_label(1);
    let sides = [
        (expr!(t[a]*t[b] - t[b]*t[a]), expr!(I*f[a, b, k]*t[k])),
        (t.trace(expr!(t[a]*t[b]*t[c]*t[e]))?, t.trace(expr!(t[e]*t[a]*t[b]*t[c]))?),
        (
            expr!(f[a, b, k]*f[c, e, k]),
            expr!(2/N*(delta[a, c]*delta[b, e] - delta[a, e]*delta[b, c])
                + d[a, c, k]*d[b, e, k] - d[b, c, k]*d[a, e, k]),
        ),
        // The exchange of a gluon commutes with the total colour of two lines.
        (
            expr!(t[k]*u[k]*(t[a]*u.one() + t.one()*u[a])),
            expr!((t[a]*u.one() + t.one()*u[a])*t[k]*u[k]),
        ),
    ];
    for (left, right) in sides {
        assert!(!(&left - &right).simplify_indexed()?.is_zero(), "{left}");
        assert_eq!(t.canonicalize(&left)?, t.canonicalize(right)?);
        assert!(!t.canonicalize(left)?.is_zero());
    }
    assert_equivalent(t.canonicalize(expr!(t[k]*u[k]))?, expr!(t[k]*u[k]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_basis_knows_the_identities_of_small_groups() -> Result<()> {
    let (f, d) = (ColorTensor::F, ColorTensor::D);
    for colors in 2..=4 {
        idx!(a, b, c, e, k: colors^2 - 1);
        let t = Color::su(colors)?;
        let dd = expr!(d[a, b, k]*d[c, e, k] + d[a, c, k]*d[b, e, k] + d[a, e, k]*d[b, c, k]);
        let deltas =
            expr!(delta[a, b]*delta[c, e] + delta[a, c]*delta[b, e] + delta[a, e]*delta[b, c]);
        assert_eq!(t.canonicalize(3 * dd)? == t.canonicalize(deltas)?, colors == 3);
        let ff = expr!(f[a, b, k]*f[c, e, k] - delta[a, c]*delta[b, e] + delta[a, e]*delta[b, c]);
        assert_eq!(t.canonicalize(ff)?.is_zero(), colors == 2);
        let pauli = expr!(t[a]*t[b] + t[b]*t[a] - delta[a, b]*t.one()/2);
        assert_eq!(t.canonicalize(pauli)?.is_zero(), colors == 2);
    }
    Ok(())
}

#[test]
fn the_basis_keeps_the_components() {
    for colors in [2_usize, 3] {
        let t = Color::su(colors).unwrap();
        let order = Just(Vec::from_iter(0..5)).prop_shuffle();
        for_all(6, (order, 1..colors * colors), |(order, repeated)| {
            let trace = t.trace(string(t, order)).unwrap();
            let canonical = t.canonicalize(&trace).unwrap();
            assert_eq!(t.canonicalize(&canonical).unwrap(), canonical);
            let values =
                (0..5).map(|own| gluon(t, own).value().clone()).zip([1, repeated, 2, repeated, 3]);
            let at_values = |ex: &Ex| ex.subs_all(values.clone())?.simplify_indexed();
            assert_eq!(at_values(&canonical), at_values(&trace));
        });
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_tensor_is_cyclic_and_is_conjugated_contracted_and_stored() -> Result<()> {
    sym!(N);
    idx!(a, b, c: N^2 - 1);
    let tr = ColorTensor::Trace;
    assert_eq!(expr!(tr[b, c, a]).to_string(), "tr.a.b.c");
    assert_eq!(expr!(tr[a, b, c]).conjugate()?, expr!(tr[c, b, a]));
    assert_equivalent(expr!(tr[a, b, c]*tr[c, b, a]), expr!((N^2 - 1)*(N^2 - 2)/(8*N)));
    assert_equivalent(expr!(tr[a, b, a, c]), expr!(-delta[b, c]/(4*N)));
    let mut archive = Archive::new();
    archive.insert("trace", expr!(tr[a, b, c]))?;
    let stored = include_bytes!("../format_v1/color_trace.gar");
    assert_eq!(archive.to_bytes(), stored);
    assert_eq!(Archive::from_bytes(stored)?.get("trace")?, expr!(tr[a, b, c]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn groups_are_not_mixed_up() -> Result<()> {
    sym!(N);
    idx!(a: N^2 - 1);
    idx!(i: 3);
    idx!(b, c: 8);
    idx!(odd: N^2 + 1);
    let (t, isospin, f) = (Color::su(N)?, Color::su(2)?.with_label(1), ColorTensor::F);
    assert_equivalent(
        expr!(t[a]*t[a]*isospin[i]*isospin[i]),
        expr!(3/8*(N - 1/N)*t.one()*isospin.one()),
    );
    for wrong in [
        try_expr!(t[b]),
        try_expr!(f[a, b, c]),
        try_expr!(f[odd, odd, odd]),
        Color::new().trace(expr!(t[a]*t[a])),
    ] {
        assert!(matches!(wrong, Err(Error::InvalidIndex { .. })), "{wrong:?}");
    }
    for colors in [expr!(1), expr!(5/2), expr!(N + 1)] {
        assert!(matches!(Color::su(colors), Err(Error::InvalidArgument { .. })));
    }
    Ok(())
}
