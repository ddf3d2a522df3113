//! Executable memory, and the calls into and out of it.
//!
//! **Safety.** Everything here rests on what [`translate`] promises of a function: it has the
//! signature of its [`Convention`]; it reads the inputs and writes the outputs that the graph has
//! and no others; and apart from its own stack it touches only [`Data`], which it never changes.
//! So it may run on any number of threads while its memory and its data live. [`Code`] keeps both,
//! and every way into the code borrows the `Code`.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::transmute;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, ptr, slice};

use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

use super::translate::{Convention, Data, translate};
use crate::codegen::graph::{Callee, Graph, Shape};
use crate::{Error, Result};

/// A C function of one argument.
pub type OneArgumentFn = unsafe extern "C" fn(f64) -> f64;

/// A C function of two arguments.
pub type TwoArgumentFn = unsafe extern "C" fn(f64, f64) -> f64;

/// A CUBA integrand: the number of inputs, the inputs, the number of outputs, and the outputs.
///
/// The two numbers are not read. The arrays must have the program's lengths, and must not overlap.
pub type CubaFn = unsafe extern "C" fn(*const c_int, *const f64, *const c_int, *mut f64);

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
    cuba: CubaFn,
    one_argument: Option<OneArgumentFn>,
    two_arguments: Option<TwoArgumentFn>,
    _owned: Arc<(Memory, Data)>,
}

impl Code {
    /// `shape` must be that of `graph`.
    pub fn new(graph: &Graph, shape: Shape) -> Result<Self> {
        let data = Data::new(graph, shape, call_back)?;
        // The graph is optimised already. Probes let a large frame fault rather than skip the guard.
        let flags = [
            ("opt_level", "none"),
            ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ];
        let builder = JITBuilder::with_flags(&flags, default_libcall_names()).map_err(failure)?;
        let mut memory = Memory(Mutex::new(None));
        let module = memory.module().insert(JITModule::new(builder));
        let mut define = |convention| {
            let mut context = module.make_context();
            translate(graph, &data, convention, module.target_config(), &mut context.func);
            let id = module.declare_anonymous_function(&context.func.signature).map_err(failure)?;
            module.define_function(id, &mut context).map_err(failure)?;
            module.finalize_definitions().map_err(failure)?;
            Ok::<_, Error>(module.get_finalized_function(id))
        };
        let cuba = define(Convention::Cuba)?;
        let [one, two] = [1, 2].map(|count| {
            let fits = (shape.inputs, shape.outputs) == (count, 1);
            fits.then(|| define(Convention::Scalars(count))).transpose()
        });
        // SAFETY: each address is that of a finished function with the signature it is given here.
        let (cuba, one_argument, two_arguments) = unsafe {
            (
                transmute::<*const u8, CubaFn>(cuba),
                one?.map(|address| transmute::<*const u8, OneArgumentFn>(address)),
                two?.map(|address| transmute::<*const u8, TwoArgumentFn>(address)),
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
        unsafe { (self.cuba)(ptr::null(), inputs.as_ptr(), ptr::null(), outputs.as_mut_ptr()) };
        Ok(())
    }

    pub fn one_argument(&self) -> Option<Entry<'_, OneArgumentFn>> {
        self.one_argument.map(|function| Entry { function, owner: PhantomData })
    }

    pub fn two_arguments(&self) -> Option<Entry<'_, TwoArgumentFn>> {
        self.two_arguments.map(|function| Entry { function, owner: PhantomData })
    }

    pub fn cuba(&self) -> Entry<'_, CubaFn> {
        Entry { function: self.cuba, owner: PhantomData }
    }
}

/// A module that is freed when dropped. The lock is never taken; it makes the module `Sync`.
struct Memory(Mutex<Option<JITModule>>);

impl Memory {
    fn module(&mut self) -> &mut Option<JITModule> {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Memory {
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

fn failure(error: impl fmt::Display) -> Error {
    Error::Jit { message: error.to_string().into() }
}
