//! The series of polylogarithms, at singular points and on cuts too.
//!
//! Each is its value at the limit of its argument, plus the integral of its derivative, which has a
//! lower weight. Where that value is infinite, or `log` has its cut, the shuffle product first takes
//! the logarithm out as a factor.

use std::iter;

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::compact::Gather;
use crate::expr::SumBuilder;
use crate::functions::common::family::varies;
use crate::functions::common::hooks::{Rewritten, finite_limit};
use crate::functions::common::parameters::positive_indices;
use crate::kernel::special::Side;
use crate::{Error, Ex, Info, Number, Result, SeriesContext, Symbol, try_expr};

/// The weight up to which the recursion is tried.
const LARGEST_WEIGHT: u64 = 10_000;

pub(super) fn check_weight(weight: u64) -> Result<()> {
    if weight <= LARGEST_WEIGHT {
        return Ok(());
    }
    Err(Error::invalid_argument(format!(
        "no series for a polylogarithm of weight over {LARGEST_WEIGHT}"
    )))
}

/// The series of `Li(m, z)`, which `call` writes in the notation at hand.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_classical(
    m: &Ex,
    z: &Ex,
    at: SeriesContext<'_>,
    call: fn(u32, &Ex) -> Result<Ex>,
) -> Rewritten {
    let limit = at.limit(z)?;
    if !varies(m, at) && limit.as_ref().map_or(Ok(false), Ex::vanishes)? {
        return at.compose(z, |k| if k == 0 { Ok(Ex::ZERO) } else { try_expr!(1/k^m) }).map(Some);
    }
    let Some(&[n]) = positive_indices(m).as_deref() else {
        let limit = limit.filter(|_| !varies(m, at));
        return limit.map_or(Ok(None), |c| of_any_order(m, (z, &c), at));
    };
    check_weight(n.into())?;
    let Some(c) = limit else {
        return (at.leading_term(z)?.0 < 0).then(|| inverted(n, z)).transpose();
    };
    let mut value = call(n, &c)?;
    if is_negative(&try_expr!(1 - c)?)? {
        let beyond = try_expr!(value + 2*Pi*I*log(c)^(n - 1)/factorial(n - 1))?;
        value = across_cut(at, &try_expr!(1 - z)?, value, &beyond)?;
    }
    at.constant(value).try_add(at.integrate(call(n - 1, z)?.try_div(z)?, z)?).map(Some)
}

/// The series at 1 and on the cut, for an order `s` that is no positive integer. Both come from the
/// one term that is not analytic in `log(z)`: DLMF 25.12.12.
#[rustfmt::skip::macros(try_expr)]
fn of_any_order(s: &Ex, (z, c): (&Ex, &Ex), at: SeriesContext<'_>) -> Rewritten {
    let gap = try_expr!(1 - c)?;
    if gap.vanishes()? {
        let regular = at.compose(try_expr!(log(z))?, |k| try_expr!(zeta(s - k)/factorial(k)))?;
        return try_expr!(tgamma(1 - s)*(-log(z))^(s - 1) + regular).map(Some);
    }
    if s.info(Info::Integer) || !is_negative(&gap)? {
        return Ok(None);
    }
    let is_above = at.constant(across_cut(at, &try_expr!(1 - z)?, Ex::ZERO, &Ex::ONE)?);
    let (t, mut derivative) = (Symbol::unique("z"), Ex::ZERO);
    let below = at.compose(z, |k| {
        derivative =
            if k == 0 { try_expr!(Li(s, t))? } else { derivative.diff(t)?.expand()?.try_div(k)? };
        derivative.subs(t, c)
    })?;
    try_expr!(below + is_above*2*Pi*I*log(z)^(s - 1)/tgamma(s)).map(Some)
}

/// The inversion formula.
#[rustfmt::skip::macros(try_expr)]
fn inverted(n: u32, z: &Ex) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for j in (n % 2..=n).step_by(2) {
        sum.add(&try_expr!(2*Li(n - j, -1)*log(-z)^j/factorial(j))?);
    }
    try_expr!(#(sum.finish()) - (-1)^n*Li(n, 1/z))
}

/// The series of `H(indices, z)`, which is a call of `function`.
pub(super) fn of_harmonic(
    function: &str,
    indices: &[i64],
    z: &Ex,
    at: SeriesContext<'_>,
) -> Rewritten {
    let steps = indices.iter().map(|index| (index.unsigned_abs().max(1), index.signum().into()));
    let sign = if indices.iter().filter(|&&index| index > 0).count() % 2 == 0 { 1 } else { -1 };
    let integral =
        Integral::new(function, Notation::Harmonic, spelled_out(steps.gather())?, z, at)?;
    integral.series()?.try_mul(sign).map(Some)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_nested_sum(m: &Ex, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some((indices, (z, others))) = positive_indices(m).zip(x.entries().split_first()) else {
        return Ok(None);
    };
    let limits =
        x.entries().iter().map(|x| finite_limit("Li", x, at)).gather::<Result<Vec<_>>>()?;
    for (position, limit) in limits.iter().enumerate() {
        if limit.vanishes()? {
            return partial_sum(&indices, x.entries(), position, at).map(Some);
        }
    }
    if others.iter().any(|x| varies(x, at)) {
        return Ok(None);
    }
    let (mut point, mut steps) = (Ex::ONE, Vec::new());
    for (&index, x) in indices.iter().zip(iter::once(&Ex::ONE).chain(others)) {
        point = point.try_div(x)?;
        steps.push((index.into(), point.clone()));
    }
    let integral = Integral::new("Li", Notation::NestedSum, spelled_out(steps)?, z, at)?;
    try_expr!((-1)^#(indices.len())*#(integral.series()?)).map(Some)
}

/// The terms of a nested sum that matter if its argument at the position `small` tends to 0.
#[rustfmt::skip::macros(try_expr)]
fn partial_sum(
    indices: &[u32],
    arguments: &[Ex],
    small: usize,
    at: SeriesContext<'_>,
) -> Result<Ex> {
    // Entry `k` is the sum of the `k` outermost levels, over the values of `n` still to come.
    let mut tails = vec![Ex::ONE];
    for k in 1..=small {
        let (m, x) = (Ex::list(indices[..k].iter().map(|&m| i64::from(m))), &arguments[..k]);
        tails.push(try_expr!(Li(m, x))?);
    }
    // Entry `k` is the sum of depth `k` and inwards, over the values of `n` so far.
    let mut sums = vec![Ex::ZERO; indices.len()];
    sums.push(Ex::ONE);
    let order = at.order().max(1);
    for n in 1..order {
        for (k, (index, x)) in indices.iter().zip(arguments).enumerate() {
            let term = try_expr!(x^n/n^index)?;
            if k < small {
                tails[k + 1] = tails[k + 1].try_sub(term.try_mul(&tails[k])?)?;
            } else {
                let outer = tails.get(k).cloned().unwrap_or(Ex::ONE);
                sums[k] = try_expr!(sums[k] + outer*term*sums[k + 1])?;
            }
        }
    }
    try_expr!(sums[small] + Order(#(at.distance())^order))
}

pub(super) fn of_goncharov(a: &Ex, sides: &[Side], z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    if varies(a, at) {
        for argument in a.entries().iter().chain([z]) {
            _ = finite_limit("G", argument, at)?;
        }
        return Ok(None);
    }
    let letters = a.entries().iter().cloned().zip(sides.iter().copied()).gather();
    Integral::new("G", Notation::Goncharov, letters, z, at)?.series().map(Some)
}

/// A pole, with the side on which it lies if it is on the path.
type Letter = (Ex, Side);

/// Writes out steps of an index and a pole, each as `index - 1` zeros and that pole.
fn spelled_out(steps: Vec<(u64, Ex)>) -> Result<Vec<Letter>> {
    check_weight(steps.iter().fold(0, |weight, (index, _)| index.saturating_add(weight)))?;
    let spell = |(index, pole)| iter::repeat_n(Ex::ZERO, index as usize - 1).chain([pole]);
    Ok(steps.into_iter().flat_map(spell).map(|pole| (pole, Side::Above)).gather())
}

/// The function in which results are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    Harmonic,
    NestedSum,
    Goncharov,
}

/// `G(letters, z)` with constant letters, of which there is at least one.
struct Integral<'a> {
    notation: Notation,
    /// `Side::Above` is the left of the path, whichever way that runs.
    letters: Vec<Letter>,
    z: &'a Ex,
    limit: Ex,
    /// Whether the path runs to the left, so that the signs of `G` are opposite to the sides.
    turns_over: bool,
    at: SeriesContext<'a>,
}

#[rustfmt::skip::macros(try_expr)]
impl<'a> Integral<'a> {
    /// Fails, in the name of `function`, if `z` has no limit.
    fn new(
        function: &str,
        notation: Notation,
        mut letters: Vec<Letter>,
        z: &'a Ex,
        at: SeriesContext<'a>,
    ) -> Result<Self> {
        let limit = finite_limit(function, z, at)?;
        let turns_over = is_negative(&limit.real_part()?)?;
        if turns_over && notation == Notation::Goncharov {
            letters.iter_mut().for_each(|(_, side)| *side = side.opposite());
        }
        Ok(Self { notation, letters, z, limit, turns_over, at })
    }

    fn series(&self) -> Result<Ex> {
        let Self { letters, z, limit, at, .. } = self;
        let (first, last) = (&letters[0], &letters[letters.len() - 1]);
        if letters.iter().all(|(pole, _)| *pole == first.0) {
            let weight = letters.len();
            return try_expr!(#(self.logarithm(first)?)^weight/factorial(weight));
        }
        if last.0.is_zero() && is_negative(limit)? {
            return self.without_run(true);
        }
        let value = if limit.vanishes()? {
            Ex::ZERO
        } else if limit.try_sub(&first.0)?.vanishes()? {
            return self.without_run(false);
        } else {
            self.value_at_limit()?
        };
        let derivative =
            try_expr!(#(self.call(self.notation, &letters[1..], z)?)/(z - #(&first.0)))?;
        at.constant(value).try_add(at.integrate(derivative, *z)?)
    }

    /// The integral of weight one.
    fn logarithm(&self, (pole, side): &Letter) -> Result<Ex> {
        match side {
            _ if pole.is_zero() => try_expr!(log(self.z)),
            Side::Above => try_expr!(log(1 - self.z/pole)),
            Side::Below => try_expr!(-log(1/(1 - self.z/pole))),
        }
    }

    /// Shortens the run of equal letters at one end. The shuffle product of that letter with all the
    /// others holds this integral once for each letter of the run.
    fn without_run(&self, at_the_end: bool) -> Result<Ex> {
        let turned = |mut letters: Vec<Letter>| {
            if at_the_end {
                letters.reverse();
            }
            letters
        };
        let call = |letters| self.call(self.notation, &turned(letters), self.z);
        let mut others = turned(self.letters.clone());
        let letter = others.remove(0);
        let run = 1 + others.iter().take_while(|(pole, _)| *pole == letter.0).count();
        let mut sum = SumBuilder::new();
        for position in run..=others.len() {
            let mut shuffled = others.clone();
            shuffled.insert(position, letter.clone());
            sum.add(&call(shuffled)?);
        }
        try_expr!((#(self.logarithm(&letter)?)*#(call(others)?) - #(sum.finish()))/run)
    }

    /// The value at the limit. If poles lie on the path, it depends on the side from which `z` comes.
    fn value_at_limit(&self) -> Result<Ex> {
        let Self { letters, z, limit, at, .. } = self;
        let value = self.call(self.notation, letters, limit)?;
        let mut sides = Vec::new();
        for (pole, side) in letters.iter().filter(|(pole, _)| !pole.is_zero()) {
            sides.extend(is_negative(&try_expr!(1 - limit/pole)?)?.then_some(*side));
        }
        let ratio = try_expr!(-z/limit)?;
        if sides.is_empty() || at.options().has_suppress_branch_cut() || ratio.info(Info::Real) {
            return Ok(value);
        }
        if sides.contains(&sides[0].opposite()) {
            return Err(Error::invalid_argument(
                "G has no series where letters lie on both sides of its path",
            ));
        }
        let flipped: Vec<_> =
            letters.iter().map(|(pole, side)| (pole.clone(), side.opposite())).gather();
        let ratio = if sides[0] == Side::Above { ratio } else { try_expr!(1/ratio)? };
        across_cut(*at, &ratio, value, &self.call(Notation::Goncharov, &flipped, limit)?)
    }

    /// Returns `G(letters, z)`, written in the `notation`.
    fn call(&self, notation: Notation, letters: &[Letter], z: &Ex) -> Result<Ex> {
        let poles: Vec<_> = letters.iter().map(|(pole, _)| pole).gather();
        if notation == Notation::Goncharov {
            let is_plain =
                |(pole, side): &Letter| pole.is_zero() || (*side == Side::Above) != self.turns_over;
            let signs =
                Ex::list(letters.iter().map(|letter| if is_plain(letter) { 1 } else { -1 }));
            return if letters.iter().all(is_plain) {
                try_expr!(G(poles, z))
            } else {
                try_expr!(G(poles, signs, z))
            };
        }
        let (mut indices, mut arguments, mut before) = (Vec::new(), Vec::new(), z);
        let mut factor = Number::ONE;
        for step in poles.split_inclusive(|pole| !pole.is_zero()) {
            let (index, pole) = (step.len(), step[step.len() - 1]);
            if pole.is_zero() {
                indices.extend(iter::repeat_n(Ex::ZERO, index));
            } else if notation == Notation::Harmonic {
                indices.push(try_expr!(index*pole)?);
                factor = if *pole == Ex::ONE { -factor } else { factor };
            } else {
                indices.push(index.into());
                arguments.push(before.try_div(pole)?);
                (before, factor) = (pole, -factor);
            }
        }
        if notation == Notation::Harmonic {
            try_expr!(factor*H(indices, z))
        } else {
            try_expr!(factor*Li(indices, arguments))
        }
    }
}
