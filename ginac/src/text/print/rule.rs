//! An override of how some expressions are written.

use std::fmt;
use std::sync::Arc;

use crate::expr::{Ex, Output, Precedence};

type Claim = dyn Fn(&Ex) -> Option<Precedence> + Send + Sync;
type Write = dyn Fn(&mut Output<'_>, &Ex) -> fmt::Result + Send + Sync;

#[derive(Clone)]
pub(super) struct Rule {
    /// How tightly the form binds, for an expression to which the rule applies.
    pub claim: Arc<Claim>,
    pub write: Arc<Write>,
}
