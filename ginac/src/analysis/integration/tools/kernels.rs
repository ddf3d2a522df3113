//! An expression as a rational function of the variable and of its *kernels*: the calls, roots and
//! other powers that depend on the variable. Those of `x*sin(x)^2/sqrt(x + 1)` are `sin(x)` and
//! `(x + 1)^(-1/2)`.

use crate::expr::{Dependence, Ex, Kind, Memo, ProductBuilder, SumBuilder, Symbol, View, Visited};
use crate::{Number, Result, budget};

/// Gives the image of a kernel, or `None` to keep it.
pub type KernelMap<'a> = &'a mut dyn FnMut(&Ex) -> Result<Option<Ex>>;

pub fn depends(ex: &Ex, x: Symbol) -> bool {
    Dependence::on(x).holds_for(ex)
}

/// The name and the arguments of a call of a built-in function.
pub fn builtin(ex: &Ex) -> Option<(&'static str, &[Ex])> {
    let Kind::Call(call) = ex.kind() else { return None };
    let is_built_in = call.function().definition().module.starts_with("ginac::");
    (is_built_in && call.derivatives().is_empty())
        .then(|| (call.function().name(), call.arguments()))
}

/// The argument, if `ex` is a call of the built-in function `name`.
pub fn argument_of<'a>(name: &str, ex: &'a Ex) -> Option<&'a Ex> {
    match builtin(ex) {
        Some((own, [argument])) if own == name => Some(argument),
        _ => None,
    }
}

pub fn as_power(ex: &Ex) -> Option<(&Ex, Ex)> {
    let Kind::Power(power) = ex.kind() else { return None };
    Some((power.base(), power.exponent()))
}

/// The base and the exponent of a kernel whose exponent is a fraction.
pub fn as_root(kernel: &Ex) -> Option<(&Ex, &Number)> {
    match kernel.view() {
        View::Monomial([factor]) if factor.exponent.is_rational() => Some(factor.parts()),
        _ => None,
    }
}

/// Splits a product into the factors that fail `test` and those that pass it.
pub fn split_factors(ex: &Ex, test: &dyn Fn(&Ex, &Number) -> bool) -> Result<(Ex, Ex)> {
    let (monomial, coefficient) = ex.split_coefficient();
    let mut sides = [ProductBuilder::new(), ProductBuilder::new()];
    sides[0].push_number(coefficient)?;
    for (base, exponent) in monomial.factors() {
        sides[usize::from(test(base, exponent))].push_power(base, exponent)?;
    }
    Ok((sides[0].finish()?, sides[1].finish()?))
}

/// Splits a product into its constant factor and the rest.
pub fn split_constant(ex: &Ex, x: Symbol) -> Result<(Ex, Ex)> {
    split_factors(ex, &|base, _| depends(base, x))
}

/// Splits a product into the factor that is rational in `x` and the rest.
pub fn split_rational(ex: &Ex, x: Symbol) -> Result<(Ex, Ex)> {
    split_factors(ex, &|base, exponent| {
        depends(base, x) && !(exponent.is_integer() && is_rational(base, x))
    })
}

/// The distinct kernels that are inside no other, in the order of their appearance.
pub fn kernels(ex: &Ex, x: Symbol) -> Vec<Ex> {
    gather(ex, x, false)
}

/// The distinct kernels at any depth. Each comes before those that only it holds.
pub fn nested_kernels(ex: &Ex, x: Symbol) -> Vec<Ex> {
    gather(ex, x, true)
}

fn gather(ex: &Ex, x: Symbol, looks_inside: bool) -> Vec<Ex> {
    let (mut dependence, mut visited) = (Dependence::on(x), Visited::default());
    let (mut found, mut pending) = (Vec::new(), vec![ex]);
    while let Some(part) = pending.pop() {
        for (base, exponent) in part.terms().flat_map(|term| term.0.factors()) {
            if !dependence.holds_for(base) {
                continue;
            }
            let is_whole = exponent.is_integer();
            let is_arithmetic = base.is_sum() || base.is_product() || base.as_symbol().is_some();
            if !is_whole || !is_arithmetic {
                let root = crate::expr::Factor { base: base.clone(), exponent: exponent.clone() };
                let kernel = if is_whole { base.clone() } else { root.to_ex() };
                if !found.contains(&kernel) {
                    found.push(kernel);
                }
            }
            if base.as_symbol().is_some() || !(looks_inside || (is_whole && is_arithmetic)) {
                continue;
            }
            if is_arithmetic || !is_whole {
                pending.extend(visited.first_visit(base).then_some(base));
            } else if visited.first_visit(base) {
                pending.extend(base.children());
            }
        }
    }
    found
}

pub fn is_rational(ex: &Ex, x: Symbol) -> bool {
    kernels(ex, x).is_empty()
}

/// Replaces the kernels that are inside no other.
pub fn map_kernels(ex: &Ex, x: Symbol, image: KernelMap<'_>) -> Result<Ex> {
    if !depends(ex, x) || ex.as_symbol().is_some() {
        return Ok(ex.clone());
    }
    budget::tick()?;
    let mut sum = SumBuilder::new();
    for (monomial, coefficient) in ex.terms() {
        let mut product = ProductBuilder::new();
        for (base, exponent) in monomial.factors() {
            if !depends(base, x) {
                product.push_power(base, exponent)?;
            } else if !exponent.is_integer() {
                let kernel = base.power(exponent)?;
                product.push(&image(&kernel)?.unwrap_or(kernel))?;
            } else if base.is_sum() || base.as_symbol().is_some() {
                product.push_power(&base.descend(|| map_kernels(base, x, image))?, exponent)?;
            } else {
                product.push_power(image(base)?.as_ref().unwrap_or(base), exponent)?;
            }
        }
        sum.add_scaled(product.finish()?, coefficient.clone())?;
    }
    Ok(sum.finish())
}

/// Replaces kernels from the outside in, and looks into those that have no image.
pub fn replace_kernels(ex: &Ex, x: Symbol, image: KernelMap<'_>) -> Result<Ex> {
    map_kernels(ex, x, &mut |kernel| match image(kernel)? {
        None => kernel
            .descend(|| kernel.map_children(|child| replace_kernels(child, x, image)))
            .map(Some),
        found => Ok(found),
    })
}

/// Replaces kernels from the inside out.
pub fn rewrite_kernels(ex: &Ex, x: Symbol, image: KernelMap<'_>) -> Result<Ex> {
    map_kernels(ex, x, &mut |kernel| {
        let inner =
            kernel.descend(|| kernel.map_children(|child| rewrite_kernels(child, x, image)))?;
        map_kernels(&inner, x, image).map(Some)
    })
}

/// The derivative of `ex`, if `ex` is linear in `x` and not constant.
pub fn slope(ex: &Ex, x: Symbol) -> Result<Option<Ex>> {
    if !is_rational(ex, x) {
        return Ok(None);
    }
    let derivative = ex.diff(x)?;
    Ok((!depends(&derivative, x) && !derivative.is_zero()).then_some(derivative))
}

/// The names and numbers in `ex` as it is printed. Signs and the bars of fractions are free.
pub fn size(ex: &Ex) -> usize {
    fn measure(ex: &Ex, known: &mut Memo<usize>) -> usize {
        if ex.address().is_none() {
            return 1;
        } else if let Some(size) = known.get(ex) {
            return size;
        }
        let written = |number: &Number| usize::from(!number.is_one() && !number.is_minus_one());
        let mut size: usize = match ex.view() {
            View::Number(_) => return 1,
            View::Sum(_) | View::Scaled(..) => {
                ex.terms().map(|term| if term.0.is_one() { 1 } else { written(term.1) }).sum()
            }
            View::Monomial(_) => ex.factors().map(|factor| written(factor.1)).sum(),
            _ => usize::from(as_power(ex).is_none()),
        };
        for child in ex.children() {
            size = size.saturating_add(ex.descend(|| measure(child, known)));
        }
        if size > 32 {
            known.insert(ex, size);
        }
        size
    }
    measure(ex, &mut Memo::default())
}

/// The smaller of two forms; the first if they are of one size.
pub fn smaller(first: Ex, second: Ex) -> Ex {
    if size(&second) < size(&first) { second } else { first }
}
