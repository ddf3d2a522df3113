//! Large sparse systems, with numbers, floats and parameters.

use ginac::{Elimination, Ex, Matrix, Relation, Solution, Symbol, lsolve, lsolve_with};

use crate::numbers::Draw;
use crate::support::ex;

fn unknowns(count: usize) -> Vec<Symbol> {
    (0..count).map(|i| Symbol::named(&format!("x{i}"))).collect()
}

fn equations(sides: &[Ex]) -> impl Iterator<Item = Ex> {
    sides.iter().map(|side| Ex::relation(side, Relation::Equal, 0))
}

fn residuals(sides: &[Ex], solution: &Solution) -> Matrix {
    Matrix::column(sides).subs_all(solution).unwrap()
}

/// The left sides of a resistor grid, each node of which is grounded through `leak`.
fn grid(side: usize, x: &[Symbol], leak: &Ex) -> Vec<Ex> {
    let node = |k: usize| {
        let near = [k.wrapping_sub(side), k.wrapping_sub(1), k + 1, k + side].into_iter();
        let near =
            near.filter(|&m| m < side * side && (m / side == k / side || m % side == k % side));
        near.map(|m| x[k] - x[m]).sum::<Ex>() + leak * x[k]
    };
    (0..side * side).map(node).collect()
}

#[test]
fn a_random_system_with_a_long_solution_is_solved_exactly() {
    let (mut draw, x) = (Draw(1), unknowns(150));
    let mut side = |i: usize| {
        30 * x[i] + draw.digit() * x[draw.below(150)] + draw.digit() * x[draw.below(150)]
            - draw.digit()
    };
    let sides: Vec<_> = (0..150).map(&mut side).collect();
    assert!(residuals(&sides, &lsolve(equations(&sides), &x).unwrap().unwrap()).is_zero());
}

#[test]
fn a_grid_without_ground_leaves_its_last_node_free() {
    let x = unknowns(144);
    let mut sides = grid(12, &x, &Ex::ZERO);
    sides[0] -= ex("a + 1");
    assert_eq!(lsolve(equations(&sides), &x), Ok(None));
    sides[77] += ex("a + 1");
    let solution = lsolve(equations(&sides), &x).unwrap().unwrap();
    assert_eq!(solution[x[143]], Ex::from(x[143]));
    assert!(residuals(&sides, &solution).is_zero());
}

#[test]
fn a_float_grid_has_the_exact_solution_rounded() {
    let x = unknowns(100);
    let solve = |leak: &str| {
        let mut sides = grid(10, &x, &ex(leak));
        sides[3] -= 1;
        Ex::from(lsolve(equations(&sides), &x).unwrap().unwrap())
    };
    for (float, exact) in [("0.013", "13/1000"), ("1234567.5", "2469135/2")] {
        assert_eq!(solve(float).to_string(), solve(exact).evalf().unwrap().to_string());
    }
}

#[test]
fn right_sides_may_be_anything() {
    let x = unknowns(16);
    let mut sides = grid(4, &x, &Ex::ZERO);
    sides[0] -= ex("1/a + 1/b");
    sides[9] += ex("(a + b)/(a*b)*(sin(t)^2 + cos(t)^2)");
    assert!(lsolve(equations(&sides), &x).unwrap().is_some());
    sides[5] += x[5];
    sides[9] = sides[9].subs(ex("cos(t)"), ex("t")).unwrap();
    let solution = lsolve(equations(&sides), &x).unwrap().unwrap();
    assert!(residuals(&sides, &solution).map(Ex::normal).unwrap().is_zero());
}

#[test]
fn thousands_of_equations_with_a_parameter_give_the_planted_solution() {
    let (mut draw, x, a) = (Draw(2), unknowns(2000), ex("a"));
    let planted: Vec<_> = x.iter().map(|_| draw.digit() * &a + draw.digit()).collect();
    let mut side = |i: usize| {
        let earlier = draw.below(i.max(1));
        (&a + 10) * (x[i] - &planted[i]) + (draw.digit() + &a) * (x[earlier] - &planted[earlier])
    };
    let sides: Vec<_> = (0..2000).chain(1500..2000).rev().map(&mut side).collect();
    let solution = lsolve(equations(&sides), &x).unwrap().unwrap();
    assert_eq!(Vec::from_iter(solution.into_iter().map(|pair| pair.1)), planted);
}

#[test]
fn the_free_unknowns_do_not_depend_on_the_order_of_the_pivots() {
    let (mut draw, x) = (Draw(3), unknowns(14));
    for round in 0..20 {
        let factor = ex(["a", "7"][round % 2]);
        let mut side = |_| {
            let terms = [&factor, &Ex::ONE, &Ex::ONE].map(|c| c * draw.digit() * x[draw.below(14)]);
            terms.into_iter().sum::<Ex>() - draw.digit()
        };
        let sides: Vec<_> = (0..9).map(&mut side).collect();
        let [found, expected] = [Elimination::Automatic, Elimination::Bareiss].map(|method| {
            let solution = lsolve_with(equations(&sides), &x, method).unwrap();
            solution.map(|solution| Matrix::column(solution.into_iter().map(|pair| pair.1)))
        });
        assert_eq!(found, expected, "{sides:?}");
    }
}

/// Equations with three random unknowns each, and the given solution. They fill in.
fn planted(x: &[Symbol], solution: &[Ex], count: usize, parameters: &[&str]) -> Vec<Ex> {
    let mut draw = Draw(7);
    let mut term = |j: Option<usize>| {
        let j = j.unwrap_or_else(|| draw.below(x.len()));
        (ex(parameters[draw.below(parameters.len())]) + draw.digit()) * (x[j] - &solution[j])
    };
    (0..count).map(|i| term(Some(i % x.len())) + term(None) + term(None) + term(None)).collect()
}

#[test]
fn a_system_that_fills_in_gives_its_short_solution() {
    for (size, parameters) in [(45, &["a", "0"][..]), (24, &["a", "b", "1/a"])] {
        let x = unknowns(size);
        let value = |i: usize| ex(&format!("({i}*{} + 1)/(3*a - 10^12)", parameters[1]));
        let values: Vec<_> = (0..size).map(value).collect();
        let sides = planted(&x, &values, size + 2, parameters);
        let solution = lsolve(equations(&sides), &x).unwrap().unwrap();
        for (unknown, value) in x.iter().zip(&values) {
            assert_eq!(solution[*unknown], value.normal().unwrap());
        }
    }
}

#[test]
fn a_system_that_fills_in_may_have_many_solutions_or_none() {
    let x = unknowns(31);
    let values: Vec<_> = (0..30).map(|i| ex(&format!("x30*(a + {i}) + 1/(a + 2)"))).collect();
    let mut sides = planted(&x[..30], &values, 32, &["a", "0"]);
    let solution = lsolve(equations(&sides), &x).unwrap().unwrap();
    assert_eq!(solution[x[30]], Ex::from(x[30]));
    for (unknown, value) in x.iter().zip(&values) {
        assert!((&solution[*unknown] - value).normal().unwrap().is_zero());
    }
    sides.push(x[3] - &values[3] - 1);
    assert_eq!(lsolve(equations(&sides), &x), Ok(None));
}
