use ginac::prelude::*;

#[derive(Clone, Debug, Algebraic)]
#[algebraic(multilinar, name, precedence = produkt, compare = "ord")]
#[algebraic(noncommutative(lable = 1), return_type = |_| todo!(), eval = |a, b| a)]
enum Class {
    #[algebraic(skip)]
    One(#[algebraic(skip, opaque)] u8),
    #[algebraic(rename = "One")]
    Two,
}

fn main() {
    let _ = Ex::from(Class::Two);
}
