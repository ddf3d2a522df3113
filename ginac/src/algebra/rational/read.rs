//! From expressions to factored rational functions.

use super::factored::Factored;
use super::piece::{Piece, packed_form, split_number};
use super::powers::{Base, Powers};
use super::variables::Variables;
use crate::Result;
use crate::algebra::contractions::Contractions;
use crate::compact::Gather;
use crate::expr::{Ex, Memo};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;

/// The terms of a nested sum from which a pass over the whole expression costs little beside it.
const LONG_SUM: usize = 256;

/// Converts the expressions that its variables were chosen for, each shared sum once.
pub(super) struct Reader<'a> {
    variables: &'a Variables,
    /// The variables as polynomials, made on demand.
    bases: Vec<Option<Base>>,
    memo: Memo<Factored>,
    /// What is being read, until a sum is long enough to repay a look at its growth.
    unchecked: Option<Ex>,
}

impl Variables {
    pub fn read_all<const N: usize>(&self, inputs: [&Ex; N]) -> Result<[Factored; N]> {
        let mut reader = self.reader();
        let mut values = std::array::from_fn(|_| Factored::default());
        for (value, input) in values.iter_mut().zip(inputs) {
            *value = reader.read(input)?;
        }
        Ok(values)
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader {
            variables: self,
            bases: vec![None; self.count()],
            memo: Memo::default(),
            unchecked: None,
        }
    }
}

impl Reader<'_> {
    pub fn read(&mut self, ex: &Ex) -> Result<Factored> {
        let ex = Contractions::default().wrap(ex)?;
        self.unchecked = Some(ex.clone());
        self.read_part(&ex)
    }

    fn read_part(&mut self, ex: &Ex) -> Result<Factored> {
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.read_terms(ex))
    }

    fn read_terms(&mut self, ex: &Ex) -> Result<Factored> {
        if packed_form(ex).is_some() || self.is_flat_sum(ex) {
            return self.read_flat_sum(ex);
        }
        let mut terms = Vec::with_capacity(ex.term_count());
        for (monomial, coefficient) in ex.terms() {
            let _shared = monomial.share_bases();
            let mut term = self.read_number(coefficient)?;
            for (base, exponent) in monomial.factors() {
                term = term.mul(self.read_power(base, exponent)?)?;
            }
            terms.push(term);
        }
        if terms.len() == 1 { Ok(terms.remove(0)) } else { Factored::sum(self.bases.len(), terms) }
    }

    /// Tells whether `ex` is a sum of exact multiples of products of atoms.
    fn is_flat_sum(&self, ex: &Ex) -> bool {
        let is_atom = |(base, exponent)| {
            matches!(Piece::of(base, exponent), Ok(Piece::Atom))
                && self.variables.roots.whole_part(base, exponent).is_none()
        };
        ex.is_sum()
            && ex.as_packed().is_none()
            && ex.terms().all(|term| term.1.is_exact() && term.0.factors().all(is_atom))
    }

    #[inline(never)]
    fn read_flat_sum(&mut self, sum: &Ex) -> Result<Factored> {
        let value = self.variables.ring.pack(sum)?;
        let mut result = Factored::from_poly(value.poly).scaled(&value.scale)?;
        for (variable, &shift) in value.shift.iter().enumerate().filter(|(_, shift)| **shift != 0) {
            result = result.mul(self.variable(variable, &shift.into()))?;
        }
        Ok(result)
    }

    #[inline(never)]
    fn read_number(&mut self, number: &Number) -> Result<Factored> {
        if number.is_rational() {
            return Ok(number.clone().into());
        }
        let parts = split_number(number).map(|(scale, atom)| match atom {
            Some(atom) => self.atom(&atom, &Number::ONE)?.scaled(&scale),
            None => Ok(scale.into()),
        });
        let parts = parts.gather::<Result<_>>()?;
        Factored::sum(self.bases.len(), parts)
    }

    fn read_power(&mut self, base: &Ex, exponent: &Number) -> Result<Factored> {
        match Piece::of(base, exponent)? {
            Piece::Sum => self.whole_power(base, exponent),
            Piece::Atom => match self.variables.roots.whole_part(base, exponent) {
                Some(whole) => {
                    self.whole_power(base, &whole)?.mul(self.atom(base, &(exponent - whole))?)
                }
                None => self.atom(base, exponent),
            },
            Piece::Member(family, multiple) => {
                let (generator, unit) = &self.variables.generators[&family];
                self.atom(generator, &multiple.try_div(unit)?)
            }
            Piece::Opaque(power) => self.atom(&power, &Number::ONE),
        }
    }

    fn whole_power(&mut self, base: &Ex, exponent: &Number) -> Result<Factored> {
        let value = self.read_part(base)?;
        if let Some(whole) = self.unchecked.take_if(|_| value.length() > LONG_SUM) {
            whole.check_expansion_of_sums()?;
        }
        value.pow(&exponent.to_integer().unwrap_or_default())
    }

    fn atom(&mut self, base: &Ex, exponent: &Number) -> Result<Factored> {
        let (variable, steps) = self.variables.ring.steps(base, exponent)?;
        Ok(self.variable(variable, &steps))
    }

    fn variable(&mut self, variable: usize, exponent: &Integer) -> Factored {
        let count = self.bases.len();
        let base =
            self.bases[variable].get_or_insert_with(|| Base::new(Poly::variable(count, variable)));
        let mut power = Factored::from(Powers::default());
        let side = if exponent.is_negative() { &mut power.denom } else { &mut power.numer };
        side.push(base.clone(), exponent.abs());
        power
    }
}
