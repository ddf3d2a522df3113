//! Extending GiNaC: symbolic functions.

use ginac::codegen::{Dialect, Language};
use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::{Call, Info, Matrix, Result, ReturnType};

declare_function! {
    fn myfcn(a, b);
    fn scaled(a, x) { derivative(a): |_, x| x.clone() }

    fn cosine(x) {
        eval: |x| match_expr!(x, {
            acos(?y) => Some(y),
            asin(?y) => Some(expr!(sqrt(1 - y^2))),
            _ => cosine_of_quarter_turns(&expr!(2*x/Pi)),
        }),
        evalf: |x, digits| x.as_number().map(|x| x.cos(digits)).transpose(),
        derivative: |x| try_expr!(-sin(x)),
        conjugate: |x| try_expr!(cosine(conjugate(x))),
        latex: r"\cos",
    }

    fn tangent(x) {
        eval: |x| x.is_zero().then_some(0),
        derivative: |x| try_expr!(1 + tangent(x)^2),
        series: |x, at| match at.limit(x)? {
            Some(point) if expr!(2*point/Pi).info(Info::Odd) => {
                at.expand(try_expr!(sin(x)/cos(x))?).map(Some)
            }
            _ => Ok(None),
        },
    }

    fn big_o(x) {
        explicit_derivative: |x, symbol| x.diff(symbol).map(big_o),
    }

    /// Tells by its value whether its argument was still exact.
    fn is_exact(x) {
        evalf: |x, _| x.as_number().map(|x| u8::from(x.is_exact())),
        evalf_params: false,
    }

    fn rotation(angle) { return_type: ReturnType::Noncommutative(Matrix::ALGEBRA) }
    fn vertex(p) { return_type: ReturnType::Noncommutative(Dirac::ALGEBRA.with_label(1)) }
    fn trace_of(x) { return_type: ReturnType::Commutative }

    fn distance(a, b) { symmetry: symmetric }
    fn propagator(a, b, mass) { symmetry: antisymmetric(a, b) }

    fn magnitude(x) {
        print_latex: |x, out| {
            out.text("{|")?;
            out.expression(x)?;
            out.text("|}")
        },
    }

    fn polygamma(x);
    fn polygamma(n, x) { eval: |n, x| n.is_zero().then(|| polygamma(x)) }
    fn total(terms..) { eval: |terms| terms.iter().sum::<Ex>() }
}

fn cosine_of_quarter_turns(count: &Ex) -> Option<Ex> {
    let count = count.as_number()?.to_i64()?;
    Some([1, 0, -1, 0][count.rem_euclid(4) as usize].into())
}

#[test]
fn a_function_without_options_holds_its_arguments() -> Result<()> {
    sym!(x);
    assert_eq!((2 * myfcn(42, 1 + 3 * x) - x).to_string(), "-x + 2*myfcn(42, 3*x + 1)");
    assert_eq!(myfcn(x, 1).diff(x)?.to_string(), "D[0](myfcn)(x, 1)");
    assert_eq!(myfcn(x, 1).conjugate()?.to_string(), "conjugate(myfcn(x, 1))");
    assert_eq!(myfcn(x, 1).latex().to_string(), r"\operatorname{myfcn}\left(x, 1\right)");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_cosine_evaluates_itself() -> Result<()> {
    sym!(a, b);
    assert_eq!(expr!({cosine(4*Pi), cosine(Pi), cosine(Pi/2)}), expr!({1, -1, 0}));
    assert_eq!(expr!({cosine(acos(a)), cosine(asin(a + b))}), expr!({a, sqrt(1 - (a + b)^2)}));
    assert_eq!(cosine(2).to_string(), "cosine(2)");
    assert_eq!(cosine(2).evalf_digits(6)?.to_string(), "-0.416147");
    assert_eq!(cosine(a).conjugate()?, expr!(cosine(conjugate(a))));
    assert_eq!(cosine(a).latex().to_string(), r"\cos\left(a\right)");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn one_derivative_gives_the_higher_ones_and_a_series() -> Result<()> {
    sym!(x);
    assert_eq!(cosine(2 * x).diff_n(x, 3)?, expr!(8*sin(2*x)));
    assert_eq!(cosine(x).series(x, 0, 5)?.to_poly(), expr!(1 - x^2/2 + x^4/24));
    Ok(())
}

#[test]
fn each_parameter_has_its_own_derivative() -> Result<()> {
    sym!(t);
    assert_eq!(scaled(2 * t, t).diff(t)?.to_string(), "2*t + D[1](scaled)(2*t, t)");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn an_explicit_derivative_replaces_the_chain_rule() -> Result<()> {
    sym!(x);
    assert_eq!(expr!(big_o(x^3)).diff(x)?, expr!(big_o(3*x^2)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_series_hook_is_needed_only_at_a_pole() -> Result<()> {
    sym!(x);
    assert_eq!(tangent(x).series(x, 0, 4)?.to_poly(), expr!(x + x^3/3));
    assert_eq!(expr!(tangent(x + Pi/2)).series(x, 0, 2)?.to_poly(), expr!(-1/x + x/3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn evalf_can_leave_the_arguments_exact() -> Result<()> {
    assert_eq!(expr!(is_exact(1/3)).to_f64()?, 1.0);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn a_call_commutes_as_declared_or_else_as_its_arguments_do() {
    sym!(a, b);
    varidx!(mu: 4);
    let (m, gamma) = (matrix![[a, 1], [0, b]], Dirac::new(4));
    assert_ne!(expr!(rotation(a)*m), expr!(m*rotation(a)));
    assert_ne!(expr!(myfcn(m, a)*m), expr!(m*myfcn(m, a)));
    assert_eq!(expr!(trace_of(m)*m), expr!(m*trace_of(m)));
    let own_line = gamma.with_label(1);
    assert_eq!(expr!(vertex(a)*gamma[mu]), expr!(gamma[mu]*vertex(a)));
    assert_ne!(expr!(vertex(a)*own_line[mu]), expr!(own_line[mu]*vertex(a)));
    assert_ne!(expr!(vertex(a)*own_line.gamma5()), expr!(own_line.gamma5()*vertex(a)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn evalm_takes_a_function_in_the_algebra_of_matrices_for_no_scalar() -> Result<()> {
    sym!(a);
    let (m, square) = (matrix![[1, 2], [3, 4]], matrix![[7, 10], [15, 22]]);
    assert_eq!(
        expr!(rotation(a)*m*m + m^2 - m).evalm()?,
        expr!(rotation(a)*square + [[6, 8], [12, 18]])
    );
    assert_eq!(expr!(trace_of(a)*[[1, 2]]).evalm()?, expr!([[trace_of(a), 2*trace_of(a)]]));
    Ok(())
}

#[test]
fn a_symmetry_orders_all_arguments_or_some() {
    sym!(a, b, m);
    assert_eq!(distance(b, a), distance(a, b));
    assert_eq!(propagator(b, a, m), -propagator(a, b, m));
    assert_eq!(propagator(a, m, a).to_string(), "propagator(a, m, a)");
}

#[test]
fn each_format_can_have_its_own_spelling() -> Result<()> {
    sym!(x);
    let c = Dialect::new(Language::C).with_function(magnitude::FUNCTION, "fabs")?;
    assert_eq!(magnitude(x).to_string(), "magnitude(x)");
    assert_eq!(magnitude(x).latex().to_string(), "{|x|}");
    assert_eq!(magnitude(x).to_source(c)?, "fabs(x)");
    Ok(())
}

#[test]
fn one_name_takes_different_numbers_of_arguments() {
    sym!(x, y);
    assert_eq!(expr!(polygamma(0, x)), polygamma(x));
    assert_eq!(polygamma::call([expr!(1), expr!(x)]).nops(), 2);
    assert_eq!(expr!(total(x, y, 1) + total()), x + y + 1);
}
