//! What a formula stands for: an expression, or an array of values.

use std::fmt;

use ginac::{Ex, Matrix, Result};

use crate::expansion::syntax::Shape;

#[derive(Clone)]
pub enum Value {
    /// A scalar, a relation, a series, or a list in braces.
    Single(Ex),
    /// An array or a tuple. A matrix is an array of rows.
    Array(Vec<Value>),
}

impl Value {
    /// Opens lists and matrices into arrays.
    pub fn from_ex(ex: &Ex) -> Self {
        let array = |entries: &[Ex]| Self::Array(entries.iter().map(Self::from_ex).collect());
        match (ex.as_list(), ex.as_matrix()) {
            (Some(entries), _) => array(entries),
            (_, Some(matrix)) => Self::Array(matrix.iter_rows().map(array).collect()),
            _ => Self::Single(ex.clone()),
        }
    }

    /// A matrix if this is one, and else nested lists.
    pub fn to_ex(&self) -> Ex {
        match (self, self.as_matrix()) {
            (Self::Single(ex), _) => ex.clone(),
            (_, Some(matrix)) => matrix.into(),
            (Self::Array(entries), None) => Ex::list(entries.iter().map(Self::to_ex)),
        }
    }

    pub fn as_single(&self) -> Option<&Ex> {
        match self {
            Self::Single(ex) => Some(ex),
            Self::Array(_) => None,
        }
    }

    /// The entries of an array or a list.
    pub fn entries(&self) -> Option<Vec<Self>> {
        match self {
            Self::Array(entries) => Some(entries.clone()),
            Self::Single(ex) => Some(ex.as_list()?.iter().map(Self::from_ex).collect()),
        }
    }

    /// The entries of an array of scalars.
    pub fn as_vector(&self) -> Option<Vec<Ex>> {
        let Self::Array(entries) = self else { return None };
        let is_scalar = |ex: &&Ex| ex.as_relation().is_none() && ex.as_list().is_none();
        entries.iter().map(|entry| entry.as_single().filter(is_scalar).cloned()).collect()
    }

    pub fn as_matrix(&self) -> Option<Matrix> {
        let Self::Array(rows) = self else { return None };
        let rows: Vec<_> = rows.iter().map(Self::as_vector).collect::<Option<_>>()?;
        let width = rows.first()?.len();
        (width > 0 && rows.iter().all(|row| row.len() == width)).then(|| Matrix::from_rows(rows))
    }

    /// A matrix as it is, and a vector as a column.
    pub fn as_columns(&self) -> Option<Matrix> {
        self.as_matrix().or_else(|| self.as_vector().map(Matrix::column))
    }

    pub fn vector(entries: &[Ex]) -> Self {
        Self::Array(entries.iter().cloned().map(Self::Single).collect())
    }

    /// All expressions in it, row by row.
    pub fn flattened(&self) -> Vec<Ex> {
        match self {
            Self::Single(ex) => vec![ex.clone()],
            Self::Array(entries) => entries.iter().flat_map(Self::flattened).collect(),
        }
    }

    /// Replaces each expression by a value, row by row.
    pub fn map(&self, function: &mut dyn FnMut(&Ex) -> Result<Self>) -> Result<Self> {
        match self {
            Self::Single(ex) => function(ex),
            Self::Array(entries) => entries
                .iter()
                .map(|entry| entry.map(function))
                .collect::<Result<_>>()
                .map(Self::Array),
        }
    }

    /// A value of this shape that holds the next `entries`.
    pub fn refilled(&self, entries: &mut dyn Iterator<Item = &Ex>) -> Result<Self> {
        self.map(&mut |_| Ok(Self::Single(entries.next().cloned().unwrap_or_default())))
    }

    /// Substitutes in all entries at once, so that their common parts are done once.
    pub fn substituted(&self, rules: &[(Ex, Ex)]) -> Result<Self> {
        if rules.is_empty() {
            return Ok(self.clone());
        }
        let entries = Ex::list(self.flattened()).subs_all(rules.iter().cloned())?;
        self.refilled(&mut entries.as_list().unwrap_or_default().iter())
    }

    /// This value in `shape`, if it fits. A number and an array of one pass for each other, and so
    /// do a vector and a matrix of one column.
    pub fn fitted(&self, shape: &Shape) -> Option<Self> {
        let (entries, shapes) = (self.entries(), shape.entries());
        match entries {
            None => match shapes[..] {
                [] => Some(self.clone()),
                [only] => Some(Self::Array(vec![self.fitted(only)?])),
                _ => None,
            },
            Some(entries) if shapes.is_empty() => match &entries[..] {
                [only] if only.entries().is_none() => Some(only.clone()),
                _ => None,
            },
            Some(entries) if entries.len() == shapes.len() => {
                let fitted = entries.iter().zip(shapes).map(|(entry, shape)| entry.fitted(shape));
                fitted.collect::<Option<_>>().map(Self::Array)
            }
            Some(_) => None,
        }
    }
}

/// Describes the shape, as in "a 2x3 matrix".
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.as_matrix()) {
            (_, Some(matrix)) => write!(f, "a {}x{} matrix", matrix.rows(), matrix.cols()),
            (Self::Array(entries), _) if entries.iter().all(|own| own.as_single().is_some()) => {
                write!(f, "an array of {}", entries.len())
            }
            (Self::Array(entries), _) => {
                let shown: Vec<_> = entries.iter().take(4).map(Self::to_string).collect();
                let more = if entries.len() > shown.len() { ", ..." } else { "" };
                write!(f, "an array of {} ({}{more})", entries.len(), shown.join(", "))
            }
            (Self::Single(ex), _) if ex.as_list().is_some() => write!(f, "a list of {}", ex.nops()),
            (Self::Single(ex), _) if ex.as_relation().is_some() => f.write_str("a relation"),
            (Self::Single(_), _) => f.write_str("a number"),
        }
    }
}
