//! Keeping separate sums from sharing a dummy index.
//!
//! Whatever merges parts that bind dummies into one product must first rename them apart. A plain
//! product is taken as written.

use smallvec::SmallVec;

use super::names::{FreshNames, note_symbols};
use super::scopes::{IndexScopes, for_each_index};
use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, Head, Index, IndexName, Memo, SumBuilder, Symbol, View};
use crate::kernel::number::Number;
use crate::{Limit, Result};

/// Replaces the symbolic indices for which `image` has an answer, at every depth.
pub(crate) fn map_indices(ex: &Ex, image: &dyn Fn(&Index) -> Option<Index>) -> Result<Ex> {
    fn walk(ex: &Ex, image: &dyn Fn(&Index) -> Option<Index>, memo: &mut Memo<Ex>) -> Result<Ex> {
        match ex.downcast_ref::<Index>() {
            Some(index) => Ok(image(index).map_or_else(|| ex.clone(), Ex::from)),
            None if !ex.has_indices() => Ok(ex.clone()),
            None => {
                memo.once(ex, |memo| ex.map_children_as_written(|child| walk(child, image, memo)))
            }
        }
    }
    walk(ex, image, &mut Memo::default())
}

fn renamed(ex: &Ex, new: &Map<IndexName, Symbol>) -> Result<Ex> {
    map_indices(ex, &|index| Some(index.with_value(*new.get(&index.name()?)?)))
}

impl IndexScopes {
    /// The names that a product would bind if `term`, which is no sum, were merged into it.
    fn bound_names(&mut self, term: &Ex) -> Result<Vec<IndexName>> {
        if !term.has_indices() {
            return Ok(Vec::new());
        }
        let (free, dummies) = self.split(term)?;
        let mut names: Vec<_> = dummies.iter().filter_map(Index::name).gather();
        if matches!(term.view(), View::Monomial(_) | View::Compound(Head::NoncommutativeProduct, _))
        {
            for factor in term.children().filter(|factor| !factor.is_sum() && !factor.is_product())
            {
                names.extend(self.bound_names(factor)?);
            }
            names.retain(|&name| free.iter().all(|index| index.name() != Some(name)));
        }
        Ok(names)
    }

    /// Renames the dummies of each term of `ex` as `rename` says.
    fn rename_dummies(
        &mut self,
        ex: &Ex,
        mut rename: impl FnMut(IndexName) -> Option<Symbol>,
    ) -> Result<Ex> {
        let mut images = Vec::new();
        for (place, (term, _)) in ex.terms().enumerate() {
            let names = self.bound_names(term)?.into_iter();
            let new: Map<_, _> = names.filter_map(|old| Some((old, rename(old)?))).gather();
            if !new.is_empty() {
                images.push((place, renamed(term, &new)?));
            }
        }
        if images.is_empty() {
            return Ok(ex.clone());
        }
        let (mut sum, mut images) = (SumBuilder::new(), images.into_iter().peekable());
        for (place, (term, coefficient)) in ex.terms().enumerate() {
            let image = images.next_if(|image| image.0 == place);
            sum.add_scaled(image.map_or_else(|| term.clone(), |i| i.1), coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    fn has_dummies(&mut self, ex: &Ex) -> Result<bool> {
        for (term, _) in ex.terms() {
            if !self.bound_names(term)?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Ex {
    /// Renames the dummies of `factors` so that no two share one, and none is free in another.
    /// A positive power of a factor with dummies becomes that many copies.
    pub(crate) fn with_dummies_apart(factors: Vec<(Ex, Number)>) -> Result<Vec<(Ex, Number)>> {
        apart(factors, |_| true)
    }

    /// Multiplies `factors` in their order, and renames dummy indices so that each keeps its own sums.
    ///
    /// `*` takes indices as written, so use this for results whose dummies you did not choose, such
    /// as a trace and its conjugate. Free indices keep their names, and contract as they do with `*`.
    /// A factor that is a sum binds its dummies already; they are renamed when it is expanded.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::try_product`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    ///
    /// sym!(A, B, C);
    /// idx!(i, j: 3);
    /// let (left, right) = (expr!(A[i]*B[i]), expr!(A[i]*C[i]));
    /// assert!((&left * &right).simplify_indexed().is_err());
    /// let product = Ex::product_apart([left, right])?;
    /// assert_eq!((product - expr!(A[i]*B[i]*A[j]*C[j])).simplify_indexed()?, expr!(0));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn product_apart(factors: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        fn multiply(factors: Vec<Ex>) -> Result<Ex> {
            let factors = factors.into_iter().map(|factor| (factor, Number::ONE)).gather();
            Ex::try_product(
                apart(factors, |factor| !factor.is_sum())?.into_iter().map(|pair| pair.0),
            )
        }
        multiply(Ex::from_arguments(factors)?)
    }

    /// The symbols that replacing each `from` by its `to` makes free indices of, and so must not
    /// be dummies of this expression. One that a `from` mentions is replaced on purpose.
    pub(crate) fn indices_brought_in<'a>(
        &self,
        rules: impl Iterator<Item = (&'a Ex, &'a Ex)>,
    ) -> Result<Set<Symbol>> {
        let [mut present, mut incoming, mut mentioned] = Default::default();
        for_each_index(self, &mut |index| note_symbols(index, &mut present));
        for (from, to) in rules {
            for_each_index(from, &mut |index| note_symbols(index, &mut mentioned));
            mentioned.extend(from.as_symbol());
            let is_value = from.as_symbol().is_some_and(|symbol| present.contains(&symbol));
            // A wildcard may stand for the value of an index.
            let is_value = is_value || (from.has_wildcard() && to.as_symbol().is_some());
            match to.downcast_ref::<Index>() {
                Some(index) => note_symbols(index, &mut incoming),
                None if is_value || from.downcast_ref::<Index>().is_some() => {
                    incoming.extend(to.symbols());
                }
                None => {
                    let free = IndexScopes::default().free(to)?;
                    free.iter().for_each(|index| note_symbols(index, &mut incoming));
                }
            }
        }
        Ok(incoming.into_iter().filter(|symbol| !mentioned.contains(symbol)).gather())
    }

    /// This product or indexed object with other names for those of its own dummies that are among
    /// `symbols`, if any are.
    pub(crate) fn with_dummies_other_than(&self, symbols: &Set<Symbol>) -> Result<Option<Ex>> {
        if symbols.is_empty() || self.is_sum() || !self.has_indices() {
            return Ok(None);
        }
        let mut scopes = IndexScopes::default();
        let mut clashing = scopes.split(self.split_coefficient().0)?.1;
        clashing.retain(|index| index.name().is_some_and(|name| symbols.contains(&name.0)));
        if clashing.is_empty() {
            return Ok(None);
        }
        let mut fresh = FreshNames::beside([self]).avoiding(symbols);
        let names = clashing.iter().filter_map(Index::name);
        renamed(self, &names.map(|name| (name, fresh.like(name.0))).gather()).map(Some)
    }
}

/// As [`Ex::with_dummies_apart`], for the factors that `merges` accepts.
fn apart(factors: Vec<(Ex, Number)>, merges: fn(&Ex) -> bool) -> Result<Vec<(Ex, Number)>> {
    let mut scopes = IndexScopes::default();
    let mut binds = SmallVec::<[bool; 8]>::new();
    for (base, exponent) in &factors {
        binds.push(
            exponent.is_positive_integer()
                && merges(base)
                && base.has_indices()
                && scopes.has_dummies(base)?,
        );
    }
    if !binds.contains(&true) {
        return Ok(factors);
    }
    let mut fresh = FreshNames::beside(factors.iter().map(|(base, _)| base));
    let mut taken = Set::default();
    for (base, _) in &factors {
        taken.extend(scopes.free(base)?.iter().filter_map(Index::name));
    }
    let mut apart = Vec::with_capacity(factors.len());
    for ((base, exponent), binds) in factors.into_iter().zip(binds) {
        if !binds {
            apart.push((base, exponent));
            continue;
        }
        let copies = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
        Limit::Contractions.check(copies)?;
        for _ in 0..copies {
            let mut chosen = Map::default();
            let copy = scopes.rename_dummies(&base, |name| {
                let choose = || (!taken.insert(name)).then(|| fresh.like(name.0));
                *chosen.entry(name).or_insert_with(choose)
            })?;
            apart.push((copy, Number::ONE));
        }
    }
    Ok(apart)
}
