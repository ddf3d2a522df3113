//! What the families of functions share. None of it names a particular function.

pub mod cuts;
pub mod family;
pub mod hooks;
pub mod orders;
pub mod parameters;
