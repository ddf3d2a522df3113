//! Indexed objects in archives.

use ginac::Archive;
use ginac::prelude::*;
use ginac::tensor::{
    Index, Predefined, Signature, Symmetry, Tensor, delta, epsilon, lorentz_epsilon, metric,
    minkowski, spinor_metric,
};

use crate::random::{Product, Species, dice};
use crate::support::for_all;

#[track_caller]
fn assert_round_trip(ex: &Ex) {
    let mut archive = Archive::new();
    archive.insert("e", ex).unwrap();
    assert_eq!(&Archive::from_bytes(&archive.to_bytes()).unwrap().get("e").unwrap(), ex);
}

/// Checks each expression of a file that GiNaC wrote, and writes it again.
#[track_caller]
fn assert_holds(bytes: &[u8], expected: &Ex) {
    let archive = Archive::from_bytes(bytes).unwrap();
    let found = Ex::list(archive.roots().map(|(name, _)| archive.get(name).unwrap()));
    let printer = ginac::Printer::plain().index_dimensions();
    assert!(found == *expected, "{}\n{}", printer.display(&found), printer.display(expected));
    assert_round_trip(&found);
}

#[test]
fn indexed_objects_from_ginac_are_read() {
    sym!(A, B, x, D);
    idx!(i, j, k, l: 3);
    varidx!(mu: 4);
    spinidx!(s);
    let (two, lower, dotted) = (Index::new(2, D).unwrap(), -&mu, -s.toggle_dot());
    let [symmetric, anti, cyclic] =
        [Symmetry::symmetric, Symmetry::antisymmetric, Symmetry::cyclic]
            .map(|symmetry| Tensor::new(A, symmetry()));
    let (riemann, vector) = (Tensor::new(B, Symmetry::riemann()), matrix![[1, 2, x]]);
    let bare = Symmetry::none().and(Symmetry::symmetric().of([0, 2])).and(1);
    let expected = expr!({
        i, two, mu, lower, s, dotted, A[i], A[i, j], symmetric[j, i], -anti[j, i, k],
        cyclic[j, k, i], riemann[j, i, l, k], A[mu]*B[-mu], vector[i], bare
    });
    assert_holds(include_bytes!("../archive/samples/13_indexed.gar"), &expected);
}

#[test]
fn predefined_tensors_from_ginac_are_read() {
    idx!(i, j, k: 3);
    idx!(a, b: 2);
    varidx!(mu, nu, rho, sigma: 4);
    spinidx!(s, t);
    let eta = Predefined::Minkowski(Signature::Positive);
    let eps = Predefined::LorentzEpsilon(Signature::Positive);
    let expected = expr!({
        delta[i, j], metric[mu, nu], minkowski[mu, nu], eta[mu, nu], spinor_metric[s, t],
        epsilon[a, b], epsilon[i, j, k], lorentz_epsilon[mu, nu, rho, sigma], eps[mu, nu, rho, sigma]
    });
    assert_holds(include_bytes!("../archive/samples/14_tensors.gar"), &expected);
}

#[test]
fn random_products_come_back_equal() {
    let model = Index::spinor(0, Symbol::named("n")).unwrap().toggle_dot();
    for_all(50, dice(), |mut dice| {
        assert_round_trip(&Product::random(&mut dice, &Species::assorted(), 4, &model, 2).to_ex());
    });
}
