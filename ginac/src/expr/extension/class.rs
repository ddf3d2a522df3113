//! Algebraic classes: types of one's own that live inside expressions.

use std::any::{Any, type_name};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;

use rustc_hash::FxHasher;
use smallvec::SmallVec;

use crate::Result;
use crate::budget::shield;
use crate::compact::Gather;
use crate::expr::nodes::argument::converted;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, Repr};
use crate::expr::with_stack;
use crate::expr::{
    ExpandOptions, Index, Info, NodeReader, NodeWriter, Output, Precedence, ReturnType,
    SeriesContext, Symbol,
};

/// A type whose values can stand in expressions. `#[derive(Algebraic)]` writes it for you.
///
/// Every algorithm reaches into an object through its operands. The hooks override that; each
/// returns `None` for the default treatment. A panic while an object is dropped aborts the process.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// #[derive(Clone, Debug, Algebraic)]
/// #[algebraic(print = "<{left}|{right}>")]
/// struct Braket {
///     left: Ex,
///     right: Ex,
/// }
///
/// sym!(x, y);
/// let braket = Ex::from(Braket { left: x.into(), right: y.into() });
/// assert_eq!(expr!(braket + braket).subs(y, 1)?.to_string(), "2*<x|1>");
/// # Ok::<(), ginac::Error>(())
/// ```
pub trait Algebraic: Any + Clone + fmt::Debug + Send + Sync {
    /// The name of the class, which orders it among the others and appears in messages.
    const NAME: &'static str;

    /// Whether the object is linear in each operand, which gives it a derivative and an expansion.
    const MULTILINEAR: bool = false;

    /// A total order, which also decides which objects are equal. It must not depend on the run.
    fn compare(&self, other: &Self) -> Ordering;

    /// Feeds `state`, alike for objects that [`compare`](Algebraic::compare) as equal.
    fn hash_into<H: Hasher>(&self, state: &mut H);

    /// The expressions that the object holds.
    fn operands(&self) -> impl Iterator<Item = &Ex> {
        iter::empty()
    }

    /// The same expressions in the same order, to be replaced.
    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        iter::empty()
    }

    /// Writes the object; by default as its name, with the operands in parentheses.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text(Self::NAME)?;
        let mut separator = "(";
        for operand in self.operands() {
            out.text(std::mem::replace(&mut separator, ", "))?;
            out.expression(operand)?;
        }
        out.text(if separator == "(" { "" } else { ")" })
    }

    /// How tightly the printed form binds.
    fn precedence(&self) -> Precedence {
        Precedence::Atom
    }

    /// How the object behaves as a factor.
    fn return_type(&self) -> ReturnType {
        ReturnType::Commutative
    }

    /// Rewrites the object whenever it enters an expression or its operands change.
    fn eval(&self) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// Rewrites a product of two or more `factors` of the object's algebra. It is asked of the
    /// first object among them, and must come to `None` when asked again about its own results.
    fn simplify_product(&self, _factors: &[Ex]) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The numerical value. By default the operands are evaluated.
    fn evalf(&self, _digits: u32) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The derivative by `x`. Without one, an object that depends on `x` gives an error.
    fn derivative(&self, _x: Symbol) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The expanded form. By default the operands are expanded.
    fn expand(&self, _options: ExpandOptions) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The series, or a formula to expand in its place. By default it is Taylor's formula.
    fn series(&self, _at: SeriesContext<'_>) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// What `coeff`, `degree` and `ldegree` by `variable` read when asked about the object itself.
    fn polynomial(&self, _variable: &Ex) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The complex conjugate. By default it stays as `conjugate(..)`.
    fn conjugate(&self) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The real part. By default it stays as `real_part(..)`.
    fn real_part(&self) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The imaginary part. By default it stays as `imag_part(..)`.
    fn imag_part(&self) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// Whether the object is known to be `Real`, `Positive`, `Negative`, `Nonnegative` or `Integer`.
    fn info(&self, _flag: Info) -> bool {
        false
    }

    /// Writes the object to a node of an [`Archive`](crate::Archive). Unless the trait is derived,
    /// the class also needs [`register_class!`](crate::register_class).
    ///
    /// # Errors
    ///
    /// Those of `node`. By default it fails, as the class cannot be archived.
    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        Err(node.refusal("it does not implement `Algebraic::archive`"))
    }

    /// Builds the expression that a node of this class stands for. The node comes from a file, so
    /// nothing in it is to be trusted.
    ///
    /// # Errors
    ///
    /// Those of `node`, and [`NodeReader::malformed`] for what makes no object. By default it fails.
    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        Err(node.malformed("cannot be read: the class does not implement `Algebraic::unarchive`"))
    }

    /// Rewrites the [indexed object](crate::tensor::Indexed) that has this base and these
    /// `indices`, whenever it is made. They are in their canonical order under its symmetry. This is
    /// where a tensor gives its components, and refuses indices that do not suit it.
    fn eval_indexed(&self, _indices: &[Index]) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// Rewrites one term for [`Ex::simplify_indexed`], which simplifies the result in its turn.
    ///
    /// `factors` are those with indices or that do not commute, in order, with a square written
    /// twice; the result replaces their product. It is asked of the first object of each class
    /// that is one of them or the base of one, once deltas and metrics are gone. Name a new dummy
    /// index with [`Symbol::unique`].
    fn contract(&self, _factors: &[Ex]) -> Result<Option<Ex>> {
        Ok(None)
    }

    /// The value from which [`Ex::expand_dummy_sum`] counts an index on this base.
    fn first_index(&self) -> usize {
        0
    }

    /// The base and the indices of an indexed object, which sums over the pairs among them.
    #[doc(hidden)]
    fn base_and_indices(&self) -> Option<(&Ex, &[Index])> {
        None
    }
}

/// Declares [`Object`] with the given methods, which pass straight on to [`Algebraic`].
macro_rules! object_trait {
    ($(fn $method:ident(&self $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {
        /// [`Algebraic`] with the type erased.
        pub(crate) trait Object: Any + fmt::Debug + Send + Sync {
            fn class_name(&self) -> &'static str;
            fn type_name(&self) -> &'static str;
            fn is_multilinear(&self) -> bool;
            fn compare(&self, other: &dyn Object) -> Ordering;
            fn hash64(&self) -> u64;
            fn with_operands(&self, operands: &[Ex]) -> Result<Ex>;
            /// Tells whether `other`, which holds `operands`, differs in nothing else.
            fn agrees(&self, other: &dyn Object, operands: &[Ex]) -> bool;
            $(fn $method(&self $(, $argument: $type)*) -> $result;)*
        }

        impl<T: Algebraic> Object for T {
            fn class_name(&self) -> &'static str {
                T::NAME
            }

            fn type_name(&self) -> &'static str {
                type_name::<T>()
            }

            fn is_multilinear(&self) -> bool {
                T::MULTILINEAR
            }

            fn compare(&self, other: &dyn Object) -> Ordering {
                let _shield = shield();
                // Opaque fields may nest deeper than the heights of nodes tell.
                with_stack(|| compare_with_any(self, other))
            }

            fn hash64(&self) -> u64 {
                let mut state = FxHasher::default();
                T::NAME.hash(&mut state);
                self.hash_into(&mut state);
                state.finish()
            }

            fn with_operands(&self, operands: &[Ex]) -> Result<Ex> {
                Ex::try_from_object(copy_with(self, operands))
            }

            fn agrees(&self, other: &dyn Object, operands: &[Ex]) -> bool {
                self.type_name() == other.type_name()
                    && compare_with_any(&copy_with(self, operands), other).is_eq()
            }

            $(fn $method(&self $(, $argument: $type)*) -> $result {
                let _shield = shield();
                Algebraic::$method(self $(, $argument)*)
            })*
        }
    };
}

object_trait! {
    fn print(&self, out: &mut Output<'_>) -> fmt::Result;
    fn precedence(&self) -> Precedence;
    fn return_type(&self) -> ReturnType;
    fn simplify_product(&self, factors: &[Ex]) -> Result<Option<Ex>>;
    fn evalf(&self, digits: u32) -> Result<Option<Ex>>;
    fn derivative(&self, x: Symbol) -> Result<Option<Ex>>;
    fn expand(&self, options: ExpandOptions) -> Result<Option<Ex>>;
    fn series(&self, at: SeriesContext<'_>) -> Result<Option<Ex>>;
    fn polynomial(&self, variable: &Ex) -> Result<Option<Ex>>;
    fn conjugate(&self) -> Result<Option<Ex>>;
    fn real_part(&self) -> Result<Option<Ex>>;
    fn imag_part(&self) -> Result<Option<Ex>>;
    fn info(&self, flag: Info) -> bool;
    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()>;
    fn eval_indexed(&self, indices: &[Index]) -> Result<Option<Ex>>;
    fn contract(&self, factors: &[Ex]) -> Result<Option<Ex>>;
    fn first_index(&self) -> usize;
    fn base_and_indices(&self) -> Option<(&Ex, &[Index])>;
}

impl dyn Object {
    pub(in crate::expr) fn downcast_ref<T: Any>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

fn copy_with<T: Algebraic>(object: &T, operands: &[Ex]) -> T {
    let mut copy = object.clone();
    copy.operands_mut().zip(operands).for_each(|(slot, new)| slot.clone_from(new));
    copy
}

fn compare_with_any<T: Algebraic>(object: &T, other: &dyn Object) -> Ordering {
    let any: &dyn Any = other;
    match any.downcast_ref::<T>() {
        Some(other) => Algebraic::compare(object, other),
        None => (T::NAME, type_name::<T>(), object.type_id()).cmp(&(
            other.class_name(),
            other.type_name(),
            any.type_id(),
        )),
    }
}

impl Ex {
    /// Puts an object into an expression, as `From` does, but returns the error of its
    /// [`eval`](Algebraic::eval) hook instead of panicking.
    ///
    /// # Errors
    ///
    /// Whatever that hook reports.
    pub fn try_from_object(object: impl Algebraic) -> Result<Self> {
        let _shield = shield();
        Ok(object.eval()?.unwrap_or_else(|| Self::from_object_as_is(object)))
    }

    /// Makes the node without asking the object's `eval` hook.
    pub(crate) fn from_object_as_is(object: impl Algebraic) -> Self {
        let operands: SmallVec<[Ex; 4]> = object.operands().cloned().gather();
        Self::compound(Head::Object(Box::new(object)), &operands)
    }

    /// Returns the object that this is, if its class is `T`.
    pub fn downcast_ref<T: Algebraic>(&self) -> Option<&T> {
        self.as_object()?.downcast_ref()
    }

    pub(crate) fn as_object(&self) -> Option<&dyn Object> {
        let Repr::Compound(node) = self.repr() else { return None };
        match &node.head {
            Head::Object(object) => Some(&**object),
            _ => None,
        }
    }
}

impl<T: Algebraic> From<T> for Ex {
    /// # Panics
    ///
    /// If the class's [`eval`](Algebraic::eval) hook fails; see [`Ex::try_from_object`].
    #[track_caller]
    fn from(object: T) -> Self {
        converted(|| Self::try_from_object(object))
    }
}
