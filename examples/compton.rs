//! The squared amplitude of Compton scattering, summed over spins and polarisations.
//!
//! An electron `p` and a photon `k` become an electron `p + k - h` and a photon `h`. The charge is 1.

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::{Index, ScalarProducts};

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> ginac::Result<()> {
    sym!(p: real, k: real, h: real, m: real, pk: real, ph: real);
    varidx!(mu, nu: 4);
    // All four particles are on their mass shells.
    let products = ScalarProducts::new()
        .with(p, p, expr!(m^2))
        .with(k, k, 0)
        .with(h, h, 0)
        .with(p, k, pk)
        .with(p, h, ph)
        .with(k, h, pk - ph);

    let gamma = Dirac::new(4);
    let electron = |momentum: Ex| gamma.slash(momentum) + m * gamma.one();
    let (s_channel, u_channel) = (electron(p + k), electron(p - h));
    let amplitude = |mu: &Index, nu: &Index| {
        expr!(gamma[nu]*s_channel*gamma[mu]/(2*pk) - gamma[mu]*u_channel*gamma[nu]/(2*ph))
    };

    let (there, back) = (amplitude(&mu, &nu), amplitude(&-mu, &-nu).conjugate()?);
    let line = electron(p + k - h) * there * electron(p.into()) * back;
    let averaged = gamma.trace(line / 4)?.simplify_indexed_with(&products)?;
    println!("{averaged}");

    // The formula of Klein and Nishina.
    let difference = expr!(1/pk - 1/ph);
    let textbook = expr!(2*(ph/pk + pk/ph + 2*m^2*difference + m^4*difference^2));
    assert_eq!(averaged, textbook.expand()?);
    Ok(())
}
