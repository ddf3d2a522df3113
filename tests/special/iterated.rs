//! Iterated integrals and their kernels.

use ginac::functions::kernels::{
    BasicLogKernel, ELiKernel, EbarKernel, EisensteinHKernel, EisensteinKernel, IntegrationKernel,
    KroneckerDtauKernel, KroneckerDzKernel, ModularFormKernel, MultiplePolylogKernel,
    UserDefinedKernel,
};
use ginac::{Error, Ex, Limit, Result, Symbol, expr, sym};

use crate::numerical::assert_parts;
use crate::support::{assert_close, ex};

/// Reads a short name and parameters, between commas.
fn kernel(text: &str) -> Ex {
    let mut fields = text.split(',');
    let name = fields.next().unwrap();
    match (name, &fields.map(ex).collect::<Vec<_>>()[..]) {
        ("one", []) => IntegrationKernel.into(),
        ("log", []) => BasicLogKernel.into(),
        ("pole", [z]) => MultiplePolylogKernel::new(z).into(),
        ("ELi", [n, m, x, y]) => ELiKernel::new(n, m, x, y).into(),
        ("Ebar", [n, m, x, y]) => EbarKernel::new(n, m, x, y).into(),
        ("dtau", [k, z, n, c]) => KroneckerDtauKernel::new(k, z, n, c).into(),
        ("dz", [k, z, tau, n, c]) => KroneckerDzKernel::new(k, z, tau, n, c).into(),
        ("E", [k, level, a, b, n, c]) => EisensteinKernel::new(k, level, a, b, n, c).into(),
        ("h", [k, level, r, s, c]) => EisensteinHKernel::new(k, level, r, s, c).into(),
        ("user", [f]) => UserDefinedKernel::new(f, Symbol::named("t")).into(),
        _ => panic!("{text}"),
    }
}

fn kernels(text: &str) -> Ex {
    Ex::list(text.split(' ').map(kernel))
}

fn integral(text: &str, end: &str) -> Ex {
    expr!(iterated_integral(#(kernels(text)), #(ex(end))))
}

#[test]
fn values_agree_with_the_recorded_ones() {
    for case in include_str!("iterated.tsv").lines().skip(1) {
        let [list, end, order, value] = case.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let (list, end, order) = (kernels(list), ex(end), ex(order));
        assert_close(&expr!(iterated_integral(list, end, order)), &ex(value), 23);
    }
    let [e1, e2, h] = ["E,4,1,1,1,1,2", "E,4,2,1,1,2,3", "h,2,2,0,1,1"].map(kernel);
    for (form, value) in [
        (ModularFormKernel::new(8, &e1 * &e2, 5), "0.006496503692690272299965195326"),
        (ModularFormKernel::new(4, &h * &h - 3 * &e2, 1), "0.01578900668829697897538066047"),
    ] {
        assert_close(&expr!(iterated_integral({ form }, 1 / 10)), &ex(value), 23);
    }
}

#[test]
fn elementary_integrals_have_their_closed_forms() {
    for (list, end, value) in [
        ("one one one", "3 + I", "(3 + I)^3/6"),
        ("one log", "-5", "-5*log(-5) + 5"),
        ("one pole,2", "sqrt(2)", "(sqrt(2) - 2)*log(1 - sqrt(2)/2) - sqrt(2)"),
        ("pole,1 log pole,I", "3", "G({1, 0, I}, 3)"),
        ("dtau,0,1/3,2,3 dtau,0,0,1,1", "1/2", "3*log(1/2)^2"),
        ("dtau,1,1/3,2,3", "1/2", "0"),
        ("dz,1,0,I,1,3", "7", "42*Pi*I"),
        ("one log", "0", "0"),
        ("user,1+t^100 user,1+t^100", "1", "(102/101)^2/2"),
        ("user,exp(t)", "-20", "exp(-20) - 1"),
    ] {
        assert_close(&integral(list, end), &ex(value), 30);
    }
}

#[test]
fn integrals_obey_the_shuffle_product() {
    let forms = ["dtau,3,1/5,1,1", "h,2,3,1,0,1", "dz,2,0,1/3+I,1,1", "Ebar,0,-1,I,1", "log"];
    for (i, end) in ["1/9+I/7", "-1/9+I/5", "-1/8-I/7", "1/5-I/9"].into_iter().enumerate() {
        let (a, b) = (forms[i], forms[i + 1]);
        let sum = integral(&format!("{a} {b}"), end) + integral(&format!("{b} {a}"), end);
        assert_close(&(integral(a, end) * integral(b, end)), &sum, 12);
    }
}

#[test]
fn kronecker_coefficients_are_quasi_periodic() {
    // g_2(z - tau) = g_2(z) + 2 Pi I g_1(z) + (2 Pi I)^2/2
    let shifted = integral("dz,3,1/3+I,I,1,1", "1/10");
    let [g2, g1] = ["dz,3,1/3,I,1,1", "dz,2,1/3,I,1,1"].map(|form| integral(form, "1/10"));
    assert_close(&shifted, &(g2 + g1 + ex("Pi*I/10")), 25);
}

#[test]
fn more_digits_confirm_fewer_in_each_part() -> Result<()> {
    for (list, end) in
        [("E,6,1,1,1,1,1 log", "4/5*I"), ("E,3,3,-3,1,40,1", "1/10"), ("dz,2,1/3,I,1,1", "1/9")]
    {
        let call = integral(list, end);
        assert_parts(&call.to_number(10)?, &call.to_number(25)?, 10, list);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn modular_forms_have_their_expansions() -> Result<()> {
    sym!(q);
    for ([k, a, b, scale], expansion) in [
        ([4, 1, 1, 2], "1/240 + q^2 + 9*q^4"),
        ([2, 1, 1, 2], "1/24 + q + q^2 + 4*q^3 + q^4 + 6*q^5"),
        ([1, 1, -3, 1], "1/6 + q + q^3 + q^4"),
        ([2, -3, -4, 1], "q - q^2 - 3*q^3 + q^4 + 4*q^5"),
        ([2, 1, 8, 1], "-1/2 + q + q^2 - 2*q^3 + q^4 - 4*q^5"),
        ([2, 5, 1, 1], "q + q^2 + 2*q^3 + 3*q^4 + 5*q^5"),
    ] {
        let form = EisensteinKernel::new(k, 120, a, b, scale, 7);
        assert_eq!(form.q_expansion_modular_form(q, 6)?.to_poly(), ex(expansion));
    }
    let h = EisensteinHKernel::new(3, 4, 1, -1, 1).q_expansion_modular_form(q, 4)?;
    assert_eq!(h.to_poly(), expr!(1/128 + I/32*q + q^2/32 + I/4*q^3));
    assert_eq!(
        EisensteinHKernel::new(3, 4, 1, -1, 1).q_expansion_modular_form(q, -2)?.coeff(-2),
        None
    );
    let [e4, e6] = ["E,4,1,1,1,1,1", "E,6,1,1,1,1,1"].map(kernel);
    let discriminant = ModularFormKernel::new(12, expr!(((240*e4)^3 - (504*e6)^2)/1728), 1);
    let series = discriminant.q_expansion_modular_form(q, 5)?;
    assert_eq!(series.to_poly(), expr!(q - 24*q^2 + 252*q^3 - 1472*q^4));
    Ok(())
}

#[test]
fn parameters_may_be_symbolic() -> Result<()> {
    sym!(x, y);
    let call = integral("pole,x ELi,1,2,x,1", "y");
    assert_eq!(
        call.to_string(),
        "iterated_integral({multiple_polylog_kernel(x), ELi_kernel(1, 2, x, 1)}, y)"
    );
    assert_eq!(call.evalf()?, call);
    assert_eq!(call.subs(y, ex("1/3"))?.evalf()?, call.subs(y, ex("1/3"))?);
    assert_eq!(call.diff(y)?, integral("ELi,1,2,x,1", "y") / (y - x));
    assert!(matches!(call.diff(x), Err(Error::NoDerivative { .. })));
    assert!(call.subs(x, 1)?.subs(y, ex("0.25"))?.as_number().is_some());
    Ok(())
}

#[test]
fn bad_input_is_an_error_that_says_why() {
    for (list, end, cause) in [
        ("E,4,1,1,1,1,1", "1", "outside the disc"),
        ("dz,2,1/3,I,1,1", "1/2", "outside the disc"),
        ("dz,2,1/3,-I,1,1", "1/9", "positive imaginary part"),
        ("E,1/2,1,1,1,1,1", "1/9", "the weight must be an integer"),
        ("user,1/t^2", "1/9", "more than a simple pole"),
        ("user,1/(1+t)", "2", "did not reach"),
    ] {
        let message = integral(list, end).evalf().unwrap_err().to_string();
        assert!(message.contains(cause), "{list}: {message}");
    }
    assert!(ex("iterated_integral({1}, 1/2)").evalf().is_err());
    assert_eq!(integral("h,2,3,1,0,1", "1-1/10^9").evalf(), Err(Error::Limit(Limit::Effort)));
}

#[test]
fn every_kernel_parses_back_from_its_printed_form() {
    sym!(x, y);
    let e4 = Ex::from(EisensteinKernel::new(4, 1, 1, -3, 2, x));
    let all = Ex::list([
        IntegrationKernel.into(),
        BasicLogKernel.into(),
        MultiplePolylogKernel::new(x + 1).into(),
        ELiKernel::new(1, 2, x, y).into(),
        EbarKernel::new(1, 2, x, y).into(),
        KroneckerDtauKernel::new(2, x, 3, y).into(),
        KroneckerDzKernel::new(2, x, y, 3, 4).into(),
        EisensteinHKernel::new(3, 6, 1, 2, x).into(),
        ModularFormKernel::new(8, &e4 * &e4, y).into(),
        UserDefinedKernel::new(1 / (y + 2), y).into(),
        e4,
    ]);
    let integral = expr!(iterated_integral(all, x));
    assert_eq!(integral.to_string().parse(), Ok(integral));
    for (text, advice) in [
        ("ELi_kernel(1)", "write ELi_kernel(n, m, x, y)"),
        ("user_defined_kernel(x, 2)", "a symbol"),
    ] {
        let error = text.parse::<Ex>().unwrap_err();
        assert!(
            matches!(error, Error::Parse { .. }) && error.to_string().contains(advice),
            "{error}"
        );
    }
}
