//! `G`: the multiple polylogarithm as an iterated integral.
//!
//! **Reference.** A. Goncharov, "Multiple polylogarithms and mixed Tate motives", 2001, theorem 2.1.

use std::fmt;

use super::series;
use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::functions::common::cuts::Cut;
use crate::functions::common::hooks::enclose;
use crate::functions::common::parameters::{
    check_lengths, made_exact, numbers, sides, write_entries,
};
use crate::kernel::special::{Side, Word};
use crate::{Ex, Info, Number, Output, Result, SeriesContext, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// Goncharov's polylogarithm: the integral of `G({a[1], ..}, t)/(t - a[0])` along the straight
    /// line from 0 to `y`. For `n` zeros it is `log(y)^n/n!`.
    ///
    /// A letter on that line has an infinitesimal positive imaginary part. An integral that diverges
    /// stays as it is.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::expr;
    ///
    /// assert_eq!(expr!(G({1, 1}, 2)).evalf_digits(5)?.to_string(), "-4.9348");
    /// assert_eq!(expr!(G({1/2}, {-1}, 1)).evalf_digits(5)?.to_string(), "-3.1416*I");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn G(a, y) {
        eval: |a, y| Call { a, s: None, y }.evaluate(),
        is_special: true,
        evalf: |a, y, digits| Call { a, s: None, y }.approximate(digits),
        explicit_derivative: |a, y, symbol| Call { a, s: None, y }.differentiate(symbol),
        series: |a, y, at| Call { a, s: None, y }.series(at),
        conjugate: |a, y| Call { a, s: None, y }.conjugate(),
        print_latex: |a, y, out| Call { a, s: None, y }.write_latex(out),
    }

    /// Goncharov's polylogarithm, with the signs `s` of the infinitesimal imaginary parts of `a`.
    pub fn G(a, s, y) {
        eval: |a, s, y| Call { a, s: Some(s), y }.evaluate(),
        is_special: true,
        evalf: |a, s, y, digits| Call { a, s: Some(s), y }.approximate(digits),
        explicit_derivative: |a, s, y, symbol| Call { a, s: Some(s), y }.differentiate(symbol),
        series: |a, s, y, at| Call { a, s: Some(s), y }.series(at),
        conjugate: |a, s, y| Call { a, s: Some(s), y }.conjugate(),
        print_latex: |a, s, y, out| Call { a, s: Some(s), y }.write_latex(out),
    }
}

/// The arguments of either form.
#[derive(Clone, Copy)]
struct Call<'a> {
    a: &'a Ex,
    s: Option<&'a Ex>,
    y: &'a Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Call<'_> {
    fn check(self) -> Result<()> {
        self.s.map_or(Ok(()), |s| check_lengths("G", ["letters", "signs"], self.a, s))
    }

    fn sides(self) -> Option<Vec<Side>> {
        self.s.map_or_else(|| Some(vec![Side::Above; self.a.entries().len()]), sides)
    }

    fn evaluate(self) -> Result<Option<Ex>> {
        self.check()?;
        let Self { a, s, y } = self;
        if let Some(s) = s.and_then(made_exact) {
            return try_expr!(G(a, s, y)).map(Some);
        }
        let (weight, is_logarithm) = (a.entries().len(), a.entries().iter().all(Ex::is_zero));
        if weight == 0 {
            return Ok(Some(Ex::ONE));
        }
        if !is_logarithm {
            return Ok(y.is_zero().then_some(Ex::ZERO));
        }
        let is_positive = y.as_number().is_some_and(Number::is_positive);
        is_positive.then(|| try_expr!(log(y)^weight/factorial(weight))).transpose()
    }

    fn approximate(self, digits: u32) -> Result<Option<Number>> {
        self.check()?;
        let (Some(a), Some(sides), Some(y)) = (numbers(self.a), self.sides(), self.y.as_number())
        else {
            return Ok(None);
        };
        Word::goncharov(a.into_iter().zip(sides), y)?.value(digits)
    }

    /// With `y` before the letters and 0 after them, the differential is the sum over the letters of
    /// `G` without that letter, times `d log((previous - letter) / (next - letter))`.
    fn differentiate(self, symbol: Symbol) -> Result<Ex> {
        let points = [std::slice::from_ref(self.y), self.a.entries(), &[Ex::ZERO]].concat();
        let rate = |pair: &[Ex]| {
            let gap = pair[0].try_sub(&pair[1])?;
            let change = gap.diff(symbol)?;
            if change.is_zero() { Ok(change) } else { change.try_div(gap) }
        };
        let rates = points.windows(2).map(rate).gather::<Result<Vec<_>>>()?;
        let mut sum = SumBuilder::new();
        for (position, pair) in rates.windows(2).enumerate() {
            let factor = pair[0].try_sub(&pair[1])?;
            if !factor.is_zero() {
                sum.add(&self.without(position)?.try_mul(factor)?);
            }
        }
        Ok(sum.finish())
    }

    fn without(self, position: usize) -> Result<Ex> {
        let shorten =
            |list: &Ex| [&list.entries()[..position], &list.entries()[position + 1..]].concat();
        let (a, y) = (shorten(self.a), self.y);
        match self.s.map(shorten) {
            Some(s) => try_expr!(G(a, s, y)),
            None => try_expr!(G(a, y)),
        }
    }

    fn series(self, at: SeriesContext<'_>) -> Result<Option<Ex>> {
        self.sides().map_or(Ok(None), |sides| series::of_goncharov(self.a, &sides, self.y, at))
    }

    /// Conjugation takes each letter to the other side of the path, so only `log(y)` is in the way.
    fn conjugate(self) -> Result<Option<Ex>> {
        let Self { a, s, y } = self;
        let has_logarithm = a.entries().last().is_some_and(|last| !last.is_nonzero());
        let Some(sides) =
            self.sides().filter(|_| !has_logarithm || Cut::BelowZero.is_avoided_by(y))
        else {
            return Ok(None);
        };
        let is_off_the_path = |a: &Ex| {
            a.is_zero() || y.try_div(a).is_ok_and(|ratio| Cut::AboveOne.is_avoided_by(&ratio))
        };
        let is_plain = s.is_none() && a.entries().iter().all(is_off_the_path);
        let (a, y) = (a.conjugate()?, y.conjugate()?);
        let flipped = Ex::list(sides.iter().map(|&side| if side == Side::Above { -1 } else { 1 }));
        if is_plain { try_expr!(G(a, y)) } else { try_expr!(G(a, flipped, y)) }.map(Some)
    }

    fn write_latex(self, out: &mut Output<'_>) -> fmt::Result {
        out.text(r"\mathrm{G}\left(")?;
        write_entries(self.a.entries(), out, &|position, letter, out| {
            out.expression(letter)?;
            match self.s.and_then(|s| s.entries().get(position)) {
                None => Ok(()),
                Some(sign) if sign.info(Info::Negative) => out.text("-i0"),
                Some(sign) if sign.info(Info::Nonnegative) => out.text("+i0"),
                Some(sign) => enclose(r"+i0\left(", sign, r"\right)", out),
            }
        })?;
        enclose(";", self.y, r"\right)", out)
    }
}
