//! Which names may appear in source code, and new ones for those that may not.

use super::Language;
use crate::compact::{Gather, Set};
use crate::{Error, Result, Symbol};

/// The keywords of every edition, and the variants in the prelude, which a pattern would match.
const RUST_WORDS: &str = "Err None Ok Self Some abstract as async await become box break const \
    continue crate do dyn else enum extern false final fn for gen if impl in let loop macro match \
    mod move mut override priv pub ref return self static struct super trait true try type typeof \
    unsafe unsized use virtual where while yield";

/// The keywords of C and C++, common predefined macros, and other names that the source may use.
const C_WORDS: &str = "INFINITY NAN NULL alignas alignof and and_eq asm auto bitand bitor bool \
    break case catch char char16_t char32_t char8_t class cln co_await co_return co_yield compl \
    complex concept const const_cast consteval constexpr constinit continue decltype default \
    delete do double dynamic_cast else enum errno explicit export extern false float for friend \
    goto i386 if inline int linux long math_errhandling mutable namespace new noexcept not not_eq \
    nullptr operator or or_eq private protected public register reinterpret_cast requires \
    restrict return short signed sizeof static static_assert static_cast std stderr stdin stdout \
    struct switch template this thread_local throw true try typedef typeid typename typeof \
    typeof_unqual union unix unsigned using virtual void volatile wchar_t while xor xor_eq";

/// The functions that C source may call, which a variable must not hide.
const C_CALLED: &str = "acos acosh asin asinh atan atan2 atanh cos cosh exp fabs lgamma log pow \
    sin sinh sqrt tan tanh tgamma";

/// What else `math.h` declares, and common names of the C library, which no function may take.
const C_DECLARED: &str = "abs cbrt ceil copysign double_t drem erf erfc exp10 exp2 expm1 fdim \
    finite float_t floor fma fmax fmin fmod fpclassify frexp gamma hypot ilogb isfinite isgreater \
    isgreaterequal isinf isless islessequal islessgreater isnan isnormal isunordered j0 j1 jn \
    ldexp lgamma_r llrint llround log10 log1p log2 logb lrint lround modf nan nearbyint nextafter \
    nexttoward remainder remquo rint round scalb scalbln scalbn signbit signgam significand sincos \
    trunc y0 y1 yn \
    acospi asinpi atan2pi atanpi canonicalize compoundn cospi dadd ddiv dfma dmul dsqrt dsub \
    exp10m1 exp2m1 fadd fdiv ffma fmaximum fmaximum_mag fmaximum_mag_num fmaximum_num fmaxmag \
    fminimum fminimum_mag fminimum_mag_num fminimum_num fminmag fmul fromfp fromfpx fsqrt fsub \
    getpayload iscanonical iseqsig issignaling issubnormal iszero lgammaf_r lgammal_r llogb log10p1 \
    log2p1 logp1 nextdown nextup pow10 pown powr rootn roundeven rsqrt setpayload setpayloadsig \
    sinpi tanpi totalorder totalordermag ufromfp ufromfpx \
    abort alloca atexit atof atoi atol bsearch calloc clock close div exit fclose fflush fgets \
    fopen fork fprintf fputs fread free fscanf fwrite getc getchar getenv gets index kill labs \
    ldiv llabs longjmp malloc memchr memcmp memcpy memmove memset open perror printf putc putchar \
    puts qsort raise rand random read realloc remove rename rewind rindex scanf setjmp signal \
    sleep snprintf sprintf srand sscanf strcat strchr strcmp strcpy strlen strtod system time \
    tolower toupper write";

/// The beginnings of the macros of `math.h`.
const C_MACROS: [&str; 4] = ["FP_", "HUGE_VAL", "MATH_", "M_"];

/// The constants that `math.h` defines as macros on some system, which would replace a variable.
const C_CONSTANTS: &str = "DOMAIN FP_FAST_FMA FP_FAST_FMAF FP_FAST_FMAL FP_ILOGB0 FP_ILOGBNAN \
    FP_INFINITE FP_INT_DOWNWARD FP_INT_TONEAREST FP_INT_TONEARESTFROMZERO FP_INT_TOWARDZERO \
    FP_INT_UPWARD FP_LLOGB0 FP_LLOGBNAN FP_NAN FP_NORMAL FP_SUBNORMAL FP_ZERO HUGE HUGE_VAL \
    HUGE_VALF HUGE_VALL MATH_ERREXCEPT MATH_ERRNO MAXFLOAT M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10 \
    M_LN2 M_LOG10E M_LOG2E M_PI M_PI_2 M_PI_4 M_SQRT1_2 M_SQRT2 OVERFLOW PLOSS SING SNAN SNANF SNANL \
    TLOSS UNDERFLOW X_TLOSS";

fn is_among(name: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// As [`is_among`], with the variants for C's other types of floats.
fn is_among_variants(name: &str, words: &str) -> bool {
    const SUFFIXES: [&str; 8] = ["", "f", "l", "f32", "f32x", "f64", "f64x", "f128"];
    SUFFIXES.iter().filter_map(|suffix| name.strip_suffix(suffix)).any(|stem| is_among(stem, words))
}

fn is_variable(name: &str, language: Language) -> bool {
    let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_reserved = if language.is_rust() {
        is_among(name, RUST_WORDS)
    } else {
        is_among(name, C_WORDS)
            || is_among_variants(name, C_CALLED)
            || is_among_variants(name, C_CONSTANTS)
    };
    is_identifier && !is_reserved
}

pub(super) fn is_snake_case(name: &str) -> bool {
    !name.contains(|c: char| c.is_ascii_uppercase()) && !name.contains("__")
}

pub(super) fn check_function(name: &str, language: Language) -> Result<()> {
    let is_declared =
        is_among_variants(name, C_DECLARED) || C_MACROS.iter().any(|start| name.starts_with(start));
    if is_variable(name, language) && name != "main" && (language.is_rust() || !is_declared) {
        return Ok(());
    }
    Err(Error::invalid_argument(format!("{name:?} cannot be the name of a function in {language}")))
}

/// Fails unless each of the `symbols` can be a variable of its own name.
pub(super) fn check_variables(symbols: &[Symbol], language: Language) -> Result<()> {
    let mut seen = Set::default();
    for name in symbols.iter().map(|symbol| symbol.name()) {
        let problem = if !is_variable(name, language) {
            format!("{name:?} cannot be the name of a variable in {language}")
        } else if !seen.insert(name) {
            format!("two different symbols are named {name}")
        } else {
            continue;
        };
        return Err(Error::invalid_argument(problem));
    }
    Ok(())
}

/// Fails unless the `names` can be those of the parameters of a function that has `called` others.
pub(super) fn check_parameters(names: &[&str], called: &[&str], language: Language) -> Result<()> {
    let mut seen = Set::default();
    for name in names {
        let problem = if !is_variable(name, language) || called.contains(name) {
            format!("{name:?} cannot be the name of a parameter in {language}")
        } else if !seen.insert(name) {
            format!("two parameters are named {name}")
        } else {
            continue;
        };
        return Err(Error::invalid_argument(problem));
    }
    Ok(())
}

/// The variables of one function.
pub(super) struct Names {
    language: Language,
    taken: Set<String>,
    /// The number that the next invented name is tried with.
    serial: usize,
}

impl Names {
    pub fn new<'a>(language: Language, taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { language, taken: taken.into_iter().map(Into::into).gather(), serial: 0 }
    }

    /// A symbol keeps its name if it can, in lower case, where no constant or macro captures it.
    pub fn for_inputs(&mut self, inputs: &[Symbol]) -> Vec<String> {
        let mut names = vec![None; inputs.len()];
        // Those that need no change choose first.
        for spell in [str::to_owned, str::to_ascii_lowercase] {
            for (name, input) in names.iter_mut().zip(inputs).filter(|(name, _)| name.is_none()) {
                *name = Some(spell(input.name())).filter(|name| self.claim(name));
            }
        }
        let names = names.into_iter().map(|name| name.unwrap_or_else(|| self.invent("arg")));
        let names = names.gather();
        self.serial = 0;
        names
    }

    fn claim(&mut self, name: &str) -> bool {
        is_variable(name, self.language) && is_snake_case(name) && self.taken.insert(name.into())
    }

    pub fn invent(&mut self, stem: &str) -> String {
        loop {
            let name = format!("{stem}{}", self.serial);
            self.serial += 1;
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}
