//! The predefined tensors, indexed matrices and scalar products.

use ginac::ExpandOptions;
use ginac::prelude::*;
use ginac::tensor::{
    Index, Indexable, Predefined, ScalarProducts, Signature, delta, epsilon, lorentz_epsilon,
    metric, minkowski, spinor_metric,
};

use crate::{assert_prints, assert_simplifies};

#[test]
#[rustfmt::skip::macros(expr)]
fn a_delta_renames_and_its_trace_is_the_dimension() {
    sym!(A, B);
    idx!(i, j, k, l: 3);
    assert_simplifies(expr!(A[i, j]*B[k, l]*delta[i, k]*delta[j, l]), expr!(A[i, j]*B[i, j]));
    assert_simplifies(expr!(delta[i, j]*A[j]), expr!(A[i]));
    assert_simplifies(expr!(delta[i, j]^2), expr!(3));
    assert_prints(expr!(delta[i, i]), "3");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_metric_raises_and_lowers() {
    sym!(A);
    varidx!(mu, nu, rho: 4);
    assert_simplifies(expr!(metric[mu, nu]*A[-nu, rho]), expr!(A[mu, rho]));
    assert_simplifies(expr!(delta[mu, -nu]*metric[nu, rho]), expr!(metric[mu, rho]));
    assert_simplifies(expr!(metric[-mu, -nu]*metric[nu, rho]), expr!(delta[-mu, rho]));
    let e = expr!(metric[-nu, -rho]*metric[mu, nu]*(delta[-mu, rho] + A[-mu, rho]));
    assert_simplifies(e, expr!(4 + A[mu, -mu]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_minkowski_metric_has_two_signatures() {
    varidx!(mu: 4);
    let (time, space) = (mu.with_value(0), mu.with_value(2));
    let positive = Predefined::Minkowski(Signature::Positive);
    assert_simplifies(expr!(delta[time, -mu]*minkowski[mu, time]), expr!(1));
    assert_simplifies(expr!(delta[time, -mu]*positive[mu, time]), expr!(-1));
    let entries =
        expr!({minkowski[space, space], positive[-space, -space], minkowski[time, space]});
    assert_eq!(entries, expr!({-1, 1, 0}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn four_dimensions_lie_within_a_symbolic_number() {
    sym!(D, p);
    varidx!(mu, nu: D);
    let [mu_4, nu_4] = [&mu, &nu].map(|index| index.with_dimension(4).unwrap());
    assert_simplifies(expr!(minkowski[mu, nu]*minkowski[-mu, -nu]), expr!(D));
    assert_simplifies(expr!(minkowski[mu, nu]*minkowski[-mu_4, -nu_4]), expr!(4));
    assert_simplifies(expr!(minkowski[mu, nu]*p[-nu_4]), expr!(p[mu_4]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_spinor_metric_minds_its_signs() {
    sym!(psi, chi);
    spinidx!(A, B, C);
    let eps = spinor_metric;
    assert_simplifies(expr!(eps[A, B]*psi[-B]), expr!(psi[A]));
    assert_simplifies(expr!(eps[A, B]*psi[-A]), expr!(-psi[B]));
    assert_simplifies(expr!(eps[-A, -B]*psi[B]), expr!(-psi[-A]));
    assert_simplifies(expr!(eps[-A, -B]*psi[A]), expr!(psi[-B]));
    assert_simplifies(expr!(eps[-A, -B]*eps[A, B]), expr!(2));
    assert_simplifies(expr!(eps[-A, -B]*eps[B, C]), expr!(-delta[-A, C]));
    assert_simplifies(expr!(psi[A]*chi[-A] + psi[-B]*chi[B]), expr!(0));
    assert_simplifies(expr!(psi[A]*psi[-A]), expr!(0));
    let (zero, one) = (A.with_value(0), A.with_value(1));
    assert_eq!(expr!({eps[zero, one], eps[-one, -zero], eps[one, one]}), expr!({1, -1, 0}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn two_epsilons_give_a_determinant() {
    sym!(A, B);
    varidx!(mu, nu, rho, sig, lam, bet: 4);
    idx!(i, j, k: 3);
    let (eps, eta) = (lorentz_epsilon, minkowski);
    let expected = expr!(2*eta[bet, rho]*eta[sig, lam] - 2*eta[sig, bet]*eta[rho, lam]);
    assert_simplifies(expr!(eps[mu, nu, rho, sig]*eps[-mu, -nu, lam, bet]), expected);
    assert_simplifies(expr!(eps[mu, nu, rho, sig]*eps[-mu, -nu, -rho, -sig]), expr!(-24));
    assert_simplifies(expr!(epsilon[i, j, k]^2), expr!(6));
    assert_simplifies(expr!(epsilon[i, j, k]*A[k]*B[j]), expr!(-epsilon[i, j, k]*A[j]*B[k]));
    assert_simplifies(expr!(epsilon[i, j, k]*A[j]*A[k]), expr!(0));
}

#[test]
fn an_epsilon_is_one_for_ascending_values() {
    let of = |tensor: Predefined, make: fn(i64, usize) -> ginac::Result<Index>, values: &[i64]| {
        let indices = values.iter().map(|&value| make(value, values.len()).unwrap());
        tensor.with_indices(&indices.collect::<Vec<_>>()).unwrap()
    };
    assert_prints(of(epsilon, Index::new, &[1, 2, 3]), "1");
    assert_prints(of(epsilon, Index::new, &[1, 0]), "-1");
    assert_prints(of(epsilon, Index::new, &[0, 2, 2]), "0");
    assert_prints(of(lorentz_epsilon, Index::contravariant, &[0, 1, 2, 3]), "1");
    assert_prints(of(lorentz_epsilon, Index::covariant, &[0, 1, 2, 3]), "-1");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn indexed_matrices_do_linear_algebra() {
    sym!(x, y);
    idx!(i, j, k: 2);
    let (a, v) = (matrix![[1, 2], [3, 4]], matrix![[x, y]]);
    let text = |ex: Ex| ex.simplify_indexed().unwrap().to_string();
    assert_prints(expr!(a[i, i]), "5");
    assert_eq!(text(expr!(a[i, j]*v[j])), "[[x + 2*y], [3*x + 4*y]].i");
    assert_eq!(text(expr!(a[i, j]*v[i] + v[j]*2)), "[[3*x + 3*y, 2*x + 6*y]].j");
    assert_eq!(text(expr!(a[i, j]*a[j, k])), "[[7, 10], [15, 22]].i.k");
    assert_eq!(text(expr!(a[i, j] - a[j, i])), "[[0, -1], [1, 0]].i.j");
    assert_eq!(text(expr!(a[i, j]*a[j, i] + v[i]^2)), "x^2 + y^2 + 29");
    assert_eq!(text(expr!(a[i.with_value(1), j]*v[j])), "3*x + 4*y");
    let square = expr!(a*a);
    assert_eq!(text(expr!(x*square[i, k] - x*a[i, j]*a[j, k])), "0");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn no_metric_moves_the_index_of_a_matrix() {
    sym!(x, y, p);
    varidx!(mu, nu: 2);
    let v = matrix![[x, y]];
    let norm = expr!(minkowski[-mu, -nu]*v[mu]*v[nu]).simplify_indexed().unwrap();
    assert_eq!(norm.expand_dummy_sum(), Ok(expr!(x^2 - y^2)));
    assert!(!expr!(v[mu]*p[-mu] - v[-mu]*p[mu]).simplify_indexed().unwrap().is_zero());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn known_scalar_products_are_replaced() {
    sym!(A, B, C);
    idx!(i: 3);
    let products = ScalarProducts::new().with(A, B, 0).with(A, C, 0).with(A, A, 4);
    let e = expr!((A + B)[i]*(A + C)[i]);
    assert_prints(e.clone(), "(A + B).i*(A + C).i");
    let e = e.expand_with(ExpandOptions::new().indexed()).unwrap();
    assert_eq!(e.simplify_indexed_with(&products), Ok(expr!(4 + B[i]*C[i])));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn scalar_products_reach_denominators_and_arguments() {
    sym!(p, q, m, D);
    varidx!(mu, nu: D);
    let products = ScalarProducts::new().with_vectors([p, q]).with_in_dimension(q, q, D, m);
    let e = expr!(exp(p[mu]*q[-mu]) * q[nu]*q[-nu] / (p[nu]*p[-nu]));
    assert_eq!(e.simplify_indexed_with(&products), Ok(expr!(exp(p*q)*m/p^2)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_scalar_product_may_be_given_in_terms_of_itself() {
    sym!(p, q, r);
    idx!(i: 3);
    let products = ScalarProducts::new().with(p, q, expr!(2*p[i]*q[i]));
    let e = expr!(p[i]*q[i]*(r[i]^2 + 1));
    let doubled = expr!(2*e).simplify_indexed();
    assert_eq!(e.simplify_indexed_with(&products), doubled);
}
