//! Integrals on a curve that a symmetry maps to a simpler one.
//!
//! A rotation about a point leads to the variable `(x - centre)^k`; that includes Chebyshev's three
//! cases of binomials. On a curve `y^2 = cubic or quartic`, an involution that permutes the branch
//! points leads to a conic, for the part of the integrand that it turns into its negative (Goursat).

use super::curve::Curve;
use crate::analysis::integration::rational::poles::{Quotient, product_of};
use crate::analysis::integration::rational::splitting::quadratic_roots;
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::constants::root;
use crate::analysis::integration::tools::dense::{Dense, reduced};
use crate::analysis::integration::tools::elimination::{eliminate, relation_of};
use crate::expr::{Domain, Ex};
use crate::{Result, try_expr};

/// The power of `x` that divides `p`, and the rest.
fn without_zero(p: &Dense) -> Result<(usize, Dense)> {
    let order = p.terms().next().map_or(0, |term| term.0);
    Ok((order, p.deflated(1, order)?))
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    pub(super) fn by_symmetry(&mut self, r: &Quotient, curve: &Curve) -> Found {
        let radicand = curve.radicand()?;
        for centre in [Ex::ZERO, radicand.centre()?] {
            if without_zero(&radicand.shifted(&centre)?)?.1.stride() > 1 {
                if let Some(integral) = self.by_rotation(r, curve, &centre)? {
                    return Ok(Some(integral));
                }
                break;
            }
        }
        match (curve.n, radicand.degree()) {
            (2, 3 | 4) => self.by_involutions(&r.to_ex(curve.x)?, curve),
            _ => Ok(None),
        }
    }

    fn by_rotation(&mut self, r: &Quotient, curve: &Curve, centre: &Ex) -> Found {
        let (order, radicand) = without_zero(&curve.radicand()?.shifted(centre)?)?;
        let (pole_order, mut denom) = without_zero(&product_of(&r.poles)?.shifted(centre)?)?;
        let (mut numer, mut k) = (r.numer.shifted(centre)?, radicand.stride());
        if num_integer::gcd(k, denom.stride()) > 1 {
            k = num_integer::gcd(k, denom.stride());
        } else {
            // Multiply by what makes the denominator a polynomial in `x^k`.
            let (x, u) = (curve.x, self.fresh(Domain::Complex));
            let norm = denom.to_ex(x)?.numer()?.resultant(try_expr!(x^k - u)?, x)?;
            let norm = Dense::of(&norm.subs(u, try_expr!(x^k)?)?, x)?;
            (numer, denom) = (numer.mul(&norm.quo(&denom)?)?, norm);
        }
        let (u, v, n) = (self.fresh(Domain::Complex), Ex::from(curve.x).try_sub(centre)?, curve.n);
        let (denom, radicand) =
            (denom.deflated(k, 0)?.to_ex(u)?, radicand.deflated(k, 0)?.to_ex(u)?);
        let mut integral = Ex::ZERO;
        for class in 0..k {
            let above = numer.deflated(k, class)?.to_ex(u)?;
            if above.is_zero() {
                continue;
            }
            // `v^j*dx/y` is `du/(k*u*z)` with `z = y/v^(j + 1)`.
            let (k, j) = (k as i64, class as i64 - pole_order as i64);
            let excess = order as i64 - n * (j + 1);
            let power = k / num_integer::gcd(k, excess);
            let (z, exponent) = (curve.y.over(&v.try_pow(j + 1)?)?, excess * power / k);
            let (r, z_power) =
                (try_expr!(above/(k*u*denom))?, try_expr!(u^exponent*radicand^power)?);
            let Some(part) = self.over_root(&r, &z, n * power, &z_power, u)? else {
                return Ok(None);
            };
            integral = integral.try_add(part)?;
        }
        integral.subs(u, v.try_pow(k)?).map(Some)
    }

    fn by_involutions(&mut self, r: &Ex, curve: &Curve) -> Found {
        let (x, radicand) = (curve.x, curve.radicand()?.to_ex(curve.x)?);
        let (mut rest, mut parts) = (r.clone(), Vec::new());
        for (centre, square) in involutions(curve)? {
            let v = Ex::from(x).try_sub(&centre)?;
            let mirrored = rest.subs(x, try_expr!(centre + square/v)?)?;
            let own = try_expr!((rest - mirrored)/2)?.normal()?;
            let alone = r.try_add(r.subs(x, try_expr!(centre + square/v)?)?)?.normal()?.is_zero();
            if alone {
                (rest, parts) = (Ex::ZERO, vec![(r.clone(), v, square)]);
                break;
            }
            rest = rest.try_sub(&own)?.normal()?;
            parts.extend((!own.is_zero()).then_some((own, v, square)));
        }
        if !rest.is_zero() {
            return Ok(None);
        }
        let mut integral = Ex::ZERO;
        for (r, v, square) in parts {
            let (u, value) = (self.fresh(Domain::Complex), try_expr!(v + square/v)?);
            let (relation, slope) = (relation_of(&value, &u.into(), x)?, value.diff(x)?);
            let r = eliminate(&try_expr!(r/(v*slope))?, x, &relation)?;
            let (Some(r), Some(conic)) = (r, eliminate(&try_expr!(radicand/v^2)?, x, &relation)?)
            else {
                return Ok(None);
            };
            let Some(part) = self.over_root(&r, &curve.y.over(&v)?, 2, &conic, u)? else {
                return Ok(None);
            };
            integral = integral.try_add(part.subs(u, value)?)?;
        }
        Ok(Some(integral))
    }
}

/// The involutions `(x - centre)*(x' - centre) = square` that permute the branch points in pairs.
#[rustfmt::skip::macros(try_expr)]
fn involutions(curve: &Curve) -> Result<Vec<(Ex, Ex)>> {
    let radicand = curve.radicand()?;
    let mut centres = vec![Ex::ZERO];
    for (p, _) in &curve.branches {
        match (radicand.degree(), p.degree()) {
            (3, 1) => centres.push(p.centre()?),
            (3, 2) => centres.extend(quadratic_roots(p)?),
            (4, 2) => {
                // The member of the pencil of two quadratic factors that has a root at infinity.
                let line = radicand.quo(p)?.monic()?.sub(&p.monic()?)?;
                if line.degree() == 1 {
                    centres.push(line.centre()?);
                }
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    for centre in centres {
        let shifted = radicand.shifted(&centre)?;
        let [a0, a1, _, a3, a4] = [0, 1, 2, 3, 4].map(|degree| shifted.coefficient(degree));
        let squares = if !a3.is_zero() {
            vec![reduced(a1.over(&a3)?)?]
        } else if a1.is_zero() {
            let square = root(&reduced(a0.over(&a4)?)?, 2)?;
            vec![try_expr!(-square)?, square]
        } else {
            Vec::new()
        };
        for square in squares {
            let fits = !square.is_zero() && reduced(try_expr!(a0 - a4*square^2)?)?.is_zero();
            if fits && !found.contains(&(centre.clone(), square.clone())) {
                found.push((centre.clone(), square));
            }
        }
    }
    Ok(found)
}
