//! The algorithms of `Ex` that users want of a whole matrix. Each works on all entries together,
//! so that what they share is done once.

use std::fmt::{self, Display};

use super::Matrix;
use crate::Result;
use crate::algebra::pattern::IntoRule;
use crate::expr::{Ex, Function, Symbol};

impl Matrix {
    /// Applies [`Ex::subs`] to each entry.
    ///
    /// # Errors
    ///
    /// As [`Ex::subs`].
    pub fn subs(&self, from: impl Into<Ex>, to: impl Into<Ex>) -> Result<Self> {
        self.subs_all([(Ex::from_argument(from)?, Ex::from_argument(to)?)])
    }

    /// Applies [`Ex::subs_all`] to each entry.
    ///
    /// # Errors
    ///
    /// As [`Ex::subs_all`].
    pub fn subs_all(&self, rules: impl IntoIterator<Item = impl IntoRule>) -> Result<Self> {
        Self::new(self.rows(), self.cols(), Ex::subs_in_each(self.entries(), rules)?)
    }

    /// Returns the matrix of the derivatives by `x`.
    ///
    /// # Errors
    ///
    /// As [`Ex::diff`].
    pub fn diff(&self, x: Symbol) -> Result<Self> {
        Self::new(self.rows(), self.cols(), Ex::list(self).diff(x)?.entries())
    }

    /// Applies [`Ex::diff_by`] to each entry.
    ///
    /// # Errors
    ///
    /// As [`Ex::diff_by`].
    pub fn diff_by(&self, variable: impl Into<Ex>) -> Result<Self> {
        Self::new(self.rows(), self.cols(), Ex::list(self).diff_by(variable)?.entries())
    }

    /// Applies [`Ex::subs_function`] to each entry.
    ///
    /// # Errors
    ///
    /// As [`Ex::subs_function`].
    pub fn subs_function(
        &self,
        function: Function,
        parameters: impl AsRef<[Symbol]>,
        body: impl Into<Ex>,
    ) -> Result<Self> {
        let images = Ex::list(self).subs_function(function, parameters, body)?;
        Self::new(self.rows(), self.cols(), images.entries())
    }

    /// Returns a value that prints the matrix as LaTeX.
    pub fn latex(&self) -> impl Display {
        Latex(self)
    }
}

struct Latex<'a>(&'a Matrix);

impl Display for Latex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ex::from(self.0).latex().fmt(f)
    }
}
