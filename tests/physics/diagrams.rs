//! Traces over several lines at once, and those of four dimensions, against explicit matrices.

use std::collections::HashSet;

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::{Index, Indexed, ScalarProducts, lorentz_epsilon, minkowski};
use ginac::{Budget, Complex64, Error, ExpandOptions, Kind, Limit, Matrix, Result};
use proptest::prelude::*;
use proptest::sample::select;

use crate::assert_equivalent;
use crate::support::for_all;

const MOMENTA: usize = 12;
const MASS: i64 = 3;

fn momentum(number: usize) -> Symbol {
    Symbol::named(&format!("p{number:02}"))
}

/// An upper component. They are small, so that floats hold all sums of products exactly.
fn component(number: usize, axis: usize) -> i64 {
    ((number * number * (axis + 2) + 3 * number + axis * axis * (number + 1)) % 7) as i64 - 3
}

fn metric(axis: usize) -> i64 {
    if axis == 0 { 1 } else { -1 }
}

/// `text` spells a string: `3` is a slash, `3+4+m` a propagator, `a` a gamma matrix whose index occurs
/// twice among the lines, `L`, `R` and `G` are `gammaL`, `gammaR` and `gamma5`, and `|` ends a line.
fn product(text: &str, dimension: &Ex) -> (Ex, u8) {
    let (mut gamma, mut seen, mut product) = (Dirac::new(dimension), HashSet::new(), Ex::ONE);
    for word in text.split_whitespace() {
        let term = |term: &str| match term {
            "m" => MASS * gamma.one(),
            "L" => gamma.left(),
            "R" => gamma.right(),
            "G" => gamma.gamma5(),
            _ => gamma.slash(momentum(term.parse().unwrap())),
        };
        if word == "|" {
            gamma = gamma.with_label(gamma.label() + 1);
        } else if ("a".."m").contains(&word) {
            let index = Index::contravariant(Symbol::named(word), dimension).unwrap();
            product *= if seen.insert(word) { expr!(gamma[index]) } else { expr!(gamma[-index]) };
        } else {
            product *= word.split('+').map(term).sum::<Ex>();
        }
    }
    (product, gamma.label())
}

fn trace(text: &str, dimension: impl Into<Ex>) -> Result<Ex> {
    let dimension = dimension.into();
    let (product, last) = product(text, &dimension);
    Dirac::new(dimension).trace_over(product, 0..=last)
}

/// The value of a trace in the first `dimension` axes.
fn value(trace: &Ex, dimension: usize) -> Result<Complex64> {
    let dot = |j, k| (0..dimension).map(move |at| metric(at) * component(j, at) * component(k, at));
    let pairs = (0..MOMENTA).flat_map(|j| (j..MOMENTA).map(move |k| (j, k)));
    let products = pairs.fold(ScalarProducts::new(), |table, (j, k)| {
        table.with(momentum(j), momentum(k), dot(j, k).sum::<i64>())
    });
    let mut total = Complex64::ZERO;
    for term in terms(&trace.simplify_indexed_with(&products)?) {
        // Its tensors are an epsilon tensor and four momenta, which make a determinant.
        let (mut number, mut slots, mut vectors) = (Ex::ONE, Vec::new(), Vec::new());
        for factor in
            if term.as_number().is_some() { vec![term] } else { term.operands().collect() }
        {
            match factor.downcast_ref::<Indexed>() {
                None => number *= factor,
                Some(own) if own.indices().len() == 4 => slots = own.indices().to_vec(),
                Some(own) => vectors.push((own.indices()[0].clone(), own.base().to_string())),
            }
        }
        if !slots.is_empty() {
            let entry = |row: usize, axis| {
                let (_, name) =
                    vectors.iter().find(|own| own.0.is_dummy_pair(&slots[row])).unwrap();
                metric(axis) * component(name[1..].parse().unwrap(), axis)
            };
            number *= Matrix::from_fn(4, 4, entry).determinant()?;
        }
        total += number.as_number().unwrap().to_complex_f64();
    }
    Ok(total)
}

fn terms(ex: &Ex) -> Vec<Ex> {
    if matches!(ex.kind(), Kind::Sum(_)) { ex.operands().collect() } else { vec![ex.clone()] }
}

type Explicit = [[Complex64; 4]; 4];

fn explicit(entry: impl Fn(usize, usize) -> Complex64) -> Explicit {
    std::array::from_fn(|row| std::array::from_fn(|column| entry(row, column)))
}

fn times(a: &Explicit, b: &Explicit) -> Explicit {
    explicit(|row, column| (0..4).map(|at| a[row][at] * b[at][column]).sum())
}

fn combination(terms: &[(f64, Explicit)]) -> Explicit {
    explicit(|row, column| terms.iter().map(|(weight, own)| weight * own[row][column]).sum())
}

/// The same trace from Weyl's matrices, with the sums over the indices written out.
fn reference(text: &str, dimension: usize) -> Complex64 {
    let (o, l, i) = (Complex64::ZERO, Complex64::ONE, Complex64::I);
    let pauli = [[[l, o], [o, l]], [[o, l], [l, o]], [[o, -i], [i, o]], [[l, o], [o, -l]]];
    let gamma = [0, 1, 2, 3].map(|axis| {
        explicit(|row, column| match (row / 2, column / 2) {
            (0, 1) => pauli[axis][row][column - 2],
            (1, 0) => metric(axis) as f64 * pauli[axis][row - 2][column],
            _ => o,
        })
    });
    let scalar = |value| explicit(move |row, column| if row == column { value } else { o });
    let (one, five) = (scalar(l), gamma.iter().fold(scalar(-i), |a, b| times(&a, b)));
    let term = |term: &str| match term {
        "m" => scalar(MASS as f64 * l),
        "L" => combination(&[(0.5, one), (-0.5, five)]),
        "R" => combination(&[(0.5, one), (0.5, five)]),
        "G" => five,
        _ => {
            let lower = |axis| (metric(axis) * component(term.parse().unwrap(), axis)) as f64;
            combination(&Vec::from_iter((0..dimension).map(|axis| (lower(axis), gamma[axis]))))
        }
    };
    // A word is the number of an index, or a matrix.
    let read = |word: &str| match word.as_bytes() {
        &[letter @ b'a'..b'm'] => Err(u32::from(letter - b'a')),
        _ => Ok(combination(&Vec::from_iter(word.split('+').map(|own| (1.0, term(own)))))),
    };
    let lines: Vec<Vec<_>> =
        text.split('|').map(|line| line.split_whitespace().map(read).collect()).collect();
    let indices = lines.iter().flatten().filter(|word| word.is_err()).count() as u32 / 2;
    let summand = |values: usize| {
        let axis = |index| values / dimension.pow(index) % dimension;
        let trace = |line: &Vec<std::result::Result<Explicit, u32>>| {
            let matrices = line.iter().map(|word| word.unwrap_or_else(|index| gamma[axis(index)]));
            let product = matrices.fold(one, |a, b| times(&a, &b));
            (0..4).map(|at| product[at][at]).sum::<Complex64>()
        };
        let sign: i64 = (0..indices).map(|index| metric(axis(index))).product();
        lines.iter().map(trace).product::<Complex64>() * sign as f64
    };
    (0..dimension.pow(indices)).map(summand).sum()
}

/// Up to three lines of an even number of vectors, with up to three indices anywhere among them.
fn diagram(insertions: &'static [&'static str]) -> impl Strategy<Value = String> {
    let vectors = ["0", "1", "2", "3", "4", "5", "6", "7", "0+m", "1+2", "1+2+m", "3+4+5+m"];
    let words = (0..=3_usize, 2..=4_usize).prop_flat_map(move |(indices, pairs)| {
        prop::collection::vec(select(vectors.to_vec()), 2 * pairs).prop_flat_map(
            move |mut words| {
                words.extend(&["a", "a", "b", "b", "c", "c"][..2 * indices]);
                Just(words).prop_shuffle()
            },
        )
    });
    let between = prop::collection::vec((select(insertions), prop::bool::weighted(0.3)), 14);
    (words, between).prop_map(|(words, between)| {
        let mut text = String::new();
        for (place, (word, (insertion, ends_line))) in words.iter().zip(between).enumerate() {
            let ends_line =
                ends_line && place > 0 && place % 2 == 0 && text.matches('|').count() < 2;
            text += &format!("{} {insertion} {word} ", if ends_line { "|" } else { "" });
        }
        text
    })
}

#[track_caller]
fn assert_is_that_of_the_matrices(text: &str, dimension: usize) {
    let found = value(&trace(text, dimension).unwrap(), dimension).unwrap();
    assert_eq!(found, reference(text, dimension), "{text}");
}

#[test]
fn joined_lines_have_the_trace_of_the_matrices() {
    for dimension in [3, 4] {
        for_all(40, diagram(&[""]), |text| assert_is_that_of_the_matrices(&text, dimension));
    }
}

#[test]
fn joined_chiral_lines_have_the_trace_of_the_matrices() {
    let insertions = &["", "", "", "", "", "", "", "", "", "", "", "L", "R", "G", "m+G"];
    for_all(60, diagram(insertions), |text| assert_is_that_of_the_matrices(&text, 4));
}

/// The numbers of terms are those of FORM 4.3.
#[test]
fn traces_in_four_dimensions_are_short() -> Result<()> {
    for (front, count, most) in
        [("G", 6, 6), ("G", 8, 33), ("G", 10, 180), ("G", 12, 1029), ("", 10, 693)]
    {
        let text = (0..count).fold(front.to_owned(), |text, number| format!("{text} {number}"));
        let trace = trace(&text, 4)?;
        assert!(trace.nops() <= most, "{text} has {} terms", trace.nops());
        assert_eq!(value(&trace, 4)?, reference(&text, 4), "{text}");
    }
    Ok(())
}

#[test]
fn two_chiral_lines_give_one_term() -> Result<()> {
    let same = trace("L 0 a 1 b 2 c 3 d 4 e | L 5 a 6 b 7 c 8 d 9 e", 4)?;
    assert_eq!(same.to_string(), "1024*p00.p05*p01.p06*p02.p07*p03.p08*p04.p09");
    let opposite = trace("L 0 a 1 b | R 2 a 3 b", 4)?;
    assert_eq!(opposite.to_string(), "16*p00.p03*p01.p02");
    Ok(())
}

#[test]
fn two_chiral_lines_without_a_shared_index_leave_one_epsilon_at_most() -> Result<()> {
    assert!(!trace("G 0 1 2 3 | G 4 5 6 7", 4)?.has(lorentz_epsilon));
    assert_is_that_of_the_matrices("L 0 1 2 3+m 4 5+m | 0 1 | R 6 7 8 9", 4);
    Ok(())
}

#[test]
fn lines_traced_together_agree_with_lines_traced_in_turn() {
    let dimension = Ex::from(Symbol::named("D"));
    for_all(15, diagram(&["", "", "", "", "", "", "", "", "", "", "", "L", "G"]), |text| {
        let (product, last) = product(&text, &dimension);
        let gamma = Dirac::new(&dimension);
        let in_turn =
            (0..=last).fold(product, |ex, label| gamma.with_label(label).trace(ex).unwrap());
        assert_equivalent(trace(&text, &dimension).unwrap(), in_turn);
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn metrics_and_momenta_between_lines_are_contracted() -> Result<()> {
    sym!(D, p, q, k, m, xi, kk, A);
    varidx!(mu, nu, rho: D);
    let (gamma, other) = (Dirac::new(D), Dirac::new(D).with_label(1));
    let upper = expr!(gamma[mu]*(gamma.slash(p) + m*gamma.one())*gamma[rho]*gamma.slash(p + k));
    let lower = expr!(other[nu]*(other.slash(q/2) + m*other.one())*other[-rho]*other.slash(q - k));
    let apart = gamma.trace(&upper)? * other.trace(&lower)?;
    let gluon = expr!(minkowski[-mu, -nu] - xi*k[-mu]*k[-nu]/kk + (p + k)[-mu]*q[-nu]);
    let together = gamma.trace_over(&upper * &lower * &gluon, [0, 1])?;
    assert_eq!(together.dummy_indices()?, []);
    assert_equivalent(together, &apart * gluon.expand_with(ExpandOptions::new().indexed())?);
    // A vector that is not slashed keeps its index.
    let polarised = gamma.trace_over(expr!(upper*lower*A[-mu]*k[-nu]), [0, 1])?;
    assert!(polarised.has(expr!(A[-mu])));
    assert_equivalent(polarised, expr!(apart*A[-mu]*k[-nu]));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_epsilon_tensor_is_contracted_into_a_line() -> Result<()> {
    sym!(p, q);
    varidx!(a, b, c, d: 4);
    let gamma = Dirac::new(4);
    let string =
        expr!(gamma.left()*gamma[a]*gamma.slash(p)*gamma[b]*gamma[c]*gamma.slash(q)*gamma[d]);
    let tensor = expr!(lorentz_epsilon[-a, -b, -c, -d]);
    assert_equivalent(gamma.trace(&string * &tensor)?, gamma.trace(string)? * tensor);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn sums_of_slashes_may_have_any_coefficients() -> Result<()> {
    sym!(p, q, r, s, x);
    let gamma = Dirac::new(4);
    let [p, q, r, s] = [p, q, r, s].map(|vector| gamma.slash(vector));
    let line = expr!((x*p + (1 - x)*q/3)*(p/x + I*r + sqrt(2)*s)*gamma.right()*(exp(x)*r - s)*(exp(-x)*s + q));
    assert_equivalent(gamma.trace(&line)?, gamma.trace(line.expand()?)?);
    Ok(())
}

#[test]
fn a_long_massive_line_of_two_momenta_is_cheap() -> Result<()> {
    let text = "0+m 1+m ".repeat(20);
    let (found, expected) = (value(&trace(&text, 4)?, 4)?, reference(&text, 4));
    assert!((found - expected).norm_sqr() <= 1e-20 * expected.norm_sqr());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_ring_of_many_bubbles_is_cheap() -> Result<()> {
    sym!(p, q, pp, pq, qq);
    let count = 24;
    let index =
        |number: u8| Index::contravariant(Symbol::named(&format!("mu{}", number % count)), 4);
    let mut ring = Ex::ONE;
    for label in 0..count {
        let (gamma, mu, nu) = (Dirac::new(4).with_label(label), index(label)?, index(label + 1)?);
        ring *= expr!(gamma[mu]*gamma.slash(p)*gamma[-nu]*gamma.slash(q));
    }
    let products = ScalarProducts::new().with(p, p, pp).with(p, q, pq).with(q, q, qq);
    // A bubble has the eigenvalues `4*sqrt(pp*qq)`, its negative, and twice `-4*pq`.
    let expected = expr!(2*4^count*((pp*qq)^(count/2) + pq^count));
    assert_eq!(
        Dirac::new(4).trace_over(ring, 0..count)?.simplify_indexed_with(&products)?,
        expected
    );
    Ok(())
}

#[test]
fn a_trace_obeys_the_budget() {
    let text = "0 a 1 b 2 c 3 d 4 e 5 f | 6 a 7 b 8 c 9 d 10 e 11 f";
    let outcome = Budget::new().memory(1 << 18).run(|| trace(text, Symbol::named("D")));
    assert_eq!(outcome, Err(Error::Limit(Limit::Memory)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn schouten_shows_that_two_forms_of_a_trace_are_equal() -> Result<()> {
    // The scheme for `D` dimensions gives the long forms, and four of them are put in afterwards.
    sym!(D);
    for text in ["G 0 1 2 3 4 5", "G 3 0 6 1 7 4 5 2", "0 1 2 3 4 5 6 7 8 9"] {
        let narrowed = |ex: Ex| {
            let indices = ex.dummy_indices()?.into_iter().flat_map(|own| [-&own, own]);
            ex.subs_all(indices.map(|own| (own.clone(), own.with_dimension(4).unwrap())))
        };
        let difference = narrowed(trace(text, D)?.simplify_indexed()?)? - trace(text, 4)?;
        assert!(!difference.simplify_indexed()?.is_zero());
        assert_eq!(difference.simplify_schouten()?, expr!(0), "{text}");
    }
    Ok(())
}

#[test]
fn schouten_keeps_the_value() -> Result<()> {
    for text in ["G 7 2 5 0 3 6 1 4", "L 0 1 2 3 | L 4 5 6 7 0 1", "L 0 3 1 4 2 0 1 5"] {
        assert_eq!(value(&trace(text, 4)?.simplify_schouten()?, 4)?, reference(text, 4), "{text}");
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_sixteen_matrices_show_chisholms_identity() -> Result<()> {
    sym!(p, q);
    varidx!(a, b, c, d: 4);
    let (gamma, eta, eps) = (Dirac::new(4), minkowski, lorentz_epsilon);
    let (five, three) = (gamma.gamma5(), expr!(gamma[a]*gamma[b]*gamma[c]));
    let chisholm =
        expr!(eta[a, b]*gamma[c] - eta[a, c]*gamma[b] + eta[b, c]*gamma[a] + I*eps[a, b, c, d]*five*gamma[-d]);
    assert_equivalent(gamma.decompose(&three)?, chisholm.clone());
    let (p, q) = (gamma.slash(p), gamma.slash(q));
    assert_eq!(gamma.decompose(expr!(p*(three - chisholm)*q*gamma.left()))?, expr!(0));
    let basis = expr!(gamma.one() + 2*five + 3*p + 4*five*q + p*q - q*p);
    assert_equivalent(gamma.decompose(&basis)?, basis);
    assert!(Dirac::new(3).decompose(1).is_err());
    Ok(())
}
