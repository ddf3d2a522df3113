//! Archives that GiNaC wrote, and round trips.

use ginac::physics::{Clifford, Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::minkowski;
use ginac::{Archive, Matrix, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn the_clifford_numbers_of_ginac_are_read() -> Result<()> {
    sym!(p);
    varidx!(mu, nu: 4);
    let archive = Archive::from_bytes(include_bytes!("../archive/samples/15_clifford.gar"))?;
    let (gamma, third) = (Dirac::new(4), Dirac::new(4).with_label(3));
    let expected = [
        ("one", gamma.one()),
        ("gamma", expr!(gamma[mu])),
        ("gamma_label", expr!(third[mu])),
        ("gamma5", gamma.gamma5()),
        ("left", gamma.left()),
        ("right", gamma.right()),
        ("slash", gamma.slash(p)),
        ("product", expr!(2*gamma[mu]*gamma[nu])),
    ];
    for (name, ex) in expected {
        assert_eq!(archive.get(name)?, ex, "{name}");
    }
    assert_eq!(archive.get("unit_named_metric")?.to_string(), "e[1].i");
    let e = Clifford::of(&archive.get("unit")?).unwrap();
    assert_eq!([e.unit(0)?.pow(2), e.unit(1)?.pow(2)], [e.one(), -e.one()]);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_colour_objects_of_ginac_are_read() -> Result<()> {
    idx!(a, b, c: 8);
    let archive = Archive::from_bytes(include_bytes!("../archive/samples/16_color.gar"))?;
    let t = Color::new();
    let expected = [
        ("one", t.one()),
        ("T", expr!(t[a])),
        ("f", t.f(&b, &c, &a)),
        ("d", t.d(&b, &c, &a)),
        ("product", expr!(t[a]*t[b])),
        ("two_algebras", expr!(#(Dirac::new(4).gamma5())*t[a]*t[b])),
    ];
    for (name, ex) in expected {
        assert_eq!(archive.get(name)?, ex, "{name}");
    }
    assert_ne!(archive.get("T_label")?.return_type(), t.one().return_type());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn every_element_comes_back_from_a_node_of_ginacs_class() -> Result<()> {
    sym!(A, B, D, p, q);
    varidx!(mu: D);
    idx!(a, b, c: 8);
    let (gamma, t) = (Dirac::new(D).with_label(7), Color::new().with_label(255));
    let mut cases = vec![("color", t.one()), ("color", expr!(t[a])), ("add", t.h(&a, &b, &c))];
    let dirac = [gamma.one(), gamma.gamma5(), gamma.left(), gamma.slash(p + q), expr!(gamma[-mu])];
    cases.extend(dirac.map(|ex| ("clifford", ex)));
    let matrices = [Matrix::symbolic(8, 8, "m"), Matrix::zeros(8, 8), Matrix::identity(8)];
    for metric in matrices.map(Ex::from).into_iter().chain([expr!(2*A), expr!(A[a]*B[b])]) {
        cases.push(("clifford", Clifford::new(&a, metric)?.unit(1)?));
    }
    cases.push(("clifford", Clifford::new(-&mu, minkowski)?.unit(0)?));
    cases.push(("mul", gamma.trace(gamma.slash(p) * gamma.slash(q))?));
    for (class, ex) in cases {
        let mut archive = Archive::new();
        archive.insert("e", &ex)?;
        assert_eq!(archive.root("e").unwrap().class(), class);
        assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("e")?, ex);
    }
    Ok(())
}
