//! The commonest product: of two terms in whole powers of symbols, to which no rule applies.

use smallvec::SmallVec;

use crate::Result;
use crate::expr::Symbol;
use crate::expr::nodes::ex::{Ex, Repr};

/// In the order of the symbols, and without an exponent 0.
type Powers = SmallVec<[(Symbol, i64); 8]>;

/// The product as a plain merge, unless a factor is of another kind or an exponent overflows.
pub(super) fn multiply_symbols(a: &Ex, b: &Ex) -> Option<Result<Ex>> {
    let ((a, c), (b, d)) = (a.split_coefficient(), b.split_coefficient());
    let mut powers = Powers::new();
    for_each_power(a, |power| {
        powers.push(power);
        Some(())
    })?;
    let mut place = 0;
    for_each_power(b, |(symbol, exponent)| {
        place += powers[place..].iter().take_while(|(earlier, _)| *earlier < symbol).count();
        match powers.get_mut(place) {
            Some((same, total)) if *same == symbol => *total = total.checked_add(exponent)?,
            Some(_) => powers.insert(place, (symbol, exponent)),
            None => powers.push((symbol, exponent)),
        }
        Some(())
    })?;
    if powers.iter().any(|(_, exponent)| *exponent == 0) {
        powers.retain(|(_, exponent)| *exponent != 0);
    }
    Some(c.try_mul(d).and_then(|product| Ex::from_symbol_powers(&powers).scaled_by(product)))
}

#[inline(always)]
fn for_each_power(monomial: &Ex, mut visit: impl FnMut((Symbol, i64)) -> Option<()>) -> Option<()> {
    /// Inserting is quadratic, and beyond this length slower than a sort.
    const MOST_FACTORS: usize = 64;
    match monomial.repr() {
        Repr::Symbol(symbol) => visit((*symbol, 1)),
        Repr::Monomial(node) if node.items().len() <= MOST_FACTORS => {
            node.items().iter().try_for_each(|f| visit((f.base.as_symbol()?, f.exponent.to_i64()?)))
        }
        _ => None,
    }
}
