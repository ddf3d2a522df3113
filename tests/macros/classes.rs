//! `#[derive(Algebraic)]`

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::hash::{BuildHasher, RandomState};
use std::marker::PhantomData;
use std::sync::Arc;

use ginac::prelude::*;
use ginac::{Algebra, Algebraic, Error, Info, ReturnType};

/// Checks that the objects in one group are equal with equal hashes, and that the groups ascend.
fn assert_groups<T: Algebraic>(groups: &[&[T]]) {
    let hasher = RandomState::new();
    let members = || {
        let ranked = groups.iter().enumerate();
        ranked.flat_map(|(rank, group)| group.iter().map(move |object| (rank, object)))
    };
    for ((i, a), (j, b)) in members().flat_map(|a| members().map(move |b| (a, b))) {
        assert_eq!(a.compare(b), i.cmp(&j), "{a:?} and {b:?}");
        let (a, b) = (expr!(a), expr!(b));
        assert_eq!(a == b, i == j);
        assert!(i != j || hasher.hash_one(a) == hasher.hash_one(b));
    }
}

fn operands(ex: &Ex) -> Ex {
    Ex::list((0..ex.nops()).filter_map(|index| ex.op(index)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Spin {
    Up,
    Down,
}

#[derive(Clone, Debug, Algebraic)]
enum State {
    Vacuum,
    #[algebraic(rename = "particle")]
    Particle(Spin, f64),
    #[algebraic(print = "|{label}>", latex = r"\left|{label}\right\rangle")]
    Ket {
        #[algebraic(rename = "label")]
        value: Ex,
        #[algebraic(skip)]
        _cache: HashMap<u8, u8>,
    },
}

fn ket(value: impl Into<Ex>, cached: u8) -> State {
    State::Ket { value: value.into(), _cache: HashMap::from([(cached, cached)]) }
}

#[test]
fn variants_compare_in_their_order_and_then_by_their_fields() {
    use State::{Particle, Vacuum};
    assert_groups(&[
        &[Vacuum],
        &[Particle(Spin::Up, -1.0)],
        &[Particle(Spin::Up, 0.0), Particle(Spin::Up, -0.0)],
        &[Particle(Spin::Up, f64::NAN), Particle(Spin::Up, -f64::NAN)],
        &[Particle(Spin::Down, -5.0)],
        &[ket(1, 0), ket(1, 9)],
    ]);
}

#[test]
fn each_policy_has_a_hash_that_agrees() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Algebraic)]
    #[algebraic(compare = ord)]
    struct Descending(std::cmp::Reverse<u8>);

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = all_equal)]
    struct Alike(std::time::Duration);

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = bitwise)]
    struct Padded(u8, [f64; 1]);

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(compare = by_length, hash = |this| this.0.len())]
    struct Length(&'static str);

    fn by_length(a: &Length, b: &Length) -> Ordering {
        a.0.len().cmp(&b.0.len())
    }

    let (descending, alike) =
        (|n| Descending(std::cmp::Reverse(n)), std::time::Duration::from_secs);
    assert_groups(&[&[descending(2), descending(2)], &[descending(1)]]);
    assert_groups(&[&[Alike(alike(1)), Alike(alike(2))]]);
    assert_groups(&[
        &[Padded(1, [0.0])],
        &[Padded(1, [-0.0])],
        &[Padded(2, [0.0]), Padded(2, [0.0])],
    ]);
    assert_groups(&[&[Length("z"), Length("a")], &[Length("aa")]]);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn operands_are_found_by_trait_at_any_depth() -> ginac::Result<()> {
    type Alias = Option<Box<[Ex; 2]>>;

    #[derive(Clone, Debug, Algebraic)]
    struct Nest {
        list: Vec<(u8, Ex)>,
        alias: Alias,
        #[algebraic(opaque)]
        sealed: Ex,
        inner: Arc<State>,
        table: BTreeMap<String, Ex>,
    }

    sym!(x);
    let nest = |x: Ex| {
        Ex::from(Nest {
            list: vec![(0, x.clone()), (1, expr!(2*x))],
            alias: Some(Box::new([expr!(3*x), expr!(4*x)])),
            sealed: Symbol::named("x").into(),
            inner: Arc::new(ket(expr!(5*x), 0)),
            table: BTreeMap::from([("k".to_owned(), expr!(6*x))]),
        })
    };
    assert_eq!(operands(&nest(x.into())), expr!({x, 2*x, 3*x, 4*x, 5*x, 6*x}));
    assert_eq!(nest(x.into()).subs(x, 7)?, nest(expr!(7)));
    assert_eq!(nest(expr!(1)).to_string(), "Nest((0, 1), (1, 2), 3, 4, x, |5>, k: 6)");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn classes_may_be_generic_recursive_or_empty() -> ginac::Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    enum Tree<T, Tag, const N: usize> {
        Leaf([T; N], PhantomData<Tag>),
        Fork(Vec<Self>),
    }

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(name = "unit")]
    struct Unit;

    #[derive(Clone, Debug, Algebraic)]
    enum Never {}

    #[derive(Clone, Debug, Algebraic)]
    struct Tagged<T>(#[algebraic(opaque)] T, Ex);

    assert_eq!(Ex::from(Tagged(Spin::Up, Ex::ONE)).to_string(), "Tagged(Up, 1)");
    sym!(x, y);
    let leaf = |value: Symbol| Tree::<Ex, Spin, 1>::Leaf([value.into()], PhantomData);
    let tree = Ex::from(Tree::Fork(vec![leaf(x), Tree::Fork(vec![leaf(y)])]));
    assert_eq!(operands(&tree.subs(y, 2)?), expr!({x, 2}));
    assert_eq!(Ex::from(Tree::<u8, Spin, 1>::Leaf([1], PhantomData)).nops(), 0);
    assert_eq!((expr!(Unit + Unit).to_string(), Never::NAME), ("2*unit".to_owned(), "Never"));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn templates_set_parentheses_by_precedence() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(print = "{0} ^^ {1}_{{{2:bare}}}", precedence = product)]
    struct Wedge(Ex, Ex, Ex);

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(print = |this, out| write!(out, "{:#x}", this.0))]
    struct Hex(u8);

    sym!(x);
    let wedge = Wedge(expr!(x + 1), expr!(x^2), expr!(x + 1));
    assert_eq!(expr!(wedge^2).to_string(), "((x + 1) ^^ x^2_{x + 1})^2");
    assert_eq!(Ex::from(Hex(255)).to_string(), "0xff");
    let states = [State::Vacuum, State::Particle(Spin::Up, 0.5), ket(x + 1, 0)];
    assert_eq!(expr!(states).to_string(), "{Vacuum, particle(Up, 0.5), |x + 1>}");
    let latex = states.map(|state| expr!(state).latex().to_string());
    assert_eq!(
        latex,
        [r"\mathrm{Vacuum}", r"\mathrm{particle}(Up, 0.5)", r"\left|x + 1\right\rangle"]
    );
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn each_hook_reaches_its_algorithm() -> ginac::Result<()> {
    /// Stands for `x^2`.
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(eval = Self::of_zero, derivative = |this, x| Ok(2 * &this.0 * this.0.diff(x)?))]
    #[algebraic(evalf = |this, digits| try_expr!(this.0^2)?.evalf_digits(digits))]
    #[algebraic(expand = |this, options| try_expr!(this.0^2)?.expand_with(options))]
    #[algebraic(info = |this, flag| flag == Info::Nonnegative && this.0.info(Info::Real))]
    struct Square(Ex);

    impl Square {
        fn of_zero(&self) -> Option<Ex> {
            self.0.is_zero().then_some(Ex::ZERO)
        }
    }

    sym!(x, r: real);
    let square = Ex::from(Square(x + 1));
    assert_eq!(square.subs(x, -1)?, Ex::ZERO);
    assert_eq!(square.diff(x)?, expr!(2*x + 2));
    assert_eq!(square.subs(x, 2)?.evalf()?, expr!(9.0));
    assert_eq!(square.expand()?, expr!(x^2 + 2*x + 1));
    assert!(square.subs(x, r)?.info(Info::Nonnegative) && !square.info(Info::Nonnegative));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn only_a_multilinear_class_has_a_derivative_unaided() -> ginac::Result<()> {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(multilinear)]
    struct Dot(Ex, Ex);

    sym!(a, b, c);
    assert_eq!(expr!(#Dot(2*a + b, c)).expand()?, expr!(2*#Dot(a, c) + #Dot(b, c)));
    assert_eq!(expr!(#Dot(a, a)).diff(a)?, expr!(#Dot(1, a) + #Dot(a, 1)));
    assert_eq!(Ex::from(ket(a, 0)).diff(b)?, Ex::ZERO);
    assert!(matches!(Ex::from(ket(a, 0)).diff(a), Err(Error::NoDerivative { .. })));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn factors_keep_their_order_within_one_label_and_may_be_simplified() {
    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(noncommutative(label = |this| this.line, simplify = cancel_squares))]
    struct Flip {
        line: u8,
        axis: char,
    }

    #[derive(Clone, Debug, Algebraic)]
    #[algebraic(noncommutative(algebra = "shared", label = 3, like_matrices))]
    struct Fixed;

    fn cancel_squares(factors: &[Ex]) -> Option<ginac::Result<Ex>> {
        let at = factors.windows(2).position(|pair| pair[0] == pair[1])?;
        Some(Ex::try_product(factors[..at].iter().chain(&factors[at + 2..])))
    }

    sym!(s);
    let [x, y, elsewhere] = [(0, 'x'), (0, 'y'), (1, 'x')].map(|(line, axis)| Flip { line, axis });
    assert_ne!(expr!(x*y), expr!(y*x));
    assert_eq!(expr!(x*s*elsewhere), expr!(elsewhere*x*s));
    assert_eq!(expr!(x*y*y*s*x), expr!(s));
    let algebra = Algebra::new("shared").with_label(3).like_matrices();
    assert_eq!(Fixed.return_type(), ReturnType::Noncommutative(algebra));
}
