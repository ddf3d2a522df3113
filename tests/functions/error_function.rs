//! `erf` and `erfc`.

use ginac::math::*;
use ginac::{Function, Result};

#[test]
fn each_part_has_the_digits_asked_all_over_the_plane() -> Result<()> {
    for line in include_str!("error_function.tsv").lines().skip(1) {
        let [name, z, re, im] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let call = Function::find(name, 1)?.try_call([z.parse::<Ex>()?])?;
        for digits in [5, 17, 60] {
            let value = call.to_number(digits)?;
            for (found, expected) in [(value.real_part(), re), (value.imag_part(), im)] {
                let expected = expected.parse::<Ex>()?.to_number(70)?;
                let error = (found.to_float(70) - &expected).abs()
                    * Number::from(10).pow_integer(digits - 1)?;
                assert!(error.cmp_value(&expected.abs()).is_le(), "{name}({z}) is not {value}");
            }
        }
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn exact_values_derivatives_and_series() -> Result<()> {
    sym!(x, p: positive);
    assert_eq!(expr!({erf(0), erfc(0), erf(-2), erfc(-2)}), expr!({0, 1, -erf(2), 2 - erfc(2)}));
    assert_eq!(expr!(erf(x) + erfc(x)).diff(x)?, expr!(0));
    assert_eq!(expr!(erf(I*x)).conjugate()?, expr!(erf(-I*conjugate(x))));
    assert_eq!(expr!(abs(erf(p))), erf(p));
    assert_eq!(expr!(sqrt(Pi)*erf(x)).series(x, 0, 5)?.to_poly(), expr!(2*x - 2*x^3/3));
    assert_eq!(
        erfc(x).series(x, 1, 2)?.to_poly().expand()?,
        expr!(erfc(1) - 2*exp(-1)*(x - 1)/sqrt(Pi)).expand()?
    );
    assert!(expr!(erf(1/x)).series(x, 0, 2).is_err());
    assert_eq!(expr!(erf(10^30)).to_f64()?, 1.0);
    let compiled = erfc(x).compile([x])?.eval(&[20.0])?;
    assert!((compiled / erfc(20).to_f64()? - 1.0).abs() < 1e-15);
    Ok(())
}
