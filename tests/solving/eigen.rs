//! Eigenvectors, null spaces and exponentials, against their defining equations.

use ginac::Matrix;
use ginac::math::*;
use proptest::collection::vec;

use crate::support::for_all;

#[test]
fn eigenvectors_are_stretched_by_their_values() {
    for_all(12, vec(-2..3_i64, 9), |entries| {
        let a = Matrix::new(3, 3, entries).unwrap();
        let spaces = a.eigenvectors().unwrap();
        assert_eq!(spaces.iter().map(|space| space.multiplicity()).sum::<usize>(), 3);
        for space in &spaces {
            assert!((1..=space.multiplicity()).contains(&space.vectors().len()), "{a}");
            for v in space.vectors() {
                let (image, stretched) = (&a * v, v.try_scale(space.value()).unwrap());
                let gaps =
                    image.iter().zip(stretched.iter()).map(|(u, w)| (u - w + 1).to_complex_f64());
                assert!(
                    !v.is_zero() && gaps.into_iter().all(|gap| (gap.unwrap() - 1.0).norm() < 1e-14),
                    "{a}"
                );
            }
        }
    });
}

#[test]
fn the_null_space_has_the_dimension_that_the_rank_leaves() {
    for_all(20, vec(-1..2_i64, 12), |entries| {
        let a = Matrix::new(3, 4, entries).unwrap();
        let basis = a.null_space().unwrap();
        assert_eq!(basis.len() + a.rank().unwrap(), 4);
        assert!(basis.iter().all(|v| !v.is_zero() && (&a * v).is_zero()));
    });
}

#[test]
#[rustfmt::skip::macros(matrix)]
fn the_exponential_solves_its_differential_equation() {
    sym!(t, k, c);
    for a in [
        matrix![[0, 1], [-k, -c]],
        matrix![[0, 1, 1, 0], [-1, 0, 0, 1], [0, 0, 0, 1], [0, 0, -1, 0]],
        matrix![[0, 1, 0], [0, 0, 1], [1, 1, 0]],
        matrix![[0, -c, k], [c, 0, -1], [-k, 1, 0]],
        matrix![[2, 1, 0], [0, 2, 0], [1, 0, 3]],
    ] {
        let flow = a.try_scale(t).unwrap().exp().unwrap();
        let defect = flow.diff(t).unwrap() - &a * &flow;
        let start = flow.subs(t, 0).unwrap() - Matrix::identity(a.rows());
        for entry in defect.iter().chain(start.iter()) {
            let value =
                (entry + 1).subs_all([(t, 2), (k, 3), (c, 5)]).unwrap().to_complex_f64().unwrap();
            assert!((value - 1.0).norm() < 1e-14, "{a}: {entry}");
        }
    }
    assert!(matrix![[1, 2]].exp().is_err());
}
