//! `viewgar`, which shows what archives hold. It uses the library as any other program would.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Arg, ArgAction, Command, value_parser};
use ginac::Archive;
use ginac::archive::Property;
use rustc_hash::FxHashMap;

struct Viewer<W> {
    out: W,
    has_failed: bool,
}

impl<W: Write> Viewer<W> {
    /// Reports what could not be read, after the output so far.
    fn fail(&mut self, path: &Path, problem: impl Display) -> io::Result<()> {
        self.has_failed = true;
        self.out.flush()?;
        complain(format_args!("{}: {problem}", path.display()));
        Ok(())
    }

    fn file(&mut self, path: &Path, dumps: bool) -> io::Result<()> {
        match load(path) {
            Ok(archive) if dumps => self.dump(&archive),
            Ok(archive) => self.expressions(path, &archive),
            Err(error) => self.fail(path, error),
        }
    }

    fn expressions(&mut self, path: &Path, archive: &Archive) -> io::Result<()> {
        let mut reader = archive.reader().make_unknown_functions();
        archive.roots().try_for_each(|(name, root)| match reader.build(root) {
            Ok(expression) => writeln!(self.out, "{name} = {expression}"),
            Err(error) => self.fail(path, format_args!("{name}: {error}")),
        })
    }

    /// Writes the listing that GiNaC's `viewgar -d` does.
    fn dump(&mut self, archive: &Archive) -> io::Result<()> {
        let out = &mut self.out;
        writeln!(out, "Atoms:")?;
        archive.atoms().enumerate().try_for_each(|(id, atom)| writeln!(out, " {id} {atom}"))?;
        writeln!(out, "\nExpressions:")?;
        for (position, (name, root)) in archive.roots().enumerate() {
            writeln!(out, " {position} \"{name}\" root node {}", root.id())?;
        }
        writeln!(out, "\nNodes:")?;
        let atom_ids: FxHashMap<_, _> = archive.atoms().zip(0..).collect();
        for node in archive.nodes() {
            writeln!(out, " {} ", node.id())?;
            for (name, property) in node.properties() {
                let (kind, value) = match property {
                    Property::Bool(truth) => ("bool", truth.into()),
                    Property::Unsigned(number) => ("unsigned", number),
                    Property::String(text) => ("string", atom_ids[text]),
                    Property::Node(child) => ("node", child.id()),
                    _ => continue,
                };
                writeln!(out, "  {kind} \"{name}\" {value}")?;
            }
        }
        writeln!(out)
    }
}

fn load(path: &Path) -> Result<Archive, Box<dyn Error>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = std::fs::read(path)?;
    }
    Ok(Archive::from_bytes(&bytes)?)
}

fn complain(message: impl Display) {
    writeln!(io::stderr(), "viewgar: {message}").ok();
}

fn syntax() -> Command {
    let files = Arg::new("FILE")
        .required(true)
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .help("An archive; `-` is standard input");
    let dump = Arg::new("dump")
        .long("dump")
        .short('d')
        .action(ArgAction::SetTrue)
        .help("Show the atoms and nodes as they are stored");
    Command::new("viewgar")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Shows the expressions in GiNaC archives.")
        .after_help("The status is 1 if anything could not be read.")
        .args([files, dump])
}

fn run(out: impl Write) -> io::Result<ExitCode> {
    let matches = syntax().get_matches();
    let mut viewer = Viewer { out, has_failed: false };
    for path in matches.get_many::<PathBuf>("FILE").into_iter().flatten() {
        viewer.file(path, matches.get_flag("dump"))?;
    }
    viewer.out.flush()?;
    Ok(if viewer.has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn main() -> ExitCode {
    match run(BufWriter::new(io::stdout().lock())) {
        Ok(status) => status,
        // Whoever reads the output has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            complain(error);
            ExitCode::FAILURE
        }
    }
}
