//! A pretty formula has the value of the expression, on one line and read off the page.

use std::fmt::Write;

use ginac::Ex;
use proptest::prelude::*;

use crate::round_trip;
use crate::support::{ex, expression, for_all};

type Page = [Vec<char>];

const SMALL: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

fn cut(page: &Page, rows: std::ops::Range<usize>, from: usize, to: usize) -> Vec<Vec<char>> {
    page[rows].iter().map(|row| row[from..to].to_vec()).collect()
}

fn find(page: &Page, column: usize, characters: &str) -> Option<usize> {
    page.iter().position(|row| characters.contains(row[column]))
}

/// The column of the tall parenthesis that closes the one at `from`.
fn closing(line: &[char], from: usize) -> usize {
    let mut depth = 0;
    let closes = |character: &char| {
        depth += i32::from("⎛⎜⎝".contains(*character)) - i32::from("⎞⎟⎠".contains(*character));
        depth == 0
    };
    from + line[from..].iter().position(closes).unwrap()
}

/// The first column that is not empty, and the row in it on which the formula is written.
fn start(page: &Page) -> Option<(usize, usize)> {
    let width = page.first()?.len();
    let column = (0..width).find(|&column| page.iter().any(|row| row[column] != ' '))?;
    let inner =
        |top, bottom: usize, from, to| Some(top + start(&cut(page, top..bottom + 1, from, to))?.1);
    let row = match ["─", "⎛", "╲"].map(|characters| find(page, column, characters)) {
        [Some(bar), ..] => Some(bar),
        [_, Some(top), _] => {
            inner(top, find(page, column, "⎝")?, column + 1, closing(&page[top], column))
        }
        [.., Some(bottom)] => {
            let top = find(page, column + 1, "┌")?;
            let length = page[top][column + 2..].iter().take_while(|&&roof| roof == '─').count();
            inner(top + 1, bottom, column + 2, column + 2 + length)
        }
        _ => page.iter().position(|row| row[column] != ' '),
    };
    Some((column, row?))
}

/// Reads fractions, roots, powers and parentheses as a person does, into the syntax of ginsh.
fn read(page: &Page) -> String {
    let Some((mut at, row)) = start(page) else { return String::new() };
    let (line, height, mut text) = (&page[row], page.len(), String::new());
    let part = |rows, from, to| read(&cut(page, rows, from, to));
    let until = |from, ends: &mut dyn FnMut(usize) -> bool| {
        (from..line.len()).find(|&column| ends(column)).unwrap_or(line.len())
    };
    let hook = |column| find(&page[row..], column, "╲").map(|below| row + below);
    while at < line.len() {
        let (end, piece) = match line[at] {
            '─' => {
                let end = until(at, &mut |column| line[column] != '─');
                (end, format!("(({})/({}))", part(0..row, at, end), part(row + 1..height, at, end)))
            }
            '⎛' | '⎜' | '⎝' => {
                let end = closing(line, at);
                (end + 1, format!("({})", part(0..height, at + 1, end)))
            }
            _ if hook(at).is_some() => {
                let top = find(page, at + 1, "┌").unwrap();
                let end = until(at + 2, &mut |column| page[top][column] != '─');
                (end, format!("sqrt({})", part(top + 1..height, at + 2, end)))
            }
            '√' if row > 0 && page[row - 1][at + 1] == '_' => {
                let end = until(at + 1, &mut |column| page[row - 1][column] != '_');
                (end, format!("sqrt({})", part(row..height, at + 1, end)))
            }
            '√' if "(⎛⎜⎝".contains(line[at + 1]) => (at + 1, "sqrt".into()),
            sign @ ('√' | '∛') => {
                let end =
                    until(at + 1, &mut |c| !line[c].is_ascii_alphanumeric() && line[c] != 'ⅈ');
                let degree = if sign == '√' { 2 } else { 3 };
                (end, format!("({}^(1/{degree}))", part(row..row + 1, at + 1, end)))
            }
            ' ' => {
                let end = until(at, &mut |column| line[column] != ' ' || hook(column).is_some());
                let raised = part(0..row, at, end);
                let is_bare = raised.is_empty() || raised.starts_with('^');
                (end, if is_bare { raised } else { format!("^({raised})") })
            }
            small if SMALL.contains(small) => {
                let end = until(at, &mut |column| !SMALL.contains(line[column]));
                let plain = |small: &char| {
                    char::from(b"0123456789-"[SMALL.chars().position(|c| c == *small).unwrap()])
                };
                (end, format!("^({})", String::from_iter(line[at..end].iter().map(plain))))
            }
            other => (at + 1, other.to_string().replace('ⅈ', "I")),
        };
        text += &piece;
        at = end;
    }
    text
}

fn formulas() -> impl Strategy<Value = Ex> {
    const EXPONENTS: &[(i64, i64)] =
        &[(-1, 1), (-1, 1), (2, 1), (-2, 1), (3, 1), (-3, 1), (1, 2), (-1, 2), (1, 3), (-3, 2)];
    let part = expression(EXPONENTS, &["sin", "atan"]);
    (part.clone(), part, 0..5).prop_map(|(a, b, operation)| match operation {
        0 => a.try_pow(b * ex("t")).unwrap_or(a),
        1 => a.try_div(b).unwrap_or(a),
        2 => -a * b,
        _ => a,
    })
}

#[test]
fn the_plain_form_parses_back() {
    for_all(1500, prop_oneof![round_trip::expression(), formulas()], |original| {
        let text = original.pretty().plain().to_string();
        assert_eq!(ex(&text), original, "{text}");
    });
}

#[test]
fn the_drawing_reads_back() {
    for_all(1000, formulas(), |original| {
        let text = original.pretty().width(10_000).to_string();
        let width = text.lines().map(|line| line.chars().count()).max().unwrap();
        let page: Vec<_> =
            text.lines().map(|line| format!("{line:width$}").chars().collect()).collect();
        assert_eq!(ex(&read(&page)), original, "\n{text}");
    });
}

#[test]
fn no_line_passes_the_width_and_no_name_is_lost() {
    for_all(400, (round_trip::expression(), 16..40_usize), |(original, width)| {
        let text = original.pretty().width(width).to_string();
        assert!(text.lines().all(|line| line.chars().count() <= width), "{width}\n{text}");
        let count = |text: &str| text.matches(['y', 'z']).count();
        assert_eq!(count(&text), count(&original.to_string()), "{text}");
    });
}

#[test]
fn a_wrapped_polynomial_parses_back() {
    let original = ex("(x - 10^40*y + 3)^6").expand().unwrap();
    let text = original.pretty().width(30).to_string();
    let line = text.replace("\\\n", "").replace([' ', '\n'], "");
    assert_eq!(ex(&read(&[line.chars().collect()])), original, "{text}");
}

#[test]
fn any_depth_is_written() {
    let (x, mut tower) = (ex("x"), ex("y"));
    for _ in 0..3000 {
        tower = ginac::functions::sin(1 - &x / tower);
    }
    let pretty = tower.pretty();
    let texts = [pretty.to_string(), pretty.plain().to_string(), pretty.latex().to_string()];
    assert!(texts.iter().all(|text| text.matches("sin").count() == 3000));
    assert!(texts[0].lines().all(|line| line.chars().count() <= 80));
}

#[test]
fn an_endless_text_starts_at_once() {
    struct Full(usize);
    impl Write for Full {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 = self.0.checked_sub(text.len()).ok_or(std::fmt::Error)?;
            Ok(())
        }
    }
    let mut shared = ex("x");
    for _ in 0..100 {
        shared = (&shared + 1) / (&shared - 2);
    }
    assert!(write!(Full(20_000), "{}", shared.pretty()).is_err());
}
