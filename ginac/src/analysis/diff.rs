//! The derivative, by the chain rule on the graph of an expression.
//!
//! For most nodes the derivative is the sum, over the children, of the node's partial derivative by
//! that child times the child's derivative. Each shared node is done once.
//!
//! **Chains.** The derivative of `f(g(h(x)))` is one flat product. Building it level by level would
//! copy it at each, so in a tall expression a run of nodes with one varying child is multiplied up
//! in a single product.

use super::diff_in_ring::{LEAST_TERMS, diff_in_ring};
use super::high_order::closed_forms;
use super::kinks::{self, Kinks};
use crate::compact::{Gather, Map};
use crate::expr::{
    Dependence, Domain, Ex, Factor, Head, Memo, Object, ProductBuilder, SumBuilder, Symbol, Task,
    View,
};
use crate::forecast::{Forecast, Size};
use crate::functions::{conjugate, imag_part, log, real_part};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result};

impl Ex {
    /// Returns the derivative by `x`.
    ///
    /// A function without a rule gives an abstract derivative, printed `D[0](f)(x)`. Lists and
    /// relations are differentiated entry by entry. [`Ex::diff_by`] differentiates by a call.
    ///
    /// # Errors
    ///
    /// - [`Error::NoDerivative`] if an object depends on `x` and its class has no rule.
    /// - Whatever evaluating the result reports.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, a);
    /// assert_eq!(expr!(x^a * sin(x)).diff(a)?, expr!(x^a * log(x) * sin(x)));
    /// assert_eq!(expr!(1/cosh(x)).diff_n(x, 10)?.subs(x, 0)?, expr!(-50521));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn diff(&self, x: Symbol) -> Result<Ex> {
        self.diff_n(x, 1)
    }

    /// Returns the derivative of order `n` by `x`.
    ///
    /// # Errors
    ///
    /// As [`Ex::diff`], and [`Error::Limit`] if a coefficient would be too long, or if an order
    /// above 10^6 must be reached step by step. Polynomials times `exp(a*x)`, `sin(a*x)` and their
    /// like need no steps.
    pub fn diff_n(&self, x: Symbol, n: u32) -> Result<Ex> {
        if n <= FEW_DERIVATIVES {
            self.diff_by_steps(x, n)
        } else if let View::Compound(Head::List | Head::Relation(_), _) = self.view() {
            self.map_children(|entry| entry.diff_to_high_order(x, n))
        } else {
            self.diff_to_high_order(x, n)
        }
    }

    fn diff_to_high_order(&self, x: Symbol, n: u32) -> Result<Ex> {
        if self.is_container() || self.has_object() || !self.commutes() {
            return self.diff_by_steps(x, n);
        }
        let (done, others) = closed_forms(self, x, n)?;
        done.try_add(&others.diff_by_steps(x, n)?)
    }

    fn diff_by_steps(&self, x: Symbol, n: u32) -> Result<Ex> {
        let (memo, parents, ruled, kinks) = Default::default();
        let mut by = Derivative { x, dependence: Dependence::on(x), memo, parents, ruled, kinks };
        // Equal graphs that were built apart are compared once.
        let _equal_pairs = self.is_tall().then(Task::scope);
        let mut result = self.clone();
        let (mut remaining, mut forecast) = (n, Forecast::default());
        let (mut terms, mut tries_ring) = (0, true);
        while remaining > 0 && !result.is_zero() {
            terms += result.term_count();
            if terms > TRIAL_TERMS && n - remaining > TRIAL_STEPS {
                Limit::DerivativeOrder.check(remaining.into())?;
            }
            let packed = result.packed_in(&x.into()).filter(|_| remaining <= FEW_DERIVATIVES);
            if let Some(next) = packed.and_then(|(packed, variable)| packed.derivative(variable)) {
                crate::budget::poll()?;
                (result, remaining) = (next, remaining - 1);
                continue;
            }
            by.count_parents(&result)?;
            if (2..=FEW_DERIVATIVES).contains(&remaining)
                && result.term_count() >= LEAST_TERMS
                && std::mem::take(&mut tries_ring)
                && let Some(last) = diff_in_ring(&result, remaining, &mut |base| by.of(base))?
            {
                return Ok(last);
            }
            let next = by.of_entry(&result)?;
            remaining = if remaining > 1 && next == result { 0 } else { remaining - 1 };
            result = next;
            if remaining > FEW_DERIVATIVES {
                let sizes = || [lasting_coefficient(&result, x, remaining)];
                forecast.check((n - remaining).into(), n.into(), sizes)?;
            }
            // The derivatives of `sin(x)` and its like repeat.
            if remaining > 0 && result == *self {
                remaining %= n - remaining;
            }
        }
        Ok(result)
    }
}

/// Fewer derivatives than this cannot take a coefficient near its limit unnoticed.
const FEW_DERIVATIVES: u32 = 1000;

/// So many terms and steps are worked through, to see whether derivatives end, repeat or pass
/// another limit, before their order is refused.
const TRIAL_TERMS: usize = 4096;
const TRIAL_STEPS: u32 = 8;

/// The longest coefficient among the terms that so many more derivatives do not take to zero.
fn lasting_coefficient(ex: &Ex, x: Symbol, remaining: u32) -> Size {
    let outlasts = |exponent: &Number| *exponent > Number::from(remaining);
    let lasting = ex.terms().filter(|(monomial, _)| {
        !monomial.is_polynomial(x)
            || monomial.factors().any(|(base, power)| outlasts(power) && base.contains(&x.into()))
    });
    let amount = lasting.map(|term| term.1.longest_bits()).max().unwrap_or(0);
    Size { limit: Limit::NumberBits, amount, most_power: 1 }
}

struct Derivative {
    x: Symbol,
    dependence: Dependence,
    memo: Memo<Ex>,
    /// By address, how often each tall node is a child. A chain ends at one with several parents.
    parents: Map<usize, u32>,
    /// By address, the derivatives of those among them that an explicit rule has given.
    ruled: Map<usize, Ex>,
    kinks: Kinks,
}

impl Derivative {
    /// Stops at calls and objects with a rule of their own, which looks below them by itself.
    fn count_parents(&mut self, root: &Ex) -> Result<()> {
        self.parents.clear();
        self.ruled.clear();
        let mut pending = Vec::from_iter(root.is_tall().then_some(root));
        while let Some(ex) = pending.pop() {
            let Some(address) = ex.address() else { continue };
            if !ex.may_contain(self.x) || !ex.is_tall() {
                continue;
            }
            let count = self.parents.entry(address).or_default();
            *count += 1;
            if *count == 1 && ex.as_object().is_none_or(Object::is_multilinear) {
                match self.by_own_rule(ex)? {
                    Some(derivative) => drop(self.ruled.insert(address, derivative)),
                    None => pending.extend(ex.children()),
                }
            }
        }
        Ok(())
    }

    /// What the explicit rule of a function gives, unless it has none or leaves this call alone.
    fn by_own_rule(&self, ex: &Ex) -> Result<Option<Ex>> {
        let View::Compound(Head::Call(function), arguments) = ex.view() else { return Ok(None) };
        let Some(rule) = function.definition().explicit_derivative else { return Ok(None) };
        let ask = || rule(arguments, self.x).map_err(NoResult::Failed)?.ok_or(NoResult::Declined);
        match self.task().once(ex, ask) {
            Ok(derivative) => Ok(Some(derivative)),
            Err(NoResult::Declined) => Ok(None),
            Err(NoResult::Failed(error)) => Err(error),
        }
    }

    /// The derivative of a whole result or of an entry in one: a container keeps its shape.
    fn of_entry(&mut self, ex: &Ex) -> Result<Ex> {
        if !ex.is_container() {
            return if kinks::has_absolute_term(ex) { self.of_kinked(ex) } else { self.of(ex) };
        }
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.of_node(ex))
    }

    /// The derivative of a whole result, in which a term `c*abs(u)` keeps its kink.
    #[inline(never)]
    fn of_kinked(&mut self, ex: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (term, coefficient) in ex.terms() {
            let mut varying = term.factors().filter(|(base, _)| self.dependence.holds_for(base));
            let derivative = match (varying.next(), varying.next()) {
                (Some((base, exponent)), None) if exponent.is_one() && term.commutes() => {
                    match kinks::argument_of_abs(base) {
                        Some(u) => kinks::quotient(u, &self.of(u)?)?.times(&term.over(base)?)?,
                        None => self.of(term)?,
                    }
                }
                _ => self.of(term)?,
            };
            sum.add_scaled(derivative, coefficient.clone())?;
        }
        Ok(sum.finish())
    }

    /// The derivative of a part of a formula, which is the number 0 if that is constant.
    fn of(&mut self, ex: &Ex) -> Result<Ex> {
        if !ex.may_contain(self.x) || (ex.is_container() && !self.dependence.holds_for(ex)) {
            return Ok(Ex::ZERO);
        }
        if ex.as_symbol().is_some() {
            return Ok(Ex::ONE);
        }
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.of_node(ex))
    }

    fn of_node(&mut self, ex: &Ex) -> Result<Ex> {
        if let Some(derivative) = ex.address().and_then(|address| self.ruled.get(&address)) {
            return Ok(derivative.clone());
        } else if self.next_in_chain(ex).is_some() {
            let derivative = self.of_chain(ex)?;
            return self.kinks.absorb_signs(derivative);
        }
        match ex.view() {
            View::Compound(Head::List | Head::Relation(_), _) => {
                ex.map_children(|entry| self.of_entry(entry))
            }
            View::Compound(Head::NoncommutativeProduct, _) => self.of_multilinear(ex),
            View::Compound(Head::Object(object), _) => self.of_object(ex, &**object),
            View::Compound(Head::Call(function), arguments) => {
                if let Some(rule) = function.definition().chain_rule {
                    if !self.dependence.holds_for(ex) {
                        return Ok(Ex::ZERO);
                    }
                    drop(self.kinks.note(ex)?);
                    let total = rule(arguments, self.x, &mut |argument| self.of(argument))?;
                    return total.map_or_else(|| self.by_chain_rule(ex), Ok);
                }
                let rule = function.definition().explicit_derivative;
                let Some(rule) = rule else { return self.by_chain_rule(ex) };
                if !self.dependence.holds_for(ex) {
                    return Ok(Ex::ZERO);
                }
                let x = self.x;
                self.task()
                    .once(ex, || rule(arguments, x)?.map_or_else(|| self.by_chain_rule(ex), Ok))
            }
            _ => self.by_chain_rule(ex),
        }
    }

    fn task(&self) -> Task {
        Task::new("diff", self.x.id())
    }

    fn by_chain_rule(&mut self, ex: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (index, child) in ex.children().enumerate() {
            let inner = self.of(child)?;
            if !inner.is_zero() {
                add_partial(ex, index, inner, &mut self.dependence, &mut sum)?;
            }
        }
        if ex.is_sum() { Ok(sum.finish()) } else { self.kinks.absorb_signs(sum.finish()) }
    }

    /// The only child of `ex` that may vary, with its index, if a chain goes on there.
    fn next_in_chain<'a>(&mut self, ex: &'a Ex) -> Option<(usize, &'a Ex)> {
        if self.parents.is_empty() || !ex.is_tall() || !ex.commutes() {
            return None;
        }
        let follows_chain_rule = match ex.view() {
            View::Compound(Head::Call(function), _)
                if function.definition().chain_rule.is_some() =>
            {
                // In these cases the rule of the function comes down to a partial derivative.
                let parts = [conjugate::FUNCTION, real_part::FUNCTION, imag_part::FUNCTION];
                kinks::real_argument_of_abs(ex).is_some()
                    || (parts.contains(function) && self.x.domain() == Domain::Complex)
            }
            View::Compound(Head::Call(_), _) => {
                let address = ex.address()?;
                self.parents.contains_key(&address) && !self.ruled.contains_key(&address)
            }
            View::Compound(head, _) => matches!(head, Head::Power | Head::Derivative(..)),
            _ => true,
        };
        let mut varying =
            ex.children().enumerate().filter(|(_, child)| self.dependence.holds_for(child));
        let (index, child) = varying.next()?;
        let is_private = self.parents.get(&child.address()?) == Some(&1);
        (follows_chain_rule && is_private && varying.next().is_none()).then_some((index, child))
    }

    #[inline(never)]
    fn of_chain(&mut self, top: &Ex) -> Result<Ex> {
        let (mut links, mut bottom) = (Vec::new(), top);
        while let Some((index, child)) = self.next_in_chain(bottom) {
            links.push((bottom, index));
            bottom = child;
        }
        let inner = self.of(bottom)?;
        if inner.is_zero() {
            return Ok(inner);
        }
        let mut product = ProductBuilder::new();
        product.push(&inner)?;
        for (node, index) in links.into_iter().rev() {
            match self.kinks.note(node)? {
                Some(sign) => product.push(&sign)?,
                None => push_partial(node, index, &mut self.dependence, &mut product)?,
            }
        }
        product.finish()
    }

    /// The product rule, for something that is linear in each operand.
    fn of_multilinear(&mut self, ex: &Ex) -> Result<Ex> {
        let mut operands: Vec<Ex> = ex.children().cloned().gather();
        let mut sum = SumBuilder::new();
        for (index, operand) in ex.children().enumerate() {
            operands[index] = self.of(operand)?;
            if !operands[index].is_zero() {
                sum.add(&ex.with_operands(&operands)?);
            }
            operands[index] = operand.clone();
        }
        Ok(sum.finish())
    }

    fn of_object(&mut self, ex: &Ex, object: &dyn Object) -> Result<Ex> {
        if !ex.is_container() && !self.dependence.holds_for(ex) {
            return Ok(Ex::ZERO);
        }
        self.task().once(ex, || match object.derivative(self.x)? {
            Some(derivative) => Ok(derivative),
            None if object.is_multilinear() => self.of_multilinear(ex),
            None if self.dependence.holds_for(ex) => {
                Err(Error::NoDerivative { class: object.class_name() })
            }
            None => Ok(Ex::ZERO),
        })
    }
}

/// Why the explicit rule of a function gave no derivative.
enum NoResult {
    /// It leaves this call to the chain rule.
    Declined,
    Failed(Error),
}

impl crate::budget::Interruptible for NoResult {}

/// Adds what the child at `index`, whose derivative is `inner`, contributes to that of `ex`.
#[inline(never)]
fn add_partial(
    ex: &Ex,
    index: usize,
    inner: Ex,
    dependence: &mut Dependence,
    sum: &mut SumBuilder,
) -> Result<()> {
    let mut product = ProductBuilder::new();
    match ex.view() {
        View::Sum(terms) => return sum.add_scaled(inner, terms.terms()[index].coefficient.clone()),
        View::Monomial(factors) if !inner.commutes() && factors[index].exponent.is_integer() => {
            push_others(factors, index, &mut product)?;
            product.push(&noncommuting_power_rule(&factors[index], &inner)?)?;
        }
        _ => {
            push_partial(ex, index, dependence, &mut product)?;
            if ex.has_indices() {
                return Ex::product_apart(vec![product.finish()?, inner])
                    .map(|term| sum.add(&term));
            }
            product.push(&inner)?;
        }
    }
    product.add_to(sum)
}

/// Multiplies by the partial derivative of `ex` by its child at `index`.
fn push_partial(
    ex: &Ex,
    index: usize,
    dependence: &mut Dependence,
    product: &mut ProductBuilder,
) -> Result<()> {
    match ex.view() {
        View::Sum(sum) => product.push_number(&sum.terms()[index].coefficient),
        View::Scaled(_, coefficient) => product.push_number(coefficient),
        View::Monomial(factors) => {
            let Factor { base, exponent } = &factors[index];
            push_others(factors, index, product)?;
            product.push_number(exponent)?;
            product.push_power(base, &(exponent - Number::ONE))
        }
        // `v*u^(v - 1)` has a value at `u = 0`, and `v*u^v/u` has none. Where `v` varies too,
        // `log(u)` rules that point out anyway, and the two terms share `u^v`.
        View::Compound(Head::Power, [base, exponent])
            if index == 0 && !base.is_nonzero() && !dependence.holds_for(exponent) =>
        {
            product.push(exponent)?;
            product.push(&base.raised_to(&exponent.try_sub(1)?)?)
        }
        View::Compound(Head::Power, [base, exponent]) => {
            product.push(ex)?;
            if index == 0 {
                product.push(exponent)?;
                product.push_power(base, &Number::MINUS_ONE)
            } else {
                product.push(&log::FUNCTION.apply(std::slice::from_ref(base))?)
            }
        }
        View::Compound(Head::Call(function), arguments) => {
            let rule = function.definition().derivative;
            match rule.map_or(Ok(None), |rule| rule(arguments, index))? {
                Some(partial) => product.push(&partial),
                None => product.push(&function.derivative([index], arguments)?),
            }
        }
        View::Compound(Head::Derivative(function, earlier), arguments) => {
            product.push(&function.derivative(earlier.iter().copied().chain([index]), arguments)?)
        }
        _ => product.push_number(&Number::ZERO),
    }
}

fn push_others(factors: &[Factor], index: usize, product: &mut ProductBuilder) -> Result<()> {
    let mut others = factors.iter().enumerate().filter(|(own, _)| *own != index);
    others.try_for_each(|(_, factor)| product.push_factor(factor.clone()))
}

/// The derivative of an integer power of `b`, where `b'` need not commute with `b`: the sum of
/// `b^k * b' * b^(n-1-k)` over `0 <= k < n`, or minus that sum over `n <= k < 0`.
fn noncommuting_power_rule(power: &Factor, inner: &Ex) -> Result<Ex> {
    let n = power.exponent.to_i64().unwrap_or(i64::MAX);
    Limit::Terms.check(n.unsigned_abs())?;
    let mut sum = SumBuilder::new();
    for k in n.min(0)..n.max(0) {
        let mut product = ProductBuilder::from(Number::from(n.signum()));
        product.push_power(&power.base, &k.into())?;
        product.push(inner)?;
        product.push_power(&power.base, &(n - 1 - k).into())?;
        product.add_to(&mut sum)?;
    }
    Ok(sum.finish())
}
