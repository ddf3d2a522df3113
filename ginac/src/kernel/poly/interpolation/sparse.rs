//! Sparse interpolation, in a number of steps that depends on the terms and not on the degrees.
//!
//! At the powers of a random point, each coefficient of the unknown in variable 0 takes values that
//! are a sum of geometric sequences, one for each of its `t` terms. `2t + 1` values give their
//! recurrence, its roots are the values of the monomials, and a Vandermonde system gives the
//! coefficients. Scaling the variables by roots of unity multiplies each coefficient by a root of
//! unity whose logarithm spells the exponents; that takes `t` more values for each 48 bits of them.
//! Once the monomials are known, `t + 1` values are enough for another prime.
//!
//! **Cost.** `O(t)` calls of the oracle and evaluations of the inputs, at one product a term, and
//! `O(t^2 log p)` for the roots.
//!
//! **Reference.** M. Ben-Or and P. Tiwari, "A deterministic algorithm for sparse multivariate
//! polynomial interpolation", STOC 1988; J. Hu and M. Monagan, "A fast parallel sparse polynomial
//! GCD algorithm", ISSAC 2016.

use std::ops::Range;

use super::Problem;
use super::recurrence::Recurrence;
use crate::budget::quick_checkpoint;
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::fourier::FourierField;
use crate::kernel::poly::images::random_point;
use crate::kernel::poly::modular::{
    Accumulator, ModPoly, Multiplier, PrimeField, Random, Vandermonde,
};
use crate::kernel::poly::packed::{Poly, PolyBuilder};
use crate::sort::sort_by;

/// How a search for the terms of the unknown ended, if it was not unlucky.
pub(crate) enum Search {
    /// A polynomial with the monomials of the unknown, and the residues of its coefficients.
    Found(Poly, Vec<u64>),
    TooManyTerms,
}

impl Problem<'_> {
    /// Returns the rough nanoseconds for the first prime, if no coefficient in variable 0 has more
    /// than `terms` terms.
    pub(crate) fn sparse_cost(&self, terms: f64) -> f64 {
        let input_terms = self.inputs.iter().map(|poly| poly.len()).sum::<usize>() as f64;
        let calls = (3.0 * terms + 1.0) * (1.5 * input_terms + self.oracle_cost);
        // On average a coefficient has about half the terms of the longest.
        let roots = (self.degrees[0] + 1) as f64 * terms * (2000.0 + 50.0 * terms);
        10_000.0 + calls + roots
    }

    /// Finds the unknown if no coefficient in variable 0 has more than `max_terms` terms. Its
    /// degrees must be below [`FourierField::ORDER`].
    pub(crate) fn find_sparse(
        &self,
        max_terms: usize,
        fourier: &FourierField,
        random: &mut Random,
    ) -> Option<Search> {
        let field = fourier.field;
        let mut walk = Walk::new(self, field, random);
        let mut recurrences = vec![Recurrence::new(); self.degrees[0] as usize + 1];
        while !recurrences.iter().all(Recurrence::is_confirmed) {
            quick_checkpoint();
            for (recurrence, value) in recurrences.iter_mut().zip(walk.step()?) {
                if !recurrence.is_confirmed() {
                    recurrence.push(value, field);
                }
                if recurrence.order() > max_terms {
                    return Some(Search::TooManyTerms);
                }
            }
        }

        let (mut systems, mut coefficients, mut monomials) = (Vec::new(), Vec::new(), Vec::new());
        for (power, recurrence) in recurrences.iter().enumerate().filter(|(_, r)| r.order() > 0) {
            let nodes = fourier.roots(recurrence.characteristic(), random)?;
            let system = Vandermonde::new(&nodes, field)?;
            coefficients.extend(system.solve(recurrence.sequence()));
            monomials.resize(coefficients.len(), vec![power as u64; self.degrees.len()]);
            systems.push((power, system));
        }
        let mut inverses = coefficients.clone();
        field.invert_all(&mut inverses).then_some(())?;

        let longest = recurrences.iter().map(Recurrence::order).max()?;
        for block in self.blocks() {
            let (mut scales, mut stride) = (vec![1; self.degrees.len()], 1);
            for variable in block.clone() {
                scales[variable] = fourier.exp(stride);
                stride *= self.degrees[variable] + 1;
            }
            walk.restart(&scales);
            let sequences = walk.sequences(longest)?;
            let scaled =
                systems.iter().flat_map(|(power, system)| system.solve(&sequences[*power]));
            for ((scaled, &inverse), monomial) in scaled.zip(&inverses).zip(&mut monomials) {
                let mut digits = fourier.log(field.mul(scaled, inverse))?;
                for variable in block.clone() {
                    let radix = self.degrees[variable] + 1;
                    (digits, monomial[variable]) = (digits / radix, digits % radix);
                }
            }
        }

        let mut terms: Vec<_> = monomials.into_iter().zip(coefficients).gather();
        sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        let mut support = PolyBuilder::new(self.degrees);
        terms.iter().for_each(|term| support.push(&term.0, Integer::ONE));
        let support = Some(support.finish()).filter(|support| support.len() == terms.len())?;
        Some(Search::Found(support, terms.into_iter().map(|term| term.1).gather()))
    }

    /// Returns the coefficients of the unknown, if one more value confirms that it has no other
    /// monomials than `support`.
    pub(crate) fn sparse_image(
        &self,
        support: &Poly,
        field: PrimeField,
        random: &mut Random,
    ) -> Option<Vec<u64>> {
        let mut walk = Walk::new(self, field, random);
        let nodes = support.times_monomials(vec![1; support.len()], &walk.point, field);
        let runs = runs(support);
        let longest = runs.iter().map(|run| run.1.len()).max()?;
        let mut sequences = walk.sequences(longest + 1)?;
        let mut coefficients = Vec::with_capacity(support.len());
        for (power, terms) in runs {
            let (nodes, sequence) = (&nodes[terms], std::mem::take(&mut sequences[power]));
            let solution = Vandermonde::new(nodes, field)?.solve(&sequence);
            let last: Vec<_> = nodes.iter().map(|&n| field.pow(n, longest as u64 + 1)).gather();
            (field.dot(&solution, &last) == sequence[longest]).then_some(())?;
            coefficients.extend(solution);
        }
        sequences.iter().flatten().all(|&value| value == 0).then_some(coefficients)
    }

    /// Groups the variables after 0 so that one logarithm holds the exponents of each group.
    fn blocks(&self) -> Vec<Range<usize>> {
        let (mut blocks, mut room) = (Vec::<Range<usize>>::new(), 0);
        for (variable, &degree) in self.degrees.iter().enumerate().skip(1) {
            match blocks.last_mut() {
                Some(block) if degree < room => block.end += 1,
                _ => {
                    blocks.push(variable..variable + 1);
                    room = FourierField::ORDER;
                }
            }
            room /= degree + 1;
        }
        blocks
    }
}

/// Returns each exponent of variable 0, descending, with the terms that have it.
fn runs(poly: &Poly) -> Vec<(usize, Range<usize>)> {
    let place = poly.layout.field(0);
    let mut runs = Vec::<(usize, Range<usize>)>::new();
    for (term, power) in poly.packed_monomials().map(|m| place.get(m) as usize).enumerate() {
        match runs.last_mut() {
            Some(run) if run.0 == power => run.1.end += 1,
            _ => runs.push((power, term..term + 1)),
        }
    }
    runs
}

/// The images of the unknown at the powers 1, 2, ... of a point.
struct Walk<'a> {
    problem: &'a Problem<'a>,
    field: PrimeField,
    /// Its coordinate 0 is 1, since that variable stays.
    point: Vec<u64>,
    inputs: Vec<Input>,
}

struct Input {
    runs: Vec<(usize, Range<usize>)>,
    /// The value of each term at the present power of the point, and of its monomial at the point.
    values: Vec<u64>,
    ratios: Vec<Multiplier>,
}

impl<'a> Walk<'a> {
    fn new(problem: &'a Problem<'a>, field: PrimeField, random: &mut Random) -> Self {
        let mut point = random_point(problem.degrees.len(), field, random);
        point[0] = 1;
        let input = |poly: &&Poly| {
            let ratios = poly.times_monomials(vec![1; poly.len()], &point, field);
            let ratios = ratios.into_iter().map(|ratio| field.multiplier(ratio)).gather();
            Input { runs: runs(poly), values: poly.residues(field), ratios }
        };
        let inputs = problem.inputs.iter().map(input).gather();
        Self { problem, field, point, inputs }
    }

    /// Starts again, with each variable multiplied by its scale.
    fn restart(&mut self, scales: &[u64]) {
        for (input, poly) in self.inputs.iter_mut().zip(self.problem.inputs) {
            input.values = poly.times_monomials(poly.residues(self.field), scales, self.field);
        }
    }

    fn step(&mut self) -> Option<Vec<u64>> {
        let field = self.field;
        let images: Vec<_> = self.inputs.iter_mut().map(|input| input.step(field)).gather();
        self.problem.ask(&images, field)
    }

    /// Returns the next `count` values of each coefficient in variable 0.
    fn sequences(&mut self, count: usize) -> Option<Vec<Vec<u64>>> {
        let mut sequences = vec![Vec::new(); self.problem.degrees[0] as usize + 1];
        for _ in 0..count {
            sequences
                .iter_mut()
                .zip(self.step()?)
                .for_each(|(sequence, value)| sequence.push(value));
        }
        Some(sequences)
    }
}

impl Input {
    fn step(&mut self, field: PrimeField) -> ModPoly {
        let mut image = vec![0; self.runs.first().map_or(0, |run| run.0 + 1)];
        for (power, terms) in &self.runs {
            let mut sum = Accumulator::default();
            for (value, &ratio) in
                self.values[terms.clone()].iter_mut().zip(&self.ratios[terms.clone()])
            {
                *value = field.mul_by(*value, ratio);
                sum.add_mul(*value, 1);
            }
            image[*power] = sum.reduce(field);
        }
        ModPoly::new(image)
    }
}
