//! The rules that shorten a diagram in any dimension.
//!
//! The first that applies is taken:
//!
//! 1. A line of two letters is four times their scalar product.
//! 2. In four dimensions, [its own rules](super::four_dimensions) for epsilon tensors and projectors.
//! 3. The closest dummy pair of the first line is [contracted](sandwich).
//! 4. Its closest two equal letters are anticommuted together and replaced by their square.
//! 5. In four dimensions, a long line or one with `gamma5` loses three letters for one.
//! 6. Without `gamma5`, the line is the Pfaffian of the scalar products, expanded along its first
//!    row. With it, it is the sum over each choice of four letters of their epsilon tensor times
//!    the trace of the others. A scalar product with a dummy moves a letter to another line.
//! 7. An epsilon tensor that is left alone is linear in a letter that is a sum.
//!
//! Rule 6 defines a linear functional on the algebra in any dimension, so rules 3 and 4 keep its
//! value. With `gamma5` it is cyclic only in four dimensions, so such a line is never rotated in
//! others. That is GiNaC's scheme.

use super::alphabet::Alphabet;
use super::diagram::{DUMMY, Diagram, Letter, Step, Word};
use super::{alternating, four_dimensions};
use crate::compact::Gather;
use crate::physics::clifford::contraction::sandwich;
use crate::physics::clifford::element::Chiral;

/// Appends the terms that `diagram` is the sum of. None are appended for a final diagram, which is
/// empty or one epsilon tensor of generators.
pub(super) fn shorten(diagram: &Diagram, alphabet: &Alphabet, steps: &mut Vec<Step>) {
    let is_four = alphabet.is_four_dimensional();
    if let Some(place) = diagram.lines.iter().position(|line| line.letters.len() <= 2) {
        let mut rest = diagram.clone();
        let letters = rest.lines.remove(place).letters;
        let pair = <[Letter; 2]>::try_from(&letters[..]).ok();
        return steps.push(Step::new(4, rest).contracted({ pair }.as_mut_slice()));
    }
    if is_four && four_dimensions::simplify(diagram, steps) {
        return;
    }
    let Some(line) = diagram.lines.first() else {
        return expand_epsilon(diagram, alphabet, steps);
    };
    let is_cyclic = is_four || line.front == Chiral::One;
    let repeated = closest(&line.letters, is_cyclic, |letter| letter >= DUMMY)
        .or_else(|| closest(&line.letters, is_cyclic, |_| true));
    if let Some((first, last)) = repeated {
        let mut turned = diagram.clone();
        let turn = if last < line.letters.len() { 0 } else { first };
        let sign = turned.lines[0].rotate(turn);
        let (first, last) = (first - turn, last - turn);
        if turned.lines[0].letters[first] >= DUMMY {
            contract_pair(&turned, [first, last], sign, is_four, steps);
        } else {
            // The last step joins two equal letters, and is no anticommutator.
            let multiple = |place| if place == last { sign } else { 2 * sign };
            pair_up(&turned, [first, last], &multiple, steps);
        }
    } else if is_four && let Some(start) = four_dimensions::triple_to_reduce(diagram, alphabet) {
        four_dimensions::reduce_triple(diagram, start, steps);
    } else if line.front == Chiral::Gamma5 {
        choose_four(diagram, steps);
    } else {
        pair_up(diagram, [0, line.letters.len() - 1], &|_| 1, steps);
    }
}

/// The places of the two closest equal letters that are `wanted`. If the word `is_cyclic`, the
/// second may count on past its end.
fn closest(
    letters: &[Letter],
    is_cyclic: bool,
    wanted: fn(Letter) -> bool,
) -> Option<(usize, usize)> {
    let (length, mut best) = (letters.len(), None::<(usize, usize)>);
    for (first, &letter) in letters.iter().enumerate().filter(|(_, letter)| wanted(**letter)) {
        let wrapped = if is_cyclic { &letters[..first] } else { &[] };
        let reach = best.map_or(length, |(first, last)| last - first - 1);
        let mut following = letters[first + 1..].iter().chain(wrapped).take(reach);
        if let Some(between) = following.position(|&own| own == letter) {
            best = Some((first, first + between + 1));
        }
    }
    best
}

/// `diagram` without the letters at these ascending `places` of its first line.
pub(super) fn without(diagram: &Diagram, places: &[usize]) -> Diagram {
    let mut rest = diagram.clone();
    places.iter().rev().for_each(|&place| _ = rest.lines[0].letters.remove(place));
    rest
}

/// Sums over the dummy whose halves are at `first` and `last` of the first line.
fn contract_pair(
    diagram: &Diagram,
    [first, last]: [usize; 2],
    sign: i64,
    is_four: bool,
    steps: &mut Vec<Step>,
) {
    let letters = &diagram.lines[0].letters;
    let between = &letters[first + 1..last];
    let with = |middle: &[Letter], linear: [i64; 2]| {
        let mut step = Step::new(1, diagram.clone());
        step.diagram.lines[0].letters = letters[..first]
            .iter()
            .chain(middle)
            .chain(&letters[last + 1..])
            .copied()
            .gather::<Word>();
        step.multiplier.linear = linear.map(|part| sign * part);
        step
    };
    if let [a, b] = *between {
        steps.push(with(&[], [4, 0]).contracted(&mut [[a, b]]));
        steps.push(with(between, [-4, 1]));
    } else {
        steps.extend(
            sandwich(between, is_four).iter().map(|(linear, middle)| with(middle, *linear)),
        );
    }
}

/// Pairs the letter at `first` of the first line with each later one up to `last`, with
/// alternating signs.
fn pair_up(
    diagram: &Diagram,
    [first, last]: [usize; 2],
    multiple: &dyn Fn(usize) -> i64,
    steps: &mut Vec<Step>,
) {
    let letters = &diagram.lines[0].letters;
    for place in first + 1..=last {
        let multiple = multiple(place) * alternating(place - first - 1);
        let step = Step::new(multiple, without(diagram, &[first, place]));
        steps.push(step.contracted(&mut [[letters[first], letters[place]]]));
    }
}

/// Gives each four letters of the first line to an epsilon tensor, in place of its `gamma5`.
fn choose_four(diagram: &Diagram, steps: &mut Vec<Step>) {
    let letters = &diagram.lines[0].letters;
    let choices = std::iter::successors(Some([0, 1, 2, 3]), |last: &[usize; 4]| {
        let moved = (0..4).rfind(|&at| last[at] + 4 - at < letters.len())?;
        let next = |at: usize| if at < moved { last[at] } else { last[moved] + 1 + at - moved };
        Some(std::array::from_fn(next))
    });
    for places in choices {
        let mut rest = without(diagram, &places);
        rest.lines[0].front = Chiral::One;
        rest.epsilons.push(places.map(|place| letters[place]));
        steps.push(Step::new(alternating(places.iter().sum()), rest));
    }
}

fn expand_epsilon(diagram: &Diagram, alphabet: &Alphabet, steps: &mut Vec<Step>) {
    let Some(epsilon) = diagram.epsilons.first() else { return };
    let Some(slot) = epsilon.iter().position(|&own| !alphabet.terms(own).is_empty()) else {
        return;
    };
    for (place, (_, generator)) in alphabet.terms(epsilon[slot]).iter().enumerate() {
        let mut step = Step::new(1, diagram.clone());
        step.diagram.epsilons[0][slot] = *generator;
        step.multiplier.coefficient = Some((epsilon[slot], place));
        steps.push(step);
    }
}
