//! Substitution.
//!
//! All rules act at once on the original expression: nothing that a replacement brings in is
//! replaced again. A rule without wildcards takes the outermost part that equals its left side. A
//! pattern works from the inside out, so that the values of its wildcards have been through the
//! rules: it takes a part that matches both before and after its operands are replaced.

use smallvec::SmallVec;

use super::find::may_match_term;
use super::hidden::HiddenRules;
use super::{Bindings, IntoRule, PatternOptions, Rule, algebraic, matcher, packed};
use crate::Result;
use crate::budget::stoppable;
use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, Factor, Kind, Memo, ProductBuilder, Symbol, View};

/// Up to this many rules, trying each beats a hash table.
const FEW_RULES: usize = 8;

#[derive(Default)]
struct Substitution<'a> {
    /// The rules whose left side stands for itself.
    literals: SmallVec<[&'a Rule; FEW_RULES]>,
    /// The first of them for each part, if they are many.
    index: Map<&'a Ex, &'a Rule>,
    patterns: Vec<&'a Rule>,
    /// The rules that may take some of the factors of a product, and whether each is literal.
    divisors: Vec<(&'a Rule, bool)>,
    /// A subexpression without one of these symbol bits stays; `None` if any may change.
    symbol_bits: Option<u64>,
    /// Whether a rule is for something that can be an operand without being a child.
    needs_operands: bool,
    /// Whether a rule is for a sum.
    needs_sums: bool,
    hidden: HiddenRules<'a>,
    /// Whether there may be dummy indices to keep apart.
    renames: bool,
    /// The free indices that the rules bring in, which no dummy may capture.
    incoming: Set<Symbol>,
}

impl<'a> Substitution<'a> {
    fn new(rules: &'a [Rule], options: PatternOptions, subject: &Ex) -> Self {
        let mut this = Self { symbol_bits: Some(0), ..Self::default() };
        for rule in rules {
            let from = &rule.from;
            let fills_in = matches!(from.view(), View::Wildcard(_))
                && !rule.is_guarded()
                && subject.has_wildcard();
            let is_literal = options.no_pattern || !from.has_wildcard() || fills_in;
            if options.algebraic && from.is_product() {
                this.divisors.push((rule, is_literal));
            }
            if !is_literal {
                this.patterns.push(rule);
                this.hidden.admit(rule, false);
            } else if rule.accepts(&Bindings::default()) {
                this.literals.push(rule);
                this.hidden.admit(rule, true);
            }
            let own_bits = Some(from.symbol_bits()).filter(|bits| *bits != 0);
            this.symbol_bits = this.symbol_bits.zip(own_bits).map(|(all, own)| all | own);
            this.needs_operands |= from.is_product() || !is_literal && may_match_term(from);
            this.needs_sums |= from.is_sum();
        }
        if this.literals.len() > FEW_RULES {
            this.index = this.literals.iter().rev().map(|rule| (&rule.from, *rule)).gather();
        }
        this
    }

    fn minding_indices(mut self, rules: &[Rule], subject: &Ex) -> Result<Self> {
        let has_indices = subject.has_indices();
        self.renames =
            has_indices || rules.iter().any(|rule| rule.template().is_none_or(Ex::has_indices));
        if has_indices {
            let sides = rules.iter().filter_map(|rule| Some((&rule.from, rule.template()?)));
            self.incoming = subject.indices_brought_in(sides)?;
        }
        Ok(self)
    }

    fn literal_rule(&self, ex: &Ex) -> Option<&Rule> {
        if self.literals.len() > FEW_RULES {
            return self.index.get(ex).copied();
        }
        self.literals.iter().find(|rule| rule.from == *ex).copied()
    }

    fn apply(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if ex.as_packed().is_some() && !self.needs_operands && !self.needs_sums {
            return memo.once(ex, |memo| {
                packed::map_atoms(ex, &mut |atom| self.apply(atom, memo))
                    .map_or_else(|| self.apply_below(ex, memo), Ok)
            });
        }
        if self.symbol_bits.is_some_and(|bits| bits & ex.symbol_bits() == 0) {
            return Ok(ex.clone());
        }
        if let Some(rule) = self.literal_rule(ex) {
            return rule.replacement(&Bindings::default(), self.renames);
        }
        if ex.address().is_none() {
            return self.apply_patterns(ex, ex.clone());
        }
        memo.once(ex, |memo| {
            if self.hidden.has_others
                && !ex.is_sum()
                && let Some(image) = self.hidden.replace(ex, self.renames)
            {
                return image;
            }
            if !self.divisors.is_empty()
                && let Some(image) = self.apply_divisors(ex, memo)?
            {
                return Ok(image);
            }
            self.apply_patterns(ex, self.apply_below(ex, memo)?)
        })
    }

    #[inline]
    fn apply_below(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if self.renames { self.apply_renaming(ex, memo) } else { self.apply_to_operands(ex, memo) }
    }

    #[inline(never)]
    fn apply_renaming(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        let Some(renamed) = ex.with_dummies_other_than(&self.incoming)? else {
            return self.apply_to_operands(ex, memo);
        };
        let image = self.apply_to_operands(&renamed, memo)?;
        Ok(if image.is_same(&renamed) { ex.clone() } else { image })
    }

    #[inline]
    fn apply_to_operands(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        match ex.view() {
            View::Monomial(factors) if self.hidden.has_sums && factors.iter().any(is_whole_sum) => {
                self.apply_to_sums(ex, factors, memo)
            }
            View::Sum(_) | View::Scaled(..) | View::Monomial(_) if self.needs_operands => {
                let are_factors = matches!(ex.view(), View::Scaled(..));
                let image = |op: &Ex| match op.as_number() {
                    Some(_) => Ok(op.clone()),
                    None if are_factors => self.apply_to_factor(op, memo),
                    None => self.apply(op, memo),
                };
                if self.renames { ex.map_apart(image) } else { ex.map(image) }
            }
            _ if self.renames => ex.map_children(|child| self.apply(child, memo)),
            _ => ex.map_children_as_written(|child| self.apply(child, memo)),
        }
    }

    /// Tries the patterns on `image`, which is `original` with its operands replaced.
    #[inline]
    fn apply_patterns(&self, original: &Ex, image: Ex) -> Result<Ex> {
        for rule in &self.patterns {
            if let Some(replacement) = rewrite(rule, original, &image, self.renames) {
                return replacement;
            }
        }
        if self.hidden.has_others && !original.is_sum() {
            return Ok(self.hidden.rewrite(original, &image, self.renames)?.unwrap_or(image));
        }
        Ok(image)
    }

    /// The step for a `product` among whose `factors` a sum may have given up its content.
    #[inline(never)]
    fn apply_to_sums(&self, product: &Ex, factors: &[Factor], memo: &mut Memo<Ex>) -> Result<Ex> {
        let [power] = factors else {
            let image = |factor: &Ex| self.apply_to_factor(factor, memo);
            return if self.renames { product.map_apart(image) } else { product.map(image) };
        };
        let base = self.apply_to_factor(&power.base, memo)?;
        if base.is_same(&power.base) { Ok(product.clone()) } else { base.power(&power.exponent) }
    }

    /// As [`Substitution::apply`], for a factor or the base of a whole power. A rule that takes a
    /// sum as it is stored comes before one that takes a multiple.
    fn apply_to_factor(&self, factor: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if !self.hidden.has_sums || !factor.is_sum() || self.literal_rule(factor).is_some() {
            return self.apply(factor, memo);
        }
        if let Some(image) = self.hidden.replace(factor, self.renames) {
            return image;
        }
        let image = self.apply(factor, memo)?;
        let takes_it = |rule: &&Rule| {
            matcher::whole(&rule.from, factor, &mut |found| rule.accepts(found)).is_some()
        };
        if self.patterns.iter().any(takes_it) {
            return Ok(image);
        }
        Ok(self.hidden.rewrite(factor, &image, self.renames)?.unwrap_or(image))
    }

    /// Divides `product` by the left sides while one goes into it; `None` if none does.
    #[inline(never)]
    fn apply_divisors(&self, product: &Ex, memo: &mut Memo<Ex>) -> Result<Option<Ex>> {
        let mut rest = product.clone();
        let mut replacements = Vec::new();
        for &(rule, is_literal) in &self.divisors {
            let guard = &mut |found: &Bindings| rule.accepts(found);
            while let Some(mut division) = algebraic::divide(&rest, &rule.from, is_literal, guard) {
                for (_, value) in &mut division.bindings.0 {
                    *value = self.apply(value, memo)?;
                }
                replacements
                    .push((rule.replacement(&division.bindings, self.renames)?, division.times));
                rest = division.quotient;
            }
        }
        if replacements.is_empty() {
            return Ok(None);
        }
        let rest = if rest.as_number().is_some() { rest } else { self.apply(&rest, memo)? };
        if self.renames {
            let powers = replacements.iter().map(|(base, times)| base.power(times));
            let factors: Vec<_> = std::iter::once(Ok(rest)).chain(powers).gather::<Result<_>>()?;
            return Ex::product_apart(factors).map(Some);
        }
        let mut image = ProductBuilder::new();
        image.push(&rest)?;
        replacements.iter().try_for_each(|(base, times)| image.push_power(base, times))?;
        image.finish().map(Some)
    }
}

fn is_whole_sum(factor: &Factor) -> bool {
    factor.base.is_sum() && factor.exponent.is_integer()
}

/// What `rule` makes of `image`, if it also matches the `original` from which that came.
#[inline(never)]
fn rewrite(rule: &Rule, original: &Ex, image: &Ex, renames: bool) -> Option<Result<Ex>> {
    if !image.is_same(original) {
        // `($0 - $1)^3` matches both `u` and `-u`, but they are one occurrence.
        let is_product = |ex: &Ex| matches!(ex.kind(), Kind::Product(_));
        if matcher::has_loose_sign(&rule.from) && is_product(original) && !is_product(&rule.from) {
            return None;
        }
        matcher::whole(&rule.from, original, &mut |_| true)?;
    }
    let bindings = matcher::whole(&rule.from, image, &mut |found| rule.accepts(found))?;
    Some(rule.replacement(&bindings, renames))
}

impl Ex {
    /// Replaces every part that [matches](Ex::matches) `from` by `to`, and evaluates the result.
    ///
    /// A part is a whole operand: `x + y` does not occur in `x + y + z`, though `x + y + $0` does.
    /// It is found where the canonical form has changed it, as `1 - x` is in `y/(1 - x)` and
    /// `exp(x)` in `1/exp(x)`. Coefficients and numerical exponents are not replaced. If this expression has wildcards
    /// itself, a `from` that is just a wildcard stands for itself.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports, such as a pole.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^2 + sin(x*y)).subs(y, 0)?, expr!(x^2));
    /// assert_eq!(expr!(sin(1 + sin(x))).subs(expr!(sin($0)), expr!($0^2))?, expr!((1 + x^2)^2));
    /// assert_eq!(expr!(1/x).subs(x, 0), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn subs(&self, from: impl Into<Ex>, to: impl Into<Ex>) -> Result<Ex> {
        self.substitute(&[(from, to).into_rule()?], PatternOptions::new())
    }

    /// Makes several replacements at once, each given as a [`Rule`], a pair or an equation.
    ///
    /// Of two rules for the same part, one without wildcards counts, and else the first.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::subs`] and of [`IntoRule::into_rule`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, rules, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^y).subs_all([(x, y), (y, x)])?, expr!(y^x));
    /// assert_eq!(expr!(x^y).subs_all([expr!(x == 2), expr!(y == 3)])?, expr!(8));
    /// assert_eq!(expr!(x^y).subs_all(rules![?b^?e => ?b*?e])?, expr!(x*y));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn subs_all(&self, rules: impl IntoIterator<Item = impl IntoRule>) -> Result<Ex> {
        self.subs_with(rules, PatternOptions::new())
    }

    /// As [`Ex::subs_all`], with `options`.
    ///
    /// # Errors
    ///
    /// As [`Ex::subs_all`].
    pub fn subs_with(
        &self,
        rules: impl IntoIterator<Item = impl IntoRule>,
        options: PatternOptions,
    ) -> Result<Ex> {
        // Each caller compiles this anew, and a loop is much less code than `collect`.
        let mut all = Vec::new();
        for rule in rules {
            all.push(rule.into_rule()?);
        }
        self.substitute(&all, options)
    }

    /// Applies the same `rules` to each of `subjects`, and to a part that they share only once.
    pub(crate) fn subs_in_each(
        subjects: &[Ex],
        rules: impl IntoIterator<Item = impl IntoRule>,
    ) -> Result<Vec<Ex>> {
        let rules = rules.into_iter().map(IntoRule::into_rule).gather::<Result<Vec<_>>>()?;
        let all = Ex::list(subjects);
        let substitution = Substitution::new(&rules, PatternOptions::new(), &all);
        let (substitution, mut memo) =
            (substitution.minding_indices(&rules, &all)?, Memo::default());
        subjects.iter().map(|subject| substitution.apply(subject, &mut memo)).gather()
    }

    fn substitute(&self, rules: &[Rule], options: PatternOptions) -> Result<Ex> {
        let mut substitution = Substitution::new(rules, options, self);
        if !options.no_index_renaming {
            substitution = substitution.minding_indices(rules, self)?;
        }
        stoppable(|| substitution.apply(self, &mut Memo::default()))
    }
}

impl Bindings {
    /// Puts the values in place of the wildcards of `template`, and evaluates the result.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports, such as a pole.
    pub fn substitute(&self, template: &Ex) -> Result<Ex> {
        if template.has_indices() || self.iter().any(|(_, value)| value.has_indices()) {
            let rules = self.iter().map(|(label, value)| (Ex::wildcard(label), value));
            return template.subs_with(rules, PatternOptions::new().no_pattern());
        }
        self.fill(template, &mut Memo::default())
    }
}
