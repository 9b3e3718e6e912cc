//! Reductions: decide what can be decided without search, and split the rest into parts.
//!
//! Bridges and vertices that must branch are from Melo, Samer and Urrutia (2016). A vertex that is
//! paid for, or can never branch, is *free*. Blocks that meet only at a free vertex are independent,
//! and an edge between two free vertices can replace another edge of its cycle at no cost.

mod contract;
mod export;
mod remainder;
mod separate;

pub use export::reduced_problem;

use crate::graph::Vertex;
use crate::solve::engine::{Blocks, Meter, Part};
use crate::solve::problem::{Model, SolveError};
use remainder::Remainder;
use separate::Need;

/// Past this many edge visits, a round must remove a fair share of the edges to earn another.
const PATIENCE: usize = 1 << 20;

#[derive(Default)]
pub struct Reduction {
    /// Edges of the whole graph that some best tree holds.
    pub taken: Vec<u32>,
    /// What that tree pays outside the parts: a lower bound.
    pub paid: u64,
    /// The vertices that branch in every tree.
    pub obligatory: Vec<Vertex>,
    pub parts: Vec<Part>,
}

pub enum Halt {
    Interrupted,
    Infeasible(SolveError),
}

/// With `lengths`, one for each edge of the graph, nothing is decided that could lengthen the tree.
pub fn reduce(
    model: &Model<'_>,
    lengths: Option<&[u64]>,
    meter: &mut Meter<'_>,
) -> Result<Reduction, Halt> {
    let mut reduction = Reduction::default();
    let mut rest = Remainder::of(model);
    let mut visits = 0;
    loop {
        let before = rest.ends.len();
        let adjacency = rest.adjacency(meter).ok_or(Halt::Interrupted)?;
        let blocks = Blocks::find(&adjacency, meter).ok_or(Halt::Interrupted)?;
        let (separated, needs) = rest
            .separate(&adjacency, &blocks, &mut reduction.taken, meter)
            .ok_or(Halt::Interrupted)?;
        for need in needs {
            let Some(price) = need.price else {
                return Err(Halt::Infeasible(explain(model, &need, visits == 0)));
            };
            reduction.paid += u64::from(price);
            // Later rounds speak of some best tree, and no longer of every tree.
            reduction.obligatory.extend((visits == 0).then_some(need.vertex));
        }
        rest = separated;
        if lengths.is_some() {
            break;
        }
        rest.contract(&mut reduction.taken, meter).ok_or(Halt::Interrupted)?;
        visits += before;
        let removed = before - rest.ends.len();
        if removed == 0 || (visits > PATIENCE && removed < before / 16) {
            break;
        }
    }
    reduction.parts = rest.into_parts(lengths, meter).ok_or(Halt::Interrupted)?;
    Ok(reduction)
}

/// Small counts in words, as a message has them.
pub fn spell(count: u32) -> String {
    const NUMBERS: [&str; 8] = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];
    NUMBERS
        .get((count as usize).wrapping_sub(2))
        .map_or_else(|| count.to_string(), |&word| word.into())
}

fn explain(model: &Model<'_>, need: &Need, first_round: bool) -> SolveError {
    let reason = if first_round && need.blocks > model.degree_limit() {
        format!("separates {} parts", spell(need.blocks))
    } else if first_round {
        format!("needs {} links, counting the required ones", spell(need.edges))
    } else {
        "is the only way left to join the parts that the required links make".to_owned()
    };
    let name = model.network().name(need.vertex);
    SolveError::Infeasible(format!("{name} {reason}, so it must branch, but it is forbidden"))
}
