//! Square-free decomposition, one variable after another.

use super::content::split_content_in;
use super::factored::Factored;
use super::polynomial::over_rationals;
use super::powers::{Base, Power, Powers};
use super::variables::Variables;
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Integer;
use crate::sort::sort_by_key;

impl Variables {
    /// Takes out of `product` all that holds `variable`, and returns it as coprime, square-free
    /// factors of distinct multiplicities. The content in `variable` stays behind.
    pub fn take_square_free(&self, product: &mut Powers, variable: usize) -> Result<Powers> {
        let (mut parts, mut sources) = (Powers::default(), 0);
        for Power { base, exponent } in std::mem::take(product).iter() {
            if base.poly().degree(variable) == 0 {
                product.push(base.clone(), exponent.clone());
                continue;
            }
            let (content, primitive) = split_content_in(base.poly(), variable)?;
            product.push(Base::new(content), exponent.clone());
            parts.push_factors(primitive.square_free_in(variable)?, exponent);
            sources += 1;
        }
        if sources > 1 {
            parts = parts.refined()?;
        }
        // A variable that stands for `x^k` is itself a repeated factor.
        let mut result = Powers::default();
        let mut layers = Vec::new();
        for power in parts.iter() {
            if power.base.as_variable().is_some() && !self.atoms()[variable].unit.is_one() {
                result.push(power.base.clone(), power.exponent.clone());
            } else {
                layers.push(power);
            }
        }
        sort_by_key(&mut layers, |&power| &power.exponent);
        for like in layers.chunk_by(|a, b| a.exponent == b.exponent) {
            let mut layer = Powers::default();
            like.iter().for_each(|power| layer.push(power.base.clone(), Integer::ONE));
            result.push(Base::new(layer.expand(self.count())?), like[0].exponent.clone());
        }
        Ok(result)
    }

    /// Decomposes `product` in the variables of `order`, and multiplies out what is free of them.
    pub fn square_free(
        &self,
        mut product: Powers,
        order: impl IntoIterator<Item = usize>,
    ) -> Result<Powers> {
        let mut result = Powers::default();
        for variable in order {
            result = result.times(&self.take_square_free(&mut product, variable)?);
        }
        result.push(Base::new(product.expand(self.count())?), Integer::ONE);
        Ok(result)
    }
}

impl Ex {
    /// Returns the square-free decomposition of a polynomial over the rationals: a product of
    /// powers of coprime polynomials without repeated factors. It is much cheaper than factoring.
    ///
    /// # Errors
    ///
    /// As [`Ex::gcd`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let p = expr!((x^2 - 1)^3*(y + 1)^2).expand()?;
    /// assert_eq!(p.sqrfree()?, expr!((x^2 - 1)^3*(y + 1)^2));
    /// assert_eq!(p.sqrfree_in([x])?, expr!((x^2 - 1)^3*(y^2 + 2*y + 1)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn sqrfree(&self) -> Result<Ex> {
        self.sqrfree_in([])
    }

    /// Decomposes as [`Ex::sqrfree`] does, in the first of `symbols`, then the content in the second,
    /// and so on. What is free of them all stays one expanded factor. No symbols mean all.
    ///
    /// # Errors
    ///
    /// As [`Ex::gcd`].
    pub fn sqrfree_in(&self, symbols: impl AsRef<[Symbol]>) -> Result<Ex> {
        let (variables, [Factored { scale, numer, denom }]) = over_rationals([self])?;
        let order: Vec<_> = match symbols.as_ref() {
            [] => (0..variables.count()).gather(),
            symbols => symbols.iter().filter_map(|&x| variables.position(x)).gather(),
        };
        let numer = variables.square_free(numer, order)?;
        variables.write(&Factored { scale, numer, denom })
    }
}
