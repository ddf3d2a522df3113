//! Results of the polynomial kernel that are used as they are, and floats in the kernel.

use ginac::{Ex, Symbol};

use crate::support::{ex, variables};

/// A sum fresh from the kernel, whose terms nothing has looked at.
fn packed(text: &str) -> Ex {
    ex(text).expand().unwrap()
}

/// The same sum as a tree that knows nothing of the kernel.
fn written(text: &str) -> Ex {
    packed(text).operands().sum()
}

const SUMS: [&str; 6] = [
    "(2*x - 3*y + 1)^9",
    "(4 - 6*x - 10^9*alpha*y/7)^8",
    "(1/x - y + 3/z)^8",
    "(x*y - x - 1/(3*x*y))^8",
    "(x + sin(y) + sqrt(z))^8",
    "(x + sin(x) + word)^8",
];

#[test]
fn a_packed_sum_answers_as_its_tree_does() {
    let uses: [fn(Ex, Symbol) -> String; 9] = [
        |p, _| format!("{p} {}", Ex::list([p.clone()]).latex()),
        |p, x| format!("{:?}", (p.degree(x), p.ldegree(x))),
        |p, x| format!("{:?}", [-9, -2, 0, 3, 50].map(|n| p.coeff(x, n))),
        |p, x| format!("{:?}", (p.collect(x), p.coeffs(x))),
        |p, x| format!("{:?}", (p.diff(x), p.diff_n(x, 3), p.diff_n(x, 20))),
        |p, x| format!("{} {}", &p * x, -p / 6 * x),
        |p, x| format!("{:?}", ((&p * x * 3 - p + x) / 5).expand()),
        |p, x| format!("{:?}", ((p + x - x).expand().unwrap() * 0.5 + x).expand()),
        |p, _| format!("{} {}", &p / 2 + &p / 3, &p - &p),
    ];
    for (sum, x) in SUMS.into_iter().flat_map(|sum| variables().map(|x| (sum, x))) {
        let tree = written(sum);
        for (k, using) in uses.iter().enumerate() {
            assert_eq!(using(packed(sum), x), using(tree.clone(), x), "use {k} of {sum} in {x}");
        }
    }
}

#[test]
fn a_recurrence_gives_the_legendre_polynomials() {
    let x = variables()[0];
    let (mut older, mut newer) = (Ex::ONE, Ex::from(x));
    for n in 1..90 {
        let next = (((2 * n + 1) * x * &newer - n * older) / (n + 1)).expand().unwrap();
        older = std::mem::replace(&mut newer, next);
    }
    let rodrigues = written("(x^2 - 1)^90/(2^90*90!)").diff_n(x, 90).unwrap();
    assert_eq!(newer, rodrigues);
}

#[test]
fn a_running_product_equals_the_product_taken_at_once() {
    let others = [
        "sin(y)",
        "2*z^3",
        "4 - 2*x",
        "sqrt(3 - x)",
        "x - 3",
        "exp(x)",
        "exp(2*x)",
        "sqrt(2)",
        "sqrt(2)",
        "1/sin(y)",
    ];
    let factors: Vec<_> = (0..20).map(|k| ex("x") + k).chain(others.map(ex)).collect();
    let forwards = factors.iter().fold(Ex::ONE, |product, factor| product * factor);
    let backwards = factors.iter().fold(Ex::ONE, |product, factor| factor * product);
    assert_eq!([&forwards, &backwards], [&factors.iter().product::<Ex>(); 2]);
}

#[test]
fn floats_in_a_large_product_give_the_exact_result_rounded() {
    for (product, floats) in [
        ("(a + b*x + y + z/3)^9", ["1.25", "0.3"]),
        ("(1 + x + y)^6*((1 - x + 2*y)^6 + a*x^2 + b)", ["0.7", "1.0E-9"]),
        ("a*x*(x + sqrt(2)*y + 1/x + b*exp(y))^8", ["2.5", "7.1"]),
        ("(a*x + I*y + b*z + 1)^8", ["0.3*I", "0.1"]),
        ("(a*x + b*y + 1)^17", ["1.0E-3000", "3.3"]),
    ] {
        let float_values =
            [("a", floats[0]), ("b", floats[1])].map(|(name, value)| (ex(name), ex(value)));
        let found = packed(&ex(product).subs_all(float_values.clone()).unwrap().to_string());
        // Substituting term by term also tells which coefficients a float has entered.
        let expected = written(product).subs_all(float_values).unwrap().expand().unwrap();
        assert_eq!(found.nops(), expected.nops(), "{product}");
        for (found, expected) in found.operands().zip(expected.operands()) {
            let ratio = (&found / &expected).to_complex_f64().unwrap();
            assert!((ratio - 1.0).norm() < 1e-15, "{found} for {expected}");
            assert_eq!(
                found.to_string().contains('.'),
                expected.to_string().contains('.'),
                "{found}"
            );
        }
    }
}
