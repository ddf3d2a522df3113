//! The public view of an expression's outermost operation.

use std::fmt;

use crate::expr::extension::class::Object;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::sum::SumTree;
use crate::expr::{Constant, Function, Relation, Symbol};
use crate::kernel::number::Number;

/// What an expression is, to `match` on.
///
/// # Examples
///
/// ```
/// use ginac::{Kind, expr, sym};
///
/// sym!(x, y);
/// let f = expr!(3*x^2 + y + 1);
/// let Kind::Sum(sum) = f.kind() else { unreachable!() };
/// let (monomial, coefficient) = sum.terms().next().unwrap();
/// assert_eq!((monomial, coefficient), (&expr!(x^2), &3.into()));
/// assert!(matches!(monomial.kind(), Kind::Power(power) if power.exponent() == expr!(2)));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// A number.
    Number(&'a Number),
    /// A symbol.
    Symbol(Symbol),
    /// A named constant.
    Constant(Constant),
    /// A wildcard, with its label.
    Wildcard(u32),
    /// A sum of two terms or more.
    Sum(SumView<'a>),
    /// A commutative product of two factors or more, of which one may be a number.
    Product(ProductView<'a>),
    /// A product of factors that keep their order.
    NoncommutativeProduct(&'a [Ex]),
    /// A power. `1/x` and `sqrt(x)` are powers too.
    Power(PowerView<'a>),
    /// A call of a function, or of an abstract derivative of one.
    Call(CallView<'a>),
    /// A list.
    List(&'a [Ex]),
    /// An equation or an inequality.
    Relation(RelationView<'a>),
    /// An instance of an [`Algebraic`](crate::Algebraic) class; see [`Ex::downcast_ref`].
    Object(ObjectView<'a>),
}

impl Ex {
    /// Tells what this expression is.
    pub fn kind(&self) -> Kind<'_> {
        match self.view() {
            View::Number(number) => Kind::Number(number),
            View::Symbol(symbol) => Kind::Symbol(symbol),
            View::Constant(constant) => Kind::Constant(constant),
            View::Wildcard(label) => Kind::Wildcard(label),
            View::Sum(sum) => Kind::Sum(SumView(sum)),
            View::Monomial([lone]) => Kind::Power(PowerView {
                base: &lone.base,
                exponent: Exponent::Number(&lone.exponent),
            }),
            View::Scaled(..) | View::Monomial(_) => Kind::Product(ProductView(self)),
            View::Compound(head, operands) => match head {
                Head::Power => Kind::Power(PowerView {
                    base: &operands[0],
                    exponent: Exponent::Other(&operands[1]),
                }),
                &Head::Call(function) => {
                    Kind::Call(CallView { function, derivatives: &[], arguments: operands })
                }
                Head::Derivative(function, derivatives) => {
                    Kind::Call(CallView { function: *function, derivatives, arguments: operands })
                }
                Head::NoncommutativeProduct => Kind::NoncommutativeProduct(operands),
                Head::Object(object) => Kind::Object(ObjectView { object: &**object, operands }),
                Head::List => Kind::List(operands),
                &Head::Relation(relation) => {
                    Kind::Relation(RelationView { relation, sides: operands })
                }
            },
        }
    }
}

/// The parts of a sum.
#[derive(Clone, Copy)]
pub struct SumView<'a>(&'a SumTree);

impl<'a> SumView<'a> {
    /// Returns the terms other than the constant, as (monomial, coefficient), in printed order.
    pub fn terms(
        self,
    ) -> impl ExactSizeIterator<Item = (&'a Ex, &'a Number)> + DoubleEndedIterator + Clone {
        self.0.terms().iter().map(|term| (&term.monomial, &term.coefficient))
    }

    /// Returns the term that is a number, or zero.
    pub fn constant(self) -> &'a Number {
        self.0.constant()
    }
}

impl fmt::Debug for SumView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms()).entry(self.constant()).finish()
    }
}

/// The parts of a commutative product.
#[derive(Clone, Copy, Debug)]
pub struct ProductView<'a>(&'a Ex);

impl<'a> ProductView<'a> {
    /// Returns the factor that is a number, or one.
    pub fn coefficient(self) -> &'a Number {
        self.0.split_coefficient().1
    }

    /// Returns the other factors as (base, exponent). `x^y` is a base with exponent 1.
    pub fn factors(self) -> impl Iterator<Item = (&'a Ex, &'a Number)> + Clone {
        self.0.split_coefficient().0.factors()
    }
}

/// The parts of a power.
#[derive(Clone, Copy, Debug)]
pub struct PowerView<'a> {
    base: &'a Ex,
    exponent: Exponent<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Exponent<'a> {
    Number(&'a Number),
    Other(&'a Ex),
}

impl<'a> PowerView<'a> {
    /// Returns the base.
    pub fn base(self) -> &'a Ex {
        self.base
    }

    /// Returns the exponent.
    pub fn exponent(self) -> Ex {
        match self.exponent {
            Exponent::Number(number) => number.into(),
            Exponent::Other(other) => other.clone(),
        }
    }
}

/// The parts of a call.
#[derive(Clone, Copy, Debug)]
pub struct CallView<'a> {
    function: Function,
    derivatives: &'a [usize],
    arguments: &'a [Ex],
}

impl<'a> CallView<'a> {
    /// Returns the function.
    pub fn function(self) -> Function {
        self.function
    }

    /// Returns the parameters by which the function is differentiated: `[0, 1]` for
    /// `D[0,1](f)(x, y)`, and none for a plain call.
    pub fn derivatives(self) -> &'a [usize] {
        self.derivatives
    }

    /// Returns the arguments.
    pub fn arguments(self) -> &'a [Ex] {
        self.arguments
    }
}

/// The parts of a relation.
#[derive(Clone, Copy, Debug)]
pub struct RelationView<'a> {
    relation: Relation,
    sides: &'a [Ex],
}

impl<'a> RelationView<'a> {
    /// Returns the left side.
    pub fn lhs(self) -> &'a Ex {
        &self.sides[0]
    }

    /// Returns what is said of the two sides.
    pub fn relation(self) -> Relation {
        self.relation
    }

    /// Returns the right side.
    pub fn rhs(self) -> &'a Ex {
        &self.sides[1]
    }
}

/// An object of any class.
#[derive(Clone, Copy, Debug)]
pub struct ObjectView<'a> {
    object: &'a dyn Object,
    operands: &'a [Ex],
}

impl<'a> ObjectView<'a> {
    /// Returns the name of the class.
    pub fn class_name(self) -> &'static str {
        self.object.class_name()
    }

    /// Returns the expressions that the object holds.
    pub fn operands(self) -> &'a [Ex] {
        self.operands
    }
}
