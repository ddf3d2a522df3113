//! The reduced echelon form of a system of expressions, and the choice of a method.
//!
//! Bareiss's elimination needs no gcd. Gauss's needs some for each operation, but leaves a row alone
//! that already has its zero, which wins on sparse systems. If those fill in, `reconstruction` may
//! overtake it.

use super::bareiss::Echelon;
use super::entries::{Context, clear_denominators};
use super::numerical;
use super::reconstruction::Race;
use crate::algebra::rational::Fraction;
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::linear::{Arithmetic, Factors, Reduced, Row, System};
use crate::kernel::poly::Poly;
use crate::kernel::poly::modular::{PrimeField, Random, large_primes};
use crate::{Result, budget};

/// So few rows cannot fill in much.
const FEW_ROWS: usize = 8;

/// How to reduce a linear system. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Elimination {
    /// Chosen by the entries; modulo a prime, or from machine floats, if they are all numbers.
    #[default]
    Automatic,
    /// Gauss's, on fractions in lowest terms, with pivots that keep rows sparse.
    Gauss,
    /// Bareiss's, without fractions.
    Bareiss,
}

/// Rational functions in lowest terms, with the test for a zero in disguise.
pub(super) struct Fractions<'a> {
    vanishes: &'a dyn Fn(&Poly) -> Result<bool>,
    race: Option<&'a Race>,
}

impl Arithmetic for Fractions<'_> {
    type Value = Fraction;

    fn inverse(&self, value: &Fraction) -> Result<Fraction> {
        value.inverse()
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        a.mul(b)
    }

    fn sub_mul(
        &self,
        minuend: Option<&Fraction>,
        a: &Fraction,
        b: &Fraction,
    ) -> Result<Option<Fraction>> {
        budget::poll()?;
        let product = a.mul(b)?;
        let difference =
            minuend.map_or_else(|| Ok(product.neg()), |minuend| minuend.sub(&product))?;
        self.race.map_or(Ok(()), |race| race.note(&difference))?;
        Ok((!difference.is_zero()).then_some(difference))
    }

    fn vanishes(&self, value: &Fraction) -> Result<bool> {
        (self.vanishes)(value.numer())
    }

    fn penalty(&self, value: &Fraction, _: f64) -> f64 {
        (value.numer().len() + value.denom().len() - 1) as f64
    }

    fn gives_up(&self) -> bool {
        self.race.is_some_and(Race::is_won)
    }
}

impl<'a> Fractions<'a> {
    pub fn new(vanishes: &'a dyn Fn(&Poly) -> Result<bool>) -> Self {
        Self { vanishes, race: None }
    }

    pub fn eliminate(&self, rows: Vec<Row<Fraction>>, width: usize) -> Result<Factors<Fraction>> {
        Ok(Factors::new(self, rows, width)?.expect("every fraction is admitted as a pivot"))
    }
}

/// Reduces `system`, or finds just its rank unless `solves`.
pub(super) fn reduce(system: System<Ex>, method: Elimination, solves: bool) -> Result<Reduced<Ex>> {
    let is_automatic = method == Elimination::Automatic;
    if is_automatic && let Some(reduced) = numerical::reduce(&system, solves)? {
        return Ok(reduced);
    }
    let (width, is_sparse) = (system.width, system.is_sparse());
    let (context, fractions) = Context::new(system.rows.iter().flatten().map(|entry| &entry.1))?;
    let mut fractions = fractions.into_iter();
    let mut convert = |row: Row<Ex>| -> Row<Fraction> {
        let entries = row.into_iter().map(|entry| entry.0).zip(&mut fractions);
        entries.filter(|entry| !entry.1.is_zero()).gather()
    };
    let rows: Vec<_> = system.rows.into_iter().map(&mut convert).gather();
    let most = rows.len().min(width);
    if is_automatic
        && !solves
        && context.is_independent()
        && least_rank(&rows, width, &context)? == most
    {
        return Ok(Reduced::unsolved(most));
    }
    let vanishes = |poly: &Poly| context.vanishes(poly);
    let reduced = if method == Elimination::Gauss || (is_automatic && is_sparse) {
        let races = is_automatic && context.is_independent() && rows.len() > FEW_ROWS;
        let race = races.then(|| Race::new(rows.clone(), width, context.variables()));
        let arithmetic = Fractions { vanishes: &vanishes, race: race.as_ref() };
        match Factors::new(&arithmetic, rows, width)? {
            Some(factors) if solves => factors.reduce(&Fractions::new(&vanishes), width)?,
            Some(factors) => Reduced::unsolved(factors.steps.len()),
            None => {
                let reduced = race.and_then(Race::into_result).expect("only a lost race stops it");
                if solves { reduced } else { Reduced::unsolved(reduced.rank) }
            }
        }
    } else {
        let echelon = Echelon::new(cleared(rows, width, context.variables())?, width, &vanishes)?;
        match solves {
            true => echelon.reduce(width, &vanishes)?,
            false => Reduced::unsolved(echelon.pivots.len()),
        }
    };
    reduced.map(&|value| {
        if vanishes(value.numer())? { Ok(None) } else { context.to_ex(&value).map(Some) }
    })
}

/// The rank at one point modulo a prime, which the true rank is at least.
fn least_rank(rows: &[Row<Fraction>], width: usize, context: &Context) -> Result<usize> {
    let Some(field) = large_primes().next() else { return Ok(0) };
    let mut random = Random::new(1);
    let point: Vec<_> = (0..context.variables()).map(|_| random.unit(field)).gather();
    let Some(images) = image_at(rows, &point, field)? else { return Ok(0) };
    Ok(Factors::new(&field, images, width)?.map_or(0, |factors| factors.steps.len()))
}

/// The values of `rows` at `point`, unless that is a pole.
pub(super) fn image_at(
    rows: &[Row<Fraction>],
    point: &[u64],
    field: PrimeField,
) -> Result<Option<Vec<Row<u64>>>> {
    let value = |poly: &Poly| if poly.is_one() { 1 } else { poly.value_at(point, field) };
    let mut images = Vec::with_capacity(rows.len());
    for row in rows {
        budget::poll()?;
        let mut image = Row::with_capacity(row.len());
        for (j, entry) in row {
            match [entry.numer(), entry.denom()].map(value) {
                [_, 0] => return Ok(None),
                [0, _] => {}
                [numer, 1] => image.push((*j, numer)),
                [numer, denom] => image.push((*j, field.div(numer, denom))),
            }
        }
        images.push(image);
    }
    Ok(Some(images))
}

/// The rows written out, each times its common denominator.
fn cleared(rows: Vec<Row<Fraction>>, width: usize, variables: usize) -> Result<Vec<Vec<Poly>>> {
    let columns = rows.iter().flatten().fold(width, |count, entry| count.max(entry.0 + 1));
    budget::charge(rows.len().saturating_mul(columns).saturating_mul(size_of::<Poly>()))?;
    let clear = |row: Row<Fraction>| {
        let mut dense = vec![Fraction::from(Poly::zero(variables)); columns];
        row.into_iter().for_each(|(j, entry)| dense[j] = entry);
        Ok(clear_denominators(&dense, variables)?.0)
    };
    rows.into_iter().map(clear).gather()
}
