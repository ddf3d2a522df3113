//! One tape at several precisions, with the constants of each worked out once.

use super::pass::{Notes, Pass};
use super::tape::{Outcome, Tape};
use crate::compact::Gather;
use crate::kernel::ball::{Ball, SHORT_BITS};

pub(crate) struct Ladder<'a> {
    tape: &'a Tape,
    passes: Vec<Pass<'a>>,
    /// The value of the variable, and then those of the parameters.
    inputs: Vec<Ball>,
    /// The runs so far.
    pub runs: u64,
}

impl<'a> Ladder<'a> {
    /// Prepares a tape whose first input is a variable, and whose others are the `parameters`.
    pub fn new(tape: &'a Tape, parameters: &[Ball]) -> Self {
        let inputs = [Ball::from(0)].into_iter().chain(parameters.iter().cloned()).gather();
        Self { tape, passes: Vec::new(), inputs, runs: 0 }
    }

    /// The least precision from `bits` on that is used: whole words, and eight to an octave.
    pub fn rung(bits: u32) -> u32 {
        if bits <= SHORT_BITS {
            return SHORT_BITS;
        }
        // The functions of floats add guard bits, which should not need another word.
        const SPARE: u32 = 12;
        (bits + SPARE).next_multiple_of((1 << (bits.ilog2() - 3)).max(64)) - SPARE
    }

    /// Encloses the value at `x` with `bits` or more. A function without an enclosure is guessed
    /// over a wide ball.
    pub fn at(&mut self, x: Ball, bits: u32) -> Outcome<(&Ball, &Notes)> {
        let bits = Self::rung(bits);
        let place = self.passes.iter().position(|pass| pass.bits == bits).unwrap_or_else(|| {
            let mut pass = Pass::new(self.tape, bits);
            pass.guesses = true;
            self.passes.push(pass);
            self.passes.len() - 1
        });
        self.runs += 1;
        self.inputs[0] = x;
        let pass = &mut self.passes[place];
        pass.run(&self.inputs)?;
        Ok((&pass.values[self.tape.result], &pass.notes))
    }

    pub fn has_integral(&self) -> bool {
        self.tape.has_integral()
    }

    /// The first pass that was run, which knows the sizes of the constants.
    pub fn first_pass(&self) -> Option<&Pass<'a>> {
        self.passes.first()
    }

    /// The least precision among the floats met.
    pub fn input_digits(&self) -> Option<u32> {
        self.passes.iter().filter_map(|pass| pass.input_digits).chain(self.tape.input_digits).min()
    }
}
