//! Formulas for people to read.
//!
//! [`arrange`](super::arrange) makes the choices, and the [`Walker`](super::walker::Walker) writes
//! them in LaTeX or in the syntax of ginsh. For Unicode, [`pieces`] cuts a node into what stands side
//! by side, [`draw`] makes a [`block`] of whatever fits the width, and a [`page`] takes the rest
//! apart and fills lines. So only one line is held at a time, however long the text.

mod block;
mod draw;
mod names;
mod notebook;
mod page;
mod pieces;
mod terms;

use std::fmt;

use super::printed::Printed;
use crate::expr::{Ex, Format};
use crate::{AsymptoticSeries, Matrix, Series, Solution};

const USUAL_WIDTH: usize = 80;
const LEAST_WIDTH: usize = 16;
/// It bounds the memory that a line takes.
const GREATEST_WIDTH: usize = 10_000;

/// An expression as people write it, from [`Ex::pretty`]. It is displayed in Unicode, on several
/// lines. A precision, as in `{:.3}`, is the number of decimals of each float.
///
/// Signs and the order of terms are chosen for the reader, and the value is never changed.
/// [`latex`](Pretty::latex) and [`plain`](Pretty::plain) make the same choices.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pretty {
    ex: Ex,
    width: usize,
}

impl Pretty {
    /// Wraps the lines at so many columns instead of 80. The width is kept between 16 and 10,000.
    pub fn width(self, columns: usize) -> Self {
        Self { width: columns.clamp(LEAST_WIDTH, GREATEST_WIDTH), ..self }
    }

    /// Returns the formula in LaTeX, for math mode with the package `amsmath`.
    pub fn latex(&self) -> impl fmt::Display + use<> {
        Linear(self.ex.clone(), Format::Latex)
    }

    /// Returns the formula on one line, in the syntax of ginsh. It parses back as `Display` does.
    pub fn plain(&self) -> impl fmt::Display + use<> {
        Linear(self.ex.clone(), Format::Plain)
    }
}

impl fmt::Display for Pretty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision();
        page::write(&self.ex, self.width, decimals, f)
    }
}

struct Linear(Ex, Format);

impl fmt::Display for Linear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printed { ex: &self.0, format: self.1, rules: &[], is_pretty: true }.fmt(f)
    }
}

impl Ex {
    /// Returns this expression as people write it: in two dimensions, and with the signs where
    /// they would put them.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(p, omega);
    /// let variance = expr!(p*(1 - p));
    /// assert_eq!(variance.to_string(), "-p*(p - 1)");
    /// assert_eq!(variance.pretty().to_string(), "p·(1 - p)");
    /// assert_eq!(variance.pretty().plain().to_string(), "p*(1 - p)");
    /// assert_eq!(variance.pretty().latex().to_string(), r"p \left(1 - p\right)");
    /// assert_eq!(expr!(1/(1 + I*omega)).pretty().to_string(), "   1\n───────\n1 + ⅈ·ω");
    /// ```
    pub fn pretty(&self) -> Pretty {
        Pretty { ex: self.clone(), width: USUAL_WIDTH }
    }

    /// Shows this as mathematics in a notebook of evcxr, which calls it for the value of a cell.
    pub fn evcxr_display(&self) {
        self.pretty().evcxr_display();
    }
}

/// Gives other results the two methods of an expression.
macro_rules! as_expression {
    ($($type:ty: |$own:ident| $ex:expr;)*) => {$(
        impl $type {
            /// Returns this as people write it; see [`Ex::pretty`].
            pub fn pretty(&self) -> Pretty {
                let $own = self;
                $ex.pretty()
            }

            /// Shows this as mathematics in a notebook of evcxr.
            pub fn evcxr_display(&self) {
                self.pretty().evcxr_display();
            }
        }
    )*};
}

as_expression! {
    Matrix: |matrix| Ex::from(matrix);
    Series: |series| Ex::from_object_as_is(series.clone());
    AsymptoticSeries: |series| Ex::from_object_as_is(series.clone());
    Solution: |solution| Ex::from(solution);
}

#[cfg(feature = "solvers")]
as_expression! {
    crate::Solutions<Ex>: |roots| Ex::list(&roots[..]);
    crate::Solutions<Solution>: |solutions| Ex::list(&solutions[..]);
}
