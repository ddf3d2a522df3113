use std::collections::{BTreeSet, HashSet};

use ginac::prelude::*;

#[derive(Clone, Debug, Algebraic)]
struct Unordered {
    labels: HashSet<u8>,
}

#[derive(Clone, Debug, Algebraic)]
struct Hidden {
    terms: BTreeSet<Ex>,
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(compare = bitwise)]
struct Pointing(String);

fn main() {}
