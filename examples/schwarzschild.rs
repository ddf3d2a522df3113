//! The Schwarzschild metric solves Einstein's equations in the vacuum: its Ricci tensor vanishes.
//!
//! Each formula is written once with indices. `expand_dummy_sum` carries out the sums, and a small
//! class supplies the components.

use ginac::prelude::*;
use ginac::tensor::Index;
use ginac::{Matrix, Result};

/// An object known by its components, with the last index running fastest.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "{name}", eval_indexed = Self::component)]
struct Field {
    name: String,
    #[algebraic(opaque)]
    components: Vec<Ex>,
}

impl Field {
    fn component(&self, indices: &[Index]) -> Option<Ex> {
        let offset = indices
            .iter()
            .try_fold(0, |offset, index| Some(4 * offset + index.value().as_number()?.to_i64()?))?;
        self.components.get(usize::try_from(offset).ok()?).cloned()
    }

    fn tensor(name: &str, components: Vec<Ex>) -> Ex {
        Self { name: name.into(), components }.into()
    }
}

/// The components of `formula`, for all values of its `free` indices.
fn tabulate(formula: &Ex, free: &[&Index]) -> Result<Vec<Ex>> {
    let Some((first, others)) = free.split_first() else {
        return Ok(vec![formula.expand_dummy_sum()?.normal()?]);
    };
    let rows = (0..4).map(|value| tabulate(&formula.subs(first.value(), value)?, others));
    Ok(rows.collect::<Result<Vec<_>>>()?.concat())
}

/// The partial derivatives of `components`, as one more index.
fn gradient(components: &[Ex], coordinates: [Symbol; 4]) -> Result<Vec<Ex>> {
    components.iter().flat_map(|component| coordinates.map(|x| component.diff(x))).collect()
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> Result<()> {
    sym!(t, r, theta, phi, M);
    varidx!(a, b, c, d, e: 4);
    let coordinates = [t, r, theta, phi];
    let f = expr!(1 - 2*M/r);
    let metric = Matrix::diagonal([-&f, expr!(1/f), expr!(r^2), expr!(r^2*sin(theta)^2)]);
    let inverse = metric.inverse()?;

    let dg = Field::tensor("dg", gradient(metric.entries(), coordinates)?);
    let formula = expr!(inverse[a, d] * (dg[-d, -b, -c] + dg[-d, -c, -b] - dg[-b, -c, -d]) / 2);
    let christoffel = tabulate(&formula, &[&a, &b, &c])?;
    for (offset, symbol) in christoffel.iter().enumerate() {
        let [upper, left, right] = [offset / 16, offset / 4 % 4, offset % 4];
        if left <= right && !symbol.is_zero() {
            let [upper, left, right] = [upper, left, right].map(|n| coordinates[n]);
            println!("Gamma~{upper}.{left}.{right} = {symbol}");
        }
    }

    let d_gamma = Field::tensor("dGamma", gradient(&christoffel, coordinates)?);
    let gamma = Field::tensor("Gamma", christoffel);
    let formula = expr!(
        d_gamma[a, -d, -b, -c] - d_gamma[a, -c, -b, -d]
            + gamma[a, -c, -e]*gamma[e, -d, -b] - gamma[a, -d, -e]*gamma[e, -c, -b]
    );
    println!("R~a.b.c.d = {formula}");
    let riemann = Field::tensor("R", tabulate(&formula, &[&a, &b, &c, &d])?);
    let [time, radial] = [0, 1].map(|value| a.with_value(value));
    println!("R~t.r.t.r = {}", expr!(riemann[time, -radial, -time, -radial]));

    let ricci = Matrix::new(4, 4, tabulate(&expr!(riemann[a, -b, -a, -d]), &[&b, &d])?)?;
    println!("Ricci = {ricci}");
    assert!(ricci.is_zero());
    Ok(())
}
