//! The arguments of `plot`.

use ginac::{Algebraic, Error, Ex, Result, Symbol};

use super::{Span, label};

/// As many as there are colours and one-digit marks.
pub const MOST_FUNCTIONS: usize = 9;

/// The value of text in double quotes.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(name = "file_name", print = "\"{0}\"")]
pub struct FileName(pub String);

pub struct Request {
    pub formulas: Vec<Ex>,
    pub variable: Symbol,
    pub x: Span,
    pub y: Option<Span>,
    pub file: Option<String>,
}

fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::invalid_argument(message.into()))
}

impl Request {
    pub fn read(arguments: &[Ex]) -> Result<Self> {
        let [formulas, variable, from, to, options @ ..] = arguments else {
            return refuse(format!(
                "plot takes 4 to 6 arguments, not {}; write plot(f, x, a, b)",
                arguments.len()
            ));
        };
        let Some(variable) = variable.as_symbol() else {
            return refuse(format!("argument 2 of plot must be a symbol, not {}", label(variable)));
        };
        let formulas = match (formulas.as_list(), formulas.as_matrix()) {
            (Some(entries), _) => entries.to_vec(),
            (_, Some(matrix)) => matrix.entries().to_vec(),
            _ => vec![formulas.clone()],
        };
        if !(1..=MOST_FUNCTIONS).contains(&formulas.len()) {
            return refuse(format!(
                "plot takes 1 to {MOST_FUNCTIONS} functions, not {}",
                formulas.len()
            ));
        }
        let mut request = Self { formulas, variable, x: span(from, to)?, y: None, file: None };
        for (place, option) in (5..).zip(options) {
            match (option.as_list(), option.downcast_ref()) {
                (Some([low, high]), _) if request.y.is_none() => request.y = Some(span(low, high)?),
                (_, Some(FileName(path))) if request.file.is_none() => {
                    if !path.to_ascii_lowercase().ends_with(".svg") {
                        return refuse(format!(
                            "plot writes SVG, so the name \"{path}\" must end in .svg"
                        ));
                    }
                    request.file = Some(path.clone());
                }
                _ => {
                    return refuse(format!(
                        "argument {place} of plot must be a vertical range, as {{-1, 1}}, or a \
                         file in double quotes, as \"f.svg\", and each is given once"
                    ));
                }
            }
        }
        Ok(request)
    }
}

fn end(ex: &Ex) -> Result<f64> {
    match ex.to_f64() {
        Ok(value) if value.abs() < 1e300 => Ok(value),
        Err(error) if error.is_interruption() => Err(error),
        _ => refuse(format!(
            "a range of plot must end at real numbers below 1e300, not at {}",
            label(ex)
        )),
    }
}

fn span(from: &Ex, to: &Ex) -> Result<Span> {
    let (low, high) = (end(from)?, end(to)?);
    let range = || format!("the range from {} to {}", label(from), label(to));
    if low > high {
        return refuse(format!("{} runs backwards; give the lower end first", range()));
    }
    if high - low < (1e-12 * low.abs().max(high.abs())).max(1e-280) {
        return refuse(format!("{} is too narrow to plot", range()));
    }
    Ok((low, high))
}
