//! The structure of an expression, one node a line.

use std::fmt;

use crate::expr::{Domain, Ex, Kind};

/// Lines are indented no further than this, which keeps the text linear in the number of nodes.
const DEEPEST_INDENT: usize = 40;

impl Ex {
    /// Returns the structure of this expression: a line for each node, above its indented
    /// [operands](Ex::operands). From 40 levels down, a line starts with its depth instead.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::Ex;
    ///
    /// let f: Ex = "x^2 + 1".parse()?;
    /// assert_eq!(f.tree().to_string(), "sum\n  power\n    symbol x\n    number 2\n  number 1");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn tree(&self) -> impl fmt::Display {
        Tree(self)
    }
}

struct Tree<'a>(&'a Ex);

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        label(self.0, f)?;
        let mut path = vec![self.0.operands()];
        while let Some(siblings) = path.last_mut() {
            let Some(node) = siblings.next() else {
                path.pop();
                continue;
            };
            let depth = path.len();
            write!(f, "\n{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
            if depth >= DEEPEST_INDENT {
                write!(f, "[{depth}] ")?;
            }
            label(&node, f)?;
            path.push(node.operands());
        }
        Ok(())
    }
}

fn label(node: &Ex, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match node.kind() {
        Kind::Number(number) => match number.digits() {
            Some(digits) => write!(f, "number {number} ({digits} digits)"),
            None => write!(f, "number {number}"),
        },
        Kind::Symbol(symbol) => {
            let unique = if symbol.is_unique() { "unique " } else { "" };
            let domain = match symbol.domain() {
                Domain::Complex => "",
                Domain::Real => "real ",
                Domain::Positive => "positive ",
            };
            write!(f, "{unique}{domain}symbol {symbol}")
        }
        Kind::Constant(constant) => write!(f, "constant {constant}"),
        Kind::Wildcard(label) => write!(f, "wildcard ${label}"),
        Kind::Sum(_) => f.write_str("sum"),
        Kind::Product(_) => f.write_str("product"),
        Kind::NoncommutativeProduct(_) => f.write_str("non-commutative product"),
        Kind::Power(_) => f.write_str("power"),
        Kind::Call(call) => match call.derivatives() {
            [] => write!(f, "function {}", call.function()),
            parameters => write!(f, "derivative {parameters:?} of {}", call.function()),
        },
        Kind::List(_) => f.write_str("list"),
        Kind::Relation(relation) => write!(f, "relation {}", relation.relation()),
        Kind::Object(object) if object.operands().is_empty() => {
            write!(f, "object {}: {node}", object.class_name())
        }
        Kind::Object(object) => write!(f, "object {}", object.class_name()),
    }
}
