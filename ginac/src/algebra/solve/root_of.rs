//! `RootOf`: a root of a polynomial over the rationals, as an exact number.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::polynomial::{quadratic_roots, rational_coefficients};
use crate::compact::Gather;
use crate::expr::{
    Algebraic, Ex, Format, Info, NodeReader, NodeWriter, Output, SumBuilder, Symbol,
};
use crate::kernel::number::{Number, working_bits};
use crate::kernel::poly::Poly;
use crate::kernel::poly::roots::{IsolatedRoots, locate};
use crate::{Error, Limit, Result, declare_function};

declare_function! {
    #![builtin]

    /// Root number `k`, from 0, of a polynomial `p` in the symbol `t` with rational coefficients and
    /// no repeated root. The real roots come first, ascending; then the others, by real and then
    /// imaginary part.
    ///
    /// The result is an exact number, in which `t` no longer counts as a symbol. It is written with
    /// the irreducible factor of `p` that has the root, and with a square root if that is quadratic.
    ///
    /// # Panics
    ///
    /// If the arguments are not as described.
    pub fn RootOf(p, t, k) {
        eval: |p, t, k| match [p, t, k].iter().any(|argument| argument.has_wildcard()) {
            true => Ok(None),
            false => root_of(p, t, k).map(Some),
        },
    }
}

fn root_of(p: &Ex, t: &Ex, k: &Ex) -> Result<Ex> {
    let complaint =
        |what: &str| Error::invalid_argument(format!("RootOf({}, ..) needs {what}", p.brief()));
    let t = t.as_symbol().ok_or_else(|| complaint("a symbol as its second argument"))?;
    Limit::FactorDegree.check(p.degree(t)?.unsigned_abs())?;
    let poly = rational_coefficients(&p.expand()?.coeffs(t)?)
        .ok_or_else(|| complaint("rational coefficients"))?;
    let factors = poly.factor()?.factors;
    if factors.is_empty() || factors.iter().any(|factor| factor.1 > 1) {
        return Err(complaint("a polynomial that has roots, and none repeated"));
    }
    let index = k.as_i64().filter(|k| (0..poly.degree(0) as i64).contains(k));
    let mut index = index
        .ok_or_else(|| complaint(&format!("an index from 0 to {}", poly.degree(0) - 1)))?
        as usize;
    let sets = factors.iter().map(|factor| IsolatedRoots::new(factor.0.to_dense(0)?).map(Arc::new));
    let sets = sets.gather::<Result<Vec<_>>>()?;
    if let [lone] = &sets[..] {
        return AlgebraicNumber::root(lone, index);
    }
    let mut coefficients = poly.to_dense(0)?;
    let has_zero = coefficients[0].is_zero();
    let all = IsolatedRoots::new(coefficients.split_off(has_zero.into()))?;
    let negative = (0..all.degree())
        .filter(|&i| all.is_real(i) && all.disc(i).center.re.is_negative())
        .count();
    match index.cmp(&negative) {
        Ordering::Equal if has_zero => return Ok(Ex::ZERO),
        Ordering::Greater if has_zero => index -= 1,
        _ => {}
    }
    let place = locate(&Vec::from_iter(sets.iter().map(|set| &**set)), &mut |bits| {
        all.refined(index, bits).map(Some)
    })?;
    let (set, index) = place.ok_or(Error::NoConvergence { method: "root isolation" })?;
    AlgebraicNumber::root(&sets[set], index)
}

/// One root of an irreducible polynomial of degree three or more, which is primitive and starts
/// with a positive coefficient. So equal numbers are equal objects.
#[derive(Clone, Debug)]
pub(crate) struct AlgebraicNumber {
    roots: Arc<IsolatedRoots>,
    index: usize,
}

impl AlgebraicNumber {
    /// Returns a root of an irreducible polynomial of any degree.
    pub(super) fn root(roots: &Arc<IsolatedRoots>, index: usize) -> Result<Ex> {
        match roots.coefficients() {
            [constant, leading] => Ok((-Number::from_quotient(constant, leading)).into()),
            [c, b, a] => Ok(quadratic_roots(a, b, c)?[index].clone()),
            _ => Ok(Ex::from_object_as_is(Self { roots: roots.clone(), index })),
        }
    }

    /// Returns the polynomial, in one variable.
    pub(crate) fn minimal_polynomial(&self) -> Poly {
        Poly::from_dense(self.roots.coefficients())
    }

    fn polynomial_in(&self, t: Symbol) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (k, coefficient) in self.roots.coefficients().iter().enumerate() {
            sum.add_scaled(Ex::from(t).try_pow(k)?, coefficient.clone().into())?;
        }
        Ok(sum.finish())
    }

    fn mirrored(&self) -> Ex {
        Ex::from_object_as_is(Self {
            roots: self.roots.clone(),
            index: self.roots.conjugate(self.index),
        })
    }
}

fn bound_symbol() -> Symbol {
    Symbol::named("t")
}

impl Algebraic for AlgebraicNumber {
    const NAME: &'static str = "RootOf";

    fn compare(&self, other: &Self) -> Ordering {
        let key = |root: &Self| root.roots.degree();
        let by_polynomial = match Arc::ptr_eq(&self.roots, &other.roots) {
            true => Ordering::Equal,
            false => (key(self), self.roots.coefficients())
                .cmp(&(key(other), other.roots.coefficients())),
        };
        by_polynomial.then(self.index.cmp(&other.index))
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        (self.roots.coefficients(), self.index).hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        let is_latex = out.format() == Format::Latex;
        out.text(if is_latex { r"\operatorname{RootOf}\left(" } else { "RootOf(" })?;
        out.expression(&self.polynomial_in(bound_symbol()).map_err(|_| fmt::Error)?)?;
        out.text(&format!(", t, {}{}", self.index, if is_latex { r"\right)" } else { ")" }))
    }

    fn evalf(&self, digits: u32) -> Result<Option<Ex>> {
        let center = self.roots.refined_in_each_part(self.index, working_bits(digits)?)?.center;
        Ok(Some(Number::from_complex(center, digits)?.into()))
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        Ok(Some(self.mirrored()))
    }

    fn info(&self, flag: Info) -> bool {
        let is_negative = self.roots.disc(self.index).center.re.is_negative();
        self.roots.is_real(self.index)
            && match flag {
                Info::Negative => is_negative,
                Info::Positive | Info::Nonnegative => !is_negative,
                _ => flag == Info::Real,
            }
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        let coefficients =
            self.roots.coefficients().iter().map(|c| Ex::from(Number::from(c.clone())));
        node.expressions("coefficient", &coefficients.gather::<Vec<_>>())?;
        node.count("index", self.index)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        let (coefficients, t) = (node.expressions("coefficient")?, Ex::from(bound_symbol()));
        if !coefficients.iter().all(|c| c.as_number().is_some_and(Number::is_integer)) {
            return Err(node.malformed("has a coefficient that is no integer"));
        }
        let terms = coefficients.iter().enumerate().map(|(k, c)| c.times(&t.try_pow(k)?));
        root_of(
            &terms.gather::<Result<Vec<_>>>()?.iter().sum(),
            &t,
            &node.unsigned("index")?.into(),
        )
    }
}

crate::register_class!(AlgebraicNumber);
