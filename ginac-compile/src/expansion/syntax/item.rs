//! Functions and constants. Their attributes, visibility and types are kept as they are written.

use ginac::Domain;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::cursor::Cursor;
use super::options::Options;
use super::{Block, Formula, Parsed, Pattern, Shape};
use crate::expansion::{Mistake, Mistakes};

pub struct Item {
    pub attributes: TokenStream,
    pub options: Options,
    /// The visibility and the keywords, up to the name.
    pub head: TokenStream,
    pub name: Ident,
    /// The keyword `const`, of a constant or of a `const fn`.
    pub constness: Option<TokenStream>,
    pub is_function: bool,
    /// The Rust between the name and the body.
    pub declaration: TokenStream,
    /// It is `None` after a mistake.
    pub signature: Option<Signature>,
    pub body: Block,
}

pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Shape,
    /// `f64` or `f32`.
    pub number: Ident,
}

pub struct Parameter {
    pub pattern: Pattern,
    /// The Rust variable that holds all of it.
    pub variable: Ident,
    pub is_reference: bool,
    pub shape: Shape,
    pub domain: Domain,
}

/// Reads all items. One that cannot be made out is skipped.
pub fn items(input: TokenStream, mistakes: &mut Mistakes) -> Vec<Item> {
    let (mut cursor, mut options, mut items) = (Cursor::new(input), Options::default(), Vec::new());
    while !cursor.is_at_end() {
        cursor.open_fragment();
        let start = cursor.position;
        if cursor.eat("#")
            && cursor.eat("!")
            && let Some(brackets) = cursor.group(Delimiter::Bracket)
        {
            if mistakes.check(options.read(&brackets)) == Some(false) {
                let help = "only `budget` and `math` apply to a whole block";
                mistakes.push(Mistake::new(brackets, "unknown attribute", help));
            }
            continue;
        }
        cursor.position = start;
        let item = Item::parse(&mut cursor, options, mistakes);
        items.extend(mistakes.check(item));
    }
    items
}

impl Item {
    /// Consumes one item, even if it has a mistake.
    fn parse(cursor: &mut Cursor, mut options: Options, mistakes: &mut Mistakes) -> Parsed<Self> {
        let mut attributes = TokenStream::new();
        while let Some((tokens, brackets)) = attribute(cursor) {
            if mistakes.check(options.read(&brackets)) == Some(false) {
                attributes.extend(tokens);
            }
        }
        let (start, mut constness) = (cursor.position, None);
        skip_qualifiers(cursor, &mut constness);
        let is_function = cursor.eat_word("fn");
        let head = cursor.since(start);
        let Some(name) = (is_function || constness.is_some()).then(|| cursor.ident()).flatten()
        else {
            let help = "write `fn name(x: f64) -> f64 { formula }` or `const NAME: f64 = formula;`";
            let mistake = cursor.mistake("expected a function or a constant", help);
            take_declaration(cursor);
            return Err(mistake);
        };
        let (mut rest, body) = if is_function {
            let (rest, braces) = take_declaration(cursor);
            let help = "write a formula in braces";
            let braces = braces.ok_or_else(|| Mistake::new(&name, "the body is missing", help))?;
            (rest, Block::parse(cursor.inside(&braces)?))
        } else {
            let mut whole = cursor.take_until(";");
            let rest = whole.take_until("=");
            (rest, Block { statements: Vec::new(), result: Formula::whole(&mut whole) })
        };
        let (signature, declaration) = signature(&mut rest, &name, is_function, mistakes);
        Ok(Self {
            attributes,
            options,
            head,
            name,
            constness,
            is_function,
            declaration,
            signature,
            body,
        })
    }
}

/// Reads an outer attribute, and gives its tokens and its brackets.
fn attribute(cursor: &mut Cursor) -> Option<(TokenStream, Group)> {
    let start = cursor.position;
    let brackets = cursor.eat("#").then(|| cursor.group(Delimiter::Bracket)).flatten();
    if brackets.is_none() {
        cursor.position = start;
    }
    Some((cursor.since(start), brackets?))
}

fn skip_qualifiers(cursor: &mut Cursor, constness: &mut Option<TokenStream>) {
    cursor.open_fragment();
    if cursor.eat_word("pub") {
        cursor.group(Delimiter::Parenthesis);
    }
    if cursor.eat_word("const") {
        *constness = Some(cursor.since(cursor.position - 1));
    }
    cursor.eat_word("unsafe");
    if cursor.eat_word("extern") && matches!(cursor.peek(), Some(TokenTree::Literal(_))) {
        cursor.take();
    }
}

/// Takes the tokens up to braces or a semicolon, and the braces.
fn take_declaration(cursor: &mut Cursor) -> (Cursor, Option<Group>) {
    let mut tokens = Vec::new();
    loop {
        cursor.open_fragment();
        let braces = cursor.group(Delimiter::Brace);
        if braces.is_some() || cursor.eat(";") || cursor.is_at_end() {
            return (Cursor::new(tokens), braces);
        }
        tokens.extend(cursor.take());
    }
}

/// Reads what follows the `name`, and returns it as Rust too, without the macro's own attributes.
fn signature(
    cursor: &mut Cursor,
    name: &Ident,
    is_function: bool,
    mistakes: &mut Mistakes,
) -> (Option<Signature>, TokenStream) {
    let (mut parameters, mut written, mut is_valid) = (Vec::new(), TokenStream::new(), true);
    if is_function {
        let Some(group) = cursor.group(Delimiter::Parenthesis) else {
            let help = "a function cannot be generic; `macro_rules!` can write one for each type";
            mistakes.push(cursor.mistake("expected the parameters", help));
            return (None, cursor.take_rest());
        };
        let (mut inside, mut list) = (Cursor::new(group.stream()), TokenStream::new());
        while !inside.is_at_end() {
            let start = inside.position;
            match mistakes.check(parameter(&mut take_parameter(&mut inside), parameters.len())) {
                Some((parameter, tokens)) => {
                    parameters.push(parameter);
                    list.extend(quote!(#tokens,));
                }
                None => {
                    is_valid = false;
                    list.extend(inside.since(start));
                }
            }
        }
        let mut list = Group::new(Delimiter::Parenthesis, list);
        list.set_span(group.span());
        list.to_tokens(&mut written);
    }
    let start = cursor.position;
    let result = mistakes.check(result(cursor, name, if is_function { "->" } else { ":" }));
    cursor.take_rest();
    written.extend(cursor.since(start));
    let signature = result.filter(|_| is_valid).map(|result| Signature::new(parameters, result));
    (signature.and_then(|signature| mistakes.check(signature)), written)
}

fn result(cursor: &mut Cursor, name: &Ident, mark: &str) -> Parsed<Shape> {
    if !cursor.eat(mark) {
        let problem = format!("the type of the result of `{name}` is missing");
        return Err(Mistake::new(name, problem, format_args!("write `{mark} f64`")));
    }
    let result = Shape::parse(cursor)?;
    if !cursor.is_at_end() {
        return Err(cursor.mistake("unexpected token", "the formula comes next"));
    }
    Ok(result)
}

/// Takes the tokens up to a comma that is not between angle brackets.
fn take_parameter(cursor: &mut Cursor) -> Cursor {
    let (mut tokens, mut depth) = (Vec::new(), 0);
    while !(cursor.is_at_end() || depth <= 0 && cursor.eat(",")) {
        depth += i64::from(cursor.is_at("<")) - i64::from(cursor.is_at(">"));
        tokens.extend(cursor.take());
    }
    Cursor::new(tokens)
}

/// Reads the parameter at `index`, and returns it as Rust too.
fn parameter(cursor: &mut Cursor, index: usize) -> Parsed<(Parameter, TokenStream)> {
    let (mut attributes, mut domain) = (TokenStream::new(), Domain::Real);
    while let Some((tokens, brackets)) = attribute(cursor) {
        if brackets.stream().to_string() == "positive" {
            domain = Domain::Positive;
        } else {
            attributes.extend(tokens);
        }
    }
    let start = cursor.position;
    let is_self = |token| matches!(token, TokenTree::Ident(name) if name == "self");
    if cursor.take_rest().into_iter().any(is_self) {
        let help = "pass each field as a parameter, and call this function from a method";
        return Err(Mistake::new(cursor.since(start), "a formula cannot take `self`", help));
    }
    cursor.position = start;
    let pattern = Pattern::parse(cursor)?;
    if !cursor.eat(":") {
        return Err(cursor.mistake("expected a type", "write a parameter as `x: f64`"));
    }
    cursor.open_fragment();
    let start = cursor.position;
    let is_reference = cursor.eat("&");
    let shape = Shape::parse(cursor)?;
    if !cursor.is_at_end() {
        return Err(cursor.mistake("unexpected token", "separate parameters with `,`"));
    }
    let variable = match &pattern {
        Pattern::Name(name) if name != "_" => name.clone(),
        _ => Ident::new(&format!("__parameter{index}"), Span::mixed_site()),
    };
    let written_type = cursor.since(start);
    let tokens = quote!(#attributes #variable: #written_type);
    Ok((Parameter { pattern, variable, is_reference, shape, domain }, tokens))
}

impl Signature {
    fn new(parameters: Vec<Parameter>, result: Shape) -> Parsed<Self> {
        let types = parameters.iter().map(|parameter| &parameter.shape).chain([&result]);
        let numbers: Vec<_> = types.flat_map(|own| own.number_types()).collect();
        let number = numbers[0].clone();
        if let Some(other) = numbers.into_iter().find(|other| **other != number) {
            let problem = "a function computes with one type of number";
            return Err(Mistake::new(other, problem, format_args!("write `{number}` throughout")));
        }
        Ok(Self { parameters, result, number })
    }
}
