//! Polylogarithms, and the kernels of iterated integrals.

use crate::functions::convert_H_to_Li;
use crate::functions::kernels::{
    BasicLogKernel, ELiKernel, EbarKernel, EisensteinHKernel, EisensteinKernel, IntegrationKernel,
    KroneckerDtauKernel, KroneckerDzKernel, ModularFormKernel, MultiplePolylogKernel,
    UserDefinedKernel,
};
use crate::{Algebraic, Ex, Result};

use super::{Arguments, Command};

/// The command that makes a kernel of the expressions at these positions.
macro_rules! kernel {
    ($Kernel:ident($($position:literal),+), $parameters:literal, $help:literal) => {
        Command {
            name: $Kernel::NAME,
            parameters: $parameters,
            counts: [$($position),+].len()..=[$($position),+].len(),
            help: $help,
            handler: |_, args| Ex::try_from_object($Kernel::new($(&args[$position]),+)),
        }
    };
}

#[rustfmt::skip]
pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "convert_H_to_Li",
        parameters: "indices, argument",
        counts: 2..=2,
        help: "the harmonic polylogarithm H in terms of Li and log",
        handler: |_, args| convert_H_to_Li(&args[0], &args[1]),
    },
    Command {
        name: "q_expansion_modular_form",
        parameters: "kernel, symbol, order",
        counts: 3..=3,
        help: "the series of an Eisenstein or modular form kernel in the nome",
        handler: |_, args| q_expansion(args),
    },
    Command {
        name: IntegrationKernel::NAME,
        parameters: "",
        counts: 0..=0,
        help: "the form dy, for iterated_integral",
        handler: |_, _| Ex::try_from_object(IntegrationKernel),
    },
    Command {
        name: BasicLogKernel::NAME,
        parameters: "",
        counts: 0..=0,
        help: "the form dy/y",
        handler: |_, _| Ex::try_from_object(BasicLogKernel),
    },
    Command {
        name: UserDefinedKernel::NAME,
        parameters: "f, y",
        counts: 2..=2,
        help: "the form f*dy",
        handler: |_, args| Ex::try_from_object(UserDefinedKernel::new(&args[0], args.symbol(1)?)),
    },
    kernel!(MultiplePolylogKernel(0), "z", "the form dy/(y - z)"),
    kernel!(ELiKernel(0, 1, 2, 3), "n, m, x, y", "the form ELi(n, m; x, y; q)*dq/q"),
    kernel!(EbarKernel(0, 1, 2, 3), "n, m, x, y", "the form Ebar(n, m; x, y; q)*dq/q"),
    kernel!(KroneckerDtauKernel(0, 1, 2, 3), "k, z, K, C", "a Kronecker coefficient, integrated over q"),
    kernel!(KroneckerDzKernel(0, 1, 2, 3, 4), "k, z, tau, K, C", "a Kronecker coefficient, integrated over z"),
    kernel!(EisensteinKernel(0, 1, 2, 3, 4, 5), "k, N, a, b, K, C", "an Eisenstein series for Gamma_1(N), times C*dq/q"),
    kernel!(EisensteinHKernel(0, 1, 2, 3, 4), "k, N, r, s, C", "an Eisenstein series for Gamma(N), times C*dq/q"),
    kernel!(ModularFormKernel(0, 1, 2), "k, P, C", "a polynomial P in Eisenstein kernels, times C*dq/q"),
];

fn q_expansion(args: Arguments<'_>) -> Result<Ex> {
    let (q, order) = (args.symbol(1)?, args.integer(2)?);
    let series = if let Some(kernel) = args[0].downcast_ref::<EisensteinKernel>() {
        kernel.q_expansion_modular_form(q, order)
    } else if let Some(kernel) = args[0].downcast_ref::<EisensteinHKernel>() {
        kernel.q_expansion_modular_form(q, order)
    } else {
        let expected = "an Eisenstein or modular form kernel";
        let kernel: &ModularFormKernel = args.read(0, expected, Ex::downcast_ref)?;
        kernel.q_expansion_modular_form(q, order)
    };
    series.map(Ex::from)
}
