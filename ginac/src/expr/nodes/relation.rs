//! Equations and inequalities.

use std::fmt;

use super::compound::Head;
use super::ex::{Ex, View};

/// What a relation says of its two sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}

impl Ex {
    /// Returns a relation as an expression. It is not decided until [`Ex::truth`] is asked.
    pub fn relation(lhs: impl Into<Ex>, relation: Relation, rhs: impl Into<Ex>) -> Self {
        Self::compound(Head::Relation(relation), &[lhs.into(), rhs.into()])
    }

    /// Returns the left side, the relation and the right side, if this is a relation.
    pub fn as_relation(&self) -> Option<(&Ex, Relation, &Ex)> {
        match self.view() {
            View::Compound(Head::Relation(relation), [lhs, rhs]) => Some((lhs, *relation, rhs)),
            _ => None,
        }
    }

    /// Returns the left side, if this is a relation.
    pub fn lhs(&self) -> Option<&Ex> {
        self.as_relation().map(|(lhs, _, _)| lhs)
    }

    /// Returns the right side, if this is a relation.
    pub fn rhs(&self) -> Option<&Ex> {
        self.as_relation().map(|(_, _, rhs)| rhs)
    }
}
