//! The syntax, by recursive descent.
//!
//! ```text
//! expression = {name "="} any
//! any        = all {"||" all}
//! all        = negation {"&&" negation}
//! negation   = {"!"} equation
//! equation   = inequality {("==" | "!=") inequality}
//! inequality = sum {("<" | "<=" | ">" | ">=") sum}
//! sum        = product {("+" | "-") product}
//! product    = power {("*" | "/") power}
//! power      = {"+" | "-"} atom {"!"} ["^" power]
//! ```
//!
//! Only brackets recurse; every repetition above is a loop. Sums that nest deeply, as in
//! `a - (b - (c - ...))`, become one long sum, and so do products; else each level would copy the
//! one below.

use super::environment::built_in;
use super::fault::{Fault, Located};
use super::lexer::{Lexer, Token};
use super::program::{Operation, Step};
use crate::Limit;
use crate::expr::{Relation, with_stack};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Expression,
    /// Also has assignments, quoted names and `%`.
    Shell,
}

/// Up to this depth, brackets around a sum in a sum, or a product in a product, are kept. They
/// decide how floats round.
const KEPT_DEPTH: u32 = 32;

/// Replaces `steps` by the program for the expression that fills `text` from `offset` on.
pub(super) fn translate(
    text: &str,
    offset: usize,
    dialect: Dialect,
    steps: &mut Vec<Step>,
) -> Located<()> {
    steps.clear();
    let lexer = Lexer::new(text, offset)?;
    let mut grammar =
        Grammar { lexer, dialect, steps, postponed: Vec::new(), depth: 0, chain_depth: 0 };
    grammar.expression()?;
    match grammar.lexer.token {
        Token::End => Ok(()),
        Token::Mark(b')' | b']' | b'}') => {
            Err(grammar.fault(format!("this `{}` closes nothing", grammar.lexer.spelling())))
        }
        _ => Err(grammar.unexpected_after_operand("an operator")),
    }
}

pub(super) struct Grammar<'a> {
    pub lexer: Lexer<'a>,
    pub dialect: Dialect,
    steps: &'a mut Vec<Step>,
    /// Operators that bind to the right, and wait for the end of their chain.
    postponed: Vec<Step>,
    pub depth: u64,
    /// How deeply chains of its own kind nest in the latest sum or product.
    chain_depth: u32,
}

/// A sum or a product that is being read.
#[derive(Default)]
struct Chain {
    count: usize,
    /// How deeply chains of its own kind nest in it.
    depth: u32,
}

impl Grammar<'_> {
    /// A step for the current token.
    #[inline]
    fn here(&self, operation: Operation) -> Step {
        Step { operation, start: self.lexer.start, end: self.lexer.end }
    }

    /// Moves past the current token, and returns a step for it.
    #[inline]
    fn take(&mut self, operation: Operation) -> Located<Step> {
        let step = self.here(operation);
        self.lexer.advance()?;
        Ok(step)
    }

    #[inline]
    pub fn is_at(&self, mark: u8) -> bool {
        matches!(self.lexer.token, Token::Mark(own) if own == mark)
    }

    fn expect(&mut self, mark: u8) -> Located<()> {
        if !self.is_at(mark) {
            return Err(self.unexpected(&format!("`{}`", char::from(mark))));
        }
        self.lexer.advance()
    }

    #[inline]
    fn release_postponed(&mut self, keep: usize) {
        if self.postponed.len() > keep {
            self.steps.extend(self.postponed.drain(keep..).rev());
        }
    }

    fn expression(&mut self) -> Located<()> {
        let outer = self.postponed.len();
        loop {
            let (start, first) = (self.lexer.start, self.steps.len());
            self.connected(b'|')?;
            if !self.is_at(b'=') {
                self.release_postponed(outer);
                return Ok(());
            }
            let target = match self.steps[first..] {
                _ if self.dialect == Dialect::Expression => {
                    return Err(self.fault("write `==` for an equation"));
                }
                [name @ Step { operation: Operation::Name, .. }]
                    if name.start == start && !self.lexer.text[start..].starts_with('%') =>
                {
                    self.variable(name, Operation::Assign)?
                }
                _ => {
                    return Err(
                        self.fault("only a name can be assigned; write `==` for an equation")
                    );
                }
            };
            self.steps.pop();
            self.postponed.push(target);
            self.lexer.advance()?;
        }
    }

    /// Applies `operation` to a name, which must not be that of a constant.
    fn variable(&self, name: Step, operation: Operation) -> Located<Step> {
        let spelling = &self.lexer.text[name.start..name.end];
        match built_in(spelling) {
            Some(_) => {
                Err(Fault::text(name.start, format!("{spelling} is a constant, not a variable")))
            }
            None => Ok(Step { operation, ..name }),
        }
    }

    /// Conditions joined by `||`, or else by `&&`, as the `mark` says.
    fn connected(&mut self, mark: u8) -> Located<()> {
        let member: Item<Self> =
            if mark == b'|' { |grammar| grammar.connected(b'&') } else { Self::negation };
        member(self)?;
        if !self.is_at(mark) {
            return Ok(());
        }
        let (operator, mut count) = (self.here(Operation::Not), 1);
        while self.is_at(mark) {
            self.lexer.advance()?;
            self.attempt(member)?;
            count += 1;
        }
        let operation = if mark == b'|' { Operation::Or(count) } else { Operation::And(count) };
        self.steps.push(Step { operation, ..operator });
        Ok(())
    }

    fn negation(&mut self) -> Located<()> {
        let outer = self.postponed.len();
        while self.is_at(b'!') {
            let negation = self.take(Operation::Not)?;
            self.postponed.push(negation);
        }
        self.relations(true)?;
        self.release_postponed(outer);
        Ok(())
    }

    /// An argument whose failure counts only if the function needs it.
    fn attempt(&mut self, item: Item<Self>) -> Located<()> {
        let marker = self.steps.len();
        self.steps.push(self.here(Operation::Attempt(0)));
        item(self)?;
        self.steps[marker].operation = Operation::Attempt(self.steps.len() - marker - 1);
        Ok(())
    }

    /// A chain of equations, or else of inequalities.
    fn relations(&mut self, equations: bool) -> Located<()> {
        let mut operator = None;
        loop {
            if equations { self.relations(false) } else { self.sum() }?;
            self.steps.extend(operator);
            match self.lexer.token {
                Token::Relation(relation)
                    if equations == matches!(relation, Relation::Equal | Relation::NotEqual) =>
                {
                    operator = Some(self.take(Operation::Relation(relation))?);
                }
                _ => return Ok(()),
            }
        }
    }

    fn sum(&mut self) -> Located<()> {
        let (mut chain, mut operator) = (Chain::default(), self.here(Operation::Weight(1)));
        loop {
            self.product()?;
            let goes_on = self.is_at(b'+') || self.is_at(b'-');
            if !goes_on && chain.count == 0 {
                return Ok(());
            }
            let inner = match self.steps.last().map(|step| step.operation) {
                Some(Operation::Sum(count)) => Some(count),
                _ => None,
            };
            self.add_to_chain(&mut chain, inner, operator);
            if !goes_on {
                self.finish_chain(
                    &chain,
                    Step { operation: Operation::Sum(chain.count), ..operator },
                );
                return Ok(());
            }
            operator = self.take(Operation::Weight(if self.is_at(b'+') { 1 } else { -1 }))?;
        }
    }

    fn product(&mut self) -> Located<()> {
        let (mut chain, mut operator) = (Chain::default(), self.here(Operation::Weight(1)));
        let mut sign = 1;
        loop {
            self.power()?;
            let goes_on = self.is_at(b'*') || self.is_at(b'/');
            if !goes_on && chain.count == 0 {
                return Ok(());
            }
            let exponent = sign * self.take_literal_exponent();
            let inner = match self.steps.last().map(|step| step.operation) {
                Some(Operation::Product(count)) if exponent.abs() == 1 => Some(count),
                _ => None,
            };
            self.add_to_chain(
                &mut chain,
                inner,
                Step { operation: Operation::Weight(exponent), ..operator },
            );
            if !goes_on {
                self.finish_chain(
                    &chain,
                    Step { operation: Operation::Product(chain.count), ..operator },
                );
                return Ok(());
            }
            sign = if self.is_at(b'*') { 1 } else { -1 };
            operator = self.take(Operation::Weight(sign))?;
        }
    }

    /// Adds the latest operand with its `weight`. If that is itself such a chain, of `inner`
    /// operands, and deep, they join one by one instead.
    #[inline]
    fn add_to_chain(&mut self, chain: &mut Chain, inner: Option<usize>, weight: Step) {
        chain.depth = chain.depth.max(inner.map_or(0, |_| self.chain_depth + 1));
        let Some(count) = inner.filter(|_| self.chain_depth >= KEPT_DEPTH) else {
            chain.count += 1;
            return self.steps.push(weight);
        };
        chain.count += count;
        self.steps.pop();
        if weight.operation == Operation::Weight(-1) {
            self.steps.push(Step { operation: Operation::NegateWeights(count), ..weight });
        }
    }

    #[inline]
    fn finish_chain(&mut self, chain: &Chain, step: Step) {
        self.chain_depth = chain.depth;
        self.steps.push(step);
    }

    /// Turns a factor `b^n` into `b` and returns `n`, which spares the power a node of its own.
    #[inline]
    fn take_literal_exponent(&mut self) -> i64 {
        use Operation::{Integer, Power};
        match self.steps[..] {
            [.., Step { operation: Integer(exponent), .. }, Step { operation: Power, .. }] => {
                self.steps.truncate(self.steps.len() - 2);
                exponent
            }
            _ => 1,
        }
    }

    fn power(&mut self) -> Located<()> {
        let outer = self.postponed.len();
        loop {
            let (negation, mut is_negative) = (self.here(Operation::Negate), false);
            while self.is_at(b'+') || self.is_at(b'-') {
                is_negative ^= self.is_at(b'-');
                self.lexer.advance()?;
            }
            if is_negative {
                self.postponed.push(negation);
            }
            self.atom()?;
            while self.is_at(b'!') {
                self.emit(Operation::Factorial)?;
            }
            if !self.is_at(b'^') {
                self.release_postponed(outer);
                return Ok(());
            }
            let power = self.take(Operation::Power)?;
            self.postponed.push(power);
        }
    }

    /// Makes the current token the next step, and moves past it.
    #[inline]
    fn emit(&mut self, operation: Operation) -> Located<()> {
        crate::budget::tick().map_err(|error| Fault::value(self.lexer.start, error))?;
        self.steps.push(self.here(operation));
        self.lexer.advance()
    }

    fn atom(&mut self) -> Located<()> {
        match self.lexer.token {
            Token::Integer(value) => self.emit(Operation::Integer(value)),
            Token::Decimal => self.emit(Operation::Decimal),
            Token::Radix { radix, prefix } => {
                self.lexer.start += usize::from(prefix);
                self.emit(Operation::Radix(radix))
            }
            Token::Wildcard(label) => self.emit(Operation::Wildcard(label)),
            Token::Name => self.name(),
            Token::Text if self.dialect == Dialect::Shell => self.emit(Operation::Text),
            Token::History if self.dialect == Dialect::Shell => self.emit(Operation::Name),
            Token::Mark(b'\'') if self.dialect == Dialect::Shell => self.quoted(),
            Token::Mark(b'(') => self.nested(|grammar| {
                grammar.lexer.advance()?;
                grammar.expression()?;
                grammar.close(b')', "`)`")
            }),
            Token::Mark(b'{') => self.collection(b'{', b'}', Self::expression, Operation::List),
            Token::Mark(b'[') => self.matrix_part(Self::row, Operation::Matrix),
            _ => Err(self.unexpected("an expression")),
        }
    }

    fn name(&mut self) -> Located<()> {
        let name = self.take(Operation::Name)?;
        let operation = if self.is_at(b'(') {
            let argument: Item<Self> = match &self.lexer.text[name.start..name.end] {
                "piecewise" | "and" | "or" => |grammar| grammar.attempt(Self::expression),
                _ => Self::expression,
            };
            let (count, has_tight_comma) = self.sequence(b'(', b')', argument)?;
            Operation::Call { count, has_tight_comma }
        } else if self.is_at(b'[') && &self.lexer.text[name.start..name.end] == "D" {
            return self.derivative();
        } else {
            Operation::Name
        };
        self.steps.push(Step { operation, ..name });
        Ok(())
    }

    /// A name between two marks.
    fn enclosed_name(&mut self, open: u8, close: u8) -> Located<Step> {
        self.expect(open)?;
        if self.lexer.token != Token::Name {
            return Err(self.unexpected("a name"));
        }
        let name = self.take(Operation::Name)?;
        self.expect(close)?;
        Ok(name)
    }

    fn quoted(&mut self) -> Located<()> {
        let name = self.enclosed_name(b'\'', b'\'')?;
        self.steps.push(self.variable(name, Operation::Quoted)?);
        Ok(())
    }

    /// `D[0,1](f)(x, y)`, from its square bracket on.
    fn derivative(&mut self) -> Located<()> {
        let parameter = |grammar: &mut Self| match grammar.lexer.token {
            Token::Integer(index) => grammar.emit(Operation::Integer(index)),
            _ => Err(grammar.unexpected("the index of a parameter, as in `D[0](f)(x)`")),
        };
        self.collection(b'[', b']', parameter, Operation::List)?;
        let name = self.enclosed_name(b'(', b')')?;
        let (count, _) = self.sequence(b'(', b')', Self::expression)?;
        self.steps.push(Step { operation: Operation::Derivative(count), ..name });
        Ok(())
    }

    fn row(&mut self) -> Located<()> {
        if !self.is_at(b'[') {
            return Err(self.unexpected("a row of a matrix, as in `[[a, b], [c, d]]`"));
        }
        self.matrix_part(Self::expression, Operation::List)
    }

    fn matrix_part(&mut self, item: Item<Self>, operation: fn(usize) -> Operation) -> Located<()> {
        self.collection(b'[', b']', item, operation)?;
        match self.steps.last() {
            Some(step) if step.operation == operation(0) => {
                Err(Fault::text(step.start, "a matrix needs at least one entry in every row"))
            }
            _ => Ok(()),
        }
    }

    fn collection(
        &mut self,
        open: u8,
        close: u8,
        item: Item<Self>,
        operation: fn(usize) -> Operation,
    ) -> Located<()> {
        let bracket = self.here(operation(0));
        let (count, _) = self.sequence(open, close, item)?;
        self.steps.push(Step { operation: operation(count), ..bracket });
        Ok(())
    }

    /// Items between brackets. Returns their number, and whether a comma stood between digits.
    fn sequence(&mut self, open: u8, close: u8, item: Item<Self>) -> Located<(usize, bool)> {
        self.nested(|grammar| {
            grammar.expect(open)?;
            let (mut count, mut has_tight_comma) = (0, false);
            if !grammar.is_at(close) {
                item(grammar)?;
                count += 1;
            }
            while grammar.is_at(b',') {
                has_tight_comma |= grammar.is_at_tight_comma();
                grammar.lexer.advance()?;
                item(grammar)?;
                count += 1;
            }
            let expected = match close {
                b')' => "`,` or `)`",
                b']' => "`,` or `]`",
                _ => "`,` or `}`",
            };
            grammar.close(close, expected)?;
            Ok((count, has_tight_comma))
        })
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Located<T>) -> Located<T> {
        self.depth += 1;
        Limit::Nesting.check(self.depth).map_err(|error| Fault::value(self.lexer.start, error))?;
        /// Text of less depth is read without a look at the stack, as a short expression is walked.
        const SHALLOW: u64 = 16;
        let result = if self.depth <= SHALLOW { inner(self) } else { with_stack(|| inner(self)) };
        self.depth -= 1;
        result
    }

    fn close(&mut self, bracket: u8, expected: &str) -> Located<()> {
        if !self.is_at(bracket) {
            return Err(self.unexpected_after_operand(expected));
        }
        self.lexer.advance()
    }
}

/// Reads one item of a sequence.
type Item<G> = fn(&mut G) -> Located<()>;
