//! The diagrams that are still to be shortened, with their weights.
//!
//! **Invariant.** Every rule makes diagrams of a lower [`Size`]. The largest are taken first, so a
//! diagram has its whole weight by then, and whatever cancels in it is never worked on.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::diagram::{Diagram, Letter, Step};
use super::weights::Weights;
use super::{is_projector, rules};
use crate::budget::{Held, tick};
use crate::kernel::poly::Poly;
use crate::sort::sort_by_key;
use crate::{Limit, Result};

/// The numbers of letters on the lines, of projectors, of lines, of epsilon tensors, and of sums in
/// those.
type Size = [usize; 5];

fn size(diagram: &Diagram, alphabet: &Alphabet) -> Size {
    let Diagram { lines, epsilons } = diagram;
    [
        lines.iter().map(|line| line.letters.len()).sum(),
        lines.iter().filter(|line| is_projector(line.front)).count(),
        lines.len(),
        epsilons.len(),
        epsilons.iter().flatten().filter(|&&own| !alphabet.terms(own).is_empty()).count(),
    ]
}

/// A sum of polynomials. Each run is more than twice as long as the next, so a term is merged a
/// logarithmic number of times, and the runs are less than twice as long as the first.
#[derive(Default)]
struct RunningSum(Vec<Poly>);

impl RunningSum {
    fn add(&mut self, mut addend: Poly) -> Result<()> {
        while let Some(run) = self.0.pop_if(|run| run.len() <= 2 * addend.len()) {
            addend = run.add(&addend);
        }
        Limit::Terms.check(addend.len() as u64)?;
        // Most sums never have a second run.
        self.0.reserve_exact(1);
        self.0.push(addend);
        Ok(())
    }

    fn finish(self) -> Option<Poly> {
        self.0.into_iter().rev().reduce(|sum, run| sum.add(&run)).filter(|sum| !sum.is_zero())
    }
}

#[derive(Default)]
struct Level {
    diagrams: FxHashMap<Diagram, RunningSum>,
    held: Held,
}

#[derive(Default)]
pub(super) struct Agenda(BTreeMap<Size, Level>);

impl Agenda {
    /// Adds `weight` times `step`.
    pub fn add(
        &mut self,
        mut step: Step,
        weight: &Poly,
        weights: &mut Weights,
        alphabet: &Alphabet,
    ) -> Result<()> {
        tick()?;
        let sign = step.diagram.normalize(alphabet.is_four_dimensional());
        if sign == 0 {
            return Ok(());
        }
        step.scale(sign);
        let multiplier = weights.multiplier(step.multiplier)?;
        if multiplier.is_zero() {
            return Ok(());
        }
        let level = self.0.entry(size(&step.diagram, alphabet)).or_default();
        level.diagrams.entry(step.diagram).or_default().add(multiplier.mul(weight)?)?;
        level.held.set(level.diagrams.capacity() * size_of::<(Diagram, RunningSum)>());
        Ok(())
    }

    /// Shortens all diagrams. Returns the part without an epsilon tensor, and the weight of each.
    pub fn work_off(
        mut self,
        weights: &mut Weights,
        alphabet: &Alphabet,
    ) -> Result<Vec<(Option<[Letter; 4]>, Poly)>> {
        let (mut parts, mut steps) = (Vec::new(), Vec::new());
        while let Some((_, level)) = self.0.pop_last() {
            for (diagram, sum) in level.diagrams {
                let Some(weight) = sum.finish() else { continue };
                rules::shorten(&diagram, alphabet, &mut steps);
                if steps.is_empty() {
                    parts.push((diagram.epsilons.first().copied(), weight));
                    continue;
                }
                steps.drain(..).try_for_each(|step| self.add(step, &weight, weights, alphabet))?;
            }
        }
        sort_by_key(&mut parts, |(epsilon, _)| *epsilon);
        Ok(parts)
    }
}
