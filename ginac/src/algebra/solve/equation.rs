//! Candidates for the solutions of one equation, among which all solutions are.
//!
//! Unless it has one of the [`shapes`](super::shapes), the equation is read as a polynomial in its *kernels*: the unknown, and the calls and roots that
//! hold it. Each irreducible factor goes to the first of these that applies:
//!
//! 1. One kernel: the roots of the polynomial, and then [`inversion`](super::inversion).
//! 2. A root among the kernels is eliminated by a resultant, and `abs` by its [`pieces`](super::pieces).
//! 3. The cosine and sine of one angle, a sum of logarithms, or a form of Lambert's; see
//!    [`transcendental`](super::transcendental).
//! 4. The same again, once powers, logarithms and angles are taken apart.

use super::pieces::cases_of;
use super::polynomial::roots_of_irreducible;
use super::unsolved;
use crate::algebra::simplify::{Family, Ring, Skeleton, Trig, split_angles, to_sines};
use crate::expr::{Ex, Symbol, with_stack};
use crate::kernel::poly::Poly;
use crate::{Error, Result, budget};

/// The candidates found so far for one unknown.
pub(super) struct Search {
    pub x: Symbol,
    pub found: Vec<Ex>,
    /// Whether a step may have let in what is no solution.
    pub may_be_spurious: bool,
    /// Whether infinitely many values were cut to the principal ones.
    pub is_cut: bool,
    /// The rewritings that are under way, which might otherwise undo one another for ever.
    rewritings: u32,
}

/// An irreducible polynomial that is to be zero.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub ring: &'a Ring,
    pub poly: &'a Poly,
    /// The variables in it that hold the unknown, each with what it stands for.
    pub kernels: &'a [(usize, Ex)],
}

/// Takes apart all that `simplify` would, and writes hyperbolic functions by exponentials.
pub(super) fn taken_apart(ex: &Ex) -> Result<Ex> {
    let plain = Skeleton::All.map(&to_sines(ex, Skeleton::All)?, &mut |base, exponent| {
        let trig = Trig::of(base)
            .filter(|trig| trig.family == Family::Hyperbolic && exponent.is_integer());
        trig.map(|trig| trig.as_exponentials()?.power(exponent)).transpose()
    })?;
    split_angles(&plain.opened()?, Skeleton::All)
}

impl Search {
    pub fn new(x: Symbol) -> Self {
        Self { x, found: Vec::new(), may_be_spurious: false, is_cut: false, rewritings: 0 }
    }

    pub fn varies(&self, ex: &Ex) -> bool {
        ex.contains(&self.x.into())
    }

    /// Adds the candidates for `f == 0`.
    pub fn zeros(&mut self, f: &Ex) -> Result<()> {
        budget::poll()?;
        if f.is_product() {
            // The factors of a product are not multiplied out, whatever their powers.
            let monomial = f.split_coefficient().0;
            for (base, exponent) in monomial.factors().filter(|factor| factor.1.csgn() > 0) {
                self.may_be_spurious |= !exponent.is_integer();
                with_stack(|| self.zeros(base))?;
            }
            return Ok(());
        } else if with_stack(|| self.binomial(f))? {
            return Ok(());
        }
        let (ring, mut values) = Ring::of(&[f])?;
        let numer = values.remove(0).cancelled()?.numer;
        if ring.canonical(numer.clone().into())?.numer.is_zero() {
            return Err(Error::InfinitelyManySolutions);
        }
        with_stack(|| self.zeros_in(&ring, &numer))
    }

    fn zeros_in(&mut self, ring: &Ring, poly: &Poly) -> Result<()> {
        if poly.is_zero() {
            return Err(Error::InfinitelyManySolutions);
        }
        // The highest degree is the likeliest to be refused, so it goes first.
        for (factor, _) in poly.factor()?.factors.into_iter().rev() {
            let mut kernels = Vec::new();
            for variable in (0..ring.count()).filter(|&v| factor.degree(v) > 0) {
                let kernel = ring.variable(variable)?;
                kernels.extend(self.varies(&kernel).then_some((variable, kernel)));
            }
            self.solve_factor(Problem { ring, poly: &factor, kernels: &kernels })?;
        }
        Ok(())
    }

    fn solve_factor(&mut self, problem: Problem<'_>) -> Result<()> {
        let Problem { ring, poly, kernels } = problem;
        match kernels {
            [] if super::is_zero(&ring.write(poly)?)? => {
                return Err(Error::InfinitelyManySolutions);
            }
            [] => return Ok(()),
            [(variable, kernel)] => {
                let values = roots_of_irreducible(ring, poly, *variable)?;
                return values.iter().try_for_each(|value| self.invert(kernel, value));
            }
            _ => self.may_be_spurious = true,
        }
        let is_kernel = |variable: usize| kernels.iter().any(|kernel| kernel.0 == variable);
        if let Some((variable, relation)) =
            ring.relations.iter().rfind(|relation| is_kernel(relation.0))
        {
            return self.zeros_in(ring, &poly.resultant(relation, *variable)?);
        }
        let f = ring.write(poly)?;
        if self.by_cases(&f)?
            || self.one_angle(problem)?
            || self.exponentials(problem)?
            || self.logarithms(problem)?
        {
            return Ok(());
        }
        let apart = taken_apart(&f)?;
        if apart == f && self.last_resort(&f)? { Ok(()) } else { self.rewritten(&f, &apart) }
    }

    /// Adds the candidates of each case of `abs`, `max` or `min`, and tells whether `f` has any.
    pub fn by_cases(&mut self, f: &Ex) -> Result<bool> {
        let cases = cases_of(f, &[self.x])?;
        for case in &cases {
            self.zeros(case)?;
        }
        Ok(!cases.is_empty())
    }

    /// Goes on with `g`, which is another form of `f`.
    pub fn rewritten(&mut self, f: &Ex, g: &Ex) -> Result<()> {
        const MOST_REWRITINGS: u32 = 4;
        if g == f || self.rewritings == MOST_REWRITINGS {
            return Err(unsolved(f));
        }
        self.rewritings += 1;
        let outcome = self.zeros(g);
        self.rewritings -= 1;
        outcome
    }
}
