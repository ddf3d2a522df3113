//! The evaluator: one register machine for a [`point`], and one for a [`block`] of points. Both do
//! the operations of the graph, and leave a point whose outputs are not finite to [`rescue`].

mod assemble;
mod block;
mod element;
mod point;
pub(super) mod rescue;

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use crate::codegen::graph::{Graph, Shape};
use crate::{Error, Result};
use block::{BLOCK, BlockMachine};
use element::Element;
use point::PointMachine;
use rescue::rescue;

/// Formulas that are ready to be evaluated on `f64` or [`Complex64`].
///
/// It may be shared between threads. Evaluation does not allocate, except that a thread grows its
/// work space once for a large program or a batch, and that a function without an `f64` hook goes
/// through `evalf`. A point whose result is infinite or NaN is evaluated again without bounds on the
/// exponent, in case a part of the formula overflowed. At a pole the result stays infinite or NaN.
///
/// # Examples
///
/// ```
/// use ginac::{expr, sym};
///
/// sym!(x, y);
/// let f = expr!(x^2 - y).compile([x, y])?;
/// assert_eq!(f.eval(&[3.0, 1.0])?, 8.0);
///
/// let mut values = [0.0; 3];
/// f.eval_batch([[1.0, 0.0], [2.0, 0.0], [3.0, 9.0]].as_flattened(), &mut values)?;
/// assert_eq!(values, [1.0, 4.0, 0.0]);
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone)]
pub struct Compiled<T = f64> {
    graph: Arc<Graph>,
    for_point: PointMachine<T>,
    for_block: BlockMachine<T>,
    shape: Shape,
}

fn compile<T: Element>(graph: Arc<Graph>, shape: Shape) -> Result<Compiled<T>> {
    if T::IS_COMPLEX {
        graph.check_complex()?;
    }
    let operands: usize = graph.ops.iter().map(|op| op.operands().len()).sum();
    if u32::try_from(operands.max(graph.ops.len() + shape.inputs)).is_err() {
        return Err(Error::invalid_argument("the program has more than 2^32 operations"));
    }
    let for_point = PointMachine::new(&graph, shape.inputs)?;
    Ok(Compiled { for_point, for_block: assemble::assemble(&graph)?, graph, shape })
}

fn run_point<T: Element>(code: &Compiled<T>, inputs: &[T], outputs: &mut [T]) -> Result<()> {
    if code.for_point.run(&code.graph, inputs, outputs) {
        return Ok(());
    }
    rescue(&code.graph, inputs, outputs)
}

fn run_points<T: Element>(code: &Compiled<T>, mut inputs: &[T], outputs: &mut [T]) -> Result<()> {
    let Compiled { graph, shape, .. } = code;
    let are_finite = |values: &[T]| values.iter().fold(true, |all, value| all & value.is_finite());
    for outputs in outputs.chunks_mut(BLOCK * shape.outputs) {
        let points = outputs.len() / shape.outputs;
        let inputs = inputs.split_off(..points * shape.inputs).unwrap_or_default();
        if points == BLOCK {
            code.for_block.run(graph, shape, inputs, outputs);
            if are_finite(outputs) {
                continue;
            }
        }
        for (point, outputs) in outputs.chunks_exact_mut(shape.outputs).enumerate() {
            let inputs = &inputs[point * shape.inputs..][..shape.inputs];
            if points < BLOCK {
                run_point(code, inputs, outputs)?;
            } else if !are_finite(outputs) {
                rescue(graph, inputs, outputs)?;
            }
        }
    }
    Ok(())
}

// Methods that are not generic are compiled here, so they are as fast whoever calls them.
macro_rules! evaluation {
    ($($scalar:ty),*) => {$(
        impl Compiled<$scalar> {
            pub(super) fn new(graph: Arc<Graph>, shape: Shape) -> Result<Self> {
                compile(graph, shape)
            }

            /// Returns the only output at one point.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`] for a slice of the wrong length,
            /// or if there are several outputs.
            #[inline]
            pub fn eval(&self, inputs: &[$scalar]) -> Result<$scalar> {
                let mut output = [<$scalar>::default()];
                self.eval_into(inputs, &mut output).map(|()| output[0])
            }

            /// Writes the outputs at one point.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`] for a slice of the wrong length.
            pub fn eval_into(&self, inputs: &[$scalar], outputs: &mut [$scalar]) -> Result<()> {
                self.shape.check(inputs, outputs)?;
                run_point(self, inputs, outputs)
            }

            /// Writes the outputs at many points; both slices hold one point after another.
            ///
            /// It uses vector instructions and, for a large batch, threads. The results are those of
            /// [`Compiled::eval_into`] to the last bit.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`] unless the slices hold the same
            /// whole number of points.
            pub fn eval_batch(&self, inputs: &[$scalar], outputs: &mut [$scalar]) -> Result<()> {
                self.shape.batch(inputs, outputs, BLOCK, |inputs, outputs| {
                    run_points(self, inputs, outputs)
                })
            }
        }
    )*};
}

evaluation!(f64, Complex64);

impl<T> Compiled<T> {
    /// Returns the number of inputs at one point.
    pub fn input_count(&self) -> usize {
        self.shape.inputs
    }

    /// Returns the number of outputs at one point.
    pub fn output_count(&self) -> usize {
        self.shape.outputs
    }
}

impl<T> fmt::Debug for Compiled<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape.describe("Compiled", f)
    }
}
