//! Multiplying out.
//!
//! Bottom-up, each term becomes a [`Distribution`]: a monomial times powers of expanded sums. Large
//! ones go to the polynomial kernel ([`kernel`]), or with too many symbols for that to
//! [`low_degree`]. Small ones, and those that neither can hold, are multiplied term by term ([`termwise`]).

mod distribution;
mod kernel;
mod low_degree;
mod termwise;

use distribution::Distribution;

use crate::Result;
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::expr::{
    Ex, ExpandOptions, Factor, Head, Info, Memo, Object, ProductBuilder, SumBuilder, Task, View,
};
use crate::kernel::number::Number;

impl Ex {
    /// Multiplies out all products and positive integer powers of sums, and splits `x^(a + b)`.
    ///
    /// The arguments of functions stay as they are; see [`Ex::expand_with`].
    ///
    /// # Errors
    ///
    /// - [`Error::Limit`](crate::Error::Limit) if the result is certain to be too large.
    /// - [`Error::DivisionByZero`](crate::Error::DivisionByZero) if a denominator expands to zero.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!((x + y)^2).expand()?, expr!(x^2 + 2*x*y + y^2));
    /// assert_eq!(expr!((sqrt(2) + 1/x)^2).expand()?, expr!(2 + 2*sqrt(2)/x + 1/x^2));
    /// assert!(matches!(expr!((x + y + 1)^100000).expand(), Err(Error::Limit(_))));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn expand(&self) -> Result<Ex> {
        self.expand_with(ExpandOptions::new())
    }

    /// Expands as [`Ex::expand`] does, and further as `options` say.
    ///
    /// # Errors
    ///
    /// As [`Ex::expand`].
    pub fn expand_with(&self, options: ExpandOptions) -> Result<Ex> {
        let mut expander =
            Expander { options, unchecked: Some(self.clone()), memo: Memo::default() };
        stoppable(|| expander.expand(self))
    }
}

struct Expander {
    options: ExpandOptions,
    /// The whole expression, until the work is large enough to repay a look at its growth.
    unchecked: Option<Ex>,
    memo: Memo<Ex>,
}

impl Expander {
    fn enters_calls(&self) -> bool {
        self.options.has_function_args() || self.options.has_transcendental()
    }

    fn may_change(&self, ex: &Ex) -> bool {
        let enters_calls = self.enters_calls();
        let enters_objects = self.options.has_indexed() && ex.has_object();
        if enters_calls || enters_objects { ex.address().is_some() } else { ex.may_expand() }
    }

    fn expand(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.is_unwritten()
            && !self.enters_calls()
            && let Some((packed, addends)) = ex.as_packed_plus_few()
            && !packed.has_object()
        {
            let packed = vec![Distribution::new(packed, Vec::new())];
            let work = |this: &mut Self| this.expand_terms(&addends, packed);
            return Memo::once_in(self, |this| &mut this.memo, ex, work);
        }
        if !self.may_change(ex) {
            return Ok(ex.clone());
        }
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.expand_node(ex))
    }

    fn expand_node(&mut self, ex: &Ex) -> Result<Ex> {
        match ex.view() {
            View::Compound(Head::Power, [base, exponent]) => self.expand_power(base, exponent),
            View::Compound(Head::Call(_) | Head::Derivative(..), _) => self.expand_call(ex),
            View::Compound(Head::Object(object), _) => self.expand_object(ex, &**object),
            View::Compound(Head::NoncommutativeProduct, factors) if ex.has_indices() => {
                let factors = self.expand_apart(factors.iter().map(|f| (f, Number::ONE)))?;
                factors.iter().try_fold(Ex::ONE, |product, (f, _)| self.multiply(&product, f))
            }
            View::Compound(Head::NoncommutativeProduct, factors) => {
                factors.iter().try_fold(Ex::ONE, |product, factor| {
                    let factor = self.expand(factor)?;
                    self.multiply(&product, &factor)
                })
            }
            View::Compound(..) => ex.map_children(|child| self.expand(child)),
            _ => self.expand_terms(ex, Vec::new()),
        }
    }

    /// The expanded sum of `ex` and the products in `large`.
    fn expand_terms(&mut self, ex: &Ex, mut large: Vec<Distribution>) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in ex.terms() {
            if !self.may_change(monomial) {
                sum.add_term(monomial.clone(), coefficient.clone());
                continue;
            }
            let distribution = self.distribution(monomial, coefficient)?;
            distribution.check_size()?;
            if let Some(whole) = self.unchecked.take_if(|whole| distribution.is_heavy(whole)) {
                whole.check_expansion(&|_, _| true)?;
            }
            if distribution.is_large() {
                large.push(distribution);
            } else {
                self.distribute(&distribution, &mut sum)?;
            }
        }
        if large.is_empty() { Ok(sum.finish()) } else { self.add_large(&large, sum) }
    }

    /// Expands the bases of one term, and sets its sums apart.
    fn distribution(&mut self, monomial: &Ex, coefficient: &Number) -> Result<Distribution> {
        let _shared = monomial.share_bases();
        let mut others = Vec::new();
        let mut sums = Vec::new();
        let mut sort = |this: &mut Self, base: Ex, exponent: &Number| {
            if base.is_sum() && exponent.is_positive_integer() {
                return this.power_of_sum(base, exponent).map(|power| sums.push(power));
            }
            if base.as_symbol().is_some() && *exponent == Number::ONE {
                others.push(base);
                return Ok(());
            }
            match this.power(&base, &exponent.into())? {
                power if power.is_sum() => sums.push((power, 1)),
                power => others.push(power),
            }
            Ok(())
        };
        if monomial.has_indices() {
            let factors = monomial.factors().map(|(base, exponent)| (base, exponent.clone()));
            for (base, exponent) in self.expand_apart(factors)? {
                sort(self, base, &exponent)?;
            }
        } else {
            for (base, exponent) in monomial.factors() {
                let base = self.expand(base)?;
                sort(self, base, exponent)?;
            }
        }
        let rest = match others.as_slice() {
            [] => coefficient.into(),
            [lone] => lone.scale(coefficient)?,
            _ => self.settle(Ex::try_product(others)?)?.scale(coefficient)?,
        };
        Ok(Distribution::new(rest, sums))
    }

    /// Expands the bases of a product, and renames their dummy indices so that they can merge.
    #[inline(never)]
    fn expand_apart<'a>(
        &mut self,
        factors: impl Iterator<Item = (&'a Ex, Number)>,
    ) -> Result<Vec<(Ex, Number)>> {
        let expanded = factors.map(|(base, exponent)| Ok((self.expand(base)?, exponent)));
        Ex::with_dummies_apart(expanded.gather::<Result<_>>()?)
    }

    /// The expanded form of a power that is not one of a sum to multiply out.
    #[inline(never)]
    fn power(&mut self, base: &Ex, exponent: &Ex) -> Result<Ex> {
        let is_whole = exponent.as_number().is_some_and(Number::is_integer);
        if is_whole || !base.is_product() {
            return self.settle(base.raised_to(exponent)?);
        }
        // A positive factor does not move the argument, so `(m*x)^e = m^e * x^e`.
        let (monomial, coefficient) = base.split_coefficient();
        let (mut power, mut inside) =
            (ProductBuilder::new(), ProductBuilder::from(coefficient.clone()));
        for (base, own) in monomial.factors() {
            let factor = Factor { base: base.clone(), exponent: own.clone() };
            if own.is_real() && base.info(Info::Positive) {
                power.push(&factor.to_ex().raised_to(exponent)?)?;
            } else {
                inside.push_factor(factor)?;
            }
        }
        power.push(&inside.finish()?.raised_to(exponent)?)?;
        self.settle(power.finish()?)
    }

    fn expand_power(&mut self, base: &Ex, exponent: &Ex) -> Result<Ex> {
        let (base, exponent) = (self.expand(base)?, self.expand(exponent)?);
        if base.is_zero() || !exponent.is_sum() {
            return self.power(&base, &exponent);
        }
        let powers = exponent.operands().map(|term| self.power(&base, &term));
        let product = Ex::try_product(powers.gather::<Result<Vec<_>>>()?)?;
        self.settle(product)
    }

    /// A function's law is tried on the arguments as they are, where `log((x + 1)*m)` has its
    /// factors, and again once they are expanded, where `exp((x + 1)^2)` has its terms.
    fn expand_call(&mut self, call: &Ex) -> Result<Ex> {
        if let View::Compound(Head::Call(function), arguments) = call.view()
            && (self.options.has_transcendental() || function.definition().is_polynomial)
            && let Some(law) = function.definition().expand
            && let Some(result) = law(arguments, self.options)?.filter(|result| result != call)
        {
            return self.expand(&result);
        }
        if !self.options.has_function_args() {
            return Ok(call.clone());
        }
        let result = call.map_children(|argument| self.expand(argument))?;
        if result == *call {
            return Ok(call.clone());
        }
        // The arguments are done, which spares a second walk through them.
        for argument in result.children().filter(|_| !result.is_sum() && !result.is_product()) {
            self.memo.insert(argument, argument.clone());
        }
        self.expand(&result)
    }

    fn expand_object(&mut self, ex: &Ex, object: &dyn Object) -> Result<Ex> {
        Task::new("expand", self.options.bits()).once(ex, || {
            if let Some(result) = object.expand(self.options)? {
                return Ok(result);
            }
            if !object.is_multilinear() {
                let result = ex.map_children(|operand| self.expand(operand))?;
                return self.settle(result);
            }
            let operands = ex.children().map(|operand| self.expand(operand));
            let operands = operands.gather::<Result<Vec<_>>>()?;
            self.distribute_object(object, &operands)
        })
    }

    /// Finishes an expression made of expanded parts, in which evaluation may have left a sum as a
    /// factor: `y*sqrt(x + 1)*sqrt(x + 1)` is `y*(x + 1)`.
    #[inline]
    fn settle(&mut self, ex: Ex) -> Result<Ex> {
        let distributes = |(base, exponent): (&Ex, &Number)| match base.view() {
            View::Sum(_) => exponent.is_positive_integer(),
            View::Compound(Head::NoncommutativeProduct, factors) => factors.iter().any(Ex::is_sum),
            _ => false,
        };
        let is_open = ex.may_expand() && ex.terms().any(|term| term.0.factors().any(distributes));
        if is_open { self.expand(&ex) } else { Ok(ex) }
    }
}
