//! One sound.
//!
//! Invariant: every number in a tone is finite and within its range, and its lists are short.

const MOST_CURVE_POINTS: usize = 512;
const MOST_SAMPLES: usize = 1 << 16;
const LONGEST_SECONDS: f64 = 3600.0;
const HIGHEST_HERTZ: f64 = 20_000.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Wave {
    Sine,
    Triangle,
    Sawtooth,
    Square,
    /// One second of hiss, which the pitch repeats like any other wave. So 1 is its natural speed.
    Noise,
    /// One cycle, from -1 to 1.
    Samples(Vec<f32>),
}

/// The points of a curve are spread evenly over the tone, and joined by straight lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Tone {
    pub hertz: Vec<f32>,
    pub seconds: f64,
    pub volume: Vec<f32>,
    pub wave: Wave,
}

impl Wave {
    pub fn numbered(number: f64) -> Self {
        match number as i32 {
            ..=0 => Self::Sine,
            1 => Self::Triangle,
            2 => Self::Sawtooth,
            3 => Self::Square,
            _ => Self::Noise,
        }
    }

    pub fn sampled(samples: &[f64]) -> Self {
        Self::Samples(
            downsampled(samples, MOST_SAMPLES).map(|sample| clamped(sample, -1.0, 1.0) as f32).collect(),
        )
    }
}

impl Tone {
    /// A pitch above 0 is in hertz, and any other is a MIDI note with its sign turned.
    pub fn new(pitches: &[f64], seconds: f64, volumes: &[f64], wave: Wave) -> Self {
        let hertz = |pitch: f64| if pitch > 0.0 { pitch } else { 440.0 * ((-pitch - 69.0) / 12.0).exp2() };
        let curve = |points| downsampled(points, MOST_CURVE_POINTS);
        Self {
            hertz: curve(pitches).map(|pitch| clamped(hertz(pitch), 0.0, HIGHEST_HERTZ) as f32).collect(),
            seconds: clamped(seconds, 0.0, LONGEST_SECONDS),
            volume: curve(volumes).map(|volume| clamped(volume, 0.0, 1.0) as f32).collect(),
            wave,
        }
    }
}

fn clamped(value: f64, lowest: f64, highest: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(lowest, highest) }
}

/// At most so many of the values, evenly spaced, with the first and the last.
fn downsampled(values: &[f64], most: usize) -> impl Iterator<Item = f64> {
    let (length, kept) = (values.len() as u64, values.len().min(most) as u64);
    (0..kept).map(move |at| values[(at * (length - 1) / (kept - 1).max(1)) as usize])
}
