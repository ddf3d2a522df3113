//! Exact division of sparse polynomials by heap merge.
//!
//! The remainder `a - q b` is never stored. Its terms come in descending order from a merge of `a`
//! with the rows `b[i] * q`, `i > 0`, which grow as the terms of `q` are found.
//!
//! **Invariant.** A product enters the heap when the one before it in its row and the one above it
//! in its column have left, or for row 1, when its term of `q` is found.
//!
//! **Cost.** `O(|q| |b| log min(|q|, |b|))`.
//!
//! **Reference.** M. Monagan and R. Pearce, "Sparse polynomial division using a heap",
//! J. Symbolic Computation 46(7), 2011.

use super::gap::Crossing;
use crate::Result;
use crate::budget::quick_checkpoint;
use crate::kernel::poly::packed::{
    Accumulator, Coefficient, Coefficients, Monomial, Poly, RowHeap,
};

/// A gap is looked for after this many terms of the quotient.
const TERMS_PER_LOOK: usize = 256;

/// Divides non-zero polynomials of one layout. The quotient's degrees would be `bounds`.
pub(super) fn divide<M: Monomial>(a: &Poly, b: &Poly, bounds: &[u64]) -> Result<Option<Poly>> {
    let top_bits = a.layout.top_bits();
    let (lead, highest) = (b.key::<M>(0), M::load(&a.layout.pack(bounds)));
    let Some(last) = a.key::<M>(a.len() - 1).over(&b.key(b.len() - 1), top_bits) else {
        return Ok(None);
    };
    let mut q = Poly::with_capacity(a.layout, a.len().div_ceil(b.len()));
    let (mut heap, mut rows, mut done) = (RowHeap::new(b.len()), Vec::new(), vec![0; b.len()]);
    let head = |q: &Poly, i, j| b.key::<M>(i).times(&q.key(j));
    let (mut sum, mut read, mut crossing) = (Sum::default(), 0, Crossing::default());
    loop {
        quick_checkpoint();
        let unread = (read < a.len()).then(|| a.key::<M>(read));
        let Some(monomial) = unread.as_ref().max(heap.peek()).cloned() else { return Ok(Some(q)) };
        if unread.as_ref() == Some(&monomial) {
            sum.add_product(a.coefficients.get(read), Coefficient::from_word(1));
            read += 1;
        }
        heap.pop_equal(&monomial, &mut rows);
        for i in rows.drain(..) {
            let j = done[i];
            sum.add_product(b.coefficients.get(i).negated_if(true), q.coefficients.get(j));
            done[i] = j + 1;
            if done.get(i + 1) == Some(&j) {
                heap.push(head(&q, i + 1, j), i + 1);
            }
            if j + 1 < q.len() && (i == 1 || done[i - 1] > j + 1) {
                heap.push(head(&q, i, j + 1), i);
            }
        }
        if sum.is_zero() {
            continue;
        }
        let possible = |term: &M| *term >= last && highest.over(term, top_bits).is_some();
        let Some(term) = monomial.over(&lead, top_bits).filter(possible) else { return Ok(None) };
        if !sum.take_quotient(b.coefficients.get(0), &mut q.coefficients) {
            return Ok(None);
        }
        term.store(&mut q.monomials);
        q.check_size()?;
        if q.len().is_multiple_of(TERMS_PER_LOOK) {
            check_gap(&mut crossing, a, read, b, &q)?;
        }
        if done.get(1) == Some(&(q.len() - 1)) {
            heap.push(head(&q, 1, q.len() - 1), 1);
        }
    }
}

/// Checks the gap after the first `read` terms of `a`, if the latest term of `q` came from within.
#[inline(never)]
fn check_gap(crossing: &mut Crossing, a: &Poly, read: usize, b: &Poly, q: &Poly) -> Result<()> {
    let exponent = |poly: &Poly, term, variable| a.layout.field(variable).get(poly.monomial(term));
    let Some(variable) =
        (0..a.variables()).find(|&v| exponent(b, 0, v) != exponent(b, b.len() - 1, v))
    else {
        return Ok(());
    };
    let latest = |v| exponent(q, q.len() - 1, v) + exponent(b, 0, v);
    let is_alongside = |term| (0..variable).all(|v| exponent(a, term, v) == latest(v));
    if read == a.len() || !is_alongside(read - 1) || !is_alongside(read) {
        return Ok(());
    }
    let (above, below) = (exponent(a, read - 1, variable), exponent(a, read, variable));
    let Some(done) = above.checked_sub(latest(variable)).filter(|&done| done > 0) else {
        return Ok(());
    };
    let degree = exponent(b, 0, variable) - exponent(b, b.len() - 1, variable);
    let sizes = [q.len() as u64, q.coefficients.long_bits()];
    crossing.check([done, latest(variable) - below], degree, sizes)
}

/// A sum of products that stays in two words for as long as it can.
#[derive(Default)]
struct Sum {
    short: i128,
    long: Accumulator,
    is_long: bool,
}

impl Sum {
    #[inline(always)]
    fn add_product(&mut self, a: Coefficient<'_>, b: Coefficient<'_>) {
        if let (Some(a), Some(b)) = (a.as_word(), b.as_word())
            && let Some(sum) = self.short.checked_add(i128::from(a) * i128::from(b))
        {
            self.short = sum;
        } else {
            self.long.add_product(a, b);
            self.is_long = true;
        }
    }

    /// Also gathers the sum in one of its two parts.
    #[inline]
    fn is_zero(&mut self) -> bool {
        if self.is_long {
            let (negative, short) =
                (self.short < 0, std::mem::take(&mut self.short).unsigned_abs());
            self.long.add(Coefficient::new(negative, &[short as u64, (short >> 64) as u64]));
            self.is_long = !self.long.value().is_zero();
        }
        !self.is_long && self.short == 0
    }

    /// Resets a gathered sum, and appends its quotient by `divisor` to `out` if that is exact.
    fn take_quotient(&mut self, divisor: Coefficient<'_>, out: &mut Coefficients) -> bool {
        if std::mem::take(&mut self.is_long) {
            let exact = out.push_quotient(self.long.value(), divisor);
            self.long.clear();
            return exact;
        }
        let (negative, short) = (self.short < 0, std::mem::take(&mut self.short).unsigned_abs());
        out.push_quotient(
            Coefficient::new(negative, &[short as u64, (short >> 64) as u64]),
            divisor,
        )
    }
}
