//! What gives the names in a text their meaning.

use crate::expr::{Constant, Ex, Symbol};
use crate::{Error, Result};

/// The variables and commands of a shell, against which a [`Script`](crate::script::Script) runs.
pub trait Environment {
    /// Returns the precision of float literals, in decimal digits.
    fn digits(&self) -> u32;

    /// Returns the value of a name, or of `%`, `%%` or `%%%`. A name without one is a built-in
    /// constant, or else a [symbol](Environment::symbol).
    fn value(&self, name: &str) -> Option<Ex>;

    /// Returns the symbol for a name that has no value or stands in quotes.
    ///
    /// # Errors
    ///
    /// If the name is not allowed.
    fn symbol(&mut self, name: &str) -> Result<Symbol>;

    /// Carries out `name = value`.
    ///
    /// # Errors
    ///
    /// If the name cannot take the value.
    fn assign(&mut self, name: &str, value: &Ex) -> Result<()>;

    /// Runs the command `name`. `None` leaves the call to the symbolic function of that name.
    fn command(&mut self, name: &str, arguments: &[Ex]) -> Option<Result<Ex>>;

    /// Returns the value of `text` that stands in double quotes, such as the name of a file.
    ///
    /// # Errors
    ///
    /// If the environment has no use for it, as by default.
    fn text(&mut self, _text: &str) -> Result<Ex> {
        Err(Error::invalid_argument("text in double quotes has no meaning here"))
    }

    /// Tells whether the command that has just failed may have had an argument too many. A script
    /// then points out a comma between two digits, which may be meant as a decimal point.
    fn had_extra_argument(&self) -> bool {
        false
    }

    /// Is called before each statement runs.
    fn begin_statement(&mut self) {}

    /// Is called with the result of each statement that succeeds.
    fn end_statement(&mut self, _result: &Ex) {}
}

/// The value of a name that is the same in every environment.
pub(super) fn built_in(name: &str) -> Option<Ex> {
    match name {
        "I" => Some(Ex::i()),
        "π" => Some(Constant::PI.into()),
        _ => Constant::built_in(name).map(Ex::from),
    }
}
