//! Products, contractions and the text of Dirac matrices.

use ginac::physics::{Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{ScalarProducts, minkowski};
use ginac::{Printer, Result, ReturnType};

use crate::assert_equivalent;

#[test]
#[rustfmt::skip::macros(expr)]
fn factors_are_grouped_by_algebra() {
    varidx!(mu, nu: 4);
    idx!(a, b: 8);
    let (gamma, t) = (Dirac::new(4), Color::new());
    let e = expr!(-gamma[mu]*(2*t[a])*8*t[b]*gamma[nu]);
    assert_eq!(e.to_string(), "-16*(gamma~mu*gamma~nu)*(T.a*T.b)");
    assert_ne!(expr!(gamma[mu]*gamma[nu]), expr!(gamma[nu]*gamma[mu]));
    let other = gamma.with_label(1);
    assert_eq!(expr!(gamma[mu]*other[nu]), expr!(other[nu]*gamma[mu]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn return_types_tell_algebras_and_labels_apart() {
    varidx!(mu, nu: 4);
    idx!(a: 8);
    let (gamma, t) = (Dirac::new(4), Color::new());
    assert!(matches!(gamma.one().return_type(), ReturnType::Noncommutative(_)));
    assert_eq!(expr!(gamma[mu]*gamma[nu]).return_type(), gamma.one().return_type());
    assert_eq!(expr!(2*t[a]).return_type(), t.one().return_type());
    assert_ne!(gamma.with_label(1).one().return_type(), gamma.one().return_type());
    assert_eq!(expr!(#(gamma.one())*t[a]).return_type(), ReturnType::Composite);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn units_and_squares_leave_a_product() {
    sym!(p);
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    let (one, slash, x) = (gamma.one(), gamma.slash(p), mu.with_value(1));
    assert_eq!(expr!(one*gamma[mu]*one*gamma[nu]*one), expr!(gamma[mu]*gamma[nu]));
    assert_eq!(expr!(one^3), one);
    assert_eq!(expr!(gamma[x]^2), expr!(-one));
    assert_eq!(expr!(gamma[x]*gamma[-x]), one);
    assert_eq!(expr!(gamma[x]*slash*slash*gamma[x]).to_string(), "-ONE*p.p");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn chiral_elements_move_to_the_front_and_merge() {
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    let (five, left, right) = (gamma.gamma5(), gamma.left(), gamma.right());
    assert_eq!(expr!(five^2), gamma.one());
    assert_eq!([expr!(left^2), expr!(right^2)], [left.clone(), right.clone()]);
    assert_eq!([expr!(left*right), expr!(right*left)], [expr!(0), expr!(0)]);
    assert_eq!([expr!(five*left), expr!(right*five)], [expr!(-left), right.clone()]);
    assert_eq!(expr!(gamma[mu]*five).to_string(), "-gamma5*gamma~mu");
    assert_eq!(expr!(gamma[mu]*left*gamma[nu]*right).to_string(), "gammaR*gamma~mu*gamma~nu");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_contraction_depends_on_the_dimension() -> Result<()> {
    sym!(a, b, c, D);
    varidx!(mu: D);
    let gamma = Dirac::new(D);
    let [a, b, c] = [a, b, c].map(|vector| gamma.slash(vector));
    let e = expr!(gamma[mu]*a*gamma[-mu]);
    assert_eq!(e.to_string(), r"gamma~mu*a\*gamma.mu");
    assert_eq!(e.simplify_indexed()?, expr!(-D*a + 2*a));
    assert_eq!(e.simplify_indexed()?.subs(D, 4)?, expr!(-2*a));
    assert_equivalent(expr!(gamma[mu]*gamma[-mu]), expr!(D*#(gamma.one())));
    assert_equivalent(expr!(gamma[mu]*a*b*c*gamma[-mu]), expr!(-2*c*b*a - (D - 4)*a*b*c));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn four_dimensions_lie_within_a_symbolic_one() {
    sym!(p, D);
    varidx!(mu: 4);
    let gamma = Dirac::new(D);
    let (whole, part) = (gamma.slash(p), Dirac::new(4).slash(p));
    assert_equivalent(expr!(gamma[mu]*whole*gamma[-mu]), expr!(2*part - 4*whole));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_slash_is_a_linear_contraction() -> Result<()> {
    sym!(p, q, m, s);
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    let (one, p_slash, q_slash) = (gamma.one(), gamma.slash(p), gamma.slash(q));
    assert_eq!(expr!(p[-mu]*gamma[mu]).simplify_indexed()?, p_slash);
    assert_eq!(expr!(minkowski[-mu, -nu]*gamma[nu]).simplify_indexed()?, expr!(gamma[-mu]));
    assert_eq!(gamma.slash(expr!(p - 2*q)).expand()?, expr!(p_slash - 2*q_slash));
    assert_eq!(p_slash.subs(p, expr!(-q))?, expr!(-q_slash));
    assert_eq!(expr!(m^2*p_slash).diff(m)?, expr!(2*m*p_slash));
    let products = ScalarProducts::new().with(p, p, s);
    let square = expr!((p_slash + m*one)*(p_slash - m*one)).simplify_indexed_with(&products)?;
    assert_eq!(square, expr!(s*one - m^2*one));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn canonical_order_reveals_anticommutators() -> Result<()> {
    varidx!(mu, nu, rho: 4);
    let gamma = Dirac::new(4);
    let e = expr!(gamma[mu]*gamma[nu] + gamma[nu]*gamma[mu]);
    assert_eq!(e.to_string(), "gamma~mu*gamma~nu + gamma~nu*gamma~mu");
    assert_eq!(e.canonicalize_clifford()?, expr!(2*#(gamma.one())*minkowski[mu, nu]));
    let central = expr!({ e*gamma[rho] - gamma[rho]*e });
    assert_eq!(central.canonicalize_clifford()?, expr!({ 0 }));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_is_the_dirac_adjoint() -> Result<()> {
    sym!(p: real);
    varidx!(mu: 4);
    let gamma = Dirac::new(4);
    let (five, slash) = (gamma.gamma5(), gamma.slash(p));
    assert_eq!(expr!(I*five*gamma[mu]*slash).conjugate()?, expr!(I*five*slash*gamma[mu]));
    assert_eq!(gamma.left().conjugate()?, gamma.right());
    Ok(())
}

#[test]
fn text_and_latex_show_labels() {
    sym!(p, q);
    varidx!(mu: 4);
    let (gamma, other) = (Dirac::new(4), Dirac::new(4).with_label(2));
    let cases = [
        (expr!(other[-mu]), "gamma[2].mu", r"{\clifford[2]{\gamma}}_{\mu}"),
        (gamma.one(), "ONE", r"\clifford[0]{\mathbf{1}}"),
        (other.gamma5(), "gamma5[2]", r"\clifford[2]{{\gamma^5}}"),
        (gamma.left(), "gammaL", r"\clifford[0]{{\gamma_L}}"),
        (gamma.slash(p), r"p\", r"{p\hspace{-1.0ex}/}"),
        (gamma.slash(p + q), r"(p + q)\", r"{\left(p + q\right)\hspace{-1.0ex}/}"),
    ];
    for (ex, plain, latex) in cases {
        assert_eq!(ex.to_string(), plain);
        assert_eq!(Printer::latex().display(&ex).to_string(), latex);
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn canonical_order_joins_the_projectors() -> Result<()> {
    sym!(p, x);
    let (gamma, other) = (Dirac::new(4), Dirac::new(4).with_label(1));
    let (one, five, left, right) = (gamma.one(), gamma.gamma5(), gamma.left(), gamma.right());
    let p = gamma.slash(p);
    let cases = [
        (expr!(left + right - one), expr!(0)),
        (expr!(x*p*left + x*p*right), expr!(x*p)),
        (expr!(right - left), five.clone()),
        (expr!(one - left + left*p), expr!(right + left*p)),
        (expr!(one + five), expr!(one + five)),
        (expr!(left*other.left() + right*other.one() + left*other.right()), expr!(one*other.one())),
    ];
    for (ex, expected) in cases {
        assert_eq!(ex.canonicalize_clifford()?, expected, "{ex}");
    }
    Ok(())
}
