//! Proving that an expression is not zero, by a point at which it is not.

use super::attempt;
use super::estimate::{Estimate, FIRST_BITS, higher_precisions};
use crate::compact::{Gather, Map};
use crate::expr::{Domain, Ex, Flow, Function, Head, Memo, SumBuilder, Symbol, View};
use crate::functions::{self as f};
use crate::kernel::number::Number;
use crate::kernel::poly::modular::Random;
use crate::sort::sort_by;
use crate::{Result, budget, try_expr};

/// The first points: four with all symbols in one quadrant, and one of integers, where `n!` has a
/// value.
const FEW_POINTS: u64 = 5;
/// With a cut or a step, an expression can vanish on a whole region, so points of all sizes and signs
/// follow.
const MANY_POINTS: u64 = 96;

/// Tells whether `ex` may be one analytic function in one region, and another one elsewhere.
pub(super) fn is_piecewise(ex: &Ex) -> bool {
    let without_cuts = [
        f::exp::FUNCTION,
        f::sin::FUNCTION,
        f::cos::FUNCTION,
        f::tan::FUNCTION,
        f::sinh::FUNCTION,
        f::cosh::FUNCTION,
        f::tanh::FUNCTION,
        f::tgamma::FUNCTION,
    ];
    let is_root = |(base, power): (&Ex, &Number)| !power.is_integer() && base.symbol_bits() != 0;
    ex.search(|part| match part.view() {
        _ if part.symbol_bits() == 0 => Flow::Skip,
        View::Monomial(_) if part.factors().any(is_root) => Flow::Stop,
        View::Compound(Head::Call(function), _) if without_cuts.contains(function) => Flow::Descend,
        View::Compound(..) => Flow::Stop,
        _ => Flow::Descend,
    })
}

/// The search for a point.
pub(super) struct Witnesses {
    /// The expression, with stand-ins for the parts that have no values.
    ex: Ex,
    symbols: Vec<Symbol>,
    /// The first round whose point gave it a value.
    first_valid: Option<u64>,
}

impl Witnesses {
    pub fn new(ex: &Ex) -> Result<Self> {
        Self::with_stand_ins(ex, &|part| {
            Ok(match part.view() {
                View::Compound(Head::Call(function), _) => {
                    let rules = function.definition();
                    rules.evalf.is_none()
                        && rules.eval.is_none()
                        && rules.lazy.is_none()
                        && rules.enclosure.is_none()
                }
                View::Compound(Head::Object(_), _) => part.has_indices() || !part.commutes(),
                View::Compound(Head::Derivative(..) | Head::NoncommutativeProduct, _) => true,
                _ => matches!(part.view(), View::Wildcard(_)),
            })
        })
    }

    fn with_stand_ins(ex: &Ex, lacks_values: &dyn Fn(&Ex) -> Result<bool>) -> Result<Self> {
        let (symbols, functions, memo) = Default::default();
        let mut stand_ins = StandIns { lacks_values, symbols, functions, memo };
        let ex = attempt(stand_ins.replace(ex))?.unwrap_or_else(|| ex.clone());
        Ok(Self { symbols: ex.symbols(), ex, first_valid: None })
    }

    /// Tries the first point at which there is a value. That settles nearly all that is not zero.
    pub fn first_try(&mut self) -> Result<bool> {
        for round in 0..if self.symbols.is_empty() { 1 } else { FEW_POINTS } {
            let is_witness = self.is_witness(round, &[], FIRST_BITS)?;
            if self.first_valid.is_some() {
                return Ok(is_witness);
            }
        }
        Ok(false)
    }

    /// Tries other points, then higher precisions.
    pub fn search(&mut self) -> Result<bool> {
        if !self.symbols.is_empty() {
            let is_piecewise = is_piecewise(&self.ex);
            let stretches = if is_piecewise { stretches(&self.ex)? } else { Vec::new() };
            for round in 0..if is_piecewise { MANY_POINTS } else { FEW_POINTS } {
                if self.is_witness(round, &[], FIRST_BITS)? {
                    return Ok(true);
                }
            }
            let cells = stretches.iter().fold(1_u64, |n, own| n.saturating_mul(own.1.len() as u64));
            for round in 0..if stretches.is_empty() { 0 } else { cells.min(4 * MANY_POINTS) } {
                if self.is_witness(round, &stretches, FIRST_BITS)? {
                    return Ok(true);
                }
            }
        }
        let Some(round) = self.first_valid else {
            let lacks_values = |part: &Ex| {
                let is_atom = matches!(
                    part.view(),
                    View::Constant(_) | View::Compound(Head::Call(_) | Head::Object(_), _)
                );
                let mut own = Self { symbols: part.symbols(), ex: part.clone(), first_valid: None };
                Ok(is_atom && !own.first_try()? && own.first_valid.is_none())
            };
            return Self::with_stand_ins(&self.ex, &lacks_values)?.first_try();
        };
        for bits in higher_precisions(&self.ex) {
            if self.is_witness(round, &[], bits)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The rounds go through all combinations of the values that `chosen` has for some symbols.
    fn is_witness(
        &mut self,
        round: u64,
        chosen: &[(Symbol, Vec<Number>)],
        bits: u32,
    ) -> Result<bool> {
        budget::poll()?;
        let (mut random, mut combination) = (Random::new(round), round as usize);
        let mut point = Vec::new();
        for &x in &self.symbols {
            point.push(match chosen.iter().find(|own| own.0 == x) {
                Some((_, values)) => {
                    let value = values[combination % values.len()].clone();
                    combination /= values.len();
                    (x, value)
                }
                None => (x, sample(x, round, &mut random)?),
            });
        }
        // The point may be singular, or not one that the symbols can take.
        let Some(estimate) = Estimate::at(&self.ex, &point, bits)? else { return Ok(false) };
        self.first_valid = self.first_valid.or(Some(round));
        Ok(estimate.excludes_zero())
    }
}

/// For each symbol, a value in each stretch of the real axis between the points where an argument, or
/// a condition, that is linear in it changes its sign.
fn stretches(ex: &Ex) -> Result<Vec<(Symbol, Vec<Number>)>> {
    let mut arguments = Vec::new();
    ex.search(|part| {
        match (part.as_relation(), part.view()) {
            (Some((lhs, _, rhs)), _) => arguments.extend(lhs.try_sub(rhs)),
            (_, View::Compound(_, operands)) => arguments.extend_from_slice(operands),
            (_, View::Monomial(factors)) => {
                arguments.extend(factors.iter().map(|f| f.base.clone()))
            }
            _ => {}
        }
        Flow::Descend
    });
    let mut all = Vec::new();
    for x in ex.symbols() {
        let mut ends = Vec::from_iter((x.domain() == Domain::Positive).then_some(Number::ZERO));
        for argument in arguments.iter().filter(|a| a.symbols() == [x] && a.is_polynomial(x)) {
            if attempt(argument.degree(x))? == Some(1) {
                let zero = argument.coeff(x, 0).and_then(|c| c.over(&argument.coeff(x, 1)?));
                let zero = zero.and_then(|zero| match zero.as_number() {
                    Some(number) => number.to_exact(),
                    None => zero.to_number(Number::DEFAULT_DIGITS)?.to_exact(),
                });
                ends.extend(attempt(zero)?.map(|zero| -zero.real_part()));
            }
        }
        sort_by(&mut ends, Number::cmp_value);
        ends.dedup();
        let (Some(first), Some(last)) = (ends.first(), ends.last()) else { continue };
        // An odd fraction, so that a value is unlikely to be a zero for another reason.
        let step = Number::ratio(431, 1021)?;
        let inner = ends.windows(2).map(|pair| &pair[0] + (&pair[1] - &pair[0]) * &step);
        let values = inner.chain([first - &step, last + &step]);
        all.push((
            x,
            values.filter(|v| x.domain() != Domain::Positive || v.is_positive()).gather(),
        ));
    }
    Ok(all)
}

/// A value in the domain of `x`. Its parts are between 1/4 and 4 in magnitude, and in every second
/// of the later rounds up to 2^12 times larger or smaller.
fn sample(x: Symbol, round: u64, random: &mut Random) -> Result<Number> {
    if round == FEW_POINTS - 1 {
        return Ok((2 + random.below(30)).into());
    }
    let quadrant = if round < FEW_POINTS { round } else { random.below(4) };
    let shift =
        if round >= FEW_POINTS && round % 2 == 1 { random.below(25) as i64 - 12 } else { 0 };
    let scale = Number::TWO.pow_integer(shift)?;
    let mut part = |is_negative: bool| {
        let magnitude = fraction(random)? * &scale;
        Ok(if is_negative { -magnitude } else { magnitude })
    };
    match x.domain() {
        Domain::Positive => part(false),
        Domain::Real => part(quadrant & 1 == 1),
        Domain::Complex => Ok(Number::complex(part(quadrant & 1 == 1)?, part(quadrant & 2 == 2)?)),
    }
}

fn fraction(random: &mut Random) -> Result<Number> {
    Number::ratio(257 + random.below(3800), 1021)
}

/// Replaces each function without values by an arbitrary rational function, so that arguments which
/// are equal in disguise give equal values, and any other such part by a symbol.
struct StandIns<'a> {
    lacks_values: &'a dyn Fn(&Ex) -> Result<bool>,
    symbols: Map<Ex, Symbol>,
    /// A seed for each function, and for each of its derivatives.
    functions: Map<(Function, Vec<usize>), u64>,
    memo: Memo<Ex>,
}

#[rustfmt::skip::macros(try_expr)]
impl StandIns<'_> {
    fn replace(&mut self, ex: &Ex) -> Result<Ex> {
        Memo::once_in(self, |this| &mut this.memo, ex, |this| this.replace_node(ex))
    }

    fn replace_node(&mut self, ex: &Ex) -> Result<Ex> {
        let is_call = matches!(ex.view(), View::Compound(Head::Call(_) | Head::Derivative(..), _));
        if !is_call && (self.lacks_values)(ex)? {
            return Ok(self.symbol_for(ex));
        }
        if ex.as_object().is_some() {
            return Ok(ex.clone());
        }
        let image = ex.map_children(|child| self.replace(child))?;
        let (key, arguments) = match image.view() {
            View::Compound(Head::Call(function), arguments) => ((*function, Vec::new()), arguments),
            View::Compound(Head::Derivative(function, by), arguments) => {
                ((*function, by.to_vec()), arguments)
            }
            _ => return Ok(image),
        };
        if !(self.lacks_values)(&image)? {
            return Ok(image);
        }
        let count = self.functions.len() as u64;
        let mut random = Random::new(MANY_POINTS + *self.functions.entry(key).or_insert(count));
        let (a, b, mut u) = (fraction(&mut random)?, fraction(&mut random)?, SumBuilder::new());
        u.add(&fraction(&mut random)?.into());
        for entry in arguments.iter().flat_map(Ex::entries) {
            let is_scalar = entry.as_list().is_none()
                && entry.as_relation().is_none()
                && entry.as_object().is_none();
            let entry = if is_scalar { entry.clone() } else { self.symbol_for(entry) };
            u.add_scaled(entry, fraction(&mut random)?)?;
        }
        let u = u.finish();
        try_expr!(a + u^3/(b + u^2))
    }

    fn symbol_for(&mut self, ex: &Ex) -> Ex {
        (*self.symbols.entry(ex.clone()).or_insert_with(|| Symbol::unique("u"))).into()
    }
}
