//! A range of integers whose limits may be symbolic.
//!
//! The symbols of the limits stand for large integers. Which side of a limit a point is on is read
//! off at one *far point*, where they have such values.

use std::cell::Cell;
use std::rc::Rc;

use super::single_terms::pole;
use crate::analysis::integration::shared::{
    LARGEST_TERM, argument_of, depends, factors_of, rewrite_kernels, sign_of, size, slope,
    split_rational,
};
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::{Error, Number, Result, try_expr};

#[derive(Clone)]
pub struct Range {
    /// A real symbol in the place of the caller's index.
    pub k: Symbol,
    pub lower: Ex,
    /// `None` for infinity.
    pub upper: Option<Ex>,
    index: Symbol,
    /// -1 if `k` runs against the caller's index.
    direction: i64,
    /// -1 if the limits were exchanged.
    sign: i64,
    /// The symbols of the limits, with their values at the far point.
    pub far: Vec<(Symbol, Number)>,
    /// The symbols that stand for whole limits.
    stand_ins: Vec<(Symbol, Ex)>,
    /// The greatest value of a limit's symbol for which a method's formula may fail.
    pub last_exception: Rc<Cell<i64>>,
}

#[rustfmt::skip::macros(try_expr)]
impl Range {
    pub fn new(index: Symbol, lower: &Ex, upper: Option<&Ex>) -> Result<Self> {
        let mut this = Self {
            k: Symbol::named_in("_index", Domain::Real),
            lower: Ex::ZERO,
            upper: None,
            index,
            direction: 1,
            sign: 1,
            far: Vec::new(),
            stand_ins: Vec::new(),
            last_exception: Rc::new(Cell::new(i64::MIN)),
        };
        let count = upper.map(|b| try_expr!(b - lower + 1)?.expand()).transpose()?;
        let count = count.as_ref().and_then(Ex::as_number);
        let (mut lower, mut upper) = (lower.clone(), upper.cloned());
        if let Some(b) = upper.clone().filter(|_| count.is_some_and(Number::is_negative)) {
            (upper, lower, this.sign) = (Some(lower.try_sub(1)?), b.try_add(1)?, -1);
        }
        this.lower = this.admit(&lower, "_lower")?;
        let Some(upper) = upper else { return Ok(this) };
        let start = this.integer(&this.lower)?.unwrap_or(Number::ZERO);
        // A long range of known length gets a formula, which is checked on short ones.
        let end = match count {
            Some(count) => this.stand_in(&upper, "_upper", start + count.abs() - Number::ONE),
            None => this.admit(&upper, "_upper")?,
        };
        if this.integer(&end.try_sub(&this.lower)?)?.is_some_and(|gap| gap.is_negative()) {
            // The range shrinks as its symbols grow, so they are not large.
            (this.far, this.stand_ins) = (Vec::new(), Vec::new());
            let value = upper.as_number().cloned().unwrap_or(Number::from(i64::MAX));
            this.lower = this.stand_in(&lower, "_lower", value.clone());
            this.upper = Some(match upper.as_number() {
                Some(_) => upper,
                None => this.stand_in(&upper, "_upper", value),
            });
        } else {
            this.upper = Some(end);
        }
        Ok(this)
    }

    /// Gives the symbols of a limit their far values, each much larger than those before.
    fn admit(&mut self, limit: &Ex, name: &str) -> Result<Ex> {
        let next = |this: &Self| Number::from(10).pow_integer(30 * (this.far.len() + 1));
        // The check adds up the range for small values of the symbols.
        let is_steep = |(monomial, c): (&Ex, &Number)| {
            monomial.factors().any(|factor| c.log2_abs() > 5.0 || factor.1.log2_abs() > 1.0)
        };
        if !limit.info(Info::IntegerPolynomial) || limit.terms().any(is_steep) {
            return Ok(self.stand_in(limit, name, next(self)?));
        }
        let mut symbols = limit.symbols();
        // A symbol that is subtracted is the smaller one.
        crate::sort::sort_by_key(&mut symbols, |symbol| {
            limit.terms().any(|term| term.1.is_positive() && depends(term.0, *symbol))
        });
        for symbol in symbols {
            if self.far.iter().all(|known| known.0 != symbol) {
                self.far.push((symbol, next(self)?));
            }
        }
        Ok(limit.clone())
    }

    fn stand_in(&mut self, limit: &Ex, name: &str, far: Number) -> Ex {
        let symbol = Symbol::named_in(name, Domain::Real);
        self.far.push((symbol, far));
        self.stand_ins.push((symbol, limit.clone()));
        symbol.into()
    }

    pub fn mirrored(self) -> Self {
        Self { direction: -1, ..self }
    }

    pub fn between(&self, lower: Ex, upper: Option<Ex>) -> Self {
        Self { lower, upper, ..self.clone() }
    }

    /// The start of an infinite range, up to a new symbol.
    pub fn up_to(&self, n: Symbol) -> Self {
        let mut range = self.between(self.lower.clone(), Some(n.into()));
        let start = self.far.last().map_or(Number::from(i64::MAX), |last| last.1.clone());
        range.far.push((n, &start * &start));
        range
    }

    /// The caller's summand in terms of `k`, without `abs` of a linear function that keeps its sign.
    pub fn summand(&self, f: &Ex) -> Result<Ex> {
        let (k, f) = (self.k, f.subs(self.index, Ex::from(self.k).try_mul(self.direction)?)?);
        if size(&f) > LARGEST_TERM {
            return Ok(f);
        }
        rewrite_kernels(&f, k, &mut |kernel| {
            let Some(u) = argument_of("abs", kernel) else { return Ok(None) };
            let Some(speed) = slope(u, k)? else { return Ok(None) };
            let (sign, first) = (sign_of(&speed)?, sign_of(&u.subs(k, &self.lower)?)?);
            sign.filter(|_| first == sign || first == Some(0))
                .map(|sign| u.try_mul(sign))
                .transpose()
        })
    }

    /// The sum in the caller's terms.
    pub fn restored(&self, value: &Ex) -> Result<Ex> {
        value.subs_all(self.stand_ins.clone())?.try_mul(self.sign)
    }

    /// The first point after a finite range.
    pub fn end(&self) -> Result<Option<Ex>> {
        self.upper.as_ref().map(|upper| upper.try_add(1)).transpose()
    }

    /// The sum of the differences of `antidifference` over a finite range.
    pub fn across(&self, antidifference: &Ex) -> Result<Ex> {
        let end = self.end()?.ok_or_else(|| self.divergence())?;
        antidifference.subs(self.k, end)?.try_sub(antidifference.subs(self.k, &self.lower)?)
    }

    /// The value at the far point, if `ex` is an integer whenever the limits' symbols are.
    pub fn integer(&self, ex: &Ex) -> Result<Option<Number>> {
        if !ex.info(Info::IntegerPolynomial) {
            return Ok(None);
        }
        Ok(ex.subs_all(self.far.clone())?.as_number().cloned())
    }

    /// -1 for an integer below the range, 0 for one inside, and 1 for one above.
    pub fn side_of(&self, point: &Ex) -> Result<Option<i32>> {
        let Some(gap) = self.integer(&point.try_sub(&self.lower)?.expand()?)? else {
            return Ok(None);
        };
        let Some(upper) = &self.upper else { return Ok(Some(gap.csgn().min(0))) };
        let beyond = self.integer(&point.try_sub(upper)?.expand()?)?;
        Ok(beyond.map(|beyond| if gap.is_negative() { -1 } else { beyond.csgn().max(0) }))
    }

    pub fn divergence(&self) -> Error {
        Error::Divergent { place: if self.direction < 0 { "-Infinity" } else { "Infinity" }.into() }
    }

    /// The error for a pole, in the caller's terms.
    pub fn pole_at(&self, point: &Ex) -> Result<Error> {
        Ok(pole(self.index, &point.subs_all(self.stand_ins.clone())?.try_mul(self.direction)?))
    }

    pub fn note_exception(&self, value: i64) {
        self.last_exception.set(self.last_exception.get().max(value));
    }

    /// Notes that a formula may fail where a factor of `divisor` in a limit's symbol vanishes.
    pub fn note_zeros(&self, divisor: &Ex) -> Result<()> {
        if let [(n, _)] = self.far[..] {
            for root in
                linear_roots(&split_rational(divisor, n)?.0, n)?.iter().filter_map(Ex::as_i64)
            {
                self.note_exception(root);
            }
        }
        Ok(())
    }
}

/// The zeros and poles of a rational function that come from its linear factors.
pub fn linear_roots(r: &Ex, x: Symbol) -> Result<Vec<Ex>> {
    let mut roots = Vec::new();
    for (factor, _) in factors_of(r, x)?.1.iter().filter(|factor| factor.0.degree() == 1) {
        roots.push(factor.centre()?.expand()?);
    }
    Ok(roots)
}
