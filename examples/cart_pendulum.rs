//! A triple pendulum on a cart: from its Lagrangian to a simulation that keeps the energy.

use ginac::codegen::{Compiled, Language, Program, Signature};
use ginac::math::*;
use ginac::{Result, lsolve_lu};

declare_function! {
    /// The place of the cart for `k = 0`, and else the angle of link `k` from hanging straight down.
    fn coordinate(k, t);
}

/// The masses of the cart and the three bobs, the lengths of the links, and gravity, in SI units.
const PARAMETERS: [f64; 8] = [2.0, 0.5, 0.4, 0.3, 0.6, 0.5, 0.4, 9.81];

/// The coordinates, then their rates.
type State = [f64; 8];

/// One step of the classical Runge-Kutta method.
fn step(rates: &Compiled, state: State, h: f64) -> Result<State> {
    let moved =
        |slope: &State, by: f64| -> State { std::array::from_fn(|i| state[i] + by * slope[i]) };
    let (mut slope, mut mean) = ([0.0; 8], [0.0; 8]);
    for (part, weight) in [(0.0, 1.0), (0.5, 2.0), (0.5, 2.0), (1.0, 1.0)] {
        rates.eval_into(&[moved(&slope, part * h), PARAMETERS].concat(), &mut slope)?;
        mean = std::array::from_fn(|i| mean[i] + weight * slope[i] / 6.0);
    }
    Ok(moved(&mean, h))
}

#[rustfmt::skip::macros(expr, vector)]
#[cfg_attr(test, test)]
fn main() -> Result<()> {
    sym!((t, q[4], v[4], a[4]): real, (m[4], l[3], g): positive);
    let path = [0, 1, 2, 3].map(|k| coordinate(k, t));

    // Each body hangs from the one before.
    let mut place = vector![path[0], 0];
    let (mut kinetic, mut potential) = (expr!(0), expr!(0));
    for k in 0..4 {
        if k > 0 {
            place += vector![l[k - 1]*sin(path[k]), -l[k - 1]*cos(path[k])];
        }
        let (velocity, height) = (place.diff(t)?, &place[(1, 0)]);
        kinetic += expr!(m[k]*#(velocity.dot(&velocity)?)/2);
        potential += expr!(m[k]*g*height);
    }
    let lagrangian = (&kinetic - &potential).trig_reduce()?;

    // Lagrange's equations, in symbols for the coordinates and their derivatives.
    let (mut equations, mut names) = (Vec::new(), Vec::new());
    for (k, position) in path.iter().enumerate() {
        let rate = position.diff(t)?;
        let change_of_momentum = lagrangian.diff_by(&rate)?.diff(t)?;
        equations.push(expr!(change_of_momentum == #(lagrangian.diff_by(position)?)));
        names.extend([(rate.diff(t)?, a[k]), (rate, v[k]), (position.clone(), q[k])]);
    }
    let equations = Ex::list(equations).subs_all(names.clone())?;
    let energy = (kinetic + potential).subs_all(names)?;

    // They are linear in the accelerations. Plain elimination keeps the code short.
    let solution = lsolve_lu(equations.operands(), a)?;
    let rates: Vec<Ex> = v.iter().map(Ex::from).chain(a.map(|a| solution[a].clone())).collect();
    let (state, parameters) = ([q, v].concat(), [&m[..], &l, &[g]].concat());
    let inputs = [&state[..], &parameters].concat();
    let program = Program::new(&rates, &inputs)?;
    println!("the equations of motion take {} operations", program.operation_count());

    // Let go from high up, the motion is chaotic, but its energy must stay.
    let (dynamics, energy) = (program.compile()?, energy.compile(&inputs)?);
    let mut now: State = [0.0, 2.0, 2.5, 1.5, 0.0, 0.0, 0.0, 0.0];
    let at_start = energy.eval(&[now, PARAMETERS].concat())?;
    for second in 1..=3 {
        for _ in 0..2000 {
            now = step(&dynamics, now, 0.0005)?;
        }
        let drift = energy.eval(&[now, PARAMETERS].concat())? / at_start - 1.0;
        println!("after {second} s: q = {:7.3?}, and the energy is off by {drift:.1e}", &now[..4]);
        assert!(drift.abs() < 1e-6 && now[4..].iter().any(|rate| rate.abs() > 1.0));
    }

    // A controller needs the linearisation too, in firmware without `std`.
    let linearised = Program::with_jacobian(&rates, &state, &parameters)?;
    let signature = Signature::new("cart")
        .array("state", &state)
        .array("masses", m)
        .array("lengths", l)
        .scalar(g)
        .array_output("rates", 8)
        .matrix_output("jacobian", 8, 8);
    let source = linearised.source_with(Language::RustLibmF32, &signature)?;
    println!("with the Jacobian they take {}, in", linearised.operation_count());
    println!(
        "{} ... }}",
        source.lines().find(|line| line.starts_with("pub fn")).unwrap_or_default()
    );
    Ok(())
}
