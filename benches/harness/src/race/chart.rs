//! The race as an SVG chart: a row for each workload, and a dot for each engine.

use super::{OURS, Outcome, engines, groups};
use crate::table::figure;

const WIDTH: f64 = 860.0;
const PLOT_LEFT: f64 = 170.0;
const PLOT_RIGHT: f64 = 750.0;
const PLOT_TOP: f64 = 78.0;
const ROW: f64 = 19.0;
/// Okabe and Ito's palette, which stays distinct under colour blindness.
const COLOURS: [&str; 8] = ["#D55E00", "#777777", "#009E73", "#0072B2", "#56B4E9", "#CC79A7", "#E69F00", "#000000"];

/// Draws throughput on a logarithmic axis, with our lead over the fastest peer beside each row.
pub fn draw(outcomes: &[Outcome]) -> String {
    let engines = engines(outcomes);
    let axis = Axis::around(outcomes);
    let bottom = PLOT_TOP + ROW * (outcomes.len() + groups(outcomes).count()) as f64;
    let mut shapes = vec![
        text(12.0, 22.0, r#"font-size="15" font-weight="bold""#, "Throughput with all captures, MB/s (logarithmic)"),
        text(WIDTH - 12.0, PLOT_TOP - 8.0, r#"text-anchor="end""#, "tdfa / fastest peer"),
    ];
    for (index, engine) in engines.iter().enumerate() {
        let x = 18.0 + 100.0 * index as f64;
        shapes.extend([dot(x, 42.0, index, engine), text(x + 10.0, 46.0, "", engine)]);
    }
    for power in axis.low..=axis.high {
        let speed = 10f64.powi(power);
        let x = axis.place(speed);
        shapes.push(format!(r##"<path d="M{x:.1} {PLOT_TOP}V{bottom}" stroke="#ccc"/>"##));
        shapes.push(text(x, bottom + 16.0, r#"text-anchor="middle""#, &speed.to_string()));
    }
    let mut y = PLOT_TOP - ROW / 2.0;
    for group in groups(outcomes) {
        y += ROW;
        shapes.push(text(12.0, y + 4.0, r#"font-weight="bold""#, group[0].workload.group));
        for outcome in group {
            y += ROW;
            shapes.push(text(24.0, y + 4.0, "", outcome.workload.name));
            shapes.push(format!(r##"<path d="M{PLOT_LEFT} {y}H{PLOT_RIGHT}" stroke="#eee"/>"##));
            // Ours comes first, and is drawn last so that nothing hides it.
            for (index, engine) in engines.iter().enumerate().rev() {
                shapes.extend(outcome.speed(engine).map(|speed| dot(axis.place(speed), y, index, engine)));
            }
            shapes.push(text(WIDTH - 12.0, y + 4.0, r#"text-anchor="end""#, &figure(outcome.lead())));
        }
    }
    let height = bottom + 28.0;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>\n",
        shapes.join("\n"),
    )
}

/// The powers of ten at the two ends of the plot.
struct Axis {
    low: i32,
    high: i32,
}

impl Axis {
    fn around(outcomes: &[Outcome]) -> Self {
        let speeds = outcomes.iter().flat_map(|outcome| &outcome.speeds);
        let powers = speeds.map(|(_, speed)| speed.log10().floor() as i32);
        Self { low: powers.clone().min().unwrap_or(0), high: powers.max().unwrap_or(0) + 1 }
    }

    fn place(&self, speed: f64) -> f64 {
        let share = (speed.log10() - f64::from(self.low)) / f64::from(self.high - self.low);
        PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT)
    }
}

fn dot(x: f64, y: f64, index: usize, engine: &str) -> String {
    let (radius, colour) = (if engine == OURS { 6 } else { 4 }, COLOURS[index % COLOURS.len()]);
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}" stroke="white"/>"#)
}

fn text(x: f64, y: f64, style: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{content}</text>"#)
}
