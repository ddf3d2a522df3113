//! The null space, eigenvalues and eigenvectors.

use super::Matrix;
use crate::Result;
use crate::algebra::floats::Floats;
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};

/// An eigenvalue with its eigenvectors; see [`Matrix::eigenvectors`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Eigenspace {
    value: Ex,
    multiplicity: usize,
    vectors: Vec<Matrix>,
}

impl Eigenspace {
    /// Returns the eigenvalue.
    pub fn value(&self) -> &Ex {
        &self.value
    }

    /// Returns how often it is a root of the characteristic polynomial.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Returns a basis of the eigenvectors, as columns. They are fewer than the multiplicity if the
    /// matrix cannot be diagonalised.
    pub fn vectors(&self) -> &[Matrix] {
        &self.vectors
    }
}

/// A characteristic polynomial, and its distinct roots with their multiplicities.
pub(super) struct Spectrum {
    pub variable: Symbol,
    /// Monic, from the constant upwards.
    pub coefficients: Vec<Ex>,
    pub roots: Vec<(Ex, usize)>,
}

impl Spectrum {
    pub fn of(matrix: &Matrix) -> Result<Self> {
        let (size, variable) = (matrix.size_for("an eigenvalue")?, Symbol::unique("lambda"));
        let polynomial = matrix.charpoly(variable)?.scale(&(1 - size as i64 % 2 * 2).into())?;
        let coefficients = (0..=size)
            .map(|k| polynomial.coeff(variable, k)?.simplify())
            .gather::<Result<Vec<_>>>()?;
        let mut roots = Vec::<(Ex, usize)>::new();
        for root in evaluated(&coefficients, variable)?.polynomial_roots(variable)? {
            match roots.iter_mut().find(|known| known.0 == root) {
                Some(known) => known.1 += 1,
                None => roots.push((root, 1)),
            }
        }
        Ok(Self { variable, coefficients, roots })
    }
}

pub(super) fn evaluated(coefficients: &[Ex], z: Symbol) -> Result<Ex> {
    let terms = coefficients.iter().enumerate().map(|(k, c)| c.times(&Ex::from(z).try_pow(k)?));
    Ok(terms.gather::<Result<Vec<_>>>()?.iter().sum())
}

impl Matrix {
    /// Returns a basis of the columns `v` with `self * v = 0`, for generic values of the symbols.
    ///
    /// Each has a 1 in a row in which the others have 0.
    ///
    /// # Errors
    ///
    /// As [`Matrix::rank`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{matrix, sym};
    ///
    /// sym!(a);
    /// assert_eq!(matrix![[1, a], [a, a^2]].null_space()?, [matrix![[-a], [1]]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn null_space(&self) -> Result<Vec<Self>> {
        let unknowns = Vec::from_iter((0..self.cols()).map(|_| Symbol::unique("v")));
        let general = self.solve_for(&Self::column(&unknowns), &Self::zeros(self.rows(), 1))?;
        let Some(general) = general else { return Ok(Vec::new()) };
        let free =
            unknowns.iter().zip(general.iter()).filter(|(v, entry)| entry.as_symbol() == Some(**v));
        free.map(|(v, _)| general.diff(*v)?.simplify()).gather()
    }

    /// Returns the eigenvalues, each as often as it is a root of the characteristic polynomial, in the
    /// order of [`Solutions`](crate::Solutions).
    ///
    /// # Errors
    ///
    /// - [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the matrix is not square.
    /// - [`Error::NoClosedForm`](crate::Error::NoClosedForm) if that polynomial has an irreducible
    ///   factor of degree five or more with parameters.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, matrix};
    ///
    /// assert_eq!(matrix![[2, 1], [1, 2]].eigenvalues()?, [expr!(1), expr!(3)]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn eigenvalues(&self) -> Result<Vec<Ex>> {
        let mut floats = Floats::default();
        let roots = Spectrum::of(&self.map(|entry| floats.exact(entry))?)?.roots;
        roots
            .iter()
            .flat_map(|(root, count)| vec![root; *count])
            .map(|root| floats.rounded(root))
            .gather()
    }

    /// Returns the distinct eigenvalues, each with a basis of its eigenvectors.
    ///
    /// # Errors
    ///
    /// As [`Matrix::eigenvalues`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, matrix};
    ///
    /// let spaces = matrix![[2, 1], [0, 2]].eigenvectors()?;
    /// assert_eq!((spaces[0].value(), spaces[0].multiplicity()), (&expr!(2), 2));
    /// assert_eq!(spaces[0].vectors(), [matrix![[1], [0]]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn eigenvectors(&self) -> Result<Vec<Eigenspace>> {
        let mut floats = Floats::default();
        let exact = self.map(|entry| floats.exact(entry))?;
        let space = |(root, multiplicity): (Ex, usize)| {
            let vectors =
                exact.try_sub(&Self::identity(self.rows()).try_scale(&root)?)?.null_space()?;
            let vectors = vectors.iter().map(|vector| vector.map(|entry| floats.rounded(entry)));
            Ok(Eigenspace {
                value: floats.rounded(&root)?,
                multiplicity,
                vectors: vectors.gather::<Result<_>>()?,
            })
        };
        Spectrum::of(&exact)?.roots.into_iter().map(space).gather()
    }
}
