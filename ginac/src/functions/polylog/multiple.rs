//! `Li`: the classical polylogarithm, and the multiple one as a nested sum.

use super::classical::{exact_value, is_real_below_one};
use super::series;
use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::functions::common::cuts::Cut;
use crate::functions::common::family;
use crate::functions::common::orders::check_fixed_indices;
use crate::functions::common::parameters::{
    check_lengths, made_exact, numbers, positive_indices, unit, write_latex,
};
use crate::kernel::special::{Family, Word};
use crate::{Ex, Info, Number, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The polylogarithm: the sum of `x^n/n^m` or, for two lists, the sum of the products of
    /// `x[i]^n[i]/n[i]^m[i]` over `n[0] > n[1] > .. > 0`.
    ///
    /// It has a value for any complex arguments, unless it diverges: the classical one for any
    /// order, and the multiple one for positive integer indices.
    /// Where a product `x[0]*..*x[i]` is real and above 1, that product is approached from below.
    ///
    /// # Panics
    ///
    /// If the lists differ in length, and at 1 for an integer order below 1.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(Li({3, 1}, {x, 1})), expr!(S(2, 2, x)));
    /// assert_eq!(expr!(Li(2, 3)).evalf_digits(5)?.to_string(), "2.3202 - 3.4514*I");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn Li(m, x) {
        eval: evaluate,
        is_special: true,
        evalf: approximate,
        enclosure: |n, x| match n.to_i64() {
            Some(1..) => n.to_order().filter(|&n| n >= 2).map_or(Ok(None), |n| x.polylog(n)),
            _ => Family::Polylog.enclose(std::slice::from_ref(n), x),
        },
        derivative(x): |m, x| is_classical(m, x).then(|| try_expr!(Li(m - 1, x)/x)),
        explicit_derivative: differentiate,
        series: |m, x, at| match is_classical(m, x) {
            true => series::of_classical(m, x, at, |order, x| try_expr!(Li(order, x))),
            false => series::of_nested_sum(m, x, at),
        },
        conjugate: conjugated,
        info: |m, x, flag| {
            let converges = positive_indices(m).is_some_and(|m| matches!(m[..], [order] if order > 1));
            (converges || is_classical(m, x) && m.info(Info::Real)) && is_real_below_one(x, flag)
        },
        print_latex: |m, x, out| write_latex("Li", m.entries(), x, out),
    }
}

fn is_classical(m: &Ex, x: &Ex) -> bool {
    m.as_list().is_none() && x.as_list().is_none()
}

fn check(m: &Ex, x: &Ex) -> Result<()> {
    check_lengths("Li", ["indices", "arguments"], m, x)
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(m: &Ex, x: &Ex) -> Result<Option<Ex>> {
    check(m, x)?;
    if let Some(m) = made_exact(m) {
        return try_expr!(Li(m, x)).map(Some);
    }
    if is_classical(m, x) {
        return exact_value(m, x);
    }
    let Some(indices) = positive_indices(m) else { return Ok(None) };
    let Some((first, others)) = x.entries().split_first() else { return Ok(Some(Ex::ONE)) };
    if x.entries().iter().any(Ex::is_zero) {
        return Ok(Some(Ex::ZERO));
    }
    let Some(units) = others.iter().map(unit).gather::<Option<Vec<_>>>() else { return Ok(None) };
    if unit(first).is_some() {
        return try_expr!(zeta(m, x)).map(Some);
    }
    // The signs of the indices of `H` are the running products of the units.
    let (mut sign, mut factor) = (1, 1);
    let signed = indices.iter().zip([1].into_iter().chain(units)).map(|(&index, unit)| {
        sign *= unit;
        factor *= sign;
        sign * i64::from(index)
    });
    let signed = Ex::list(signed);
    try_expr!(factor*H(signed, first)).map(Some)
}

fn approximate(m: &Ex, x: &Ex, digits: u32) -> Result<Option<Number>> {
    check(m, x)?;
    if is_classical(m, x) && m.as_number().is_some_and(|m| !m.is_whole() || !m.is_positive()) {
        return family::approximate(Li::FUNCTION, Family::Polylog, &[m, x], digits);
    }
    let Some((indices, arguments)) = positive_indices(m).zip(numbers(x)) else { return Ok(None) };
    match (&indices[..], &arguments[..]) {
        ([1], [x]) if x.is_one() => Ok(None),
        ([order], [x]) => x.polylog(*order, digits).map(Some),
        _ => Word::nested_sum(indices.into_iter().zip(arguments))?.value(digits),
    }
}

/// The derivative of a multiple polylogarithm, whose list the chain rule cannot enter.
fn differentiate(m: &Ex, x: &Ex, symbol: Symbol) -> Result<Option<Ex>> {
    if is_classical(m, x) {
        return Ok(None);
    }
    check_fixed_indices("Li", m, symbol)?;
    let mut sum = SumBuilder::new();
    for (position, argument) in x.entries().iter().enumerate() {
        let inner = argument.diff(symbol)?;
        if !inner.is_zero() {
            sum.add(&partial(m.entries(), x.entries(), position)?.try_mul(inner)?);
        }
    }
    Ok(Some(sum.finish()))
}

/// The derivative by the argument at `i`. It lowers the index there; if that is 1, the sum becomes
/// geometric, and its two ends merge the argument into its neighbours.
#[rustfmt::skip::macros(try_expr)]
fn partial(m: &[Ex], x: &[Ex], i: usize) -> Result<Ex> {
    let (mut indices, own) = (m.to_vec(), &x[i]);
    if m[i] != Ex::ONE {
        indices[i] = m[i].try_sub(1)?;
        return try_expr!(Li(indices, x)/own);
    }
    _ = indices.remove(i);
    let merged = |neighbour: usize| {
        let mut arguments = x.to_vec();
        if let Some(argument) = arguments.get_mut(neighbour) {
            *argument = argument.try_mul(own)?;
        }
        _ = arguments.remove(i);
        try_expr!(Li(indices, arguments))
    };
    let inner = merged(i + 1)?;
    let outer = if i == 0 { Ex::ZERO } else { merged(i - 1)? };
    try_expr!((inner - outer/own)/(1 - own))
}

fn conjugated(m: &Ex, x: &Ex) -> Result<Option<Ex>> {
    if is_classical(m, x) {
        return family::conjugated(Li::FUNCTION, &[m, x], Some(Cut::AboveOne));
    }
    let mut product = Ex::ONE;
    for argument in x.entries() {
        product = product.try_mul(argument)?;
        if !Cut::AboveOne.is_avoided_by(&product) {
            return Ok(None);
        }
    }
    positive_indices(m).map(|_| Li::FUNCTION.apply(&[m.clone(), x.conjugate()?])).transpose()
}
