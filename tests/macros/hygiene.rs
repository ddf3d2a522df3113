//! The output of the macros depends on no name that the user may have taken.

#[no_implicit_prelude]
mod hostile {
    #![allow(dead_code, non_camel_case_types, unused_macros)]

    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Option;
    struct Result;
    struct Into;
    struct Ex;
    struct str;
    struct bool;
    struct usize;
    struct u32;
    mod core {}
    mod std {}
    mod ginac {}

    macro_rules! declare {
        ($function:ident, $class:ident, $rule:expr, $template:literal, $field:ty) => {
            ::ginac::declare_function! {
                pub fn $function(x, rest..) {
                    derivative(x): $rule,
                    symmetry: cyclic,
                    remember,
                    latex: $template,
                }
            }

            #[derive(::core::clone::Clone, ::core::fmt::Debug, ::ginac::Algebraic)]
            #[algebraic(print = $template, noncommutative, evalf = |_, digits| digits)]
            pub enum $class {
                One { field: $field, other: u8 },
                Two { field: $field },
            }
        };
    }

    declare!(hostile_function, Class, |x, _| ::ginac::expr!(2 * x), "<{field}>", ::ginac::Ex);

    fn two(field: ::ginac::Ex) -> Class {
        Class::Two { field }
    }

    pub fn formula() -> ::ginac::Ex {
        ::ginac::sym!(result, error = "e");
        let a0 = [result];
        ::ginac::expr!({hostile_function(a0[0]), #two(error + 1.5)})
    }
}

#[test]
fn shadowed_names_and_enclosing_macros_do_not_matter() {
    assert_eq!(hostile::formula().to_string(), "{hostile_function(result), <error + 1.5>}");
}

#[test]
fn a_crate_that_renames_the_dependency_shares_its_functions_and_classes() -> ginac::Result<()> {
    use ginac::prelude::*;
    use ginac_renamed::{boxed_call, doubled};

    sym!(x);
    assert_eq!(boxed_call().subs(x, 4)?.to_string(), "[8]");
    assert_eq!("doubled(x)".parse::<Ex>()?, expr!(doubled(x)));
    Ok(())
}
