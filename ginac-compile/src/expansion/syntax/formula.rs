//! Formulas. The operators are those of `expr!` and ginsh:
//!
//! ```text
//! formula    = all { "||" all }
//! all        = negation { "&&" negation }
//! negation   = "!" negation | equation
//! equation   = comparison { ("==" | "!=") comparison }
//! comparison = sum { ("<" | "<=" | ">" | ">=") sum }
//! sum        = product { ("+" | "-") product }
//! product    = signed { ("*" | "/") signed }
//! signed     = ("+" | "-") signed | postfix [ "^" signed ]
//! postfix    = operand { "!" | "[" indices "]" | "." integer }
//! ```
//!
//! The operands differ. Nothing here is Rust code to be run later, so an index is a formula too.

use ginac::{Ex, Relation};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::cursor::{Cursor, is_grouping};
use super::{Block, Parsed, number};
use crate::expansion::Mistake;

pub struct Formula {
    pub kind: Kind,
    pub tokens: TokenStream,
}

pub enum Kind {
    /// A number or a wildcard.
    Literal(Ex),
    Name(Ident),
    Index(Box<Formula>, Box<Formula>),
    Negation(Box<Formula>),
    /// An operand, and others that are applied to it from left to right.
    Chain(Box<Formula>, Vec<Link>),
    /// `{a, b}`
    List(Vec<Formula>),
    /// `[a, b]` or `(a, b)`
    Array(Vec<Formula>),
    /// `[a; 3]`
    Repetition(Box<Formula>, Box<Formula>),
    /// `f(a, b)`, and the functions that `n!`, `if`, `&&`, `||` and `!` stand for.
    Call(Ident, Vec<Formula>),
    Block(Box<Block>),
    /// A part with a mistake. The rest is still evaluated, so that its mistakes show too.
    Invalid(Mistake),
}

/// An operator and its right operand.
pub struct Link {
    pub operator: Operator,
    pub operand: Formula,
    pub tokens: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Relate(Relation),
}

/// The operators that group from the left, from the loosest on.
const LEVELS: [&[(&str, Operator)]; 4] = [
    &[("==", Operator::Relate(Relation::Equal)), ("!=", Operator::Relate(Relation::NotEqual))],
    &[
        ("<=", Operator::Relate(Relation::LessOrEqual)),
        (">=", Operator::Relate(Relation::GreaterOrEqual)),
        ("<", Operator::Relate(Relation::Less)),
        (">", Operator::Relate(Relation::Greater)),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
];

impl ToTokens for Formula {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Formula {
    /// Reads all that is left. A mistake becomes an [`Invalid`](Kind::Invalid) part.
    pub fn whole(cursor: &mut Cursor) -> Self {
        let parsed = disjunction(cursor).and_then(|formula| match cursor.peek() {
            None => Ok(formula),
            Some(token) => Err(cursor.mistake("expected an operator", advice_on_stray(token))),
        });
        cursor.take_rest();
        parsed.unwrap_or_else(Self::invalid)
    }

    pub fn invalid(mistake: Mistake) -> Self {
        Self { tokens: mistake.tokens.clone(), kind: Kind::Invalid(mistake) }
    }

    /// A call that an operator or a keyword stands for.
    fn call(name: &str, arguments: Vec<Self>, tokens: TokenStream) -> Self {
        let first = tokens.clone().into_iter().next();
        let span = first.map_or_else(proc_macro2::Span::call_site, |token| token.span());
        Self { kind: Kind::Call(Ident::new(name, span), arguments), tokens }
    }
}

fn advice_on_stray(token: &TokenTree) -> &'static str {
    match token {
        TokenTree::Punct(punct) => match punct.as_char() {
            '=' => "write `==` for an equation, and `let` to name a value",
            ',' => "write `[a, b]` for an array",
            '%' => "write `a - b*floor(a/b)` for a remainder with the sign of `b`",
            '&' | '|' => "join conditions with `&&` and `||`",
            ':' => "a formula has no paths; write `Pi`, `sqrt(x)` and so on",
            _ => "the operators are `+ - * / ^ !` and the comparisons",
        },
        TokenTree::Ident(word) if word == "as" => "a formula has no casts; its numbers are exact",
        _ => "write `*` to multiply, and end a statement with `;`",
    }
}

fn advice_on_keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "for" | "while" | "loop" => {
            "write `sum(term, i, 0, 9)` or `product(..)`, or call this function in a loop"
        }
        "match" => "write `if condition { a } else { b }`",
        "self" => "pass each field as a parameter",
        _ => return None,
    })
}

fn disjunction(cursor: &mut Cursor) -> Parsed<Formula> {
    connected(cursor, ("||", "or"), |cursor| connected(cursor, ("&&", "and"), negation))
}

fn connected(
    cursor: &mut Cursor,
    (operator, function): (&str, &str),
    member: fn(&mut Cursor) -> Parsed<Formula>,
) -> Parsed<Formula> {
    let start = cursor.position;
    let mut members = vec![member(cursor)?];
    while cursor.eat(operator) {
        members.push(member(cursor)?);
    }
    Ok(match members.len() {
        1 => members.remove(0),
        _ => Formula::call(function, members, cursor.since(start)),
    })
}

fn negation(cursor: &mut Cursor) -> Parsed<Formula> {
    let start = cursor.position;
    if !cursor.eat("!") {
        return chain(cursor, 0);
    }
    let condition = nested(cursor, negation)?;
    Ok(Formula::call("not", vec![condition], cursor.since(start)))
}

fn nested(cursor: &mut Cursor, rule: fn(&mut Cursor) -> Parsed<Formula>) -> Parsed<Formula> {
    let depth = cursor.depth;
    cursor.descend()?;
    let formula = rule(cursor);
    cursor.depth = depth;
    formula
}

fn chain(cursor: &mut Cursor, level: usize) -> Parsed<Formula> {
    let Some(operators) = LEVELS.get(level) else { return signed(cursor) };
    let start = cursor.position;
    let (first, mut links) = (chain(cursor, level + 1)?, Vec::new());
    while let Some(&(text, operator)) = operators.iter().find(|(text, _)| cursor.eat(text)) {
        let link_start = cursor.position - text.len();
        let operand = chain(cursor, level + 1)?;
        links.push(Link { operator, operand, tokens: cursor.since(link_start) });
    }
    if links.is_empty() {
        return Ok(first);
    }
    Ok(Formula { kind: Kind::Chain(first.into(), links), tokens: cursor.since(start) })
}

fn signed(cursor: &mut Cursor) -> Parsed<Formula> {
    let (start, depth) = (cursor.position, cursor.depth);
    if cursor.eat("-") {
        let kind = Kind::Negation(nested(cursor, signed)?.into());
        return Ok(Formula { kind, tokens: cursor.since(start) });
    }
    // A reference to an array stands for the array.
    if cursor.eat("+") || cursor.eat("&") {
        return nested(cursor, signed);
    }
    let base = postfix(cursor)?;
    cursor.depth = depth;
    if !cursor.eat("^") {
        return Ok(base);
    }
    let (operand, tokens) = (nested(cursor, signed)?, cursor.since(start));
    let link = Link { operator: Operator::Power, operand, tokens: tokens.clone() };
    Ok(Formula { kind: Kind::Chain(base.into(), vec![link]), tokens })
}

fn postfix(cursor: &mut Cursor) -> Parsed<Formula> {
    let start = cursor.position;
    let mut base = operand(cursor)?;
    loop {
        let indices = if let Some(brackets) = cursor.group(Delimiter::Bracket) {
            nonempty_entries(cursor, &brackets, "expected an index", "write `a[i]` or `a[i][j]`")?
        } else if cursor.is_at("..") {
            return Err(
                cursor.mistake("a formula has no ranges", "list the entries: `[q[0], q[1]]`")
            );
        } else if cursor.eat(".") {
            let (help, field) = ("write a method as a function, as in `sin(x)`", cursor.position);
            // To the lexer, the `0.1` of `pair.0.1` is one token.
            cursor.open_fragment();
            let text = cursor.peek().map(ToString::to_string).unwrap_or_default();
            let places: Result<Vec<usize>, _> = text.split('.').map(str::parse).collect();
            let places = places.map_err(|_| cursor.mistake("unknown field", help))?;
            cursor.take();
            let tokens = cursor.since(field);
            let index = |place: usize| Formula {
                kind: Kind::Literal(place.into()),
                tokens: tokens.clone(),
            };
            places.into_iter().map(index).collect()
        } else if !cursor.is_at("!=") && cursor.eat("!") {
            cursor.descend()?;
            base = Formula::call("factorial", vec![base], cursor.since(start));
            continue;
        } else {
            return Ok(base);
        };
        for index in indices {
            cursor.descend()?;
            let kind = Kind::Index(base.into(), index.into());
            base = Formula { kind, tokens: cursor.since(start) };
        }
    }
}

fn operand(cursor: &mut Cursor) -> Parsed<Formula> {
    let start = cursor.position;
    let expected = |cursor: &Cursor, help| Err(cursor.mistake("expected an operand", help));
    let kind = match cursor.peek().cloned() {
        Some(TokenTree::Literal(_)) => literal(cursor),
        _ if cursor.is_at("..") => return expected(cursor, "a formula has no ranges"),
        _ if cursor.is_at(".") => literal(cursor),
        _ if cursor.eat_word("if") => return nested(cursor, conditional),
        _ if cursor.eat("$") => match cursor.count().and_then(|label| label.try_into().ok()) {
            Some(label) => Kind::Literal(Ex::wildcard(label)),
            None => return expected(cursor, "write a wildcard as `$0`"),
        },
        Some(TokenTree::Ident(name)) => {
            if let Some(help) = advice_on_keyword(&name.to_string()) {
                return Err(cursor.mistake(format_args!("a formula cannot hold `{name}`"), help));
            }
            cursor.take();
            match cursor.group(Delimiter::Parenthesis) {
                Some(arguments) => Kind::Call(name, entries(cursor, &arguments)?),
                None => Kind::Name(name),
            }
        }
        Some(TokenTree::Group(group)) => {
            cursor.take();
            grouped(cursor, &group)?
        }
        _ if cursor.is_at("*") => return expected(cursor, "write `^` for a power"),
        _ if cursor.is_at("#") => return expected(cursor, "Rust code cannot run at compile time"),
        _ => return expected(cursor, "write a number, a name, a call or brackets"),
    };
    Ok(Formula { kind, tokens: cursor.since(start) })
}

fn literal(cursor: &mut Cursor) -> Kind {
    number::number(cursor).map_or_else(Kind::Invalid, Kind::Literal)
}

fn grouped(cursor: &Cursor, group: &Group) -> Parsed<Kind> {
    let is_semicolon = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
    let has_semicolon = group.stream().into_iter().any(is_semicolon);
    Ok(match group.delimiter() {
        Delimiter::Brace if has_semicolon => {
            Kind::Block(Block::parse(cursor.inside(group)?).into())
        }
        Delimiter::Bracket if has_semicolon => {
            let mut inside = cursor.inside(group)?;
            let entry = Formula::whole(&mut inside.take_until(";"));
            Kind::Repetition(entry.into(), Formula::whole(&mut inside).into())
        }
        Delimiter::Brace => Kind::List(entries(cursor, group)?),
        Delimiter::Parenthesis | Delimiter::None if is_grouping(group) => {
            Formula::whole(&mut cursor.inside(group)?).kind
        }
        _ => Kind::Array(nonempty_entries(cursor, group, "this has no entries", "write `[a, b]`")?),
    })
}

/// Reads what follows `if`, as a call of `piecewise`.
fn conditional(cursor: &mut Cursor) -> Parsed<Formula> {
    let (start, mut arguments) = (cursor.position - 1, Vec::new());
    let help = "write `if condition { a } else { b }`";
    let branch = |cursor: &mut Cursor| {
        let braces = cursor.group(Delimiter::Brace);
        let braces = braces.ok_or_else(|| cursor.mistake("expected a branch", help))?;
        let kind = Kind::Block(Block::parse(cursor.inside(&braces)?).into());
        Ok(Formula { kind, tokens: quote!(#braces) })
    };
    loop {
        arguments.push(disjunction(cursor)?);
        arguments.push(branch(cursor)?);
        if !cursor.eat_word("else") {
            return Err(Mistake::new(cursor.since(start), "this `if` has no `else`", help));
        }
        if !cursor.eat_word("if") {
            arguments.push(branch(cursor)?);
            return Ok(Formula::call("piecewise", arguments, cursor.since(start)));
        }
    }
}

fn entries(cursor: &Cursor, group: &Group) -> Parsed<Vec<Formula>> {
    cursor.separated(group, |entry| Ok(Formula::whole(entry)))
}

fn nonempty_entries(
    cursor: &Cursor,
    group: &Group,
    problem: &str,
    help: &str,
) -> Parsed<Vec<Formula>> {
    if group.stream().is_empty() {
        return Err(Mistake::new(group, problem, help));
    }
    entries(cursor, group)
}
