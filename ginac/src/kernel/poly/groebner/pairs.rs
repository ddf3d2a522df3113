//! The pairs of a growing basis whose S-polynomials are still to be reduced.
//!
//! **Reference.** R. Gebauer and H. M. Möller, "On an installation of Buchberger's algorithm",
//! J. Symbolic Comput. 6, 1988.

use super::monomials::{Monomial, MonomialOrder, Monomials, degree};
use crate::compact::Gather;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub members: [usize; 2],
    /// The least common multiple of their leading monomials.
    pub lcm: Monomial,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The leading monomial of each member of the basis.
    pub leads: Vec<Monomial>,
    /// The members whose leading monomial no later one divides.
    pub active: Vec<usize>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// Takes in a further member, and drops the pairs that Buchberger's two criteria make needless.
    pub fn admit(&mut self, lead: Monomial, table: &mut Monomials) {
        let (new, leads) = (self.leads.len(), &self.leads);
        self.pending.retain(|pair| {
            !table.divides(lead, pair.lcm)
                || pair.members.iter().any(|&member| table.lcm(leads[member], lead) == pair.lcm)
        });
        let pair_with = |&old: &usize| {
            let lcm = table.lcm(leads[old], lead);
            (Pair { members: [old, new], lcm }, lcm == table.product(leads[old], lead))
        };
        let (mut fresh, mut kept) = (Vec::from_iter(self.active.iter().map(pair_with)), Vec::new());
        while let Some((pair, is_coprime)) = fresh.pop() {
            let covers = |other: &(Pair, bool)| table.divides(other.0.lcm, pair.lcm);
            if is_coprime || !fresh.iter().chain(&kept).any(covers) {
                kept.push((pair, is_coprime));
            }
        }
        self.pending.extend(kept.iter().filter(|kept| !kept.1).map(|kept| kept.0));
        self.active.retain(|&old| !table.divides(lead, leads[old]));
        self.active.push(new);
        self.leads.push(lead);
    }

    /// Removes the pairs to reduce next: those of least degree, or in the lexicographic order, where
    /// the degree says little, those of the least common multiple.
    pub fn take_next(&mut self, order: MonomialOrder, table: &Monomials) -> Vec<Pair> {
        let compare = |a: &Pair, b: &Pair| match order {
            MonomialOrder::Lexicographic => table.get(a.lcm).cmp(table.get(b.lcm)),
            _ => degree(table.get(a.lcm)).cmp(&degree(table.get(b.lcm))),
        };
        let Some(least) = self.pending.iter().copied().min_by(compare) else { return Vec::new() };
        self.pending.extract_if(.., |pair| compare(pair, &least).is_eq()).gather()
    }

    /// Returns the first active member whose leading monomial divides `monomial`.
    pub fn reducer(&self, monomial: Monomial, table: &Monomials) -> Option<usize> {
        self.active.iter().copied().find(|&member| table.divides(self.leads[member], monomial))
    }
}
