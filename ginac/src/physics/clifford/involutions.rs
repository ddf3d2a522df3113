//! The involutions of a Clifford algebra, and the norm, the inverse and the scalar part.

use super::element::{Chiral, Element, Kind};
use super::generator::Generator;
use crate::budget::tick;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Flow, Head, Memo, ProductBuilder, SumBuilder, View};
use crate::kernel::number::Number;
use crate::sort::sorted_entries;
use crate::{Error, Result};

#[derive(Clone, Copy)]
struct Involution {
    negates: bool,
    reverses: bool,
}

impl Involution {
    fn apply(self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if Generator::of(ex).is_some() {
            return if self.negates { ex.scale(&Number::MINUS_ONE) } else { Ok(ex.clone()) };
        }
        if !ex.has_object() {
            return Ok(ex.clone());
        }
        memo.once(ex, |memo| match ex.view() {
            View::Compound(Head::NoncommutativeProduct, factors) if self.reverses => {
                let images = factors.iter().map(|factor| self.apply(factor, memo));
                let mut images = images.gather::<Result<Vec<_>>>()?;
                // The members of other algebras keep their order.
                let is_clifford = |&place: &usize| factors[place].clifford_max_label().is_some();
                let places: Vec<_> = (0..factors.len()).filter(is_clifford).gather();
                let mirrored = places.iter().zip(places.iter().rev()).take(places.len() / 2);
                mirrored.for_each(|(&a, &b)| images.swap(a, b));
                Ex::try_product(images)
            }
            _ => ex.map_children(|child| self.apply(child, memo)),
        })
    }
}

/// Tells whether `ex` is zero as a rational function.
pub(super) fn vanishes(ex: &Ex) -> Result<bool> {
    Ok(ex.is_zero() || ex.normal()?.is_zero())
}

impl Ex {
    /// Returns the main automorphism `e'`, which changes the sign of every generator.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports.
    pub fn clifford_prime(&self) -> Result<Ex> {
        Involution { negates: true, reverses: false }.apply(self, &mut Memo::default())
    }

    /// Returns the reversion `e*`, which reverses every product of generators.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports.
    pub fn clifford_star(&self) -> Result<Ex> {
        Involution { negates: false, reverses: true }.apply(self, &mut Memo::default())
    }

    /// Returns the Clifford conjugate: [`Ex::clifford_prime`] and [`Ex::clifford_star`] together.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports.
    pub fn clifford_bar(&self) -> Result<Ex> {
        Involution { negates: true, reverses: true }.apply(self, &mut Memo::default())
    }

    /// Returns the square root of `self` times its [Clifford conjugate](Ex::clifford_bar).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if that product is no scalar. It is one for every product of
    /// vectors and paravectors.
    pub fn clifford_norm(&self) -> Result<Ex> {
        self.squared_norm()?.try_pow(Number::ratio(1, 2)?)
    }

    /// Returns the [Clifford conjugate](Ex::clifford_bar) over the square of the norm.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if the norm is zero, and those of [`Ex::clifford_norm`].
    pub fn clifford_inverse(&self) -> Result<Ex> {
        let norm = self.squared_norm()?;
        if vanishes(&norm)? {
            return Err(Error::DivisionByZero);
        }
        self.clifford_bar()?.over(&norm)
    }

    fn squared_norm(&self) -> Result<Ex> {
        let sorted = self.canonicalize_clifford()?.expand_dummy_sum()?;
        let conjugate = sorted.clifford_bar()?.canonicalize_clifford()?;
        let product = Ex::product_apart(vec![sorted, conjugate])?.canonicalize_clifford()?;
        // The product equals its conjugate. Taking their mean cancels the parts that are not scalar,
        // even where dummy indices keep the sorting from doing so.
        let twice = product.try_add(product.clifford_bar()?)?.remove_dirac_one()?;
        let norm = twice.scale(&Number::ratio(1, 2)?)?;
        if norm.has_indices() { norm.simplify_indexed() } else { Ok(norm) }
    }

    /// Returns the scalar of which this is a multiple of `ONE`, whatever the labels.
    ///
    /// Lists, matrices and relations are treated entry by entry.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if [`Ex::canonicalize_clifford`] leaves any other element.
    pub fn remove_dirac_one(&self) -> Result<Ex> {
        self.entrywise(&mut |entry| {
            if entry.clifford_max_label().is_none() {
                return Ok(entry.clone());
            }
            let mut parts = Map::<Ex, SumBuilder>::default();
            for (monomial, coefficient) in entry.canonicalize_clifford()?.terms() {
                tick()?;
                let (mut scalar, mut blade) =
                    (ProductBuilder::from(coefficient.clone()), ProductBuilder::new());
                for (base, exponent) in monomial.factors() {
                    if base.clifford_max_label().is_none() {
                        scalar.push_power(base, exponent)?;
                    } else if Element::as_chiral(base) != Some(Chiral::One) {
                        blade.push_power(base, exponent)?;
                    }
                }
                scalar.add_to(parts.entry(blade.finish()?).or_default())?;
            }
            let scalar = parts.remove(&Ex::ONE).unwrap_or_default().finish();
            for (blade, coefficient) in sorted_entries(parts) {
                if !vanishes(&coefficient.finish())? {
                    let (entry, blade) = (entry.brief(), blade.brief());
                    let message = format!("{entry} is no scalar: it has a part along {blade}");
                    return Err(Error::invalid_argument(message));
                }
            }
            Ok(scalar)
        })
    }

    /// Returns the greatest label of a Dirac matrix or a Clifford unit, if there is one.
    pub fn clifford_max_label(&self) -> Option<u8> {
        self.max_label(|_| true)
    }

    /// As [`Ex::clifford_max_label`], but `ONE` does not count.
    pub fn clifford_max_label_ignoring_one(&self) -> Option<u8> {
        self.max_label(|element| element.kind != Kind::Chiral(Chiral::One))
    }

    fn max_label(&self, counts: fn(&Element) -> bool) -> Option<u8> {
        let mut greatest = None;
        self.search(|part| {
            let element = part.downcast_ref().filter(|element| counts(element));
            greatest = greatest.max(element.map(|element| element.label));
            if part.has_object() { Flow::Descend } else { Flow::Skip }
        });
        greatest
    }
}
