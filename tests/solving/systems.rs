//! Systems of equations, and Gröbner bases.

use ginac::math::*;
use ginac::{Domain, Error, MonomialOrder, groebner_basis, solve};
use proptest::collection::vec;

use crate::in_domain;
use crate::support::{assert_close, ex, for_all};

#[test]
#[rustfmt::skip::macros(expr)]
fn planted_points_are_found_through_a_change_of_variables() {
    sym!(x, y);
    for_all(15, (vec(-4..5_i64, 1..4), vec(-4..5_i64, 1..4), -3..4_i64), |(us, vs, k)| {
        let (u, v) = (expr!(x + k*y), expr!(y + (x + k*y)^2));
        let vanishing =
            |w: &Ex, values: &[i64]| values.iter().map(|&value| w - value).product::<Ex>();
        let (f, g) = (vanishing(&u, &us), vanishing(&v, &vs));
        let mut planted: Vec<_> = us
            .iter()
            .flat_map(|u| vs.iter().map(move |v| (u - k * (v - u * u), v - u * u)))
            .collect();
        planted.sort_unstable();
        planted.dedup();
        let found = solve([expr!(f + x*g), g].map(|p| p.expand().unwrap()), [x, y]).unwrap();
        let found: Vec<_> =
            found.iter().map(|s| (s[x].as_i64().unwrap(), s[y].as_i64().unwrap())).collect();
        assert_eq!(found, planted);
    });
}

#[test]
fn each_solution_satisfies_its_system() {
    for (system, domain, count) in [
        ("{x + y + z - 1, x^2 + 2*y^2 + z^3 - 2, x*y*z - 3}", Domain::Complex, 8),
        ("{x*y - 1, x^2 + y^2 - sqrt(2), z}", Domain::Complex, 4),
        ("{sqrt(x) + y - 3, x - y - 3, 1/z + 1/x - 1}", Domain::Complex, 1),
        ("{x^2 - a, y^2 - a - 1, z - x*y}", Domain::Complex, 4),
        ("{cos(x) + cos(x + y) - 1, sin(x) + sin(x + y) - 1, z}", Domain::Real, 2),
        ("{abs(x) + abs(y) - 3, x^2 + y^2 - 5, z}", Domain::Real, 8),
        ("{y - exp(x), x + y - 2, z - x}", Domain::Real, 1),
    ] {
        let system = in_domain(system, domain);
        let found =
            solve(system.operands(), ["x", "y", "z"].map(|name| Symbol::named_in(name, domain)))
                .unwrap();
        assert_eq!(found.len(), count, "{system}");
        for solution in &found {
            let residuals = system.subs_all(solution).unwrap().subs(ex("a"), -3).unwrap();
            residuals.operands().for_each(|residual| assert_close(&(residual + 1), &Ex::ONE, 20));
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_curve_of_solutions_is_an_error() {
    sym!(x, y, a);
    for system in [expr!({x*y, x^2}), expr!({x + y == 1}), expr!({x^2 == a*y}), expr!({x^2 == 2})] {
        assert_eq!(
            solve(system.operands(), [x, y]),
            Err(Error::InfinitelyManySolutions),
            "{system}"
        );
    }
    assert!(solve([expr!(x^2 == 1)], [x, x]).is_err());
}

/// The two algorithms share only the choice of pairs. A parameter as a factor selects Buchberger's.
#[test]
#[rustfmt::skip::macros(expr)]
fn the_modular_basis_is_that_of_buchbergers_algorithm() {
    sym!(x, y, z, a);
    let monomials = [expr!(x*y), expr!(y^2), expr!(x*z), expr!(z^2), x.into(), y.into(), Ex::ONE];
    for_all(12, vec(vec(-2..3_i64, 7), 2..4), |rows| {
        let polys: Vec<Ex> =
            rows.iter().map(|row| monomials.iter().zip(row).map(|(m, &c)| m * c).sum()).collect();
        for order in [MonomialOrder::Lexicographic, MonomialOrder::DegreeReverseLexicographic] {
            let direct = groebner_basis(polys.iter().map(|p| p * a), [x, y, z], order).unwrap();
            assert_eq!(groebner_basis(&polys, [x, y, z], order).unwrap(), direct);
        }
    });
    assert_eq!(groebner_basis([x - 1, x - 2], [x], MonomialOrder::default()), Ok(vec![Ex::ONE]));
    assert!(matches!(
        groebner_basis([sin(x)], [x], MonomialOrder::default()),
        Err(Error::NotPolynomial { .. })
    ));
}
