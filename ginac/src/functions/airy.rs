//! The Airy functions, and their derivatives as functions of their own.

use crate::functions::common::family::approximate;
use crate::functions::common::hooks::{Rewritten, keeps_reality, reflected};
use crate::kernel::special::{Family, portable};
use crate::{Ex, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The solution of `y'' == x*y` that decays for positive `x`.
    pub fn AiryAi(x) {
        eval: |x| at_zero(x, 1, [-4, 2]),
        is_special: true,
        evalf: |x, digits| approximate(AiryAi::FUNCTION, Family::AiryAi, &[x], digits),
        enclosure: |x| Family::AiryAi.enclose(&[], x),
        f64: |x| portable::airy(0.0, 0.0, x),
        derivative: |x| try_expr!(AiryAiPrime(x)),
        conjugate: |x| reflected(AiryAi::FUNCTION, x),
        info: keeps_reality,
        latex: r"\operatorname{Ai}",
    }

    /// The derivative of [`AiryAi`](fn@AiryAi).
    pub fn AiryAiPrime(x) {
        eval: |x| at_zero(x, -1, [-2, 1]),
        is_special: true,
        evalf: |x, digits| approximate(AiryAiPrime::FUNCTION, Family::AiryAiPrime, &[x], digits),
        enclosure: |x| Family::AiryAiPrime.enclose(&[], x),
        f64: |x| portable::airy(0.0, 1.0, x),
        derivative: |x| try_expr!(x*AiryAi(x)),
        conjugate: |x| reflected(AiryAiPrime::FUNCTION, x),
        info: keeps_reality,
        latex: r"\operatorname{Ai}'",
    }

    /// The solution of `y'' == x*y` that for negative `x` has the amplitude of
    /// [`AiryAi`](fn@AiryAi), a quarter of a period apart.
    pub fn AiryBi(x) {
        eval: |x| at_zero(x, 1, [-1, 2]),
        is_special: true,
        evalf: |x, digits| approximate(AiryBi::FUNCTION, Family::AiryBi, &[x], digits),
        enclosure: |x| Family::AiryBi.enclose(&[], x),
        f64: |x| portable::airy(1.0, 0.0, x),
        derivative: |x| try_expr!(AiryBiPrime(x)),
        conjugate: |x| reflected(AiryBi::FUNCTION, x),
        info: keeps_reality,
        latex: r"\operatorname{Bi}",
    }

    /// The derivative of [`AiryBi`](fn@AiryBi).
    pub fn AiryBiPrime(x) {
        eval: |x| at_zero(x, 1, [1, 1]),
        is_special: true,
        evalf: |x, digits| approximate(AiryBiPrime::FUNCTION, Family::AiryBiPrime, &[x], digits),
        enclosure: |x| Family::AiryBiPrime.enclose(&[], x),
        f64: |x| portable::airy(1.0, 1.0, x),
        derivative: |x| try_expr!(x*AiryBi(x)),
        conjugate: |x| reflected(AiryBiPrime::FUNCTION, x),
        info: keeps_reality,
        latex: r"\operatorname{Bi}'",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn at_zero(x: &Ex, sign: i64, [sixths, thirds]: [i64; 2]) -> Rewritten {
    x.is_zero().then(|| try_expr!(sign*3^(sixths/6)/tgamma(thirds/3))).transpose()
}
