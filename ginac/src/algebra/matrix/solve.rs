//! Rank, inverse and linear systems.

use super::elimination::{Echelon, Entry};
use super::entries::{Context, clear_denominators};
use super::modular::{IntegerMatrix, has_full_rank};
use super::{Elimination, Matrix};
use crate::algebra::rational::Fraction;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Error, Result};

/// A system `[A B]` in reduced echelon form.
struct Reduced {
    /// The pivot columns. If `others` were not asked for, only their number counts.
    pivots: Vec<usize>,
    /// For each other column, the coefficients that express it by the pivot columns. `None` if they
    /// were not asked for, or if a column of `B` cannot be so expressed.
    others: Option<Vec<(usize, Vec<Ex>)>>,
}

/// With at most so many entries a row, as in a band, elimination fills in next to nothing.
const BANDED: usize = 3;

/// Reduces `system`, whose first `width` columns are `A`.
fn reduce(system: &Matrix, width: usize, method: Elimination, solves: bool) -> Result<Reduced> {
    let (context, rows) = Context::of(system)?;
    let columns = solves.then_some(system.cols());
    let vanishes = |poly: &Poly| context.vanishes(poly);
    let cleared = || -> Result<Vec<_>> {
        rows.iter().map(|row| Ok(clear_denominators(row, context.variables())?.0)).collect()
    };
    let is_automatic = method == Elimination::Automatic;
    let present = rows.iter().flat_map(|row| &row[..width]).filter(|e| !e.is_zero()).count();
    // Then Gauss leaves most rows alone.
    let is_sparse = 4 * present < rows.len() * width;
    if is_automatic && !(is_sparse && present <= BANDED * rows.len()) {
        if !solves && context.is_independent() && has_full_rank(&cleared()?, width) {
            return Ok(Reduced { pivots: (0..width.min(rows.len())).collect(), others: None });
        }
        if context.is_numeric()
            && rows.len() == width
            && let Some(integers) = IntegerMatrix::of(&cleared()?, &context)
            && let Some(values) = integers.solve()
        {
            let value = |value: &Number| context.rounded(value.into());
            let column = |(j, values): (usize, &[Number])| {
                Ok((j, values.iter().map(value).collect::<Result<_>>()?))
            };
            let others = (width..).zip(values.chunks(width)).map(column).collect::<Result<_>>()?;
            return Ok(Reduced { pivots: (0..width).collect(), others: Some(others) });
        }
    }
    if method == Elimination::Gauss || (is_automatic && is_sparse) {
        return read_off(Echelon::new(rows, width, &vanishes)?, width, columns, &context);
    }
    read_off(Echelon::new(cleared()?, width, &vanishes)?, width, columns, &context)
}

fn read_off<T: Entry>(
    echelon: Echelon<T>,
    width: usize,
    columns: Option<usize>,
    context: &Context,
) -> Result<Reduced> {
    let unsolved = |echelon: Echelon<T>| Ok(Reduced { pivots: echelon.pivots, others: None });
    let Some(columns) = columns else { return unsolved(echelon) };
    for entry in echelon.rows[echelon.pivots.len()..].iter().flat_map(|row| &row[width..]) {
        if !context.vanishes(entry.numer())? {
            return unsolved(echelon);
        }
    }
    let convert = |value: &Fraction| {
        if context.vanishes(value.numer())? { Ok(Ex::ZERO) } else { context.to_ex(value) }
    };
    let mut others = Vec::new();
    for j in (0..columns).filter(|j| echelon.pivots.binary_search(j).is_err()) {
        others.push((j, T::solve_for(&echelon, j)?.iter().map(convert).collect::<Result<_>>()?));
    }
    Ok(Reduced { pivots: echelon.pivots, others: Some(others) })
}

impl Matrix {
    /// Returns the number of independent rows, for generic values of the symbols.
    ///
    /// An entry that is zero in disguise, such as `tan(t)*cos(t) - sin(t)`, counts as zero.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if an entry does not commute.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(Elimination::Automatic)
    }

    /// Returns the rank, found by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::rank`].
    pub fn rank_with(&self, method: Elimination) -> Result<usize> {
        Ok(reduce(self, self.cols(), method, false)?.pivots.len())
    }

    /// Returns the inverse, with its entries in normal form.
    ///
    /// # Errors
    ///
    /// - [`Error::Singular`] if there is none.
    /// - [`Error::ShapeMismatch`] if the matrix is not square.
    /// - [`Error::InvalidArgument`] if an entry does not commute.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, matrix, sym};
    ///
    /// sym!(x);
    /// assert_eq!(matrix![[x, 1], [0, x]].inverse()?, matrix![[1/x, -1/x^2], [0, 1/x]]);
    /// assert!(matches!(matrix![[sqrt(2), 2], [1, sqrt(2)]].inverse(), Err(Error::Singular { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_with(Elimination::Automatic)
    }

    /// Returns the inverse, computed by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::inverse`].
    pub fn inverse_with(&self, method: Elimination) -> Result<Self> {
        self.solve_regular(&Self::identity(self.size_for("the inverse")?), method)
    }

    /// Returns the one `X` with `self * X = rhs`, with its entries in normal form.
    ///
    /// For a system that is not square, or may have no solution or many, see [`Matrix::solve_for`].
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if `rhs` has another number of rows, and as [`Matrix::inverse`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{matrix, sym};
    ///
    /// sym!(a);
    /// assert_eq!(matrix![[a, 1], [0, 2]].solve(&matrix![[3], [2]])?, matrix![[2/a], [1]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn solve(&self, rhs: &Self) -> Result<Self> {
        if self.size_for("a unique solution")? != rhs.rows() {
            return Err(self.misfit("make a system of", rhs));
        }
        self.solve_regular(rhs, Elimination::Automatic)
    }

    /// `self` is square, and `rhs` has as many rows.
    fn solve_regular(&self, rhs: &Self, method: Elimination) -> Result<Self> {
        let size = self.rows();
        let Reduced { pivots, others } = reduce(&self.beside(rhs), size, method, true)?;
        let columns = others.filter(|_| pivots.len() == size);
        let columns = columns.ok_or(Error::Singular { size, rank: pivots.len() })?;
        Ok(Self::from_fn(size, rhs.cols(), |i, j| &columns[j].1[i]))
    }

    /// Solves `self * X = rhs`, or returns `None` if nothing does.
    ///
    /// `unknowns` has the shape of `X`. Where the system leaves an entry free, the solution has that
    /// of `unknowns`, and the others are given in terms of it.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the shapes do not fit, and those of [`Matrix::rank`].
    pub fn solve_for(&self, unknowns: &Self, rhs: &Self) -> Result<Option<Self>> {
        self.solve_for_with(unknowns, rhs, Elimination::Automatic)
    }

    /// Solves `self * X = rhs` by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::solve_for`].
    pub fn solve_for_with(
        &self,
        unknowns: &Self,
        rhs: &Self,
        method: Elimination,
    ) -> Result<Option<Self>> {
        let ((m, n), (p, q), (r, s)) = (self.shape(), unknowns.shape(), rhs.shape());
        if (n, m, q) != (p, r, s) {
            return Err(Error::shapes(format!(
                "a {m}x{n} times a {p}x{q} matrix cannot be {r}x{s}"
            )));
        }
        let Reduced { pivots, others } = reduce(&self.beside(rhs), n, method, true)?;
        let Some(others) = others else { return Ok(None) };
        let (free, constants) = others.split_at(n - pivots.len());
        let mut solution = unknowns.clone();
        for (k, &i) in pivots.iter().enumerate() {
            for (j, (_, constant)) in constants.iter().enumerate() {
                let mut value = constant[k].clone();
                for (parameter, coefficients) in free {
                    value = value.minus(&coefficients[k].times(&unknowns[(*parameter, j)])?)?;
                }
                solution[(i, j)] = value;
            }
        }
        Ok(Some(solution))
    }

    fn beside(&self, right: &Self) -> Self {
        let width = self.cols();
        let entry = |i, j: usize| if j < width { &self[(i, j)] } else { &right[(i, j - width)] };
        Self::from_fn(self.rows(), width + right.cols(), entry)
    }
}
