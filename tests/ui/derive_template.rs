use ginac::prelude::*;

#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "<{left}|{rihgt}>", latex = r"\hat{{left}")]
struct Braket {
    left: Ex,
    right: Ex,
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "{0:?}")]
struct Styled(Ex);

fn main() {}
