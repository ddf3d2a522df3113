//! The heights that a plot shows.
//!
//! A bounded curve is shown whole. One with a pole is shown as far as most of it goes, and with
//! its ends and turning points.

use super::Span;
use super::sampling::{Curve, Sample};

/// A curve with a pole is cut off so many interquartile ranges beyond its quartiles.
const FENCE: f64 = 2.5;
/// Within this part of the range, a value is put down to the pole beside it.
const NEAR_POLE: f64 = 0.02;
const MARGIN: f64 = 0.04;

pub fn choose(curves: &[Curve]) -> Span {
    let (low, high) = extent(curves.iter().map(heights).flat_map(<[f64; 2]>::from));
    let size = low.abs().max(high.abs());
    let margin = match high - low {
        _ if size < 1e-280 => 1.0,
        height if height < 1e-12 * size => size / 2.0,
        height => MARGIN * height,
    };
    (low - margin, high + margin)
}

/// NaN is passed over.
fn extent(values: impl Iterator<Item = f64>) -> Span {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), y| (low.min(y), high.max(y)))
}

fn heights(curve: &Curve) -> Span {
    let whole = extent(curve.samples.iter().map(|sample| sample.y));
    let (lower, upper) = (curve.quantile(0.25), curve.quantile(0.75));
    let (least, most) = (curve.quantile(0.0), curve.quantile(1.0));
    // Beside a jump the values are usual ones, and beside a pole far from all of those.
    let slack = curve.quantile(0.9) - curve.quantile(0.1);
    let is_far = |sample: &&Sample| sample.y < least - slack || sample.y > most + slack;
    let gaps = curve.samples.windows(2).filter(|pair| pair[0].is_in_doubt);
    let poles: Vec<f64> = gaps.flatten().filter(is_far).map(|sample| sample.x).collect();
    if poles.is_empty() || slack == 0.0 {
        return whole;
    }
    let reach = NEAR_POLE * (curve.span.1 - curve.span.0);
    let is_apart = |sample: &&Sample| {
        let next = poles.partition_point(|&pole| pole < sample.x - reach);
        poles.get(next).is_none_or(|&pole| pole > sample.x + reach)
    };
    let turns = curve.samples.windows(3).filter(|row| {
        let is_smooth = !row[0].is_in_doubt && !row[1].is_in_doubt;
        is_smooth && (row[1].y - row[0].y) * (row[1].y - row[2].y) > 0.0
    });
    let ends = [&curve.samples[0], &curve.samples[curve.samples.len() - 1]];
    let landmarks = turns.map(|row| &row[1]).chain(ends).filter(is_apart).map(|sample| sample.y);
    let spread = FENCE * if upper > lower { upper - lower } else { slack };
    extent(landmarks.chain([whole.0.max(lower - spread), whole.1.min(upper + spread)]))
}
