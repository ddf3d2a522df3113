//! Classes of one's own, derived and by hand.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ginac::archive::{NodeReader, NodeWriter};
use ginac::prelude::*;
use ginac::{Algebraic, Archive, ArchiveFault, Constant, Function, Matrix, register_class};
use num_bigint::{BigInt, BigUint};

use crate::support::ex;
use crate::{assert_fault, assert_round_trip, file_of, read};

#[derive(Clone, Debug, Algebraic)]
pub enum Tree {
    Bare,
    #[algebraic(rename = "leaf")]
    Leaf {
        class: String,
        variant: Ex,
    },
    Fork(Vec<Tree>),
}

#[derive(Clone, Debug, Algebraic)]
struct Everything {
    small: (u8, u16, u32, bool, char),
    wide: (u64, i128, usize, BigInt, BigUint),
    text: (String, &'static str, Box<str>),
    named: (Symbol, Constant, Number, Function),
    nested: Vec<Vec<Option<Ex>>>,
    boxed: Box<[[Ex; 2]]>,
    map: BTreeMap<i8, Arc<Tree>>,
    matrix: Matrix,
    marker: PhantomData<Duration>,
    #[algebraic(opaque, rename = "hidden")]
    sealed: Ex,
    #[algebraic(skip)]
    cache: Option<Instant>,
}

pub fn everything() -> Ex {
    let leaf = Tree::Leaf { class: "add".into(), variant: ex("x + 1") };
    Ex::from(Everything {
        small: (255, 300, u32::MAX, true, '\0'),
        wide: (u64::MAX, i128::MIN, 7, BigInt::from(-3).pow(99), BigUint::from(2_u8).pow(70)),
        text: ("größe\0".into(), "", "seq".into()),
        named: (
            Symbol::named("s"),
            Constant::EULER,
            Number::HALF,
            Function::find("psi", 2).unwrap(),
        ),
        nested: vec![vec![], vec![None, Some(ex("{}")), Some(ex("y^2"))]],
        boxed: [[ex("1"), ex("1.0")]].into(),
        map: [(-1, Tree::Fork(vec![Tree::Bare, leaf]).into()), (1, Tree::Bare.into())].into(),
        matrix: Matrix::identity(2),
        marker: PhantomData,
        sealed: ex("sin(z)"),
        cache: Some(Instant::now()),
    })
}

#[test]
fn every_supported_field_comes_back_and_a_skipped_one_as_its_default() {
    assert_round_trip(everything());
    assert_eq!(
        read(&file_of(everything())).unwrap().downcast_ref::<Everything>().unwrap().cache,
        None
    );
}

#[test]
fn machine_floats_keep_every_bit() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = bitwise)]
    struct Floats([f64; 6], f32);

    let values = [0.1, -0.0, f64::MAX, 5e-324, f64::NEG_INFINITY, f64::from_bits(u64::MAX - 5)];
    assert_round_trip(Floats(values, 0.1));
}

#[test]
fn a_class_that_cannot_be_archived_says_why_and_leaves_the_archive_alone() -> ginac::Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    struct Timed {
        value: Ex,
        delay: Duration,
    }

    #[derive(Clone, Debug, Algebraic)]
    struct Stamped(#[algebraic(skip)] Instant);

    let mut archive = Archive::new();
    let timed = Timed { value: ex("x + y"), delay: Duration::ZERO };
    let words = "`Timed` cannot be archived: `delay` is of type `core::time::Duration`";
    assert_fault(archive.insert("e", timed), ArchiveFault::NotArchivable, words);
    let stamped = archive.insert("e", Stamped(Instant::now()));
    assert_fault(stamped, ArchiveFault::NotArchivable, "no `Default`");
    archive.insert("e", ex("y"))?;
    assert_eq!(archive.to_bytes(), file_of(ex("y")));
    Ok(())
}

#[test]
fn each_instance_of_a_generic_class_is_registered_on_its_own() {
    #[derive(Clone, Debug, Algebraic)]
    struct Pair<T>(T, T);

    register_class!(Pair<Ex>);
    register_class!(Pair<Ex>);
    register_class!(Pair<Pair<u8>>: "square");

    assert_round_trip(Pair(ex("x"), Pair(Pair(1_u8, 2), Pair(3, 4)).into()));
    let unregistered = Archive::new().insert("e", Pair(true, false));
    assert_fault(unregistered, ArchiveFault::NotArchivable, "register_class!");
}

#[test]
fn two_classes_of_one_name_are_neither_written_nor_read() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(name = "twin")]
    struct Castor;

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(name = "twin")]
    struct Pollux;

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(name = "add")]
    struct Impostor;

    assert_fault(Archive::new().insert("e", Castor), ArchiveFault::DuplicateClass, "Pollux");
    assert_fault(Archive::new().insert("e", Pollux), ArchiveFault::DuplicateClass, "Castor");
    assert_fault(Archive::new().insert("e", Impostor), ArchiveFault::DuplicateClass, "`add`");
    let file = b"GARC\x03\x03class\0twin\0e\0\x01\x02\x00\x01\x01\x02\x01";
    assert_fault(read(file), ArchiveFault::DuplicateClass, "registered twice");
    assert_round_trip(ex("x + 1"));
}

/// A type with two class names, and a node that is no expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Arrow {
    is_up: bool,
    steps: Vec<u32>,
}

register_class!(Arrow: "up", "down");

impl Algebraic for Arrow {
    const NAME: &'static str = "arrow";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> ginac::Result<()> {
        node.set_class(if self.is_up { "up" } else { "down" });
        node.nested("path", "path", |path| {
            self.steps.iter().for_each(|&step| path.unsigned("step", step));
            Ok(())
        })
    }

    fn unarchive(node: &mut NodeReader<'_>) -> ginac::Result<Ex> {
        let steps = node.nested("path", |path| {
            std::iter::from_fn(|| path.has("step").then(|| path.unsigned("step"))).collect()
        })?;
        Ex::try_from_object(Self { is_up: node.class() == "up", steps })
    }
}

#[test]
fn a_class_by_hand_chooses_its_name_and_its_nodes() -> ginac::Result<()> {
    let arrows = [true, false].map(|is_up| Arrow { is_up, steps: vec![3, 1, 2] });
    assert_round_trip(arrows.clone());
    let archive = Archive::from_bytes(&file_of(arrows))?;
    assert!(archive.nodes().map(|node| node.class()).eq(["path", "up", "down", "lst"]));
    Ok(())
}

#[test]
fn hooks_of_a_derived_class_also_serve_where_it_is_a_field() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(archive = |this, node| node.count("ms", this.0.subsec_millis() as usize))]
    #[algebraic(unarchive = |node| Ok(Self(Duration::from_millis(node.unsigned("ms")?.into())).into()))]
    struct Blink(Duration);

    #[derive(Clone, Debug, Algebraic)]
    struct Signal(Vec<Blink>);

    assert_round_trip(Signal(vec![Blink(Duration::from_millis(250))]));
}

#[test]
fn a_class_that_has_changed_reads_its_earlier_form() -> ginac::Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(unarchive = |node| {
        let turns = if node.has("turns") { node.unsigned("turns")? } else { 1 };
        Ok(Self { radius: node.expression("radius")?, turns }.into())
    })]
    struct Coil {
        radius: Ex,
        turns: u32,
    }
    let earlier = crate::damage::forge(["symbol, name=r", "Coil, radius>0, removed#7"]);
    assert_eq!(read(&earlier)?, Coil { radius: ex("r"), turns: 1 }.into());
    assert_round_trip(Coil { radius: ex("r"), turns: 5 });
    Ok(())
}

#[test]
fn the_classes_are_listed_in_order() {
    let names = Vec::from_iter(ginac::archive::classes());
    assert!(names.is_sorted_by(|a, b| a < b));
    assert!(["add", "matrix", "Tree"].iter().all(|name| names.contains(name)));
}

#[test]
fn repetitive_data_can_be_read_back_and_data_too_deep_is_not_written() {
    #[derive(Clone, Debug, Algebraic)]
    struct Grid(Vec<Vec<u8>>);

    assert_round_trip(Grid(vec![vec![0; 500]; 500]));
    let deep = (0..600).fold(Tree::Bare, |inner, _| Tree::Fork(vec![inner]));
    assert_fault(Archive::new().insert("e", deep), ArchiveFault::Oversized, "nested");
}
