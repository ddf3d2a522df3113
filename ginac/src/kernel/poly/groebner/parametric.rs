//! Gröbner bases whose coefficients are rational functions of parameters, by Buchberger's algorithm.
//!
//! No fraction is formed: a reduction multiplies by leading coefficients, and each result is divided
//! by the gcd of its coefficients.

use super::monomials::{Monomial, MonomialOrder, Monomials};
use super::pairs::Pairs;
use crate::compact::{Entry, Gather, Map};
use crate::kernel::poly::Poly;
use crate::sort::sort_by;
use crate::{Limit, Result, budget};

/// Terms in descending order. The coefficients are free of the unknowns.
type Terms = Vec<(Monomial, Poly)>;

/// Tells whether a polynomial in the parameters is zero through a relation among them.
pub(crate) type ZeroTest<'a> = &'a dyn Fn(&Poly) -> Result<bool>;

struct Buchberger<'a> {
    table: Monomials,
    order: MonomialOrder,
    pairs: Pairs,
    members: Vec<Terms>,
    vanishes: ZeroTest<'a>,
}

impl Buchberger<'_> {
    fn read(&mut self, poly: &Poly) -> Result<Terms> {
        let mut parts = vec![(Vec::new(), poly.clone())];
        for unknown in 0..self.table.variables {
            Limit::DenseDegree.check(poly.degree(unknown))?;
            let split = |(exponents, part): (Vec<u32>, Poly)| {
                let parts = part.coefficients_in(unknown).into_iter();
                parts.map(move |(k, part)| ([&exponents[..], &[k as u32]].concat(), part))
            };
            parts = parts.into_iter().flat_map(split).gather();
        }
        let terms =
            parts.into_iter().map(|(exponents, part)| (self.table.intern(&exponents), part));
        let terms = terms.gather();
        Ok(self.sorted(terms))
    }

    fn write(&self, terms: &Terms) -> Result<Poly> {
        let variables = terms[0].1.variables();
        let term = |(monomial, coefficient): &(Monomial, Poly)| {
            let mut exponents = Vec::from_iter(self.table.get(*monomial).iter().map(|&k| k.into()));
            exponents.resize(variables, 0);
            coefficient.mul_monomial(&exponents)
        };
        Ok(Poly::sum(variables, terms.iter().map(term).gather::<Result<_>>()?))
    }

    fn sorted(&self, mut terms: Terms) -> Terms {
        terms.retain(|term| !term.1.is_zero());
        sort_by(&mut terms, |a, b| self.order.compare(self.table.get(b.0), self.table.get(a.0)));
        terms
    }

    /// Cancels the term of `terms` at `place` by a multiple of a member.
    fn cancel(&mut self, terms: Terms, place: usize, member: usize) -> Result<Terms> {
        let member = &self.members[member];
        let shift = self.table.quotient(terms[place].0, member[0].0);
        let (_, theirs, ours) = terms[place].1.gcd_cofactors(&member[0].1)?;
        let mut sum = Map::default();
        for (monomial, coefficient) in terms {
            sum.insert(monomial, if ours.is_one() { coefficient } else { coefficient.mul(&ours)? });
        }
        for (monomial, coefficient) in member {
            let product = coefficient.mul(&theirs)?;
            match sum.entry(self.table.product(*monomial, shift)) {
                Entry::Occupied(mut old) => _ = old.insert(old.get().sub(&product)),
                Entry::Vacant(place) => _ = place.insert(product.neg()),
            }
        }
        Ok(self.sorted(sum.into_iter().gather()))
    }

    /// Reduces all terms from `place` on, and makes the result primitive.
    fn reduce(&mut self, mut terms: Terms, mut place: usize) -> Result<Terms> {
        while let Some((monomial, coefficient)) = terms.get(place) {
            budget::poll()?;
            if let Some(member) = self.pairs.reducer(*monomial, &self.table) {
                terms = self.cancel(terms, place, member)?;
            } else if (self.vanishes)(coefficient)? {
                terms.remove(place);
            } else {
                place += 1;
            }
        }
        let Some((_, leading)) = terms.first() else { return Ok(terms) };
        let content =
            Poly::gcd_of_all(leading.variables(), terms.iter().map(|t| t.1.clone()).gather())?;
        let content = if leading.leads_negative() { content.neg() } else { content };
        terms
            .into_iter()
            .map(|(monomial, c)| Ok((monomial, c.divide_by_factor(&content)?)))
            .gather()
    }

    fn admit(&mut self, terms: Terms) -> Result<()> {
        let terms = self.reduce(terms, 0)?;
        if let Some(&(lead, _)) = terms.first() {
            self.pairs.admit(lead, &mut self.table);
            self.members.push(terms);
            // Reduced tails keep the coefficients as short as those of the final basis.
            for member in self.pairs.active.clone() {
                if self.members[member][1..].iter().any(|term| self.table.divides(lead, term.0)) {
                    self.members[member] = self.reduce(self.members[member].clone(), 1)?;
                }
            }
        }
        Ok(())
    }
}

/// Returns the reduced basis, ascending by leading monomial, in the first `unknowns` variables.
pub(crate) fn parametric_basis(
    polys: &[Poly],
    unknowns: usize,
    order: MonomialOrder,
    vanishes: ZeroTest<'_>,
) -> Result<Vec<Poly>> {
    let (table, pairs) = (Monomials::new(unknowns), Pairs::default());
    let mut state = Buchberger { table, order, pairs, members: Vec::new(), vanishes };
    for poly in polys {
        let terms = state.read(poly)?;
        state.admit(terms)?;
    }
    loop {
        let pairs = state.pairs.take_next(order, &state.table);
        if pairs.is_empty() {
            break;
        }
        for pair in pairs {
            let [first, second] = pair.members;
            let shift = state.table.quotient(pair.lcm, state.pairs.leads[first]);
            let mut terms = state.members[first].clone();
            terms.iter_mut().for_each(|term| term.0 = state.table.product(term.0, shift));
            let difference = state.cancel(terms, 0, second)?;
            state.admit(difference)?;
        }
    }
    let mut active = state.pairs.active.clone();
    let lead = |member: usize| state.table.get(state.pairs.leads[member]);
    sort_by(&mut active, |&a, &b| order.compare(lead(a), lead(b)));
    active.iter().map(|&member| state.write(&state.members[member])).gather()
}
