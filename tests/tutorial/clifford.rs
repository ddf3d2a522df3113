//! Non-commutative products, Dirac matrices and Clifford algebras.

use ginac::physics::{Clifford, Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{ScalarProducts, Symmetry, Tensor, minkowski};
use ginac::{Matrix, Result, ReturnType};

#[test]
#[rustfmt::skip::macros(expr)]
fn a_product_keeps_the_order_within_each_algebra() {
    varidx!(mu, nu: 4);
    idx!(a, b: 8);
    let (gamma, t) = (Dirac::new(4), Color::new());
    let e = expr!(-gamma[mu]*(2*t[a])*8*t[b]*gamma[nu]);
    assert_eq!(Ex::list(e.operands()), expr!({gamma[mu]*gamma[nu], t[a]*t[b], -16}));
    assert_ne!(expr!(gamma[mu]*gamma[nu]), expr!(gamma[nu]*gamma[mu]));
    let other_line = gamma.with_label(1);
    assert_eq!(expr!(gamma[mu]*other_line[nu]), expr!(other_line[nu]*gamma[mu]));
    assert_eq!(expr!((t[a]*t[b])^2), expr!(t[a]*t[b]*t[a]*t[b]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_return_type_tells_what_commutes() {
    sym!(x, y);
    varidx!(mu, nu: 4);
    idx!(a: 8);
    let (gamma, t) = (Dirac::new(4), Color::new());
    let dirac = ReturnType::Noncommutative(Dirac::ALGEBRA);
    assert_eq!(expr!(42).return_type(), ReturnType::Commutative);
    assert_eq!(expr!(2*x - y).return_type(), ReturnType::Commutative);
    assert_eq!(gamma.one().return_type(), dirac);
    assert_eq!(expr!(gamma[mu]*gamma[nu]).return_type(), dirac);
    assert_ne!(gamma.with_label(1).one().return_type(), dirac);
    assert_eq!(expr!(2*t[a]).return_type(), ReturnType::Noncommutative(Color::ALGEBRA));
    assert_eq!(expr!(gamma.one()*t[a]).return_type(), ReturnType::Composite);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn products_of_dirac_matrices_tidy_themselves() {
    varidx!(mu: 4);
    let gamma = Dirac::new(4);
    let (one, five, left, right) = (gamma.one(), gamma.gamma5(), gamma.left(), gamma.right());
    assert_eq!(expr!(one*gamma[mu]*one), expr!(gamma[mu]));
    assert_eq!(
        expr!({five^2, left^2, right^2, left*right, right*left}),
        expr!({one, left, right, 0, 0})
    );
    assert_eq!(expr!(gamma[mu]*five).to_string(), "-gamma5*gamma~mu");
    assert_eq!(expr!(gamma[mu]*left).to_string(), "gammaR*gamma~mu");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_string_of_gammas_is_contracted() -> Result<()> {
    sym!(a, D);
    varidx!(mu: D);
    let gamma = Dirac::new(D);
    let slash = gamma.slash(a);
    let e = expr!(gamma[mu]*slash*gamma[-mu]);
    assert_eq!(e.to_string(), r"gamma~mu*a\*gamma.mu");
    assert_eq!(e.simplify_indexed()?, expr!(2*slash - D*slash));
    assert_eq!(e.simplify_indexed()?.subs(D, 4)?.to_string(), r"-2*a\");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_depends_on_the_dimension() -> Result<()> {
    sym!(D);
    for (dimension, factor) in [(expr!(4), expr!(-8)), (expr!(D), expr!(8 - 4*D))] {
        varidx!(mu, nu, rho: dimension);
        let gamma = Dirac::new(dimension);
        let trace = gamma.trace(expr!(gamma[mu]*gamma[nu]*gamma[-mu]*gamma[rho]))?;
        assert_eq!(trace.simplify_indexed()?, expr!(factor*minkowski[rho, nu]).expand()?);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_takes_the_lines_and_the_unit_that_it_is_given() -> Result<()> {
    varidx!(mu, nu: 4);
    let (first, second) = (Dirac::new(4), Dirac::new(4).with_label(1));
    let e = expr!(first[mu]*first[nu]*second[-mu]*second[-nu]);
    assert_eq!(first.trace(&e)?.simplify_indexed()?, 16 * second.one());
    assert_eq!(first.trace_over(&e, [0, 1])?.simplify_indexed()?, expr!(64));
    assert_eq!(first.with_trace_of_one(2).trace(first.one())?, expr!(2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_vacuum_polarisation_has_its_numerator() -> Result<()> {
    sym!(q, l, m, ldotq, D);
    varidx!(mu: D);
    let gamma = Dirac::new(D);
    let (mass, l_slash, q_slash) = (m * gamma.one(), gamma.slash(l), gamma.slash(q));
    let line = expr!(gamma[mu]*(l_slash + q_slash + mass)*gamma[-mu]*(l_slash + mass));
    let products = ScalarProducts::new().with(l, l, l.pow(2)).with(l, q, ldotq);
    let trace = gamma.trace(line)?.simplify_indexed_with(&products)?;
    assert_eq!(trace.collect([l, ldotq, m])?, expr!((8 - 4*D)*l^2 + (8 - 4*D)*ldotq + 4*D*m^2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_canonical_order_shows_the_anticommutator() -> Result<()> {
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    let e = expr!(gamma[mu]*gamma[nu] + gamma[nu]*gamma[mu]);
    assert_eq!(e.canonicalize_clifford()?, expr!(2*gamma.one()*minkowski[mu, nu]));
    let units = Clifford::new(&mu, minkowski)?;
    let e = expr!(units[mu]*units[nu] + units[nu]*units[mu]);
    assert_eq!(e.canonicalize_clifford()?, expr!(2*units.one()*minkowski[mu, nu]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_metric_may_be_symbolic_and_need_not_be_symmetric() -> Result<()> {
    sym!(M);
    idx!(i, j, k, l: 3);
    let anticommutator =
        |e: Clifford| expr!(e[i]*e[j] + e[j]*e[i]).canonicalize_clifford()?.remove_dirac_one();
    assert_eq!(Clifford::new(&i, M)?.metric(&i, &j)?, expr!(M[i, j]));
    assert_eq!(anticommutator(Clifford::new(&i, M)?)?, expr!(M[i, j] + M[j, i]));
    let symmetric = Tensor::new(M, Symmetry::symmetric());
    assert_eq!(
        anticommutator(Clifford::new(&i, expr!(symmetric[k, l]))?)?,
        expr!(2*symmetric[i, j])
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn generators_square_to_the_diagonal_of_the_metric() -> Result<()> {
    sym!(s: real);
    idx!(i: 4);
    let squares = expr!({1, -1, 0, s});
    let e = Clifford::new(&i, Matrix::diagonal(squares.operands()))?;
    for (k, square) in squares.operands().enumerate() {
        let unit = expr!(e[i]).subs(&i, k)?;
        assert_eq!(unit, e.unit(k)?);
        assert_eq!(unit, e.vector((0..4).map(|place| u8::from(place == k)))?);
        assert_eq!(unit.pow(2).remove_dirac_one()?, square);
        assert_eq!(Clifford::of(&unit).as_ref(), Some(&e));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn vectors_and_paravectors_go_to_and_from_components() -> Result<()> {
    sym!(s, t, x, y);
    idx!(i: 2);
    let e = Clifford::new(&i, Matrix::diagonal([expr!(0), expr!(s)]))?;
    assert_eq!(e.vector([x, y])?, x * e.unit(0)? + y * e.unit(1)?);
    assert_eq!(e.vector([t, x, y])?, t * e.one() + e.vector([x, y])?);
    assert_eq!(Ex::list(e.components(e.vector([x, y])?)?), expr!({x, y}));
    assert_eq!(Ex::list(e.components(e.vector([t, x, y])?)?), expr!({t, x, y}));
    assert!(e.components(e.unit(0)? * e.unit(1)?).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_involutions_give_a_norm_and_an_inverse() -> Result<()> {
    idx!(i: 2);
    let e = Clifford::new(&i, Matrix::diagonal([-1, -1]))?;
    let (one, a, b) = (e.one(), e.unit(0)?, e.unit(1)?);
    let quaternion = expr!(one + 2*a + 2*b + 4*a*b);
    assert_eq!(quaternion.clifford_prime()?, expr!(one - 2*a - 2*b + 4*a*b));
    assert_eq!(
        quaternion.clifford_star()?.canonicalize_clifford()?,
        expr!(one + 2*a + 2*b - 4*a*b)
    );
    assert_eq!(quaternion.clifford_bar()?, quaternion.clifford_star()?.clifford_prime()?);
    assert_eq!(quaternion.clifford_norm()?, expr!(5));
    assert_eq!((quaternion.clifford_inverse()? * &quaternion).canonicalize_clifford()?, one);

    let split = Clifford::new(&i, Matrix::diagonal([1, -1]))?;
    assert!(split.vector([1, 1])?.clifford_inverse().is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn moebius_maps_translate_and_invert() -> Result<()> {
    sym!(x, y);
    idx!(i: 2);
    let e = Clifford::new(&i, Matrix::diagonal([1, 1]))?;
    let shift = e.vector([3, 4])?;
    assert_eq!(e.moebius_map(&matrix![[1, shift], [0, 1]], [x, y])?, [x + 3, y + 4]);
    let image = e.moebius_map(&matrix![[0, 1], [1, 0]], matrix![[x], [y]].entries())?;
    assert_eq!(image, [expr!(x/(x^2 + y^2)), expr!(y/(x^2 + y^2))]);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn labels_are_found_and_shown_in_latex() -> Result<()> {
    varidx!(nu: 4);
    let e = Clifford::new(&nu, minkowski)?.with_label(1);
    let product = expr!(e[nu]*#(e.with_label(5).one()));
    assert_eq!(product.clifford_max_label(), Some(5));
    assert_eq!(product.clifford_max_label_ignoring_one(), Some(1));
    assert_eq!(expr!(42).clifford_max_label(), None);
    assert_eq!(expr!(e[nu]).latex().to_string(), r"{\clifford[1]{e}}^{\nu}");
    Ok(())
}
