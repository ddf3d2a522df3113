//! The cosine as a function of one's own, and the secant, which has poles:
//! `cargo run --example cosine`.

use ginac::Info;
use ginac::prelude::*;

declare_function! {
    /// The cosine. Its series follows from its derivative.
    fn cosine(x) {
        eval: |x| match_expr!(x, {
            0 => Some(expr!(1)),
            Pi => Some(expr!(-1)),
            ?n*Pi if n.info(Info::Integer) => Some(expr!((-1)^n)),
            ?n*Pi if (2 * &n).info(Info::Odd) => Some(expr!(0)),
            acos(?y) => Some(y),
            asin(?y) => Some(expr!(sqrt(1 - y^2))),
            -?y => Some(cosine(y)),
            _ => None,
        }),
        evalf: |x, digits| try_expr!(cos(x))?.evalf_digits(digits),
        derivative: |x| try_expr!(-sin(x)),
        conjugate: |x| try_expr!(cosine(conjugate(x))),
        latex: r"\cos",
    }

    /// The secant. At a pole no derivative helps, so it says how to find its series.
    fn secant(x) {
        derivative: |x| try_expr!(secant(x)^2 * sin(x)),
        series: |x, at| at.expand(try_expr!(1/cosine(x))?),
        latex: r"\sec",
    }
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(x, a, b);

    assert_eq!(expr!({cosine(4*Pi), cosine(Pi), cosine(3*Pi/2)}), expr!({1, -1, 0}));
    assert_eq!(expr!(cosine(asin(a + b))), expr!(sqrt(1 - (a + b)^2)));
    assert_eq!(expr!(cosine(-x) + cosine(x)), expr!(2*cosine(x)));
    assert_eq!(expr!(cosine(a*x)).subs_all([(a, expr!(5)), (x, expr!(Pi))])?, expr!(-1));
    assert_eq!(expr!(cosine(x^2)).diff(x)?, expr!(-2*x*sin(x^2)));
    assert_eq!("cosine(x)".parse::<Ex>()?, cosine(x));

    let value = cosine(2).evalf_digits(20)?;
    println!("cosine(2) = {value}");
    assert_eq!(value.to_string(), "-0.416146836547142387");

    let taylor = cosine(x).series(x, 0, 6)?;
    println!("cosine(x) = {taylor}");
    assert_eq!(taylor.to_poly(), expr!(1 - x^2/2 + x^4/24));

    let laurent = expr!(secant(x + Pi/2)).series(x, 0, 3)?;
    println!("secant(x + Pi/2) = {laurent}");
    assert_eq!(laurent.to_poly(), expr!(-1/x - x/6));

    println!("in LaTeX: {}", expr!(cosine(x)/secant(a)).latex());
    Ok(())
}
