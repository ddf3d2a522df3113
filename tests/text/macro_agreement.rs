use ginac::{Ex, sym, try_expr};

/// Reads each bracketed formula both ways.
macro_rules! check {
    ($([$($formula:tt)*])*) => {$(
        let text = stringify!($($formula)*);
        assert_eq!(text.parse::<Ex>(), try_expr!($($formula)*), "{text}");
    )*};
}

#[test]
fn the_macro_and_the_parser_bind_operators_alike() {
    sym!(x, y, z);
    check! {
        [2^3^2] [-2^2] [2^-1^2] [2^-2*3] [x^-y*z] [x^y^z] [-x^2] [- - -x] [x - -y] [x*-y]
        [1/2/3] [x/y/z] [x/y*z] [x - y - z] [4^1/2] [2^3!] [-3!] [3!^2] [x!]
        [x < y == z] [x == y <= z] [x + 1 >= 2*y] [x != y] [{}] [{x, {y == 1, 2*z}}]
    }
}

#[test]
fn the_macro_and_the_parser_come_to_the_same_canonical_form() {
    sym!(x, y, z);
    check! {
        [2*(x + 1)] [2*(x + 1)*y] [-(x + 1)*(1 - y)/3] [(2*x + 2)^2/(x + 1)] [y/(2*x + 4)^3]
        [1.5*(x + 1)*y] [2*(1.5*x + 1)*y] [-(0.5*x + 1)/y] [x/4.0] [1.0*x - x] [0.0*x + y]
        [x^2*y^0/x^2] [(x*y)^2/z^3] [sqrt(x)^2*x] [sqrt(1/x)] [sqrt(1 - x)*(x - 1)] [sqrt(8)/2^(1/2)]
        [exp(x)^2/exp(x)] [y/abs(x)^2] [(1 + I)^2*x/I] [sin(Pi/6) + Euler*Catalan] [atan2(y, x)]
        [123456789012345678901234567890/10^25] [1e3*x + 2.5E-3]
    }
}

#[test]
fn the_macro_and_the_parser_fail_alike() {
    sym!(x, y);
    check! { [1/0] [x*y/(x - x)] [x*0^0] [log(0)] [(-1)!] [2^2^100] }
}
