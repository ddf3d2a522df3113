//! Writing an expression with as few, and as independent, atoms as simple rules allow.
//!
//! | Atoms | Stand for |
//! |---|---|
//! | `exp(c*m)`, for a monomial `m` and a real or imaginary `c` | circular and hyperbolic functions, symbolic powers |
//! | logarithms and roots, with positive factors and small primes split off | inverse functions, `sqrt(8)`, `log(6)` |
//! | `(-1)^q` | `exp(I*Pi*q)`, `cos(Pi*q)` |
//! | `tgamma(z)` and `psi(n, z)`, for one of all `z + k` and `k - z` | factorials, binomials, `beta` |
//! | `csgn(z)` | `abs`, `step`, `sign`, `max`, `min`, `piecewise`, `sqrt(z^2)` |
//!
//! Every rule holds on the cuts too.

use super::attempt;
use super::sign::Part;
use crate::compact::{Gather, Map};
use crate::expr::{Constant, Ex, Function, Head, Info, ProductBuilder, Relation, SumBuilder, View};
use crate::functions::{self as f, branching, error_function};
use crate::kernel::number::Number;
use crate::{Result, budget, try_expr};

/// Integers are split by trial division up to here.
const LARGEST_PRIME: i64 = 1 << 10;
/// The argument of a gamma function is shifted by at most this.
const LARGEST_SHIFT: i64 = 200;

/// The results so far. They are kept by value, because the rules build equal parts anew.
#[derive(Default)]
pub(super) struct BasicForm(Map<Ex, Ex>);

#[rustfmt::skip::macros(try_expr)]
impl BasicForm {
    pub fn of(&mut self, ex: &Ex) -> Result<Ex> {
        if let Some(known) = self.0.get(ex) {
            return Ok(known.clone());
        }
        budget::poll()?;
        let form = ex.descend(|| self.of_node(ex))?;
        self.0.insert(ex.clone(), form.clone());
        Ok(form)
    }

    fn of_node(&mut self, ex: &Ex) -> Result<Ex> {
        match ex.view() {
            View::Number(_) | View::Sum(_) | View::Scaled(..) => {
                let mut sum = SumBuilder::new();
                for (monomial, coefficient) in ex.terms() {
                    let form = if monomial.is_one() { Ex::ONE } else { self.of(monomial)? };
                    sum.add_scaled(form, coefficient.to_exact()?)?;
                }
                Ok(sum.finish())
            }
            View::Monomial(_) if ex.commutes() => {
                let mut product = ProductBuilder::new();
                for (base, exponent) in ex.factors() {
                    product.push(&power(&self.of(base)?, &exponent.to_exact()?)?)?;
                }
                product.finish()
            }
            View::Compound(Head::Power, [base, exponent]) if ex.commutes() => {
                exponential(&self.of(exponent)?.times(&logarithm(&self.of(base)?)?)?)
            }
            View::Compound(Head::Call(function), arguments) if ex.commutes() => {
                match definition(*function, arguments).transpose()? {
                    Some(formula) => self.of(&formula),
                    None => self.of_call(*function, ex),
                }
            }
            View::Compound(Head::Object(_), _) => match attempt(ex.eval_integ())? {
                Some(value) if !value.has_object() => self.of(&value),
                _ => Ok(ex.clone()),
            },
            _ => ex.map_children(|child| self.of(child)),
        }
    }

    fn of_call(&mut self, function: Function, call: &Ex) -> Result<Ex> {
        let arguments = call.children().map(|child| self.of(child)).gather::<Result<Vec<_>>>()?;
        match &arguments[..] {
            [z] if function == f::exp::FUNCTION => exponential(z),
            [z] if function == f::log::FUNCTION => logarithm(z),
            [z] if function == f::csgn::FUNCTION => complex_sign(z),
            [z] if function == f::tgamma::FUNCTION => self.gamma(&z.expand()?),
            [z] if function == f::lgamma::FUNCTION => log_gamma(&z.expand()?),
            [z] if Function::find("psi", 1) == Ok(function) => polygamma(&Ex::ZERO, &z.expand()?),
            [n, z] if Function::find("psi", 2) == Ok(function) => polygamma(n, &z.expand()?),
            _ => function.apply(&arguments),
        }
    }

    /// By the reflection formula and the recurrence.
    fn gamma(&mut self, z: &Ex) -> Result<Ex> {
        let Some((start, shift)) = split_shift(z)? else { return try_expr!(tgamma(z)) };
        let is_reflected = match start.as_number().filter(|start| start.is_real()) {
            Some(start) => start.cmp_value(&Number::HALF).is_gt(),
            None => {
                start.as_number().is_none() && start.terms().next().is_some_and(|t| t.1.csgn() < 0)
            }
        };
        if is_reflected {
            return self.of(&try_expr!(Pi/(sin(Pi*z)*tgamma(1 - z)))?);
        }
        if start.is_zero() {
            return try_expr!(tgamma(z));
        }
        let mut product = ProductBuilder::new();
        product.push(&try_expr!(tgamma(start))?)?;
        for k in shift.min(0)..shift.max(0) {
            product.push_power(&start.try_add(k)?, &shift.signum().into())?;
        }
        product.finish()
    }
}

/// The call in terms of more basic functions.
#[rustfmt::skip::macros(try_expr)]
fn definition(function: Function, arguments: &[Ex]) -> Option<Result<Ex>> {
    let is = |other: Function| function == other;
    let is_real = || arguments.iter().all(|argument| argument.info(Info::Real));
    let is_odd =
        is(f::asin::FUNCTION) || is(f::asinh::FUNCTION) || is(error_function::erf::FUNCTION);
    Some(match arguments {
        [z] if is_odd && z.terms().next().is_some_and(|(_, number)| number.csgn() < 0) => {
            try_expr!(-z).and_then(|z| function.apply(&[z])?.scale(&Number::MINUS_ONE))
        }
        [z] if is(f::sin::FUNCTION) => try_expr!(I*(exp(-I*z) - exp(I*z))/2),
        [z] if is(f::cos::FUNCTION) => try_expr!((exp(I*z) + exp(-I*z))/2),
        [z] if is(f::tan::FUNCTION) => try_expr!(I*(1 - exp(2*I*z))/(1 + exp(2*I*z))),
        [z] if is(f::sinh::FUNCTION) => try_expr!((exp(z) - exp(-z))/2),
        [z] if is(f::cosh::FUNCTION) => try_expr!((exp(z) + exp(-z))/2),
        [z] if is(f::tanh::FUNCTION) => try_expr!((exp(2*z) - 1)/(exp(2*z) + 1)),
        [z] if is(f::asin::FUNCTION) => try_expr!(-I*log(I*z + sqrt(1 - z^2))),
        [z] if is(f::acos::FUNCTION) => try_expr!(Pi/2 - asin(z)),
        [z] if is(f::atan::FUNCTION) => try_expr!(I*(log(1 - I*z) - log(1 + I*z))/2),
        [z] if is(f::asinh::FUNCTION) => try_expr!(log(z + sqrt(1 + z^2))),
        [z] if is(f::acosh::FUNCTION) => try_expr!(log(z + sqrt(z + 1)*sqrt(z - 1))),
        [z] if is(f::atanh::FUNCTION) => try_expr!((log(1 + z) - log(1 - z))/2),
        [y, x] if is(f::atan2::FUNCTION) => try_expr!(-I*log((x + I*y)/sqrt(x^2 + y^2))),
        [x, y] if is(f::eta::FUNCTION) => try_expr!(log(x*y) - log(x) - log(y)),
        [n] if is(f::factorial::FUNCTION) => try_expr!(tgamma(n + 1)),
        [n, k] if is(f::binomial::FUNCTION) => {
            try_expr!(tgamma(n + 1)/(tgamma(k + 1)*tgamma(n - k + 1)))
        }
        [x, y] if is(f::beta::FUNCTION) => try_expr!(tgamma(x)*tgamma(y)/tgamma(x + y)),
        [z] if is(f::real_part::FUNCTION) => try_expr!((z + conjugate(z))/2),
        [z] if is(f::imag_part::FUNCTION) => try_expr!(I*(conjugate(z) - z)/2),
        [z] if is(f::step::FUNCTION) => try_expr!((1 + csgn(real_part(z)))/2),
        [z] if is(f::abs::FUNCTION) && is_real() => try_expr!(csgn(z)*z),
        [z] if is(f::abs::FUNCTION) => try_expr!(sqrt(z*conjugate(z))),
        [z] if is(branching::sign::FUNCTION) && is_real() => try_expr!(csgn(z)),
        [first, others @ ..]
            if (is(branching::max::FUNCTION) || is(branching::min::FUNCTION)) && is_real() =>
        {
            let sign = if is(branching::max::FUNCTION) { 1 } else { -1 };
            function.apply(others).and_then(|b| try_expr!((first + b + sign*abs(first - b))/2))
        }
        [condition, value, others @ ..] if is(branching::piecewise::FUNCTION) => {
            let holds = indicator(condition)?;
            let otherwise =
                if let [last] = others { Ok(last.clone()) } else { function.apply(others) };
            otherwise.and_then(|otherwise| try_expr!(holds*value + (1 - holds)*otherwise))
        }
        [z] if is(error_function::erfc::FUNCTION) => error_function::erf::FUNCTION
            .apply(std::slice::from_ref(z))
            .and_then(|erf| Ex::ONE.minus(&erf)),
        _ => return None,
    })
}

/// 1 where a relation between real values holds, and else 0.
#[rustfmt::skip::macros(try_expr)]
fn indicator(condition: &Ex) -> Option<Ex> {
    let (lhs, relation, rhs) = condition.as_relation()?;
    let difference = lhs.try_sub(rhs).ok().filter(|difference| difference.info(Info::Real))?;
    let s = try_expr!(csgn(difference)).ok()?;
    let indicator = match relation {
        Relation::Equal => try_expr!(1 - s^2),
        Relation::NotEqual => try_expr!(s^2),
        Relation::Greater => try_expr!((s^2 + s)/2),
        Relation::Less => try_expr!((s^2 - s)/2),
        Relation::GreaterOrEqual => try_expr!(1 - (s^2 - s)/2),
        Relation::LessOrEqual => try_expr!(1 - (s^2 + s)/2),
    };
    indicator.ok()
}

/// `exp(z)` as a product, with a factor for the real and the imaginary part of each term.
#[rustfmt::skip::macros(try_expr)]
fn exponential(z: &Ex) -> Result<Ex> {
    let mut product = ProductBuilder::new();
    for (monomial, coefficient) in z.expand()?.terms() {
        let (re, im) = (coefficient.real_part(), coefficient.imag_part());
        product.push(&try_expr!(exp(re*monomial))?)?;
        if *monomial == Ex::from(Constant::PI) {
            product.push_power(&(-1).into(), &im)?;
        } else {
            product.push(&try_expr!(exp(I*im*monomial))?)?;
        }
    }
    product.finish()
}

#[rustfmt::skip::macros(try_expr)]
fn power(base: &Ex, exponent: &Number) -> Result<Ex> {
    if exponent.is_integer() || base.is_zero() || base.as_symbol().is_some() {
        return base.power(exponent);
    }
    let (logarithms, rest) = split_logarithm(base)?;
    let twice = exponent.try_mul(&Number::TWO)?;
    let root = if twice.is_integer() && rest.factors().all(|(_, n)| n.is_even()) {
        let halves = rest.factors().map(|(base, n)| base.power(&(n * Number::HALF)));
        let half = Ex::try_product(halves.gather::<Result<Vec<_>>>()?)?;
        complex_sign(&half)?.times(&half)?.power(&twice)?
    } else {
        rest.power(exponent)?
    };
    exponential(&logarithms.scale(exponent)?)?.times(&root)
}

#[rustfmt::skip::macros(try_expr)]
fn logarithm(z: &Ex) -> Result<Ex> {
    let (logarithms, rest) = split_logarithm(z)?;
    match rest.view() {
        View::Monomial([root])
            if root.exponent.is_real() && root.exponent.abs().floor().is_zero() =>
        {
            try_expr!(logarithms + #(&root.exponent)*log(#(&root.base)))
        }
        _ => try_expr!(logarithms + log(rest)),
    }
}

/// Splits `z` into the logarithm of its positive factors, and the product of the others.
#[rustfmt::skip::macros(try_expr)]
fn split_logarithm(z: &Ex) -> Result<(Ex, Ex)> {
    if z.is_zero() {
        return Ok((Ex::ZERO, Ex::ZERO));
    }
    let is_polynomial = z.is_sum() && z.info(Info::RationalPolynomial);
    let factored = if is_polynomial { attempt(z.sqrfree())? } else { None };
    let (content, primitive) = factored.as_ref().unwrap_or(z).split_content()?;
    let size = content.real_part().rational_gcd(&content.imag_part());
    let mut logarithms = SumBuilder::new();
    add_logarithm(size.numer(), 1, &mut logarithms)?;
    add_logarithm(size.denom(), -1, &mut logarithms)?;
    let mut rest = ProductBuilder::from(content.try_div(&size)?);
    for (base, exponent) in primitive.factors() {
        if exponent.is_real() && base.info(Info::Positive) {
            logarithms.add(&try_expr!(exponent*log(base))?);
        } else {
            rest.push_power(base, exponent)?;
        }
    }
    Ok((logarithms.finish(), rest.finish()?))
}

/// Adds `sign*log(n)` for a positive integer `n`, by its small prime factors.
#[rustfmt::skip::macros(try_expr)]
fn add_logarithm(mut n: Number, sign: i64, sum: &mut SumBuilder) -> Result<()> {
    for p in 2..LARGEST_PRIME {
        if n.is_one() {
            return Ok(());
        }
        let mut count = 0_i64;
        while let (quotient, rest) = n.iquo_rem(p)?
            && rest.is_zero()
        {
            budget::poll()?;
            (n, count) = (quotient, count + sign);
        }
        if count != 0 {
            sum.add(&try_expr!(count*log(p))?);
        }
    }
    let mut count = sign;
    while let Some(root) = n.exact_root(&Number::TWO).filter(|_| !n.is_one()) {
        (n, count) = (root, 2 * count);
    }
    sum.add(&try_expr!(count*log(n))?);
    Ok(())
}

/// `csgn(z)`, with one argument for all real multiples of `z`.
#[rustfmt::skip::macros(try_expr)]
fn complex_sign(z: &Ex) -> Result<Ex> {
    if z.symbol_bits() == 0 {
        for part in [Part::Real, Part::Imaginary] {
            match attempt(z.sign_of_part(part))?.flatten() {
                Some(0) if part == Part::Real => {}
                Some(sign) => return Ok(sign.into()),
                None => break,
            }
        }
    }
    let (multiple, cofactor) = z.split_multiple()?;
    try_expr!(#(multiple.csgn())*csgn(cofactor))
}

/// Splits `z` into an integer and a rest whose constant term has a real part from 0 up to 1.
fn split_shift(z: &Ex) -> Result<Option<(Ex, i64)>> {
    let constant = z.terms().find(|(monomial, _)| monomial.is_one());
    let shift = constant.map_or(Some(0), |(_, number)| number.real_part().floor().to_i64());
    let shift = shift.filter(|shift| (-LARGEST_SHIFT..=LARGEST_SHIFT).contains(shift));
    shift.map(|shift| Ok((z.try_sub(shift)?, shift))).transpose()
}

/// `lgamma(z)` by its recurrence.
#[rustfmt::skip::macros(try_expr)]
fn log_gamma(z: &Ex) -> Result<Ex> {
    let Some((start, shift)) = split_shift(z)?.filter(|split| !split.0.is_zero()) else {
        return try_expr!(lgamma(z));
    };
    let mut sum = SumBuilder::new();
    sum.add(&try_expr!(lgamma(start))?);
    for k in shift.min(0)..shift.max(0) {
        sum.add_scaled(logarithm(&start.try_add(k)?)?, shift.signum().into())?;
    }
    Ok(sum.finish())
}

/// `psi(n, z)` by its recurrence.
#[rustfmt::skip::macros(try_expr)]
fn polygamma(n: &Ex, z: &Ex) -> Result<Ex> {
    let is_natural = n.as_number().is_some_and(Number::is_nonnegative_integer);
    let Some((start, shift)) = split_shift(z)?.filter(|split| is_natural && !split.0.is_zero())
    else {
        return try_expr!(psi(n, z));
    };
    let mut sum = SumBuilder::new();
    sum.add(&try_expr!(psi(n, start))?);
    for k in shift.min(0)..shift.max(0) {
        sum.add(&try_expr!(#(shift.signum())*(-1)^n*factorial(n)/(start + k)^(n + 1))?);
    }
    Ok(sum.finish())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Symbol;

    #[test]
    fn the_rules_hold_on_the_cuts() {
        let calls = "sin(x) cos(x) tan(x) sinh(x) cosh(x) tanh(x) asin(x) acos(x) atan(x) asinh(x) \
            acosh(x) atanh(x) atan2(x,-3) eta(x,-3) beta(x+1/3,5/4-x) tgamma(1/3-x) psi(x-5/3) asin(-x) asinh(-x) lgamma(x-7/3) \
            psi(2,x+7/3) abs(x) step(x) imag_part(x) csgn(2-4*x) erfc(x) sqrt(8*x^2) (x^2+2*x+1)^(-3/2) \
            (-12*x)^(1/3) log(-18*sqrt(x)) log(4-6*x) (2*I*x+2)^(1/2+I) x^x (-2)^x exp((1+I)*Pi/7+x)";
        for call in calls.split_whitespace().map(|text| text.parse::<Ex>().unwrap()) {
            let form = BasicForm::default().of(&call).unwrap();
            for point in ["2", "-2", "2*I", "-2*I", "1/2", "-1/2", "1/3 - I", "-4 + I/5"] {
                let [a, b] = [&call, &form].map(|side| {
                    let value = side.subs(Symbol::named("x"), point.parse::<Ex>().unwrap());
                    value.unwrap().to_complex_f64().unwrap()
                });
                assert!((a - b).norm() <= 1e-12 * a.norm(), "{call} is not {form} at {point}");
            }
        }
    }
}
