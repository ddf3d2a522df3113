//! Averages over permutations.

use super::objects::for_each_permutation;
use crate::Result;
use crate::budget::poll;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder, permutation_sign};
use crate::kernel::number::Number;

/// The mean of an expression over some permutations of `objects`.
struct Average<'a> {
    ex: &'a Ex,
    objects: Vec<Ex>,
    sum: SumBuilder,
    count: u64,
}

impl<'a> Average<'a> {
    fn new(ex: &'a Ex, objects: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Self> {
        Ok(Self { ex, objects: Ex::from_arguments(objects)?, sum: SumBuilder::new(), count: 0 })
    }

    fn add(&mut self, order: &[usize], sign: i64) -> Result<()> {
        poll()?;
        let images = order.iter().map(|&place| &self.objects[place]);
        self.count += 1;
        self.sum.add_scaled(self.ex.subs_all(self.objects.iter().zip(images))?, sign.into())
    }

    fn over_all(mut self, sign: fn(&[usize]) -> i64) -> Result<Ex> {
        for_each_permutation(self.objects.len(), &mut |order| self.add(order, sign(order)))?;
        self.finish()
    }

    fn finish(self) -> Result<Ex> {
        self.sum.finish().scale(&Number::ratio(1, self.count)?)
    }
}

impl Ex {
    /// Returns the mean over all permutations of the free indices.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::free_indices`] and [`Ex::symmetrize_over`].
    pub fn symmetrize(&self) -> Result<Ex> {
        self.symmetrize_over(self.free_indices()?)
    }

    /// Returns the mean over all permutations of the free indices, each with its sign.
    ///
    /// # Errors
    ///
    /// As [`Ex::symmetrize`].
    pub fn antisymmetrize(&self) -> Result<Ex> {
        self.antisymmetrize_over(self.free_indices()?)
    }

    /// Returns the mean over the rotations of the free indices, taken in ascending order.
    ///
    /// # Errors
    ///
    /// As [`Ex::symmetrize`].
    pub fn symmetrize_cyclic(&self) -> Result<Ex> {
        self.symmetrize_cyclic_over(self.free_indices()?)
    }

    /// Returns the mean over all permutations of `objects`: indices, symbols, or whatever else
    /// [`Ex::subs`] can replace.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) for more than eleven objects, and those of `subs`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^2*y).symmetrize_over([x, y])?, expr!(x^2*y/2 + x*y^2/2));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn symmetrize_over(&self, objects: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        Average::new(self, objects)?.over_all(|_| 1)
    }

    /// Returns the mean over all permutations of `objects`, each with its sign.
    ///
    /// # Errors
    ///
    /// As [`Ex::symmetrize_over`].
    pub fn antisymmetrize_over(
        &self,
        objects: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Ex> {
        Average::new(self, objects)?.over_all(|order| permutation_sign(order.to_vec()))
    }

    /// Returns the mean over the rotations of `objects`.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::subs`].
    pub fn symmetrize_cyclic_over(
        &self,
        objects: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Ex> {
        let mut average = Average::new(self, objects)?;
        let mut order: Vec<_> = (0..average.objects.len()).gather();
        if order.is_empty() {
            return Ok(self.clone());
        }
        for _ in 0..order.len() {
            average.add(&order, 1)?;
            order.rotate_left(1);
        }
        average.finish()
    }
}
