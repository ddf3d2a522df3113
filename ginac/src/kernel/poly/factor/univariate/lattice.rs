//! LLL reduction of a lattice with word-size entries.
//!
//! The basis is exact. Its triangular form is kept in floating point, and updated by one rotation
//! for each swap, so rounding can make the result less reduced but never changes the lattice.
//!
//! **Reference.** A. K. Lenstra, H. W. Lenstra and L. Lovász, "Factoring polynomials with rational
//! coefficients", Math. Ann. 261, 1982.

use crate::budget::quick_checkpoint;
use crate::compact::Gather;

/// Two vectors are swapped if that shrinks the first's squared height by this factor. A weaker
/// reduction is quicker once, but needs far more bits before any vector can be dropped.
const LOVASZ: f64 = 0.99;

/// Reduces the independent vectors `basis`.
pub(super) fn reduce(basis: &mut [Vec<i64>]) {
    let mut r = triangular_form(basis);
    let mut k = 1;
    while k < basis.len() {
        quick_checkpoint();
        size_reduce(basis, &mut r, k, k - 1);
        let (along, across, previous) = (r[k][k - 1], r[k][k], r[k - 1][k - 1]);
        let squared = along * along + across * across;
        if squared >= LOVASZ * previous * previous {
            for j in (0..k - 1).rev() {
                size_reduce(basis, &mut r, k, j);
            }
            k += 1;
            continue;
        }
        basis.swap(k - 1, k);
        r.swap(k - 1, k);
        let (cos, sin) = (along / squared.sqrt(), across / squared.sqrt());
        for row in &mut r[k - 1..] {
            let (a, b) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cos * a + sin * b, sin * a - cos * b);
        }
        r[k - 1][k] = 0.0;
        k = (k - 1).max(1);
    }
}

/// Drops vectors from the end of a reduced `basis`, keeping in its span every vector of the lattice
/// whose squared length is at most `bound`.
pub(super) fn drop_long_vectors(basis: &mut Vec<Vec<i64>>, bound: f64) {
    /// Far more than the rounding error of a height in a reduced basis.
    const MARGIN: f64 = 1.1;
    let r = triangular_form(basis);
    let last_short = (0..r.len()).rfind(|&k| r[k][k] * r[k][k] <= MARGIN * bound);
    basis.truncate(last_short.map_or(0, |k| k + 1));
}

/// Subtracts from vector `k` the multiple of vector `j < k` that leaves it nearest to orthogonal.
#[inline]
fn size_reduce(basis: &mut [Vec<i64>], r: &mut [Vec<f64>], k: usize, j: usize) {
    /// A little over one half, so that rounding errors cause no work.
    const REDUCED: f64 = 0.51;
    if r[k][j].abs() <= REDUCED * r[j][j].abs() {
        return;
    }
    let ratio = r[k][j] / r[j][j];
    let q = (ratio + 0.5_f64.copysign(ratio)) as i64;
    let (earlier, later) = r.split_at_mut(k);
    subtract_multiple(&mut later[0][..=j], &earlier[j], q as f64);
    let (earlier, later) = basis.split_at_mut(k);
    let pairs = later[0].iter_mut().zip(&earlier[j]);
    // Entries may wrap on the way: the reduced ones are small, and right modulo 2^64.
    match q {
        1 => pairs.for_each(|(a, b)| *a = a.wrapping_sub(*b)),
        -1 => pairs.for_each(|(a, b)| *a = a.wrapping_add(*b)),
        _ => pairs.for_each(|(a, b)| *a = a.wrapping_sub(b.wrapping_mul(q))),
    }
}

/// Returns the coordinates of the vectors in their Gram-Schmidt frame (the modified process).
fn triangular_form(basis: &[Vec<i64>]) -> Vec<Vec<f64>> {
    let mut frame: Vec<Vec<f64>> = Vec::with_capacity(basis.len());
    let coordinates = |vector: &Vec<i64>| {
        let mut rest: Vec<f64> = vector.iter().map(|&entry| entry as f64).gather();
        let mut row = vec![0.0; basis.len()];
        for (coordinate, axis) in row.iter_mut().zip(&frame) {
            *coordinate = dot(&rest, axis);
            subtract_multiple(&mut rest, axis, *coordinate);
        }
        let height = dot(&rest, &rest).sqrt();
        row[frame.len()] = height;
        frame.push(rest.into_iter().map(|entry| entry / height).gather());
        row
    };
    basis.iter().map(coordinates).gather()
}

fn subtract_multiple(target: &mut [f64], source: &[f64], factor: f64) {
    for (t, s) in target.iter_mut().zip(source) {
        *t -= factor * s;
    }
}

/// Sums in several lanes, which the compiler may not do by itself.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_tail), (b, b_tail)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|i| lanes[i] + a[i] * b[i]);
    }
    lanes.iter().sum::<f64>() + a_tail.iter().zip(b_tail).map(|(x, y)| x * y).sum::<f64>()
}
