//! `gradient`, `jacobian` and `hessian`.
//!
//! Differentiating the operations of a program mostly gives much shorter code than the results of
//! `diff` do. So an entry of a Jacobian is at first a symbol, its placeholder, which the optimiser
//! can compute in either way.
//!
//! **Invariant.** A placeholder hides what it depends on. It may pass through arithmetic and
//! functions, and is replaced by its formula before anything else sees it.

use std::collections::{HashMap, HashSet};

use ginac::__private::compile_time::Jacobian;
use ginac::{Ex, Matrix, Result, Symbol};

use super::complex::has_complex_part;
use super::value::Value;

#[derive(Default)]
pub struct Derivatives {
    /// Each Jacobian, after those that it refers to, with the expression for each entry.
    jacobians: Vec<(Jacobian, Vec<Ex>)>,
    formulas: HashMap<Symbol, Ex>,
}

impl Derivatives {
    /// The derivatives of `functions` by distinct `variables`, row by row. They are symmetric if the
    /// functions are the gradient by these variables.
    pub fn jacobian(
        &mut self,
        functions: Vec<Ex>,
        variables: &[Symbol],
        is_symmetric: bool,
    ) -> Result<Vec<Ex>> {
        let is_same = |own: &Jacobian| own.functions == functions && own.variables == variables;
        if let Some((_, entries)) = self.jacobians.iter().find(|own| is_same(&own.0)) {
            return Ok(entries.clone());
        }
        let plain = self.resolved(&Value::vector(&functions))?.flattened();
        let mut entries = Matrix::jacobian(plain, variables)?.entries().to_vec();
        // The optimiser's operations are real, and `abs` must see that its argument is not.
        if has_complex_part(&Ex::list(&entries)) {
            return Ok(entries);
        }
        let mut placeholders = vec![None; entries.len()];
        for place in 0..entries.len() {
            let (row, column) = (place / variables.len(), place % variables.len());
            if is_symmetric && column < row {
                let mirror = column * variables.len() + row;
                (entries[place], placeholders[place]) =
                    (entries[mirror].clone(), placeholders[mirror]);
            } else if entries[place].as_symbol().is_none() && !entries[place].symbols().is_empty() {
                let symbol = Symbol::unique(&format!("derivative{}", self.formulas.len()));
                self.formulas.insert(symbol, std::mem::replace(&mut entries[place], symbol.into()));
                placeholders[place] = Some(symbol);
            }
        }
        let variables = variables.to_vec();
        let jacobian = Jacobian { functions, variables, entries: placeholders, is_symmetric };
        self.jacobians.push((jacobian, entries.clone()));
        Ok(entries)
    }

    /// `value` with formulas in place of its placeholders.
    pub fn resolved(&self, value: &Value) -> Result<Value> {
        if self.formulas.is_empty() {
            return Ok(value.clone());
        }
        let rule = |symbol: Symbol| Some((symbol.into(), self.formulas.get(&symbol)?.clone()));
        let symbols = Ex::list(value.flattened()).symbols();
        value.substituted(&symbols.into_iter().filter_map(rule).collect::<Vec<_>>())
    }

    /// The Jacobians that `value` refers to, in their order.
    pub fn needed_by(&self, value: &Value) -> Vec<Jacobian> {
        let mut symbols: HashSet<_> = Ex::list(value.flattened()).symbols().into_iter().collect();
        let mut needed = Vec::new();
        for (jacobian, _) in self.jacobians.iter().rev() {
            if jacobian.entries.iter().flatten().any(|symbol| symbols.contains(symbol)) {
                symbols.extend(Ex::list(&jacobian.functions).symbols());
                needed.push(jacobian.clone());
            }
        }
        needed.reverse();
        needed
    }

    /// `value` with its placeholders, at other values of the symbols on the left of `rules`.
    ///
    /// It is `None` unless the variables are only renamed: the derivative at `2*x` is not the
    /// derivative of the function at `2*x`.
    pub fn renamed(&mut self, value: &Value, rules: &[(Ex, Ex)]) -> Result<Option<Value>> {
        let (jacobians, mut rules) = (self.needed_by(value), rules.to_vec());
        let mut uses = HashMap::<Symbol, usize>::new();
        for symbol in rules.iter().flat_map(|rule| rule.1.symbols()) {
            *uses.entry(symbol).or_default() += 1;
        }
        if uses.keys().any(|symbol| self.formulas.contains_key(symbol)) {
            return Ok(None);
        }
        for Jacobian { functions, variables, entries, is_symmetric } in jacobians {
            let rename = |variable: &Symbol| {
                let (_, new) = rules.iter().find(|rule| rule.0.as_symbol() == Some(*variable))?;
                new.as_symbol().filter(|new| uses[new] == 1)
            };
            let Some(variables) = variables.iter().map(rename).collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            // A function can have a pole where its derivative has none.
            let functions = match Value::vector(&functions).substituted(&rules) {
                Err(error) if !error.is_interruption() => return Ok(None),
                outcome => outcome?.flattened(),
            };
            let renamed = self.jacobian(functions, &variables, is_symmetric)?;
            let pairs = entries.into_iter().zip(renamed);
            rules.extend(pairs.filter_map(|(old, new)| Some((old?.into(), new))));
        }
        value.substituted(&rules).map(Some)
    }
}
