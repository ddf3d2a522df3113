//! Taking the traces of several lines: which factors of a term are worked out together.
//!
//! The factors that hold matrices of the lines, and the tensors that can be contracted into them,
//! fall into groups that share no index. Each group is traced as a whole. All other factors stay as
//! they are, and are not expanded.

use super::line::{holds, involves};
use crate::Result;
use crate::budget::poll;
use crate::compact::Map;
use crate::expr::{Algebra, Ex, ProductBuilder, SumBuilder};
use crate::sort::sort;
use crate::tensor::UnionFind;

/// The traces of one kind of matrix.
pub(super) trait Tracer {
    fn trace_of_one(&self) -> Ex;

    /// Tells for each of `tensors`, which commute, whether it can be contracted into `lines`.
    fn absorbs(&self, tensors: &[&Ex], lines: &[Ex]) -> Vec<bool>;

    /// Tells whether the trace of `factors` is a short sum with epsilon tensors. Two such traces are
    /// taken together, which contracts those tensors far sooner than `simplify_indexed` would.
    fn leaves_epsilons(&self, _factors: &[Ex]) -> bool {
        false
    }

    /// The expanded trace of the product of `factors` over each of `algebras`.
    fn trace(&self, factors: &[Ex], algebras: &[Algebra]) -> Result<Ex>;
}

/// The trace over each of `algebras`.
pub(super) fn over(ex: &Ex, mut algebras: Vec<Algebra>, tracer: &dyn Tracer) -> Result<Ex> {
    sort(&mut algebras);
    algebras.dedup();
    if algebras.is_empty() {
        Ok(ex.clone())
    } else {
        over_lines_of(ex, &algebras, &algebras, tracer)
    }
}

/// The trace over `algebras`, as a part of that over `all`. A term with no matrix of one of them is
/// left as it is if it has one of a line beyond `all`, and is otherwise a multiple of the unit.
pub(super) fn over_lines_of(
    ex: &Ex,
    algebras: &[Algebra],
    all: &[Algebra],
    tracer: &dyn Tracer,
) -> Result<Ex> {
    let mut terms = TermTracer { algebras, all, tracer, known: Map::default() };
    ex.entrywise(&mut |entry| {
        entry.free_indices()?;
        // A lone trace stays packed.
        let (mut first, mut others) = (Ex::ZERO, SumBuilder::new());
        for (monomial, coefficient) in entry.terms() {
            poll()?;
            let trace = terms.trace(monomial)?.scale(coefficient)?;
            if first.is_zero() {
                first = trace;
            } else {
                others.add(&trace);
            }
        }
        first.plus(others.finish())
    })
}

/// Factors that indices join, and the lines among them.
#[derive(Clone, Default)]
struct Group {
    factors: Vec<Ex>,
    algebras: Vec<Algebra>,
}

struct TermTracer<'a> {
    algebras: &'a [Algebra],
    all: &'a [Algebra],
    tracer: &'a dyn Tracer,
    /// The traces that stand as factors in the result, and so cost nothing to keep.
    known: Map<Vec<Ex>, Ex>,
}

impl TermTracer<'_> {
    fn trace(&mut self, monomial: &Ex) -> Result<Ex> {
        let (mut outside, mut lines, mut tensors) = (ProductBuilder::new(), Vec::new(), Vec::new());
        for (base, exponent) in monomial.factors() {
            if self.algebras.iter().any(|&algebra| involves(base, algebra)) {
                lines.push(base.power(exponent)?);
            } else if exponent.is_one() && base.commutes() && base.has_indices() {
                tensors.push(base);
            } else {
                outside.push_power(base, exponent)?;
            }
        }
        let mut factors = lines.clone();
        for (&tensor, is_absorbed) in tensors.iter().zip(self.tracer.absorbs(&tensors, &lines)) {
            if is_absorbed {
                factors.push(tensor.clone());
            } else {
                outside.push(tensor)?;
            }
        }
        let mut groups = self.groups(factors)?;
        for group in groups.extract_if(.., |group| group.algebras.is_empty()) {
            group.factors.iter().try_for_each(|tensor| outside.push(tensor))?;
        }
        let mut axial =
            (0..groups.len()).filter(|&at| self.tracer.leaves_epsilons(&groups[at].factors));
        if groups.len() > 1
            && let (Some(first), Some(second)) = (axial.next(), axial.next())
        {
            let Group { factors, algebras } = groups.remove(second);
            groups[first].factors.extend(factors);
            groups[first].algebras.extend(algebras);
        }
        let absent =
            self.algebras.len() - groups.iter().map(|own| own.algebras.len()).sum::<usize>();
        let is_other = |own: Algebra| own.name() == self.all[0].name() && !self.all.contains(&own);
        if absent > 0 && !holds(monomial, &is_other) {
            outside.push(&self.tracer.trace_of_one().try_pow(absent)?)?;
        }
        let outside = outside.finish()?;
        if let ([group], Some(number)) = (&groups[..], outside.as_number()) {
            return self.tracer.trace(&group.factors, &group.algebras)?.scale(number);
        }
        let mut traces = vec![outside];
        for Group { factors, algebras } in groups {
            if !self.known.contains_key(&factors) {
                self.known.insert(factors.clone(), self.tracer.trace(&factors, &algebras)?);
            }
            traces.push(self.known[&factors].clone());
        }
        Ex::product_apart(traces)
    }

    /// The matrices of one line stand in one factor, so only indices can join two.
    fn groups(&self, factors: Vec<Ex>) -> Result<Vec<Group>> {
        let (mut classes, mut owners) = (UnionFind::new(factors.len()), Map::default());
        for (place, factor) in factors.iter().enumerate().filter(|_| factors.len() > 1) {
            for name in factor.free_indices()?.iter().filter_map(|index| index.name()) {
                classes.join(place, *owners.entry(name).or_insert(place));
            }
        }
        let mut groups = vec![Group::default(); factors.len()];
        for (place, factor) in factors.into_iter().enumerate() {
            let group = &mut groups[classes.find(place)];
            group.algebras.extend(self.algebras.iter().filter(|&&own| involves(&factor, own)));
            group.factors.push(factor);
        }
        groups.retain(|group| !group.factors.is_empty());
        Ok(groups)
    }
}
