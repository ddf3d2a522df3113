//! The choices of [`arrange`] in the linear formats.

use std::fmt;

use super::arrange::{self, Derivative};
use super::latex;
use super::term::{Coefficient, goes_below};
use super::walker::Walker;
use crate::expr::{Ex, Factor, Format, Head, Precedence, Sink, View};
use crate::kernel::number::Number;

impl Walker<'_> {
    /// How tightly `ex` binds, where that differs from its usual form.
    pub(super) fn pretty_precedence(&self, ex: &Ex) -> Option<Precedence> {
        if !ex.is_product() {
            let is_raised = arrange::exponent_of_e(ex).is_some()
                || matches!(arrange::derivative(ex), Some(Derivative::Partial(_)));
            return (is_raised && self.format == Format::Latex).then_some(Precedence::Power);
        }
        if let View::Monomial([lone]) = ex.view()
            && !goes_below(&lone.base, &lone.exponent)
        {
            return None;
        }
        let is_negative = arrange::terms(ex).first()?.is_negative();
        Some(if is_negative { Precedence::Sum } else { Precedence::Product })
    }

    /// Writes `ex`, if it has a form other than the usual one.
    pub(super) fn pretty_node(&mut self, ex: &Ex) -> Option<fmt::Result> {
        if ex.is_sum() || ex.is_product() {
            return Some(self.arranged_terms(ex));
        }
        if let (Some(x), View::Compound(head, operands)) = (arrange::series_variable(ex), ex.view())
        {
            let outer = self.series_variable.replace(x);
            let outcome = self.compound(head, operands);
            self.series_variable = outer;
            return Some(outcome);
        }
        if self.format != Format::Latex {
            return None;
        }
        if let Some(exponent) = arrange::exponent_of_e(ex) {
            return Some(match exponent.as_i64() {
                Some(1) => self.text(r"\mathrm{e}"),
                _ => {
                    self.between((r"\mathrm{e}^{", "}"), |walker| walker.expression(exponent, None))
                }
            });
        }
        Some(self.latex_derivative(ex, &arrange::derivative(ex)?))
    }

    fn arranged_terms(&mut self, ex: &Ex) -> fmt::Result {
        let variable = self.series_variable.take();
        for (index, mut term) in arrange::terms(ex).into_iter().enumerate() {
            if let Some(x) = variable {
                term.end_in(x);
            }
            let coefficient = Coefficient::of(&term.coefficient);
            self.sign(coefficient.is_negative, index == 0)?;
            self.quotient(&term.factors, &coefficient)?;
        }
        self.series_variable = variable;
        Ok(())
    }

    fn latex_derivative(&mut self, ex: &Ex, derivative: &Derivative) -> fmt::Result {
        let View::Compound(Head::Derivative(function, parameters), arguments) = ex.view() else {
            return Err(fmt::Error);
        };
        let (mut name, order) = (String::new(), parameters.len());
        latex::function(&mut name, *function)?;
        if name.contains(['^', '\'']) {
            name = format!("{{{name}}}");
        }
        match derivative {
            Derivative::Ordinary(..=3) => write!(self.out, "{name}{}", "'".repeat(order))?,
            Derivative::Ordinary(_) => write!(self.out, "{name}^{{({order})}}")?,
            Derivative::Partial(variables) => {
                let power = if order > 1 { format!("^{{{order}}}") } else { String::new() };
                write!(self.out, r"\frac{{\partial{power} {name}}}{{")?;
                for (index, Factor { base, exponent }) in variables.iter().enumerate() {
                    self.text(if index > 0 { r"\,\partial " } else { r"\partial " })?;
                    if *exponent == Number::ONE {
                        self.expression(base, None)?;
                    } else {
                        self.power(base, &exponent.into())?;
                    }
                }
                self.text("}")?;
            }
        }
        self.sequence(self.notation.parentheses, arguments)
    }
}
