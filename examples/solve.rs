//! Solves the level named on the command line, or a small maze.
//!
//!     cargo run --no-default-features --example solve -- level.ron

use std::time::Duration;

use parfect::{Budget, Error, Level, Status};

const MAZE: &str = "\
%%%%%%%%%
%.  %  .%
% % P % %
%.  %  .%
%%%%%%%%%";

fn main() -> Result<(), Error> {
    let level = std::env::args_os().nth(1).map_or_else(|| Level::parse(MAZE), Level::open)?;
    let answer = level.solve(&Budget::default().with_time(Duration::from_secs(5)));
    match (answer.status, answer.score) {
        (Status::Optimal, Some(par)) => println!("par {par}: {}", answer.moves.join(" ")),
        (_, Some(score)) => println!("best known {score}: {}", answer.moves.join(" ")),
        (_, None) => println!("no win: {}", answer.reason().unwrap_or_default()),
    }
    Ok(())
}
