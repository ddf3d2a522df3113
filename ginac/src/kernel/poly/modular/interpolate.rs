//! Dense and sparse interpolation over a prime field.
//!
//! Both take `O(n^2)` operations and `O(n)` space for `n` points, and prepare the points once for
//! any number of right-hand sides.
//!
//! **Reference.** R. Zippel, "Interpolating polynomials from their values", J. Symbolic
//! Computation 9(3), 1990.

use super::product::product;
use super::{ModPoly, PrimeField};

/// Newton interpolation of several polynomials at once, one point at a time.
#[derive(Clone, Debug)]
pub(crate) struct Interpolator {
    field: PrimeField,
    /// The product of `x - point` over the points so far.
    nodes: ModPoly,
    interpolants: Vec<ModPoly>,
}

impl Interpolator {
    /// Starts to interpolate `count` polynomials.
    pub(crate) fn new(count: usize, field: PrimeField) -> Self {
        Self { field, nodes: ModPoly::one(), interpolants: vec![ModPoly::default(); count] }
    }

    /// Takes in the value of each polynomial at `point`, and tells whether any interpolant changed.
    ///
    /// Returns `None`, and changes nothing, if `point` was used before.
    pub(crate) fn add_point(&mut self, point: u64, values: &[u64]) -> Option<bool> {
        debug_assert_eq!(values.len(), self.interpolants.len());
        let field = self.field;
        let powers = field.powers(point, self.nodes.0.len());
        let weight = Some(field.dot(&self.nodes.0, &powers)).filter(|&weight| weight != 0)?;
        let inverse = field.multiplier(field.inv(weight));
        let mut changed = false;
        for (poly, &value) in self.interpolants.iter_mut().zip(values) {
            let error = field.sub(value, field.dot(&poly.0, &powers));
            if error != 0 {
                poly.0.resize(powers.len(), 0);
                field.add_scaled(&mut poly.0, &self.nodes.0, field.mul_by(error, inverse));
                changed = true;
            }
        }
        self.nodes.mul_linear(point, field);
        Some(changed)
    }

    /// Returns the polynomials of least degree that take the values given.
    pub(crate) fn finish(self) -> Vec<ModPoly> {
        self.interpolants
    }
}

/// The transposed Vandermonde system `sum_i c[i] * nodes[i]^(j + 1) = values[j]`, `0 <= j < n`.
#[derive(Clone, Debug)]
pub(crate) struct Vandermonde {
    field: PrimeField,
    nodes: Vec<u64>,
    /// The product `M` of `x - node`.
    master: ModPoly,
    /// `1 / (node * M'(node))` for each node.
    weights: Vec<u64>,
}

impl Vandermonde {
    /// Prepares the system, or returns `None` if two nodes are equal or one is zero.
    pub(crate) fn new(nodes: &[u64], field: PrimeField) -> Option<Self> {
        let master = ModPoly::from_roots(nodes, field);
        let mut scaled_derivative = master.derivative(field).0;
        scaled_derivative.insert(0, 0);
        let mut weights = evaluate_all(&scaled_derivative, nodes, field);
        let regular = field.invert_all(&mut weights);
        regular.then(|| Self { field, nodes: nodes.to_vec(), master, weights })
    }

    /// Returns `c`, from the first `n` of at least `n` values.
    pub(crate) fn solve(&self, values: &[u64]) -> Vec<u64> {
        let (field, n) = (self.field, self.nodes.len());
        // sum_j values[j] / x^(j + 1) = sum_i c[i] * nodes[i] / (x - nodes[i]): take residues.
        let reversed: Vec<u64> = values[..n].iter().rev().copied().collect();
        let numerator = product(&self.master.0, &reversed, field);
        let mut solution = evaluate_all(&numerator[n..], &self.nodes, field);
        for (c, &weight) in solution.iter_mut().zip(&self.weights) {
            *c = field.mul(*c, weight);
        }
        solution
    }
}

/// Evaluates at each point by Horner's rule over blocks, each of which is one dot product.
fn evaluate_all(coefficients: &[u64], points: &[u64], field: PrimeField) -> Vec<u64> {
    let block = 2 * coefficients.len().isqrt().max(1);
    let at = |&point: &u64| {
        let powers = field.powers(point, block + 1);
        let step =
            |value, chunk| field.add(field.mul(value, powers[block]), field.dot(chunk, &powers));
        coefficients.chunks(block).rev().fold(0, step)
    };
    points.iter().map(at).collect()
}
