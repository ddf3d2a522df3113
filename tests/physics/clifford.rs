//! Clifford algebras with a general metric.

use ginac::physics::{Clifford, Dirac};
use ginac::prelude::*;
use ginac::tensor::{Symmetry, Tensor, delta, minkowski};
use ginac::{Matrix, Printer, Result};
use proptest::prelude::*;

use crate::assert_equivalent;
use crate::support::for_all;

fn with_matrix(metric: Matrix) -> Clifford {
    idx!(i: #(metric.rows()));
    Clifford::new(i, metric).unwrap()
}

#[test]
fn the_squares_of_the_units_are_the_diagonal() -> Result<()> {
    sym!(s: real);
    idx!(i: 4);
    let squares = [expr!(1), expr!(-1), expr!(0), expr!(s)];
    let e = Clifford::new(&i, Matrix::diagonal(&squares))?;
    for (k, square) in squares.iter().enumerate() {
        let unit = expr!(e[i]).subs(&i, k)?;
        assert_eq!(unit.pow(2), square * e.one());
        assert_eq!(unit, e.vector((0..4).map(|place| i64::from(place == k)))?);
        assert_eq!(Clifford::of(&unit), Some(e.clone()));
    }
    assert_eq!(e.unit(3)?.subs(s, 5)?.pow(2), 5 * e.one());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn every_kind_of_metric_gives_the_anticommutator() -> Result<()> {
    sym!(A, B, M);
    idx!(i, j, k, l: 2);
    let symmetric = Tensor::new(M, Symmetry::symmetric());
    let entries = matrix![[1, A], [B, 2]];
    let cases = [
        (expr!(M), expr!(M[i, j] + M[j, i])),
        (expr!(symmetric[k, l]), expr!(2*symmetric[i, j])),
        (delta.into(), expr!(2*delta[i, j])),
        (entries.clone().into(), expr!(entries[i, j] + entries[j, i])),
        (expr!(A[i]*B[j]), expr!(A[i]*B[j] + A[j]*B[i])),
        (expr!(A[k, i]*A[l, i]), expr!(2*A[i, k]*A[j, k])),
    ];
    for (metric, expected) in cases {
        let e = Clifford::new(&i, metric)?;
        let anticommutator = expr!(e[i]*e[j] + e[j]*e[i]).canonicalize_clifford()?;
        assert_equivalent(anticommutator.remove_dirac_one()?, expected);
    }
    assert_eq!(Clifford::new(&i, entries)?.metric(i.with_value(0), i.with_value(1))?, expr!(A));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn units_with_the_minkowski_metric_contract_like_gammas() -> Result<()> {
    varidx!(mu, nu, rho: 4);
    let e = Clifford::new(&mu, minkowski)?;
    assert_equivalent(expr!(e[mu]*e[-mu]), 4 * e.one());
    assert_equivalent(expr!(e[mu]*e[nu]*e[-mu]), expr!(-2*e[nu]));
    let two = expr!(e[mu]*e[nu]*e[rho]*e[-mu]).simplify_indexed()?.canonicalize_clifford()?;
    assert_eq!(two, expr!(4*minkowski[nu, rho]*#(e.one())));
    assert_eq!(Dirac::new(4).trace(expr!(e[mu]*e[nu]))?, expr!(4*minkowski[mu, nu]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn components_undo_vector_for_any_metric() -> Result<()> {
    sym!(s, t, x, y, z);
    let e = with_matrix(matrix![[0, 1, 0], [s, -1, 0], [0, 0, s]]);
    for components in [vec![x, y, z], vec![t, x, y, z]] {
        let expected: Vec<_> = components.iter().map(Ex::from).collect();
        assert_eq!(e.components(e.vector(components)?)?, expected);
    }
    idx!(i: 3);
    let column = matrix![[x], [y], [z]];
    assert_eq!(e.components(expr!(column[i]*e[i]))?, column.entries());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_involutions_change_signs_and_order() -> Result<()> {
    let e = with_matrix(Matrix::diagonal([1, -1, 2]));
    let (one, a, b, c) = (e.one(), e.unit(0)?, e.unit(1)?, e.unit(2)?);
    let x = expr!(one + I*a + a*b + a*b*c);
    assert_eq!(x.clifford_prime()?, expr!(one - I*a + a*b - a*b*c));
    assert_eq!(x.clifford_star()?, expr!(one + I*a + b*a + c*b*a));
    assert_eq!(x.clifford_bar()?, expr!(one - I*a + b*a - c*b*a));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_norm_of_a_quaternion_is_euclidean() -> Result<()> {
    sym!(t, x, y, z, v);
    let e = with_matrix(Matrix::diagonal([-1, -1]));
    let q = e.vector([t, x, y])? + z * e.unit(0)? * e.unit(1)?;
    assert_eq!(q.clifford_norm()?, expr!(sqrt(t^2 + x^2 + y^2 + z^2)));
    assert_eq!((q.clifford_inverse()? * q).remove_dirac_one()?.normal()?, expr!(1));
    idx!(i: t);
    let e = Clifford::new(&i, delta)?;
    assert_equivalent(expr!(v[i]*e[i]).clifford_norm()?.pow(2), expr!(-v[i]*v[i]));
    Ok(())
}

#[test]
fn a_product_of_vectors_has_an_inverse() {
    let e = with_matrix(matrix![[2, 1, 0], [3, 5, -1], [0, 2, 7]]);
    let vector = prop::array::uniform3(1..9_i64);
    for_all(10, prop::collection::vec(vector, 1..=3), |vectors| {
        let product: Ex = vectors.iter().map(|v| e.vector(*v).unwrap()).product();
        let unit = product.clifford_inverse().unwrap() * product;
        assert_eq!(unit.canonicalize_clifford().unwrap(), e.one());
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn moebius_maps_translate_invert_and_compose() -> Result<()> {
    sym!(x, y);
    let e = with_matrix(Matrix::diagonal([1, -1]));
    let (one, a) = (e.one(), e.unit(0)?);
    let (shift, inversion) = (matrix![[one, a], [0, one]], matrix![[0, 1], [1, 0]]);
    assert_eq!(e.moebius_map(&shift, [x, y])?, [expr!(x + 1), expr!(y)]);
    let inverted = e.moebius_map(&inversion, [x, y])?;
    assert_eq!(inverted, [expr!(x/(x^2 - y^2)), expr!(y/(x^2 - y^2))]);
    let both = matrix![[a, one], [one, 0]];
    assert_eq!(e.moebius_map(&both, [x, y])?, e.moebius_map(&shift, inverted)?);
    assert_eq!(e.moebius_map(&shift, [0, 1, 2])?, [0, 2, 2].map(Ex::from));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn labels_are_found_and_printed() -> Result<()> {
    varidx!(nu: 2);
    let e = Clifford::new(&nu, minkowski)?.with_label(1);
    let product = expr!(e[nu]) * e.with_label(5).one();
    assert_eq!(product.clifford_max_label(), Some(5));
    assert_eq!(product.clifford_max_label_ignoring_one(), Some(1));
    assert_eq!(expr!(2).clifford_max_label(), None);
    assert_eq!(expr!(e[nu]).to_string(), "e[1]~nu");
    assert_eq!(Printer::latex().display(&expr!(e[nu])).to_string(), r"{\clifford[1]{e}}^{\nu}");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_matrix_as_metric_gives_its_symmetric_part() -> Result<()> {
    sym!(s);
    varidx!(a, b: 2);
    for (metric, part) in [
        (matrix![[1, s], [s, -1]], matrix![[1, s], [s, -1]]),
        (matrix![[1, 2 * s], [0, -1]], matrix![[1, s], [s, -1]]),
    ] {
        let e = Clifford::new(&a, metric.clone())?;
        let (one, declared) = (e.one(), Tensor::new(part.clone(), Symmetry::symmetric()));
        for square in [expr!(e[b]*e[b]), expr!(e[b]*e[b]).simplify_indexed()?] {
            for entry in [expr!(metric[b, b]), expr!(part[b, b]), expr!(declared[b, b])] {
                assert_eq!(&square - &one * entry, expr!(0));
            }
        }
        let anticommutator = expr!(e[a]*e[b] + e[b]*e[a]).canonicalize_clifford()?;
        assert_eq!(anticommutator, expr!(2*one*declared[b, a]));
        assert_eq!(anticommutator, expr!(2*one*part[a, b]));
    }
    Ok(())
}
