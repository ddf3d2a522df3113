use ginac::prelude::*;

fn main() {
    sym!(x);
    let _ = expr!(ln(x + 1));
    let _ = expr!(gamma(x));
    let _ = expr!(ArcTan(x));
    let _ = expr!(Sqrt(x));
    let _ = expr!(2*pi);
    let _ = expr!(log10(x));
}
