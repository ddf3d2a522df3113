//! Derives the equations of motion of a double pendulum from its Lagrangian, and writes them as Rust.

use ginac::codegen::{Language, Program};
use ginac::{Ex, Matrix, expr, sym};

/// The functions `rates` and `energy`, of the state and the parameters.
#[rustfmt::skip::macros(expr)]
pub fn source() -> ginac::Result<String> {
    // The angles from the vertical and their rates; masses, lengths and gravity.
    sym!(q1, q2, w1, w2, m1, m2, l1, l2, g);
    let (state, parameters) = ([q1, q2, w1, w2], [m1, m2, l1, l2, g]);

    // The derivative by time, without the terms that hold an acceleration.
    let rate = |f: &Ex| Ok::<_, ginac::Error>(f.diff(q1)? * w1 + f.diff(q2)? * w2);
    let (x1, y1) = (expr!(l1*sin(q1)), expr!(-l1*cos(q1)));
    let (x2, y2) = (expr!(x1 + l2*sin(q2)), expr!(y1 - l2*cos(q2)));
    let (u1, v1, u2, v2) = (rate(&x1)?, rate(&y1)?, rate(&x2)?, rate(&y2)?);
    let kinetic = expr!(m1*(u1^2 + v1^2)/2 + m2*(u2^2 + v2^2)/2);
    let potential = expr!(g*(m1*y1 + m2*y2));
    let lagrangian = &kinetic - &potential;

    // Lagrange's equations are `mass * accelerations = forces`.
    let mass = Matrix::hessian(&lagrangian, [w1, w2])?;
    let force = |q, w| Ok::<_, ginac::Error>(lagrangian.diff(q)? - rate(&lagrangian.diff(w)?)?);
    let (f1, f2) = (force(q1, w1)?, force(q2, w2)?);
    let inverse = mass.inverse()?;
    let accelerations = inverse.iter_rows().map(|row| &row[0] * &f1 + &row[1] * &f2);

    let inputs = [&state[..], &parameters].concat();
    let rates = Program::new([w1.into(), w2.into()].into_iter().chain(accelerations), &inputs)?;
    let energy = Program::new([kinetic + potential], &inputs)?;
    Ok(rates.source(Language::Rust, "rates")? + &energy.source(Language::Rust, "energy")?)
}
