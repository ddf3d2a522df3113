//! A figure as SVG, through `plotters`. The viewer supplies the font.

use std::error::Error;
use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::prelude::*;

use super::Figure;
use super::axis::Axis;
use super::request::MOST_FUNCTIONS;

/// `plotters` rounds to whole units, so a pixel has this many, or curves would be jagged.
const UNITS: u32 = 10;
const WIDTH: u32 = 800;
/// Without the legend.
const HEIGHT: u32 = 480;
const FONT_SIZE: u32 = 17;
/// A generous width for a character of that size, and the height of a line.
const CHARACTER: (u32, u32) = (8, 22);
const COLOURS: [RGBColor; MOST_FUNCTIONS] = [
    RGBColor(0, 102, 187),
    RGBColor(221, 68, 17),
    RGBColor(0, 153, 102),
    RGBColor(170, 68, 170),
    RGBColor(221, 153, 0),
    RGBColor(51, 187, 221),
    RGBColor(119, 85, 51),
    RGBColor(238, 119, 170),
    RGBColor(85, 85, 85),
];

impl Ranged for &Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let part = (value - self.span.0) / (self.span.1 - self.span.0);
        from + (part * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks() }
    }

    fn range(&self) -> Range<f64> {
        self.span.0..self.span.1
    }
}

pub fn draw(figure: &Figure) -> Result<String, Box<dyn Error>> {
    let places = legend_places(figure);
    let height = HEIGHT + places.last().map_or(0, |place| place.1) + CHARACTER.1;
    let mut text = String::new();
    {
        let page =
            SVGBackend::with_string(&mut text, (WIDTH * UNITS, height * UNITS)).into_drawing_area();
        page.fill(&WHITE)?;
        let (chart, legend) = page.split_vertically(HEIGHT * UNITS);
        draw_chart(figure, &chart)?;
        for ((graph, colour), (left, top)) in figure.graphs.iter().zip(COLOURS).zip(places) {
            let at = |x: u32, y: u32| {
                (((left + x) * UNITS).cast_signed(), ((top + y) * UNITS).cast_signed())
            };
            legend
                .draw(&PathElement::new([at(0, 7), at(24, 7)], colour.stroke_width(2 * UNITS)))?;
            legend.draw(&Text::new(graph.label.as_str(), at(30, 1), font()))?;
        }
        page.present()?;
    }
    let size = |units| format!(r#"width="{}" height="{}""#, WIDTH * units, height * units);
    Ok(text.replacen(&size(UNITS), &format!(r#"{} stroke-linejoin="round""#, size(1)), 1))
}

fn font() -> FontDesc<'static> {
    ("sans-serif", FONT_SIZE * UNITS).into_font()
}

/// Sets the entries in lines below the chart, where they hide no curve. The places are in pixels.
fn legend_places(figure: &Figure) -> Vec<(u32, u32)> {
    const INDENT: u32 = 60;
    let (mut left, mut top, mut places) = (INDENT, 0, Vec::new());
    for graph in &figure.graphs {
        let width = 50 + CHARACTER.0 * graph.label.chars().count() as u32;
        if left + width > WIDTH {
            (left, top) = (INDENT, top + CHARACTER.1);
        }
        places.push((left, top));
        left += width;
    }
    places
}

fn draw_chart(
    figure: &Figure,
    area: &DrawingArea<SVGBackend<'_>, plotters::coord::Shift>,
) -> Result<(), Box<dyn Error>> {
    let vertical = Axis::new(figure.y, 10);
    let margin = 16 + 9 * vertical.label_width() as u32;
    let horizontal = Axis::across(figure.x, ((WIDTH - margin) / 10) as usize);
    let overhang = 16 + CHARACTER.0 * horizontal.label_width() as u32 / 2;
    let mut chart = ChartBuilder::on(area)
        .margin(10 * UNITS)
        .margin_right(overhang * UNITS)
        .x_label_area_size(44 * UNITS)
        .y_label_area_size(margin.max(overhang) * UNITS)
        .build_cartesian_2d(&horizontal, &vertical)?;
    chart
        .configure_mesh()
        .bold_line_style(RGBColor(228, 228, 228).stroke_width(UNITS))
        .axis_style(BLACK.stroke_width(UNITS))
        .set_all_tick_mark_size(5 * UNITS)
        .label_style(font())
        .x_label_formatter(&|&x| horizontal.label(x))
        .y_label_formatter(&|&y| vertical.label(y))
        .x_desc(&figure.variable)
        .draw()?;

    let (plane, (left, right), (low, high)) = (chart.plotting_area(), figure.x, figure.y);
    let grey = RGBColor(140, 140, 140).stroke_width(UNITS);
    if low < 0.0 && 0.0 < high {
        plane.draw(&PathElement::new([(left, 0.0), (right, 0.0)], grey))?;
    }
    if left < 0.0 && 0.0 < right {
        plane.draw(&PathElement::new([(0.0, low), (0.0, high)], grey))?;
    }
    for (graph, colour) in figure.graphs.iter().zip(COLOURS) {
        for stroke in &graph.strokes {
            let mut points = stroke.clone();
            points.dedup_by_key(|point| plane.map_coordinate(point));
            plane.draw(&PathElement::new(points, colour.stroke_width(2 * UNITS)))?;
        }
    }
    Ok(())
}
