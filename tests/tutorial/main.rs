//! The examples of GiNaC's tutorial and FAQ, as a Rust user writes them. The values are those of
//! the tutorial, but where a comment says that mathematics has another.

mod classes;
mod clifford;
mod color;
mod differentiation;
mod expressions;
mod faq;
mod functions;
mod indices;
mod input_output;
mod inspection;
mod matrices;
mod names;
mod numbers;
mod own_functions;
mod patterns;
mod polynomials;
mod printing;
mod special_functions;
#[path = "../support/mod.rs"]
mod support;
mod tensors;
mod tour;
mod traversal;
