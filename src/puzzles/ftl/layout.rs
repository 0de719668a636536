//! Positions for a map that gives none.
//!
//! Stress majorization (Gansner, Koren and North) puts beacons as far apart as they are in jumps. Beacons are then
//! pushed off each other and off links. Of several seeded attempts, the one with the least clutter is kept.

use rand::RngExt;

use super::Ftl;
use super::geometry::{BEACON_GAP, CELL, LINK_GAP, Point, cluttered, crossings};
use crate::puzzles::seeded;

const STRESS_ROUNDS: usize = 80;
const SPREADING_ROUNDS: usize = 30;
/// Above this many links no drawing is readable, so no time is spent on keeping them clear.
const MOST_LINKS_TIDIED: usize = 1000;
const MARGIN: f64 = 55.0;

pub fn arrange(map: &Ftl) -> Vec<Point> {
    let links: Vec<_> = if map.graph.edge_count() <= MOST_LINKS_TIDIED { map.links().collect() } else { Vec::new() };
    let ideal = ideal_distances(map);
    let attempt = |seed| {
        let mut points = first_guess(map, &ideal, seed);
        (0..STRESS_ROUNDS).for_each(|_| relieve_stress(&mut points, &ideal));
        (0..SPREADING_ROUNDS).for_each(|_| spread(&mut points, &links));
        frame(&points, points[map.exit].away_from(points[map.start]))
    };
    let attempts = (200 / map.beacon_count()).clamp(1, 8) as u64;
    let clutter = |points: &Vec<Point>| 4 * cluttered(points, &links).count() + crossings(points, &links);
    (0..attempts).map(attempt).min_by_key(clutter).expect("there is at least one attempt")
}

/// A cell for each jump between two beacons. Those with no route between them are kept a little further apart.
fn ideal_distances(map: &Ftl) -> Vec<Vec<f64>> {
    let count = map.beacon_count();
    let from = |beacon| {
        let mut distances = vec![CELL * ((count as f64).sqrt() * 0.7).max(1.5); count];
        for (jumps, ring) in map.rings(beacon, map.everywhere()).enumerate() {
            ring.into_iter().for_each(|other| distances[other] = CELL * jumps as f64);
        }
        distances
    };
    (0..count).map(from).collect()
}

/// Spreads the beacons along two axes, each between a pair that lie far apart.
fn first_guess(map: &Ftl, ideal: &[Vec<f64>], seed: u64) -> Vec<Point> {
    let mut random = seeded(seed);
    let furthest = |from: &[usize]| {
        let nearest = |beacon: usize| from.iter().map(|&pivot| ideal[pivot][beacon] as u32).min();
        (0..ideal.len()).max_by_key(|&beacon| nearest(beacon)).unwrap_or(map.start)
    };
    let west = furthest(&[random.random_range(0..ideal.len())]);
    let east = furthest(&[west]);
    let north = furthest(&[west, east]);
    let south = furthest(&[west, east, north]);
    let noise = CELL * (0.2 + 0.3 * seed as f64);
    let place = |to: &Vec<f64>| {
        let jitter = Point::new(random.random_range(-noise..noise), random.random_range(-noise..noise));
        Point::new(to[west] - to[east], to[north] - to[south]) * 0.5 + jitter
    };
    ideal.iter().map(place).collect()
}

/// Moves each beacon to the average of where the others would have it, near ones counting most.
fn relieve_stress(points: &mut [Point], ideal: &[Vec<f64>]) {
    for beacon in 0..points.len() {
        let (mut sum, mut weights) = (Point::default(), 0.0);
        for (&other, &distance) in points.iter().zip(&ideal[beacon]).filter(|&(_, &distance)| distance > 0.0) {
            let weight = (distance * distance).recip();
            sum = sum + (other + points[beacon].away_from(other) * distance) * weight;
            weights += weight;
        }
        if weights > 0.0 {
            points[beacon] = sum * weights.recip();
        }
    }
}

fn spread(points: &mut [Point], links: &[(usize, usize)]) {
    let push = |point: Point, obstacle: Point, gap: f64| {
        let shortfall = gap - point.distance(obstacle);
        if shortfall > 0.0 { point.away_from(obstacle) * (shortfall / 2.0) } else { Point::default() }
    };
    for beacon in 0..points.len() {
        for &(a, b) in links.iter().filter(|&&(a, b)| a != beacon && b != beacon) {
            let shove = push(points[beacon], points[beacon].nearest_on(points[a], points[b]), 1.4 * LINK_GAP);
            points[beacon] = points[beacon] + shove;
            (points[a], points[b]) = (points[a] - shove * 0.5, points[b] - shove * 0.5);
        }
        for other in 0..beacon {
            let shove = push(points[beacon], points[other], 1.6 * BEACON_GAP);
            (points[beacon], points[other]) = (points[beacon] + shove, points[other] - shove);
        }
    }
}

/// Turns the drawing so that `heading` points right, and puts it on whole pixels near the origin.
fn frame(points: &[Point], heading: Point) -> Vec<Point> {
    let turned = points.iter().map(|&point| Point::new(heading.dot(point), heading.cross(point)));
    let corner = turned.clone().reduce(|a, b| Point::new(a.x.min(b.x), a.y.min(b.y))).unwrap_or_default();
    turned
        .map(|point| point - corner)
        .map(|Point { x, y }| Point::new(x.round() + MARGIN, y.round() + MARGIN))
        .collect()
}
