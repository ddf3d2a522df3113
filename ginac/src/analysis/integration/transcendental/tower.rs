//! A differential field that holds an integrand: a symbol for each kernel, with its derivative.

use super::ratios::common_angle;
use crate::algebra::simplify::Trig;
use crate::analysis::integration::algebraic::radicands;
use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::search::Search;
use crate::analysis::integration::substitution::{generators, power_of};
use crate::analysis::integration::tools::constants::rational_ratio;
use crate::analysis::integration::tools::kernels::{
    argument_of, as_power, as_root, kernels, map_kernels, nested_kernels,
};
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Symbol};
use crate::{Number, Result, try_expr};

/// The most generators, with the variable, that a field may have.
const MOST_GENERATORS: usize = 7;

pub struct Generator {
    pub symbol: Symbol,
    pub value: Ex,
    /// By the symbols, as `power` is.
    pub derivative: Ex,
    /// `(n, p)` if `symbol^n = p`.
    pub power: Option<(i64, Ex)>,
}

impl Generator {
    /// Tells whether it divides its own derivative, as an exponential does.
    pub fn is_special(&self) -> bool {
        argument_of("exp", &self.value).is_some() || as_power(&self.value).is_some()
    }
}

/// The first generator is the variable itself.
pub struct Tower(pub Vec<Generator>);

/// The values of the generators that `kernels` need; a cosine follows its sine.
#[rustfmt::skip::macros(try_expr)]
fn values_for(kernels: &[Ex], x: Symbol) -> Result<Option<Vec<Ex>>> {
    let mut values = generators(kernels)?;
    for (base, n) in radicands(kernels) {
        values.push(try_expr!(base^(1/n))?);
    }
    let mut classes: Vec<(_, Vec<Ex>)> = Vec::new();
    'kernels: for kernel in kernels {
        let Some(ratio) = Trig::of(kernel) else {
            let is_covered = as_power(kernel).is_some() || argument_of("exp", kernel).is_some();
            values.extend((!is_covered).then(|| kernel.clone()));
            continue;
        };
        for class in classes.iter_mut().filter(|class| class.0 == ratio.family) {
            if rational_ratio(&class.1[0].diff(x)?, &ratio.angle.diff(x)?)?.is_some() {
                class.1.push(ratio.angle.clone());
                continue 'kernels;
            }
        }
        classes.push((ratio.family, vec![ratio.angle.clone()]));
    }
    for (family, angles) in classes {
        let Some(unit) = common_angle(&angles, x)? else { return Ok(None) };
        values.extend([family.sine(&unit)?, family.cosine(&unit)?]);
    }
    Ok((values.len() < MOST_GENERATORS).then_some(values))
}

#[rustfmt::skip::macros(try_expr)]
impl Tower {
    pub fn around(f: &Ex, x: Symbol, search: &mut Search) -> Result<Option<Self>> {
        let (mut all, mut next) = (nested_kernels(f, x), 0);
        while let Some(kernel) = all.get(next) {
            let is_closed = as_root(kernel).is_some() || Trig::of(kernel).is_some();
            let more = if is_closed {
                Vec::new()
            } else {
                nested_kernels(&opened(&kernel.diff(x)?, x)?, x)
            };
            for kernel in more {
                all.extend((!all.contains(&kernel)).then_some(kernel));
            }
            if all.len() > 4 * MOST_GENERATORS {
                return Ok(None);
            }
            next += 1;
        }
        let Some(values) = values_for(&all, x)? else { return Ok(None) };
        let generator =
            |symbol, value| Generator { symbol, value, derivative: Ex::ONE, power: None };
        let others =
            values.into_iter().map(|value| generator(search.fresh(Domain::Complex), value));
        let mut tower = Self([generator(x, x.into())].into_iter().chain(others).gather());
        for place in 1..tower.0.len() {
            let (value, before) = (tower.0[place].value.clone(), tower.0[place - 1].symbol);
            let Some(derivative) = tower.express(&opened(&value.diff(x)?, x)?)? else {
                return Ok(None);
            };
            tower.0[place].derivative = derivative.normal()?;
            tower.0[place].power = match (as_root(&value), Trig::of(&value)) {
                (Some((base, e)), _) => e.denom().to_i64().zip(tower.express(base)?),
                (_, Some(ratio)) if ratio.powers == [1, 0] => {
                    let e = ratio.family.sign();
                    Some((2, try_expr!(1 - e*before^2)?))
                }
                _ => None,
            };
        }
        Ok(Some(tower))
    }

    /// Writes `ex` by the symbols, if it is in the field.
    pub fn express(&self, ex: &Ex) -> Result<Option<Ex>> {
        let x = self.0[0].symbol;
        let image = map_kernels(ex, x, &mut |kernel| {
            for (place, generator) in self.0.iter().enumerate().skip(1) {
                if let Some(n) = power_of(kernel, &generator.value)? {
                    return Ex::from(generator.symbol).power(&n).map(Some);
                }
                if let (Some(ratio), Some(unit)) = (Trig::of(kernel), Trig::of(&generator.value))
                    && (unit.family, unit.powers) == (ratio.family, [0, 1])
                    && let Some(cosine) = self.0.get(place + 1)
                    && let Some(image) = ratio.by_angle(
                        unit.angle,
                        &[cosine.symbol.into(), generator.symbol.into()],
                        x,
                    )?
                {
                    return Ok(Some(image));
                }
            }
            Ok(None)
        })?;
        Ok(kernels(&image, x).is_empty().then_some(image))
    }

    pub fn restore(&self, ex: &Ex) -> Result<Ex> {
        ex.subs_all(self.0[1..].iter().map(|generator| (generator.symbol, generator.value.clone())))
    }

    pub fn derivative(&self, ex: &Ex) -> Result<Ex> {
        self.0.iter().map(|generator| ex.diff(generator.symbol)?.times(&generator.derivative)).sum()
    }

    /// Multiplies out a polynomial, and lowers the powers of roots and cosines where it stays one.
    pub fn reduce(&self, polynomial: &Ex) -> Result<Ex> {
        let mut reduced = polynomial.expand()?;
        let symbols = Ex::list(self.0.iter().map(|generator| generator.symbol));
        for generator in &self.0 {
            let Some((n, power)) =
                generator.power.as_ref().filter(|power| power.1.is_polynomial(&symbols))
            else {
                continue;
            };
            let lowered = |(monomial, coefficient): (&Ex, &Number)| {
                let (y, k) = (generator.symbol, monomial.degree(generator.symbol)? / n);
                try_expr!(coefficient*monomial*(power/y^n)^k)
            };
            if reduced.degree(generator.symbol)? >= *n {
                reduced = reduced.terms().map(lowered).sum::<Result<Ex>>()?.expand()?;
            }
        }
        Ok(reduced)
    }
}
