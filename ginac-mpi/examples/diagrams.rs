//! The four-loop photon self-energy from one loop of massless quarks, reduced to scalar integrals.
//!
//! The 105 diagrams have three gluons across the quark loop, in Feynman's gauge. The job takes their
//! colour factors for SU(N) and their traces in `D` dimensions, and cancels the scalar products
//! against the propagators. What is left is the integrand of each scalar integral with its
//! coefficient, which is the input of an integration-by-parts reduction. Couplings and factors of
//! `I` are left out.
//!
//! ```text
//! cargo build --release -p ginac-mpi --example diagrams
//! mpiexec -n 4 target/release/examples/diagrams [LOOPS [FOLDER]]
//! ```
//!
//! With a folder, the job stores a checkpoint there, and resumes from one that it finds. The output
//! is the same on any number of ranks. Times and the shares of the ranks go to standard error.

use std::collections::HashMap;
use std::time::Instant;

use ginac::Kind;
use ginac::physics::{Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{Index, ScalarProducts};
use ginac_mpi::{Cluster, Sum};

declare_function! {
    /// The square of a momentum, as the denominator of a propagator.
    fn den(momentum) {}
}

/// What meets the quark loop at a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Vertex {
    Photon,
    /// The end at which a gluon leaves the loop, and that at which it comes back.
    Emission(usize),
    Absorption(usize),
}

/// The vertices round the loop, from the one at which the photon comes in.
fn diagrams(gluons: usize) -> Vec<Vec<Vertex>> {
    let mut all = vec![vec![Vertex::Photon]];
    for gluon in 0..gluons {
        // Each gluon is emitted after the one before it, so no diagram is made twice.
        let with_gluon = |line: &Vec<Vertex>| {
            let last = line.iter().rposition(|own| matches!(own, Vertex::Emission(_))).unwrap_or(0);
            let ends = (last + 1..=line.len()).flat_map(|a| (a..=line.len()).map(move |b| (a, b)));
            let insert = |(a, b): (usize, usize)| {
                let (emission, absorption) =
                    ([Vertex::Emission(gluon)], [Vertex::Absorption(gluon)]);
                [&line[..a], &emission, &line[a..b], &absorption, &line[b..]].concat()
            };
            ends.map(insert).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(with_gluon).collect();
    }
    let with_photon = |line: &Vec<Vertex>| {
        let insert = |at: usize| [&line[..at], &[Vertex::Photon], &line[at..]].concat();
        (1..=line.len()).map(insert).collect::<Vec<_>>()
    };
    all.iter().flat_map(with_photon).collect()
}

/// The momenta `q` of the photon, `l` of the quark, and `k1`, `k2`, .. of the gluons.
struct Kinematics {
    momenta: Vec<Symbol>,
    /// Two momenta, the symbol for their scalar product, and its value at one point.
    products: Vec<(Symbol, Symbol, Symbol, Ex)>,
}

impl Kinematics {
    fn new(gluons: usize) -> Self {
        let names = ["q", "l"].map(String::from).into_iter();
        let names = names.chain((1..=gluons).map(|gluon| format!("k{gluon}")));
        let momenta: Vec<_> = names.map(|name| Symbol::named(&name)).collect();
        let mut products = Vec::new();
        for (j, &b) in momenta.iter().enumerate() {
            for (i, &a) in momenta[..=j].iter().enumerate() {
                // The diagonal dominates, so no square of a momentum is zero.
                let value = if i == j { 20 + 3 * j } else { (i + 2 * j) % 4 };
                products.push((a, b, Symbol::named(&format!("{a}{b}")), value.into()));
            }
        }
        Self { momenta, products }
    }

    /// The square of a sum of momenta, in the symbols for the scalar products.
    fn square(&self, momentum: &Ex) -> ginac::Result<Ex> {
        let term = |&(a, b, product, _): &(Symbol, Symbol, Symbol, Ex)| {
            let multiple = momentum.coeff(a, 1)? * momentum.coeff(b, 1)?;
            Ok(multiple * product * if a == b { 1 } else { 2 })
        };
        self.products.iter().map(term).sum()
    }

    /// Puts in the values of the scalar products and of the propagators at the one point.
    fn at_point(&self, ex: &Ex) -> ginac::Result<Ex> {
        let calls = ex.preorder().filter(|part| matches!(part.kind(), Kind::Call(_)));
        let square = |call: Ex| Ok((call.clone(), self.square(&call.operands().sum())?));
        let squares = calls.map(square).collect::<ginac::Result<Vec<_>>>()?;
        ex.subs_all(squares)?
            .subs_all(self.products.iter().map(|(_, _, product, value)| (product, value)))
    }

    fn table(&self, values: impl Fn(Symbol) -> ginac::Result<Ex>) -> ginac::Result<ScalarProducts> {
        self.products.iter().try_fold(ScalarProducts::new(), |table, &(a, b, product, _)| {
            Ok(table.with(a, b, values(product)?))
        })
    }
}

/// The colour factor, the trace with the photon's indices contracted, and the momenta of the lines.
#[rustfmt::skip::macros(expr)]
fn feynman_rules(line: &[Vertex], kinematics: &Kinematics) -> ginac::Result<(Ex, Ex, Vec<Ex>)> {
    sym!(D, N);
    let (gamma, t) = (Dirac::new(D), Color::su(N)?);
    let [q, l, gluons @ ..] = &kinematics.momenta[..] else { unreachable!() };
    let (mut momentum, mut spin, mut colour) = (Ex::from(l), Ex::ONE, t.one());
    let mut propagators: Vec<_> = gluons.iter().map(Ex::from).collect();
    for (place, &vertex) in line.iter().enumerate() {
        let (boson, is_first) = match vertex {
            Vertex::Photon => (*q, place == 0),
            Vertex::Emission(gluon) => (gluons[gluon], true),
            Vertex::Absorption(gluon) => (gluons[gluon], false),
        };
        let mu = Index::contravariant(Symbol::named(&format!("mu_{boson}")), D)?;
        momentum += if is_first { expr!(-boson) } else { expr!(boson) };
        spin *= expr!(gamma[if is_first { mu } else { -mu }]*gamma.slash(&momentum));
        propagators.push(momentum.clone());
        if vertex != Vertex::Photon {
            colour *= expr!(t[Index::new(Symbol::named(&format!("a_{boson}")), expr!(N^2 - 1))?]);
        }
    }
    Ok((t.trace(colour)?, gamma.trace(-spin)?, propagators))
}

/// The diagram as a sum of products of powers of `den`, and of the scalar products that no
/// propagator can cancel.
fn scalar_integrals(line: &[Vertex], kinematics: &Kinematics) -> ginac::Result<Ex> {
    let (colour, trace, propagators) = feynman_rules(line, kinematics)?;
    let mut distinct = propagators.clone();
    distinct.sort();
    distinct.dedup();
    let equation = |own: &Ex| Ok(expr!(#(kinematics.square(own)?) == den(own)));
    let equations = distinct.iter().map(equation).collect::<ginac::Result<Vec<_>>>()?;
    // The first product is `q.q`, which is no unknown.
    let unknowns: Vec<_> = kinematics.products[1..].iter().map(|own| own.2).collect();
    let solution = ginac::lsolve(equations, unknowns)?.expect("the propagators are independent");
    let table = kinematics.table(|product| Ex::from(product).subs_all(&solution))?;
    let denominator: Ex = propagators.iter().map(den).product();
    (colour * trace.simplify_indexed_with(&table)? / denominator).expand()
}

/// The diagram at the one point, without the detour through scalar integrals.
fn value_at_point(line: &[Vertex], kinematics: &Kinematics) -> ginac::Result<Ex> {
    let (colour, trace, propagators) = feynman_rules(line, kinematics)?;
    let table = kinematics.table(|product| kinematics.at_point(&product.into()))?;
    let denominator = kinematics.at_point(&propagators.iter().map(den).product())?;
    (colour * trace.simplify_indexed_with(&table)? / denominator).expand()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cluster = Cluster::start()?;
    let mut arguments = std::env::args().skip(1);
    let loops = arguments.next().map_or(Ok(4), |text| text.parse::<u64>())?;
    let folder = arguments.next();
    if !(1..=6).contains(&loops) {
        return Err("the number of loops must be from 1 to 6".into());
    }
    let (start, gluons) = (Instant::now(), loops as usize - 1);
    let report = |what: &str, sum: &Sum| {
        if cluster.rank() == 0 {
            println!("{what}: {} terms", sum.count());
            let (seconds, sent) = (start.elapsed().as_secs_f64(), cluster.bytes_sent());
            eprintln!(
                "  after {seconds:.2} s; by rank {:?}; rank 0 has sent {sent} bytes",
                sum.counts()
            );
        }
    };
    let (diagrams, kinematics) = (diagrams(gluons), Kinematics::new(gluons));
    if cluster.rank() == 0 {
        println!("diagrams with {loops} loops: {}", diagrams.len());
    }

    let stored = folder.as_ref().map(|folder| cluster.resume(folder)).transpose()?.flatten();
    let integrals = match stored {
        Some((stage, sum)) if stage == loops => sum,
        _ => {
            let sum = cluster
                .generate(diagrams.len(), |n| scalar_integrals(&diagrams[n], &kinematics))?;
            folder.map(|folder| sum.checkpoint(folder, loops)).transpose()?;
            sum
        }
    };
    report("scalar integrals in D dimensions", &integrals);

    sym!(D, eps);
    let regulated = integrals.map_terms(|term| term.subs(D, 4 - 2 * eps)?.expand())?;
    drop(integrals);
    report("with D = 4 - 2*eps", &regulated);

    // A check of all terms: the integrand at one point, from the integrals and from the diagrams.
    let mut known = HashMap::<Ex, Ex>::new();
    let value = regulated.map_terms(|term| {
        term.map(|factor| {
            if !known.contains_key(factor) {
                known.insert(factor.clone(), kinematics.at_point(factor)?);
            }
            Ok(known[factor].clone())
        })
    })?;
    report("at one point", &value);
    let value = value.gather_all()?;
    let direct = cluster.generate(diagrams.len(), |n| value_at_point(&diagrams[n], &kinematics))?;
    if direct.gather_all()?.subs(D, 4 - 2 * eps)?.expand()? != value {
        return Err("the integrals and the diagrams differ at the point".into());
    }
    if cluster.rank() == 0 {
        println!("its value in four dimensions, as the diagrams confirm: {}", value.subs(eps, 0)?);
    }
    Ok(())
}
