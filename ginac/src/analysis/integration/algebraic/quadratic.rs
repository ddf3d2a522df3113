//! The logarithms and arctangents on a conic `y^2 = q`: a constant, or simple poles, over `y`.

use super::curve::Curve;
use crate::analysis::integration::rational::poles::Quotient;
use crate::analysis::integration::rational::splitting::{
    linear_fractions, quadratic_roots, real_fractions,
};
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::constants::{apparent_sign, arc, root};
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::analysis::integration::tools::kernels::as_root;
use crate::expr::{Ex, Info, Symbol};
use crate::{Number, Result, try_expr};

impl Search {
    pub(super) fn on_conic(&mut self, r: &Quotient, curve: &Curve) -> Found {
        let conic = Conic { x: curve.x, y: &curve.y, q: curve.radicand()? };
        let (whole, fractions) = r.simple_fractions()?;
        let mut terms = Vec::new();
        if !whole.is_zero() {
            terms.push(conic.reciprocal(!self.roots_are_formal)?.times(&whole.leading())?);
        }
        for (a, p) in conic.with_mirrored_poles_joined(fractions)? {
            for (a, p) in real_fractions(&a, &p)?.unwrap_or_else(|| vec![(a, p)]) {
                if p.degree() == 2
                    && !has_nested_root(&p)
                    && let Some(term) = conic.over_quadratic(&a, &p)?
                {
                    terms.push(term);
                    continue;
                }
                let Some(poles) = linear_fractions(&a, &p, curve.x)? else { return Ok(None) };
                for (residue, pole) in poles {
                    terms.push(conic.over_linear(&pole)?.times(&residue)?);
                }
            }
        }
        Ok(Some(terms.iter().sum()))
    }
}

struct Conic<'a> {
    x: Symbol,
    y: &'a Ex,
    q: Dense,
}

/// The pencil of such a quadratic would bring roots nested three deep.
fn has_nested_root(p: &Dense) -> bool {
    let mut factors = p.terms().flat_map(|term| term.1.terms()).flat_map(|term| term.0.factors());
    factors.any(|(base, n)| base.is_sum() && !n.is_integer())
}

#[rustfmt::skip::macros(try_expr)]
impl Conic<'_> {
    /// Two poles that mirror each other in the axis of the conic give fewer terms together.
    fn with_mirrored_poles_joined(
        &self,
        mut fractions: Vec<(Dense, Dense)>,
    ) -> Result<Vec<(Dense, Dense)>> {
        let (axis, mut joined) = (self.q.centre()?, Vec::new());
        while let Some((mut a, mut p)) = fractions.pop() {
            for place in 0..fractions.len() {
                let (b, q) = &fractions[place];
                if p.degree() == 1
                    && q.degree() == 1
                    && reduced(p.mul(q)?.centre()?.try_sub(&axis)?)?.is_zero()
                {
                    (a, p) = (a.mul(q)?.add(&b.mul(&p)?)?, p.mul(q)?);
                    fractions.remove(place);
                    break;
                }
            }
            joined.push((a, p));
        }
        Ok(joined)
    }

    /// The integral of `1/y`. Only the principal root may be hidden in an arcsine.
    fn reciprocal(&self, is_principal: bool) -> Result<Ex> {
        let (y, [c, b, a]) = (self.y, [0, 1, 2].map(|degree| self.q.coefficient(degree)));
        let (slope, sign) =
            (self.q.derivative()?.to_ex(self.x)?, if apparent_sign(&a) < 0 { -1 } else { 1 });
        let (scale, gap) = (root(&a.try_mul(sign)?, 2)?, reduced(try_expr!(sign*(4*a*c - b^2))?)?);
        if is_principal
            && as_root(y).is_some_and(|root| *root.1 == Number::HALF)
            && apparent_sign(&gap) > 0
        {
            let width = root(&gap, 2)?;
            let is_positive = |ex: &Ex| {
                ex.info(Info::Positive) || (ex.symbol_bits() == 0 && apparent_sign(ex) > 0)
            };
            if is_positive(&width.over(&scale)?) {
                return match sign {
                    1 => try_expr!(asinh(slope/width)/scale),
                    _ => try_expr!(asin(-slope/width)/scale),
                };
            }
        }
        match sign {
            1 => try_expr!(log(slope/2 + scale*y)/scale),
            _ => try_expr!(atan(-slope/(2*scale*y))/scale),
        }
    }

    /// The integral of `1/((x - pole)*y)`.
    fn over_linear(&self, pole: &Ex) -> Result<Ex> {
        let (x, y, at_pole) = (self.x, self.y, self.q.shifted(pole)?);
        let (value, slope) = (at_pole.coefficient(0), at_pole.coefficient(1));
        if slope.is_zero() {
            return arc(y, &try_expr!(-value)?);
        }
        let tangent = try_expr!(value + slope*(x - pole)/2)?.expand()?;
        arc(&tangent.over(y)?, &try_expr!(-value)?)
    }

    /// The integral of `a/(p*y)`, for a quadratic `p`.
    ///
    /// Two members `q - k*p` of the pencil are squares `m*l^2`. For each, `z = l/y` has
    /// `z'/(1 - m*z^2) = w/(k*p*y)` with a linear `w`, and `a` is a combination of the two `w`.
    fn over_quadratic(&self, a: &Dense, p: &Dense) -> Found {
        let ([p0, p1, p2], [q0, q1, q2]) =
            ([0, 1, 2].map(|k| p.coefficient(k)), [0, 1, 2].map(|k| self.q.coefficient(k)));
        let discriminant = Dense::new(vec![
            try_expr!(q1^2 - 4*q0*q2)?,
            try_expr!(4*(p0*q2 + p2*q0) - 2*p1*q1)?,
            try_expr!(p1^2 - 4*p0*p2)?,
        ])?;
        let mut members = Vec::new();
        for k in quadratic_roots(&discriminant)? {
            if k.symbol_bits() == 0 && apparent_sign(&k) == 0 {
                return Ok(None);
            }
            let square = self.q.sub(&p.scale(&k)?)?;
            let l = if square.degree() == 2 { square.derivative()?.monic()? } else { Dense::one() };
            let half_slope = self.q.derivative()?.scale(&Number::HALF.into())?;
            let w = l.derivative()?.mul(&self.q)?.sub(&l.mul(&half_slope)?)?;
            members.push((k, square.leading(), l.to_ex(self.x)?, w));
        }
        let cross = |u: &Dense, v: &Dense| {
            u.coefficient(0)
                .times(&v.coefficient(1))?
                .try_sub(&u.coefficient(1).times(&v.coefficient(0))?)
        };
        let mut integral = Ex::ZERO;
        for (own, other) in [(&members[0], &members[1]), (&members[1], &members[0])] {
            let (k, m, l, w) = own;
            let weight =
                reduced(cross(a, &other.3)?.over(&reduced(cross(w, &other.3)?)?)?.times(k)?)?;
            let part = match l.is_one() {
                true => arc(self.y, &try_expr!(-m)?)?.try_mul(-1)?,
                false => {
                    arc(&l.over(self.y)?, &reduced(try_expr!(-1/m)?)?)?.over(&try_expr!(-m)?)?
                }
            };
            integral = integral.try_add(part.times(&weight)?)?;
        }
        Ok(Some(integral))
    }
}
