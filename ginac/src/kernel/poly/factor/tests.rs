use super::Factorization;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{Random, large_primes};
use crate::kernel::poly::packed::Poly;
use crate::kernel::poly::testing::{from_terms, pick, poly, random_integer, random_poly, terms};
use crate::{Error, Limit};

fn expand(variables: usize, factorization: &Factorization) -> Poly {
    let content = Poly::constant(variables, factorization.content.clone());
    factorization.factors.iter().fold(content, |f, (g, n)| f.mul(&g.pow(*n).unwrap()).unwrap())
}

/// Checks that a product of distinct primitive irreducible polynomials comes apart again.
#[track_caller]
fn check_planted(content: i64, factors: impl IntoIterator<Item = (Poly, u64)>) {
    let factors: Vec<_> = factors.into_iter().map(|(g, n)| (g.into_positive(), n)).collect();
    let variables = factors[0].0.variables();
    let planted = Factorization::new(content.into(), factors);
    assert_eq!(expand(variables, &planted).factor().unwrap(), planted);
}

#[track_caller]
fn check_simple(factors: impl IntoIterator<Item = Poly>) {
    check_planted(1, factors.into_iter().map(|g| (g, 1)));
}

/// Checks that the factors multiply to `f`, and returns how many there are.
#[track_caller]
fn count_factors(f: &Poly) -> usize {
    let factorization = f.factor().unwrap();
    assert_eq!(expand(f.variables(), &factorization), *f);
    factorization.factors.len()
}

/// Returns a polynomial that is irreducible by Eisenstein's criterion at 2, as one in `main`.
fn eisenstein(random: &mut Random, degrees: &[u64], main: usize, size: u64, bits: u64) -> Poly {
    let variables = degrees.len();
    let mut power = vec![0; variables];
    power[main] = degrees[main] + 1;
    let [four, odd] = [4.into(), (random_integer(random, bits) << 1) + Integer::ONE];
    let x = Poly::variable(variables, main);
    let middle = random_poly(random, degrees, size, bits).mul(&x).unwrap().scale(&four);
    // The constant coefficient is 2, so there is no content, and the leading one is odd.
    let mut others = degrees.to_vec();
    others[main] = 0;
    let leading = random_poly(random, &others, 1, 1).scale(&odd).mul_monomial(&power).unwrap();
    middle.add(&leading).add(&Poly::constant(variables, 2.into()))
}

/// Returns the minimal polynomial of the sum of the square roots of `primes`.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    let x = Poly::variable(1, 0);
    primes.iter().fold(x.clone(), |f, &p| {
        // Horner's rule gives f(x + sqrt(p)) = a + b sqrt(p).
        let (mut a, mut b) = (Poly::zero(1), Poly::zero(1));
        let mut terms = terms(&f).into_iter().peekable();
        for power in (0..=f.degree(0)).rev() {
            let c = terms.next_if(|term| term.0[0] == power).map_or(Integer::ZERO, |term| term.1);
            let rational = a.mul(&x).unwrap().add(&b.scale(&p.into())).add(&Poly::constant(1, c));
            (a, b) = (rational, b.mul(&x).unwrap().add(&a));
        }
        a.pow(2).unwrap().sub(&b.pow(2).unwrap().scale(&p.into()))
    })
}

#[test]
fn constants_and_monomials_have_only_trivial_factors() {
    for c in [0, 1, -6] {
        let (f, expected) = (Poly::constant(2, c.into()), Factorization::new(c.into(), Vec::new()));
        for found in [f.factor(), f.square_free_in(1)] {
            assert_eq!(found.unwrap(), expected);
        }
    }
    check_planted(-4, [(Poly::variable(3, 0), 5), (Poly::variable(3, 2), 1)]);
}

#[test]
fn planted_factors_are_found_with_content_and_multiplicities() {
    let mut random = Random::new(1);
    for round in 0..240 {
        let variables = 1 + round % 4;
        let most = [9, 4, 3, 2][variables - 1];
        let bits = pick(&mut random, &[2, 8, 30, 62, 64, 150]);
        let mut factors: Vec<(Poly, u64)> = Vec::new();
        for _ in 0..1 + random.below(most.min(5)) {
            let degrees: Vec<u64> = (0..variables).map(|_| random.below(most)).collect();
            let (main, size) = (random.below(variables as u64) as usize, 1 + random.below(5));
            let factor = eisenstein(&mut random, &degrees, main, size, bits).into_positive();
            if factors.iter().all(|known| known.0 != factor) {
                factors.push((factor, pick(&mut random, &[1, 1, 1, 1, 2, 3])));
            }
        }
        check_planted(pick(&mut random, &[1, -1, 12, -35]), factors);
    }
}

#[test]
fn many_univariate_factors_are_recombined() {
    let mut random = Random::new(2);
    for bits in [3, 90] {
        check_simple((0..14).map(|i| eisenstein(&mut random, &[2 + i], 0, 2 * i + 2, bits)));
    }
    check_simple((1..=40).map(|k| poly(&[(k, [1]), (-k * k - 1, [0])])));
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    let primes = [2, 3, 5, 7, 11, 13];
    (2..=6).for_each(|n| check_simple([swinnerton_dyer(&primes[..n])]));
    check_simple([&primes[..5], &primes[1..], &primes[2..]].map(swinnerton_dyer));
    check_simple([&primes[..3], &primes[1..5]].map(swinnerton_dyer));
}

#[test]
fn roots_of_unity_give_one_factor_for_each_order() {
    let orders = |n: u64| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
    for n in (1..=36).chain([105, 1000, 2310]) {
        assert_eq!(count_factors(&poly(&[(1, [n]), (-1, [0])])), orders(n));
        assert_eq!(count_factors(&poly(&[(1, [n, 0]), (1, [0, n])])), orders(2 * n) - orders(n));
    }
    let disguised = poly(&[(1, [120]), (-1, [0])]).mul(&poly(&[(2, [1]), (3, [0])])).unwrap();
    assert_eq!(count_factors(&disguised), orders(120) + 1);
}

#[test]
fn restoring_strides_can_split_a_factor() {
    assert_eq!(count_factors(&poly(&[(1, [12]), (4, [0])])), 2);
    assert_eq!(count_factors(&poly(&[(729, [6]), (-64, [0])])), 4);
    assert_eq!(count_factors(&poly(&[(1, [40]), (1, [20]), (1, [0])])), 6);
    assert_eq!(count_factors(&poly(&[(1, [9, 0, 3]), (-8, [0, 15, 0])])), 2);
    let [plus, minus] =
        [1, -1].map(|s| poly(&[(1, [2, 0]), (s, [1, 1]), (3, [0, 2]), (1, [0, 0])]));
    check_simple([plus, minus]);
}

#[test]
fn huge_exponents_are_factored_or_refused() {
    const N: u64 = 1 << 40;
    check_planted(1, [(Poly::variable(2, 0), N), (poly(&[(1, [0, 1]), (-1, [0, 0])]), 1)]);
    check_simple([1, 2].map(|c| poly(&[(1, [N, 0]), (c, [0, 1])])));
    check_simple([poly(&[(1, [1_000_000_007]), (-2, [0])])]);
    check_simple([poly(&[(1, [2 * N]), (5, [N]), (1, [0])])]);
    check_simple([poly(&[(1, [N, 1]), (1, [1, 0]), (1, [0, 0])])]);
    assert_eq!(count_factors(&poly(&[(1, [N]), (-1, [0])])), 41);
    for f in [
        poly(&[(1, [1_000_000_000, 0]), (1, [1, 0]), (1, [0, 0])]),
        poly(&[(1, [1_000_000_007, 0]), (-1, [0, 0])]),
        poly(&[(1, [N, 0]), (1, [1, 1]), (1, [0, 2]), (1, [0, 0])]),
    ] {
        assert!(matches!(f.factor(), Err(Error::Limit(_))));
    }
    let dense_enough = poly(&[(1, [5000]), (1, [1]), (1, [0])]);
    assert_eq!(dense_enough.factor(), Err(Error::Limit(Limit::FactorDegree)));
}

#[test]
fn coefficients_that_vanish_modulo_the_first_primes_do_no_harm() {
    let unlucky = large_primes().take(5).fold(Integer::ONE, |n, p| n * Integer::from(p.modulus()));
    let small = Integer::from(3 * 5 * 7 * 11 * 13 * 17 * 19);
    for multiple in [unlucky, small] {
        for position in 0..3 {
            let monomials =
                [vec![2, 1], vec![1, 2], vec![0, 1], vec![0, 0]].into_iter().enumerate();
            let c = |i| if i == position { multiple.clone() } else { Integer::ONE };
            let f = from_terms(2, monomials.map(|(i, exponents)| (exponents, c(i))));
            check_simple([f, poly(&[(1, [2, 0]), (1, [0, 3]), (5, [0, 0])])]);
        }
        let close = from_terms(1, [(vec![1], Integer::ONE), (vec![0], multiple + Integer::ONE)]);
        check_simple([close, poly(&[(1, [1]), (1, [0])])]);
    }
}

#[test]
fn points_that_split_or_degenerate_the_image_are_replaced() {
    // A degree this high makes the first coordinates 8 to 15, the roots of `vanishing`.
    let root = |k: i64| poly(&[(1, [0, 1]), (-k, [0, 0])]);
    let vanishing = (8..16).fold(poly(&[(1, [0, 100])]), |f, k| f.mul(&root(k)).unwrap());
    let other = poly(&[(1, [1, 0]), (1, [0, 1]), (1, [0, 0])]);
    let base = poly(&[(1, [2, 0]), (-1, [0, 0])]);
    check_simple([base.add(&vanishing), other.clone()]);
    for power in [1, 2, 3] {
        let term = vanishing.mul_monomial(&[power, 0]).unwrap();
        check_simple([base.add(&term), other.clone()]);
    }
}

#[test]
fn dense_sparse_and_unbalanced_factors_are_lifted() {
    let mut random = Random::new(3);
    let sum = (0..4).fold(Poly::one(4), |sum, v| sum.add(&Poly::variable(4, v)));
    let dense = |n, c: i64| sum.pow(n).unwrap().add(&Poly::constant(4, c.into()));
    check_simple([dense(5, 2), dense(5, 3)]);
    check_simple([dense(8, 2), dense(1, 1), dense(2, 3)]);
    check_simple([0, 1, 0].map(|main| eisenstein(&mut random, &[25, 25], main, 30, 8)));
    check_simple([0, 3, 7].map(|main| eisenstein(&mut random, &[4; 12], main, 12, 20)));
}

#[test]
fn square_free_factors_group_the_irreducible_ones_by_multiplicity() {
    let mut random = Random::new(4);
    for _ in 0..30 {
        let mut part = |main| eisenstein(&mut random, &[1, 1, 1], main, 3, 5).into_positive();
        let content = poly(&[(2, [0, 2, 0]), (1, [0, 0, 2]), (1, [0, 0, 0])]);
        let factors = vec![(part(0), 1), (part(1), 2), (content, 4), (Poly::variable(3, 2), 7)];
        let planted = Factorization::new((-6).into(), factors);
        assert_eq!(expand(3, &planted).factor().unwrap(), planted);
    }
    let factors =
        vec![(poly(&[(1, [2, 0]), (1, [1, 1])]), 3), (poly(&[(1, [1, 1]), (2, [0, 0])]), 1)];
    let planted = Factorization::new(5.into(), factors);
    assert_eq!(expand(2, &planted).square_free_in(0).unwrap(), planted);
}
