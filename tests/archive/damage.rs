//! Files that are damaged, unusual, or promise more than they hold.

use ginac::{Archive, ArchiveFault, Error, Ex, Limit};
use proptest::prelude::*;

use crate::classes::everything;
use crate::support::{ex, for_all};
use crate::{assert_fault, file_of, read, sample};

/// A file whose last node is the expression `e`. A node is its class, then `name=text`,
/// `name#number` or `name>node` for each property, with commas between.
pub fn forge(nodes: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<u8> {
    let mut atoms = vec!["e".to_owned()];
    let mut atom = |text: &str| {
        atoms.iter().position(|known| known == text).unwrap_or_else(|| {
            atoms.push(text.to_owned());
            atoms.len() - 1
        })
    };
    let (mut numbers, mut count) = (Vec::new(), 0);
    for node in nodes {
        let node = format!("class={}", node.as_ref());
        numbers.push(node.split(", ").count());
        for property in node.split(", ") {
            let (name, rest) = property.split_at(property.find(['#', '=', '>']).unwrap());
            let (code, value) = match rest.split_at(1) {
                ("=", text) => (2, atom(text)),
                (sign, number) => (if sign == "#" { 1 } else { 3 }, number.parse().unwrap()),
            };
            numbers.extend([8 * atom(name) + code, value]);
        }
        count += 1;
    }
    let leb128 = |number: usize| {
        let groups = std::iter::successors(Some(number), |n| (*n > 127).then_some(n >> 7));
        groups.map(|n| (n % 128) as u8 | u8::from(n > 127) << 7)
    };
    let mut file = Vec::from_iter(b"GARC\x03".iter().copied().chain(leb128(atoms.len())));
    file.extend(atoms.iter().flat_map(|atom| atom.bytes().chain([0])));
    file.extend([1, 0, count - 1, count].into_iter().chain(numbers).flat_map(leb128));
    file
}

fn number(text: &str) -> ginac::Result<Ex> {
    read(&forge([format!("numeric, number={text}")]))
}

fn files() -> Vec<Vec<u8>> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/archive/samples");
    let mut names =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|e| e.unwrap().file_name()));
    names.sort();
    let names = names.iter().filter_map(|name| name.to_str()).filter(|name| name.ends_with(".gar"));
    names.map(sample).chain([file_of(everything())]).collect()
}

#[test]
fn every_truncation_is_reported() {
    for file in files() {
        for length in (0..file.len()).step_by(1 + file.len() / 500) {
            assert_fault(
                Archive::from_bytes(&file[..length]),
                ArchiveFault::Truncated,
                "truncated",
            );
        }
    }
}

#[test]
fn a_mutated_file_gives_errors_or_expressions_that_can_be_written() {
    let byte = prop_oneof![3 => 0..40_u8, 1 => any::<u8>()];
    let mutations = prop::collection::vec((any::<prop::sample::Index>(), byte), 1..4);
    for_all(6000, (prop::sample::select(files()), mutations), |(mut file, mutations)| {
        mutations.into_iter().for_each(|(place, byte)| *place.get_mut(&mut file) = byte);
        let Ok(archive) = Archive::from_bytes(&file) else { return };
        let (mut reader, mut copy) = (archive.reader(), Archive::new());
        for value in archive.roots().filter_map(|(_, root)| reader.build(root).ok()) {
            assert_eq!(copy.insert("e", value), Ok(()));
        }
    });
}

#[test]
fn a_fault_in_the_frame_is_named() {
    use ArchiveFault::{Cyclic, Malformed, Oversized, Truncated, UnknownFormat};
    let cases: [(&[u8], _, _); 10] = [
        (b"x^2 + 1", UnknownFormat, "not a GiNaC archive"),
        (b"GARC\x04\0\0\0", UnknownFormat, "version 4"),
        (b"GARC\x03\xff\xff\xff\xff\x0f", Truncated, "4294967295 atoms"),
        (b"GARC\x03\0\0\xff\xff\xff\xff\x0f\0", Truncated, "oversized: 4294967295 nodes"),
        (b"GARC\x03\xff\xff\xff\xff\x1f", Oversized, "32 bits"),
        (b"GARC\x03\0\x01\x07\0\0", Malformed, "atom 7"),
        (b"GARC\x03\x01e\0\0\x01\x01\x05\0", Malformed, "type 5"),
        (&forge(["lst, seq>9"]), Malformed, "node 9"),
        (&forge(["lst, seq>0"]), Cyclic, "cyclic"),
        (&forge(["lst, seq>1", "lst, seq>0", "lst"]), Cyclic, "cyclic"),
    ];
    for (file, fault, words) in cases {
        assert_fault(Archive::from_bytes(file), fault, words);
    }
}

#[test]
fn a_fault_in_a_node_is_named() {
    let cases = [
        ("power, basis>0", "lacks a node named `exponent`"),
        ("mul, rest>0, coeff>1", "`overall_coeff`"),
        ("add, rest>0, coeff>0, overall_coeff>1", "no number as `coeff`"),
        ("add, coeff>1, overall_coeff>1", "without a `rest`"),
        ("relational, lh>0, rh>1, op#6", "unknown relation 6"),
        ("matrix, row#2, col#2, m>0", "do not fill"),
        ("Tree, variant=Trunk", "unknown variant `Trunk`"),
        ("numeric, number=1/0", "no number"),
        ("numeric, number=R1 1 0, digits#0", "no number"),
    ];
    for (node, words) in cases {
        let file = forge(["symbol, name=x", "numeric, number=1", node]);
        assert_fault(read(&file), ArchiveFault::Malformed, words);
    }
    for text in ["", "1+i", "--1", "R1 1", "R2 1 0", "R1 -1 0", "R1 1 1/2", "C1 1 0", "é"] {
        assert_fault(number(text), ArchiveFault::Malformed, "no number");
    }
}

#[test]
fn what_ginac_reads_but_never_writes_is_read_too() -> ginac::Result<()> {
    let spellings = ["4/6", "+5", "0+2i", "1.5", "1e3", "#xFF", "#C(1 2)", "R-1 3 -1"];
    let values = ["2/3", "5", "2*I", "1.5", "1000.0", "255", "1 + 2*I", "-1.5"];
    assert_eq!(spellings.map(number), values.map(|value| Ok(ex(value))));

    let unordered = forge([
        "mul, overall_coeff>2, rest>1, coeff>2, rest>1, coeff>2, unknown#1",
        "symbol, name=x",
        "numeric, number=2",
        "add, rest>0, coeff>2, rest>0, coeff>2, rest>2, coeff>2, overall_coeff>2",
    ]);
    assert_eq!(read(&unordered)?, ex("8*x^4 + 6"));
    let latin1 = b"GARC\x00\x01gr\xf6\xdfe\0\0\0 and what follows is ignored";
    assert!(Archive::from_bytes(latin1)?.atoms().eq(["größe"]));
    Ok(())
}

#[test]
fn a_few_bytes_cannot_claim_much_memory() {
    let start = [
        "numeric, number=1",
        "numeric, number=3",
        "numeric, number=30000000",
        "Operator, 0#0",
        "symbol, name=x",
        "mul, rest>4, coeff>0, overall_coeff>1",
        "add, rest>4, coeff>1, overall_coeff>1",
    ];
    let claims = [
        "power, basis>1, exponent>2",
        "power, basis>3, exponent>2",
        "power, basis>5, exponent>2",
        "mul, rest>6, coeff>2, overall_coeff>0",
        "matrix, row#4000000000, col#0",
    ];
    for claim in claims {
        let file = forge(start.into_iter().chain([claim]));
        assert_fault(read(&file), ArchiveFault::Oversized, "oversized");
    }
    assert_eq!(number("R1 1 99999999999999999999"), Err(Error::Limit(Limit::FloatExponent)));
    let precise = forge(["numeric, number=R1 1 0, digits#4000000000"]);
    assert_eq!(read(&precise), Err(Error::Limit(Limit::Digits)));
}

#[test]
fn sharing_cannot_double_the_memory_at_each_level() {
    let chain = |first: &[&str], level: fn(usize) -> String| {
        let levels = (first.len() - 1..100).map(level);
        read(&forge(first.iter().map(|node| node.to_string()).chain(levels)))
    };
    let outcomes = [
        chain(&["Operator, 0#0"], |id| format!("ncmul, seq>{id}, seq>{id}")),
        chain(&["numeric, number=2"], |id| format!("power, basis>{id}, exponent>0")),
        chain(&["Tree, variant=Bare"], |id| match id % 2 {
            0 => format!("lst, seq>{id}, seq>{id}"),
            _ => format!("Tree, variant=Fork, 0>{id}"),
        }),
    ];
    for outcome in outcomes {
        assert_fault(outcome, ArchiveFault::Oversized, "oversized");
    }
}

#[test]
fn the_allowance_can_be_raised() -> ginac::Result<()> {
    let file =
        forge(["numeric, number=2", "numeric, number=10000000", "power, basis>0, exponent>1"]);
    let archive = Archive::from_bytes(&file)?;
    assert_fault(archive.get("e"), ArchiveFault::Oversized, "bytes allowed");
    assert!(archive.reader().allow_bytes(10 << 20).get("e")? == ex("2^10000000"));
    Ok(())
}
