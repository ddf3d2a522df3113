//! The points and the stopwatch, shared by the benchmark and the Rust program that it builds.

use std::time::{Duration, Instant};

pub const POINTS: usize = 256;

/// The inputs of all points, between 1/2 and 3/2.
pub fn points(inputs: usize) -> Vec<f64> {
    (0..POINTS * inputs).map(|i| 0.5 + (i * i % 1009) as f64 / 1009.0).collect()
}

/// The seconds that the quickest of many runs takes.
pub fn quickest(mut run: impl FnMut()) -> f64 {
    let (start, mut least) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(400) {
        let before = Instant::now();
        run();
        least = least.min(before.elapsed());
    }
    least.as_secs_f64()
}

/// The seconds a point that `run` takes to fill the outputs of all points, and a checksum of them.
pub fn measure(inputs: usize, outputs: usize, run: impl Fn(&[f64], &mut [f64])) -> (f64, f64) {
    let (points, mut values) = (points(inputs), vec![0.0; POINTS * outputs]);
    let seconds = quickest(|| run(&points, std::hint::black_box(&mut values)));
    (seconds / POINTS as f64, values.iter().map(|value| value.abs()).sum())
}
