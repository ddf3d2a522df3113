//! A sum of logarithms with constant weights, in its shortest form up to a locally constant term.

use super::tidying::{Companion, compact, is_modest};
use crate::algebra::simplify::Trig;
use crate::analysis::integration::tools::constants::apparent_sign;
use crate::analysis::integration::tools::dense::reduced;
use crate::analysis::integration::tools::kernels::{argument_of, as_power, depends, size, smaller};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Result, try_expr};

pub struct Logarithms {
    x: Symbol,
    /// Irreducible arguments and their weights.
    terms: Vec<(Ex, Ex)>,
    /// What came from logarithms of exponentials.
    exponents: Ex,
    as_given: Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Logarithms {
    pub fn new(x: Symbol) -> Self {
        Self { x, terms: Vec::new(), exponents: Ex::ZERO, as_given: Ex::ZERO }
    }

    pub fn add(&mut self, argument: &Ex, weight: &Ex) -> Result<()> {
        self.as_given =
            self.as_given.try_add(compact(weight)?.times(&try_expr!(log(argument))?)?)?;
        self.split(argument, weight)
    }

    fn split(&mut self, argument: &Ex, weight: &Ex) -> Result<()> {
        let factored =
            if is_modest(argument) { argument.factor_over_atoms()? } else { argument.clone() };
        let monomial = factored.split_content()?.1;
        for (base, n) in
            monomial.factors().filter(|factor| depends(factor.0, self.x)).gather::<Vec<_>>()
        {
            let weight = weight.scale(n)?;
            if let Some(ratio) =
                Trig::of(base).filter(|ratio| ratio.powers[1] + ratio.powers[0] < 0)
            {
                self.split(
                    &if ratio.powers[1] < 0 {
                        ratio.family.sine(ratio.angle)?
                    } else {
                        ratio.family.cosine(ratio.angle)?
                    },
                    &weight.try_mul(-1)?,
                )?;
            } else if let Some(u) = argument_of("exp", base) {
                self.exponents = self.exponents.try_add(u.times(&weight)?)?;
            } else if let Some((b, e)) = as_power(base).filter(|power| !depends(&power.1, self.x)) {
                self.split(b, &weight.times(&e)?)?;
            } else if !n.is_integer() {
                self.split(base, &weight)?;
            } else if let Some(term) = self.terms.iter_mut().find(|term| term.0 == *base) {
                term.1 = reduced(term.1.try_add(weight)?)?;
            } else {
                self.terms.push((base.clone(), reduced(weight)?));
            }
        }
        Ok(())
    }

    /// Returns the terms that are no logarithms any more, and the others.
    pub fn finish(mut self, companion: Companion<'_>) -> Result<(Ex, Ex)> {
        const MOST_JOINED: usize = 16;
        self.terms.retain(|term| !term.1.is_zero());
        let mut done = Vec::new();
        'terms: while let Some((a, weight)) = self.terms.pop() {
            let short = compact(&weight)?;
            let own = self.logarithm(&a, companion)?.times(&short)?;
            for place in (0..self.terms.len()).rev().take(MOST_JOINED) {
                let (b, other) = &self.terms[place];
                let apart = size(&own) + size(&self.logarithm(b, companion)?.times(&short)?);
                if *other == weight {
                    let product = a.times(b)?.expand()?;
                    if size(&self.logarithm(&product, companion)?.times(&short)?) + 2 < apart {
                        self.terms[place].0 = product;
                        continue 'terms;
                    }
                } else if reduced(other.try_add(&weight)?)?.is_zero() {
                    let (difference, sum) = (a.try_sub(b)?, a.try_add(b)?);
                    let (above, below) = if depends(&sum, self.x) {
                        (&sum, &difference)
                    } else {
                        (&difference, &sum)
                    };
                    let mut ratio = compact(&above.over(below)?)?;
                    if depends(below, self.x) {
                        ratio = smaller(compact(&below.over(above)?)?, ratio);
                    }
                    let joined = try_expr!(2*short*atanh(ratio))?;
                    if (!difference.is_sum() || !sum.is_sum()) && size(&joined) + 2 < apart {
                        drop(self.terms.remove(place));
                        done.push(joined);
                        continue 'terms;
                    }
                }
            }
            done.push(own);
        }
        let sum: Ex = done.iter().sum();
        Ok(
            match size(&self.as_given) < size(&sum).saturating_add(size(&self.exponents)) - 1
                && companion.is_none()
            {
                true => (Ex::ZERO, self.as_given),
                false => (self.exponents, sum),
            },
        )
    }

    fn logarithm(&self, argument: &Ex, companion: Companion<'_>) -> Result<Ex> {
        if let Some((square, root)) = companion
            && !depends(&argument.over(square)?, self.x)
        {
            let (base, n) = as_power(root).unwrap_or((root, Ex::ONE));
            return try_expr!(2*n*log(base));
        }
        let sign = if apparent_sign(argument) < 0 { -1 } else { 1 };
        try_expr!(log(sign*argument))
    }
}
