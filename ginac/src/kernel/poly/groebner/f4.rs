//! Gröbner bases over a prime field, by reducing many S-polynomials in one sparse matrix.
//!
//! **Reference.** J.-C. Faugère, "A new efficient algorithm for computing Gröbner bases (F4)",
//! J. Pure Appl. Algebra 139, 1999.

use std::rc::Rc;

use super::monomials::{Monomial, MonomialOrder, Monomials, degree};
use super::pairs::Pairs;
use crate::compact::Gather;
use crate::kernel::poly::modular::PrimeField;
use crate::sort::sort_by;
use crate::{Limit, Result, budget};

/// A polynomial over the field, or a row of the matrix: then it has columns in place of monomials.
/// A member of a basis is monic, and its monomials descend.
#[derive(Clone)]
pub(super) struct Row {
    pub monomials: Vec<Monomial>,
    pub coefficients: Rc<[u64]>,
}

impl Row {
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, u64)>) -> Self {
        let (monomials, coefficients): (_, Vec<_>) =
            terms.into_iter().filter(|term| term.1 != 0).unzip();
        Self { monomials, coefficients: coefficients.into() }
    }

    pub fn terms(&self) -> impl Iterator<Item = (Monomial, u64)> {
        self.monomials.iter().copied().zip(self.coefficients.iter().copied())
    }
}

/// A Gröbner basis modulo one prime.
pub(super) struct Basis<'a> {
    pub table: &'a mut Monomials,
    pub field: PrimeField,
    pub pairs: Pairs,
    order: MonomialOrder,
    members: Vec<Row>,
}

impl<'a> Basis<'a> {
    pub fn new(table: &'a mut Monomials, field: PrimeField, order: MonomialOrder) -> Self {
        Self { table, field, order, pairs: Pairs::default(), members: Vec::new() }
    }

    /// Adds generators to the ideal, and completes the basis.
    pub fn extend(&mut self, mut rows: Vec<Row>) -> Result<()> {
        while !rows.is_empty() {
            let mut found = self.reduce(rows, true)?;
            // In descending order, so that no active leading monomial divides another.
            sort_by(&mut found, |a, b| self.compare(b.monomials[0], a.monomials[0]));
            for row in found {
                budget::poll()?;
                Limit::DenseDegree.check(degree(self.table.get(row.monomials[0])))?;
                self.pairs.admit(row.monomials[0], self.table);
                self.members.push(row);
            }
            let pairs = self.pairs.take_next(self.order, self.table);
            let mut halves =
                Vec::from_iter(pairs.iter().flat_map(|p| p.members.map(|m| (m, p.lcm))));
            sort_by(&mut halves, Ord::cmp);
            halves.dedup();
            rows = halves.into_iter().map(|(member, lcm)| self.multiple(member, lcm)).gather();
        }
        Ok(())
    }

    fn compare(&self, a: Monomial, b: Monomial) -> std::cmp::Ordering {
        self.order.compare(self.table.get(a), self.table.get(b))
    }

    /// Returns the multiple of a member that starts with `lead`.
    fn multiple(&mut self, member: usize, lead: Monomial) -> Row {
        let Row { monomials, coefficients } = &self.members[member];
        let factor = self.table.quotient(lead, monomials[0]);
        let monomials = monomials.iter().map(|&own| self.table.product(own, factor)).gather();
        Row { monomials, coefficients: coefficients.clone() }
    }

    /// Returns the normal forms of `rows`. With `echelon`, they also reduce one another, and only
    /// those that are not zero are returned, monic.
    pub fn reduce(&mut self, mut rows: Vec<Row>, echelon: bool) -> Result<Vec<Row>> {
        let (columns, mut reducers) = self.preprocess(&rows)?;
        let mut places = vec![0; self.table.len()];
        columns.iter().zip(0..).for_each(|(&monomial, column)| places[monomial as usize] = column);
        let renumber =
            |row: &mut Row, by: &[u32]| row.monomials.iter_mut().for_each(|m| *m = by[*m as usize]);
        rows.iter_mut().chain(&mut reducers).for_each(|row| renumber(row, &places));
        let mut pivots = vec![None; columns.len()];
        for row in reducers {
            let column = row.monomials[0] as usize;
            pivots[column] = Some(row);
        }
        let (field, mut dense, mut results) = (self.field, vec![0; columns.len()], Vec::new());
        for row in rows {
            budget::poll()?;
            row.terms().for_each(|(column, value)| dense[column as usize] = value);
            let mut rest = Vec::new();
            for column in 0..dense.len() {
                match (dense[column], &pivots[column]) {
                    (0, _) => {}
                    (_, None) => rest.push((column as u32, std::mem::take(&mut dense[column]))),
                    (value, Some(pivot)) => {
                        let factor = field.multiplier(value);
                        for (&target, &own) in pivot.monomials.iter().zip(&*pivot.coefficients) {
                            let entry = &mut dense[target as usize];
                            *entry = field.sub(*entry, field.mul_by(own, factor));
                        }
                    }
                }
            }
            if !echelon {
                results.push(Row::from_terms(rest));
            } else if let Some(&(column, leading)) = rest.first() {
                let inverse = field.multiplier(field.inv(leading));
                let row =
                    Row::from_terms(rest.into_iter().map(|(c, v)| (c, field.mul_by(v, inverse))));
                pivots[column as usize] = Some(row.clone());
                results.push(row);
            }
        }
        results.iter_mut().for_each(|row| renumber(row, &columns));
        Ok(results)
    }

    /// Returns all monomials that reducing `rows` can meet, descending, and a multiple of a member
    /// for each that is reducible.
    fn preprocess(&mut self, rows: &[Row]) -> Result<(Vec<Monomial>, Vec<Row>)> {
        let (mut columns, mut is_met, mut reducers) = (Vec::new(), Vec::new(), Vec::new());
        let mut meet = |row: &Row, columns: &mut Vec<Monomial>, count: usize| {
            is_met.resize(count, false);
            let is_new = |m: &&Monomial| !std::mem::replace(&mut is_met[**m as usize], true);
            columns.extend(row.monomials.iter().filter(is_new));
        };
        rows.iter().for_each(|row| meet(row, &mut columns, self.table.len()));
        let (mut next, mut entries) = (0, 0);
        while let Some(&monomial) = columns.get(next) {
            next += 1;
            if let Some(member) = self.pairs.reducer(monomial, self.table) {
                budget::poll()?;
                let row = self.multiple(member, monomial);
                entries += row.monomials.len() as u64;
                Limit::Terms.check(entries)?;
                meet(&row, &mut columns, self.table.len());
                reducers.push(row);
            }
        }
        sort_by(&mut columns, |&a, &b| self.compare(b, a));
        Ok((columns, reducers))
    }

    /// Returns the reduced basis, ascending by leading monomial.
    pub fn reduced(&mut self) -> Result<Vec<Row>> {
        let mut leads = Vec::from_iter(self.pairs.active.iter().map(|&m| self.pairs.leads[m]));
        sort_by(&mut leads, |&a, &b| self.compare(a, b));
        let rests =
            self.reduce(leads.iter().map(|&lead| Row::from_terms([(lead, 1)])).gather(), false)?;
        let member = |(&lead, rest): (&Monomial, &Row)| {
            let rest = rest.terms().map(|(monomial, value)| (monomial, self.field.neg(value)));
            Row::from_terms([(lead, 1)].into_iter().chain(rest))
        };
        Ok(leads.iter().zip(&rests).map(member).gather())
    }
}
