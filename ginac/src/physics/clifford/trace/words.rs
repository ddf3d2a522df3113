//! Multiplying the factors of a trace out into diagrams.

use super::alphabet::Alphabet;
use super::diagram::{DUMMY, Diagram, Letter, Line, Step, Word};
use super::factors::{Choice, Part, Product};
use crate::budget::{Held, tick};
use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, SumBuilder};
use crate::physics::clifford::element::Chiral;
use crate::sort::sort_by_key;
use crate::{Limit, Result};

/// Each line that is split into projectors doubles the diagrams. With more lines than this, as in a
/// long chain of bubbles, it is quicker to work them off one after another.
const MOST_SPLIT_LINES: usize = 5;

/// One choice from each of the factors so far. Its indices are still letters of the alphabet, and
/// its projectors are not yet doubled.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Partial {
    diagram: Diagram,
    metrics: Vec<[Letter; 2]>,
}

/// The weights and the diagrams whose sum is `product` without its scale, with each line doubled.
pub(super) fn multiply_out(
    product: &Product,
    lines: usize,
    alphabet: &mut Alphabet,
) -> Result<Vec<(Ex, Step)>> {
    let empty = Line { front: Chiral::One, letters: Word::new() };
    let diagram =
        Diagram { lines: std::iter::repeat_n(empty, lines).gather(), ..Diagram::default() };
    let mut partials = vec![(Partial { diagram, metrics: Vec::new() }, Ex::ONE)];
    let mut held = Held::default();
    for choices in &product.factors {
        // The terms keep the order in which they first turn up, so that floats round alike.
        let (mut places, mut sums) = (Map::default(), Vec::new());
        for ((partial, weight), choice) in
            partials.iter().flat_map(|partial| choices.iter().map(move |own| (partial, own)))
        {
            tick()?;
            let mut longer = partial.clone();
            let factor = longer.append(choice, alphabet)?;
            let place = *places.entry(longer).or_insert_with_key(|longer| {
                sums.push((longer.clone(), SumBuilder::new()));
                sums.len() - 1
            });
            sums[place].1.add(&multiply(weight, &factor)?);
            held.set(2 * sums.len() * size_of::<(Partial, SumBuilder)>());
        }
        Limit::Terms.check(sums.len() as u64)?;
        partials = sums.into_iter().map(|(partial, sum)| (partial, sum.finish())).gather();
        partials.retain(|(_, weight)| !weight.is_zero());
    }
    let mut start = Vec::new();
    for (partial, weight) in partials {
        if partial.diagram.lines.iter().all(|line| line.letters.len() % 2 == 0) {
            let step = partial.contracted(alphabet);
            check_size(&step.diagram, alphabet)?;
            double_lines(step, weight, alphabet, &mut start)?;
        }
    }
    Ok(start)
}

/// The expanded product of two expanded expressions.
fn multiply(a: &Ex, b: &Ex) -> Result<Ex> {
    let product = a.times(b)?;
    if a.as_number().is_some() || b.as_number().is_some() { Ok(product) } else { product.expand() }
}

impl Partial {
    /// Multiplies by the parts of `choice`, and returns the factor for the weight.
    fn append(&mut self, choice: &Choice, alphabet: &mut Alphabet) -> Result<Ex> {
        let mut factor = choice.coefficient.clone();
        for part in &choice.parts {
            match part {
                Part::Chiral(line, chiral) => {
                    let Line { front, letters } = &mut self.diagram.lines[*line];
                    let is_even = letters.len() % 2 == 0;
                    let (sign, arriving) = if is_even { (1, *chiral) } else { chiral.mirrored() };
                    let (weight, merged) = front.times(arriving);
                    *front = merged;
                    factor = factor.scale(&(sign * weight).into())?;
                }
                Part::Vector(line, vector) => {
                    let (letters, letter) =
                        (&mut self.diagram.lines[*line].letters, alphabet.letter(vector));
                    if letters.last() == Some(&letter)
                        && let square = alphabet.product(letter, letter)?
                        && !square.has_indices()
                    {
                        letters.pop();
                        factor = multiply(&factor, &square)?;
                    } else {
                        letters.push(letter);
                    }
                }
                Part::Metric(ends) => {
                    self.metrics.push(ends.each_ref().map(|end| alphabet.letter(end)));
                }
                Part::Epsilon(ends) => {
                    self.diagram.epsilons.push(ends.each_ref().map(|end| alphabet.letter(end)));
                }
            }
        }
        Ok(factor)
    }

    /// Makes a dummy of each index whose halves are both here, and absorbs the metrics.
    fn contracted(self, alphabet: &Alphabet) -> Step {
        let Self { mut diagram, mut metrics } = self;
        if alphabet.dimension().is_some() {
            let present: Set<_> =
                diagram.letters().chain(metrics.iter().flatten().copied()).gather();
            let pair_up = |letter: &mut Letter| {
                if let Some(partner) = alphabet.partner(*letter).filter(|own| present.contains(own))
                {
                    *letter = DUMMY + partner.min(*letter);
                }
            };
            diagram.for_each_letter(pair_up);
            metrics.as_flattened_mut().iter_mut().for_each(pair_up);
        }
        // Lines are worked off in their order. A short one branches least, and one with `gamma5`
        // must have all the dummies that are left to itself.
        sort_by_key(&mut diagram.lines, |line| (line.front != Chiral::One, line.letters.len()));
        Step::new(1, diagram).contracted(&mut metrics)
    }
}

/// Appends the terms of `step` with each line doubled. Lines that share dummies in four dimensions
/// are written in projectors, for which each contraction gives one term, and all others without.
fn double_lines(
    step: Step,
    weight: Ex,
    alphabet: &Alphabet,
    start: &mut Vec<(Ex, Step)>,
) -> Result<()> {
    use Chiral::{Gamma5, Left, One, Right};
    let splits = |line: &&Line| line.front == One && line.letters.len() >= 4;
    let wants_projectors = alphabet.is_four_dimensional()
        && step.diagram.letters().any(|letter| letter >= DUMMY)
        && step.diagram.lines.iter().filter(splits).count() <= MOST_SPLIT_LINES;
    let mut pending = vec![(0, weight, step)];
    while let Some((place, weight, step)) = pending.pop() {
        tick()?;
        let Some(line) = step.diagram.lines.get(place) else {
            start.push((weight, step));
            continue;
        };
        let fronts: &[(i64, Chiral)] = match (wants_projectors, line.front) {
            (_, Gamma5) if line.letters.len() < 4 => &[],
            (_, Left | Right) if line.letters.len() < 4 => &[(1, One)],
            (true, One) if line.letters.len() >= 4 => &[(1, Left), (1, Right)],
            (true, Gamma5) => &[(-1, Left), (1, Right)],
            (true, Left) => &[(1, Left)],
            (true, Right) => &[(1, Right)],
            (_, One) => &[(2, One)],
            (false, Gamma5) => &[(2, Gamma5)],
            (false, Left) => &[(1, One), (-1, Gamma5)],
            (false, Right) => &[(1, One), (1, Gamma5)],
        };
        for &(multiple, front) in fronts {
            let mut step = step.clone();
            step.diagram.lines[place].front = front;
            pending.push((place + 1, weight.scale(&multiple.into())?, step));
        }
    }
    Ok(())
}

/// Refuses a line whose unpaired vectors alone can be paired in too many ways.
fn check_size(diagram: &Diagram, alphabet: &Alphabet) -> Result<()> {
    let is_symbolic =
        |&letter: &Letter| alphabet.generator(letter).is_some_and(|own| !own.is_numeric());
    for line in &diagram.lines {
        let mut letters = line.letters.to_vec();
        letters.sort_unstable();
        let runs = letters.chunk_by(|&a, &b| a == b || alphabet.partner(a) == Some(b));
        let (mut unpaired, mut generators) = (0, Set::default());
        for run in runs.filter(|run| run.len() == 1 && run[0] < DUMMY) {
            unpaired += 1;
            let terms = alphabet.terms(run[0]).iter().map(|(_, letter)| *letter);
            generators.extend(terms.chain([run[0]]).filter(is_symbolic));
        }
        let independent = generators.len().min(unpaired) as u64;
        Limit::Terms.check((1..independent).step_by(2).fold(1, u64::saturating_mul))?;
    }
    Ok(())
}
