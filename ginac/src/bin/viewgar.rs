//! `viewgar`, which shows what archives hold. It uses the library as any other program would.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ginac::Archive;
use ginac::archive::Property;
use rustc_hash::FxHashMap;

const USAGE: &str = "\
Shows the expressions in GiNaC archives.

Usage: viewgar [OPTION]... FILE...

The file `-` is standard input. The status is 1 if anything could not be read.

Options:
  -d, --dump     Show the atoms and nodes as they are stored
  -h, --help     Show this help
  -V, --version  Show the version";

/// The status for a wrong command line.
const USAGE_ERROR: u8 = 2;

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

fn run(out: impl Write) -> io::Result<ExitCode> {
    let mut viewer = Viewer { out, has_failed: false };
    let misuse = |problem: &str| {
        complain(format_args!("{problem}; see viewgar --help"));
        Ok(ExitCode::from(USAGE_ERROR))
    };
    let mut show = |text| writeln!(viewer.out, "{text}").map(|()| ExitCode::SUCCESS);
    let (mut paths, mut dumps) = (Vec::<PathBuf>::new(), false);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match &*argument.to_string_lossy() {
            "-h" | "--help" => return show(USAGE),
            "-V" | "--version" => return show(concat!("viewgar ", env!("CARGO_PKG_VERSION"))),
            "-d" | "--dump" => dumps = true,
            "--" => paths.extend(arguments.by_ref().map(PathBuf::from)),
            option if option.starts_with('-') && option != "-" => {
                return misuse(&format!("unknown option {option}"));
            }
            _ => paths.push(argument.into()),
        }
    }
    if paths.is_empty() {
        return misuse("no file is given");
    }
    paths.iter().try_for_each(|path| viewer.file(path, dumps))?;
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
