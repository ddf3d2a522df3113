//! Quotients of polynomials in the atoms of an expression, with the relations among those atoms.
//!
//! Unlike the field behind `normal`, this leaves the insides of atoms as they are, gives up on what
//! grows too large, and knows that `sqrt(b)^2` is `b`, `I^2` is -1, `sin(t)^2` is `1 - cos(t)^2`,
//! and that a `RootOf` is a root.

use super::angles::{Family, Trig};
use super::reader::Reader;
use super::skeleton::Skeleton;
use crate::algebra::solve::AlgebraicNumber;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Head, ProductBuilder, SumBuilder, View, Visited};
use crate::functions::exp;
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Result, budget};

/// What a variable stands for is a power of this, with the variable's unit as the exponent.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Generator {
    Plain(Ex),
    /// `exp(t)`, whose power `k` is `exp(k*t)`.
    Exponential(Ex),
    /// `b^t`, whose power `k` is `b^(k*t)`.
    Power(Ex, Ex),
}

impl Generator {
    /// Returns the generator of a factor, and the power of it that the factor is.
    fn of(base: &Ex, exponent: &Number) -> Result<(Self, Number)> {
        if !exponent.is_rational() {
            let (multiple, cofactor) = Ex::from(exponent).split_multiple()?;
            return Ok((Self::Power(base.clone(), cofactor), multiple));
        }
        let (inner, root) = match base.view() {
            View::Compound(Head::Power, [root, inner]) if exponent.is_integer() => {
                (inner, Some(root))
            }
            _ => match base.as_call(exp::FUNCTION) {
                Some([inner]) if exponent.is_integer() => (inner, None),
                _ => return Ok((Self::Plain(base.clone()), exponent.clone())),
            },
        };
        let (multiple, cofactor) = inner.split_multiple()?;
        let generator = match root {
            Some(root) => Self::Power(root.clone(), cofactor),
            None => Self::Exponential(cofactor),
        };
        Ok((generator, multiple.try_mul(exponent)?))
    }
}

/// The variables of the cosine and the sine of one angle.
pub(crate) struct Angle {
    pub family: Family,
    pub value: Ex,
    pub variables: [usize; 2],
    /// Pythagoras's theorem, monic in the cosine and in the sine.
    pub relations: [Poly; 2],
}

/// A numerator and a denominator, which need not be coprime.
#[derive(Clone, PartialEq)]
pub(crate) struct Quotient {
    pub numer: Poly,
    pub denom: Poly,
}

/// The variables and relations of one expression.
///
/// **Invariant.** The relation of a variable holds only earlier variables beside it.
#[derive(Default)]
pub(crate) struct Ring {
    /// Each with its unit.
    pub(super) generators: Vec<(Generator, Number)>,
    has_positive_power: Vec<bool>,
    pub(super) places: Map<Generator, usize>,
    pub angles: Vec<Angle>,
    /// Polynomials that vanish, each with the variable that it defines, ascending.
    pub relations: Vec<(usize, Poly)>,
}

/// The atom of a number that is not rational: `I`, or a float without its sign.
pub(super) fn atom_of(number: &Number) -> Option<Ex> {
    match number.is_exact() {
        true => (!number.is_real()).then(Ex::i),
        false => (!number.is_zero()).then(|| (number * Number::from(number.csgn())).into()),
    }
}

/// Tells whether the ring reads `base` as anything but one variable of its own.
fn is_composite(base: &Ex, skeleton: Skeleton<'_>) -> bool {
    match base.view() {
        View::Number(number) => number.is_exact(),
        View::Sum(_) => skeleton.enters(base, &Number::ONE),
        View::Scaled(..) | View::Monomial(_) => true,
        _ => {
            base.downcast_ref::<AlgebraicNumber>().is_some()
                || Trig::of(base).is_some_and(|t| t.is_basic())
        }
    }
}

impl Ring {
    /// Returns the ring of `inputs`, and their values in it.
    ///
    /// Fails with a limit if reading takes more than `allowance` products of terms.
    pub(super) fn read(
        inputs: &[&Ex],
        skeleton: Skeleton<'_>,
        allowance: u64,
    ) -> Result<(Self, Vec<Quotient>)> {
        let mut ring = Self::default();
        let mut visited = Visited::default();
        inputs.iter().try_for_each(|ex| ring.survey(ex, skeleton, &mut visited))?;
        // Where `exp(x)` has only negative powers, `exp(-x)` is the variable.
        for (generator, unit) in ring
            .generators
            .iter_mut()
            .zip(&ring.has_positive_power)
            .filter(|pair| !pair.1)
            .map(|pair| pair.0)
        {
            if matches!(generator, Generator::Exponential(_)) {
                *unit = -&*unit;
            }
        }
        let count = ring.count();
        let square = |variable: usize| Poly::variable(count, variable).pow(2);
        for Angle { family, variables: [cosine, sine], relations, .. } in &mut ring.angles {
            let is_circular = *family == Family::Circular;
            let sine = if is_circular { square(*sine)? } else { square(*sine)?.neg() };
            let relation = square(*cosine)?.add(&sine).sub(&Poly::one(count));
            *relations = [relation.clone(), if is_circular { relation } else { relation.neg() }];
        }
        let mut reader = Reader::new(&ring, skeleton, allowance);
        let relations = (0..count).map(|v| Ok(reader.relation(v)?.map(|relation| (v, relation))));
        let relations = relations.filter_map(Result::transpose).gather::<Result<_>>()?;
        let values = inputs.iter().map(|ex| reader.read(ex)).gather::<Result<_>>()?;
        ring.relations = relations;
        Ok((ring, values))
    }

    pub fn count(&self) -> usize {
        self.generators.len()
    }

    /// Returns the variable that stands for `base`, or for a root of it.
    pub fn variable_of(&self, base: &Ex) -> Option<usize> {
        self.places.get(&Generator::Plain(base.clone())).copied()
    }

    /// A root of what is not one variable gets a generator of its own, with a relation.
    fn root_key(base: &Ex, exponent: &Number, skeleton: Skeleton<'_>) -> Option<Generator> {
        let is_root =
            exponent.is_rational() && !exponent.is_integer() && is_composite(base, skeleton);
        is_root.then(|| Generator::Power(base.clone(), Ex::ONE))
    }

    pub(super) fn key(
        base: &Ex,
        exponent: &Number,
        skeleton: Skeleton<'_>,
    ) -> Result<(Generator, Number)> {
        let is_huge = exponent.is_integer() && exponent.log2_abs() > 10.0;
        match Self::root_key(base, exponent, skeleton) {
            // A gcd of that degree would take long, so the power is a variable of its own.
            None if is_huge && !matches!(skeleton, Skeleton::All) => {
                Ok((Generator::Plain(base.power(exponent)?), Number::ONE))
            }
            Some(key) => Ok((key, exponent.clone())),
            None => Generator::of(base, exponent),
        }
    }

    fn survey(&mut self, ex: &Ex, skeleton: Skeleton<'_>, visited: &mut Visited) -> Result<()> {
        for (monomial, coefficient) in ex.terms() {
            if let Some(atom) = atom_of(coefficient) {
                self.admit(Generator::Plain(atom), &Number::ONE);
            }
            for (base, exponent) in monomial.factors() {
                let is_entered = skeleton.enters(base, exponent);
                if (is_entered || Self::root_key(base, exponent, skeleton).is_some())
                    && visited.first_visit(base)
                {
                    base.descend(|| self.survey(base, skeleton, visited))?;
                }
                if !is_entered {
                    self.admit_angle(base)?;
                    let (generator, power) = Self::key(base, exponent, skeleton)?;
                    self.admit(generator, &power);
                }
            }
        }
        Ok(())
    }

    fn admit(&mut self, generator: Generator, power: &Number) -> usize {
        let place = *self.places.entry(generator).or_insert_with_key(|generator| {
            let divides_one = matches!(generator, Generator::Plain(_))
                || matches!(generator, Generator::Power(_, exponent) if exponent.is_one());
            self.generators.push((generator.clone(), i64::from(divides_one).into()));
            self.generators.len() - 1
        });
        self.has_positive_power.resize(self.generators.len(), false);
        self.has_positive_power[place] |= power.is_positive();
        let unit = &mut self.generators[place].1;
        if !(unit.is_one() && power.is_integer()) {
            *unit = unit.rational_gcd(power);
        }
        place
    }

    fn admit_angle(&mut self, base: &Ex) -> Result<()> {
        if let Some(trig) = Trig::of(base).filter(Trig::is_basic)
            && self.variable_of(base).is_none()
        {
            let calls = trig.family.calls(trig.angle)?;
            if calls.iter().all(|call| Trig::of(call).is_some()) {
                let variables = calls.map(|call| self.admit(Generator::Plain(call), &Number::ONE));
                let relations = [Poly::zero(0), Poly::zero(0)];
                self.angles.push(Angle {
                    family: trig.family,
                    value: trig.angle.clone(),
                    variables,
                    relations,
                });
            }
        }
        Ok(())
    }

    /// Multiplies `product` by a power of a variable.
    pub(super) fn push_variable(
        &self,
        product: &mut ProductBuilder,
        variable: usize,
        power: u64,
    ) -> Result<()> {
        let (generator, unit) = &self.generators[variable];
        let power = unit * Number::from(power);
        match generator {
            Generator::Plain(base) => product.push_power(base, &power),
            Generator::Exponential(inner) => {
                product.push(&exp::FUNCTION.apply(&[inner.scale(&power)?])?)
            }
            Generator::Power(base, inner) => product.push(&base.raised_to(&inner.scale(&power)?)?),
        }
    }

    /// Returns what a variable stands for.
    pub fn variable(&self, variable: usize) -> Result<Ex> {
        let mut product = ProductBuilder::new();
        self.push_variable(&mut product, variable, 1)?;
        product.finish()
    }

    /// Tells whether all variables are symbols, so that no polynomial in them can vanish unseen.
    pub fn is_independent(&self) -> bool {
        self.generators
            .iter()
            .all(|generator| matches!(&generator.0, Generator::Plain(x) if x.as_symbol().is_some()))
    }

    /// Fails if a variable is a float.
    pub fn require_exact(&self) -> Result<()> {
        for (generator, _) in &self.generators {
            if let Generator::Plain(atom) = generator
                && atom.as_number().is_some_and(|number| !number.is_exact())
            {
                return Err(crate::Error::NotPolynomial { term: atom.brief() });
            }
        }
        Ok(())
    }

    /// Converts back, term by term.
    pub fn write(&self, poly: &Poly) -> Result<Ex> {
        let (mut sum, mut powers) = (SumBuilder::new(), Vec::new());
        for term in 0..poly.len() {
            budget::poll()?;
            let mut product = ProductBuilder::from(Number::from(poly.coefficient(term)));
            poly.for_each_power(term, |variable, power| powers.push((variable, power)));
            powers
                .drain(..)
                .try_for_each(|(v, power)| self.push_variable(&mut product, v, power))?;
            sum.add(&product.finish()?);
        }
        Ok(sum.finish())
    }
}
