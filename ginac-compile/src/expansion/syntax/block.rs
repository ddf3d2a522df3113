//! The body of a function or a branch: `let`, `sym!`, and a formula at the end.

use ginac::{Constant, Domain};
use proc_macro2::{Delimiter, Group, Ident};

use super::cursor::{Cursor, is_grouping};
use super::{Formula, Parsed, Shape};
use crate::expansion::Mistake;

/// The most symbols in one array of `sym!`.
const LONGEST_ARRAY: usize = 1 << 16;

pub struct Block {
    pub statements: Vec<Statement>,
    pub result: Formula,
}

pub enum Statement {
    Let(Pattern, Option<Shape>, Formula),
    Symbols(Vec<Declaration>),
    /// A mistake, after which a name may be unknown only because of it.
    Invalid(Mistake),
}

pub enum Pattern {
    /// A name, or `_`.
    Name(Ident),
    /// `[a, b]` or `(a, b)`
    Entries(Group, Vec<Pattern>),
}

/// An entry of `sym!`.
pub struct Declaration {
    pub name: Ident,
    pub length: Option<usize>,
    pub domain: Domain,
}

impl Block {
    pub fn parse(mut cursor: Cursor) -> Self {
        let mut statements = Vec::new();
        loop {
            let mut part = cursor.take_until(";");
            let is_last = cursor.is_at_end();
            let statement = if part.eat_word("let") {
                binding(&mut part)
            } else if is_at_symbols(&mut part) {
                symbols(&mut part).map(Statement::Symbols)
            } else if is_last {
                part.eat_word("return");
                return Self { statements, result: Formula::whole(&mut part) };
            } else if part.is_at_end() {
                continue;
            } else {
                let help = "write `let name = formula;` or `sym!(x);`, and the result last";
                Err(Mistake::new(part.take_rest(), "this statement has no effect", help))
            };
            statements.push(statement.unwrap_or_else(Statement::Invalid));
            if is_last {
                let mistake = cursor.mistake("the result is missing", "end with a formula");
                return Self { statements, result: Formula::invalid(mistake) };
            }
        }
    }
}

impl Pattern {
    pub(super) fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        cursor.eat_word("mut");
        if let Some(name) = cursor.ident() {
            return unreserved(name).map(Self::Name);
        }
        let group =
            cursor.group(Delimiter::Bracket).or_else(|| cursor.group(Delimiter::Parenthesis));
        let help = "write a name, `_`, `[a, b]` or `(a, b)`";
        let group = group.ok_or_else(|| cursor.mistake("expected a pattern", help))?;
        let mut entries = cursor.separated(&group, Self::parse)?;
        let is_one = group.delimiter() == Delimiter::Parenthesis && is_grouping(&group);
        Ok(if is_one { entries.remove(0) } else { Self::Entries(group, entries) })
    }
}

/// Refuses a name that means a constant in every formula.
fn unreserved(name: Ident) -> Parsed<Ident> {
    if name == "I" || name == "Infinity" || Constant::built_in(&name.to_string()).is_some() {
        let problem = format!("`{name}` is a built-in constant in every formula");
        return Err(Mistake::new(name, problem, "choose another name"));
    }
    Ok(name)
}

/// Reads what follows `let`.
fn binding(cursor: &mut Cursor) -> Parsed<Statement> {
    let pattern = Pattern::parse(cursor)?;
    let annotation = if cursor.eat(":") { Some(Shape::parse(cursor)?) } else { None };
    if !cursor.eat("=") {
        return Err(cursor.mistake("expected `=`", "write `let name = formula;`"));
    }
    if is_at_symbols(cursor) {
        let problem = "`sym!` declares the names itself";
        return Err(Mistake::new(cursor.take_rest(), problem, "write `sym!(x);` without `let`"));
    }
    Ok(Statement::Let(pattern, annotation, Formula::whole(cursor)))
}

/// Consumes `sym!` if it comes next.
fn is_at_symbols(cursor: &mut Cursor) -> bool {
    let start = cursor.position;
    let is_next = cursor.eat_word("sym") && cursor.eat("!");
    if !is_next {
        cursor.position = start;
    }
    is_next
}

/// Reads what follows `sym!`.
fn symbols(cursor: &mut Cursor) -> Parsed<Vec<Declaration>> {
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];
    let group = delimiters.into_iter().find_map(|delimiter| cursor.group(delimiter));
    let Some(group) = group.filter(|_| cursor.is_at_end()) else {
        return Err(cursor.mistake("unexpected token", "write `sym!(x, y);`"));
    };
    let entries = cursor.separated(&group, |entry| {
        let Some(group) = entry.group(Delimiter::Parenthesis) else {
            return Ok(vec![declaration(entry)?]);
        };
        let (members, domain) = (entry.separated(&group, declaration)?, domain(entry)?);
        let join = |own: Declaration| Declaration { domain: domain.unwrap_or(own.domain), ..own };
        Ok(members.into_iter().map(join).collect())
    })?;
    Ok(entries.into_iter().flatten().collect())
}

fn declaration(cursor: &mut Cursor) -> Parsed<Declaration> {
    let help = "write `x`, `x: real`, `x: positive` or `x[3]`";
    let name = unreserved(cursor.ident().ok_or_else(|| cursor.mistake("expected a name", help))?)?;
    let mut length = None;
    if let Some(brackets) = cursor.group(Delimiter::Bracket) {
        let mut inside = cursor.inside(&brackets)?;
        length = inside.count().filter(|length| (1..=LONGEST_ARRAY).contains(length));
        if length.is_none() || !inside.is_at_end() {
            let problem = format!("the length must be a literal from 1 to {LONGEST_ARRAY}");
            return Err(Mistake::new(brackets, problem, help));
        }
    }
    let domain = domain(cursor)?.unwrap_or_default();
    // A name in LaTeX, which nothing here shows.
    if cursor.eat("=") {
        cursor.take();
    }
    Ok(Declaration { name, length, domain })
}

fn domain(cursor: &mut Cursor) -> Parsed<Option<Domain>> {
    if !cursor.eat(":") {
        return Ok(None);
    }
    let domains =
        [("complex", Domain::Complex), ("real", Domain::Real), ("positive", Domain::Positive)];
    match domains.into_iter().find(|(word, _)| cursor.eat_word(word)) {
        Some((_, domain)) => Ok(Some(domain)),
        None => Err(cursor.mistake("unknown domain", "write `complex`, `real` or `positive`")),
    }
}
