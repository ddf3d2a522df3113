//! Shapes on which a plain method would take quadratic time.

use ginac::{Ex, Number, Symbol};

use crate::support::ex;

const LENGTH: usize = 30_000;

fn names(count: usize) -> impl Iterator<Item = Symbol> {
    (0..count).map(|i| Symbol::named(&format!("a{i}")))
}

#[test]
fn deeply_bracketed_sums_and_products_are_read_as_one() {
    for length in [31, 32, 33, 34, 35, 100, LENGTH] {
        let text: String = names(length).map(|a| format!("{a} - (")).collect();
        let signs = [1, -1].into_iter().cycle();
        let expected: Ex = names(length).zip(signs).map(|(a, sign)| sign * a).sum();
        assert!(ex(&format!("{text}0{}", ")".repeat(length))) == expected);

        let text: String = names(length).map(|a| format!("{a}/(")).collect();
        let signs = [1, -1].into_iter().cycle();
        let expected: Ex = names(length).zip(signs).map(|(a, sign)| a.pow(sign)).product();
        assert!(ex(&format!("{text}1{}", ")".repeat(length))) == expected);

        let text: String = names(length).map(|a| format!("/{a}^2)")).collect();
        let expected: Ex = names(length).map(|a| a.pow(-2)).product();
        assert!(ex(&format!("{}1{text}", "(".repeat(length))) == expected);
    }
}

#[test]
fn deep_sums_keep_their_signs_beside_each_other_and_inside_products() {
    let deep = format!("({}x{})", "x - (".repeat(40), ")".repeat(40));
    assert_eq!(
        ex(&format!("y - {deep} - {deep}*z + {deep}^2 - sin{deep}")),
        ex("y - x - x*z + x^2 - sin(x)")
    );
}

#[test]
fn deep_quotients_still_mind_zero_and_the_order_of_matrices() -> ginac::Result<()> {
    let zero = format!("1/({}0{})", "(".repeat(40), "*x)".repeat(40));
    assert_eq!(format!("1/({zero})").parse::<Ex>(), Err(ginac::Error::DivisionByZero));
    let matrices = "[[1, 2], [3, 4]]*[[0, 1], [1, 1]]";
    let level_by_level = ex(&format!("({matrices})^-1")).evalm()?;
    let deep = format!("1/({}{matrices}{})", "(".repeat(40), "*1)".repeat(40));
    assert_eq!(ex(&deep).evalm()?, level_by_level);
    Ok(())
}

#[test]
fn many_numbers_in_a_chain_give_what_they_give_one_by_one() -> ginac::Result<()> {
    let product: String = (1..=300).map(|n| format!("*{n}/2")).collect();
    assert_eq!(ex(&format!("x{product}")), ex("x*300!/2^300"));
    assert_eq!(format!("x{product}/0").parse::<Ex>(), Err(ginac::Error::DivisionByZero));
    let sum: String = (1..=300).map(|n| format!(" - 1/{n}")).collect();
    let harmonic: Number = (1..=300).map(|n| 1 / Number::from(n)).sum();
    assert_eq!(ex(&format!("x{sum}")), ex("x") - harmonic);
    Ok(())
}

#[test]
fn nested_absolute_values_are_differentiated_in_one_pass() -> ginac::Result<()> {
    let x = Symbol::named("x");
    let nested = |level: &str, depth| ex(&format!("{}x{}", level.repeat(depth), ")".repeat(depth)));
    assert!(nested("abs(-1 + ", 5000).diff(x)?.nops() > 5000);
    assert!(nested("abs(x + ", 2000).diff(x)?.has(x));
    assert_eq!(nested("abs(-1 + ", 50).diff(x)?.subs(x, ex("21/2"))?, ex("1"));
    assert_eq!(nested("abs(x + ", 50).diff(x)?.subs(x, 2)?, ex("51"));
    Ok(())
}
