//! Symbolic differentiation and series expansion.

use ginac::prelude::*;
use ginac::{Result, Series, SeriesOptions};

#[test]
#[rustfmt::skip::macros(expr)]
fn a_polynomial_is_differentiated_term_by_term() -> Result<()> {
    sym!(x, y, z);
    let p = expr!(x^5 + x^2 + y);
    assert_eq!(p.diff_n(x, 2)?, expr!(20*x^3 + 2));
    assert_eq!((p.diff(y)?, p.diff(z)?), (Ex::ONE, Ex::ZERO));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_derivatives_of_sech_are_the_euler_numbers() -> Result<()> {
    sym!(x);
    let euler = |n| expr!(1/cosh(x)).diff_n(x, n)?.subs(x, 0);
    let numbers: Vec<Ex> = (0..=10).map(euler).collect::<Result<_>>()?;
    assert_eq!(Ex::list(numbers), expr!({1, 0, -1, 0, 5, 0, -61, 0, 1385, 0, -50521}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn arithmetic_on_a_series_needs_another_expansion() -> Result<()> {
    sym!(v, c);
    let mass = expr!(1/sqrt(1 - (v/c)^2)).series(v, 0, 10)?;
    let terms = expr!(1 + v^2/c^2/2 + 3/8*v^4/c^4 + 5/16*v^6/c^6 + 35/128*v^8/c^8);
    assert_eq!((mass.to_poly(), mass.order()), (terms, Some(10)));
    let inverse_square = expr!(mass^-2);
    assert!(inverse_square.as_series().is_none());
    let again: Series = inverse_square.series(v, 0, 10)?;
    assert_eq!((again.to_poly(), again.order()), (expr!(1 - v^2/c^2), Some(10)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn machins_formula_approaches_pi() -> Result<()> {
    sym!(x);
    let machin = |order| -> Result<Ex> {
        let arctan = expr!(atan(x)).series(x, 0, order)?.to_poly();
        Ok(16 * arctan.subs(x, expr!(1/5))? - 4 * arctan.subs(x, expr!(1/239))?)
    };
    assert_eq!(machin(2)?, expr!(3804/1195));
    assert_eq!(machin(4)?, expr!(5359397032/1706489875));
    assert_eq!(machin(6)?, expr!(38279241713339684/12184551018734375));
    assert_eq!(machin(8)?, expr!(76528487109180192540976/24359780855939418203125));
    assert_eq!(machin(10)?, expr!(327853873402258685803048818236/104359128170408663038552734375));
    assert_eq!(machin(10)?.evalf()?.to_string(), "3.1415926824043995");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_option_leaves_the_sign_of_a_cut_out_of_a_series() -> Result<()> {
    sym!(x);
    assert!(expr!(log(x)).series(x, -1, 1)?.to_poly().has(expr!(csgn($0))));
    let one_sided = SeriesOptions::new().suppress_branch_cut();
    assert_eq!(expr!(log(x)).series_with(x, -1, 1, one_sided)?.to_poly(), expr!(I*Pi));
    Ok(())
}
