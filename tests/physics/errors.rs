//! Bad input is refused with a message that names the cause.

use std::fmt::Debug;

use ginac::physics::{Clifford, Color, ColorTensor, Dirac};
use ginac::prelude::*;
use ginac::tensor::minkowski;
use ginac::{Error, Matrix, Result};

#[track_caller]
fn assert_fails<T: Debug>(outcome: Result<T>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn a_wrong_index_is_named() {
    sym!(D);
    idx!(i, j: 4);
    idx!(a, b: 8);
    varidx!(mu: 4);
    varidx!(nu: D);
    varidx!(rho: 8);
    let (gamma, t, f) = (Dirac::new(4), Color::new(), ColorTensor::F);
    assert_fails(try_expr!(gamma[i]), "the index .i of a gamma matrix must be a varidx");
    assert_fails(try_expr!(gamma[nu]), "the index ~nu of a gamma matrix must be of dimension 4");
    assert_fails(try_expr!(gamma[mu, mu]), "takes 1 index, but has 2: ~mu~mu");
    assert_fails(expr!(gamma[mu]).subs(&mu, 4), "the index ~4 of a gamma matrix is out of range");
    assert_fails(gamma.trace(expr!(gamma[mu] + #(gamma.one()))), "~mu");
    assert_fails(try_expr!(t[i]), "the index .i of a colour generator must be of dimension 8");
    assert_fails(try_expr!(t[rho]), "the index ~rho of a colour generator must be an idx");
    assert_fails(try_expr!(f[a, b, a.with_value(0)]), "the index .0 of a structure constant");
    assert_fails(try_expr!(f[a, b]), "takes 3 indices, but has 2: .a.b");
    assert_fails(Clifford::new(&i, Matrix::identity(3)), "must be of dimension 3");
    assert_fails(Clifford::new(&i, minkowski), "must be a varidx");
    assert_fails(Clifford::new(&i, expr!(D[j])), "two free indices or none, but has .j");
    let e = Clifford::new(&i, Matrix::identity(4)).unwrap();
    assert_fails(try_expr!(e[mu]), "the index ~mu of a Clifford unit");
    assert_fails(e.unit(4), "the index .4 of a Clifford unit is out of range");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_refuses_what_is_no_polynomial_or_too_large() {
    sym!(p);
    let gamma = Dirac::new(4);
    assert_fails(gamma.trace(expr!(1/(#(gamma.slash(p)) + #(gamma.one())))), "needs a polynomial");
    assert_fails(gamma.try_slash(gamma.one()), "must commute");
    assert_fails(Dirac::new(-1).try_slash(p), "not a positive integer");
    let slashes = (0..20).map(|k| gamma.slash(Symbol::named(&format!("p{k}"))));
    assert!(matches!(gamma.trace(slashes.product::<Ex>()), Err(Error::Limit(_))));
}

#[test]
fn clifford_numbers_of_the_wrong_kind_are_refused() -> Result<()> {
    idx!(i: 2);
    let e = Clifford::new(i, Matrix::diagonal([1, -1]))?;
    assert_eq!(e.vector([1, 1])?.clifford_inverse(), Err(Error::DivisionByZero));
    assert_fails(e.vector([1]), "needs 2 or 3 components, but has 1");
    assert_fails(e.components(e.unit(0)? * e.unit(1)?), "a part along e.0*e.1");
    assert_fails(e.unit(0)?.remove_dirac_one(), "is no scalar");
    assert_fails(e.moebius_map(&Matrix::identity(3), [1, 2]), "needs a 2x2 matrix");
    Ok(())
}
