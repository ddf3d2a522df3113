//! The numerator of the one-loop vacuum polarisation in QED, in `D` dimensions.
//!
//! A photon of momentum `q` turns into two fermions of mass `m` and momenta `l` and `l + q`.

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::{ScalarProducts, minkowski};

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(D, l, q, m, ll, lq, qq);
    varidx!(mu, nu: D);
    let products = ScalarProducts::new().with(l, l, ll).with(l, q, lq).with(q, q, qq);

    let gamma = Dirac::new(D);
    let propagator = |momentum: Ex| gamma.slash(momentum) + m * gamma.one();
    let (outgoing, returning) = (propagator(l + q), propagator(l.into()));
    let numerator = gamma.trace(expr!(gamma[mu] * outgoing * gamma[nu] * returning))?;
    let numerator = numerator.simplify_indexed_with(&products)?;
    println!("numerator: {numerator}");

    let textbook = expr!(4*(
        l[mu]*(l[nu] + q[nu]) + l[nu]*(l[mu] + q[mu]) - minkowski[mu, nu]*(ll + lq - m^2)
    ));
    assert_eq!(numerator, textbook.expand()?);

    let contracted = expr!(numerator * minkowski[-mu, -nu]).simplify_indexed_with(&products)?;
    println!("contracted: {contracted}");
    assert_eq!(contracted, expr!((8 - 4*D)*(ll + lq) + 4*D*m^2).expand()?);

    // Ward's identity: along `q`, each term cancels one of the two denominators.
    let along_q = expr!(numerator * q[-mu]).simplify_indexed_with(&products)?;
    let (first, second) = (expr!(ll + 2*lq + qq - m^2), expr!(ll - m^2));
    assert_eq!(along_q, expr!(4*first*l[nu] - 4*second*(l[nu] + q[nu])).expand()?);
    Ok(())
}
