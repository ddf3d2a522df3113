//! Traces of Dirac matrices, over all the lines that indices join at once.
//!
//! 1. [`factors`] reads each factor as a choice among a few terms. A sum of slashes, such as the
//!    momentum of a propagator, stays one vector, and each distinct vector is a letter of an
//!    [`alphabet`].
//! 2. [`words`] multiplies the choices out into [diagrams](diagram): lines of letters, and epsilon
//!    tensors, joined by dummy indices.
//! 3. The [`rules`], and those for [four dimensions](four_dimensions), replace a diagram by smaller
//!    ones times scalar products. The [`agenda`] takes the largest diagrams first, and adds the
//!    [`weights`] of equal ones, which are packed polynomials in the scalar products.
//!
//! **Cost.** Each distinct diagram is rewritten once, and is freed with its weight at that moment.
//! In `D` dimensions `n` distinct slashes give `(n - 1)!!` terms, in time nearly proportional to
//! that number.

mod agenda;
mod alphabet;
mod diagram;
mod factors;
mod four_dimensions;
mod rules;
mod weights;
mod words;

use self::agenda::Agenda;
use self::alphabet::Alphabet;
use self::factors::Reader;
use self::weights::Weights;
use super::element::{Chiral, Element};
use super::generator::Generator;
use crate::Result;
use crate::budget::poll;
use crate::compact::Gather;
use crate::expr::{Algebra, Ex, Flow, SumBuilder};
use crate::physics::trace::{self, Tracer};
use crate::tensor::ordered_factors;

/// A projector and eight slashes have 138 terms, so the product of two such traces is still small.
const SHORT_LINE: usize = 9;

pub(super) struct DiracTracer<'a> {
    pub trace_of_one: &'a Ex,
    /// Whether metrics, epsilon tensors and vectors are contracted into the lines.
    pub reads_tensors: bool,
}

impl Tracer for DiracTracer<'_> {
    fn trace_of_one(&self) -> Ex {
        self.trace_of_one.clone()
    }

    fn absorbs(&self, tensors: &[&Ex], lines: &[Ex]) -> Vec<bool> {
        let reader = Reader::new(lines, &[], self.reads_tensors);
        tensors.iter().map(|tensor| reader.finds_tensor_in(tensor)).gather()
    }

    fn leaves_epsilons(&self, factors: &[Ex]) -> bool {
        let members = || factors.iter().flat_map(ordered_factors);
        let has = |wanted: &dyn Fn(&Ex) -> bool| {
            let find = |part: &Ex| if wanted(part) { Flow::Stop } else { Flow::Descend };
            members().any(|member| member.search(find))
        };
        members().count() <= SHORT_LINE
            && has(&|part| Element::as_chiral(part).is_some_and(|own| own != Chiral::One))
            && !has(&|part| Generator::of(part).is_some_and(|own| own.index.extent() != Some(4)))
    }

    fn trace(&self, factors: &[Ex], algebras: &[Algebra]) -> Result<Ex> {
        let reader = Reader::new(factors, algebras, self.reads_tensors);
        let product = reader.read(factors, self.trace_of_one)?;
        let mut alphabet = Alphabet::of(&product)?;
        // Outside four dimensions, an epsilon tensor narrows the indices that it takes, so a second
        // line with `gamma5` cannot be contracted with it here.
        let is_contractible = alphabet.is_four_dimensional()
            || (alphabet.dimension().is_some() && product.chiral_lines() <= 1);
        if !is_contractible && (algebras.len() > 1 || product.has_tensors()) {
            return self.trace_line_by_line(factors, algebras);
        }
        alphabet.check_one_metric()?;
        let start = words::multiply_out(&product, algebras.len(), &mut alphabet)?;
        let (mut weights, packed) = Weights::new(&start, &mut alphabet)?;
        let mut agenda = Agenda::default();
        for ((_, step), weight) in start.into_iter().zip(packed) {
            agenda.add(step, &weight, &mut weights, &alphabet)?;
        }
        let mut parts = agenda.work_off(&mut weights, &alphabet)?;
        // A trace without epsilon tensors stays packed.
        if let [(None, _)] = parts[..] {
            return weights.unpack(parts.swap_remove(0).1, &product.scale);
        }
        let mut sum = SumBuilder::new();
        for (epsilon, weight) in parts {
            poll()?;
            let tensor = epsilon.map_or(Ok(Ex::ONE), |letters| alphabet.epsilon(letters))?;
            for (monomial, coefficient) in weights.unpack(weight, &product.scale)?.terms() {
                sum.add_scaled(monomial.times(&tensor)?, coefficient.clone())?;
            }
        }
        Ok(sum.finish())
    }
}

impl DiracTracer<'_> {
    /// Leaves the contractions between the lines to `simplify_indexed`.
    fn trace_line_by_line(&self, factors: &[Ex], algebras: &[Algebra]) -> Result<Ex> {
        let tracer = DiracTracer { reads_tensors: false, ..*self };
        algebras.iter().try_fold(Ex::try_product(factors)?, |ex, &algebra| {
            trace::over_lines_of(&ex, &[algebra], algebras, &tracer)
        })
    }
}

/// Tells whether `front` is `gammaL` or `gammaR`.
fn is_projector(front: Chiral) -> bool {
    matches!(front, Chiral::Left | Chiral::Right)
}

/// `(-1)^exponent`.
fn alternating(exponent: usize) -> i64 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}
