//! The vectors of one trace, numbered in canonical order, and their scalar and epsilon products.

use super::diagram::{DUMMY, Letter};
use super::factors::Product;
use crate::budget::tick;
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder};
use crate::physics::clifford::element::algebra;
use crate::physics::clifford::generator::Generator;
use crate::physics::line::{Chain, chains, new_dummy};
use crate::sort::sort;
use crate::tensor::{Index, Indexable, lorentz_epsilon};
use crate::{Error, Limit, Result};

pub(super) struct Alphabet {
    vectors: Vec<Ex>,
    letters: Map<Ex, Letter>,
    /// For a letter that is no generator, the coefficient and the generator of each of its terms.
    terms: Vec<Vec<(Ex, Letter)>>,
    /// That of all letters, if they are Dirac matrices of one dimension. Without it no index is
    /// summed over, and the result holds contracted metrics.
    dimension: Option<Ex>,
    is_four_dimensional: bool,
    /// By ascending letters.
    products: Map<[Letter; 2], Ex>,
    /// The indices by which an epsilon tensor is contracted with slashed vectors.
    epsilon_dummies: [Index; 4],
}

impl Alphabet {
    pub fn of(product: &Product) -> Result<Self> {
        let mut terms = Map::<Ex, Vec<Chain>>::default();
        for vector in product.parts().flat_map(|part| part.vectors()) {
            if Generator::of(vector).is_some() {
                terms.entry(vector.clone()).or_default();
            } else if !terms.contains_key(vector) {
                let own = chains(vector, algebra(0))?;
                terms.extend(own.iter().map(|chain| (chain.members[0].clone(), Vec::new())));
                terms.insert(vector.clone(), own);
            }
        }
        if terms.len() >= usize::from(DUMMY) {
            return Err(Error::Limit(Limit::Terms));
        }
        let mut vectors: Vec<_> = terms.keys().cloned().gather();
        sort(&mut vectors);
        let letters: Map<_, _> = vectors.iter().cloned().zip(0..).gather();
        let spell = |chain: &Chain| (chain.coefficient.clone(), letters[&chain.members[0]]);
        let terms = vectors.iter().map(|own| terms[own].iter().map(spell).gather()).gather();
        let generators = || vectors.iter().filter_map(Generator::of);
        let dimension = (generators().next().map(|first| first.index.dimension().clone()))
            .filter(|dimension| generators().all(|own| own.is_dirac_in(dimension)));
        let is_four_dimensional = dimension == Some(4.into());
        let space = Index::contravariant(0, 4)?;
        let epsilon_dummies = [1, 2, 3, 4].map(|number| new_dummy(&space, "mu", number));
        let products = Map::default();
        Ok(Self {
            vectors,
            letters,
            terms,
            dimension,
            is_four_dimensional,
            products,
            epsilon_dummies,
        })
    }

    pub fn check_one_metric(&self) -> Result<()> {
        let mut generators = self.vectors.iter().filter_map(Generator::of);
        let first = generators.next();
        match generators.find(|own| first.is_some_and(|first| !own.is_related(first))) {
            Some(other) => {
                Err(other.index.error("belongs to another metric than the rest of the trace"))
            }
            None => Ok(()),
        }
    }

    pub fn dimension(&self) -> Option<&Ex> {
        self.dimension.as_ref()
    }

    pub fn is_four_dimensional(&self) -> bool {
        self.is_four_dimensional
    }

    pub fn letter(&self, vector: &Ex) -> Letter {
        self.letters[vector]
    }

    /// The terms of a letter that is a sum or a multiple. A generator and a dummy have none.
    pub fn terms(&self, letter: Letter) -> &[(Ex, Letter)] {
        self.terms.get(usize::from(letter)).map_or(&[], Vec::as_slice)
    }

    pub fn generator(&self, letter: Letter) -> Option<Generator<'_>> {
        Generator::of(self.vectors.get(usize::from(letter))?)
    }

    /// The letter for the other half of the index of `letter`.
    pub fn partner(&self, letter: Letter) -> Option<Letter> {
        let index = self.generator(letter)?.index;
        // The halves of a pair are neighbours in the canonical order.
        let is_partner = |&other: &Letter| {
            self.generator(other).is_some_and(|own| own.index.is_dummy_pair(index))
        };
        [letter.wrapping_sub(1), letter + 1].into_iter().filter(|&own| own < DUMMY).find(is_partner)
    }

    /// The scalar product, expanded.
    pub fn product(&mut self, a: Letter, b: Letter) -> Result<Ex> {
        let key = [a.min(b), a.max(b)];
        if let Some(known) = self.products.get(&key) {
            return Ok(known.clone());
        }
        tick()?;
        let product = match (self.generator(a), self.generator(b)) {
            (Some(a), Some(b)) => match a.dot(b)? {
                // A lone object is a variable as it is.
                lone if lone.as_object().is_some() => lone,
                other => other.expand()?,
            },
            (None, _) => self.product_by_terms(a, b)?,
            (_, None) => self.product_by_terms(b, a)?,
        };
        self.products.insert(key, product.clone());
        Ok(product)
    }

    fn product_by_terms(&mut self, sum: Letter, other: Letter) -> Result<Ex> {
        let mut product = SumBuilder::new();
        for (coefficient, letter) in self.terms(sum).to_vec() {
            product.add(&coefficient.times(&self.product(letter, other)?)?.expand()?);
        }
        Ok(product.finish())
    }

    /// `I` times the epsilon tensor of four generators. That tensor lives in four dimensions.
    pub fn epsilon(&self, letters: [Letter; 4]) -> Result<Ex> {
        let (mut factors, mut indices) = (vec![Ex::i()], Vec::new());
        let generators = letters.into_iter().filter_map(|letter| self.generator(letter));
        for (generator, dummy) in generators.zip(&self.epsilon_dummies) {
            let index = generator.index;
            if !generator.is_dirac() {
                let message = "gamma5 has no trace with general Clifford units";
                return Err(Error::invalid_argument(message));
            }
            if index.extent().is_some_and(|extent| extent < 4) {
                return Err(index.error("needs four dimensions or more in a trace with gamma5"));
            }
            if index.position().is_some_and(|position| position >= 4) {
                return Ok(Ex::ZERO);
            }
            factors.extend(generator.vector().map(|p| p.with_indices(&[-dummy])).transpose()?);
            indices.push(generator.vector().map_or(index, |_| dummy).with_dimension(4)?);
        }
        factors.push(lorentz_epsilon.with_indices(&indices)?);
        Ex::try_product(factors)
    }
}
