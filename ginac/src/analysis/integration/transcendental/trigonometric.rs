//! Functions of the sine `s` and the cosine `c` of one angle, circular or hyperbolic.
//!
//! By Bioche's rules, the new variable is `s` if the integrand is odd in `c`, `c` if it is odd in `s`,
//! and the tangent if it is even in both together. The tangent of the half angle always applies, and
//! gives the longest answers.

use super::ratios::common_angle;
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::presentation::{closed, opened, tidy};
use crate::analysis::integration::search::{Found, Search, attempt};
use crate::analysis::integration::tools::constants::rational_ratio;
use crate::analysis::integration::tools::dense::Dense;
use crate::analysis::integration::tools::elimination::{eliminate, eliminate_in_kernels};
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, as_root, depends, is_rational, nested_kernels, replace_kernels, size,
    slope, smaller,
};
use crate::expr::{Domain, Ex, Symbol};
use crate::{Number, Result, try_expr};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variable {
    Sine,
    Cosine,
    Tangent,
    /// The tangent, with a root of `1 + e*t^2` for each `1/c` that is left outside the kernels.
    TangentAndRoot,
    HalfTangent,
}

struct Angle {
    family: Family,
    value: Ex,
    s: Symbol,
    c: Symbol,
    t: Symbol,
    /// The operands of the kernels of the integrand: by `s` and `c`, and as they were written.
    operands: Vec<(Ex, Ex)>,
}

#[rustfmt::skip::macros(try_expr)]
impl Angle {
    /// Writes `f`, a function of `s` and `c`, by `t`.
    fn express(&self, f: &Ex, variable: Variable) -> Found {
        let (s, c, t, e) = (self.s, self.c, self.t, self.family.sign());
        let square = |value: Ex| Dense::new(vec![try_expr!(-value)?, Ex::ZERO, Ex::ONE]);
        match variable {
            Variable::Sine => eliminate(&f.subs(s, t)?, c, &square(try_expr!(1 - e*t^2)?)?),
            Variable::Cosine => eliminate(&f.subs(c, t)?, s, &square(try_expr!(e - e*t^2)?)?),
            Variable::Tangent => {
                eliminate(&f.subs(s, try_expr!(t*c)?)?, c, &square(try_expr!(1/(1 + e*t^2))?)?)
            }
            Variable::TangentAndRoot => {
                let g = eliminate_in_kernels(
                    &f.subs(s, try_expr!(t*c)?)?,
                    c,
                    &square(try_expr!(1/(1 + e*t^2))?)?,
                )?;
                g.map(|g| g.normal()?.subs(c, try_expr!((1 + e*t^2)^(-1/2))?)).transpose()
            }
            Variable::HalfTangent => {
                let values =
                    [(s, try_expr!(2*t/(1 + e*t^2))?), (c, try_expr!((1 - e*t^2)/(1 + e*t^2))?)];
                f.subs_all(values)?.normal().map(Some)
            }
        }
    }

    /// The derivative of `t` by the angle.
    fn speed(&self, variable: Variable) -> Result<Ex> {
        let (s, c, e) = (self.s, self.c, self.family.sign());
        match variable {
            Variable::Sine => Ok(c.into()),
            Variable::Cosine => try_expr!(-e*s),
            Variable::Tangent | Variable::TangentAndRoot => try_expr!(1/c^2),
            Variable::HalfTangent => try_expr!(1/(1 + c)),
        }
    }

    /// Writes a function of `t` by the angle.
    fn restore(&self, integral: &Ex, variable: Variable) -> Result<Ex> {
        let (family, t, e) = (self.family, self.t, self.family.sign());
        let angle = if variable == Variable::HalfTangent {
            self.value.try_div(2)?
        } else {
            self.value.clone()
        };
        let (s, c) = (family.sine(&angle)?, family.cosine(&angle)?);
        // Each variable has a quadratic that is the square of another ratio.
        let (value, base, companion) = match variable {
            Variable::Sine => (s, try_expr!(1 - e*t^2)?, c),
            Variable::Cosine => (c, try_expr!(e - e*t^2)?, s),
            _ => (family.tangent(&angle)?, try_expr!(1 + e*t^2)?, try_expr!(1/c)?),
        };
        let mut operands = Vec::new();
        for (operand, written) in &self.operands {
            operands.extend(self.express(operand, variable)?.map(|image| (image, written)));
        }
        let is_tangent = !matches!(variable, Variable::Sine | Variable::Cosine);
        let inverse = if family == Family::Circular { "atan" } else { "atanh" };
        let integral = tidy(integral, t, Some((&base, &companion)))?;
        let integral = replace_kernels(&integral, t, &mut |kernel| {
            match argument_of(inverse, kernel).filter(|_| is_tangent) {
                Some(u) if *u == t.into() => return Ok(Some(angle.clone())),
                Some(u) if *u == try_expr!(1/t)? => return angle.try_mul(-e).map(Some),
                _ => {}
            }
            if let Some((_, n)) = as_root(kernel)
                .filter(|root| variable == Variable::TangentAndRoot && *root.0 == base)
            {
                return companion.power(&(n * Number::TWO)).map(Some);
            }
            let Some(own) = kernel
                .children()
                .next()
                .filter(|_| as_power(kernel).is_some() || argument_of("log", kernel).is_some())
            else {
                return Ok(None);
            };
            for (image, written) in &operands {
                if let Some(ratio) = rational_ratio(own, image)?.filter(Number::is_positive) {
                    let written = written.scale(&ratio)?;
                    return kernel
                        .map_children(|child| {
                            Ok(if child == own { written.clone() } else { child.clone() })
                        })
                        .map(Some);
                }
            }
            Ok(None)
        })?;
        integral.subs(t, value)
    }
}

impl Search {
    pub(in super::super) fn trigonometric(&mut self, f: &Ex, x: Symbol) -> Found {
        let (kernels, mut angles, mut family) = (nested_kernels(f, x), Vec::new(), None);
        for ratio in kernels.iter().filter_map(Trig::of) {
            if slope(ratio.angle, x)?.is_some() {
                if *family.get_or_insert(ratio.family) != ratio.family {
                    return Ok(None);
                }
                angles.extend((!angles.contains(ratio.angle)).then(|| ratio.angle.clone()));
            }
        }
        let (Some(family), Some(value)) = (family, common_angle(&angles, x)?) else {
            return Ok(None);
        };
        if angles.len() > 1
            && let Some(integral) = attempt(self.waves(f, x))?
        {
            return Ok(Some(integral));
        }
        let [s, c, t] = [(); 3].map(|()| self.fresh(Domain::Complex));
        let by_sine_and_cosine = |ex: &Ex| {
            replace_kernels(ex, x, &mut |kernel| match Trig::of(kernel) {
                Some(ratio) if angles.contains(ratio.angle) => {
                    ratio.by_angle(&value, &[c.into(), s.into()], x)
                }
                _ => Ok(None),
            })
        };
        let g = by_sine_and_cosine(f)?;
        if depends(&g, x) {
            let is_exponential = |kernel: &Ex| argument_of("exp", kernel).is_some();
            let is_mixed = family == Family::Hyperbolic
                && kernels.iter().any(is_exponential)
                && kernels
                    .iter()
                    .all(|kernel| is_exponential(kernel) || Trig::of(kernel).is_some());
            return if is_mixed { self.in_exponentials(f, x) } else { Ok(None) };
        }
        let mut operands = Vec::new();
        for kernel in kernels.iter().filter(|kernel| Trig::of(kernel).is_none()) {
            for operand in kernel.children().take(1) {
                operands.push((by_sine_and_cosine(operand)?, operand.clone()));
            }
        }
        let (slope, angle) =
            (value.diff(x)?, Angle { family, value: value.clone(), s, c, t, operands });
        let integral = match self.by_bioche(&g, &angle)? {
            None => {
                let plain = g.subs_all([(s, family.sine(&value)?), (c, family.cosine(&value)?)])?;
                if let Some(integral) = attempt(self.waves(&plain, x))? {
                    return Ok(Some(integral));
                } else if let Some(integral) = attempt(self.by_parts_on_a_primitive(f, x))? {
                    return Ok(Some(integral));
                }
                self.without_symmetry(&g, &angle)?
            }
            found => found,
        };
        integral.map(|integral| opened(&integral.over(&slope)?, x)).transpose()
    }

    fn by_variable(&mut self, f: &Ex, angle: &Angle, variable: Variable) -> Found {
        let Some(g) = angle.express(&f.over(&angle.speed(variable)?)?, variable)? else {
            return Ok(None);
        };
        let before = (self.roots_are_formal, self.avoids_polylogarithms);
        self.avoids_polylogarithms |= !matches!(variable, Variable::Sine | Variable::Cosine);
        self.roots_are_formal |= variable == Variable::TangentAndRoot;
        let integral = opened(&g, angle.t).and_then(|g| self.find(&g, angle.t));
        (self.roots_are_formal, self.avoids_polylogarithms) = before;
        integral?.map(|integral| angle.restore(&integral, variable)).transpose()
    }

    /// The shortest answer that a symmetry gives.
    fn by_bioche(&mut self, f: &Ex, angle: &Angle) -> Found {
        let is_polynomial = f.is_polynomial(Ex::list([angle.s, angle.c]));
        let is_algebraic = !is_rational(f, angle.s) || !is_rational(f, angle.c);
        let mut best: Option<Ex> = None;
        for variable in [Variable::Sine, Variable::Cosine, Variable::Tangent] {
            let is_short = best
                .as_ref()
                .is_some_and(|best| size(best) <= if is_algebraic { 2 * size(f) + 8 } else { 5 });
            if is_short || (is_polynomial && variable == Variable::Tangent) {
                break;
            }
            if let Some(integral) = attempt(self.by_variable(f, angle, variable))? {
                let integral = closed(&integral)?;
                best = Some(best.map_or(integral.clone(), |best| smaller(best, integral)));
            }
        }
        Ok(best)
    }

    fn without_symmetry(&mut self, f: &Ex, angle: &Angle) -> Found {
        let (s, c) = (angle.s, angle.c);
        let is_algebraic = !is_rational(f, s) || !is_rational(f, c);
        if let Some(integral) = attempt(self.by_parity_classes(f, angle))? {
            return Ok(Some(integral));
        }
        if is_algebraic
            && let Some(integral) = attempt(self.by_variable(f, angle, Variable::TangentAndRoot))?
        {
            return Ok(Some(integral));
        }
        self.by_variable(f, angle, Variable::HalfTangent)
    }

    /// Over a denominator that is even or odd in both `s` and `c`, each term has a symmetry.
    fn by_parity_classes(&mut self, f: &Ex, angle: &Angle) -> Found {
        let (numer, denom) = f.numer_denom()?;
        let mut classes: [Vec<Ex>; 4] = Default::default();
        for (monomial, coefficient) in numer.expand()?.terms() {
            let is_odd =
                |v| monomial.factors().any(|(base, n)| base.as_symbol() == Some(v) && n.is_odd());
            classes[usize::from(is_odd(angle.s)) + 2 * usize::from(is_odd(angle.c))]
                .push(monomial.scale(coefficient)?);
        }
        if classes.iter().filter(|class| !class.is_empty()).count() < 2 {
            return Ok(None);
        }
        let mut integral = Ex::ZERO;
        for class in classes.iter().filter(|class| !class.is_empty()) {
            let part = class.iter().sum::<Ex>().over(&denom)?;
            let part = match self.by_bioche(&part, angle)? {
                None if part.is_polynomial(Ex::list([angle.s, angle.c])) => {
                    self.by_variable(&part, angle, Variable::Tangent)?
                }
                found => found,
            };
            let Some(part) = part else { return Ok(None) };
            integral = integral.try_add(part)?;
        }
        Ok(Some(integral))
    }
}
