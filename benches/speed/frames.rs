//! What a frame costs the main thread, in the smallest maze and the largest.

const FRAMES: [&str; 4] = ["pointer moves in play", "one move", "pointer moves in the editor", "one edit"];

pub fn run() {
    let [small, large] = [(11, 7), (201, 201)].map(|(width, height)| parfect::time_frames(width, height));
    println!("\n| frame | 11x7 | 201x201 | ratio |\n|---|--:|--:|--:|");
    for ((name, small), large) in FRAMES.iter().zip(small).zip(large) {
        println!("| {name} | {small:.2?} | {large:.2?} | {:.2} |", large.div_duration_f64(small));
    }
}
