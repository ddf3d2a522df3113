//! The kernels of ordinary integrals and of multiple polylogarithms.

use super::{OneForm, value_of};
use crate::compact::Gather;
use crate::kernel::special::{Form, Reach};
use crate::{Ex, Number, Result};

kernel! {
    /// The form `dy`.
    IntegrationKernel = "integration_kernel"
}

kernel! {
    /// The form `dy/y`.
    BasicLogKernel = "basic_log_kernel"
}

kernel! {
    /// The form `dy/(y - z)`.
    MultiplePolylogKernel = "multiple_polylog_kernel"(z)
}

impl OneForm for IntegrationKernel {
    fn form(&self, _: usize, _: u32) -> Result<Form> {
        Ok(Form::Series(vec![Number::ZERO, Number::ONE]))
    }

    fn reach(&self, _: &Number, _: u32) -> Result<Reach> {
        Ok(Reach::LINEAR)
    }

    fn density(&self, _: &Ex) -> Result<Option<Ex>> {
        Ok(Some(Ex::ONE))
    }
}

impl OneForm for BasicLogKernel {
    fn form(&self, _: usize, _: u32) -> Result<Form> {
        Ok(Form::Series(vec![Number::ONE]))
    }

    fn reach(&self, _: &Number, _: u32) -> Result<Reach> {
        Ok(Reach::LINEAR)
    }

    fn pole(&self) -> Option<Ex> {
        Some(Ex::ZERO)
    }
}

impl OneForm for MultiplePolylogKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        let z = value_of(&self.z, digits)?;
        if z.is_zero() {
            return BasicLogKernel.form(terms, digits);
        }
        let powers = (1..terms as i64).map(|n| Ok(-z.pow_integer(-n)?));
        [Ok(Number::ZERO)].into_iter().chain(powers).gather::<Result<_>>().map(Form::Series)
    }

    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let z = value_of(&self.z, digits)?;
        if z.is_zero() { Ok(Reach::LINEAR) } else { Reach::within(z.log2_abs(), 1, end, digits) }
    }

    fn pole(&self) -> Option<Ex> {
        Some(self.z.clone())
    }
}
