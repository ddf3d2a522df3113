//! The library's session, with the one command that the shell adds to it.

use ginac::script::{Environment, Session};
use ginac::{Ex, Result, Symbol};

use crate::plot::{self, Destination, FileName};

pub struct PlottingSession<'a> {
    pub session: &'a mut Session,
    pub destination: Destination,
}

impl Environment for PlottingSession<'_> {
    fn command(&mut self, name: &str, arguments: &[Ex]) -> Option<Result<Ex>> {
        if name != "plot" {
            return self.session.command(name, arguments);
        }
        let shown =
            plot::run(arguments, &self.destination).and_then(|text| self.session.report(text));
        Some(shown.map(|()| arguments[0].clone()))
    }

    fn text(&mut self, text: &str) -> Result<Ex> {
        Ok(FileName(text.into()).into())
    }

    fn digits(&self) -> u32 {
        self.session.digits()
    }

    fn value(&self, name: &str) -> Option<Ex> {
        self.session.value(name)
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        self.session.symbol(name)
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        self.session.assign(name, value)
    }

    fn had_extra_argument(&self) -> bool {
        self.session.had_extra_argument()
    }

    fn begin_statement(&mut self) {
        self.session.begin_statement();
    }

    fn end_statement(&mut self, result: &Ex) {
        self.session.end_statement(result);
    }
}
