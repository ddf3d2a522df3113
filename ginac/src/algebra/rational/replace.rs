//! Putting new symbols in the place of all that is not polynomial, or not rational.

use super::piece::{packed_form, split_number};
use crate::Result;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Factor, Head, Memo, ProductBuilder, SumBuilder, Symbol, View};
use crate::kernel::number::Number;

struct Replacer<'a> {
    replacements: &'a mut Vec<(Symbol, Ex)>,
    known: Map<Ex, Symbol>,
    allows_division: bool,
    memo: Memo<Ex>,
}

impl<'a> Replacer<'a> {
    fn new(replacements: &'a mut Vec<(Symbol, Ex)>, allows_division: bool) -> Self {
        let known =
            replacements.iter().rev().map(|(symbol, part)| (part.clone(), *symbol)).gather();
        Self { replacements, known, allows_division, memo: Memo::default() }
    }

    fn symbol_for(&mut self, part: Ex) -> Ex {
        let symbol = self.known.entry(part).or_insert_with_key(|part| {
            let symbol = Symbol::unique(&format!("symbol{}", self.replacements.len() + 1));
            self.replacements.push((symbol, part.clone()));
            symbol
        });
        (*symbol).into()
    }

    fn replace(&mut self, ex: &Ex) -> Result<Ex> {
        let is_done = packed_form(ex).is_some_and(|packed| {
            packed.atoms().iter().all(|atom| atom.base.as_symbol().is_some())
                && packed.value().shift.iter().all(|&shift| shift >= 0)
        });
        if is_done {
            return Ok(ex.clone());
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| match ex.view() {
                View::Symbol(_) => Ok(ex.clone()),
                View::Compound(Head::List | Head::Relation(_), _) => {
                    ex.map_children(|entry| this.replace(entry))
                }
                View::Constant(_) | View::Wildcard(_) | View::Compound(..) => {
                    Ok(this.symbol_for(ex.clone()))
                }
                _ => this.replace_terms(ex),
            },
        )
    }

    fn replace_terms(&mut self, ex: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in ex.terms() {
            let mut product = ProductBuilder::new();
            for (base, exponent) in monomial.factors() {
                let (base, exponent) = self.replace_power(base, exponent)?;
                product.push_power(&base, &exponent)?;
            }
            let product = product.finish()?;
            for (scale, atom) in split_number(coefficient) {
                let symbol = atom.map_or(Ex::ONE, |atom| self.symbol_for(atom));
                sum.add_scaled(product.times(&symbol)?, scale)?;
            }
        }
        Ok(sum.finish())
    }

    fn replace_power(&mut self, base: &Ex, exponent: &Number) -> Result<(Ex, Number)> {
        if !exponent.is_integer() || !(base.commutes() || exponent.is_one()) {
            let power = Factor { base: base.clone(), exponent: exponent.clone() };
            Ok((self.symbol_for(power.to_ex()), Number::ONE))
        } else if exponent.is_negative() && !self.allows_division {
            Ok((self.symbol_for(base.power(&Number::MINUS_ONE)?), -exponent))
        } else {
            Ok((self.replace(base)?, exponent.clone()))
        }
    }
}

impl Ex {
    /// Returns a polynomial over the rationals, with new symbols for calls, roots, reciprocals,
    /// constants, floats and the imaginary unit. Lists and relations are converted entry by entry.
    ///
    /// Each new symbol is added to `replacements` with what it stands for, and those already there
    /// are used again. [`Ex::subs_all`] with them undoes the conversion.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if a number grows too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// let mut replacements = Vec::new();
    /// let a = expr!(sin(x)^2 - cos(x)^2).to_polynomial(&mut replacements)?;
    /// let b = expr!(sin(x) + cos(x)).to_polynomial(&mut replacements)?;
    /// let quotient = a.divide(b)?.expect("divisible");
    /// assert_eq!(quotient.subs_all(&replacements)?, expr!(sin(x) - cos(x)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn to_polynomial(&self, replacements: &mut Vec<(Symbol, Ex)>) -> Result<Ex> {
        Replacer::new(replacements, false).replace(self)
    }

    /// Returns a rational function over the rationals: as [`Ex::to_polynomial`], but negative whole
    /// powers stay.
    ///
    /// # Errors
    ///
    /// As [`Ex::to_polynomial`].
    pub fn to_rational(&self, replacements: &mut Vec<(Symbol, Ex)>) -> Result<Ex> {
        Replacer::new(replacements, true).replace(self)
    }
}
