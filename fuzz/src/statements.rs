//! Well-formed formulas and calls of commands, drawn from a fuzzer's bytes.

use std::sync::LazyLock;

use ginac::Function;
use ginac::script::Command;

/// `x` and `y` are complex, `r` is real and `a` positive.
const LEAVES: &[&str] = &[
    "x", "x", "x", "x", "y", "r", "a", "0", "1", "2", "3", "(-1)", "(1/2)", "(-2/3)", "17", "I",
    "Pi", "0.3", "(10^20)",
];
const PLACES: &[&str] = &["0", "1", "-1", "Infinity", "-Infinity", "a", "Pi", "1/2", "5"];
const DEEPEST: u32 = 5;

/// Each function with a number of arguments that it takes.
static FUNCTIONS: LazyLock<Vec<(&str, usize)>> = LazyLock::new(|| {
    let counts = |f: Function| (1..=4).filter(move |&n| f.arity().accepts(n)).take(2);
    Function::declared().flat_map(|f| counts(f).map(move |count| (f.name(), count))).collect()
});

/// The bytes that are left. After the last, every choice is the first.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % count)
    }

    pub fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn formula(&mut self) -> String {
        self.part(DEEPEST)
    }

    fn part(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.one_of(LEAVES).into() };
        match self.below(12) {
            0..=2 => self.one_of(LEAVES).into(),
            3..=6 => {
                let operator = self.one_of(&["+", "-", "*", "/", "^"]);
                format!("({}{operator}{})", self.part(depth), self.part(depth))
            }
            7 => format!("({}^{})", self.part(depth), self.one_of(&["2", "3", "(1/2)", "(-1)"])),
            8 | 9 => {
                let name = self.one_of(&["exp", "log", "sin", "cos", "atan", "abs", "tgamma"]);
                format!("{name}({})", self.part(depth))
            }
            _ => {
                let (name, count) = self.one_of(&FUNCTIONS);
                let arguments: Vec<_> = (0..count).map(|_| self.argument(depth)).collect();
                format!("{name}({})", arguments.join(","))
            }
        }
    }

    fn argument(&mut self, depth: u32) -> String {
        match self.below(16) {
            15 => format!("{{{},{}}}", self.part(depth), self.part(depth)),
            14 => format!("{}<{}", self.part(depth), self.part(depth)),
            13 => format!("{}=={}", self.part(depth), self.part(depth)),
            12 => format!("[[{},{}],[1,{}]]", self.part(1), self.part(1), self.part(1)),
            _ => self.part(depth),
        }
    }

    /// A call of any command, mostly with the kinds of arguments that commands take.
    pub fn command(&mut self) -> String {
        let names: Vec<_> = Command::all().map(Command::name).collect();
        let mut call = format!("{}({}", self.one_of(&names), self.argument(DEEPEST));
        for _ in 0..self.below(4) {
            call += ",";
            call += &match self.below(8) {
                0 | 1 => self.one_of(&["x", "r", "a", "{x,y}"]).into(),
                2 | 3 => self.one_of(PLACES).into(),
                4 | 5 => format!("{}=={}", self.one_of(&["x", "r"]), self.one_of(PLACES)),
                _ => self.argument(2),
            };
        }
        call + ")"
    }
}
