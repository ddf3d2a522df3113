//! A scalar product as a class of one's own: `cargo run --example scalar_product`.

use ginac::Archive;
use ginac::prelude::*;

/// The product of two vectors. Comparison, operands, expansion and the product rule are derived.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(name = "sprod", multilinear, eval = Self::vanish)]
#[algebraic(print = "<{left}|{right}>", latex = r"\langle {left} | {right} \rangle")]
struct ScalarProduct {
    left: Ex,
    right: Ex,
}

impl ScalarProduct {
    fn vanish(&self) -> Option<Ex> {
        (self.left.is_zero() || self.right.is_zero()).then_some(Ex::ZERO)
    }
}

fn dot(left: impl Into<Ex>, right: impl Into<Ex>) -> Ex {
    ScalarProduct { left: left.into(), right: right.into() }.into()
}

#[rustfmt::skip::macros(expr, rules)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(a, b, c);

    assert_eq!(dot(a, b) - dot(a, b), Ex::ZERO);
    assert_ne!(dot(a, b), dot(b, a));
    assert_eq!(dot(a, b).subs(b, 0)?, Ex::ZERO);
    assert_eq!(dot(a, b).operands().collect::<Vec<_>>(), [expr!(a), expr!(b)]);
    assert!(dot(a + c, b).has(c));

    let square = expr!(#dot(a + 2*b, a + 2*b));
    let expanded = square.expand()?;
    println!("{square} = {expanded}");
    assert_eq!(expanded, dot(a, a) + 2 * dot(a, b) + 2 * dot(b, a) + 4 * dot(b, b));

    let orthonormal = rules![#dot(?v, ?v) => 1, #dot(_, _) => 0];
    let length = expanded.subs_all(&orthonormal)?;
    println!("which is {length} in an orthonormal basis");
    assert_eq!(length, expr!(5));

    println!("in LaTeX: {}", square.latex());
    assert_eq!(dot(a, b).latex().to_string(), r"\langle a | b \rangle");

    let mut archive = Archive::new();
    archive.insert("square", &square)?;
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("square")?, square);
    Ok(())
}
