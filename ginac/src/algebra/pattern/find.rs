//! Asking whether a pattern fits, and where.

use rustc_hash::FxHashSet;

use super::{Bindings, PatternOptions, algebraic, matcher};
use crate::expr::{Ex, Factor, Flow, Head, View, Visited};
use crate::kernel::number::Number;
use crate::sort::{sort, sort_by_key};

impl Ex {
    /// Returns the values of the wildcards that turn `pattern` into this expression, if any do.
    ///
    /// Matching is syntactic: `x` does not match `x^$0`. The operands of a sum, a commutative
    /// product or a function with a symmetry match in any order, and a wildcard that stands alone
    /// in a sum or a product takes the operands that are left.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let found = expr!(x^3 + y + 1).matches(expr!(x^$0 + $1)).unwrap();
    /// assert_eq!((found.get(0), found.get(1)), (Some(&expr!(3)), Some(&expr!(y + 1))));
    /// assert_eq!(expr!(x + y).matches(expr!(x^$0 + $1)), None);
    /// ```
    #[doc(alias = "match")]
    pub fn matches(&self, pattern: impl Into<Ex>) -> Option<Bindings> {
        self.matches_if(pattern, |_| true)
    }

    /// As [`Ex::matches`], but goes through the ways to match until `guard` accepts one.
    pub fn matches_if(
        &self,
        pattern: impl Into<Ex>,
        mut guard: impl FnMut(&Bindings) -> bool,
    ) -> Option<Bindings> {
        self.matches_borrowed(&pattern.into(), &mut guard)
    }

    /// Leaves the count of owners alone, which all threads share for the pattern of a hook.
    pub(crate) fn matches_borrowed(
        &self,
        pattern: &Ex,
        guard: &mut dyn FnMut(&Bindings) -> bool,
    ) -> Option<Bindings> {
        let mut bindings = matcher::whole(pattern, self, guard)?;
        sort_by_key(&mut bindings.0, |(label, _)| *label);
        Some(bindings)
    }

    /// Tells whether `pattern` [matches](Ex::matches) this expression, or an operand at any depth.
    ///
    /// A number is also found with the other sign, and as the real or imaginary part of another;
    /// `I` is found in every number that is not real. A sum is found as a factor too, though `1/(1 - x)`
    /// is stored as `-1/(x - 1)`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y, z);
    /// assert!(expr!(z*sin(x + y)).has(expr!(x + y)));
    /// assert!(!expr!(x + y + z).has(expr!(x + y)));
    /// assert!(expr!(x + y + z).has(expr!(x + y + $0)));
    /// ```
    pub fn has(&self, pattern: impl Into<Ex>) -> bool {
        self.has_with(pattern, PatternOptions::new())
    }

    /// As [`Ex::has`], with `options`.
    pub fn has_with(&self, pattern: impl Into<Ex>, options: PatternOptions) -> bool {
        self.has_pattern(&pattern.into(), options)
    }

    fn has_pattern(&self, pattern: &Ex, options: PatternOptions) -> bool {
        let is_literal = options.no_pattern || !pattern.has_wildcard();
        let is_divisor = options.algebraic && pattern.is_product();
        if is_literal && !is_divisor && pattern.as_number().is_none() {
            return self.contains(pattern) || self.has_as_factor(pattern);
        }
        let fits = |ex: &Ex| match (ex.as_number(), pattern.as_number()) {
            (Some(number), Some(part)) => is_written_with(number, part),
            _ if is_literal && ex == pattern => true,
            _ if !is_literal && matcher::whole(pattern, ex, &mut |_| true).is_some() => true,
            _ => is_divisor && algebraic::divide(ex, pattern, is_literal, &mut |_| true).is_some(),
        };
        self.search_for(pattern, |ex| if fits(ex) { Flow::Stop } else { Flow::Descend })
    }

    /// Tells whether the sum `part` is a factor somewhere, where it has given up a sign or an `I`.
    fn has_as_factor(&self, part: &Ex) -> bool {
        let Some(Ok((content, primitive))) = part.is_sum().then(|| part.split_content()) else {
            return false;
        };
        let is_factor = |factor: &Factor| factor.base == primitive && factor.exponent.is_integer();
        !content.is_one()
            && content.pow_integer(4) == Ok(Number::ONE)
            && self.search(|ex| match ex.view() {
                _ if !ex.may_hold(part) => Flow::Skip,
                View::Monomial(factors) if factors.iter().any(is_factor) => Flow::Stop,
                _ => Flow::Descend,
            })
    }

    /// Returns the distinct parts that [match](Ex::matches) `pattern`, in canonical order. It does
    /// not look inside a part that matches.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// let sines = expr!(x*sin(x) + sin(x)*sin(y)).find(expr!(sin($0)));
    /// assert_eq!(sines, [expr!(sin(x)), expr!(sin(y))]);
    /// ```
    pub fn find(&self, pattern: impl Into<Ex>) -> Vec<Ex> {
        self.find_pattern(&pattern.into())
    }

    fn find_pattern(&self, pattern: &Ex) -> Vec<Ex> {
        let mut found = FxHashSet::default();
        self.search_for(pattern, |ex| {
            if !found.contains(ex) && matcher::whole(pattern, ex, &mut |_| true).is_none() {
                return Flow::Descend;
            }
            found.insert(ex.clone());
            Flow::Skip
        });
        let mut found: Vec<_> = found.into_iter().collect();
        sort(&mut found);
        found
    }

    /// As [`Ex::search`], over the operands that can match `pattern`.
    fn search_for(&self, pattern: &Ex, mut inspect: impl FnMut(&Ex) -> Flow) -> bool {
        let mut inspect = |ex: &Ex| if ex.may_hold(pattern) { inspect(ex) } else { Flow::Skip };
        if pattern.as_number().is_none() && !may_match_term(pattern) {
            return self.search(inspect);
        }
        let mut visited = Visited::default();
        let mut pending = vec![self.clone()];
        while let Some(ex) = pending.pop() {
            match inspect(&ex) {
                Flow::Stop => return true,
                Flow::Descend if visited.first_visit(&ex) => pending.extend(ex.operands()),
                _ => {}
            }
        }
        false
    }
}

/// Tells whether `pattern` can match a product or a power, which can be an operand without being
/// stored as a child.
pub(super) fn may_match_term(pattern: &Ex) -> bool {
    match pattern.view() {
        View::Scaled(..) | View::Monomial(_) | View::Wildcard(_) => true,
        View::Compound(Head::Power, _) => pattern.has_wildcard(),
        _ => matcher::has_loose_sign(pattern),
    }
}

/// Tells whether `part` shows in the printed form of `number`.
fn is_written_with(number: &Number, part: &Number) -> bool {
    if *part == Number::i() {
        return !number.is_real();
    }
    let is_part = |shown: Number| shown == *part || -shown == *part;
    let pieces = || [number.real_part(), number.imag_part(), number.imag_part() * Number::i()];
    is_part(number.clone())
        || !number.is_real() && pieces().into_iter().filter(|piece| !piece.is_zero()).any(is_part)
}
