//! The parameters of a generated function: numbers, arrays and matrices, by name.

use crate::compact::{Gather, Map};
use crate::{Error, Ex, Matrix, Result, Symbol};

/// The name and the parameters of a function, for [`Program::source_with`](crate::codegen::Program::source_with).
///
/// The function takes the inputs in the order in which they are added here, and then the outputs,
/// which take up those of the program one after another. If no output is added, they are given back
/// as by [`Program::source`](crate::codegen::Program::source).
///
/// | Parameter | Rust | C |
/// |---|---|---|
/// | [`scalar`](Self::scalar) | `g: f64` | `double g` |
/// | [`array`](Self::array) | `q: &[f64; 3]` | `const double q[3]` |
/// | [`matrix`](Self::matrix) | `m: &[[f64; 3]; 2]` | `const double m[2][3]` |
/// | [`scalar_output`](Self::scalar_output) | `e: &mut f64` | `double *e` |
/// | [`array_output`](Self::array_output) | `f: &mut [f64; 3]` | `double f[3]` |
/// | [`matrix_output`](Self::matrix_output) | `j: &mut [[f64; 3]; 2]` | `double j[2][3]` |
///
/// All inputs are read before any output is written, so in C the arrays may overlap.
///
/// # Examples
///
/// ```
/// use ginac::codegen::{Language, Program, Signature};
/// use ginac::{expr, sym};
///
/// sym!(r, phi, k);
/// let program = Program::with_jacobian([expr!(k*r*cos(phi)), expr!(k*r*sin(phi))], [r, phi], [k])?;
/// let signature = Signature::new("polar")
///     .array("q", [r, phi])
///     .scalar(k)
///     .array_output("place", 2)
///     .matrix_output("jacobian", 2, 2);
/// let source = program.source_with(Language::C, &signature)?;
/// assert!(source.contains("void polar(const double q[2], double k, double place[2], double jacobian[2][2])"));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Signature {
    pub(super) name: String,
    /// Each parameter with its entries, row by row. A scalar has no name of its own.
    pub(super) inputs: Vec<(Parameter, Vec<Ex>)>,
    pub(super) outputs: Vec<Parameter>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Parameter {
    pub name: String,
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Extent {
    Scalar,
    Array(usize),
    /// An array that C takes as a plain pointer, and that may be empty.
    Pointer(usize),
    Matrix(usize, usize),
}

impl Extent {
    pub fn len(self) -> usize {
        match self {
            Self::Scalar => 1,
            Self::Array(length) | Self::Pointer(length) => length,
            Self::Matrix(rows, columns) => rows.saturating_mul(columns),
        }
    }

    /// The subscripts of the entry at `place`, counted row by row.
    pub fn subscripts(self, place: usize) -> String {
        match self {
            Self::Scalar => String::new(),
            Self::Array(_) | Self::Pointer(_) => format!("[{place}]"),
            Self::Matrix(_, columns) => format!("[{}][{}]", place / columns, place % columns),
        }
    }
}

impl Signature {
    /// Returns the signature of a function `name`, without parameters so far.
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), inputs: Vec::new(), outputs: Vec::new() }
    }

    /// Adds an input that is one number. It is named after its symbol.
    pub fn scalar(self, symbol: Symbol) -> Self {
        self.input("", Extent::Scalar, vec![symbol.into()])
    }

    /// Adds an input that is an array of `symbols`.
    pub fn array(self, name: &str, symbols: impl AsRef<[Symbol]>) -> Self {
        let symbols = symbols.as_ref();
        self.input(name, Extent::Array(symbols.len()), symbols.iter().map(Ex::from).gather())
    }

    /// Adds an input that is an array of rows. The entries of `symbols` must be symbols, or numbers
    /// where nothing is to be read. Where a symbol recurs, as in a symmetric matrix, its first place
    /// is read.
    pub fn matrix(self, name: &str, symbols: &Matrix) -> Self {
        self.input(name, Extent::Matrix(symbols.rows(), symbols.cols()), symbols.entries().into())
    }

    /// Adds a number that receives the next output.
    pub fn scalar_output(self, name: &str) -> Self {
        self.output(name, Extent::Scalar)
    }

    /// Adds an array that receives the next `length` outputs.
    pub fn array_output(self, name: &str, length: usize) -> Self {
        self.output(name, Extent::Array(length))
    }

    /// Adds an array of rows that receives the next `rows * columns` outputs, row by row.
    pub fn matrix_output(self, name: &str, rows: usize, columns: usize) -> Self {
        self.output(name, Extent::Matrix(rows, columns))
    }

    /// From an array `input` to an array `output`.
    pub(in crate::codegen) fn of_arrays(name: &str, inputs: &[Symbol], outputs: usize) -> Self {
        let entries = inputs.iter().map(Ex::from).gather();
        let signature = Self::new(name).input("input", Extent::Pointer(inputs.len()), entries);
        signature.output("output", Extent::Pointer(outputs))
    }

    fn input(mut self, name: &str, extent: Extent, entries: Vec<Ex>) -> Self {
        self.inputs.push((Parameter { name: name.into(), extent }, entries));
        self
    }

    fn output(mut self, name: &str, extent: Extent) -> Self {
        self.outputs.push(Parameter { name: name.into(), extent });
        self
    }

    /// The parameters whose names the user chose.
    pub(super) fn named(&self) -> impl Iterator<Item = &Parameter> {
        let inputs = self.inputs.iter().map(|(parameter, _)| parameter);
        inputs.filter(|parameter| parameter.extent != Extent::Scalar).chain(&self.outputs)
    }

    /// For each entry of each input parameter, the one of the program's `inputs` that is read from it.
    /// Fails unless the parameters hold all those inputs, and so many `outputs`.
    pub(super) fn bind(
        &self,
        inputs: &[Symbol],
        outputs: usize,
    ) -> Result<Vec<Vec<Option<usize>>>> {
        let misfit = |problem: String| Err(Error::invalid_argument(problem));
        let is_empty = |own: &&Parameter| own.extent.len() == 0 && own.extent != Extent::Pointer(0);
        if let Some(empty) = self.named().find(is_empty) {
            return misfit(format!("the parameter {} has no entries", empty.name));
        }
        let room =
            self.outputs.iter().fold(0, |sum: usize, own| sum.saturating_add(own.extent.len()));
        if !self.outputs.is_empty() && room != outputs {
            return misfit(format!(
                "the signature has room for {room} outputs, and the program has {outputs}"
            ));
        }
        let mut unbound: Map<Symbol, usize> = inputs.iter().copied().zip(0..).gather();
        let mut places = Vec::with_capacity(self.inputs.len());
        for (Parameter { name, .. }, entries) in &self.inputs {
            let is_formula =
                |entry: &&Ex| entry.as_symbol().is_none() && entry.as_number().is_none();
            if let Some(entry) = entries.iter().find(is_formula) {
                return misfit(format!("the entry {} of {name} is no symbol", entry.brief()));
            }
            places.push(entries.iter().map(|entry| unbound.remove(&entry.as_symbol()?)).gather());
        }
        match unbound.into_values().min() {
            Some(index) => misfit(format!("no parameter holds the input {}", inputs[index])),
            None => Ok(places),
        }
    }
}
