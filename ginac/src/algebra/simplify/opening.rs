//! Taking powers, logarithms and absolute values apart, so that equal parts are seen to be equal.
//!
//! With `p` not negative, `r` real and `k` even, these hold on the cuts too:
//!
//! | Form | Becomes |
//! |---|---|
//! | `b^(s + t)`, `exp(s + t)` | `b^s * b^t`, `exp(s)*exp(t)` |
//! | `exp(t*log(b))`, `exp(LambertW(z))` | `b^t`, `z/LambertW(z)` |
//! | `(p*z)^t`, `(r^k*z)^t` | `p^t * z^t`, `abs(r)^(k*t) * z^t` |
//! | `log(p*z)`, `log(r^k*z)` | `log(p) + log(z)`, `k*log(abs(r)) + log(z)` |
//! | `abs(w*z)`, `sign(z)` beside `abs(z)` | `abs(w)*abs(z)`, `z/abs(z)` |
//! | `acos(z)` beside `asin(z)`, `erfc(z)` beside `erf(z)` | `Pi/2 - asin(z)`, `1 - erf(z)` |
//! | `asinh(z)`, `acosh(z)`, `atanh(z)` beside `log` or in `exp` | Their definitions by `log` |

use super::angles::Trig;
use super::arrange::affordable_factors;
use super::radicals::{prime_powers, root_of_rational};
use super::ring::{Quotient, Ring};
use super::signs::known_sign;
use super::skeleton::{Skeleton, powers_of, product_of};
use super::{Simplifier, attempt};
use crate::compact::Gather;
use crate::expr::{Ex, Function, Head, Info, ProductBuilder, SumBuilder, View, with_stack};
use crate::functions::branching::sign;
use crate::functions::error_function::{erf, erfc};
use crate::functions::lambert::argument_of_lambert;
use crate::functions::reciprocal::by_reciprocal_argument;
use crate::functions::{abs, acos, acosh, asin, asinh, atan, atanh, cosh, exp, log, sinh, tanh};
use crate::kernel::number::Number;
use crate::{Result, try_expr};

/// The most leaves of an argument that is factored or multiplied out.
const SMALL: u64 = 200;

const ODD: [Function; 6] = [
    asin::FUNCTION,
    atan::FUNCTION,
    asinh::FUNCTION,
    atanh::FUNCTION,
    erf::FUNCTION,
    sign::FUNCTION,
];

/// Writes a call of `asinh`, `acosh` or `atanh` by logarithms.
#[rustfmt::skip::macros(try_expr)]
fn as_logarithms(call: &Ex) -> Result<Option<Ex>> {
    let View::Compound(Head::Call(function), [z]) = call.view() else { return Ok(None) };
    match *function {
        f if f == asinh::FUNCTION => try_expr!(log(z + sqrt(z^2 + 1))).map(Some),
        f if f == acosh::FUNCTION => try_expr!(log(z + sqrt(z + 1)*sqrt(z - 1))).map(Some),
        f if f == atanh::FUNCTION => try_expr!((log(1 + z) - log(1 - z))/2).map(Some),
        _ => Ok(None),
    }
}

/// Powers of bases that are not negative, and the factor that remains.
type SplitBySign = (Vec<(Ex, Number)>, Ex);

#[rustfmt::skip::macros(try_expr)]
impl Simplifier {
    /// Opens each atom of `ex`.
    pub(super) fn opened(&mut self, ex: &Ex) -> Result<Ex> {
        let opaque = self.opaque.clone();
        let skeleton = Skeleton::Without(&opaque);
        let atoms = skeleton.atoms(ex);
        let is_present =
            |call: Result<Ex>| call.map(|call| atoms.iter().any(|atom| atom.base == call));
        let has_logarithm = atoms.iter().any(|atom| atom.base.as_call(log::FUNCTION).is_some());
        skeleton.map(ex, &mut |base, exponent| {
            let image = match base.view() {
                _ if !exponent.is_integer() => {
                    return self.open_power(base, &exponent.into()).map(Some);
                }
                View::Compound(Head::Power, [base, inner]) => Some(self.open_power(base, inner)?),
                View::Compound(Head::Call(function), [z]) => match *function {
                    f if f == acos::FUNCTION && is_present(try_expr!(asin(z)))? => {
                        Some(try_expr!(Pi/2 - asin(z))?)
                    }
                    f if f == erfc::FUNCTION && is_present(try_expr!(erf(z)))? => {
                        Some(try_expr!(1 - erf(z))?)
                    }
                    f if f == sign::FUNCTION && is_present(try_expr!(abs(z)))? => {
                        Some(try_expr!(z/abs(z))?)
                    }
                    function => match with_stack(|| self.open_call(function, z))? {
                        None if has_logarithm => as_logarithms(base)?,
                        image => image,
                    },
                },
                _ => None,
            };
            image.filter(|image| image != base).map(|image| image.power(exponent)).transpose()
        })
    }

    fn open_call(&mut self, function: Function, z: &Ex) -> Result<Option<Ex>> {
        let real_argument_of =
            |inner| z.as_call(inner).map(|t| t[0].clone()).filter(|t| t.info(Info::Real));
        Ok(match function {
            f if f == exp::FUNCTION => Some(self.open_exponential(z)?),
            f if f == log::FUNCTION => Some(self.open_logarithm(z)?),
            f if f == abs::FUNCTION => Some(self.open_magnitude(z)?),
            f if ODD.contains(&f) && z.terms().next().is_some_and(|term| term.1.csgn() < 0) => {
                Some(f.apply(&[try_expr!(-z)?])?.scale(&Number::MINUS_ONE)?)
            }
            f if f == asinh::FUNCTION => real_argument_of(sinh::FUNCTION),
            f if f == atanh::FUNCTION => real_argument_of(tanh::FUNCTION),
            f if f == acosh::FUNCTION => real_argument_of(cosh::FUNCTION).map(abs),
            f if Trig::of(&f.hold(std::slice::from_ref(z))).is_some() => match z.view() {
                View::Compound(Head::Call(inner), [w]) => {
                    by_reciprocal_argument(*inner, w)?.map(|arc| f.apply(&[arc])).transpose()?
                }
                _ => None,
            },
            f => by_reciprocal_argument(f, z)?,
        })
    }

    /// Returns the ring and the value of `ex`, if it is small.
    fn read_small(&mut self, ex: &Ex) -> Result<Option<(Ring, Quotient)>> {
        if self.sizes.of(ex).leaves > SMALL || self.sizes.of(ex).depth == 0 {
            return Ok(None);
        }
        let read = attempt(Ring::read(&[ex], Skeleton::Without(&self.opaque), 10 * SMALL))?;
        read.map(|(ring, mut values)| Ok((ring, values.remove(0).cancelled()?))).transpose()
    }

    /// Multiplies out `ex`, if it is small and has no sum in a denominator.
    fn expanded(&mut self, ex: &Ex) -> Result<Ex> {
        let read = if ex.may_expand() { self.read_small(ex)? } else { None };
        let Some((ring, value)) = read.filter(|read| read.1.denom.len() == 1) else {
            return Ok(ex.clone());
        };
        let (denom, mut sum) = (ring.write(&value.denom)?, SumBuilder::new());
        for (monomial, coefficient) in ring.write(&value.numer)?.terms() {
            sum.add_scaled(monomial.over(&denom)?, coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    /// Returns `ex` as one fraction with irreducible factors, if it is small.
    pub(super) fn factored(&mut self, ex: &Ex) -> Result<Ex> {
        let Some((ring, value)) = self.read_small(ex)? else { return Ok(ex.clone()) };
        let mut product = ProductBuilder::new();
        for (side, sign) in [(&value.numer, 1), (&value.denom, -1)] {
            let Some(factorization) = affordable_factors(side)? else { return Ok(ex.clone()) };
            product.push_power(&Number::from(factorization.content).into(), &sign.into())?;
            for (factor, multiplicity) in factorization.factors {
                product.push_power(&ring.write(&factor)?, &(sign * multiplicity as i64).into())?;
            }
        }
        product.finish()
    }

    fn split_by_sign(&mut self, ex: &Ex) -> Result<SplitBySign> {
        let splits =
            ex.as_number().is_some() || ex.is_product() || ex.as_call(exp::FUNCTION).is_some();
        if ex.symbol_bits() == 0 && !splits {
            return Ok((Vec::new(), ex.clone()));
        }
        let factored = self.factored(ex)?;
        let (coefficient, monomial) = factored.split_content()?;
        let (mut powers, mut rest, mut unit) = (Vec::new(), Vec::new(), coefficient.clone());
        if coefficient.is_rational() && !coefficient.is_zero() {
            (powers, unit) = (prime_powers(&coefficient.abs()), coefficient.csgn().into());
        }
        for (base, exponent) in powers_of(&monomial) {
            match known_sign(&base)? {
                Some(sign) if exponent.is_integer() || sign.is_one() && exponent.is_real() => {
                    unit *= if exponent.is_odd() { sign.clone() } else { Number::ONE };
                    powers.push((base.scale(&sign)?, exponent));
                }
                _ if exponent.is_even() && base.info(Info::Real) => {
                    powers.push((abs(base), exponent))
                }
                _ => rest.push((base, exponent)),
            }
        }
        if powers.is_empty() || !coefficient.is_exact() {
            return Ok((Vec::new(), ex.clone()));
        }
        let mut rest = product_of(&unit, &rest)?;
        let expanded = self.expanded(&rest)?;
        self.sizes.improve(&mut rest, expanded);
        Ok((powers, rest))
    }

    /// The terms of an exponent, with the real and the imaginary part of a coefficient apart.
    fn summands(&mut self, exponent: &Ex) -> Result<Vec<Ex>> {
        let expanded = self.expanded(exponent)?;
        let parts = |(monomial, c): (&Ex, &Number)| {
            [c.real_part(), c.imag_part() * Number::i()].map(|part| monomial.scale(&part))
        };
        expanded
            .terms()
            .flat_map(parts)
            .filter(|part| !part.as_ref().is_ok_and(Ex::is_zero))
            .gather()
    }

    fn open_power(&mut self, base: &Ex, exponent: &Ex) -> Result<Ex> {
        let rational = exponent.as_number().filter(|number| number.is_rational());
        if let Some(exponent) = rational {
            if let Some(radicand) = base.as_number().filter(|number| number.is_rational()) {
                return root_of_rational(radicand, exponent);
            }
            let degree = exponent.denom().to_i64().unwrap_or(0);
            if let Some(root) = with_stack(|| self.denested(base, degree))? {
                return root.power(&exponent.numer());
            }
        }
        if base.is_zero() {
            return base.raised_to(exponent);
        }
        let ((powers, rest), mut product) = (self.split_by_sign(base)?, ProductBuilder::new());
        for summand in self.summands(exponent)? {
            product.push(&rest.raised_to(&summand)?)?;
            for (base, inner) in &powers {
                let outer = summand.scale(inner)?;
                product.push(&match base.view() {
                    View::Compound(Head::Power, [b, t])
                        if t.info(Info::Real) && b.info(Info::Positive) =>
                    {
                        b.raised_to(&t.times(&outer)?)?
                    }
                    View::Compound(Head::Call(f), [t])
                        if *f == exp::FUNCTION && t.info(Info::Real) =>
                    {
                        self.open_exponential(&t.times(&outer)?)?
                    }
                    _ => base.raised_to(&outer)?,
                })?;
            }
        }
        product.finish()
    }

    fn open_exponential(&mut self, argument: &Ex) -> Result<Ex> {
        let mut product = ProductBuilder::new();
        for summand in self.summands(argument)? {
            let (monomial, coefficient) = summand.split_coefficient();
            let is_logarithm = |factor: &(&Ex, &Number)| {
                factor.1.is_one() && factor.0.as_call(log::FUNCTION).is_some()
            };
            let turn = try_expr!(summand/(I*Pi))?;
            product.push(&if let Some((logarithm, _)) = monomial.factors().find(is_logarithm) {
                self.open_power(&logarithm.op(0).unwrap_or_default(), &summand.over(logarithm)?)?
            } else if let Some(logarithms) = as_logarithms(monomial)? {
                self.open_exponential(&logarithms.scale(coefficient)?)?
            } else if let Some(z) =
                argument_of_lambert(monomial).filter(|_| coefficient.is_integer())
            {
                z.over(monomial)?.power(coefficient)?
            } else if turn.as_number().is_some_and(|turn| (turn * Number::from(12)).is_integer()) {
                self.opened(&try_expr!(cos(turn*Pi) + I*sin(turn*Pi))?)?
            } else {
                try_expr!(exp(summand))?
            })?;
        }
        product.finish()
    }

    fn open_logarithm(&mut self, argument: &Ex) -> Result<Ex> {
        let ((powers, rest), mut sum) = (self.split_by_sign(argument)?, SumBuilder::new());
        for (base, exponent) in powers {
            let logarithm = match base.view() {
                View::Compound(Head::Power, [b, t])
                    if t.info(Info::Real) && b.info(Info::Positive) =>
                {
                    self.open_logarithm(b)?.times(t)?
                }
                _ => try_expr!(log(base))?,
            };
            sum.add_scaled(logarithm, exponent)?;
        }
        sum.finish().plus(try_expr!(log(rest))?)
    }

    fn open_magnitude(&mut self, argument: &Ex) -> Result<Ex> {
        if let Some(sign) = known_sign(argument)? {
            return argument.scale(&sign);
        }
        let factored = self.factored(argument)?;
        let (content, monomial) = factored.split_content()?;
        let mut product = ProductBuilder::new();
        product.push(&try_expr!(abs(content))?)?;
        for (base, exponent) in monomial.factors() {
            product.push(&match known_sign(base)? {
                _ if !exponent.is_real() => try_expr!(abs(base^exponent))?,
                Some(sign) => base.scale(&sign)?.power(exponent)?,
                None => try_expr!(abs(base)^exponent)?,
            })?;
        }
        product.finish()
    }
}
