//! What GiNaC leaves out: simplifying, solving, limits, sums and integrals.

use ginac::math::*;
use ginac::{Error, Extended, Side};

#[test]
#[rustfmt::skip::macros(expr)]
fn one_program_simplifies_solves_and_takes_limits_sums_and_integrals() -> ginac::Result<()> {
    sym!(x, y, k, n, r: real, a: positive);

    assert_eq!(
        expr!((sin(x)^4 - cos(x)^4)/(sin(x)^2 - cos(x)^2) + sqrt(8) - 2*sqrt(2)).simplify()?,
        expr!(1)
    );
    assert_eq!(expr!(sqrt(x^2)).simplify()?, expr!(sqrt(x^2)));

    // Real roots come first, in ascending order.
    assert_eq!(expr!(x^2 == 4).solve(x)?, [expr!(-2), expr!(2)]);
    assert!(expr!(r^2 + 1).solve(r)?.is_empty());
    assert_eq!(expr!(x^5 - x - 1).solve(x)?[0].evalf_digits(10)?.to_string(), "1.167303978");
    let crossings = ginac::solve([expr!(x^2 + y^2 == 25), expr!(x - y == 1)], [x, y])?;
    assert_eq!((crossings.len(), &crossings[1][x], &crossings[1][y]), (2, &expr!(4), &expr!(3)));
    assert_eq!(matrix![[2, 1], [1, 2]].eigenvalues()?, [expr!(1), expr!(3)]);

    // Infinity is a place and an answer, never an operand.
    assert_eq!(expr!(sin(x)/x).limit(x, 0)?, Extended::Finite(expr!(1)));
    assert_eq!(expr!((1 + a/x)^x).limit(x, Extended::Infinity)?, Extended::Finite(expr!(exp(a))));
    assert_eq!(expr!(1/x).limit_from(x, 0, Side::Below)?, Extended::NegativeInfinity);
    assert!(expr!(1/x).limit(x, 0).is_err());

    assert_eq!(expr!(k).sum_over(k, 1, n)?.expand()?, expr!(n^2/2 + n/2));
    assert_eq!(expr!(1/k^2).sum_over(k, 1, Extended::Infinity)?, expr!(Pi^2/6));

    assert_eq!(expr!(x*cos(x)).integrate(x)?, expr!(x*sin(x) + cos(x)));
    assert_eq!(expr!(x^3*exp(-a*x)).integrate_over(x, 0, Extended::Infinity)?, expr!(6/a^4));
    assert!(matches!(expr!(x^x).integrate(x), Err(Error::NoClosedForm { .. })));
    assert!(expr!(1/x^2).integrate_over(x, -1, 1).is_err());
    Ok(())
}
