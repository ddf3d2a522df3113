//! Simplifying keeps the value, with every sum written out in a plain loop.

use ginac::prelude::*;
use ginac::tensor::{
    Index, Indexable, Indexed, Predefined, Signature, delta, epsilon, spinor_metric,
};

use crate::random::{Dice, Product, Species, dice};
use crate::support::for_all;

/// Gives a lower index in terms of an upper one: the value of that, and a sign.
type Lowering = fn(i64) -> (i64, i64);

/// An arbitrary value for each independent component of a tensor. That `component` has sorted its
/// indices is what gives the values their symmetry.
fn arbitrary(component: &Ex) -> Ex {
    let value_of = |part: &Ex| {
        let hash =
            part.to_string().bytes().fold(7, |hash, byte| (hash * 31 + i64::from(byte)) % 1009);
        Ex::from(hash - 500)
    };
    match component.downcast_ref::<Indexed>() {
        Some(_) => value_of(component),
        None => component.map(|factor| Ok(arbitrary(factor))).unwrap(),
    }
}

/// A component of a tensor whose lower indices are lowered by `lowering`.
fn component(
    tensor: &dyn Indexable,
    indices: &[Index],
    values: &[(Ex, i64)],
    lowering: Lowering,
) -> Ex {
    let mut sign = 1;
    let upper = |index: &Index| {
        let value = values.iter().find(|(name, _)| name == index.value()).unwrap().1;
        if !index.is_covariant() {
            return index.with_value(value);
        }
        let (value, factor) = lowering(value);
        sign *= factor;
        -index.with_value(value)
    };
    let indices: Vec<_> = indices.iter().map(upper).collect();
    sign * arbitrary(&tensor.with_indices(&indices).unwrap())
}

/// The sum over all values of the dummies of `product`.
fn by_loops(product: &Product, free: &[(Ex, i64)], extent: i64, lowering: Lowering) -> Ex {
    let term = |mut code: i64| {
        let mut values = free.to_vec();
        for dummy in &product.dummies {
            values.push((dummy.value().clone(), code % extent));
            code /= extent;
        }
        let factors = product.factors.iter();
        factors.map(|(s, indices)| component(&s.tensor, indices, &values, lowering)).product::<Ex>()
    };
    (0..extent.pow(product.dummies.len() as u32)).map(term).sum()
}

/// The same value by way of `expand_dummy_sum`.
fn by_library(ex: &Ex, free: &[(Ex, i64)], lowering: Lowering) -> Ex {
    let written = ex.subs_all(free).unwrap().expand_dummy_sum().unwrap();
    let value = |part: Ex| {
        let indexed = part.downcast_ref::<Indexed>()?;
        let tensor = ginac::tensor::Tensor::new(indexed.base(), indexed.symmetry().clone());
        let values: Vec<_> = (0..4).map(|n| (Ex::from(n), n)).collect();
        Some((part.clone(), component(&tensor, indexed.indices(), &values, lowering)))
    };
    written.subs_all(written.preorder().filter_map(value)).unwrap()
}

#[track_caller]
fn assert_keeps_values(cases: u32, special: &[Species], model: &Index, lowering: Lowering) {
    let extent = model.dimension().as_number().and_then(Number::to_i64).unwrap();
    let kinds: Vec<_> =
        Species::assorted().into_iter().chain(special.iter().cycle().take(12).cloned()).collect();
    for_all(cases, dice(), |mut dice: Dice| {
        let product = loop {
            let (count, free) = (2 + dice.below(3), dice.below(3));
            let product = Product::random(&mut dice, &kinds, count, model, free);
            if extent.pow(product.dummies.len() as u32) <= 100 {
                break product;
            }
        };
        let mut value = |index: &Index| (index.value().clone(), dice.below(extent as usize) as i64);
        let free: Vec<_> = product.free.iter().map(&mut value).collect();
        let (ex, expected) = (product.to_ex(), by_loops(&product, &free, extent, lowering));
        let simplified = ex.simplify_indexed().unwrap();
        assert_eq!(by_library(&ex, &free, lowering), expected, "for {ex}");
        assert_eq!(by_library(&simplified, &free, lowering), expected, "{ex} gave {simplified}");
    });
}

#[test]
fn euclidean_tensors_keep_their_values() {
    idx!(i: 3);
    let special = [
        Species::plain(delta, 2),
        Species::plain(epsilon, 3),
        Species::plain(matrix![[1, 2, 0], [-3, 5, 7], [4, 1, 1]], 2),
        Species::plain(matrix![[2, -1, 6]], 1),
    ];
    assert_keeps_values(150, &special, &i, |value| (value, 1));
}

#[test]
fn lorentz_tensors_keep_their_values_in_both_signatures() {
    let negative: Lowering = |value| (value, if value == 0 { 1 } else { -1 });
    let positive: Lowering = |value| (value, if value == 0 { -1 } else { 1 });
    for (signature, lowering) in [(Signature::Negative, negative), (Signature::Positive, positive)]
    {
        varidx!(mu: 4);
        let special = [
            Species::plain(Predefined::Minkowski(signature), 2),
            Species::plain(Predefined::LorentzEpsilon(signature), 4),
        ];
        assert_keeps_values(80, &special, &mu, lowering);
    }
}

#[test]
fn spinors_keep_their_values() {
    spinidx!(s);
    // `psi.B` is `psi~A*eps.A.B`.
    let lowering: Lowering = |value| if value == 0 { (1, -1) } else { (0, 1) };
    assert_keeps_values(150, &[Species::plain(spinor_metric, 2)], &s, lowering);
}
