use ginac::prelude::*;

#[derive(Debug, Algebraic)]
struct Pair(Ex, Ex);

fn main() {
    let _ = expr!(2*#Pair(1, 2));
}
