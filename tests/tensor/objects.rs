//! Making, printing, substituting and symmetrising indexed objects.

use ginac::prelude::*;
use ginac::tensor::{Index, Indexable, Indexed, Symmetry, Tensor, minkowski};
use ginac::{ExpandOptions, Info, Printer};

use crate::assert_prints;

#[test]
#[rustfmt::skip::macros(expr)]
fn indices_print_with_their_variance_and_dot() {
    sym!(A, B, K, dim);
    idx!(i, j: 3);
    varidx!(mu, nu: 4);
    spinidx!(C, D);
    assert_prints(expr!(A[i, j]), "A.i.j");
    let (j_4, i_dim) = (j.with_dimension(4).unwrap(), i.with_dimension(dim).unwrap());
    assert_prints(expr!(4*A[i] + B[j_4, i.with_value(2), i_dim]), "4*A.i + B.j.2.i");
    let odd = Index::new(expr!(2*#(i.value()) + 1), expr!(dim/2)).unwrap();
    assert_prints(expr!((A + B)[odd]), "(A + B).(2*i + 1)");
    assert_prints(expr!(A[mu, nu]), "A~mu~nu");
    assert_prints(expr!(A[-mu, nu]), "A.mu~nu");
    assert_prints(expr!(A[mu.toggle_variance(), nu]), "A.mu~nu");
    assert_prints(expr!(K[C, D]), "K~C~D");
    assert_prints(expr!(K[-C, D.toggle_dot()]), "K.C~*D");
    assert_prints(expr!(K[-D.toggle_dot(), D]), "K.*D~D");
    assert_prints(expr!(A[i]^2), "(A.i)^2");
}

#[test]
fn dimensions_print_on_request() {
    sym!(A, D);
    idx!(i, j: 3);
    varidx!(mu: D - 1);
    let printer = Printer::plain().index_dimensions();
    assert_eq!(printer.display(&expr!(A[i, j, mu])).to_string(), "A.i[3].j[3]~mu[D - 1]");
    let printer = Printer::latex().index_dimensions();
    assert_eq!(printer.display(&expr!(A[i, j])).to_string(), "{A}_{i[3] j[3]}");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn latex_keeps_the_order_of_upper_and_lower_indices() {
    sym!(R);
    varidx!(mu, nu, rho: 4);
    spinidx!(A);
    let latex = |ex: Ex| ex.latex().to_string();
    assert_eq!(latex(expr!(R[mu, -nu, -rho])), r"{R}^{\mu}{}_{\nu \rho}");
    assert_eq!(
        latex(expr!(minkowski[mu, nu]*R[A.toggle_dot()])),
        r"{R}^{\dot{A}} {\eta}^{\mu \nu}"
    );
}

#[test]
fn an_object_shows_its_parts() {
    sym!(A, n: positive);
    varidx!(mu: n);
    let object = expr!(A[-mu, mu.with_value(2)]);
    let indexed = object.downcast_ref::<Indexed>().unwrap();
    let [first, second] = indexed.indices() else { panic!("two indices") };
    assert_eq!((indexed.base(), first.dimension()), (&expr!(A), &expr!(n)));
    assert!(first.is_covariant() && !first.is_numeric() && !first.is_spinor());
    assert!(second.is_contravariant() && second.is_numeric());
    assert!(object.op(2).unwrap().info(Info::Positive));
    assert_eq!(object.op(1), Some(Ex::from(-mu)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn subscripts_take_lists_and_leave_rust_indexing_alone() {
    sym!(A, x);
    idx!(i, j: 2);
    let (both, values, m) = (vec![i.clone(), j.clone()], [x, A], matrix![[1, x], [3, 4]]);
    assert_eq!(expr!(A[both] + A[&both[..]] + A[&i, both[1]]), expr!(3*A[i, j]));
    assert_eq!(expr!(values[0] + m[0, 1] + m[i, i]), expr!(2*x + 5));
    assert_eq!(expr!(values[1][i] + #(values[1])[i]), expr!(2*A[i]));
}

#[test]
fn an_index_or_its_value_can_be_substituted() {
    sym!(A, B);
    varidx!(mu, nu: 4);
    let e = expr!(A[-mu]);
    assert_prints(e.subs(-&mu, &nu).unwrap(), "A~nu");
    assert_prints(e.subs(-&mu, mu.with_value(0)).unwrap(), "A~0");
    assert_prints(e.subs(-&mu, 0).unwrap(), "A.0");
    assert_prints(e.subs(mu.value(), nu.value()).unwrap(), "A.nu");
    assert_prints(e.subs(mu.value(), 0).unwrap(), "A.0");
    assert_prints(e.subs(A, A + B).unwrap(), "(A + B).mu");
    assert_prints(e.subs(A, -2 * B).unwrap(), "-2*B.mu");
    assert_prints(e.subs(A, 0).unwrap(), "0");
}

#[test]
fn spellings_of_one_symmetry_give_one_object() {
    sym!(A);
    idx!(i, j, k: 3);
    let with = |symmetry| Tensor::new(A, symmetry).with_indices(&[k.clone(), j.clone(), i.clone()]);
    let (none, symmetric) = (Symmetry::none, Symmetry::symmetric);
    let (anti, cyclic) = (Symmetry::antisymmetric, Symmetry::cyclic);
    for (a, b, text) in [
        (none(), none().of([0, 1]), "A.k.j.i"),
        (symmetric(), symmetric().of([0, 1, 2]), "A.i.j.k"),
        (symmetric(), symmetric().of([2, 0]).and(1), "A.i.j.k"),
        (symmetric().of([0, 1]), none().and(symmetric().of([0, 1])).and(2), "A.j.k.i"),
        (anti().of([0, 2]), none().and(anti().of([0, 2])).and(1), "-A.i.j.k"),
        (cyclic(), cyclic().of([1, 2, 0]), "A.i.k.j"),
    ] {
        assert_eq!(with(a.clone()), with(b));
        assert_prints(with(a).unwrap(), text);
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn symmetries_act_at_once() {
    idx!(i, j, k, l: 3);
    let tensor = |name, symmetry| Tensor::new(Symbol::named(name), symmetry);
    let (a, b) = (tensor("A", Symmetry::symmetric()), tensor("B", Symmetry::antisymmetric()));
    let r = tensor("R", Symmetry::riemann());
    assert_prints(expr!(a[i, j] + a[j, i]), "2*A.i.j");
    assert_prints(expr!(b[i, j] + b[j, i]), "0");
    assert_prints(expr!(b[i, j, k] - b[j, k, i]), "0");
    assert_prints(expr!(b[i, j, i]), "0");
    assert_prints(expr!(r[l, k, i, j]), "-R.i.j.k.l");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn symmetrising_takes_the_mean_over_permutations() {
    sym!(A, a, b, c);
    idx!(i, j, k: 3);
    assert_eq!(expr!(A[i, j]).symmetrize(), Ok(expr!(A[i, j]/2 + A[j, i]/2)));
    let cube = expr!(A[i, j, k]);
    assert_eq!(cube.antisymmetrize_over([&i, &j]), Ok(expr!(cube/2 - A[j, i, k]/2)));
    assert_eq!(cube.symmetrize_cyclic(), Ok(expr!((cube + A[j, k, i] + A[k, i, j])/3)));
    let odd = expr!(A[j, i, k] + A[i, k, j] + A[k, j, i]);
    assert_eq!(cube.antisymmetrize(), Ok(expr!((cube + A[j, k, i] + A[k, i, j] - odd)/6)));
    let mean = expr!({a, b, c}/3 + {b, c, a}/3 + {c, a, b}/3);
    assert_eq!(expr!({a, b, c}).symmetrize_cyclic_over([a, b, c]), Ok(mean));
    assert_eq!(expr!(a).symmetrize_cyclic(), Ok(expr!(a)));
    assert_eq!(expr!(a).antisymmetrize(), Ok(expr!(a)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn indices_distribute_over_a_sum_on_request() {
    sym!(A, B);
    idx!(i: 3);
    let sum = expr!(2*(A + 1) - B - 2);
    assert_eq!(expr!(sum[i]).expand(), Ok(expr!(sum[i])));
    let options = ExpandOptions::new().indexed();
    assert_eq!(expr!(sum[i]).expand_with(options), Ok(expr!(2*A[i] - B[i])));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_derivative_goes_to_the_base() {
    sym!(A, x);
    idx!(i: 2);
    let (moving, vector) = (expr!(x^2*A), matrix![[x, sin(x)]]);
    assert_eq!(expr!(x*A[i]).diff(x), Ok(expr!(A[i])));
    assert_eq!(expr!(A[i]).diff(A), Ok(expr!(0)));
    assert_prints(expr!(moving[i]).diff(x).unwrap(), "2*(A*x).i");
    assert_prints(expr!(vector[i]).diff(x).unwrap(), "[[1, cos(x)]].i");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_goes_to_the_base_and_toggles_dots() {
    sym!(z, r: real);
    varidx!(mu, nu: 4);
    spinidx!(A);
    assert_prints(expr!(I*z[mu]*r[-mu]).conjugate().unwrap(), "-I*r.mu*conjugate(z)~mu");
    assert_eq!(expr!(minkowski[mu, nu]).conjugate(), Ok(expr!(minkowski[mu, nu])));
    assert_prints(expr!(r[A]).conjugate().unwrap(), "r~*A");
    assert_prints(expr!(z[mu] + I*r[mu]).imag_part().unwrap(), "r~mu + imag_part(z)~mu");
}

#[test]
fn numerical_evaluation_leaves_indices_exact() {
    sym!(A);
    idx!(i: 3);
    let e = expr!(A[i.with_value(1), i]);
    assert_prints(e.evalf().unwrap(), "A.1.i");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_wildcard_stands_for_the_value_of_an_index() {
    sym!(A, B, C);
    idx!(i, j: 3);
    varidx!(mu: 3);
    let [first, second] = [0, 1].map(|label| i.with_value(Ex::wildcard(label)));
    let found = expr!(A[j, i]).matches(expr!(A[first, second])).unwrap();
    assert_eq!((found.len(), &found[0], &found[1]), (2, j.value(), i.value()));
    for other in [expr!(B[i]), expr!(A[mu]), expr!(A[i, j]), expr!(A[i.with_dimension(4).unwrap()])]
    {
        assert_eq!(other.matches(expr!(A[first])), None, "{other}");
    }
    let split = expr!(A[i, j]*C[j]).subs(expr!(A[first, second]), expr!(B[first]*B[second]));
    assert_eq!(split, Ok(expr!(B[i]*B[j]*C[j])));
}

#[test]
fn an_indexed_object_compares_and_prints_outside_an_expression() {
    sym!(A);
    idx!(i, j: 3);
    let object = |ex: Ex| ex.downcast_ref::<Indexed>().cloned().unwrap();
    assert_eq!(object(expr!(A[i, j])), object(expr!(A[i, j])));
    assert_ne!(object(expr!(A[i, j])), object(expr!(A[j, i])));
    assert_eq!(object(expr!(A[i, j])).to_string(), "A.i.j");
}
