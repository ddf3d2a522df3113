//! The weights of diagrams, as packed polynomials with whole coefficients.
//!
//! The variables are the scalar products, the dimension and the scalars of the factors. What such a
//! polynomial cannot hold, such as a denominator, a float or a matrix of another line, is hidden
//! behind a new symbol until the end.

use std::sync::Arc;

use super::alphabet::Alphabet;
use super::diagram::{DUMMY, Letter, Multiplier, Step};
use crate::Result;
use crate::algebra::ring::{Atoms, Ring};
use crate::budget::tick;
use crate::compact::{Entry, Gather, Map, Set};
use crate::expr::{Ex, Laurent, ProductBuilder, SumBuilder, Symbol};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::physics::clifford::element::Chiral;
use crate::sort::sort;

/// A higher power is hidden, which keeps the packed monomials short.
const MOST_EXPONENT: i64 = 1 << 10;
/// The multipliers that are kept. Those of determinants seldom come again.
const MOST_MULTIPLIERS: usize = 1 << 10;

pub(super) struct Weights {
    ring: Ring,
    hidden: Vec<(Symbol, Ex)>,
    one: Poly,
    /// By ascending letters, and the dimension as that of [`DUMMY`] with itself.
    products: Map<[Letter; 2], Poly>,
    /// Those of the terms of each letter that is a sum, if an epsilon tensor can turn up.
    coefficients: Map<(Letter, usize), Poly>,
    multipliers: Map<Multiplier, Poly>,
}

impl Weights {
    /// Makes the ring for all that can become of `start`, and packs the weights of `start` in it.
    pub fn new(start: &[(Ex, Step)], alphabet: &mut Alphabet) -> Result<(Self, Vec<Poly>)> {
        let mut variables = Variables::default();
        let mut initial = Vec::with_capacity(start.len());
        for (weight, _) in start {
            initial.push(variables.admit(weight)?);
        }
        let pairs = pairs_in(start)?;
        let mut products = Vec::with_capacity(pairs.len() + 1);
        for &[a, b] in &pairs {
            let product = alphabet.product(a, b)?;
            // A power of a variable would mix up the dummies of its factors.
            let has_dummies = product.has_indices() && !product.dummy_indices()?.is_empty();
            let product = if has_dummies { variables.hide(product) } else { product };
            products.push(([a, b], variables.admit(&product)?));
        }
        if let Some(dimension) = alphabet.dimension() {
            products.push(([DUMMY; 2], variables.admit(&dimension.expand()?)?));
        }
        let mut coefficients = Vec::new();
        let is_axial = |(_, step): &(Ex, Step)| {
            !step.diagram.epsilons.is_empty()
                || step.diagram.lines.iter().any(|line| line.front != Chiral::One)
        };
        if alphabet.is_four_dimensional() || start.iter().any(is_axial) {
            let mut letters = pairs.as_flattened().to_vec();
            letters.sort_unstable();
            letters.dedup();
            for letter in letters {
                for (place, (coefficient, _)) in alphabet.terms(letter).iter().enumerate() {
                    coefficients.push(((letter, place), variables.admit(coefficient)?));
                }
            }
        }

        let ring = variables.atoms.into_ring();
        let room = usual_exponent(start, &pairs, alphabet);
        let pack = |ex: &Ex| {
            tick()?;
            Ok(ring.pack(ex)?.poly.with_room_for(room))
        };
        let initial = initial.iter().map(pack).gather::<Result<_>>()?;
        let products = products.iter().map(|(key, ex)| Ok((*key, pack(ex)?)));
        let coefficients = coefficients.iter().map(|(key, ex)| Ok((*key, pack(ex)?)));
        let weights = Self {
            one: pack(&Ex::ONE)?,
            products: products.gather::<Result<_>>()?,
            coefficients: coefficients.gather::<Result<_>>()?,
            multipliers: Map::default(),
            hidden: variables.hidden,
            ring,
        };
        Ok((weights, initial))
    }

    pub fn multiplier(&mut self, multiplier: Multiplier) -> Result<&Poly> {
        if self.multipliers.len() > MOST_MULTIPLIERS {
            self.multipliers.clear();
        }
        let entry = match self.multipliers.entry(multiplier) {
            Entry::Occupied(known) => return Ok(known.into_mut()),
            Entry::Vacant(entry) => entry,
        };
        let Multiplier { linear: [constant, per_dimension], products, coefficient } = entry.key();
        let mut value = self.one.scale(&(*constant).into());
        if *per_dimension != 0 {
            value = value.add(&self.products[&[DUMMY; 2]].scale(&(*per_dimension).into()));
        }
        let products = products.iter().map(|pair| &self.products[pair]);
        for factor in products.chain(coefficient.iter().map(|term| &self.coefficients[term])) {
            value = value.mul(factor)?;
        }
        Ok(entry.insert(value))
    }

    /// `scale` times `weight`, expanded.
    pub fn unpack(&self, weight: Poly, scale: &Number) -> Result<Ex> {
        let shift = vec![0; weight.variables()];
        let ex =
            self.ring.unpack(Laurent { scale: scale.clone(), poly: Arc::new(weight), shift })?;
        if self.hidden.is_empty() { Ok(ex) } else { ex.subs_all(self.hidden.clone())?.expand() }
    }
}

/// The pairs of vectors that stand in one diagram, and so can meet in a scalar product.
fn pairs_in(start: &[(Ex, Step)]) -> Result<Vec<[Letter; 2]>> {
    let mut pairs = Set::default();
    for (_, step) in start {
        tick()?;
        pairs.extend(step.multiplier.products.iter().filter(|pair| pair[0] < DUMMY).copied());
        let mut letters: Vec<_> = step.diagram.letters().filter(|&own| own < DUMMY).gather();
        letters.sort_unstable();
        pairs.extend(letters.windows(2).filter(|two| two[0] == two[1]).map(|two| [two[0]; 2]));
        letters.dedup();
        for (count, &b) in letters.iter().enumerate() {
            pairs.extend(letters[..count].iter().map(|&a| [a, b]));
        }
    }
    let mut pairs: Vec<[Letter; 2]> = pairs.into_iter().gather();
    sort(&mut pairs);
    Ok(pairs)
}

/// A guess at the highest exponent in a weight. Products are quickest if none passes it.
fn usual_exponent(start: &[(Ex, Step)], pairs: &[[Letter; 2]], alphabet: &Alphabet) -> u64 {
    let repeats = |&[a, b]: &[Letter; 2]| {
        a == b || !alphabet.terms(a).is_empty() || !alphabet.terms(b).is_empty()
    };
    let has_repeats = start.len() > 2 || pairs.iter().any(repeats);
    let halves = |(_, step): &(Ex, Step)| {
        step.diagram.letters().filter(|&letter| has_repeats || letter >= DUMMY).count()
    };
    (start.iter().map(halves).max().unwrap_or(0) as u64 / 2).max(1)
}

/// The atoms of the ring, among them the symbols that hide something.
struct Variables {
    atoms: Atoms,
    hidden: Vec<(Symbol, Ex)>,
    symbols: Map<Ex, Symbol>,
}

impl Default for Variables {
    fn default() -> Self {
        Self {
            atoms: Atoms::with_room_for(usize::MAX),
            hidden: Vec::new(),
            symbols: Map::default(),
        }
    }
}

impl Variables {
    /// Returns the polynomial to pack in place of `expanded`.
    fn admit(&mut self, expanded: &Ex) -> Result<Ex> {
        let is_plain = |(base, exponent): (&Ex, &Number)| {
            base.is_inert() && exponent.to_i64().is_some_and(|n| (1..=MOST_EXPONENT).contains(&n))
        };
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in expanded.terms() {
            tick()?;
            let mut product = ProductBuilder::new();
            if !coefficient.is_exact() {
                product.push(&self.hide(coefficient.into()))?;
            } else if let denominator = coefficient.denom()
                && !denominator.is_one()
            {
                product.push(&self.hide(denominator.inverse()?.into()))?;
                product.push_number(&coefficient.try_mul(&denominator)?)?;
            } else {
                product.push_number(coefficient)?;
            }
            for (base, exponent) in monomial.factors() {
                let factor = base.power(exponent)?;
                let is_kept = base.commutes() && is_plain((base, exponent));
                product.push(&if is_kept { factor } else { self.hide(factor) })?;
            }
            product.add_to(&mut sum)?;
        }
        let polynomial = sum.finish();
        self.atoms.admit(&polynomial);
        Ok(polynomial)
    }

    fn hide(&mut self, value: Ex) -> Ex {
        // A float is equal to the exact number of its value, but must not be taken for it.
        let is_float = value.as_number().is_some_and(|number| !number.is_exact());
        if let Some(&known) = self.symbols.get(&value).filter(|_| !is_float) {
            return known.into();
        }
        let symbol = Symbol::unique("hidden");
        self.symbols.extend((!is_float).then(|| (value.clone(), symbol)));
        self.hidden.push((symbol, value));
        symbol.into()
    }
}
