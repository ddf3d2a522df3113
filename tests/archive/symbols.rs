//! Distinct symbols stay distinct, and equal ones equal.

use ginac::archive::Property;
use ginac::prelude::*;
use ginac::{Archive, Domain};

use crate::{assert_round_trip, file_of, read};

fn symbols_in(list: &Ex) -> Vec<Symbol> {
    list.operands().map(|entry| entry.as_symbol().unwrap()).collect()
}

#[test]
fn symbols_of_one_name_keep_their_identity_and_get_distinct_names_for_ginac() -> ginac::Result<()> {
    let (x, real) = (Symbol::named("x"), Symbol::named_in("x", Domain::Real));
    let others = ["x_2", "", "symbol", "a\0b"].map(Symbol::named);
    let list = Ex::list([x, real, x.with_latex(r"\xi"), real].into_iter().chain(others));
    assert_round_trip(&list);

    let archive = Archive::from_bytes(&file_of(list))?;
    let names: Vec<_> = archive.nodes().filter_map(|node| node.property("name")).collect();
    let expected = ["x", "x_2", "x_3", "x_2_2", "symbol", "symbol_2", "a\0b"];
    assert_eq!(names, expected.map(Property::String));
    Ok(())
}

#[test]
fn unique_symbols_are_consistent_within_an_archive() -> ginac::Result<()> {
    let (early, late) = (Symbol::unique("t"), Symbol::unique("t"));
    let mut archive = Archive::new();
    archive.insert("late", late)?;
    archive.insert("all", [late, early, Symbol::named("t")])?;
    assert_eq!(archive.get("late")?, late.into());

    let mut copy = Archive::from_bytes(&archive.to_bytes())?;
    let all = symbols_in(&copy.get("all")?);
    assert_eq!(copy.get("late")?, all[0].into());
    assert!(all[0] > all[1] && all[1] > late && all[2] == Symbol::named("t"));
    copy.insert("late", all[0])?;
    assert_eq!(copy.to_bytes(), archive.to_bytes());
    Ok(())
}

#[test]
fn a_table_brings_unique_symbols_back_and_merges_none() -> ginac::Result<()> {
    let (named, early, late) = (Symbol::named("t"), Symbol::unique("t"), Symbol::unique("t"));
    let archive = Archive::from_bytes(&file_of([late, named, early]))?;
    let with = |table: &[Symbol]| archive.reader().symbols(table).get("e");
    assert_eq!(symbols_in(&with(&[late, early])?), [late, named, early]);
    let partial = symbols_in(&with(&[early, early])?);
    assert!(partial[0] != early && partial[1..] == [named, early]);
    Ok(())
}

#[test]
fn bytes_do_not_depend_on_which_unique_symbols_were_made() -> ginac::Result<()> {
    let make = || {
        let (a, b) = (Symbol::unique("t"), Symbol::unique_in("t", Domain::Positive));
        file_of(expr!(a - 2 * b))
    };
    assert_eq!(make(), make());
    assert_eq!(file_of(read(&make())?), make());
    Ok(())
}
