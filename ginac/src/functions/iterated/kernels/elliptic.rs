//! The kernels of elliptic polylogarithms.

use std::f64::consts::{LOG2_E, TAU};

use super::{OneForm, lambert_series, parameter, scaled, series_form, value_of};
use crate::kernel::special::{Form, Kronecker, Reach};
use crate::{Ex, Number, Result, try_expr};

kernel! {
    /// The form `ELi(n, m; x, y; q) dq/q`, where `ELi` is the sum of `x^j/j^n * y^k/k^m * q^(j*k)`
    /// over all positive `j` and `k`.
    ELiKernel = "ELi_kernel"(n, m, x, y)
}

kernel! {
    /// The form `(ELi(n, m; x, y; q) - (-1)^(n + m) ELi(n, m; 1/x, 1/y; q)) dq/q`; see [`ELiKernel`].
    EbarKernel = "Ebar_kernel"(n, m, x, y)
}

kernel! {
    /// The form `factor * scale * (k - 1)/(2 Pi I)^k * g_k(z, scale*tau) dq/q`, where `g_k` is the
    /// coefficient of `alpha^(k - 1)` in the Kronecker function `F(z, alpha, tau)`.
    KroneckerDtauKernel = "Kronecker_dtau_kernel"(k, z, scale, factor)
}

kernel! {
    /// The form `factor * (2 Pi I)^(2 - k) * g_(k - 1)(y - z, scale*tau) dy`, with the `g` of
    /// [`KroneckerDtauKernel`].
    KroneckerDzKernel = "Kronecker_dz_kernel"(k, z, tau, scale, factor)
}

#[rustfmt::skip::macros(try_expr)]
impl OneForm for ELiKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        let Self { n, m, x, y } = self;
        let term = |j: i64, k: i64| try_expr!(x^j/j^n*y^k/k^m);
        series_form(&lambert_series(Ex::ZERO, 1, terms, &term)?, digits)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let [x, y] = [&self.x, &self.y].map(|x| value_of(x, digits).map(|x| x.log2_abs()));
        Reach::within(-x?.max(y?).max(0.0), 1, end, digits)
    }
}

#[rustfmt::skip::macros(try_expr)]
impl OneForm for EbarKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        let Self { n, m, x, y } = self;
        let term = |j: i64, k: i64| try_expr!((x^j*y^k - (-1)^(n + m)/x^j/y^k)/j^n/k^m);
        series_form(&lambert_series(Ex::ZERO, 1, terms, &term)?, digits)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let [x, y] = [&self.x, &self.y].map(|x| value_of(x, digits).map(|x| x.log2_abs().abs()));
        Reach::within(-x?.max(y?), 1, end, digits)
    }
}

impl KroneckerDtauKernel {
    fn weight_and_scale(&self) -> Result<(u32, u32)> {
        Ok((parameter(&self.k, "the weight", 0)?, parameter(&self.scale, "the scale of tau", 1)?))
    }
}

#[rustfmt::skip::macros(try_expr)]
impl OneForm for KroneckerDtauKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        let ((k, scale), Self { z, factor, .. }) = (self.weight_and_scale()?, self);
        if k < 2 {
            return series_form(&[try_expr!(factor*scale*(k - 1))?], digits);
        }
        let term = |j: i64, d: i64| match k % 2 {
            0 => try_expr!(2*cos(2*Pi*j*z)*d^(k - 1)),
            _ => try_expr!(2*I*sin(2*Pi*j*z)*d^(k - 1)),
        };
        let bernoulli = Number::from(k).bernoulli()?;
        let coefficients = lambert_series(try_expr!(-bernoulli/k)?, scale, terms, &term)?;
        scaled(
            &try_expr!(-factor*scale/factorial(k - 2))?,
            series_form(&coefficients, digits)?,
            digits,
        )
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let (k, scale) = self.weight_and_scale()?;
        if k < 2 {
            return Ok(Reach::LINEAR);
        }
        let height = value_of(&self.z, digits)?.to_complex_f64().im.abs();
        Reach::within(-TAU * LOG2_E * height / f64::from(scale), scale, end, digits)
    }
}

impl KroneckerDzKernel {
    /// Returns the form without its factor, or `None` for weight 1, where it is `2 Pi I dy`.
    fn kronecker(&self, digits: u32) -> Result<Option<Kronecker>> {
        let n = parameter::<u32>(&self.k, "the weight", 1)? - 1;
        let (z, tau) =
            (value_of(&self.z, digits)?, value_of(&self.tau.try_mul(&self.scale)?, digits)?);
        (n > 0).then(|| Kronecker::new(n, &z, &tau)).transpose()
    }
}

#[rustfmt::skip::macros(try_expr)]
impl OneForm for KroneckerDzKernel {
    fn form(&self, _: usize, digits: u32) -> Result<Form> {
        let form = match self.kronecker(digits)? {
            Some(kronecker) => Form::Kronecker(kronecker),
            None => series_form(&[Ex::ZERO, try_expr!(2*Pi*I)?], digits)?,
        };
        scaled(&self.factor, form, digits)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let Some(kronecker) = self.kronecker(digits)? else { return Ok(Reach::LINEAR) };
        Reach::within(kronecker.log2_radius()?, 1, end, digits)
    }
}
