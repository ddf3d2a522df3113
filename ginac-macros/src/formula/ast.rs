//! A formula as it is written. Nothing here is simplified: that happens at run time.

use proc_macro2::{Span, TokenStream};

pub enum Formula {
    /// A literal that fits a machine word.
    Integer(i64),
    /// Any other literal, as `Number::from_literal` reads it.
    Literal(String),
    /// A built-in constant, by the function of the run-time support that gives it.
    Constant(&'static str),
    /// `$0`
    Wildcard(u32),
    /// A Rust value, to be borrowed: a place such as `self.left`, or the inside of `#(..)`.
    Rust(TokenStream),
    /// `base[i, j]`, where the type of `base` decides between an element and an indexed object.
    Subscript { base: TokenStream, indices: Vec<syn::Expr>, brackets: Span },
    /// `(a + b)[i, j]`, whose indices can only be symbolic.
    Indexed { base: Box<Formula>, indices: Vec<syn::Expr>, brackets: Span },
    /// `-a`
    Negation(Box<Formula>),
    /// `a + b - c`, of two terms or more.
    Sum(Vec<Link>),
    /// `a * b / c`, of two factors or more.
    Product(Vec<Link>),
    /// `a^b`
    Power(Box<Formula>, Box<Formula>),
    /// `a == b`, with the name of its variant of `Relation`.
    Relation(Box<Formula>, &'static str, Box<Formula>),
    /// `a && b`, `a || b` or `!a`, with the name of its function in `ginac::math`.
    Connective(&'static str, Vec<Formula>),
    /// `{a, b}`
    List(Vec<Formula>),
    /// `[[a, b], [c, d]]`, with rows of one length.
    Matrix(Vec<Vec<Formula>>),
    /// `f(a, b)`, and `n!` as `factorial(n)`.
    Call { function: syn::Path, arguments: Vec<Formula> },
    /// `#f(a, b)`, and `#f(a, b)?`.
    RustCall { function: syn::ExprPath, arguments: Vec<Formula>, question: Option<syn::Token![?]> },
    /// A part with a mistake. The rest is still compiled, so that its mistakes show too.
    Invalid(syn::Error),
}

/// A member of a sum or a product.
pub struct Link {
    /// Whether it is subtracted or divided by. The first member never is.
    pub inverted: bool,
    pub operand: Formula,
}
