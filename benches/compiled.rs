//! Compiled formulas beside their peers: `rustc -O` on the generated Rust, and GiNaC's `compile_ex`
//! if `g++` and GiNaC are installed.
//!
//! Run with `cargo bench --features jit --bench compiled`. Every figure is the quickest of many runs
//! on one thread, and every back end must give the same checksum.

#[path = "peers/programs.rs"]
mod programs;
#[path = "peers/timing.rs"]
mod timing;

use std::fs;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use ginac::codegen::{Language, Program};
use ginac::{Ex, Matrix, Symbol, expr, sym};
use programs::{Outcome, build_with_ginac, numbers_from, output_of, scratch};
use timing::{measure, quickest};

struct Workload {
    name: &'static str,
    inputs: Vec<Symbol>,
    outputs: Vec<Ex>,
}

/// The seconds until a back end is ready, the seconds a point, and the checksum of its values.
#[derive(Clone, Copy)]
struct Figures {
    ready: f64,
    point: f64,
    checksum: f64,
}

impl Figures {
    fn new(ready: f64, (point, checksum): (f64, f64)) -> Self {
        Self { ready, point, checksum }
    }
}

#[rustfmt::skip::macros(expr)]
fn workloads() -> Outcome<[Workload; 3]> {
    sym!(x, y);
    let small = |name, formula| Workload { name, inputs: vec![x, y], outputs: vec![formula] };
    Ok([
        small("small, with calls", expr!(sin(x)*exp(-x*y)/(1 + x^2 + y^2))),
        small("small, rational", expr!((x^3 - 3*x*y^2 + 2*y - 1)/(1 + x^2 + y^2)^2)),
        gravity(13)?,
    ])
}

/// The Jacobian of the accelerations of bodies of masses 1, 2, 3... under softened gravity.
#[rustfmt::skip::macros(expr)]
fn gravity(bodies: usize) -> Outcome<Workload> {
    let inputs: Vec<_> = (0..3 * bodies).map(|i| Symbol::named(&format!("q{i}"))).collect();
    let mut accelerations = Vec::new();
    for here in inputs.chunks(3) {
        for axis in 0..3 {
            let others = inputs.chunks(3).zip(1_i64..).filter(|(there, _)| *there != here);
            let pulls = others.map(|(there, mass)| {
                let square: Ex = (0..3).map(|k| expr!((there[k] - here[k])^2)).sum();
                expr!(mass*(there[axis] - here[axis])/(square + 1/100)^(3/2))
            });
            accelerations.push(pulls.sum::<Ex>());
        }
    }
    let outputs = Matrix::jacobian(accelerations, &inputs)?.entries().to_vec();
    Ok(Workload { name: "Jacobian of 13 bodies", inputs, outputs })
}

/// The generated function is called through a pointer, as the other compiled functions are.
fn by_rustc(program: &Program) -> Outcome<Figures> {
    let (n, m) = (program.inputs().len(), program.output_count());
    let driver = format!(
        r#"mod timing;
        fn main() {{
            let function = std::hint::black_box(formula as fn(&[f64; {n}], &mut [f64; {m}]));
            let (point, checksum) = timing::measure({n}, {m}, |points, values| {{
                for (point, values) in points.as_chunks().0.iter().zip(values.as_chunks_mut().0) {{
                    function(point, values);
                }}
            }});
            println!("{{point}} {{checksum}}");
        }}"#
    );
    fs::write(scratch("timing.rs"), include_str!("peers/timing.rs"))?;
    fs::write(scratch("by_rustc.rs"), program.array_source(Language::Rust, "formula")? + &driver)?;
    let start = Instant::now();
    output_of(Command::new("rustc").args(["-O", "--edition=2024", "by_rustc.rs"]))?;
    let ready = start.elapsed().as_secs_f64();
    let printed = numbers_from(&mut Command::new(scratch("by_rustc")))?;
    Ok(Figures::new(ready, (printed[0], printed[1])))
}

fn by_compile_ex(workload: &Workload, flags: &str) -> Outcome<Figures> {
    let names: Vec<_> = workload.inputs.iter().map(|input| input.name()).collect();
    let lines: Vec<_> = workload.outputs.iter().map(Ex::to_string).collect();
    fs::write(scratch("formulas.txt"), format!("{}\n{}\n", names.join(" "), lines.join("\n")))?;
    let printed = numbers_from(
        Command::new(scratch("compile_ex")).arg("formulas.txt").env("CXXFLAGS", flags),
    )?;
    Ok(Figures::new(printed[0], (printed[1], printed[2])))
}

fn compare(workload: &Workload, has_ginac: bool) -> Outcome<()> {
    let optimise = || Program::new(&workload.outputs, &workload.inputs);
    let program = optimise()?;
    let (n, m) = (workload.inputs.len(), workload.outputs.len());
    println!(
        "\n{}: {n} inputs, {m} outputs, {} operations",
        workload.name,
        program.operation_count()
    );
    println!("{:24}{:>12}{:>14}{:>12}", "", "ready, ms", "a point, ns", "to rustc");
    let rustc = by_rustc(&program)?;
    let show = |name: &str, Figures { ready, point, checksum }| {
        assert!((checksum / rustc.checksum - 1.0).abs() < 1e-9, "{name} gives other values");
        println!("{name:24}{:12.3}{:14.1}{:12.2}", 1e3 * ready, 1e9 * point, point / rustc.point);
    };
    show("rustc -O", rustc);

    let (native, compiled) = (program.jit()?, program.compile()?);
    let ready = quickest(|| drop(black_box(optimise().and_then(|program| program.jit()))));
    let jit = Figures::new(ready, by_points(n, m, |point, values| native.eval_into(point, values)));
    show("jit", jit);
    let ready = quickest(|| drop(black_box(optimise().and_then(|program| program.compile()))));
    let batch = measure(n, m, |points, values| compiled.eval_batch(points, values).unwrap());
    show("evaluator, batch", Figures::new(ready, batch));
    let single = by_points(n, m, |point, values| compiled.eval_into(point, values));
    show("evaluator, single points", Figures::new(ready, single));

    for flags in ["", "-O2"].into_iter().filter(|_| has_ginac) {
        let ginac = by_compile_ex(workload, flags)?;
        show(&format!("compile_ex {flags}"), ginac);
        let (sooner, faster) = (ginac.ready / jit.ready, ginac.point / jit.point);
        println!("  the jit is ready {sooner:.0} times sooner, and runs {faster:.2} times as fast");
    }
    Ok(())
}

fn by_points(
    inputs: usize,
    outputs: usize,
    evaluate: impl Fn(&[f64], &mut [f64]) -> ginac::Result<()>,
) -> (f64, f64) {
    measure(inputs, outputs, |points, values| {
        for (point, values) in points.chunks_exact(inputs).zip(values.chunks_exact_mut(outputs)) {
            evaluate(point, values).unwrap();
        }
    })
}

fn main() -> Outcome<()> {
    let has_ginac = build_with_ginac("compile_ex", include_str!("peers/compile_ex.cpp")).is_ok();
    if !has_ginac {
        println!("compile_ex is left out: it needs g++ and GiNaC's headers");
    }
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    workloads()?.iter().try_for_each(|workload| compare(workload, has_ginac))
}
