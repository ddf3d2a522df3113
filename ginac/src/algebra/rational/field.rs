//! The field of rational functions in the atoms of some expressions, for algorithms that do much
//! arithmetic between one conversion in and one out.

use super::factored::Factored;
use super::fraction::Fraction;
use super::normal::Normalizer;
use super::variables::Variables;
use crate::Result;
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::poly::Poly;

/// The rational functions over the integers in a fixed set of atoms.
///
/// The atoms are those of [`Ex::normal`]: symbols, calls, roots, the imaginary unit, and each
/// distinct float. They count as independent here; their relations apply on the way out.
pub(crate) struct Field(Variables);

impl Field {
    /// Returns the field that holds the commutative `inputs`, and those as its elements.
    pub fn new(inputs: &[Ex]) -> Result<(Self, Vec<Fraction>)> {
        let mut normalizer = Normalizer::default();
        let inputs = inputs.iter().map(|ex| normalizer.prepare(ex)).gather::<Result<Vec<_>>>()?;
        let variables = Variables::of(&inputs)?;
        let mut reader = variables.reader();
        let convert = |ex| Fraction::from_factored(&reader.read(ex)?, variables.count());
        let elements = inputs.iter().map(convert).gather::<Result<_>>()?;
        Ok((Self(variables), elements))
    }

    /// The number of variables that the polynomials of this field have.
    pub fn variables(&self) -> usize {
        self.0.count()
    }

    /// Tells whether all atoms are symbols or roots of symbols. Then an element that is not zero
    /// here is not zero as an expression either.
    pub fn is_independent(&self) -> bool {
        self.0.are_independent()
    }

    /// Converts back, to an expression in normal form.
    pub fn to_ex(&self, element: &Fraction) -> Result<Ex> {
        self.0.write(&element.to_factored()?)
    }

    /// Converts back. A long result stays packed.
    pub fn poly_to_ex(&self, poly: Poly) -> Result<Ex> {
        self.0.write(&Factored::from_poly(poly))
    }
}
