//! Asking whether a pattern fits, and where.

use super::{Bindings, PatternOptions, algebraic, matcher};
use crate::algebra::disguise::{Disguise, Reading};
use crate::compact::{Gather, Set};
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
    /// `I` is found in every number that is not real. A part is found where the canonical form has
    /// changed it: `1/(1 - x)` is stored as `-1/(x - 1)`, and `1/exp(x)` as `exp(-x)`.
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
        let is_hidden = || {
            Disguise::of(pattern, is_literal).is_some_and(|disguise| {
                self.search(|ex| match ex.may_hold(pattern) {
                    true if ex.hidden_instances(pattern, &disguise, is_literal).is_empty() => {
                        Flow::Descend
                    }
                    true => Flow::Stop,
                    false => Flow::Skip,
                })
            })
        };
        if is_literal && !is_divisor && pattern.as_number().is_none() {
            return self.contains(pattern) || is_hidden();
        }
        let fits = |ex: &Ex| match (ex.as_number(), pattern.as_number()) {
            (Some(number), Some(part)) => is_written_with(number, part),
            _ if is_literal && ex == pattern => true,
            _ if !is_literal && matcher::whole(pattern, ex, &mut |_| true).is_some() => true,
            _ => is_divisor && algebraic::divide(ex, pattern, is_literal, &mut |_| true).is_some(),
        };
        self.search_for(pattern, |ex| if fits(ex) { Flow::Stop } else { Flow::Descend })
            || is_hidden()
    }

    /// The factors of this expression's terms that are instances of `pattern` only in `disguise`,
    /// each as it is stored and as it was typed.
    fn hidden_instances(
        &self,
        pattern: &Ex,
        disguise: &Disguise,
        is_literal: bool,
    ) -> Vec<[Ex; 2]> {
        let fits = |ex: &Ex| match is_literal {
            true => ex == pattern,
            false => matcher::whole(pattern, ex, &mut |_| true).is_some(),
        };
        let mut instances = Vec::new();
        for (monomial, coefficient) in self.terms().filter(|term| term.0.may_hold(pattern)) {
            for (base, exponent) in monomial.factors().filter(|factor| factor.1.is_integer()) {
                let (part, times) = match disguise {
                    Disguise::PowerOfSum(_) if !base.is_sum() => continue,
                    Disguise::PowerOfSum(_) => {
                        let power = Factor { base: base.clone(), exponent: exponent.clone() };
                        (power.to_ex(), &Number::ONE)
                    }
                    _ => (base.clone(), exponent),
                };
                let readings = disguise.readings(&part).into_iter();
                let mut typed = readings
                    .filter(|reading| is_shown_by(coefficient, reading, times))
                    .filter_map(|reading| reading.typed(&part).ok());
                if let Some(typed) = typed.find(fits).filter(|_| !fits(&part)) {
                    instances.push([part.clone(), typed]);
                }
            }
        }
        instances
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
        let mut found = Set::default();
        let is_literal = !pattern.has_wildcard();
        let (disguise, mut disguised) = (Disguise::of(pattern, is_literal), Set::default());
        self.search_for(pattern, |ex| {
            if found.contains(ex) || matcher::whole(pattern, ex, &mut |_| true).is_some() {
                found.insert(ex.clone());
                return Flow::Skip;
            }
            if let Some(disguise) = &disguise {
                for [stored, typed] in ex.hidden_instances(pattern, disguise, is_literal) {
                    disguised.insert(stored);
                    found.insert(typed);
                }
            }
            if disguised.contains(ex) { Flow::Skip } else { Flow::Descend }
        });
        let mut found: Vec<_> = found.into_iter().gather();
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

/// Tells whether the `coefficient` of a term gets no longer if a factor takes back, so many `times`,
/// the number of its `reading`. So `2*x + 2` is a part of `2*y*(x + 1)`, but not of `y*(x + 1)`.
fn is_shown_by(coefficient: &Number, reading: &Reading, times: &Number) -> bool {
    let Reading::Times(content) = reading else { return true };
    let height = |number: &Number| number.numer().norm_sqr() * number.denom().norm_sqr();
    content.norm_sqr().is_one()
        || !coefficient.is_exact()
        || content
            .pow_integer(times)
            .and_then(|power| coefficient.try_div(&power))
            .is_ok_and(|rest| height(&rest).cmp_value(&height(coefficient)).is_le())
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
