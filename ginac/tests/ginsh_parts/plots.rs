//! `plot`, judged by the lines and the labels of its pictures.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::{check_error, run};

type Stroke = Vec<(f64, f64)>;

fn scratch_file() -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let (folder, count) = (env!("CARGO_TARGET_TMPDIR"), COUNT.fetch_add(1, Ordering::Relaxed));
    format!("{folder}/plot;{}-{count}.svg", std::process::id())
}

fn svg(arguments: &str) -> String {
    let path = scratch_file();
    let outcome = run(&["--allow-write"], format!("plot({arguments}, \"{path}\");"));
    assert_eq!(outcome, (format!("// wrote {path}\n"), String::new(), Some(0)));
    let text = std::fs::read_to_string(&path).unwrap();
    std::fs::remove_file(path).unwrap();
    text
}

/// The lines of the first function, without its key in the legend.
fn strokes(svg: &str) -> Vec<Stroke> {
    let point =
        |pair: &str| pair.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
    let lines = svg.lines().filter(|line| line.contains("#0066BB"));
    let points = lines
        .map(|line| line.split("points=\"").nth(1).unwrap().split(' ').filter_map(point).collect());
    let mut strokes: Vec<Stroke> = points.collect();
    strokes.pop();
    strokes
}

/// The highest label of the vertical axis in the terminal.
fn top(arguments: &str) -> f64 {
    let (output, errors, _) = run(&[], format!("plot({arguments});"));
    let label = output.lines().find_map(|line| line.split_once('┤')).expect(&errors).0;
    label.trim().parse().unwrap()
}

#[test]
fn a_curve_is_cut_at_poles_and_jumps_and_where_it_is_not_real() {
    for (arguments, count) in [
        ("tan(x), x, -5, 5", 5),
        ("1/x^2, x, -4, 4", 2),
        ("floor(x), x, 1/2, 9/2", 5),
        ("x + step(x)/50, x, -1, 1", 2),
        ("sqrt(x^2 - 1), x, -2, 2", 2),
        ("tanh(10^5*x), x, -1, 1", 1),
        ("abs(x), x, -1, 1", 1),
        ("series(sin(x), x, 4), x, -1, 1", 1),
        ("puiseux_series(sin(sqrt(x)), x, 2), x, 0, 1", 1),
        ("sqrt(x) + Order(x), x, -1, 1", 1),
        ("sin(x)/x, x, 0, 9", 1),
        ("sqrt(x)*sqrt(x - 1), x, -2, 3", 2),
        ("(1 - cos(x))/x^2, x, 0, 1", 1),
    ] {
        assert_eq!(strokes(&svg(arguments)).len(), count, "{arguments}");
    }
}

#[test]
fn the_points_lie_on_the_curve() {
    for formula in [
        "x^2",
        "integral(t, 0, x, 2*t)",
        "expand((x + 10^9)^2) - 2*10^9*x - (10^9*sin(x))^2 - (10^9*cos(x))^2",
    ] {
        let [stroke] = &strokes(&svg(&format!("{formula}, x, 0, 1")))[..] else {
            panic!("{formula}")
        };
        let (first, last) = (stroke[0], stroke[stroke.len() - 1]);
        for (x, y) in stroke {
            let (x, y) = ((x - first.0) / (last.0 - first.0), (y - first.1) / (last.1 - first.1));
            assert!((y - x * x).abs() < 2e-3, "{formula} at {x}");
        }
    }
}

#[test]
fn a_pole_is_cut_off_and_a_peak_is_not() {
    for (arguments, least, most) in [
        ("tan(x), x, 0, Pi/2", 3.0, 20.0),
        ("1/(x - 1)^2, x, 0, 2", 10.0, 100.0),
        ("1/sqrt(abs(x)), x, -1, 2", 1.5, 10.0),
        ("-log(abs(x)), x, -1, 1", 2.0, 8.0),
        ("exp(x) + 1/x, x, -1, 5", 100.0, 160.0),
        ("1/abs(1 - w^2 + I*w/1000), w, 0, 3", 1000.0, 1000.0),
        ("exp(-x^2), x, -100, 100", 1.0, 1.0),
        ("1/x, x, -1, 1, {0, 300}", 300.0, 300.0),
        ("5, x, 0, 1", 5.0, 8.0),
    ] {
        assert!((least..=most).contains(&top(arguments)), "{arguments}: {}", top(arguments));
    }
}

#[test]
fn several_functions_have_a_legend() {
    let (output, ..) = run(&["--width", "40"], "7: plot({x, 1 - x^2}, x, -1, 1); %;");
    assert!(output.ends_with("⠒1⠒ x\n      ⠒2⠒ 1 - x^2\n7\n"), "{output}");
    assert!(output.lines().all(|line| line.chars().count() <= 40) && !output.contains('\x1b'));
    assert!(svg("{x, piecewise(x < 0, 1, 2)}, x, -1, 1").contains("piecewise(x &lt; 0, 1, 2)"));
}

#[test]
fn a_script_writes_no_file_unless_it_is_allowed_to() {
    let path = scratch_file();
    let statement = format!("plot(x, x, 0, 1, \"{path}\");");
    check_error(&statement, "", "--allow-write");
    assert!(ginac::script::Session::new().evaluate(&statement).is_err());
    assert!(!std::path::Path::new(&path).exists());
}

#[test]
fn a_wrong_plot_is_explained() {
    for (arguments, error) in [
        ("x", "4 to 6 arguments"),
        ("x, 2, 0, 1", "must be a symbol"),
        ("a*x, x, 0, 1", "a has no value"),
        ("x, x, 1, 0", "runs backwards"),
        ("x, x, 1, 1", "too narrow"),
        ("x, x, 0, Infinity", "real numbers"),
        ("exp(I*x), x, 0, 1", "no real values"),
        ("x == 1, x, 0, 1", "a number as its value"),
        ("{}, x, 0, 1", "1 to 9 functions"),
        ("x, x, 0, 1, f", "double quotes"),
        ("x, x, 0, 1, \"f.png\"", "must end in .svg"),
        ("x, x, 0, 1, \"f.svg", "not closed"),
    ] {
        check_error(format!("plot({arguments});"), "", error);
    }
}

#[test]
fn a_time_limit_stops_a_plot() {
    let script = "plot(integral(t, 0, x, sin(t^2)*zeta(t + 2)), x, 0, 500); 1;";
    let (output, errors, _) = run(&["--time-limit", "100ms"], script);
    assert!(output == "1\n" && errors.contains("more time than"), "{errors}");
}
