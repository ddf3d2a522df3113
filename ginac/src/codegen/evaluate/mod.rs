//! The evaluator: a register machine that works on one point, or on a block of points at once.

mod assemble;
mod element;
mod machine;

use std::fmt;

use num_complex::Complex64;

use crate::Result;
use crate::codegen::graph::{Graph, Shape};
use machine::{BLOCK, Machine};

/// Formulas that are ready to be evaluated on `f64` or [`Complex64`].
///
/// It may be shared between threads. Evaluation does not allocate, except that a thread grows its
/// work space once for a large program or a batch, and that a function without an `f64` hook goes
/// through `evalf`. At a pole the result is infinite or NaN.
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
    machine: Machine<T>,
    shape: Shape,
}

// Methods that are not generic are compiled here, so they are as fast whoever calls them.
macro_rules! evaluation {
    ($($scalar:ty),*) => {$(
        impl Compiled<$scalar> {
            pub(super) fn new(graph: &Graph, shape: Shape) -> Result<Self> {
                Ok(Self { machine: assemble::assemble(graph)?, shape })
            }

            /// Returns the only output at one point.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for a slice of the wrong length,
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
            /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for a slice of the wrong length.
            pub fn eval_into(&self, inputs: &[$scalar], outputs: &mut [$scalar]) -> Result<()> {
                self.shape.check(inputs, outputs)?;
                self.machine.run_point(inputs, outputs);
                Ok(())
            }

            /// Writes the outputs at many points; both slices hold one point after another.
            ///
            /// It uses vector instructions and, for a large batch, threads. The results are those of
            /// [`Compiled::eval_into`] to the last bit.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) unless the slices hold the same
            /// whole number of points.
            pub fn eval_batch(&self, inputs: &[$scalar], outputs: &mut [$scalar]) -> Result<()> {
                self.shape.batch(inputs, outputs, BLOCK, |inputs, outputs| {
                    self.machine.run_points(&self.shape, inputs, outputs);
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
