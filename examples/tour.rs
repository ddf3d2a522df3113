//! A tour of the library.

fn main() {}
