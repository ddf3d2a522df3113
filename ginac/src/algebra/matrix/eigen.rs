//! The null space, eigenvalues and eigenvectors, and the exponential of a matrix.

use super::Matrix;
use crate::algebra::solve::Floats;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Number;
use crate::{Result, budget, try_expr};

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
struct Spectrum {
    variable: Symbol,
    /// Monic, from the constant upwards.
    coefficients: Vec<Ex>,
    roots: Vec<(Ex, usize)>,
}

impl Spectrum {
    fn of(matrix: &Matrix) -> Result<Self> {
        let (size, variable) = (matrix.size_for("an eigenvalue")?, Symbol::unique("lambda"));
        let polynomial = matrix.charpoly(variable)?.scale(&(1 - size as i64 % 2 * 2).into())?;
        let coefficients = (0..=size)
            .map(|k| polynomial.coeff(variable, k)?.simplify())
            .collect::<Result<Vec<_>>>()?;
        let mut roots = Vec::<(Ex, usize)>::new();
        for root in evaluated(&coefficients, variable)?.polynomial_roots(variable)? {
            match roots.iter_mut().find(|known| known.0 == root) {
                Some(known) => known.1 += 1,
                None => roots.push((root, 1)),
            }
        }
        Ok(Self { variable, coefficients, roots })
    }

    /// Returns, for each `k` below the size, the weight of `A^k*exp(root)` in `exp(A)`.
    ///
    /// The weights are residues of `exp(z)/(z - A)`. With `p` the characteristic polynomial, the inverse
    /// of `z - A` is the sum of `A^k*h[k](z)/p(z)`, where `h[k]` has the coefficients of `p` past `k`.
    #[rustfmt::skip::macros(try_expr)]
    fn weights(&self, root: &Ex, multiplicity: usize) -> Result<Vec<Ex>> {
        let z = self.variable;
        let taylor = |coefficients: &[Ex], orders: std::ops::Range<usize>| {
            let (mut derivative, mut terms) = (evaluated(coefficients, z)?, Vec::new());
            for order in 0..orders.end {
                budget::poll()?;
                if orders.contains(&order) {
                    terms.push(derivative.subs(z, root)?);
                }
                derivative = derivative.diff(z)?.try_div(order + 1)?;
            }
            Ok::<_, crate::Error>(terms)
        };
        // The series of `exp(z - root)*(z - root)^multiplicity/p(z)`.
        let (rest, mut series) =
            (taylor(&self.coefficients, multiplicity..2 * multiplicity)?, Vec::<Ex>::new());
        for order in 0..multiplicity {
            let known = (0..order)
                .map(|j| series[j].times(&rest[order - j]))
                .collect::<Result<Vec<_>>>()?;
            let (known, first): (Ex, _) = (known.iter().sum(), &rest[0]);
            series.push(try_expr!((1/order! - known)/first)?.simplify()?);
        }
        let weight = |k: usize| {
            let terms = taylor(&self.coefficients[k + 1..], 0..multiplicity)?;
            Ok(terms
                .iter()
                .zip(series.iter().rev())
                .map(|(a, b)| a.times(b))
                .collect::<Result<Vec<_>>>()?
                .iter()
                .sum())
        };
        (0..self.coefficients.len() - 1).map(weight).collect()
    }
}

fn evaluated(coefficients: &[Ex], z: Symbol) -> Result<Ex> {
    let terms = coefficients.iter().enumerate().map(|(k, c)| c.times(&Ex::from(z).try_pow(k)?));
    Ok(terms.collect::<Result<Vec<_>>>()?.iter().sum())
}

/// Splits `a + I*b`, where neither `a` nor `b` shows an `I`, and `b` is not zero.
fn apparent_parts(ex: &Ex) -> Result<Option<[Ex; 2]>> {
    let (expanded, mut parts) = (ex.expand()?, [Ex::ZERO, Ex::ZERO]);
    for (monomial, coefficient) in expanded.terms() {
        parts = [
            parts[0].try_add(monomial.scale(&coefficient.real_part())?)?,
            parts[1].try_add(monomial.scale(&coefficient.imag_part())?)?,
        ];
    }
    Ok(Some(parts).filter(|parts| !parts[1].is_zero()))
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
        free.map(|(v, _)| general.diff(*v)?.simplify()).collect()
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
            .collect()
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
                vectors: vectors.collect::<Result<_>>()?,
            })
        };
        Spectrum::of(&exact)?.roots.into_iter().map(space).collect()
    }

    /// Returns the exponential of a square matrix, for generic values of its symbols. Eigenvalues
    /// `a + I*b` and `a - I*b` give cosines and sines.
    ///
    /// # Errors
    ///
    /// As [`Matrix::eigenvalues`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{matrix, sym};
    ///
    /// sym!(t);
    /// assert_eq!(matrix![[0, t], [-t, 0]].exp()?, matrix![[cos(t), sin(t)], [-sin(t), cos(t)]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    #[rustfmt::skip::macros(try_expr)]
    pub fn exp(&self) -> Result<Self> {
        let mut floats = Floats::default();
        let (exact, size) = (self.map(|entry| floats.exact(entry))?, self.rows());
        let (spectrum, mut powers) = (Spectrum::of(&exact)?, vec![Self::identity(size)]);
        for k in 1..size {
            powers.push(powers[k - 1].try_mul(&exact)?.map(Ex::expand)?);
        }
        let mut components = Vec::new();
        for (root, multiplicity) in &spectrum.roots {
            let weights = spectrum.weights(root, *multiplicity)?;
            let mut terms =
                powers.iter().zip(&weights).map(|(power, weight)| power.try_scale(weight));
            components.push((
                root,
                terms.try_fold(Self::zeros(size, size), |sum, term| sum.try_add(&term?))?,
            ));
        }
        let mut total = Self::zeros(size, size);
        let mut add = |component: &Self, wave: Ex| {
            component.simplify()?.try_scale(wave)?.try_add(&total).map(|sum| total = sum)
        };
        while let Some((root, component)) = components.pop() {
            let parts = apparent_parts(root)?;
            let mirrored =
                parts.as_ref().map(|[a, b]| try_expr!(a - I * b)?.expand()).transpose()?;
            let forms =
                components.iter().map(|other| other.0.expand()).collect::<Result<Vec<_>>>()?;
            match parts.zip(forms.iter().position(|form| Some(form) == mirrored.as_ref())) {
                Some(([a, b], partner)) => {
                    let (other, [a, b]) =
                        (components.remove(partner).1, [a.simplify()?, b.simplify()?]);
                    let [cosine, sine] =
                        crate::algebra::simplify::Family::Circular.cosine_and_sine(&b)?;
                    add(&component.try_add(&other)?, try_expr!(exp(a) * cosine)?)?;
                    add(
                        &component.try_sub(&other)?.try_scale(Number::i())?,
                        try_expr!(exp(a) * sine)?,
                    )?;
                }
                None => add(&component, try_expr!(exp(root))?)?,
            }
        }
        total.map(|entry| floats.rounded(entry))
    }
}
