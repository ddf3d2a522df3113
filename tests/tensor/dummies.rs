//! Free and dummy indices, and the renaming that keeps separate sums apart.

use ginac::prelude::*;
use ginac::tensor::{Indexed, Symmetry, Tensor, delta, epsilon, minkowski};

use crate::{assert_prints, assert_simplifies};

#[test]
#[rustfmt::skip::macros(expr)]
fn free_indices_are_those_without_a_partner() {
    sym!(A, B, C);
    idx!(i, j, k, l: 3);
    varidx!(mu, nu, rho, sigma: 4);
    spinidx!(s);
    let free =
        |ex: Ex| ex.free_indices().unwrap().iter().map(|i| i.to_string()).collect::<String>();
    let e = expr!(A[i, j]*B[j, k] + C[k, l, i, l]);
    assert_eq!(e.dummy_indices().unwrap(), [j.clone(), l]);
    assert_eq!(free(e), ".i.k");
    assert_eq!(free(expr!(A[mu, nu]*B[-nu, rho] + C[mu, sigma, rho, -sigma])), "~mu~rho");
    assert_eq!(free(expr!(A[mu, mu])), "~mu");
    assert_eq!(free(expr!(A[s, -s.toggle_dot()])), "~s.*s");
    assert_eq!(free(expr!(A[i.with_value(1)] + A[i]^2 + (A[j] + B[j])^2)), "");
    let shifted = i.with_value(i.value() + 1);
    assert_eq!(free(expr!(A[shifted]*B[shifted])), ".(i + 1)");
    assert_eq!(free(expr!(sin(A[i])*(A[i]*B[i] + 1))), ".i");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn dummy_sums_are_written_out() {
    sym!(a, b, D);
    varidx!(i: 3);
    idx!(n: D);
    let e = expr!(a[-i]*b[i]);
    assert_prints(e.expand_dummy_sum().unwrap(), "a.0*b~0 + a.1*b~1 + a.2*b~2");
    assert_prints(e.expand_dummy_sum_without_variance().unwrap(), "a.0*b.0 + a.1*b.1 + a.2*b.2");
    assert_eq!(expr!(a[n]*b[n]).expand_dummy_sum(), Ok(expr!(a[n]*b[n])));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn powers_and_products_of_contractions_keep_their_values() {
    type Formula<'a> = &'a dyn Fn(&Ex, &Ex, &Ex) -> Ex;
    sym!(A, B, C, x);
    idx!(i: 2);
    let (s, t, trace) = (expr!(A[i]*B[i]), expr!(C[i]^2), expr!(A[i, i]));
    let formulas: [Formula<'_>; 7] = [
        &|s, _, _| expr!((x*s)^3),
        &|_, t, _| expr!(t^2),
        &|s, t, _| expr!((s + 1)*(t + x)),
        &|s, t, _| expr!((s + t)^3*t),
        &|s, _, trace| expr!(trace^2*s),
        &|s, t, _| expr!(t/s + sqrt(s)*t),
        &|s, t, _| expr!(sin(s)*((s + 1)^2 + t)^2),
    ];
    let value = |ex: &Ex| ex.expand_dummy_sum().unwrap();
    for formula in formulas {
        let expected = formula(&value(&s), &value(&t), &value(&trace)).expand().unwrap();
        let e = formula(&s, &t, &trace);
        assert_eq!(value(&e), expected, "for {e}");
        assert_eq!(value(&e.simplify_indexed().unwrap()), expected, "for {e}");
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn expanding_renames_a_dummy_that_is_free_beside_it() {
    sym!(A, B, C);
    idx!(i: 3);
    assert_prints(expr!((A[i]*B[i] + 1)*C[i]).expand().unwrap(), "A.i_1*B.i_1*C.i + C.i");
    assert_prints(expr!((A[i]*B[i])^2).expand().unwrap(), "A.i*A.i_1*B.i*B.i_1");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn dummies_in_arguments_and_lists_are_canonical_too() {
    sym!(A, B);
    idx!(i, j: 3);
    assert_simplifies(expr!(sin(A[i]*B[i]) - sin(delta[i, j]*A[j]*B[i])), expr!(0));
    assert_simplifies(expr!(1/(A[i]*B[i]) - 1/(A[j]*B[j])), expr!(0));
    assert_simplifies(expr!({delta[i, j]*A[j], A[j]*B[j]}), expr!({A[i], A[i]*B[i]}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_dummy_that_reaches_into_a_function_keeps_its_name() {
    sym!(A, B, C);
    idx!(i, j: 2);
    let e = expr!(sin(A[i])*B[i, j]*C[j]);
    assert_simplifies(e.clone(), e.clone());
    assert_eq!(e.expand_dummy_sum().unwrap().nops(), 4);
}

/// Generators for which `e~mu*e.mu` is the dimension.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "e", noncommutative, contract = |_, factors| Generator::contracted(factors))]
struct Generator;

impl Generator {
    fn contracted(factors: &[Ex]) -> ginac::Result<Option<Ex>> {
        let index = |place: usize| {
            let indexed = factors[place].downcast_ref::<Indexed>()?;
            indexed.base().downcast_ref::<Self>().map(|_| &indexed.indices()[0])
        };
        for place in 1..factors.len() {
            if let Some((a, _)) =
                index(place - 1).zip(index(place)).filter(|(a, b)| a.is_dummy_pair(b))
            {
                let rest = factors[..place - 1].iter().chain(&factors[place + 1..]);
                return Ex::try_product(rest.chain([a.dimension()])).map(Some);
            }
        }
        Ok(None)
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_class_of_ones_own_carries_indices_through_ordered_products() {
    sym!(D, p);
    varidx!(mu, nu, rho: D);
    let e = Ex::from(Generator);
    let f = Tensor::new(Symbol::named("F"), Symmetry::antisymmetric());
    assert_simplifies(expr!(minkowski[-mu, -nu]*e[rho]*e[mu]*e[nu]), expr!(D*e[rho]));
    assert_simplifies(expr!(e[mu]*e[nu]*e[-mu] - e[-rho]*e[nu]*e[rho]), expr!(0));
    assert_simplifies(
        expr!(f[-mu, -nu]*(e[mu]*e[nu] - e[nu]*e[mu])),
        expr!(2*f[mu, nu]*e[-mu]*e[-nu]),
    );
    assert_simplifies(expr!((p[mu]*e[-mu])^2 - p[mu]*p[nu]*e[-mu]*e[-nu]), expr!(0));
    assert_simplifies(expr!((e[mu]*e[-mu] + 1)^2), expr!(D^2 + 2*D + 1));
}

/// The vector `(1, 4, 9, ..)`, whose components count from 1.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(first_index = |_| 1, eval_indexed = |_, indices| {
    indices[0].is_numeric().then(|| indices[0].value() * indices[0].value())
})]
struct Squares;

#[test]
#[rustfmt::skip::macros(expr)]
fn a_class_of_ones_own_gives_its_components_and_where_they_start() {
    idx!(i: 3);
    let v = Ex::from(Squares);
    assert_eq!(expr!(v[i]*v[i]).expand_dummy_sum(), Ok(expr!(1 + 16 + 81)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn substituting_keeps_sums_apart() {
    sym!(A, B, C, x, y);
    idx!(i: 3);
    let s = expr!(A[i]*B[i]);
    assert_prints(expr!(2*x*y).subs_all([(x, &s), (y, &s)]).unwrap(), "2*A.i*A.i_1*B.i*B.i_1");
    assert_prints(expr!(x*C[i]).subs(x, &s).unwrap(), "A.i_1*B.i_1*C.i");
    assert_prints(expr!(x*s).subs(x, expr!(C[i])).unwrap(), "A.i_1*B.i_1*C.i");
    assert_prints(expr!(x^2).subs(x, &s).unwrap(), "(A.i*B.i)^2");
    assert_prints(expr!(x*A[i]).subs(x, expr!(B[i])).unwrap(), "A.i*B.i");
    let calls = expr!(sin(A)*sin(B)).subs(expr!(sin($0)), expr!($0[i]*C[i]));
    assert_prints(calls.unwrap(), "A.i*B.i_1*C.i*C.i_1");
    let both = expr!(atan2(s, C[i]^2)).subs(expr!(atan2($0, $1)), expr!($0*$1));
    assert_prints(both.unwrap(), "A.i*B.i*(C.i_1)^2");
    let options = ginac::PatternOptions::new();
    let algebraic = expr!(x*y*C[i]).subs_with([(expr!(x*y), &s)], options.algebraic());
    assert_prints(algebraic.unwrap(), "A.i_1*B.i_1*C.i");
    let as_written = expr!(x*C[i]).subs_with([(x, &s)], options.no_index_renaming());
    assert_eq!(as_written, Ok(expr!(s*C[i])));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_substituted_index_is_not_captured() {
    sym!(B);
    idx!(i, j: 3);
    let f = Tensor::new(Symbol::named("F"), Symmetry::antisymmetric());
    assert_prints(expr!(f[j, i]*B[i]).subs(&j, &i).unwrap(), "B.i_1*F.i.i_1");
    assert_prints(expr!(B[j, i, i]).subs(j.value(), i.value()).unwrap(), "B.i.i_1.i_1");
    assert_prints(expr!(B[i]^2).subs(&j, &i).unwrap(), "(B.i)^2");
    assert_prints(expr!(f[j, i]*B[i]).subs(&i, 0).unwrap(), "B.0*F.j.0");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn derivatives_and_normal_forms_keep_sums_apart() {
    sym!(A, B, C, x);
    idx!(i: 2);
    let (s, t) = (expr!(A[i]*B[i]), expr!(C[i]^2));
    let value = |ex: &Ex| ex.expand_dummy_sum().unwrap().normal().unwrap();
    let second = |ex: &Ex| ex.diff(x).and_then(|first| first.diff(x)).unwrap();
    for e in [expr!(exp(x*s)*t), expr!((x*s + 1)^2/t + x/s), expr!((A[i] + x*C[i])*B[i]/(s + x))] {
        assert_eq!(value(&second(&e)), value(&second(&value(&e))), "for {e}");
        assert_eq!(value(&e.normal().unwrap()), value(&e), "for {e}");
    }
    assert_eq!(expr!((s^2 - 1)/(s - 1)).normal(), Ok(expr!(s + 1)));
    assert_eq!(expr!(1/s + x).numer_denom(), Ok((expr!(x*s + 1), s)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_index_equal_to_the_dimension_makes_its_term_count_from_one() {
    sym!(A, B);
    idx!(i, j: 3);
    idx!(k: 2);
    let [zero, three] = [0, 3].map(|value| i.with_value(value));
    assert_prints(expr!(delta[three, i]*A[i]).expand_dummy_sum().unwrap(), "A.3");
    assert_eq!(expr!(epsilon[three, i, j]*epsilon[three, i, j]).expand_dummy_sum(), Ok(expr!(2)));
    let mixed = expr!(delta[three, i]*A[i]*B[k, k] + delta[zero, i]*A[i]);
    let [k0, k1, k2] = [0, 1, 2].map(|value| k.with_value(value));
    let expected = expr!(A[three]*(B[k0, k0] + B[k1, k1]) + A[zero]);
    assert_eq!(mixed.expand_dummy_sum(), expected.expand());
    assert_eq!(expr!(B[k, k]).expand_dummy_sum_from(1), Ok(expr!(B[k1, k1] + B[k2, k2])));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_contraction_cancels_against_a_denominator() {
    sym!(p, q, x, A);
    varidx!(mu, nu, rho, sigma: 4);
    idx!(i, j, k, l: 3);
    let f = Tensor::new(Symbol::named("F"), Symmetry::antisymmetric());
    let (above, below) = (expr!(p[mu]*p[-mu]), expr!(p[nu]*p[-nu]));
    let other = expr!(q[rho]*q[-rho]);
    for zero in [
        expr!(above/below - 1),
        expr!((minkowski[mu, nu] - p[mu]*p[nu]/(p[rho]*p[-rho]))*p[-mu]),
        expr!(above^2*other/below^3 - other/below),
        expr!(above*q[sigma]/(x*below*other) - q[sigma]/(x*other)),
        expr!(above/sqrt(below) - sqrt(below)),
        expr!(A[i]^2/A[j]^2 - A[i, i]/A[j, j]),
        expr!(f[i, j]*A[i, j]/(f[k, l]*A[l, k]) + 1),
    ] {
        assert_eq!(zero.simplify_indexed(), Ok(expr!(0)), "for {zero}");
    }
    let value = |ex: &Ex| ex.expand_dummy_sum().unwrap();
    for kept in [expr!(p[mu]*q[-mu]/below), expr!(A[i]^2/sqrt(A[j]^2*A[k, k]))] {
        assert_eq!(value(&kept.simplify_indexed().unwrap()), value(&kept), "for {kept}");
    }
}
