//! Numbers as text, in a form that ginsh reads.

use std::fmt::{self, Write};

use super::Number;
use super::long::Decimal;
use super::value::{Heap, Inexact, Repr};

/// The powers of 10 at which even a float of few significant digits needs no exponent.
const POSITIONAL_POWERS: std::ops::Range<i64> = -4..21;

/// Writes `-2/3`, `1.5E400` or `1/2 - 3*I`. A float is rounded to its digits, without trailing
/// zeros, and always has a point.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Repr::Int(n) = self.0 {
            return n.fmt(f);
        }
        if f.width().is_none() && !f.sign_plus() {
            return self.write(f);
        }
        let mut text = String::new();
        self.write(&mut text)?;
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Number {
    fn write(&self, out: &mut dyn Write) -> fmt::Result {
        match &self.0 {
            Repr::Int(n) => write!(out, "{n}"),
            Repr::Fraction(numer, denom) => write!(out, "{numer}/{denom}"),
            Repr::Heap(heap) => match &**heap {
                Heap::Integer(n) => write!(out, "{}", Decimal(n)),
                Heap::Rational(numer, denom) => write!(out, "{numer}/{denom}"),
                Heap::Float(float) => float.write(out),
                Heap::Complex(re, im) => write_complex(re, im, out),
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

fn write_complex(re: &Number, im: &Number, out: &mut dyn Write) -> fmt::Result {
    if *re != Number::ZERO {
        write!(out, "{re} {} ", if im.is_negative() { '-' } else { '+' })?;
    } else if im.is_negative() {
        out.write_char('-')?;
    }
    let (numer, denom) = (if im.is_negative() { -im.numer() } else { im.numer() }, im.denom());
    if numer != Number::ONE {
        write!(out, "{numer}*")?;
    }
    if denom.is_one() { out.write_char('I') } else { write!(out, "I/{denom}") }
}

impl Inexact {
    fn write(&self, out: &mut dyn Write) -> fmt::Result {
        if self.value.is_zero() {
            return out.write_str("0.0");
        }
        let sign = if self.value.is_negative() { "-" } else { "" };
        let (digits, power) = self.value.to_decimal(self.digits);
        let digits = digits.trim_end_matches('0');
        // Zeros before the point must be known digits, and not many.
        let end = POSITIONAL_POWERS.end.min(self.digits.into()).max(digits.len() as i64);
        if !(POSITIONAL_POWERS.start..end).contains(&power) {
            let (first, rest) = digits.split_at(1);
            return write!(out, "{sign}{first}.{rest:0<1}E{power}");
        }
        if power < 0 {
            return write!(out, "{sign}0.{}{digits}", "0".repeat((-1 - power) as usize));
        }
        let width = power as usize + 1;
        let (whole, fraction) = digits.split_at(width.min(digits.len()));
        write!(out, "{sign}{whole}{}.{fraction:0<1}", "0".repeat(width - whole.len()))
    }
}
