//! What happens to a product of Clifford numbers by itself.
//!
//! | Form | Result |
//! |---|---|
//! | `ONE*a`, `a*ONE` | `a` |
//! | `a*a` for a generator | its square, times `ONE` |
//! | `a*gamma5`, `a*gammaL` for a generator | `-gamma5*a`, `gammaR*a` |
//! | two of `gamma5`, `gammaL` and `gammaR` | one of them, `ONE` or 0 |
//!
//! Nothing moves past a sum or a function. **Cost.** One pass.

use super::element::{Chiral, Element};
use super::generator::Generator;
use crate::Result;
use crate::expr::{Ex, ProductBuilder};

pub(super) fn simplify(factors: &[Ex], label: u8) -> Result<Option<Ex>> {
    let mut product = ProductBuilder::new();
    let mut kept = Vec::with_capacity(factors.len());
    let is_simple = |ex: &Ex| Element::as_chiral(ex).is_some() || Generator::of(ex).is_some();
    for run in factors.chunk_by(|a, b| is_simple(a) && is_simple(b)) {
        let (start, mut front) = (kept.len(), Chiral::One);
        for factor in run {
            if let Some(chiral) = Element::as_chiral(factor) {
                let is_even = (kept.len() - start) % 2 == 0;
                let (sign, arriving) = if is_even { (1, chiral) } else { chiral.mirrored() };
                let (weight, merged) = front.times(arriving);
                product.push_number(&(sign * weight).into())?;
                front = merged;
            } else if let Some(last) = kept[start..].last().and_then(Generator::of)
                && let Some(next) = Generator::of(factor).filter(|&next| last.is_parallel(next))
            {
                product.push(&last.dot(next)?)?;
                kept.pop();
            } else {
                kept.push(factor.clone());
            }
        }
        if front != Chiral::One {
            kept.insert(start, Element::chiral(front, label));
        }
    }
    if kept == factors {
        return Ok(None);
    }
    if kept.is_empty() {
        kept.push(Element::one(label));
    }
    kept.iter().try_for_each(|factor| product.push(factor))?;
    product.finish().map(Some)
}
