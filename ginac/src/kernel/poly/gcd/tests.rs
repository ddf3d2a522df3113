use super::*;
use crate::kernel::number::Integer;
use crate::kernel::poly::fourier::fourier_primes;
use crate::kernel::poly::testing::*;
use crate::{Error, Limit};

/// Checks that `a g` and `b g`, for coprime `a` and `b`, have the gcd `g` up to sign.
fn check(a: &Poly, b: &Poly, g: &Poly) {
    let (x, y) = (a.mul(g).unwrap(), b.mul(g).unwrap());
    let sign = Integer::from(g.coefficient(0).signum());
    let [g, a, b] = [g, a, b].map(|poly| poly.scale(&sign));
    assert_eq!(y.gcd(&x).as_ref(), Ok(&g));
    assert_eq!(x.gcd_cofactors(&y), Ok((g, a, b)));
}

/// Returns two polynomials of which a combination is 1, whatever the factors.
fn coprime_pair(a: Poly, factor: &Poly) -> (Poly, Poly) {
    let b = a.mul(factor).unwrap().add(&Poly::one(a.variables()));
    (a, b)
}

#[test]
fn planted_gcds_are_found_for_all_shapes() {
    let random = &mut Random::new(1);
    for _ in 0..500 {
        let variables = pick(random, &[0, 1, 2, 2, 3, 3, 4, 7, 20]);
        let [a, factor, g, h] = [8, 3, 10, 3].map(|most| {
            let degrees: Vec<_> = (0..variables).map(|_| pick(random, &[0, 1, 2, 5])).collect();
            let (terms, bits) = (1 + random.below(most), pick(random, &[1, 3, 3, 10, 62, 150]));
            random_poly(random, &degrees, terms, bits)
        });
        let (a, b) = coprime_pair(a, &factor);
        check(&a, &b, &g.mul(&h).unwrap());
    }
}

#[test]
fn large_sparse_and_dense_gcds_are_found() {
    let random = &mut Random::new(2);
    for (degrees, terms) in
        [(&[9; 8][..], 60), (&[4; 3], 200), (&[30; 16], 15), (&[3, 900, 1 << 30], 8)]
    {
        let [a, factor, g] = [terms, 2, terms].map(|terms| random_poly(random, degrees, terms, 70));
        let (a, b) = coprime_pair(a, &factor);
        check(&a, &b, &g);
    }
}

#[test]
fn zero_has_every_divisor() {
    let (zero, g) = (Poly::zero(2), poly(&[(-6, [1, 2]), (4, [0, 1])]));
    check(&zero, &Poly::one(2), &g);
    check(&Poly::one(2).neg(), &zero, &g);
    check(&Poly::one(2), &Poly::one(2).neg(), &g);
    assert_eq!(zero.gcd_cofactors(&zero), Ok((zero.clone(), zero.clone(), zero.clone())));
}

#[test]
fn homogeneous_and_stretched_inputs_keep_their_gcd() {
    let linear = |a, b, c| poly(&[(a, [1, 0, 0]), (b, [0, 1, 0]), (c, [0, 0, 1])]);
    let parts = [linear(1, 2, 0).pow(3), linear(0, 1, 1).pow(2), linear(2, -1, 5).pow(4)];
    let [a, b, g] = parts.map(Result::unwrap);
    check(&a, &b, &g);
    let [a, b, g] = [a, b, g].map(|p| p.remap(5, &[(4, 6), (0, 1 << 40), (2, 1)]).unwrap());
    check(&a, &b, &g);
}

#[test]
fn unlucky_primes_are_outlasted() {
    let primes = large_primes().take(5).chain(fourier_primes().take(2).map(|f| f.field));
    let moduli: Vec<_> = primes.map(|field| Integer::from(field.modulus())).collect();
    let random = &mut Random::new(3);
    for subset in 1..128 {
        let chosen = moduli.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let product = chosen.fold(Integer::ONE, |product, (_, prime)| product * prime);
        let degrees = pick(random, &[&[3][..], &[2, 2], &[5; 6]]);
        let [a, g, h] = [(); 3].map(|()| random_poly(random, degrees, 4, 4));
        let multiple = |poly: &Poly| poly.scale(&product);
        // Modulo the primes the cofactors agree, or the gcd loses terms, leading ones included.
        let a = a.mul(&Poly::variable(degrees.len(), 0)).unwrap().add(&Poly::one(degrees.len()));
        let b = a.add(&multiple(&Poly::one(degrees.len())));
        check(&a, &b, &g);
        check(&a, &b, &g.add(&multiple(&h)));
    }
}

#[test]
fn an_unlucky_point_is_outlasted() {
    // The cofactors agree where `y` has the value that the first images give it.
    let field = large_primes().next().unwrap();
    let y = crate::kernel::poly::images::random_point(2, field, &mut Random::new(1))[1] as i64;
    let a = poly(&[(1, [1, 0]), (1, [0, 0])]);
    let b = a.add(&poly(&[(1, [0, 1]), (-y, [0, 0])]));
    let g = poly(&[(1, [1, 1]), (3, [0, 0])]);
    check(&a.mul(&poly(&[(1, [0, 1]), (1, [0, 0])])).unwrap(), &b, &g);
    // Here the gcd's leading coefficient vanishes there.
    check(&a, &b, &poly(&[(1, [1, 1]), (-y, [1, 0]), (1, [0, 0])]));
}

#[test]
fn huge_exponents_are_no_obstacle_to_sparse_inputs() {
    let binomial = |n, c| poly(&[(1, [n, 0]), (c, [0, 0])]);
    let gcd = |a: Poly, b: Poly| a.gcd(&b).unwrap();
    assert_eq!(gcd(binomial(1 << 40, -1), binomial(1 << 39, -1)), binomial(1 << 39, -1));
    assert_eq!(gcd(binomial(1_000_000_007, -1), binomial(998_244_353, -1)), binomial(1, -1));
    assert_eq!(gcd(binomial(1_000_000_007, 1), binomial(2, -1)), binomial(1, 1));
    assert_eq!(gcd(binomial(100_000, -1), binomial(50_001, -1)), binomial(1, -1));
    assert!(gcd(binomial(1_000_000_006, 1), binomial(1, 2)).is_one());
    let (x, y) = (Poly::variable(2, 0), poly(&[(1, [0, 1]), (1, [0, 0])]));
    assert_eq!(gcd(x.add(&x.pow(1_000_000_007).unwrap()), x.add(&x.pow(2).unwrap())), x);
    let times_y = |poly: Poly| poly.mul(&y).unwrap();
    assert_eq!(
        gcd(times_y(binomial(1 << 35, -1)), times_y(binomial(3, -1))),
        times_y(binomial(1, -1))
    );
    check(&binomial(1, 2), &binomial(1, 3), &poly(&[(1, [1 << 50, 1]), (1, [1, 0]), (7, [0, 0])]));
}

#[test]
fn what_huge_exponents_put_out_of_reach_is_refused() {
    let a = poly(&[(1, [1_000_000_007]), (3, [12_345]), (5, [0])]);
    let b = poly(&[(1, [1_000_003]), (2, [500_001]), (7, [0])]);
    assert_eq!(a.gcd(&b), Err(Error::Limit(Limit::DenseDegree)));
    let (a, b) = (poly(&[(1, [1_000_000_007]), (1, [0])]), poly(&[(1, [2]), (-1, [0])]));
    assert_eq!(a.gcd_cofactors(&b), Err(Error::Limit(Limit::Terms)));
}

#[test]
fn the_content_in_a_variable_is_the_factor_free_of_it() {
    let content = poly(&[(6, [0, 2]), (-4, [0, 0])]);
    let primitive = poly(&[(-1, [2, 1]), (1, [1, 3]), (1, [1, 0]), (5, [0, 1])]);
    assert_eq!(content.mul(&primitive).unwrap().content_in(0), Ok(content));
}
