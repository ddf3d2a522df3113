//! A position in the tokens of one group.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use super::Parsed;
use crate::expansion::Mistake;

/// The deepest nesting that is read. Every stage recurses over it, on the compiler's stack.
const DEEPEST: usize = 64;

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub position: usize,
    /// What an error underlines if there is no token at all.
    around: TokenStream,
    pub depth: usize,
}

impl Cursor {
    pub fn new(tokens: impl IntoIterator<Item = TokenTree>) -> Self {
        let tokens = tokens.into_iter().collect();
        Self { tokens, position: 0, around: TokenStream::new(), depth: 0 }
    }

    pub fn inside(&self, group: &Group) -> Parsed<Self> {
        let around = group.to_token_stream();
        let mut inner = Self { around, depth: self.depth, ..Self::new(group.stream()) };
        inner.descend().map(|()| inner)
    }

    /// Counts one more level of nesting.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            let problem = format!("this is nested more than {DEEPEST} deep");
            return Err(self.mistake(problem, "name some of its parts with `let`"));
        }
        Ok(())
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        self.tokens.get(self.position)
    }

    pub fn is_at_end(&self) -> bool {
        self.peek().is_none()
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let token = self.peek()?.clone();
        self.position += 1;
        Some(token)
    }

    /// The tokens from `start` up to here.
    pub fn since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    pub fn take_rest(&mut self) -> TokenStream {
        let start = std::mem::replace(&mut self.position, self.tokens.len());
        self.since(start)
    }

    /// Takes the tokens before the next `separator`, or all, and skips the separator.
    pub fn take_until(&mut self, separator: &str) -> Self {
        let mut part = Vec::new();
        while !self.eat(separator)
            && let Some(token) = self.take()
        {
            part.push(token);
        }
        let last = self.tokens[..self.position].last();
        let around = last.map_or_else(|| self.around.clone(), ToTokens::to_token_stream);
        Self { around, depth: self.depth, ..Self::new(part) }
    }

    /// Tells whether `operator` comes next, its characters written without a space.
    pub fn is_at(&self, operator: &str) -> bool {
        operator.char_indices().all(|(offset, expected)| {
            matches!(self.tokens.get(self.position + offset), Some(TokenTree::Punct(punct))
                if punct.as_char() == expected
                    && (offset + 1 == operator.len() || punct.spacing() == Spacing::Joint))
        })
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let is_next = self.is_at(operator);
        self.position += if is_next { operator.len() } else { 0 };
        is_next
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let is_next = matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == word);
        self.position += usize::from(is_next);
        is_next
    }

    pub fn ident(&mut self) -> Option<Ident> {
        self.open_fragment();
        let TokenTree::Ident(ident) = self.peek()?.clone() else { return None };
        self.position += 1;
        Some(ident)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let TokenTree::Group(group) = self.peek()?.clone() else { return None };
        let is_wanted = group.delimiter() == delimiter;
        self.position += usize::from(is_wanted);
        is_wanted.then_some(group)
    }

    /// Reads an integer literal without a sign.
    pub fn count(&mut self) -> Option<usize> {
        self.open_fragment();
        let text = self.peek()?.to_string().replace('_', "");
        let count = text.trim_end_matches("usize").parse().ok()?;
        self.position += 1;
        Some(count)
    }

    /// Removes the invisible group in which `macro_rules!` passes a fragment, if one comes next.
    pub fn open_fragment(&mut self) {
        while let Some(group) = self.group(Delimiter::None) {
            self.position -= 1;
            self.tokens.splice(self.position..=self.position, group.stream());
        }
    }

    /// Reads the `entry`s inside `group`, which commas separate.
    pub fn separated<T>(
        &self,
        group: &Group,
        mut entry: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (mut inner, mut entries) = (self.inside(group)?, Vec::new());
        while !inner.is_at_end() {
            let mut part = inner.take_until(",");
            entries.push(entry(&mut part)?);
            if !part.is_at_end() {
                return Err(part.mistake("unexpected token", "separate entries with `,`"));
            }
        }
        Ok(entries)
    }

    /// A mistake at the next token, or at the last if none follows.
    pub fn mistake(&self, problem: impl std::fmt::Display, help: &str) -> Mistake {
        match self.peek().or(self.tokens.last()) {
            Some(token) => Mistake::new(token, problem, help),
            None => Mistake::new(&self.around, problem, help),
        }
    }
}

/// Tells whether parentheses only group, and make no tuple.
pub fn is_grouping(group: &Group) -> bool {
    let is_comma = |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    !group.stream().is_empty() && !group.stream().into_iter().any(is_comma)
}
