//! A priority queue of rows keyed by monomial, for merging products of terms.
//!
//! A row that meets its own monomial on the way up is chained to that entry instead of taking a
//! place of its own. The denser the product, the smaller the heap stays.
//!
//! **Reference.** M. Monagan and R. Pearce, "Polynomial division using dynamic arrays, heaps, and
//! packed exponent vectors", CASC 2007.

use super::monomial::Monomial;

const END: u32 = u32::MAX;

/// A max-heap in which each row occurs at most once.
pub(crate) struct RowHeap<M> {
    entries: Vec<(M, u32)>,
    /// For each row, the next one in its chain.
    chain: Vec<u32>,
}

impl<M: Monomial> RowHeap<M> {
    pub(crate) fn new(rows: usize) -> Self {
        Self { entries: Vec::with_capacity(rows), chain: vec![END; rows] }
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<&M> {
        self.entries.first().map(|entry| &entry.0)
    }

    #[inline]
    pub(crate) fn push(&mut self, key: M, row: usize) {
        let mut place = self.entries.len();
        if self.peek() == Some(&key) {
            place = 1;
        }
        while place > 0 {
            let parent = &mut self.entries[(place - 1) / 2];
            if parent.0 == key {
                self.chain[row] = std::mem::replace(&mut parent.1, row as u32);
                return;
            } else if parent.0 > key {
                break;
            }
            place = (place - 1) / 2;
        }
        self.chain[row] = END;
        let mut child = self.entries.len();
        self.entries.push((key, row as u32));
        while child > place {
            self.entries.swap(child, (child - 1) / 2);
            child = (child - 1) / 2;
        }
    }

    /// Moves all rows with the monomial `key` to `rows`. No row may have a greater one.
    #[inline]
    pub(crate) fn pop_equal(&mut self, key: &M, rows: &mut Vec<usize>) {
        while self.peek() == Some(key) {
            let mut row = self.entries.swap_remove(0).1;
            while row != END {
                rows.push(row as usize);
                row = self.chain[row as usize];
            }
            self.sift_down();
        }
    }

    #[inline]
    fn sift_down(&mut self) {
        let entries = &mut self.entries[..];
        let mut parent = 0;
        while 2 * parent + 1 < entries.len() {
            let mut child = 2 * parent + 1;
            if child + 1 < entries.len() {
                child += usize::from(entries[child + 1].0 > entries[child].0);
            }
            if entries[child].0 <= entries[parent].0 {
                break;
            }
            entries.swap(parent, child);
            parent = child;
        }
    }
}
