//! Factoring and partial fractions over the rationals with `I` and square roots adjoined.
//!
//! The product of all conjugates of `f(x + k*θ)`, its norm, has rational coefficients. If the norm
//! is square-free, its factors are the norms of those of `f`, which gcds over the field bring back.
//!
//! **Reference.** B. M. Trager, "Algebraic factoring and rational function integration", SYMSAC '76.

use crate::algebra::simplify::Ring;
use crate::compact::Gather;
use crate::expr::{Ex, ProductBuilder, SumBuilder, Symbol, with_stack};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;
use crate::{Error, Result, budget};

/// Polynomials over the field, each standing for all its multiples by a number of the field.
struct Extension<'a> {
    ring: &'a Ring,
    /// The variables that are `I` or the square root of a prime, with their relations.
    roots: Vec<&'a (usize, Poly)>,
    others: Vec<usize>,
    /// Generates the field.
    theta: Poly,
}

fn conjugate(poly: &Poly, root: usize) -> Result<Poly> {
    let odd = poly.coefficient_in(root, 1).mul(&Poly::variable(poly.variables(), root))?;
    Ok(poly.sub(&odd.scale(&2.into())))
}

impl Extension<'_> {
    fn reduced(&self, poly: Poly) -> Result<Poly> {
        budget::poll()?;
        self.roots
            .iter()
            .try_fold(poly, |poly, (root, relation)| Ok(poly.scaled_remainder(relation, *root)?.0))
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.reduced(a.mul(b)?)
    }

    /// Returns the distinct conjugates of `poly`, itself first.
    fn orbit(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let mut orbit = vec![poly.clone()];
        for (root, _) in &self.roots {
            for known in 0..orbit.len() {
                let image = conjugate(&orbit[known], *root)?;
                if !orbit.contains(&image) {
                    orbit.push(image);
                }
            }
        }
        Ok(orbit)
    }

    /// Makes `theta` generate `number` too. A sum of distinct square roots generates each of them, and
    /// with positive coefficients none can cancel.
    fn adjoin(&mut self, number: &Poly) -> Result<()> {
        for term in 0..number.len() {
            let mut exponents = vec![0; number.variables()];
            number.for_each_power(term, |variable, power| exponents[variable] = power);
            let theta = self.theta.add(&Poly::one(number.variables()).mul_monomial(&exponents)?);
            if self.orbit(&theta)?.len() > self.orbit(&self.theta)?.len() {
                self.theta = theta;
            }
        }
        Ok(())
    }

    /// Returns what multiplies `poly` to its norm.
    fn cofactor(&self, poly: &Poly) -> Result<Poly> {
        self.orbit(poly)?[1..]
            .iter()
            .try_fold(Poly::one(poly.variables()), |product, image| self.mul(&product, image))
    }

    /// Returns the numbers of the field that are the coefficients of `poly`.
    fn coefficients(&self, poly: &Poly) -> Vec<Poly> {
        self.others.iter().fold(vec![poly.clone()], |parts, &v| {
            parts.iter().flat_map(|part| part.coefficients_in(v)).map(|part| part.1).gather()
        })
    }

    fn leading_number(&self, poly: &Poly) -> Poly {
        self.others.iter().fold(poly.clone(), |poly, &v| poly.leading_coefficient_in(v))
    }

    /// Returns the multiple that is primitive and starts with a positive integer.
    fn normalised(&self, poly: &Poly) -> Result<Poly> {
        let poly = self.mul(poly, &self.cofactor(&self.leading_number(poly))?)?;
        let content = poly.content();
        Ok(poly.div_integer(&if self.leading_number(&poly).leads_negative() {
            -content
        } else {
            content
        }))
    }

    fn quotient(&self, multiple: &Poly, divisor: &Poly) -> Result<Poly> {
        let cofactor = self.cofactor(divisor)?;
        let norm = self.mul(divisor, &cofactor)?;
        self.normalised(
            &self.mul(multiple, &cofactor)?.divide_by_factor(&norm.div_integer(&norm.content()))?,
        )
    }

    fn main_variable(&self, poly: &Poly) -> Option<usize> {
        self.others.iter().copied().find(|&v| poly.degree(v) > 0)
    }

    fn content_in(&self, poly: &Poly, variable: usize) -> Result<Poly> {
        let mut coefficients = poly.coefficients_in(variable).into_iter();
        coefficients.try_fold(Poly::zero(poly.variables()), |gcd, (_, c)| self.gcd(&gcd, &c))
    }

    /// Euclid's algorithm on primitive remainders. At least one of the two is not zero.
    fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        if a.is_zero() || b.is_zero() {
            return self.normalised(&a.add(b));
        }
        let Some(variable) = self.main_variable(a).filter(|_| self.main_variable(b).is_some())
        else {
            return Ok(Poly::one(a.variables()));
        };
        let (ours, theirs) = (self.content_in(a, variable)?, self.content_in(b, variable)?);
        let (mut a, mut b) = (self.quotient(a, &ours)?, self.quotient(b, &theirs)?);
        loop {
            let rest = self.reduced(a.pseudo_remainder(&b, variable)?)?;
            if rest.is_zero() {
                return self.mul(&b, &self.gcd(&ours, &theirs)?);
            }
            (a, b) = (b, self.quotient(&rest, &self.content_in(&rest, variable)?)?);
        }
    }

    /// Returns `poly` with `variable + multiple*θ` for `variable`.
    fn shifted(&self, poly: &Poly, variable: usize, multiple: i64) -> Result<Poly> {
        let image =
            Poly::variable(poly.variables(), variable).add(&self.theta.scale(&multiple.into()));
        (0..=poly.degree(variable)).rev().try_fold(Poly::zero(poly.variables()), |sum, k| {
            Ok(self.mul(&sum, &image)?.add(&poly.coefficient_in(variable, k)))
        })
    }

    /// Returns the irreducible factors of `poly`, each as often as it divides.
    fn split(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let Some(variable) = self.main_variable(poly) else { return Ok(Vec::new()) };
        // What lacks the variable, or is repeated, divides the derivative.
        let common = self.gcd(poly, &poly.derivative(variable))?;
        if self.main_variable(&common).is_some() {
            return with_stack(|| {
                Ok([self.split(&common)?, self.split(&self.quotient(poly, &common)?)?].concat())
            });
        } else if poly.degree(variable) == 1 {
            return Ok(vec![self.normalised(poly)?]);
        }
        let mut multiple = 0;
        loop {
            multiple += 1;
            let shifted = self.shifted(poly, variable, multiple)?;
            let cofactor = self.cofactor(&shifted)?;
            // A shift that cancels a root of the coefficients would leave too small a field.
            let is_full = self.orbit(&shifted)?.len() >= self.orbit(&self.theta)?.len();
            let factors = self.mul(&shifted, &cofactor)?.factor()?.factors;
            if is_full && factors.iter().all(|factor| factor.1 == 1) {
                let part = |(norm, _): &(Poly, u64)| {
                    self.normalised(&self.shifted(
                        &self.gcd(norm, &shifted)?,
                        variable,
                        -multiple,
                    )?)
                };
                return factors.iter().map(part).gather();
            }
        }
    }

    /// Multiplies `product` by `poly` to the power `sign`, in factors.
    fn push_factors(&self, poly: &Poly, sign: i64, product: &mut ProductBuilder) -> Result<()> {
        let mut leading = Integer::ONE;
        for (part, multiplicity) in poly.factor()?.factors {
            for factor in self.split(&part)? {
                leading = &leading * &self.leading_number(&factor).coefficient(0).pow(multiplicity);
                product.push_power(
                    &self.ring.write(&factor)?.map(Ex::simplify_numbers)?,
                    &(sign * multiplicity as i64).into(),
                )?;
            }
        }
        let constant =
            self.ring.write(&self.leading_number(poly))?.try_div(Number::from(leading))?;
        product.push(&constant.try_pow(sign)?.simplify()?)
    }
}

impl Ex {
    /// Joins the roots of numbers in one term: `sqrt(2)*sqrt(3)*x` becomes `sqrt(6)*x`.
    fn simplify_numbers(&self) -> Result<Ex> {
        let roots =
            self.split_coefficient().0.factors().filter(|factor| factor.0.as_number().is_some());
        if roots.count() > 1 { self.simplify() } else { Ok(self.clone()) }
    }

    /// Factors a polynomial, or both sides of a fraction, over the rationals with `numbers` adjoined.
    ///
    /// These are `I`, square roots of rationals, or sums of products of such. Those among the
    /// coefficients are adjoined too. Other calls and roots count as variables.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if one of `numbers` is of another kind.
    /// - [`Error::NotPolynomial`] for a float, and those of [`Ex::factor`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x, y);
    /// assert_eq!(expr!(x^2 + y^2).factor_over([expr!(I)])?, expr!((x + I*y)*(x - I*y)));
    /// let halves = expr!((x^2 + sqrt(2)*x + 1)*(x^2 - sqrt(2)*x + 1));
    /// assert_eq!(expr!(x^4 + 1).factor_over([expr!(sqrt(2))])?, halves);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn factor_over(&self, numbers: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        self.factor_over_numbers(&Ex::from_arguments::<Vec<_>>(numbers)?)
    }

    fn factor_over_numbers(&self, numbers: &[Ex]) -> Result<Ex> {
        if self.is_container() {
            return self.descend(|| self.map_children(|entry| entry.factor_over_numbers(numbers)));
        } else if !self.commutes() {
            return Ok(self.clone());
        }
        let opened =
            numbers.iter().chain([self]).map(Ex::with_prime_roots).gather::<Result<Vec<_>>>()?;
        let (ring, mut values) = Ring::of(&Vec::from_iter(&opened))?;
        ring.require_exact()?;
        let is_root = |(v, relation): &&(usize, Poly)| {
            relation.degrees().iter().sum::<u64>() == 2 && relation.degree(*v) == 2
        };
        let roots = Vec::from_iter(ring.relations.iter().filter(is_root));
        let others =
            Vec::from_iter((0..ring.count()).filter(|&v| !roots.iter().any(|root| root.0 == v)));
        let mut field = Extension { ring: &ring, roots, others, theta: Poly::zero(ring.count()) };
        let value = values.split_off(numbers.len()).remove(0);
        for (value, number) in values.into_iter().zip(numbers) {
            if field.main_variable(&value.numer).or(field.main_variable(&value.denom)).is_some() {
                let message =
                    format!("{} is not made of I and square roots of rationals", number.brief());
                return Err(Error::invalid_argument(message));
            }
            let number = field.mul(&value.numer, &field.cofactor(&field.reduced(value.denom)?)?)?;
            field.adjoin(&number)?;
        }
        let (numer, denom) = (field.reduced(value.numer)?, field.reduced(value.denom)?);
        if denom.is_zero() || numer.is_zero() {
            return if denom.is_zero() { Err(Error::DivisionByZero) } else { Ok(Ex::ZERO) };
        }
        // The coefficients count for each factor, also for one that is rational.
        for coefficient in [field.coefficients(&numer), field.coefficients(&denom)].concat() {
            field.adjoin(&coefficient)?;
        }
        let mut product = ProductBuilder::new();
        field.push_factors(&numer, 1, &mut product)?;
        field.push_factors(&denom, -1, &mut product)?;
        product.finish()
    }

    /// Returns the [partial fractions](Ex::partial_fractions) in `x` over the factors that the
    /// denominator has with `numbers` adjoined.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::factor_over`] and [`Ex::partial_fractions`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(s);
    /// let split = expr!(2/(s^2 + 1)).partial_fractions_over(s, [expr!(I)])?;
    /// assert_eq!(split, expr!(I/(s + I) - I/(s - I)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn partial_fractions_over(
        &self,
        x: Symbol,
        numbers: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<Ex> {
        split_into_fractions(&self.factor_over(numbers)?, x)
    }
}

/// The factors are coprime, so their fractions can be found with symbols in place of the roots.
fn split_into_fractions(factored: &Ex, x: Symbol) -> Result<Ex> {
    let mut replacements = Vec::new();
    let generic = factored.to_rational(&mut replacements)?;
    if let Some((_, part)) = replacements.iter().find(|(_, part)| part.contains(&x.into())) {
        return Err(Error::NotPolynomial { term: part.brief() });
    }
    let mut sum = SumBuilder::new();
    for (monomial, coefficient) in generic.partial_fractions(x)?.terms() {
        let (mut above, mut below) =
            (ProductBuilder::from(coefficient.clone()), ProductBuilder::new());
        for (base, exponent) in monomial.factors() {
            let is_pole = exponent.is_negative() && base.contains(&x.into());
            if is_pole { &mut below } else { &mut above }
                .push_power(&base.subs_all(&replacements)?, exponent)?;
        }
        sum.add(&above.finish()?.simplify()?.times(&below.finish()?)?);
    }
    Ok(sum.finish())
}
