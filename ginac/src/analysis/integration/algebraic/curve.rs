//! The integral of `r/y` on the curve `y^n = c * p1^e1 * p2^e2 * ...`.
//!
//! Nothing is used of `y` but that equation, and the answer is written with the `y` that was given.
//! So it holds on every branch: `sqrt(x^3 + x^2)/x` serves as the square root of `x + 1` on both
//! sides of zero.
//!
//! Hermite's reduction takes off the algebraic part. What is left is elementary if the curve is a
//! conic or has two branch points, and may be so if a symmetry maps it to such a curve.

use crate::analysis::integration::rational::hermite::Weight;
use crate::analysis::integration::rational::poles::{Factors, Quotient, factors_of, product_of};
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::dense::Dense;
use crate::analysis::integration::tools::elimination::{eliminate, relation_of};
use crate::expr::{Domain, Ex, Symbol};
use crate::{Result, try_expr};

pub struct Curve {
    pub x: Symbol,
    /// The root. It may be written by an earlier variable than `x`.
    pub y: Ex,
    pub n: i64,
    pub c: Ex,
    /// The exponents lie between 0 and `n`, and have no divisor in common with it.
    pub branches: Factors,
}

impl Curve {
    /// The polynomial `y^n`.
    pub fn radicand(&self) -> Result<Dense> {
        product_of(&self.branches)?.scale(&self.c)
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// The integral of `r/y`, where `r` and `radicand = y^n` are rational in `x`.
    pub(super) fn over_root(&mut self, r: &Ex, y: &Ex, n: i64, radicand: &Ex, x: Symbol) -> Found {
        if !self.spend(1) {
            return Ok(None);
        }
        let (c, factors) = factors_of(radicand, x)?;
        let (mut outside, mut branches, mut common) = (Ex::ONE, Factors::new(), n);
        for (p, e) in factors {
            outside = outside.times(&p.to_ex(x)?.try_pow(e.div_euclid(n))?)?;
            common = num_integer::gcd(common, e);
            branches.extend((e % n != 0).then_some((p, e.rem_euclid(n))));
        }
        let (r, y) = (r.over(&outside)?, y.over(&outside)?);
        if common == 1 {
            return self.on_curve(&r, &Curve { x, y, n, c, branches });
        } else if branches.is_empty() {
            return self.find(&r, x)?.map(|integral| integral.over(&y)).transpose();
        }
        // A lower power of `y` is rational, up to a factor that is constant between the cuts.
        branches.iter_mut().for_each(|branch| branch.1 /= common);
        let (n, unit) = (n / common, self.fresh(Domain::Complex));
        let value = y.try_pow(n)?.over(&product_of(&branches)?.to_ex(x)?)?;
        let integral = self.on_curve(&r, &Curve { x, y, n, c: unit.into(), branches })?;
        integral.map(|integral| integral.subs(unit, value)).transpose()
    }

    fn on_curve(&mut self, r: &Ex, curve: &Curve) -> Found {
        let (x, n) = (curve.x, curve.n);
        let mut ratio = Ex::ZERO;
        for (p, e) in &curve.branches {
            let (slope, p) = (p.derivative()?.to_ex(x)?, p.to_ex(x)?);
            ratio = try_expr!(ratio - e*slope/(n*p))?;
        }
        let (algebraic, rest) =
            Weight::with_logarithmic_derivative(&ratio, x)?.reduce(Quotient::of(r, x)?, x)?;
        let algebraic = algebraic.normal()?.over(&curve.y)?;
        if rest.numer.is_zero() {
            return Ok(Some(algebraic));
        }
        let degree: usize = curve.branches.iter().map(|branch| branch.0.degree()).sum();
        let is_branched_at_infinity = curve.radicand()?.degree() as i64 % n != 0;
        let transcendental = match (n, degree) {
            (2, 2) => self.on_conic(&rest, curve)?,
            (_, 1) => self.between_two_branch_points(&rest.to_ex(x)?, curve)?,
            (_, 2) if !is_branched_at_infinity => {
                self.between_two_branch_points(&rest.to_ex(x)?, curve)?
            }
            _ => match self.by_symmetry(&rest, curve)? {
                None => super::abel::logarithm(&rest, curve)?,
                found => found,
            },
        };
        transcendental.map(|part| part.try_add(algebraic)).transpose()
    }

    /// With `(y/q)^n = c*(p/q)^e` for linear `p` and `q`, an `n`th root of `p/q` makes all rational.
    fn between_two_branch_points(&mut self, r: &Ex, curve: &Curve) -> Found {
        let Curve { x, y, n, c, branches } = curve;
        let ((p, e), q) = match &branches[..] {
            [only] => (only, Dense::one()),
            [first, second] if second.1 < first.1 => (second, first.0.clone()),
            [first, second] => (first, second.0.clone()),
            _ => return Ok(None),
        };
        let Some(k) = (1..*n).find(|k| k * e % n == 1) else { return Ok(None) };
        // Either of `t` and `1/t` will do, and the one that is a lower power of `y` is shorter.
        let k = if 2 * k > *n { k - n } else { k };
        let (i, q) = ((k * e - 1) / n, q.to_ex(*x)?);
        let (w, t) = (p.to_ex(*x)?.over(&q)?, self.fresh(Domain::Complex));
        let (slope, value) = (w.diff(*x)?, try_expr!((y/q)^k/w^i)?);
        let (t_power, value) =
            if k < 0 { (try_expr!(1/t)?, try_expr!(1/value)?) } else { (t.into(), value) };
        let w_value = try_expr!(t_power^n/c^k)?;
        let jacobian = w_value.diff(t)?;
        let g = try_expr!(r*c^i*jacobian/(q*t_power^e*slope))?;
        let Some(g) = eliminate(&g, *x, &relation_of(&w, &w_value, *x)?)? else { return Ok(None) };
        self.find_and_restore(&g, t, &value)
    }
}
