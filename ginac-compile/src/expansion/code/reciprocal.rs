//! The reciprocal functions and their inverses, in forms that keep their digits near 1.

fn sec(x: f64) -> f64 {
    x.cos().recip()
}

fn csc(x: f64) -> f64 {
    x.sin().recip()
}

fn cot(x: f64) -> f64 {
    x.tan().recip()
}

fn sech(x: f64) -> f64 {
    x.cosh().recip()
}

fn csch(x: f64) -> f64 {
    x.sinh().recip()
}

fn coth(x: f64) -> f64 {
    x.tanh().recip()
}

fn asec(x: f64) -> f64 {
    ((x - 1.0) * (x + 1.0)).sqrt().atan2(x.signum())
}

fn acsc(x: f64) -> f64 {
    x.signum().atan2((x.abs() - 1.0).sqrt() * (x.abs() + 1.0).sqrt())
}

fn acot(x: f64) -> f64 {
    (x + 0.0).recip().atan()
}

fn asech(x: f64) -> f64 {
    if x < 0.0 { f64::NAN } else { (((1.0 - x) * (1.0 + x)).sqrt() / x).asinh() }
}

fn acsch(x: f64) -> f64 {
    x.recip().asinh()
}

fn acoth(x: f64) -> f64 {
    x.signum() * (2.0 / (x.abs() - 1.0)).ln_1p() / 2.0
}
