//! Rank, inverse and linear systems.

use rustc_hash::FxHashMap;

use super::determinant::as_short_integers;
use super::elimination::{Echelon, Entry};
use super::entries::{Context, clear_denominators};
use super::{Elimination, Matrix, modular};
use crate::expr::{Ex, Factor, ProductBuilder, Relation, SumBuilder, Symbol};
use crate::number::{Integer, Number};
use crate::poly::Poly;
use crate::rational::Fraction;
use crate::{Error, Result};

/// A system `[A B]` in reduced echelon form.
struct Reduced {
    pivots: Vec<usize>,
    /// For each other column, the coefficients that express it by the pivot columns. `None` if they
    /// were not asked for, or if a column of `B` cannot be so expressed.
    others: Option<Vec<(usize, Vec<Ex>)>>,
}

/// Whether few enough entries are present for Gauss to leave most rows alone.
fn is_sparse(rows: &[Vec<Fraction>], width: usize) -> bool {
    let present = rows.iter().flat_map(|row| &row[..width]).filter(|entry| !entry.is_zero());
    4 * present.count() < rows.len() * width
}

/// Reduces `system`, whose first `width` columns are `A`.
fn reduce(system: &Matrix, width: usize, method: Elimination, solves: bool) -> Result<Reduced> {
    let (context, rows) = Context::of(system)?;
    let columns = solves.then_some(system.cols());
    let is_automatic = method == Elimination::Automatic;
    if method == Elimination::Gauss || (is_automatic && is_sparse(&rows, width)) {
        return read_off(
            Echelon::new(rows, width, &|poly| context.vanishes(poly))?,
            width,
            columns,
            &context,
        );
    }
    let clear = |row: &Vec<Fraction>| Ok(clear_denominators(row, context.variables())?.0);
    let rows: Vec<Vec<Poly>> = rows.iter().map(clear).collect::<Result<_>>()?;
    if is_automatic
        && rows.len() == width
        && let Some((numerators, denominator)) =
            as_short_integers(&rows).and_then(|n| modular::solve(&n))
    {
        let denominator = Number::from(denominator);
        let value =
            |n: &Integer| context.rounded(Number::from(n.clone()).try_div(&denominator)?.into());
        let column = |(j, numerators): (usize, &[Integer])| {
            Ok((j, numerators.iter().map(value).collect::<Result<_>>()?))
        };
        let others = (width..).zip(numerators.chunks(width)).map(column).collect::<Result<_>>()?;
        return Ok(Reduced { pivots: (0..width).collect(), others: Some(others) });
    }
    read_off(Echelon::new(rows, width, &|poly| context.vanishes(poly))?, width, columns, &context)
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
        let size = self.size_for("the inverse")?;
        let Reduced { pivots, others } =
            reduce(&self.beside(&Self::identity(size)), size, method, true)?;
        let columns = others.ok_or(Error::Singular { size, rank: pivots.len() })?;
        Ok(Self::from_fn(size, size, |i, j| &columns[j].1[i]))
    }

    /// Solves `self * X = rhs`, or returns `None` if nothing does.
    ///
    /// `unknowns` has the shape of `X`. Where the system leaves an entry free, the solution has that
    /// of `unknowns`, and the others are given in terms of it.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the shapes do not fit, and those of [`Matrix::rank`].
    pub fn solve(&self, unknowns: &Self, rhs: &Self) -> Result<Option<Self>> {
        self.solve_with(unknowns, rhs, Elimination::Automatic)
    }

    /// Solves `self * X = rhs` by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::solve`].
    pub fn solve_with(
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

/// Solves linear equations, or returns `None` if they contradict one another.
///
/// The solution has a pair for each unknown, ready for [`Ex::subs_all`]. An unknown that the
/// equations leave free is paired with itself.
///
/// # Errors
///
/// - [`Error::NotLinear`] if an equation is not linear in the unknowns; it names the term.
/// - [`Error::InvalidArgument`] if something is not an equation, or an unknown is named twice.
///
/// # Examples
///
/// ```
/// use ginac::{expr, lsolve, sym};
///
/// sym!(x, y, a);
/// let solution = lsolve([expr!(a*x + y == 1), expr!(x == y)], [x, y])?;
/// assert_eq!(solution, Some(vec![(x, expr!(1/(a + 1))), (y, expr!(1/(a + 1)))]));
/// assert_eq!(lsolve([expr!(x + y == 1)], [x, y])?, Some(vec![(x, 1 - y), (y, expr!(y))]));
/// assert!(lsolve([expr!(x*y == 1)], [x, y]).is_err());
/// # Ok::<(), ginac::Error>(())
/// ```
pub fn lsolve(
    equations: impl IntoIterator<Item = impl Into<Ex>>,
    unknowns: impl AsRef<[Symbol]>,
) -> Result<Option<Vec<(Symbol, Ex)>>> {
    lsolve_with(equations, unknowns, Elimination::Automatic)
}

/// Solves linear equations by `method`; see [`lsolve`].
///
/// # Errors
///
/// As [`lsolve`].
pub fn lsolve_with(
    equations: impl IntoIterator<Item = impl Into<Ex>>,
    unknowns: impl AsRef<[Symbol]>,
    method: Elimination,
) -> Result<Option<Vec<(Symbol, Ex)>>> {
    let unknowns = unknowns.as_ref();
    let mut columns = FxHashMap::default();
    if let Some((x, _)) = unknowns.iter().zip(0..).find(|&(&x, j)| columns.insert(x, j).is_some()) {
        return Err(Error::invalid_argument(format!("the unknown {x} is named twice")));
    }
    let (mut coefficients, mut constants) = (Vec::new(), Vec::new());
    for equation in equations {
        let mut row = linear_form(&equation.into(), &columns)?;
        constants.push(row.pop().unwrap_or_default().scale(&Number::MINUS_ONE)?);
        coefficients.extend(row);
    }
    let (height, width) = (constants.len(), unknowns.len());
    let (vector, rhs) = (Matrix::new(width, 1, unknowns)?, Matrix::new(height, 1, constants)?);
    let solution = Matrix::new(height, width, coefficients)?.solve_with(&vector, &rhs, method)?;
    Ok(solution.map(|solution| unknowns.iter().copied().zip(solution.entries).collect()))
}

/// The coefficients of the unknowns in the left side minus the right, and last the constant.
fn linear_form(equation: &Ex, columns: &FxHashMap<Symbol, usize>) -> Result<Vec<Ex>> {
    let Some((lhs, Relation::Equal, rhs)) = equation.as_relation() else {
        return Err(Error::invalid_argument(format!("{} is not an equation", equation.brief())));
    };
    let mut row: Vec<_> = (0..=columns.len()).map(|_| SumBuilder::new()).collect();
    for (monomial, coefficient) in lhs.try_sub(rhs)?.expand()?.terms() {
        let mut rest = ProductBuilder::from(coefficient.clone());
        let mut column = None;
        for (base, exponent) in monomial.factors() {
            match base.as_symbol().and_then(|x| columns.get(&x)) {
                Some(&j) if exponent.is_one() && column.is_none() => column = Some(j),
                _ if base.symbols().iter().any(|x| columns.contains_key(x)) => {
                    return Err(Error::NotLinear { term: monomial.brief() });
                }
                _ => rest.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?,
            }
        }
        rest.add_to(&mut row[column.unwrap_or(columns.len())])?;
    }
    Ok(row.into_iter().map(SumBuilder::finish).collect())
}
