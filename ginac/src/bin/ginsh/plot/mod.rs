//! The command `plot`. It belongs to the shell, so that a `Session` has no way to write a file.
//!
//! The [`request`] names some [`function`]s. [`sampling`] finds their points and gaps, [`window`]
//! the heights worth showing, and [`axis`] the ticks. [`braille`] or [`svg`] draws the result.

mod axis;
mod braille;
mod function;
mod request;
mod sampling;
mod svg;
mod window;

use std::fmt::{self, Write};

use ginac::{Error, Ex, Result};

use function::Function;
pub use request::FileName;
use request::Request;
use sampling::{Curve, Point};

/// A longer formula is cut short in the legend.
const LONGEST_LABEL: usize = 60;

/// Where a plot may go.
pub struct Destination {
    pub columns: usize,
    pub has_colours: bool,
    pub allows_files: bool,
}

/// From the lower end to the higher.
type Span = (f64, f64);

/// What there is to draw.
struct Figure {
    variable: String,
    x: Span,
    y: Span,
    graphs: Vec<Graph>,
}

struct Graph {
    label: String,
    /// Unbroken lines, all within the figure.
    strokes: Vec<Vec<Point>>,
}

/// Carries out the command, and returns the text to show.
pub fn run(arguments: &[Ex], destination: &Destination) -> Result<String> {
    let request = Request::read(arguments)?;
    let Some(path) = &request.file else {
        return Ok(braille::draw(&figure(&request)?, destination));
    };
    if !destination.allows_files {
        return Err(Error::invalid_argument(
            "plot writes a file only at a terminal, or with --allow-write",
        ));
    }
    let failure =
        |error: &dyn fmt::Display| Error::invalid_argument(format!("cannot write {path}: {error}"));
    let picture = svg::draw(&figure(&request)?).map_err(|error| failure(&error))?;
    std::fs::write(path, picture).map_err(|error| failure(&error))?;
    Ok(format!("// wrote {path}"))
}

fn figure(request: &Request) -> Result<Figure> {
    let mut curves = Vec::new();
    for formula in &request.formulas {
        let curve = Curve::survey(Function::new(formula, request.variable)?, request.x)?;
        if curve.is_empty() {
            let (name, (from, to)) = (label(formula), request.x);
            return Err(Error::invalid_argument(format!(
                "{name} has no real values from {from:?} to {to:?}; if it is complex, plot its \
                 abs, real_part or imag_part"
            )));
        }
        curves.push(curve);
    }
    let y = request.y.unwrap_or_else(|| window::choose(&curves));
    let mut graphs = Vec::new();
    for (curve, formula) in curves.into_iter().zip(&request.formulas) {
        graphs.push(Graph { label: label(formula), strokes: curve.strokes(y)? });
    }
    Ok(Figure { variable: request.variable.to_string(), x: request.x, y, graphs })
}

/// Text that refuses to grow past [`LONGEST_LABEL`], since that of a formula can be endless.
struct Label(String);

impl Write for Label {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut characters = text.chars();
        let room = LONGEST_LABEL - self.0.chars().count();
        self.0.extend(characters.by_ref().take(room));
        characters.next().map_or(Ok(()), |_| Err(fmt::Error))
    }
}

fn label(formula: &Ex) -> String {
    let mut label = Label(String::new());
    if write!(label, "{}", formula.pretty().plain()).is_ok() { label.0 } else { label.0 + "…" }
}
