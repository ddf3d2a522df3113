//! Indexed objects: indices, substitution, symmetries, dummy indices and symmetrisation.

use ginac::prelude::*;
use ginac::tensor::{Index, Indexable, Indexed, ScalarProducts, Symmetry, Tensor};
use ginac::{Error, ExpandOptions, Info, PatternOptions, Printer, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn bases_values_and_dimensions_are_any_expressions() -> Result<()> {
    sym!(A, B, dim);
    idx!(i, j: 3);
    let e = expr!(A[i, j]);
    assert_eq!(e.to_string(), "A.i.j");
    assert_eq!(Printer::plain().index_dimensions().display(&e).to_string(), "A.i[3].j[3]");

    let (wide, two, open) = (j.with_dimension(4)?, Index::new(2, 3)?, i.with_dimension(dim)?);
    assert_eq!(expr!(4*A[i] + B[wide, two, open]).to_string(), "4*A.i + B.j.2.i");
    let odd = Index::new(2 * i.value() + 1, dim / 2)?;
    assert_eq!(expr!((A + B)[odd]).to_string(), "(A + B).(2*i + 1)");
    Ok(())
}

#[test]
fn an_index_tells_its_value_and_dimension() -> Result<()> {
    sym!(A, dim);
    let (symbolic, numeric) = (Index::new(Symbol::named("i"), 3)?, Index::new(2, dim)?);
    let e = expr!(A[symbolic, numeric]);
    assert_eq!(e.op(0), Some(expr!(A)));
    assert_eq!(e.op(2).unwrap().downcast_ref(), Some(&numeric));
    assert_eq!(e.downcast_ref::<Indexed>().unwrap().indices()[0], symbolic);
    assert_eq!((numeric.value(), numeric.dimension()), (&expr!(2), &expr!(dim)));
    assert!(numeric.is_numeric() && !symbolic.is_numeric());
    assert!(symbolic.dimension().info(Info::Numeric) && numeric.value().info(Info::Even));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_index_may_have_a_variance_and_a_dot() -> Result<()> {
    sym!(A, K);
    varidx!(mu, nu: 4);
    assert_eq!(expr!({A[mu, nu], A[-mu, nu]}).to_string(), "{A~mu~nu, A.mu~nu}");
    assert_eq!(Index::covariant(mu.value(), 4)?, mu.toggle_variance());
    assert!(mu.is_contravariant() && (-&mu).is_covariant());

    spinidx!(C, D);
    assert_eq!(Index::spinor(C.value(), 2)?, C);
    let dotted = D.toggle_dot();
    assert!(dotted.is_dotted() && !D.is_dotted());
    assert_eq!(
        expr!({K[C, D], K[-C, dotted], K[-dotted, D]}).to_string(),
        "{K~C~D, K.C~*D, K.*D~D}"
    );
    Ok(())
}

#[test]
fn subs_replaces_an_index_its_value_or_the_base() -> Result<()> {
    sym!(A, B);
    varidx!(mu, nu: 4);
    let e = expr!(A[-mu]);
    assert_eq!(e.subs(-&mu, &nu)?.to_string(), "A~nu");
    assert_eq!(e.subs(-&mu, Index::contravariant(0, 4)?)?.to_string(), "A~0");
    assert_eq!(e.subs(-&mu, 0)?.to_string(), "A.0");
    assert_eq!(e.subs(mu.value(), nu.value())?.to_string(), "A.nu");
    assert_eq!(e.subs(mu.value(), 0)?.to_string(), "A.0");
    assert_eq!(e.subs(A, A + B)?.to_string(), "(A + B).mu");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn subs_keeps_two_sums_apart_unless_told_not_to() -> Result<()> {
    sym!(A, B, x);
    idx!(i: 3);
    let (e, rule) = (expr!(x*A[i]*A[i]), [(x, expr!(B[i]*B[i]))]);
    assert_eq!(e.subs_all(&rule)?.dummy_indices()?.len(), 2);
    let literal = e.subs_with(&rule, PatternOptions::new().no_index_renaming())?;
    assert_eq!(literal, expr!(A[i]^2*B[i]^2));
    Ok(())
}

#[test]
fn a_symmetry_has_several_spellings() -> Result<()> {
    sym!(A);
    idx!(i, j, k: 3);
    let indices = [k, j, i];
    let with = |symmetry| Tensor::new(A, symmetry).with_indices(&indices);
    let (none, symmetric) = (Symmetry::none, Symmetry::symmetric);
    let (antisymmetric, cyclic) = (Symmetry::antisymmetric, Symmetry::cyclic);
    for (one, other, printed) in [
        (none(), none().of([0, 1, 2]), "A.k.j.i"),
        (symmetric(), symmetric().of([2, 0]).and(1), "A.i.j.k"),
        (symmetric().of([0, 1]), none().and(symmetric().of([0, 1])).and(2), "A.j.k.i"),
        (antisymmetric().of([0, 2]), none().and(antisymmetric().of([0, 2])).and(1), "-A.i.j.k"),
        (cyclic(), cyclic().of([0, 1, 2]), "A.i.k.j"),
    ] {
        let object = with(one)?;
        assert_eq!(object, with(other)?);
        assert_eq!(object.to_string(), printed);
    }
    for faulty in [
        symmetric().of([0, 0, 1]),
        none().and(symmetric().of([0, 1])).and(antisymmetric().of([0, 2])),
        symmetric().and(antisymmetric().of([0, 1])).and(2),
        symmetric().of([0, 1, 2, 3]),
    ] {
        assert!(matches!(with(faulty), Err(Error::InvalidIndex { .. })));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn symmetries_simplify_at_once() {
    sym!(A, B, R);
    idx!(i, j, k, l: 3);
    let (a, b) = (Tensor::new(A, Symmetry::symmetric()), Tensor::new(B, Symmetry::antisymmetric()));
    assert_eq!(expr!(a[i, j] + a[j, i]).to_string(), "2*A.i.j");
    assert_eq!(expr!({b[i, j] + b[j, i], b[i, j, k] - b[j, k, i]}), expr!({0, 0}));
    let pair = |first: usize| Symmetry::antisymmetric().of([first, first + 1]);
    let riemann = Tensor::new(R, Symmetry::symmetric().of([pair(0), pair(2)]));
    assert_eq!(expr!(riemann[l, k, i, j]), expr!(-riemann[i, j, k, l]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn free_indices_are_those_without_a_partner() -> Result<()> {
    sym!(A, B, C);
    idx!(i, j, k, l: 3);
    assert_eq!(expr!(A[i, j]*B[j, k] + C[k, l, i, l]).free_indices()?, [i.clone(), k]);
    let odd = i.with_value(2 * i.value() + 1);
    assert!(expr!(A[odd, odd]).dummy_indices()?.is_empty());

    varidx!(mu, nu, rho, sigma: 4);
    let e = expr!(A[mu, nu]*B[-nu, rho] + C[mu, sigma, rho, -sigma]);
    assert_eq!(e.free_indices()?, [mu.clone(), rho]);
    assert!(expr!(A[mu, mu]).free_indices()?.contains(&mu));
    assert!(matches!(expr!(A[mu, nu] + 42).free_indices(), Err(Error::InvalidIndex { .. })));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_dummy_sum_is_written_out() -> Result<()> {
    sym!(a, b);
    varidx!(i: 3);
    let e = expr!(a[-i]*b[i]);
    assert_eq!(e.expand_dummy_sum()?.to_string(), "a.0*b~0 + a.1*b~1 + a.2*b~2");
    assert_eq!(e.expand_dummy_sum_from(1)?.to_string(), "a.1*b~1 + a.2*b~2 + a.3*b~3");
    assert_eq!(e.expand_dummy_sum_without_variance()?.to_string(), "a.0*b.0 + a.1*b.1 + a.2*b.2");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn simplify_indexed_renames_dummies_and_uses_symmetries() -> Result<()> {
    sym!(A, B);
    idx!(i, j: 3);
    assert_eq!(expr!(A[i]*B[i] - A[j]*B[j]).simplify_indexed()?, expr!(0));
    let (a, b) = (Tensor::new(A, Symmetry::symmetric()), Tensor::new(B, Symmetry::antisymmetric()));
    assert_eq!(expr!(a[i, j]*b[i, j]).simplify_indexed()?, expr!(0));
    assert!(expr!(A[i] + B[j]).simplify_indexed().is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn known_scalar_products_are_replaced() -> Result<()> {
    sym!(A, B, C);
    idx!(i: 3);
    let products = ScalarProducts::new().with(A, B, 0).with(A, C, 0).with(A, A, 4);
    let e = expr!((A + B)[i]*(A + C)[i]).expand_with(ExpandOptions::new().indexed())?;
    assert_eq!(e, expr!(A[i]^2 + A[i]*B[i] + A[i]*C[i] + B[i]*C[i]));
    assert_eq!(e.simplify_indexed_with(&products)?, expr!(4 + B[i]*C[i]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn symmetrisation_takes_the_mean_over_permutations() -> Result<()> {
    sym!(A, a, b, c);
    idx!(i, j, k: 3);
    assert_eq!(expr!(A[i, j]).symmetrize()?, expr!((A[i, j] + A[j, i])/2));
    assert_eq!(expr!(A[i, j]).antisymmetrize()?, expr!((A[i, j] - A[j, i])/2));
    let e = expr!(A[i, j, k]);
    assert_eq!(e.symmetrize_cyclic()?, expr!((e + A[j, k, i] + A[k, i, j])/3));
    assert_eq!(e.symmetrize_over([&i, &j])?, expr!((e + A[j, i, k])/2));
    assert_eq!(e.antisymmetrize_over([&i, &j])?, expr!((e - A[j, i, k])/2));
    let rotations = expr!({a, b, c}).symmetrize_cyclic_over([a, b, c])?;
    assert_eq!(rotations, expr!(({a, b, c} + {b, c, a} + {c, a, b})/3));
    Ok(())
}
