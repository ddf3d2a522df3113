//! Each command of a session on a large input. The tests and `benches/cancellation.rs` cancel them.

/// What every statement may use. It is all quick to build, and slow to work out.
pub const INPUTS: &str = "
    nested = x + y: shared = x:
    big = (1 + x + y + z + t)^150 + 1: other = (2 + x - y + z - t)^150 + 3:
    dense = quo(x^3000 - 1, x - 1, x): sparse = x^3000 + 3*x^7 + 2*x + 5:
    long = 3^(10^5) + 2:
";

/// Repeated after [`INPUTS`], this makes graphs that are small, but huge as trees.
pub const ROUND: &str = "nested = nested + 1/nested: shared = sin(shared)*cos(shared):";

/// Hands `$user!` the commands, each with a statement in which `go` marks the last argument.
///
/// The `slow` ones take seconds or for ever. The `quick` ones take time in proportion to an input
/// that exists already, so they are cancelled as they start.
macro_rules! with_commands {
    ($user:ident) => {
        $user! {
            slow {
                asymptotic_series: "asymptotic_series(tgamma(x + y), x == Infinity, go(5000))",
                charpoly: "charpoly([[big, x], [y, other]], go(l))",
                coeff: "coeff(big*other, x, go(150))",
                collect: "collect(dense*(dense + y)*(dense + z), go(x))",
                collect_distributed: "collect_distributed(big, go({x, y, z, t}))",
                content: "content(big, go(x))",
                convert_H_to_Li: "convert_H_to_Li({1, -1, 2, 1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, go(x))",
                decomp_rational: "decomp_rational(nested, go(x))",
                denom: "denom(go(nested))",
                determinant: "determinant(go([[big, x], [y, other]]))",
                diff: "diff(shared, x, go(40))",
                divide: "divide(big, go(other))",
                eval_integ: "eval_integ(go(integral(x, 0, 1, big)))",
                evalf: "Digits = 10^6: evalf(go(log(3) + sin(7) + Euler))",
                evalm: "evalm(go([[x, y, 1], [z, t, 2], [1, x, y]]^90))",
                expand: "expand(go(big))",
                factor: "factor(go(big))",
                factor_all: "factor_all(go({big, other}))",
                factor_over_atoms: "factor_over_atoms(go(subs(big, x == sin(x))))",
                fsolve: "Digits = 10^5: fsolve(cos(x) == zeta(x + 2)/2, x, 0, go(2))",
                gcd: "gcd(big, go(other))",
                integrate: "integrate(big/other, go(x))",
                inverse: "inverse(go([[big, x], [y, other]]))",
                is: "is(go(Euler + log(3) > Euler + log(3 + 1/10^(10^5))))",
                lcm: "lcm(big, go(other))",
                limit: "limit(1/(big - other + y*sin(x*nested)), go(x == Infinity))",
                lsolve: "lsolve({big*u + v == 1, u + other*v == 2}, go({u, v}))",
                map: "map({1, 3, 5, 7}, go(($0 + long)^400))",
                normal: "normal(go(nested))",
                numer: "numer(go(nested))",
                numer_denom: "numer_denom(go(nested))",
                partial_fractions: "partial_fractions(1/((x + y)^300*(x + z)^300*(x + t)^300), go(x))",
                prem: "prem(big, y*x^3 + z*x + t, go(x))",
                pretty: "pretty(go(shared))",
                pretty_latex: "pretty_latex(go(shared))",
                primpart: "primpart(big, go(x))",
                print: "print(go(shared))",
                print_latex: "print_latex(go(shared))",
                puiseux_series: "puiseux_series(tan(sin(sqrt(x) + y*x) + z*x), x, go(1000))",
                q_expansion_modular_form: "q_expansion_modular_form(Eisenstein_kernel(40, 1, 1, 1, 1, 1), q, go(900000))",
                quo: "quo(sparse, x^3 + z*x + t, go(x))",
                rank: "rank(go([[big, x], [y, other]]))",
                rem: "rem(big, x^3 + z*x + t, go(x))",
                resultant: "resultant(sparse + y, dense + y*z*x, go(x))",
                series: "series(tan(sin(x + y*x^2) + z*x), x, go(2000))",
                sprem: "sprem(big, y*x^3 + z*x + t, go(x))",
                sqrfree: "sqrfree(go(big))",
                sqrfree_parfrac: "sqrfree_parfrac(nested, go(x))",
                complex_roots: "Digits = 3000: complex_roots(x^500 + 3*x^7 + 2*x + 5, go(x))",
                eigenvalues: "eigenvalues(go([[big, x], [y, other]]))",
                eigenvectors: "eigenvectors(go([[big, x], [y, other]]))",
                factor_over: "factor_over(x^500 + 3*x^7 + 2*x + 5, go({sqrt(2), sqrt(3), I}))",
                groebner_basis: "groebner_basis({big, other}, go({x, y, z, t}))",
                matrix_exp: "matrix_exp(go([[big, x], [y, other]]))",
                null_space: "null_space(go([[big, x, 1], [y, other, 1]]))",
                partial_fractions_over: "partial_fractions_over(1/sparse, x, go({sqrt(2), I}))",
                simplify: "simplify(go({sin(nested)^2 + cos(nested), shared/(big + 1) + 1/other}))",
                solve: "solve(nested == 1, go(x))",
                sum: "sum(big/other, x, 1, go(n))",
                subs: "subs(nested, go({x == 1, y == 3}))",
            }
            quick {
                collect_common_factors: "collect_common_factors(go(dense*shared))",
                degree: "degree(dense, go(x))",
                diag: "diag(big, other, go(dense))",
                find: "find(shared, go(sin($0)))",
                has: "has(shared, go(tan($0)))",
                integer_content: "integer_content(go(dense))",
                iprint: "iprint(go(long))",
                is_polynomial: "is_polynomial(nested, go(x))",
                lcoeff: "lcoeff(dense, go(x))",
                ldegree: "ldegree(dense, go(x))",
                match: "match(dense, go(x^$0 + $1))",
                nops: "nops(go(dense))",
                op: "op(dense, go(7))",
                print_csrc: "print_csrc(go(dense))",
                series_to_poly: "series_to_poly(go(series(dense, x, 100)))",
                tcoeff: "tcoeff(dense, go(x))",
                time: "time(go(dense))",
                trace: "trace(go([[dense, 1], [1, big]]))",
                transpose: "transpose(go([[dense, 1], [1, big]]))",
                unassign: "unassign(go('unused'))",
                unit: "unit(dense, go(x))",
                basic_log_kernel: "{go(dense), basic_log_kernel()}",
                integration_kernel: "{go(dense), integration_kernel()}",
                user_defined_kernel: "user_defined_kernel(shared, go(x))",
                multiple_polylog_kernel: "multiple_polylog_kernel(go(dense))",
                ELi_kernel: "ELi_kernel(1, 1, x, go(dense))",
                Ebar_kernel: "Ebar_kernel(1, 1, x, go(dense))",
                Kronecker_dtau_kernel: "Kronecker_dtau_kernel(1, x, 1, go(dense))",
                Kronecker_dz_kernel: "Kronecker_dz_kernel(1, x, y, 1, go(dense))",
                Eisenstein_kernel: "Eisenstein_kernel(4, 1, 1, 1, 1, go(dense))",
                Eisenstein_h_kernel: "Eisenstein_h_kernel(4, 1, 0, 0, go(dense))",
                modular_form_kernel: "modular_form_kernel(0, 1, go(dense))",
            }
        }
    };
}

pub(crate) use with_commands;
