//! Checks that a graph from outside refers only to nodes that it has, and has no cycle.
//!
//! **Cost.** One depth-first search on an explicit stack, linear in the graph.

use super::collection::Entry;
use crate::budget::tick;
use crate::expr::{Graph, SlotType};
use crate::{ArchiveFault, Result};

#[derive(Clone, Copy)]
enum State {
    Unseen,
    /// On the path from the node at which the search began.
    Open,
    Done,
}

pub(super) fn check(graph: &Graph, entries: &[Entry]) -> Result<()> {
    let count = graph.node_count();
    let mut states = vec![State::Unseen; count as usize];
    let children =
        |id| graph.slots(id).iter().filter(|slot| slot.of == SlotType::Node).map(|slot| slot.value);
    let mut starts = (0..count).chain(entries.iter().map(|entry| entry.root));
    let mut path = Vec::new();
    loop {
        tick()?;
        let next = match path.last_mut() {
            Some((_, unvisited)) => Iterator::next(unvisited),
            None => starts.next(),
        };
        let Some(id) = next else {
            let Some((finished, _)) = path.pop() else { return Ok(()) };
            states[finished as usize] = State::Done;
            continue;
        };
        match states.get(id as usize) {
            Some(State::Unseen) => {
                states[id as usize] = State::Open;
                path.push((id, children(id)));
            }
            Some(State::Open) => {
                let message = format!("the archive is cyclic: node {id} contains itself");
                return Err(ArchiveFault::Cyclic.because(message));
            }
            Some(State::Done) => {}
            None => {
                let message = format!("the archive refers to node {id}, but has {count}");
                return Err(ArchiveFault::Malformed.because(message));
            }
        }
    }
}
