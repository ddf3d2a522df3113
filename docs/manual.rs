//! Runs the examples of the manual as doc tests. Those of the README and of the pages that need
//! `ginac-compile` or nalgebra are run by `tests/compile/manual.rs`.

#![cfg(doctest)]

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../", $path))]
        mod $module {}
    )*};
}

pages! {
    archives: "docs/archives.md",
    calculus: "docs/calculus.md",
    classes: "docs/classes.md",
    dsl: "docs/dsl.md",
    embedding: "docs/embedding.md",
    errors: "docs/errors.md",
    expressions: "docs/expressions.md",
    functions: "docs/functions.md",
    ginac_names: "docs/ginac-names.md",
    integration: "docs/integration.md",
    large_sums: "docs/large-sums.md",
    limits: "docs/limits.md",
    matrices: "docs/matrices.md",
    modelling: "docs/modelling.md",
    numerical_code: "docs/numerical-code.md",
    numerical_values: "docs/numerical-values.md",
    patterns: "docs/patterns.md",
    physics: "docs/physics.md",
    pitfalls: "docs/pitfalls.md",
    polynomials: "docs/polynomials.md",
    series: "docs/series.md",
    shell: "docs/shell.md",
    solving: "docs/solving.md",
    special_functions: "docs/special-functions.md",
    sums: "docs/sums.md",
    tensors: "docs/tensors.md",
    text: "docs/text.md",
    zeros: "docs/zeros.md",
}
