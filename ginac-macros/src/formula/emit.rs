//! The code for a formula.
//!
//! Every part becomes an expression of the run-time type `Value`, which holds a borrowed or owned
//! `Ex`, or an error. Errors thus travel as data, and the output needs neither a closure nor a
//! label: `?`, `return`, `break` and `.await` in the user's code mean what they mean around it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::ast::{Formula, Link};
use crate::builtin;
use crate::root::Root;
use crate::support::{call_over, generated_at, local};

pub struct Emitter<'a> {
    root: &'a Root,
    private: TokenStream,
    /// The module of the operations that can take long.
    operations: TokenStream,
}

/// A product as the run-time support takes it: leading literals folded, then the other factors.
struct Term {
    numerator: i64,
    denominator: i64,
    factors: Vec<TokenStream>,
}

impl Term {
    /// Takes a literal into the coefficient, unless that changes the order of evaluation.
    fn fold(&mut self, literal: i64, inverted: bool) -> bool {
        let part = if inverted { &mut self.denominator } else { &mut self.numerator };
        match part.checked_mul(literal) {
            // Without `i64::MIN`, the sign can always be changed.
            Some(product) if self.factors.is_empty() && product != 0 && product != i64::MIN => {
                *part = product;
                self.reduce();
                true
            }
            _ => false,
        }
    }

    /// Brings the coefficient to lowest terms, by Euclid's algorithm.
    fn reduce(&mut self) {
        let (mut gcd, mut rest) = (self.denominator, self.numerator.abs());
        while rest != 0 {
            (gcd, rest) = (rest, gcd % rest);
        }
        self.numerator /= gcd;
        self.denominator /= gcd;
    }
}

impl<'a> Emitter<'a> {
    /// Emits notation, whose operations set a budget aside.
    pub fn new(root: &'a Root) -> Self {
        let private = root.private();
        Self { root, operations: quote!(#private::notation), private }
    }

    /// Emits operations that a budget can stop.
    pub fn fallible(root: &'a Root) -> Self {
        Self { root, private: root.private(), operations: root.private() }
    }

    /// An expression of type `Result<Ex>`.
    pub fn result(&self, formula: &Formula) -> TokenStream {
        let (private, value) = (&self.private, self.value(formula));
        self.statement(&quote!(#private::finish(#value)))
    }

    /// An expression of type `Result<Matrix>`.
    pub fn matrix_result(&self, rows: &[Vec<Formula>]) -> TokenStream {
        let (private, rows) = (&self.private, self.rows(rows));
        self.statement(&quote!(#rows.and_then(#private::matrix_value)))
    }

    /// Evaluates `code` in a statement of its own, at whose end its borrows end.
    fn statement(&self, code: &TokenStream) -> TokenStream {
        let (private, result) = (&self.private, local("result"));
        quote!({
            #[allow(unused_imports)]
            use #private::{self, Subscript as _};
            let #result = #code;
            #result
        })
    }

    fn value(&self, formula: &Formula) -> TokenStream {
        let Self { root, private, operations } = self;
        match formula {
            Formula::Integer(integer) => quote!(#private::integer(#integer)),
            Formula::Literal(text) => quote!({
                static __SITE: #private::LiteralSite = #private::LiteralSite::new(#text);
                __SITE.get()
            }),
            Formula::Constant(function) => {
                let function = format_ident!("{function}");
                quote!(#private::#function())
            }
            Formula::Wildcard(label) => quote!(#private::wildcard(#label)),
            Formula::Rust(value) => operand(value),
            Formula::Subscript { base, indices, brackets } => subscript(base, indices, *brackets),
            Formula::Indexed { base, indices, brackets } => {
                let (base, indices) = (self.value(base), index_tuple(indices, *brackets));
                quote!(#private::indexed(#base, #indices))
            }
            Formula::Negation(_) | Formula::Product(_) => {
                let term = self.term(formula, false);
                quote!(#operations::product(&#term))
            }
            Formula::Sum(links) => {
                let terms = links.iter().map(|link| self.term(&link.operand, link.inverted));
                quote!(#operations::sum(&[#(#terms),*]))
            }
            Formula::Power(base, exponent) => {
                let (base, exponent) = (self.value(base), self.value(exponent));
                quote!(#operations::power(#base, #exponent))
            }
            Formula::Relation(left, variant, right) => {
                let (left, right) = (self.value(left), self.value(right));
                let variant = format_ident!("{variant}");
                quote!(#private::relation(#left, #root::Relation::#variant, #right))
            }
            Formula::Connective(name, conditions) => {
                let (name, count) = (format_ident!("{name}"), conditions.len());
                let (conditions, operations) = (self.array(conditions), &self.operations);
                quote!(#operations::call::<#root::math::#name, #count>(#conditions))
            }
            Formula::List(entries) => {
                let entries = self.array(entries);
                quote!(#private::list(&#entries))
            }
            Formula::Matrix(rows) => {
                let rows = self.rows(rows);
                quote!(#private::computed(#rows.and_then(#private::matrix)))
            }
            Formula::Call { function, arguments } => self.call(function, arguments),
            Formula::RustCall { function, arguments, question } => {
                let names: Vec<_> = (0..arguments.len()).map(|i| local(&format!("a{i}"))).collect();
                let span = generated_at(function.span());
                let value = operand(&quote_spanned!(span=> #function(#(#names),*) #question));
                let (arguments, error) = (self.array(arguments), local("error"));
                quote!(match #private::all(#arguments) {
                    ::core::result::Result::Ok([#(#names),*]) => {
                        #private::computed(#private::finish(#value))
                    }
                    ::core::result::Result::Err(#error) => ::core::result::Result::Err(#error),
                })
            }
            Formula::Invalid(error) => {
                let error = error.to_compile_error();
                quote!({ #error #private::integer(0) })
            }
        }
    }

    fn array(&self, entries: &[Formula]) -> TokenStream {
        let entries = entries.iter().map(|entry| self.value(entry));
        quote!([#(#entries),*])
    }

    fn rows(&self, rows: &[Vec<Formula>]) -> TokenStream {
        let (private, rows) = (&self.private, rows.iter().map(|row| self.array(row)));
        quote!(#private::rows(&[#(&#rows),*]))
    }

    fn call(&self, function: &syn::Path, arguments: &[Formula]) -> TokenStream {
        let span = generated_at(function.span());
        let function = match function.get_ident().filter(|name| builtin::is_function(name)) {
            Some(name) => {
                let root = self.root.at(span);
                quote_spanned!(span=> #root::functions::#name)
            }
            None => function.to_token_stream(),
        };
        let (operations, count) = (&self.operations, arguments.len());
        let arguments = self.array(arguments);
        quote!(#operations::call::<#function, #count>(#arguments))
    }

    /// An expression of the run-time type `Term`.
    fn term(&self, formula: &Formula, negated: bool) -> TokenStream {
        let mut term = Term { numerator: 1, denominator: 1, factors: Vec::new() };
        match formula {
            Formula::Product(links) => {
                for Link { inverted, operand } in links {
                    self.multiply(&mut term, operand, *inverted);
                }
            }
            _ => self.multiply(&mut term, formula, false),
        }
        let Term { numerator, denominator, factors } = term;
        let (private, numerator) = (&self.private, if negated { -numerator } else { numerator });
        quote!(#private::Term::new(#numerator, #denominator, &[#(#factors),*]))
    }

    fn multiply(&self, term: &mut Term, factor: &Formula, inverted: bool) {
        let private = &self.private;
        let (variant, parts) = match factor {
            Formula::Negation(operand) => {
                term.numerator = -term.numerator;
                return self.multiply(term, operand, inverted);
            }
            Formula::Integer(literal) if term.fold(*literal, inverted) => return,
            _ if inverted => (quote!(Over), vec![factor]),
            Formula::Power(base, exponent) => (quote!(Power), vec![&**base, &**exponent]),
            _ => (quote!(Times), vec![factor]),
        };
        let parts = parts.into_iter().map(|part| self.value(part));
        term.factors.push(quote!(#private::Factor::#variant(#(#parts),*)));
    }
}

fn operand(value: &TokenStream) -> TokenStream {
    call_over(value, quote!(__private::operand), call_over(value, quote!(&), value.clone()))
}

/// A method call, so that `base` is dereferenced as far as Rust's own indexing would.
fn subscript(base: &TokenStream, indices: &[syn::Expr], brackets: Span) -> TokenStream {
    let index = index_tuple(indices, brackets);
    quote_spanned!(generated_at(brackets)=> #base.__subscript(#index))
}

/// One index as it is, and several as a tuple.
fn index_tuple(indices: &[syn::Expr], brackets: Span) -> TokenStream {
    let indices: Vec<_> = indices.iter().map(index).collect();
    match indices.as_slice() {
        [only] => only.clone(),
        _ => quote_spanned!(generated_at(brackets)=> (#(#indices),*)),
    }
}

/// Clones an index that names a value, as `mu` and `-mu` do, so that it is not moved.
fn index(written: &syn::Expr) -> TokenStream {
    match written {
        syn::Expr::Path(_) | syn::Expr::Field(_) | syn::Expr::Index(_) => {
            quote_spanned!(generated_at(written.span())=> ::core::clone::Clone::clone(&#written))
        }
        syn::Expr::Unary(syn::ExprUnary { op, expr, .. }) if matches!(op, syn::UnOp::Neg(_)) => {
            let operand = index(expr);
            quote!(#op #operand)
        }
        syn::Expr::Group(group) => {
            let inner = index(&group.expr);
            quote!((#inner))
        }
        _ => written.to_token_stream(),
    }
}
