//! From images modulo primes to polynomials over the rationals.
//!
//! Images of one shape are joined by Chinese remaindering, until the fractions that they give agree
//! with a further image. The primes have 63 bits and depend on a hash of the input, so no input can
//! be written to meet unlucky ones; that two are unlucky in the same way is not ruled out by proof.

use super::{Crt, PrimeField, Random};
use crate::compact::Gather;
use crate::kernel::number::{Integer, is_prime_u64};
use crate::{Result, budget};

/// What a computation modulo one prime gives.
pub(crate) struct Image {
    /// Whatever is not a residue: all lucky primes give the same.
    pub shape: Vec<u32>,
    /// Residues, in groups whose members have much the same denominator.
    pub groups: Vec<Vec<u64>>,
}

/// Fractions over one denominator.
pub(crate) struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

/// The images of one shape.
struct Progress {
    shape: Vec<u32>,
    primes: usize,
    groups: Vec<(Crt, Option<Fractions>)>,
}

/// Returns the denominator of the fraction, with both parts up to `bound`, that is `value`.
fn denominator_of(value: Integer, modulus: &Integer, bound: &Integer) -> Option<Integer> {
    let (mut older, mut newer) = ((modulus.clone(), Integer::ZERO), (value.abs(), Integer::ONE));
    while newer.0 > *bound {
        let (quotient, remainder) = older.0.div_rem(&newer.0);
        older.1.sub_mul(&quotient, &newer.1);
        older = std::mem::replace(&mut newer, (remainder, older.1));
    }
    Some(newer.1.abs()).filter(|denominator| denominator <= bound)
}

impl Fractions {
    fn reconstruct(crt: &Crt) -> Result<Option<Self>> {
        let (modulus, mut denominator) = (crt.modulus(), Integer::ONE);
        let bound = (modulus >> 1).isqrt();
        for value in crt.values() {
            budget::poll()?;
            let scaled = (value * &denominator).mod_symmetric(modulus);
            let Some(more) = denominator_of(scaled, modulus, &bound) else { return Ok(None) };
            denominator = &denominator * &more;
            if denominator > bound {
                return Ok(None);
            }
        }
        let numerator = |value: &Integer| (value * &denominator).mod_symmetric(modulus);
        Ok(Some(Self { numerators: crt.values().iter().map(numerator).gather(), denominator }))
    }

    fn agree_with(&self, residues: &[u64], field: PrimeField) -> bool {
        let denominator = field.reduce_integer(&self.denominator);
        let mut pairs = self.numerators.iter().zip(residues);
        pairs.all(|(numerator, &r)| field.reduce_integer(numerator) == field.mul(r, denominator))
    }
}

/// Returns the shape and the fractions of which `image` gives the residues.
pub(crate) fn lift(
    seed: u64,
    image: &mut dyn FnMut(PrimeField) -> Result<Image>,
) -> Result<(Vec<u32>, Vec<Fractions>)> {
    let (mut random, mut attempts) = (Random::new(seed), Vec::<Progress>::new());
    loop {
        let prime = random.word() >> 2 | 1 << 62 | 1;
        if !is_prime_u64(prime) {
            continue;
        }
        let field = PrimeField::new(prime);
        let Image { mut shape, groups } = image(field)?;
        let length = shape.len();
        shape.extend(groups.iter().map(|group| group.len() as u32));
        let place = attempts.iter().position(|known| known.shape == shape).unwrap_or_else(|| {
            let groups = groups.iter().map(|group| (Crt::new(group.len()), None)).gather();
            attempts.push(Progress { shape: shape.clone(), primes: 0, groups });
            attempts.len() - 1
        });
        let progress = &mut attempts[place];
        progress.primes += 1;
        // A reconstruction costs more than many remainderings, so they are spaced ever wider.
        let mut may_reconstruct = progress.primes.is_multiple_of(1 + progress.primes / 8);
        let mut is_confirmed = progress.primes > 1;
        for ((crt, guess), residues) in progress.groups.iter_mut().zip(&groups) {
            crt.add_image(residues, field);
            if !guess.as_ref().is_some_and(|guess| guess.agree_with(residues, field)) {
                is_confirmed = false;
                *guess = if may_reconstruct { Fractions::reconstruct(crt)? } else { None };
                may_reconstruct = guess.is_some();
            }
        }
        if is_confirmed {
            shape.truncate(length);
            return Ok((shape, progress.groups.drain(..).filter_map(|group| group.1).gather()));
        }
    }
}
