//! Extending GiNaC: the output system.

use ginac::Printer;
use ginac::functions::abs;
use ginac::prelude::*;

#[test]
#[rustfmt::skip::macros(expr)]
fn the_latex_of_powers_is_overridden() {
    sym!(x, y);
    let arrows = Printer::latex().on_power(|out, base, exponent| {
        out.text("{")?;
        out.operand(base)?;
        out.text(r"}\uparrow{")?;
        out.operand(exponent)?;
        out.text("}")
    });
    let e = expr!(-3*x^3/y^2 + (x + y)^2 - 1);
    assert_eq!(
        arrows.display(&e).to_string(),
        r"{\left(x + y\right)}\uparrow{2} - \frac{3 {x}\uparrow{3}}{{y}\uparrow{2}} - 1"
    );
    assert_eq!(e.latex().to_string(), r"\left(x + y\right)^{2} - \frac{3 x^{3}}{y^{2}} - 1");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_new_format_inherits_what_it_does_not_override() {
    sym!(x);
    let e = expr!(x^2 + 1);
    assert_eq!(Printer::plain().display(&e).to_string(), "x^2 + 1");
    let stars = Printer::plain().on_power(|out, base, exponent| {
        out.operand(base)?;
        out.text("**")?;
        out.operand(exponent)
    });
    assert_eq!(stars.display(&e).to_string(), "x**2 + 1");
    assert_eq!(stars.display(&expr!((x^2)^x)).to_string(), "(x**2)**x");
    assert_eq!(e.to_string(), "x^2 + 1");

    let bars = stars.on_function(abs::FUNCTION, |out, arguments| {
        out.text("|")?;
        out.expression(&arguments[0])?;
        out.text("|")
    });
    assert_eq!(bars.display(&abs(e)).to_string(), "|x**2 + 1|");
}
