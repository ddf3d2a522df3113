//! The predefined tensors, and matrices with indices.

use ginac::prelude::*;
use ginac::tensor::{
    Predefined, Signature, delta, epsilon, lorentz_epsilon, metric, minkowski, spinor_metric,
};
use ginac::{Error, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn the_delta_tensor_renames_indices() -> Result<()> {
    sym!(A, B);
    idx!(i, j, k, l: 3);
    let e = expr!(A[i, j]*B[k, l]*delta[i, k]*delta[j, l]);
    assert_eq!(e.simplify_indexed()?, expr!(A[i, j]*B[i, j]));
    assert_eq!(expr!(delta[i, i]), expr!(3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_metric_raises_and_lowers() -> Result<()> {
    sym!(A);
    varidx!(mu, nu, rho: 4);
    assert_eq!(expr!(metric[mu, nu]*A[-nu, rho]).simplify_indexed()?, expr!(A[mu, rho]));
    assert_eq!(expr!(delta[mu, -nu]*metric[nu, rho]).simplify_indexed()?.to_string(), "g~mu~rho");
    assert_eq!(expr!(metric[-mu, -nu]*metric[nu, rho]).simplify_indexed()?, expr!(delta[-mu, rho]));
    assert_eq!(expr!(metric[-mu, rho]), expr!(delta[-mu, rho]));
    let e = expr!(metric[-nu, -rho]*metric[mu, nu]*(delta[-mu, rho] + A[-mu, rho]));
    assert_eq!((e - expr!(A[-rho, rho])).simplify_indexed()?, expr!(4));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_minkowski_metric_has_either_signature() -> Result<()> {
    varidx!(mu: 4);
    let (time, mostly_plus) = (mu.with_value(0), Predefined::Minkowski(Signature::Positive));
    assert_eq!(expr!(delta[time, -mu]*minkowski[mu, time]).simplify_indexed()?, expr!(1));
    assert_eq!(expr!(delta[time, -mu]*mostly_plus[mu, time]).simplify_indexed()?, expr!(-1));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_spinor_metric_raises_and_lowers_with_a_sign() -> Result<()> {
    sym!(psi);
    spinidx!(A, B, C);
    let eps = spinor_metric;
    assert_eq!(expr!(eps[A, B]*psi[-B]).simplify_indexed()?, expr!(psi[A]));
    assert_eq!(expr!(eps[A, B]*psi[-A]).simplify_indexed()?, expr!(-psi[B]));
    assert_eq!(expr!(eps[-A, -B]*psi[B]).simplify_indexed()?, expr!(-psi[-A]));
    assert_eq!(expr!(eps[-A, -B]*psi[A]).simplify_indexed()?, expr!(psi[-B]));
    assert_eq!(expr!(eps[-A, -B]*eps[A, B]).simplify_indexed()?, expr!(2));
    assert_eq!(expr!(eps[-A, -B]*eps[B, C]).simplify_indexed()?, expr!(-delta[-A, C]));
    let [up, down] = [0, 1].map(|value| A.with_value(value));
    assert_eq!(expr!({eps[up, up], eps[up, down], eps[down, up]}), expr!({0, 1, -1}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn two_epsilon_tensors_contract_to_metrics() -> Result<()> {
    varidx!(mu, nu, rho, sig, lam, bet: 4);
    let (eps, eta) = (lorentz_epsilon, minkowski);
    assert_eq!(
        expr!(eps[mu, nu, rho, sig]*eps[-mu, -nu, lam, bet]).simplify_indexed()?,
        expr!(2*eta[bet, rho]*eta[sig, lam] - 2*eta[sig, bet]*eta[rho, lam])
    );
    let [t, x, y, z] = [0, 1, 2, 3].map(|value| mu.with_value(value));
    assert_eq!(expr!({eps[t, x, y, z], eps[-t, -x, -y, -z]}), expr!({1, -1}));
    let mostly_plus = Predefined::LorentzEpsilon(Signature::Positive);
    assert_eq!(expr!({eps[-t, x, y, z], mostly_plus[-t, x, y, z]}), expr!({1, -1}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_epsilon_tensor_makes_cross_products() -> Result<()> {
    sym!(A, B);
    idx!(i, j, k: 3);
    let cross = expr!(epsilon[i, j, k]*A[j]*B[k]);
    assert_eq!(cross.simplify_indexed()?, expr!(-B[k]*A[j]*epsilon[i, k, j]));
    assert_eq!(cross.subs(B, A)?.simplify_indexed()?, expr!(0));
    let [one, two, three] = [1, 2, 3].map(|value| i.with_value(value));
    assert_eq!(expr!(epsilon[one, two, three]), expr!(1));
    idx!(a, b: 2);
    assert_eq!(expr!(epsilon[a, b]^2).simplify_indexed()?, expr!(2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, try_expr, matrix)]
fn indexed_matrices_need_no_transposing() -> Result<()> {
    sym!(x, y);
    idx!(i, j: 2);
    let (a, v) = (matrix![[1, 2], [3, 4]], matrix![[x, y]]);
    assert_eq!(expr!(a[i, i]), expr!(5));
    assert_eq!(expr!(a[i, j]*v[j]).simplify_indexed()?.to_string(), "[[x + 2*y], [3*x + 4*y]].i");
    let combination = expr!(a[i, j]*v[i] + 2*v[j]).simplify_indexed()?;
    assert_eq!(combination.to_string(), "[[3*x + 3*y, 2*x + 6*y]].j");
    idx!(k: 3);
    assert!(matches!(try_expr!(a[i, k]), Err(Error::InvalidIndex { .. })));
    assert!(matches!(try_expr!(a[i]), Err(Error::InvalidIndex { .. })));
    Ok(())
}
