//! Series whose terms are known.

use ginac::{Number, expr, sym};

use crate::support::{assert_close, ex};
use crate::{check, coefficient, series};

#[test]
#[rustfmt::skip::macros(expr)]
fn the_examples_of_the_interface_hold() -> ginac::Result<()> {
    sym!(x, v);
    let sine = expr!(sin(x)).series(x, 0, 5)?;
    assert_eq!(sine.to_string(), "x - x^3/6 + Order(x^5)");
    assert_eq!(sine.to_poly(), expr!(x - x^3/6));
    assert_eq!((sine.coeff(3), sine.coeff(7)), (Some(expr!(-1/6)), None));

    let mass = expr!(1/sqrt(1 - v^2)).series(v, 0, 10)?;
    assert_eq!(expr!(mass^-2).series(v, 0, 10)?.to_poly(), expr!(1 - v^2));
    let pole = expr!(tgamma(x)).series(x, 0, 2)?;
    assert_eq!(pole.to_poly().expand()?, expr!(1/x - Euler + Euler^2*x/2 + Pi^2*x/12));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn generating_functions_give_their_numbers() {
    let functions = ["x/(exp(x) - 1)", "x/(1 - x - x^2)", "(1 - sqrt(1 - 4*x))/(2*x)", "asin(x)"];
    let [bernoulli, fibonacci, catalan, arcsine] = functions.map(|f| series(f, "0", 120));
    for k in 0..60 {
        let n = Number::from(k);
        assert_eq!(coefficient(&bernoulli, k), expr!(#(n.bernoulli().unwrap())/factorial(n)));
        assert_eq!(coefficient(&fibonacci, k), n.fibonacci().unwrap().into());
        assert_eq!(coefficient(&catalan, k), expr!(binomial(2*n, n)/(n + 1)));
        assert_eq!(coefficient(&arcsine, 2 * k + 1), expr!(binomial(2*n, n)/(4^n*(2*n + 1))));
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_parameter_gives_binomials_and_legendre_polynomials() -> ginac::Result<()> {
    sym!(a);
    let [power, legendre] = ["(1 + x)^a", "1/sqrt(1 - 2*a*x + x^2)"].map(|f| series(f, "0", 12));
    for n in 0..12_u32 {
        assert_eq!(coefficient(&power, n.into()), expr!(binomial(a, n)));
        let rodrigues = expr!((a^2 - 1)^n/(2^n*factorial(n))).expand()?.diff_n(a, n)?;
        assert_eq!(coefficient(&legendre, n.into()), rodrigues);
    }
    Ok(())
}

#[test]
fn identities_cancel_to_the_order() {
    check("tgamma(x)*tgamma(1 - x) - Pi/sin(Pi*x)", "0", 12, "Order(x^12)");
    check("exp(I*x^2 + I*x) - cos(x^2 + x) - I*sin(x^2 + x)", "0", 15, "Order(x^15)");
    check("tanh(atanh(a*x + x^3) + x^30)", "0", 20, "a*x + x^3 + Order(x^20)");
}

#[test]
fn poles_and_cancellation_lose_no_terms() {
    check("sin(tan(x)) - tan(sin(x))", "0", 10, "-x^7/30 - 29*x^9/756 + Order(x^10)");
    check("1/(sin(tan(x)) - tan(sin(x)))", "0", -4, "-30/x^7 + 725/(21*x^5) + Order(1/x^4)");
    check("(cos(x) - 1)^2/x^6", "0", 1, "1/(4*x^2) - 1/24 + Order(x)");
    check("1/sin(x^1000)", "0", 1001, "1/x^1000 + x^1000/6 + Order(x^1001)");
    check("tan(x)", "Pi/2", 2, "-1/(x - Pi/2) + (x - Pi/2)/3 + Order((x - Pi/2)^2)");
    check("tanh(x)", "I*Pi/2", 1, "1/(x - I*Pi/2) + Order(x - I*Pi/2)");
}

#[test]
fn only_a_whole_polynomial_has_no_order_term() {
    check("(1 + x)^2*x", "0", 4, "x + 2*x^2 + x^3");
    check("(1 + x)^2*x", "0", 3, "x + 2*x^2 + Order(x^3)");
    check("x^2", "a", 3, "a^2 + 2*a*(x - a) + (x - a)^2");
    check("x^9", "0", 4, "Order(x^4)");
    check("0", "0", 4, "0");
    check("log(x)/x", "0", 4, "log(x)/x");
    check("sin(x)", "0", 0, "Order(1)");
}

#[test]
fn a_zero_in_disguise_is_not_divided_by() {
    check("1/(sin(a)^2 + cos(a)^2 - 1 + x)", "0", 2, "1/x");
    check("((a + b + x)^2 - a^2 - 2*a*b - b^2)/x", "0", 2, "2*a + 2*b + x");
    check("log(log(6) - log(2) - log(3) + x)", "0", 2, "log(x)");
    check("tgamma(x - sin(1)^2 - cos(1)^2)", "0", 0, "-1/x + Order(1)");
    check("exp((sqrt(2)*sqrt(3) - sqrt(6))/x + x)", "0", 2, "1 + x + Order(x^2)");
}

#[test]
fn symbolic_denominators_cancel() {
    check("(a + b + x)/(a + b + x^2)", "0", 2, "1 + x/(a + b) + Order(x^2)");
    check("(a^2 - 1 + x^2)/(a + 1 + x^2)", "0", 1, "a - 1 + Order(x)");
    check("(a + b)^1000*sin(x)", "0", 2, "x*(a + b)^1000 + Order(x^2)");
}

#[test]
fn floats_give_floats() {
    let (float, exact) =
        (series("sqrt(1.5 + x)/cos(x)", "0", 6), series("sqrt(3/2 + x)/cos(x)", "0", 6));
    for k in 0..6 {
        assert!(coefficient(&float, k).as_number().is_some());
        assert_close(&coefficient(&float, k), &coefficient(&exact, k), 14);
    }
}

#[test]
fn matrices_keep_their_order() -> ginac::Result<()> {
    let product = series("[[1, x], [0, 1]]*[[1/x, 0], [sin(x), 1]]", "0", 3).to_poly();
    assert_eq!(product.evalm()?, ex("[[1/x + x^2, x], [x, 1]]"));
    let square = series("([[0, x], [x^2, 0]] + [[1, 0], [0, 0]])^2", "0", 4).to_poly();
    assert_eq!(square.evalm()?, ex("[[1 + x^3, x], [x^2, x^3]]"));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_domain_removes_the_signs() -> ginac::Result<()> {
    let p = ginac::Symbol::named_in("p", ginac::Domain::Positive);
    assert_eq!(expr!(sqrt(p^2 + p^3)).series(p, 0, 3)?.to_poly(), expr!(p + p^2/2));
    assert_eq!(expr!(log(p^2*cos(p))).series(p, 0, 3)?.to_poly(), expr!(2*log(p) - p^2/2));
    assert_eq!(expr!(abs(sin(p))).series(p, 0, 3)?.to_poly(), expr!(p));
    assert_eq!(expr!(real_part(log(I*p + 1))).series(p, 0, 3)?.to_poly(), expr!(p^2/2));
    assert_eq!(expr!(conjugate(asin(I*p + p))).series(p, 0, 2)?.to_poly(), expr!((1 - I)*p));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_contraction_is_one_coefficient() -> ginac::Result<()> {
    sym!(x, p, q);
    ginac::idx!(i: 2);
    let function = expr!(exp(x*p[i]*q[i])/(p[i]*q[i] + x));
    let summed_later = function.series(x, 0, 3)?.to_poly().expand_dummy_sum()?;
    let summed_first = function.expand_dummy_sum()?.series(x, 0, 3)?.to_poly();
    assert_eq!(expr!(summed_later - summed_first).normal()?, expr!(0));
    Ok(())
}

#[test]
fn a_reciprocal_with_wide_gaps_and_long_denominators_multiplies_back_to_one() {
    for (divisor, order) in
        [("1 - x/2 - x^40/3", 130), ("1 - x/10^30 + x^2/7", 20), ("1 + x/(2^61 - 1) + x^19", 60)]
    {
        let reciprocal = series(&format!("1/({divisor})"), "0", order).to_poly();
        let product = (reciprocal * ex(divisor)).expand().unwrap();
        assert_eq!(product.series(crate::x(), 0, order).unwrap().to_poly(), ex("1"), "{divisor}");
    }
}
