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

/// A call of each function that release 1 lacked.
const CALLS: &str = "{piecewise(x > 0 && y != 1 || !(x < y), 1, 2), min(x, y), max(x, y), sign(x), \
    floor(x), ceil(x), erf(x), erfc(x), erfi(x), sec(x), csc(x), cot(x), sech(x), csch(x), coth(x), \
    asec(x), acsc(x), acot(x), asech(x), acsch(x), acoth(x), LambertW(x), LambertW(2, x), \
    RootOf(t^5 - t - 1, t, 0), Ei(x), li(x), Si(x), Ci(x), Shi(x), Chi(x), FresnelS(x), FresnelC(x), \
    gamma_upper(1/3, x), BesselJ(0, x), BesselY(y, x), BesselI(I, x), BesselK(2, 3), AiryAi(x), \
    AiryBi(x), AiryAiPrime(x), AiryBiPrime(x), hypergeometric({1/2, y}, {3}, x), \
    hypergeometric({}, {y}, x), LegendreP(20, x), ChebyshevT(y, x), ChebyshevU(1/2, x), \
    HermiteH(y, x), LaguerreL(y, x), Li(5/2, x)}";

#[test]
fn every_later_function_comes_back_from_an_archive_and_from_serde() -> Result<()> {
    let found: [Ex; 3] = [
        Archive::from_bytes(include_bytes!("special.gar"))?.get("calls")?,
        serde_json::from_str(include_str!("special.json")).unwrap(),
        postcard::from_bytes(include_bytes!("special.postcard")).unwrap(),
    ];
    for calls in found {
        super::assert_same("calls", calls, CALLS.parse::<Ex>()?);
    }
    Ok(())
}

/// The file is from a program that declared a `floor`, which this one does not.
#[test]
fn a_programs_own_function_never_turns_into_a_built_in_one() -> Result<()> {
    let error = Archive::from_bytes(include_bytes!("own_floor.gar"))?.get("own").unwrap_err();
    assert!(error.to_string().starts_with("unknown function floor"), "{error}");
    Ok(())
}
