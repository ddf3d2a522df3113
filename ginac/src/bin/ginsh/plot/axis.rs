//! Round places on an axis, and their labels.

use super::Span;

pub struct Axis {
    pub span: Span,
    /// 1, 2 or 5 times ten to the `power`.
    pub step: f64,
    power: i32,
}

impl Axis {
    /// Takes the shortest step that makes at most so many `intervals`.
    pub fn new(span: Span, intervals: usize) -> Self {
        let least = (span.1 - span.0) / intervals as f64;
        let power = least.log10().floor() as i32;
        let choices = [(1.0, power), (2.0, power), (5.0, power), (1.0, power + 1)];
        let steps = choices.map(|(digit, power)| (digit * 10_f64.powi(power), power));
        let (step, power) =
            steps.into_iter().find(|step| step.0 >= least * (1.0 - 1e-9)).unwrap_or(steps[3]);
        Self { span, step, power }
    }

    pub fn ticks(&self) -> Vec<f64> {
        let first = (self.span.0 / self.step - 1e-6).ceil() as i64;
        let last = (self.span.1 / self.step + 1e-6).floor() as i64;
        (first..=last).map(|count| count as f64 * self.step).collect()
    }

    /// Writes a tick with the digits that tell it from the next.
    pub fn label(&self, tick: f64) -> String {
        let size = self.span.0.abs().max(self.span.1.abs());
        if tick == 0.0 {
            "0".into()
        } else if (1e-3..1e6).contains(&size) {
            format!("{tick:.*}", (-self.power).max(0) as usize)
        } else {
            let own = (tick.abs().log10() + 1e-9).floor() as i32;
            format!("{tick:.*e}", (own - self.power).max(0) as usize)
        }
    }

    /// The length of the longest label.
    pub fn label_width(&self) -> usize {
        self.ticks().into_iter().map(|tick| self.label(tick).len()).max().unwrap_or(0)
    }

    /// Spaces the ticks so that their labels fit side by side in so many `columns`.
    pub fn across(span: Span, columns: usize) -> Self {
        let fits = |axis: &Self| {
            axis.step / (span.1 - span.0) * columns as f64 >= axis.label_width() as f64 + 3.0
        };
        (3..=10)
            .rev()
            .map(|intervals| Self::new(span, intervals))
            .find(fits)
            .unwrap_or_else(|| Self::new(span, 2))
    }
}
