//! What the fixtures hold, built afresh. The calls may follow the API; the values must not change.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use ginac::functions::kernels::{
    BasicLogKernel, ELiKernel, EbarKernel, EisensteinHKernel, EisensteinKernel, IntegrationKernel,
    KroneckerDtauKernel, KroneckerDzKernel, ModularFormKernel, MultiplePolylogKernel,
    UserDefinedKernel,
};
use ginac::physics::{Clifford, Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{
    Index, Predefined, Signature, Symmetry, Tensor, delta, epsilon, lorentz_epsilon, metric,
    minkowski, spinor_metric,
};
use ginac::{BigInt, Constant, Domain, Function, Result, Series};

declare_function! {
    fn field(x, t);
    fn wedge(factors..) { symmetry: antisymmetric }
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(noncommutative)]
enum Ladder {
    Vacuum,
    Raise { mode: u32 },
    Lower(u32),
}

/// A field of each form in which the derive stores one.
#[derive(Clone, Debug, Algebraic)]
struct Record {
    operand: Ex,
    truth: bool,
    small: u16,
    wide: i128,
    big: BigInt,
    floats: (f32, f64),
    letter: char,
    text: String,
    symbol: Symbol,
    constant: Constant,
    number: Number,
    function: Function,
    sequence: Vec<Option<Ex>>,
    array: [u8; 2],
    map: BTreeMap<String, Box<Ladder>>,
    #[algebraic(opaque, rename = "hidden")]
    sealed: Ex,
}

/// Makes the constant that a fixture names, which must exist before that is read.
fn golden_ratio() -> Constant {
    static CONSTANT: LazyLock<Constant> = LazyLock::new(|| {
        let value = |digits| try_expr!((1 + sqrt(5)) / 2)?.to_number(digits);
        Constant::new("golden", r"\varphi", Domain::Positive, value)
    });
    *CONSTANT
}

/// The lists of the archive under their names, in its order.
pub fn expressions() -> Result<Vec<(&'static str, Ex)>> {
    Ok(vec![
        ("numbers", numbers()?),
        ("atoms", atoms()),
        ("unique symbols", unique_symbols()),
        ("compounds", compounds()?),
        ("calls", calls()),
        ("series", series()?),
        ("indexed", indexed()?),
        ("tensors", tensors()),
        ("clifford", clifford()?),
        ("colour", colour()),
        ("kernels", kernels()),
        ("own", own()?),
    ])
}

/// A value of each type that implements `Serialize`.
pub type Document = (Vec<(String, Ex)>, Number, Symbol, Matrix, Series);

#[rustfmt::skip::macros(expr, matrix)]
pub fn document() -> Result<Document> {
    sym!(x, a: real = r"\alpha");
    Ok((
        expressions()?.into_iter().map(|(name, ex)| (name.to_owned(), ex)).collect(),
        Number::complex(Number::ratio(-22, 7)?, Number::ratio(1, 3)?.to_float(30)),
        a,
        matrix![[1, x, 0], [a, 1/2, x^2]],
        expr!(cos(a*x)/x).series(x, 0, 4)?,
    ))
}

#[rustfmt::skip::macros(expr)]
fn numbers() -> Result<Ex> {
    let [short, long] = [5, 60].map(|digits| Number::ratio(1, 3).map(|n| n.to_float(digits)));
    let (short, long) = (short?, long?);
    Ok(expr!({
        0, -7, 2^100, -22/7, 3^50/2^70, I, 3 - 4*I, 1/2 + I/3,
        0.0, 2.0, -0.1, 6.02e400, 1e-400, short, long,
        1.5 + 2.5*I, 1.5 + 2*I, 1/2 + 2.5*I, short + long*I
    }))
}

#[rustfmt::skip::macros(expr)]
fn atoms() -> Ex {
    sym!(x, r: real, m: positive, a = r"\alpha_0", μ);
    let (namesake, golden) = (Symbol::named_in("x", Domain::Real), golden_ratio());
    expr!({x, r, m, a, μ, namesake, Pi, Euler, Catalan, golden, $0, $17})
}

#[rustfmt::skip::macros(expr)]
fn unique_symbols() -> Ex {
    let (early, late) = (Symbol::unique("t"), Symbol::unique("t"));
    let (positive, named) = (Symbol::unique_in("u", Domain::Positive), Symbol::named("t"));
    expr!({late, early, early - 2*late, positive, named})
}

#[rustfmt::skip::macros(expr)]
fn compounds() -> Result<Ex> {
    sym!(x, y);
    let (expanded, empty) = (expr!((x + y + 1/2)^3).expand()?, Matrix::zeros(2, 0));
    Ok(expr!({
        x - 2*y + 1/3, expanded, 2*x, -3*x*y^2/(x + 1), x^2, sqrt(x), 2^(1/3), x^y, x^(2^70),
        {}, {x, {y}}, [[1, x], [y, 2], [0, 1/2]], empty, [[1, x], [0, 1]]*[[y, 0], [1, 1]],
        x == y, x != y, x < y, x <= y, x > y, x >= y,
        integral(x, 0, y, sin(x*y))
    }))
}

#[rustfmt::skip::macros(expr)]
fn calls() -> Ex {
    sym!(x, y, n);
    expr!({
        abs(x), csgn(x), step(x), eta(x, y), conjugate(x), real_part(x), imag_part(x),
        exp(x), log(x), sin(x), cos(x), tan(x), asin(x), acos(x), atan(x), atan2(y, x),
        sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x),
        factorial(n), binomial(n, x), tgamma(x), lgamma(x), beta(x, y), psi(x), psi(n, x),
        zeta(x), zeta({3, 2}, {-1, -1}), zetaderiv(n, x), EllipticK(x), EllipticE(x),
        Li2(x), Li3(x), Li(n, x), Li({2, 1}, {x, y}), S(2, 2, x), H({2, -1}, x),
        G({x, 2}, y), G({2, 3}, {1, -1}, y), Order(x^2)
    })
}

#[rustfmt::skip::macros(expr)]
fn series() -> Result<Ex> {
    sym!(x, y);
    let laurent = expr!(exp(x*y)/x).series(x, 0, 3)?;
    let shifted = expr!(log(x)).series(x, 1, 3)?;
    let terminating = expr!(1 + x^2).series(x, y, 5)?;
    Ok(Ex::list([laurent, shifted, terminating]))
}

#[rustfmt::skip::macros(expr)]
fn indexed() -> Result<Ex> {
    sym!(A, B, D, x);
    idx!(i, j, k, l: 3);
    varidx!(mu: D);
    spinidx!(s);
    let (numeric, lower, dotted) = (Index::new(2, D)?, -&mu, -s.toggle_dot());
    let [symmetric, antisymmetric, cyclic, riemann] =
        [Symmetry::symmetric, Symmetry::antisymmetric, Symmetry::cyclic, Symmetry::riemann]
            .map(|symmetry| Tensor::new(A, symmetry()));
    let bare = Symmetry::none().and(Symmetry::symmetric().of([0, 2])).and(1);
    let vector = matrix![[1, 2, x]];
    Ok(expr!({
        i, numeric, mu, lower, s, dotted, bare, A[i, j], A[mu]*B[-mu], (A + B)[i], vector[i],
        symmetric[i, j], antisymmetric[j, i, k], cyclic[i, k, j], riemann[i, j, k, l]
    }))
}

#[rustfmt::skip::macros(expr)]
fn tensors() -> Ex {
    idx!(i, j, k: 3);
    varidx!(mu, nu, rho, sigma: 4);
    spinidx!(s, t);
    let eta = Predefined::Minkowski(Signature::Positive);
    let eps = Predefined::LorentzEpsilon(Signature::Positive);
    expr!({
        delta[i, j], metric[mu, nu], minkowski[mu, nu], eta[mu, nu], spinor_metric[s, t],
        epsilon[i, j, k], lorentz_epsilon[mu, nu, rho, sigma], eps[mu, nu, rho, sigma]
    })
}

#[rustfmt::skip::macros(expr)]
fn clifford() -> Result<Ex> {
    sym!(B, D, p, q);
    idx!(i: 2);
    varidx!(mu, nu: D);
    let (gamma, other) = (Dirac::new(D), Dirac::new(D).with_label(3));
    let by_matrix = Clifford::new(&i, Matrix::diagonal([1, -1]))?;
    let by_symbol = Clifford::new(&i, B)?.with_label(1);
    let by_tensor = Clifford::new(&mu, minkowski)?;
    let scalar_product = gamma.trace(gamma.slash(p) * gamma.slash(q))?;
    Ok(expr!({
        gamma.one(), gamma.gamma5(), gamma.left(), gamma.right(), #(gamma.slash(p)),
        gamma[mu], 2*gamma[mu]*gamma[-nu]*other[nu], scalar_product,
        by_matrix[i], #(by_matrix.unit(1)?), by_symbol[i], by_tensor[mu]
    }))
}

#[rustfmt::skip::macros(expr)]
fn colour() -> Ex {
    idx!(a, b, c: 8);
    let (t, other) = (Color::new(), Color::new().with_label(255));
    let (f, d) = (t.f(&a, &b, &c), t.d(&a, &b, &c));
    expr!({t.one(), t[a], t[a]*t[b]*other[c], f, d})
}

#[rustfmt::skip::macros(expr)]
fn kernels() -> Ex {
    sym!(x, y, z);
    let eisenstein = EisensteinKernel::new(4, 6, 1, -3, 2, z);
    let all = Ex::list([
        Ex::from(IntegrationKernel),
        BasicLogKernel.into(),
        MultiplePolylogKernel::new(z).into(),
        ELiKernel::new(1, 2, x, y).into(),
        EbarKernel::new(2, 1, x, y).into(),
        KroneckerDtauKernel::new(3, x, 2, z).into(),
        KroneckerDzKernel::new(3, x, y, 2, z).into(),
        EisensteinHKernel::new(4, 3, 1, 2, z).into(),
        ModularFormKernel::new(8, expr!(eisenstein^2), x).into(),
        eisenstein.into(),
        UserDefinedKernel::new(expr!(1/(1 - y)), y).into(),
    ]);
    expr!({iterated_integral(all, x), iterated_integral({BasicLogKernel, IntegrationKernel}, x, 9)})
}

#[rustfmt::skip::macros(expr)]
fn own() -> Result<Ex> {
    sym!(x, t);
    let derivative = field(x, t).diff(x)?.diff_n(t, 2)?;
    let made = Function::named("made_at_run_time", 1)?.try_call([x])?;
    let (up, down) = (Ladder::Raise { mode: 1 }, Ladder::Lower(2));
    let record = Record {
        operand: expr!(x + 1),
        truth: true,
        small: 300,
        wide: i128::MIN,
        big: BigInt::from(-3).pow(99),
        floats: (0.1, -2.5e-300),
        letter: 'ß',
        text: "größe\0".into(),
        symbol: t,
        constant: Constant::EULER,
        number: Number::ratio(1, 2)?,
        function: Function::find("psi", 2)?,
        sequence: vec![None, Some(expr!(x^2))],
        array: [1, 255],
        map: [("ground".into(), Ladder::Vacuum.into())].into(),
        sealed: expr!(sin(x)),
    };
    Ok(expr!({field(x, t), derivative, wedge(x, t, 1), made, up*down, record}))
}
