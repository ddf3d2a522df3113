//! The points of a range where an expression may fail to be analytic along it: its poles, branch
//! points and steps, and the places where an argument crosses a cut.

use super::range::{Range, has_imaginary_unit, is_plain, sign_of, unknown_sign};
use super::scan::{Scan, scan};
use super::zeros::zeros;
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::kernels::{as_power, builtin, depends, nested_kernels};
use crate::expr::{Ex, Flow, Info, Kind, Symbol};
use crate::{Number, Result, try_expr};

pub struct Breakpoints {
    /// Ascending, and strictly inside the range.
    pub inside: Vec<Ex>,
    /// Whether it is proved that there is no other.
    pub is_complete: bool,
    /// Whether it is proved that there is another.
    pub has_missed_one: bool,
    /// The functions whose zeros they are.
    switches: Vec<Ex>,
    /// The functions at whose zeros there may be a value that is not the limit.
    steps: Vec<Ex>,
}

/// Where a function of one argument `u` is not analytic.
enum Singular {
    Nowhere,
    /// At these real values, and on cuts along the real axis.
    At(&'static [i64]),
    /// On cuts along the imaginary axis.
    OffTheAxis,
    AtIntegers,
    Unknown,
}

fn singularities(name: &str) -> Singular {
    match name {
        "exp" | "erf" | "erfc" | "erfi" | "Si" | "Shi" | "FresnelS" | "FresnelC" | "AiryAi"
        | "AiryBi" => Singular::Nowhere,
        "log" | "abs" | "sign" | "csgn" | "step" | "Ei" | "Ci" | "Chi" | "gamma_upper" => {
            Singular::At(&[0])
        }
        "asin" | "acos" | "atanh" | "acosh" => Singular::At(&[-1, 1]),
        "asec" | "acsc" | "acoth" | "asech" => Singular::At(&[-1, 0, 1]),
        "acot" | "acsch" | "BesselJ" | "BesselY" | "BesselI" | "BesselK" => Singular::At(&[0]),
        "Li2" | "Li3" | "Li" | "hypergeometric" => Singular::At(&[1]),
        "li" => Singular::At(&[0, 1]),
        "atan" | "asinh" => Singular::OffTheAxis,
        "floor" | "ceil" => Singular::AtIntegers,
        _ => Singular::Unknown,
    }
}

#[derive(Default)]
struct Survey {
    /// The functions whose zeros are the breakpoints.
    switches: Vec<Ex>,
    steps: Vec<Ex>,
    /// The arguments that are taken to be real, and so to stay on one side of a cut.
    real: Vec<Ex>,
    /// The switches that vanish where an argument crosses an axis, which need not be on a cut.
    crossings: Vec<Ex>,
    is_incomplete: bool,
}

#[rustfmt::skip::macros(try_expr)]
impl Survey {
    fn switch(&mut self, g: Ex) {
        self.switches.extend((!self.switches.contains(&g)).then_some(g));
    }

    fn step(&mut self, g: Ex) {
        self.steps.push(g.clone());
        self.switch(g);
    }

    /// Notes an argument of a function with cuts along the real axis, times `unit`.
    fn argument(&mut self, u: &Ex, points: &[i64], unit: &Ex, x: Symbol) -> Result<()> {
        for &point in points {
            self.switch(u.try_sub(point)?);
        }
        if !has_imaginary_unit(u) {
            self.real.extend((!u.info(Info::Real)).then(|| u.clone()));
            return Ok(());
        }
        let across = u.times(unit)?.imag_part()?.normal()?;
        self.is_incomplete |= !is_plain(&across);
        if depends(&across, x) && is_plain(&across) {
            self.crossings.push(across.clone());
            self.step(across);
        } else if !unit.is_one() {
            self.switch(try_expr!(u^2 + 1)?);
        }
        Ok(())
    }

    fn kernel(&mut self, kernel: &Ex, x: Symbol) -> Result<()> {
        if let Some((base, exponent)) = as_power(kernel) {
            self.steps.extend(exponent.as_number().is_none().then(|| base.clone()));
            return if depends(base, x) { self.argument(base, &[0], &Ex::ONE, x) } else { Ok(()) };
        } else if let Some(ratio) = Trig::of(kernel) {
            let (family, is_real) = (ratio.family, ratio.angle.info(Info::Real));
            if ratio.powers[1] < 0 {
                self.switch(family.sine(ratio.angle)?);
            } else if ratio.powers[0] < 0 && (family == Family::Circular || !is_real) {
                self.switch(family.cosine(ratio.angle)?);
            }
            return Ok(());
        } else if let Some((lhs, _, rhs)) = kernel.as_relation() {
            self.step(lhs.try_sub(rhs)?);
            return Ok(());
        }
        let Some((name, arguments @ [.., u])) = builtin(kernel) else {
            // A function of the user's is taken to be as smooth as its arguments.
            self.is_incomplete |= !matches!(kernel.kind(), Kind::Call(_));
            return Ok(());
        };
        if matches!(name, "sign" | "csgn" | "step" | "acot" | "acoth") {
            self.step(u.clone());
        }
        match (name, singularities(name)) {
            ("piecewise" | "and" | "or" | "not", _) | (_, Singular::Nowhere) => {}
            ("LambertW", _) => {
                self.switch(try_expr!(u + exp(-1))?);
                self.argument(u, &[0], &Ex::ONE, x)?;
            }
            ("min" | "max", _) => {
                for (place, a) in arguments.iter().enumerate() {
                    arguments[..place]
                        .iter()
                        .try_for_each(|b| a.try_sub(b).map(|g| self.switch(g)))?;
                }
            }
            (_, Singular::At(points)) => {
                // Whether there is a value at such a point depends on the parameters, and
                // `Li(1/2, 1)` has one that is not its limit.
                let is_doubtful =
                    |a: &Ex| !a.symbols().is_empty() || (name == "Li" && a.as_i64().is_none());
                if arguments.iter().rev().skip(1).any(is_doubtful) {
                    points.iter().try_for_each(|&c| u.try_sub(c).map(|g| self.step(g)))?;
                }
                self.argument(u, points, &Ex::ONE, x)?;
            }
            (_, Singular::OffTheAxis) => self.argument(u, &[], &Ex::i(), x)?,
            (_, Singular::AtIntegers) => self.step(try_expr!(sin(Pi*u))?),
            (_, Singular::Unknown) => self.is_incomplete = true,
        }
        Ok(())
    }
}

impl Breakpoints {
    pub fn of(ex: &Ex, x: Symbol, range: &Range) -> Result<Self> {
        let mut survey = Survey::default();
        ex.search(|part| {
            let divisors = part.factors().filter(|(base, n)| n.is_negative() && depends(base, x));
            divisors.for_each(|(base, _)| survey.switch(base.clone()));
            Flow::Descend
        });
        nested_kernels(ex, x).iter().try_for_each(|kernel| survey.kernel(kernel, x))?;
        let Survey { switches, steps, real, crossings, is_incomplete } = survey;
        let mut this = Self {
            inside: Vec::new(),
            is_complete: !is_incomplete,
            has_missed_one: false,
            switches: switches.clone(),
            steps,
        };
        for g in &switches {
            match zeros(g, x, range)? {
                Some(points) => {
                    points.into_iter().try_for_each(|point| this.insert(point, range))?
                }
                None => match scan(g, x, range)? {
                    Scan::NoZero => {}
                    outcome => {
                        this.is_complete = false;
                        this.has_missed_one |= outcome == Scan::HasZero && !crossings.contains(g);
                    }
                },
            }
        }
        for piece in range.cut_at(&this.inside).iter().filter(|_| !real.is_empty()) {
            let inside = piece.inner_point()?;
            for u in &real {
                let value = attempt(u.subs(x, &inside).map(Some))?;
                this.is_complete &=
                    value.map(|value| is_real(&value)).transpose()?.unwrap_or(false);
            }
        }
        Ok(this)
    }

    fn insert(&mut self, point: Ex, range: &Range) -> Result<()> {
        if !range.holds(&point)? {
            return Ok(());
        }
        let mut place = self.inside.len();
        while place > 0 {
            let gap = point.try_sub(&self.inside[place - 1])?;
            match sign_of(&gap)?.ok_or_else(|| unknown_sign(&gap))? {
                0 => return Ok(()),
                1 => break,
                _ => place -= 1,
            }
        }
        self.inside.insert(place, point);
        Ok(())
    }

    /// The value of `ex`, whose breakpoints these are, at a `point` where it is continuous.
    pub fn continuous_value(&self, ex: &Ex, x: Symbol, point: &Ex) -> Result<Option<Ex>> {
        for g in &self.steps {
            if attempt(g.subs(x, point).and_then(|value| value.vanishes()).map(Some))?
                != Some(false)
            {
                return Ok(None);
            }
        }
        // A divisor or the argument of a logarithm may be a zero in disguise, which `subs` lets pass.
        for g in &self.switches {
            let Some(value) = attempt(g.subs(x, point).map(Some))? else { return Ok(None) };
            if !value.is_zero() && value.seems_to_vanish()? {
                return Ok(None);
            }
        }
        attempt(ex.subs(x, point).map(Some))
    }
}

/// Tells whether a constant is real for all values of its parameters.
fn is_real(c: &Ex) -> Result<bool> {
    if c.info(Info::Real) {
        return Ok(true);
    } else if c.symbols().is_empty() {
        return Ok(attempt(c.numerical_value(10))?.as_ref().is_some_and(Number::is_real));
    }
    Ok(attempt(c.expand().and_then(|c| c.simplify()).map(Some))?
        .is_some_and(|c| c.info(Info::Real)))
}
