//! A figure as text. Each character is a Braille pattern of two by four dots.

use super::axis::Axis;
use super::request::MOST_FUNCTIONS;
use super::sampling::Point;
use super::{Destination, Figure, Graph};

const COLUMNS: (usize, usize) = (30, 160);
/// The bit of each dot in a pattern, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The terminal's codes, in the order of the colours in SVG as far as it has them.
const COLOURS: [u8; MOST_FUNCTIONS] = [34, 31, 32, 35, 33, 36, 94, 91, 92];

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    /// A bit for each graph that passes through.
    graphs: u16,
    /// Whether it shows the number of its graph.
    is_marked: bool,
}

struct Canvas {
    cells: Vec<Vec<Cell>>,
    /// The point in the middle of the first cell.
    origin: Point,
    /// The width and the height of a cell.
    scale: Point,
}

impl Canvas {
    /// The place of a point, in cells from the upper left corner.
    fn place(&self, (x, y): Point) -> Point {
        ((x - self.origin.0) / self.scale.0 + 0.5, (self.origin.1 - y) / self.scale.1 + 0.5)
    }

    fn line(&mut self, from: Point, to: Point, graph: usize) {
        let (from, to) = (self.place(from), self.place(to));
        let steps = (2.0 * (to.0 - from.0).abs()).max(4.0 * (to.1 - from.1).abs()).ceil().max(1.0);
        for step in 0..=steps as usize {
            let part = step as f64 / steps;
            let column = (2.0 * (from.0 + part * (to.0 - from.0))) as usize;
            let row = (4.0 * (from.1 + part * (to.1 - from.1))) as usize;
            if let Some(cell) =
                self.cells.get_mut(row / 4).and_then(|cells| cells.get_mut(column / 2))
            {
                cell.dots |= DOTS[row % 4][column % 2];
                cell.graphs |= 1 << graph;
            }
        }
    }

    /// Puts the number of a graph on it, once in each half, where it has a cell to itself.
    fn mark(&mut self, graph: usize, count: usize) {
        let half = self.cells[0].len() / 2;
        for start in [0, half] {
            let first = half * (graph + 1) / (count + 1);
            let mut columns = (first..half).chain(0..first).map(|offset| start + offset);
            let own_cell = |column: usize| {
                Some((self.cells.iter().position(|row| row[column].graphs == 1 << graph)?, column))
            };
            if let Some((row, column)) = columns.find_map(own_cell) {
                self.cells[row][column].is_marked = true;
            }
        }
    }
}

fn coloured(text: &str, graph: usize, destination: &Destination) -> String {
    if destination.has_colours {
        format!("\x1b[{}m{text}\x1b[0m", COLOURS[graph])
    } else {
        text.into()
    }
}

pub fn draw(figure: &Figure, destination: &Destination) -> String {
    let width = destination.columns.clamp(COLUMNS.0, COLUMNS.1);
    let vertical = Axis::new(figure.y, 8);
    let margin = vertical.label_width();
    let columns = width.saturating_sub(margin + figure.variable.chars().count() + 4).max(10);
    let mut canvas = canvas(figure, &vertical, columns, (width / 4).clamp(12, 24));
    for (index, Graph { strokes, .. }) in figure.graphs.iter().enumerate() {
        for pair in strokes.iter().flat_map(|stroke| stroke.windows(2)) {
            canvas.line(pair[0], pair[1], index);
        }
    }
    let count = figure.graphs.len();
    if count > 1 {
        (0..count).for_each(|graph| canvas.mark(graph, count));
    }

    let mut text = String::new();
    let zero = canvas.place((0.0, 0.0));
    for (row, cells) in canvas.cells.iter().enumerate() {
        let tick = vertical.ticks().into_iter().find(|&y| canvas.place((0.0, y)).1 as usize == row);
        let label = tick.map(|y| vertical.label(y)).unwrap_or_default();
        let mut line = format!("{label:>margin$} {}", if tick.is_some() { '┤' } else { '│' });
        for (column, cell) in cells.iter().enumerate() {
            if let Some(graph) = cell.graphs.checked_ilog2() {
                let code = if cell.is_marked {
                    u32::from('1') + graph
                } else {
                    0x2800 + u32::from(cell.dots)
                };
                line += &coloured(
                    &String::from_iter(char::from_u32(code)),
                    graph as usize,
                    destination,
                );
                continue;
            }
            line.push(match (tick == Some(0.0), column > 0 && zero.0.floor() == column as f64) {
                (true, true) => '┼',
                (true, false) => '─',
                (false, true) => '│',
                (false, false) => ' ',
            });
        }
        text += line.trim_end();
        text.push('\n');
    }
    text += &horizontal_axis(figure, &canvas, margin + 2);
    for (index, graph) in figure.graphs.iter().enumerate() {
        let key = if count > 1 { format!("⠒{}⠒", index + 1) } else { "⠒⠒⠒".into() };
        text +=
            &format!("\n{:margin$}  {} {}", "", coloured(&key, index, destination), graph.label);
    }
    text
}

/// Makes about so many `rows`, such that each tick lies in the middle of one.
fn canvas(figure: &Figure, vertical: &Axis, columns: usize, rows: usize) -> Canvas {
    let (low, high) = figure.y;
    let height = vertical.step / (vertical.step / (high - low) * rows as f64).round().max(1.0);
    let [bottom, top] = [low, high].map(|y| (y / height).round());
    Canvas {
        cells: vec![vec![Cell::default(); columns]; (top - bottom) as usize + 1],
        origin: (figure.x.0, top * height),
        scale: ((figure.x.1 - figure.x.0) / (columns - 1) as f64, height),
    }
}

/// Two lines: the axis, whose first cell is `indent` columns in, and its labels.
fn horizontal_axis(figure: &Figure, canvas: &Canvas, indent: usize) -> String {
    let mut rule = vec!['─'; canvas.cells[0].len()];
    let axis = Axis::across(figure.x, rule.len());
    let mut labels = String::new();
    for tick in axis.ticks() {
        let column = (canvas.place((tick, 0.0)).0 as usize).min(rule.len() - 1);
        let label = axis.label(tick);
        let last_start = (indent + rule.len() + 2).saturating_sub(label.len());
        let start = (indent + column).saturating_sub(label.len() / 2).min(last_start);
        if labels.is_empty() || start > labels.len() {
            rule[column] = '┬';
            labels = format!("{labels:start$}{label}");
        }
    }
    format!("{:>indent$}{} {}\n{labels}", '└', String::from_iter(rule), figure.variable)
}
