//! What is written is what is read, at a cost in proportion to the graph.

use ginac::functions::kernels::{BasicLogKernel, ELiKernel};
use ginac::prelude::*;
use ginac::{Archive, ArchiveFault, Constant, Domain, Function, Matrix};
use proptest::prelude::*;

use crate::support::{Formula, ex, for_all};
use crate::{assert_fault, assert_round_trip, file_of, read};

#[derive(Clone, Debug, Algebraic)]
#[algebraic(noncommutative(label = |this| this.0 % 2))]
struct Operator(u8);

/// Random formulas in symbols of each domain, floats, constants and things that do not commute.
pub fn expression() -> impl Strategy<Value = Ex> {
    let exponents = &[(2, 1), (3, 1), (-1, 1), (1, 2), (-3, 2), (1, 3)];
    let formula = Formula::arbitrary(exponents, &["sin", "exp", "log", "abs", "conjugate"]);
    sym!(x, y, r: real, p: positive);
    let mut values = Vec::from([x, x, y, y, r, p, x.with_latex(r"\xi")].map(Ex::from));
    values.extend(["Pi", "$2", "x^y", "2^x", "1.5", "0.1 + 2.0*I", "[[x, 1]]"].map(ex));
    values.extend([0, 1, 2].map(|label| Ex::from(Operator(label))));
    values.push(ex("1/3").evalf_digits(40).unwrap());
    (formula, prop::array::uniform3(prop::sample::select(values)))
        .prop_map(|(formula, values)| formula.at(&values).unwrap_or(Ex::ONE))
}

#[test]
fn random_expressions_come_back_equal() {
    for_all(1500, expression(), assert_round_trip);
}

#[test]
fn every_kind_of_node_comes_back() {
    let text = "{{}, x == 1, x != 1, x < 1, x <= 1, x > 1, x >= 1, Euler, Catalan, x^(2^70), \
                D[0,1,1](zetaderiv)(x, y), [[1, x], [y, 2]]^(2^200), x^I, 2^(1/3)*(1 - x)/(2 - 4*y)}";
    assert_round_trip(ex(text));
    assert_round_trip(ex("(x + y + 1/2)^20").expand().unwrap());
    assert_round_trip(Matrix::zeros(3, 0));
}

#[test]
fn series_integrals_and_kernels_come_back() -> ginac::Result<()> {
    sym!(x, y);
    for (function, point) in [("exp(y*x)/x", 0), ("log(x)", 1), ("1 + x^2", 0), ("0", 0)] {
        assert_round_trip(ex(function).series(x, point, 4)?);
    }
    assert_round_trip(ex("integral(x, 0, y, sin(x*y))"));
    let kernels = [Ex::from(BasicLogKernel), ELiKernel::new(1, 2, x, y).into()];
    assert_round_trip(expr!(iterated_integral(#(Ex::list(kernels)), y)));
    Ok(())
}

#[test]
fn numbers_keep_their_exactness_and_precision() -> ginac::Result<()> {
    let third = Number::ratio(1, 3)?;
    let mut reals = vec![Number::ZERO, Number::TWO, -&third, Number::from(30).factorial()?];
    for digits in [1, 5, 17, 18, 300] {
        reals.extend([Number::ZERO, Number::TWO, -&third].map(|exact| exact.to_float(digits)));
    }
    reals.extend(["1e-4000000000".parse::<Number>()?, "-6.02e4000000000".parse()?]);
    let all = reals.iter().flat_map(|re| reals.iter().map(move |im| Number::complex(re, im)));
    let list = Ex::list(all);
    let digits =
        |number: Ex| number.as_number().map(|z| [z.real_part().digits(), z.imag_part().digits()]);
    assert!(read(&file_of(&list))?.operands().map(digits).eq(list.operands().map(digits)));
    assert_round_trip(list);
    Ok(())
}

#[test]
fn functions_come_back_whether_declared_or_made_at_run_time() -> ginac::Result<()> {
    declare_function! {
        fn declared(first, rest..) {}
    }

    sym!(x);
    assert_round_trip(expr!(declared(x) + declared(1, x, 2)).diff(x)?);
    // Renaming in the file gives functions that this process has not met.
    let renamed = |ex: Ex, old: &[u8; 8], new: &[u8; 8]| {
        let mut file = file_of(ex);
        let at = file.windows(8).position(|window| window == old).unwrap();
        file[at..at + 8].copy_from_slice(new);
        read(&file).map(|ex| ex.to_string()).map_err(|error| error.to_string())
    };
    let made = Function::named("made_one", 1)?.call([x]);
    assert_eq!(renamed(made, b"made_one", b"made_two"), Ok("made_two(x)".into()));
    let missing = renamed(expr!(declared(x)), b"declared", b"unheard_");
    assert_eq!(missing, Err("unknown function unheard_".into()));
    Ok(())
}

#[test]
fn constants_are_found_by_name_or_in_a_table() -> ginac::Result<()> {
    let make = |name| Constant::new(name, name, Domain::Real, |_| Ok(Number::ONE));
    assert_round_trip(Ex::from(make("lone")) + make("Pi") + Constant::PI);

    let (first, second) = (make("twin"), make("twin"));
    let mut archive = Archive::new();
    assert_fault(archive.insert("e", [first, second]), ArchiveFault::NotArchivable, "`twin`");
    archive.insert("e", second)?;
    assert_eq!(archive.get("e")?, second.into());
    let archive = Archive::from_bytes(&archive.to_bytes())?;
    assert_fault(archive.get("e"), ArchiveFault::UnknownConstant, "several");
    assert_eq!(archive.reader().constants([second]).get("e")?, second.into());
    Ok(())
}

#[test]
fn inserting_a_name_again_replaces_its_expression() -> ginac::Result<()> {
    let mut archive = Archive::new();
    for (name, value) in [("a", 1), ("b\0", 2), ("a", 3)] {
        archive.insert(name, value)?;
    }
    let archive = Archive::from_bytes(&archive.to_bytes())?;
    assert_eq!((archive.len(), archive.get("a")?, archive.get("b\0")?), (2, 3.into(), 2.into()));
    Ok(())
}

/// An expression of `3 * levels` nodes that is a tree of `2^levels`.
pub fn doubling(levels: usize) -> Ex {
    (0..levels).fold(ex("x"), |inner, _| expr!(sin(inner) + cos(inner)))
}

#[test]
fn a_shared_node_is_written_once() {
    assert!(file_of(doubling(200)).len() < 200 * 50);
    assert_round_trip(doubling(200));
    let (shared, copy) = (doubling(5), doubling(5));
    assert_eq!(file_of([&shared, &shared]), file_of([&shared, &copy]));
}

#[test]
fn depth_is_no_limit() {
    assert_round_trip((0..50_000).fold(ex("x"), |inner, _| Ex::list([inner])));
    assert_round_trip((0..10_000).fold(ex("x"), |inner, _| Matrix::diagonal([inner]).into()));
}

#[test]
fn large_parts_that_many_terms_share_stay_within_the_allowance() -> ginac::Result<()> {
    let symbols = || (0..2000).map(|index| Symbol::named(&format!("a{index}")));
    let huge = ex("7^100000");
    let word: Ex = (0..=255).map(|index| Ex::from(Operator(index / 2 * 2))).product();
    let inverse = symbols().sum::<Ex>().try_pow(-1)?;
    for common in [huge, word, inverse] {
        let products = Ex::list(symbols().map(|symbol| symbol * &common));
        assert!(read(&file_of(&products))? == products);
    }
    Ok(())
}
