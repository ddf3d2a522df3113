//! The canonical order of the arguments of a function that has a symmetry.

use crate::compact::Gather;
use crate::sort::sort_by_key;

/// How a function behaves when its arguments are permuted. It is not part of the public interface.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum ArgumentSymmetry {
    /// No permutation changes it.
    Symmetric,
    /// An odd permutation changes its sign.
    Antisymmetric,
    /// No rotation changes it.
    Cyclic,
}

impl ArgumentSymmetry {
    /// Returns the least arrangement of `arguments`, and the factor of 1, -1 or 0 that the call
    /// gains by it.
    pub(crate) fn arrange<T: Ord + Clone>(self, arguments: &[T]) -> (Vec<T>, i64) {
        let mut order: Vec<usize> = (0..arguments.len()).gather();
        match self {
            Self::Cyclic => order.rotate_left(least_rotation(arguments)),
            _ => sort_by_key(&mut order, |&index| &arguments[index]),
        }
        let arranged: Vec<T> = order.iter().map(|&index| arguments[index].clone()).gather();
        let factor = match self {
            Self::Antisymmetric if arranged.windows(2).any(|pair| pair[0] == pair[1]) => 0,
            Self::Antisymmetric => permutation_sign(order),
            _ => 1,
        };
        (arranged, factor)
    }
}

/// One step that puts arguments in order. It is not part of the public interface.
#[non_exhaustive]
pub enum Exchange {
    /// Permutes the arguments from this position on.
    Tail(ArgumentSymmetry, usize),
    /// Permutes groups of equal size, each given by the positions of its arguments.
    Groups(ArgumentSymmetry, &'static [&'static [usize]]),
}

impl Exchange {
    /// Puts `arguments` in order, and returns the factor of 1, -1 or 0 that the call gains.
    pub(in crate::expr) fn arrange<T: Ord + Clone>(&self, arguments: &mut [T]) -> i64 {
        match *self {
            Self::Tail(rule, first) => {
                let (arranged, factor) = rule.arrange(&arguments[first..]);
                arguments[first..].clone_from_slice(&arranged);
                factor
            }
            Self::Groups(rule, groups) => {
                let held =
                    |group: &&[usize]| group.iter().map(|&at| arguments[at].clone()).gather();
                let (arranged, factor) =
                    rule.arrange::<Vec<T>>(&Vec::from_iter(groups.iter().map(held)));
                for (at, argument) in groups.concat().into_iter().zip(arranged.concat()) {
                    arguments[at] = argument;
                }
                factor
            }
        }
    }

    /// Tells whether every order of all the arguments gives the same call.
    pub(crate) fn allows_any_order(&self) -> bool {
        matches!(self, Self::Tail(ArgumentSymmetry::Symmetric, 0))
    }

    pub(crate) fn may_change_sign(&self) -> bool {
        let (Self::Tail(rule, _) | Self::Groups(rule, _)) = self;
        matches!(rule, ArgumentSymmetry::Antisymmetric)
    }
}

/// The sign of a permutation, from the swaps that undo it.
pub(crate) fn permutation_sign(mut permutation: Vec<usize>) -> i64 {
    let mut sign = 1;
    for index in 0..permutation.len() {
        while permutation[index] != index {
            let target = permutation[index];
            permutation.swap(index, target);
            sign = -sign;
        }
    }
    sign
}

/// Where the lexicographically least rotation starts, in linear time.
///
/// If the rotations from two candidates first differ after `matched` entries, none of the first
/// `matched + 1` positions of the greater one can start the least.
fn least_rotation(entries: &[impl Ord]) -> usize {
    let length = entries.len();
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < length && matched < length {
        let order = entries[(best + matched) % length].cmp(&entries[(rival + matched) % length]);
        if order.is_eq() {
            matched += 1;
            continue;
        }
        if order.is_lt() {
            rival += matched + 1;
        } else {
            (best, rival) = (rival, (rival + 1).max(best + matched + 1));
        }
        matched = 0;
    }
    best
}
