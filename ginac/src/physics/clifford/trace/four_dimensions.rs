//! The rules that hold only in four dimensions.
//!
//! Let `P` be `1 - gamma5` or `1 + gamma5`, `Q` the other, `S'` the string `S` reversed, and `E` be
//! `I` times the epsilon tensor. Between projectors, a sum over an index gives a single term:
//!
//! | Form | Result | |
//! |---|---|---|
//! | `tr(P mu S mu A)`, `S` odd | `-2*tr(P S' A)` | Chisholm's identity |
//! | `tr(P mu S mu A)`, `S` even | `tr(P A)*tr(Q S)` | Fierz's identity |
//! | `tr(P mu A)*tr(P mu S)` | `4*tr(P S' A)` | Chisholm's identity for a trace |
//! | `tr(P mu A)*tr(Q mu S)` | `4*tr(P S A)` | the same |
//!
//! So lines that are written in projectors fall apart into short traces without dummies. Only then
//! are the projectors split, and the lines shortened by
//!
//! ```text
//! a*b*c = a.b*c - a.c*b + b.c*a + E(a, b, c, mu)*gamma5*gamma.mu
//! ```
//!
//! A product of two `E` is the determinant of the scalar products. The next three letters start at
//! `mu`, which brings its 24 terms down to 6.

use super::alphabet::Alphabet;
use super::diagram::{DUMMY, Diagram, Letter, Line, Step, Word};
use super::rules::without;
use super::{alternating, is_projector};
use crate::compact::Gather;
use crate::physics::clifford::element::Chiral;

/// From this many distinct generators on, the Pfaffian is longer than it need be: 945 terms for 693.
const LONG_LINE: usize = 10;
/// The same for a line that shares a dummy with an epsilon tensor: 105 terms for 81.
const LONG_LINE_AT_EPSILON: usize = 8;

/// Applies a rule for two epsilon tensors or for projectors, and tells whether there was one.
pub(super) fn simplify(diagram: &Diagram, steps: &mut Vec<Step>) -> bool {
    if diagram.epsilons.len() >= 2 {
        let mut rest = diagram.clone();
        let [rows, columns] = [0, 1].map(|_| Word::from_slice(&rest.epsilons.remove(0)));
        determinant(&rest, rows, columns, steps);
        return true;
    }
    let Some(chiral) = diagram.lines.iter().position(|line| is_projector(line.front)) else {
        return false;
    };
    if let Some(contracted) = contract_projected(diagram) {
        steps.push(contracted);
        return true;
    }
    let axial_sign = if diagram.lines[chiral].front == Chiral::Left { -1 } else { 1 };
    for (multiple, front) in [(1, Chiral::One), (axial_sign, Chiral::Gamma5)] {
        let mut split = diagram.clone();
        split.lines[chiral].front = front;
        steps.push(Step::new(multiple, split));
    }
    true
}

/// Sums over the first dummy whose halves are both on lines with projectors.
fn contract_projected(diagram: &Diagram) -> Option<Step> {
    let dummies = || {
        let lines = diagram.lines.iter().enumerate().filter(|(_, line)| is_projector(line.front));
        lines.flat_map(|(number, line)| {
            let places = line.letters.iter().enumerate().filter(|(_, letter)| **letter >= DUMMY);
            places.map(move |(place, letter)| (*letter, number, place))
        })
    };
    let ((_, first, start), (_, second, end)) = (dummies().enumerate())
        .find_map(|(count, own)| Some((own, dummies().skip(count + 1).find(|o| o.0 == own.0)?)))?;
    let mut result = diagram.clone();
    result.lines[first].rotate(start);
    let mut line = result.lines[first].clone();
    line.letters.remove(0);
    let multiple = if first != second {
        let mut other = result.lines.remove(second);
        other.rotate(end);
        other.letters.remove(0);
        if other.front == line.front {
            other.letters.reverse();
        }
        line.letters.insert_from_slice(0, &other.letters);
        4
    } else if let between = end - start - 1
        && between % 2 == 1
    {
        line.letters.remove(between);
        line.letters[..between].reverse();
        -2
    } else {
        let mut letters: Word = line.letters.drain(..end - start).gather();
        letters.pop();
        result.lines.push(Line { front: line.front.mirrored().1, letters });
        1
    };
    result.lines[first] = line;
    Some(Step::new(multiple, result))
}

/// Multiplies `rest` by the determinant of the scalar products of `rows` and `columns`. A dummy that
/// they share takes its row and column out of a determinant of size `m`, for a factor `5 - m`.
fn determinant(rest: &Diagram, mut rows: Word, mut columns: Word, steps: &mut Vec<Step>) {
    let mut multiple = 1;
    for row in (0..rows.len()).rev() {
        if let Some(column) = columns.iter().position(|&own| own >= DUMMY && own == rows[row]) {
            multiple *= (5 - rows.len() as i64) * alternating(row + column);
            rows.remove(row);
            columns.remove(column);
        }
    }
    // The digits of `number`, in the factorial system, choose the column for each row in turn.
    for mut number in 0..(1..=rows.len()).product() {
        let (mut unused, mut sign, mut pairs) = (columns.clone(), multiple, [[0; 2]; 4]);
        for (pair, &row) in pairs.iter_mut().zip(&rows) {
            let choice = number % unused.len();
            number /= unused.len();
            sign *= alternating(choice);
            *pair = [row, unused.remove(choice)];
        }
        steps.push(Step::new(sign, rest.clone()).contracted(&mut pairs[..rows.len()]));
    }
}

/// Where the three letters start by which to shorten the first line, unless its Pfaffian is better.
pub(super) fn triple_to_reduce(diagram: &Diagram, alphabet: &Alphabet) -> Option<usize> {
    let Line { front, letters } = &diagram.lines[0];
    let is_shared =
        |letter: &Letter| *letter >= DUMMY && diagram.epsilons.as_flattened().contains(letter);
    let shared = letters.iter().position(is_shared);
    // Sums of a few momenta obey no identity that would shorten the result.
    let independent = letters.iter().filter(|&&own| alphabet.terms(own).is_empty()).count();
    let least = if shared.is_some() { LONG_LINE_AT_EPSILON } else { LONG_LINE };
    (*front == Chiral::Gamma5 || independent >= least).then_some(shared.unwrap_or(0))
}

/// Replaces the three letters from `start` of the first line, which has no projector, by one.
pub(super) fn reduce_triple(diagram: &Diagram, start: usize, steps: &mut Vec<Step>) {
    let mut turned = diagram.clone();
    let sign = turned.lines[0].rotate(start);
    let [a, b, c] = [0, 1, 2].map(|place| turned.lines[0].letters[place]);
    for (multiple, places, pair) in [(1, [0, 1], [a, b]), (-1, [0, 2], [a, c]), (1, [1, 2], [b, c])]
    {
        steps.push(Step::new(sign * multiple, without(&turned, &places)).contracted(&mut [pair]));
    }
    // The dummies of a diagram are numbered from the other end, so this one is new.
    let mu = Letter::MAX;
    let mut axial = without(&turned, &[0, 1]);
    let line = &mut axial.lines[0];
    (line.front, line.letters[0]) = (line.front.times(Chiral::Gamma5).1, mu);
    axial.epsilons.push([a, b, c, mu]);
    steps.push(Step::new(sign, axial));
}
