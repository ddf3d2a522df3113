//! Numbers as text, in a form that ginsh reads.

use std::fmt::{self, Write};

use super::representation::{Heap, Inexact, Repr};
use crate::kernel::number::Number;
use crate::kernel::number::natural::long::Decimal;

/// The powers of 10 at which even a float of few significant digits needs no exponent.
const POSITIONAL_POWERS: std::ops::Range<i64> = -4..21;

/// Writes `-2/3`, `1.5E400` or `1/2 - 3*I`. A float is rounded to its digits, without trailing
/// zeros, and always has a point. A precision, as in `{:.3}`, gives each float that many decimals
/// instead, and leaves exact numbers as they are.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Repr::Int(n) = self.0 {
            return n.fmt(f);
        }
        let decimals = f.precision();
        if f.width().is_none() && !f.sign_plus() {
            return self.write(decimals, f);
        }
        let mut text = String::new();
        self.write(decimals, &mut text)?;
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Number {
    fn write(&self, decimals: Option<usize>, out: &mut dyn Write) -> fmt::Result {
        match &self.0 {
            Repr::Int(n) => write!(out, "{n}"),
            Repr::Fraction(numer, denom) => write!(out, "{numer}/{denom}"),
            Repr::Heap(heap) => match &**heap {
                Heap::Integer(n) => write!(out, "{}", Decimal(n)),
                Heap::Rational(ratio) => write!(out, "{}/{}", ratio.parts().0, ratio.parts().1),
                Heap::Float(float) => float.write(decimals, out),
                Heap::Complex(re, im) => write_complex(re, im, decimals, out),
            },
        }
    }

    /// Returns the text for an error message, which must stay short and quick.
    pub(super) fn abridged(&self) -> String {
        match self.exact_bits() {
            _ if self.digits().is_some_and(|digits| digits > Self::DEFAULT_DIGITS) => {
                self.to_float(Self::DEFAULT_DIGITS).to_string()
            }
            0..=256 => self.to_string(),
            _ => format!("about {}", self.to_float(Self::DEFAULT_DIGITS)),
        }
    }
}

fn write_complex(
    re: &Number,
    im: &Number,
    decimals: Option<usize>,
    out: &mut dyn Write,
) -> fmt::Result {
    if *re != Number::ZERO {
        re.write(decimals, out)?;
        out.write_str(if im.is_negative() { " - " } else { " + " })?;
    } else if im.is_negative() {
        out.write_char('-')?;
    }
    let (numer, denom) = (if im.is_negative() { -im.numer() } else { im.numer() }, im.denom());
    if numer != Number::ONE {
        numer.write(decimals, out)?;
        out.write_char('*')?;
    }
    if denom.is_one() { out.write_char('I') } else { write!(out, "I/{denom}") }
}

impl Inexact {
    fn write(&self, decimals: Option<usize>, out: &mut dyn Write) -> fmt::Result {
        if self.value.is_zero() {
            return write_positional("", 0, decimals, out);
        }
        if self.value.is_negative() {
            out.write_char('-')?;
        }
        let (mut digits, mut power) = self.value.to_decimal(self.digits);
        // Zeros before the point must be known digits, and not many.
        let significant = digits.trim_end_matches('0').len() as i64;
        let end = POSITIONAL_POWERS.end.min(self.digits.into()).max(significant);
        let is_positional = (POSITIONAL_POWERS.start..end).contains(&power);
        match decimals.map(|decimals| decimals as i64 + 1 + if is_positional { power } else { 0 }) {
            Some(0) if digits.as_str() >= "5" => (digits, power) = ("1".into(), power + 1),
            Some(count) if (1..significant).contains(&count) => {
                (digits, power) = self.value.to_decimal(count as u32);
            }
            _ => {}
        }
        if is_positional {
            return write_positional(&digits, power, decimals, out);
        }
        write_positional(&digits, 0, decimals, out)?;
        write!(out, "E{power}")
    }
}

/// Writes `digits`, of which the first stands for `10^power`, with a point and zeros as needed.
fn write_positional(
    digits: &str,
    power: i64,
    decimals: Option<usize>,
    out: &mut dyn Write,
) -> fmt::Result {
    let digits = digits.trim_end_matches('0').as_bytes();
    let last = decimals.map_or((power + 1 - digits.len() as i64).min(-1), |count| -(count as i64));
    let mut text = String::with_capacity((power.max(0) - last + 2) as usize);
    for place in (last..=power.max(0)).rev() {
        if place == -1 {
            text.push('.');
        }
        let digit = usize::try_from(power - place).ok().and_then(|index| digits.get(index));
        text.push(digit.map_or('0', |&digit| digit.into()));
    }
    out.write_str(&text)
}
