//! Linear equations in named unknowns.

use std::ops::Index;
use std::{fmt, slice, vec};

use super::solve::general_solution;
use super::{Elimination, Matrix};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, Factor, ProductBuilder, Relation, SumBuilder, Symbol};
use crate::kernel::linear::{Row, System};
use crate::sort::sort_by_key;
use crate::{Error, Result, budget};

/// The values that [`lsolve`] has found, in the order of the unknowns.
///
/// An unknown that the equations leave free has itself as its value, and the others are given in
/// terms of it. A solution is a set of rules for [`Ex::subs_all`], and prints as `{x == 1, y == 2}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Solution(pub(crate) Vec<(Symbol, Ex)>);

impl Solution {
    #[cfg(feature = "solvers")]
    pub(crate) fn new(values: Vec<(Symbol, Ex)>) -> Self {
        Self(values)
    }

    /// Returns the value of `unknown`, if it is one of the unknowns.
    pub fn get(&self, unknown: Symbol) -> Option<&Ex> {
        self.iter().find(|(own, _)| *own == unknown).map(|(_, value)| value)
    }

    /// Iterates over the unknowns with their values.
    pub fn iter(&self) -> slice::Iter<'_, (Symbol, Ex)> {
        self.0.iter()
    }

    /// Returns the number of unknowns.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Tells whether there were no unknowns.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Index<Symbol> for Solution {
    type Output = Ex;

    /// # Panics
    ///
    /// If `unknown` is not one of the unknowns; [`Solution::get`] returns `None` instead.
    #[track_caller]
    fn index(&self, unknown: Symbol) -> &Ex {
        match self.get(unknown) {
            Some(value) => value,
            None => panic!("{unknown} is not among the unknowns"),
        }
    }
}

impl IntoIterator for Solution {
    type Item = (Symbol, Ex);
    type IntoIter = vec::IntoIter<(Symbol, Ex)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Solution {
    type Item = &'a (Symbol, Ex);
    type IntoIter = slice::Iter<'a, (Symbol, Ex)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl From<&Solution> for Ex {
    /// Makes the list of equations.
    fn from(solution: &Solution) -> Self {
        Ex::list(solution.iter().map(|(x, value)| Ex::relation(x, Relation::Equal, value)))
    }
}

impl From<Solution> for Ex {
    /// Makes the list of equations.
    fn from(solution: Solution) -> Self {
        Self::from(&solution)
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from(self), f)
    }
}

/// Solves linear equations, or returns `None` if they contradict one another.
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
/// let solution = lsolve([expr!(a*x + y == 1), expr!(x == y)], [x, y])?.expect("they agree");
/// assert_eq!(solution[x], expr!(1/(a + 1)));
/// assert_eq!(expr!(x/y).subs_all(&solution)?, expr!(1));
/// assert_eq!(lsolve([expr!(x == 1), expr!(x == 2)], [x])?, None);
/// assert!(lsolve([expr!(x*y == 1)], [x, y]).is_err());
/// # Ok::<(), ginac::Error>(())
/// ```
pub fn lsolve(
    equations: impl IntoIterator<Item = impl Into<Ex>>,
    unknowns: impl AsRef<[Symbol]>,
) -> Result<Option<Solution>> {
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
) -> Result<Option<Solution>> {
    let unknowns = unknowns.as_ref();
    let mut columns = Map::default();
    if let Some((x, _)) = unknowns.iter().zip(0..).find(|&(&x, j)| columns.insert(x, j).is_some()) {
        return Err(Error::invalid_argument(format!("the unknown {x} is named twice")));
    }
    let rows =
        equations.into_iter().map(|equation| linear_form(&Ex::from_argument(equation)?, &columns));
    let system = System { rows: rows.gather::<Result<_>>()?, width: unknowns.len() };
    let solution = general_solution(system, &Matrix::column(unknowns), method)?;
    Ok(solution.map(|values| Solution(unknowns.iter().copied().zip(values).gather())))
}

/// The coefficients of the unknowns in the left side minus the right, and last the constant of
/// the right side minus the left.
fn linear_form(equation: &Ex, columns: &Map<Symbol, usize>) -> Result<Row<Ex>> {
    let Some((lhs, Relation::Equal, rhs)) = equation.as_relation() else {
        return Err(Error::invalid_argument(format!("{} is not an equation", equation.brief())));
    };
    let mut terms = Vec::new();
    for (monomial, coefficient) in lhs.try_sub(rhs)?.expand()?.terms() {
        budget::poll()?;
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
        if column.is_none() {
            rest.push_number(&(-1).into())?;
        }
        terms.push((column.unwrap_or(columns.len()), rest.finish()?));
    }
    sort_by_key(&mut terms, |term| term.0);
    let total = |like: &[(usize, Ex)]| {
        let mut sum = SumBuilder::new();
        like.iter().for_each(|term| sum.add(&term.1));
        (like[0].0, sum.finish())
    };
    Ok(terms.chunk_by(|a, b| a.0 == b.0).map(total).gather())
}
