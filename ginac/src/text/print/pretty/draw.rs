//! Drawing a piece in two dimensions, if it fits.
//!
//! **Cost.** An attempt ends as soon as it is too wide or too tall, and none is made on a deeply
//! nested expression. So trying again with the parts adds only a constant factor.

use super::super::arrange::{self, Derivative, Term};
use super::block::{Align, BAR, Block, column_widths};
use super::names;
use super::pieces::{Piece, Pieces};
use super::terms;
use crate::compact::Gather;
use crate::expr::{Ex, Factor, Head, Precedence, View, with_stack};
use crate::kernel::number::Number;
use crate::tensor::Indexed;
use crate::{Integral, Matrix, budget, functions, math};

const DEEPEST: u32 = 48;
const MOST_ROWS: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    /// The columns that are left.
    pub room: usize,
    pub decimals: Option<usize>,
    /// Whether this is an exponent, an index or a limit, where quotients are written with `/`.
    pub is_script: bool,
}

impl Pen {
    /// `None` if the piece does not fit, or a hook fails.
    pub fn draw(self, piece: &Piece) -> Option<Block> {
        budget::quick_checkpoint();
        let block = with_stack(|| self.unchecked(piece))?;
        (block.width <= self.room && block.height() <= MOST_ROWS).then_some(block)
    }

    fn whole(self, ex: &Ex) -> Option<Block> {
        self.draw(&Piece::Part(ex.clone(), None))
    }

    fn script(self, ex: &Ex) -> Option<Block> {
        Self { is_script: true, ..self }.whole(ex)
    }

    fn pieces(self) -> Pieces {
        Pieces::new(self.decimals)
    }

    fn unchecked(self, piece: &Piece) -> Option<Block> {
        match piece {
            Piece::Text(text) => Some(Block::text(text)),
            Piece::Part(ex, _) if ex.height() > DEEPEST || ex.term_count() > self.room => None,
            Piece::Part(ex, enclosing) if !self.pieces().is_grouped(ex, *enclosing) => {
                self.node(ex, piece)
            }
            Piece::Term(term) if !self.is_script && terms::count(term, true) > 0 => {
                self.fraction(term)
            }
            Piece::Power(base, exponent) if exponent.as_i64() != Some(1) => {
                match base.as_ref().filter(|base| terms::root_sign(base, exponent).is_some()) {
                    Some(base) if base.height() > 0 && !self.is_script => {
                        Some(root(self.whole(base)?))
                    }
                    Some(_) => self.flat(piece),
                    None => self.power(base.as_ref(), exponent),
                }
            }
            _ => self.flat(piece),
        }
    }

    fn flat(self, piece: &Piece) -> Option<Block> {
        self.row(&self.pieces().cut(piece).ok()?)
    }

    fn row(mut self, pieces: &[Piece]) -> Option<Block> {
        let (mut row, mut outer) = (Block::default(), Vec::new());
        for piece in pieces {
            match *piece {
                Piece::Break | Piece::Newline => {}
                Piece::Open(open) => {
                    self.room = self.room.checked_sub(2)?;
                    outer.push((std::mem::take(&mut row), open));
                }
                Piece::Close(close) => {
                    let (before, open) = outer.pop()?;
                    let fenced = std::mem::replace(&mut row, before).fenced(open, close);
                    row.append(&fenced);
                }
                _ => {
                    let block = self.draw(piece)?;
                    let before = row.width;
                    row.append(&block);
                    self.room = self.room.checked_sub(row.width - before)?;
                }
            }
        }
        Some(row)
    }

    pub fn side(self, term: &Term, is_below: bool) -> Option<Block> {
        let mut pieces = self.pieces();
        pieces.side(term, is_below, None);
        self.row(&pieces.row)
    }

    /// A matrix stands behind the fraction, not on it.
    fn fraction(self, term: &Term) -> Option<Block> {
        let is_matrix = |last: &&Factor| last.base.is_matrix_like() && !last.base.commutes();
        let Some(last) = term.factors.last().filter(is_matrix) else {
            return Some(self.side(term, false)?.over(self.side(term, true)?));
        };
        let mut scalar = term.clone();
        let matrix = Term { coefficient: Number::ONE, factors: vec![last.clone()] };
        scalar.factors.pop();
        let mut pieces = self.pieces();
        pieces.row.extend([Piece::Term(scalar), Piece::Text("·".into())]);
        pieces.side(&matrix, false, Some(Precedence::Product));
        self.row(&pieces.row)
    }

    fn power(self, base: Option<&Ex>, exponent: &Ex) -> Option<Block> {
        let mut pieces = self.pieces();
        pieces.base(base, exponent);
        let mut power = self.row(&pieces.row)?;
        match terms::small_exponent(exponent) {
            Some(digits) => power.raise(Block::text(&digits), true),
            None => power.raise(self.script(exponent)?, false),
        }
        Some(power)
    }

    fn node(self, ex: &Ex, piece: &Piece) -> Option<Block> {
        if let Some(matrix) = ex.as_matrix().filter(|matrix| !matrix.entries().is_empty()) {
            let cells = self.cells(matrix.entries(), self.room * MOST_ROWS)?;
            return Some(table(&cells, matrix.cols(), alignment(matrix)).fenced('[', ']'));
        }
        if let Some(indexed) = ex.downcast_ref() {
            return self.indexed(indexed);
        }
        if let Some(integral) = ex.downcast_ref() {
            return self.integral(integral);
        }
        if let Some(arguments) = ex.as_call(math::piecewise::FUNCTION) {
            return self.cases(arguments);
        }
        if let Some([n, k]) = ex.as_call(functions::binomial::FUNCTION) {
            let blocks = [self.whole(n)?, Block::default(), self.whole(k)?];
            return Some(Block::stack(&blocks, 1, Align::Center).fenced('(', ')'));
        }
        if let Some([z]) = ex.as_call(functions::conjugate::FUNCTION)
            && z.height() == 0
        {
            return Some(self.whole(z)?.overlined());
        }
        match arrange::derivative(ex) {
            Some(Derivative::Partial(variables)) if !self.is_script => self.partial(ex, &variables),
            _ => self.flat(piece),
        }
    }

    /// `None` also if they take more than `area` characters in all.
    pub fn cells(self, entries: &[Ex], mut area: usize) -> Option<Vec<Block>> {
        let mut cells = Vec::new();
        for entry in entries {
            let cell = self.whole(entry)?;
            area = area.checked_sub((cell.width + 1) * cell.height())?;
            cells.push(cell);
        }
        Some(cells)
    }

    /// Each index has a column of its own, which keeps their order visible.
    fn indexed(self, indexed: &Indexed) -> Option<Block> {
        let base = indexed.base();
        let mut block = self.draw(&Piece::Part(base.clone(), Some(Precedence::Power)))?;
        if base.nops() == 0 && base.height() > 0 && block.height() == 1 {
            // A class that prints as a name is spelled as a symbol is.
            block = Block::text(&names::name(&block.rows[0], None));
        }
        let (above, below) = (block.baseline, block.height().cast_signed() - block.baseline);
        let mut previous = None;
        for index in indexed.indices() {
            let mut script = self.script(index.value())?;
            if index.value().height() > 0 {
                script = script.fenced('(', ')');
            }
            script.push(if index.is_dotted() { "\u{307}" } else { "" });
            let is_upper = index.is_contravariant();
            if previous
                .is_some_and(|(was_upper, width)| was_upper == is_upper && width + script.width > 2)
            {
                block.push(" ");
            }
            previous = Some((is_upper, script.width));
            script.baseline = if is_upper { above + script.height().cast_signed() } else { -below };
            block.append(&script);
        }
        Some(block)
    }

    fn integral(self, integral: &Integral) -> Option<Block> {
        let mut body = Block { rows: vec![" ".into(); 3], width: 1, baseline: 1 };
        body.append(&self.draw(&Piece::Part(integral.integrand().clone(), Some(Precedence::Sum)))?);
        body.push(" d");
        body.append(&self.whole(&integral.variable().into())?);
        let sign = body.column(['⌠', '⎮', '⎮', '⌡']);
        let parts = [self.script(integral.upper())?, sign, self.script(integral.lower())?];
        let mut block = Block::stack(&parts, 1, Align::Center);
        block.append(&body);
        Some(block)
    }

    fn cases(self, arguments: &[Ex]) -> Option<Block> {
        if arguments.len() > 2 * MOST_ROWS {
            return None;
        }
        let mut cells = Vec::new();
        for case in arguments.chunks(2) {
            let mut label = Block::text(if case.len() == 2 { "if " } else { "otherwise" });
            if let [condition, _] = case {
                label.append(&self.whole(condition)?);
            }
            cells.push(self.whole(&case[case.len() - 1])?);
            cells.push(label);
        }
        let table = table(&cells, 2, Align::Left);
        let mut block = table.fence('{');
        block.push(" ");
        block.append(&table);
        Some(block)
    }

    fn partial(self, ex: &Ex, variables: &[Factor]) -> Option<Block> {
        let View::Compound(Head::Derivative(function, parameters), arguments) = ex.view() else {
            return None;
        };
        let order =
            terms::small_exponent(&parameters.len().into()).filter(|_| parameters.len() > 1);
        let above = format!("∂{}{}", order.unwrap_or_default(), names::function(*function));
        let mut below = Block::default();
        for Factor { base, exponent } in variables {
            below.push(if below.width > 0 { " ∂" } else { "∂" });
            below.append(&self.draw(&Piece::Power(Some(base.clone()), exponent.into()))?);
        }
        let (mut block, mut pieces) = (Block::text(&above).over(below), self.pieces());
        pieces.list('(', arguments, ')');
        block.append(&self.row(&pieces.row)?);
        Some(block)
    }
}

fn root(radicand: Block) -> Block {
    let (mut root, roofed);
    if radicand.height() == 1 {
        (root, roofed) = (Block::text("√"), radicand.overlined());
    } else {
        roofed = Block::stack(&[Block::repeated(BAR, radicand.width), radicand], 1, Align::Left);
        root = roofed.column([' ', ' ', ' ', '╲']);
        root.append(&roofed.column(['┌', '│', '│', '│']));
    }
    root.append(&roofed);
    root
}

fn table(cells: &[Block], columns: usize, align: Align) -> Block {
    let rows: Vec<_> = cells.chunks(columns).gather();
    Block::grid(&rows, &column_widths(cells, columns), align)
}

/// Integers line up at their last digit.
pub(super) fn alignment(matrix: &Matrix) -> Align {
    if matrix.iter().all(|entry| entry.as_i64().is_some()) { Align::Right } else { Align::Center }
}
