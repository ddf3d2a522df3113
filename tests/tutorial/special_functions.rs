//! Multiple polylogarithms and iterated integrals.

use ginac::Result;
use ginac::functions::convert_H_to_Li;
use ginac::functions::kernels::{
    BasicLogKernel, ELiKernel, EbarKernel, EisensteinHKernel, EisensteinKernel, IntegrationKernel,
    KroneckerDtauKernel, KroneckerDzKernel, ModularFormKernel, MultiplePolylogKernel,
    UserDefinedKernel,
};
use ginac::prelude::*;

use crate::support::assert_close;

#[test]
#[rustfmt::skip::macros(expr)]
fn a_polylogarithm_becomes_the_least_general_one() {
    sym!(x);
    assert_eq!(expr!(Li({3, 1}, {x, 1})).to_string(), "S(2, 2, x)");
    assert_eq!(expr!(H({-3, 2}, 1)), expr!(-zeta({3, 2}, {-1, -1})));
    assert_eq!(expr!(S(3, 1, 1)), expr!(Pi^4/90));
    assert_eq!(expr!(Li({2, 3}, {x, 0})), expr!(0));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn indices_are_in_the_order_of_the_series() {
    assert_close(&expr!(Li({2, 3, 2}, {1/2, 1, 1})), &expr!(H({2, 3, 2}, 1/2)), 15);
    assert_eq!(expr!(Li({2, 1}, {1, 1})), expr!(zeta({2, 1})));
    assert_close(&expr!(zeta({2, 1})), &expr!(zeta(3)), 15);
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn what_diverges_stays_as_it_is() -> Result<()> {
    assert_eq!(expr!({zeta(1), zeta({1, 2})}).to_string(), "{zeta(1), zeta({1, 2})}");
    assert!(expr!(zeta({1, 2})).evalf()?.as_number().is_none());
    assert!(try_expr!(Li({2, 1}, {1/2})).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn expanded_and_compact_indices_mix() {
    let compact = expr!(H({-3, 2, 0, 0}, 1/3));
    assert_close(&expr!(H({0, 0, -1, 0, 1, 0, 0}, 1/3)), &compact, 15);
    assert_close(&expr!(H({0, 0, -1, 2, 0, 0}, 1/3)), &compact, 15);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn signs_choose_the_side_of_a_letter_or_alternate_a_sum() {
    assert_close(&expr!(G({1}, {1}, 3)), &expr!(log(2) + I*Pi), 15);
    assert_close(&expr!(G({1}, {-1}, 3)), &expr!(log(2) - I*Pi), 15);
    assert_close(&expr!(G({1, 2}, 3)), &expr!(G({1, 2}, {1, 1}, 3)), 15);
    assert_close(&expr!(zeta({2, 1}, {-1, 1})), &expr!(zeta(3)/8), 15);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn h_is_converted_to_li() -> Result<()> {
    sym!(x);
    assert_eq!(
        convert_H_to_Li(expr!({0, -2, -1, 3}), x)?.to_string(),
        "Li({3, 1, 3}, {-x, 1, -1})"
    );
    assert_eq!(
        convert_H_to_Li(expr!({2, -1, 0}), x)?.to_string(),
        "-Li({2, 1}, {x, -1})*log(x) + Li({2, 2}, {x, -1}) + 2*Li({3, 1}, {x, -1})"
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_multiple_zeta_value_has_a_hundred_digits() -> Result<()> {
    let value = expr!(zeta({3, 1, 3, 1})).evalf_digits(100)?;
    let printed = "0.005229569563530960100930652283899231589890420784634635522547448972148869544";
    assert!(value.to_string().starts_with(printed));
    assert_close(&value, &expr!(2*Pi^8/10!), 99);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn latex_puts_the_indices_below() {
    sym!(x, y);
    let latex = |e: Ex| e.latex().to_string();
    assert_eq!(latex(expr!(Li({2, 3}, {x, y}))), r"\mathrm{Li}_{2,3}\left(x,y\right)");
    assert_eq!(latex(expr!(S(2, 2, x))), r"\mathrm{S}_{2,2}\left(x\right)");
    assert_eq!(latex(expr!(H({2, -1}, x))), r"\mathrm{H}_{2,-1}\left(x\right)");
    assert_eq!(latex(expr!(zeta({5, 2}, {1, -1}))), r"\zeta\left(5,\overline{2}\right)");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn rational_kernels_integrate_to_known_functions() {
    sym!(y);
    let (pole, own) = (MultiplePolylogKernel::new(1), UserDefinedKernel::new(expr!(cos(y)), y));
    assert_close(
        &expr!(iterated_integral({IntegrationKernel, IntegrationKernel}, 1/2)),
        &expr!(1/8),
        15,
    );
    assert_close(&expr!(iterated_integral({BasicLogKernel}, 1/2)), &expr!(log(1/2)), 15);
    assert_close(&expr!(iterated_integral({BasicLogKernel, pole}, 1/2)), &expr!(-Li2(1/2)), 15);
    assert_close(&expr!(iterated_integral({own}, 1/2)), &expr!(sin(1/2)), 15);
    assert_close(&expr!(iterated_integral({pole}, 1/2, 3)), &expr!(-1/2 - 1/8 - 1/24), 15);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn elliptic_kernels_follow_their_double_sums() {
    let q = expr!(1/100);
    let sum = |x: Ex, y: Ex| -> Ex {
        let term = |(j, k): (i32, i32)| expr!(x^j/j^2 * y^k/k * q^(j*k)/(j*k));
        (1..12).flat_map(|j| (1..12).map(move |k| (j, k))).map(term).sum()
    };
    let (eli, ebar) = (ELiKernel::new(2, 1, 2, 3), EbarKernel::new(2, 1, 2, 3));
    let (direct, inverted) = (sum(expr!(2), expr!(3)), sum(expr!(1/2), expr!(1/3)));
    assert_close(&expr!(iterated_integral({eli}, q)), &direct, 15);
    assert_close(&expr!(iterated_integral({ebar}, q)), &(direct + inverted), 15);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_lowest_kronecker_kernels_are_elementary() {
    let dtau = KroneckerDtauKernel::new(0, expr!(1/3), 1, 1);
    assert_close(&expr!(iterated_integral({dtau}, 1/10)), &expr!(log(10)), 15);
    let dz = KroneckerDzKernel::new(1, expr!(1/3), Ex::i(), 1, 1);
    assert_close(&expr!(iterated_integral({dz}, 1/10)), &expr!(2*Pi*I/10), 15);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn modular_kernels_have_q_expansions() -> Result<()> {
    sym!(q);
    let (e4, e6) =
        (EisensteinKernel::new(4, 1, 1, 1, 1, 1), EisensteinKernel::new(6, 1, 1, 1, 1, 1));
    assert_eq!(e4.q_expansion_modular_form(q, 4)?.to_poly(), expr!(1/240 + q + 9*q^2 + 28*q^3));
    let h4 = EisensteinHKernel::new(4, 1, 0, 0, 1);
    assert_eq!(h4.q_expansion_modular_form(q, 3)?.to_poly(), expr!(1/240 + q + 9*q^2));
    let discriminant = ModularFormKernel::new(12, expr!(((240*e4)^3 - (504*e6)^2)/1728), 1);
    assert_eq!(discriminant.q_expansion_modular_form(q, 4)?.to_poly(), expr!(q - 24*q^2 + 252*q^3));
    Ok(())
}
