//! The characteristic polynomial, without division.

use crate::compact::Gather;
use crate::kernel::poly::Poly;
use crate::{Result, budget};

/// The coefficients of `det(t - A)`, from `t^n` down, in `O(n^4)` products.
///
/// **Reference.** S. J. Berkowitz, "On computing the determinant in small parallel time using a
/// small number of processors", Inform. Process. Lett. 18, 1984.
pub(super) fn characteristic(rows: &[Vec<Poly>], variables: usize) -> Result<Vec<Poly>> {
    let dot = |a: &mut dyn Iterator<Item = &Poly>, b: &[Poly]| {
        budget::poll()?;
        let pairs = a.zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero());
        Ok(Poly::sum(variables, pairs.map(|(a, b)| a.mul(b)).gather::<Result<_>>()?))
    };
    let mut coefficients = vec![Poly::one(variables)];
    for (k, row) in rows.iter().enumerate() {
        // With `M` the leading block, `R` and `C` its border: 1, -a, -RC, -RMC, -RMMC, ...
        let mut series = vec![Poly::one(variables), row[k].neg()];
        let mut column: Vec<_> = rows[..k].iter().map(|row| row[k].clone()).gather();
        for step in 1..=k {
            series.push(dot(&mut row.iter(), &column)?.neg());
            if step < k {
                column = rows[..k]
                    .iter()
                    .map(|row| dot(&mut row.iter(), &column))
                    .gather::<Result<_>>()?;
            }
        }
        let convolve = |i: usize| dot(&mut series[..=i].iter().rev(), &coefficients);
        coefficients = (0..series.len()).map(convolve).gather::<Result<_>>()?;
    }
    Ok(coefficients)
}
