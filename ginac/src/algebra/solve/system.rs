//! Candidates for the solutions of several equations.
//!
//! Each kernel that holds an unknown becomes a variable of a polynomial system, with its relation if
//! it is a root or the cosine or sine of an angle. One more variable, the inverse of all
//! denominators, keeps out their zeros. The unknowns then follow from the values of the kernels.

use super::equation::{Search, taken_apart};
use super::numerical::is_zero;
use super::pieces::cases_of;
use super::transcendental::angle_of;
use super::unsolved;
use super::zeros::{parametric_zeros, rational_zeros};
use crate::algebra::simplify::{Family, Quotient, Ring};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol, with_stack};
use crate::kernel::poly::Poly;
use crate::sort::sort_by_key;
use crate::{Error, Result};

/// Values for some unknowns.
pub(super) type Assignment = Vec<(Symbol, Ex)>;

/// The candidates found so far; the flags are those of [`Search`].
#[derive(Default)]
pub(super) struct SystemSearch {
    pub found: Vec<Assignment>,
    pub may_be_spurious: bool,
    pub is_cut: bool,
}

fn unknowns_in(ex: &Ex, unknowns: &[Symbol]) -> Vec<Symbol> {
    ex.symbols().into_iter().filter(|x| unknowns.contains(x)).gather()
}

impl SystemSearch {
    /// Adds the candidates for the common zeros of `equations`.
    pub fn zeros(&mut self, equations: &[Ex], unknowns: &[Symbol]) -> Result<()> {
        let all = Ex::list(unknowns);
        if equations.iter().all(|f| f.is_polynomial(&all)) {
            return self.through_kernels(equations, unknowns);
        }
        let system = Ex::list(equations);
        // A case, or one equation alone, may hold on a region where the system does not.
        let refusal = |error| match error {
            Error::InfinitelyManySolutions | Error::NoClosedForm { .. } => unsolved(&system),
            error => error,
        };
        let cases = cases_of(&system, unknowns)?;
        for case in &cases {
            self.may_be_spurious = true;
            with_stack(|| self.zeros(case.entries(), unknowns)).map_err(refusal)?;
        }
        if !cases.is_empty() {
            return Ok(());
        }
        let opened = equations.iter().map(taken_apart).gather::<Result<Vec<_>>>()?;
        // Angles must be split alike in all equations, which a sum with fresh weights brings about.
        let weights = Vec::from_iter(equations.iter().map(|_| Symbol::unique("w")));
        let joint: Ex = opened
            .iter()
            .zip(&weights)
            .map(|(f, w)| f.try_mul(w))
            .gather::<Result<Vec<_>>>()?
            .iter()
            .sum();
        let joint = taken_apart(&joint)?;
        let opened = weights.iter().map(|&w| joint.diff(w)).gather::<Result<Vec<_>>>()?;
        match self.through_kernels(&opened, unknowns) {
            Err(Error::NoClosedForm { .. }) => {
                self.by_substitution(equations, unknowns, &Vec::new()).map_err(refusal)
            }
            outcome => outcome,
        }
    }

    fn through_kernels(&mut self, equations: &[Ex], unknowns: &[Symbol]) -> Result<()> {
        let present = Ex::list(equations).symbols();
        let absent = Vec::from_iter(unknowns.iter().filter(|x| !present.contains(x)).map(Ex::from));
        let (ring, values) = Ring::of(&Vec::from_iter(equations.iter().chain(&absent)))?;
        let atoms = (0..ring.count()).map(|v| ring.variable(v)).gather::<Result<Vec<_>>>()?;
        let is_kernel =
            Vec::from_iter(atoms.iter().map(|atom| !unknowns_in(atom, unknowns).is_empty()));
        let has_relation = |v: usize| ring.relations.iter().any(|relation| relation.0 == v);
        let is_rational = (0..ring.count()).all(|v| is_kernel[v] || has_relation(v));

        // The variables in their new order: the inverse, the kernels, and all others.
        let (mut kernels, others): (Vec<_>, Vec<_>) =
            (0..ring.count()).partition(|&v| is_kernel[v]);
        sort_by_key(&mut kernels, |&v| {
            unknowns.iter().position(|&x| atoms[v].as_symbol() == Some(x))
        });
        let holds_kernel = |poly: &Poly| kernels.iter().any(|&v| poly.degree(v) > 0);
        let (mut polys, mut denominator) = (Vec::new(), Poly::one(ring.count()));
        for value in &values[..equations.len()] {
            let Quotient { numer, denom } = value.clone().cancelled()?;
            polys.push(numer);
            if holds_kernel(&denom) {
                denominator = denominator.mul(&denominator.gcd_cofactors(&denom)?.2)?;
            }
        }
        polys.extend(
            ring.relations.iter().filter(|r| is_rational || is_kernel[r.0]).map(|r| r.1.clone()),
        );
        let angles =
            Vec::from_iter(ring.angles.iter().filter(|angle| is_kernel[angle.variables[0]]));
        polys.extend(angles.iter().map(|angle| angle.relations[0].clone()));
        let first = usize::from(!denominator.is_one());
        let (count, order) = (first + ring.count(), [&kernels[..], &others].concat());
        let place_of = |v: usize| first + order.iter().position(|&own| own == v).unwrap_or(0);
        let targets = Vec::from_iter((0..ring.count()).map(|v| (place_of(v), 1)));
        let mut polys =
            polys.iter().map(|poly| poly.remap(count, &targets)).gather::<Result<Vec<_>>>()?;
        if first == 1 {
            polys.push(
                denominator
                    .remap(count, &targets)?
                    .mul(&Poly::variable(count, 0))?
                    .sub(&Poly::one(count)),
            );
        }
        let back = Vec::from_iter((0..ring.count()).map(place_of));
        let points = match is_rational {
            true => rational_zeros(&polys, count)?,
            false => parametric_zeros(&polys, first + kernels.len(), &ring, &|poly| {
                ring.write(&poly.select_variables(&back))
            })?,
        };
        let is_plain = kernels.iter().all(|&v| atoms[v].as_symbol().is_some());
        let Some(points) = points else {
            return Err(if is_plain {
                Error::InfinitelyManySolutions
            } else {
                unsolved(&Ex::list(equations))
            });
        };
        self.may_be_spurious |= !is_plain;
        'points: for point in points {
            // The system does not tell `sqrt(2)` from its conjugate.
            for &v in others.iter().filter(|_| is_rational) {
                if !is_zero(&point[place_of(v)].try_sub(&atoms[v])?)? {
                    continue 'points;
                }
            }
            let (mut known, mut rest) = (Vec::new(), Vec::new());
            for &v in kernels.iter().filter(|&&v| !has_relation(v)) {
                let (value, angle) =
                    (&point[place_of(v)], angles.iter().find(|angle| angle.variables.contains(&v)));
                match (atoms[v].as_symbol(), angle.filter(|angle| angle.family == Family::Circular))
                {
                    (Some(x), _) => known.push((x, value.clone())),
                    (_, Some(angle)) if angle.variables[0] == v => {
                        self.is_cut = true;
                        rest.push(
                            angle
                                .value
                                .try_sub(angle_of(value, &point[place_of(angle.variables[1])])?)?,
                        );
                    }
                    (_, Some(_)) => {}
                    _ => rest.push(atoms[v].try_sub(value)?),
                }
            }
            self.continue_with(&rest, unknowns, known)?;
        }
        Ok(())
    }

    /// Puts the `known` values into `equations`, and solves those for the other unknowns.
    fn continue_with(
        &mut self,
        equations: &[Ex],
        unknowns: &[Symbol],
        known: Assignment,
    ) -> Result<()> {
        let open = Vec::from_iter(
            unknowns.iter().copied().filter(|x| !known.iter().any(|pair| pair.0 == *x)),
        );
        if open.is_empty() {
            self.found.push(known);
            return Ok(());
        }
        match Ex::list(equations).subs_all(known.iter().cloned()) {
            Err(Error::DivisionByZero | Error::Pole { .. }) => Ok(()),
            equations => with_stack(|| self.by_substitution(equations?.entries(), &open, &known)),
        }
    }

    /// Solves one equation for one unknown, and puts each value into the rest. An equation with one
    /// unknown is best, and else one that is linear in an unknown with a constant coefficient.
    fn by_substitution(
        &mut self,
        equations: &[Ex],
        unknowns: &[Symbol],
        known: &Assignment,
    ) -> Result<()> {
        let mut choice = None;
        for (place, f) in equations.iter().enumerate() {
            let held = unknowns_in(f, unknowns);
            if held.is_empty() && !is_zero(f)? {
                return Ok(());
            }
            for &x in &held {
                let is_linear = f.is_polynomial(x) && unknowns_in(&f.diff(x)?, unknowns).is_empty();
                if held.len() == 1 || is_linear && choice.is_none() {
                    choice = Some((place, x));
                }
            }
        }
        let (place, x) = choice.ok_or_else(|| unsolved(&Ex::list(equations)))?;
        let mut search = Search::new(x);
        search.zeros(&equations[place])?;
        (self.may_be_spurious, self.is_cut) = (true, self.is_cut || search.is_cut);
        let rest = [&equations[..place], &equations[place + 1..]].concat();
        for value in search.found {
            let before = self.found.len();
            self.continue_with(&rest, unknowns, vec![(x, value.clone())])?;
            for later in &mut self.found[before..] {
                let own = later.iter().position(|pair| pair.0 == x).unwrap_or(0);
                later[own].1 = value.subs_all(later.iter().filter(|pair| pair.0 != x).cloned())?;
                later.extend_from_slice(known);
            }
        }
        Ok(())
    }
}
