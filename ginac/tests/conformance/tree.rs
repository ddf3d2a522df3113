//! An answer as it is written. The library's parser would simplify it, and so hide what the shell
//! has left undone.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Integer,
    Float,
    Name,
    /// The variable of a `RootOf`, whatever its name.
    Bound,
    Call,
    Sum,
    /// A sign is a factor -1, and a divisor a power -1.
    Product,
    Power,
    List,
    /// A matrix, or one of its rows.
    Bracket,
    Relation,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    pub kind: Kind,
    pub text: String,
    pub parts: Vec<Node>,
}

impl Node {
    pub fn leaf(kind: Kind, text: impl ToString) -> Self {
        Self { kind, text: text.to_string(), parts: Vec::new() }
    }

    pub fn integer(value: impl ToString) -> Self {
        Self::leaf(Kind::Integer, value)
    }

    pub fn branch(kind: Kind, parts: Vec<Self>) -> Self {
        Self { kind, text: String::new(), parts }
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let flatten = |node: Self| if node.kind == Kind::Product { node.parts } else { vec![node] };
        let mut factors: Vec<_> = factors.into_iter().flat_map(flatten).collect();
        match factors.len() {
            0 => Self::integer(1),
            1 => factors.remove(0),
            _ => Self::branch(Kind::Product, factors),
        }
    }

    pub fn power(self, exponent: Self) -> Self {
        Self::branch(Kind::Power, vec![self, exponent])
    }

    pub fn negative(self) -> Self {
        Self::product([Self::integer(-1), self])
    }

    pub fn reciprocal(mut self) -> Self {
        match self.kind {
            Kind::Product => Self::product(self.parts.into_iter().map(Self::reciprocal)),
            Kind::Power => self.parts.remove(0).power(self.parts.remove(0).negative()),
            Kind::Integer if matches!(&*self.text, "1" | "-1") => self,
            _ => self.power(Self::integer(-1)),
        }
    }

    fn bind(&mut self, variable: &Self) {
        if self == variable {
            *self = Self::leaf(Kind::Bound, "");
        }
        self.parts.iter_mut().for_each(|part| part.bind(variable));
    }

    pub fn is_container(&self) -> bool {
        matches!(self.kind, Kind::List | Kind::Bracket | Kind::Relation)
    }

    /// This node and all below it that are of a kind.
    pub fn all(&self, kind: Kind) -> Vec<&Self> {
        let below = self.parts.iter().flat_map(|part| part.all(kind));
        (self.kind == kind).then_some(self).into_iter().chain(below).collect()
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.kind == kind || self.parts.iter().any(|part| part.has(kind))
    }

    pub fn texts(&self, kind: Kind) -> BTreeSet<&str> {
        self.all(kind).into_iter().map(|node| &*node.text).collect()
    }

    /// A copy that does not depend on the order of terms and factors.
    pub fn sorted(&self) -> Self {
        let mut parts: Vec<_> = self.parts.iter().map(Self::sorted).collect();
        if matches!(self.kind, Kind::Sum | Kind::Product) {
            parts.sort();
        }
        Self { kind: self.kind, text: self.text.clone(), parts }
    }
}

type Parsed<T = Node> = Result<T, String>;

pub fn parse(text: &str) -> Parsed {
    let mut parser = Parser(text);
    let node = parser.relation()?;
    if parser.0.trim().is_empty() { Ok(node) } else { Err(parser.stuck()) }
}

/// Recursive descent over the text that is left, with the precedence of ginsh.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn stuck(&self) -> String {
        format!("cannot parse `{:.20}`", self.0)
    }

    fn accept(&mut self, signs: &[&'static str]) -> Option<&'static str> {
        self.0 = self.0.trim_start();
        let sign = *signs.iter().find(|sign| self.0.starts_with(**sign))?;
        self.0 = &self.0[sign.len()..];
        Some(sign)
    }

    fn expect(&mut self, sign: &'static str) -> Parsed<()> {
        self.accept(&[sign]).map(drop).ok_or_else(|| self.stuck())
    }

    fn sequence(&mut self, closer: &'static str) -> Parsed<Vec<Node>> {
        let mut items = Vec::new();
        while self.accept(&[closer]).is_none() {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.relation()?);
        }
        Ok(items)
    }

    fn relation(&mut self) -> Parsed {
        let mut node = self.sum()?;
        while let Some(sign) = self.accept(&["==", "!=", "<=", ">=", "<", ">"]) {
            node = Node { parts: vec![node, self.sum()?], ..Node::leaf(Kind::Relation, sign) };
        }
        Ok(node)
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.term()?];
        while let Some(sign) = self.accept(&["+", "-"]) {
            terms.push(if sign == "+" { self.term()? } else { self.term()?.negative() });
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Node::branch(Kind::Sum, terms) })
    }

    fn term(&mut self) -> Parsed {
        let mut factors = vec![self.signed()?];
        while let Some(sign) = self.accept(&["*", "/"]) {
            factors.push(if sign == "*" { self.signed()? } else { self.signed()?.reciprocal() });
        }
        Ok(Node::product(factors))
    }

    fn signed(&mut self) -> Parsed {
        if let Some(sign) = self.accept(&["+", "-"]) {
            return Ok(if sign == "+" { self.signed()? } else { self.signed()?.negative() });
        }
        let mut node = self.atom()?;
        while !self.0.trim_start().starts_with("!=") && self.accept(&["!"]).is_some() {
            node = Node { parts: vec![node], ..Node::leaf(Kind::Call, "factorial") };
        }
        Ok(if self.accept(&["^"]).is_some() { node.power(self.signed()?) } else { node })
    }

    fn atom(&mut self) -> Parsed {
        match self.accept(&["{", "[", "(", "D["]) {
            Some("{") => Ok(Node::branch(Kind::List, self.sequence("}")?)),
            Some("[") => Ok(Node::branch(Kind::Bracket, self.sequence("]")?)),
            Some("(") => self.relation().and_then(|node| self.expect(")").map(|()| node)),
            Some(_) => {
                let slots = self.sequence("]")?.into_iter().map(|slot| slot.text);
                let mut slots: Vec<_> = slots.collect();
                slots.sort();
                let function = self.atom()?.text;
                self.name_or_call(&format!("D{slots:?}({function})"))
            }
            None if self.0.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                Ok(self.number())
            }
            None => match self.take_while(|c| c.is_ascii_alphanumeric() || "_$".contains(c)) {
                "" => Err(self.stuck()),
                name => self.name_or_call(name),
            },
        }
    }

    fn take_while(&mut self, mut accepts: impl FnMut(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !accepts(c)).unwrap_or(self.0.len()));
        taken
    }

    fn number(&mut self) -> Node {
        let mut is_after_e = false;
        let text = self.take_while(|c| {
            let may_be_sign = std::mem::replace(&mut is_after_e, "eE".contains(c));
            c.is_ascii_digit() || ".eE".contains(c) || (may_be_sign && "+-".contains(c))
        });
        Node::leaf(if text.contains(['.', 'e', 'E']) { Kind::Float } else { Kind::Integer }, text)
    }

    fn name_or_call(&mut self, name: &str) -> Parsed {
        if self.accept(&["("]).is_none() {
            return Ok(Node::leaf(Kind::Name, name));
        }
        let mut parts = self.sequence(")")?;
        if name == "sqrt" && parts.len() == 1 {
            return Ok(parts.remove(0).power(Node::integer(2).reciprocal()));
        }
        if name == "RootOf" && parts.len() == 3 {
            let variable = parts[1].clone();
            parts.iter_mut().for_each(|part| part.bind(&variable));
        }
        Ok(Node { parts, ..Node::leaf(Kind::Call, name) })
    }
}
