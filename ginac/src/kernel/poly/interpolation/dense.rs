//! Dense interpolation, one variable after another.
//!
//! The last variable is set to one point after another, the smaller problem is solved at each,
//! and every coefficient of those solutions is interpolated.
//!
//! **Cost.** One call of the oracle for each monomial within the degrees. The inputs shrink with
//! each variable that is set, so evaluating them adds little.
//!
//! **Reference.** W. S. Brown, "On Euclid's algorithm and the computation of polynomial greatest
//! common divisors", J. ACM 18(4), 1971.

use super::Problem;
use crate::Limit;
use crate::compact::Gather;
use crate::kernel::poly::modular::{Interpolator, PrimeField, Random};
use crate::kernel::poly::packed::Grid;
use crate::kernel::poly::trie::Trie;

impl Problem<'_> {
    /// Returns the rough nanoseconds for one prime, if the unknown has these degrees.
    pub(crate) fn dense_cost(&self, degrees: &[u64]) -> f64 {
        let inputs: Vec<_> = self.inputs.iter().map(|poly| (poly.len(), poly.degrees())).gather();
        let highest = inputs.iter().flat_map(|input| &input.1[1..]).max();
        if Grid::volume(degrees) > Limit::Terms.value() as f64
            || highest > Some(&Limit::DenseDegree.value())
        {
            return f64::INFINITY;
        }
        let (mut points, mut cost) = (1.0, 0.0);
        for variable in (1..degrees.len()).rev() {
            let terms = |(terms, degrees): &(usize, Vec<u64>)| {
                Grid::volume(&degrees[..=variable]).min(*terms as f64) + degrees[variable] as f64
            };
            points *= degrees[variable] as f64 + 1.0;
            let interpolation = 2.0 * Grid::volume(&degrees[..=variable]);
            cost += points * (400.0 + 2.0 * inputs.iter().map(terms).sum::<f64>() + interpolation);
        }
        cost + points * self.oracle_cost
    }

    /// Returns all coefficients within `degrees`, descending, which must bound the unknown.
    pub(crate) fn dense_image(
        &self,
        degrees: &[u64],
        field: PrimeField,
        random: &mut Random,
    ) -> Option<Vec<u64>> {
        Some(self.run_dense(degrees, true, field, random)?.1)
    }

    /// Returns the probable degrees of the unknown, and its coefficients within them. The degree in
    /// a variable is taken as found when a new point changes nothing.
    pub(crate) fn find_dense(
        &self,
        field: PrimeField,
        random: &mut Random,
    ) -> Option<(Vec<u64>, Vec<u64>)> {
        self.run_dense(self.degrees, false, field, random)
    }

    fn run_dense(
        &self,
        degrees: &[u64],
        settled: bool,
        field: PrimeField,
        random: &mut Random,
    ) -> Option<(Vec<u64>, Vec<u64>)> {
        let tries: Vec<_> = self.inputs.iter().map(|poly| Trie::new(poly)).gather();
        let highest = |level| tries.iter().map(|trie| trie.degree(level)).max().unwrap_or(0);
        let residues: Vec<_> = self.inputs.iter().map(|poly| poly.residues(field)).gather();
        let mut run = Run {
            problem: self,
            tries: &tries,
            input_degrees: (0..degrees.len()).map(highest).gather(),
            degrees: degrees.to_vec(),
            settled: vec![settled; degrees.len()],
            field,
            random,
        };
        let mut coefficients = run.solve(degrees.len() - 1, &residues)?;
        coefficients.reverse();
        Some((run.degrees, coefficients))
    }
}

struct Run<'a> {
    problem: &'a Problem<'a>,
    tries: &'a [Trie],
    /// For each variable, its highest exponent in any input.
    input_degrees: Vec<usize>,
    degrees: Vec<u64>,
    /// For each variable, whether its degree is final.
    settled: Vec<bool>,
    field: PrimeField,
    random: &'a mut Random,
}

impl Run<'_> {
    /// Returns the coefficients, ascending, in the variables up to `last`, given the inputs in them.
    fn solve(&mut self, last: usize, inputs: &[Vec<u64>]) -> Option<Vec<u64>> {
        let (field, tries) = (self.field, self.tries.iter().zip(inputs));
        if last == 0 {
            let images: Vec<_> = tries.map(|(trie, values)| trie.image(0, values, field)).gather();
            return self.problem.ask(&images, field);
        }
        let mut smaller = vec![Vec::new(); inputs.len()];
        let mut interpolator = None;
        for count in 0..=self.degrees[last] {
            let point = self.random.unit(field);
            let powers = field.powers(point, self.input_degrees[last] + 1);
            for ((trie, values), out) in tries.clone().zip(&mut smaller) {
                trie.substitute_into(last, values, &powers, field, out);
            }
            let values = self.solve(last - 1, &smaller)?;
            let newton = interpolator.get_or_insert_with(|| Interpolator::new(values.len(), field));
            if !newton.add_point(point, &values)? && !self.settled[last] {
                self.degrees[last] = count.saturating_sub(1);
                break;
            }
        }
        self.settled[last] = true;
        let (polys, length) = (interpolator?.finish(), self.degrees[last] as usize + 1);
        Some(polys.iter().flat_map(|poly| (0..length).map(|e| poly.coefficient(e))).gather())
    }
}
