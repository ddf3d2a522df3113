//! Reading each factor under a trace as a choice among terms.
//!
//! A vector is written as a Clifford number with label 0, whichever line it stands on: a generator,
//! or a sum of generators with scalar coefficients. An index of a tensor is the gamma matrix with
//! that index, so `p.mu` is the scalar product of `p\` and `gamma.mu`.

use crate::Result;
use crate::budget::tick;
use crate::compact::{Gather, Set};
use crate::expr::{Algebra, Ex, Flow, IndexFamily, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::physics::clifford::element::{Chiral, Element, Kind, algebra};
use crate::physics::clifford::generator::Generator;
use crate::physics::line::{involves, untraceable};
use crate::tensor::{
    Index, Indexable, Indexed, Predefined, delta, lorentz_epsilon, minkowski, ordered_factors,
};

/// What a term contributes to a diagram. A number is the place of a line among those traced.
#[derive(PartialEq)]
pub(super) enum Part {
    Chiral(usize, Chiral),
    Vector(usize, Ex),
    /// The scalar product of two vectors.
    Metric([Ex; 2]),
    /// `I` times the epsilon tensor of four vectors.
    Epsilon([Ex; 4]),
}

impl Part {
    pub fn vectors(&self) -> &[Ex] {
        match self {
            Self::Chiral(..) => &[],
            Self::Vector(_, vector) => std::slice::from_ref(vector),
            Self::Metric(vectors) => vectors,
            Self::Epsilon(vectors) => vectors,
        }
    }
}

/// One term of a factor.
pub(super) struct Choice {
    /// It is expanded.
    pub coefficient: Ex,
    pub parts: Vec<Part>,
}

/// `scale` times the product of `factors`, each of which is the sum of its choices.
pub(super) struct Product {
    pub scale: Number,
    pub factors: Vec<Vec<Choice>>,
}

impl Product {
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.factors.iter().flatten().flat_map(|choice| &choice.parts)
    }

    pub fn has_tensors(&self) -> bool {
        self.parts().any(|part| matches!(part, Part::Metric(_) | Part::Epsilon(_)))
    }

    /// The number of lines that have `gamma5` or a projector.
    pub fn chiral_lines(&self) -> usize {
        let line = |part: &Part| if let Part::Chiral(line, _) = part { Some(*line) } else { None };
        self.parts().filter_map(line).gather::<Set<_>>().len()
    }

    /// Appends a factor, and moves the denominators of its coefficients into the scale.
    fn push(&mut self, mut choices: Vec<Choice>) -> Result<()> {
        let numbers = choices.iter().flat_map(|choice| choice.coefficient.terms());
        let content = (numbers.filter(|(_, number)| number.is_exact()))
            .flat_map(|(_, number)| <[&Number; 2]>::from(number.parts()))
            .fold(Number::ZERO, |gcd, part| gcd.rational_gcd(part));
        if !content.is_zero() && !content.is_one() {
            self.scale = self.scale.try_mul(&content)?;
            for choice in &mut choices {
                choice.coefficient = choice.coefficient.scale(&content.inverse()?)?;
            }
        }
        self.factors.push(choices);
        Ok(())
    }
}

pub(super) struct Reader<'a> {
    algebras: &'a [Algebra],
    /// The vectors that are slashed on the lines, or `None` if no tensors are read. Any other
    /// vector, such as a polarisation, keeps its index, for the caller to replace or write out.
    slashed: Option<Set<&'a Ex>>,
}

impl<'a> Reader<'a> {
    pub fn new(lines: &'a [Ex], algebras: &'a [Algebra], reads_tensors: bool) -> Self {
        let mut slashed = Set::default();
        for line in lines.iter().filter(|_| reads_tensors) {
            line.search(|part| {
                if let Some(Element { kind: Kind::Slash { vector, .. }, .. }) = part.downcast_ref()
                {
                    slashed.extend(vector.terms().map(|(term, _)| term));
                }
                if part.commutes() { Flow::Skip } else { Flow::Descend }
            });
        }
        Self { algebras, slashed: reads_tensors.then_some(slashed) }
    }

    /// Tells whether the expansion of `ex` has a factor that is read as a tensor.
    pub fn finds_tensor_in(&self, ex: &Ex) -> bool {
        ex.search(|part| match part.downcast_ref() {
            Some(indexed) if self.is_tensor(indexed) => Flow::Stop,
            None if part.has_indices() && (part.is_sum() || part.is_product()) => Flow::Descend,
            _ => Flow::Skip,
        })
    }

    fn is_tensor(&self, indexed: &Indexed) -> bool {
        let (Some(slashed), base, indices) = (&self.slashed, indexed.base(), indexed.indices())
        else {
            return false;
        };
        let is_lorentz = |index: &Index| index.family() == IndexFamily::Variant;
        let is_symbolic = |index: &Index| index.name().is_some();
        indices.iter().all(|index| is_lorentz(index) && is_symbolic(index))
            && match (base.downcast_ref::<Predefined>(), indices) {
                (Some(&tensor), [a, b]) => {
                    tensor == minkowski || (tensor == delta && a.is_covariant() != b.is_covariant())
                }
                (Some(&tensor), [_, _, _, _]) => {
                    tensor == lorentz_epsilon && indices.iter().all(|own| own.extent() == Some(4))
                }
                (None, [_]) => {
                    !base.has_object() && base.terms().all(|(term, _)| slashed.contains(&term))
                }
                _ => false,
            }
    }

    /// Reads the product of `factors`, times an eighth of `trace_of_one` for each line. The
    /// diagrams make up for that: their lines are doubled, and have 4 as the trace of the unit.
    pub fn read(&self, factors: &[Ex], trace_of_one: &Ex) -> Result<Product> {
        let mut product = Product { scale: Number::ONE, factors: Vec::new() };
        let unit = trace_of_one.try_div(8)?.try_pow(self.algebras.len())?.expand()?;
        product.push(vec![Choice { coefficient: unit, parts: Vec::new() }])?;
        let members = factors.iter().flat_map(ordered_factors);
        let expanded = members.map(|member| Ok((member.expand()?, Number::ONE)));
        for (factor, _) in Ex::with_dummies_apart(expanded.gather::<Result<_>>()?)? {
            let terms = factor.terms().map(|(monomial, number)| self.choice(monomial, number));
            product.push(join_vectors(terms.gather::<Result<_>>()?)?)?;
        }
        Ok(product)
    }

    fn choice(&self, monomial: &Ex, number: &Number) -> Result<Choice> {
        tick()?;
        let (mut coefficient, mut parts) = (ProductBuilder::from(number.clone()), Vec::new());
        for (base, exponent) in monomial.factors() {
            for member in ordered_factors(&base.power(exponent)?) {
                if self.algebras.iter().any(|&algebra| involves(member, algebra)) {
                    parts.extend(self.matrix(member)?);
                } else if let Some(tensor) = member.downcast_ref().filter(|own| self.is_tensor(own))
                {
                    parts.push(tensor_part(tensor, &mut coefficient)?);
                } else {
                    coefficient.push(member)?;
                }
            }
        }
        Ok(Choice { coefficient: coefficient.finish()?, parts })
    }

    /// `None` for `ONE`.
    fn matrix(&self, member: &Ex) -> Result<Option<Part>> {
        let line = Element::of(member).and_then(|element| {
            self.algebras.iter().position(|&own| own == algebra(element.label))
        });
        match (line, Element::as_chiral(member), Generator::of(member)) {
            (Some(_), Some(Chiral::One), _) => Ok(None),
            (Some(line), Some(chiral), _) => Ok(Some(Part::Chiral(line, chiral))),
            (Some(line), _, Some(generator)) => {
                let base = Element::plain(generator.element.kind.clone(), 0);
                let vector = match generator.vector() {
                    _ if generator.element.label == 0 => member.clone(),
                    Some(_) => base,
                    None => base.with_indices(std::slice::from_ref(generator.index))?,
                };
                Ok(Some(Part::Vector(line, vector)))
            }
            _ => Err(untraceable(member)),
        }
    }
}

/// The part for a tensor, which may leave a number in `coefficient`.
fn tensor_part(tensor: &Indexed, coefficient: &mut ProductBuilder) -> Result<Part> {
    let gamma =
        |index: &Index| Element::plain(Kind::Gamma, 0).with_indices(std::slice::from_ref(index));
    Ok(match tensor.indices() {
        [a, b] => Part::Metric([gamma(a)?, gamma(b)?]),
        [a, b, c, d] => {
            coefficient.push_number(&-Number::i())?;
            Part::Epsilon([gamma(a)?, gamma(b)?, gamma(c)?, gamma(d)?])
        }
        indices => {
            let slash = Element::slash(tensor.base(), indices[0].dimension(), 0)?.expand()?;
            let (content, vector) = slash.split_content()?;
            coefficient.push_number(&content)?;
            Part::Metric([vector, gamma(&indices[0])?])
        }
    })
}

/// Joins the terms that are a scalar times one vector without a symbolic index, line by line.
fn join_vectors(terms: Vec<Choice>) -> Result<Vec<Choice>> {
    let (mut choices, mut sums) = (Vec::new(), Vec::<(usize, SumBuilder)>::new());
    let is_lone = terms.len() == 1;
    for Choice { coefficient, parts } in terms {
        match &parts[..] {
            [Part::Vector(line, vector)]
                if !is_lone
                    && coefficient.commutes()
                    && !coefficient.has_indices()
                    && !vector.has_indices() =>
            {
                let place = sums.iter().position(|(own, _)| own == line).unwrap_or_else(|| {
                    sums.push((*line, SumBuilder::new()));
                    sums.len() - 1
                });
                sums[place].1.add(&coefficient.times(vector)?);
            }
            _ => choices.push(Choice { coefficient, parts }),
        }
    }
    for (line, sum) in sums {
        let (content, vector) = sum.finish().split_content()?;
        choices
            .push(Choice { coefficient: content.into(), parts: vec![Part::Vector(line, vector)] });
    }
    Ok(choices)
}
