//! A Monte Carlo integral with a compiled integrand, checked against its closed form.

use ginac::prelude::*;

const POINTS_IN_A_BATCH: usize = 50_000;
const BATCHES: usize = 20;

/// Uniform numbers in `[0, 1)`, by Marsaglia's xorshift.
fn uniform(state: &mut u64) -> f64 {
    *state ^= *state << 13;
    *state ^= *state >> 7;
    *state ^= *state << 17;
    (*state >> 11) as f64 / (1_u64 << 53) as f64
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(x, y, z);

    // The integral of a mixed derivative over the unit cube is a sum over its corners.
    let potential = expr!(sin(x*y + z)*exp(-x*z)/(1 + y^2));
    let integrand = potential.diff(x)?.diff(y)?.diff(z)?;
    let mut exact = potential;
    for variable in [x, y, z] {
        exact = exact.subs(variable, 1)? - exact.subs(variable, 0)?;
    }

    let compiled = integrand.compile([x, y, z])?;
    let mut points = vec![0.0; 3 * POINTS_IN_A_BATCH];
    let mut values = vec![0.0; POINTS_IN_A_BATCH];
    let (mut state, mut sum, mut squares) = (0x9e37_79b9_7f4a_7c15, 0.0, 0.0);
    for _ in 0..BATCHES {
        points.fill_with(|| uniform(&mut state));
        compiled.eval_batch(&points, &mut values)?;
        sum += values.iter().sum::<f64>();
        squares += values.iter().map(|value| value * value).sum::<f64>();
    }

    let count = (BATCHES * POINTS_IN_A_BATCH) as f64;
    let mean = sum / count;
    let error = ((squares / count - mean * mean) / count).sqrt();
    println!("estimate {mean:.5} +- {error:.5}");
    println!("exact    {:.5} = {exact}", exact.to_f64()?);
    assert!((mean - exact.to_f64()?).abs() < 4.0 * error);
    Ok(())
}
