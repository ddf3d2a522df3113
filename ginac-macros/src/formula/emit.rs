//! The code for a formula.
//!
//! Every part becomes an expression of the run-time type `Part`, which stands for an `Ex` or an
//! error in the formula's one local variable.
//!
//! Errors thus travel as data, and the output needs neither a closure nor a
//! label: `?`, `return`, `break` and `.await` in the user's code mean what they mean around it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::ast::{Formula, Link};
use super::callee::callee;
use crate::root::Root;
use crate::support::{call_over, generated_at, local};

pub struct Emitter<'a> {
    root: &'a Root,
    private: TokenStream,
    /// The variable that keeps the intermediate results.
    parts: Ident,
    is_notation: bool,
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
        Self { root, private: root.private(), parts: local("parts"), is_notation: true }
    }

    /// Emits operations that a budget can stop.
    pub fn fallible(root: &'a Root) -> Self {
        Self { is_notation: false, ..Self::new(root) }
    }

    /// An expression of type `Result<Ex>`.
    pub fn result(&self, formula: &Formula) -> TokenStream {
        let (Self { private, parts, .. }, value) = (self, self.value(formula));
        self.statement(&quote!(#private::finish(#value, &mut #parts)))
    }

    /// An expression of type `Result<Matrix>`.
    pub fn matrix_result(&self, rows: &[Vec<Formula>]) -> TokenStream {
        let (Self { private, parts, .. }, rows) = (self, self.rows(rows));
        self.statement(&quote!(#private::matrix_value(#rows, &mut #parts)))
    }

    /// Evaluates `code` in a statement of its own, at whose end its borrows end.
    ///
    /// The import of `Pi` has rustc suggest it for an unknown `pi`.
    fn statement(&self, code: &TokenStream) -> TokenStream {
        let (Self { private, parts, is_notation, .. }, result) = (self, local("result"));
        quote!({
            #[allow(unused_imports)]
            use #private::{self, Subscript as _, other_names::Pi as _};
            let mut #parts = #private::Parts::new(#is_notation);
            let #result = #code;
            #result
        })
    }

    fn value(&self, formula: &Formula) -> TokenStream {
        let Self { root, private, parts, .. } = self;
        match formula {
            Formula::Integer(integer) => quote!(#private::integer(#integer)),
            Formula::Literal(text) => quote!({
                static __SITE: #private::LiteralSite = #private::LiteralSite::new(#text);
                #private::computed(__SITE.get(), &mut #parts)
            }),
            Formula::Constant(function) => {
                let function = format_ident!("{function}");
                quote!(#private::#function(&mut #parts))
            }
            Formula::Wildcard(label) => quote!(#private::wildcard(#label)),
            Formula::Rust(value) => self.operand(value),
            Formula::Subscript { base, indices, brackets } => {
                let element = subscript(base, indices, *brackets);
                quote!(#private::computed(#element, &mut #parts))
            }
            Formula::Indexed { base, indices, brackets } => {
                let (base, indices) = (self.value(base), index_tuple(indices, *brackets));
                quote!(#private::indexed(#base, #indices, &mut #parts))
            }
            Formula::Negation(_) | Formula::Product(_) => {
                let term = self.term(formula, false);
                quote!(#private::product(&#term, &mut #parts))
            }
            Formula::Sum(links) => {
                let terms = links.iter().map(|link| self.term(&link.operand, link.inverted));
                quote!(#private::sum(&[#(#terms),*], &mut #parts))
            }
            Formula::Power(base, exponent) => {
                let (base, exponent) = (self.value(base), self.value(exponent));
                quote!(#private::power(#base, #exponent, &mut #parts))
            }
            Formula::Relation(left, variant, right) => {
                let (left, right) = (self.value(left), self.value(right));
                let variant = format_ident!("{variant}");
                quote!(#private::relation(#left, #root::Relation::#variant, #right, &mut #parts))
            }
            Formula::Connective(name, conditions) => {
                let (name, count) = (format_ident!("{name}"), conditions.len());
                let conditions = self.array(conditions);
                quote!(#private::call::<#root::math::#name, #count>(#conditions, &mut #parts))
            }
            Formula::List(entries) => {
                let entries = self.array(entries);
                quote!(#private::list(&#entries, &mut #parts))
            }
            Formula::Matrix(rows) => {
                let rows = self.rows(rows);
                quote!(#private::matrix(#rows, &mut #parts))
            }
            Formula::Call { function, arguments } => {
                let callee = callee(root, function, arguments);
                let arguments = self.array(arguments);
                quote!(#callee(#arguments, &mut #parts))
            }
            Formula::RustCall { function, arguments, question } => {
                let names: Vec<_> = (0..arguments.len()).map(|i| local(&format!("a{i}"))).collect();
                let span = generated_at(function.span());
                let value = self.operand(&quote_spanned!(span=> #function(#(#names),*) #question));
                let (arguments, error) = (self.array(arguments), local("error"));
                quote!(match #private::all(#arguments, &mut #parts) {
                    ::core::result::Result::Ok([#(#names),*]) => {
                        #private::computed(#private::finish(#value, &mut #parts), &mut #parts)
                    }
                    ::core::result::Result::Err(#error) => {
                        #private::computed(::core::result::Result::Err(#error), &mut #parts)
                    }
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
        let rows = rows.iter().map(|row| self.array(row));
        quote!(&[#(&#rows),*])
    }

    fn operand(&self, value: &TokenStream) -> TokenStream {
        let (lent, parts) = (call_over(value, quote!(&), value.clone()), &self.parts);
        call_over(value, quote!(__private::operand), quote!(#lent, &mut #parts))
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
