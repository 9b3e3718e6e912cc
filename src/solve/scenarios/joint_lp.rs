//! A bound from one LP over the hardest cases, which share their splitters.
//!
//! Two failures far apart may each need half a splitter more than the normal day. No single case shows
//! that together they need a whole one, but their joint LP does. Its prices also rule out most sites
//! once the gap is small, and that makes the prover's cores small.
//!
//! The LP's solution is then rounded to a set of sites. The cases that fail with that set join the
//! next LP, and take the places of those that added nothing.

use super::case_tree::Case;
use super::cases::{Cases, left_after};
use super::completion::{Completion, Context, Event, Strategy};
use super::worker::{Findings, Incumbent, Worker};
use crate::graph::Vertex;
use crate::solve::engine::branch_and_cut::{Reformulation, RootLp, root_memory};
use crate::solve::engine::{Meter, Part, Random, Score};
use crate::solve::light_tree::{self, Demand, Instance, JointModel};

const MOST_CASES: usize = 32;
/// Each LP has up to this many new cases. The latest to fail go first, and cores give the others.
const NEW_CASES: usize = 6;
const LATEST_FAILURES: usize = 4;
/// A case stays if more than this share of the bound rests on it.
const LEAST_IMPORTANCE: f64 = 0.01;
/// The cores of one LP have at most this many sites for each of its links.
const CORE_SITES_PER_LINK: usize = 4;
/// The LP may take the job's proof memory divided by this.
const MEMORY_DIVISOR: usize = 4;
/// The parts and the instances take this much beside the LP.
const BYTES_PER_LINK: usize = 400;
const STEPS_TO_MODEL_LINK: u64 = 600;
/// Rounding buys only sites of which the LP buys this much. In their order, a value may count for
/// up to this share more, so that each rounding differs.
const LEAST_VALUE: f64 = 0.3;
const SHAKE: f64 = 0.2;
/// A solve of the completion may take this many steps per edge.
const EFFORT: u64 = 4000;
/// An LP has gained if it narrows the gap by this many average prices. The worker's share of the
/// time is halved after so many in a row that have not.
const LEAST_GAIN: f64 = 0.05;
const PATIENCE: f64 = 2.0;

type Lp<'a> = RootLp<JointModel<'a>>;

self_cell::self_cell! {
    struct OwnedLp {
        owner: (Vec<Part>, Vec<Demand>),
        #[not_covariant]
        dependent: Lp,
    }
}

enum Stage {
    Choosing,
    /// The list has the case of each tree of the LP. A forest's case has several trees.
    Solving(OwnedLp, Vec<Case>),
    Completing(Box<Completion>),
}

pub(super) struct JointLp<'a> {
    context: Context<'a>,
    most_cases: usize,
    stage: Stage,
    /// The cases on which the last bound rested, with the most important first.
    kept: Vec<Case>,
    /// The gap after the last LP that gained, and how many have followed it.
    gap: f64,
    fruitless: u32,
}

fn memory(links: usize) -> usize {
    root_memory(links) + BYTES_PER_LINK * links
}

/// How many cases one LP has room for. It is `None` unless there is room for two.
fn most_cases(links: usize, proof_memory: usize) -> Option<usize> {
    (2..=MOST_CASES).rfind(|cases| memory(cases * links) <= proof_memory / MEMORY_DIVISOR)
}

/// The bytes that the worker may take on a network of so many links.
pub(super) fn allowance(links: usize, proof_memory: usize) -> usize {
    most_cases(links, proof_memory).map_or(0, |cases| memory(cases * links))
}

impl<'a> JointLp<'a> {
    /// Returns `None` if the network is too large for the job's proof memory.
    pub fn new(context: Context<'a>, proof_memory: usize) -> Option<Self> {
        let most_cases = most_cases(context.cases.model().network().link_count(), proof_memory)?;
        let (stage, kept) = (Stage::Choosing, Vec::new());
        Some(Self { context, most_cases, stage, kept, gap: f64::INFINITY, fruitless: 0 })
    }

    fn choose_cases(&mut self, known: &Incumbent) -> Vec<Case> {
        let Context { cases, pool, solver } = &mut self.context;
        let mut chosen = std::mem::take(&mut self.kept);
        chosen.truncate(self.most_cases * 3 / 4);
        let count = self.most_cases.min(chosen.len() + NEW_CASES);
        // A core of one site says all that its case has to say, as far as is known.
        let wide_cores = known.cores.iter().filter(|core| core.sites.len() > 1);
        let others = Vec::from_iter(wide_cores.map(|core| core.case).chain(cases.normal_cases()));
        let drawn = (0..4 * count).map(|_| solver.random.pick(&others));
        for case in pool.hard_cases.iter().rev().take(LATEST_FAILURES).copied().chain(drawn) {
            if chosen.len() < count && !chosen.contains(&case) {
                chosen.push(case);
            }
        }
        chosen
    }

    /// Returns `None` when interrupted.
    fn start_lp(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Option<Stage> {
        let cases = self.context.cases;
        let (mut parts, mut demands, mut origins) = (Vec::new(), Vec::new(), Vec::new());
        for case in self.choose_cases(known) {
            let mut model = left_after(cases.outages(case.scenario), case.failure.as_slice());
            // Their cores pay for the obligatory sites, so the trees need no steps there.
            model.reprice(|site, price| Some(price * u32::from(!known.obligatory.contains(&site))));
            let (own_parts, own_demands) = light_tree::split(&model, None, meter)?;
            origins.extend(own_parts.iter().map(|_| case));
            parts.extend(own_parts);
            demands.extend(own_demands);
        }
        let links = parts.iter().map(|part| part.ends.len()).sum();
        meter.overdraw(STEPS_TO_MODEL_LINK * links as u64)?;
        let random = Random::new(self.context.solver.random.bits());
        let lp = OwnedLp::try_new((parts, demands), |(parts, demands)| {
            // Every case has a tree, so only an interruption can halt this.
            Instance::of_each(parts, demands, meter).map(|instances| {
                let model = JointModel::new(instances, prices(cases), smallest_cores(known, links));
                RootLp::new(model, links, random)
            })
        });
        Some(Stage::Solving(lp.ok()?, origins))
    }

    /// Does one round of the LP. After the last, it reports what that showed and moves on.
    fn solve(&mut self, best: u64, found: &mut Findings, meter: &mut Meter<'_>) {
        let Stage::Solving(lp, origins) = &mut self.stage else { return };
        let (solved, bound) = lp.with_dependent_mut(|_, lp| {
            (lp.advance(Score::of_cost(best), meter), lp.bound(Score::of_cost(best)))
        });
        found.bound = found.bound.max(bound.unwrap_or(best));
        let Some((solved, bound)) = solved.zip(bound) else { return };
        let importances = lp.with_dependent(|_, lp| lp.model().importances(&solved));
        self.kept = most_important(origins, &importances);
        self.fruitless += 1;
        if solved.gap(best) < self.gap - LEAST_GAIN {
            (self.gap, self.fruitless) = (solved.gap(best), 0);
        }

        let graph = self.context.cases.graph();
        found.ruled_out.extend(graph.vertices().filter(|site| solved.rules_out(site.index())));
        found.guide = Some(solved.values()[..graph.vertex_count()].to_vec());
        let sites = self.round(&solved, bound);
        let strategy =
            Strategy { ceiling: best, effort: EFFORT, least_batch: 1, ..Strategy::default() };
        self.stage =
            Stage::Completing(Box::new(Completion::new(&self.context, &sites, strategy, meter)));
    }

    /// Takes the sites of which the LP buys most, for no more than its bound.
    fn round(&mut self, solved: &Reformulation, bound: u64) -> Vec<Vertex> {
        let (cases, random) = (self.context.cases, &mut self.context.solver.random);
        let bought = cases.graph().vertices().zip(solved.values()).filter(|of| *of.1 > LEAST_VALUE);
        let mut ranked = Vec::from_iter(
            bought.map(|(site, value)| (site, value * (1.0 + SHAKE * random.unit()))),
        );
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut cost = 0;
        let is_affordable = |&site: &Vertex| {
            cost += cases.model().price_of(&[site]);
            cost <= bound
        };
        ranked.into_iter().map(|(site, _)| site).take_while(is_affordable).collect()
    }
}

fn prices(cases: &Cases<'_>) -> Vec<u64> {
    cases.graph().vertices().map(|site| cases.model().price_of(&[site])).collect()
}

fn smallest_cores(known: &Incumbent, links: usize) -> Vec<Vec<Vertex>> {
    let mut cores = Vec::from_iter(known.cores.iter().map(|core| &core.sites));
    cores.sort_by_key(|core| core.len());
    let mut sites = 0;
    let fits = |core: &&Vec<Vertex>| {
        sites += core.len();
        sites <= CORE_SITES_PER_LINK * links
    };
    cores.into_iter().take_while(fits).cloned().collect()
}

fn most_important(origins: &[Case], importances: &[f64]) -> Vec<Case> {
    let least = LEAST_IMPORTANCE * importances.iter().sum::<f64>();
    let mut ranked = Vec::from_iter(origins.iter().zip(importances).filter(|of| *of.1 > least));
    ranked.sort_by(|a, b| b.1.total_cmp(a.1));
    let mut cases = Vec::new();
    for (case, _) in ranked {
        cases.extend((!cases.contains(case)).then_some(*case));
    }
    cases
}

impl Worker for JointLp<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        while found.has_gap(known) && found.bound < found.best(known).cost && meter.spend(1) {
            match &mut self.stage {
                Stage::Choosing => {
                    self.stage = self.start_lp(known, meter).unwrap_or(Stage::Choosing);
                }
                Stage::Solving(..) => self.solve(found.best(known).cost, &mut found, meter),
                Stage::Completing(completion) => {
                    let event = completion.step(&mut self.context, found.best(known), meter);
                    if let Event::Ended(plan) = event {
                        found.offer(known, plan);
                        self.stage = Stage::Choosing;
                    }
                }
            }
        }
        found
    }

    fn priority(&self) -> f64 {
        1.0 / (1.0 + f64::from(self.fruitless) / PATIENCE)
    }
}
