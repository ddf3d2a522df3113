//! Ladder operators that put themselves in normal order, and what they say about the quantum
//! oscillator: `cargo run --example ladder_operators`.

use ginac::Result;
use ginac::prelude::*;

/// The operators of one mode. Those of different modes commute, since their labels differ.
#[derive(Clone, Copy, Debug, Algebraic)]
#[algebraic(noncommutative(label = Self::mode, simplify = normal_order))]
enum Ladder {
    #[algebraic(print = "a{0}'", latex = r"a_{{{0}}}^\dagger")]
    Raise(u32),
    #[algebraic(print = "a{0}", latex = "a_{{{0}}}")]
    Lower(u32),
}

use Ladder::{Lower, Raise};

impl Ladder {
    fn mode(&self) -> u32 {
        let (Raise(mode) | Lower(mode)) = *self;
        mode
    }
}

/// Applies `a*a' = a'*a + 1` once. The products that this makes come here again.
fn normal_order(factors: &[Ex]) -> Result<Option<Ex>> {
    let is_out_of_order = |pair: &[Ex]| {
        matches!((pair[0].downcast_ref(), pair[1].downcast_ref()), (Some(Lower(_)), Some(Raise(_))))
    };
    let Some(at) = factors.windows(2).position(is_out_of_order) else { return Ok(None) };
    let mut swapped = factors.to_vec();
    swapped.swap(at, at + 1);
    let contracted = factors[..at].iter().chain(&factors[at + 2..]);
    Ex::try_product(swapped)?.try_add(Ex::try_product(contracted)?).map(Some)
}

fn commutator(a: &Ex, b: &Ex) -> Result<Ex> {
    (a * b - b * a).expand()
}

/// In normal order, every term with an operator vanishes in the vacuum.
#[rustfmt::skip::macros(rules)]
fn vacuum_value(operator: &Ex) -> Result<Ex> {
    operator.expand()?.subs_all(rules![?a if a.downcast_ref::<Ladder>().is_some() => 0])
}

#[rustfmt::skip::macros(expr)]
#[cfg_attr(test, test)]
fn main() -> Result<()> {
    let (up, down) = (Ex::from(Raise(0)), Ex::from(Lower(0)));
    assert_eq!(commutator(&down, &up)?, expr!(1));
    assert_eq!(commutator(&down, &Raise(1).into())?, expr!(0));

    let number = expr!(up*down);
    assert_eq!(commutator(&number, &expr!(up^3))?, expr!(3*up^3));

    // The coefficients are Stirling's numbers of the second kind.
    let cube = expr!(number^3).expand()?;
    println!("({number})^3 = {cube}");
    assert_eq!(cube, expr!(up^3*down^3 + 3*up^2*down^2 + up*down));

    let position = expr!((up + down)/sqrt(2));
    let momentum = expr!(I*(up - down)/sqrt(2));
    assert_eq!(commutator(&position, &momentum)?, expr!(I));
    assert_eq!(expr!((position^2 + momentum^2)/2).expand()?, expr!(number + 1/2));

    // The ground state is a Gaussian, and has its moments.
    for n in 1..=4 {
        let moment = vacuum_value(&expr!(position^(2*n)))?;
        println!("<0|x^{}|0> = {moment}", 2 * n);
        assert_eq!(moment, expr!((2*n)!/(4^n*n!)));
    }

    // To first order, a term g*x^4 shifts level n by 3*g*(2*n^2 + 2*n + 1)/4.
    sym!(g);
    for n in 0..3 {
        let shift = vacuum_value(&expr!(down^n*g*position^4*up^n/n!))?;
        println!("<{n}|g*x^4|{n}> = {shift}");
        assert_eq!(shift, expr!(3*g*(2*n^2 + 2*n + 1)/4));
    }
    Ok(())
}
