//! Executable memory, and the calls into and out of it.
//!
//! **Safety.** Everything here rests on what [`translate`] promises of a function: it has the
//! signature of its [`Convention`]; it reads the inputs and writes the outputs that the graph has
//! and no others; and apart from its own stack it touches only [`Data`], which it never changes.
//! So it may run on any number of threads while its memory and its data live. [`Code`] keeps both,
//! and every way into the code borrows the `Code`.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};
use std::marker::PhantomData;
use std::mem::transmute;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, ptr, slice};

use cranelift_codegen::ir::Signature;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, control::ControlPlane};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

use super::translate::{Convention, Data, translate};
use crate::codegen::evaluate::rescue::rescue;
use crate::codegen::graph::{Callee, Graph, Shape};
use crate::compact::Gather;
use crate::{Error, Result, budget};

/// The result by which an integrand tells CUBA to give up.
const ABORT: c_int = -999;

/// A C function of one argument.
pub type OneArgumentFn = unsafe extern "C" fn(f64) -> f64;

/// A C function of two arguments.
pub type TwoArgumentFn = unsafe extern "C" fn(f64, f64) -> f64;

/// The CUBA integrand of GiNaC: the number of inputs, the inputs, the number of outputs, and the outputs.
///
/// The two numbers are not read. The arrays must have the program's lengths, and must not overlap.
pub type CubaFn = unsafe extern "C" fn(*const c_int, *const f64, *const c_int, *mut f64);

/// The `integrand_t` of `cuba.h`: as [`CubaFn`], with a pointer to user data, which is not read.
///
/// It returns 0, or -999, on which CUBA gives up, if the caller's budget has run out.
pub type CubaIntegrandFn =
    unsafe extern "C" fn(*const c_int, *const f64, *const c_int, *mut f64, *mut c_void) -> c_int;

/// A C function that lives as long as the [`Native`](super::Native) that it borrows.
///
/// ```compile_fail,E0505
/// use ginac::codegen::Program;
///
/// ginac::sym!(x);
/// let native = Program::new([x], [x])?.jit()?;
/// let entry = native.one_argument()?;
/// drop(native);
/// entry.call(1.0);
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a, F> {
    function: F,
    owner: PhantomData<&'a ()>,
}

impl<F> Entry<'_, F> {
    /// Returns the pointer, to hand to C. It must not be called once its owner is dropped.
    pub fn as_ptr(self) -> F {
        self.function
    }
}

impl Entry<'_, OneArgumentFn> {
    /// Calls the function.
    #[inline]
    pub fn call(self, x: f64) -> f64 {
        // SAFETY: the entry borrows the owner of the code.
        unsafe { (self.function)(x) }
    }
}

impl Entry<'_, TwoArgumentFn> {
    /// Calls the function.
    #[inline]
    pub fn call(self, x: f64, y: f64) -> f64 {
        // SAFETY: the entry borrows the owner of the code.
        unsafe { (self.function)(x, y) }
    }
}

#[derive(Clone)]
pub(super) struct Code {
    shape: Shape,
    cuba: CubaIntegrandFn,
    one_argument: Option<OneArgumentFn>,
    two_arguments: Option<TwoArgumentFn>,
    _owned: Arc<(ExecutableMemory, Arc<Data>)>,
}

impl Code {
    /// `shape` must be that of `graph`.
    pub fn new(graph: &Arc<Graph>, shape: Shape) -> Result<Self> {
        let (data, isa) = (Arc::new(Data::new(graph, shape, call_back, mend)?), host()?);
        let has_scalars = matches!((shape.inputs, shape.outputs), (1 | 2, 1));
        let scalars = has_scalars.then_some(Convention::Scalars(shape.inputs));
        let mut functions = Vec::new();
        for convention in [Convention::Cuba].into_iter().chain(scalars) {
            let mut context = Context::new();
            translate(&data, convention, isa.frontend_config(), &mut context.func)?;
            let compiled = context.compile(&*isa, &mut ControlPlane::default());
            let buffer = &compiled.map_err(|error| failure(error.inner))?.buffer;
            if !buffer.relocs().is_empty() {
                return Err(failure("this processor needs a routine that is not linked"));
            }
            let (bytes, alignment) = (buffer.data().to_vec(), buffer.alignment);
            functions.push((context.func.signature.clone(), bytes, alignment));
            budget::poll()?;
        }
        let (memory, addresses) = ExecutableMemory::load(isa, &functions)?;
        let taking = |count: usize| addresses.get(1).filter(|_| shape.inputs == count);
        // SAFETY: each address is that of a finished function with the signature it is given here.
        let (cuba, one_argument, two_arguments) = unsafe {
            (
                transmute::<*const u8, CubaIntegrandFn>(addresses[0]),
                taking(1).map(|&address| transmute::<*const u8, OneArgumentFn>(address)),
                taking(2).map(|&address| transmute::<*const u8, TwoArgumentFn>(address)),
            )
        };
        Ok(Self { shape, cuba, one_argument, two_arguments, _owned: Arc::new((memory, data)) })
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    #[inline]
    pub fn run(&self, inputs: &[f64], outputs: &mut [f64]) -> Result<()> {
        self.shape.check(inputs, outputs)?;
        // SAFETY: the code is alive, the slices have the graph's lengths, and the counts go unread.
        let status = unsafe {
            (self.cuba)(
                ptr::null(),
                inputs.as_ptr(),
                ptr::null(),
                outputs.as_mut_ptr(),
                ptr::null_mut(),
            )
        };
        if status == ABORT { budget::poll() } else { Ok(()) }
    }

    pub fn one_argument(&self) -> Option<Entry<'_, OneArgumentFn>> {
        self.one_argument.map(|function| Entry { function, owner: PhantomData })
    }

    pub fn two_arguments(&self) -> Option<Entry<'_, TwoArgumentFn>> {
        self.two_arguments.map(|function| Entry { function, owner: PhantomData })
    }

    pub fn cuba_integrand(&self) -> Entry<'_, CubaIntegrandFn> {
        Entry { function: self.cuba, owner: PhantomData }
    }

    pub fn cuba(&self) -> Entry<'_, CubaFn> {
        // SAFETY: the machine code never reads its fifth argument, and leaves its result in a register
        // that a C caller does not expect to be kept. So it has this signature too.
        let function = unsafe { transmute::<CubaIntegrandFn, CubaFn>(self.cuba) };
        Entry { function, owner: PhantomData }
    }
}

/// The code generator for this processor. `JITBuilder` would find it too, but panics if there is none.
fn host() -> Result<OwnedTargetIsa> {
    // The graph is optimised already. Probes let a large frame fault rather than skip the guard.
    let choices = [
        ("opt_level", "none"),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("is_pic", "false"),
    ];
    let mut flags = settings::builder();
    choices.iter().try_for_each(|(name, value)| flags.set(name, value)).map_err(failure)?;
    cranelift_native::builder()
        .map_err(failure)?
        .finish(settings::Flags::new(flags))
        .map_err(failure)
}

/// A module that is freed when dropped. The lock is never taken; it makes the module `Sync`.
struct ExecutableMemory(Mutex<Option<JITModule>>);

impl ExecutableMemory {
    /// Makes `functions` executable, each given by its signature, bytes and alignment, and returns
    /// their addresses. They go into an arena, since the default memory is never freed on Windows.
    fn load(
        isa: OwnedTargetIsa,
        functions: &[(Signature, Vec<u8>, u32)],
    ) -> Result<(Self, Vec<*const u8>)> {
        /// The arena gives out whole pages, and none is larger than this.
        const LARGEST_PAGE: usize = 1 << 16;
        let size = functions.iter().map(|(_, bytes, _)| bytes.len() + LARGEST_PAGE).sum();
        let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
        builder
            .memory_provider(Box::new(ArenaMemoryProvider::new_with_size(size).map_err(failure)?));
        let mut memory = Self(Mutex::new(None));
        let module = memory.module().insert(JITModule::new(builder));
        let mut ids = Vec::new();
        for (signature, bytes, alignment) in functions {
            let id = module.declare_anonymous_function(signature).map_err(failure)?;
            module.define_function_bytes(id, (*alignment).into(), bytes, &[]).map_err(failure)?;
            ids.push(id);
        }
        module.finalize_definitions().map_err(failure)?;
        let addresses = ids.into_iter().map(|id| module.get_finalized_function(id)).gather();
        Ok((memory, addresses))
    }

    fn module(&mut self) -> &mut Option<JITModule> {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for ExecutableMemory {
    fn drop(&mut self) {
        if let Some(module) = self.module().take() {
            // SAFETY: whatever runs the code borrows its owner, so nothing does or will.
            unsafe { module.free_memory() };
        }
    }
}

/// # Safety
///
/// `arguments` must point to a value for each parameter of `callee`.
unsafe extern "C" fn call_back(callee: &Callee, arguments: *const f64) -> f64 {
    // SAFETY: the caller has stored that many in an aligned slot of its stack.
    callee.real(unsafe { slice::from_raw_parts(arguments, callee.parameters.len()) })
}

/// Evaluates a point again if an output is not finite, and returns the result of an integrand.
///
/// # Safety
///
/// The pointers must be those of separate arrays with the lengths that `data` gives.
unsafe extern "C" fn mend(data: &Data, inputs: *const f64, outputs: *mut f64) -> c_int {
    let Shape { inputs: input_count, outputs: output_count, .. } = data.shape;
    // SAFETY: the caller has written all the outputs. An array without inputs may be null.
    let (inputs, outputs) = unsafe {
        let inputs =
            if input_count == 0 { &[] } else { slice::from_raw_parts(inputs, input_count) };
        (inputs, slice::from_raw_parts_mut(outputs, output_count))
    };
    let are_finite = outputs.iter().fold(true, |all, output| all & output.is_finite());
    if are_finite || rescue(&data.graph, inputs, outputs).is_ok() { 0 } else { ABORT }
}

fn failure(error: impl fmt::Display) -> Error {
    Error::Jit { message: error.to_string().into() }
}
