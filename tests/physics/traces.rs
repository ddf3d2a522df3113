//! Traces of Dirac matrices in any dimension.

use ginac::physics::{Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{Indexable, ScalarProducts, lorentz_epsilon, minkowski};
use ginac::{Matrix, Result};
use proptest::prelude::*;

use crate::assert_equivalent;
use crate::support::for_all;

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_depends_on_the_dimension() -> Result<()> {
    for dimension in [expr!(4), Symbol::named("D").into(), expr!(4 - 2*#(Symbol::named("eps")))] {
        varidx!(mu, nu, rho: dimension);
        let gamma = Dirac::new(&dimension);
        let trace = gamma.trace(expr!(gamma[mu]*gamma[nu]*gamma[-mu]*gamma[rho]))?;
        assert_eq!(trace, expr!((8 - 4*dimension)*minkowski[nu, rho]).expand()?);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_vacuum_polarisation_has_its_numerator() -> Result<()> {
    sym!(D, l, q, m, lq);
    varidx!(mu: D);
    let gamma = Dirac::new(D);
    let (one, l_slash, q_slash) = (gamma.one(), gamma.slash(l), gamma.slash(q));
    let products = ScalarProducts::new().with(l, l, expr!(l^2)).with(l, q, lq);
    for sum in [&l_slash + q_slash, gamma.slash(l + q)] {
        let line = expr!(gamma[mu]*(sum + m*one)*gamma[-mu]*(l_slash + m*one));
        let trace = gamma.trace(line)?.simplify_indexed_with(&products)?;
        assert_eq!(trace, expr!((8 - 4*D)*(l^2 + lq) + 4*D*m^2).expand()?);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn other_lines_are_left_standing() -> Result<()> {
    sym!(D, n);
    varidx!(mu, nu: D);
    idx!(a: 8);
    let (gamma, other, t) = (Dirac::new(D), Dirac::new(D).with_label(1), Color::new());
    let e = expr!(gamma[mu]*other[-mu]*gamma[nu]*other[-nu]);
    assert_equivalent(gamma.trace(&e)?, expr!(4*D*#(other.one())));
    assert_equivalent(gamma.trace_over(&e, [1, 0, 1])?, expr!(16*D));
    assert_equivalent(gamma.with_trace_of_one(n).trace_over(&e, [0, 1])?, expr!(n^2*D));
    assert_eq!(gamma.with_label(2).trace(&e)?, e);
    let mixed = expr!((t[a]*gamma[mu] + t[a]*#(gamma.gamma5())*gamma[mu])*gamma[nu]);
    assert_eq!(gamma.trace(mixed)?, expr!(4*t[a]*minkowski[mu, nu]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn scalars_floats_and_lists_pass_through_a_trace() -> Result<()> {
    sym!(x, y);
    let gamma = Dirac::new(4);
    let (one, five) = (gamma.one(), gamma.gamma5());
    assert_eq!(gamma.trace(expr!({(x + y)^9*one, five, x}))?, expr!({4*(x + y)^9, 0, 4*x}));
    assert_eq!(gamma.trace(expr!((0.5*one + x*five)*five))?, expr!(4*x));
    assert_eq!(gamma.trace(expr!((0.5*five + x*one)*five))?, expr!(2.0));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn tracing_and_differentiating_commute() -> Result<()> {
    sym!(p, q, x);
    let gamma = Dirac::new(4);
    let string = gamma.slash(expr!(p + sin(x)*q)) * gamma.slash(q) * x;
    for variable in [p, x] {
        assert_equivalent(
            gamma.trace(&string)?.diff(variable)?,
            gamma.trace(string.diff(variable)?)?,
        );
    }
    Ok(())
}

/// The values are those of GiNaC 1.8.6.
#[test]
#[rustfmt::skip::macros(expr)]
fn with_gamma5_a_trace_is_cyclic_only_in_four_dimensions() -> Result<()> {
    sym!(D);
    varidx!(a, b, c, e, f: D);
    let gamma = Dirac::new(D);
    let five = gamma.gamma5();
    let narrowed = [&b, &c, &e, &f].map(|index| index.with_dimension(4).unwrap());
    let eps = lorentz_epsilon.with_indices(&narrowed)?;
    let (b, c, e, f) = (expr!(gamma[b]), expr!(gamma[c]), expr!(gamma[e]), expr!(gamma[f]));
    assert_eq!(gamma.trace(expr!(five*b*c*e*f))?, expr!(4*I*eps));
    let outside = gamma.trace(expr!(five*gamma[a]*b*c*e*f*gamma[-a]))?;
    assert_equivalent(outside, expr!(4*I*(D - 8)*eps));
    assert_equivalent(gamma.trace(expr!(five*gamma[a]*b*c*e*gamma[-a]*f))?, expr!(4*I*(6 - D)*eps));
    assert_equivalent(gamma.trace(expr!(five*gamma[-a]*gamma[a]*b*c*e*f))?, expr!(4*I*D*eps));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn two_traces_with_gamma5_can_be_multiplied() -> Result<()> {
    sym!(p, q, pp, pq, qq);
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    let front = expr!(#(gamma.gamma5())*#(gamma.slash(p))*#(gamma.slash(q)));
    let upper = gamma.trace(expr!(front*gamma[mu]*gamma[nu]))?;
    let lower = gamma.trace(expr!(front*gamma[-mu]*gamma[-nu]))?;
    let products = ScalarProducts::new().with(p, p, pp).with(p, q, pq).with(q, q, qq);
    assert_eq!((upper * lower).simplify_indexed_with(&products)?, expr!(32*pp*qq - 32*pq^2));
    Ok(())
}

/// The square of a Pfaffian is a determinant.
#[test]
fn the_trace_of_ten_slashes_is_a_pfaffian() -> Result<()> {
    let gamma = Dirac::new(Symbol::named("D"));
    let vectors: Vec<_> = (0..10).map(|k| Symbol::named(&format!("p{k}"))).collect();
    let trace = gamma.trace(vectors.iter().map(|&p| gamma.slash(p)).product::<Ex>())?;
    assert_eq!(trace.nops(), 945);
    let value = |i: usize, j: usize| ((i + 2) * (j * j + 3) % 17) as i64 - 8;
    let pairs = (0..10).flat_map(|j| (0..j).map(move |i| (i, j)));
    let products = pairs.fold(ScalarProducts::new(), |table, (i, j)| {
        table.with(vectors[i], vectors[j], value(i, j))
    });
    let entry = |i: usize, j: usize| (j as i64 - i as i64).signum() * value(i.min(j), i.max(j));
    let determinant = Matrix::from_fn(10, 10, entry).determinant()?;
    assert!(!determinant.is_zero());
    assert_eq!(trace.simplify_indexed_with(&products)?.pow(2), 16 * determinant);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_long_string_of_few_vectors_is_cheap() -> Result<()> {
    sym!(D, p, q, x);
    let gamma = Dirac::new(D);
    let trace = gamma.trace((gamma.slash(p) * gamma.slash(q)).pow(100))?;
    let products = ScalarProducts::new().with(p, p, 1).with(q, q, 1).with(p, q, x);
    // It is four times a Chebyshev polynomial, and `cos(100*Pi/3)` is `-1/2`.
    assert_eq!(trace.simplify_indexed_with(&products)?.subs(x, expr!(1/2))?, expr!(-2));
    Ok(())
}

/// In `D` dimensions there are no matrices to compare with, but the three ways must agree.
#[test]
#[rustfmt::skip::macros(expr)]
fn contracting_before_during_and_after_a_trace_agree() {
    sym!(D, p, q);
    varidx!(mu, nu, alpha, beta: D);
    let gamma = Dirac::new(D);
    let others = [gamma.slash(p), gamma.slash(q), gamma.slash(p), gamma.slash(q)];
    let order = Just((0..8).collect::<Vec<usize>>()).prop_shuffle();
    for_all(12, order, |order| {
        let string = |first: Ex, second: Ex| {
            let factors =
                [&[expr!(gamma[mu]), first, expr!(gamma[nu]), second], &others[..]].concat();
            order.iter().map(|&place| factors[place].clone()).product::<Ex>()
        };
        let closed = string(expr!(gamma[-mu]), expr!(gamma[-nu]));
        let open = gamma.trace(string(expr!(gamma[alpha]), expr!(gamma[beta]))).unwrap();
        let during = gamma.trace(&closed).unwrap();
        assert_equivalent(gamma.trace(closed.simplify_indexed().unwrap()).unwrap(), during.clone());
        assert_equivalent(expr!(open*minkowski[-mu, -alpha]*minkowski[-nu, -beta]), during);
    });
}
