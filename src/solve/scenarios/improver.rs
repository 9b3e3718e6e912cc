//! Builds plans greedily, at first from coarse to fine. In between it searches locally: take a site
//! out of the best plan, and buy others where a case fails.

use super::completion::{Completion, Context, Event, Strategy};
use super::plan::Plan;
use super::worker::{Findings, Incumbent, Worker};
use crate::graph::Vertex;
use crate::solve::engine::{Meter, Random};

/// A solve may take at least this many steps per edge. Within a move, it may also take the steps so
/// far divided by `MOVE_DIVISOR`, since a solve that gives up too soon buys a site for nothing.
const LEAST_EFFORT: u64 = 3000;
const MOVE_DIVISOR: u64 = 300;
/// The first greedy plan buys for this fraction of the failures at once, and each next for fewer.
const FIRST_BATCHES: usize = 64;
const REFINEMENT: usize = 4;
/// It builds afresh when the cores, or its steps, have grown by these factors.
const CORE_GROWTH: f64 = 1.3;
const WORK_GROWTH: u64 = 2;
/// Such a plan may take the steps so far divided by this.
const RESTART_DIVISOR: u64 = 2;
/// It starts from the cores up to a size in this range. Larger ones say little about where to buy.
const LARGEST_CORES: [f64; 2] = [1.0, 8.0];
/// With this chance, a case that fails in a move is made a core, which later moves then respect.
const CORE_CHANCE: f64 = 0.1;
/// A core of up to this many sites makes a move less likely to drop the only one that is bought.
const SMALL_CORE: f64 = 20.0;
/// Even a site that the joint LP buys whole is dropped now and then.
const LEAST_DOUBT: f64 = 0.05;

pub(super) struct Improver<'a> {
    context: Context<'a>,
    completion: Option<Completion>,
    /// The next greedy plan buys for this many failures at once.
    batch: usize,
    /// The numbers of cores and of steps at either of which that plan is due.
    due: (usize, u64),
    spent: u64,
}

impl<'a> Improver<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let failures = context.cases.duties.iter().map(|duties| duties.to_answer.len());
        let batch = (failures.max().unwrap_or(0) / FIRST_BATCHES).max(1);
        Self { context, completion: None, batch, due: (0, 0), spent: 0 }
    }

    fn next_completion(
        &mut self,
        known: &Incumbent,
        best: &Plan,
        meter: &mut Meter<'_>,
    ) -> Completion {
        let spent = self.spent + meter.spent();
        let (mut sites, strategy) = match known.cores.len() >= self.due.0 || spent >= self.due.1 {
            true => (Vec::new(), self.restart(known.cores.len(), best, spent)),
            false => self.drop_a_site(known, best),
        };
        let is_restart = strategy.tabu.is_none();
        let largest = match is_restart {
            true => self.context.solver.random.between(LARGEST_CORES) as usize,
            false => usize::MAX,
        };
        // A move may end at a plan as dear as the best, for which not every core holds.
        let cores = known.cores.iter().filter(|core| is_restart || !core.is_for_cheaper_plans);
        let cores = cores.map(|core| &core.sites[..]).filter(|core| core.len() <= largest);
        self.hit_cores(cores.collect(), &mut sites, strategy.tabu, meter);
        Completion::new(&self.context, &sites, strategy, meter)
    }

    fn restart(&mut self, cores: usize, best: &Plan, spent: u64) -> Strategy {
        let least_batch = self.batch;
        self.batch = least_batch.div_ceil(REFINEMENT);
        if least_batch == 1 {
            self.due = ((CORE_GROWTH * cores as f64) as usize + 1, WORK_GROWTH * spent);
        }
        let trees: usize = best.trees.iter().map(Vec::len).sum();
        let edges = trees * self.context.cases.graph().edge_count();
        let effort = LEAST_EFFORT.max(spent / RESTART_DIVISOR / edges as u64);
        Strategy { ceiling: best.cost - 1, effort, least_batch, ..Strategy::default() }
    }

    fn drop_a_site(&mut self, known: &Incumbent, best: &Plan) -> (Vec<Vertex>, Strategy) {
        let (cases, random) = (self.context.cases, &mut self.context.solver.random);
        let tabu = draw_site_to_drop(known, &best.splitters, random);
        let edges = cases.graph().edge_count() as u64;
        let strategy = Strategy {
            ceiling: best.cost,
            effort: LEAST_EFFORT.max(self.spent / MOVE_DIVISOR / edges),
            least_batch: 1,
            tabu: Some(tabu),
            finds_cores: random.unit() < CORE_CHANCE,
            ..Strategy::default()
        };
        (best.splitters.iter().copied().filter(|&site| site != tabu).collect(), strategy)
    }

    /// Adds sites greedily until every core has one (Chvátal, 1979). Ties are broken at random.
    fn hit_cores(
        &mut self,
        mut missed: Vec<&[Vertex]>,
        sites: &mut Vec<Vertex>,
        tabu: Option<Vertex>,
        meter: &mut Meter<'_>,
    ) {
        let (model, random) = (self.context.cases.model(), &mut self.context.solver.random);
        let mut is_bought = vec![false; model.graph().vertex_count()];
        // A core of one site leaves no choice, and there can be as many of those as sites.
        let forced = missed.iter().filter(|core| core.len() == 1).map(|core| core[0]);
        for site in
            std::mem::take(sites).into_iter().chain(forced.filter(|&site| Some(site) != tabu))
        {
            sites.extend((!std::mem::replace(&mut is_bought[site.index()], true)).then_some(site));
        }
        while meter.overdraw(missed.iter().map(|core| 8 * core.len() as u64).sum()).is_some() {
            missed.retain(|core| !core.iter().any(|site| is_bought[site.index()]));
            let mut hits = std::collections::BTreeMap::<Vertex, f64>::new();
            for &site in missed.iter().copied().flatten().filter(|&&site| Some(site) != tabu) {
                *hits.entry(site).or_insert_with(|| random.unit() / 2.0) += 1.0;
            }
            let merit = |(site, hits): &(Vertex, f64)| hits / model.price_of(&[*site]) as f64;
            match hits.into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b))) {
                Some((site, _)) => {
                    is_bought[site.index()] = true;
                    sites.push(site);
                }
                None => return,
            }
        }
    }
}

/// Favours the sites that the joint LP buys little of. A site that alone hits a small core is seldom
/// drawn, since another of that core would just take its place.
fn draw_site_to_drop(known: &Incumbent, sites: &[Vertex], random: &mut Random) -> Vertex {
    let mut freedoms = vec![1.0; sites.len()];
    for core in known.cores.iter().filter(|core| !core.is_for_cheaper_plans) {
        let mut hits = core.sites.iter().filter_map(|site| sites.binary_search(site).ok());
        if let (Some(only), None) = (hits.next(), hits.next()) {
            freedoms[only] = f64::min(freedoms[only], (core.sites.len() - 1) as f64 / SMALL_CORE);
        }
    }
    let doubt = |site: Vertex| LEAST_DOUBT + 1.0 - known.guide.get(site.index()).unwrap_or(&0.0);
    // Each site's chance to have the largest key is in proportion to its weight.
    let with_key = |(&site, freedom): (&Vertex, f64)| {
        (site, freedom * doubt(site).powi(2) / -random.unit().ln())
    };
    let drawn = sites.iter().zip(freedoms).map(with_key).max_by(|a, b| a.1.total_cmp(&b.1));
    drawn.expect("a plan that costs more than its bound has a splitter").0
}

impl Worker for Improver<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        while found.has_gap(known) && meter.spend(0) {
            let best = found.best(known);
            let mut completion =
                self.completion.take().unwrap_or_else(|| self.next_completion(known, best, meter));
            match completion.step(&mut self.context, best, meter) {
                Event::Working => self.completion = Some(completion),
                Event::Core(core) => found.cores.push(core),
                Event::Ended(plan) => found.offer(known, plan),
            }
        }
        self.spent += meter.spent();
        found
    }
}
