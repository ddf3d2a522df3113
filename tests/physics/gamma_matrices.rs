//! Random strings against explicit 4x4 gamma matrices.

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Matrix, Result};
use proptest::prelude::*;
use proptest::sample::subsequence;

use crate::support::for_all;

/// The upper components of the vectors `p`, `q` and `r`.
const VECTORS: [(&str, [i64; 4]); 3] =
    [("p", [3, 1, -2, 5]), ("q", [-1, 4, 2, 1]), ("r", [2, -3, 7, 4])];
/// The value of the free index.
const FREE: usize = 2;

#[derive(Clone, Copy, Debug)]
enum Factor {
    /// One half of the dummy pair with this number.
    Dummy(usize, Variance),
    Free,
    Component(usize, Variance),
    Slash(usize),
    /// The slash plus three times `ONE`.
    Propagator(usize),
    Gamma5,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Variance {
    Upper,
    Lower,
}

fn string(chiral: bool) -> impl Strategy<Value = Vec<Factor>> {
    use Factor::*;
    use Variance::*;
    let mut pool = vec![Free, Component(0, Upper), Component(1, Lower), Component(1, Upper)];
    pool.extend([Slash(0), Slash(0), Slash(1), Slash(2), Propagator(1), Propagator(2)]);
    pool.extend(if chiral { &[Gamma5, Gamma5, Left, Right][..] } else { &[] });
    (subsequence(pool, 2..=7), 0..=2_usize).prop_flat_map(|(mut factors, pairs)| {
        factors.extend((0..pairs).flat_map(|pair| [Dummy(pair, Upper), Dummy(pair, Lower)]));
        Just(factors).prop_shuffle()
    })
}

/// The first `dimension` matrices of Dirac's representation.
struct Space {
    dimension: usize,
    gamma: Dirac,
    matrices: [Matrix; 4],
}

#[rustfmt::skip::macros(expr)]
impl Space {
    fn new(dimension: usize) -> Self {
        let matrices = [
            Matrix::diagonal([1, 1, -1, -1]),
            matrix![[0, 0, 0, 1], [0, 0, 1, 0], [0, -1, 0, 0], [-1, 0, 0, 0]],
            matrix![[0, 0, 0, -I], [0, 0, I, 0], [0, I, 0, 0], [-I, 0, 0, 0]],
            matrix![[0, 0, 1, 0], [0, 0, 0, -1], [-1, 0, 0, 0], [0, 1, 0, 0]],
        ];
        Self { dimension, gamma: Dirac::new(dimension), matrices }
    }

    fn index(&self, value: impl Into<Ex>, variance: Variance) -> Index {
        let upper = Index::contravariant(value, self.dimension).unwrap();
        if variance == Variance::Upper { upper } else { -upper }
    }

    fn symbolic(&self, factor: Factor) -> Ex {
        let gamma = &self.gamma;
        let named = |name: &str, variance| expr!(gamma[self.index(Symbol::named(name), variance)]);
        match factor {
            Factor::Dummy(pair, variance) => named(["mu", "nu"][pair], variance),
            Factor::Free => named("rho", Variance::Upper),
            Factor::Component(k, variance) => expr!(gamma[self.index(k, variance)]),
            Factor::Slash(vector) => gamma.slash(Symbol::named(VECTORS[vector].0)),
            Factor::Propagator(vector) => self.symbolic(Factor::Slash(vector)) + 3 * gamma.one(),
            Factor::Gamma5 => gamma.gamma5(),
            Factor::Left => gamma.left(),
            Factor::Right => gamma.right(),
        }
    }

    fn explicit(&self, factor: Factor, dummies: [usize; 2]) -> Matrix {
        let of = |factor| self.explicit(factor, dummies);
        let one = Matrix::identity(4);
        match factor {
            Factor::Dummy(pair, variance) => of(Factor::Component(dummies[pair], variance)),
            Factor::Free => self.matrices[FREE].clone(),
            Factor::Component(k, variance) => scaled(&self.matrices[k], sign(k, variance)),
            Factor::Slash(vector) => (0..self.dimension).fold(Matrix::zeros(4, 4), |sum, k| {
                sum + scaled(&of(Factor::Component(k, Variance::Lower)), VECTORS[vector].1[k])
            }),
            Factor::Propagator(vector) => of(Factor::Slash(vector)) + scaled(&one, 3),
            Factor::Gamma5 => self.matrices.iter().fold(scaled(&one, expr!(-I)), |a, b| &a * b),
            Factor::Left => scaled(&(one - of(Factor::Gamma5)), expr!(1/2)),
            Factor::Right => scaled(&(one + of(Factor::Gamma5)), expr!(1/2)),
        }
    }

    /// The product of `factors`, with the sums over the dummies written out.
    fn reference(&self, factors: &[Factor]) -> Matrix {
        let range = |pair| {
            let is_used =
                factors.iter().any(|own| matches!(own, Factor::Dummy(own, _) if *own == pair));
            0..if is_used { self.dimension } else { 1 }
        };
        let product = |dummies| {
            factors
                .iter()
                .fold(Matrix::identity(4), |left, &own| left * self.explicit(own, dummies))
        };
        let values = range(0).flat_map(|mu| range(1).map(move |nu| [mu, nu]));
        values.fold(Matrix::zeros(4, 4), |sum, dummies| sum + product(dummies))
    }

    /// The number or the matrix that `ex` stands for.
    fn value(&self, ex: &Ex) -> Result<Ex> {
        let mut factors = vec![Factor::Gamma5, Factor::Left, Factor::Right];
        let mut rules = vec![(self.gamma.one(), Ex::from(Matrix::identity(4)))];
        factors.extend((0..VECTORS.len()).map(Factor::Slash));
        for k in 0..self.dimension {
            for variance in [Variance::Upper, Variance::Lower] {
                factors.push(Factor::Component(k, variance));
                for (name, components) in VECTORS {
                    let (vector, value) = (Symbol::named(name), components[k] * sign(k, variance));
                    rules.push((expr!(vector[self.index(k, variance)]), value.into()));
                }
            }
        }
        rules.extend(
            factors.iter().map(|&own| (self.symbolic(own), self.explicit(own, [0; 2]).into())),
        );
        let fixed = ex.subs(Symbol::named("rho"), FREE)?;
        fixed.simplify_indexed()?.expand_dummy_sum()?.subs_all(rules)?.evalm()
    }

    #[track_caller]
    fn assert_stands_for(&self, ex: &Ex, matrix: &Matrix) {
        let value = self.value(ex).unwrap();
        assert!(value == matrix.into() || (value.is_zero() && matrix.is_zero()), "{ex} is {value}");
    }
}

fn sign(component: usize, variance: Variance) -> i64 {
    if component > 0 && variance == Variance::Lower { -1 } else { 1 }
}

fn scaled(matrix: &Matrix, factor: impl Into<Ex>) -> Matrix {
    matrix.try_scale(factor).unwrap()
}

fn check(dimension: usize, cases: u32, property: impl Fn(&Space, Ex, Matrix)) {
    let space = Space::new(dimension);
    for_all(cases, string(dimension == 4), |factors| {
        let product = factors.iter().map(|&factor| space.symbolic(factor)).product();
        property(&space, product, space.reference(&factors));
    });
}

#[test]
fn simplifying_keeps_the_matrix() {
    for dimension in [3, 4] {
        check(dimension, 30, |space, ex, matrix| {
            space.assert_stands_for(&ex.simplify_indexed().unwrap(), &matrix);
        });
    }
}

#[test]
fn sorting_keeps_the_matrix() {
    check(4, 12, |space, ex, matrix| {
        let sorted = ex.simplify_indexed().unwrap().canonicalize_clifford().unwrap();
        space.assert_stands_for(&sorted, &matrix);
        assert_eq!(sorted.canonicalize_clifford().unwrap(), sorted);
    });
}

#[test]
fn a_trace_is_that_of_the_matrix() {
    for dimension in [3, 4] {
        check(dimension, 50, |space, ex, matrix| {
            let trace = space.gamma.trace(ex).unwrap();
            assert_eq!(space.value(&trace).unwrap(), matrix.trace().unwrap(), "{trace}");
        });
    }
}

#[test]
fn a_long_trace_with_gamma5_is_that_of_the_matrix() {
    use Factor::*;
    use Variance::*;
    let space = Space::new(4);
    let mut pool =
        vec![Gamma5, Free, Component(0, Upper), Component(1, Lower), Component(3, Lower)];
    pool.extend([Slash(0), Slash(1), Slash(1), Slash(2)]);
    for_all(8, Just(pool).prop_shuffle(), |factors| {
        let product: Ex = factors.iter().map(|&factor| space.symbolic(factor)).product();
        let trace = space.gamma.trace(product).unwrap();
        assert_eq!(space.value(&trace).unwrap(), space.reference(&factors).trace().unwrap());
    });
}
