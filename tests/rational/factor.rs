use ginac::{Error, Ex, Kind, Symbol};
use proptest::collection::vec;

use crate::support::{ex, for_all, rational};
use crate::{assert_blames, check, expanded, nonzero_polynomial, polynomial, x};

/// The bases of a product, with their exponents.
fn powers(product: &Ex) -> Vec<(Ex, i64)> {
    match product.kind() {
        Kind::Number(_) => Vec::new(),
        Kind::Product(_) => product.operands().flat_map(|factor| powers(&factor)).collect(),
        Kind::Power(power) => {
            vec![(power.base().clone(), power.exponent().as_number().unwrap().to_i64().unwrap())]
        }
        _ => vec![(product.clone(), 1)],
    }
}

#[test]
fn planted_irreducible_factors_are_found() {
    // Of degree one in `t` with a constant leading coefficient, a polynomial is irreducible.
    let t = Symbol::named("t");
    for_all(100, (rational(), vec((polynomial(3), 1..3), 1..4)), |(scale, factors)| {
        let product =
            factors.iter().map(|(p, n)| (p - t).pow(*n)).product::<Ex>() * Ex::from(scale);
        assert_eq!(expanded(product.clone()).factor(), Ok(product));
    });
}

#[test]
fn square_free_factors_are_coprime_and_do_not_depend_on_the_form() {
    for_all(100, vec((nonzero_polynomial(3), 1..4), 1..4), |factors| {
        let product: Ex = factors.iter().map(|(p, n)| p.pow(*n)).product();
        let result = product.sqrfree().unwrap();
        assert_eq!(expanded(result.clone()), expanded(product.clone()));
        assert_eq!(expanded(product).sqrfree(), Ok(result.clone()));
        let radical: Ex = powers(&result).into_iter().map(|power| power.0).product();
        assert!(powers(&radical.factor().unwrap()).iter().all(|power| power.1 == 1));
    });
}

#[test]
fn what_is_no_polynomial_is_factored_only_on_request() {
    check(
        Ex::factor,
        &[
            ("(x^2 - 1)*sin(x^2 - 1)/(y^2 - y)", "(x - 1)*(x + 1)*sin(x^2 - 1)/(y*(y - 1))"),
            ("x^2 - 1 + sin(x)", "x^2 - 1 + sin(x)"),
            ("x^2 - 1.0", "x^2 - 1.0"),
            ("x^(2^70)*y^2 - x^(2^70)", "x^(2^70)*(y - 1)*(y + 1)"),
        ],
    );
    check(Ex::factor_all, &[("{x^2 - 1 + 2^(x^2 + x)}", "{(x - 1)*(x + 1) + 2^(x*(x + 1))}")]);
    assert_blames(ex("sin(x)^2").sqrfree(), "sin(x)");
    assert!(matches!(ex("x^(2^70) - 1").factor(), Err(Error::Limit(_))));
}

#[test]
fn partial_fractions_are_proper_and_add_up() {
    for_all(60, (polynomial(4), vec((nonzero_polynomial(2), 1..4), 1..3)), |(numer, factors)| {
        let f = numer / factors.iter().map(|(p, n)| p.pow(*n)).product::<Ex>();
        assert_eq!((f.decomp_rational(x()).unwrap() - &f).normal(), Ok(Ex::ZERO));
        assert_eq!((f.partial_fractions(x()).unwrap() - &f).normal(), Ok(Ex::ZERO));
        let sum = f.sqrfree_parfrac(x()).unwrap();
        assert_eq!((&sum - f).normal(), Ok(Ex::ZERO));
        let terms =
            if matches!(sum.kind(), Kind::Sum(_)) { sum.operands().collect() } else { vec![sum] };
        for term in terms {
            let (numer, denom) = term.numer_denom().unwrap();
            let radical: Ex = powers(&denom).into_iter().map(|power| power.0).product();
            assert!(!denom.has(x()) || numer.degree(x()).unwrap() < radical.degree(x()).unwrap());
        }
    });
}

#[test]
fn partial_fractions_follow_the_multiplicities() {
    check(
        |f| f.sqrfree_parfrac(x()),
        &[
            ("1/((x - 1)*(x + 1))", "1/(x^2 - 1)"),
            ("(x^2 - 1)/(x - 1)^3", "1/(x - 1) + 2/(x - 1)^2"),
            ("1/(x^2*(x - a))", "1/(a^2*(x - a)) - 1/(a^2*x) - 1/(a*x^2)"),
            ("x/(x + 1)^(10^12)", "(x + 1)^(1 - 10^12) - (x + 1)^(-10^12)"),
            (
                "1/((x - I)^2*(x^2 + 1))",
                "-I/8/(x + I) + I/8/(x - I) + 1/4/(x - I)^2 - I/2/(x - I)^3",
            ),
        ],
    );
    check(|f| f.decomp_rational(x()), &[("(x^3 + 2)/(x + 1)", "x^2 - x + 1 + 1/(x + 1)")]);
    assert_blames(ex("sin(x)/x").sqrfree_parfrac(x()), "sin(x)");
}

#[test]
fn partial_fractions_separate_the_irreducible_factors() {
    check(
        |f| f.partial_fractions(x()),
        &[
            ("2*x^3/(x^2 - 1)", "2*x + 1/(x - 1) + 1/(x + 1)"),
            ("1/(x^5 + 2*x^3 + x)", "1/x - x/(x^2 + 1) - x/(x^2 + 1)^2"),
            ("(a - b)/(x^2 - a*x - b*x + a*b)", "1/(x - a) - 1/(x - b)"),
            ("2*sin(a)/(b*x^2 - b*sin(a)^2)", "1/(b*(x - sin(a))) - 1/(b*(x + sin(a)))"),
            ("1/((x - I)*(x^2 + 1))", "-1/4/(x + I) + 1/4/(x - I) - I/2/(x - I)^2"),
            ("x/a", "x/a"),
            ("0", "0"),
        ],
    );
}

#[test]
fn atoms_count_as_variables_on_request() {
    check(
        Ex::factor_over_atoms,
        &[
            ("a*b^2*sin(q)^2 - a^2*b*sin(q)*cos(p)", "a*b*sin(q)*(b*sin(q) - a*cos(p))"),
            ("exp(2*x) + 3*exp(x) + 2", "(exp(x) + 1)*(exp(x) + 2)"),
            ("x + sqrt(x) - 2", "(sqrt(x) - 1)*(sqrt(x) + 2)"),
            ("1 - 1/(x^2 - Pi^2 + 1)", "(x - Pi)*(x + Pi)/(x^2 - Pi^2 + 1)"),
            ("sqrt(2)*x^2 - sqrt(2)", "sqrt(2)*(x - 1)*(x + 1)"),
            ("sin(x^2 - 1)", "sin(x^2 - 1)"),
            ("{sin(x)^2 - 1 == 0}", "{(sin(x) - 1)*(sin(x) + 1) == 0}"),
        ],
    );
}
