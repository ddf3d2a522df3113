//! The functions whose names are not reserved, and files in which such a name is a program's own.

use ginac::math::*;
use ginac::{Archive, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn the_functions_of_math_come_back() -> Result<()> {
    sym!((x, y): real);
    let expected = expr!(
        piecewise(x > 0 && y != 1 || x < -1, erf(x)/erfc(y), max(x, y, 1) + min(x, 0))
            + sign(x)*floor(y)*ceil(x)
    );
    super::assert_same(
        "math",
        Archive::from_bytes(include_bytes!("math.gar"))?.get("math")?,
        expected,
    );
    Ok(())
}

#[test]
fn roots_of_polynomials_and_lamberts_function_come_back() -> Result<()> {
    let expected: Ex =
        "RootOf(t^5 - t - 1, t, 3)^2 + LambertW(x) + LambertW(-1, x)*sec(x)".parse()?;
    let found = Archive::from_bytes(include_bytes!("roots.gar"))?.get("roots")?;
    super::assert_same("roots", found, expected);
    Ok(())
}

/// The file is from a program that declared a `floor`, which this one does not.
#[test]
fn a_programs_own_function_never_turns_into_a_built_in_one() -> Result<()> {
    let error = Archive::from_bytes(include_bytes!("own_floor.gar"))?.get("own").unwrap_err();
    assert!(error.to_string().starts_with("unknown function floor"), "{error}");
    Ok(())
}
