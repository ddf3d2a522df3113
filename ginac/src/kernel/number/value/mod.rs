//! [`Number`], the one public type of number: its representation and its operations.

mod arithmetic;
mod convert;
mod display;
mod divisibility;
mod elementary;
mod order;
mod parse;
mod power;
mod principal_power;
mod ratio;
mod rational;
mod representation;

pub use representation::Number;
