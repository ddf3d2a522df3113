//! The methods for matrices of numbers, against those for rational functions.

use ginac::{DeterminantMethod, Elimination, Error, Ex, Matrix, Number, Symbol};

use crate::support::ex;

/// A seeded stream of small integers.
pub struct Draw(pub u64);

impl Draw {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn digit(&mut self) -> i64 {
        self.below(19) as i64 - 9
    }

    fn exact(&mut self, kind: usize) -> Number {
        match kind % 4 {
            0 => self.digit().into(),
            1 => Number::from(self.digit()) / (1 + self.below(12) as i64),
            2 => Number::complex(self.digit(), self.digit()) / (1 + self.below(2) as i64),
            _ => Number::from(i128::from(self.digit()) << self.below(120)) + self.digit(),
        }
    }

    /// A decimal of up to 16 digits, times a power of ten up to `spread`.
    fn decimal(&mut self, spread: usize) -> Number {
        let digits = Number::from(self.below(100_000_000)) * 100_000_000 + self.below(1000) as i64;
        digits * self.digit().signum()
            / Number::from(10).pow_integer(16 + self.below(spread)).unwrap()
    }
}

fn floats(exact: &Matrix, digits: u32) -> Matrix {
    exact
        .map(|entry| if entry.is_zero() { Ok(Ex::ZERO) } else { entry.evalf_digits(digits) })
        .unwrap()
}

#[test]
fn systems_of_any_shape_and_rank_agree_with_bareiss() {
    let mut draw = Draw(1);
    for round in 0..60 {
        let (height, rank, width) = (5 + draw.below(3), 2 + draw.below(6), 3 + draw.below(6));
        let mut matrix = |rows, cols| {
            let entry = |_, _| if draw.below(3) == 0 { Number::ZERO } else { draw.exact(round) };
            Matrix::from_fn(rows, cols, entry)
        };
        let a = matrix(height, rank) * matrix(rank, width);
        let rhs = if round % 3 == 0 { matrix(height, 2) } else { &a * matrix(width, 2) };
        let unknowns = Matrix::symbolic(width, 2, "u");
        assert_eq!(a.rank(), a.rank_with(Elimination::Bareiss), "{a}");
        let expected = a.solve_for_with(&unknowns, &rhs, Elimination::Bareiss);
        assert_eq!(a.solve_for(&unknowns, &rhs), expected, "{a} {rhs}");
    }
}

#[test]
fn a_prime_that_proposes_the_wrong_pivots_is_passed_over() {
    let prime = Number::from((1_u64 << 63) - 25);
    let unknowns = Matrix::symbolic(7, 1, "u");
    for column in [0, 4] {
        let scale = |j: usize| if j == column { prime.clone() } else { Number::ONE };
        let a = Matrix::from_fn(5, 7, |i, j| scale(j) * (j as i64 + 1).pow(i as u32));
        let rhs = Matrix::column([1, 0, 3, 0, 7]);
        let expected = a.solve_for_with(&unknowns, &rhs, Elimination::Bareiss);
        assert_eq!(a.solve_for(&unknowns, &rhs), expected);
        assert_eq!(a.submatrix(0..5, 0..5).unwrap().rank(), Ok(5));
    }
}

#[test]
fn characteristic_polynomials_agree_with_determinants() {
    let (mut draw, t) = (Draw(2), Symbol::named("t"));
    for round in 0..24 {
        let size = 5 + round % 3;
        let entry = |_, _| if draw.below(6) < round / 4 { Number::ZERO } else { draw.exact(round) };
        let m = Matrix::from_fn(size, size, entry);
        let shifted = &m - Matrix::identity(size) * t;
        assert_eq!(m.charpoly(t), shifted.determinant_with(DeterminantMethod::Bareiss), "{m}");
    }
}

#[test]
fn a_large_determinant_is_the_product_of_those_of_its_factors() {
    let mut draw = Draw(3);
    for zero_at in [7, 100] {
        let lower =
            Matrix::from_fn(42, 42, |i, j| if j < i { draw.digit() } else { (i == j).into() });
        let diagonal = |i: usize| if i == zero_at { Number::ZERO } else { Number::from(i + 2) / 3 };
        let upper = Matrix::from_fn(42, 42, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => draw.digit().into(),
            std::cmp::Ordering::Equal => diagonal(i),
            std::cmp::Ordering::Greater => Number::ZERO,
        });
        assert_eq!(
            (lower * upper).determinant(),
            Ok((0..42).map(diagonal).product::<Number>().into())
        );
    }
}

#[test]
fn products_agree_with_sums_of_products() {
    let mut draw = Draw(4);
    for round in 0..12 {
        let mut entry = |i: usize, j: usize| match draw.exact(round) {
            _ if (i + j).is_multiple_of(7) => Number::ZERO,
            value if round >= 4 && (round >= 8 || (i, j) == (2, 3)) => value.to_float(30),
            value => value,
        };
        let (a, b) = (Matrix::from_fn(12, 14, &mut entry), Matrix::from_fn(14, 13, &mut entry));
        let product = &a * &b;
        for (i, j) in (0..12).flat_map(|i| (0..13).map(move |j| (i, j))) {
            let terms =
                (0..14).map(|k| a[(i, k)].as_number().unwrap() * b[(k, j)].as_number().unwrap());
            let size: f64 = terms.clone().map(|term| term.to_complex_f64().norm()).sum();
            let (expected, found) = (terms.sum::<Number>(), product[(i, j)].as_number().unwrap());
            assert_eq!(found.digits(), expected.digits());
            let allowed = if found.is_exact() { 0.0 } else { 1e-34 * size };
            assert!((found - &expected).to_complex_f64().norm() <= allowed, "{found} {expected}");
        }
    }
}

#[test]
fn float_inverses_are_the_exact_ones_rounded() {
    let mut draw = Draw(5);
    let mut cases = Vec::new();
    for spread in [1, 4, 40] {
        cases.push(Matrix::from_fn(7, 7, |_, _| draw.decimal(spread)));
        let lower =
            Matrix::from_fn(7, 7, |i, j| if i > j { draw.decimal(spread) } else { 0.into() });
        cases.push(lower + Matrix::identity(7));
    }
    cases.push(Matrix::from_fn(6, 6, |_, _| Number::complex(draw.decimal(1), draw.decimal(1))));
    cases.push(Matrix::from_fn(7, 7, |_, j| draw.decimal(1) * Ex::from(10).pow(30 * j)));
    // Entries that decay, zeros by cancellation, and condition numbers from 10^10 to 10^19.
    cases.push(Matrix::from_fn(12, 12, |i, j| [100_000, 1, 0][i.abs_diff(j).min(2)]));
    cases.push(Matrix::from_fn(6, 6, |i, j| Ex::from(i.min(j) + 1) / 10));
    cases.extend([8, 14].map(|size| Matrix::from_fn(size, size, |i, j| Ex::ONE / (i + j + 1))));
    for exact in cases {
        let inverse = exact.inverse().unwrap();
        for digits in [22, 60] {
            let found = floats(&exact, digits).inverse().unwrap();
            assert_eq!(found.to_string(), floats(&inverse, digits).to_string(), "{exact}");
        }
    }
}

#[test]
fn a_singular_float_matrix_is_seen_to_be_so() {
    let mut draw = Draw(6);
    let mut tenths = |rows, cols| Matrix::from_fn(rows, cols, |_, _| Ex::from(draw.digit()) / 10);
    let m = floats(&(tenths(9, 8) * tenths(8, 9)), 17);
    assert!(matches!(m.inverse(), Err(Error::Singular { rank: 8, .. })));
    assert_eq!(m.determinant(), Ok(ex("0.0")));
    // A right side for which there are solutions must not hide it.
    let rhs = m.submatrix(0..9, 0..1).unwrap();
    assert!(matches!(m.solve(&rhs), Err(Error::Singular { rank: 8, .. })));
}
