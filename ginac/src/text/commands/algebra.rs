//! Expanding, collecting and coefficients.

use super::Command;

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "coeff",
        parameters: "expression, object, number",
        counts: 3..=3,
        help: "the coefficient of object^number",
        handler: |_, args| args[0].coeff(&args[1], args.number(2)?.clone()),
    },
    Command {
        name: "collect",
        parameters: "expression, object-or-list",
        counts: 2..=2,
        help: "gathers like powers, in one object after another",
        handler: |_, args| args[0].collect(&args[1]),
    },
    Command {
        name: "collect_distributed",
        parameters: "expression, list",
        counts: 2..=2,
        help: "gathers like monomials in all the objects at once",
        handler: |_, args| args[0].collect_distributed(&args[1]),
    },
    Command {
        name: "degree",
        parameters: "expression, object",
        counts: 2..=2,
        help: "the highest exponent of the object",
        handler: |_, args| Ok(args[0].big_degree(&args[1])?.into()),
    },
    Command {
        name: "expand",
        parameters: "expression",
        counts: 1..=1,
        help: "multiplies out products and powers of sums",
        handler: |_, args| args[0].expand(),
    },
    Command {
        name: "is_polynomial",
        parameters: "expression, object-or-list",
        counts: 2..=2,
        help: "1 for a polynomial in the objects, otherwise 0",
        handler: |_, args| Ok(u8::from(args[0].is_polynomial(&args[1])).into()),
    },
    Command {
        name: "lcoeff",
        parameters: "expression, object",
        counts: 2..=2,
        help: "the coefficient of the highest power",
        handler: |_, args| args[0].lcoeff(&args[1]),
    },
    Command {
        name: "ldegree",
        parameters: "expression, object",
        counts: 2..=2,
        help: "the lowest exponent of the object",
        handler: |_, args| Ok(args[0].big_ldegree(&args[1])?.into()),
    },
    Command {
        name: "tcoeff",
        parameters: "expression, object",
        counts: 2..=2,
        help: "the coefficient of the lowest power",
        handler: |_, args| args[0].tcoeff(&args[1]),
    },
];
