//! A matrix as part of an expression.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::Matrix;
use crate::Result;
use crate::expr::{
    Algebra, Algebraic, Ex, Format, NodeReader, NodeWriter, Output, ReturnType, Symbol,
};

impl Matrix {
    /// The algebra of matrices, for a function or a class that is not to commute with them.
    pub const ALGEBRA: Algebra = Algebra::new(Self::NAME).like_matrices();

    fn entrywise(&self, function: impl FnMut(&Ex) -> Result<Ex>) -> Result<Option<Ex>> {
        Ok(Some(self.map(function)?.into()))
    }
}

impl Algebraic for Matrix {
    const NAME: &'static str = "matrix";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        self.entries.iter()
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        self.entries.iter_mut()
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        let latex_opening = format!(r"\left(\begin{{array}}{{{}}}", "c".repeat(self.cols()));
        let [opening, between_entries, between_rows, closing] = match out.format() {
            Format::Latex => [&latex_opening, " & ", r" \\ ", r"\end{array}\right)"],
            _ => ["[[", ", ", "], [", "]]"],
        };
        out.text(opening)?;
        for (i, row) in self.iter_rows().enumerate() {
            out.text(if i > 0 { between_rows } else { "" })?;
            for (j, entry) in row.iter().enumerate() {
                out.text(if j > 0 { between_entries } else { "" })?;
                out.expression(entry)?;
            }
        }
        out.text(closing)
    }

    fn return_type(&self) -> ReturnType {
        ReturnType::Noncommutative(Self::ALGEBRA)
    }

    fn derivative(&self, x: Symbol) -> Result<Option<Ex>> {
        self.entrywise(|entry| entry.diff(x))
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        self.entrywise(Ex::conjugate)
    }

    fn real_part(&self) -> Result<Option<Ex>> {
        self.entrywise(Ex::real_part)
    }

    fn imag_part(&self) -> Result<Option<Ex>> {
        self.entrywise(Ex::imag_part)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        node.count("row", self.rows())?;
        node.count("col", self.cols())?;
        node.expressions("m", &self.entries)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        let (rows, cols) = (node.unsigned("row")?, node.unsigned("col")?);
        // A matrix without entries can claim any number of rows, or of columns.
        node.reserve(rows.max(cols).into())?;
        let matrix = Self::new(rows as usize, cols as usize, node.expressions("m")?);
        matrix.map(Ex::from).map_err(|error| node.malformed(format_args!("is faulty: {error}")))
    }
}

crate::register_class!(Matrix);

impl From<&Matrix> for Ex {
    fn from(matrix: &Matrix) -> Self {
        matrix.clone().into()
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from(self), f)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&Ex::from(self), f)
    }
}

impl Ex {
    /// Returns the matrix that this is, if it is one.
    pub fn as_matrix(&self) -> Option<&Matrix> {
        self.downcast_ref()
    }

    /// Tells whether this is zero, or a matrix of zeros.
    pub fn is_zero_matrix(&self) -> bool {
        self.is_zero() || self.as_matrix().is_some_and(Matrix::is_zero)
    }
}
