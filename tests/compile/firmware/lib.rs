//! Nothing that this crate depends on links `std`, so it gets the macro's own routines.

#![no_std]
#![forbid(
    unsafe_code,
    unused_imports,
    unused_variables,
    missing_docs,
    trivial_numeric_casts,
    unreachable_pub,
    unused_qualifications
)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]

macro_rules! of_one_argument {
    ($number:ty: $($name:ident)*) => {
        ginac_compile::compile! {$(
            /// The function of this name.
            pub fn $name(x: $number) -> $number { $name(x) }
        )*}
    };
}

of_one_argument! { f64:
    sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh floor ceil abs erf erfc
    tgamma lgamma psi sec csc cot sech csch coth asec acsc acot asech acsch acoth
}

ginac_compile::compile! {
    /// The power.
    pub fn pow(x: f64, y: f64) -> f64 { x^y }

    /// The angle of a point.
    pub fn atan2(y: f64, x: f64) -> f64 { atan2(y, x) }

    /// `Li2`, `EllipticK` and `EllipticE`.
    pub fn special(x: f64) -> [f64; 3] { [Li2(x), EllipticK(x), EllipticE(x)] }

    /// Functions whose code the library's source output holds.
    pub fn waves(x: f64) -> [f64; 5] { [BesselJ(2, x), BesselK(0, x), AiryAi(x), Si(x), LambertW(x)] }

    fn energy(q: [f32; 2], L: f32) -> f32 { (norm(q) - L)^2 + exp(-q[1])*sin(q[0]) }

    /// The force of a spring in a wavy field.
    pub fn force(q: &[f32; 2], L: f32) -> [f32; 2] { -gradient(energy(q, L), q) }
}

/// The functions in single precision.
pub mod single {
    of_one_argument! { f32: sqrt exp log sin erf tgamma sec }
}
