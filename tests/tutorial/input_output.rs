//! Input and output: formats, the parser, compiled expressions and archives.

use ginac::archive::{Node, Property};
use ginac::codegen::{Language, Program};
use ginac::prelude::*;
use ginac::{Archive, Error, Kind, Parser, Printer, Result};

#[test]
#[rustfmt::skip::macros(expr)]
fn each_format_is_a_method() -> Result<()> {
    sym!(x);
    let e = expr!(4.5*I + x^2*3/2);
    assert_eq!(e.to_string(), "3*x^2/2 + 4.5*I");
    assert_eq!(e.to_string().parse::<Ex>()?, e);
    assert_eq!(e.latex().to_string(), r"\frac{3 x^{2}}{2} + 4.5 \mathrm{i}");
    assert_eq!(expr!(sin(x/2)).latex().to_string(), r"\sin\left(\frac{x}{2}\right)");
    assert_eq!(e.to_source(Language::CFloat)?, "1.5f * (x * x) + std::complex<float>(0.0f, 4.5f)");
    assert_eq!(e.to_source(Language::C)?, "1.5 * (x * x) + std::complex<double>(0.0, 4.5)");
    assert_eq!(
        e.to_source(Language::Cln)?,
        r#"cln::cl_RA("3/2") * (x * x) + cln::complex(cln::cl_I("0"), cln::cl_F("4.5_17"))"#
    );
    let lines = [
        "sum",
        "  product",
        "    power",
        "      symbol x",
        "      number 2",
        "    number 3/2",
        "  number 4.5*I (17 digits)",
    ];
    assert_eq!(e.tree().to_string(), lines.join("\n"));
    Ok(())
}

#[test]
fn latex_uses_the_names_of_symbols_and_constants() -> Result<()> {
    sym!(x = r"\circ");
    let series = Ex::from(expr!(lgamma(x)).series(x, 0, 3)?);
    assert_eq!(
        series.latex().to_string(),
        concat!(
            r"-\ln\left(\circ\right) - \gamma_E \circ + \frac{\pi^{2} \circ^{2}}{12}",
            r" + \mathcal{O}\left(\circ^{3}\right)"
        )
    );
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn index_dimensions_are_shown_on_request() {
    sym!(x, y);
    varidx!(mu, nu: 4);
    let e = expr!(x[mu]*y[nu]);
    assert_eq!(Printer::plain().index_dimensions().display(&e).to_string(), "x~mu[4]*y~nu[4]");
    assert!(Printer::latex().index_dimensions().display(&e).to_string().contains(r"\mu[4]"));
    assert_eq!(e.to_string(), "x~mu*y~nu");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_walk_over_the_tree_writes_any_format() {
    fn prefix(e: &Ex) -> String {
        let head = match e.kind() {
            Kind::Sum(_) => "add",
            Kind::Product(_) => "mul",
            Kind::Power(_) => "power",
            Kind::Call(call) => call.function().name(),
            _ => return e.to_string(),
        };
        let operands: Vec<String> = e.operands().map(|operand| prefix(&operand)).collect();
        format!("{head}({})", operands.join(","))
    }
    sym!(x, y);
    assert_eq!(
        prefix(&expr!(3^x - 2*sin(y/Pi))),
        "add(power(3,x),mul(sin(mul(power(Pi,-1),y)),-2))"
    );
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_parser_maps_names_to_expressions() -> Result<()> {
    let (x, y) = (Symbol::unique("first"), Symbol::unique("second"));
    assert_eq!(Parser::new().with("x", x).with("y", y).parse("2*x+sin(y)")?, expr!(2*x + sin(y)));
    assert_eq!(Ex::parse_with("first/second", [x, y])?, x / y);
    let u = expr!(x + log(y) + 1);
    assert_eq!(Parser::new().with("x", &u).parse("5*x^3 - x^2")?, expr!(5*u^3 - u^2));
    Ok(())
}

#[test]
fn the_parser_makes_new_symbols_unless_it_is_strict() -> Result<()> {
    let mut parser = Parser::new();
    let e = parser.parse("2*x+sin(y)")?;
    assert!(parser.table().map(|(name, _)| name).eq(["x", "y"]));
    let y = parser.get("y").and_then(Ex::as_symbol).unwrap();
    assert_eq!(e.diff(y)?, expr!(cos(y)));

    let refusal = Parser::new().with("x", 1).strict().parse("2*x+sin(y)").unwrap_err();
    assert!(matches!(refusal, Error::Parse { line: 1, column: 9, .. }));
    assert!(refusal.to_string().ends_with("unknown name y"));
    Ok(())
}

#[test]
fn a_formula_is_read_from_a_stream() -> Result<(), Box<dyn std::error::Error>> {
    sym!(x);
    let typed: Ex = std::io::read_to_string(&b"x^3 + a*x\n"[..])?.parse()?;
    assert_eq!(typed.diff(x)?.to_string(), "3*x^2 + a");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn formulas_are_compiled_for_one_two_or_many_variables() -> Result<()> {
    sym!(x, y);
    assert_eq!(expr!(sin(x)/x).compile([x])?.eval(&[3.2])?, 3.2_f64.sin() / 3.2);
    assert_eq!(expr!(x^2 - y).compile([x, y])?.eval(&[3.0, 1.0])?, 8.0);
    let mut values = [0.0; 2];
    Program::new([x + y, x * y], [x, y])?.compile()?.eval_into(&[2.0, 3.0], &mut values)?;
    assert_eq!(values, [5.0, 6.0]);
    assert!(matches!((x * y).compile([x]), Err(Error::NotNumeric { .. })));
    Ok(())
}

#[test]
#[cfg(feature = "jit")]
#[allow(unsafe_code)]
#[rustfmt::skip::macros(expr)]
fn machine_code_has_the_shapes_of_c_functions() -> Result<()> {
    sym!(x, y);
    let sinc = Program::new([expr!(sin(x)/x)], [x])?.jit()?;
    assert_eq!(sinc.one_argument()?.call(3.2), 3.2_f64.sin() / 3.2);
    assert_eq!(Program::new([x - y], [x, y])?.jit()?.two_arguments()?.call(3.0, 1.0), 2.0);
    assert!(sinc.two_arguments().is_err());

    let (integrand, mut values) = (Program::new([x + y, x * y], [x, y])?.jit()?, [0.0; 2]);
    // SAFETY: the code is alive, and both arrays have the lengths of the program.
    unsafe { integrand.cuba().as_ptr()(&2, [2.0, 3.0].as_ptr(), &2, values.as_mut_ptr()) };
    assert_eq!(values, [5.0, 6.0]);
    Ok(())
}

#[test]
fn source_takes_the_place_of_a_kept_object_file() -> Result<()> {
    sym!(x, y);
    let source = Program::new([x / y], [x, y])?.source(Language::C, "ratio")?;
    assert!(source.ends_with("double ratio(double x, double y) {\n    return x / y;\n}\n"));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_archive_keeps_expressions_by_name() -> Result<()> {
    sym!(x, y, z);
    let first = expr!(sin(x + 2*y) + 3*z + 41);
    let mut archive = Archive::new();
    archive.insert("foo", &first)?;
    archive.insert("the second one", &first + 1)?;

    let read = Archive::from_bytes(&archive.to_bytes())?;
    assert!(read.roots().map(|(name, _)| name).eq(["foo", "the second one"]));
    assert_eq!(read.get("the second one")?, first + 1);
    assert_eq!(read.get("foo")?.subs(x, 2)?, expr!(sin(2 + 2*y) + 3*z + 41));
    Ok(())
}

#[test]
fn a_unique_symbol_comes_back_only_if_it_is_supplied() -> Result<()> {
    let x = Symbol::unique("x");
    let mut archive = Archive::new();
    archive.insert("e", x + 1)?;
    let read = Archive::from_bytes(&archive.to_bytes())?;
    assert_eq!(read.get("e")?.subs(x, 2)?.to_string(), "x + 1");
    assert_eq!(read.reader().symbols([x]).get("e")?.subs(x, 2)?, expr!(3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_nodes_of_an_archive_show_their_properties() -> Result<()> {
    fn dump(node: Node<'_>) -> String {
        let properties = node.properties().filter(|(name, _)| *name != "class");
        let properties = properties.map(|(name, property)| match property {
            Property::Node(child) => format!("{name}={}", dump(child)),
            Property::String(text) => text.to_owned(),
            Property::Bool(truth) => format!("{name}={truth}"),
            Property::Unsigned(number) => format!("{name}={number}"),
            other => format!("{name}={other:?}"),
        });
        format!("{}({})", node.class(), properties.collect::<Vec<_>>().join(","))
    }
    sym!(x, y);
    let mut archive = Archive::new();
    archive.insert("e", expr!(2^x - y))?;
    assert_eq!(
        dump(archive.root("e").unwrap()),
        "add(rest=symbol(y),coeff=numeric(-1),rest=power(basis=numeric(2),exponent=symbol(x)),\
         coeff=numeric(1),overall_coeff=numeric(0))"
    );
    Ok(())
}
