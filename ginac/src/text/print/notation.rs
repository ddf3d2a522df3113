//! The spellings in which the formats differ.

use crate::expr::{Format, Relation};

/// What opens and what closes.
pub(super) type Delimiters = (&'static str, &'static str);

pub(super) struct Notation {
    pub parentheses: Delimiters,
    pub list: Delimiters,
    pub square_root: Delimiters,
    pub times: &'static str,
    /// Where juxtaposition would run two numerals together.
    pub times_numeral: &'static str,
    pub imaginary_unit: &'static str,
    pub wildcard: Delimiters,
    /// Around the parameters of an abstract derivative.
    pub derivative: Delimiters,
}

impl Notation {
    pub fn of(format: Format) -> &'static Self {
        match format {
            Format::Plain => &Self {
                parentheses: ("(", ")"),
                list: ("{", "}"),
                square_root: ("sqrt(", ")"),
                times: "*",
                times_numeral: "*",
                imaginary_unit: "I",
                wildcard: ("$", ""),
                derivative: ("D[", "]"),
            },
            Format::Latex => &Self {
                parentheses: (r"\left(", r"\right)"),
                list: (r"\left\{", r"\right\}"),
                square_root: (r"\sqrt{", "}"),
                times: " ",
                times_numeral: r" \cdot ",
                imaginary_unit: r"\mathrm{i}",
                wildcard: (r"\$_{", "}"),
                derivative: (r"\partial_{", "}"),
            },
        }
    }
}

/// The LaTeX for a relation, where it is not the plain spelling.
pub(super) fn latex_relation(relation: Relation) -> Option<&'static str> {
    match relation {
        Relation::Equal => Some("="),
        Relation::NotEqual => Some(r"\neq"),
        Relation::LessOrEqual => Some(r"\leq"),
        Relation::GreaterOrEqual => Some(r"\geq"),
        Relation::Less | Relation::Greater => None,
    }
}
