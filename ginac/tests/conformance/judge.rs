//! Whether an answer is as good as the expected one.
//!
//! The order of terms and the style are free. In every mode the values must agree, and an answer
//! fails for a function or symbol that the expected one lacks, a float where that is exact, undone
//! arithmetic, or excess size. Lists, matrices and relations go entry by entry.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::roots::rough_roots;
use crate::shape::Powers;
use crate::tree::{Kind, Node, parse};
use crate::undone::undone_work;
use crate::values::Sampler;

/// To how many digits exact answers are compared, beyond twice those of their longest integer.
const EXACT_DIGITS: usize = 40;

/// Says why an answer is not acceptable.
pub type Verdict = Result<(), String>;

pub fn require(condition: bool, why: &str) -> Verdict {
    if condition { Ok(()) } else { Err(why.into()) }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode<'a> {
    /// At most a quarter larger than expected.
    Value,
    /// The same, for a list in any order.
    Set,
    /// Any shape up to about four times the expected size.
    Loose,
    /// As many terms, and no sum inside a product.
    Expanded,
    /// The terms that hold these symbols match one for one.
    Collected(&'a str),
    /// The same factors and multiplicities, up to constants.
    Factored,
    /// The same, after factors of equal multiplicity are merged.
    Squarefree,
    /// One cancelled quotient.
    Fraction,
    /// The same, equal up to sign.
    Unit,
    /// The same part over each denominator in this symbol.
    Parfrac(&'a str),
    /// The same coefficients and `Order`, in powers of this symbol's distance to the point.
    Series(&'a str),
    /// A float that is right to so many digits.
    Float(u32),
    /// Any functions, and up to about four times the expected size. In `closed:m,n` the symbols
    /// named are integers.
    Closed,
    /// The same, for a list of solutions in any order, which are matched anew at each point.
    Roots,
    /// Any functions, equal on the cuts too, at most a quarter larger, and with roots as tidy.
    Simplified,
}

impl<'a> Mode<'a> {
    fn named(text: &'a str) -> Self {
        match text.split_once(':').unwrap_or((text, "")) {
            ("value", "") => Self::Value,
            ("set", "") => Self::Set,
            ("loose", "") => Self::Loose,
            ("expanded", "") => Self::Expanded,
            ("collected", names) => Self::Collected(names),
            ("factored", "") => Self::Factored,
            ("squarefree", "") => Self::Squarefree,
            ("fraction", "") => Self::Fraction,
            ("unit", "") => Self::Unit,
            ("parfrac", name) => Self::Parfrac(name),
            ("series", name) => Self::Series(name),
            ("float", digits) => Self::Float(digits.parse().unwrap()),
            ("closed", _) => Self::Closed,
            ("roots", "") => Self::Roots,
            ("simplified", "") => Self::Simplified,
            _ => panic!("unknown mode {text}"),
        }
    }

    fn largest_size(self, expected: usize) -> usize {
        match self {
            Self::Value | Self::Set | Self::Float(_) => expected + expected / 4 + 1,
            Self::Simplified => expected + expected / 4,
            // A factored polynomial may come expanded.
            Self::Fraction | Self::Unit => 20 * expected + 40,
            _ => 4 * expected + 40,
        }
    }
}

pub fn check(mode: &str, script: &str, expected: &str, answer: &str) -> Verdict {
    let mut domains = domains(script);
    for name in mode.strip_prefix("closed:").into_iter().flat_map(|names| names.split(',')) {
        domains.insert(name.into(), "integers".into());
    }
    let (mode, want, got) = (Mode::named(mode), parse(expected)?, parse(answer)?);
    let longest = want.texts(Kind::Integer).into_iter().map(str::len).max().unwrap_or(0);
    let digits = match mode {
        Mode::Float(digits) => digits,
        _ => (EXACT_DIGITS + 2 * longest) as u32,
    };
    let sampler = Sampler { digits, domains, on_axes: mode == Mode::Simplified };
    let judge = Judge { mode, sampler };
    if mode == Mode::Roots {
        return judge.roots(&want, &got);
    }
    if (mode, want.kind, got.kind) == (Mode::Set, Kind::List, Kind::List) {
        let is_same = |want: &Node, got: &Node| judge.entries(want, got).is_ok();
        return require(are_paired(want.parts, got.parts, is_same), "the members differ");
    }
    judge.entries(&want, &got)
}

/// For each name, the keyword such as `real_symbols` under which a script first mentions it.
fn domains(script: &str) -> BTreeMap<String, String> {
    let (mut current, mut domains) = ("complex_symbols", BTreeMap::new());
    for word in script.split(|c: char| !c.is_alphanumeric() && c != '_') {
        current = if word.ends_with("_symbols") { word } else { current };
        domains.entry(word.into()).or_insert_with(|| current.into());
    }
    domains
}

/// Whether two sequences hold the same items in any order.
fn are_paired<T>(wanted: Vec<T>, mut given: Vec<T>, is_same: impl Fn(&T, &T) -> bool) -> bool {
    wanted.len() == given.len()
        && wanted.iter().all(|want| {
            let place = given.iter().position(|got| is_same(want, got));
            place.map(|place| given.remove(place)).is_some()
        })
}

/// Lines up the entries of lists, matrices and relations.
fn line_up<'a>(want: &'a Node, got: &'a Node, pairs: &mut Vec<[&'a Node; 2]>) -> Verdict {
    if !want.is_container() && !got.is_container() {
        pairs.push([want, got]);
        return Ok(());
    }
    let [wanted, given] = [want, got].map(|node| (node.kind, &node.text, node.parts.len()));
    require(wanted == given, "a list, matrix or relation has another shape")?;
    want.parts.iter().zip(&got.parts).try_for_each(|(want, got)| line_up(want, got, pairs))
}

struct Judge<'a> {
    mode: Mode<'a>,
    sampler: Sampler,
}

impl Judge<'_> {
    fn entries(&self, want: &Node, got: &Node) -> Verdict {
        let mut pairs = Vec::new();
        line_up(want, got, &mut pairs)?;
        pairs.iter().try_for_each(|[want, got]| self.form(want, got))?;
        let are_equal = |signed: fn(Node) -> Node| {
            pairs.iter().all(|&[want, got]| self.sampler.are_equal(want, &signed(got.clone())))
        };
        let is_opposite = || self.mode == Mode::Unit && are_equal(Node::negative);
        require(are_equal(|node| node) || is_opposite(), "the value differs")?;
        pairs.into_iter().try_for_each(|pair| self.rule(pair))
    }

    /// Two right forms may change places across a cut, so the members are matched at each point.
    fn roots(&self, want: &Node, got: &Node) -> Verdict {
        require(got.kind == Kind::List, "not a list")?;
        self.free_form(want, got)?;
        let are_same = |index: u32, want: &Node, got: &Node| {
            let mut pairs = Vec::new();
            let is_equal = |&[want, got]: &[&Node; 2]| {
                want.sorted() == got.sorted()
                    || self.sampler.are_equal_at(index, want, got) == Some(true)
            };
            line_up(want, got, &mut pairs).is_ok() && pairs.iter().all(is_equal)
        };
        let mut points = self.sampler.points(want, got);
        let agree =
            |index| are_paired(want.parts.clone(), got.parts.clone(), |w, g| are_same(index, w, g));
        require(points.all(agree), "the members differ")
    }

    /// The rules of the modes that allow any function but `RootOf`.
    fn free_form(&self, want: &Node, got: &Node) -> Verdict {
        require(
            got.symbols().is_subset(&want.symbols()),
            "the expected answer has no such symbol",
        )?;
        require(!got.has(Kind::Float), "a float where an exact answer is expected")?;
        require(
            want.has(Kind::Bound) || !got.has(Kind::Bound),
            "the expected answer has no RootOf",
        )?;
        let is_short = got.size() <= self.mode.largest_size(want.size());
        require(is_short || want.has(Kind::Bound), "the answer is too large")
    }

    /// The rules against unevaluated answers that all other modes share.
    fn form(&self, want: &Node, got: &Node) -> Verdict {
        if matches!(self.mode, Mode::Closed | Mode::Simplified) {
            return self.free_form(want, got);
        }
        let is_float = matches!(self.mode, Mode::Float(_));
        let added = |kind| &got.texts(kind) - &want.texts(kind);
        let mut foreign = &added(Kind::Call) | &(&got.symbols() - &want.symbols());
        // A closed form may replace a call.
        if is_float || !want.has(Kind::Call) {
            foreign.extend(added(Kind::Name).into_iter().filter(|&name| name != "I"));
            require(want.has_radical() || !got.has_radical(), "a power is left unevaluated")?;
        }
        require(foreign.is_empty(), &format!("the expected answer has no {foreign:?}"))?;
        require(is_float || !got.has(Kind::Float), "a float where an exact answer is expected")?;
        let undone = &undone_work(got) - &undone_work(want);
        require(undone.is_empty(), &format!("{undone:?}"))?;
        require(got.size() <= self.mode.largest_size(want.size()), "the answer is too large")
    }

    fn rule(&self, pair @ [want, got]: [&Node; 2]) -> Verdict {
        let is_complex_part =
            |call: &Node| matches!(&*call.text, "conjugate" | "real_part" | "imag_part");
        let is_constant = |call: &Node| call.text != "exp" && call.symbols().is_empty();
        match self.mode {
            Mode::Value | Mode::Set => {
                self.calls(pair, |call| is_complex_part(call) || is_constant(call))
            }
            Mode::Closed | Mode::Roots => Ok(()),
            Mode::Simplified => {
                let rough = &rough_roots(got) - &rough_roots(want);
                require(rough.is_empty(), &format!("{rough:?}"))
            }
            Mode::Loose => self.calls(pair, is_complex_part),
            Mode::Expanded => {
                let [wanted, given] = pair.map(|node| {
                    node.terms().into_iter().map(Node::monomial).collect::<BTreeSet<_>>().len()
                });
                distributed(pair).and(require(wanted == given, "another number of terms"))
            }
            Mode::Collected(names) => self.collected(pair, &names.split(',').collect()),
            Mode::Factored => self.factors(pair.map(Node::powers)),
            Mode::Squarefree => self.factors(pair.map(by_multiplicity)),
            Mode::Fraction | Mode::Unit => {
                require(is_compound(want) || !is_compound(got), "not a single fraction")?;
                let [wanted, given] = pair.map(Node::denominator);
                require(self.sampler.are_proportional(&wanted, &given), "not cancelled")
            }
            Mode::Parfrac(name) => {
                let parts = pair.map(|node| self.by_denominator(node, name));
                require(self.are_equal_in_any_order(parts), "the partial fractions differ")
            }
            Mode::Series(name) => self.series(pair, name),
            Mode::Float(_) => {
                let may_be_exact =
                    !want.has(Kind::Float) || self.sampler.are_equal(want, &Node::integer(0));
                require(got.has(Kind::Float) || may_be_exact, "exact where a float is expected")?;
                distributed(pair)
            }
        }
    }

    fn are_equal_in_any_order(&self, [wanted, given]: [Vec<Node>; 2]) -> bool {
        are_paired(wanted, given, |want, got| self.sampler.are_equal(want, got))
    }

    /// Each checked call in the answer must occur, with equal arguments, in the expected one.
    fn calls(&self, [want, got]: [&Node; 2], is_checked: impl Fn(&Node) -> bool) -> Verdict {
        let opaque = |call: &Node| Node { text: format!("opaque {}", call.text), ..call.clone() };
        let is_known = |got: &Node| {
            let mut namesakes = want.all(Kind::Call).into_iter().filter(|c| c.text == got.text);
            namesakes.any(|want| self.sampler.are_equal(&opaque(want), &opaque(got)))
        };
        let mut checked = got.all(Kind::Call).into_iter().filter(|call| is_checked(call));
        require(checked.all(is_known), "a call is left unevaluated")
    }

    fn collected(&self, pair: [&Node; 2], names: &BTreeSet<&str>) -> Verdict {
        let groups = pair.map(|node| {
            let terms = node.terms().into_iter().filter(|term| !term.symbols().is_disjoint(names));
            terms.cloned().collect()
        });
        require(self.are_equal_in_any_order(groups), "the terms are grouped differently")?;
        names.iter().try_for_each(|name| {
            let count =
                |node: &Node| node.all(Kind::Name).iter().filter(|n| n.text == *name).count();
            require(count(pair[1]) <= count(pair[0]), "not fully collected")
        })
    }

    fn factors(&self, [wanted, given]: [Powers; 2]) -> Verdict {
        let are_same = are_paired(wanted, given, |want, got| {
            want.1 == got.1 && self.sampler.are_proportional(&want.0, &got.0)
        });
        require(are_same, "the factors or multiplicities differ")
    }

    /// The sums of the terms over each denominator in the symbol `name`.
    fn by_denominator(&self, node: &Node, name: &str) -> Vec<Node> {
        let mut groups: Vec<(Node, Vec<Node>)> = Vec::new();
        for term in node.terms() {
            let below = Some(term.denominator()).filter(|below| below.symbols().contains(name));
            let below = below.unwrap_or(Node::integer(1));
            match groups.iter_mut().find(|group| self.sampler.are_proportional(&group.0, &below)) {
                Some((_, terms)) => terms.push(term.clone()),
                None => groups.push((below, vec![term.clone()])),
            }
        }
        groups.into_iter().map(|(_, terms)| Node::branch(Kind::Sum, terms)).collect()
    }

    /// `Order` is opaque, so equal values already mean equal coefficients and an equal `Order`.
    fn series(&self, pair: [&Node; 2], name: &str) -> Verdict {
        let [wanted, given] = pair.map(|node| {
            let steps = node.powers_in_terms().into_iter().filter(|(base, exponent)| {
                !exponent.is_one() && base.symbols().contains(name) && !base.has(Kind::Call)
            });
            steps.map(|(base, exponent)| base.raised(&exponent).sorted()).collect::<BTreeSet<_>>()
        });
        let is_known = |got| wanted.iter().any(|want| self.sampler.are_proportional(want, got));
        require(given.difference(&wanted).all(is_known), "not in powers of the distance")
    }
}

fn distributed(pair: [&Node; 2]) -> Verdict {
    let is_sum = |(base, exponent): &&(Node, BigRational)| {
        base.kind == Kind::Sum && exponent.is_integer() && exponent.is_positive()
    };
    let [wanted, given] = pair.map(|node| node.powers_in_terms().iter().filter(is_sum).count());
    require(given <= wanted, "a sum is left inside a product")
}

fn by_multiplicity(node: &Node) -> Powers {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    node.powers().into_iter().for_each(|(base, times)| groups.entry(times).or_default().push(base));
    groups.into_iter().map(|(times, bases)| (Node::product(bases), times)).collect()
}

/// Whether a sum among the factors has a denominator within.
fn is_compound(node: &Node) -> bool {
    let powers = node.powers();
    let sums = powers.iter().map(|(base, _)| base).filter(|base| base.kind == Kind::Sum);
    sums.flat_map(Node::terms)
        .any(|term| term.denominator() != Node::integer(1) || is_compound(term))
}
