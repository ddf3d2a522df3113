//! Bad input gives an error that names the index.

use ginac::prelude::*;
use ginac::tensor::{
    Index, Symmetry, Tensor, delta, epsilon, lorentz_epsilon, metric, minkowski, spinor_metric,
};
use ginac::{Error, Limit};

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: ginac::Result<T>, complaint: &str) {
    match result {
        Err(Error::InvalidIndex { message, .. }) if message.contains(complaint) => {}
        other => panic!("expected {complaint:?}, found {other:?}"),
    }
}

#[test]
fn the_terms_of_a_sum_must_agree() {
    sym!(A, B);
    idx!(i, j: 3);
    varidx!(mu, nu: 4);
    let wide = i.with_dimension(4).unwrap();
    assert_refused(expr!(A[mu, nu] + 42).free_indices(), "~mu[4] is free in A~mu~nu, but not in 1");
    assert_refused(expr!(A[i] + B[j]).simplify_indexed(), ".i[3] is free in A.i, but not in B.j");
    assert_refused(expr!(A[mu] + B[-mu]).symmetrize(), "~mu[4]");
    assert_refused(expr!(sin(A[i] + B[wide])).expand_dummy_sum(), ".i[3]");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_dummy_has_two_halves_of_comparable_dimension() {
    sym!(A, B, C, m, n);
    idx!(i: m);
    assert_refused(expr!(A[i]*B[i]*C[i]).simplify_indexed(), ".i occurs more than twice");
    assert_refused(expr!(A[i]*B[i]*C[i]).free_indices(), "`Ex::product_apart`");
    assert_refused(expr!(A[i]^2*B[i]^2).free_indices(), ".i occurs more than twice");
    let other = i.with_dimension(n).unwrap();
    assert_refused(
        expr!(A[i]*B[other]).simplify_indexed(),
        ".i has dimension m, but meets .i of n",
    );
    assert_refused(Index::new(A, 0), ".A has dimension 0");
    assert_refused(i.with_dimension(expr!(3/2)), ".i has dimension 3/2");
}

#[test]
fn a_symmetry_must_fit_the_indices() {
    idx!(i, j, k: 3);
    let (symmetric, anti) = (Symmetry::symmetric, Symmetry::antisymmetric);
    for (symmetry, complaint) in [
        (symmetric().of([0, 0, 1]), "names index 0 (.i) twice"),
        (Symmetry::none().of([symmetric().of([0, 1]), anti().of([0, 2])]), "0 (.i) twice"),
        (symmetric().and(anti().of([0, 1])).and(2), "those of .i and of .k"),
        (symmetric().of([0, 1, 2, 3]), "names index 3, but there are only 3"),
    ] {
        let tensor = Tensor::new(Symbol::named("A"), symmetry);
        assert_refused(try_expr!(tensor[i, j, k]), complaint);
    }
}

#[test]
fn predefined_tensors_take_only_their_own_indices() {
    idx!(i, j: 3);
    varidx!(mu, nu, rho: 4);
    spinidx!(A, B: 3);
    assert_refused(try_expr!(delta[i]), "two indices, but has 1: .i");
    assert_refused(
        try_expr!(delta[i, mu]),
        "~mu of the delta tensor must be of the same kind as .i",
    );
    assert_refused(try_expr!(metric[mu, j]), ".j of a metric tensor must be a varidx");
    assert_refused(try_expr!(spinor_metric[mu, nu]), "~mu of the spinor metric must be a spinidx");
    assert_refused(
        try_expr!(spinor_metric[A, B]),
        "~A of the spinor metric must be of dimension 2",
    );
    assert_refused(try_expr!(epsilon[i, j]), ".i of an epsilon tensor must be of dimension 2");
    assert_refused(try_expr!(lorentz_epsilon[mu, nu, rho]), "must be of dimension 3");
    assert_refused(expr!(minkowski[mu, nu]).subs(&nu, 4), "~4 of a metric tensor is out of range");
}

#[test]
fn a_matrix_takes_indices_of_its_shape() {
    idx!(i, j: 2);
    let m = matrix![[1, 2, 3], [4, 5, 6]];
    assert_refused(try_expr!(m[i]), "a 2x3 matrix cannot take the indices .i");
    assert_refused(try_expr!(m[i, j]), ".j of a 2x3 matrix must be of dimension 3");
    let column = j.with_dimension(3).unwrap();
    assert_refused(try_expr!(m[i.with_value(2), column]), ".2 of a 2x3 matrix is out of range");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn hopeless_sizes_are_refused_at_once() {
    sym!(A, B);
    idx!(i: 10^12);
    assert_eq!(expr!(A[i]*B[i]).expand_dummy_sum(), Err(Error::Limit(Limit::Terms)));
    assert_eq!(expr!((A[i]*B[i])^(2^70)).expand(), Err(Error::Limit(Limit::Contractions)));
    assert_eq!(expr!(A).symmetrize_over(0..30), Err(Error::Limit(Limit::Terms)));
}

#[test]
fn a_component_counts_from_zero_or_from_one_but_not_both() {
    idx!(i: 3);
    let [zero, three] = [0, 3].map(|value| i.with_value(value));
    assert_refused(try_expr!(delta[zero, three]), "counts from 1");
    assert_refused(try_expr!(epsilon[zero, i, three]), "counts from 1");
}

#[test]
#[rustfmt::skip::macros(try_expr)]
fn a_predefined_tensor_checks_indices_that_come_by_another_way() {
    sym!(A);
    idx!(i, j, k: 3);
    assert_refused(try_expr!((2*minkowski)[i, j]), "must be a varidx");
    assert_refused(expr!(A[i, j, k]).subs(A, delta), "takes two indices, but has 3");
    assert_refused(expr!(A[i]).subs(A, epsilon), "takes two or more indices, but has 1");
}
