//! Shortens a tree one window at a time, as in POPMUSIC (Taillard and Voß, 2002): the rest of the
//! tree stays as it is, and branch-and-cut solves the window.

use std::sync::Arc;

use super::formulation::SpanningFormulation;
use crate::graph::{Adjacency, DisjointSets};
use crate::solve::engine::branch_and_cut::{self, Prover};
use crate::solve::engine::{
    Candidate, Criterion, Guide, Meter, NONE, Node, Part, Random, Score, Window, Worker,
};

/// A window starts with this many vertices. It grows by the factor when it is solved in time, and
/// otherwise shrinks.
const FIRST_SIZE: f64 = 50.0;
const LEAST_SIZE: f64 = 8.0;
const SIZE_FACTOR: f64 = 1.1;
const STEPS_PER_WINDOW: u64 = 1 << 23;
/// The centres that are compared for each window.
const DRAWS: usize = 4;
/// The proof of one window may take this many bytes.
const MOST_MEMORY: usize = 1 << 23;

pub struct RegionalSolver<'a> {
    part: &'a Part,
    window: Window,
    size: f64,
    guide: Option<Arc<Guide>>,
    random: Random,
}

impl<'a> RegionalSolver<'a> {
    pub fn new(part: &'a Part, random: Random) -> Self {
        Self { part, window: Window::new(part), size: FIRST_SIZE, guide: None, random }
    }

    /// Returns the bytes that it may take on this part.
    pub fn allowance(part: &Part) -> usize {
        (2 * branch_and_cut::least_memory(part.ends.len())).min(MOST_MEMORY)
    }

    /// Returns any tree that beats `tree`.
    fn improve(&mut self, tree: &Candidate, meter: &mut Meter<'_>) -> Option<Candidate> {
        let (part, memory) = (self.part, Self::allowance(self.part));
        meter.overdraw(8 * part.ends.len() as u64)?;
        let mut is_held = part.marks(&tree.edges);
        self.place_window(&is_held);
        let region = region(part, &self.window.vertices, &is_held);
        if branch_and_cut::least_memory(region.ends.len()) > memory {
            self.resize(1.0 / SIZE_FACTOR);
            return None;
        }
        let old = region.candidate(region.edges_among(&is_held));
        let shortest =
            SpanningFormulation::new(&region, Criterion::Length { budget: old.score.cost });
        let mut prover = Prover::new(shortest, memory, Random::new(self.random.bits()));
        let new = meter.lend(STEPS_PER_WINDOW, |meter| prover.work(&old, Score::default(), meter));
        self.resize(if !prover.bound().is_allowed() { SIZE_FACTOR } else { 1.0 / SIZE_FACTOR });
        for &edge in old.edges.iter().chain(&new?.edges) {
            is_held[region.origins[edge as usize] as usize] ^= true;
        }
        Some(part.candidate(part.edges().filter(|&edge| is_held[edge as usize]).collect()))
    }

    fn resize(&mut self, factor: f64) {
        self.size = (self.size * factor).min(self.part.nodes.len() as f64).max(LEAST_SIZE);
    }

    /// Draws a few centres, and takes the one around which the tree is least like the guide.
    fn place_window(&mut self, is_held: &[bool]) {
        let (part, size) = (self.part, self.size as usize);
        let turn = self.random.below(1 << 30);
        let draw = |_| {
            let centre = self.random.below(part.nodes.len()) as u32;
            self.window.move_to(part, centre, size / 3, turn);
            let links = self.window.vertices.iter().flat_map(|&vertex| part.adjacency.of(vertex));
            let difference = |edge: usize| {
                let usage = self.guide.as_ref().map_or(0.5, |guide| guide.edges[edge]);
                (usage - f32::from(is_held[edge])).powi(4)
            };
            (links.map(|link| difference(link.edge as usize)).sum::<f32>(), centre)
        };
        let farthest = (0..DRAWS).map(draw).max_by(|a, b| a.0.total_cmp(&b.0));
        self.window.move_to(part, farthest.map_or(0, |(_, centre)| centre), size, turn);
    }
}

/// The window, and a free vertex for each piece of the tree outside it, tied on by required edges.
/// Its origins are the part's edges.
fn region(part: &Part, window: &[u32], is_held: &[bool]) -> Part {
    let mut numbers = vec![NONE; part.nodes.len()];
    (0..).zip(window).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
    let mut pieces = DisjointSets::new(part.nodes.len());
    let is_required = part.marks(&part.required);
    let (mut origins, mut required) = (Vec::new(), Vec::new());
    for (edge, &[u, v]) in (0..).zip(&part.ends) {
        let ends_inside = [u, v].iter().filter(|&&end| numbers[end as usize] != NONE).count();
        match (ends_inside, is_held[edge as usize]) {
            (0, true) => _ = pieces.join(u, v),
            (1, true) | (2, _) => {
                if ends_inside == 1 || is_required[edge as usize] {
                    required.push(origins.len() as u32);
                }
                origins.push(edge);
            }
            _ => {}
        }
    }
    let mut nodes: Vec<Node> = window.iter().map(|&vertex| part.nodes[vertex as usize]).collect();
    let mut number = |vertex: u32| {
        let number = &mut numbers[pieces.find(vertex) as usize];
        if *number == NONE {
            *number = nodes.len() as u32;
            nodes.push(Node::FREE);
        }
        *number
    };
    let ends: Vec<_> = origins.iter().map(|&at| part.ends[at as usize].map(&mut number)).collect();
    let lengths = origins.iter().map(|&edge| part.length(edge)).collect();
    Part { adjacency: Adjacency::new(nodes.len(), &ends), nodes, ends, required, lengths, origins }
}

impl Worker for RegionalSolver<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut found = None;
        loop {
            found = self.improve(found.as_ref().unwrap_or(best), meter).or(found);
            let is_met = found.as_ref().is_some_and(|tree| tree.score <= goal);
            if is_met || !meter.spend(0) || meter.left() < STEPS_PER_WINDOW / 2 {
                return found;
            }
        }
    }

    fn follow(&mut self, guide: &Arc<Guide>) {
        self.guide = Some(Arc::clone(guide));
    }

    fn shortest_turn(&self) -> u64 {
        STEPS_PER_WINDOW
    }
}
