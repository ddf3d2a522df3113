//! A program as a whole function.

use super::names::{self, Names};
use super::signature::{Extent, Parameter, Signature};
use super::writer::Writer;
use super::{Dialect, Language};
use crate::codegen::graph::{Graph, Op};
use crate::codegen::optimise::Calls;
use crate::compact::Gather;
use crate::{Result, Symbol};

pub(crate) fn function(
    graph: &Graph,
    inputs: &[Symbol],
    dialect: &Dialect,
    signature: &Signature,
) -> Result<String> {
    let language = dialect.language();
    names::check_function(&signature.name, language)?;
    let places = signature.bind(inputs, graph.outputs.len())?;
    if language != Language::Cln {
        for literal in &graph.constants {
            literal.real(language.numbers())?;
        }
    }
    let mut writer = Writer::new(graph, dialect, Calls::Evaluated)?;
    let called = writer.called_names();
    let chosen: Vec<&str> = signature.named().map(|parameter| parameter.name.as_str()).gather();
    names::check_parameters(&chosen, &called, language)?;
    if signature.outputs.is_empty() && graph.outputs.len() > 1 && !language.is_rust() {
        names::check_parameters(&[&chosen[..], &["output"]].concat(), &[], language)?;
    }
    let taken = called.into_iter().chain(chosen).chain(["input", "output", "is_known_", "value_"]);
    let mut names = Names::new(language, taken);
    writer.inputs = names.for_inputs(inputs);
    let (statements, results) = (writer.statements(&mut names)?, writer.results()?);

    let mut is_used = vec![false; inputs.len()];
    for op in &graph.ops {
        if let Op::Input(index) = *op {
            is_used[index] = true;
        }
    }
    let mut entry = |place: Option<usize>| match place {
        Some(index) => Entry { variable: writer.inputs[index].clone(), is_used: is_used[index] },
        None => Entry { variable: names.invent("unused"), is_used: false },
    };
    let entries = places.into_iter().map(|places| places.into_iter().map(&mut entry).gather());
    let inputs = signature.inputs.iter().map(|(parameter, _)| parameter).zip(entries).gather();
    let function = Function { language, signature, inputs, statements, results };
    Ok(if language.is_rust() { function.in_rust() } else { function.in_c(&writer.routines()) })
}

/// A number among the parameters.
struct Entry {
    variable: String,
    is_used: bool,
}

struct Function<'a> {
    language: Language,
    signature: &'a Signature,
    inputs: Vec<(&'a Parameter, Vec<Entry>)>,
    statements: Vec<String>,
    results: Vec<String>,
}

impl Function<'_> {
    fn in_rust(mut self) -> String {
        let number = self.language.number_type();
        let rust_type = |extent| match extent {
            Extent::Scalar => number.to_owned(),
            Extent::Array(length) | Extent::Pointer(length) => format!("[{number}; {length}]"),
            Extent::Matrix(rows, columns) => format!("[[{number}; {columns}]; {rows}]"),
        };
        let (mut parameters, mut body) = (Vec::new(), Vec::new());
        for (Parameter { name, extent }, entries) in &self.inputs {
            let patterns: Vec<&str> =
                entries.iter().map(|own| if own.is_used { &own.variable } else { "_" }).gather();
            let array = |patterns: &[&str]| format!("[{}]", patterns.join(", "));
            let pattern = match *extent {
                Extent::Scalar => {
                    parameters.push(format!("{}: {number}", patterns[0]));
                    continue;
                }
                Extent::Array(_) | Extent::Pointer(_) => array(&patterns),
                Extent::Matrix(_, columns) => {
                    format!(
                        "[{}]",
                        patterns.chunks(columns).map(array).gather::<Vec<_>>().join(", ")
                    )
                }
            };
            parameters.push(format!("{name}: &{}", rust_type(*extent)));
            body.push(format!("let {pattern} = *{name};"));
        }
        body.append(&mut self.statements);
        let outputs = &self.signature.outputs;
        parameters.extend(
            outputs.iter().map(|own| format!("{}: &mut {}", own.name, rust_type(own.extent))),
        );
        let returned = if !outputs.is_empty() {
            body.extend(stores(outputs, &self.results));
            String::new()
        } else if let [result] = &self.results[..] {
            body.push(result.clone());
            format!(" -> {number}")
        } else {
            let entries = self.results.iter().map(|result| format!("    {result},"));
            body.extend(["[".to_owned()].into_iter().chain(entries).chain(["]".to_owned()]));
            format!(" -> {}", rust_type(Extent::Array(self.results.len())))
        };
        let name = &self.signature.name;
        let mut chosen = self.signature.named().map(|parameter| &parameter.name).chain([name]);
        let style =
            if chosen.all(|name| names::is_snake_case(name)) { "" } else { "non_snake_case, " };
        format!(
            "/// Generated by ginac.\n#[allow({style}clippy::all, clippy::pedantic)]\n\
             pub fn {name}({}){returned} {}",
            parameters.join(", "),
            block(&body)
        )
    }

    fn in_c(mut self, routines: &[String]) -> String {
        let number = self.language.number_type();
        let declare = |Parameter { name, extent }: &Parameter| match extent {
            Extent::Scalar | Extent::Pointer(_) => format!("{number} *{name}"),
            Extent::Array(length) => format!("{number} {name}[{length}]"),
            Extent::Matrix(rows, columns) => format!("{number} {name}[{rows}][{columns}]"),
        };
        let (mut parameters, mut body) = (Vec::new(), Vec::new());
        for (parameter @ Parameter { name, extent }, entries) in &self.inputs {
            let name = if *extent == Extent::Scalar {
                parameters.push(format!("{number} {}", entries[0].variable));
                &entries[0].variable
            } else {
                parameters.push(format!("const {}", declare(parameter)));
                for (place, Entry { variable, .. }) in
                    entries.iter().enumerate().filter(|own| own.1.is_used)
                {
                    body.push(format!(
                        "const {number} {variable} = {name}{};",
                        extent.subscripts(place)
                    ));
                }
                name
            };
            if !entries.iter().any(|entry| entry.is_used) {
                body.push(format!("(void){name};"));
            }
        }
        body.append(&mut self.statements);
        let default =
            [Parameter { name: "output".into(), extent: Extent::Pointer(self.results.len()) }];
        let returned = match (&self.signature.outputs[..], &self.results[..]) {
            ([], [result]) => {
                body.push(format!("return {result};"));
                number
            }
            (outputs, results) => {
                let outputs = if outputs.is_empty() { &default } else { outputs };
                parameters.extend(outputs.iter().map(declare));
                body.extend(stores(outputs, results));
                "void"
            }
        };
        let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
        let header = if self.language == Language::Cln { "cln/cln.h" } else { "math.h" };
        let name = &self.signature.name;
        let routines = routines.join("\n") + if routines.is_empty() { "" } else { "\n" };
        format!("#include <{header}>\n\n{routines}{returned} {name}({parameters}) {}", block(&body))
    }
}

fn stores(outputs: &[Parameter], results: &[String]) -> Vec<String> {
    let targets = outputs.iter().flat_map(|Parameter { name, extent }| {
        let star = if *extent == Extent::Scalar { "*" } else { "" };
        (0..extent.len()).map(move |place| format!("{star}{name}{}", extent.subscripts(place)))
    });
    targets.zip(results).map(|(target, result)| format!("{target} = {result};")).gather()
}

fn block(lines: &[String]) -> String {
    format!("{{\n    {}\n}}\n", lines.join("\n    "))
}
