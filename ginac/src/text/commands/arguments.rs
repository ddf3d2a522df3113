//! The arguments of a command, read as the types that it needs.

use std::cell::Cell;
use std::ops::Deref;

use crate::compact::Gather;
use crate::{Error, Ex, Extended, Matrix, Number, Relation, Result, Symbol};

/// A slice of expressions that knows whose arguments they are. Indices count from 0.
#[derive(Clone, Copy)]
pub(super) struct Arguments<'a> {
    command: &'a str,
    values: &'a [Ex],
    /// Is set when an argument turns out to be of the wrong kind.
    has_mismatch: &'a Cell<bool>,
}

impl Deref for Arguments<'_> {
    type Target = [Ex];

    fn deref(&self) -> &[Ex] {
        self.values
    }
}

impl<'a> Arguments<'a> {
    pub fn new(command: &'a str, values: &'a [Ex], has_mismatch: &'a Cell<bool>) -> Self {
        Self { command, values, has_mismatch }
    }

    /// The error for an argument that is not as `expected`, such as "a symbol".
    pub fn mismatch(self, index: usize, expected: &str) -> Error {
        self.has_mismatch.set(true);
        let (place, command) = (index + 1, self.command);
        Error::invalid_argument(format!("argument {place} of {command} must be {expected}"))
    }

    /// Reads an argument with `convert`, which gives `None` unless it is as `expected`.
    pub fn read<T>(
        self,
        index: usize,
        expected: &str,
        convert: impl FnOnce(&'a Ex) -> Option<T>,
    ) -> Result<T> {
        convert(&self.values[index]).ok_or_else(|| self.mismatch(index, expected))
    }

    pub fn symbol(self, index: usize) -> Result<Symbol> {
        self.read(index, "a symbol", Ex::as_symbol)
    }

    pub fn number(self, index: usize) -> Result<&'a Number> {
        self.read(index, "a number", Ex::as_number)
    }

    /// An integer of any size.
    pub fn big_integer(self, index: usize) -> Result<&'a Number> {
        self.read(index, "an integer", |ex| ex.as_number().filter(|number| number.is_integer()))
    }

    /// An integer within the range of `T`.
    pub fn integer<T: TryFrom<i64>>(self, index: usize) -> Result<T> {
        let integer = self.big_integer(index)?;
        integer.to_i64().and_then(|word| T::try_from(word).ok()).ok_or_else(|| {
            let is_wrong_sign = integer.is_negative() && T::try_from(-1).is_err();
            self.mismatch(index, if is_wrong_sign { "0 or more" } else { "a smaller integer" })
        })
    }

    pub fn list(self, index: usize) -> Result<&'a [Ex]> {
        self.read(index, "a list", Ex::as_list)
    }

    pub fn matrix(self, index: usize) -> Result<&'a Matrix> {
        let value = &self.values[index];
        let expected = match value.is_matrix_like() {
            true => "a matrix; `evalm` computes sums, products and powers of matrices",
            false => "a matrix",
        };
        self.read(index, expected, Ex::as_matrix)
    }

    pub fn relation(self, index: usize) -> Result<(&'a Ex, Relation, &'a Ex)> {
        self.read(index, "a relation", Ex::as_relation)
    }

    /// A symbol and the point that it tends to, which is 0 unless one is given.
    pub fn approach(self, index: usize) -> Result<(Symbol, Extended)> {
        self.read(index, "a symbol, or a symbol == a point", |ex| match ex.as_relation() {
            Some((x, Relation::Equal, point)) => Some((x.as_symbol()?, Extended::recognize(point))),
            _ => Some((ex.as_symbol()?, Extended::Finite(Ex::ZERO))),
        })
    }

    /// The two sides of an equation, or of each in a list.
    pub fn equations(self, index: usize) -> Result<Vec<(&'a Ex, &'a Ex)>> {
        let sides = |entry: &'a Ex| match entry.as_relation()? {
            (lhs, Relation::Equal, rhs) => Some((lhs, rhs)),
            _ => None,
        };
        self.read(index, "an equation or a list of equations", |ex| {
            ex.as_list().unwrap_or(std::slice::from_ref(ex)).iter().map(sides).gather()
        })
    }
}
