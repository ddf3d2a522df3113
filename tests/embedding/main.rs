//! The library inside a long-running program: budgets, threads, bad numbers and panicking hooks.

mod budgets;
mod cancellation;
mod commands;
mod conversions;
mod hooks;
mod runner;
mod sessions;
mod threads;
