//! The types of parameters and results.

use std::fmt;

use proc_macro2::{Delimiter, Ident};

use super::Parsed;
use super::cursor::{Cursor, is_grouping};
use crate::expansion::Mistake;

/// The most numbers in one type. Each is a symbol, and a variable of the generated code.
pub const LARGEST: usize = 1 << 16;

const HELP: &str = "write `f64`, `f32`, an array such as `[[f64; 3]; 2]`, or a tuple of these";

#[derive(Clone)]
pub enum Shape {
    /// `f64` or `f32`.
    Number(Ident),
    Array(Box<Shape>, usize),
    Tuple(Vec<Shape>),
    /// A vector or a matrix of nalgebra, as the array that formulas take it for.
    Nalgebra(Box<Shape>),
}

impl Shape {
    pub(super) fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        cursor.open_fragment();
        let start = cursor.position;
        let shape = Self::of_any_size(cursor)?;
        if shape.size() > LARGEST {
            let problem = format!("this type holds more than {LARGEST} numbers");
            let help = "call a smaller function in a loop";
            return Err(Mistake::new(cursor.since(start), problem, help));
        }
        Ok(shape)
    }

    fn of_any_size(cursor: &mut Cursor) -> Parsed<Self> {
        if let Some(brackets) = cursor.group(Delimiter::Bracket) {
            let mut inside = cursor.inside(&brackets)?;
            let entry = Self::parse(&mut inside)?;
            if !inside.eat(";") {
                return Err(Mistake::new(brackets, "an array needs its length", HELP));
            }
            let start = inside.position;
            let length = inside.count().filter(|&length| length > 0 && inside.is_at_end());
            inside.position = start;
            let help = "a macro cannot see the value of a constant";
            let problem = "the length must be a literal above 0";
            let length = length.ok_or_else(|| inside.mistake(problem, help))?;
            return Ok(Self::Array(entry.into(), length));
        }
        if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            let mut members = Vec::new();
            let mut inside = cursor.inside(&group)?;
            while !inside.is_at_end() {
                members.push(Self::parse(&mut inside)?);
                if !inside.eat(",") && !inside.is_at_end() {
                    return Err(inside.mistake("unexpected token", HELP));
                }
            }
            return match members.len() {
                0 => Err(Mistake::new(group, "this type holds no number", HELP)),
                1 if is_grouping(&group) => Ok(members.remove(0)),
                _ => Ok(Self::Tuple(members)),
            };
        }
        let start = cursor.position;
        let number = cursor.ident().filter(|name| name == "f64" || name == "f32");
        let shape = number.map(Self::Number).or_else(|| {
            cursor.position = start;
            Self::of_nalgebra(cursor)
        });
        shape.ok_or_else(|| {
            cursor.position = start;
            cursor.mistake("a formula cannot have this type", HELP)
        })
    }

    /// Reads `Vector3<f64>`, `Matrix3<f64>`, `Matrix2x3<f64>`, `SVector<f64, 3>` or
    /// `SMatrix<f64, 2, 3>`, after any path.
    fn of_nalgebra(cursor: &mut Cursor) -> Option<Self> {
        cursor.eat("::");
        let mut name = cursor.ident()?.to_string();
        while cursor.eat("::") {
            name = cursor.ident()?.to_string();
        }
        cursor.eat("<").then_some(())?;
        let number = cursor.ident().filter(|name| name == "f64" || name == "f32")?;
        let (is_matrix, digits) =
            match name.strip_prefix('S').unwrap_or(&name).split_at_checked(6)? {
                ("Matrix", digits) => (true, digits),
                ("Vector", digits) => (false, digits),
                _ => return None,
            };
        let sizes = digits.split_terminator('x').map(|size| size.parse().ok());
        let mut sizes: Vec<usize> = sizes.collect::<Option<_>>()?;
        while cursor.eat(",") {
            sizes.push(cursor.count()?);
        }
        (cursor.eat(">") && !sizes.contains(&0)).then_some(())?;
        let array = |entry: Self, length: usize| Self::Array(entry.into(), length);
        let rows = match (is_matrix, &sizes[..]) {
            (false, &[length]) => array(Self::Number(number), length),
            (true, &[size]) => array(array(Self::Number(number), size), size),
            (true, &[rows, columns]) => array(array(Self::Number(number), columns), rows),
            _ => return None,
        };
        Some(Self::Nalgebra(rows.into()))
    }

    /// The number of its numbers.
    pub fn size(&self) -> usize {
        match self {
            Self::Number(_) => 1,
            Self::Array(entry, length) => entry.size().saturating_mul(*length),
            Self::Tuple(members) => members.iter().map(Self::size).fold(0, usize::saturating_add),
            Self::Nalgebra(array) => array.size(),
        }
    }

    /// The shapes of its entries, of which a number has none.
    pub fn entries(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Array(entry, length) => vec![entry; *length],
            Self::Tuple(members) => members.iter().collect(),
            Self::Nalgebra(array) => array.entries(),
        }
    }

    /// Each `f64` and `f32` that is written in it.
    pub fn number_types(&self) -> Vec<&Ident> {
        match self {
            Self::Number(name) => vec![name],
            Self::Array(entry, _) | Self::Nalgebra(entry) => entry.number_types(),
            Self::Tuple(members) => members.iter().flat_map(Self::number_types).collect(),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(name) => write!(f, "{name}"),
            Self::Nalgebra(array) => array.fmt(f),
            Self::Array(entry, length) => write!(f, "[{entry}; {length}]"),
            Self::Tuple(members) => {
                write!(f, "({})", Vec::from_iter(members.iter().map(Self::to_string)).join(", "))
            }
        }
    }
}
