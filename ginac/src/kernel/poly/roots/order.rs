//! Putting isolated roots in order.

use std::cmp::Ordering;

use super::disc::{Disc, log_sum};
use super::ties::PairSums;
use super::{IsolatedRoots, doubled};
use crate::Result;
use crate::compact::Gather;
use crate::sort::sort_by;

impl IsolatedRoots {
    pub(super) fn put_in_order(&mut self) -> Result<()> {
        let discs = &self.discs;
        let side =
            |sign: i32| (0..discs.len()).filter(move |&i| discs[i].center.im.signum() == sign);
        let mut real: Vec<_> = side(0).map(|i| self.discs[i].clone()).gather();
        sort_by(&mut real, |a, b| a.center.re.cmp(&b.center.re));
        // The roots above the axis, in columns of equal real part, from left to right.
        let (mut columns, mut sums) = (Vec::<Vec<usize>>::new(), None);
        'roots: for i in side(1) {
            let (mut low, mut high) = (0, columns.len());
            while low < high {
                let middle = low.midpoint(high);
                match self.compare_real_parts(i, columns[middle][0], &mut sums)? {
                    Ordering::Less => high = middle,
                    Ordering::Greater => low = middle + 1,
                    Ordering::Equal => {
                        columns[middle].push(i);
                        continue 'roots;
                    }
                }
            }
            columns.insert(low, vec![i]);
        }
        let mut ordered = real;
        for column in columns {
            let both = |&i: &usize| {
                let Disc { center, log_radius } = self.discs[i].clone();
                [Disc { center: center.conjugate(), log_radius }, Disc { center, log_radius }]
            };
            let mut discs: Vec<_> = column.iter().flat_map(both).gather();
            sort_by(&mut discs, |a, b| a.center.im.cmp(&b.center.im));
            ordered.append(&mut discs);
        }
        self.discs = ordered;
        Ok(())
    }

    fn compare_real_parts(
        &self,
        i: usize,
        j: usize,
        sums: &mut Option<PairSums>,
    ) -> Result<Ordering> {
        /// Real parts that agree this far are suspected of being equal.
        const SUSPICIOUS_BITS: u32 = 512;
        let (mut a, mut b, mut bits) = (self.discs[i].clone(), self.discs[j].clone(), self.bits);
        loop {
            let gap = &a.center.re - &b.center.re;
            if gap.log2_abs() > log_sum(a.log_radius, b.log_radius) {
                return Ok(gap.signum().cmp(&0));
            } else if self.discs[i].center.re.is_zero() && self.discs[j].center.re.is_zero() {
                return Ok(Ordering::Equal);
            } else if bits >= SUSPICIOUS_BITS {
                if sums.is_none() {
                    *sums = Some(PairSums::of(&self.coefficients)?);
                }
                if sums.as_ref().is_some_and(|sums| sums.prove_tie(&a, &b, bits)) {
                    return Ok(Ordering::Equal);
                }
            }
            bits = doubled(bits)?;
            (a, b) = (self.refined(i, bits)?, self.refined(j, bits)?);
        }
    }
}
