//! Simulated annealing over key-path exchanges, in short rounds on one window as for spanning
//! trees.
//!
//! No exchange takes a path past a limit that it met, and one that brings a path back is rewarded.
//! Loss is the exception. What an exchange does to it is known only once the exchange is made, so
//! it gets a second test, and a tree may pass through too much loss on its way to a better one.

use super::arcs::arc_from;
use super::demand::ROOT;
use super::instance::Instance;
use super::round::Round;
use super::tree::{Ear, Exchange, LightTree};
use crate::graph::{Adjacency, Incidence};
use crate::solve::engine::{Candidate, Criterion, Meter, Random, Score, Window, Worker};
use crate::solve::problem::{Resource, UNLIMITED, Usage};

const LONGEST_EAR: usize = 64;
const WINDOW_SIZE: [f64; 2] = [100.0, 3000.0];
/// A stage makes this many offers for each vertex of the window, and more as the search goes on.
const SWEEPS: [f64; 2] = [0.25, 2.0];
/// This share of the rounds starts from the best tree, and not from where the last one ended.
const RESTORE_CHANCE: f64 = 0.8;
/// This share of the ears starts anywhere, and not where an edge comes cheap.
const ANYWHERE_CHANCE: f64 = 0.25;
/// While the tree loses too much, this share of the exchanges is tried whatever it costs.
const UNBIASED_CHANCE: f64 = 0.5;
/// After this many steps per edge with no gain, it starts again from a share of the best tree's
/// edges (iterated local search; Lourenço, Martin and Stützle, 2003).
const PATIENCE_PER_EDGE: u64 = 50_000;
const KEPT_SHARE: f64 = 0.9;
const MOST_CENTRE_DRAWS: usize = 1 << 14;
/// These are multiples of the temperature. A steeper rise in energy is never taken, and a steeper
/// fall weighs no more.
const STEEPEST_RISE: f64 = 14.0;
const STEEPEST_FALL: f64 = 60.0;

pub struct Rerouter<'a> {
    instance: &'a Instance<'a>,
    /// The edges that some tree might hold.
    links: Adjacency,
    tree: LightTree<'a>,
    random: Random,
    window: Window,
    round: Round,
    ear: Ear,
    /// What paths should stay within.
    limits: Usage,
    offers_per_stage: u64,
    offers_left: u64,
    offers_made: u64,
    /// The score of the best tree that it knows of. Its own may be worse, after a perturbation.
    best: Score,
    /// The steps since its own tree last improved.
    idle: u64,
}

impl<'a> Rerouter<'a> {
    pub fn new(instance: &'a Instance<'a>, start: &Candidate, random: Random) -> Self {
        let mut rerouter = Self {
            instance,
            links: instance.usable_links(),
            tree: LightTree::new(instance, &start.edges),
            random,
            window: Window::new(instance.part),
            round: Round::default(),
            ear: Ear::default(),
            limits: instance.limits,
            offers_per_stage: 0,
            offers_left: 0,
            offers_made: 0,
            best: start.score,
            idle: 0,
        };
        rerouter.save();
        rerouter
    }

    /// Returns any tree that beats `to_beat`.
    pub fn anneal(
        &mut self,
        to_beat: Score,
        goal: Score,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        let (mut steps, mut saved) = (0, self.tree.saved_score());
        while saved > goal && meter.spend(std::mem::take(&mut steps)) {
            if self.offers_left == 0 {
                steps += self.start_stage();
            }
            self.offers_left -= 1;
            steps += 8;
            if self.draw_ear(&mut steps).is_none() {
                continue;
            }
            let Some(exchange) = self.try_exchange(&mut steps) else { continue };
            for vertex in self.ear.ends().into_iter().chain([exchange.lower, exchange.upper]) {
                self.window.activate(vertex);
            }
            if self.tree.score() <= saved {
                saved = self.save();
            }
        }
        (saved < to_beat).then(|| self.tree.saved_tree())
    }

    /// Returns `None` when interrupted.
    fn start_from(&mut self, start: &Candidate, meter: &mut Meter<'_>) -> Option<()> {
        (self.tree, self.round) = (LightTree::new(self.instance, &start.edges), Round::default());
        (self.offers_left, self.idle) = (0, 0);
        self.save();
        meter.overdraw(32 * self.instance.part.nodes.len() as u64)
    }

    fn save(&mut self) -> Score {
        self.tree.save();
        let score = self.tree.score();
        if matches!(self.instance.criterion, Criterion::Reach { .. }) {
            self.limits[self.instance.demand.reach_by] = score.secondary.saturating_sub(1);
        }
        score
    }

    /// Returns the steps that took.
    fn start_stage(&mut self) -> u64 {
        let steps = if self.round.is_over() { self.start_round() } else { 0 };
        self.round.next_stage();
        self.offers_left = self.offers_per_stage;
        self.offers_made += self.offers_per_stage;
        steps
    }

    fn start_round(&mut self) -> u64 {
        if self.random.unit() < RESTORE_CHANCE {
            self.tree.restore();
        }
        let mut steps = 0;
        let (part, centre) = (self.instance.part, self.pick_centre(&mut steps));
        let size = self.random.between(WINDOW_SIZE) as usize;
        self.window.move_to(part, centre, size, self.random.below(1 << 30));
        let window = &self.window.vertices;
        self.round = Round::new(self.instance, window, &mut self.random);
        self.round.weigh_loss(&self.tree, self.limits[Resource::Loss], &mut self.random);
        let sweeps = self.offers_made as f64 / part.ends.len() as f64 / 32.0;
        self.offers_per_stage =
            1 + (sweeps.clamp(SWEEPS[0], SWEEPS[1]) * window.len() as f64) as u64;
        steps
            + window
                .iter()
                .map(|&vertex| 8 + 2 * u64::from(part.adjacency.degree(vertex)))
                .sum::<u64>()
    }

    /// Picks a vertex on a path that is too long, or else one that pays, if one turns up soon.
    fn pick_centre(&mut self, steps: &mut u64) -> u32 {
        let (tree, part) = (&self.tree, self.instance.part);
        let is_too_far = !tree.site(ROOT).height.fits(self.limits);
        if is_too_far && self.random.unit() < 0.5 {
            let path = tree.path_beyond(self.limits);
            *steps += path.iter().map(|&v| u64::from(part.adjacency.degree(v))).sum::<u64>();
            return self.random.pick(&path);
        }
        let count = part.nodes.len();
        let first = self.random.below(count) as u32;
        let breaks_degrees = !tree.score().is_allowed() && !is_too_far;
        let least = if breaks_degrees { Score::ONE_VIOLATION } else { Score::of_cost(1) };
        let tries = if self.instance.criterion == Criterion::Cost {
            count.min(MOST_CENTRE_DRAWS)
        } else {
            0
        };
        let mut drawn =
            (0..tries).map(|_| self.random.below(count) as u32).inspect(|_| *steps += 1);
        drawn
            .find(|&v| self.instance.vertex_score(v, tree.site(v).degree) >= least)
            .unwrap_or(first)
    }

    /// Walks at random from the tree until it meets the tree again.
    #[inline]
    fn draw_ear(&mut self, steps: &mut u64) -> Option<()> {
        let (tree, part, random) = (&self.tree, self.instance.part, &mut self.random);
        let can_move = |v: u32| ![0, part.nodes[v as usize].cap].contains(&tree.site(v).degree);
        let mut start = match random.unit() < ANYWHERE_CHANCE {
            true => random.pick(&self.window.vertices),
            false => self.window.pick(random, can_move)?,
        };
        let mut link = random.pick(Some(self.links.of(start)).filter(|links| !links.is_empty())?);
        if tree.holds(start, link) {
            (start, link) = (link.to, random.pick(self.links.of(link.to)));
        }
        if tree.site(start).degree == 0 || tree.holds(start, link) {
            return None;
        }
        let ear = &mut self.ear;
        ear.vertices.clear();
        ear.edges.clear();
        (ear.length, ear.usages) = (0, [Usage::ZERO; 2]);
        ear.vertices.push(start);
        while ear.edges.len() < LONGEST_EAR && !ear.vertices.contains(&link.to) {
            let arc = arc_from(ear.vertices[ear.edges.len()], link);
            let [forwards, backwards] = [arc, arc ^ 1].map(|arc| self.instance.demand.usage(arc));
            ear.usages = [ear.usages[0].extend(forwards), backwards.extend(ear.usages[1])];
            *steps += ear.edges.len() as u64 / 2;
            ear.vertices.push(link.to);
            ear.edges.push(link.edge);
            ear.length += part.length(link.edge);
            if tree.site(link.to).degree > 0 {
                return Some(());
            }
            link = pick_other(self.links.of(link.to), link.edge, random)?;
        }
        None
    }

    /// Returns the exchange that it made for the ear, if it made one.
    #[inline]
    fn try_exchange(&mut self, steps: &mut u64) -> Option<Exchange> {
        let (limit, root) = (self.limits[Resource::Loss], *self.tree.site(ROOT));
        let is_unbiased =
            root.height[Resource::Loss] > limit && self.random.unit() < UNBIASED_CHANCE;
        let (exchange, change) = self.choose_exchange(is_unbiased, steps)?;
        *steps += 30 + self.tree.exchange(&self.ear, exchange);
        if limit < UNLIMITED {
            let energy = |root| self.round.loss_energy(root, limit);
            let rise = energy(self.tree.site(ROOT)) - energy(&root)
                + if is_unbiased { change } else { 0.0 };
            let is_taken = self.random.unit() < (-rise / self.round.temperature).exp();
            if !is_taken {
                *steps += self.tree.undo();
                return None;
            }
        }
        *steps += self.tree.confirm(&self.ear, exchange);
        Some(exchange)
    }

    /// Draws an exchange by its Boltzmann weight, or `None` to leave the tree as it is. Returns it
    /// with its change in energy.
    #[inline]
    fn choose_exchange(&mut self, is_unbiased: bool, steps: &mut u64) -> Option<(Exchange, f64)> {
        let (tree, round, ends) = (&self.tree, &self.round, self.ear.ends());
        let rise = |vertex: u32, degree: u32| {
            let energy = |degree| round.vertex_energy(self.instance, vertex, degree);
            energy(degree + 1) - energy(degree)
        };
        let joining: f64 = ends.iter().map(|&end| rise(end, tree.site(end).degree)).sum();
        let leaving = |vertex: u32| {
            -rise(vertex, tree.site(vertex).degree - u32::from(!ends.contains(&vertex)))
        };
        let (mut chosen, mut total) = (None, 1.0);
        *steps += 20
            + tree.exchanges(&self.ear, self.limits.max(tree.site(ROOT).height), |exchange| {
                let below = tree.site(exchange.lower);
                let farthest = below.depth.extend(below.height);
                if !exchange.farthest.fits(self.limits.max(farthest)) {
                    return;
                }
                let lengthening = self.ear.length as f64 - exchange.length as f64;
                let change = joining
                    + leaving(exchange.lower)
                    + leaving(exchange.upper)
                    + round.energy_per_length * lengthening
                    + round.path_energy(exchange.farthest, self.limits)
                    - round.path_energy(farthest, self.limits);
                let fall = if is_unbiased { STEEPEST_FALL } else { -change / round.temperature };
                if fall > -STEEPEST_RISE {
                    let weight = f64::from((fall.min(STEEPEST_FALL) as f32).exp());
                    total += weight;
                    if self.random.unit() * total < weight {
                        chosen = Some((exchange, change));
                    }
                }
            });
        chosen
    }
}

impl Worker for Rerouter<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let is_stuck = self.instance.criterion == Criterion::Cost
            && best.score.is_allowed()
            && self.idle > PATIENCE_PER_EDGE * self.instance.part.ends.len() as u64;
        if best.score < self.best {
            self.start_from(best, meter)?;
        } else if is_stuck {
            let kept = best.edges.iter().copied().filter(|_| self.random.unit() < KEPT_SHARE);
            let perturbed = self.instance.tree_near(&Vec::from_iter(kept), meter)?;
            self.start_from(&perturbed, meter)?;
        }
        let before = self.tree.saved_score();
        let found = self.anneal(best.score, goal, meter);
        self.idle = if self.tree.saved_score() < before { 0 } else { self.idle + meter.spent() };
        self.best = found.as_ref().unwrap_or(best).score;
        found
    }
}

#[inline]
fn pick_other(links: &[Incidence], edge: u32, random: &mut Random) -> Option<Incidence> {
    let (&last, others) = links.split_last().filter(|(_, others)| !others.is_empty())?;
    Some(Some(random.pick(others)).filter(|link| link.edge != edge).unwrap_or(last))
}
