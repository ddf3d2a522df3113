//! The help on everything but the commands of the session, which carry their own.

/// The names that have a meaning of their own, and are not called.
pub const RESERVED_WORDS: &[(&str, &str)] = &[
    ("Catalan", "Catalan - Catalan's constant, 0.91596..."),
    ("Digits", "Digits = integer - sets the precision of floats, in decimal digits"),
    ("Euler", "Euler - the Euler-Mascheroni constant, 0.57721..."),
    ("FAIL", "FAIL - the result of a command that found no answer"),
    ("I", "I - the imaginary unit"),
    ("Pi", "Pi - Archimedes' constant, 3.14159..., also written π"),
    ("complex_symbols", "complex_symbols - makes new symbols complex, as they are at the start"),
    ("exit", "exit - leaves the shell"),
    ("quit", "quit - leaves the shell"),
    ("positive_symbols", "positive_symbols - makes new symbols real and positive"),
    ("real_symbols", "real_symbols - makes new symbols real"),
];

/// Each name has a line for each number of arguments that it takes.
pub const FUNCTIONS: &[&str] = &[
    "AiryAi(x) - the Airy function that decays for positive x",
    "AiryAiPrime(x) - the derivative of AiryAi",
    "AiryBi(x) - the Airy function that grows for positive x",
    "AiryBiPrime(x) - the derivative of AiryBi",
    "BesselI(n, x) - the modified Bessel function of the first kind",
    "BesselJ(n, x) - the Bessel function of the first kind",
    "BesselK(n, x) - the modified Bessel function of the second kind",
    "BesselY(n, x) - the Bessel function of the second kind",
    "ChebyshevT(n, x) - Chebyshev's polynomial of the first kind",
    "ChebyshevU(n, x) - Chebyshev's polynomial of the second kind",
    "Chi(x) - the hyperbolic cosine integral",
    "Ci(x) - the cosine integral",
    "Ei(x) - the exponential integral",
    "EllipticE(k) - the complete elliptic integral of the second kind",
    "EllipticK(k) - the complete elliptic integral of the first kind",
    "FresnelC(x) - the integral of cos(Pi*t^2/2) from 0 to x",
    "FresnelS(x) - the integral of sin(Pi*t^2/2) from 0 to x",
    "G(list, y) - Goncharov's polylogarithm",
    "G(list, signs, y) - the same, with the signs of infinitesimal imaginary parts",
    "H(indices, x) - the harmonic polylogarithm",
    "HermiteH(n, x) - Hermite's polynomial for the weight exp(-x^2)",
    "LaguerreL(n, x) - Laguerre's polynomial",
    "LambertW(x) - the principal solution w of w*exp(w) == x",
    "LambertW(k, x) - the solution of w*exp(w) == x on branch k",
    "LegendreP(n, x) - Legendre's polynomial",
    "Li(m, x) - the polylogarithm or, for two lists, the multiple polylogarithm",
    "Li2(x) - the dilogarithm",
    "Li3(x) - the trilogarithm",
    "Order(x) - terms no larger than a multiple of x, with which a series ends",
    "RootOf(p, t, k) - root k, from 0, of the polynomial p in t; real roots come first",
    "S(n, p, x) - Nielsen's polylogarithm",
    "Shi(x) - the hyperbolic sine integral",
    "Si(x) - the sine integral",
    "abs(x) - the absolute value",
    "acos(x) - the inverse cosine",
    "acosh(x) - the inverse hyperbolic cosine",
    "acot(x) - the inverse cotangent, atan(1/x)",
    "acoth(x) - the inverse hyperbolic cotangent, atanh(1/x)",
    "acsc(x) - the inverse cosecant, asin(1/x)",
    "acsch(x) - the inverse hyperbolic cosecant, asinh(1/x)",
    "and(a, b, ...) - the condition that all hold, also written a && b",
    "asec(x) - the inverse secant, acos(1/x)",
    "asech(x) - the inverse hyperbolic secant, acosh(1/x)",
    "asin(x) - the inverse sine",
    "asinh(x) - the inverse hyperbolic sine",
    "atan(x) - the inverse tangent",
    "atan2(y, x) - the angle of the point (x, y), between -Pi and Pi",
    "atanh(x) - the inverse hyperbolic tangent",
    "beta(x, y) - the beta function",
    "binomial(n, k) - the binomial coefficient",
    "ceil(x) - the least integer that is not below x",
    "conjugate(x) - the complex conjugate",
    "cos(x) - the cosine",
    "cosh(x) - the hyperbolic cosine",
    "cot(x) - the cotangent, cos(x)/sin(x)",
    "coth(x) - the hyperbolic cotangent, cosh(x)/sinh(x)",
    "csc(x) - the cosecant, 1/sin(x)",
    "csch(x) - the hyperbolic cosecant, 1/sinh(x)",
    "csgn(x) - the sign of the real part or, if that is 0, of the imaginary part",
    "erf(x) - the error function",
    "erfc(x) - the complementary error function, 1 - erf(x)",
    "erfi(x) - the imaginary error function, -I*erf(I*x)",
    "eta(x, y) - log(x*y) - log(x) - log(y)",
    "exp(x) - the exponential",
    "factorial(n) - the factorial, also written n!",
    "floor(x) - the greatest integer that is not above x",
    "gamma_upper(a, x) - the integral of t^(a - 1)*exp(-t) from x to infinity",
    "hypergeometric(uppers, lowers, x) - the hypergeometric function of two lists of parameters",
    "imag_part(x) - the imaginary part",
    "integral(x, a, b, f) - the integral of f over x from a to b; see eval_integ",
    "iterated_integral(kernels, y) - the iterated integral from 0 to y",
    "iterated_integral(kernels, y, n) - its series in y, up to and including y^n",
    "lgamma(x) - the logarithm of the gamma function",
    "li(x) - the logarithmic integral, Ei(log(x))",
    "log(x) - the natural logarithm",
    "max(a, b, ...) - the greatest of some real values",
    "min(a, b, ...) - the least of some real values",
    "not(a) - the opposite condition, also written !a",
    "or(a, b, ...) - the condition that at least one holds, also written a || b",
    "piecewise(condition, value, ..., otherwise) - the value after the first condition that holds",
    "pow(base, exponent) - the same as base^exponent",
    "power(base, exponent) - the same as base^exponent",
    "\
plot(f, x, a, b[, {low, high}][, \"file.svg\"]) - draws f, or a list of them, for x from a to b
  plot(tan(x), x, -5, 5);                          in the terminal
  plot({sin(x), x - x^3/6}, x, 0, 4, {-1, 2});     with a vertical range
  plot(tgamma(x), x, -4, 4, \"gamma.svg\");          to a file; a script needs --allow-write",
    "psi(x) - the digamma function",
    "psi(n, x) - the polygamma function, derivative number n of psi(x)",
    "real_part(x) - the real part",
    "sec(x) - the secant, 1/cos(x)",
    "sech(x) - the hyperbolic secant, 1/cosh(x)",
    "sign(x) - x/abs(x), and 0 at 0",
    "sin(x) - the sine",
    "sinh(x) - the hyperbolic sine",
    "sqrt(x) - the principal square root",
    "step(x) - 0, 1/2 or 1 as the real part is negative, zero or positive",
    "tan(x) - the tangent",
    "tanh(x) - the hyperbolic tangent",
    "tgamma(x) - the gamma function",
    "zeta(m) - Riemann's zeta function or, for a list, a multiple zeta value",
    "zeta(indices, signs) - an alternating Euler sum",
    "zetaderiv(n, x) - derivative number n of Riemann's zeta function",
];

/// A part of the language, under its name and the signs that it is written with.
pub struct Subject {
    pub name: &'static str,
    pub signs: &'static str,
    pub text: &'static str,
}

pub const SUBJECTS: &[Subject] = &[
    Subject {
        name: "comments",
        signs: "// # #!",
        text: "// starts a comment anywhere, and # at the start of a line. It ends with the line.",
    },
    Subject {
        name: "derivatives",
        signs: "D",
        text: "D[0,1](f)(x, y) is the derivative of the function f by its first and second parameter.",
    },
    Subject {
        name: "escape",
        signs: "!",
        text: "\
! in place of a statement passes the rest of the line to the shell of the system.
A script may do so only under --allow-shell.",
    },
    Subject {
        name: "files",
        signs: "\" \"\"",
        text: "\
\"f.svg\" is the name of a file, for plot. It is taken letter by letter, and ends on its line.
A script may write a file only under --allow-write.",
    },
    Subject {
        name: "keys",
        signs: "",
        text: "\
At a terminal:
  Tab       completes a name; a second Tab lists the choices
  Up, Down  go through the history, which Ctrl-R searches
  Ctrl-C    drops the statement being typed, or abandons a computation
  Ctrl-D    leaves the shell",
    },
    Subject { name: "lists", signs: "{ } {}", text: "{a, b, c} is a list, and {} the empty one." },
    Subject {
        name: "matrices",
        signs: "[ ] []",
        text: "[[a, b], [c, d]] is a matrix, row by row. Short rows are filled with zeros.",
    },
    Subject {
        name: "numbers",
        signs: ".",
        text: "\
42 and 2/3 are exact. 0.17 and 1.2e6 are floats, of Digits digits.
#b101, #o17, #xff and #36Rzz are integers in base 2, 8, 16 and 36.",
    },
    Subject {
        name: "operators",
        signs: "! ^ ** + - * / < <= > >= == != && || =",
        text: "\
Operators, from the tightest to the loosest:
  !          factorial
  ^ **       power, binding to the right
  + -        sign
  * /        product, quotient
  + -        sum, difference
  < <= > >=  inequalities
  == !=      equal, not equal
  !          not, before a condition
  &&         and
  ||         or
  =          assignment, binding to the right",
    },
    Subject {
        name: "results",
        signs: "% %% %%%",
        text: "%, %% and %%% are the last three results, shown or not.",
    },
    Subject {
        name: "statements",
        signs: "",
        text: "A statement ends with ; to show its result, or with : not to. It may span lines.",
    },
    Subject {
        name: "symbols",
        signs: "' ''",
        text: "\
A name is made of letters, digits and _, and does not start with a digit.
It is a symbol until name = expression gives it a value. 'name' is the symbol
even then, and unassign('name') takes the value away.",
    },
    Subject {
        name: "wildcards",
        signs: "$ $0",
        text: "$0, $1 and so on stand for any expression in find, has, map, match and subs.",
    },
];
