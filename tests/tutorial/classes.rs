//! Extending GiNaC: structures and classes.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;

use ginac::archive::{NodeReader, NodeWriter};
use ginac::prelude::*;
use ginac::{Archive, Error, Info, Kind, Output, Printer, Result, register_class};

#[derive(Clone, Debug, Algebraic)]
#[algebraic(name = "sprod", print = "<{left}|{right}>")]
struct ScalarProduct {
    left: Ex,
    right: Ex,
}

fn sprod(left: impl Into<Ex>, right: impl Into<Ex>) -> Ex {
    ScalarProduct { left: left.into(), right: right.into() }.into()
}

#[test]
fn a_structure_is_made_read_and_printed() {
    fn swapped(e: &Ex) -> Ex {
        e.downcast_ref::<ScalarProduct>().map_or_else(|| e.clone(), |p| sprod(&p.right, &p.left))
    }
    sym!(a, b);
    let e = sprod(a, b);
    assert_eq!(e.downcast_ref::<ScalarProduct>().unwrap().left, expr!(a));
    assert_eq!((e.to_string(), swapped(&e).to_string()), ("<a|b>".into(), "<b|a>".into()));
    assert_eq!(swapped(&(a + b)), a + b);

    let dots = Printer::plain().on_class(|out, product: &ScalarProduct| {
        out.text(&format!("dot({}, {})", product.left, product.right))
    });
    assert_eq!(dots.display(&(2 * e)).to_string(), "2*dot(a, b)");
}

#[test]
fn structures_are_compared_field_by_field() {
    sym!(a, b);
    assert_eq!((sprod(a, b) - sprod(a * a, b * b)).nops(), 2);
    assert_eq!(sprod(a, b) - sprod(a, b), Ex::ZERO);
    assert_eq!((sprod(a, b) + sprod(a, b)).to_string(), "2*<a|b>");
}

#[test]
fn other_policies_compare_nothing_or_the_bits() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = all_equal)]
    struct Alike(u8);

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = bitwise)]
    struct Bits(f64);

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Algebraic)]
    #[algebraic(compare = ord)]
    struct Ranked(u8);

    assert_eq!(Ex::from(Alike(1)) - Alike(2), Ex::ZERO);
    assert_eq!(Ex::from(Bits(1.0)) - Bits(1.0), Ex::ZERO);
    assert_ne!(Ex::from(Bits(0.0)), Ex::from(Bits(-0.0)));
    assert_eq!((Ex::from(Ranked(2)) + Ranked(1)).to_string(), "Ranked(1) + Ranked(2)");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn algorithms_reach_the_operands_of_a_structure() -> Result<()> {
    sym!(a, b, c);
    let mut e = sprod(a, b);
    assert_eq!((e.nops(), e.op(0), e.op(2)), (2, Some(expr!(a)), None));
    assert!(e.has(b) && !e.has(c));
    assert_eq!(e.subs(a, c)?, sprod(c, b));
    assert_eq!(e.map(|operand| Ok(operand + 1))?, sprod(a + 1, b + 1));
    assert!(matches!(e.diff(a), Err(Error::NoDerivative { class: "sprod", .. })));
    e.let_op(1, c)?;
    assert_eq!(e, sprod(a, c));
    assert!(e.let_op(2, c).is_err());

    assert_eq!(sprod(expr!(1/4), a).evalf()?.to_string(), "<0.25|a>");
    assert_eq!(sprod(expr!(2*[[a, b]]), c).evalm()?, sprod(expr!([[2*a, 2*b]]), c));
    assert_eq!(sprod(expr!((a^2 - 1)/(a - 1)), c).normal()?, sprod(a + 1, c));
    assert_eq!(sprod(a * (b + 1), c).expand()?, sprod(a * b + a, c));
    Ok(())
}

#[test]
fn a_multilinear_structure_expands_and_has_a_product_rule() -> Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(print = "<{0}|{1}>", multilinear)]
    struct Bracket(Ex, Ex);

    sym!(a, b, c);
    assert_eq!(expr!(#Bracket(a + b, c)).expand()?.to_string(), "<a|c> + <b|c>");
    assert_eq!(expr!(#Bracket(sin(a), b)).diff(a)?.to_string(), "<cos(a)|b>");
    Ok(())
}

#[test]
fn a_structure_is_archived_under_its_names() -> Result<()> {
    sym!(a, b);
    let mut archive = Archive::new();
    archive.insert("e", sprod(a, b))?;
    let node = archive.root("e").unwrap();
    assert_eq!(node.class(), "sprod");
    assert!(node.property("left").is_some() && node.property("right").is_some());
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("e")?, sprod(a, b));
    Ok(())
}

/// A leaf class that is written by hand.
#[derive(Clone, Debug)]
struct Text(String);

register_class!(Text);

impl ginac::Algebraic for Text {
    const NAME: &'static str = "mystring";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text(&format!("{:?}", self.0))
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        node.string("string", &self.0);
        Ok(())
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        Ok(Self(node.string("string")?.into()).into())
    }
}

/// A container that is written by hand.
#[derive(Clone, Debug)]
struct Mean(Ex);

impl ginac::Algebraic for Mean {
    const NAME: &'static str = "mean";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        iter::once(&self.0)
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        iter::once(&mut self.0)
    }
}

#[test]
fn two_methods_open_a_container_to_every_algorithm() -> Result<()> {
    sym!(x, y);
    let mean = Ex::from(Mean(x * (y + 1)));
    assert_eq!(mean.expand()?.subs(y, 2)?.to_string(), "mean(3*x)");
    Ok(())
}

#[test]
fn a_class_by_hand_is_archived_by_its_own_methods() -> Result<()> {
    let e = Ex::from(Text("Hello, world!".into())) + 1;
    let mut archive = Archive::new();
    archive.insert("e", &e)?;
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("e")?, e);
    Ok(())
}

#[test]
fn a_precedence_sets_the_parentheses_in_each_format() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(print = "{0} & {1}", latex = r"{0} \wedge {1}", precedence = product)]
    struct Wedge(Ex, Ex);

    sym!(x, y);
    let wedge = Ex::from(Wedge(x + 1, y.into()));
    assert_eq!(wedge.pow(2).to_string(), "((x + 1) & y)^2");
    assert_eq!(wedge.latex().to_string(), r"\left(x + 1\right) \wedge y");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_class_by_hand_stands_in_any_expression() -> Result<()> {
    let [a, b] = ["First", "Second"].map(|text| Ex::from(Text(text.into())));
    assert_eq!(a.downcast_ref::<Text>().map(|text| text.0.as_str()), Some("First"));
    assert!(matches!(a.kind(), Kind::Object(object) if object.class_name() == "mystring"));
    assert_eq!((&b + &a).to_string(), r#""First" + "Second""#);
    assert_eq!(expr!(a^(2*sin(Pi - b))).subs(&b, expr!(Pi/2))?.to_string(), r#""First"^2"#);
    assert_eq!((&a * &a).to_string(), r#""First"^2"#);
    assert_eq!(expr!((a - b)^2).expand()?, expr!(a^2 - 2*a*b + b^2));
    Ok(())
}

#[test]
fn a_class_evaluates_itself() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(print = "\"{0}\"", eval = Self::letters)]
    struct Word(String);

    impl Word {
        fn letters(&self) -> Option<Ex> {
            let letters = self.0.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
            if letters.is_empty() {
                return Some(Ex::ZERO);
            }
            (letters != self.0).then(|| Self(letters).into())
        }
    }

    let word = |text: &str| Ex::from(Word(text.into()));
    assert_eq!((word("Hello, world!") + word("!?#")).to_string(), r#""helloworld""#);
    assert_eq!((word("Wow!") + word("WOW") + word(" W ** o ** W")).to_string(), r#"3*"wow""#);
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn further_hooks_give_facts_values_derivatives_and_series() -> Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(info = |this, flag| flag == Info::Positive && this.0.info(Info::Real))]
    #[algebraic(evalf = |this, digits| this.formula()?.evalf_digits(digits))]
    #[algebraic(derivative = |this, x| this.formula()?.diff(x))]
    #[algebraic(series = |this, at| at.expand(this.formula()?))]
    struct Bell(Ex);

    impl Bell {
        fn formula(&self) -> Result<Ex> {
            try_expr!(exp(-self.0^2))
        }
    }

    sym!(x: real);
    let bell = Ex::from(Bell(x.into()));
    assert_eq!(expr!(abs(bell)), bell);
    assert_eq!(bell.subs(x, 1)?.evalf_digits(5)?.to_string(), "0.36788");
    assert_eq!(bell.diff(x)?, expr!(-2*x*exp(-x^2)));
    assert_eq!(bell.series(x, 0, 3)?.to_poly(), expr!(1 - x^2));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_class_with_a_name_is_a_symbol_that_does_not_commute() -> Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(noncommutative, print = "{0}")]
    struct Operator(String);

    let [p, q] = ["p", "q"].map(|name| Ex::from(Operator(name.into())));
    assert_eq!(expr!((p + q)^2).expand()?, expr!(p*p + p*q + q*p + q*q));
    assert_ne!(expr!(p*q - q*p), Ex::ZERO);
    assert_eq!(expr!(p*q - q*p).subs(&q, 2 * &p)?, Ex::ZERO);
    Ok(())
}
