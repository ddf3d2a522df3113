//! One form for sums of `ONE`, `gamma5`, `gammaL` and `gammaR`, of which only two are independent.
//!
//! On each line that has a projector, every string is written with `gammaL` and `gammaR` in front.
//! Where their coefficients are equal or opposite, the two are joined again into `ONE` or `gamma5`.

use super::element::{Chiral, Element, Kind, algebra};
use crate::Result;
use crate::budget::tick;
use crate::compact::Map;
use crate::expr::{Ex, Flow, SumBuilder};
use crate::kernel::number::Number;
use crate::physics::line::{Chain, chains};
use crate::sort::sort;

/// `sum` is expanded.
pub(super) fn merge(sum: Ex) -> Result<Ex> {
    let mut labels = Vec::new();
    sum.search(|part| {
        if let Some(&Element { label, kind: Kind::Chiral(Chiral::Left | Chiral::Right) }) =
            part.downcast_ref()
        {
            labels.push(label);
        }
        if part.commutes() { Flow::Skip } else { Flow::Descend }
    });
    sort(&mut labels);
    labels.dedup();
    // What is joined on one line depends on the form of the others, so all are split first.
    let split = labels.iter().try_fold(sum, |sum, &label| rewrite(&sum, label, false))?;
    labels.iter().try_fold(split, |sum, &label| rewrite(&sum, label, true))
}

fn rewrite(sum: &Ex, label: u8, joins: bool) -> Result<Ex> {
    let mut result = SumBuilder::new();
    // For the scalars and the string of a term, the coefficients of the two projectors.
    let mut weights = Map::<(Ex, Vec<Ex>), [Number; 2]>::default();
    for Chain { coefficient, mut members } in chains(sum, algebra(label))? {
        if members.is_empty() {
            result.add(&coefficient);
            continue;
        }
        let front = Element::as_chiral(&members[0]).inspect(|_| _ = members.remove(0));
        let signs = match front.unwrap_or(Chiral::One) {
            Chiral::One => [1, 1],
            Chiral::Gamma5 => [-1, 1],
            Chiral::Left => [1, 0],
            Chiral::Right => [0, 1],
        };
        for (scalars, number) in coefficient.terms() {
            let totals = weights.entry((scalars.clone(), members.clone())).or_default();
            for (total, sign) in totals.iter_mut().zip(signs).filter(|(_, sign)| *sign != 0) {
                *total = total.try_add(&number.try_mul(&sign.into())?)?;
            }
        }
    }
    for ((scalars, members), [left, right]) in weights {
        tick()?;
        let terms = match () {
            () if joins && left == right => vec![(Chiral::One, right)],
            () if joins && left == -&right => vec![(Chiral::Gamma5, right)],
            () => vec![(Chiral::Left, left), (Chiral::Right, right)],
        };
        for (front, number) in terms.into_iter().filter(|(_, number)| !number.is_zero()) {
            let front = Element::chiral(front, label);
            result.add_scaled(
                Ex::try_product([&scalars, &front].into_iter().chain(&members))?,
                number,
            )?;
        }
    }
    Ok(result.finish())
}
