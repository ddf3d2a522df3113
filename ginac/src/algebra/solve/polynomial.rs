//! The roots of a polynomial in one variable, with any coefficients.
//!
//! Each irreducible factor goes to the first of these that applies:
//!
//! 1. Rational coefficients: radicals for a quadratic, a binomial or a quadratic in `x^2`, and else
//!    `RootOf`, which unlike Cardano's formula shows which roots are real.
//! 2. Degree one or two: the formula.
//! 3. A polynomial in a power of `x`, or in `x` over a parameter: by way of the simpler one.
//! 4. Algebraic coefficients: those roots of the norm that are roots.
//! 5. The same again, once a shift of `x` has removed the second highest power.
//! 6. Degree three or four: the formulas of Cardano and Ferrari, which hold for any choice of roots.

use std::sync::Arc;

use super::numerical::{in_order, is_zero};
use super::root_of::AlgebraicNumber;
use super::unsolved;
use crate::algebra::simplify::{Ring, Trig, attempt};
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder, Symbol, with_stack};
use crate::kernel::number::{Integer, Number, gcd_u64};
use crate::kernel::poly::Poly;
use crate::kernel::poly::roots::IsolatedRoots;
use crate::{Limit, Result, budget, try_expr};

/// Returns the polynomial over the integers with the same roots, if all coefficients are rational.
pub(super) fn rational_coefficients(coefficients: &[Ex]) -> Option<Poly> {
    let numbers = coefficients.iter().map(|c| c.as_number().filter(|number| number.is_rational()));
    let numbers = numbers.gather::<Option<Vec<_>>>()?;
    let scale = Number::from(
        numbers.iter().fold(Integer::ONE, |lcm, number| lcm.lcm(&number.denominator())),
    );
    Some(Poly::from_dense(
        &numbers.iter().map(|&c| (c * &scale).to_integer()).gather::<Option<Vec<_>>>()?,
    ))
}

/// The roots of `a*x^2 + b*x + c` in the order of `RootOf`, for a positive `a`.
pub(super) fn quadratic_roots(a: &Integer, b: &Integer, c: &Integer) -> Result<[Ex; 2]> {
    let [a, b, c] = [a, b, c].map(|n| Number::from(n.clone()));
    let middle = -b.try_div(&(&a * Number::TWO))?;
    let offset = Ex::from(&middle * &middle - c.try_div(&a)?).any_root(2)?;
    Ok([Ex::from(&middle).try_sub(&offset)?, offset.try_add(middle)?])
}

/// Returns all `n`th roots of `value`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn all_roots(value: &Ex, n: i64) -> Result<Vec<Ex>> {
    let is_negative = value.as_number().is_some_and(Number::is_negative);
    let root = if is_negative { try_expr!(-value)? } else { value.clone() }.any_root(n)?;
    let turned = |k: i64| {
        let half_turns = Number::ratio(2 * k + i64::from(is_negative), n)?;
        let [cosine, sine] = [try_expr!(cos(half_turns*Pi))?, try_expr!(sin(half_turns*Pi))?];
        match [&cosine, &sine].iter().any(|part| Trig::of(part.split_coefficient().0).is_some()) {
            true => try_expr!(root*(-1)^half_turns),
            false => try_expr!(root*(cosine + I*sine))?.simplify(),
        }
    };
    (0..n).map(turned).gather()
}

/// The roots of an irreducible polynomial in one variable, in the order of `RootOf`. `isolated` is
/// asked only if it takes `RootOf` to name them.
pub(super) fn irreducible_roots(
    coefficients: &[Integer],
    isolated: &dyn Fn() -> Result<Arc<IsolatedRoots>>,
) -> Result<Vec<Ex>> {
    let ratio = |a: &Integer, b: &Integer| Ex::from(-Number::from_quotient(a, b));
    match coefficients {
        [constant, leading] => Ok(vec![ratio(constant, leading)]),
        [c, b, a] => Ok(quadratic_roots(a, b, c)?.to_vec()),
        [constant, middle @ .., leading] if middle.iter().all(Integer::is_zero) => {
            in_order(all_roots(&ratio(constant, leading), middle.len() as i64 + 1)?)
        }
        [c, odd, b, other_odd, a] if odd.is_zero() && other_odd.is_zero() => {
            let [low, high] = quadratic_roots(a, b, c)?;
            in_order([all_roots(&low, 2)?, all_roots(&high, 2)?].concat())
        }
        _ => {
            let roots = isolated()?;
            (0..roots.degree()).map(|index| AlgebraicNumber::root(&roots, index)).gather()
        }
    }
}

/// Returns the roots of a polynomial in `variable` of `ring`, each as often as it counts. A root
/// may stand in two forms if relations hide that they are equal.
pub(super) fn roots_in(ring: &Ring, poly: &Poly, variable: usize) -> Result<Vec<Ex>> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in
        poly.factor()?.factors.iter().rev().filter(|factor| factor.0.degree(variable) > 0)
    {
        Limit::DenseDegree.check(factor.degree(variable) * multiplicity)?;
        let own = roots_of_irreducible(ring, factor, variable)?;
        (0..*multiplicity).for_each(|_| roots.extend_from_slice(&own));
    }
    Ok(roots)
}

/// As [`roots_in`], for a polynomial that does not factor while the atoms count as independent.
pub(super) fn roots_of_irreducible(ring: &Ring, poly: &Poly, variable: usize) -> Result<Vec<Ex>> {
    Limit::FactorDegree.check(poly.degree(variable))?;
    if poly.degrees().iter().filter(|&&degree| degree > 0).count() == 1 {
        let coefficients = poly.to_dense(variable)?;
        return irreducible_roots(&coefficients, &|| {
            IsolatedRoots::new(coefficients.clone()).map(Arc::new)
        });
    }
    let mut coefficients = vec![Ex::ZERO; poly.degree(variable) as usize + 1];
    for (k, coefficient) in poly.coefficients_in(variable) {
        let coefficient = ring.write(&coefficient)?;
        coefficients[k as usize] = if is_zero(&coefficient)? { Ex::ZERO } else { coefficient };
    }
    coefficients
        .truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    with_stack(|| by_formula(&coefficients))
}

/// Returns the roots of the polynomial with these coefficients, from the constant upwards.
pub(super) fn roots_from(coefficients: &[Ex]) -> Result<Vec<Ex>> {
    let x = Ex::from(Symbol::unique("x"));
    let (ring, values) = Ring::of(&[&x, &evaluated(coefficients, &x)?])?;
    let numer = ring.canonical(values[1].clone())?.numer;
    roots_in(&ring, &numer, 0)
}

fn evaluated(coefficients: &[Ex], x: &Ex) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (k, coefficient) in coefficients.iter().enumerate().filter(|term| !term.1.is_zero()) {
        sum.add(&if k == 0 { coefficient.clone() } else { coefficient.times(&x.try_pow(k)?)? });
    }
    Ok(sum.finish())
}

/// The last coefficient is not zero, and none is zero in disguise.
#[rustfmt::skip::macros(try_expr)]
fn by_formula(coefficients: &[Ex]) -> Result<Vec<Ex>> {
    budget::poll()?;
    let exponents = (0..coefficients.len()).filter(|&k| !coefficients[k].is_zero());
    let stride = exponents.fold(0, |gcd, k| gcd_u64(gcd, k as u64)) as usize;
    let roots = match coefficients {
        [] => return Err(crate::Error::InfinitelyManySolutions),
        [_] => Vec::new(),
        [constant, rest @ ..] if constant.is_zero() => [vec![Ex::ZERO], by_formula(rest)?].concat(),
        [b, a] => vec![try_expr!(-b/a)?],
        _ if stride > 1 => {
            let powers = roots_from(&Vec::from_iter(coefficients.iter().step_by(stride).cloned()))?;
            return Ok(powers
                .iter()
                .map(|power| all_roots(power, stride as i64))
                .gather::<Result<Vec<_>>>()?
                .concat());
        }
        [c, b, a] => {
            let root = try_expr!(b^2 - 4*a*c)?.any_root(2)?;
            vec![try_expr!((-b - root)/(2*a))?, try_expr!((root - b)/(2*a))?]
        }
        _ => match by_scaling(coefficients)?
            .map_or_else(|| by_norm(coefficients), |roots| Ok(Some(roots)))?
        {
            Some(roots) => return Ok(roots),
            None => return by_shifting(coefficients),
        },
    };
    roots.iter().map(Ex::simplify).gather()
}

/// Solves a polynomial that is homogeneous in the unknown and a parameter, with that set to 1.
#[rustfmt::skip::macros(try_expr)]
fn by_scaling(coefficients: &[Ex]) -> Result<Option<Vec<Ex>>> {
    let (degree, leading) = (coefficients.len() - 1, &coefficients[coefficients.len() - 1]);
    let constant = coefficients[0].over(leading)?.normal()?.factor_over_atoms()?;
    let mut scale = Ex::ONE;
    for (base, exponent) in
        constant.split_coefficient().0.factors().filter(|f| f.0.as_number().is_none())
    {
        let share = exponent.try_div(&degree.into())?;
        scale = if share.is_integer() { scale.times(&base.power(&share)?)? } else { scale };
    }
    if scale.is_one() {
        return Ok(None);
    }
    let scaled = coefficients
        .iter()
        .enumerate()
        .map(|(k, c)| try_expr!(c/(leading*scale^(degree - k)))?.normal());
    let scaled = scaled.gather::<Result<Vec<_>>>()?;
    if !scaled.iter().all(|c| c.symbols().is_empty()) {
        return Ok(None);
    }
    roots_from(&scaled)?.iter().map(|root| root.times(&scale)).gather::<Result<_>>().map(Some)
}

/// Returns a multiple of `poly` without the variables that have a relation, unless it is zero or a step
/// starts from more than `most_terms`.
pub(super) fn norm_of(ring: &Ring, mut poly: Poly, most_terms: usize) -> Result<Option<Poly>> {
    for (variable, relation) in ring.relations.iter().rev() {
        if poly.len() > most_terms {
            return Ok(None);
        } else if poly.degree(*variable) > 0 {
            poly = poly.resultant(relation, *variable)?;
        }
    }
    Ok(Some(poly).filter(|norm| !norm.is_zero()))
}

/// Solves a polynomial whose coefficients are algebraic numbers.
fn by_norm(coefficients: &[Ex]) -> Result<Option<Vec<Ex>>> {
    let x = Symbol::unique("x");
    let polynomial = evaluated(coefficients, &x.into())?;
    let (ring, mut values) = Ring::of(&[&x.into(), &polynomial.opened()?])?;
    if ring.relations.len() + 1 != ring.count() {
        return Ok(None);
    }
    let Some(norm) = norm_of(&ring, values.remove(1).numer, usize::MAX)? else { return Ok(None) };
    let (mut candidates, mut roots) = (Vec::new(), Vec::new());
    for (factor, _) in norm.factor()?.factors {
        candidates.extend(roots_of_irreducible(&ring, &factor, 0)?);
    }
    let mut derivative = polynomial;
    while !candidates.is_empty() {
        for root in std::mem::take(&mut candidates) {
            if is_zero(&derivative.subs(x, &root)?)? {
                candidates.push(root);
            }
        }
        roots.extend_from_slice(&candidates);
        derivative = derivative.diff(x)?;
    }
    Ok(Some(roots))
}

/// A symbol to show the unknown by in a message. No parameter has its name.
fn stand_in(coefficients: &[Ex]) -> Symbol {
    let (parameters, mut name) = (Ex::list(coefficients).symbols(), String::from("x"));
    while parameters.iter().any(|parameter| parameter.name() == name) {
        name.push('_');
    }
    Symbol::named(&name)
}

/// Removes the second highest power, and solves what is left.
#[rustfmt::skip::macros(try_expr)]
fn by_shifting(coefficients: &[Ex]) -> Result<Vec<Ex>> {
    /// Beyond this degree, a shift takes long only to end in a refusal.
    const HIGHEST_DEGREE: usize = 24;
    let (degree, y) = (coefficients.len() - 1, Symbol::unique("y"));
    let (leading, next) = (&coefficients[degree], &coefficients[degree - 1]);
    let refusal = unsolved(&evaluated(coefficients, &stand_in(coefficients).into())?);
    if degree > 4 && (next.is_zero() || degree > HIGHEST_DEGREE) {
        return Err(refusal);
    }
    let shift = try_expr!(-next/(degree*leading))?.simplify()?;
    let mut depressed = evaluated(coefficients, &shift.try_add(y)?)?.expand()?.coeffs(y)?;
    depressed.truncate(degree - 1);
    for c in &mut depressed {
        let monic = c.over(leading)?.simplify()?;
        *c = if is_zero(&monic)? { Ex::ZERO } else { monic };
    }
    let roots = match &depressed[..] {
        _ if !next.is_zero() => {
            attempt(by_formula(&[&depressed[..], &[Ex::ZERO, Ex::ONE]].concat()))?.ok_or(refusal)?
        }
        [q, p] => {
            let discriminant = try_expr!(q^2/4 + p^3/27)?.simplify()?;
            let cube = try_expr!(sqrt(discriminant) - q/2)?;
            let (u, omega) = (try_expr!(cube^(1/3))?, try_expr!((I*sqrt(3) - 1)/2)?);
            let turns = [Ex::ONE, omega.clone(), omega.conjugate()?];
            turns.iter().map(|w| try_expr!(w*u - conjugate(w)*p/(3*u))).gather::<Result<_>>()?
        }
        [r, q, p] => {
            let resolvent = [try_expr!(-q^2)?, try_expr!(p^2 - 4*r)?, try_expr!(2*p)?, Ex::ONE];
            let square = roots_from(&resolvent)?.swap_remove(0);
            let root = |(s, t): (i64, i64)| {
                try_expr!((s*sqrt(square) + t*sqrt(-square - 2*p - 2*s*q/sqrt(square)))/2)
            };
            [(-1, -1), (-1, 1), (1, -1), (1, 1)].into_iter().map(root).gather::<Result<_>>()?
        }
        _ => Vec::new(),
    };
    roots.iter().map(|root| root.try_add(&shift)).gather()
}
