//! Indices in text and in LaTeX.

use std::fmt;

use super::Indexed;
use crate::expr::{Ex, Format, Index, Output};
use crate::kernel::number::Number;
use crate::text::print::Printer;

/// In LaTeX this writes only the value. The indexed object makes it a superscript or a subscript.
pub(super) fn index(index: &Index, out: &mut Output<'_>) -> fmt::Result {
    let value = index.value();
    let is_bare =
        value.address().is_none() && value.as_number().is_none_or(Number::is_nonnegative_integer);
    let (opening, closing) = if is_bare { ("", "") } else { ("(", ")") };
    let (dot, end_of_dot) = match out.format() {
        _ if !index.is_dotted() => ("", ""),
        Format::Latex => (r"\dot{", "}"),
        Format::Plain => ("*", ""),
    };
    if out.format() == Format::Plain {
        out.text(if index.is_contravariant() { "~" } else { "." })?;
    }
    out.text(dot)?;
    out.text(opening)?;
    out.expression(value)?;
    out.text(closing)?;
    out.text(end_of_dot)
}

pub(super) fn indexed(base: &Ex, slots: &[Ex], out: &mut Output<'_>) -> fmt::Result {
    if out.format() == Format::Plain {
        out.operand(base)?;
        return slots.iter().try_for_each(|slot| out.expression(slot));
    }
    // Each run of indices hangs on a group of its own, which keeps their order visible.
    let is_upper = |slot: &Ex| slot.downcast_ref().is_some_and(Index::is_contravariant);
    for (place, run) in slots.chunk_by(|a, b| is_upper(a) == is_upper(b)).enumerate() {
        out.text("{")?;
        if place == 0 {
            out.operand(base)?;
        }
        let mut separator = if is_upper(&run[0]) { "}^{" } else { "}_{" };
        for slot in run {
            out.text(std::mem::replace(&mut separator, " "))?;
            out.expression(slot)?;
        }
        out.text("}")?;
    }
    Ok(())
}

impl Printer {
    /// Writes the dimension after each index, as in `A.i[3].j[3]`.
    pub fn index_dimensions(self) -> Self {
        self.on_class(|out, own: &Index| {
            index(own, out)?;
            out.text("[")?;
            out.expression(own.dimension())?;
            out.text("]")
        })
    }
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from(self), f)
    }
}

impl fmt::Display for Indexed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from_object_as_is(self.clone()), f)
    }
}

/// Shows the dimension too.
impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}[{}]", self.dimension())
    }
}
