use ginac::prelude::*;

#[derive(Clone, Debug, Algebraic)]
#[algebraic(eval = |this| this.0.to_string(), compare = ord)]
struct Class(Ex);

fn main() {}
