//! Files that GiNaC 1.8.6 wrote, and one of ours that it read.

use ginac::archive::Property;
use ginac::prelude::*;
use ginac::{Archive, ArchiveFault, Constant, Domain, Function, Parser, Series};

use crate::support::{assert_close, ex};
use crate::{assert_fault, file_of, sample};

fn open(file: &str) -> Archive {
    Archive::from_bytes(&sample(file)).unwrap()
}

/// The name and GiNaC's printed form of each expression in `file`.
fn expected(file: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("samples/expected.tsv").lines();
    rows.filter_map(move |row| row.strip_prefix(file)?.strip_prefix('\t')?.split_once('\t'))
}

/// Hands `check` each expression of `file` with its name and GiNaC's printed form.
fn for_each(file: &str, check: impl Fn(Ex, &str, &str)) {
    let archive = open(file);
    let mut reader = archive.reader().make_unknown_functions();
    assert_eq!(archive.len(), expected(file).count());
    for ((name, root), (expected_name, printed)) in archive.roots().zip(expected(file)) {
        assert_eq!(name, expected_name);
        let value = reader.build(root).unwrap_or_else(|error| panic!("{name}: {error}"));
        check(value, name, printed);
    }
}

#[test]
fn each_expression_is_what_ginac_printed() {
    let files = [
        "00_empty.gar",
        "01_minimal.gar",
        "02_exact_numbers.gar",
        "05_symbols_constants.gar",
        "06_names.gar",
        "07_add_mul_power.gar",
        "08_shared.gar",
        "09_functions.gar",
        "10_lists_matrices.gar",
        "11_relations_misc.gar",
        "17_user_function.gar",
    ];
    for file in files {
        for_each(file, |value, name, printed| {
            let expected = match name {
                "tex" => Symbol::named(printed).with_latex(r"\alpha_1").into(),
                "größe" => ex("α") + 2 * Symbol::named("Δt").with_latex(r"\Delta t"),
                "name with spaces" => Symbol::named(printed).into(),
                "wide" => ex(printed).expand().unwrap(),
                _ => ex(printed),
            };
            assert_eq!(value, expected, "{file}: {name}");
        });
    }
}

#[test]
fn floats_have_the_precision_that_their_width_tells() {
    for file in ["03_floats.gar", "04_float_precisions.gar"] {
        for_each(file, |value, name, printed| {
            let digits = match name {
                "short" => 4,
                "single" => 6,
                "double" => 15,
                "pi_50" | "complex_50" => 57,
                "sqrt2_200" => 211,
                _ => 17,
            };
            let expected = Parser::new().digits(digits).parse(printed).unwrap();
            let [a, b] = [&value, &expected].map(|e| e.subs(Symbol::named("x"), 3).unwrap());
            assert_eq!(a.as_number().unwrap().digits(), Some(digits), "{name}");
            if b.is_zero() {
                assert_eq!(a, b);
            } else {
                assert_close(&(a / b), &Ex::ONE, digits - 1);
            }
        });
    }
    let mixed = open("03_floats.gar").get("exact_re").unwrap();
    assert_eq!(mixed.as_number().unwrap().real_part(), Number::ratio(1, 3).unwrap());
}

#[test]
fn series_keep_their_point_and_their_order() {
    sym!(x);
    for_each("12_series.gar", |value, name, printed| {
        let (polynomial, point, order) = match (name, printed.split_once("Order")) {
            ("shifted", Some((terms, _))) => (terms, 1, Some(3)),
            (_, Some((terms, rest))) => (terms, 0, rest[3..4].parse().ok()),
            (_, None) => (printed, 0, None),
        };
        let series = value.downcast_ref::<Series>().unwrap();
        assert_eq!((series.variable(), series.point(), series.order()), (x, &point.into(), order));
        assert_eq!(series.to_poly(), ex(&format!("{polynomial}{}", order.map_or("", |_| "0"))));
    });
}

#[test]
fn a_kernel_whose_parameters_ginac_has_dropped_is_an_error() {
    let archive = open("21_kernels.gar");
    for (name, printed) in expected("21_kernels.gar") {
        let shown = archive.get(name).ok().map(|kernel| kernel.to_string());
        assert_eq!(shown.as_deref(), printed.ends_with("()").then_some(printed));
    }
    assert_fault(archive.get("polylog"), ArchiveFault::Malformed, "lacks a node named `z`");
}

#[test]
fn a_table_restores_the_domains_that_ginac_drops() -> ginac::Result<()> {
    sym!(r: real, q: positive);
    let archive = open("05_symbols_constants.gar");
    let mut reader = archive.reader().symbols([r, q]);
    assert_eq!([reader.get("real")?, reader.get("positive")?], [expr!(r), expr!(q)]);
    assert_eq!(reader.get("plain")?, ex("x"));
    Ok(())
}

#[test]
fn of_a_repeated_name_the_first_counts() {
    assert_eq!(open("06_names.gar").get("twice"), Ok(ex("y")));
}

#[test]
fn a_derived_class_reads_the_nodes_of_its_twin_in_cpp() -> ginac::Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(name = "quantity", print = "quantity({amount:bare},{unit})")]
    struct Quantity {
        amount: Ex,
        unit: String,
        digits: u16,
        exact: bool,
    }

    for_each("18_user_class.gar", |value, _, printed| {
        assert_eq!(value.to_string().replace(' ', ""), printed);
    });
    let length = Quantity { amount: ex("3*x"), unit: "metre".into(), digits: 300, exact: true };
    assert_eq!(open("18_user_class.gar").get("length")?, length.into());
    Ok(())
}

#[test]
fn an_unreadable_node_spoils_only_what_contains_it() -> ginac::Result<()> {
    let archive = open("19_unreadable.gar");
    assert_fault(archive.get("structure"), ArchiveFault::UnknownClass, "`structure`");
    assert_fault(archive.get("user_constant"), ArchiveFault::UnknownConstant, "`Tau`");
    assert_fault(archive.get("absent"), ArchiveFault::NotFound, "`absent`");
    assert_eq!(archive.get("ordinary")?, ex("x*y"));
    assert_eq!(archive.get("exprseq")?, ex("{x, 2, y}"));

    let tau = Constant::new("Tau", r"\tau", Domain::Positive, |n| ex("2*Pi").to_number(n));
    assert_eq!(archive.get("user_constant")?, tau.into());
    Ok(())
}

#[test]
fn symbols_that_ginac_merges_on_reading_stay_apart() -> ginac::Result<()> {
    let archive = open("20_lossy.gar");
    for name in ["anonymous", "same_name", "symbol_named_Pi"] {
        assert_eq!(archive.get(name)?.nops(), 2, "{name}");
    }
    assert_eq!(archive.get("held")?, Ex::ZERO);
    Ok(())
}

#[test]
fn an_archive_from_ginac_is_written_back_unchanged_and_can_be_extended() -> ginac::Result<()> {
    let mut archive = open("08_shared.gar");
    assert_eq!(archive.to_bytes(), sample("08_shared.gar"));
    archive.insert("more", Function::find("cos", 1)?.call([ex("x")]))?;
    assert_eq!(archive.nodes().len(), open("08_shared.gar").nodes().len() + 1);
    assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("more")?, ex("cos(x)"));
    Ok(())
}

#[test]
fn nodes_show_their_properties_in_order() {
    let archive = open("01_minimal.gar");
    let power = archive.root("e").unwrap();
    let names: Vec<_> = power.properties().map(|(name, _)| name).collect();
    assert_eq!((power.id(), names), (2, vec!["class", "basis", "exponent"]));
    let Some(Property::Node(exponent)) = power.property("exponent") else { panic!("no exponent") };
    assert_eq!(exponent.property("number"), Some(Property::String("2")));
    assert_eq!(archive.reader().build(exponent), Ok(2.into()));
    assert!(open("01_minimal.gar").reader().build(exponent).is_err());
}

/// GiNaC's `viewgar` shows the recorded file as this same list, with `m_2` and `m_3` for the
/// second and third `m`.
#[test]
fn what_is_written_is_a_file_that_ginac_has_read() {
    sym!(m: positive);
    let (twin, unique) = (Symbol::named("m").with_latex(r"\mu"), Symbol::unique("m"));
    let others = ex("{2, 2.0, 1/3 - 0.75*I, 2*I/3, 3*x*sqrt(2)/y^2 - x^y + Pi, D[0](Li3)(x), \
                     [[1, x]]*[[y], [$1]], x <= zeta({2, y})}");
    let file = file_of(expr!({others, m + 2 * twin + 3 * unique}));
    assert!(file == sample("written.gar"));
}
