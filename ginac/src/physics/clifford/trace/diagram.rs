//! A product of traces and epsilon tensors, spelled in letters.

use smallvec::SmallVec;

use crate::physics::clifford::element::Chiral;

/// A vector of the [alphabet](super::alphabet), or a dummy index, which a diagram has twice.
pub(super) type Letter = u16;

/// The first of the letters that are dummy indices.
pub(super) const DUMMY: Letter = 1 << 15;

pub(super) type Word = SmallVec<[Letter; 16]>;

/// The trace of `front` and `letters`, where that of the unit is 4.
///
/// A projector stands for twice itself, `1 - gamma5` or `1 + gamma5`, so that weights are whole.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Line {
    pub front: Chiral,
    pub letters: Word,
}

impl Line {
    /// Moves the first `count` letters to the end, and returns the sign that the trace gains.
    pub fn rotate(&mut self, count: usize) -> i64 {
        self.letters.rotate_left(count);
        let (sign, front) = if count % 2 == 1 { self.front.mirrored() } else { (1, self.front) };
        self.front = front;
        sign
    }

    /// Rotates and reverses the line into its least spelling, where all dummies count as equal.
    fn arrange(&mut self) -> i64 {
        let (letters, length) = (&self.letters[..], self.letters.len());
        let Some(least) = letters.iter().map(|&letter| letter.min(DUMMY)).min() else { return 1 };
        let spelling = |(start, is_reversed): (usize, bool)| {
            let step = if is_reversed { length - 1 } else { 1 };
            (1..length).map(move |count| letters[(start + count * step) % length].min(DUMMY))
        };
        let starts = (0..length).filter(|&at| letters[at].min(DUMMY) == least);
        let best = (starts.flat_map(|start| [(start, false), (start, true)]))
            .min_by(|&a, &b| spelling(a).cmp(spelling(b)));
        match best {
            Some((start, true)) => {
                self.letters.reverse();
                self.rotate(length - 1 - start)
            }
            Some((start, false)) => self.rotate(start),
            None => 1,
        }
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Diagram {
    pub lines: SmallVec<[Line; 2]>,
    /// Each stands for `I` times the epsilon tensor: a quarter of the trace with `gamma5`.
    pub epsilons: SmallVec<[[Letter; 4]; 2]>,
}

impl Diagram {
    pub fn letters(&self) -> impl Iterator<Item = Letter> {
        let of_lines = self.lines.iter().flat_map(|line| line.letters.iter());
        of_lines.chain(self.epsilons.iter().flatten()).copied()
    }

    pub fn for_each_letter(&mut self, mut visit: impl FnMut(&mut Letter)) {
        self.lines.iter_mut().for_each(|line| line.letters.iter_mut().for_each(&mut visit));
        self.epsilons.as_flattened_mut().iter_mut().for_each(visit);
    }

    /// Brings equal diagrams to one spelling, as far as that is cheap. Returns the factor that the
    /// diagram gains: 1, -1, or 0 if it vanishes.
    ///
    /// A line with `gamma5` is cyclic only in four dimensions, and is otherwise left as it is.
    pub fn normalize(&mut self, is_four_dimensional: bool) -> i64 {
        let mut sign = 1;
        for line in &mut self.lines {
            if line.front == Chiral::Gamma5 && line.letters.len() < 4 {
                return 0;
            }
            if line.front == Chiral::One || is_four_dimensional {
                sign *= line.arrange();
            }
        }
        let mut dummies = Word::new();
        self.for_each_letter(|letter| {
            if *letter >= DUMMY {
                let number =
                    dummies.iter().position(|known| known == letter).unwrap_or_else(|| {
                        dummies.push(*letter);
                        dummies.len() - 1
                    });
                *letter = DUMMY + number as Letter;
            }
        });
        for epsilon in &mut self.epsilons {
            for [a, b] in [[0, 1], [2, 3], [0, 2], [1, 3], [1, 2]] {
                if epsilon[a] > epsilon[b] {
                    epsilon.swap(a, b);
                    sign = -sign;
                }
            }
            if epsilon.windows(2).any(|pair| pair[0] == pair[1]) {
                return 0;
            }
        }
        sign
    }
}

/// What a rule multiplies the weight of a diagram by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Multiplier {
    /// `[a, b]` for `a + b*D`.
    pub linear: [i64; 2],
    /// Scalar products, by ascending letters. That of a dummy with itself is the dimension.
    pub products: SmallVec<[[Letter; 2]; 4]>,
    /// A letter that is a sum, and the place of the term whose coefficient is a factor.
    pub coefficient: Option<(Letter, usize)>,
}

/// One term of the result of a rule.
#[derive(Clone)]
pub(super) struct Step {
    pub multiplier: Multiplier,
    pub diagram: Diagram,
}

impl Step {
    pub fn new(multiple: i64, diagram: Diagram) -> Self {
        let multiplier =
            Multiplier { linear: [multiple, 0], products: SmallVec::new(), coefficient: None };
        Self { multiplier, diagram }
    }

    pub fn scale(&mut self, multiple: i64) {
        self.multiplier.linear = self.multiplier.linear.map(|part| part * multiple);
    }

    /// Multiplies by the scalar product of each of `pairs`. One with a dummy is a metric, which puts
    /// its other letter in place of the other half of that dummy.
    pub fn contracted(mut self, pairs: &mut [[Letter; 2]]) -> Self {
        for done in 0..pairs.len() {
            let [a, b] = pairs[done];
            let (least, greatest) = (a.min(b), a.max(b));
            if greatest < DUMMY {
                self.multiplier.products.push([least, greatest]);
            } else if least == greatest {
                self.multiplier.products.push([DUMMY; 2]);
            } else {
                let replace = |letter: &mut Letter| {
                    if *letter == greatest {
                        *letter = least;
                    }
                };
                self.diagram.for_each_letter(replace);
                pairs[done + 1..].as_flattened_mut().iter_mut().for_each(replace);
            }
        }
        self
    }
}
