//! Deciding relations, and comparing values.

use std::cmp::Ordering;

use super::zero::Part;
use crate::expr::{Ex, Info, Relation};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// Which signs a difference may still have.
struct Signs {
    negative: bool,
    zero: bool,
    positive: bool,
    complex: bool,
}

impl Signs {
    /// Fails with [`Error::Undecided`] for a constant that may be zero, or real, without a proof.
    fn of(difference: &Ex, relation: Relation) -> Result<Self> {
        let is_equation = matches!(relation, Relation::Equal | Relation::NotEqual);
        let known = &representative(difference, is_equation)?.unwrap_or_else(|| difference.clone());
        Ok(Self {
            negative: !known.info(Info::Nonnegative),
            zero: !known.is_nonzero(),
            positive: !known.scale(&Number::MINUS_ONE)?.info(Info::Nonnegative),
            complex: !known.info(Info::Real),
        })
    }
}

/// A number that stands in the same relations to zero as `difference`, if that has a numerical value.
fn representative(difference: &Ex, is_equation: bool) -> Result<Option<Ex>> {
    if difference.as_number().is_some() || difference.symbol_bits() != 0 {
        return Ok(None);
    }
    if is_equation {
        let verdict = || difference.vanishes().map(|is_zero| u8::from(!is_zero).into());
        return difference.has_numerical_value()?.then(verdict).transpose();
    }
    Ok(match difference.sign_of_part(Part::Imaginary)? {
        Some(0) => difference.sign_of_part(Part::Real)?.map(Ex::from),
        sign => sign.map(|_| Ex::i()),
    })
}

impl Ex {
    /// Decides a relation, or returns `None` if the difference of its sides does not tell.
    ///
    /// A difference with symbols is judged by its form: nothing is expanded or simplified for you.
    /// One without is judged by its value, and an answer is proved: `sqrt(8) == 2*sqrt(2)` holds.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if this is no relation, or an inequality of non-real numbers.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, r: real);
    /// assert_eq!(expr!(r^2 + 1 > 0).truth()?, Some(true));
    /// assert_eq!(expr!(Pi < 3).truth()?, Some(false));
    /// assert_eq!(expr!(sqrt(3 + sqrt(8)) == 1 + sqrt(2)).truth()?, Some(true));
    /// assert_eq!(expr!(x > 0).truth()?, None);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn truth(&self) -> Result<Option<bool>> {
        match self.decide() {
            Err(Error::Undecided { .. }) => Ok(None),
            truth => truth,
        }
    }

    fn decide(&self) -> Result<Option<bool>> {
        // Conditions that are joined stay so only while they are undecided.
        if crate::functions::branching::is_connective(self) {
            return Ok(None);
        }
        let (lhs, relation, rhs) = self.expect_relation()?;
        let difference = lhs.try_sub(rhs)?;
        let Signs { negative, zero, positive, complex } = Signs::of(&difference, relation)?;
        let nonzero = negative || positive || complex;
        let (may_hold, may_fail) = match relation {
            Relation::Equal => (zero, nonzero),
            Relation::NotEqual => (nonzero, zero),
            _ if complex && difference.as_number().is_some() => {
                let message = format!("complex numbers have no order: {}", self.brief());
                return Err(Error::invalid_argument(message));
            }
            _ if complex => (true, true),
            Relation::Less => (negative, zero || positive),
            Relation::LessOrEqual => (negative || zero, positive),
            Relation::Greater => (positive, zero || negative),
            Relation::GreaterOrEqual => (positive || zero, negative),
        };
        Ok((may_hold != may_fail).then_some(may_hold))
    }

    /// Decides a relation as GiNaC does: where [`Ex::truth`] does not know, `!=` holds and every
    /// other relation does not.
    ///
    /// # Errors
    ///
    /// As [`Ex::truth`], and [`Error::Undecided`] if the sides are constants that agree numerically
    /// but are not proved equal.
    pub fn holds(&self) -> Result<bool> {
        Ok(self.decide()?.unwrap_or_else(|| self.info(Info::RelationNotEqual)))
    }

    /// Compares by value, which `<` and [`Ord`] do not: they give the order in which terms are sorted.
    ///
    /// The answer is the sign of `self - other`, proved as in [`Ex::truth`]. With symbols, it holds
    /// for all values in their domains.
    ///
    /// # Errors
    ///
    /// - [`Error::UnknownSign`] if the form of the difference does not show its sign.
    /// - [`Error::Undecided`] for constants that agree numerically but are not proved equal.
    /// - [`Error::InvalidArgument`] if the difference is a constant that is not real.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x: real);
    /// assert!(expr!(Pi).cmp_value(3)?.is_gt());
    /// assert!(expr!(sqrt(8)).cmp_value(expr!(2*sqrt(2)))?.is_eq());
    /// assert!(expr!(-x^2).cmp_value(1)?.is_lt());
    /// assert!(matches!(expr!(x).cmp_value(1), Err(Error::UnknownSign { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cmp_value(&self, other: impl Into<Ex>) -> Result<Ordering> {
        self.try_sub(other)?.proved_sign()
    }

    fn proved_sign(&self) -> Result<Ordering> {
        let Signs { negative, zero, positive, complex } = Signs::of(self, Relation::Less)?;
        match (complex, negative, zero, positive) {
            (false, true, false, false) => Ok(Ordering::Less),
            (false, false, true, false) => Ok(Ordering::Equal),
            (false, false, false, true) => Ok(Ordering::Greater),
            (true, ..) if self.symbol_bits() == 0 && self.has_numerical_value()? => {
                let message = format!("the difference {} is not real", self.brief());
                Err(Error::invalid_argument(format!("complex numbers have no order: {message}")))
            }
            _ => Err(Error::UnknownSign { term: self.brief() }),
        }
    }

    /// Returns the same relation with everything on the left side and zero on the right.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if this is no relation.
    pub fn canonical_relation(&self) -> Result<Ex> {
        let (lhs, relation, rhs) = self.expect_relation()?;
        Ok(Ex::relation(lhs.try_sub(rhs)?, relation, 0))
    }

    fn expect_relation(&self) -> Result<(&Ex, Relation, &Ex)> {
        let complaint = || Error::invalid_argument(format!("{} is not a relation", self.brief()));
        self.as_relation().ok_or_else(complaint)
    }
}
