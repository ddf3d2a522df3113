//! A hash table of positions in a list. It knows nothing of the keys, so it is compiled once.
//!
//! **Invariant.** The table is at most half full, and no free slot lies between an entry and the
//! slot at which its search starts (linear probing).
//!
//! **Reference.** D. Knuth, The Art of Computer Programming 3, section 6.4, algorithms L and R.

/// A search for the positions that have one hash.
pub(super) struct Search {
    hash: u32,
    steps: usize,
}

impl Search {
    pub fn new(hash: u32) -> Self {
        Self { hash, steps: 0 }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Slot {
    hash: u32,
    position: u32,
}

const FREE: Slot = Slot { hash: 0, position: u32::MAX };
const FIRST_SIZE: usize = 16;

/// The number of slots is 0 or a power of two.
#[derive(Clone)]
pub(super) struct Positions(Vec<Slot>);

impl Positions {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    fn wrap(&self, slot: usize) -> usize {
        slot & self.0.len().wrapping_sub(1)
    }

    /// The first slot from that of `hash` on that holds `position`.
    fn slot_of(&self, hash: u32, position: u32) -> usize {
        let mut slot = self.wrap(hash as usize);
        while self.0[slot].position != position {
            slot = self.wrap(slot + 1);
        }
        slot
    }

    fn place(&mut self, entry: Slot) {
        let slot = self.slot_of(entry.hash, FREE.position);
        self.0[slot] = entry;
    }

    #[inline(never)]
    pub fn next(&self, search: &mut Search) -> Option<usize> {
        loop {
            let slot = self.wrap(search.steps.wrapping_add(search.hash as usize));
            let entry = self.0.get(slot).filter(|&&entry| entry != FREE)?;
            search.steps += 1;
            if entry.hash == search.hash {
                return Some(entry.position as usize);
            }
        }
    }

    /// Notes `position`, which is the number of those that are there.
    #[inline(never)]
    pub fn push(&mut self, hash: u32, position: usize) {
        assert!(position < FREE.position as usize, "a map has fewer than 2^32 entries");
        if 2 * position >= self.0.len() {
            let larger = vec![FREE; FIRST_SIZE.max(2 * self.0.len())];
            for entry in std::mem::replace(&mut self.0, larger) {
                if entry != FREE {
                    self.place(entry);
                }
            }
        }
        self.place(Slot { hash, position: position as u32 });
    }

    /// Follows `Vec::swap_remove`. Each entry is given by its hash and its position.
    #[inline(never)]
    pub fn swap_remove(&mut self, removed: (u32, usize), last: (u32, usize)) {
        let mut gap = self.slot_of(removed.0, removed.1 as u32);
        let mut slot = self.slot_of(last.0, last.1 as u32);
        self.0[slot].position = removed.1 as u32;
        slot = self.wrap(gap + 1);
        while self.0[slot] != FREE {
            let behind = |start: usize| self.wrap(slot.wrapping_sub(start));
            if behind(self.0[slot].hash as usize) >= behind(gap) {
                self.0[gap] = self.0[slot];
                gap = slot;
            }
            slot = self.wrap(slot + 1);
        }
        self.0[gap] = FREE;
    }
}
