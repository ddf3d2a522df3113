//! A tour of GiNaC.

use ginac::functions::factorial;
use ginac::prelude::*;
use ginac::{Matrix, Result, lsolve};

#[test]
fn a_loop_builds_a_polynomial_with_large_coefficients() {
    sym!(x, y);
    let poly: Ex = (0..3).map(|i| factorial(i + 16) * x.pow(i) * y.pow(2 - i)).sum();
    assert_eq!(poly.to_string(), "6402373705728000*x^2 + 355687428096000*x*y + 20922789888000*y^2");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn rodrigues_formula_gives_the_hermite_polynomials() -> Result<()> {
    sym!(z);
    let weight = expr!(exp(-z^2));
    let hermite = |n: u32| expr!((-1)^n * #(weight.diff_n(z, n)?) / weight).normal()?.expand();
    assert_eq!(hermite(0)?, expr!(1));
    assert_eq!(hermite(1)?, expr!(2*z));
    assert_eq!(hermite(2)?, expr!(4*z^2 - 2));
    assert_eq!(hermite(3)?, expr!(8*z^3 - 12*z));
    assert_eq!(hermite(4)?, expr!(16*z^4 - 48*z^2 + 12));
    assert_eq!(hermite(5)?, expr!(32*z^5 - 160*z^3 + 120*z));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn fractions_of_long_integers_are_in_lowest_terms() {
    let (x, y) = (expr!(3^150), expr!(3^149));
    assert_eq!(
        x.to_string(),
        "369988485035126972924700782451696644186473100389722973815184405301748249"
    );
    assert_eq!((&x / &y, &y / &x), (expr!(3), expr!(1/3)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn radicals_of_numbers_expand_like_those_of_symbols() -> Result<()> {
    sym!(a);
    let cube = expr!((1 + a^(1/5) - a^(2/5))^3);
    assert_eq!(cube.expand()?, expr!(1 + 3*a + 3*a^(1/5) - 5*a^(3/5) - a^(6/5)));
    assert_eq!(cube.subs(a, 3)?.expand()?, expr!(10 - 5*3^(3/5)));
    assert_eq!(cube.subs(a, 3)?.evalf()?.to_string(), "0.33408977534118624");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn evalf_works_to_any_precision_and_leaves_symbols() -> Result<()> {
    sym!(x);
    assert_eq!(expr!(1/7).evalf()?.to_string(), "0.14285714285714286");
    assert_eq!(expr!(1/7).evalf_digits(150)?.to_string(), format!("0.{}", "142857".repeat(25)));
    let a = expr!(Pi^2 + x);
    assert_eq!(a.evalf()?.to_string(), "x + 9.8696044010893586");
    assert_eq!(a.subs(x, 2)?.evalf()?.to_string(), "11.869604401089359");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn only_safe_conversions_are_automatic() {
    sym!(x);
    assert_eq!(expr!(cos(42*Pi)), expr!(1));
    assert_eq!(expr!(cos(acos(x))), expr!(x));
    assert_eq!(expr!(acos(cos(x))).to_string(), "acos(cos(x))");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn linear_equations_are_solved() -> Result<()> {
    sym!(a, x, y, z);
    assert_eq!(lsolve([expr!(a + x*y == z)], [x])?.expect("solvable")[x], expr!((z - a)/y));
    let solution = lsolve([expr!(3*x + 5*y == 7), expr!(-2*x + 10*y == -5)], [x, y])?;
    assert_eq!(solution.expect("solvable").to_string(), "{x == 19/8, y == -1/40}");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn matrices_have_invariants_sums_and_huge_powers() -> Result<()> {
    sym!(a, b, lambda);
    let m = matrix![[1, 3], [-3, 2]];
    assert_eq!(m.determinant()?, expr!(11));
    assert_eq!(m.charpoly(lambda)?, expr!(lambda^2 - 3*lambda + 11));

    let sum = expr!([[1, 1], [2, -1]] + 2*m);
    assert_eq!(sum.nops(), 2);
    assert_eq!(sum.evalm()?, expr!([[3, 7], [-4, 3]]));

    let root_of_one = matrix![[0, 0, a], [b, 1, -b], [-1/a, 0, 0]];
    assert_eq!(expr!(root_of_one^(2^12345)).evalm()?, Matrix::identity(3).into());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn polynomials_are_expanded_factored_collected_and_cancelled() -> Result<()> {
    sym!(x, y);
    let a = expr!(x^4 + 2*x^2*y^2 + 4*x^3*y + 12*x*y^3 - 3*y^4);
    let b = expr!(x^2 + 4*x*y - y^2);
    let product = (&a * &b).expand()?;
    assert_eq!(
        product,
        expr!(x^6 + 8*x^5*y + 17*x^4*y^2 + 16*x^3*y^3 + 43*x^2*y^4 - 24*x*y^5 + 3*y^6)
    );
    assert_eq!(product.factor()?, expr!(b^2*(x^2 + 3*y^2)));
    let sum = &a + &b;
    assert_eq!(
        sum.collect(x)?,
        expr!(x^4 + 4*y*x^3 + (1 + 2*y^2)*x^2 + (12*y^3 + 4*y)*x - y^2 - 3*y^4)
    );
    assert_eq!(
        sum.collect(y)?,
        expr!(-3*y^4 + 12*x*y^3 + (2*x^2 - 1)*y^2 + (4*x + 4*x^3)*y + x^2 + x^4)
    );
    assert_eq!((a / b).normal()?, expr!(x^2 + 3*y^2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn functions_have_derivatives_and_laurent_series() -> Result<()> {
    sym!(x);
    assert_eq!(expr!(tan(x)).diff(x)?, expr!(tan(x)^2 + 1));
    assert_eq!(expr!(sin(x)).series(x, 0, 4)?.to_string(), "x - x^3/6 + Order(x^4)");
    // The pole costs GiNaC two orders here.
    assert_eq!(expr!(1/tan(x)).series(x, 0, 4)?.to_string(), "1/x - x/3 - x^3/45 + Order(x^4)");

    let gamma = expr!(tgamma(x)).series(x, 0, 3)?;
    let expected = expr!(
        1/x - Euler + (Pi^2/12 + Euler^2/2)*x - (zeta(3)/3 + Pi^2*Euler/12 + Euler^3/6)*x^2
    );
    assert_eq!(gamma.to_poly().expand()?, expected.expand()?);
    assert_eq!(
        Ex::from(gamma).evalf_digits(8)?.to_string(),
        "1/x - 0.57721566 + 0.989056*x - 0.90747908*x^2 + Order(x^3)"
    );

    let composed = expr!(tgamma(2*sin(x) - 2)).series(x, expr!(Pi/2), 3)?;
    assert_eq!(composed.coeff(-2), Some(expr!(-1)));
    assert_eq!(composed.coeff(0), Some(expr!(-Euler - 1/12)));
    assert_eq!(composed.coeff(2), Some(expr!(-Pi^2/12 - Euler^2/2 - 1/240)));
    assert_eq!(composed.terms().len(), 3);
    Ok(())
}

#[test]
fn roots_are_found_to_fifty_digits() -> Result<()> {
    sym!(x);
    let fixed_point = expr!(cos(x) == x).fsolve(x, 0, 2, 50)?;
    assert_eq!(fixed_point.to_string(), "0.73908513321516064165531208767387340401341175890076");
    let f = expr!(exp(sin(x)) - x);
    let root = f.fsolve(x, -10, 10, 50)?;
    assert_eq!(root.to_string(), "2.2191071489137460325957851882042901681753665565321");
    assert!(f.subs(x, root)?.to_f64()?.abs() < 1e-49);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn symbols_serve_as_units() {
    sym!(m, kg);
    let (inch, pound) = (expr!(0.0254*m), expr!(0.45359237*kg));
    assert_eq!(expr!(200*pound/inch^2).to_string(), "140613.91592783186*kg/m^2");
}
