//! Determinants and characteristic polynomials, and the choice of a method.

use super::bareiss::Echelon;
use super::berkowitz::characteristic;
use super::entries::{Context, clear_denominators};
use super::reduce::Fractions;
use super::{Matrix, leibniz, numerical};
use crate::algebra::rational::Fraction;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::kernel::number::Integer;
use crate::kernel::poly::{Pattern, Poly};
use crate::{Error, Limit, Result};

/// How to compute a determinant. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeterminantMethod {
    /// Chosen by the size, the sparsity and the entries; modulo primes for rational numbers.
    #[default]
    Automatic,
    /// Expansion by minors, each computed once. Best for sparse matrices and many symbols.
    Minors,
    /// Bareiss's elimination without fractions. Best for dense matrices in few symbols.
    Bareiss,
    /// Gauss's elimination on fractions in lowest terms.
    Gauss,
    /// Berkowitz's algorithm, which never divides.
    DivisionFree,
}

/// Expansion by minors is not considered if it takes more products than this.
const MOST_MINOR_PRODUCTS: usize = 1 << 18;

/// A determinant is a polynomial in the entries, so even a pivot that is zero in disguise cancels.
fn is_zero(pivot: &Poly) -> Result<bool> {
    Ok(pivot.is_zero())
}

/// Compares the products of terms that minors and Bareiss take. A minor of order `k` is taken to
/// have all terms of its degree, or all of its `k!` products if those are fewer.
fn minors_are_cheaper(rows: &[Vec<Poly>], variables: usize) -> bool {
    let present: Vec<_> = rows.iter().flatten().filter(|entry| !entry.is_zero()).gather();
    let count = present.len().max(1) as f64;
    let terms = present.iter().map(|entry| entry.len() as f64).sum::<f64>() / count;
    let degree = present.iter().flat_map(|entry| entry.degrees()).max().unwrap_or(0) as f64;
    let size = |k: usize| {
        let dense: f64 = (1..=variables).map(|v| 1.0 + k as f64 * degree / v as f64).product();
        dense.min((1..=k).map(|i| i as f64 * terms).product())
    };
    let bareiss: f64 =
        (1..rows.len()).map(|k| 3.0 * ((rows.len() - k) as f64 * size(k)).powi(2)).sum();
    Pattern::of(rows).products(MOST_MINOR_PRODUCTS.min(bareiss as usize)).is_some_and(|products| {
        (0..).zip(products).map(|(k, count)| count as f64 * terms * size(k)).sum::<f64>() <= bareiss
    })
}

fn of_polynomials(
    rows: Vec<Vec<Poly>>,
    method: DeterminantMethod,
    context: &Context,
) -> Result<Poly> {
    let (size, variables) = (rows.len(), context.variables());
    let is_automatic = method == DeterminantMethod::Automatic;
    if method == DeterminantMethod::DivisionFree {
        let constant = characteristic(&rows, variables)?.swap_remove(size);
        return Ok(if size % 2 == 1 { constant.neg() } else { constant });
    }
    if method == DeterminantMethod::Minors {
        // A planned product takes the room of some 16 terms.
        let most = Limit::Terms.value() as usize / 16;
        Pattern::of(&rows).products(most).ok_or(Error::Limit(Limit::Terms))?;
    }
    if size <= 1
        || method == DeterminantMethod::Minors
        || (is_automatic && minors_are_cheaper(&rows, variables))
    {
        return Poly::determinant_by_minors(&rows, variables);
    }
    let echelon = Echelon::new(rows, size, &is_zero)?;
    Ok(match echelon.pivots.len() {
        rank if rank < size => Poly::zero(variables),
        _ if echelon.is_flipped => echelon.pivot(size - 1).neg(),
        _ => echelon.pivot(size - 1).clone(),
    })
}

/// The product of the pivots, with the sign of the permutation that takes their rows to their columns.
fn by_gauss(rows: Vec<Vec<Fraction>>, variables: usize) -> Result<(Poly, Poly)> {
    let size = rows.len();
    let sparse = |row: Vec<Fraction>| (0..).zip(row).filter(|entry| !entry.1.is_zero()).gather();
    let steps =
        Fractions::new(&is_zero).eliminate(rows.into_iter().map(sparse).gather(), size)?.steps;
    if steps.len() < size {
        return Ok((Poly::zero(variables), Poly::one(variables)));
    }
    let (mut columns, mut inverse) = (vec![0; size], Fraction::from(Poly::one(variables)));
    for step in &steps {
        columns[step.row] = step.column;
        inverse = inverse.mul(&step.inverse)?;
    }
    let mut is_odd = false;
    for row in 0..size {
        while columns[row] != row {
            let column = columns[row];
            columns.swap(row, column);
            is_odd = !is_odd;
        }
    }
    let value = if is_odd { inverse.neg() } else { inverse }.inverse()?;
    Ok((value.numer().clone(), value.denom().clone()))
}

/// The determinant as a numerator and a denominator, perhaps with a common factor.
fn of_fractions(
    rows: Vec<Vec<Fraction>>,
    method: DeterminantMethod,
    context: &Context,
) -> Result<(Poly, Poly)> {
    let (size, variables) = (rows.len(), context.variables());
    if method == DeterminantMethod::Gauss {
        return by_gauss(rows, variables);
    }
    let mut denominator = Poly::one(variables);
    let mut cleared = Vec::with_capacity(size);
    for row in &rows {
        let (entries, multiple) = clear_denominators(row, variables)?;
        denominator = denominator.mul(&multiple)?;
        cleared.push(entries);
    }
    Ok((of_polynomials(cleared, method, context)?, denominator))
}

impl Matrix {
    /// Returns the determinant: expanded if the entries are polynomials, else in normal form.
    ///
    /// # Errors
    ///
    /// - [`Error::ShapeMismatch`] if the matrix is not square.
    /// - [`Error::InvalidArgument`] if an entry does not commute.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, matrix, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(matrix![[1/x, 1], [1, 1/y]].determinant()?, expr!((1 - x*y)/(x*y)));
    /// assert!(matrix![[1, 2]].determinant().is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn determinant(&self) -> Result<Ex> {
        self.determinant_with(DeterminantMethod::Automatic)
    }

    /// Returns the determinant, computed by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::determinant`].
    pub fn determinant_with(&self, method: DeterminantMethod) -> Result<Ex> {
        self.size_for("the determinant")?;
        if method == DeterminantMethod::Automatic {
            for quick in [leibniz::determinant, numerical::determinant] {
                if let Some(determinant) = quick(self)? {
                    return Ok(determinant);
                }
            }
        }
        let (context, rows) = Context::of(self)?;
        let (numerator, denominator) = of_fractions(rows, method, &context)?;
        context.quotient(numerator, &denominator)
    }

    /// Returns the determinant of `self - lambda`, collected in `lambda`. As in GiNaC, the leading
    /// coefficient is -1 for an odd size.
    ///
    /// # Errors
    ///
    /// As [`Matrix::determinant`].
    pub fn charpoly(&self, lambda: Symbol) -> Result<Ex> {
        let size = self.size_for("the characteristic polynomial")?;
        if !self.entries.iter().all(|entry| entry.as_number().is_some()) {
            let shifted = self.try_sub(&Self::identity(size).try_scale(lambda)?)?;
            return shifted.determinant()?.collect(lambda);
        }
        if let Some(polynomial) = numerical::charpoly(self, lambda)? {
            return Ok(polynomial);
        }
        // With `d` a common denominator, the coefficient of order `k` is that of `d*A` over `d^k`.
        let (context, rows) = Context::of(self)?;
        let (entries, denominator) = clear_denominators(&rows.concat(), context.variables())?;
        let rows: Vec<_> = entries.chunks(size.max(1)).map(<[Poly]>::to_vec).gather();
        let mut divisor =
            Poly::constant(context.variables(), Integer::from(1 - size as i64 % 2 * 2));
        let mut sum = SumBuilder::new();
        for (k, coefficient) in characteristic(&rows, context.variables())?.into_iter().enumerate()
        {
            let power = Ex::from(lambda).try_pow(size - k)?;
            sum.add(&context.quotient(coefficient, &divisor)?.times(&power)?);
            divisor = divisor.mul(&denominator)?;
        }
        Ok(sum.finish())
    }
}
