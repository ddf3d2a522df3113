//! The matrix type: making one, and getting at its parts.

use std::ops::{Index, IndexMut, Range};
use std::{slice, vec};

use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::kernel::linear::Row;
use crate::{Error, Result};

/// A rectangular array of expressions.
///
/// The operators and methods of `Matrix` compute their results immediately. A matrix can also be part
/// of an [`Ex`], as in `expr!(m^2)`, where sums and products stay unevaluated until [`Ex::evalm`].
///
/// Write a symbolic scalar on the right: `&m * x` is a `Matrix`, but `x * &m` is an `Ex`.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// sym!(a);
/// let m = matrix![[1, -a], [a, 1]];
/// assert_eq!(m[(1, 0)], expr!(a));
/// assert_eq!(m.determinant()?, expr!(a^2 + 1));
/// assert_eq!(&m * m.transpose(), Matrix::identity(2) * expr!(a^2 + 1));
/// assert_eq!(expr!(m^2 - 2*m).evalm()?, expr!([[-a^2 - 1, 0], [0, -a^2 - 1]]));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use = "algorithms return a new value, and leave their operands as they are"]
pub struct Matrix {
    rows: usize,
    cols: usize,
    /// Row after row.
    pub(super) entries: Vec<Ex>,
}

impl Matrix {
    /// Makes a matrix from its entries, given row after row.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless there are `rows * cols` of them.
    pub fn new(
        rows: usize,
        cols: usize,
        entries: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Self> {
        let entries: Vec<Ex> = Ex::from_arguments(entries)?;
        if rows.checked_mul(cols) != Some(entries.len()) {
            let message = format!("{} entries do not fill a {rows}x{cols} matrix", entries.len());
            return Err(Error::invalid_argument(message));
        }
        Ok(Self { rows, cols, entries })
    }

    /// Makes a matrix from its rows. Short rows are filled up with zeros.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Ex>>>,
    ) -> Self {
        let mut rows: Vec<Vec<Ex>> =
            rows.into_iter().map(|row| row.into_iter().map(Into::into).gather()).gather();
        let cols = rows.iter().map(Vec::len).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.resize(cols, Ex::ZERO));
        Self { rows: rows.len(), cols, entries: rows.into_iter().flatten().gather() }
    }

    /// Makes a matrix from a list of lists, as [`Matrix::from_rows`] does.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if `list` or one of its entries is no list.
    pub fn from_list(list: &Ex) -> Result<Self> {
        fn entries(list: &Ex) -> Result<&[Ex]> {
            let complaint = || Error::invalid_argument(format!("{} is not a list", list.brief()));
            list.as_list().ok_or_else(complaint)
        }
        Ok(Self::from_rows(entries(list)?.iter().map(entries).gather::<Result<Vec<_>>>()?))
    }

    /// Makes the matrix whose entry in row `i` and column `j` is `entry(i, j)`.
    pub fn from_fn<T: Into<Ex>>(
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        Self {
            rows,
            cols,
            entries: positions(rows, cols).map(|(i, j)| entry(i, j).into()).gather(),
        }
    }

    pub(super) fn try_from_fn(
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Ex>,
    ) -> Result<Self> {
        let entries = positions(rows, cols).map(|(i, j)| entry(i, j)).gather::<Result<_>>()?;
        Ok(Self { rows, cols, entries })
    }

    /// Makes a matrix of one column.
    pub fn column(entries: impl IntoIterator<Item = impl Into<Ex>>) -> Self {
        let entries: Vec<Ex> = entries.into_iter().map(Into::into).gather();
        Self { rows: entries.len(), cols: 1, entries }
    }

    /// Makes a matrix of zeros.
    pub fn zeros(rows: usize, cols: usize) -> Self {
        Self::from_fn(rows, cols, |_, _| 0)
    }

    /// Makes the square unit matrix.
    pub fn identity(size: usize) -> Self {
        Self::unit(size, size)
    }

    /// Makes a matrix with ones on the diagonal and zeros elsewhere.
    pub fn unit(rows: usize, cols: usize) -> Self {
        Self::from_fn(rows, cols, |i, j| u8::from(i == j))
    }

    /// Makes the square matrix with this diagonal.
    pub fn diagonal(entries: impl IntoIterator<Item = impl Into<Ex>>) -> Self {
        let entries: Vec<Ex> = entries.into_iter().map(Into::into).gather();
        let size = entries.len();
        Self::from_fn(size, size, |i, j| if i == j { entries[i].clone() } else { Ex::ZERO })
    }

    /// Makes a matrix of named symbols: `a01` in row 0 and column 1, `a_0_1` if there are more than
    /// ten rows or columns, and `a1` in a single row or column.
    pub fn symbolic(rows: usize, cols: usize, name: &str) -> Self {
        Self::from_fn(rows, cols, |i, j| Symbol::named(&entry_name(name, (rows, cols), i, j)))
    }

    /// As [`Matrix::symbolic`], with symbols that LaTeX writes as `latex` with a subscript.
    pub fn symbolic_with_latex(rows: usize, cols: usize, name: &str, latex: &str) -> Self {
        Self::from_fn(rows, cols, |i, j| {
            let subscript = entry_name("", (rows, cols), i, j).trim_matches('_').replace('_', ";");
            let symbol = Symbol::named(&entry_name(name, (rows, cols), i, j));
            symbol.with_latex(&format!("{latex}_{{{subscript}}}"))
        })
    }

    /// Makes the matrix of first derivatives, with a row for each function.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::diff`].
    pub fn jacobian(
        functions: impl IntoIterator<Item = impl Into<Ex>>,
        variables: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let functions: Vec<Ex> = Ex::from_arguments(functions)?;
        let (functions, variables) = (Ex::list(functions), variables.as_ref());
        // As one list, the functions share the derivatives of their common parts.
        let columns = variables.iter().map(|&x| functions.diff(x)).gather::<Result<Vec<_>>>()?;
        Ok(Self::from_fn(functions.nops(), columns.len(), |i, j| &columns[j].entries()[i]))
    }

    /// Makes the symmetric matrix of second derivatives.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::diff`].
    pub fn hessian(function: impl Into<Ex>, variables: impl AsRef<[Symbol]>) -> Result<Self> {
        let variables = variables.as_ref();
        let gradient = Self::jacobian([function], variables)?.entries;
        let mut hessian = Self::zeros(variables.len(), variables.len());
        for (i, j) in positions(variables.len(), variables.len()).filter(|(i, j)| i <= j) {
            hessian[(i, j)] = gradient[i].diff(variables[j])?;
            hessian[(j, i)] = hessian[(i, j)].clone();
        }
        Ok(hessian)
    }

    /// Returns the number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Returns the number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Returns the numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// Returns all entries, row after row.
    pub fn entries(&self) -> &[Ex] {
        &self.entries
    }

    /// Iterates over all entries, row after row.
    pub fn iter(&self) -> slice::Iter<'_, Ex> {
        self.entries.iter()
    }

    /// Returns the rows in order.
    pub fn iter_rows(&self) -> impl ExactSizeIterator<Item = &[Ex]> + Clone {
        (0..self.rows).map(|i| &self.entries[i * self.cols..][..self.cols])
    }

    /// Returns the entry in this row and column, if there is one.
    pub fn get(&self, row: usize, col: usize) -> Option<&Ex> {
        (row < self.rows && col < self.cols).then(|| &self.entries[row * self.cols + col])
    }

    /// Tells whether every entry is the number zero.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Ex::is_zero)
    }

    /// Applies `function` to each entry: `m.map(Ex::normal)`.
    ///
    /// # Errors
    ///
    /// The first error of `function`.
    pub fn map(&self, mut function: impl FnMut(&Ex) -> Result<Ex>) -> Result<Self> {
        Self::try_from_fn(self.rows, self.cols, |i, j| function(&self[(i, j)]))
    }

    /// Returns the matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| &self[(j, i)])
    }

    /// Returns the block with these rows and columns.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the block is not inside the matrix.
    pub fn submatrix(&self, rows: Range<usize>, cols: Range<usize>) -> Result<Self> {
        let fits = |range: &Range<usize>, size| range.start <= range.end && range.end <= size;
        if !fits(&rows, self.rows) || !fits(&cols, self.cols) {
            return Err(Error::invalid_argument(
                self.lacks(format_args!("block ({rows:?}, {cols:?})")),
            ));
        }
        Ok(Self::from_fn(rows.len(), cols.len(), |i, j| &self[(rows.start + i, cols.start + j)]))
    }

    /// Returns the matrix without one row and one column.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there is no such row or column.
    pub fn reduced(&self, row: usize, col: usize) -> Result<Self> {
        self.offset(row, col).map_err(Error::invalid_argument)?;
        let skip = |index, gap| index + usize::from(index >= gap);
        Ok(Self::from_fn(self.rows - 1, self.cols - 1, |i, j| &self[(skip(i, row), skip(j, col))]))
    }

    /// The entries of each row that are not the exact zero, with their columns.
    pub(super) fn sparse_rows(&self) -> Vec<Row<Ex>> {
        let sparse = |row: &[Ex]| {
            (0..).zip(row.iter().cloned()).filter(|entry| entry.1 != Ex::ZERO).gather()
        };
        self.iter_rows().map(sparse).gather()
    }

    /// The size of a square matrix, which `operation` needs.
    pub(super) fn size_for(&self, operation: &'static str) -> Result<usize> {
        if self.rows == self.cols {
            return Ok(self.rows);
        }
        Err(Error::shapes(format!(
            "{operation} needs a square matrix, not {}x{}",
            self.rows, self.cols
        )))
    }

    #[inline]
    fn offset(&self, row: usize, col: usize) -> Result<usize, String> {
        if row < self.rows && col < self.cols {
            return Ok(row * self.cols + col);
        }
        Err(self.lacks(format_args!("entry ({row}, {col})")))
    }

    #[cold]
    fn lacks(&self, part: std::fmt::Arguments<'_>) -> String {
        format!("a {}x{} matrix has no {part}", self.rows, self.cols)
    }
}

fn positions(rows: usize, cols: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| (0..cols).map(move |j| (i, j)))
}

fn entry_name(name: &str, shape: (usize, usize), i: usize, j: usize) -> String {
    match shape {
        (1, _) | (_, 1) => format!("{name}{}", i + j),
        (..=10, ..=10) => format!("{name}{i}{j}"),
        _ => format!("{name}_{i}_{j}"),
    }
}

impl<T: Into<Ex>, const ROWS: usize, const COLS: usize> From<[[T; COLS]; ROWS]> for Matrix {
    fn from(rows: [[T; COLS]; ROWS]) -> Self {
        let entries = rows.into_iter().flatten().map(Into::into).gather();
        Self { rows: ROWS, cols: COLS, entries }
    }
}

impl IntoIterator for Matrix {
    type Item = Ex;
    type IntoIter = vec::IntoIter<Ex>;

    /// Yields the entries, row after row.
    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a> IntoIterator for &'a Matrix {
    type Item = &'a Ex;
    type IntoIter = slice::Iter<'a, Ex>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Ex;

    /// # Panics
    ///
    /// If there is no such entry; [`Matrix::get`] returns `None` instead.
    #[track_caller]
    fn index(&self, (row, col): (usize, usize)) -> &Ex {
        match self.offset(row, col) {
            Ok(offset) => &self.entries[offset],
            Err(message) => panic!("{message}"),
        }
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[track_caller]
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut Ex {
        match self.offset(row, col) {
            Ok(offset) => &mut self.entries[offset],
            Err(message) => panic!("{message}"),
        }
    }
}
