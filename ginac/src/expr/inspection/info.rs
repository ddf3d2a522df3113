//! Yes-or-no questions about an expression.

use super::facts::Facts;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::{Flow, Relation};
use crate::kernel::number::Number;

/// A property for [`Ex::info`] to test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Info {
    /// A number of any kind.
    Numeric,
    /// Real in value.
    Real,
    /// An exact real number.
    Rational,
    /// An integer in value.
    Integer,
    /// An exact number, real or complex.
    ComplexRational,
    /// A number whose two parts are integers.
    ComplexInteger,
    /// Real and above zero.
    Positive,
    /// Real and below zero.
    Negative,
    /// Real and not below zero.
    Nonnegative,
    /// An integer above zero.
    PositiveInteger,
    /// An integer below zero.
    NegativeInteger,
    /// An integer not below zero.
    NonnegativeInteger,
    /// An even integer.
    Even,
    /// An odd integer.
    Odd,
    /// A prime number.
    Prime,
    /// A relation of any kind.
    Relation,
    /// A relation with `==`.
    RelationEqual,
    /// A relation with `!=`.
    RelationNotEqual,
    /// A relation with `<`.
    RelationLess,
    /// A relation with `<=`.
    RelationLessOrEqual,
    /// A relation with `>`.
    RelationGreater,
    /// A relation with `>=`.
    RelationGreaterOrEqual,
    /// A symbol.
    Symbol,
    /// A list.
    List,
    /// Made of numbers, symbols and constants by sums, products and positive integer powers.
    Polynomial,
    /// A polynomial in symbols whose coefficients are integers.
    IntegerPolynomial,
    /// A polynomial in symbols whose coefficients are complex integers.
    ComplexIntegerPolynomial,
    /// A polynomial in symbols whose coefficients are rational.
    RationalPolynomial,
    /// A polynomial in symbols whose coefficients are exact.
    ComplexRationalPolynomial,
    /// As a polynomial, with negative integer powers too.
    RationalFunction,
    /// As a polynomial, with any rational powers: `sqrt(2)`, `sqrt(x) - 1`.
    AlgebraicFunction,
}

impl Ex {
    /// Tells whether a property is evident without simplifying. `false` means "not known".
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Info, expr, sym};
    ///
    /// sym!(z, r: real);
    /// assert!(expr!(r^2 + Pi).info(Info::Positive));
    /// assert!(!expr!(z^2 + Pi).info(Info::Positive));
    /// assert!(expr!((z + 1)^2/3).info(Info::RationalPolynomial));
    /// ```
    pub fn info(&self, flag: Info) -> bool {
        let number = |test: fn(&Number) -> bool| self.as_number().is_some_and(test);
        let proves = |claim| self.facts().prove(claim);
        let relation = |kind| self.as_relation().is_some_and(|(_, own, _)| own == kind);
        let polynomial = |test| self.is_made_of(test, Number::is_positive_integer, false);
        match flag {
            Info::Numeric => number(|_| true),
            Info::Rational => number(Number::is_rational),
            Info::ComplexRational => number(Number::is_exact),
            Info::ComplexInteger => number(Number::is_complex_integer),
            Info::Odd => number(Number::is_odd),
            Info::Prime => number(Number::is_prime),
            Info::Real => proves(Facts::REAL),
            Info::Integer => proves(Facts::INTEGER),
            Info::Even => proves(Facts::EVEN),
            Info::Positive => proves(Facts::POSITIVE),
            Info::Negative => proves(Facts::NEGATIVE),
            Info::Nonnegative => proves(Facts::NONNEGATIVE),
            Info::PositiveInteger => proves(Facts::INTEGER | Facts::POSITIVE),
            Info::NegativeInteger => proves(Facts::INTEGER | Facts::NEGATIVE),
            Info::NonnegativeInteger => proves(Facts::INTEGER | Facts::NONNEGATIVE),
            Info::Relation => self.as_relation().is_some(),
            Info::RelationEqual => relation(Relation::Equal),
            Info::RelationNotEqual => relation(Relation::NotEqual),
            Info::RelationLess => relation(Relation::Less),
            Info::RelationLessOrEqual => relation(Relation::LessOrEqual),
            Info::RelationGreater => relation(Relation::Greater),
            Info::RelationGreaterOrEqual => relation(Relation::GreaterOrEqual),
            Info::Symbol => self.as_symbol().is_some(),
            Info::List => self.as_list().is_some(),
            Info::Polynomial => self.is_made_of(|_| true, Number::is_positive_integer, true),
            Info::RationalFunction => self.is_made_of(|_| true, Number::is_integer, true),
            Info::AlgebraicFunction => self.is_made_of(|_| true, Number::is_rational, true),
            Info::IntegerPolynomial => polynomial(Number::is_integer),
            Info::ComplexIntegerPolynomial => polynomial(Number::is_complex_integer),
            Info::RationalPolynomial => polynomial(Number::is_rational),
            Info::ComplexRationalPolynomial => polynomial(Number::is_exact),
        }
    }

    /// Tells whether there are only symbols, perhaps constants, and numbers that pass their test.
    fn is_made_of(
        &self,
        coefficient: fn(&Number) -> bool,
        exponent: fn(&Number) -> bool,
        constants: bool,
    ) -> bool {
        !self.search(|ex| {
            let fits = match ex.view() {
                View::Symbol(_) => true,
                View::Constant(_) => constants,
                View::Number(number) => coefficient(number),
                View::Sum(_) | View::Scaled(..) => ex.terms().all(|term| coefficient(term.1)),
                View::Monomial(factors) => factors.iter().all(|factor| exponent(&factor.exponent)),
                View::Wildcard(_) | View::Compound(..) => false,
            };
            if fits { Flow::Descend } else { Flow::Stop }
        })
    }
}
