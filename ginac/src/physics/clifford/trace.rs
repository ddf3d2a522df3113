//! Traces of strings of generators, as packed polynomials in their scalar products.
//!
//! Each distinct generator is a letter. With the trace of the unit as 1, the first rule that
//! applies to a word shortens it:
//!
//! 1. The closest dummy pair is [contracted](sandwich).
//! 2. The closest two equal letters are anticommuted together and replaced by their square.
//! 3. Without `gamma5`, the trace is the Pfaffian of the scalar products, expanded along its first
//!    row. With it, it is the sum over each choice of four letters of `I` times their epsilon tensor
//!    times the trace of the others.
//!
//! Rule 3 defines a linear functional on the algebra in any dimension, so rules 1 and 2 keep its
//! value. With `gamma5` it is cyclic only in four dimensions, so such a word is never rotated. That
//! is GiNaC's scheme.
//!
//! **Cost.** Each word is worked out once. `n` distinct letters give `(n - 1)!!` terms, in time
//! nearly proportional to that number.

use rustc_hash::FxHashMap;

use super::contraction::sandwich;
use super::element::{Chiral, Element};
use super::generator::Generator;
use crate::algebra::ring::{Atoms, Ring};
use crate::expr::{Ex, Laurent, Symbol, permutation_sign, with_stack};
use crate::kernel::number::Number;
use crate::physics::line::{Chain, new_dummy, untraceable};
use crate::sort::{sort, sort_by_key};
use crate::tensor::{Index, Indexable, lorentz_epsilon};
use crate::{Error, Limit, Result};

/// The position of a generator in the alphabet.
type Letter = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Word {
    /// Whether `gamma5` stands in front.
    is_axial: bool,
    letters: Vec<Letter>,
}

/// A word with its coefficient.
type Term = (Ex, Word);

/// The trace of the sum of `chains`, expanded.
pub(super) fn of_chains(chains: &[Chain], trace_of_one: &Ex) -> Result<Ex> {
    let (alphabet, words) = spell(chains)?;
    let mut variables = Variables { atoms: Atoms::with_room_for(usize::MAX), hidden: Vec::new() };
    let mut weights = Vec::with_capacity(words.len());
    for (coefficient, word) in &words {
        check_size(word, &alphabet)?;
        weights.push(variables.admit(coefficient.times(trace_of_one)?.expand()?));
    }
    let words: Vec<_> = words.into_iter().map(|(_, word)| word).collect();
    let mut tracer = Tracer::new(alphabet, &words, &mut variables)?;
    let mut terms = Vec::with_capacity(words.len());
    for (weight, word) in weights.iter().zip(words) {
        terms.push(tracer.weighted(&tracer.ring.pack(weight)?, word)?);
    }
    let Tracer { ring, known, .. } = tracer;
    drop(known);
    let trace = ring.unpack(ring.sum(terms)?)?;
    if variables.hidden.is_empty() { Ok(trace) } else { trace.subs_all(variables.hidden)?.expand() }
}

/// The distinct generators in canonical order, and the terms that can have a trace.
fn spell(chains: &[Chain]) -> Result<(Vec<Generator<'_>>, Vec<Term>)> {
    fn split(chain: &Chain) -> (Chiral, &[Ex]) {
        let front = chain.members.first().and_then(Element::as_chiral);
        (front.unwrap_or(Chiral::One), &chain.members[usize::from(front.is_some())..])
    }
    let mut members = Vec::new();
    chains.iter().for_each(|chain| members.extend(split(chain).1));
    sort(&mut members);
    members.dedup();
    let alphabet = members.iter().map(|&ex| Generator::of(ex).ok_or_else(|| untraceable(ex)));
    let alphabet = alphabet.collect::<Result<Vec<_>>>()?;
    if let Some(stranger) = alphabet.iter().find(|own| !own.is_related(alphabet[0])) {
        return Err(stranger.index.error("belongs to another metric than the rest of the trace"));
    }
    let mut words = Vec::new();
    for chain in chains {
        let (front, string) = split(chain);
        let letter = |member| members.partition_point(|&other| other < member);
        let letters: Vec<_> = string.iter().map(letter).collect();
        let halves = match front {
            Chiral::One => [2, 0],
            Chiral::Gamma5 => [0, 2],
            Chiral::Left => [1, -1],
            Chiral::Right => [1, 1],
        };
        for (is_axial, halves) in [false, true].into_iter().zip(halves) {
            if halves != 0 && letters.len() % 2 == 0 && !(is_axial && letters.len() < 4) {
                let coefficient = chain.coefficient.scale(&Number::ratio(halves, 2)?)?;
                words.push((coefficient, Word { is_axial, letters: letters.clone() }));
            }
        }
    }
    Ok((alphabet, words))
}

/// Refuses a word whose unpaired letters alone can be paired in too many ways.
fn check_size(word: &Word, alphabet: &[Generator<'_>]) -> Result<()> {
    let mut letters = word.letters.clone();
    letters.sort_unstable();
    // The halves of a dummy pair are neighbours in the alphabet.
    let runs =
        letters.chunk_by(|&a, &b| a == b || alphabet[a].index.is_dummy_pair(alphabet[b].index));
    let unpaired = runs.filter(|run| run.len() == 1 && !alphabet[run[0]].is_numeric()).count();
    Limit::Terms.check((1..unpaired as u64).step_by(2).fold(1, u64::saturating_mul))
}

/// The atoms of the ring, among them symbols that stand for what the kernel cannot hold.
struct Variables {
    atoms: Atoms,
    hidden: Vec<(Symbol, Ex)>,
}

impl Variables {
    /// Returns what to pack in place of `expanded`.
    fn admit(&mut self, expanded: Ex) -> Ex {
        if self.atoms.admit(&expanded) { expanded } else { self.hide(expanded) }
    }

    fn hide(&mut self, value: Ex) -> Ex {
        let symbol = Symbol::unique("hidden");
        self.hidden.push((symbol, value));
        self.admit(symbol.into())
    }

    /// Admits a scalar product. The kernel would mix up the dummies of two factors.
    fn admit_product(&mut self, product: &Ex) -> Result<Ex> {
        let has_dummies = product.has_indices() && !product.dummy_indices()?.is_empty();
        if has_dummies {
            return Ok(self.hide(product.clone()));
        }
        // A lone object is a variable as it is, even the product of two sums of vectors.
        Ok(self.admit(if product.as_object().is_some() {
            product.clone()
        } else {
            product.expand()?
        }))
    }
}

struct Tracer<'a> {
    alphabet: Vec<Generator<'a>>,
    ring: Ring,
    /// That of all letters, if they are Dirac matrices of one dimension. Without it rule 1 is off,
    /// and the result holds contracted metrics.
    dimension: Option<Ex>,
    /// By ascending letters, as are the epsilon tensors. Zeros are left out.
    products: FxHashMap<[Letter; 2], Laurent>,
    epsilons: FxHashMap<[Letter; 4], Laurent>,
    known: FxHashMap<Word, Laurent>,
}

impl<'a> Tracer<'a> {
    fn new(
        alphabet: Vec<Generator<'a>>,
        words: &[Word],
        variables: &mut Variables,
    ) -> Result<Self> {
        let (mut pairs, mut quadruples) = (Vec::new(), Vec::new());
        for word in words {
            let mut letters = word.letters.clone();
            letters.sort_unstable();
            pairs.extend(letters.windows(2).filter(|two| two[0] == two[1]).map(|two| [two[0]; 2]));
            letters.dedup();
            pairs.extend(choices::<2>(letters.len()).map(|places| places.map(|at| letters[at])));
            if word.is_axial {
                let all = choices::<4>(letters.len());
                quadruples.extend(all.map(|places| places.map(|at| letters[at])));
            }
        }
        let products =
            tabulate(pairs, |[a, b]| variables.admit_product(&alphabet[a].dot(alphabet[b])?))?;
        let space = Index::contravariant(0, 4)?;
        let dummies = [1, 2, 3, 4].map(|number| new_dummy(&space, "mu", number));
        let epsilons = tabulate(quadruples, |letters| {
            Ok(variables.admit(axial_trace(letters.map(|letter| alphabet[letter]), &dummies)?))
        })?;
        let dimension = (alphabet.first().map(|first| first.index.dimension()))
            .filter(|dimension| alphabet.iter().all(|own| own.is_dirac_in(dimension)));
        let dimension = dimension.map(Ex::expand).transpose()?.map(|own| variables.admit(own));
        let ring = std::mem::replace(&mut variables.atoms, Atoms::with_room_for(0)).into_ring();
        let (products, epsilons) = (pack(&ring, products)?, pack(&ring, epsilons)?);
        Ok(Self { alphabet, ring, dimension, products, epsilons, known: FxHashMap::default() })
    }

    /// `weight` times the trace of `word`.
    fn weighted(&mut self, weight: &Laurent, word: Word) -> Result<Laurent> {
        if let Some(trace) = self.known.get(&word) {
            return self.ring.mul(weight, trace);
        }
        let terms = self.shortened(&word)?;
        let mut traces = Vec::with_capacity(terms.len());
        for (factor, shorter) in terms {
            traces.push(match shorter.letters.is_empty() && !shorter.is_axial {
                true => factor,
                false => with_stack(|| self.weighted(&factor, shorter))?,
            });
        }
        let trace = self.ring.sum(traces)?;
        Limit::Terms.check(trace.poly.len() as u64)?;
        let result = self.ring.mul(weight, &trace);
        self.known.insert(word, trace);
        result
    }

    /// Applies one rule, and returns the shorter words with their weights.
    fn shortened(&self, word: &Word) -> Result<Vec<(Laurent, Word)>> {
        let Word { is_axial, letters } = word;
        let like = |letters| Word { is_axial: *is_axial, letters };
        let is_pair =
            |a: Letter, b: Letter| self.alphabet[a].index.is_dummy_pair(self.alphabet[b].index);
        let mut terms = Vec::new();
        if let Some(dimension) = &self.dimension
            && let Some((letters, first, last)) = closest(word, is_pair)
        {
            for (weight, middle) in sandwich(&letters[first + 1..last], dimension)? {
                let shorter = [&letters[..first], &middle, &letters[last + 1..]].concat();
                terms.push((self.ring.pack(&weight)?, like(shorter)));
            }
        } else if let Some((letters, first, last)) = closest(word, |a, b| a == b) {
            // The last step joins two equal letters, and is no anticommutator.
            let moves =
                self.pairings(&letters, first, last, |place| if place == last { 1 } else { 2 });
            terms.extend(moves.map(|(weight, shorter)| (weight, like(shorter))));
        } else if *is_axial {
            for places in choices::<4>(letters.len()) {
                let mut order: Vec<_> = (0..4).collect();
                sort_by_key(&mut order, |&at| letters[places[at]]);
                let key = std::array::from_fn(|at| letters[places[order[at]]]);
                let Some(epsilon) = self.epsilons.get(&key) else { continue };
                let sign = permutation_sign(order) * alternating(places.iter().sum());
                let others = Word { is_axial: false, letters: without(letters, &places) };
                terms.push((scaled(epsilon, sign), others));
            }
        } else if letters.is_empty() {
            terms.push((self.ring.pack(&Ex::ONE)?, word.clone()));
        } else {
            let row = self.pairings(letters, 0, letters.len() - 1, |_| 1);
            terms.extend(row.map(|(weight, shorter)| (weight, like(shorter))));
        }
        Ok(terms)
    }

    /// Pairs the letter at `first` with each later one up to `last`, with alternating signs.
    fn pairings(
        &self,
        letters: &[Letter],
        first: usize,
        last: usize,
        multiple: impl Fn(usize) -> i64,
    ) -> impl Iterator<Item = (Laurent, Vec<Letter>)> {
        (first + 1..=last).filter_map(move |place| {
            let (a, b) = (letters[first], letters[place]);
            let product = self.products.get(&[a.min(b), a.max(b)])?;
            let factor = multiple(place) * alternating(place - first - 1);
            Some((scaled(product, factor), without(letters, &[first, place])))
        })
    }
}

/// The trace of `gamma5` and four generators. The epsilon tensor lives in four dimensions.
fn axial_trace(generators: [Generator<'_>; 4], dummies: &[Index; 4]) -> Result<Ex> {
    let (mut factors, mut indices) = (vec![Ex::i()], Vec::new());
    for (generator, dummy) in generators.into_iter().zip(dummies) {
        let index = generator.index;
        if !generator.is_dirac() {
            return Err(Error::invalid_argument("gamma5 has no trace with general Clifford units"));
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

/// The two closest letters that `matches`: the word, rotated if that brings them closer and keeps
/// the trace, and their places in it.
fn closest(
    word: &Word,
    matches: impl Fn(Letter, Letter) -> bool,
) -> Option<(Vec<Letter>, usize, usize)> {
    let (letters, length) = (&word.letters, word.letters.len());
    let starts = |gap| 0..if word.is_axial { length - gap } else { length };
    let mut places = (1..length).flat_map(|gap| starts(gap).map(move |first| (first, first + gap)));
    let (first, last) = places.find(|&(a, b)| matches(letters[a], letters[b % length]))?;
    let turn = if last < length { 0 } else { first };
    Some(([&letters[turn..], &letters[..turn]].concat(), first - turn, last - turn))
}

/// Each ascending choice of `N` places among `count`.
fn choices<const N: usize>(count: usize) -> impl Iterator<Item = [usize; N]> {
    let first = (N <= count).then(|| std::array::from_fn(|place| place));
    std::iter::successors(first, move |last: &[usize; N]| {
        let moved = (0..N).rfind(|&at| last[at] + N - at < count)?;
        Some(std::array::from_fn(
            |at| if at < moved { last[at] } else { last[moved] + 1 + at - moved },
        ))
    })
}

/// The values for the distinct `keys`, but for zeros.
fn tabulate<K: Copy + Ord>(
    mut keys: Vec<K>,
    mut value: impl FnMut(K) -> Result<Ex>,
) -> Result<Vec<(K, Ex)>> {
    sort(&mut keys);
    keys.dedup();
    let mut table = Vec::new();
    for key in keys {
        table.extend(Some((key, value(key)?)).filter(|(_, value)| !value.is_zero()));
    }
    Ok(table)
}

fn pack<K: Eq + std::hash::Hash>(
    ring: &Ring,
    table: Vec<(K, Ex)>,
) -> Result<FxHashMap<K, Laurent>> {
    table.into_iter().map(|(key, value)| Ok((key, ring.pack(&value)?))).collect()
}

fn without(letters: &[Letter], places: &[usize]) -> Vec<Letter> {
    (0..letters.len()).filter(|place| !places.contains(place)).map(|at| letters[at]).collect()
}

fn alternating(exponent: usize) -> i64 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}

fn scaled(value: &Laurent, factor: i64) -> Laurent {
    Laurent { scale: Number::from(factor) * &value.scale, ..value.clone() }
}
