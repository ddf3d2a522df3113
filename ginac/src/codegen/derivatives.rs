//! Programs that compute derivatives along with their values.

use super::Program;
use super::graph::{Graph, Numbers};
use super::optimise::{Derivatives, Order, Target, differentiate, optimise};
use super::program::{Formulas, entries_of};
use crate::compact::Gather;
use crate::{Domain, Error, Ex, Limit, Result, Symbol, budget};

/// The matrix of derivatives that follows the values of a program.
#[derive(Clone)]
pub(super) struct DerivativeMatrix {
    order: Order,
    /// So many of the inputs are variables.
    variables: usize,
    is_sparse: bool,
    /// See [`Program::sparsity`].
    pub places: Vec<(usize, usize)>,
    /// Whether the program's graph is wrong for complex numbers.
    pub assumes_real: bool,
}

impl Program {
    /// Optimises `outputs` together with their derivatives by `variables`.
    ///
    /// The inputs are the `variables`, then the `parameters`. The outputs are the values, then the
    /// Jacobian row by row. The derivatives are taken on the operations, in forward mode, reverse mode
    /// or a mixture, whichever gives the shortest code; that is mostly several times shorter than the
    /// code for the results of [`Ex::diff`]. Only the branch that is taken contributes, so another
    /// may have a pole.
    ///
    /// # Errors
    ///
    /// Those of [`Program::new`]; [`Error::NotNumeric`] also for a function that has no rule for a
    /// derivative that is needed, and [`Error::Limit`] for more than 10^8 entries.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::codegen::Program;
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y, a);
    /// let program = Program::with_jacobian([expr!(a*x*y), expr!(y^2)], [x, y], [a])?;
    /// let mut out = [0.0; 6];
    /// program.compile()?.eval_into(&[2.0, 3.0, 10.0], &mut out)?;
    /// assert_eq!(out, [60.0, 9.0, 30.0, 20.0, 0.0, 6.0]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn with_jacobian(
        outputs: impl IntoIterator<Item = impl Into<Ex>>,
        variables: impl AsRef<[Symbol]>,
        parameters: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let outputs = Ex::from_arguments(outputs)?;
        Self::differentiated(outputs, variables.as_ref(), parameters.as_ref(), Order::First, false)
    }

    /// As [`Program::with_jacobian`], but the values are followed only by the entries that are not
    /// structurally zero. [`Program::sparsity`] gives their places.
    ///
    /// # Errors
    ///
    /// As [`Program::with_jacobian`], without a limit on the size of the matrix.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::codegen::Program;
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y, z);
    /// let program = Program::with_sparse_jacobian([expr!(x*z), expr!(y^2)], [x, y, z], [])?;
    /// assert_eq!(program.sparsity(), [(0, 0), (0, 2), (1, 1)]);
    /// let mut out = [0.0; 5];
    /// program.compile()?.eval_into(&[2.0, 3.0, 5.0], &mut out)?;
    /// assert_eq!(out[2..], [5.0, 2.0, 6.0]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn with_sparse_jacobian(
        outputs: impl IntoIterator<Item = impl Into<Ex>>,
        variables: impl AsRef<[Symbol]>,
        parameters: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let outputs = Ex::from_arguments(outputs)?;
        Self::differentiated(outputs, variables.as_ref(), parameters.as_ref(), Order::First, true)
    }

    /// As [`Program::with_jacobian`] for one `output`: the value, then the gradient.
    ///
    /// # Errors
    ///
    /// As [`Program::with_jacobian`], and [`Error::InvalidArgument`] if `output` has several entries.
    pub fn with_gradient(
        output: impl Into<Ex>,
        variables: impl AsRef<[Symbol]>,
        parameters: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let output = scalar(Ex::from_argument(output)?)?;
        Self::differentiated(output, variables.as_ref(), parameters.as_ref(), Order::First, false)
    }

    /// As [`Program::with_gradient`], with the Hessian row by row after the gradient. It is
    /// symmetric to the last bit.
    ///
    /// # Errors
    ///
    /// As [`Program::with_gradient`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::codegen::Program;
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let mut out = [0.0; 7];
    /// Program::with_hessian(expr!(x^2*y), [x, y], [])?.compile()?.eval_into(&[3.0, 5.0], &mut out)?;
    /// assert_eq!(out, [45.0, 30.0, 9.0, 10.0, 6.0, 6.0, 0.0]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn with_hessian(
        output: impl Into<Ex>,
        variables: impl AsRef<[Symbol]>,
        parameters: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let output = scalar(Ex::from_argument(output)?)?;
        Self::differentiated(output, variables.as_ref(), parameters.as_ref(), Order::Second, false)
    }

    /// As [`Program::with_hessian`], but the gradient is followed only by the entries on and below
    /// the diagonal that are not structurally zero. [`Program::sparsity`] gives their places.
    ///
    /// # Errors
    ///
    /// As [`Program::with_gradient`], without a limit on the size of the matrix.
    pub fn with_sparse_hessian(
        output: impl Into<Ex>,
        variables: impl AsRef<[Symbol]>,
        parameters: impl AsRef<[Symbol]>,
    ) -> Result<Self> {
        let output = scalar(Ex::from_argument(output)?)?;
        Self::differentiated(output, variables.as_ref(), parameters.as_ref(), Order::Second, true)
    }

    fn differentiated(
        outputs: Vec<Ex>,
        variables: &[Symbol],
        parameters: &[Symbol],
        order: Order,
        is_sparse: bool,
    ) -> Result<Self> {
        let (outputs, inputs) = (entries_of(outputs)?, [variables, parameters].concat());
        let (variables, places) = (variables.len(), Vec::new());
        let mut matrix =
            DerivativeMatrix { order, variables, is_sparse, places, assumes_real: false };
        if !is_sparse {
            let entries = matrix.rows(outputs.len()).saturating_mul(variables);
            Limit::Terms.check(entries as u64)?;
            budget::charge(entries * size_of::<usize>())?;
        }
        let derivatives =
            differentiate(&outputs, &inputs, variables, order, Target::function(Numbers::Double))?;
        (matrix.places, matrix.assumes_real) =
            (derivatives.places.clone(), derivatives.assumes_real);
        let graph = matrix.arrange(derivatives, outputs.len());
        Ok(Self::of(
            Formulas { derivatives: Some(matrix), ..Formulas::new(outputs, inputs) },
            graph,
        ))
    }
}

impl DerivativeMatrix {
    /// The graph of the program, made anew for other `numbers`.
    pub fn graph(&self, formulas: &Formulas, numbers: Numbers) -> Result<Graph> {
        let (Formulas { outputs, inputs, .. }, target) = (formulas, Target::function(numbers));
        Ok(self.arrange(
            differentiate(outputs, inputs, self.variables, self.order, target)?,
            outputs.len(),
        ))
    }

    /// The graph of the program by [`Ex::diff`], which knows the derivatives of `abs` and its like at
    /// complex points.
    pub fn symbolic_graph(&self, formulas: &Formulas, numbers: Numbers) -> Result<Graph> {
        let (mut outputs, variables) =
            (formulas.outputs.clone(), &formulas.inputs[..self.variables]);
        let mut matrix = along_real_axis(&outputs, variables)?;
        if self.order == Order::Second {
            outputs.extend_from_slice(&matrix);
            matrix = along_real_axis(&matrix, variables)?;
        }
        for (index, entry) in matrix.iter().enumerate() {
            let (row, column) = (index / self.variables, index % self.variables);
            if !self.is_sparse || self.places.binary_search(&(row, column)).is_ok() {
                outputs.push(entry.clone());
            } else if !entry.is_zero() && self.stored_place(row, column) == (row, column) {
                return Err(Error::invalid_argument(format!(
                    "the entry ({row}, {column}), which the sparse matrix lacks, is zero for real numbers only"
                )));
            }
        }
        optimise(&outputs, &formulas.inputs, Target::function(numbers))
    }

    fn rows(&self, values: usize) -> usize {
        if self.order == Order::First { values } else { self.variables }
    }

    fn stored_place(&self, row: usize, column: usize) -> (usize, usize) {
        if self.order == Order::Second && column > row { (column, row) } else { (row, column) }
    }

    /// Puts the entries in the order of the program's outputs.
    fn arrange(&self, Derivatives { mut graph, places, .. }: Derivatives, values: usize) -> Graph {
        let entries = graph.outputs.split_off(graph.outputs.len() - places.len() - 1);
        let entry =
            |place: &(usize, usize)| entries[places.binary_search(place).unwrap_or(places.len())];
        if self.is_sparse {
            graph.outputs.extend(self.places.iter().map(entry));
        } else {
            for row in 0..self.rows(values) {
                graph.outputs.extend(
                    (0..self.variables).map(|column| entry(&self.stored_place(row, column))),
                );
            }
        }
        graph
    }
}

/// The Jacobian, row by row, for steps of the `variables` that are real.
fn along_real_axis(outputs: &[Ex], variables: &[Symbol]) -> Result<Vec<Ex>> {
    let step = Symbol::unique_in("step", Domain::Real);
    let slope = |output: &Ex, x: Symbol| match x.domain() {
        Domain::Complex => output.subs(x, x + step)?.diff(step)?.subs(step, 0),
        _ => output.diff(x),
    };
    outputs.iter().flat_map(|output| variables.iter().map(|&x| slope(output, x))).gather()
}

fn scalar(output: Ex) -> Result<Vec<Ex>> {
    let entries = entries_of(vec![output])?;
    match entries.len() {
        1 => Ok(entries),
        count => Err(Error::invalid_argument(format!(
            "a gradient is that of one output, not of {count}"
        ))),
    }
}
