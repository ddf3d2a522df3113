//! Coefficients that are bounded and never settle.
//!
//! The phases of different levels grow at different rates, so together they come near every combination of
//! angles. An analytic function of them is kept exactly. Any other bounded function, such as `abs(sin(x))`
//! or `x - floor(x)`, becomes a symbol of which only a range is known. Ball arithmetic over the ranges
//! shows that a coefficient stays away from 0.

use super::scale::{Level, Scale};
use super::{no_limit, not_found};
use crate::algebra::simplify::attempt;
use crate::algebra::zero::Verdict;
use crate::analysis::series::stirling::builtin_name;
use crate::expr::{Domain, Ex, Flow, Head, Info, Memo, Symbol, View};
use crate::functions::{cos, exp, sin};
use crate::kernel::ball::Ball;
use crate::kernel::number::Number;
use crate::{Error, NoLimit, Result, try_expr};

const BITS: u32 = 64;

/// A symbol for a bounded function.
pub(super) struct Bounded {
    pub symbol: Symbol,
    range: Option<Ball>,
    /// A function of the phases that it tends to, wherever that is continuous.
    model: Option<Ex>,
}

/// How the phases are treated.
#[derive(Default)]
pub(super) struct Phases {
    /// The first phase that was needed, and its factor there.
    pub first: Option<(Symbol, Ex)>,
    /// If this is set, the variable runs through a sequence on which that first angle has this value, up to a
    /// common period of all angles.
    pub fixed: Option<Ex>,
}

/// The real numbers up to `radius` in size.
fn within(radius: f64) -> Ball {
    Ball::within(radius.into(), BITS).real_part()
}

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// The phase of `level` times the real `factor`.
    pub fn angle(&mut self, level: &Level, factor: &Ex) -> Result<Ex> {
        if factor.is_zero() {
            return Ok(Ex::ZERO);
        }
        let (first, unit) = self.phases.first.get_or_insert_with(|| (level.phase, factor.clone()));
        let Some(fixed) = &self.phases.fixed else { return try_expr!(factor*level.phase) };
        let ratio = factor.over(unit)?;
        let has_period = *first == level.phase && ratio.info(Info::Rational);
        if has_period { ratio.times(fixed) } else { Err(not_found()) }
    }

    pub fn new_bounded(&mut self, is_real: bool, range: Option<Ball>, model: Option<Ex>) -> Ex {
        let symbol =
            Symbol::unique_in("bounded", if is_real { Domain::Real } else { Domain::Complex });
        self.bounded.push(Bounded { symbol, range, model });
        symbol.into()
    }

    pub fn bounded_between(&mut self, low: i64, high: i64, model: Option<Ex>) -> Ex {
        self.new_bounded(true, Some((within(1.0) * (high - low) + (high + low)) / 2), model)
    }

    pub fn holds_bounded(&self, c: &Ex) -> bool {
        self.bounded.iter().any(|bounded| c.contains(&bounded.symbol.into()))
    }

    /// A ball that holds all values of `c`, which has no level.
    pub fn range(&self, c: &Ex) -> Result<Option<Ball>> {
        /// A lone angle goes round in so many steps, which keeps its sine and cosine related.
        const STEPS: i64 = 64;
        let (c, mut waves) = (with_sines(c, &mut Memo::default())?, Vec::new());
        c.search(|part| match part.as_call(sin::FUNCTION).or(part.as_call(cos::FUNCTION)) {
            Some([z])
                if z.info(Info::Real)
                    && self.levels.iter().any(|level| z.contains(&level.phase.into())) =>
            {
                waves.push((part, z));
                Flow::Skip
            }
            _ => Flow::Descend,
        });
        let (mut symbols, mut balls, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        for (wave, _) in &waves {
            symbols.push(Symbol::unique_in("wave", Domain::Real));
            balls.push(within(1.0));
            rules.push((*wave, symbols[rules.len()]));
        }
        for bounded in &self.bounded {
            symbols.extend(bounded.range.as_ref().map(|_| bounded.symbol));
            balls.extend(bounded.range.clone());
        }
        let (general, mut all) = (c.subs_all(&rules)?, None::<Ball>);
        let has_one_angle = waves.len() > 1 && waves.iter().all(|wave| wave.1 == waves[0].1);
        for step in 0..if has_one_angle { STEPS } else { 1 } {
            // The steps of a tenth cover more than `2*Pi`.
            let angle = (within(0.5) + step) / 10;
            for ((wave, _), ball) in waves.iter().zip(&mut balls).filter(|_| has_one_angle) {
                *ball =
                    if wave.as_call(sin::FUNCTION).is_some() { angle.sin() } else { angle.cos() };
            }
            let ball = attempt(general.enclose_over(&symbols, &balls, BITS))?.flatten();
            let Some(ball) = ball.filter(Ball::is_finite) else { return Ok(None) };
            all = Some(all.map_or_else(|| ball.clone(), |all| all.hull(&ball)));
        }
        Ok(all)
    }

    pub fn sign_of_oscillation(&mut self, c: &Ex) -> Result<Option<i32>> {
        let (monomial, number) = c.split_coefficient();
        let (mut steady, mut rest) = (Ex::from(number), Ex::ONE);
        for (base, exponent) in monomial.factors() {
            let part = if self.oscillates(base) { &mut rest } else { &mut steady };
            *part = part.times(&base.power(exponent)?)?;
        }
        let sign =
            self.range(&rest)?.filter(Ball::is_real).and_then(|range| range.parts()[0].sign());
        Ok(sign.filter(|sign| *sign != 0).zip(self.sign(&steady)?).map(|(a, b)| a * b))
    }

    /// Tells whether the leading coefficient `c` can be divided by.
    pub fn stays_off_zero(&mut self, c: &Ex) -> Result<bool> {
        for (base, _) in c.split_coefficient().0.factors() {
            let is_safe = !self.oscillates(base) || base.as_call(exp::FUNCTION).is_some();
            if !is_safe && self.range(base)?.is_none_or(|range| range.contains_zero()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `c` at the angles of one trial.
    fn sample(&self, c: &Ex, trial: i64) -> Result<Ex> {
        let mut angles = Vec::new();
        for (k, level) in (1_i64..).zip(&self.levels) {
            angles.push((level.phase, try_expr!(trial^2*(k + 6)/(k + 8))?));
        }
        c.subs_all(&angles)
    }

    /// `c`, which has no level, unless it is zero. Phases that cancel are left out.
    pub fn nonzero_constant(&mut self, c: &Ex) -> Result<Option<Ex>> {
        if !self.oscillates(c) {
            return Ok((!c.vanishes()?).then(|| c.clone()));
        }
        let start = self.sample(c, 0)?;
        if start != *c && c.try_sub(&start)?.is_proved_zero()? {
            return self.nonzero_constant(&start);
        }
        // An oscillation that is zero in disguise does no harm: it has no sign, and is not divided by.
        Ok((!c.is_proved_zero()?).then(|| c.clone()))
    }

    /// `c` with the model of each bounded symbol, if all have one.
    fn modelled(&self, c: &Ex) -> Result<Option<Ex>> {
        let mut c = c.clone();
        for bounded in self.bounded.iter().rev() {
            if let Some(model) = &bounded.model {
                c = c.subs(bounded.symbol, model)?;
            }
        }
        Ok((!self.holds_bounded(&c)).then_some(c))
    }

    /// The limit of `c`, which has no level.
    pub fn settled(&mut self, c: &Ex) -> Result<Ex> {
        if !self.oscillates(c) {
            return Ok(c.clone());
        }
        let c = self.nonzero_constant(c)?.unwrap_or_default();
        if !self.oscillates(&c) {
            return Ok(c);
        }
        let model = self.modelled(&c)?.ok_or_else(not_found)?;
        for trial in 2..8 {
            if self.sample(&model, trial)?.minus(&self.sample(&model, 1)?)?.test_for_zero()?
                == Verdict::Nonzero
            {
                return Err(no_limit(NoLimit::Oscillation, "the values oscillate"));
            }
        }
        Err(not_found())
    }

    /// The error for growth with the oscillating leading coefficient `c`, which has no limit if it turns.
    pub fn unbounded_oscillation(&mut self, c: &Ex) -> Result<Error> {
        let Some(model) = self.modelled(c)? else { return Ok(not_found()) };
        let first = self.sample(&model, 1)?;
        for trial in 2..12 {
            let Some(ratio) = attempt(self.sample(&model, trial)?.over(&first))? else { continue };
            if self.sign(&ratio)? == Some(-1)
                || matches!(self.sign(&ratio.imag_part()?)?, Some(1 | -1))
            {
                return Ok(no_limit(NoLimit::Oscillation, "the values oscillate without bound"));
            }
        }
        Ok(not_found())
    }

    /// A symbol for a call whose bounded arguments oscillate, if its values on their ranges are bounded.
    pub fn bounded_call(&mut self, call: &Ex) -> Result<Ex> {
        let model = call.map_children(|z| self.bounded_part(z)?.ok_or_else(not_found))?;
        let widened = call.map_children(|z| {
            let center = self.bounded_part(z)?.ok_or_else(not_found)?;
            if center == *z {
                return Ok(center);
            }
            // The terms that tend to 0 are soon as small as this.
            let (margin, is_real) = (within(1e-9), self.is_real(z)?);
            let margin = if is_real { margin } else { &margin + &margin.clone().rotate(1) };
            center.plus(self.new_bounded(is_real, Some(margin), None))
        })?;
        let range = self.range(&widened)?.ok_or_else(not_found)?;
        Ok(self.new_bounded(range.is_real(), Some(range), Some(model)))
    }

    /// A symbol for a call that is bounded for all real arguments, whatever its own does.
    pub fn bounded_everywhere(&mut self, call: &Ex) -> Result<Option<Ex>> {
        let View::Compound(Head::Call(function), [z]) = call.view() else { return Ok(None) };
        let bound = match builtin_name(*function) {
            "sin" | "cos" | "tanh" | "sech" | "erf" | "sign" | "csgn" | "step" => 1,
            "atan" | "acot" | "erfc" | "Si" => 2,
            _ => return Ok(None),
        };
        Ok(z.info(Info::Real).then(|| self.bounded_between(-bound, bound, None)))
    }
}

/// Writes `exp(I*t)` as `cos(t) + I*sin(t)` and multiplies out, so that a real sum shows as one.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn with_sines(c: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    memo.once(c, |memo| {
        if let Some([z]) = c.as_call(exp::FUNCTION) {
            let angle = z.scale(&-Number::i())?;
            if angle.info(Info::Real) {
                let sign = angle.terms().next().map_or(1, |term| term.1.csgn());
                return try_expr!(cos(sign*angle) + sign*I*sin(sign*angle));
            }
        }
        let image = c.map_children(|child| with_sines(child, memo))?;
        if image.is_same(c) { Ok(image) } else { image.expand() }
    })
}
