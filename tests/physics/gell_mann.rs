//! Random colour graphs against explicit Gell-Mann matrices.

use ginac::physics::Color;
use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Matrix, Result};
use proptest::prelude::*;

use crate::support::for_all;

/// `T.1` to `T.8`.
#[rustfmt::skip::macros(expr, matrix)]
fn generators() -> Vec<Matrix> {
    let lambdas = [
        matrix![[0, 1, 0], [1, 0, 0], [0, 0, 0]],
        matrix![[0, -I, 0], [I, 0, 0], [0, 0, 0]],
        matrix![[1, 0, 0], [0, -1, 0], [0, 0, 0]],
        matrix![[0, 0, 1], [0, 0, 0], [1, 0, 0]],
        matrix![[0, 0, -I], [0, 0, 0], [I, 0, 0]],
        matrix![[0, 0, 0], [0, 0, 1], [0, 1, 0]],
        matrix![[0, 0, 0], [0, 0, -I], [0, I, 0]],
        matrix![[1/sqrt(3), 0, 0], [0, 1/sqrt(3), 0], [0, 0, -2/sqrt(3)]],
    ];
    lambdas.iter().map(|lambda| lambda.try_scale(expr!(1/2)).unwrap()).collect()
}

fn index(value: impl Into<Ex>) -> Index {
    Index::new(value, 8).unwrap()
}

/// The matrix that `ex`, which has no free index, stands for.
fn matrix_of(ex: &Ex) -> Result<Matrix> {
    let t = Color::new();
    let mut rules = vec![(t.one(), Ex::from(Matrix::identity(3)))];
    rules.extend((1..).zip(generators()).map(|(a, matrix)| (expr!(t[index(a)]), matrix.into())));
    let value = (ex * t.one()).expand_dummy_sum()?.subs_all(rules)?.evalm()?;
    value.as_matrix().map_or_else(|| Ok(Matrix::zeros(3, 3)), |matrix| matrix.map(Ex::expand))
}

#[test]
fn the_structure_constants_are_traces_of_the_matrices() -> Result<()> {
    let (t, matrices) = (Color::new(), generators());
    for (a, b) in (0..8).flat_map(|a| (0..8).map(move |b| (a, b))) {
        let product = &matrices[a] * &matrices[b];
        for (c, third) in matrices.iter().enumerate() {
            let h = t.h(index(a + 1), index(b + 1), index(c + 1));
            assert_eq!(h.expand()?, (4 * (&product * third).trace()?).expand()?, "{a} {b} {c}");
        }
    }
    Ok(())
}

/// Up to three constants and a string of generators, on which up to three dummy pairs and some free
/// indices are spread at random; and values for the free indices.
fn graph() -> impl Strategy<Value = (Ex, Vec<(Symbol, usize)>)> {
    let shape = (prop::collection::vec(any::<bool>(), 0..=3), 1..=3_usize, 0..=2_usize);
    let slots = shape.prop_flat_map(|(constants, pairs, spare)| {
        let free = (3 * constants.len()).saturating_sub(2 * pairs) + spare;
        let name = |stem: &str, number: usize| Symbol::named(&format!("{stem}{number}"));
        let free: Vec<_> = (0..free).map(|number| name("a", number)).collect();
        let dummies = (0..2 * pairs).map(|half| name("k", half / 2));
        let names: Vec<_> = dummies.chain(free.iter().copied()).collect();
        let values = prop::collection::vec(1..=8_usize, free.len());
        (Just(constants), Just(names).prop_shuffle(), Just(free), values)
    });
    slots.prop_map(|(constants, names, free, values)| {
        let t = Color::new();
        let (legs, string) = names.split_at(3 * constants.len());
        let vertices = constants.iter().zip(legs.chunks(3)).map(|(&is_f, legs)| {
            let [a, b, c] = [0, 1, 2].map(|leg| index(legs[leg]));
            if is_f { t.f(a, b, c) } else { t.d(a, b, c) }
        });
        let product = vertices.chain(string.iter().map(|&a| expr!(t[index(a)]))).product::<Ex>();
        (product * t.one(), free.into_iter().zip(values).collect())
    })
}

#[test]
fn simplifying_and_tracing_keep_the_value() {
    let t = Color::new();
    for_all(30, graph(), |(ex, values)| {
        let at_values = |ex: &Ex| matrix_of(&ex.subs_all(values.clone()).unwrap()).unwrap();
        let expected = at_values(&ex);
        assert_eq!(at_values(&ex.simplify_indexed().unwrap()), expected);
        let trace = at_values(&t.trace(&ex).unwrap());
        assert_eq!(trace[(0, 0)], expected.trace().unwrap().expand().unwrap());
    });
}

#[test]
fn the_trace_of_a_long_string_is_that_of_the_matrices() {
    let t = Color::new();
    for_all(12, prop::collection::vec(1..=8_usize, 2..=3), |half| {
        // Each generator occurs twice, so that the trace is seldom zero.
        let values = [&half[..], &half[1..], &half[..1]].concat();
        let names: Vec<_> = (0..values.len()).map(|k| Symbol::named(&format!("a{k}"))).collect();
        let open: Ex = names.iter().map(|&a| expr!(t[index(a)])).product();
        let at_values = |ex: &Ex| ex.subs_all(names.iter().zip(values.clone())).unwrap();
        let expected = matrix_of(&at_values(&open)).unwrap().trace().unwrap().expand().unwrap();
        assert_eq!(t.trace(at_values(&open)).unwrap(), expected);
        assert_eq!(at_values(&t.trace(open).unwrap()).simplify_indexed().unwrap(), expected);
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn every_colour_sum_of_a_term_counts_from_one() -> Result<()> {
    sym!(A, B);
    idx!(a, b: 8);
    let t = Color::new();
    let projected = t.trace(expr!(t[a]*t[index(8)]))? * expr!(A[a]);
    assert_eq!(projected.expand_dummy_sum()?, expr!(A[index(8)]/2));
    let field: Ex = (1..=8).map(|n| expr!(t[index(n)]*A[index(n)])).sum();
    let dot: Ex = (1..=8).map(|n| expr!(B[index(n)]*A[index(n)])).sum();
    assert_eq!(expr!(t[a]*A[a]*B[b]*A[b]).expand_dummy_sum()?, expr!(field*dot).expand()?);
    assert_eq!(expr!(t[a]*A[a]/(B[b]*A[b])).expand_dummy_sum()?, expr!(field/dot).expand()?);
    let traced = t.trace(expr!(t[a]*A[a]*t[b]*B[b]))?;
    assert_eq!(traced.expand_dummy_sum_from(1)?, expr!(dot/2).expand()?);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_trace_can_be_multiplied_by_its_conjugate() -> Result<()> {
    idx!(a, b, c, d: 8);
    let t = Color::new();
    let z = t.trace(expr!(t[a]*t[b]*t[c]*t[d]))?;
    // `(N^6 - 4*N^4 + 6*N^2 - 3)/(16*N^2)` for three colours.
    assert_eq!(Ex::product_apart([&z, &z.conjugate()?])?.simplify_indexed()?, expr!(19/6));
    Ok(())
}
