//! A Sallen-Key low-pass filter: its transfer function from Kirchhoff's law, and its responses.

use std::f64::consts::TAU;

use ginac::prelude::*;
use ginac::{Complex64, Error, lsolve};

/// The inverse Laplace transform of a proper fraction: the sum of the residues of `f*exp(s*t)`.
#[rustfmt::skip::macros(try_expr)]
fn inverse_laplace(f: &Ex, s: Symbol, t: Symbol) -> ginac::Result<Ex> {
    let (numer, denom) = f.numer_denom()?;
    if numer.degree(s)? >= denom.degree(s)? {
        return Err(Error::invalid_argument("the transform of an improper fraction has impulses"));
    }
    let (poles, leading) = (denom.polynomial_roots(s)?, denom.expand()?.lcoeff(s)?);
    let mut sum = Ex::ZERO;
    for (place, pole) in poles.iter().enumerate() {
        // Each time that a pole stands in the list, it gives the term of the next higher order.
        let [k, order] =
            [&poles[..place], &poles].map(|list| list.iter().filter(|p| *p == pole).count());
        let others: Ex =
            poles.iter().filter(|other| *other != pole).map(|other| s - other).product();
        let regular = try_expr!(numer/(leading*others))?;
        let weight =
            (k + 1..order).try_fold(regular, |g, _| g.diff(s))?.subs(s, pole)?.simplify()?;
        sum += try_expr!(weight/(order - k - 1)! * t^k/k! * exp(pole*t))?;
    }
    sum.simplify()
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
    assert_eq!(expr!(step - (1 - exp(-t))^2).simplify()?, expr!(0));

    // Any rational function will do: with fractions, repeated or complex numbers as its poles.
    for (transform, response) in [
        (expr!(1/(s*(2*s + 1))), expr!(1 - exp(-t/2))),
        (expr!(s/(s + 1)^3), expr!((t - t^2/2)*exp(-t))),
        (expr!(2/(s^2 + 2*s + 5)), expr!(exp(-t)*sin(2*t))),
        (expr!(1/(s^2 + R1^2)^2), expr!((sin(R1*t) - R1*t*cos(R1*t))/(2*R1^3))),
    ] {
        let found = inverse_laplace(&transform, s, t)?;
        println!("{transform} is the transform of {found}");
        assert_eq!((found - response).simplify()?, expr!(0));
    }
    // These poles have no form in radicals. The response starts as t^4/24.
    let quintic = inverse_laplace(&expr!(1/(s^5 + s + 3)), s, t)?;
    assert!((quintic.subs(t, expr!(1/100))?.to_complex_f64()?.re * 24e8 - 1.0).abs() < 1e-9);
    Ok(())
}
