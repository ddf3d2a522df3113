//! A Sallen-Key low-pass filter: its transfer function from Kirchhoff's law, and its responses.

use std::f64::consts::TAU;

use ginac::prelude::*;
use ginac::{Complex64, lsolve};

/// The inverse Laplace transform of a proper fraction whose poles are integers.
#[rustfmt::skip::macros(rules)]
fn inverse_laplace(f: &Ex, s: Symbol, t: Symbol) -> ginac::Result<Ex> {
    let table = rules![
        s^?n => t^(-?n - 1)/(-?n - 1)!,
        (s + ?a)^?n => t^(-?n - 1)/(-?n - 1)! * exp(-?a*t),
    ];
    f.partial_fractions(s)?.subs_all(&table)
}

#[rustfmt::skip::macros(expr, rules)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(s, v_mid, v_out, t: real, w: real);
    sym!(R1: positive, R2: positive, C1: positive, C2: positive);

    // The currents that leave each node, for an input of 1. The amplifier follows its input.
    let nodes = [
        expr!((v_mid - 1)/R1 + (v_mid - v_out)/R2 + (v_mid - v_out)*s*C1 == 0),
        expr!((v_out - v_mid)/R2 + v_out*s*C2 == 0),
    ];
    let voltages = lsolve(nodes, [v_mid, v_out])?.expect("the circuit has a solution");
    let transfer = &voltages[v_out];
    println!("H(s) = {transfer}");

    let denominator = transfer.denom()?.coeffs(s)?;
    assert_eq!(denominator, [expr!(1), expr!(C2*R1 + C2*R2), expr!(C1*C2*R1*R2)]);

    // Equal resistors and C1 = 2*C2 make it a Butterworth filter.
    let butterworth = transfer.subs_all(rules![R2 => R1, C1 => 2*C2])?;
    let gain = butterworth.subs(s, expr!(I*w))?;
    let power = expr!(real_part(gain)^2 + imag_part(gain)^2).normal()?;
    println!("|H(I*w)|^2 = {power}");
    assert_eq!(power, expr!(1/(1 + 4*(R1*C2*w)^4)));

    // A Bode table, checked against the voltage dividers worked out in machine numbers.
    let (r, c1, c2) = (10e3, 22e-9, 10e-9);
    let built = transfer.subs_all([(R1, r), (R2, r), (C1, c1), (C2, c2)])?;
    let response = built.compile_complex([s])?;
    println!("\n{:>8} {:>8} {:>8}", "Hz", "dB", "degrees");
    for hertz in [10.0, 100.0, 1e3, 1e4, 1e5] {
        let jw = Complex64::new(0.0, TAU * hertz);
        let gain = response.eval(&[jw])?;
        println!("{hertz:8} {:8.2} {:8.1}", 20.0 * gain.norm().log10(), gain.arg().to_degrees());

        let mid = 1.0 + r * jw * c2;
        let input = mid + r * (jw * c2 + (mid - 1.0) * jw * c1);
        assert!((gain * input - 1.0).norm() < 1e-13);
    }

    // An overdamped filter, in kilohms, microfarads and milliseconds, answers a step.
    let slow = transfer.subs_all(rules![R1 => 1, R2 => 1, C1 => 2/3, C2 => 3/4])?;
    let step = inverse_laplace(&(slow / s), s, t)?;
    println!("\nstep response: {step}");
    assert_eq!(step, expr!(1 - 2*exp(-t) + exp(-2*t)));
    Ok(())
}
