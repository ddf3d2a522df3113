//! The resultant by expanding Sylvester's determinant along its columns, which suits low degrees and
//! many variables.

use crate::Result;
use crate::kernel::poly::division::Allowance;
use crate::kernel::poly::minors::determinant;
use crate::kernel::poly::packed::Poly;

/// The largest matrix, of order `m + n`, that is expanded.
pub(super) const MAX_ORDER: u64 = 16;

/// Returns the resultant in variable 0, which occurs in both.
pub(super) fn resultant(a: &Poly, b: &Poly, allowance: &mut Allowance) -> Result<Poly> {
    let (m, n) = (a.degree(0) as usize, b.degree(0) as usize);
    let mut columns = vec![vec![Poly::zero(a.variables()); m + n]; m + n];
    for (poly, degree, rows) in [(a, m, 0..n), (b, n, n..m + n)] {
        for (power, coefficient) in poly.coefficients_in(0) {
            for (shift, row) in rows.clone().enumerate() {
                columns[shift + degree - power as usize][row] = coefficient.clone();
            }
        }
    }
    determinant(&columns, a.variables(), allowance)
}
