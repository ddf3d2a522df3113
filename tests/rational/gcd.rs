use ginac::Ex;
use proptest::collection::vec;
use proptest::strategy::Strategy;

use crate::support::{ex, for_all};
use crate::{
    assert_blames, assert_same_polynomial, check_pairs, expanded, nonzero_polynomial, polynomial, x,
};

#[test]
fn a_planted_divisor_is_found_and_the_cofactors_are_coprime() {
    for_all(200, (polynomial(4), polynomial(4), polynomial(4)), |(a, b, planted)| {
        let (a, b) = (expanded(a * &planted), expanded(b * &planted));
        let (gcd, left, right) = a.gcd_cofactors(&b).unwrap();
        assert_eq!(b.gcd(&a), Ok(gcd.clone()));
        assert_eq!(expanded(&gcd * &left), a);
        assert_eq!(expanded(&gcd * &right), b);
        if !gcd.is_zero() {
            assert!(gcd.divide(&planted).unwrap().is_some());
            assert_eq!(left.gcd(&right), Ok(Ex::ONE));
        }
        if a.as_number().is_none() {
            assert_same_polynomial(&(a.lcm(&b).unwrap() * gcd), &(a * b));
        }
    });
}

#[test]
fn products_have_the_gcd_of_their_expansions() {
    let product = || vec((0..3_usize, 0..3_usize, 1..3), 1..3);
    for_all(100, (vec(nonzero_polynomial(2), 3), product(), product()), |(pool, a, b)| {
        let [a, b] = [a, b].map(|powers| {
            powers.iter().map(|&(i, j, n)| expanded(&pool[i] * &pool[j]).pow(n)).product::<Ex>()
        });
        assert_eq!(a.gcd(&b).map(expanded), expanded(a).gcd(expanded(b)));
    });
}

#[test]
fn signs_contents_and_zero() {
    check_pairs(
        Ex::gcd,
        &[
            ("0", "0", "0"),
            ("0", "x - y^2", "y^2 - x"),
            ("-12", "-18", "6"),
            ("1/2", "1/3", "1"),
            ("x/2 + 1/2", "x^2/3 - 1/3", "x/6 + 1/6"),
            ("x^(2^70)*y", "x^3 + x^2", "x^2"),
            ("x^(2^72) - 1", "x^(3*2^70) - 1", "x^(2^70) - 1"),
        ],
    );
    check_pairs(
        Ex::lcm,
        &[("-4", "6", "12"), ("0", "x", "0"), ("(x+1)^2", "x^2 - 1", "(x+1)^2*(x-1)")],
    );
}

#[test]
fn only_rational_polynomials_have_a_gcd() {
    for (input, culprit) in
        [("sin(y)*x", "sin(y)"), ("x + 0.5", "0.5"), ("x + I", "I"), ("x + sqrt(x)", "sqrt(x)")]
    {
        assert_blames(ex(input).gcd(x()), culprit);
    }
    assert_blames(expanded(ex("(x + y + 1/z)^10")).lcm(x()), "1/z^10");
}

#[test]
fn the_resultant_is_the_product_of_the_values_at_the_roots() {
    let constant = || nonzero_polynomial(2).prop_map(|p| p.lcoeff(x()).unwrap());
    for_all(100, (constant(), vec(constant(), 0..3), nonzero_polynomial(4)), |(lead, roots, b)| {
        let a = roots.iter().map(|root| x() - root).product::<Ex>() * &lead;
        let values: Ex = roots.iter().map(|root| b.subs(x(), root).unwrap()).product();
        assert_eq!(a.resultant(&b, x()), Ok(expanded(lead.pow(b.degree(x()).unwrap()) * values)));
    });
    check_pairs(
        |a, b| a.resultant(b, x()),
        &[
            ("0", "x", "0"),
            ("x^2 + 1", "x - I", "0"),
            ("x^(2^70) - y", "x^(2^70) - 1", "(y - 1)^(2^70)"),
        ],
    );
}
