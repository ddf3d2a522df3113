//! Vectors, derivatives by calls, and replacing functions and values.

use ginac::math::*;
use ginac::{Error, Result};

declare_function! {
    fn angle(t);
    fn field(x, t);
}

#[test]
#[rustfmt::skip::macros(expr, vector)]
fn vectors_obey_the_laws_of_their_products() -> Result<()> {
    sym!((a[3], b[3], c[3]): real, z);
    let [a, b, c] = [a, b, c].map(Matrix::column);
    let expanded = &b * a.dot(&c)? - &c * a.dot(&b)?;
    assert!((a.cross(&b.cross(&c)?)? - expanded).map(Ex::expand)?.is_zero());
    let volume = a.transpose().dot(&b.cross(&c)?)?.expand()?;
    assert_eq!(volume, Matrix::hstack([&a, &b, &c])?.determinant()?.expand()?);
    assert_eq!(a.transpose().cross(&b)?, a.cross(&b)?.transpose());
    assert_eq!(vector![3*I, 4, z].norm()?, expr!(sqrt(25 + abs(z)^2)));
    assert_eq!(expr!(a[0]*b[2]).to_string(), "a0*b2");
    assert_eq!(Matrix::vstack([&a, &vector![1,]])?[3], expr!(1));
    Ok(())
}

#[test]
fn shapes_that_do_not_fit_are_refused() {
    let (short, square) = (vector![1, 2], Matrix::identity(2));
    let errors = [
        vector![1, 2, 3, 4].dot(&square).unwrap_err(),
        short.dot(&vector![1]).unwrap_err(),
        short.cross(&short).unwrap_err(),
        Matrix::hstack([&square, &short.transpose()]).unwrap_err(),
        Matrix::vstack([&square, &short]).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Error::ShapeMismatch { .. })));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn partial_derivatives_by_calls_add_up_to_the_total_one() -> Result<()> {
    sym!(t: real);
    let (q, v, a) = (angle(t), angle(t).diff(t)?, angle(t).diff_n(t, 2)?);
    let f = expr!(v^3*sin(q)^2/(1 + field(q, v)) + exp(q*v));
    let total = f.diff_by(&q)? * &v + f.diff_by(&v)? * a;
    assert!((total - f.diff(t)?).normal()?.is_zero());
    assert_eq!(f.diff_by(t)?, f.diff(t)?);
    for bad in [expr!(2*q), expr!(1), expr!(t + 1), exp(t)] {
        assert!(matches!(f.diff_by(bad), Err(Error::InvalidArgument { .. })));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn replacing_a_function_commutes_with_differentiating() -> Result<()> {
    sym!(x, t);
    let replace = |f: &Ex| f.subs_function(field::FUNCTION, [x, t], expr!(x^2*sin(t) + angle(x)));
    let f = expr!(field(t, field(x*t, x))^2);
    let (before, after) = (replace(&f)?.diff(x)?.diff(t)?, replace(&f.diff(x)?.diff(t)?)?);
    assert!((before - after).expand()?.is_zero());

    assert_eq!(angle(x).subs_function(angle::FUNCTION, [t], angle(2 * t))?, angle(2 * x));
    let guarded = expr!(piecewise(angle(x) == 0, 1, 1/angle(x)));
    assert_eq!(guarded.subs_function(angle::FUNCTION, [t], 0)?, expr!(1));
    assert!(f.subs_function(field::FUNCTION, [x], x).is_err());
    assert!(f.subs_function(field::FUNCTION, [x, x], x).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, vector)]
fn a_map_of_substitutions_mixes_kinds_of_value() -> Result<()> {
    sym!(t, m, g);
    let mut values = Substitutions::new().with(m, 2).with(g, 0.5).with(angle(t), expr!(m + 1));
    assert_eq!(vector![m*g, angle(t)].subs_all(&values)?, vector![1.0, m + 1]);
    assert_eq!(values.insert(m, 3), Some(expr!(2)));
    assert_eq!((values.remove(g), values.len()), (Some(expr!(0.5)), 2));
    assert_eq!(expr!(m*g).subs_all(values)?, expr!(3*g));
    Ok(())
}
