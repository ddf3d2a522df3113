//! All that is asked of MPI: agreeing on how a step went, adding counts, and swapping bytes.
//!
//! **Invariant.** Every call of the crate starts with [`Transport::agree`], and has another after
//! each piece of work that can fail. So the ranks always leave a call together, with one verdict.

use std::time::{Duration, Instant};

use mpi::collective::SystemOperation;
use mpi::environment::Universe;
use mpi::request::{Request, Scope, scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Root, Source};
use mpi::{Tag, Threading};

use crate::error::{Cause, Error, Fault, Outcome, Result};

/// A message without content, by which a rank that has failed spares the others their work.
const NOTICE: Tag = 1;
const DATA: Tag = 2;
/// The most bytes of one message.
const MESSAGE_BYTES: usize = 1 << 20;
/// The most characters of the text of an error.
const ERROR_CHARACTERS: usize = 4096;
/// A rank that has waited this long sleeps between its looks, and leaves its core to others.
const SPIN: Duration = Duration::from_millis(1);
const NAP: Duration = Duration::from_micros(100);

/// The collective calls. Ranks that are in different ones find that out when they next agree.
#[derive(Clone, Copy)]
pub(crate) enum Call {
    Scatter,
    Generate,
    Map,
    Add,
    Gather,
    GatherAll,
    Checkpoint,
    Resume,
    Agree,
    Leave,
}

pub(crate) struct Transport {
    /// A duplicate of the world, so that the program's own messages cannot be taken for these. It
    /// is dropped before the universe.
    world: SimpleCommunicator,
    _universe: Universe,
}

fn wait<'a, D: ?Sized, S: Scope<'a>>(mut request: Request<'a, D, S>) {
    let start = Instant::now();
    while let Err(pending) = request.test() {
        request = pending;
        if start.elapsed() < SPIN { std::thread::yield_now() } else { std::thread::sleep(NAP) }
    }
}

impl Transport {
    pub fn start() -> Result<Self> {
        // Large products start threads, but those never call MPI.
        let started = mpi::initialize_with_threading(Threading::Funneled);
        let (universe, _) =
            started.filter(|(_, allowed)| *allowed >= Threading::Funneled).ok_or(Error::Start)?;
        Ok(Self { world: universe.world().duplicate(), _universe: universe })
    }

    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    pub fn size(&self) -> usize {
        self.world.size() as usize
    }

    /// Tells whether another rank has failed, and waits for this one to agree.
    pub fn has_notice(&self) -> bool {
        self.world.any_process().immediate_probe_with_tag(NOTICE).is_some()
    }

    /// Returns this rank's value if all ranks have one, and else the same error on all.
    pub fn agree<T>(&self, call: Call, outcome: Outcome<T>) -> Result<T> {
        self.agree_on_any(call, outcome.map(|value| (value, false))).map(|(value, _)| value)
    }

    /// As [`Transport::agree`], and tells whether any rank has set its flag.
    pub fn agree_on_any<T>(&self, call: Call, outcome: Outcome<(T, bool)>) -> Result<(T, bool)> {
        let (rank, size, has_failed) = (self.world.rank(), self.world.size(), outcome.is_err());
        let flag = outcome.as_ref().is_ok_and(|(_, flag)| *flag);
        let failure = if has_failed { size - rank } else { 0 };
        let own = [call as i64, -(call as i64), failure.into(), flag.into()];
        let nothing: [u8; 0] = [];
        let [highest, lowest, failure, flag] = scope(|scope| {
            let others = (0..size).filter(|&other| has_failed && other != rank);
            let notify = |other| {
                self.world.process_at_rank(other).immediate_send_with_tag(
                    scope,
                    &nothing[..],
                    NOTICE,
                )
            };
            let notices: Vec<_> = others.map(notify).collect();
            let all = self.reduce(own, SystemOperation::max());
            if all[2] > 0 {
                for _ in u64::from(has_failed)..self.total(has_failed.into()) {
                    self.world.any_process().receive_vec_with_tag::<u8>(NOTICE);
                }
            }
            notices.into_iter().for_each(wait);
            all
        });
        if failure > 0 {
            return Err(self.share_fault(size - failure as i32, outcome.err()));
        }
        let value = outcome.ok().filter(|_| highest == -lowest).ok_or(Error::OutOfStep)?.0;
        Ok((value, flag > 0))
    }

    /// The fault of the rank `source`. No rank gets past this before all have read their notices.
    fn share_fault(&self, source: i32, own: Option<Fault>) -> Error {
        let (cause, mut text) =
            own.filter(|_| self.world.rank() == source).map_or((0, Vec::new()), |own| {
                let text: String = own.message.chars().take(ERROR_CHARACTERS).collect();
                (own.cause as i64, text.into_bytes())
            });
        let [cause, length] = self.reduce([cause, text.len() as i64], SystemOperation::max());
        text.resize(length as usize, 0);
        let root = self.world.process_at_rank(source);
        scope(|scope| wait(root.immediate_broadcast_into(scope, &mut text[..])));
        let message = String::from_utf8_lossy(&text).into();
        Error::Rank { rank: source as usize, cause: Cause::ALL[cause as usize], message }
    }

    fn reduce<const N: usize>(&self, own: [i64; N], operation: SystemOperation) -> [i64; N] {
        let mut all = [0; N];
        scope(|scope| {
            wait(self.world.immediate_all_reduce_into(scope, &own[..], &mut all[..], operation));
        });
        all
    }

    /// The sum of the counts of all ranks.
    pub fn total(&self, count: u64) -> u64 {
        self.reduce([count as i64], SystemOperation::sum())[0] as u64
    }

    /// The numbers of all ranks in a row. Each gives equally many.
    pub fn collect(&self, own: &[u64]) -> Vec<u64> {
        let mut all = vec![0; own.len() * self.size()];
        scope(|scope| wait(self.world.immediate_all_gather_into(scope, own, &mut all[..])));
        all
    }

    /// Sends `bytes` to the rank `to`, and returns those that the rank `from` sends.
    pub fn swap(&self, to: usize, bytes: &[u8], from: usize) -> Vec<u8> {
        let mut length = [0; 8];
        self.swap_messages(to, &(bytes.len() as u64).to_le_bytes(), from, &mut length);
        let mut received = vec![0; u64::from_le_bytes(length) as usize];
        self.swap_messages(to, bytes, from, &mut received);
        received
    }

    fn swap_messages(&self, to: usize, outgoing: &[u8], from: usize, incoming: &mut [u8]) {
        let [to, from] = [to, from].map(|rank| self.world.process_at_rank(rank as i32));
        let (mut outgoing, mut incoming) =
            (outgoing.chunks(MESSAGE_BYTES), incoming.chunks_mut(MESSAGE_BYTES));
        while outgoing.len() + incoming.len() > 0 {
            scope(|scope| {
                let receive = |part| from.immediate_receive_into_with_tag(scope, part, DATA);
                let received = incoming.next().map(receive);
                let sent =
                    outgoing.next().map(|part| to.immediate_send_with_tag(scope, part, DATA));
                received.into_iter().for_each(wait);
                sent.into_iter().for_each(wait);
            });
        }
    }
}

impl Drop for Transport {
    /// A rank that leaves early fails each further call of the others, until they leave too.
    fn drop(&mut self) {
        while self.agree(Call::Leave, Ok(())).is_err() {}
    }
}
