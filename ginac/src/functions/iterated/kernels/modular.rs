//! The kernels that are modular forms: Eisenstein series, and polynomials in them.

use super::{OneForm, lambert_series, parameter, scaled, series_form};
use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::kernel::number::jacobi;
use crate::kernel::special::{Form, Reach};
use crate::{Error, Ex, Limit, Number, Result, Series, Symbol, try_expr};

kernel! {
    /// The form `factor * E(scale*tau) dq/q` for an Eisenstein series `E` of weight `k` for
    /// `Gamma_1(level)`.
    ///
    /// Its characters are the Kronecker symbols of the discriminants `a` and `b`: the coefficient of
    /// `q^n` in `E(tau)` is the sum of `(a | n/d) (b | d) d^(k - 1)` over the divisors `d` of `n`.
    /// For weight 2 and `a = b = 1`, the series is `E(tau) - scale * E(scale*tau)`.
    EisensteinKernel = "Eisenstein_kernel"(k, level, a, b, scale, factor)
}

kernel! {
    /// The form `factor * h dq/q` for the Eisenstein series `h` of weight `k` for `Gamma(level)` with
    /// the residues `r` and `s`. Here `q` is `exp(2 Pi I tau/level)`.
    EisensteinHKernel = "Eisenstein_h_kernel"(k, level, r, s, factor)
}

kernel! {
    /// The form `factor * polynomial dq/q` for a modular form of weight `k`.
    ///
    /// The polynomial is one in [`EisensteinKernel`]s and [`EisensteinHKernel`]s, each of which stands
    /// for its series, without its own factor.
    ModularFormKernel = "modular_form_kernel"(k, polynomial, factor)
}

/// An Eisenstein series of either kind.
trait Eisenstein {
    /// The first `terms` coefficients in `q`, exactly and without the factor.
    fn coefficients(&self, terms: usize) -> Result<Vec<Ex>>;

    /// The power of `q` of which it is a series.
    fn stride(&self) -> Result<u32>;

    fn factor(&self) -> &Ex;
}

impl<T: Eisenstein> OneForm for T {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        scaled(self.factor(), series_form(&self.coefficients(terms)?, digits)?, digits)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        Reach::within(0.0, self.stride()?, end, digits)
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Eisenstein for EisensteinKernel {
    fn coefficients(&self, terms: usize) -> Result<Vec<Ex>> {
        let (k, scale) = (parameter::<u32>(&self.k, "the weight", 1)?, self.stride()?);
        let [a, b] = [&self.a, &self.b].map(|d| parameter::<i64>(d, "a discriminant", -i32::MAX));
        let (a, b) = (a?, b?);
        if a == 0 || b == 0 {
            return Err(Error::invalid_argument("a discriminant cannot be 0"));
        }
        let mut constant = SumBuilder::new();
        if a == 1 {
            // This is a generalised Bernoulli number over `-2 k`.
            let conductor = b.abs();
            Limit::Terms.check(conductor as u64 * u64::from(k))?;
            for c in 1..=conductor {
                let value = bernoulli_polynomial(k, &Number::ratio(c, conductor)?)?;
                constant.add(&try_expr!(-#(kronecker_symbol(b, c))*value*conductor^(k - 1)/(2*k))?);
            }
        }
        let constant = constant.finish();
        let term =
            |j, d: i64| try_expr!(#(kronecker_symbol(a, j) * kronecker_symbol(b, d))*d^(k - 1));
        let series = lambert_series(constant.clone(), scale, terms, &term)?;
        if (k, a, b) != (2, 1, 1) {
            return Ok(series);
        }
        let unscaled = lambert_series(constant, 1, terms, &term)?;
        unscaled.iter().zip(series).map(|(first, second)| try_expr!(first - scale*second)).gather()
    }

    fn stride(&self) -> Result<u32> {
        parameter(&self.scale, "the scale of tau", 1)
    }

    fn factor(&self) -> &Ex {
        &self.factor
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Eisenstein for EisensteinHKernel {
    fn coefficients(&self, terms: usize) -> Result<Vec<Ex>> {
        let (k, level) = (parameter::<u32>(&self.k, "the weight", 1)?, i64::from(self.stride()?));
        let [r, s] = [&self.r, &self.s].map(|x| parameter::<i64>(x, "a residue", -i32::MAX));
        let (r, s) = (r?.rem_euclid(level), s?.rem_euclid(level));
        let constant = match (k, r, s) {
            (1, 0, 0) => Ex::ZERO,
            (1, _, 0) => try_expr!(I/4*cos(Pi*r/level)/sin(Pi*r/level))?,
            _ => try_expr!(-#(bernoulli_polynomial(k, &Number::ratio(s, level)?)?)/(2*k))?,
        };
        lambert_series(constant, 1, terms, &|j, d| {
            let (direct, mirrored) =
                (i64::from((d - s) % level == 0), i64::from((d + s) % level == 0));
            if direct + mirrored == 0 {
                return Ok(Ex::ZERO);
            }
            let angle = try_expr!(2*Pi*#(r * j % level)/level)?;
            let mirrored = if k % 2 == 0 { mirrored } else { -mirrored };
            let phase =
                try_expr!((direct + mirrored)*cos(angle) + (direct - mirrored)*I*sin(angle))?;
            try_expr!(phase*(d/level)^(k - 1)/2)
        })
    }

    fn stride(&self) -> Result<u32> {
        parameter(&self.level, "the level", 1)
    }

    fn factor(&self) -> &Ex {
        &self.factor
    }
}

/// A coefficient, and the series that it multiplies, each as often as its power says.
type Monomial<'a> = (Ex, Vec<&'a dyn Eisenstein>);

/// Returns the terms of an expanded polynomial in Eisenstein series.
fn monomials(polynomial: &Ex) -> Result<Vec<Monomial<'_>>> {
    let mut monomials = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let (mut coefficient, mut series) = (Ex::from(coefficient), Vec::new());
        for (base, exponent) in monomial.factors() {
            if !base.has_object() {
                coefficient = coefficient.try_mul(base.try_pow(exponent)?)?;
                continue;
            }
            let first_kind = base.downcast_ref::<EisensteinKernel>().map(|e| e as &dyn Eisenstein);
            let kernel = first_kind.or_else(|| Some(base.downcast_ref::<EisensteinHKernel>()?));
            let power = exponent.to_i64().and_then(|n| u16::try_from(n).ok());
            let (kernel, power) =
                kernel.zip(power).ok_or(Error::NotPolynomial { term: monomial.brief() })?;
            series.extend(std::iter::repeat_n(kernel, power.into()));
        }
        monomials.push((coefficient, series));
    }
    Ok(monomials)
}

impl OneForm for ModularFormKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        let (polynomial, mut sum) = (self.polynomial.expand()?, Vec::new());
        for (coefficient, series) in monomials(&polynomial)? {
            let factors =
                series.iter().map(|series| series_form(&series.coefficients(terms)?, digits));
            sum.push(scaled(&coefficient, Form::Product(factors.gather::<Result<_>>()?), digits)?);
        }
        scaled(&self.factor, Form::Sum(sum), digits)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let (polynomial, mut stride) = (self.polynomial.expand()?, 1);
        for (_, series) in monomials(&polynomial)? {
            let own =
                series.iter().try_fold(0, |sum: u32, e| e.stride().map(|n| sum.saturating_add(n)));
            stride = stride.max(own?);
        }
        Reach::within(0.0, stride, end, digits)
    }
}

macro_rules! q_expansion {
    ($($Kernel:ty: |$this:ident| $polynomial:expr;)*) => {$(
        impl $Kernel {
            /// Returns the expansion in `q` of the modular form, without the factor, up to
            /// `Order(q^order)`.
            ///
            /// # Errors
            ///
            /// [`Error::NotNumeric`] or [`Error::InvalidArgument`] if a parameter of an Eisenstein
            /// series is not an integer in its range, and [`Error::NotPolynomial`] if a modular form
            /// is not a polynomial in such series.
            pub fn q_expansion_modular_form(&self, q: Symbol, order: i64) -> Result<Series> {
                let $this = self;
                expand_in_nome(&$polynomial, q, order)
            }
        }
    )*};
}

q_expansion! {
    EisensteinKernel: |kernel| Ex::from(kernel.clone());
    EisensteinHKernel: |kernel| Ex::from(kernel.clone());
    ModularFormKernel: |kernel| kernel.polynomial.expand()?;
}

#[rustfmt::skip::macros(try_expr)]
fn expand_in_nome(polynomial: &Ex, q: Symbol, order: i64) -> Result<Series> {
    Limit::SeriesOrder.check(order.unsigned_abs())?;
    let mut sum = try_expr!(Order(q^order))?;
    for (mut product, factors) in monomials(polynomial)? {
        for series in factors {
            let mut factor = SumBuilder::new();
            for (coefficient, n) in series.coefficients(order.max(0) as usize)?.iter().zip(0_i64..)
            {
                factor.add(&try_expr!(coefficient*q^n)?);
            }
            product = product.try_mul(factor.finish())?;
        }
        sum = sum.try_add(product)?;
    }
    sum.series(q, 0, order)
}

/// Returns the Bernoulli polynomial of degree `k` at `x`.
fn bernoulli_polynomial(k: u32, x: &Number) -> Result<Number> {
    let k = Number::from(k);
    // Horner's rule, which meets the largest Bernoulli number last; that is checked first.
    k.bernoulli()?;
    let (mut value, mut j) = (Number::ZERO, Number::ZERO);
    while j.cmp_value(&k).is_le() {
        value = value.try_mul(x)?.try_add(&k.binomial(&j)?.try_mul(&j.bernoulli()?)?)?;
        j += Number::ONE;
    }
    Ok(value)
}

/// Returns the Kronecker symbol `(a | n)` for a positive `n`.
fn kronecker_symbol(a: i64, n: i64) -> i64 {
    let over_two: i64 = [0, 1, 0, -1, 0, -1, 0, 1][a.rem_euclid(8) as usize];
    let odd = n >> n.trailing_zeros();
    over_two.pow(n.trailing_zeros()) * i64::from(jacobi(a.rem_euclid(odd) as u64, odd as u64))
}
