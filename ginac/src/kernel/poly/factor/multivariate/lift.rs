//! Sparse Hensel lifting over a prime field, one variable at a time.
//!
//! To add the variable `y`, the earlier minor variables are set to the successive powers of a
//! random point, and each resulting bivariate polynomial is lifted. The coefficient of `x^i y^k` in
//! a factor most likely has only monomials that its known coefficient of `x^i` has, so it follows
//! from a Vandermonde system.
//!
//! **Cost.** For each variable, `T` passes over the terms of the polynomial and `T` bivariate lifts,
//! where `T` is the most terms that a factor has with one power of `x`.
//!
//! **Reference.** T. Chen and M. Monagan, "The complexity and parallel implementation of two sparse
//! multivariate Hensel lifting algorithms for polynomial factorization", CASC 2020.

use super::bivariate::{Bivariate, BivariateLifter};
use crate::compact::Gather;
use crate::kernel::poly::modular::{
    Accumulator, ModPoly, Multiplier, PrimeField, Random, Vandermonde,
};
use crate::kernel::poly::trie::{Node, Trie};
use crate::sort::sort_by_key;

/// Returns the factors of the polynomial `f` with `coefficients` that equal `images` at `point`, as
/// monomials and coefficients, or `None` if there are none or the choices were unlucky.
///
/// A factor much larger than all others is left out, since division finds it sooner.
pub(super) fn lift_factors(
    f: &Trie,
    coefficients: Vec<u64>,
    point: &[u64],
    images: &[ModPoly],
    field: PrimeField,
    random: &mut Random,
) -> Option<Vec<(Trie, Vec<u64>)>> {
    let mut by_level = vec![coefficients];
    for level in (1..point.len()).rev() {
        by_level.push(f.substitute(level, &by_level[by_level.len() - 1], point[level], field));
    }
    by_level.reverse();
    if by_level[0][0] == 0 {
        return None;
    }
    let mut factors: Vec<Factor> = images.iter().map(Factor::new).gather();
    let mut weights = vec![1; f.levels[0].len()];
    for (level, coefficients) in by_level.iter().enumerate().skip(1) {
        if factors.len() == images.len() {
            drop_oversized(&mut factors);
        }
        let stage = Stage { f, level, coefficients, field };
        stage.extend(&mut factors, &weights, point[level], random)?;
        if !stage.is_divisible_by(&factors, random) {
            return None;
        }
        if level + 1 < point.len() {
            let value = random.unit(field);
            weights = f.monomial_values(level, &weights, value, field);
            for factor in &mut factors {
                factor.weights = factor.trie.monomial_values(level, &factor.weights, value, field);
            }
        }
    }
    Some(factors.into_iter().map(|factor| (factor.trie, factor.coefficients)).gather())
}

fn drop_oversized(factors: &mut Vec<Factor>) {
    let mut sizes: Vec<_> = factors.iter().map(Factor::samples_needed).zip(0..).gather();
    sort_by_key(&mut sizes, |size| size.0);
    if let [.., (second, _), (largest, index)] = sizes[..]
        && largest > 2 * second
    {
        factors.remove(index);
    }
}

/// A factor in the variables lifted so far.
struct Factor {
    trie: Trie,
    coefficients: Vec<u64>,
    /// The value of each monomial at the random point, where the main variable is 1.
    weights: Vec<u64>,
}

impl Factor {
    fn new(image: &ModPoly) -> Self {
        let (trie, coefficients) = Trie::univariate(image);
        Self { trie, weights: vec![1; coefficients.len()], coefficients }
    }

    /// Returns the runs of monomials with one power of the main variable.
    fn groups(&self) -> impl Iterator<Item = &[Node]> {
        self.trie.levels[self.trie.levels.len() - 1].chunk_by(|a, b| a.main == b.main)
    }

    fn samples_needed(&self) -> usize {
        self.groups().map(<[Node]>::len).max().unwrap_or(0)
    }

    /// Adds a variable, given the bivariate images at the first powers of the random point.
    fn interpolate(&mut self, samples: &[Bivariate], field: PrimeField) -> Option<()> {
        let (mut nodes, mut coefficients, mut start) = (Vec::new(), Vec::new(), 0);
        for group in self.groups() {
            let (main, size) = (group[0].main, group.len());
            let system = Vandermonde::new(&self.weights[start..start + size], field)?;
            let column = |k| -> Vec<u64> {
                samples[..size].iter().map(|sample| sample[main as usize].coefficient(k)).gather()
            };
            let present = samples[0][main as usize].coefficients().iter().enumerate().rev();
            let solutions: Vec<_> = present
                .filter(|&(_, &c)| c != 0)
                .map(|(k, _)| (k as u32, system.solve(&column(k))))
                .gather();
            for member in 0..size {
                let parent = (start + member) as u32;
                for (exponent, solution) in solutions.iter().filter(|(_, s)| s[member] != 0) {
                    nodes.push(Node { parent, exponent: *exponent, main });
                    coefficients.push(solution[member]);
                }
                nodes.last().filter(|node| node.parent == parent)?;
            }
            start += size;
        }
        self.trie.levels.push(nodes);
        self.coefficients = coefficients;
        Some(())
    }
}

/// Geometric progressions that advance together.
struct Progressions {
    values: Vec<u64>,
    ratios: Vec<Multiplier>,
}

impl Progressions {
    fn new(values: Vec<u64>, ratios: &[u64], field: PrimeField) -> Self {
        Self { values, ratios: ratios.iter().map(|&ratio| field.multiplier(ratio)).gather() }
    }

    fn advance(&mut self, field: PrimeField) -> &[u64] {
        for (value, &ratio) in self.values.iter_mut().zip(&self.ratios) {
            *value = field.mul_by(*value, ratio);
        }
        &self.values
    }
}

/// The polynomial with the variables after `level` at their points.
struct Stage<'a> {
    f: &'a Trie,
    level: usize,
    coefficients: &'a [u64],
    field: PrimeField,
}

impl Stage<'_> {
    /// Extends `factors` by the variable of this level, for which they are known at `origin`.
    ///
    /// `weights` are the values of the monomials of the level above at the random point.
    fn extend(
        &self,
        factors: &mut [Factor],
        weights: &[u64],
        origin: u64,
        random: &mut Random,
    ) -> Option<()> {
        let (field, degree) = (self.field, self.f.degree(self.level));
        let mut lifter = BivariateLifter::new(origin, degree, field);
        let mut monomials = Progressions::new(vec![1; weights.len()], weights, field);
        let start = |g: &Factor| Progressions::new(g.coefficients.clone(), &g.weights, field);
        let mut terms: Vec<_> = factors.iter().map(start).gather();
        let mut samples = vec![Vec::new(); factors.len()];
        for _ in 0..factors.iter().map(Factor::samples_needed).max()? {
            let image = |(g, terms): (&Factor, &mut Progressions)| {
                g.trie.image(self.level - 1, terms.advance(field), field)
            };
            let images: Vec<_> = factors.iter().zip(&mut terms).map(image).gather();
            let f = self.bivariate_image(monomials.advance(field), degree);
            for (samples, lifted) in samples.iter_mut().zip(lifter.lift(f, &images, random)?) {
                samples.push(lifted);
            }
        }
        factors.iter_mut().zip(samples).try_for_each(|(g, samples)| g.interpolate(&samples, field))
    }

    /// Returns the polynomial in the main variable and this level's, in which it has `degree`, given
    /// the values of the `monomials` of the level above.
    fn bivariate_image(&self, monomials: &[u64], degree: usize) -> Bivariate {
        let mut image = vec![ModPoly::default(); self.f.main_degree() + 1];
        let mut terms = self.f.levels[self.level].iter().zip(self.coefficients).peekable();
        let mut sums = vec![Accumulator::default(); degree + 1];
        while let Some(main) = terms.peek().map(|(node, _)| node.main) {
            while let Some((node, &c)) = terms.next_if(|(node, _)| node.main == main) {
                sums[node.exponent as usize].add_mul(c, monomials[node.parent as usize]);
            }
            let residues = sums.iter_mut().map(|sum| std::mem::take(sum).reduce(self.field));
            image[main as usize] = ModPoly::new(residues.gather());
        }
        image
    }

    /// Tests at a random point whether the product of `factors` divides the polynomial.
    fn is_divisible_by(&self, factors: &[Factor], random: &mut Random) -> bool {
        let field = self.field;
        let point: Vec<u64> = (0..=self.level).map(|_| random.unit(field)).gather();
        let image = |trie: &Trie, coefficients: &[u64]| {
            let step = |c: Vec<u64>, level| trie.substitute(level, &c, point[level], field);
            trie.image(0, &(1..=self.level).rev().fold(coefficients.to_vec(), step), field)
        };
        let images = factors.iter().map(|g| image(&g.trie, &g.coefficients));
        let product = images.fold(ModPoly::one(), |product, g| product.mul(&g, field));
        !product.is_zero() && image(self.f, self.coefficients).rem(&product, field).is_zero()
    }
}
