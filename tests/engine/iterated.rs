//! Iterated models: graphs that are small, but whose trees are astronomically large.

use ginac::math::*;
use ginac::{Archive, Info, Result};

/// Far past where anything exponential would end.
const ROUNDS: usize = 40;

/// One round, as a formula in the state and the step, and on floats with its derivative.
type Model = (fn(&Ex, &Ex) -> Ex, fn(f64) -> (f64, f64));

#[rustfmt::skip::macros(expr)]
const MODELS: [Model; 4] = [
    (|y, h| expr!(y + h*y*(1 - y)), |y| (y + 0.01 * y * (1.0 - y), 1.0 + 0.01 * (1.0 - 2.0 * y))),
    (
        |y, h| expr!(270*h*y*(1 - y) + 1/7),
        |y| (2.7 * y * (1.0 - y) + 1.0 / 7.0, 2.7 * (1.0 - 2.0 * y)),
    ),
    (|y, h| expr!(y - h*y*abs(y)), |y| (y - 0.01 * y * y.abs(), 1.0 - 0.02 * y.abs())),
    (
        |y, h| expr!(piecewise(y > 0.6, y - h*y^2, y + h*max(y, 1/3))),
        |y| if y > 0.6 { (y - 0.01 * y * y, 1.0 - 0.02 * y) } else { (1.01 * y, 1.01) },
    ),
];

fn iterate(model: Model, x: Symbol, step: &Ex) -> Ex {
    (0..ROUNDS).fold(x.into(), |y, _| model.0(&y, step))
}

#[test]
fn values_and_derivatives_are_those_of_the_iteration_on_floats() -> Result<()> {
    sym!(x: real);
    for model in MODELS {
        let (value, slope) = (0..ROUNDS).fold((0.5, 1.0), |(y, slope), _| {
            let (next, factor) = model.1(y);
            (next, slope * factor)
        });
        for step in [expr!(1 / 100), expr!(0.01)] {
            let y = iterate(model, x, &step);
            assert!((y.subs(x, 0.5)?.to_f64()? - value).abs() < 1e-10);
            assert!((y.diff(x)?.subs(x, 0.5)?.to_f64()? - slope).abs() < 1e-10);
        }
    }
    Ok(())
}

#[test]
fn every_pass_ends_also_on_equal_graphs_that_were_built_apart() -> Result<()> {
    sym!(x, w);
    for model in MODELS {
        let [y, twin] = [(); 2].map(|()| iterate(model, x, &expr!(1 / 100)));
        // A failed `assert_eq!` would print the trees.
        assert!(y == twin && y.cmp(&twin).is_eq() && (&y - &twin).is_zero());
        assert!(sin(&y).has(&twin) && !y.has(expr!(cosh($0))) && !y.info(Info::Positive));
        assert!(y.subs(x, w)?.subs(w, x)? == twin);
        assert!(y.real_part()?.info(Info::Real) && y.conjugate()?.symbols() == [x]);
        let mut archive = Archive::new();
        archive.insert("y", &y)?;
        assert!(Archive::from_bytes(&archive.to_bytes())?.get("y")? == twin);
    }
    Ok(())
}

#[test]
fn degrees_are_found_without_expanding() -> Result<()> {
    sym!(x, h);
    for step in [expr!(h / 100), expr!(0.01)] {
        let y = iterate(MODELS[0], x, &step);
        assert_eq!((y.ldegree(x)?, y.degree(x)?), (1, 1 << ROUNDS));
    }
    // In a deep sum too, terms that do cancel are seen to.
    let horner = (0..20).fold(expr!(1), |p, _| expr!(1 + x * p));
    assert_eq!(expr!((1 + h) * horner - h - 1).ldegree(x)?, 1);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_expanded_sum_gives_up_any_content() {
    sym!(x, y);
    let deep = expr!(sin(sin(sin(sin(sin(sin(x)))))) + y);
    assert_eq!(expr!((10^50*deep)/deep), expr!(10^50));
}
