//! Writing a polynomial as a combination of others, with constant weights.
//!
//! The derivative of a monomial has few terms and a leading one of its own, so the system is sparse
//! and nearly triangular. Each polynomial is reduced by the earlier ones as it arrives.

use std::collections::BTreeMap;

use crate::analysis::integration::tools::dense::reduced;
use crate::analysis::integration::tools::kernels::{depends, size, split_factors};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Error, Limit, Result, budget};

/// The operations on coefficients that one system may take.
const MOST_OPERATIONS: usize = 150_000;

/// A coordinate: the weight of a numbered polynomial, or the coefficient of a monomial.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Monomial(Ex),
    Weight(usize),
}

type Row = BTreeMap<Place, Ex>;

pub struct Span {
    variables: Vec<Symbol>,
    /// By their first places, where they have the coefficient 1.
    pivots: BTreeMap<Place, Row>,
    operations: usize,
    /// The terms of all polynomials that were read.
    terms: usize,
}

impl Span {
    pub fn new(variables: Vec<Symbol>) -> Self {
        Self { variables, pivots: BTreeMap::new(), operations: 0, terms: 0 }
    }

    /// The work so far, in operations on numbers.
    pub fn work(&self) -> usize {
        self.operations + 20 * self.terms
    }

    /// Adds an expanded `polynomial` under the given `number`.
    pub fn insert(&mut self, number: usize, polynomial: &Ex) -> Result<()> {
        let mut row = self.row_of(polynomial)?;
        row.insert(Place::Weight(number), Ex::ONE);
        if let Some((place, lead)) = self.reduce(&mut row)? {
            for entry in row.values_mut() {
                *entry = reduced(entry.over(&lead)?)?;
            }
            self.pivots.insert(place, row);
        }
        Ok(())
    }

    /// The numbers and the weights of the polynomials whose sum is `target`.
    pub fn solve(&mut self, target: &Ex) -> Result<Option<Vec<(usize, Ex)>>> {
        let mut row = self.row_of(&target.try_mul(-1)?)?;
        let weight = |(place, entry)| {
            if let Place::Weight(number) = place { Some((number, entry)) } else { None }
        };
        Ok(self.reduce(&mut row)?.is_none().then(|| row.into_iter().filter_map(weight).gather()))
    }

    fn row_of(&mut self, polynomial: &Ex) -> Result<Row> {
        self.terms += polynomial.term_count();
        let mut row = Row::new();
        for (monomial, coefficient) in polynomial.terms() {
            let (constant, monomial) = split_factors(monomial, &|base, _| {
                self.variables.iter().any(|&v| depends(base, v))
            })?;
            add(&mut row, Place::Monomial(monomial), constant.scale(coefficient)?)?;
        }
        Ok(row)
    }

    /// Returns the first monomial that no pivot removes, with its coefficient.
    fn reduce(&mut self, row: &mut Row) -> Result<Option<(Place, Ex)>> {
        while let Some((place @ Place::Monomial(_), lead)) = row.first_key_value() {
            budget::poll()?;
            let Some(pivot) = self.pivots.get(place) else {
                return Ok(Some((place.clone(), lead.clone())));
            };
            let factor = lead.try_mul(-1)?;
            row.pop_first();
            for (place, entry) in pivot.iter().skip(1) {
                let term = entry.times(&factor)?;
                self.operations += if term.as_number().is_some() { 1 } else { 5 * size(&term) };
                if self.operations > MOST_OPERATIONS {
                    return Err(Error::Limit(Limit::Effort));
                }
                add(row, place.clone(), term)?;
            }
        }
        Ok(None)
    }
}

fn add(row: &mut Row, place: Place, term: Ex) -> Result<()> {
    let sum = reduced(row.remove(&place).unwrap_or(Ex::ZERO).try_add(term)?)?;
    row.extend((!sum.is_zero()).then_some((place, sum)));
    Ok(())
}
