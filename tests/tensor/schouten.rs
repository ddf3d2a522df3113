//! The identities of a given number of dimensions.

use ginac::Result;
use ginac::prelude::*;
use ginac::tensor::{Index, Symmetry, Tensor, delta, epsilon, lorentz_epsilon, minkowski};
use proptest::prelude::*;

use crate::support::for_all;

#[test]
#[rustfmt::skip::macros(expr)]
fn two_lorentz_epsilons_are_a_determinant_without_a_shared_index() -> Result<()> {
    sym!(p, q, r, s);
    varidx!(a, b, c, d, e, f, g, h: 4);
    let eps = lorentz_epsilon;
    let open = expr!(eps[a, b, c, d]*eps[-e, -f, -g, -h]).simplify_indexed()?;
    assert_eq!(open.nops(), 24);
    let values =
        [a.value(), b.value(), c.value(), d.value(), e.value(), f.value(), g.value(), h.value()];
    assert_eq!(open.subs_all(values.into_iter().zip([0, 1, 2, 3, 0, 1, 2, 3]))?, expr!(-1));
    let volume = expr!(eps[a, b, c, d]*p[-a]*q[-b]*r[-c]*s[-d]);
    // A symmetric determinant of size 4 has 17 distinct terms.
    assert_eq!(volume.pow(2).simplify_indexed()?.nops(), 17);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn known_identities_become_zero() -> Result<()> {
    sym!(p, q, r, x, F, R);
    varidx!(a, b, c, d, e, f: 4);
    idx!(i, j, k, l, m, n: 3);
    idx!(s, t, u, v: 2);
    let (eps, eta) = (lorentz_epsilon, minkowski);
    let (field, curvature) =
        (Tensor::new(F, Symmetry::antisymmetric()), Tensor::new(R, Symmetry::riemann()));
    let identities = [
        expr!(eps[a, b, c, d]*eta[e, f] + eps[b, c, d, e]*eta[a, f] + eps[c, d, e, a]*eta[b, f]
            + eps[d, e, a, b]*eta[c, f] + eps[e, a, b, c]*eta[d, f]),
        // A field times its dual is a multiple of the metric.
        expr!(4*field[a, -c]*eps[c, b, d, e]*field[-d, -e] + eta[a, b]*eps[c, d, e, f]*field[-c, -d]*field[-e, -f]),
        // Cramer's rule.
        expr!(epsilon[j, k, l]*(p[j]*q[k]*r[l]*x[i] - x[j]*q[k]*r[l]*p[i] - p[j]*x[k]*r[l]*q[i] - p[j]*q[k]*x[l]*r[i])),
        expr!(epsilon[i, j, k]*epsilon[l, m, n]*p[j]*q[k]*p[m]*q[n] + p[j]*q[j]*(p[k]*q[k]*delta[i, l] - p[i]*q[l] - q[i]*p[l])
            - p[j]*p[j]*q[k]*q[k]*delta[i, l] + p[j]*p[j]*q[i]*q[l] + q[j]*q[j]*p[i]*p[l]),
        // Einstein's tensor vanishes in two dimensions, and there Cayley and Hamilton give a square.
        expr!(2*curvature[u, s, u, t] - delta[s, t]*curvature[u, v, u, v]),
        expr!(2*x[s, u]*x[u, t] - 2*x[u, u]*x[s, t] + delta[s, t]*(x[u, u]*x[v, v] - x[u, v]*x[v, u])),
    ];
    for identity in identities {
        assert!(!identity.simplify_indexed()?.is_zero(), "{identity}");
        assert_eq!(expr!({ identity }).simplify_schouten()?, expr!({ 0 }), "{identity}");
    }
    let in_four = expr!(2*curvature[c, a, -c, b] - eta[a, b]*curvature[c, d, -c, -d]);
    assert!(!in_four.simplify_schouten()?.is_zero());
    Ok(())
}

/// Two vectors, a symmetric tensor twice and an epsilon tensor, joined at random in the plane.
#[test]
#[rustfmt::skip::macros(expr)]
fn the_normal_form_keeps_the_components_and_is_unique() {
    sym!(p, q, S);
    let tensor = Tensor::new(S, Symmetry::symmetric());
    let term = |order: &[usize]| {
        let at =
            |place: usize| Index::new(Symbol::named(&format!("i{}", order[place] / 2)), 2).unwrap();
        expr!(p[at(0)]*q[at(1)]*tensor[at(2), at(3)]*tensor[at(4), at(5)]*epsilon[at(6), at(7)])
    };
    let order = Just(Vec::from_iter(0..8)).prop_shuffle();
    for_all(20, (order.clone(), order), |(first, second)| {
        let ex = term(&first) - term(&second);
        let (normal, components) =
            (ex.simplify_schouten().unwrap(), ex.expand_dummy_sum().unwrap());
        assert_eq!(normal.expand_dummy_sum().unwrap(), components);
        assert_eq!(normal.is_zero(), components.is_zero());
        assert_eq!((normal - ex).simplify_schouten().unwrap(), expr!(0));
    });
}
