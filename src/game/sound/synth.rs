//! Every sound, made from sine waves and noise. The notes share one pentatonic scale, so any play makes a tune.

use std::f32::consts::TAU;
use std::sync::Arc;

use rand::RngExt;

use crate::puzzles::seeded;

pub const SAMPLE_RATE: u32 = 44_100;

const MIDDLE_C: f32 = 261.63;
/// In semitones.
const SCALE: [i32; 5] = [0, 2, 4, 7, 9];
/// Degrees of the scale, in an order that rises and falls and bears repeating.
const MELODY: [i32; 16] = [0, 2, 3, 2, 4, 3, 5, 3, 4, 6, 5, 3, 4, 2, 3, 1];
/// The mix stays below this however many voices sound at once.
const CEILING: f32 = 0.9;
const MOST_VOICES: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sound {
    /// With a place in the melody. [`Sound::step`] and its like make these.
    Move(u8),
    Pellet(u8),
    Jump(u8),
    /// With the wave of the chain, which raises its pitch.
    Blast(u8),
    Refusal,
    Select,
    Hint,
    Undo,
    /// With the stars earned, or 4 for par made unaided.
    Win(u8),
}

impl Sound {
    /// The place in the melody of a game's move.
    pub fn note(moves_made: u32) -> u8 {
        (moves_made.saturating_sub(1) as usize % MELODY.len()) as u8
    }

    pub fn render(self) -> Vec<f32> {
        let mut track = Track::default();
        let tune = |note: u8| MELODY[usize::from(note) % MELODY.len()];
        match self {
            Self::Move(note) => track.mallet(0.0, pitch(tune(note)), 0.16, 0.26),
            Self::Pellet(note) => {
                let pitch = pitch(tune(note) + 5);
                track.tone(0.0, [pitch * 0.7, pitch], 0.13, 0.24);
            }
            Self::Jump(note) => {
                let pitch = pitch(tune(note) + 3);
                track.noise(0.0, 0.22, 0.25, 0.1);
                track.tone(0.0, [pitch / 3.0, pitch], 0.2, 0.14);
                track.bell(0.12, pitch, 0.35, 0.16);
            }
            Self::Blast(wave) => {
                track.noise(0.0, 0.45, 0.035, 0.9);
                track.tone(0.0, [150.0, 45.0], 0.35, 0.4);
                track.mallet(0.02, pitch(i32::from(wave.min(9))), 0.25, 0.14);
            }
            Self::Refusal => [0.0, 0.07].into_iter().for_each(|at| track.tone(at, [165.0, 125.0], 0.08, 0.3)),
            Self::Select => track.mallet(0.0, pitch(8), 0.06, 0.14),
            Self::Hint => {
                [(0.0, 8), (0.08, 10)].into_iter().for_each(|(at, note)| track.bell(at, pitch(note), 0.4, 0.15))
            }
            Self::Undo => track.tone(0.0, [pitch(4), pitch(0)], 0.13, 0.2),
            Self::Win(grade) => {
                let notes = &[3, 5, 7, 8, 10, 12, 13, 15][..2 * usize::from(grade.clamp(1, 4))];
                for (index, &note) in notes.iter().enumerate() {
                    track.bell(0.09 * index as f32, pitch(note), 0.7, 0.17);
                }
                [0, 3, 7].into_iter().take(grade.into()).for_each(|note| track.mallet(0.0, pitch(note - 5), 0.9, 0.11));
            }
        }
        track.0
    }
}

/// The frequency of a degree of the scale, counted from middle C.
fn pitch(degree: i32) -> f32 {
    let semitones = 12 * degree.div_euclid(5) + SCALE[degree.rem_euclid(5) as usize];
    MIDDLE_C * (semitones as f32 / 12.0).exp2()
}

/// Times and lengths are in seconds.
#[derive(Default)]
struct Track(Vec<f32>);

impl Track {
    fn mallet(&mut self, start: f32, pitch: f32, length: f32, gain: f32) {
        self.tone(start, [pitch; 2], length, gain);
        self.tone(start, [4.0 * pitch; 2], length / 4.0, gain / 5.0);
    }

    fn bell(&mut self, start: f32, pitch: f32, length: f32, gain: f32) {
        self.tone(start, [pitch; 2], length, gain);
        self.tone(start, [2.0 * pitch; 2], length / 2.0, gain / 4.0);
    }

    /// A sine wave that glides between two frequencies.
    fn tone(&mut self, start: f32, [from, to]: [f32; 2], length: f32, gain: f32) {
        let mut phase = 0.0;
        self.add(start, length, gain, |share| {
            phase += TAU * (to + (from - to) * (1.0 - share).powi(4)) / SAMPLE_RATE as f32;
            phase.sin()
        });
    }

    /// White noise through a low-pass filter. `brightness` is from 0 to 1.
    fn noise(&mut self, start: f32, length: f32, brightness: f32, gain: f32) {
        let (mut random, mut level) = (seeded(1), 0.0);
        self.add(start, length, gain, |_| {
            level += brightness * (random.random_range(-1.0..1.0) - level);
            level
        });
    }

    /// The envelope begins and ends at nothing, so that there is no click.
    fn add(&mut self, start: f32, length: f32, gain: f32, mut wave: impl FnMut(f32) -> f32) {
        const ATTACK: f32 = 0.004;
        let [first, count] = [start, length].map(|seconds| (seconds * SAMPLE_RATE as f32) as usize);
        self.0.resize(self.0.len().max(first + count), 0.0);
        for (index, sample) in self.0[first..first + count].iter_mut().enumerate() {
            let share = index as f32 / count as f32;
            *sample += gain * wave(share) * (share * length / ATTACK).min(1.0) * (1.0 - share).powi(3);
        }
    }
}

/// A sound being played.
pub struct Voice {
    pub sound: Sound,
    samples: Arc<[f32]>,
    gain: f32,
    /// Negative while it waits to begin.
    position: isize,
}

impl Voice {
    pub fn new(sound: Sound, samples: Arc<[f32]>, delay: f32, gain: f32) -> Self {
        Self { sound, samples, gain, position: -((delay * SAMPLE_RATE as f32) as isize) }
    }
}

#[derive(Default)]
pub struct Mixer(Vec<Voice>);

impl Mixer {
    /// Moves that land in one frame would only make one sound louder, so it plays once.
    pub fn add(&mut self, voice: Voice) {
        let doubles = |other: &Voice| other.sound == voice.sound && other.position == voice.position;
        if self.0.len() < MOST_VOICES && !self.0.iter().any(doubles) {
            self.0.push(voice);
        }
    }
}

/// Samples, for as long as any voice is playing.
impl Iterator for Mixer {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.0.first()?;
        let mut sum = 0.0;
        self.0.retain_mut(|voice| {
            sum += usize::try_from(voice.position).map_or(0.0, |index| voice.samples[index] * voice.gain);
            voice.position += 1;
            voice.position < voice.samples.len() as isize
        });
        Some(CEILING * (sum / CEILING).tanh())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all() -> impl Iterator<Item = Sound> {
        let tuned =
            (0..16).flat_map(|note| [Sound::Move(note), Sound::Pellet(note), Sound::Jump(note), Sound::Blast(note)]);
        tuned.chain((1..=4).map(Sound::Win)).chain([Sound::Refusal, Sound::Select, Sound::Hint, Sound::Undo])
    }

    #[test]
    fn every_sound_is_short_audible_and_free_of_clicks() {
        for sound in all() {
            let samples = sound.render();
            let peak = samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
            assert!((0.05..0.8).contains(&peak), "{sound:?} peaks at {peak}");
            assert!(samples.len() < 3 * SAMPLE_RATE as usize / 2, "{sound:?}");
            assert!(samples[0].abs() < 1e-3 && samples[samples.len() - 1].abs() < 1e-3, "{sound:?}");
        }
    }

    #[test]
    fn many_voices_at_once_do_not_clip_and_then_fall_silent() {
        let mut mixer = Mixer::default();
        all().for_each(|sound| mixer.add(Voice::new(sound, sound.render().into(), 0.01, 1.0)));
        let samples: Vec<_> = mixer.by_ref().take(2 * SAMPLE_RATE as usize).map(f32::abs).collect();
        assert!(samples[..400].iter().all(|&level| level == 0.0));
        assert!(samples.iter().any(|&level| level > 0.5) && samples.iter().all(|&level| level <= CEILING));
        assert!(mixer.0.is_empty());
    }
}
