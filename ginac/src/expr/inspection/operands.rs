//! Reading and replacing what an expression is made of.
//!
//! *Operands* are what a user sees: those of `2*x^2 + 1` are `2*x^2` and `1`, and some are made on
//! demand. *Children* are what is stored, without the numbers: here `x^2` alone. Algorithms that
//! care only for symbols walk the children.

use std::iter::FusedIterator;
use std::ops::Range;

use smallvec::SmallVec;

use crate::compact::Gather;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::sum::Term;
use crate::expr::{Factor, Function, Head, Kind, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// Called dynamically, so that the walks are compiled once.
type Mapping<'a> = dyn FnMut(&Ex) -> Result<Ex> + 'a;

/// What becomes of the dummy indices of new factors.
#[derive(Clone, Copy, PartialEq)]
enum Dummies {
    Apart,
    AsWritten,
}

impl Ex {
    /// Returns the number of operands.
    pub fn nops(&self) -> usize {
        if self.is_sum() {
            return self.term_count();
        }
        match self.view() {
            View::Scaled(term, _) => match term.view() {
                View::Monomial(factors) => factors.len() + 1,
                _ => 2,
            },
            View::Monomial(factors) => factors.len().max(2),
            View::Compound(_, operands) => operands.len(),
            _ => 0,
        }
    }

    /// Returns the operand at `index`.
    ///
    /// The operands of a sum are its terms and those of a product its factors, in both with the
    /// number last; a power has base and exponent.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(2*x^2 + y).op(0), Some(expr!(2*x^2)));
    /// assert_eq!(expr!(2*x^2).op(1), Some(expr!(2)));
    /// assert_eq!(expr!(sin(x)).op(1), None);
    /// ```
    pub fn op(&self, index: usize) -> Option<Ex> {
        let is_last = index.checked_add(1) == Some(self.nops());
        match self.view() {
            View::Sum(sum) => match sum.terms().get(index) {
                Some(term) => Some(term.to_ex()),
                None => is_last.then(|| sum.constant().into()),
            },
            View::Scaled(_, coefficient) if is_last => Some(coefficient.into()),
            View::Scaled(term, _) => match term.view() {
                View::Monomial(factors) if factors.len() > 1 => term.op(index),
                _ => (index == 0).then(|| term.clone()),
            },
            View::Monomial([power]) if is_last => Some((&power.exponent).into()),
            View::Monomial([power]) => (index == 0).then(|| power.base.clone()),
            View::Monomial(factors) => factors.get(index).map(Factor::to_ex),
            View::Compound(_, operands) => operands.get(index).cloned(),
            _ => None,
        }
    }

    /// Returns the operands in order.
    pub fn operands(&self) -> Operands {
        Operands { parent: self.clone(), indices: 0..self.nops() }
    }

    /// Replaces the operand at `index`, and evaluates the result. Clones of `self` are untouched.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there is no such operand, or whatever evaluation reports.
    /// Then `self` stays as it was.
    pub fn let_op(&mut self, index: usize, value: impl Into<Ex>) -> Result<()> {
        let mut operands: Vec<Ex> = self.operands().gather();
        let Some(slot) = operands.get_mut(index) else {
            let (name, count) = (self.brief(), operands.len());
            let message = format!("{name} has {count} operands, so none at index {index}");
            return Err(Error::invalid_argument(message));
        };
        *slot = Ex::from_argument(value)?;
        *self = self.with_operands(&operands)?;
        Ok(())
    }

    /// Applies `function` to each operand, and evaluates the result.
    ///
    /// # Errors
    ///
    /// The first error of `function`, or whatever evaluation reports.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym, try_expr};
    ///
    /// sym!(a, b);
    /// assert_eq!(expr!(a + 2*b).map(|term| try_expr!(sin(term)))?, expr!(sin(a) + sin(2*b)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn map(&self, mut function: impl FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
        self.map_operands(&mut function, Dummies::AsWritten)
    }

    /// Maps the arguments of a call such as `piecewise`, leaving out those that it does not need.
    #[inline(never)]
    fn map_lazily(&self, call: Function, arguments: &[Ex], map: &mut Mapping<'_>) -> Result<Ex> {
        let mut changed = false;
        let image = call.apply_lazily(arguments.len(), &mut |index| {
            let image = map(&arguments[index])?;
            changed |= !image.is_same(&arguments[index]);
            Ok(image)
        })?;
        Ok(if changed { image } else { self.clone() })
    }

    /// As [`Ex::map`], and keeps dummy indices apart as [`Ex::map_children`] does.
    pub(crate) fn map_apart(&self, mut function: impl FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
        self.map_operands(&mut function, Dummies::Apart)
    }

    fn map_operands(&self, function: &mut Mapping<'_>, dummies: Dummies) -> Result<Ex> {
        if let View::Compound(Head::Call(call), arguments) = self.view()
            && call.is_lazy()
        {
            return self.map_lazily(*call, arguments, function);
        }
        let mut changed = false;
        let mut mapped = Vec::with_capacity(self.nops());
        for operand in self.operands() {
            let image = function(&operand)?;
            changed |= !image.is_same(&operand);
            mapped.push(image);
        }
        match self.kind() {
            _ if !changed => Ok(self.clone()),
            Kind::Product(_) | Kind::NoncommutativeProduct(_) if dummies == Dummies::Apart => {
                Ex::product_apart(mapped)
            }
            _ => self.with_operands(&mapped),
        }
    }

    /// The same operation on as many other operands.
    pub(crate) fn with_operands(&self, operands: &[Ex]) -> Result<Ex> {
        match self.view() {
            View::Sum(_) => Ok(operands.iter().sum()),
            View::Monomial([_]) => operands[0].raised_to(&operands[1]),
            View::Scaled(..) | View::Monomial(_) => Ex::try_product(operands),
            View::Compound(head, _) => head.rebuild(operands),
            _ => Ok(self.clone()),
        }
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = &Ex> + Clone {
        let (terms, factors, operands): (&[Term], &[Factor], &[Ex]) = match self.view() {
            View::Sum(sum) => (sum.terms(), &[], &[]),
            View::Scaled(term, _) => (&[], &[], std::slice::from_ref(term)),
            View::Monomial(factors) => (&[], factors, &[]),
            View::Compound(_, operands) => (&[], &[], operands),
            _ => (&[], &[], &[]),
        };
        // A chain would compile the caller's loop three times.
        (0..terms.len() + factors.len() + operands.len()).map(move |i| match (terms, factors) {
            ([], []) => &operands[i],
            ([], _) => &factors[i].base,
            _ => &terms[i].monomial,
        })
    }

    /// Applies `function` to each child. If none changes, the result is a clone of `self`.
    ///
    /// The new factors of a product keep their own sums over dummy indices, under other names
    /// where two would clash.
    pub(crate) fn map_children(&self, mut function: impl FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
        self.map_stored(&mut function, Dummies::Apart)
    }

    /// As [`Ex::map_children`], for work that is about the names of indices, and renames none.
    pub(crate) fn map_children_as_written(
        &self,
        mut function: impl FnMut(&Ex) -> Result<Ex>,
    ) -> Result<Ex> {
        self.map_stored(&mut function, Dummies::AsWritten)
    }

    fn map_stored(&self, function: &mut Mapping<'_>, dummies: Dummies) -> Result<Ex> {
        if let View::Compound(Head::Call(call), arguments) = self.view()
            && call.is_lazy()
        {
            return self.map_lazily(*call, arguments, function);
        }
        let mut images = SmallVec::<[Ex; 6]>::new();
        let mut changed = false;
        for child in self.children() {
            let image = function(child)?;
            changed |= !image.is_same(child);
            images.push(image);
        }
        if changed { self.with_children(&mut images, dummies) } else { Ok(self.clone()) }
    }

    /// Kept out of line, so that the builders take no room in the frames of a deep recursion.
    #[inline(never)]
    fn with_children(&self, images: &mut [Ex], dummies: Dummies) -> Result<Ex> {
        let may_clash = || dummies == Dummies::Apart && images.iter().any(Ex::has_indices);
        match self.view() {
            View::Monomial(factors) if may_clash() => {
                let powers = images.iter().zip(factors).map(|(image, f)| image.power(&f.exponent));
                Ex::product_apart(powers.gather::<Result<Vec<_>>>()?)
            }
            View::Compound(Head::NoncommutativeProduct, _) if may_clash() => {
                Ex::product_apart(images.to_vec())
            }
            View::Sum(old) => {
                let mut sum = SumBuilder::new();
                for (image, term) in images.iter_mut().zip(old.terms()) {
                    sum.add_scaled(std::mem::take(image), term.coefficient.clone())?;
                }
                sum.add_term(Ex::ONE, old.constant().clone());
                Ok(sum.finish())
            }
            View::Scaled(_, coefficient) => images[0].scale(coefficient),
            View::Monomial(factors) => {
                let mut product = ProductBuilder::from(Number::ONE);
                for (image, factor) in images.iter().zip(factors) {
                    if image.is_same(&factor.base) {
                        product.push_factor(factor.clone())?;
                    } else {
                        product.push_power(image, &factor.exponent)?;
                    }
                }
                product.finish()
            }
            _ => self.with_operands(images),
        }
    }
}

/// The operands of an expression; see [`Ex::operands`].
#[derive(Clone, Debug)]
pub struct Operands {
    parent: Ex,
    indices: Range<usize>,
}

impl Operands {
    pub(in crate::expr) fn parent(&self) -> &Ex {
        &self.parent
    }
}

impl Iterator for Operands {
    type Item = Ex;

    fn next(&mut self) -> Option<Ex> {
        self.parent.op(self.indices.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Operands {
    fn next_back(&mut self) -> Option<Ex> {
        self.parent.op(self.indices.next_back()?)
    }
}

impl ExactSizeIterator for Operands {}

impl FusedIterator for Operands {}
