//! The options of `#[algebraic(..)]`, on a type, a variant or a field.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Expr, ExprLit, Lit, LitStr, Token};

use crate::hooks::{HOOKS, Hook};
use crate::support::{Mistakes, check_hook, mistake, parse_entries, unknown};

/// The options on a type.
#[derive(Default)]
pub struct ClassOptions {
    pub root: Option<syn::Path>,
    pub name: Option<LitStr>,
    pub comparison: Comparison,
    pub hash: Option<Expr>,
    pub printing: Printing,
    pub multilinear: bool,
    pub noncommutative: Option<Noncommutative>,
    pub archive: Option<Expr>,
    pub unarchive: Option<Expr>,
    pub hooks: Vec<(&'static Hook, Expr)>,
}

#[derive(Default)]
pub enum Comparison {
    #[default]
    Fields,
    Ord(Ident),
    AllEqual,
    Bitwise,
    Hook(Box<Expr>),
}

/// The options on a type or a variant that say how it is printed.
#[derive(Default)]
pub struct Printing {
    pub plain: Option<Form>,
    pub latex: Option<Form>,
    /// A variant of `Precedence`.
    pub precedence: Option<&'static str>,
}

pub enum Form {
    Template(LitStr),
    Hook(Box<Expr>),
}

/// The options inside `noncommutative(..)`.
#[derive(Default)]
pub struct Noncommutative {
    pub algebra: Option<LitStr>,
    /// An integer literal, or a hook.
    pub label: Option<Expr>,
    pub simplify: Option<Expr>,
    pub like_matrices: bool,
}

#[derive(Default)]
pub struct VariantOptions {
    pub rename: Option<LitStr>,
    pub printing: Printing,
}

#[derive(Default)]
pub struct FieldOptions {
    pub rename: Option<LitStr>,
    pub skip: bool,
    pub opaque: bool,
}

/// A set of options.
pub trait Options: Default {
    /// What a message calls one of them.
    const KIND: &'static str;

    fn names() -> Vec<&'static str>;

    /// Reads what follows `option`, which is one of the names.
    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()>;

    fn from_attributes(attributes: &[Attribute], mistakes: &mut Mistakes) -> Self {
        let mut reader = Reader::default();
        for attribute in attributes.iter().filter(|a| a.path().is_ident("algebraic")) {
            let parsed = attribute.parse_args_with(|input: ParseStream<'_>| {
                parse_entries(input, mistakes, |entry| reader.read_next(entry));
                Ok(())
            });
            mistakes.check(parsed);
        }
        reader.options
    }
}

/// Pairs of options of which only one may be given.
const EXCLUSIVE: [[&str; 2]; 2] = [["noncommutative", "return_type"], ["skip", "opaque"]];

#[derive(Default)]
struct Reader<T> {
    options: T,
    seen: Vec<Ident>,
}

impl<T: Options> Reader<T> {
    fn read_next(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let (option, names) = (Ident::parse_any(input)?, T::names());
        if !names.iter().any(|name| option == name) {
            return Err(unknown(T::KIND, &option, &names));
        }
        if self.seen.contains(&option) {
            return Err(mistake(&option, format!("`{option}` is given twice"), "remove one"));
        }
        self.seen.push(option.clone());
        let is_seen = |name: &&str| self.seen.iter().any(|seen| seen == name);
        let is_clash =
            |pair: &&[&str; 2]| pair.iter().all(is_seen) && pair.iter().any(|n| option == n);
        if let Some([one, other]) = EXCLUSIVE.iter().find(is_clash) {
            return Err(mistake(option, format!("`{one}` excludes `{other}`"), "remove one"));
        }
        self.options.read(&option, input)
    }
}

/// Reads `= value`; `example` shows one.
fn value<T: Parse>(option: &Ident, input: ParseStream<'_>, example: &str) -> syn::Result<T> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        let help = format!("write `{option} = {example}`");
        return Err(mistake(option, format!("expected `=` after `{option}`"), help));
    }
    input.parse()
}

fn name(option: &Ident, input: ParseStream<'_>) -> syn::Result<Option<LitStr>> {
    let name: LitStr = value(option, input, "\"name\"")?;
    if name.value().is_empty() {
        return Err(mistake(name, "the name is empty", "write a name, or remove the option"));
    }
    Ok(Some(name))
}

fn hook(option: &Ident, input: ParseStream<'_>, parameters: &[&str]) -> syn::Result<Expr> {
    check_hook(
        value(option, input, &format!("|{}| ..", parameters.join(", ")))?,
        option,
        parameters,
    )
}

/// The literal that `expression` is, even if a macro has passed it on.
fn as_literal(expression: &Expr) -> Option<&Lit> {
    match expression {
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        Expr::Group(group) => as_literal(&group.expr),
        _ => None,
    }
}

impl Options for ClassOptions {
    const KIND: &'static str = "option";

    fn names() -> Vec<&'static str> {
        let own = ["name", "compare", "hash", "multilinear", "noncommutative", "crate"];
        let hooks = HOOKS.iter().map(|hook| hook.name).chain(["archive", "unarchive"]);
        own.into_iter().chain(Printing::NAMES).chain(hooks).collect()
    }

    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match option.to_string().as_str() {
            "crate" => self.root = Some(value(option, input, "path::to::ginac")?),
            "name" => self.name = name(option, input)?,
            "compare" => self.comparison = Comparison::read(option, input)?,
            "hash" => self.hash = Some(hook(option, input, &["this"])?),
            "archive" => self.archive = Some(hook(option, input, &["this", "node"])?),
            "unarchive" => self.unarchive = Some(hook(option, input, &["node"])?),
            "multilinear" => self.multilinear = true,
            "noncommutative" => self.noncommutative = Some(Noncommutative::read_list(input)?),
            other => match HOOKS.iter().find(|hook| hook.name == other) {
                Some(known) => {
                    self.hooks.push((known, hook(option, input, &known.parameter_names())?))
                }
                None => self.printing.read(option, input)?,
            },
        }
        Ok(())
    }
}

impl Comparison {
    fn read(option: &Ident, input: ParseStream<'_>) -> syn::Result<Self> {
        let written: Expr = value(option, input, "ord")?;
        let word = match &written {
            Expr::Path(path) => path.path.get_ident(),
            _ => None,
        };
        Ok(match word {
            Some(word) if word == "fields" => Self::Fields,
            Some(word) if word == "ord" => Self::Ord(word.clone()),
            Some(word) if word == "all_equal" => Self::AllEqual,
            Some(word) if word == "bitwise" => Self::Bitwise,
            _ if as_literal(&written).is_some() => {
                let help = "write `fields`, `ord`, `all_equal`, `bitwise` or `|a, b| ..`";
                return Err(mistake(written, "a comparison is not a literal", help));
            }
            _ => Self::Hook(check_hook(written, option, &["a", "b"])?.into()),
        })
    }
}

impl Printing {
    const NAMES: [&str; 3] = ["print", "latex", "precedence"];

    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        if option == "precedence" {
            const WORDS: [&str; 5] = ["relation", "sum", "product", "power", "atom"];
            const VARIANTS: [&str; 5] = ["Relation", "Sum", "Product", "Power", "Atom"];
            let word: Ident = value(option, input, "product")?;
            let index = WORDS.iter().position(|known| word == known);
            let index = index.ok_or_else(|| unknown("precedence", &word, &WORDS))?;
            self.precedence = Some(VARIANTS[index]);
            return Ok(());
        }
        let written: Expr = value(option, input, "\"<{field}>\"")?;
        let form = match as_literal(&written) {
            Some(Lit::Str(template)) => Form::Template(template.clone()),
            _ => Form::Hook(check_hook(written, option, &["this", "out"])?.into()),
        };
        *(if option == "print" { &mut self.plain } else { &mut self.latex }) = Some(form);
        Ok(())
    }
}

impl Noncommutative {
    /// Reads the options in parentheses, if there are any.
    fn read_list(input: ParseStream<'_>) -> syn::Result<Self> {
        let (mut reader, mut mistakes) = (Reader::default(), Mistakes::default());
        if let Some(equals) = input.parse::<Option<Token![=]>>()? {
            let help = "write `noncommutative(simplify = ..)` or `noncommutative(label = ..)`";
            return Err(mistake(equals, "`noncommutative` takes no value", help));
        }
        if input.peek(syn::token::Paren) {
            let list;
            syn::parenthesized!(list in input);
            parse_entries(&list, &mut mistakes, |entry| reader.read_next(entry));
        }
        syn::Result::<()>::from(mistakes).map(|()| reader.options)
    }

    /// Tells whether the label is a number, as opposed to a hook.
    pub fn is_fixed(label: &Expr) -> bool {
        as_literal(label).is_some()
    }
}

impl Options for Noncommutative {
    const KIND: &'static str = "`noncommutative` option";

    fn names() -> Vec<&'static str> {
        vec!["algebra", "label", "simplify", "like_matrices"]
    }

    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match option.to_string().as_str() {
            "algebra" => self.algebra = name(option, input)?,
            "label" => {
                let label = value(option, input, "|this| ..")?;
                let is_fixed = Self::is_fixed(&label);
                self.label =
                    Some(if is_fixed { label } else { check_hook(label, option, &["this"])? });
            }
            "simplify" => self.simplify = Some(hook(option, input, &["factors"])?),
            _ => self.like_matrices = true,
        }
        Ok(())
    }
}

impl Options for VariantOptions {
    const KIND: &'static str = "variant option";

    fn names() -> Vec<&'static str> {
        ["rename"].into_iter().chain(Printing::NAMES).collect()
    }

    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        if option != "rename" {
            return self.printing.read(option, input);
        }
        self.rename = name(option, input)?;
        Ok(())
    }
}

impl Options for FieldOptions {
    const KIND: &'static str = "field option";

    fn names() -> Vec<&'static str> {
        vec!["skip", "opaque", "rename"]
    }

    fn read(&mut self, option: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        match option.to_string().as_str() {
            "skip" => self.skip = true,
            "opaque" => self.opaque = true,
            _ => self.rename = name(option, input)?,
        }
        Ok(())
    }
}
