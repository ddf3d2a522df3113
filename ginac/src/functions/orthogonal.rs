//! The classical orthogonal polynomials, which are hypergeometric functions at any other degree.

use crate::expr::SumBuilder;
use crate::functions::common::cuts::Cut;
use crate::functions::common::family::{
    approximate, check_off_cut, conjugated, integer, is_real, or_evalf, varies, write_indexed,
};
use crate::functions::common::hooks::{Rewritten, finite_limit};
use crate::functions::common::parameters::made_exact;
use crate::kernel::special::{Family, portable};
use crate::math::hypergeometric;
use crate::{
    Error, Ex, Function, Info, Number, Result, SeriesContext, budget, declare_function, try_expr,
};

/// Up to this degree a call is written out at once. Beyond it the powers would cancel by more than
/// four digits in compiled code, so only `expand` does that.
const WRITTEN_DEGREE: i64 = 12;
/// The most bits that a value at an exact number may have.
const LONGEST_VALUE: u64 = 1 << 14;

declare_function! {
    #![builtin]

    /// Legendre's polynomial of degree `n`. If `n` is no integer it is Legendre's function, whose cut
    /// is the real axis below -1.
    ///
    /// Like the other polynomials, it is written out at once up to degree 12, and by
    /// [`expand`](Ex::expand) beyond.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// sym!(x);
    /// assert_eq!(LegendreP(2, x), expr!(3*x^2/2 - 1/2));
    /// assert_eq!(LegendreP(40, x).expand()?.degree(x)?, 40);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn LegendreP(n, x) {
        eval: |n, x| Kind::P.exact_value(n, x),
        is_special: true,
        is_polynomial: true,
        evalf: |n, x, digits| approximate(LegendreP::FUNCTION, Family::LegendreP, &[n, x], digits),
        enclosure: |n, x| Family::LegendreP.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::orthogonal(1.0, n, x), LegendreP::FUNCTION, n, x),
        derivative(x): |n, x| Kind::P.derivative(n, x),
        series: |n, x, at| Kind::P.series(n, x, at),
        expand: |n, x, _| Kind::P.written_out(n, x),
        conjugate: |n, x| conjugated(LegendreP::FUNCTION, &[n, x], cut(n)),
        info: |n, x, flag| is_real(&[n, x], cut(n), flag),
        print_latex: |n, x, out| write_indexed("P", n, x, out),
    }

    /// Chebyshev's polynomial of the first kind, `cos(n*acos(x))`.
    pub fn ChebyshevT(n, x) {
        eval: |n, x| Kind::T.exact_value(n, x),
        is_special: true,
        is_polynomial: true,
        evalf: |n, x, digits| approximate(ChebyshevT::FUNCTION, Family::ChebyshevT, &[n, x], digits),
        enclosure: |n, x| Family::ChebyshevT.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::orthogonal(0.0, n, x), ChebyshevT::FUNCTION, n, x),
        derivative(x): |n, x| Kind::T.derivative(n, x),
        series: |n, x, at| Kind::T.series(n, x, at),
        expand: |n, x, _| Kind::T.written_out(n, x),
        conjugate: |n, x| conjugated(ChebyshevT::FUNCTION, &[n, x], cut(n)),
        info: |n, x, flag| is_real(&[n, x], cut(n), flag),
        print_latex: |n, x, out| write_indexed("T", n, x, out),
    }

    /// Chebyshev's polynomial of the second kind, `sin((n + 1)*acos(x))/sin(acos(x))`.
    pub fn ChebyshevU(n, x) {
        eval: |n, x| Kind::U.exact_value(n, x),
        is_special: true,
        is_polynomial: true,
        evalf: |n, x, digits| approximate(ChebyshevU::FUNCTION, Family::ChebyshevU, &[n, x], digits),
        enclosure: |n, x| Family::ChebyshevU.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::orthogonal(2.0, n, x), ChebyshevU::FUNCTION, n, x),
        derivative(x): |n, x| Kind::U.derivative(n, x),
        series: |n, x, at| Kind::U.series(n, x, at),
        expand: |n, x, _| Kind::U.written_out(n, x),
        conjugate: |n, x| conjugated(ChebyshevU::FUNCTION, &[n, x], cut(n)),
        info: |n, x, flag| is_real(&[n, x], cut(n), flag),
        print_latex: |n, x, out| write_indexed("U", n, x, out),
    }

    /// Hermite's polynomial for the weight `exp(-x^2)`, whose leading term is `(2*x)^n`.
    pub fn HermiteH(n, x) {
        eval: |n, x| Kind::H.exact_value(n, x),
        is_special: true,
        is_polynomial: true,
        evalf: |n, x, digits| approximate(HermiteH::FUNCTION, Family::HermiteH, &[n, x], digits),
        enclosure: |n, x| Family::HermiteH.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::orthogonal(3.0, n, x), HermiteH::FUNCTION, n, x),
        derivative(x): |n, x| Kind::H.derivative(n, x),
        series: |n, x, at| Kind::H.series(n, x, at),
        expand: |n, x, _| Kind::H.written_out(n, x),
        conjugate: |n, x| conjugated(HermiteH::FUNCTION, &[n, x], None),
        info: |n, x, flag| is_real(&[n, x], None, flag),
        print_latex: |n, x, out| write_indexed("H", n, x, out),
    }

    /// Laguerre's polynomial, `hypergeometric({-n}, {1}, x)`.
    pub fn LaguerreL(n, x) {
        eval: |n, x| Kind::L.exact_value(n, x),
        is_special: true,
        is_polynomial: true,
        evalf: |n, x, digits| approximate(LaguerreL::FUNCTION, Family::LaguerreL, &[n, x], digits),
        enclosure: |n, x| Family::LaguerreL.enclose(std::slice::from_ref(n), x),
        f64: |n, x| or_evalf(portable::orthogonal(4.0, n, x), LaguerreL::FUNCTION, n, x),
        derivative(x): |n, x| Kind::L.derivative(n, x),
        series: |n, x, at| Kind::L.series(n, x, at),
        expand: |n, x, _| Kind::L.written_out(n, x),
        conjugate: |n, x| conjugated(LaguerreL::FUNCTION, &[n, x], None),
        info: |n, x, flag| is_real(&[n, x], None, flag),
        print_latex: |n, x, out| write_indexed("L", n, x, out),
    }
}

fn cut(n: &Ex) -> Option<Cut> {
    (!n.info(Info::Integer)).then_some(Cut::BelowMinusOne)
}

/// The first three are `2F1(-n, n + k; (k + 1)/2; (1 - x)/2)` with their number as `k`, `U` times
/// `n + 1`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    T,
    P,
    U,
    H,
    L,
}

#[rustfmt::skip::macros(try_expr)]
impl Kind {
    fn function(self) -> Function {
        match self {
            Self::T => ChebyshevT::FUNCTION,
            Self::P => LegendreP::FUNCTION,
            Self::U => ChebyshevU::FUNCTION,
            Self::H => HermiteH::FUNCTION,
            Self::L => LaguerreL::FUNCTION,
        }
    }

    fn call(self, n: Ex, x: &Ex) -> Result<Ex> {
        self.function().apply(&[n, x.clone()])
    }

    fn exact_value(self, n: &Ex, x: &Ex) -> Rewritten {
        if let Some(n) = made_exact(n) {
            return self.call(n, x).map(Some);
        }
        let (k, is_ultraspherical) = (self as i64, !matches!(self, Self::H | Self::L));
        let length = x.as_number().filter(|x| x.is_exact()).map(|x| x.exact_bits() + 8);
        let at_one = || if self == Self::U { n.try_add(1) } else { Ok(Ex::ONE) };
        match integer(n) {
            Some(-1) if self == Self::U => Ok(Ex::ZERO),
            Some(n @ ..0) if is_ultraspherical => {
                self.call((-n - k).into(), x)?.try_mul(if self == Self::U { -1 } else { 1 })
            }
            Some(0..=WRITTEN_DEGREE) => return self.written_out(n, x),
            _ if is_ultraspherical && x.is_one() => at_one(),
            _ if is_ultraspherical && integer(x) == Some(-1) && n.as_number().is_some() => {
                match self {
                    Self::T => try_expr!(cos(Pi*n)),
                    _ if n.info(Info::Integer) => try_expr!((-1)^n*#(at_one()?)),
                    _ => Err(Error::pole(self.function().name(), 0)),
                }
            }
            _ if self == Self::L && x.is_zero() => Ok(Ex::ONE),
            Some(n @ 0..) if x.is_zero() && n % 2 == 1 => Ok(Ex::ZERO),
            Some(degree @ 0..)
                if length.is_some_and(|bits| bits * degree as u64 <= LONGEST_VALUE) =>
            {
                return self.written_out(n, x);
            }
            _ if matches!(self, Self::T | Self::U) && x.is_zero() => try_expr!(cos(Pi*n/2)),
            _ => return Ok(None),
        }
        .map(Some)
    }

    /// The sum of powers, from the highest down, if `n` is a natural number.
    fn written_out(self, n: &Ex, x: &Ex) -> Rewritten {
        let Some(n @ 0..) = integer(n) else { return Ok(None) };
        let mut coefficient = match self {
            _ if n == 0 => Ex::ONE,
            Self::T => try_expr!(2^(n - 1))?,
            Self::P => try_expr!(binomial(2*n, n)/2^n)?,
            Self::U | Self::H => try_expr!(2^n)?,
            Self::L => try_expr!((-1)^n/factorial(n))?,
        };
        let (mut sum, step) = (SumBuilder::new(), if self == Self::L { 1 } else { 2 });
        for k in (0..=n).rev().step_by(step) {
            budget::poll()?;
            sum.add(&if k == 0 { coefficient.clone() } else { try_expr!(coefficient*x^k)? });
            let (numer, denom) = match self {
                _ if k < step as i64 => break,
                Self::L => (k * k, n - k + 1),
                Self::H => (k * (k - 1), 2 * (n - k + 2)),
                _ => (k * (k - 1), (n - k + 2) * (n + k - 2 + self as i64)),
            };
            coefficient = coefficient.scale(&Number::ratio(-numer, denom)?)?;
        }
        Ok(Some(sum.finish()))
    }

    /// For a natural `n` it is a sum of lower polynomials, which unlike the quotient has no gap.
    fn derivative(self, n: &Ex, x: &Ex) -> Result<Ex> {
        /// A longer sum is not worth that.
        const MOST_TERMS: i64 = 1000;
        match (self, integer(n)) {
            (Self::T, _) => try_expr!(n*ChebyshevU(n - 1, x)),
            (Self::H, _) => try_expr!(2*n*HermiteH(n - 1, x)),
            (_, Some(n @ 0..=MOST_TERMS)) => {
                let mut sum = SumBuilder::new();
                for k in (0..n).rev().step_by(if self == Self::L { 1 } else { 2 }) {
                    let weight = if self == Self::L { -1 } else { 2 * k + self as i64 };
                    sum.add_scaled(self.call(k.into(), x)?, weight.into())?;
                }
                Ok(sum.finish())
            }
            (Self::P, _) => try_expr!(n*(x*LegendreP(n, x) - LegendreP(n - 1, x))/(x^2 - 1)),
            (Self::U, _) => {
                try_expr!(((n + 1)*ChebyshevT(n + 1, x) - x*ChebyshevU(n, x))/(x^2 - 1))
            }
            (Self::L, _) => try_expr!(n*(LaguerreL(n, x) - LaguerreL(n - 1, x))/x),
        }
    }

    fn series(self, n: &Ex, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
        if let Some(polynomial) = self.written_out(n, x)? {
            return Ok(Some(polynomial));
        }
        let (c, k) = (finite_limit(self.function().name(), x, at)?, self as i64);
        match self {
            _ if varies(n, at) => Ok(None),
            Self::L if c.vanishes()? => try_expr!(hypergeometric({-n}, {1}, x)).map(Some),
            Self::L | Self::H => Ok(None),
            _ if try_expr!(c^2 - 1)?.vanishes()? => {
                let factor = if self == Self::U { n.try_add(1)? } else { Ex::ONE };
                try_expr!(factor*hypergeometric({-n, n + k}, {(k + 1)/2}, (1 - x)/2)).map(Some)
            }
            _ => check_off_cut(self.function(), x, &c.try_add(1)?, at).map(|()| None),
        }
    }
}
