//! A robot arm of three joints: where its hand is, where it is singular, and how it reaches a point.

use ginac::codegen::{Language, Program};
use ginac::prelude::*;

/// The height of the shoulder, and the lengths of the upper arm and the forearm, in metres.
const SIZES: [f64; 3] = [0.4, 0.5, 0.3];

/// The transform from one link to the next, by Denavit and Hartenberg's convention.
fn link(angle: Symbol, d: impl Into<Ex>, a: impl Into<Ex>, twist: impl Into<Ex>) -> Matrix {
    let (d, a, twist) = (d.into(), a.into(), twist.into());
    let about_z = matrix![
        [cos(angle), -sin(angle), 0, 0],
        [sin(angle), cos(angle), 0, 0],
        [0, 0, 1, d],
        [0, 0, 0, 1]
    ];
    let about_x = matrix![
        [1, 0, 0, a],
        [0, cos(twist), -sin(twist), 0],
        [0, sin(twist), cos(twist), 0],
        [0, 0, 0, 1]
    ];
    about_z * about_x
}

/// The angles that reach a point with the elbow down, by the law of cosines.
fn angles_by_geometry([x, y, z]: [f64; 3]) -> [f64; 3] {
    let [h, a, b] = SIZES;
    let (out, up) = (x.hypot(y), z - h);
    let elbow = ((out * out + up * up - a * a - b * b) / (2.0 * a * b)).acos();
    [y.atan2(x), up.atan2(out) - (b * elbow.sin()).atan2(a + b * elbow.cos()), elbow]
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(q1, q2, q3, h, a, b, x, y, z);
    let joints = [q1, q2, q3];

    let pose = link(q1, h, 0, expr!(Pi/2)) * link(q2, 0, a, 0) * link(q3, 0, b, 0);
    let hand = pose.submatrix(0..3, 3..4)?;
    let height = hand[(2, 0)].trig_reduce()?;
    println!("height of the hand: {height}");
    assert_eq!(height, expr!(h + a*sin(q2) + b*sin(q2 + q3)));

    // The arm is singular when it is straight, and when the hand is above the base.
    let jacobian = Matrix::jacobian(&hand, joints)?;
    let determinant = jacobian.determinant()?.trig_expand()?.factor_over_atoms()?;
    println!("singular where 0 = {determinant}");
    let reach = expr!(a*cos(q2) + b*cos(q2 + q3)).trig_expand()?;
    assert_eq!(determinant, expr!(-a*b*sin(q3)*reach));

    // One step of Newton's method towards (x, y, z), solved once and compiled.
    let step = jacobian.solve(&(Matrix::column([x, y, z]) - &hand))?;
    let next = (Matrix::column(joints) + step).subs_all([h, a, b].iter().zip(SIZES))?;
    let program = Program::new(&next, [q1, q2, q3, x, y, z])?;
    let newton = program.compile()?;

    let (target, mut angles) = ([0.45, 0.3, 0.6], [0.3, 0.0, 1.2]);
    for _ in 0..8 {
        newton.eval_into(&[angles, target].concat(), &mut angles)?;
    }
    println!("angles for {target:?}: {angles:.6?}");
    for (found, expected) in angles.into_iter().zip(angles_by_geometry(target)) {
        assert!((found - expected).abs() < 1e-12);
    }

    // The same kinematics for the controller's firmware.
    let firmware = Program::new(&hand, [q1, q2, q3, h, a, b])?;
    println!("\n{}", firmware.source(Language::CFloat, "hand")?);
    Ok(())
}
