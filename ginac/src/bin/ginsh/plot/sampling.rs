//! Finding the points of a curve, and where it must not be joined.
//!
//! An interval is halved while the value in its middle is off the chord. A continuous function
//! soon passes that test. An interval that still fails at 2^-32 of the range holds a pole, a jump or
//! an end of the real values, and becomes a gap. A feature that no sample comes near is missed.

use ginac::Result;

use super::Span;
use super::function::Function;

const FIRST_INTERVALS: u32 = 256;
/// Halvings of a first interval, down to the narrowest.
const LEVELS: i32 = 24;
/// With more intervals in doubt, only the steeper half of each is followed: a jump is in that one.
const MOST_BRANCHES: usize = 1500;
/// The samples after which a curve stays as it is: for compiled code, and for `evalf`.
const MOST_SAMPLES: [usize; 2] = [200_000, 5000];
/// The allowed distance from the chord, as a part of the picture's height.
const TOLERANCE: f64 = 5e-4;
/// An interval that rises by more tolerances is halved however straight it looks: three values
/// around a pole can lie on a line by chance.
const STEEPEST: f64 = 50.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy)]
pub struct Sample {
    pub x: f64,
    /// NaN where there is no real value.
    pub y: f64,
    /// Whether the interval to the next sample has yet to pass the test.
    pub is_in_doubt: bool,
}

pub struct Curve {
    function: Function,
    pub span: Span,
    pub samples: Vec<Sample>,
    /// The real values at evenly spread inner points, ascending.
    pub usual: Vec<f64>,
}

impl Curve {
    /// Samples just enough to find the extremes and the poles.
    pub fn survey(function: Function, span: Span) -> Result<Self> {
        let mut curve = Self { function, span, samples: Vec::new(), usual: Vec::new() };
        if !curve.function.is_compiled() {
            curve.function.check_symbols(curve.first_place(FIRST_INTERVALS / 3))?;
        }
        curve.sample()?;
        if curve.function.is_compiled() && !curve.is_accurate()? {
            curve.function.make_precise();
            curve.sample()?;
        }
        Ok(curve)
    }

    /// Tells whether the real values are at most isolated ones.
    pub fn is_empty(&self) -> bool {
        let is_real = |pair: &&[Sample]| (pair[0].y + pair[1].y).is_finite();
        let width: f64 =
            self.samples.windows(2).filter(is_real).map(|pair| pair[1].x - pair[0].x).sum();
        width < 1e-6 * (self.span.1 - self.span.0)
    }

    /// The value that the given `part` of the usual ones lies below.
    pub fn quantile(&self, part: f64) -> f64 {
        let place = (part * self.usual.len().saturating_sub(1) as f64).round() as usize;
        self.usual.get(place).copied().unwrap_or(0.0)
    }

    /// The inner points are a little uneven, so as to be in step with no period.
    fn first_place(&self, index: u32) -> f64 {
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let (from, to) = self.span;
        let shift = ((f64::from(index * index) * GOLDEN).fract() - 0.5) / 2.0;
        match index {
            0 => from,
            FIRST_INTERVALS => to,
            _ => from + (to - from) * ((f64::from(index) + shift) / f64::from(FIRST_INTERVALS)),
        }
    }

    fn sample(&mut self) -> Result<()> {
        self.samples.clear();
        for index in 0..=FIRST_INTERVALS {
            let x = self.first_place(index);
            self.samples.push(Sample { x, y: self.function.at(x)?, is_in_doubt: true });
        }
        let inner = &self.samples[1..FIRST_INTERVALS as usize];
        self.usual = inner.iter().map(|sample| sample.y).filter(|y| y.is_finite()).collect();
        self.usual.sort_by(f64::total_cmp);
        let tolerance = self.rough_tolerance();
        self.refine(&|ys| tolerance(ys[1]))
    }

    /// The error that would show at a given height, before the heights of the picture are known.
    fn rough_tolerance(&self) -> impl Fn(f64) -> f64 + use<> {
        let (low, high) = (self.quantile(0.02), self.quantile(0.98));
        let extent = self.quantile(1.0) - self.quantile(0.0);
        let least = (1e-2 * (high - low)).max(1e-8 * extent).max(1e-13 * low.abs());
        move |y| least + 0.01 * (low - y).max(y - high).max(0.0)
    }

    /// Checks the compiled code at a few places, and beside gaps, where cancellation is likeliest.
    fn is_accurate(&self) -> Result<bool> {
        let spread = self.samples.iter().skip(7).step_by(self.samples.len() / 8);
        let gaps = self.samples.windows(2).filter(|pair| pair[0].is_in_doubt).take(4).flatten();
        let tolerance = self.rough_tolerance();
        for sample in spread.chain(gaps.filter(|sample| sample.y.is_finite())) {
            let precise = self.function.precisely_at(sample.x)?;
            if precise.is_finite()
                && (sample.y.is_nan() || (sample.y - precise).abs() > tolerance(precise))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `tolerance` is given the values at the start, the middle and the end of an interval.
    fn refine(&mut self, tolerance: &dyn Fn([f64; 3]) -> f64) -> Result<()> {
        let narrowest =
            (self.span.1 - self.span.0) / f64::from(FIRST_INTERVALS) / 2_f64.powi(LEVELS);
        let most = MOST_SAMPLES[usize::from(!self.function.is_compiled())];
        loop {
            let count = self.samples.len();
            let in_doubt = self.samples.iter().filter(|sample| sample.is_in_doubt).count();
            let mut finer = Vec::with_capacity(count + in_doubt);
            for pair in self.samples.windows(2) {
                let (mut start, end) = (pair[0], pair[1]);
                let x = start.x + (end.x - start.x) / 2.0;
                if !start.is_in_doubt || end.x - start.x <= narrowest || x <= start.x || x >= end.x
                {
                    finer.push(start);
                    continue;
                }
                if count > most {
                    // With no samples to spare, only what leaps from below to above is cut.
                    let (low, high) = (self.quantile(0.1), self.quantile(0.9));
                    let margin = high - low;
                    start.is_in_doubt =
                        start.y.min(end.y) < low - margin && start.y.max(end.y) > high + margin;
                    finer.push(start);
                    continue;
                }
                let y = self.function.at(x)?;
                let ys = [start.y, y, end.y];
                let bend = (y - (start.y + end.y) / 2.0).abs();
                let is_bent = bend.max((end.y - start.y).abs() / STEEPEST) > tolerance(ys);
                let is_broken = ys.iter().any(|y| y.is_nan());
                let [left, right] = [start.y, end.y].map(|other| (y - other).abs());
                let is_in_doubt = |other: f64, is_steeper| {
                    if is_broken {
                        !(y.is_nan() && other.is_nan())
                    } else {
                        is_bent && (is_steeper || in_doubt <= MOST_BRANCHES)
                    }
                };
                start.is_in_doubt = is_in_doubt(start.y, left >= right);
                finer.extend([
                    start,
                    Sample { x, y, is_in_doubt: is_in_doubt(end.y, right > left) },
                ]);
            }
            finer.push(Sample { is_in_doubt: false, ..self.samples[count - 1] });
            self.samples = finer;
            if self.samples.len() == count {
                return Ok(());
            }
        }
    }

    /// Samples finely enough for a picture of these heights, and returns the lines within it.
    pub fn strokes(mut self, (low, high): Span) -> Result<Vec<Vec<Point>>> {
        self.samples.iter_mut().for_each(|sample| sample.is_in_doubt = true);
        self.refine(&|ys| {
            let is_hidden = ys.iter().all(|&y| y < low) || ys.iter().all(|&y| y > high);
            if is_hidden { f64::INFINITY } else { TOLERANCE * (high - low) }
        })?;
        let mut strokes: Vec<Vec<Point>> = Vec::new();
        for pair in self.samples.windows(2) {
            let (start, end) = (pair[0], pair[1]);
            let is_hidden = start.y.max(end.y) < low || start.y.min(end.y) > high;
            if start.is_in_doubt || is_hidden || (start.y + end.y).is_nan() {
                continue;
            }
            let clip = |own: Sample, other: Sample| match own.y.clamp(low, high) {
                y if y == own.y => (own.x, y),
                y => (own.x + (other.x - own.x) * ((y - own.y) / (other.y - own.y)), y),
            };
            let (from, to) = (clip(start, end), clip(end, start));
            match strokes.last_mut() {
                Some(stroke) if stroke.last() == Some(&from) => stroke.push(to),
                _ => strokes.push(vec![from, to]),
            }
        }
        Ok(strokes)
    }
}
