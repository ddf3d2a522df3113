//! Deciding relations.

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
    fn of(difference: &Ex) -> Result<Self> {
        // A value that `evalf` tells from zero is certain; one that it does not may be tiny.
        let value = match difference.as_number() {
            None if difference.symbol_bits() == 0 => difference.evalf().ok(),
            _ => None,
        };
        let known = value.as_ref().filter(|value| value.as_number().is_some() && !value.is_zero());
        let known = known.unwrap_or(difference);
        Ok(Self {
            negative: !known.info(Info::Nonnegative),
            zero: !known.is_nonzero(),
            positive: !known.scale(&Number::MINUS_ONE)?.info(Info::Nonnegative),
            complex: !known.info(Info::Real),
        })
    }
}

impl Ex {
    /// Decides a relation, or returns `None` if the difference of its sides does not tell.
    ///
    /// The difference is judged by its form, and numerically if it has no symbol. Nothing is
    /// expanded or simplified for you.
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
    /// assert_eq!(expr!(x > 0).truth()?, None);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn truth(&self) -> Result<Option<bool>> {
        // Conditions that are joined stay so only while they are undecided.
        if crate::functions::branching::is_connective(self) {
            return Ok(None);
        }
        let (lhs, relation, rhs) = self.expect_relation()?;
        let difference = lhs.try_sub(rhs)?;
        let Signs { negative, zero, positive, complex } = Signs::of(&difference)?;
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
    /// As [`Ex::truth`].
    pub fn holds(&self) -> Result<bool> {
        Ok(self.truth()?.unwrap_or_else(|| self.info(Info::RelationNotEqual)))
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
