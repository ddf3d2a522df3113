//! Cutting the space of real parameters into cells, on each of which an expression is analytic.
//!
//! The *walls* between the cells are the zeros of polynomials. A function with a branch cut is
//! analytic where its argument, less the branch point, stays positive, negative or off the real axis.
//! An algebraic argument leaves such a state only at a zero of the constant coefficient or the
//! discriminant of its minimal polynomial. An argument that is not of a kind known here is an error.
//!
//! **Reference.** S. McCallum, "Solving polynomial strict inequalities using cylindrical algebraic
//! decomposition", Comput. J. 36, 1993.

use super::pieces::pieces_of;
use super::polynomial::norm_of;
use super::system::Assignment;
use super::unsolved;
use crate::algebra::floats::Floats;
use crate::algebra::simplify::{Ring, Trig};
use crate::expr::{Domain, Ex, Head, Info, Kind, Symbol, View, with_stack};
use crate::functions::lambert::argument_of_lambert;
use crate::functions::{abs, acos, acosh, asin, asinh, atan, atanh, exp, log};
use crate::kernel::number::Number;
use crate::{Result, budget, try_expr};

/// The work grows doubly exponentially, so it is given up beyond these.
const MOST_WALLS: usize = 64;
const MOST_TERMS: usize = 60;
const HIGHEST_DEGREE: u64 = 16;
const MOST_POINTS: usize = 600;

/// Distinct irreducible polynomials in real symbols, with real coefficients.
#[derive(Default)]
pub(super) struct Walls(Vec<Ex>);

fn has_one_sign(ex: &Ex) -> Result<bool> {
    Ok(ex.symbols().is_empty()
        || ex.info(Info::Positive)
        || ex.scale(&Number::MINUS_ONE)?.info(Info::Positive))
}

#[rustfmt::skip::macros(try_expr)]
impl Walls {
    /// Adds walls between which `ex` is analytic, but for poles.
    pub fn keep_analytic(&mut self, ex: &Ex) -> Result<()> {
        for part in ex.preorder() {
            if let Kind::Power(power) = part.kind() {
                if !power.exponent().info(Info::Integer) {
                    self.keep_sign(&power.base().clone())?;
                }
            } else if let Some((boundary, _)) = pieces_of(&part)? {
                self.keep_sign(&boundary)?;
            } else if let View::Compound(Head::Call(f), [g, ..]) = part.view() {
                if [log::FUNCTION, abs::FUNCTION].contains(f) {
                    self.keep_sign(g)?;
                } else if [asin::FUNCTION, acos::FUNCTION, acosh::FUNCTION, atanh::FUNCTION]
                    .contains(f)
                {
                    self.keep_sign(&g.try_sub(1)?)?;
                    self.keep_sign(&g.try_add(1)?)?;
                } else if [atan::FUNCTION, asinh::FUNCTION].contains(f) {
                    self.keep_sign(&try_expr!(g^2 + 1)?)?;
                } else if *f != exp::FUNCTION
                    && Trig::of(&part).is_none()
                    && !argument_of_lambert(&part).is_some_and(|z| z.info(Info::Positive))
                    && !part.symbols().is_empty()
                {
                    return Err(unsolved(&part));
                }
            }
        }
        Ok(())
    }

    /// Adds walls between which an analytic `g` stays positive, negative or off the real axis.
    pub fn keep_sign(&mut self, g: &Ex) -> Result<()> {
        budget::poll()?;
        if has_one_sign(g)? {
            return Ok(());
        }
        for (call, weight) in g.terms().filter(|term| term.1.is_real()) {
            let Some([h]) = call.as_call(log::FUNCTION) else { continue };
            let level = try_expr!(call - g/weight)?;
            if level.symbols().is_empty() && level.info(Info::Real) {
                with_stack(|| self.keep_sign(h))?;
                return self.keep_sign(&h.try_sub(try_expr!(exp(level))?.simplify()?)?);
            }
        }
        // Real factors, and one more that is at most a first power, can be taken one by one.
        let (monomial, coefficient) = g.split_coefficient();
        let mut turning = if coefficient.is_real() { 0 } else { 2 };
        for (base, exponent) in monomial.factors() {
            if !base.power(exponent)?.info(Info::Real) {
                turning += if exponent.to_f64().is_some_and(|k| k.abs() <= 1.0) { 1 } else { 2 };
            }
        }
        if !g.is_product() || turning > 1 {
            return self.keep_algebraic_sign(g);
        }
        for (base, _) in monomial.factors() {
            with_stack(|| self.keep_sign(base))?;
        }
        Ok(())
    }

    fn keep_algebraic_sign(&mut self, g: &Ex) -> Result<()> {
        // The ring has a relation for the root of a sum, but none for that of a symbol.
        let (mut forth, mut back) = (Assignment::new(), Assignment::new());
        for part in g.preorder() {
            if let Kind::Power(power) = part.kind()
                && let Some(a) = power.base().as_symbol()
                && !power.exponent().info(Info::Integer)
                && !forth.iter().any(|rule| rule.0 == a)
            {
                let u = Symbol::unique("u");
                forth.push((a, try_expr!(u - 7)?));
                back.push((u, try_expr!(a + 7)?));
            }
        }
        let y = Ex::from(Symbol::unique("y"));
        let (ring, mut values) = Ring::of(&[&y, &g.subs_all(&forth[..])?.try_sub(&y)?])?;
        for variable in 1..ring.count() {
            if !ring.relations.iter().any(|relation| relation.0 == variable)
                && !ring.variable(variable)?.subs_all(&back[..])?.info(Info::Real)
            {
                return Err(unsolved(g));
            }
        }
        let norm = norm_of(&ring, values.remove(1).numer, 4 * MOST_TERMS)?;
        for (factor, _) in norm.ok_or_else(|| unsolved(g))?.factor()?.factors {
            if factor.len() > MOST_TERMS || factor.degree(0) > HIGHEST_DEGREE {
                return Err(unsolved(g));
            }
            self.add(&ring.write(&factor.coefficient_in(0, 0))?.subs_all(&back[..])?)?;
            if factor.degree(0) > 0 {
                let discriminant = factor.resultant(&factor.derivative(0), 0)?;
                self.add(&ring.write(&discriminant)?.subs_all(&back[..])?)?;
            }
        }
        Ok(())
    }

    /// Adds the factors of `polynomial`.
    fn add(&mut self, polynomial: &Ex) -> Result<()> {
        let factored = polynomial.factor_over_atoms()?;
        for (wall, _) in factored.split_coefficient().0.factors() {
            if has_one_sign(wall)? || self.0.contains(wall) {
                continue;
            } else if !wall.is_polynomial(Ex::list(wall.symbols()))
                || wall.term_count() > MOST_TERMS
                || self.0.len() == MOST_WALLS
            {
                return Err(unsolved(wall));
            }
            self.0.push(wall.clone());
        }
        Ok(())
    }

    /// Returns a rational point in each cell. All symbols of the walls are among the `parameters`.
    pub fn points(&self, parameters: &[Symbol]) -> Result<Vec<Assignment>> {
        let Some((&x, others)) = parameters.split_first() else { return Ok(vec![Vec::new()]) };
        // Over a cell of the projected walls, the roots in `x` neither meet, appear nor vanish.
        let (mut own, mut projected) = (Vec::<&Ex>::new(), Self::default());
        for wall in &self.0 {
            if wall.degree(x)? as u64 > HIGHEST_DEGREE {
                return Err(unsolved(wall));
            } else if x.domain() == Domain::Positive || wall.degree(x)? == 0 {
                projected.add(&wall.subs(x, 0)?)?;
            }
            if wall.degree(x)? > 0 {
                projected.add(&wall.resultant(wall.diff(x)?, x)?)?;
                for other in &own {
                    projected.add(&wall.resultant(*other, x)?)?;
                }
                own.push(wall);
            }
        }
        // An odd share of each gap keeps the points off whatever else is special.
        let share = Number::ratio(389 + others.len() as i64 * 37 % 300, 1021)?;
        let mut points = Vec::new();
        for point in with_stack(|| projected.points(others))? {
            let mut product = Ex::ONE;
            for wall in &own {
                product = product.times(&wall.subs_all(&point[..])?)?;
            }
            let mut edges = if own.is_empty() { Vec::new() } else { product.solve(x)?.members };
            match edges.first().filter(|_| x.domain() != Domain::Positive) {
                Some(first) => edges.insert(0, first.try_sub(1)?),
                None => edges.insert(0, Ex::ZERO),
            }
            edges.push(edges[edges.len() - 1].try_add(1)?);
            for gap in edges.windows(2) {
                let (low, width) = (&gap[0], gap[1].try_sub(&gap[0])?);
                let inside = try_expr!(low + share*width)?;
                let lost_bits = inside.to_number(5)?.log2_abs() - width.to_number(5)?.log2_abs();
                let value = inside.evalf_digits(6 + (lost_bits / 3.0).max(0.0) as u32)?;
                points.push([&point[..], &[(x, Floats::default().exact(&value)?)]].concat());
            }
            if points.len() > MOST_POINTS {
                return Err(unsolved(&product));
            }
        }
        Ok(points)
    }
}
