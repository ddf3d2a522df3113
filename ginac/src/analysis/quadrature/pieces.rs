//! Cutting the path of an integral into pieces, each a function of `t` from 0 to 1.

use super::waves::{self, SHAPE};
use super::{Path, Piece, T};
use crate::analysis::evalf::{Compiler, Outcome, Tape};
use crate::expr::{Ex, Memo, Symbol};
use crate::functions::definite_integral::Integral;
use crate::{Extended, Result, try_expr};

struct Cutter<'a> {
    integral: &'a Integral,
    /// `t`, and then the parameters.
    inputs: Vec<Symbol>,
    pieces: Vec<Piece>,
}

/// The pieces of an integral, as functions of `t` and the `parameters`.
pub(super) fn of(integral: &Integral, parameters: &[Symbol]) -> Outcome<Vec<Piece>> {
    let mut cutter = Cutter { integral, inputs: [&[*T], parameters].concat(), pieces: Vec::new() };
    let side = |end: &Extended| if *end == Extended::Infinity { 1 } else { -1 };
    match (Extended::recognize(integral.lower()), Extended::recognize(integral.upper())) {
        (Extended::Finite(a), Extended::Finite(b)) => {
            let (a, b) = (exact(&a)?, exact(&b)?);
            cutter.push(integral.integrand(), &line(&a, &b.minus(&a)?, 1)?)?;
        }
        (Extended::Finite(a), end) => cutter.ray(&exact(&a)?, side(&end), 1)?,
        (end, Extended::Finite(b)) => cutter.ray(&exact(&b)?, side(&end), -1)?,
        (from, to) => {
            cutter.ray(&Ex::ZERO, side(&from), -1)?;
            cutter.ray(&Ex::ZERO, side(&to), 1)?;
        }
    }
    Ok(cutter.pieces)
}

/// The difference of two floats would be rounded, and miss a singularity at the end.
fn exact(limit: &Ex) -> Result<Ex> {
    limit.as_number().map_or(Ok(limit.clone()), |number| number.to_exact().map(Ex::from))
}

/// The straight line from `start` over `length`, taken with the `sign`.
fn line(start: &Ex, length: &Ex, sign: i64) -> Result<Path> {
    let place = start.try_add(length.try_mul(*T)?)?;
    Ok(Path { place, weight: length.try_mul(sign)?, is_tail: false })
}

/// A ball does not show that `u + abs(u)` vanishes for negative `u`, so a root of it would have no
/// rule there. Such a sum gets a factor that is exactly 0 where it vanishes, and else 1.
#[rustfmt::skip::macros(try_expr)]
fn with_exact_zeros(integrand: &Ex) -> Result<Ex> {
    let mut rules = Vec::new();
    let parts = || integrand.preorder().distinct();
    for modulus in parts() {
        let Some([inner]) = modulus.as_call(crate::functions::abs::FUNCTION) else { continue };
        for sum in parts().filter(|part| part.is_sum() && part.has(&modulus)) {
            for u in [inner.try_mul(-1)?, inner.clone()] {
                match sum.subs(&modulus, &u).and_then(|flat| flat.expand()) {
                    Ok(flat) if flat.is_zero() => {
                        let mask = try_expr!(1 - step(u)*(1 - csgn(imag_part(u))^2))?;
                        rules.push((sum.clone(), sum.try_mul(mask)?));
                    }
                    Err(error) if error.is_interruption() => return Err(error),
                    _ => {}
                }
            }
        }
    }
    if rules.is_empty() { Ok(integrand.clone()) } else { integrand.subs_all(rules) }
}

impl Cutter<'_> {
    fn compile(&self, integrand: &Ex, path: &Path, further: &[Symbol]) -> Outcome<Tape> {
        let (inputs, mut symbolic) = ([&self.inputs, further].concat(), Memo::default());
        let compiler = Compiler::new(&inputs, &mut symbolic);
        let integrand = with_exact_zeros(integrand)?;
        compiler.finish_at(&integrand, self.integral.variable(), &path.place, &path.weight)
    }

    fn push(&mut self, integrand: &Ex, path: &Path) -> Outcome<()> {
        let tape = self.compile(integrand, path, &[])?;
        self.pieces.push(Piece { tape, is_tail: path.is_tail, amplitude: None });
        Ok(())
    }

    /// From `start` to the infinity in the `direction`: one unit as a line, and the rest in `1/t`.
    fn ray(&mut self, start: &Ex, direction: i64, sign: i64) -> Outcome<()> {
        let (integrand, t, unit) = (self.integral.integrand(), Ex::from(*T), Ex::from(direction));
        self.push(integrand, &line(start, &unit, sign)?)?;
        let split = waves::split(integrand, self.integral.variable())?;
        let (waves, rest) = split.unwrap_or_else(|| (Vec::new(), integrand.clone()));
        let next = start.try_add(&unit)?;
        for wave in waves {
            let tape = self.compile(&wave.term, &wave.path(&next, direction, sign)?, &*SHAPE)?;
            let amplitude = self.compile(&wave.amplitude, &line(&next, &unit, 1)?, &[])?;
            self.pieces.push(Piece { tape, is_tail: false, amplitude: Some(amplitude) });
        }
        let (place, weight) =
            (start.try_add(unit.over(&t)?)?, unit.try_mul(sign)?.over(&t.times(&t)?)?);
        if rest.is_zero() {
            Ok(())
        } else {
            self.push(&rest, &Path { place, weight, is_tail: true })
        }
    }
}
