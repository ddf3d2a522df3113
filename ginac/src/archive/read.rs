//! Building expressions from nodes.
//!
//! A file is not trusted to be in canonical form: each node goes through the constructors that any
//! other input does, once.

use std::fmt;

use super::allowance::Allowance;
use super::classes::{self, Core, RELATIONS};
use super::write::USER_CONSTANT;
use super::{Archive, Node, NodeReader, number};
use crate::budget;
use crate::compact::{Gather, Map};
use crate::expr::{
    Constant, Ex, Factor, Head, ProductBuilder, Source, SumBuilder, Symbol, View, with_stack,
};
use crate::kernel::number::Number;
use crate::{ArchiveFault, Error, Result};

/// Builds the expressions of an [`Archive`], each shared part once.
///
/// # Examples
///
/// ```
/// use ginac::{Archive, Symbol, expr};
///
/// let t = Symbol::unique("t");
/// let mut archive = Archive::new();
/// archive.insert("e", expr!(t^2))?;
///
/// let archive = Archive::from_bytes(&archive.to_bytes())?;
/// assert_ne!(archive.get("e")?, expr!(t^2));
/// assert_eq!(archive.reader().symbols([t]).get("e")?, expr!(t^2));
/// # Ok::<(), ginac::Error>(())
/// ```
#[must_use]
pub struct Reader<'a> {
    archive: &'a Archive,
    /// What replaces the archive's own symbols.
    symbols: Map<Symbol, Symbol>,
    constants: Map<&'static str, Constant>,
    makes_functions: bool,
    allowance: Allowance,
    built: Map<u32, Result<Ex>>,
    /// The content and the primitive part of each sum that was a factor, by its address.
    contents: Map<usize, (Number, Ex)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(archive: &'a Archive) -> Self {
        Self {
            archive,
            symbols: Map::default(),
            constants: Map::default(),
            makes_functions: false,
            allowance: Allowance::of(&archive.graph),
            built: Map::default(),
            contents: Map::default(),
        }
    }

    /// Sets a table of symbols, which stand in for the stored ones of their names.
    ///
    /// Named symbols need none. It brings back the program's [unique](Symbol::unique) symbols, and
    /// the domains that GiNaC does not store. Distinct symbols stay distinct: several of one name
    /// are paired off in the order in which they were made.
    pub fn symbols(self, table: impl AsRef<[Symbol]>) -> Self {
        let symbols = self.archive.symbols.matched(table.as_ref());
        Self { symbols, ..self.afresh() }
    }

    /// Sets a table of constants, for names that several constants of this program have.
    pub fn constants(self, table: impl AsRef<[Constant]>) -> Self {
        let constants = table.as_ref().iter().map(|&constant| (constant.name(), constant)).gather();
        Self { constants, ..self.afresh() }
    }

    /// Makes a function that this program lacks with [`Function::named`](crate::Function::named),
    /// instead of failing.
    pub fn make_unknown_functions(self) -> Self {
        Self { makes_functions: true, ..self.afresh() }
    }

    /// Sets the memory that reading may take, by default 1 MiB and 256 times the archive's size.
    pub fn allow_bytes(mut self, bytes: u64) -> Self {
        self.allowance.set(bytes);
        self.afresh()
    }

    /// Builds the first expression of this name.
    ///
    /// # Errors
    ///
    /// - [`Error::Archive`] if there is none, or if it has a node that is malformed, of a class that
    ///   is unknown or registered twice, an unknown constant, or too large to be allowed.
    /// - [`Error::InvalidArgument`] for an unknown function.
    /// - Whatever evaluating a node reports, such as [`Error::Pole`].
    pub fn get(&mut self, name: &str) -> Result<Ex> {
        let root = self.archive.root(name).ok_or_else(|| {
            ArchiveFault::NotFound.because(format!("the archive has no expression `{name:.40}`"))
        })?;
        self.build(root)
    }

    /// Builds the expression that a node of the archive stands for.
    ///
    /// # Errors
    ///
    /// As [`Reader::get`], and [`Error::InvalidArgument`] for a node of another archive.
    pub fn build(&mut self, node: Node<'_>) -> Result<Ex> {
        if node != self.archive.graph.node(node.id()) {
            return Err(Error::invalid_argument("the node belongs to another archive"));
        }
        self.expression(node.id())
    }

    /// Forgets what was built under other settings.
    fn afresh(mut self) -> Self {
        self.built.clear();
        self.contents.clear();
        self.allowance.restart();
        self
    }

    /// Runs `read` on the properties of a node.
    fn open<T>(
        &mut self,
        id: u32,
        read: impl FnOnce(&mut NodeReader<'_>) -> Result<T>,
    ) -> Result<T> {
        let node = self.archive.graph.node(id);
        read(&mut NodeReader::new(self, node)?)
    }

    fn visit(&mut self, id: u32) -> Result<Ex> {
        if let Some(symbol) = self.archive.symbols.get(id) {
            return Ok(self.symbols.get(&symbol).copied().unwrap_or(symbol).into());
        }
        let class = self.archive.graph.node(id).class();
        let Some(core) = Core::named(class) else {
            return self.open(id, |node| (classes::registered(class)?.unarchive)(node));
        };
        match core {
            Core::Numeric => self.open(id, number::read).map(Ex::from),
            Core::Constant => self.constant(id).map(Ex::from),
            Core::Wildcard => self.open(id, |node| node.unsigned("label")).map(Ex::wildcard),
            Core::Add => self.sum(id),
            Core::Mul => self.product(id),
            Core::Power => self.power(id),
            Core::NoncommutativeMul => {
                let factors = self.open(id, |node| node.expressions("seq"))?;
                let mut product = ProductBuilder::new();
                factors
                    .iter()
                    .try_for_each(|each| self.multiply(&mut product, each, &Number::ONE))?;
                product.finish()
            }
            Core::Function | Core::Derivative => self.open(id, call),
            Core::List => self.open(id, |node| node.expressions("seq")).map(Ex::list),
            Core::Relational => self.open(id, relation),
            // The shell spells failure as this symbol.
            Core::Fail => Ok(Symbol::named("FAIL").into()),
            Core::Symbol(_) => self.open(id, |node| Err(node.malformed("is no known symbol"))),
        }
    }

    /// Looks among the built-in constants, the table, those inserted, and all that the program made.
    fn constant(&mut self, id: u32) -> Result<Constant> {
        let (name, is_users) =
            self.open(id, |node| Ok((node.string("name")?.to_owned(), node.has(USER_CONSTANT))))?;
        let given = || self.constants.get(&*name).or(self.archive.constants.get(&*name)).copied();
        if let Some(known) = Constant::built_in(&name).filter(|_| !is_users).or_else(given) {
            return Ok(known);
        }
        let mut made = Constant::made(&name);
        let problem = match (made.next(), made.next()) {
            (Some(only), None) => return Ok(only),
            (None, _) => format!("unknown constant `{name:.40}`: make it before reading"),
            _ => format!("several constants are named `{name:.40}`: give the reader a table"),
        };
        Err(ArchiveFault::UnknownConstant.because(problem))
    }

    fn sum(&mut self, id: u32) -> Result<Ex> {
        let (terms, constant) = self.open(id, pairs)?;
        let mut sum = SumBuilder::new();
        sum.add(&constant.into());
        for (rest, coefficient) in terms {
            let is_flat = !matches!(rest.view(), View::Sum(_) | View::Scaled(..));
            if !is_flat {
                self.allowance.reserve_pairs(rest.term_count(), &coefficient)?;
            }
            let before = sum.len();
            sum.add_scaled(rest, coefficient.clone())?;
            if sum.len() == before {
                self.allowance.reserve_pairs(1, &coefficient)?;
            }
        }
        Ok(sum.finish())
    }

    fn product(&mut self, id: u32) -> Result<Ex> {
        let (factors, coefficient) = self.open(id, pairs)?;
        if let [(sum, exponent)] = factors.as_slice()
            && exponent.is_one()
            && sum.is_sum()
        {
            self.allowance.reserve_pairs(sum.term_count(), &coefficient)?;
        }
        let mut product = ProductBuilder::from(coefficient);
        let ordered = factors.iter().filter(|(base, _)| !base.commutes()).count();
        for (base, exponent) in &factors {
            match base.view() {
                View::Compound(Head::NoncommutativeProduct, _)
                    if ordered == 1 && exponent.is_one() =>
                {
                    product.push_only_group(base);
                }
                _ => self.multiply(&mut product, base, exponent)?,
            }
        }
        product.finish()
    }

    fn power(&mut self, id: u32) -> Result<Ex> {
        let (base, exponent) =
            self.open(id, |node| Ok((node.expression("basis")?, node.expression("exponent")?)))?;
        let Some(number) = exponent.as_number() else { return base.try_pow(exponent) };
        let mut product = ProductBuilder::new();
        self.multiply(&mut product, &base, number)?;
        product.finish()
    }

    /// Multiplies by `base^exponent`. A sum gives up its content once, not in each product it is in.
    fn multiply(
        &mut self,
        product: &mut ProductBuilder,
        base: &Ex,
        exponent: &Number,
    ) -> Result<()> {
        self.allowance.reserve_power(base, exponent)?;
        let is_split = base.is_sum() && exponent.is_integer() && !exponent.is_zero();
        let Some(address) = base.address().filter(|_| is_split) else {
            return product.push_power(base, exponent);
        };
        let (content, primitive) = match self.contents.get(&address) {
            Some(known) => known.clone(),
            None => base.split_content()?,
        };
        self.contents.insert(address, (content.clone(), primitive.clone()));
        if content != Number::ONE {
            self.multiply(product, &content.into(), exponent)?;
        }
        product.push_factor(Factor { base: primitive, exponent: exponent.clone() })
    }
}

impl Source for Reader<'_> {
    fn expression(&mut self, id: u32) -> Result<Ex> {
        if let Some(known) = self.built.get(&id) {
            return known.clone();
        }
        budget::tick()?;
        let outcome = with_stack(|| self.visit(id));
        let outcome = outcome.and_then(|ex| self.allowance.count(&ex).map(|()| ex));
        if !outcome.as_ref().is_err_and(crate::Error::is_interruption) {
            self.built.insert(id, outcome.clone());
        }
        outcome
    }

    fn reserve(&mut self, bytes: u64) -> Result<()> {
        self.allowance.reserve(bytes)
    }

    fn makes_functions(&self) -> bool {
        self.makes_functions
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("archive", self.archive).finish_non_exhaustive()
    }
}

/// The pairs and the overall coefficient of a sum or a product.
fn pairs(node: &mut NodeReader<'_>) -> Result<(Vec<(Ex, Number)>, Number)> {
    let number = |node: &mut NodeReader<'_>, name: &str| {
        let number = node.expression(name)?.as_number().cloned();
        number.ok_or_else(|| node.malformed(format_args!("has no number as `{name}`")))
    };
    let rests = node.expressions("rest")?.into_iter();
    let pairs = rests.map(|rest| Ok((rest, number(node, "coeff")?))).gather::<Result<_>>()?;
    if node.has("coeff") {
        return Err(node.malformed("has a `coeff` without a `rest`"));
    }
    Ok((pairs, number(node, "overall_coeff")?))
}

fn call(node: &mut NodeReader<'_>) -> Result<Ex> {
    let (arguments, mut parameters) = (node.expressions("seq")?, Vec::new());
    while node.has("param") {
        parameters.push(node.unsigned("param")? as usize);
    }
    node.function(arguments.len())?.derivative(parameters, &arguments)
}

fn relation(node: &mut NodeReader<'_>) -> Result<Ex> {
    let (lhs, rhs, code) = (node.expression("lh")?, node.expression("rh")?, node.unsigned("op")?);
    let unknown = || node.malformed(format_args!("has the unknown relation {code}"));
    Ok(Ex::relation(lhs, *RELATIONS.get(code as usize).ok_or_else(unknown)?, rhs))
}
