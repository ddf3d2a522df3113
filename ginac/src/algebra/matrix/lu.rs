//! Linear systems by plain elimination, for results that are to be compiled.
//!
//! Nothing is expanded or cancelled. The solution is a graph of `O(n^3)` shared nodes, where its
//! normal form may have exponentially many terms.

use super::{Matrix, Solution};
use crate::compact::{Gather, Set};
use crate::expr::{Ex, Memo, SumBuilder, Symbol, View};
use crate::{Error, Relation, Result, budget};

impl Matrix {
    /// Returns the one `X` with `self * X = rhs`, in the form in which elimination leaves it.
    ///
    /// That form is long to print, but compiles to far shorter code than the normal form of
    /// [`Matrix::solve`].
    ///
    /// The pivots are chosen once, for all values of the symbols: each is on the diagonal unless that
    /// entry is identically zero, and in a column of numbers it is the largest. Where a pivot happens
    /// to vanish the result has a pole, even if the matrix is regular there. That cannot happen for a
    /// matrix that is positive definite, as a mass matrix is, or diagonally dominant.
    ///
    /// # Errors
    ///
    /// - [`Error::Singular`] if the matrix is singular for all values of its symbols.
    /// - [`Error::Undecided`] if a pivot can be proved neither zero nor otherwise.
    /// - [`Error::ShapeMismatch`] if it is not square, or `rhs` has another number of rows.
    /// - [`Error::InvalidArgument`] if an entry does not commute.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, matrix, sym};
    ///
    /// sym!(a, b, c);
    /// let solution = matrix![[a, b], [b, c]].solve_lu(&matrix![[0], [1]])?;
    /// assert_eq!(solution[(1, 0)], expr!(1/(c - b^2/a)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn solve_lu(&self, rhs: &Self) -> Result<Self> {
        let size = self.size_for("a unique solution")?;
        if size != rhs.rows() {
            return Err(self.misfit("make a system of", rhs));
        }
        if let Some(entry) = self.iter().chain(rhs.iter()).find(|entry| !entry.commutes()) {
            return Err(Error::invalid_argument(format!("{} does not commute", entry.brief())));
        }
        let beside = |(left, right): (&[Ex], &[Ex])| [left, right].concat();
        let mut rows: Vec<_> = self.iter_rows().zip(rhs.iter_rows()).map(beside).gather();
        triangulate(&mut rows)?;

        let mut solution = Self::zeros(size, rhs.cols());
        for (i, row) in rows.iter().enumerate().rev() {
            for j in 0..rhs.cols() {
                budget::poll()?;
                let mut rest = SumBuilder::new();
                rest.add(&row[size + j]);
                for k in (i + 1..size).filter(|&k| !row[k].is_zero()) {
                    rest.add_scaled(row[k].times(&solution[(k, j)])?, (-1).into())?;
                }
                solution[(i, j)] = rest.finish().over(&row[i])?;
            }
        }
        Ok(solution)
    }
}

/// Makes the square at the left of `rows` upper triangular. What is below its diagonal is stale.
fn triangulate(rows: &mut [Vec<Ex>]) -> Result<()> {
    let (size, mut rank) = (rows.len(), 0);
    for column in 0..size {
        let Some(chosen) = choose_pivot(&rows[rank..], column)? else { continue };
        rows.swap(rank, rank + chosen);
        let (above, below) = rows.split_at_mut(rank + 1);
        let pivot_row = &above[rank];
        for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
            let multiplier = row[column].over(&pivot_row[column])?;
            for (entry, above) in row.iter_mut().zip(pivot_row).skip(column + 1) {
                budget::poll()?;
                if !above.is_zero() {
                    *entry = std::mem::take(entry).minus(&multiplier.times(above)?)?;
                }
            }
        }
        rank += 1;
    }
    if rank == size { Ok(()) } else { Err(Error::Singular { size, rank }) }
}

fn choose_pivot(rows: &[Vec<Ex>], column: usize) -> Result<Option<usize>> {
    let entries = rows.iter().map(|row| &row[column]).enumerate();
    let entries = entries.filter(|(_, entry)| !entry.is_zero());
    let sizes = entries.clone().map(|(index, entry)| Some((index, entry.as_number()?.log2_abs())));
    if let Some(sizes) = sizes.gather::<Option<Vec<_>>>() {
        let largest = sizes.into_iter().reduce(|best, own| if own.1 > best.1 { own } else { best });
        return Ok(largest.map(|(index, _)| index));
    }
    for (index, entry) in entries {
        if !entry.vanishes()? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// Solves as many linear equations as there are unknowns by [`Matrix::solve_lu`], for a solution that
/// is to be compiled. Unlike [`lsolve`](super::lsolve) it expands and normalises nothing.
///
/// # Errors
///
/// - [`Error::NotLinear`] if an equation, as it is written, is not linear; it names the term.
/// - [`Error::InvalidArgument`] if something is not an equation, or an unknown is named twice.
/// - Those of [`Matrix::solve_lu`].
///
/// # Examples
///
/// ```
/// use ginac::{expr, lsolve_lu, sym};
///
/// sym!(x, y, a);
/// let solution = lsolve_lu([expr!((a + 1)^9*x + y == 1), expr!(y == a)], [x, y])?;
/// assert_eq!(solution[x], expr!((1 - a)/(a + 1)^9));
/// # Ok::<(), ginac::Error>(())
/// ```
pub fn lsolve_lu(
    equations: impl IntoIterator<Item = impl Into<Ex>>,
    unknowns: impl AsRef<[Symbol]>,
) -> Result<Solution> {
    solve_equations(Ex::from_arguments(equations)?, unknowns.as_ref())
}

fn solve_equations(equations: Vec<Ex>, unknowns: &[Symbol]) -> Result<Solution> {
    let mut named = Set::default();
    if let Some(x) = unknowns.iter().find(|&&x| !named.insert(x)) {
        return Err(Error::invalid_argument(format!("the unknown {x} is named twice")));
    }
    let excess = |equation: &Ex| match equation.as_relation() {
        Some((lhs, Relation::Equal, rhs)) => lhs.try_sub(rhs),
        _ => Err(Error::invalid_argument(format!("{} is not an equation", equation.brief()))),
    };
    let excesses = equations.iter().map(excess).gather::<Result<Vec<_>>>()?;
    let mut linearity = Linearity { unknowns: named, memo: Memo::default() };
    excesses.iter().try_for_each(|excess| linearity.holds_unknown(excess).map(drop))?;
    let coefficients = Matrix::jacobian(&excesses, unknowns)?;
    let at_origin = |excess: &Ex| excess.subs_all(unknowns.iter().map(|&x| (x, 0)))?.try_mul(-1);
    let rhs = Matrix::column(excesses.iter().map(at_origin).gather::<Result<Vec<_>>>()?);
    Ok(Solution(unknowns.iter().copied().zip(coefficients.solve_lu(&rhs)?).gather()))
}

/// The check that expressions are linear as they are written.
struct Linearity {
    unknowns: Set<Symbol>,
    memo: Memo<bool>,
}

impl Linearity {
    /// Tells whether `ex` holds an unknown, and fails if it does so other than linearly.
    fn holds_unknown(&mut self, ex: &Ex) -> Result<bool> {
        if let Some(symbol) = ex.as_symbol() {
            return Ok(self.unknowns.contains(&symbol));
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| {
                budget::poll()?;
                let mut holders = Vec::new();
                for (index, child) in ex.children().enumerate() {
                    holders.extend(this.holds_unknown(child)?.then_some(index));
                }
                match (ex.view(), &holders[..]) {
                    (_, []) => Ok(false),
                    (View::Sum(_) | View::Scaled(..), _) => Ok(true),
                    (View::Monomial(factors), &[only]) if factors[only].exponent.is_one() => {
                        Ok(true)
                    }
                    _ => Err(Error::NotLinear { term: ex.brief() }),
                }
            },
        )
    }
}
