//! Walking over all subexpressions, with an explicit stack.

use std::iter::FusedIterator;

use super::memo::Visited;
use crate::budget::quick_checkpoint;
use crate::compact::{Gather, Set};
use crate::expr::nodes::ex::Ex;
use crate::expr::{Operands, Symbol};
use crate::sort::sort;

/// What a traversal does after [`Visitor::enter`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Go on into the operands.
    Descend,
    /// Go on, but not into the operands.
    Skip,
    /// End the traversal.
    Stop,
}

/// Something that [`Ex::visit`] takes through an expression. A closure from `&Ex` to [`Flow`] is one.
pub trait Visitor {
    /// Meets a subexpression before its operands.
    fn enter(&mut self, _ex: &Ex) -> Flow {
        Flow::Descend
    }

    /// Meets a subexpression again, after the operands that were entered.
    fn leave(&mut self, _ex: &Ex) {}
}

impl<F: FnMut(&Ex) -> Flow> Visitor for F {
    fn enter(&mut self, ex: &Ex) -> Flow {
        self(ex)
    }
}

enum Step {
    Enter(Ex),
    Leave(Ex),
}

/// A depth-first walk that reports each subexpression on the way in and on the way out.
#[derive(Clone, Debug)]
struct Walk {
    root: Option<Ex>,
    path: Vec<Operands>,
    /// Set if equal subexpressions are to be entered once.
    seen: Option<Set<Ex>>,
}

impl Walk {
    fn new(root: &Ex) -> Self {
        Self { root: Some(root.clone()), path: Vec::new(), seen: None }
    }

    fn step(&mut self) -> Option<Step> {
        loop {
            let next = match self.root.take() {
                Some(root) => Some(root),
                None => self.path.last_mut()?.next(),
            };
            let Some(ex) = next else { return self.leave().map(Step::Leave) };
            if self.seen.as_mut().is_none_or(|seen| seen.insert(ex.clone())) {
                self.path.push(ex.operands());
                return Some(Step::Enter(ex));
            }
        }
    }

    fn leave(&mut self) -> Option<Ex> {
        self.path.pop().map(|operands| operands.parent().clone())
    }
}

macro_rules! traversal {
    ($(#[$doc:meta])* $name:ident, $step:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy"]
        pub struct $name(Walk);

        impl $name {
            /// Yields equal subexpressions only once. The walk then takes time in proportion to
            /// the memory of the expression, however often its parts are shared.
            pub fn distinct(mut self) -> Self {
                self.0.seen.get_or_insert_default();
                self
            }
        }

        impl Iterator for $name {
            type Item = Ex;

            fn next(&mut self) -> Option<Ex> {
                loop {
                    if let Step::$step(ex) = self.0.step()? {
                        return Some(ex);
                    }
                }
            }
        }

        impl FusedIterator for $name {}
    };
}

traversal! {
    /// Each subexpression before its operands; see [`Ex::preorder`].
    Preorder, Enter
}

traversal! {
    /// Each subexpression after its operands; see [`Ex::postorder`].
    Postorder, Leave
}

impl Ex {
    /// Returns every occurrence of a subexpression, each before its operands.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(a, b);
    /// let list = expr!({{a, b}, a});
    /// let all: Vec<_> = list.preorder().map(|ex| ex.to_string()).collect();
    /// assert_eq!(all, ["{{a, b}, a}", "{a, b}", "a", "b", "a"]);
    /// assert_eq!(list.preorder().distinct().count(), 4);
    /// ```
    pub fn preorder(&self) -> Preorder {
        Preorder(Walk::new(self))
    }

    /// Returns every occurrence of a subexpression, each after its operands.
    pub fn postorder(&self) -> Postorder {
        Postorder(Walk::new(self))
    }

    /// Takes `visitor` depth first through every occurrence of a subexpression that it does not skip.
    pub fn visit(&self, visitor: &mut impl Visitor) {
        let mut walk = Walk::new(self);
        while let Some(step) = walk.step() {
            match step {
                Step::Leave(ex) => visitor.leave(&ex),
                Step::Enter(ex) => match visitor.enter(&ex) {
                    Flow::Descend => {}
                    Flow::Skip => walk.leave().iter().for_each(|ex| visitor.leave(ex)),
                    Flow::Stop => return,
                },
            }
        }
    }

    /// Returns the symbols that occur, sorted by name.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut found = Set::default();
        self.search(|ex| {
            found.extend(ex.as_symbol());
            if ex.symbol_bits() == 0 { Flow::Skip } else { Flow::Descend }
        });
        let mut symbols: Vec<_> = found.into_iter().gather();
        sort(&mut symbols);
        symbols
    }

    /// Shows `inspect` this expression and what lies below, entering a shared node once, in no
    /// particular order. Tells whether it asked to stop.
    pub(crate) fn search<'a>(&'a self, mut inspect: impl FnMut(&'a Ex) -> Flow) -> bool {
        self.search_dyn(&mut inspect)
    }

    fn search_dyn<'a>(&'a self, inspect: &mut dyn FnMut(&'a Ex) -> Flow) -> bool {
        let mut visited = Visited::default();
        let mut pending = smallvec::SmallVec::<[&Ex; 16]>::from_elem(self, 1);
        while let Some(ex) = pending.pop() {
            quick_checkpoint();
            match inspect(ex) {
                Flow::Stop => return true,
                Flow::Descend if visited.first_visit(ex) => pending.extend(ex.children()),
                _ => {}
            }
        }
        false
    }

    /// `false` proves that `part` does not occur.
    pub(crate) fn may_hold(&self, part: &Ex) -> bool {
        match part.as_symbol() {
            Some(symbol) => self.may_contain(symbol),
            None => part.symbol_bits() & !self.symbol_bits() == 0,
        }
    }

    /// Tells whether `part` is this expression or one of the operands below it.
    pub(crate) fn contains(&self, part: &Ex) -> bool {
        // Numbers, terms with a coefficient and powers can be operands without being stored.
        let may_be_implicit = part.as_number().is_some() || part.is_product();
        if !may_be_implicit {
            return self.search(|ex| match ex.may_hold(part) {
                true if ex == part => Flow::Stop,
                true => Flow::Descend,
                false => Flow::Skip,
            });
        }
        let mut visited = Visited::default();
        let mut pending = vec![self.clone()];
        while let Some(ex) = pending.pop() {
            quick_checkpoint();
            if ex == *part {
                return true;
            }
            if ex.may_hold(part) && visited.first_visit(&ex) {
                pending.extend(ex.operands());
            }
        }
        false
    }
}
