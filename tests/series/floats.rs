//! Series with floats, against those with a symbol in their place.

use ginac::Ex;

use crate::support::ex;
use crate::{coefficient, series};

#[test]
fn floats_give_the_exact_coefficients_rounded() {
    for (function, value) in [
        ("exp(c*x)/(1 - x - x^2)", "0.3"),
        ("sin(x + c*x^5)*sqrt(1 + x/3)", "1.0E-20"),
        ("log(1 + c*x + I*x^2)*cos(x)", "0.7 - 0.2*I"),
        ("exp(a*x + c*x^2)/(1 - x*y)", "0.3"),
        ("sqrt(1 + c*a*x + sqrt(2)*x^3)", "1.7"),
    ] {
        let found = series(&function.replace("c*", &format!("({value})*")), "0", 14);
        let general = series(function, "0", 14);
        let at_point = |c: &Ex| c.subs_all([(ex("a"), ex("3/7")), (ex("y"), ex("2"))]).unwrap();
        for k in 0..14 {
            let expected = coefficient(&general, k).subs(ex("c"), ex(value)).unwrap();
            let found = coefficient(&found, k);
            assert_eq!(
                found.to_string().contains('.'),
                expected.to_string().contains('.'),
                "{found}"
            );
            let [a, b] = [&found, &expected].map(|c| at_point(c).to_number(20).unwrap());
            assert!(
                (&a - &b).to_complex_f64().norm() <= 1e-18 * b.to_complex_f64().norm(),
                "{a} {b}"
            );
        }
    }
}
