//! Ball arithmetic: computing with sets of numbers that are sure to hold the true value.
//!
//! A [`Ball`] is a rectangle of two [`Real`] balls, so a small part keeps its digits beside a large
//! one, and a part that is zero stays exactly so. Radii are [`Bound`]s.
//!
//! **Reference.** F. Johansson, "Arb: efficient arbitrary-precision midpoint-radius interval
//! arithmetic", IEEE Trans. Comput. 66(8), 2017.

mod arithmetic;
mod bound;
mod convert;
mod elementary;
mod inverse;
mod piecewise;
mod real;
#[cfg(test)]
mod tests;

pub(crate) use bound::Bound;
pub(crate) use real::{Real, SHORT_BITS};

/// What a ball encloses.
///
/// Quadrature and root finding must know that a function of a real variable is analytic. They give
/// it a *continuation*: a rectangle around a stretch of the real axis, symmetric about it. Each
/// operation on that encloses the analytic continuation of what the operation does on the stretch
/// itself, or gives [`Role::Unknown`] if a pole, a branch point or a step may be in the way. So the
/// continuation of `abs(x)` from `x > 0` is `x`, and that of `log(x)` from `x < 0` has no cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// Some of the numbers in the rectangle.
    Value,
    /// The values of an analytic function that is real on the stretch.
    RealContinuation,
    /// The values of an analytic function.
    Continuation,
    /// Nothing is known, not even that there is a value.
    Unknown,
}

/// A set of complex numbers that holds a value which is not known exactly.
///
/// The `enclosure` hook of [`declare_function!`](crate::declare_function!) takes and returns balls.
/// Every operation gives a ball that holds its result for all members of its operands, at the
/// precision of those, and none fails: at a pole the ball is unbounded. A function that is written
/// with these operations gets proved digits from [`evalf`](crate::Ex::evalf), in integrals too.
///
/// # Examples
///
/// ```
/// use ginac::{declare_function, expr, sym, try_expr};
///
/// declare_function! {
///     fn bump(x) {
///         evalf: |x, digits| try_expr!(exp(-x^2))?.evalf_digits(digits),
///         enclosure: |x| (-x.powi(2)).exp(),
///     }
/// }
///
/// # fn main() -> ginac::Result<()> {
/// sym!(x);
/// let area = expr!(integral(x, 0, 10^6, bump(x - 370)));
/// assert_eq!(area.evalf_digits(10)?.to_string(), "1.772453851");
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Ball {
    pub(crate) re: Real,
    pub(crate) im: Real,
    role: Role,
}

impl Ball {
    /// Both parts get the larger of their precisions.
    #[inline]
    pub(crate) fn new(mut re: Real, mut im: Real) -> Self {
        if re.bits() < im.bits() {
            re = re.with_bits(im.bits());
        } else if im.bits() < re.bits() && !im.is_zero() {
            im = im.with_bits(re.bits());
        }
        Self { re, im, role: Role::Value }
    }

    #[inline]
    pub(crate) fn real(re: Real) -> Self {
        Self { re, im: Real::ZERO, role: Role::Value }
    }

    pub(crate) fn unknown() -> Self {
        let any = || Real::within(Bound::INFINITY, SHORT_BITS);
        Self { re: any(), im: any(), role: Role::Unknown }
    }

    /// All numbers whose parts are at most `size` in magnitude.
    pub(crate) fn within(size: Bound, bits: u32) -> Self {
        Self::new(Real::within(size, bits), Real::within(size, bits))
    }

    pub(crate) fn role(&self) -> Role {
        self.role
    }

    #[inline]
    pub(crate) fn in_role(mut self, role: Role) -> Self {
        if role == Role::Unknown {
            return Self::unknown();
        }
        if self.role != Role::Unknown {
            self.role = role;
        }
        self
    }

    /// The role of a result of arithmetic on both.
    #[inline]
    pub(crate) fn role_with(&self, other: &Self) -> Role {
        match self.role.max(other.role) {
            Role::RealContinuation if !self.is_real() || !other.is_real() => Role::Continuation,
            role => role,
        }
    }

    /// The role of a result that need not be real where `self` is.
    pub(crate) fn complex_role(&self) -> Role {
        if self.role == Role::RealContinuation { Role::Continuation } else { self.role }
    }

    /// The role of a result that is real whatever `self` is.
    pub(crate) fn real_role(&self) -> Role {
        if self.role == Role::Continuation { Role::RealContinuation } else { self.role }
    }

    /// Tells whether the value is real; for a continuation, whether it is so on the stretch.
    #[inline]
    pub(crate) fn is_real(&self) -> bool {
        self.role == Role::RealContinuation || self.im.is_zero()
    }

    pub(crate) fn parts(&self) -> [&Real; 2] {
        [&self.re, &self.im]
    }

    pub(crate) fn bits(&self) -> u32 {
        self.re.bits().max(self.im.bits())
    }

    pub(crate) fn with_bits(&self, bits: u32) -> Self {
        Self::new(self.re.with_bits(bits), self.im.with_bits(bits)).in_role(self.role)
    }

    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// Tells whether zero is the only member.
    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.re.is_exact() && self.im.is_exact()
    }

    pub(crate) fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    /// The sign of a value that is real, if that is certain.
    pub(crate) fn sign(&self) -> Option<i32> {
        self.re.sign().filter(|_| self.is_real())
    }

    /// An upper bound of the modulus.
    pub(crate) fn most(&self) -> Bound {
        self.re.most().hypot(self.im.most()).up()
    }

    /// A lower bound of the modulus.
    pub(crate) fn least(&self) -> Bound {
        self.re.least().hypot(self.im.least()).down()
    }

    /// An upper bound of the distance from the midpoint.
    pub(crate) fn radius(&self) -> Bound {
        self.re.radius().hypot(self.im.radius()).up()
    }

    /// The midpoint as a ball of its own.
    pub(crate) fn centre(&self) -> Self {
        Self::new(self.re.centre(), self.im.centre())
    }

    /// Allows for an error of at most `error` in each part.
    pub(crate) fn widened(self, error: Bound) -> Self {
        Self::new(self.re.widened(error), self.im.widened(error)).in_role(self.role)
    }

    /// A ball that holds both.
    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self::new(self.re.hull(&other.re), self.im.hull(&other.im)).in_role(self.role_with(other))
    }
}
