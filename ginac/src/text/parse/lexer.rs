//! Cutting text into tokens.

use super::fault::{Fault, Located};
use crate::compact::Gather;
use crate::expr::Relation;

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';
const ZERO_WIDTH_SPACE: char = '\u{200b}';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A decimal integer that fits a word.
    Integer(i64),
    /// A longer decimal integer, or a float.
    Decimal,
    /// An integer in another base, whose digits follow a prefix of so many bytes.
    Radix {
        radix: u8,
        prefix: u8,
    },
    Name,
    Wildcard(u32),
    /// Text in double quotes.
    Text,
    /// `%`, `%%` or `%%%`.
    History,
    Relation(Relation),
    /// An operator, a bracket or a separator, in its ASCII spelling.
    Mark(u8),
    End,
}

/// Stands on one token of the text.
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token,
    pub start: usize,
    pub end: usize,
}

impl<'a> Lexer<'a> {
    /// Stands on the first token from `offset` on.
    pub fn new(text: &'a str, offset: usize) -> Located<Self> {
        let mut lexer = Self { text, token: Token::End, start: offset, end: offset };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn spelling(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn advance(&mut self) -> Located<()> {
        self.start = skip_blanks(self.text, self.end);
        let rest = &self.text[self.start..];
        let (token, length) = match *rest.as_bytes() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => decimal(rest),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Token::Name, name_length(rest)),
            [b'*', b'*', ..] => (Token::Mark(b'^'), 2),
            [b'=', b'=', ..] => (Token::Relation(Relation::Equal), 2),
            [b'!', b'=', ..] => (Token::Relation(Relation::NotEqual), 2),
            [b'<', b'=', ..] => (Token::Relation(Relation::LessOrEqual), 2),
            [b'>', b'=', ..] => (Token::Relation(Relation::GreaterOrEqual), 2),
            [b'&', b'&', ..] => (Token::Mark(b'&'), 2),
            [b'|', b'|', ..] => (Token::Mark(b'|'), 2),
            [b'<', ..] => (Token::Relation(Relation::Less), 1),
            [b'>', ..] => (Token::Relation(Relation::Greater), 1),
            [
                mark @ (b'+' | b'-' | b'*' | b'/' | b'^' | b'!' | b'=' | b',' | b'\'' | b'(' | b')'
                | b'[' | b']' | b'{' | b'}' | b';' | b':'),
                ..,
            ] => (Token::Mark(mark), 1),
            _ => rare(rest).map_err(|message| Fault::text(self.start, message))?,
        };
        self.token = token;
        self.end = self.start + length;
        Ok(())
    }
}

/// Returns the offset of the first token from `at` on, past white space and comments.
#[inline]
pub(super) fn skip_blanks(text: &str, mut at: usize) -> usize {
    loop {
        match text.as_bytes().get(at) {
            Some(b' ' | b'\t'..=b'\r') => at += 1,
            Some(b'/' | b'#') if starts_comment(text, at) => at = line_end(text, at),
            Some(0x80..) => match text[at..].chars().next().filter(|&c| is_blank(c)) {
                Some(blank) => at += blank.len_utf8(),
                None => return at,
            },
            _ => return at,
        }
    }
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, BYTE_ORDER_MARK | ZERO_WIDTH_SPACE)
}

pub(super) fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    let starts_line = || before.is_empty() || before.ends_with(['\n', '\r', BYTE_ORDER_MARK]);
    rest.starts_with("//") || (rest.starts_with('#') && starts_line())
}

pub(super) fn line_end(text: &str, at: usize) -> usize {
    at + count_bytes(&text[at..], |byte| !matches!(byte, b'\n' | b'\r'))
}

#[inline]
fn count_bytes(text: &str, accept: impl Fn(&u8) -> bool) -> usize {
    text.bytes().take_while(accept).count()
}

#[inline]
fn count_digits(text: &str) -> usize {
    count_bytes(text, u8::is_ascii_digit)
}

/// A raised or lowered letter is left out, so that `xⁿ` is not taken for a name.
fn is_letter(character: char) -> bool {
    let is_script = matches!(character,
        'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}');
    character == '_' || (character.is_alphabetic() && !is_script)
}

#[inline]
fn name_length(text: &str) -> usize {
    let ascii = count_bytes(text, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return ascii;
    }
    text.find(|c: char| !is_letter(c) && !c.is_ascii_digit()).unwrap_or(text.len())
}

#[inline]
fn decimal(text: &str) -> (Token, usize) {
    /// Every integer of so many digits fits a word.
    const WORD_DIGITS: usize = 18;
    let bytes = text.as_bytes();
    let whole = count_digits(text);
    let mut end = whole;
    if bytes.get(end) == Some(&b'.') {
        end += 1 + count_digits(&text[end + 1..]);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            end += 2 + count_digits(&text[end + 2..]);
        }
        _ if end == whole && whole <= WORD_DIGITS => {
            let value = bytes[..end].iter().fold(0, |n, digit| 10 * n + i64::from(digit - b'0'));
            return (Token::Integer(value), end);
        }
        _ => {}
    }
    (Token::Decimal, end)
}

/// The tokens that most texts do without, and the characters that start none.
fn rare(text: &str) -> Result<(Token, usize), String> {
    let first = text.chars().next().unwrap_or_default();
    match first {
        '%' => Ok((Token::History, count_bytes(text, |&byte| byte == b'%').min(3))),
        '$' => {
            let end = 1 + count_digits(&text[1..]);
            let advice = "a wildcard is `$` and a number below 2^32, as in `$0`";
            Ok((Token::Wildcard(text[1..end].parse().map_err(|_| advice)?), end))
        }
        '#' => radix(text),
        '"' => Ok((Token::Text, text_length(text).ok_or("this `\"` is not closed on its line")?)),
        '−' | '–' => Ok((Token::Mark(b'-'), first.len_utf8())),
        '×' | '·' | '⋅' | '∗' => Ok((Token::Mark(b'*'), first.len_utf8())),
        _ if is_letter(first) => Ok((Token::Name, name_length(text))),
        char::REPLACEMENT_CHARACTER => Err("this is not UTF-8; save the text as UTF-8".into()),
        _ => {
            let advice = match first {
                '¹' | '²' | '³' | '⁰'..='ⁿ' => "; write a power with `^`",
                '\u{1b}' => "; it starts a terminal's colour code, so save the text without those",
                '\u{300}'..='\u{36f}' => "; it is a separate accent, so compose the letter (NFC)",
                '&' | '∧' => "; join conditions with `&&`",
                '∨' => "; join conditions with `||`",
                '÷' => "; write `/`",
                '≤' => "; write `<=`",
                '≥' => "; write `>=`",
                '≠' => "; write `!=`",
                '‘' | '’' => "; write `'`",
                _ => "",
            };
            let shown = if first.is_ascii_graphic() { first.into() } else { escaped(first) };
            Err(format!("unexpected character `{shown}`{advice}"))
        }
    }
}

/// Returns the length of the text in double quotes with which `text` starts, if its line closes it.
pub(super) fn text_length(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(['"', '\n', '\r'])?;
    text[end..].starts_with('"').then_some(end + 1)
}

fn escaped(character: char) -> String {
    character.escape_debug().gather()
}

/// Reads `#b101`, `#o17`, `#xff` or `#36Rzz`.
fn radix(text: &str) -> Result<(Token, usize), String> {
    let word = &text[..1 + count_bytes(&text[1..], u8::is_ascii_alphanumeric)];
    let written = count_digits(&word[1..]);
    let radix = match word.as_bytes().get(1 + written).map(u8::to_ascii_lowercase) {
        Some(b'b') if written == 0 => 2,
        Some(b'o') if written == 0 => 8,
        Some(b'x') if written == 0 => 16,
        Some(b'r') if (1..=2).contains(&written) => word[1..=written].parse().unwrap_or(0),
        _ => return Err("`#` starts a comment only at the start of a line; write `//`".into()),
    };
    if !(2..=36).contains(&radix) {
        return Err("the base of a number must be between 2 and 36".into());
    }
    let digits = &word[written + 2..];
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix.into())) {
        return Err(format!("`{word:.40}` is not a number in base {radix}"));
    }
    Ok((Token::Radix { radix, prefix: written as u8 + 2 }, word.len()))
}
