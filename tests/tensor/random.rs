//! Random products of tensors, and the moves that leave their values alone.

use ginac::prelude::*;
use ginac::tensor::{Index, Indexable, Symmetry, Tensor};
use proptest::prelude::{Strategy, any};

/// A small generator, so that one seed gives a whole case.
#[derive(Debug)]
pub struct Dice(u64);

pub fn dice() -> impl Strategy<Value = Dice> {
    any::<u64>().no_shrink().prop_map(Dice)
}

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        // Knuth's linear congruential generator.
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|place| items.swap(place, self.below(place + 1)));
    }
}

/// A tensor, its rank, and generators of its symmetry group with their signs.
#[derive(Clone)]
pub struct Species {
    pub tensor: Tensor,
    pub rank: usize,
    pub moves: Vec<(Vec<usize>, i64)>,
}

impl Species {
    pub fn plain(base: impl Into<Ex>, rank: usize) -> Self {
        Self { tensor: Tensor::new(base, Symmetry::none()), rank, moves: Vec::new() }
    }

    fn named(name: &str, symmetry: Symmetry, moves: &[(&[usize], i64)]) -> Self {
        let (tensor, rank) = (Tensor::new(Symbol::named(name), symmetry), moves[0].0.len());
        Self { tensor, rank, moves: moves.iter().map(|(m, sign)| (m.to_vec(), *sign)).collect() }
    }

    pub fn riemann() -> Self {
        Self::named("R", Symmetry::riemann(), &[(&[1, 0, 2, 3], -1), (&[2, 3, 0, 1], 1)])
    }

    pub fn antisymmetric() -> Self {
        Self::named("f", Symmetry::antisymmetric(), &[(&[1, 0, 2], -1), (&[1, 2, 0], 1)])
    }

    pub fn symmetric() -> Self {
        Self::named("d", Symmetry::symmetric(), &[(&[1, 0, 2], 1), (&[1, 2, 0], 1)])
    }

    pub fn assorted() -> Vec<Self> {
        let pairs = [[0, 3], [2, 1]].map(|pair| Symmetry::none().of(pair));
        vec![
            Self::plain(Symbol::named("v"), 1),
            Self::plain(Symbol::named("M"), 2),
            Self::named("F", Symmetry::antisymmetric(), &[(&[1, 0], -1)]),
            Self::named("C", Symmetry::cyclic(), &[(&[1, 2, 0], 1)]),
            Self::named("P", Symmetry::symmetric().of([0, 2]), &[(&[2, 1, 0], 1)]),
            Self::named("Q", Symmetry::antisymmetric().of(pairs), &[(&[2, 3, 0, 1], -1)]),
            Self::symmetric(),
            Self::antisymmetric(),
            Self::riemann(),
        ]
    }
}

/// A product as it was written.
pub struct Product {
    pub factors: Vec<(Species, Vec<Index>)>,
    pub dummies: Vec<Index>,
    pub free: Vec<Index>,
    sign: i64,
}

impl Product {
    /// `count` factors with indices like `model`, of which `free` or one more are free.
    pub fn random(
        dice: &mut Dice,
        kinds: &[Species],
        count: usize,
        model: &Index,
        free: usize,
    ) -> Self {
        let chosen: Vec<_> = (0..count).map(|_| &kinds[dice.below(kinds.len())]).collect();
        let total: usize = chosen.iter().map(|species| species.rank).sum();
        let pairs = total.saturating_sub(free) / 2;
        let index = |stem: &str, n: usize| model.with_value(Symbol::named(&format!("{stem}{n}")));
        let dummies: Vec<_> = (0..pairs).map(|n| index("k", n)).collect();
        let free: Vec<_> = (0..total - 2 * pairs).map(|n| index("x", n)).collect();
        let mut all: Vec<_> = dummies.iter().flat_map(|k| [k.clone(), -k]).collect();
        all.extend(free.iter().cloned());
        dice.shuffle(&mut all);
        let factors = chosen.into_iter().map(|s| (s.clone(), all.drain(..s.rank).collect()));
        Self { factors: factors.collect(), dummies, free, sign: 1 }
    }

    /// Renames the dummies, exchanges halves, and applies symmetries.
    pub fn disguise(&mut self, dice: &mut Dice) {
        let mut images = self.dummies.clone();
        dice.shuffle(&mut images);
        for image in images.iter_mut().filter(|_| dice.below(2) == 0) {
            *image = -&*image;
            self.sign *= if image.is_spinor() { -1 } else { 1 };
        }
        for (species, indices) in &mut self.factors {
            for index in indices.iter_mut() {
                if let Some(n) = self.dummies.iter().position(|k| k.value() == index.value()) {
                    *index = if index.is_covariant() { -&images[n] } else { images[n].clone() };
                }
            }
            for _ in 0..dice.below(4) * species.moves.len() {
                let (order, sign) = &species.moves[dice.below(species.moves.len())];
                *indices = order.iter().map(|&slot| indices[slot].clone()).collect();
                self.sign *= sign;
            }
        }
    }

    pub fn to_ex(&self) -> Ex {
        let factors =
            self.factors.iter().map(|(s, indices)| s.tensor.with_indices(indices).unwrap());
        self.sign * factors.product::<Ex>()
    }
}
