//! What a frame costs the main thread, in the smallest maze and the largest.

use crate::measure::median;

const FRAMES: [&str; 4] = ["pointer moves in play", "one move", "pointer moves in the editor", "one edit"];
const SIZES: [(usize, usize); 2] = [(11, 7), (201, 201)];
/// The sizes take turns, so that a slow spell of the machine falls on both.
const ROUNDS: usize = 9;

pub fn run() {
    let rounds = [(); ROUNDS].map(|()| SIZES.map(|(width, height)| parfect::time_frames(width, height)));
    println!("\n| frame | 11x7 | 201x201 | ratio |\n|---|--:|--:|--:|");
    for (frame, name) in FRAMES.iter().enumerate() {
        let [small, large] = [0, 1].map(|size| median(&mut rounds.map(|round| round[size][frame])));
        println!("| {name} | {small:.2?} | {large:.2?} | {:.2} |", large.div_duration_f64(small));
    }
}
