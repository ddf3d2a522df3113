//! The Bessel functions of any order.

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::functions::common::cuts::Cut;
use crate::functions::common::family::{
    approximate, check_off_cut, conjugated, integer, is_real, or_evalf, varies, write_indexed,
};
use crate::functions::common::hooks::{
    Rewritten, finite_limit, holds_if_positive, is_negative_number,
};
use crate::functions::common::parameters::made_exact;
use crate::kernel::special::{Family, portable};
use crate::{Error, Ex, Function, Info, Number, Result, SeriesContext, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The Bessel function of the first kind and order `n`. It has the cut of `x^n`.
    ///
    /// # Panics
    ///
    /// At `x == 0`, unless `n` is an integer or has a positive real part.
    pub fn BesselJ(n, x) {
        eval: |n, x| Kind::J.exact_value(n, x),
        is_special: true,
        evalf: |n, x, digits| approximate(BesselJ::FUNCTION, Family::BesselJ, &[n, x], digits),
        enclosure: |n, x| Family::BesselJ.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::bessel(0.0, n, x), BesselJ::FUNCTION, n, x),
        derivative(x): |n, x| Kind::J.derivative(n, x),
        series: |n, x, at| Kind::J.series(n, x, at),
        conjugate: |n, x| conjugated(BesselJ::FUNCTION, &[n, x], Kind::J.cut(n)),
        info: |n, x, flag| is_real(&[n, x], Kind::J.cut(n), flag),
        print_latex: |n, x, out| write_indexed("J", n, x, out),
    }

    /// The Bessel function of the second kind and order `n`. Its cut is the negative axis.
    ///
    /// # Panics
    ///
    /// At `x == 0`, unless `n` is among -1/2, -3/2, ..
    pub fn BesselY(n, x) {
        eval: |n, x| Kind::Y.exact_value(n, x),
        is_special: true,
        evalf: |n, x, digits| approximate(BesselY::FUNCTION, Family::BesselY, &[n, x], digits),
        enclosure: |n, x| Family::BesselY.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::bessel(1.0, n, x), BesselY::FUNCTION, n, x),
        derivative(x): |n, x| Kind::Y.derivative(n, x),
        series: |n, x, at| Kind::Y.series(n, x, at),
        conjugate: |n, x| conjugated(BesselY::FUNCTION, &[n, x], Kind::Y.cut(n)),
        info: |n, x, flag| is_real(&[n, x], Kind::Y.cut(n), flag),
        print_latex: |n, x, out| write_indexed("Y", n, x, out),
    }

    /// The modified Bessel function of the first kind and order `n`. It has the cut of `x^n`.
    ///
    /// # Panics
    ///
    /// At `x == 0`, unless `n` is an integer or has a positive real part.
    pub fn BesselI(n, x) {
        eval: |n, x| Kind::I.exact_value(n, x),
        is_special: true,
        evalf: |n, x, digits| approximate(BesselI::FUNCTION, Family::BesselI, &[n, x], digits),
        enclosure: |n, x| Family::BesselI.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::bessel_i(n, x), BesselI::FUNCTION, n, x),
        derivative(x): |n, x| Kind::I.derivative(n, x),
        series: |n, x, at| Kind::I.series(n, x, at),
        conjugate: |n, x| conjugated(BesselI::FUNCTION, &[n, x], Kind::I.cut(n)),
        info: |n, x, flag| is_real(&[n, x], Kind::I.cut(n), flag)
            || holds_if_positive(flag) && n.info(Info::Nonnegative) && x.info(Info::Positive),
        print_latex: |n, x, out| write_indexed("I", n, x, out),
    }

    /// The modified Bessel function of the second kind and order `n`. Its cut is the negative axis.
    ///
    /// # Panics
    ///
    /// At `x == 0`.
    pub fn BesselK(n, x) {
        eval: |n, x| Kind::K.exact_value(n, x),
        is_special: true,
        evalf: |n, x, digits| approximate(BesselK::FUNCTION, Family::BesselK, &[n, x], digits),
        enclosure: |n, x| Family::BesselK.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::bessel_k(n, x), BesselK::FUNCTION, n, x),
        derivative(x): |n, x| Kind::K.derivative(n, x),
        series: |n, x, at| Kind::K.series(n, x, at),
        conjugate: |n, x| conjugated(BesselK::FUNCTION, &[n, x], Kind::K.cut(n)),
        info: |n, x, flag| holds_if_positive(flag) && n.info(Info::Real) && x.info(Info::Nonnegative),
        print_latex: |n, x, out| write_indexed("K", n, x, out),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    J,
    Y,
    I,
    K,
}

#[rustfmt::skip::macros(try_expr)]
impl Kind {
    fn function(self) -> Function {
        [BesselJ::FUNCTION, BesselY::FUNCTION, BesselI::FUNCTION, BesselK::FUNCTION][self as usize]
    }

    fn call(self, n: &Ex, x: &Ex) -> Result<Ex> {
        self.function().apply(&[n.clone(), x.clone()])
    }

    /// The function of the first kind that solves the same equation.
    fn first(self) -> Self {
        if matches!(self, Self::J | Self::Y) { Self::J } else { Self::I }
    }

    /// -1 for the functions that oscillate on the real axis, and else 1.
    fn sign(self) -> i64 {
        if self.first() == Self::J { -1 } else { 1 }
    }

    fn cut(self, n: &Ex) -> Option<Cut> {
        (self != self.first() || !n.info(Info::Integer)).then_some(Cut::BelowZero)
    }

    /// A negative order or argument is reflected where that only changes the sign.
    fn exact_value(self, n: &Ex, x: &Ex) -> Rewritten {
        if let Some(n) = made_exact(n) {
            return self.call(&n, x).map(Some);
        }
        let (is_first, is_whole) = (self == self.first(), n.info(Info::Integer));
        if is_negative_number(n) && (is_whole || self == Self::K) {
            return try_expr!(#(self.sign())^n*#(self.call(&try_expr!(-n)?, x)?)).map(Some);
        }
        if is_first && is_whole && is_negative_number(x) {
            return try_expr!((-1)^n*#(self.call(n, &try_expr!(-x)?)?)).map(Some);
        }
        let is_zero = match n.as_number() {
            _ if !x.is_zero() => return Ok(None),
            _ if is_first && n.is_zero() => return Ok(Some(Ex::ONE)),
            Some(n) if is_first => n.real_part().is_positive(),
            Some(n) => self == Self::Y && n.is_negative() && (n + Number::HALF).is_whole(),
            None if is_first && !n.info(Info::Positive) => return Ok(None),
            None => is_first,
        };
        if is_zero { Ok(Some(Ex::ZERO)) } else { Err(Error::pole(self.function().name(), 0)) }
    }

    fn derivative(self, n: &Ex, x: &Ex) -> Result<Ex> {
        let (below, above) = (self.call(&n.try_sub(1)?, x)?, self.call(&n.try_add(1)?, x)?);
        try_expr!((below + #(self.sign())*above)/#(if self == Self::K { -2 } else { 2 }))
    }

    fn series(self, n: &Ex, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
        let c = finite_limit(self.function().name(), x, at)?;
        if varies(n, at) {
            return check_off_cut(self.function(), x, &c, at).map(|()| None);
        }
        if c.vanishes()? {
            return self.series_at_zero(n, x, at).map(Some);
        }
        if self.cut(n).is_none() || x.info(Info::Real) || !is_negative(&c)? {
            return Ok(None);
        }
        // The values at `-x` give those on both sides of the cut.
        let side = across_cut(at, x, Ex::ONE, &(-1).into())?;
        let (mirror, turn) = (try_expr!(-x)?, try_expr!(side*I*sin(Pi*n))?);
        let (own, first) = (self.call(n, &mirror)?, self.first().call(n, &mirror)?);
        let (turn, weight) = match self {
            Self::J | Self::I => (turn, Ex::ZERO),
            Self::Y => (try_expr!(-turn)?, try_expr!(2*I*side*cos(Pi*n))?),
            Self::K => (try_expr!(-turn)?, try_expr!(-I*Pi*side)?),
        };
        try_expr!(#(at.constant(try_expr!(cos(Pi*n) + turn)?))*own + #(at.constant(weight))*first)
            .map(Some)
    }

    /// DLMF 10.2, 10.8, 10.25 and 10.31.
    fn series_at_zero(self, n: &Ex, x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
        let (square, first) = (try_expr!(#(self.sign())*x^2/4)?, self.first().call(n, x)?);
        if self == self.first() {
            let sum = at.compose(square, |k| try_expr!(1/(factorial(k)*tgamma(n + k + 1))))?;
            return try_expr!((x/2)^n*sum);
        }
        let Some(m) = integer(n) else {
            let other = self.first().call(&try_expr!(-n)?, x)?;
            return match self {
                Self::Y => try_expr!((first*cos(Pi*n) - other)/sin(Pi*n)),
                _ => try_expr!(Pi*(other - first)/(2*sin(Pi*n))),
            };
        };
        // `K` is this, and `Y` is `-2/Pi` times it. The terms before `m` are the pole.
        let sum = at.compose(square, |k| match i64::from(k) - m {
            j @ ..0 => try_expr!((-1)^k*factorial(-j - 1)/factorial(k)),
            j => try_expr!((-1)^m*(psi(j + 1) + psi(k + 1))/(factorial(j)*factorial(k))),
        })?;
        let value = try_expr!((x/2)^(-m)*sum/2 - #(-self.sign())^m*log(x/2)*first)?;
        if self == Self::K { Ok(value) } else { try_expr!(-2*value/Pi) }
    }
}
