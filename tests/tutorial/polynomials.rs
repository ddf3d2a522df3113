//! Polynomial arithmetic and rational expressions.

use ginac::prelude::*;
use ginac::{ExpandOptions, Info, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn being_a_polynomial_depends_on_the_variables() {
    sym!(x, y);
    assert!(expr!(x*y*sin(y)).is_polynomial(x));
    assert!(!expr!(x*y*sin(y)).is_polynomial([x, y]));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn one_polynomial_has_expanded_recursive_and_distributed_forms() -> Result<()> {
    sym!(x, y, z);
    let p = expr!((x + 5*y + 4*z)*(4*y + z)).expand()?;
    assert_eq!(p, expr!(4*x*y + x*z + 20*y^2 + 21*y*z + 4*z^2));
    assert_eq!(p.collect(x)?, expr!((4*y + z)*x + 20*y^2 + 21*y*z + 4*z^2));
    assert_eq!(p.collect(y)?, expr!(20*y^2 + (21*z + 4*x)*y + 4*z^2 + x*z));
    let q = expr!(x*y*z + x*y + x*z + x);
    assert_eq!(q.collect([x, y])?, expr!(((z + 1)*y + z + 1)*x));
    assert_eq!(q.collect_distributed([x, y])?, expr!((z + 1)*x*y + (z + 1)*x));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn collect_takes_what_find_gives() -> Result<()> {
    sym!(d, p, q, x, y);
    let a = expr!((sin(x) + sin(y))*(1 + p + q)*(1 + d)).expand()?;
    let sines = a.find(expr!(sin($1)));
    let each = |factor: Ex| sines.iter().map(|sine| sine * &factor).sum::<Ex>();
    let rest = expr!(d*sin(x) + d*sin(y) + sin(x) + sin(y));
    assert_eq!(a.collect([p, q])?, expr!(rest*p + rest*q + rest));
    assert_eq!(a.collect(expr!(sines))?, each(expr!(1 + d + p + q + d*p + d*q)));
    assert_eq!(a.collect(expr!({sines, p, q}))?, each(expr!((1 + d)*p + (1 + d)*q + 1 + d)));
    assert_eq!(a.collect(expr!({sines, d}))?, each(expr!((1 + p + q)*d + 1 + p + q)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn common_factors_are_taken_out_without_factoring() -> Result<()> {
    sym!(a, b, c, x, y);
    assert_eq!(expr!(a*x + a*y).collect_common_factors()?, expr!(a*(x + y)));
    let square = expr!(a*x^2 + 2*a*x*y + a*y^2);
    assert_eq!(square.collect_common_factors()?, expr!(a*(x^2 + 2*x*y + y^2)));
    let nested = expr!(a*(b*(a + c)*x + b*((a + c)*x + (a + c)*y)*y));
    assert_eq!(nested.collect_common_factors()?, expr!(a*b*(a + c)*((x + y)*y + x)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_polynomial_is_analysed_by_degree_and_coefficients() -> Result<()> {
    sym!(x, y);
    let input = expr!(4*x^3*y + 5*x*y^2 + 3*y - (x + y)^2 + 2*(y + 2)^2 - 8);
    let p = input.expand()?;
    let coefficients = (p.ldegree(x)?..=p.degree(x)?).map(|power| p.coeff(x, power));
    let coefficients: Vec<Ex> = coefficients.collect::<Result<_>>()?;
    assert_eq!(Ex::list(coefficients), expr!({y^2 + 11*y, 5*y^2 - 2*y, -1, 4*y}));
    assert_eq!((p.lcoeff(x)?, p.tcoeff(x)?), (4 * y, expr!(y^2 + 11*y)));
    assert_eq!(p.collect(y)?, expr!((5*x + 1)*y^2 + (4*x^3 - 2*x + 11)*y - x^2));
    assert_eq!(input.degree(x)?, 3);
    assert_eq!((expr!((x^3 + 1)/(x - 1)).degree(x)?, expr!(0).degree(x)?), (2, 0));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn calls_and_indexed_objects_serve_as_variables() -> Result<()> {
    sym!(a, b, c, x);
    idx!(i: 3);
    let e = expr!((sin(x) - cos(x))^4);
    assert_eq!(e.degree(expr!(cos(x)))?, 4);
    assert_eq!(e.expand()?.coeff(expr!(sin(x)), 3)?, expr!(-4*cos(x)));
    let e = expr!((a + b)[i]*(b + c)[i]).expand_with(ExpandOptions::new().indexed())?;
    assert_eq!(e.collect(expr!(b[i]))?, expr!(a[i]*c[i] + (a[i] + c[i])*b[i] + b[i]^2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn divisions_keep_their_identities() -> Result<()> {
    sym!(x, y);
    let (a, b) = (expr!(x^3 + y*x + 1), expr!(2*x - y));
    assert_eq!((&b * a.quo(&b, x)? + a.rem(&b, x)?).expand()?, a);
    assert_eq!(a.rem(&b, x)?, expr!(y^3/8 + y^2/2 + 1));
    assert_eq!(a.prem(&b, x)?, expr!(y^3 + 4*y^2 + 8));
    assert_eq!(expr!(x^2 - y^2).divide(2 * x + 2 * y)?, Some(expr!(x/2 - y/2)));
    assert_eq!(a.divide(b)?, None);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn unit_content_and_primitive_part_multiply_to_the_polynomial() -> Result<()> {
    sym!(x, y);
    let p = expr!(-6*y*x^2 + 4*y^2);
    let parts = (expr!(-1), 2 * y, expr!(3*x^2 - 2*y));
    assert_eq!((p.unit(x)?, p.content(x)?, p.primpart(x)?), parts);
    assert_eq!(p.unitcontprim(x)?, parts);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn two_polynomials_have_a_gcd_an_lcm_and_a_reduced_ratio() -> Result<()> {
    sym!(x, y, z);
    let a = expr!(4*x*y + x*z + 20*y^2 + 21*y*z + 4*z^2);
    let b = expr!(x*y + 3*x*z + 5*y^2 + 19*y*z + 12*z^2);
    assert_eq!(a.gcd(&b)?, x + 5 * y + 4 * z);
    let lcm = expr!(4*x*y^2 + 13*x*y*z + 20*y^3 + 81*y^2*z + 67*y*z^2 + 3*x*z^2 + 12*z^3);
    assert_eq!(a.lcm(&b)?.expand()?, lcm);
    assert_eq!((a / b).normal()?, expr!((4*y + z)/(y + 3*z)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_resultant_eliminates_a_variable() -> Result<()> {
    sym!(x, y);
    let (a, b) = (expr!(x + y^2), expr!(2*x^3 - 1));
    // Odd degrees make it antisymmetric; the tutorial prints the value for the other order.
    assert_eq!(a.resultant(&b, x)?, expr!(-2*y^6 - 1));
    assert_eq!(b.resultant(&a, x)?, expr!(2*y^6 + 1));
    assert_eq!(a.resultant(&b, y)?, expr!(4*x^6 - 4*x^3 + 1));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn square_free_factors_are_not_split_further() -> Result<()> {
    sym!(x, y);
    let p = expr!((2 - 2*y)^3*(1 + x*y)^2*(x - 2*y)^2*(x + y)).expand()?;
    let expected = expr!(8*(1 - y)^3*(x^2*y - 2*x*y^2 + x - 2*y)^2*(x + y));
    assert_eq!(p.sqrfree_in([x, y])?, expected);
    assert_eq!(p.sqrfree_in([y, x])?, expected);
    assert_eq!(p.sqrfree()?, expected);
    let fractions = expr!((x - 4)/(x^2*(x + 2))).sqrfree_parfrac(x)?;
    assert_eq!(fractions, expr!(-2/x^2 + 3/2/x - 3/2/(x + 2)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn factoring_is_over_the_rationals() -> Result<()> {
    sym!(x, y, z);
    assert_eq!(expr!(x^2 - 1).factor()?, (x + 1) * (x - 1));
    let product = expr!((x - y*z)*(x - y^2 - z^3)*(x + y + z));
    assert_eq!(product.expand()?.factor()?, product);
    assert_eq!(expr!(x^2 - 2).factor()?, expr!(x^2 - 2));
    let mixed = expr!(x^2 - 1 + sin(x^2 - 1));
    assert_eq!(mixed.factor()?, mixed);
    assert_eq!(mixed.factor_all()?, expr!((x - 1)*(x + 1) + sin((x - 1)*(x + 1))));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn normal_treats_calls_as_variables() -> Result<()> {
    sym!(x);
    assert_eq!(expr!((x^2 + 2*x + 1)/(x + 1)).normal()?, x + 1);
    assert_eq!(expr!((sin(x)^2 + 2*sin(x) + 1)/(sin(x) + 1)).normal()?, expr!(sin(x) + 1));
    let e = expr!(x/(1 - x^2));
    assert_eq!(e.numer_denom()?, (-x, expr!(x^2 - 1)));
    assert_eq!(e.numer()? / e.denom()?, e);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn new_symbols_make_a_polynomial_or_a_rational_function() -> Result<()> {
    sym!(x, y);
    let a = expr!(2*x/sin(x) - y/(3*sin(x)));
    let mut replaced = Vec::new();
    let polynomial = a.to_polynomial(&mut replaced)?;
    assert!(polynomial.info(Info::Polynomial));
    assert!(replaced.iter().any(|(_, part)| *part == expr!(1/sin(x))));
    assert_eq!(polynomial.subs_all(&replaced)?, a);

    let mut replaced = Vec::new();
    let rational = a.to_rational(&mut replaced)?;
    let [(s, part)] = &replaced[..] else { panic!("{replaced:?}") };
    assert_eq!((rational, part), (expr!(2*x/s - y/(3*s)), &expr!(sin(x))));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn one_table_of_replacements_serves_several_expressions() -> Result<()> {
    sym!(x);
    let mut replaced = Vec::new();
    let a = expr!(sin(x)^2 - cos(x)^2).to_polynomial(&mut replaced)?;
    let b = expr!(sin(x) + cos(x)).to_polynomial(&mut replaced)?;
    assert_eq!(a.divide(b)?.unwrap().subs_all(&replaced)?, expr!(sin(x) - cos(x)));
    Ok(())
}
