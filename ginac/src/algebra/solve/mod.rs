//! Solving equations, and what rests on the roots of polynomials.
//!
//! `equation` and `system` find candidates, by steps that may add a false solution but lose none,
//! and `check` keeps the true ones. Both come down to `polynomial`, which names roots by radicals or
//! `root_of`, and a system first to `zeros`.

mod cells;
mod check;
mod conditions;
mod equation;
mod extension;
mod groebner;
mod inversion;
mod numerical;
mod pieces;
mod polynomial;
mod root_of;
mod shapes;
mod solutions;
mod system;
mod transcendental;
mod zeros;

use check::Equations;
use equation::Search;
pub use groebner::groebner_basis;
pub(crate) use numerical::is_zero;
use numerical::{in_order, rows_in_order, value_of};
pub(crate) use root_of::AlgebraicNumber;
pub use root_of::RootOf;
pub use solutions::Solutions;
use system::SystemSearch;

use super::matrix::{Solution, lsolve};
use super::simplify::Ring;
use crate::algebra::floats::Floats;
use crate::compact::{Gather, Set};
use crate::expr::{Ex, Relation, Symbol};
use crate::kernel::number::{Number, check_digits};
use crate::{Error, Result, budget};

/// The error for an `f == 0` that no method solves.
fn unsolved(f: &Ex) -> Error {
    Error::NoClosedForm { problem: format!("the solutions of {} == 0", f.brief()).into() }
}

fn check_unknowns(unknowns: &[Symbol]) -> Result<()> {
    match (0..unknowns.len()).find(|&i| unknowns[..i].contains(&unknowns[i])) {
        Some(i) => {
            Err(Error::invalid_argument(format!("the unknown {} is named twice", unknowns[i])))
        }
        None => Ok(()),
    }
}

/// Gives equal values one form: that of the first.
fn unified(mut values: Vec<Ex>) -> Result<Vec<Ex>> {
    // Two numbers that name themselves are equal only if they look it, and others only if near.
    let is_named =
        |ex: &Ex| ex.as_number().is_some() || ex.downcast_ref::<AlgebraicNumber>().is_some();
    if values.len() < 2 || values.iter().all(is_named) {
        return Ok(values);
    }
    let near = values.iter().map(|value| Ok(value_of(value)?.map(|value| value.to_complex_f64())));
    let near = near.gather::<Result<Vec<_>>>()?;
    for i in 0..values.len() {
        budget::poll()?;
        for j in 0..i {
            let are_apart =
                near[i].zip(near[j]).is_some_and(|(a, b)| (a - b).norm() > 1e-9 * a.norm());
            if !are_apart && is_zero(&values[i].try_sub(&values[j])?)? {
                values[i] = values[j].clone();
                break;
            }
        }
    }
    Ok(values)
}

fn distinct(values: Vec<Ex>) -> Result<Vec<Ex>> {
    let mut seen = Set::default();
    Ok(unified(values)?.into_iter().filter(|value| seen.insert(value.clone())).gather())
}

/// An empty list of principal values says nothing about the others.
fn finish<T>(members: Vec<T>, is_cut: bool, equations: &Equations) -> Result<Solutions<T>> {
    match &equations.differences[..] {
        [f] if is_cut && members.is_empty() => Err(unsolved(f)),
        all if is_cut && members.is_empty() => Err(unsolved(&Ex::list(all))),
        _ => Ok(Solutions { members, is_complete: !is_cut }),
    }
}

impl Ex {
    /// Returns the distinct solutions for `x`, within its domain, of an equation or of `self == 0`.
    ///
    /// It solves polynomial, rational and radical equations, and those that `exp`, `log`, powers,
    /// `abs`, `max`, trigonometric functions or `LambertW` can be undone in. A periodic set is cut to its
    /// principal values, and [`Solutions::is_complete`] says so.
    ///
    /// Other symbols are generic parameters: `a*x == b` has the solution `b/a`. A value that is a
    /// solution for only a range of them is listed, as `a^2` is for `sqrt(x) == a`. Floats count as the
    /// decimals that they print as, and the solutions are then floats.
    ///
    /// # Errors
    ///
    /// - [`Error::NoClosedForm`] if no method applies, or if it is not known whether a candidate is a
    ///   solution for any range of the parameters. [`Ex::fsolve`] may find a root numerically.
    /// - [`Error::InfinitelyManySolutions`] if the equation holds on a whole region.
    /// - [`Error::InvalidArgument`] for an inequality, a list or a matrix.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// sym!(x, r: real);
    /// assert_eq!(expr!(sqrt(x + 11) == x - 1).solve(x)?, [expr!(5)]);
    /// assert_eq!(expr!(r*exp(r) == 3).solve(r)?, [expr!(LambertW(3))]);
    /// assert_eq!(expr!(r^5 - r - 1).solve(r)?[0].to_string(), "RootOf(t^5 - t - 1, t, 0)");
    /// assert!(!expr!(exp(x) == 2).solve(x)?.is_complete());
    /// assert!(expr!(cos(r) == r).solve(r).is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn solve(&self, x: Symbol) -> Result<Solutions<Ex>> {
        let (mut floats, mut search) = (Floats::default(), Search::new(x));
        let equations = Equations::new(&[floats.exact(self)?], &[x])?;
        match search.zeros(&equations.differences[0]) {
            // Squaring can make an identity of an equation that holds nowhere.
            Err(Error::InfinitelyManySolutions)
                if search.may_be_spurious && !equations.fill_a_region()? =>
            {
                return Err(unsolved(&equations.differences[0]));
            }
            outcome => outcome?,
        }
        let mut roots = Vec::new();
        for candidate in search.found {
            if equations.admit(&[(x, candidate.clone())], !search.may_be_spurious, search.is_cut)? {
                roots.push(if search.may_be_spurious { candidate.simplify()? } else { candidate });
            }
        }
        let roots = in_order(distinct(roots)?)?
            .iter()
            .map(|root| floats.rounded(root))
            .gather::<Result<_>>()?;
        finish(roots, search.is_cut, &equations)
    }

    /// Returns all complex roots of a polynomial in `x`, whatever the domain of `x`, in the order of
    /// [`Solutions`]. A repeated root stands as often as it counts.
    ///
    /// # Errors
    ///
    /// [`Error::NotPolynomial`] if this is none, and those of [`Ex::solve`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(x^4 + x^2).polynomial_roots(x)?, [expr!(0), expr!(0), expr!(-I), expr!(I)]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn polynomial_roots(&self, x: Symbol) -> Result<Vec<Ex>> {
        let mut floats = Floats::default();
        floats.exact(self)?.exact_roots(x)?.iter().map(|root| floats.rounded(root)).gather()
    }

    fn exact_roots(&self, x: Symbol) -> Result<Vec<Ex>> {
        let f = Equations::new(std::slice::from_ref(self), &[x])?.differences.remove(0);
        if let Some(term) = f.non_polynomial_part(&x.into()) {
            return Err(Error::NotPolynomial { term: term.brief() });
        }
        let (ring, values) = Ring::of(&[&x.into(), &f])?;
        if ring.canonical(values[1].clone())?.numer.is_zero() {
            return Err(Error::InfinitelyManySolutions);
        }
        in_order(unified(polynomial::roots_in(&ring, &values[1].numer, 0)?)?)
    }

    /// Returns the [roots](Ex::polynomial_roots) of a polynomial as floats of `digits` digits.
    ///
    /// Each root is proven to lie in a small disc, so all digits are right, none is missed, and the real
    /// ones are exactly real. A float among the coefficients counts as the decimal that it prints as.
    ///
    /// # Errors
    ///
    /// [`Error::NotNumeric`] if a root has a parameter, and those of [`Ex::polynomial_roots`]. Past degree
    /// four, a coefficient such as `Pi` must first be made a float by [`Ex::evalf_digits`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// let roots = expr!(x^3 - x - 1).complex_roots(x, 6)?;
    /// assert_eq!(roots[0].to_string(), "1.32472");
    /// assert_eq!(roots[2].to_string(), "-0.662359 + 0.56228*I");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn complex_roots(&self, x: Symbol, digits: u32) -> Result<Vec<Number>> {
        check_digits(digits)?;
        Floats::default()
            .exact(self)?
            .exact_roots(x)?
            .iter()
            .map(|root| root.to_number(digits))
            .gather()
    }
}

/// Returns the distinct solutions of a system that has finitely many, within the domains of the
/// `unknowns`. An expression that is no equation is to be zero.
///
/// The equations are polynomial, rational or radical in the unknowns, or in their sines, cosines or
/// exponentials. Parameters, floats and periodic sets are treated as by [`Ex::solve`].
///
/// # Errors
///
/// Those of [`Ex::solve`], and [`Error::InvalidArgument`] if an unknown is named twice. For a linear
/// system with infinitely many solutions, [`lsolve`] gives the general one.
///
/// # Examples
///
/// ```
/// use ginac::{expr, sym};
///
/// sym!(x, y);
/// let crossings = ginac::solve([expr!(x^2 + y^2 == 25), expr!(x - y == 1)], [x, y])?;
/// assert_eq!(crossings[0].to_string(), "{x == -3, y == -4}");
/// assert_eq!(crossings[1][x], expr!(4));
/// # Ok::<(), ginac::Error>(())
/// ```
pub fn solve(
    equations: impl IntoIterator<Item = impl Into<Ex>>,
    unknowns: impl AsRef<[Symbol]>,
) -> Result<Solutions<Solution>> {
    solve_system(&Ex::list(Ex::from_arguments::<Vec<_>>(equations)?), unknowns.as_ref())
}

fn solve_system(equations: &Ex, unknowns: &[Symbol]) -> Result<Solutions<Solution>> {
    check_unknowns(unknowns)?;
    let (mut floats, mut search) = (Floats::default(), SystemSearch::default());
    let equations = Equations::new(floats.exact(equations)?.entries(), unknowns)?;
    match lsolve(
        equations.differences.iter().map(|f| Ex::relation(f, Relation::Equal, 0)),
        unknowns,
    ) {
        Ok(Some(general)) if general.iter().any(|(x, value)| value.as_symbol() == Some(*x)) => {
            return Err(Error::InfinitelyManySolutions);
        }
        Ok(solution) => search.found.extend(solution.map(Vec::from_iter)),
        Err(Error::NotLinear { .. }) => search.zeros(&equations.differences, unknowns)?,
        Err(error) => return Err(error),
    }
    let mut rows = Vec::<Vec<Ex>>::new();
    for candidate in search.found {
        if equations.admit(&candidate, !search.may_be_spurious, search.is_cut)? {
            let value = |x: &Symbol| {
                candidate.iter().find(|pair| pair.0 == *x).map_or(x.into(), |pair| pair.1.clone())
            };
            let tidy =
                |value: Ex| if search.may_be_spurious { value.simplify() } else { Ok(value) };
            let row = unknowns.iter().map(value).map(tidy).gather::<Result<_>>()?;
            if !search.may_be_spurious || !rows.contains(&row) {
                rows.push(row);
            }
        }
    }
    let solution = |row: &Vec<Ex>| {
        let values = row.iter().map(|value| floats.rounded(value)).gather::<Result<Vec<_>>>()?;
        Ok(Solution::new(unknowns.iter().copied().zip(values).gather()))
    };
    let solutions = rows_in_order(rows, Vec::clone)?.iter().map(solution).gather::<Result<_>>()?;
    finish(solutions, search.is_cut, &equations)
}
