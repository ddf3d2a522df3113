//! Substitution.
//!
//! All rules act at once on the original expression: a part that is replaced is not looked at
//! again, and neither is anything that the replacements evaluate to.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::expr::{Ex, Memo, View};

/// One replacement for [`Ex::subs_all`]. A pair `(from, to)` converts into it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    from: Ex,
    to: Ex,
}

impl<A: Into<Ex>, B: Into<Ex>> From<(A, B)> for Rule {
    fn from((from, to): (A, B)) -> Self {
        Self { from: from.into(), to: to.into() }
    }
}

impl<A: Into<Ex> + Clone, B: Into<Ex> + Clone> From<&(A, B)> for Rule {
    fn from(pair: &(A, B)) -> Self {
        pair.clone().into()
    }
}

impl From<&Rule> for Rule {
    fn from(rule: &Rule) -> Self {
        rule.clone()
    }
}

/// Up to this many rules, trying each beats a hash table.
const FEW_RULES: usize = 8;

struct Substitution<'a> {
    rules: &'a [Rule],
    /// The first rule for each part, if the rules are many.
    index: FxHashMap<&'a Ex, &'a Ex>,
    /// A subexpression without one of these symbol bits stays; `None` if any may change.
    symbol_bits: Option<u64>,
    /// Whether a rule is for something that can be an operand without being a child.
    needs_operands: bool,
}

impl<'a> Substitution<'a> {
    fn new(rules: &'a [Rule]) -> Self {
        let many = if rules.len() > FEW_RULES { rules } else { &[] };
        let add_bits = |bits, rule: &Rule| match rule.from.symbol_bits() {
            0 => None,
            own => Some(bits | own),
        };
        Self {
            rules,
            index: many.iter().rev().map(|rule| (&rule.from, &rule.to)).collect(),
            symbol_bits: rules.iter().try_fold(0, add_bits),
            needs_operands: rules.iter().any(|rule| rule.from.is_product()),
        }
    }

    fn replacement(&self, ex: &Ex) -> Option<&Ex> {
        if self.rules.len() > FEW_RULES {
            return self.index.get(ex).copied();
        }
        self.rules.iter().find(|rule| rule.from == *ex).map(|rule| &rule.to)
    }

    fn apply(&self, ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        if self.symbol_bits.is_some_and(|bits| bits & ex.symbol_bits() == 0) {
            return Ok(ex.clone());
        }
        if let Some(replacement) = self.replacement(ex) {
            return Ok(replacement.clone());
        }
        if ex.address().is_none() {
            return Ok(ex.clone());
        }
        memo.once(ex, |memo| match ex.view() {
            View::Sum(_) | View::Scaled(..) | View::Monomial(_) if self.needs_operands => {
                let is_coefficient = |operand: &Ex| operand.as_number().is_some();
                ex.map(|op| if is_coefficient(op) { Ok(op.clone()) } else { self.apply(op, memo) })
            }
            _ => ex.map_children(|child| self.apply(child, memo)),
        })
    }
}

impl Ex {
    /// Replaces every occurrence of `from` by `to`, and evaluates the result.
    ///
    /// `from` must be a whole operand: `x + y` does not occur in `x + y + z`. Coefficients and
    /// numerical exponents are not replaced.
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
    /// assert_eq!(expr!(1/x).subs(x, 0), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn subs(&self, from: impl Into<Ex>, to: impl Into<Ex>) -> Result<Ex> {
        Substitution::new(&[(from, to).into()]).apply(self, &mut Memo::default())
    }

    /// Makes several replacements at once. Of two rules for the same part, the first counts.
    ///
    /// # Errors
    ///
    /// As [`Ex::subs`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^y).subs_all([(x, y), (y, x)])?, expr!(y^x));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn subs_all(&self, rules: impl IntoIterator<Item = impl Into<Rule>>) -> Result<Ex> {
        let rules: Vec<Rule> = rules.into_iter().map(Into::into).collect();
        Substitution::new(&rules).apply(self, &mut Memo::default())
    }
}
