//! Harmonic polylogarithms, and their conversion to nested sums.
//!
//! **Reference.** E. Remiddi, J. Vermaseren, "Harmonic polylogarithms", Int. J. Mod. Phys. A15, 2000.

use super::{Li, series};
use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::functions::common::cuts::Cut;
use crate::functions::common::orders::check_fixed_indices;
use crate::functions::common::parameters::{indices, made_exact, write_latex};
use crate::kernel::special::Word;
use crate::{Error, Ex, Info, Limit, Number, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The harmonic polylogarithm: from the left, an index 0, 1 or -1 integrates from 0 to `x`
    /// against `1/t`, `1/(1 - t)` or `1/(1 + t)`. A larger index stands for zeros and its sign.
    ///
    /// Beyond 1 it is continuous from below, and on the negative axis from above, as `log` is.
    pub fn H(m, x) {
        eval: evaluate,
        is_special: true,
        evalf: approximate,
        derivative(x): differentiate,
        explicit_derivative: |m, _, symbol| refuse_varying_list(m, symbol),
        series: |m, x, at| indices(m).map(|m| series::of_harmonic("H", &m, x, at)),
        conjugate: |m, x| is_off_the_cuts(m, x).then(|| try_expr!(H(m, conjugate(x)))),
        info: |m, x, flag| flag == Info::Real && x.info(flag) && is_off_the_cuts(m, x),
        print_latex: |m, x, out| write_latex("H", m.entries(), x, out),
    }
}

/// Indices in compact notation.
struct Compact {
    /// None is zero.
    indices: Vec<i64>,
    trailing_zeros: i64,
}

impl Compact {
    fn read(m: &Ex) -> Option<Self> {
        let mut word = Self { indices: Vec::new(), trailing_zeros: 0 };
        for index in indices::<i32>(m)?.into_iter().map(i64::from) {
            if index == 0 {
                word.trailing_zeros += 1;
            } else {
                word.indices
                    .push(index + index.signum() * std::mem::take(&mut word.trailing_zeros));
            }
        }
        Some(word)
    }

    fn magnitudes(&self) -> impl Iterator<Item = i64> {
        self.indices.iter().map(|index| index.abs())
    }

    /// Returns the arguments of the nested sum at `x`, and the sign by which it differs from `H`.
    fn nested_sum(&self, x: &Ex) -> Result<(Ex, i64)> {
        let signs = || self.indices.iter().map(|index| index.signum());
        let first = signs().take(1).map(|sign| x.try_mul(sign));
        let others = signs().zip(signs().skip(1)).map(|(a, b)| Ok((a * b).into()));
        Ok((Ex::list(first.chain(others).gather::<Result<Vec<_>>>()?), signs().product()))
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(m: &Ex, x: &Ex) -> Result<Option<Ex>> {
    if let Some(m) = made_exact(m) {
        return try_expr!(H(m, x)).map(Some);
    }
    let Some(word) = Compact::read(m) else { return Ok(None) };
    let value = match (&word.indices[..], word.trailing_zeros) {
        ([], 0) => Ok(Ex::ONE),
        ([], _) if x.is_zero() => return Ok(None),
        ([], zeros) => try_expr!(log(x)^zeros/factorial(zeros)),
        _ if x.is_zero() => Ok(Ex::ZERO),
        (_, 0) if *x == Ex::ONE => {
            let (signs, factor) = word.nested_sum(x)?;
            try_expr!(factor*zeta(#(Ex::list(word.magnitudes())), signs))
        }
        ([first, others @ ..], 0) if others.iter().all(|&index| index == first.signum()) => {
            let (sign, n, p) = (first.signum(), first.abs() - 1, others.len() + 1);
            try_expr!(sign^p*S(n, p, sign*x))
        }
        _ => return Ok(None),
    };
    value.map(Some)
}

fn approximate(m: &Ex, x: &Ex, digits: u32) -> Result<Option<Number>> {
    let Some((indices, x)) = indices(m).zip(x.as_number()) else { return Ok(None) };
    Word::harmonic(indices.into_iter(), x)?.value(digits)
}

/// Leaves all to the chain rule but a list that varies, which that cannot enter.
fn refuse_varying_list(m: &Ex, symbol: Symbol) -> Result<Option<Ex>> {
    if m.as_list().is_some() {
        check_fixed_indices("H", m, symbol)?;
    }
    Ok(None)
}

#[rustfmt::skip::macros(try_expr)]
fn differentiate(m: &Ex, x: &Ex) -> Result<Option<Ex>> {
    let Some((first, rest)) = m.entries().split_first() else { return Ok(None) };
    let Some(first) = first.as_number().and_then(Number::to_i64) else { return Ok(None) };
    let derivative = match first {
        0 => try_expr!(H(rest, x)/x),
        -1 | 1 => try_expr!(H(rest, x)/(1 - first*x)),
        _ => {
            let lowered = [&[(first - first.signum()).into()], rest].concat();
            try_expr!(H(lowered, x)/x)
        }
    };
    derivative.map(Some)
}

fn is_off_the_cuts(m: &Ex, x: &Ex) -> bool {
    Compact::read(m).is_some_and(|word| {
        Cut::OuterReal.is_avoided_by(x)
            && (word.trailing_zeros == 0 || Cut::BelowZero.is_avoided_by(x))
    })
}

/// Writes `H(m, x)` with logarithms and multiple polylogarithms `Li`.
///
/// These are left as they are, although evaluating them anew would turn them back into `H`.
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if an index is not an integer.
/// - [`Error::Pole`] at 0 if the last index is 0, and [`Error::Limit`] for too many terms.
///
/// # Examples
///
/// ```
/// use ginac::functions::convert_H_to_Li;
/// use ginac::{expr, sym};
///
/// sym!(x);
/// assert_eq!(convert_H_to_Li(expr!({0, -2, -1, 3}), x)?.to_string(), "Li({3, 1, 3}, {-x, 1, -1})");
/// # Ok::<(), ginac::Error>(())
/// ```
#[expect(non_snake_case, reason = "it is named after two functions")]
#[rustfmt::skip::macros(try_expr)]
pub fn convert_H_to_Li(m: impl Into<Ex>, x: impl Into<Ex>) -> Result<Ex> {
    let (m, x) = (Ex::from_argument(m)?, Ex::from_argument(x)?);
    let word = Compact::read(&m).ok_or_else(|| {
        Error::invalid_argument(format!("the indices of H must be integers, not {}", m.brief()))
    })?;
    let (depth, zeros) = (word.indices.len(), word.trailing_zeros);
    let logarithm = |n: i64| if n == 0 { Ok(Ex::ONE) } else { try_expr!(log(x)^n/factorial(n)) };
    if depth == 0 {
        return logarithm(zeros);
    }
    let count = Number::from(zeros + depth as i64).binomial(zeros)?;
    Limit::Terms
        .check(count.to_i64().map_or(u64::MAX, |n| (n as u64).saturating_mul(depth as u64)))?;

    // By the shuffle product, each trailing zero becomes a logarithm or raises one of the indices.
    let (arguments, sign) = word.nested_sum(&x)?;
    let (mut raises, mut left, mut sum) = (vec![0; depth], zeros, SumBuilder::new());
    loop {
        let mut factor = Number::from(if (zeros - left) % 2 == 0 { sign } else { -sign });
        for (index, &raise) in word.magnitudes().zip(&raises) {
            factor = factor.try_mul(&Number::from(index + raise - 1).binomial(raise)?)?;
        }
        let raised = Ex::list(word.magnitudes().zip(&raises).map(|(index, raise)| index + raise));
        let call = Li::FUNCTION.hold(&[raised, arguments.clone()]);
        sum.add_scaled(call.try_mul(logarithm(left)?)?, factor)?;

        let mut next = 0;
        while left == 0 && next < depth {
            left = std::mem::take(&mut raises[next]);
            next += 1;
        }
        let Some(raise) = raises.get_mut(next) else { return Ok(sum.finish()) };
        *raise += 1;
        left -= 1;
    }
}
