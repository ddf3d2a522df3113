//! One replacement.

use std::fmt;
use std::sync::Arc;

use super::Bindings;
use crate::budget;
use crate::expr::checked;
use crate::expr::{Ex, Memo, Relation};
use crate::{Error, Result};

type Callback<T> = Arc<dyn Fn(&Bindings) -> T + Send + Sync>;

/// One replacement for [`Ex::subs_all`].
///
/// A pair `(from, to)` converts into it, and [`rules!`](crate::rules) writes several
/// with named wildcards.
///
/// # Examples
///
/// ```
/// use ginac::{Info, Rule, expr, sym};
///
/// sym!(x);
/// let even = Rule::new(expr!(x^$0), 1).when(|found| found[0].info(Info::Even));
/// assert_eq!(expr!(x^3 + x^4).subs_all([even])?, expr!(x^3 + 1));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone)]
pub struct Rule {
    pub(super) from: Ex,
    to: Replacement,
    guard: Option<Callback<bool>>,
}

#[derive(Clone)]
enum Replacement {
    Template(Ex),
    Computed(Callback<Result<Ex>>),
}

impl Rule {
    /// Replaces what matches `from` by `to`, with the values of the wildcards filled in.
    pub fn new(from: impl Into<Ex>, to: impl Into<Ex>) -> Self {
        Self { from: from.into(), to: Replacement::Template(to.into()), guard: None }
    }

    /// Replaces what matches `from` by what `to` makes of the values of the wildcards.
    pub fn computed(
        from: impl Into<Ex>,
        to: impl Fn(&Bindings) -> Result<Ex> + Send + Sync + 'static,
    ) -> Self {
        Self { from: from.into(), to: Replacement::Computed(Arc::new(to)), guard: None }
    }

    /// Restricts the rule to the matches that `guard` accepts, and any earlier guard too.
    #[must_use]
    pub fn when(self, guard: impl Fn(&Bindings) -> bool + Send + Sync + 'static) -> Self {
        let earlier = self.guard;
        let both = move |found: &Bindings| {
            earlier.as_ref().is_none_or(|earlier| earlier(found)) && guard(found)
        };
        Self { guard: Some(Arc::new(both)), ..self }
    }

    pub(super) fn is_guarded(&self) -> bool {
        self.guard.is_some()
    }

    pub(super) fn accepts(&self, bindings: &Bindings) -> bool {
        self.guard.as_ref().is_none_or(|guard| {
            let _shield = budget::shield();
            guard(bindings)
        })
    }

    /// The right side, unless it is computed.
    pub(super) fn template(&self) -> Option<&Ex> {
        match &self.to {
            Replacement::Template(to) => Some(to),
            Replacement::Computed(_) => None,
        }
    }

    /// `renames` tells whether dummy indices are to be kept apart.
    #[inline]
    pub(super) fn replacement(&self, bindings: &Bindings, renames: bool) -> Result<Ex> {
        match &self.to {
            Replacement::Template(to) if bindings.is_empty() => Ok(to.clone()),
            Replacement::Template(to) if renames => bindings.substitute(to),
            Replacement::Template(to) => bindings.fill(to, &mut Memo::default()),
            Replacement::Computed(to) => {
                let _shield = budget::shield();
                to(bindings)
            }
        }
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{} => ", self.from, if self.is_guarded() { " if .." } else { "" })?;
        match &self.to {
            Replacement::Template(to) => write!(f, "{to:?}"),
            Replacement::Computed(_) => f.write_str(".."),
        }
    }
}

impl<A: Into<Ex>, B: Into<Ex>> From<(A, B)> for Rule {
    fn from((from, to): (A, B)) -> Self {
        Self::new(from, to)
    }
}

impl<A: Into<Ex> + Clone, B: Into<Ex> + Clone> From<&(A, B)> for Rule {
    fn from(pair: &(A, B)) -> Self {
        pair.clone().into()
    }
}

impl From<&Rule> for Rule {
    fn from(rule: &Rule) -> Self {
        rule.clone()
    }
}

/// What [`Ex::subs_all`] takes as a rule: a [`Rule`], a pair `(from, to)`, an equation, or a
/// reference to one of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rule of substitution",
    note = "write a pair `(from, to)`, an equation `expr!(from == to)`, or `rules![from => to]`"
)]
pub trait IntoRule {
    /// Returns the rule.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for an expression that is not an equation.
    fn into_rule(self) -> Result<Rule>;
}

impl<T: Into<Rule>> IntoRule for T {
    fn into_rule(self) -> Result<Rule> {
        checked(|| self.into())
    }
}

impl IntoRule for &Ex {
    fn into_rule(self) -> Result<Rule> {
        if let Some((from, Relation::Equal, to)) = self.as_relation() {
            return Ok(Rule::new(from, to));
        }
        let found = self.brief();
        Err(Error::invalid_argument(format!("a substitution needs an equation, not {found}")))
    }
}

impl IntoRule for Ex {
    fn into_rule(self) -> Result<Rule> {
        (&self).into_rule()
    }
}
