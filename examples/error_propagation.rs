//! The uncertainty of a result, from a formula that is given as text and from correlated readings.

use ginac::Parser;
use ginac::prelude::*;

/// A quantity with its value and its standard uncertainty.
struct Reading {
    symbol: Symbol,
    value: f64,
    sigma: f64,
}

/// The covariance of `results` to first order, given that of the `inputs`.
fn propagate(results: &Matrix, inputs: &[Symbol], covariance: &Matrix) -> ginac::Result<Matrix> {
    let sensitivity = Matrix::jacobian(results, inputs)?;
    Ok(&sensitivity * covariance * sensitivity.transpose())
}

/// The value and the uncertainty of a formula in independent readings.
fn measure(formula: &str, readings: &[Reading]) -> ginac::Result<(f64, f64)> {
    let inputs: Vec<_> = readings.iter().map(|reading| reading.symbol).collect();
    let result = Parser::new().with_symbols(&inputs).strict().parse(formula)?;
    let variances = Matrix::diagonal(readings.iter().map(|reading| reading.sigma.powi(2)));
    let variance = &propagate(&Matrix::column([&result]), &inputs, &variances)?[(0, 0)];

    let values = || readings.iter().map(|reading| (reading.symbol, reading.value));
    Ok((result.subs_all(values())?.to_f64()?, variance.subs_all(values())?.to_f64()?.sqrt()))
}

#[rustfmt::skip::macros(expr, matrix)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    // Gravity from a pendulum. In a product of powers, relative errors add in quadrature.
    sym!(L: positive, T: positive);
    let readings = [
        Reading { symbol: L, value: 0.9295, sigma: 0.001 },
        Reading { symbol: T, value: 1.936, sigma: 0.004 },
    ];
    let (g, sigma) = measure("4*Pi^2*L/T^2", &readings)?;
    println!("g = {g:.3} +- {sigma:.3} m/s^2");
    assert!((g - 0.9295 * (std::f64::consts::TAU / 1.936).powi(2)).abs() < 1e-13);
    assert!((sigma / g - f64::hypot(0.001 / 0.9295, 2.0 * 0.004 / 1.936)).abs() < 1e-16);

    let typo = measure("4*Pi^2*l/T^2", &readings).expect_err("`l` is no reading");
    println!("with a typo: {typo}");

    // A radar measures range and bearing, whose errors are correlated; the map wants x and y.
    sym!(r: positive, phi: real, sigma_r: positive, sigma_phi: positive, rho: real);
    let position = matrix![[r*cos(phi)], [r*sin(phi)]];
    let mixed = expr!(rho*sigma_r*sigma_phi);
    let polar = matrix![[sigma_r^2, mixed], [mixed, sigma_phi^2]];
    let cartesian = propagate(&position, &[r, phi], &polar)?.map(Ex::trig_reduce)?;
    println!("\ncov(x, y) = {}", cartesian[(0, 1)]);

    // Neither the mean square error nor the area of the error ellipse depends on the bearing.
    assert_eq!(cartesian.trace()?, expr!(sigma_r^2 + r^2*sigma_phi^2));
    let area = cartesian.determinant()?.trig_reduce()?.factor()?;
    assert_eq!(area, expr!((1 - rho)*(1 + rho)*(r*sigma_r*sigma_phi)^2));

    let echo = [(r, 100.0), (phi, 0.5), (sigma_r, 2.0), (sigma_phi, 0.01), (rho, 0.3)];
    let numbers = cartesian.subs_all(echo)?;
    println!("at 100 m: {numbers:.3}");
    let (sin, cos) = 0.5_f64.sin_cos();
    let variance_x = 4.0 * cos * cos + sin * sin - 2.0 * 0.3 * 2.0 * sin * cos;
    assert!((numbers[(0, 0)].to_f64()? - variance_x).abs() < 1e-14);
    Ok(())
}
