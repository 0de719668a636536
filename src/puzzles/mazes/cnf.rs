//! Formulas in DIMACS form, and the paper's reduction of satisfiability to a level.
//!
//! Every maze has three rows: two columns for each variable, with three columns between variables. The first maze
//! is the ruler. Its shortest lines, of `9v - 6` moves, cross each variable by `ddr` (true), `rdd` (false) or `drd`
//! (neither), and climb back by `rruurr`; no move right is ever blocked, so all tokens keep to one column.
//! In a clause's maze the middle row is a wall, open only where a literal of the clause is. Its token gets below the
//! wall, for good, exactly when the line makes one of those literals true.
//!
//! ```text
//! ruler       clause: t is open for the variable, f for its negation
//! ..#....     .......
//! ..#.#..     tf###tf
//! ....#..     .......
//! ```

use std::collections::BTreeSet;

use super::{Goal, Maze, Mazes};
use crate::text::{Line, ParseError, counted, excerpt, lines};

const ROWS: usize = 3;
/// The columns from one variable to the next.
const PITCH: usize = 5;
const MOST_VARIABLES: usize = (Maze::MOST_CELLS / ROWS + 3) / PITCH;
const MOST_CLAUSES: usize = Mazes::MOST_MAZES - 1;

/// A conjunction of clauses. A literal is a variable's number, negative for its negation.
#[derive(Debug)]
pub struct Formula {
    clauses: Vec<BTreeSet<i64>>,
    /// Those that occur, of which there is at least one.
    variables: BTreeSet<i64>,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let lines = lines(text);
        // SATLIB's files end with a line `%` and a stray 0.
        let body = lines.iter().take_while(|line| !line.text.starts_with('%'));
        let mut body = body.filter(|line| !line.is_blank() && !line.text.starts_with(['c', 'C']));
        let header = body.next().ok_or_else(|| ParseError::new("there is no formula here"))?;
        let (variables, clauses) = read_header(header)?;
        let mut formula = Self { clauses: Vec::new(), variables: BTreeSet::new() };
        let mut clause = BTreeSet::new();
        for word in body.flat_map(|line| line.words()) {
            let not_literal = |_| word.error(format!("expected a literal or 0, not {}", excerpt(word.text)));
            let literal = i64::from(word.text.parse::<i32>().map_err(not_literal)?);
            if formula.clauses.len() == clauses {
                return Err(word.error(format!("the header declares only {}", counted(clauses, "clause"))));
            } else if literal.unsigned_abs() > variables as u64 {
                return Err(word.error(format!("the header declares only {}", counted(variables, "variable"))));
            } else if literal == 0 {
                formula.clauses.push(std::mem::take(&mut clause));
            } else if formula.variables.insert(literal.abs()) && formula.variables.len() > MOST_VARIABLES {
                let cells = Maze::MOST_CELLS;
                return Err(
                    word.error(format!("the limit is {MOST_VARIABLES} variables, as a maze has at most {cells} cells"))
                );
            } else {
                clause.insert(literal);
            }
        }
        formula.clauses.extend(Some(clause).filter(|unfinished| !unfinished.is_empty()));
        if formula.clauses.len() < clauses {
            let (declared, found) = (counted(clauses, "clause"), formula.clauses.len());
            return Err(header.error(format!("the header declares {declared}, but the file holds {found}")));
        }
        if formula.variables.is_empty() {
            return Err(header.error("the formula uses no variable"));
        }
        Ok(formula)
    }

    /// The par of the level if the formula is satisfiable. Otherwise its par is higher, or it has none.
    pub fn threshold(&self) -> u32 {
        9 * self.variables.len() as u32 - 6
    }

    pub fn to_level(&self) -> Mazes {
        let variables = Vec::from_iter(&self.variables);
        let columns = PITCH * variables.len() - 3;
        let ruler = Maze::from_fn(columns, ROWS, |x, y| matches!((x % PITCH, y), (2, 0 | 1) | (4, 1 | 2)));
        let clauses = self.clauses.iter().map(|clause| {
            Maze::from_fn(columns, ROWS, |x, y| match (x % PITCH, y) {
                (0, 1) => !clause.contains(variables[x / PITCH]),
                (1, 1) => !clause.contains(&-variables[x / PITCH]),
                _ => y == 1,
            })
        });
        Mazes { mazes: [ruler].into_iter().chain(clauses).collect(), goal: Goal::Visiting }
    }
}

/// The numbers of variables and clauses.
fn read_header(header: &Line) -> Result<(usize, usize), ParseError> {
    let number =
        |word: Line| word.text.parse().map_err(|_| word.error(format!("{} is not a count", excerpt(word.text))));
    match header.words().collect::<Vec<_>>()[..] {
        [p, cnf, variables, clauses] if p.text.eq_ignore_ascii_case("p") && cnf.text.eq_ignore_ascii_case("cnf") => {
            match (number(variables)?, number(clauses)?) {
                (_, count) if count > MOST_CLAUSES => {
                    Err(clauses.error(format!("the limit is {MOST_CLAUSES} clauses, as each takes a maze")))
                }
                counts => Ok(counts),
            }
        }
        _ => Err(header.error("expected the header `p cnf VARIABLES CLAUSES`")),
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::puzzles::suite::mangle;
    use crate::puzzles::{Board, Random, Request, seeded};
    use crate::search::Status;

    fn random_text(random: &mut Random) -> String {
        let (variables, clauses) = (random.random_range(1..=5), random.random_range(1..=9));
        let mut text = format!("c random\np cnf {variables} {clauses}\n");
        for _ in 0..clauses {
            for _ in 0..random.random_range(1..=3) {
                text += &format!("{}{} ", if random.random() { "-" } else { "" }, random.random_range(1..=variables));
            }
            text += "0\n";
        }
        text
    }

    #[test]
    fn par_meets_the_threshold_exactly_when_the_formula_is_satisfiable() {
        let mut verdicts = [0, 0];
        for seed in 0..300 {
            let formula = Formula::parse(&random_text(&mut seeded(seed))).unwrap();
            let holds = |assignment: u32, literal: i64| (assignment >> literal.abs() & 1 == 1) == (literal > 0);
            let satisfiable = (0..64)
                .any(|assignment| formula.clauses.iter().all(|clause| clause.iter().any(|&it| holds(assignment, it))));
            let board = Board::new(formula.to_level());
            let answer = board.search(&board.opening(), &Request::default());
            assert!(answer.status == Status::Optimal && answer.score >= Some(formula.threshold()));
            assert_eq!(answer.score == Some(formula.threshold()), satisfiable, "{formula:?}");
            verdicts[usize::from(satisfiable)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 60), "{verdicts:?}");
    }

    #[test]
    fn faults_are_reported_where_they_are() {
        let crowded = format!("p cnf 99 1\n{}0", (1..=69).map(|variable| format!("{variable}\n")).collect::<String>());
        for (text, position, cause) in [
            ("c hello\n1 2 0", (2, 1), "expected the header"),
            ("p cnf two 1", (1, 7), "not a count"),
            ("p cnf 2 1\n1 x 0", (2, 3), "expected a literal"),
            ("p cnf 2 1\n1  -3 0", (2, 4), "only 2 variables"),
            ("p cnf 2 1\n1 0 2 0", (2, 5), "only 1 clause"),
            ("p cnf 2 2\n1 0\n%\n0", (1, 1), "the file holds 1"),
            ("p cnf 2 0", (1, 1), "no variable"),
            ("p cnf 2 4096", (1, 9), "4095 clauses"),
            (&crowded, (70, 1), "68 variables"),
        ] {
            let error = Formula::parse(text).unwrap_err();
            assert!(error.cause.contains(cause) && error.position == Some(position), "{text}: {error:?}");
        }
    }

    #[test]
    fn garbage_gives_a_level_or_an_error() {
        let mut random = seeded(0);
        for _ in 0..500 {
            match Formula::parse(&mangle(&random_text(&mut random), &mut random)) {
                Ok(formula) => assert_eq!(formula.to_level().mazes[0].shortest_path(), Some(formula.threshold())),
                Err(error) => assert!(!error.cause.is_empty()),
            }
        }
    }
}
