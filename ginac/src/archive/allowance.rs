//! Keeping the memory that reading takes in proportion to the archive.
//!
//! Nodes are evaluated as they are built, so a few bytes can stand for `2^(10^7)`, or for a product
//! that doubles at each level. Where a step's cost can be foreseen it is reserved beforehand; what
//! else a node has allocated is counted once it is built.

use crate::compact::Set;
use crate::expr::{Ex, Graph, Head, ReturnType, View};
use crate::kernel::number::Number;
use crate::{ArchiveFault, Result};

/// What even the smallest archive may use.
const FLOOR: u64 = 1 << 20;
/// The memory for each byte of an archive. Expressions in normal form take about 40.
const BYTES_PER_BYTE: u64 = 256;
/// A term of a sum, or a factor of a product.
const PAIR: u64 = size_of::<(Ex, Number)>() as u64;

/// The memory that reading may still take.
pub(super) struct Allowance {
    total: u64,
    used: u64,
    /// The addresses of the nodes and numbers that are counted, which the reader keeps alive.
    counted: Set<usize>,
}

impl Allowance {
    pub fn of(graph: &Graph) -> Self {
        let total = FLOOR + BYTES_PER_BYTE * graph.least_file_size() as u64;
        Self { total, used: 0, counted: Set::default() }
    }

    pub fn set(&mut self, total: u64) {
        self.total = total;
    }

    pub fn restart(&mut self) {
        self.used = 0;
        self.counted.clear();
    }

    /// A request that is refused takes nothing, so that other expressions can still be read.
    pub fn reserve(&mut self, bytes: u64) -> Result<()> {
        if bytes > self.total.saturating_sub(self.used) {
            return Err(ArchiveFault::Oversized.because(format!(
                "the archive is oversized: reading it takes more than the {} bytes allowed",
                self.total
            )));
        }
        self.used += bytes;
        Ok(())
    }

    /// Reserves for `count` terms or factors that are each multiplied by `number`.
    pub fn reserve_pairs(&mut self, count: usize, number: &Number) -> Result<()> {
        self.reserve((count as u64).saturating_mul(PAIR + bytes_of(number)))
    }

    /// Reserves for `base^exponent`: for the factors of a product, for the power of a number, and
    /// for a non-commuting base, whose power is written out.
    pub fn reserve_power(&mut self, base: &Ex, exponent: &Number) -> Result<()> {
        let (term, coefficient) = base.split_coefficient();
        let factors = term.factors().map(|(factor, _)| power_bytes(factor, exponent));
        self.reserve(factors.fold(power_bytes(&coefficient.into(), exponent), u64::saturating_add))
    }

    /// Counts the parts of `ex` that no earlier expression had.
    pub fn count(&mut self, ex: &Ex) -> Result<()> {
        if ex.address().is_some_and(|address| !self.counted.insert(address)) {
            return Ok(());
        }
        match ex.view() {
            View::Number(number) | View::Scaled(_, number) => self.count_number(number)?,
            View::Sum(sum) => {
                self.count_number(sum.constant())?;
                sum.terms().iter().try_for_each(|term| self.count_number(&term.coefficient))?;
            }
            View::Monomial(factors) => {
                factors.iter().try_for_each(|factor| self.count_number(&factor.exponent))?;
            }
            _ => {}
        }
        ex.children().try_for_each(|child| {
            self.reserve(PAIR)?;
            ex.descend(|| self.count(child))
        })
    }

    fn count_number(&mut self, number: &Number) -> Result<()> {
        match number.address() {
            Some(address) if self.counted.insert(address) => self.reserve(bytes_of(number)),
            _ => Ok(()),
        }
    }
}

fn bytes_of(number: &Number) -> u64 {
    u64::from(number.information_bits()) / 8
}

/// Estimates the size of `base^exponent`, for a base that is no commutative product.
fn power_bytes(base: &Ex, exponent: &Number) -> u64 {
    let times = if exponent.is_rational() { exponent.to_complex_f64().re.abs() } else { 0.0 };
    let members = match base.view() {
        View::Number(number) => {
            return (number.exact_bits().saturating_sub(1) as f64 * times / 8.0) as u64;
        }
        View::Compound(Head::NoncommutativeProduct, members) => members.len() as u64,
        _ => 1,
    };
    let is_written_out = times > 1.0
        && exponent.is_positive_integer()
        && !base.is_matrix_like()
        && matches!(base.return_type(), ReturnType::Noncommutative(_));
    let copies = if is_written_out { times as u64 } else { 1 };
    copies.saturating_mul(PAIR * members).saturating_add(bytes_of(exponent))
}
