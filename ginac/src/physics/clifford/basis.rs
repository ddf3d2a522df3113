//! The sixteen matrices that span the Dirac algebra in four dimensions.
//!
//! They are orthogonal under the trace, which gives the coefficients:
//!
//! ```text
//! 4*X = tr(X) + gamma5*tr(gamma5*X) + gamma.mu*tr(gamma~mu*X)
//!       - gamma5*gamma.mu*tr(gamma5*gamma~mu*X) + gamma.mu*gamma.nu*tr([gamma~nu, gamma~mu]*X)/4
//! ```

use super::Dirac;
use super::element::algebra;
use super::generator::Generator;
use crate::expr::{Ex, Flow, SumBuilder};
use crate::physics::line::{involves, new_dummy};
use crate::tensor::Index;
use crate::{Error, Result, try_expr};

impl Dirac {
    /// Writes the matrices of this line in `ONE`, `gamma5`, one gamma matrix, `gamma5` times one,
    /// and antisymmetric products of two. It holds only in four dimensions.
    ///
    /// The coefficients go through [`Ex::simplify_schouten`], so a combination of matrices of this
    /// line that vanishes in four dimensions becomes zero. That includes Chisholm's identity for three
    /// gamma matrices. Lists, matrices and relations are treated entry by entry.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the dimension, or that of a matrix of the line, is not 4, and
    /// those of [`Dirac::trace`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::physics::Dirac;
    /// use ginac::prelude::*;
    ///
    /// varidx!(mu, nu, rho: 4);
    /// let gamma = Dirac::new(4);
    /// let three = gamma.decompose(expr!(gamma[mu]*gamma[nu]*gamma[rho]))?;
    /// assert_eq!(three.nops(), 4);
    /// assert!(three.has(gamma.gamma5()));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    #[rustfmt::skip::macros(try_expr)]
    pub fn decompose(&self, ex: impl Into<Ex>) -> Result<Ex> {
        let (ex, four) = (Ex::from_argument(ex)?, Ex::from(4));
        let has_other_dimension = ex.search(|part| match Generator::of(part) {
            Some(own) if involves(part, algebra(self.label())) && !own.is_dirac_in(&four) => {
                Flow::Stop
            }
            _ if part.has_object() => Flow::Descend,
            _ => Flow::Skip,
        });
        if *self.dimension() != four || has_other_dimension {
            let message = "only Dirac matrices of four dimensions can be written in the sixteen";
            return Err(Error::invalid_argument(message));
        }
        let gamma = self.with_trace_of_one(1);
        let (one, five, space) = (gamma.one(), gamma.gamma5(), Index::contravariant(0, 4)?);
        let [mu, nu] = [1, 2].map(|number| new_dummy(&space, "basis", number));
        let pairs = [
            (one.clone(), one),
            (five.clone(), five.clone()),
            (try_expr!(gamma[-mu])?, try_expr!(gamma[mu])?),
            (try_expr!(-five * gamma[-mu])?, try_expr!(five * gamma[mu])?),
            (
                try_expr!(gamma[-mu] * gamma[-nu] / 4)?,
                try_expr!(gamma[nu] * gamma[mu] - gamma[mu] * gamma[nu])?,
            ),
        ];
        ex.entrywise(&mut |entry| {
            let mut sum = SumBuilder::new();
            for (matrix, dual) in &pairs {
                let coefficient = gamma.trace(dual.times(entry)?)?.simplify_schouten()?;
                sum.add(&matrix.times(&coefficient)?);
            }
            sum.finish().simplify_indexed()
        })
    }
}
