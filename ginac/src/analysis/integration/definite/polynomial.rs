//! Polynomials between polynomial limits, by Horner's rule in the kernel. A long result stays packed,
//! so the steps of a multiple integral over a box or a simplex convert nothing between them.

use crate::algebra::rational::{Field, Fraction};
use crate::analysis::integration::search::Found;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;
use crate::{Result, budget};

pub fn of_polynomial(f: &Ex, x: Symbol, lower: &Ex, upper: &Ex) -> Found {
    let (field, elements) = Field::new(&[f.clone(), lower.clone(), upper.clone(), x.into()])?;
    let [f, a, b, x] = &elements[..] else { return Ok(None) };
    let Some(variable) = x.numer().degrees().iter().position(|&degree| degree == 1) else {
        return Ok(None);
    };
    let terms = f.numer().coefficients_in(variable);
    let mut common = Number::ONE;
    for (degree, _) in &terms {
        common = common.lcm(degree + 1)?;
    }
    let whole = |number: Number| -> Integer { number.to_integer().unwrap_or_default() };
    let mut raised = Vec::new();
    for (degree, coefficient) in terms {
        raised.push((degree + 1, coefficient.scale(&whole(common.iquo(degree + 1)?))));
    }
    crate::sort::sort_by_key(&mut raised, |term| std::cmp::Reverse(term.0));
    let difference = horner(&raised, b)?.sub(&horner(&raised, a)?)?;
    let denom = f.denom().scale(&whole(common)).mul(difference.denom())?;
    field.to_ex(&Fraction::new(difference.numer(), &denom)?).map(Some)
}

/// The value of the `terms`, whose degrees descend.
fn horner(terms: &[(u64, Poly)], point: &Fraction) -> Result<Fraction> {
    let count = point.numer().variables();
    let (mut value, mut scale) = (Poly::zero(count), Poly::one(count));
    for (place, (degree, coefficient)) in terms.iter().enumerate().filter(|_| !point.is_zero()) {
        budget::poll()?;
        let step = degree - terms.get(place + 1).map_or(0, |next| next.0);
        value = value.add(&coefficient.mul(&scale)?).mul(&point.numer().pow(step)?)?;
        scale = scale.mul(&point.denom().pow(step)?)?;
    }
    Fraction::new(&value, &scale)
}
