//! Comparing expressions by their values at seeded points.
//!
//! It uses the library's numbers and their elementary functions, and none of its algebra. Every
//! other function is opaque, so the two sides must call it alike, but for the symmetry of `beta`.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use ginac::Number;

use crate::roots::{lambert_w, root_of};
use crate::tree::{Kind, Node};

const POINTS: u32 = 12;

/// The digits to spare in a first comparison, and in a second that rules out cancellation.
const SPARE_DIGITS: [u32; 2] = [40, 400];

pub struct Sampler {
    /// To how many digits equal values agree.
    pub digits: u32,
    /// The keyword, such as `real_symbols`, under which each name was first used.
    pub domains: BTreeMap<String, String>,
    /// Whether the points are repeated with the complex symbols moved onto the axes.
    pub on_axes: bool,
}

impl Sampler {
    pub fn points(&self, want: &Node, got: &Node) -> std::ops::Range<u32> {
        0..if want.symbols().is_empty() && got.symbols().is_empty() {
            1
        } else {
            POINTS << u32::from(self.on_axes)
        }
    }

    /// Whether the difference is small beside the largest of `parts`, or else beside 1.
    fn are_close(&self, want: &Number, got: &Number, parts: &[Number]) -> bool {
        let scale = parts.iter().map(Number::norm_sqr).max_by(Number::cmp_value);
        let scale = scale.filter(|scale| !scale.is_zero()).unwrap_or(Number::ONE);
        let gain = Number::from(100).pow_integer(self.digits).unwrap();
        ((want - got).norm_sqr() * gain).cmp_value(&scale).is_le()
    }

    /// Returns `None` where the expected side has no value.
    pub fn are_equal_at(&self, index: u32, want: &Node, got: &Node) -> Option<bool> {
        for spare in SPARE_DIGITS {
            let point = Point { index, digits: self.digits + spare, domains: &self.domains };
            let parts = point.values(want.terms())?;
            let sum = parts.iter().fold(Number::ZERO, |sum, part| &sum + part);
            if point.value(got).is_some_and(|got| self.are_close(&sum, &got, &parts)) {
                return Some(true);
            }
        }
        Some(false)
    }

    pub fn are_equal(&self, want: &Node, got: &Node) -> bool {
        if want.sorted() == got.sorted() {
            return true;
        }
        let points = self.points(want, got);
        let mut outcomes = points.filter_map(|index| self.are_equal_at(index, want, got));
        outcomes.next() == Some(true) && outcomes.all(|is_equal| is_equal)
    }

    /// Whether the quotient is the same at every point.
    pub fn are_proportional(&self, want: &Node, got: &Node) -> bool {
        if want.sorted() == got.sorted() {
            return true;
        }
        let mut ratios = self.points(want, got).filter_map(|index| {
            let digits = 2 * self.digits + SPARE_DIGITS[0];
            let point = Point { index, digits, domains: &self.domains };
            point.value(got)?.try_div(&point.value(want)?).ok()
        });
        ratios.next().is_some_and(|first| {
            ratios.all(|ratio| self.are_close(&first, &ratio, std::slice::from_ref(&ratio)))
        })
    }
}

/// A value for each symbol, and the working precision.
struct Point<'a> {
    index: u32,
    digits: u32,
    domains: &'a BTreeMap<String, String>,
}

impl Point<'_> {
    fn values<'n>(&self, nodes: impl IntoIterator<Item = &'n Node>) -> Option<Vec<Number>> {
        nodes.into_iter().map(|node| self.value(node)).collect()
    }

    fn value(&self, node: &Node) -> Option<Number> {
        let mut parts = node.parts.iter().map(|part| self.value(part));
        match (node.kind, &*node.text) {
            (Kind::Integer, text) => text.parse().ok(),
            (Kind::Float, text) => Number::from_literal(text, self.digits).ok(),
            (Kind::Name, "I") => Some(Number::i()),
            (Kind::Name, "Pi") => Number::pi(self.digits).ok(),
            (Kind::Name, "Euler") => Number::euler(self.digits).ok(),
            (Kind::Name, "Catalan") => Number::catalan(self.digits).ok(),
            (Kind::Name, name) => Some(self.symbol(name)),
            (Kind::Sum, _) => parts.try_fold(Number::ZERO, |sum, term| sum.try_add(&term?).ok()),
            (Kind::Product, _) => parts.try_fold(Number::ONE, |all, one| all.try_mul(&one?).ok()),
            (Kind::Power, _) => {
                let (base, exponent) = (parts.next()??, self.bounded(&node.parts[1])?);
                match exponent.is_integer() {
                    true => base.pow_integer(&exponent).ok(),
                    false => base.pow(&exponent, self.digits).ok(),
                }
            }
            (Kind::Call, name) => self.call(name, &node.parts),
            _ => None,
        }
    }

    /// The first four points put all symbols into one quadrant, and the last four lie far out.
    fn symbol(&self, name: &str) -> Number {
        let index = self.index % POINTS;
        let shift = if index < 4 { 0 } else { hash((name, index / 4)) };
        let turn = Number::i().pow_integer((shift % 4 + u64::from(index)) % 4);
        let z = draw((name, index), if index < 8 { 2..13 } else { 33..55 }) * turn.unwrap();
        let value = match self.domains.get(name).map(String::as_str) {
            Some("integers") => return Number::from(3 + (hash(name) % 12 + u64::from(index)) % 12),
            Some("real_symbols") => z.real_part(),
            Some("positive_symbols") => z.real_part().abs(),
            _ if self.index < POINTS => z,
            _ if z.real_part().csgn() == z.imag_part().csgn() => z.real_part(),
            _ => z.imag_part() * Number::i(),
        };
        value.to_float(self.digits)
    }

    /// The value of an exponent or the like, unless it would swamp the precision.
    fn bounded(&self, node: &Node) -> Option<Number> {
        let value = self.value(node)?;
        let size = value.norm_sqr().to_f64()?.sqrt();
        (size <= 200.0 || (size <= 1e40 && node.symbols().is_empty())).then_some(value)
    }

    fn call(&self, name: &str, arguments: &[Node]) -> Option<Number> {
        let digits = self.digits;
        let value = match (name, arguments) {
            ("exp", [x]) => self.bounded(x)?.exp(digits),
            ("sin", [x]) => self.bounded(x)?.sin(digits),
            ("cos", [x]) => self.bounded(x)?.cos(digits),
            ("tan", [x]) => self.bounded(x)?.tan(digits),
            ("sinh", [x]) => self.bounded(x)?.sinh(digits),
            ("cosh", [x]) => self.bounded(x)?.cosh(digits),
            ("tanh", [x]) => self.bounded(x)?.tanh(digits),
            ("sec", [x]) => self.call("cos", std::slice::from_ref(x))?.inverse(),
            ("csc", [x]) => self.call("sin", std::slice::from_ref(x))?.inverse(),
            ("cot", [x]) => self.call("tan", std::slice::from_ref(x))?.inverse(),
            ("sech", [x]) => self.call("cosh", std::slice::from_ref(x))?.inverse(),
            ("csch", [x]) => self.call("sinh", std::slice::from_ref(x))?.inverse(),
            ("coth", [x]) => self.call("tanh", std::slice::from_ref(x))?.inverse(),
            ("log", [x]) => self.value(x)?.log(digits),
            ("asin", [x]) => self.value(x)?.asin(digits),
            ("acos", [x]) => self.value(x)?.acos(digits),
            ("atan", [x]) => self.value(x)?.atan(digits),
            ("asinh", [x]) => self.value(x)?.asinh(digits),
            ("acosh", [x]) => self.value(x)?.acosh(digits),
            ("atanh", [x]) => self.value(x)?.atanh(digits),
            ("atan2", [y, x]) => self.value(y)?.atan2(&self.value(x)?, digits),
            ("abs", [x]) => self.value(x)?.norm(digits),
            ("conjugate", [x]) => Ok(self.value(x)?.conjugate()),
            ("real_part", [x]) => Ok(self.value(x)?.real_part()),
            ("imag_part", [x]) => Ok(self.value(x)?.imag_part()),
            ("csgn", [x]) => Ok(self.value(x)?.csgn().into()),
            ("step", [x]) => Ok(self.value(x)?.step()),
            ("RootOf", [p, _, k]) => return root_of(p, self.value(k)?.to_i64()?, digits),
            ("LambertW", [x]) if !self.value(x)?.is_negative() && !self.value(x)?.is_zero() => {
                return lambert_w(&self.value(x)?, digits);
            }
            ("beta", [x, y]) => {
                let swapped = [y.clone(), x.clone()];
                Ok(self.opaque(name, arguments)? + self.opaque(name, &swapped)?)
            }
            _ => return self.opaque(name, arguments),
        };
        value.ok()
    }

    /// A smooth stand-in without identities, fixed by the name and the lengths of the arguments.
    fn opaque(&self, name: &str, arguments: &[Node]) -> Option<Number> {
        let groups = arguments.iter().map(|argument| match argument.kind {
            Kind::List => &argument.parts[..],
            _ => std::slice::from_ref(argument),
        });
        let lengths: Vec<_> = groups.clone().map(<[_]>::len).collect();
        let weight = |place: usize| draw((name, &lengths, place), 5..20).to_float(self.digits);
        let values = self.values(groups.flatten())?.into_iter().zip(2..);
        let mixed = values.fold(weight(0), |sum, (value, place)| sum + weight(place) * value);
        Some(weight(1).try_div(&mixed).ok()? + mixed)
    }
}

fn hash(seed: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    seed.hash(&mut hasher);
    hasher.finish()
}

/// A complex number that the seed fixes, with both parts in a range of tenths.
fn draw(seed: impl Hash, tenths: std::ops::Range<u64>) -> Number {
    const STEPS: u64 = 1_000_003;
    let part = |which: u8| {
        let offset = hash((&seed, which)) % ((tenths.end - tenths.start) * STEPS);
        Number::ratio(tenths.start * STEPS + offset, 10 * STEPS).unwrap()
    };
    Number::complex(part(0), part(1))
}
