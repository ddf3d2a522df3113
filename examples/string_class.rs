//! Strings inside expressions, as a class of one's own: `cargo run --example string_class`.

use ginac::Archive;
use ginac::prelude::*;

/// A leaf that keeps itself in lower case. The empty string is zero.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "\"{0}\"", latex = r"\texttt{{{0}}}", eval = Self::normalise)]
struct Text(String);

impl Text {
    fn normalise(&self) -> Option<Ex> {
        if self.0.is_empty() {
            return Some(Ex::ZERO);
        }
        let lower = self.0.to_lowercase();
        (lower != self.0).then(|| Self(lower).into())
    }
}

fn text(string: &str) -> Ex {
    Text(string.to_owned()).into()
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    let (hello, world) = (text("Hello"), text("world"));

    let sum = &hello + text("HELLO") + text("");
    println!("{sum}");
    assert_eq!(sum.to_string(), r#"2*"hello""#);
    assert_eq!(hello.downcast_ref::<Text>().map(|text| text.0.as_str()), Some("hello"));

    let square = expr!((hello + world)^2).expand()?;
    println!("{square}");
    assert_eq!(square, expr!(hello^2 + 2*hello*world + world^2));
    assert_eq!(square.subs(&world, -&hello)?, Ex::ZERO);
    assert_eq!(expr!(square/(hello + world)).normal()?, &hello + &world);

    let mut archive = Archive::new();
    archive.insert("square", &square)?;
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("square")?, square);
    Ok(())
}
