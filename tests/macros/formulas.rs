//! `expr!` and `try_expr!`

use std::collections::HashMap;
use std::panic::{self, catch_unwind};
use std::rc::Rc;
use std::sync::mpsc;

use ginac::prelude::*;
use ginac::{Constant, Error, Relation};
use num_bigint::BigInt;
use num_rational::BigRational;

fn float(text: &str) -> Ex {
    text.parse::<Number>().unwrap().into()
}

#[test]
#[rustfmt::skip::macros(expr)]
fn precedence_is_that_of_ginsh() {
    sym!(x, y, z);
    assert_eq!(expr!(2^3^2), Ex::from(512));
    assert_eq!(expr!(-2^2), Ex::from(-4));
    assert_eq!(expr!(2^-1^2), Ex::ONE / 2);
    assert_eq!(expr!(2^-2*3), Ex::from(3) / 4);
    assert_eq!(expr!(2-+-+3), Ex::from(5));
    assert_eq!(expr!(1/2/3), Ex::ONE / 6);
    assert_eq!(expr!({6/4, -6/3*5, 7/7*x}), Ex::list([Ex::from(3) / 2, (-10).into(), x.into()]));
    assert_eq!(expr!(2-3-4), Ex::from(-5));
    assert_eq!(expr!(-9^2^2/-9), Ex::from(729));
    assert_eq!(expr!(x^-y*z), x.pow(-y) * z);
    assert_eq!(expr!(x/-y*z - -x), x - x * z / y);
    assert_eq!(expr!(-(x + y)*z/2), (-x - y) * z / 2);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn relations_nest_from_the_left_with_equality_loosest() {
    sym!(a, b, c);
    let less = |l: Ex, r: Symbol| Ex::relation(l, Relation::Less, r);
    assert_eq!(expr!(a < b < c), less(less(a.into(), b), c));
    assert_eq!(expr!(a == b < c), Ex::relation(a, Relation::Equal, less(b.into(), c)));
    assert_eq!(expr!(3!=6), Ex::relation(3, Relation::NotEqual, 6));
    assert_eq!(expr!(a<-b), Ex::relation(a, Relation::Less, -b));
    assert_eq!(expr!(a>=b), Ex::relation(a, Relation::GreaterOrEqual, b));
    assert_eq!(expr!(< a < b >), expr!(a < b));
    assert_eq!(expr!(<-a <= b>), Ex::relation(-a, Relation::LessOrEqual, b));
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn literals_are_read_as_they_are_written() {
    assert_eq!(expr!(340282366920938463463374607431768211456), Ex::from(2).pow(128));
    assert_eq!(expr!(0x1_0000_0000_0000_0000 + 0b11 + 0o7), Ex::from(2).pow(64) + 10);
    assert_eq!(expr!({007, 1_000, 0xff, 5i32}), Ex::list([7, 1000, 255, 5]));
    assert_eq!(expr!(-9223372036854775808), Ex::from(i64::MIN));
    assert_eq!(expr!(4294967296 * 4294967296 / 4294967296), Ex::from(1_i64 << 32));
    assert_eq!(expr!(0 - -2 * 4611686018427387904), Ex::from(1_u64 << 63));
    assert_eq!(
        expr!({1., 1e3, 1.e3, 1.E-3, 2f64}),
        Ex::list(["1.", "1e3", "1e3", "1e-3", "2."].map(float))
    );
    assert_eq!(expr!({.5, .05, .05e1, 1.5E+3}), Ex::list([".5", ".05", ".5", "1500."].map(float)));
    assert_eq!(expr!(5.*2), float("10."));
    assert_eq!(expr!(0.12345678901234567890123).as_number().unwrap().digits(), Some(23));
    assert!(matches!(try_expr!(1e99999999999999999999), Err(Error::Limit(_))));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn constants_lists_and_wildcards_are_built_in() {
    let constants = [Constant::PI, Constant::EULER, Constant::CATALAN];
    assert_eq!(expr!({Pi, Euler, Catalan}), Ex::list(constants));
    assert_eq!(expr!(I^2), Ex::from(-1));
    assert_eq!(expr!({{}, {1,},}), Ex::list([Ex::list([0; 0]), Ex::list([1])]));
    assert_eq!(expr!($0 + 2*$17), Ex::wildcard(0) + 2 * Ex::wildcard(17));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn every_kind_of_number_is_an_operand() {
    let (small, wide, size, real) = (1_i8, 2_u128, 3_usize, 0.5_f64);
    let (big, ratio) = (BigInt::from(4), BigRational::new(1.into(), 2.into()));
    let (number, boxed, shared) = (Number::from(5), Box::new(6_u16), Rc::new(Ex::ONE));
    let twice_borrowed = &&number;
    assert_eq!(
        expr!(small + wide + size + big + ratio + twice_borrowed + boxed + shared),
        expr!(45/2)
    );
    assert_eq!(expr!(real), Ex::from(0.5));
    let (uninferred, also) = (7, 0.25);
    assert_eq!(expr!(uninferred * also), Ex::from(1.75));
    assert_eq!((1..=3).map(|k| expr!(1/k)).sum::<Ex>(), expr!(11/6));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn places_are_borrowed_and_subscripts_index() {
    struct Holder {
        pair: (Ex, (Ex, Ex)),
        rows: Vec<Vec<Ex>>,
    }
    impl Holder {
        const SCALE: i64 = 10;

        fn total(&self) -> Ex {
            expr!(Self::SCALE * self.pair.0 + self.pair.1.1^2 + self.rows[0][1] * self.rows.len())
        }
    }
    sym!(x, y);
    let holder =
        Holder { pair: (expr!(x), (expr!(0), expr!(y))), rows: vec![vec![expr!(1), expr!(7)]] };
    assert_eq!(holder.total(), 10 * x + y * y + 7);

    let (n, terms, table) = (3_usize, [x, y], HashMap::from([("key", 2)]));
    let (slice, key) = (&terms[..], "key");
    assert_eq!(expr!(terms[n - 2]^n * slice[0] * table[key]), 2 * x * y.pow(3));
    assert_eq!(expr!({terms, slice[1..]}), expr!({{x, y}, {y}}));
}

#[test]
fn interpolated_code_belongs_to_the_enclosing_function() {
    fn doubled(value: Option<i32>) -> Option<Ex> {
        Some(expr!(2 * #(value?)))
    }
    assert_eq!((doubled(Some(2)), doubled(None)), (Some(expr!(4)), None));

    let mut seen = Vec::new();
    for k in 0.. {
        seen.push(try_expr!(#(if k < 2 { k } else { break }) + 1));
    }
    assert_eq!(seen, [Ok(expr!(1)), Ok(expr!(2))]);
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn a_rust_function_gets_formulas_as_arguments() -> ginac::Result<()> {
    fn ratio(a: impl Into<Ex>, b: Ex) -> ginac::Result<Ex> {
        a.into().try_div(b)
    }
    sym!(x);
    assert_eq!(expr!(#ratio(x^2, 1/2)? + #Ex::i()), expr!(2*x^2 + I));
    assert_eq!(try_expr!(#ratio(1/0, x)?), Err(Error::DivisionByZero));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(try_expr)]
fn a_failure_anywhere_is_the_error_of_the_whole() {
    sym!(x);
    let nan = f64::NAN;
    assert!(try_expr!(x + 0*nan).is_err());
    assert!(matches!(try_expr!({1, 0^0}), Err(Error::Undefined { .. })));
    for result in [try_expr!(0/0), try_expr!(x/0*0), try_expr!(x == 1/(x - x)), try_expr!(x/0^-1)] {
        assert_eq!(result, Err(Error::DivisionByZero));
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_panic_names_the_error_and_the_line_of_the_formula() {
    let (sender, receiver) = mpsc::channel();
    let (this_thread, usual) = (std::thread::current().id(), panic::take_hook());
    panic::set_hook(Box::new(move |info| match info.location() {
        Some(at) if std::thread::current().id() == this_thread => {
            sender.send((at.file().to_owned(), at.line())).unwrap();
        }
        _ => usual(info),
    }));
    let (payload, line) = (catch_unwind(|| expr!(1/0)).unwrap_err(), line!());
    assert_eq!(payload.downcast_ref::<String>().unwrap(), "division by zero");
    assert_eq!(receiver.try_recv().unwrap(), (file!().to_owned(), line));
}

#[test]
#[rustfmt::skip::macros(expr, square)]
fn a_fragment_of_a_macro_is_one_operand() {
    macro_rules! square {
        ($e:expr) => {
            expr!($e ^ 2)
        };
    }
    macro_rules! shifted {
        ($($t:tt)*) => { expr!(($($t)*) + 1) };
    }
    sym!(x);
    assert_eq!(square!(x + 1/2), expr!((x + 1/2)^2));
    assert_eq!(square!(-3), expr!(9));
    assert_eq!(square!(if x.is_unique() { 2 } else { 3 }), expr!(9));
    assert_eq!(shifted!($0), Ex::wildcard(0) + 1);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_running_total_equals_the_sum() {
    sym!(x);
    let mut total = Ex::ZERO;
    for k in 1..200 {
        total = expr!(total + x^k - k);
    }
    assert_eq!(total, (1..200).map(|k| x.pow(k) - k).sum());
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn built_in_functions_need_no_import_and_leave_their_names_free() {
    use ginac::functions;
    sym!(x, exp);
    let n = 3_usize;
    assert_eq!(expr!(exp * exp(x)), exp * functions::exp(x));
    assert_eq!(expr!({3!^2, 2^n!, -3!, n!!}), Ex::list([36, 64, -6, 720]));
    assert_eq!(expr!(x! == 6), Ex::relation(functions::factorial(x), Relation::Equal, 6));
    assert!(matches!(try_expr!(1 + 0*tan(Pi/2)), Err(Error::Pole { .. })));
}

/// Each formula is compiled once with its operands as variables, and read from text with every
/// choice of values put in.
#[test]
#[rustfmt::skip::macros(agree)]
#[allow(non_snake_case)]
fn the_macro_and_the_parser_agree() {
    type Compiled = fn(&[Ex; 3]) -> ginac::Result<Ex>;
    macro_rules! agree {
        ($a:ident $b:ident $c:ident: $([$($formula:tt)*])*) => {
            [$((stringify!($($formula)*), (|[$a, $b, $c]| {
                let _ = ($a, $b, $c);
                try_expr!($($formula)*)
            }) as Compiled)),*]
        };
    }
    let formulas = agree!(A B C:
        [A + B - C] [A - B] [-A*B] [A/B] [A/B/C] [A/B*C] [2*A*B] [2*A/3] [A/3] [1/A] [3/A] [-A/B]
        [2/3*A] [A - 2*B*C] [A + 1/B - C/7] [A^2*B^-2] [A/B^2] [A^B*C] [A^(1/2)*B^(3/2)] [-A^2]
        [(A + B)*(A - C)] [-(A + B)*C/2] [A*-B] [A/-B] [0*A + B] [A + B + C + A*B + 1 - B]
        [1.5*A + 1.0/3] [sqrt(A*B)/exp(C)^2] [{A, B*C} == A]
    );
    let values = ["0", "-2", "3/7", "I", "x", "2*x + 2", "1/y", "x*y^2", "0.3", "1 - 0.7*x"];
    let value = || proptest::sample::select(values.to_vec());
    crate::support::for_all(400, proptest::array::uniform3(value()), |texts| {
        let operands = texts.map(|text| text.parse().unwrap());
        for (formula, compiled) in formulas {
            let put = |text: String, (name, value)| text.replace(name, &format!("({value})"));
            let text = ['A', 'B', 'C'].into_iter().zip(texts).fold(formula.to_owned(), put);
            assert_eq!(compiled(&operands).ok(), text.parse().ok(), "{text}");
        }
    });
}
