//! The way in: formulas and their inputs, and the back ends that they can go to.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use super::derivatives::DerivativeMatrix;
use super::graph::{Graph, Numbers, Shape};
use super::optimise::{Target, optimise, optimise_with_jacobians};
use super::{Compiled, Dialect, Jacobian, Signature, source};
use crate::{Error, Ex, Matrix, Result, Symbol};

/// Formulas in common inputs, optimised together for floating-point evaluation.
///
/// Common subexpressions and reciprocals are computed once, sums are put in Horner form, small
/// powers become products, and constant parts are folded exactly before they are rounded.
#[derive(Clone)]
pub struct Program {
    formulas: Arc<Formulas>,
    /// The graph for `f64`.
    graph: Arc<Graph>,
}

/// What a program was made from. Some back ends need a graph of their own.
pub(super) struct Formulas {
    pub outputs: Vec<Ex>,
    pub inputs: Vec<Symbol>,
    pub derivatives: Option<DerivativeMatrix>,
    /// The derivatives that the outputs refer to by symbols.
    pub jacobians: Vec<Jacobian>,
}

impl Formulas {
    pub fn new(outputs: Vec<Ex>, inputs: Vec<Symbol>) -> Self {
        Self { outputs, inputs, derivatives: None, jacobians: Vec::new() }
    }

    /// The graph of the outputs, without a matrix of derivatives after them.
    pub fn graph(&self, numbers: Numbers) -> Result<Graph> {
        let target = Target::function(numbers);
        match &self.jacobians[..] {
            [] => optimise(&self.outputs, &self.inputs, target),
            jacobians => optimise_with_jacobians(&self.outputs, &self.inputs, jacobians, target),
        }
    }
}

/// The entries of lists and matrices, and the other `outputs` as they are. There must be one.
pub(super) fn entries_of(outputs: Vec<Ex>) -> Result<Vec<Ex>> {
    let mut entries = Vec::new();
    for output in outputs {
        let matrix = output.downcast_ref::<Matrix>();
        entries.extend_from_slice(matrix.map_or(output.entries(), Matrix::entries));
    }
    if entries.is_empty() {
        return Err(Error::invalid_argument("a program needs at least one output"));
    }
    Ok(entries)
}

impl Program {
    /// Optimises `outputs` as functions of `inputs`. A list or a matrix gives an output for each
    /// entry, row by row.
    ///
    /// # Errors
    ///
    /// - [`Error::NotNumeric`] for a symbol that is no input, a function with neither an `f64` nor
    ///   an `evalf` hook, or anything else that has no numerical value. It names the part.
    /// - [`Error::InvalidArgument`] if an input is repeated, or there is no output.
    /// - Those of [`Ex::evalf`] for a constant part.
    pub fn new(
        outputs: impl IntoIterator<Item = impl Into<Ex>>,
        inputs: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let outputs = entries_of(Ex::from_arguments(outputs)?)?;
        let formulas = Formulas::new(outputs, inputs.as_ref().into());
        let graph = formulas.graph(Numbers::Double)?;
        Ok(Self::of(formulas, graph))
    }

    pub(super) fn of(formulas: Formulas, graph: Graph) -> Self {
        Self { formulas: Arc::new(formulas), graph: Arc::new(graph) }
    }

    /// Returns the inputs, in the order in which their values are passed.
    pub fn inputs(&self) -> &[Symbol] {
        &self.formulas.inputs
    }

    /// Returns the number of outputs.
    pub fn output_count(&self) -> usize {
        self.graph.outputs.len()
    }

    /// Returns the number of arithmetic operations and calls in one evaluation.
    pub fn operation_count(&self) -> usize {
        self.graph.ops.iter().filter(|op| !op.is_leaf()).count()
    }

    /// Returns the row and column of each entry of the Jacobian or Hessian that is not structurally
    /// zero, row by row. Of a Hessian it gives those on and below the diagonal, and of a program
    /// without derivatives none.
    pub fn sparsity(&self) -> &[(usize, usize)] {
        self.formulas.derivatives.as_ref().map_or(&[], |matrix| &matrix.places)
    }

    /// Returns an evaluator for `f64`, which gives NaN wherever a part of a formula is not real.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for a constant that is not real, and [`Error::OutOfRange`] for one
    /// that would be zero or infinite and cannot be scaled.
    pub fn compile(&self) -> Result<Compiled> {
        Compiled::<f64>::new(self.graph.clone(), self.shape(&self.graph))
    }

    /// Returns an evaluator for complex numbers, with the branch cuts of the symbolic functions.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] for a constant that would be zero or infinite and cannot be scaled.
    pub fn compile_complex(&self) -> Result<Compiled<Complex64>> {
        let graph = self.graph_for(Numbers::Double, true)?;
        let shape = self.shape(&graph);
        Compiled::<Complex64>::new(graph, shape)
    }

    /// Returns machine code for `f64`, with the results of [`Program::compile`]. It needs the
    /// feature `jit`.
    ///
    /// # Errors
    ///
    /// Those of [`Program::compile`], and [`Error::Jit`] if Cranelift does not know this processor,
    /// or the system refuses to run the code.
    #[cfg(feature = "jit")]
    pub fn jit(&self) -> Result<super::Native> {
        super::Native::new(&self.graph, self.shape(&self.graph))
    }

    /// Writes a function `name` with a parameter for each input.
    ///
    /// It returns a single output. Several are returned as an array in Rust, and in C are written
    /// to an array that is the last parameter. A parameter is renamed if its symbol's name would
    /// not do in the language, which is a [`Language`](super::Language) or a [`Dialect`] of one.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if `name` is no identifier or is reserved, if the language lacks
    /// one of the functions, or if its numbers are real and a constant is not.
    /// [`Error::OutOfRange`] for a constant that would be zero or infinite and cannot be scaled.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::codegen::{Language, Program};
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// let source = Program::new([expr!(sin(x)/x)], [x])?.source(Language::Rust, "sinc")?;
    /// assert!(source.ends_with("pub fn sinc(x: f64) -> f64 {\n    f64::sin(x) / x\n}\n"));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn source(&self, language: impl Into<Dialect>, name: &str) -> Result<String> {
        let signature = self.inputs().iter().copied().fold(Signature::new(name), Signature::scalar);
        self.source_with(language, &signature)
    }

    /// Writes a function `name` that reads an array of inputs and fills an array of outputs.
    ///
    /// # Errors
    ///
    /// As [`Program::source`].
    pub fn array_source(&self, language: impl Into<Dialect>, name: &str) -> Result<String> {
        self.source_with(language, &Signature::of_arrays(name, self.inputs(), self.output_count()))
    }

    /// Writes a function whose parameters are the named numbers, arrays and matrices of `signature`.
    ///
    /// # Errors
    ///
    /// As [`Program::source`], and [`Error::InvalidArgument`] if the parameters leave out an input, do
    /// not hold exactly the outputs, or have a name that would not do in the language.
    pub fn source_with(
        &self,
        language: impl Into<Dialect>,
        signature: &Signature,
    ) -> Result<String> {
        let dialect = language.into();
        let numbers = dialect.language().numbers();
        let graph = self.graph_for(numbers, numbers == Numbers::Unbounded)?;
        source::function(&graph, self.inputs(), &dialect, signature)
    }

    fn graph_for(&self, numbers: Numbers, are_complex: bool) -> Result<Arc<Graph>> {
        let formulas = &*self.formulas;
        let mut sizes = self.graph.constants.iter().map(|literal| literal.log2.abs());
        let needs_scaling = sizes.any(|size| size > numbers.exponent_bound() / 2.0);
        Ok(Arc::new(match &formulas.derivatives {
            Some(matrix) if are_complex && matrix.assumes_real => {
                matrix.symbolic_graph(formulas, numbers)?
            }
            _ if numbers != Numbers::Single || !needs_scaling => return Ok(self.graph.clone()),
            Some(matrix) => matrix.graph(formulas, numbers)?,
            None => formulas.graph(numbers)?,
        }))
    }

    fn shape(&self, graph: &Graph) -> Shape {
        Shape { inputs: self.inputs().len(), outputs: self.output_count(), cost: graph.cost() }
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program")
            .field("inputs", &self.inputs())
            .field("outputs", &self.output_count())
            .field("operations", &self.operation_count())
            .finish()
    }
}

impl Ex {
    /// Compiles this expression to a function of `inputs` on `f64`; see [`Program`].
    ///
    /// # Errors
    ///
    /// Those of [`Program::new`] and [`Program::compile`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let length = expr!(sqrt(x^2 + y^2));
    /// assert_eq!(length.compile([x, y])?.eval(&[3.0, 4.0])?, 5.0);
    /// assert_eq!(length.compile([x]).unwrap_err().to_string(), "y has no numerical value");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn compile(&self, inputs: impl AsRef<[Symbol]>) -> Result<Compiled> {
        Program::new([self], inputs)?.compile()
    }

    /// Compiles this expression to a function of `inputs` on complex numbers; see [`Program`].
    ///
    /// # Errors
    ///
    /// Those of [`Program::new`] and [`Program::compile_complex`].
    pub fn compile_complex(&self, inputs: impl AsRef<[Symbol]>) -> Result<Compiled<Complex64>> {
        Program::new([self], inputs)?.compile_complex()
    }

    /// Writes this expression in `language`, with a variable for each symbol. A list or a matrix
    /// becomes an array, and a relation a comparison.
    ///
    /// In C a constant that is not real is a `std::complex`, which makes the text C++.
    ///
    /// A function that the language lacks is called by its own name, unless an argument is a list.
    ///
    /// # Errors
    ///
    /// Those of [`Program::new`] and [`Program::source`], and [`Error::InvalidArgument`] if the
    /// name of a symbol or a function cannot be used, or the text would pass 2^24 operations.
    pub fn to_source(&self, language: impl Into<Dialect>) -> Result<String> {
        source::expression(self, &language.into())
    }
}
