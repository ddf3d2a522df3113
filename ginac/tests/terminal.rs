//! `ginsh` as a person meets it, at a terminal. Each step waits for the output that it expects.

#![cfg(unix)]

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use nix::pty::{Winsize, openpty};
use nix::sys::signal::{SigHandler, Signal, killpg, signal};
use nix::unistd::Pid;

/// After so long, output is taken never to come. It turns a hang into a failure.
const NEVER: Duration = Duration::from_secs(60);

/// It shows 7, and then takes hours and little memory over 10,000 values of `zeta`.
const ENDLESS: &str =
    "Digits = 2000: 7; subs(map(quo(x^10000, x - 1, x), zeta($0 + I)), x == 0.999);";

const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

struct Terminal {
    shell: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

/// An empty folder, which serves as the home and for temporary files.
fn home(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("terminal").join(name);
    fs::remove_dir_all(&path).ok();
    fs::create_dir_all(&path).unwrap();
    path
}

/// A background job ignores `SIGINT`, and so would everything that these tests start.
#[expect(unsafe_code, reason = "there is no safe way to set what a signal does")]
fn stop_ignoring_ctrl_c() {
    // SAFETY: the default action is no handler, and the one replaced is not used.
    unsafe { signal(Signal::SIGINT, SigHandler::SigDfl) }.unwrap();
}

impl Terminal {
    fn start(home: &Path, arguments: &[&str]) -> Self {
        // No other test's shell may start while this terminal's descriptors can be inherited.
        static STARTING: Mutex<()> = Mutex::new(());
        let _alone = STARTING.lock();
        stop_ignoring_ctrl_c();
        let size = Winsize { ws_row: 24, ws_col: 60, ws_xpixel: 0, ws_ypixel: 0 };
        let ends = openpty(&size, None).unwrap();
        let [master, slave] = [ends.master, ends.slave].map(|end| end.try_clone().unwrap());
        let stream = || slave.try_clone().unwrap();
        let shell = Command::new(env!("CARGO_BIN_EXE_ginsh"))
            .args(arguments)
            .current_dir(home)
            .envs([("HOME", home), ("TMPDIR", home), ("TERM", Path::new("xterm"))])
            .env_remove("GINSH_HISTORY")
            .stdin(stream())
            .stdout(stream())
            .stderr(stream())
            .process_group(0)
            .spawn()
            .unwrap();

        let keyboard = File::from(master);
        let (mut reader, (sender, screen)) = (keyboard.try_clone().unwrap(), channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                sender.send(chunk[..count].to_vec()).ok();
            }
        });
        Self { shell, keyboard, screen, unread: Vec::new() }
    }

    fn at_prompt(home: &Path, arguments: &[&str]) -> Self {
        let mut terminal = Self::start(home, arguments);
        terminal.read_to("> ");
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for `text`, and returns what came before it. Carriage returns are left out.
    #[track_caller]
    fn read_to(&mut self, text: &str) -> String {
        let mut searched = 0;
        loop {
            let mut windows = self.unread[searched..].windows(text.len());
            if let Some(at) = windows.position(|window| window == text.as_bytes()) {
                let read: Vec<_> = self.unread.drain(..searched + at + text.len()).collect();
                return String::from_utf8_lossy(&read[..searched + at]).into();
            }
            searched = self.unread.len().saturating_sub(text.len());
            match self.screen.recv_timeout(NEVER) {
                Ok(chunk) => self.unread.extend(chunk.iter().filter(|&&byte| byte != b'\r')),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread)),
            }
        }
    }

    /// Enters a line, and returns what is shown before the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(keys).press("\r").read_to("\n");
        let shown = self.read_to("> ");
        shown.rsplit_once('\n').map_or("", |(lines, _)| lines).into()
    }

    /// Does what the terminal's driver does at Ctrl-C while no line is being edited.
    fn interrupt(&mut self) -> &mut Self {
        killpg(Pid::from_raw(self.shell.id() as i32), Signal::SIGINT).unwrap();
        self
    }

    /// Interrupts [`ENDLESS`], and waits for the prompt.
    fn abandon(&mut self) {
        self.read_to("7\n");
        self.interrupt().read_to("interrupted\n");
        assert!(!self.read_to("> ").contains("ginsh"));
    }

    fn leave(mut self) {
        assert_eq!(self.press(CTRL_D).shell.wait().unwrap().code(), Some(0));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.shell.kill().ok();
        self.shell.wait().ok();
    }
}

#[test]
fn lines_are_edited_and_none_typed_ahead_is_lost() {
    let mut terminal = Terminal::at_prompt(&home("editing"), &[]);
    assert_eq!(terminal.enter(&format!("2*α;{LEFT}{LEFT}3*")), "6*α");
    terminal.press("a = 20:\rb = 21:\ra*b;\r").read_to("420\n");
    terminal.read_to("> ");
    terminal.leave();
}

#[test]
fn a_statement_spans_lines_and_is_recalled_whole() {
    let mut terminal = Terminal::at_prompt(&home("lines"), &[]);
    terminal.press("% + 1 +\r").read_to("... ");
    assert_eq!(terminal.enter("2;"), "3");
    terminal.press(UP).press("\r").read_to("6\n");
}

#[test]
fn ctrl_c_drops_the_statement_being_typed() {
    let mut terminal = Terminal::at_prompt(&home("dropping"), &[]);
    terminal.press("a = 5: a = 6 +\r").read_to("... ");
    terminal.press("7").press(CTRL_C).read_to("> ");
    assert_eq!(terminal.enter("a;"), "5");
}

#[test]
fn tab_completes_commands_functions_variables_and_topics() {
    let mut terminal = Terminal::at_prompt(&home("completion"), &[]);
    terminal.enter("ωmega = 3:");
    assert_eq!(terminal.enter("determ\t[[binom\tω\t, 2)*Cata\t]]);"), "3*Catalan");
    assert!(terminal.enter("?wildc\t").starts_with("$0"));
    terminal.press("sqrf\t\t").read_to("sqrfree_parfrac");
}

#[test]
fn a_caret_stands_under_the_place_of_an_error() {
    let mut terminal = Terminal::at_prompt(&home("carets"), &[]);
    assert_eq!(terminal.enter("α + 速度/0;"), "division by zero\n  α + 速度/0;\n          ^");
    terminal.press("1 + 1/0 +\r").read_to("... ");
    assert_eq!(terminal.enter("2;"), "division by zero\n  1 + 1/0 +\n       ^");

    let padding = "x + ".repeat(30);
    terminal.press(&format!("{padding}y/0 + {padding}1;\r")).read_to("division by zero\n");
    let [line, caret] = [(); 2].map(|()| terminal.read_to("\n"));
    assert!(line.len() < 60 && line.starts_with("  ...") && line.ends_with("..."), "{line}");
    assert_eq!(line.find('/'), caret.find('^'));
}

#[test]
fn an_error_in_a_file_has_its_line_and_a_caret() {
    let home = home("file");
    fs::write(home.join("script"), "\u{feff}1:\r\n\r\n\t2 x;\r\n!touch trace\r\n").unwrap();
    let shown = Terminal::start(&home, &["script"]).read_to("> ");
    assert!(shown.contains("script: line 3, column 4: an operator is missing"), "{shown}");
    assert!(shown.contains("\n   2 x;\n     ^\n"), "{shown}");
    assert!(shown.contains("--allow-shell") && !home.join("trace").exists());
}

#[test]
fn the_history_lasts_unless_it_is_turned_off() {
    let home = home("history");
    for (arguments, line) in [(&[][..], "6*7;"), (&["--no-history"], "1;")] {
        let mut terminal = Terminal::at_prompt(&home, arguments);
        terminal.enter(line);
        terminal.leave();
    }
    assert_eq!(Terminal::at_prompt(&home, &[]).enter(UP), "42");
    assert_eq!(Terminal::at_prompt(&home, &["--no-history"]).enter(UP), "");
}

#[test]
fn ctrl_c_abandons_a_computation_and_keeps_the_session() {
    let home = home("abandoning");
    let mut terminal = Terminal::at_prompt(&home, &["--no-history"]);
    terminal.enter("z: real_symbols; r: s = series(tan(r), r, 4): m = [[0.1, G({z}, 2)]]:");
    terminal.enter("f = factor(2*z^2 - 2): z = 3: k = Eisenstein_kernel(4, 1, 1, 1, 2, 3):");
    let question = "{s, m, f, k, z, conjugate('z' + r)};";
    let answer = terminal.enter(question);

    for _ in 0..2 {
        terminal.press(ENDLESS).press("\r").abandon();
        assert_eq!(terminal.enter("{%, %%, Digits, conjugate(new)};"), "{7, 2000, 2000, new}");
        assert_eq!(terminal.enter(&UP.repeat(3)), answer);
    }
    assert_eq!(fs::read_dir(&home).unwrap().count(), 0);

    // Every thread of the computation has gone: none is left but the shell's own three.
    if let Ok(threads) = fs::read_dir(format!("/proc/{}/task", terminal.shell.id())) {
        assert_eq!(threads.count(), 3);
    }
    terminal.leave();
}

#[test]
fn ctrl_c_leads_from_a_file_to_the_prompt() {
    let home = home("leading");
    fs::write(home.join("script"), format!("a = 5: {ENDLESS} a = 6:")).unwrap();
    let mut terminal = Terminal::start(&home, &["script"]);
    terminal.abandon();
    assert_eq!(terminal.enter("a;"), "5");
}

#[test]
fn ctrl_c_stops_an_endless_print_and_keeps_the_result() {
    let mut terminal = Terminal::at_prompt(&home("printing"), &[]);
    terminal.press(&format!("a = zz: {}\r", "a = {a, a}:".repeat(60))).press("a; a = 0;\r");
    terminal.read_to("{zz, zz}");
    terminal.interrupt().read_to("interrupted\n");
    terminal.read_to("> ");
    assert_eq!(terminal.enter("nops(%) + nops(a);"), "4");
}

#[test]
fn a_long_statement_shows_its_elapsed_time() {
    let mut terminal = Terminal::at_prompt(&home("stopwatch"), &[]);
    terminal
        .press(ENDLESS)
        .press(
            "
",
        )
        .read_to("1 s, Ctrl-C stops it");
    terminal.interrupt().read_to(
        "interrupted
",
    );
}

#[test]
fn the_escape_runs_a_command_that_ctrl_c_ends() {
    let mut terminal = Terminal::at_prompt(&home("escape"), &[]);
    assert_eq!(terminal.enter("a = 3!: !echo one; echo two"), "one\ntwo");
    terminal.press("!cat\r").read_to("\n");
    // The terminal echoes the line, and then `cat` repeats it.
    terminal.press("line\r").read_to("line\nline\n");
    terminal.interrupt().read_to("> ");
    assert_eq!(terminal.enter("a;"), "6");
}
