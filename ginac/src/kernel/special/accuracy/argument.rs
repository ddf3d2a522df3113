//! Moving and measuring an argument, which is exact whatever its precision.

use crate::kernel::number::Complex;

/// Returns `offset + z`, with the real part rounded to `bits`.
pub(in crate::kernel::special) fn shifted(z: &Complex, offset: i64, bits: u32) -> Complex {
    Complex::new(z.re.add_to(&offset.into(), bits), z.im.clone())
}

/// Returns `1 - z`, with the real part rounded to `bits`.
pub(in crate::kernel::special) fn mirrored(z: &Complex, bits: u32) -> Complex {
    -shifted(z, -1, bits)
}

/// Returns about `|z|`, which is infinite past the range of `f64`.
pub(in crate::kernel::special) fn modulus(z: &Complex) -> f64 {
    z.re.estimate().hypot(z.im.estimate())
}
