//! A tour of the library: `cargo run --release --example tour`.

use std::time::Instant;

use ginac::prelude::*;

declare_function! {
    /// The logistic function.
    fn logistic(x) {
        eval: |x| x.is_zero().then(|| expr!(1/2)),
        evalf: |x, digits| try_expr!(1/(1 + exp(-x)))?.evalf_digits(digits),
        derivative: |x| expr!(logistic(x) * (1 - logistic(x))),
        latex: r"\sigma",
    }
}

/// A scalar product, which is linear on both sides.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "<{left}|{right}>", multilinear)]
struct Braket {
    left: Ex,
    right: Ex,
}

fn show(what: &str, result: impl std::fmt::Display) {
    println!("{what:>34}:  {result}");
}

#[rustfmt::skip::macros(expr, try_expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(x, y, z, m: positive);

    println!("Formulas");
    let f = expr!(2*x^2 + sin(x*y));
    show("f", &f);
    show("df/dx", f.diff(x)?);
    show("f at x = 1, y = Pi/6", f.subs_all([(x, expr!(1)), (y, expr!(Pi/6))])?);
    show("(x + y)^3 expanded", expr!((x + y)^3).expand()?);
    show("sqrt(m^2) + sqrt(x^2), m > 0", expr!(sqrt(m^2) + sqrt(x^2)));
    show("parsed from text", "x/2 + x/3 + cos(Pi)".parse::<Ex>()?);

    println!("\nNumbers");
    show("2^100/30!", expr!(2^100/30!));
    show("exp(Pi*sqrt(163)) to 36 digits", expr!(exp(Pi*sqrt(163))).evalf_digits(36)?);
    show("1 - cos(10^-30), without loss", expr!(1 - cos(10^-30)).evalf()?);
    if let Err(error) = try_expr!(tan(Pi/2)) {
        show("tan(Pi/2)", error);
    }

    println!("\nA function and a class of one's own");
    show("d/dx logistic(2*x)", expr!(logistic(2*x)).diff(x)?);
    show("logistic(1)", expr!(logistic(1)).evalf()?);
    let braket = Ex::from(Braket { left: expr!(2*x + y), right: z.into() });
    show(&format!("{braket} expanded"), braket.expand()?);

    println!("\nSpeed");
    let start = Instant::now();
    let terms = expr!((1 + x + y + z)^40 * (2 + x - y + z)^45).expand()?.nops();
    show("(1+x+y+z)^40 * (2+x-y+z)^45", format!("{terms} terms in {:.0?}", start.elapsed()));
    Ok(())
}
