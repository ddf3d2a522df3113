//! A language together with the user's own spellings of functions.

use super::Language;
use crate::codegen::graph::{Callee, Graph, Literal, Op, Unary};
use crate::compact::Gather;
use crate::functions::{factorial, sqrt, step};
use crate::math::{and, max, min, not, or, piecewise};
use crate::{Arity, Error, Ex, Function, Result};

/// A [`Language`] in which some functions are written your way: those that it lacks, such as a
/// declared one, or those that a library of yours does better.
///
/// It goes wherever a `Language` does.
///
/// # Examples
///
/// ```
/// use ginac::codegen::{Dialect, Language};
/// use ginac::functions::{Li2, tan};
/// use ginac::{expr, sym};
///
/// sym!(x);
/// let gsl = Dialect::new(Language::C)
///     .with_function(Li2::FUNCTION, "gsl_sf_dilog")?
///     .with_function(tan::FUNCTION, "sin({0}) / cos({0})")?;
/// assert_eq!(expr!(Li2(x + 1)).to_source(&gsl)?, "gsl_sf_dilog(x + 1.0)");
/// assert_eq!(expr!(1/tan(x)).to_source(&gsl)?, "1.0 / (sin(x) / cos(x))");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dialect {
    language: Language,
    templates: Vec<(Function, Template)>,
}

/// Text around the arguments of a call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Template {
    /// A call of this name with all the arguments.
    Name(String),
    /// Its operands are the arguments.
    Formula(Vec<Piece>),
}

/// A part of an operation in the user's spelling.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    Text(String),
    /// The operand at this index. It `is_bare` where it is a whole argument of a call, and so
    /// needs no parentheses.
    Operand {
        index: usize,
        is_bare: bool,
    },
}

impl Dialect {
    /// Returns `language` as it is.
    pub fn new(language: Language) -> Self {
        Self { language, templates: Vec::new() }
    }

    /// Returns the language.
    pub fn language(&self) -> Language {
        self.language
    }

    /// Writes the calls of `function` as `spelling`, which replaces any earlier one.
    ///
    /// The spelling is a name or a path to call with all the arguments, or an expression in which
    /// `{0}` and `{1}` are the first and the second; `{{` and `}}` are braces. It reaches the source
    /// as it is, and no variable gets a name that it uses. A call on constants is folded, not written.
    /// `min` and `max` are always written with two arguments.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for an empty spelling, a stray brace, or an argument that the
    /// function may lack; for `factorial` and `step`, which follow `tgamma` and `csgn`; and for
    /// `piecewise` and its conditions.
    pub fn with_function(mut self, function: Function, spelling: &str) -> Result<Self> {
        let faulty = |problem: &str| {
            Error::invalid_argument(format!("the spelling {spelling:?} of {function} {problem}"))
        };
        if [factorial::FUNCTION, step::FUNCTION].contains(&function) {
            return Err(faulty("has no use: factorial is written with tgamma, and step with csgn"));
        }
        if [piecewise::FUNCTION, and::FUNCTION, or::FUNCTION, not::FUNCTION].contains(&function) {
            return Err(faulty("has no use: branches are written in the language's own syntax"));
        }
        let (Arity::Exactly(count) | Arity::AtLeast(count)) = function.arity();
        let count = if [min::FUNCTION, max::FUNCTION].contains(&function) { 2 } else { count };
        let template = Template::parse(spelling.trim(), count).map_err(faulty)?;
        self.templates.retain(|(own, _)| *own != function);
        self.templates.push((function, template));
        Ok(self)
    }

    /// The user's spelling of `op`, if there is one.
    pub(super) fn spell(&self, op: &Op, graph: &Graph) -> Result<Option<Vec<Piece>>> {
        let Some(template) = self.template(op, graph) else { return Ok(None) };
        let Op::Call(callee, operands) = op else {
            return Ok(Some(template.pieces(op.operands().len())));
        };
        let callee = &graph.callees[*callee];
        let arguments: Vec<Ex> = callee.formula.operands().gather();
        if arguments.iter().any(|argument| argument.as_list().is_some()) {
            return Ok(None);
        }
        let pieces = template.pieces(arguments.len());
        if operands.len() == arguments.len() {
            return Ok(Some(pieces));
        }
        let resolve = |piece| match piece {
            Piece::Operand { index, is_bare } => self.argument(&arguments[index], callee, is_bare),
            text => Ok(text),
        };
        pieces.into_iter().map(resolve).gather::<Result<_>>().map(Some)
    }

    /// The names in the spellings that `graph` needs, which a variable would hide.
    pub(super) fn names<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = &'a str> {
        let templates = graph.ops.iter().filter_map(|op| self.template(op, graph));
        templates.flat_map(Template::texts).flat_map(|text| {
            let words = text.split(|c: char| !is_in_path(c) && c != '.');
            words.filter_map(|word| word.split('.').next()).filter(|word| !word.contains(':'))
        })
    }

    fn template(&self, op: &Op, graph: &Graph) -> Option<&Template> {
        let is_called = |function: Function| match *op {
            Op::Unary(Unary::Sqrt, _) => function == sqrt::FUNCTION,
            Op::Unary(unary, _) => Unary::of(function) == Some(unary),
            Op::Binary(binary, _) => binary.function() == Some(function),
            Op::Call(callee, _) => graph.callees[callee].function() == Some(function),
            _ => false,
        };
        self.templates.iter().find(|(function, _)| is_called(*function)).map(|entry| &entry.1)
    }

    /// An argument of a callee that keeps its constants to itself.
    fn argument(&self, argument: &Ex, callee: &Callee, is_bare: bool) -> Result<Piece> {
        let passed = callee.parameters.iter().position(|&own| argument.as_symbol() == Some(own));
        if let Some(index) = passed {
            return Ok(Piece::Operand { index, is_bare });
        }
        let (literal, _) = Literal::fold(argument)?;
        if self.language != Language::Cln {
            literal.real(self.language.numbers())?;
        }
        let text = self.language.literal(&literal)?;
        Ok(Piece::Text(if is_bare || !text.starts_with('-') { text } else { format!("({text})") }))
    }
}

impl From<Language> for Dialect {
    fn from(language: Language) -> Self {
        Self::new(language)
    }
}

impl From<&Dialect> for Dialect {
    fn from(dialect: &Dialect) -> Self {
        dialect.clone()
    }
}

impl Template {
    /// Reads a spelling for `count` arguments, or says what is wrong with it.
    fn parse(spelling: &str, count: usize) -> Result<Self, &'static str> {
        if spelling.is_empty() {
            return Err("is empty");
        }
        if is_path(spelling) {
            return Ok(Self::Name(spelling.into()));
        }
        let (mut pieces, mut text, mut rest) = (Vec::new(), String::new(), spelling);
        while let Some(brace) = rest.find(['{', '}']) {
            text += &rest[..brace];
            rest = &rest[brace..];
            if let Some(after) = rest.strip_prefix("{{").or_else(|| rest.strip_prefix("}}")) {
                text += &rest[..1];
                rest = after;
                continue;
            }
            let placeholder = rest.strip_prefix('{').and_then(|inside| inside.split_once('}'));
            let (index, after) = placeholder
                .and_then(|(digits, after)| Some((digits.parse().ok()?, after)))
                .ok_or("has a stray brace; write `{0}` for an argument, and `{{` for a brace")?;
            if index >= count {
                return Err("names an argument that the function may lack; they count from 0");
            }
            let is_bare =
                text.trim_end().ends_with(['(', ',']) && after.trim_start().starts_with([')', ',']);
            pieces.push(Piece::Text(std::mem::take(&mut text)));
            pieces.push(Piece::Operand { index, is_bare });
            rest = after;
        }
        pieces.push(Piece::Text(text + rest));
        Ok(Self::Formula(pieces))
    }

    fn pieces(&self, count: usize) -> Vec<Piece> {
        let name = match self {
            Self::Name(name) => name,
            Self::Formula(pieces) => return pieces.clone(),
        };
        let mut pieces = vec![Piece::Text(format!("{name}("))];
        for index in 0..count {
            pieces.extend((index > 0).then(|| Piece::Text(", ".into())));
            pieces.push(Piece::Operand { index, is_bare: true });
        }
        pieces.push(Piece::Text(")".into()));
        pieces
    }

    fn texts(&self) -> Vec<&str> {
        match self {
            Self::Name(name) => vec![name],
            Self::Formula(pieces) => pieces.iter().filter_map(Piece::text).gather(),
        }
    }
}

impl Piece {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Operand { .. } => None,
        }
    }
}

/// The most times that one operand is written.
pub(super) fn copies(pieces: &[Piece]) -> usize {
    let indices = pieces.iter().filter_map(|piece| match piece {
        Piece::Operand { index, .. } => Some(index),
        Piece::Text(_) => None,
    });
    indices
        .clone()
        .map(|own| indices.clone().filter(|&other| other == own).count())
        .max()
        .unwrap_or(1)
}

/// Tells whether the pieces make one call, which needs no parentheses around it.
pub(super) fn is_call(pieces: &[Piece]) -> bool {
    let outline: String = pieces.iter().map(|piece| piece.text().unwrap_or("_")).gather();
    let Some((name, inside)) = outline.strip_suffix(')').and_then(|call| call.split_once('('))
    else {
        return false;
    };
    let deepen = |depth: usize, c| match c {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    is_path(name) && inside.chars().try_fold(0, deepen).is_some()
}

fn is_path(text: &str) -> bool {
    !text.starts_with(|c: char| c.is_ascii_digit()) && text.chars().all(is_in_path)
}

fn is_in_path(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == ':'
}
