//! Machine code at run time, through Cranelift.
//!
//! [`translate`] writes Cranelift's instructions. [`code`] owns the executable memory, and holds
//! all that is unsafe.

mod code;
mod translate;

use std::fmt;
use std::sync::Arc;

use crate::codegen::graph::{Graph, Shape};
use crate::{Error, Result};
use code::Code;
pub use code::{CubaFn, CubaIntegrandFn, Entry, OneArgumentFn, TwoArgumentFn};

/// Formulas as machine code, with the interface of [`Compiled`](super::Compiled).
///
/// It may be shared between threads, and clones share its code, which the last of them frees. A
/// panic in a hook cannot unwind through machine code, and aborts the process.
///
/// # Examples
///
/// ```
/// use ginac::codegen::Program;
/// use ginac::{expr, sym};
///
/// sym!(x, y);
/// let native = Program::new([expr!(x^2 - y)], [x, y])?.jit()?;
/// assert_eq!(native.eval(&[3.0, 1.0])?, 8.0);
/// assert_eq!(native.two_arguments()?.call(3.0, 1.0), 8.0);
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone)]
pub struct Native(Code);

impl Native {
    pub(super) fn new(graph: &Arc<Graph>, shape: Shape) -> Result<Self> {
        Code::new(graph, shape).map(Self)
    }

    /// Returns the number of inputs at one point.
    pub fn input_count(&self) -> usize {
        self.0.shape().inputs
    }

    /// Returns the number of outputs at one point.
    pub fn output_count(&self) -> usize {
        self.0.shape().outputs
    }

    /// Returns the only output at one point.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for a slice of the wrong length, or if there are several outputs.
    #[inline]
    pub fn eval(&self, inputs: &[f64]) -> Result<f64> {
        let mut output = [0.0];
        self.eval_into(inputs, &mut output).map(|()| output[0])
    }

    /// Writes the outputs at one point.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] for a slice of the wrong length.
    #[inline]
    pub fn eval_into(&self, inputs: &[f64], outputs: &mut [f64]) -> Result<()> {
        self.0.run(inputs, outputs)
    }

    /// Writes the outputs at many points; both slices hold one point after another. A large batch
    /// is split over threads.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless the slices hold the same whole number of points.
    pub fn eval_batch(&self, inputs: &[f64], outputs: &mut [f64]) -> Result<()> {
        let shape = self.0.shape();
        shape.batch(inputs, outputs, 1, |inputs, outputs| {
            for (point, outputs) in outputs.chunks_exact_mut(shape.outputs).enumerate() {
                self.0.run(&inputs[point * shape.inputs..][..shape.inputs], outputs)?;
            }
            Ok(())
        })
    }

    /// Returns the code as a C function of one argument: GiNaC's `FUNCP_1P`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless there is one input and one output.
    pub fn one_argument(&self) -> Result<Entry<'_, OneArgumentFn>> {
        self.0.one_argument().ok_or_else(|| self.is_no_function_of("one argument"))
    }

    /// Returns the code as a C function of two arguments: GiNaC's `FUNCP_2P`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless there are two inputs and one output.
    pub fn two_arguments(&self) -> Result<Entry<'_, TwoArgumentFn>> {
        self.0.two_arguments().ok_or_else(|| self.is_no_function_of("two arguments"))
    }

    /// Returns the code as an integrand for the CUBA library: the `integrand_t` of `cuba.h`.
    pub fn cuba_integrand(&self) -> Entry<'_, CubaIntegrandFn> {
        self.0.cuba_integrand()
    }

    /// Returns the code as GiNaC's `FUNCP_CUBA`, which lacks the `userdata` and the result of
    /// [`Native::cuba_integrand`].
    pub fn cuba(&self) -> Entry<'_, CubaFn> {
        self.0.cuba()
    }

    fn is_no_function_of(&self, arguments: &str) -> Error {
        let Shape { inputs, outputs, .. } = self.0.shape();
        Error::invalid_argument(format!(
            "a program from {inputs} to {outputs} numbers is no function of {arguments}"
        ))
    }
}

impl fmt::Debug for Native {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.shape().describe("Native", f)
    }
}
