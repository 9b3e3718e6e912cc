//! The integer program of a light-tree: the directed cut model of a Steiner tree (Wong, 1984),
//! with cuts for degrees and for the limits on paths.

use std::ops::Range;

use super::anneal::Rerouter;
use super::columns::Columns;
use super::demand::ROOT;
use super::instance::Instance;
use super::{capacity_cut, degree_cuts, loss_cuts, path_cuts};
use crate::solve::engine::branch_and_cut::{Domain, Formulation, LinearModel, Row, connectivity};
use crate::solve::engine::{Candidate, Criterion, Meter, Part, Random, Score};
use crate::solve::problem::Resource;

pub struct LightTreeFormulation<'a> {
    pub(super) instance: &'a Instance<'a>,
    pub(super) columns: Columns,
}

impl<'a> LightTreeFormulation<'a> {
    pub fn new(instance: &'a Instance<'a>) -> Self {
        Self { instance, columns: Columns::new(instance) }
    }

    /// A vertex of the tree has one arc in, has one out unless it is a terminal, and pays its
    /// steps in order.
    fn rows_at(&self, vertex: u32) -> impl Iterator<Item = Row> {
        let (instance, held) = (self.instance, self.columns.holds(vertex));
        let ways_in = instance.usable_in(vertex).map(|arc| (arc.id, 1));
        let ways_out = instance.usable_out(vertex).map(|arc| (arc.id, -1));
        let entered = (vertex != ROOT).then(|| Row::exactly(ways_in.chain([(held, -1)]), 0));
        let left =
            (!instance.is_terminal(vertex)).then(|| Row::at_most(ways_out.chain([(held, 1)]), 0));
        let steps = self.columns.steps_of(vertex).windows(2);
        let in_order =
            steps.map(|pair| Row::at_most([(pair[0].column, -1), (pair[1].column, 1)], 0));
        entered.into_iter().chain(left).chain(in_order)
    }
}

impl LinearModel for LightTreeFormulation<'_> {
    fn criterion(&self) -> Criterion {
        self.instance.criterion
    }

    fn costs(&self) -> Vec<u64> {
        let (part, columns) = (self.part(), &self.columns);
        let mut costs = vec![0; columns.count() as usize];
        if matches!(self.criterion(), Criterion::Length { .. }) {
            part.arcs().for_each(|arc| costs[arc as usize] = part.length(arc / 2));
        } else {
            columns.steps.iter().for_each(|step| costs[step.column as usize] = step.price);
        }
        costs
    }

    fn domains(&self) -> Vec<Domain> {
        let (instance, columns) = (self.instance, &self.columns);
        let mut domains = vec![Domain::Open; columns.count() as usize];
        for arc in self.part().arcs().filter(|&arc| !instance.is_usable[arc as usize]) {
            domains[arc as usize] = Domain::Zero;
        }
        for vertex in self.part().vertices().filter(|&vertex| instance.is_needed(vertex)) {
            domains[columns.holds(vertex) as usize] = Domain::One;
            let least = instance.least_children(vertex);
            for step in columns.steps_of(vertex).iter().filter(|step| step.above < least) {
                domains[step.column as usize] = Domain::One;
            }
        }
        domains
    }

    fn permanent_rows(&self) -> Vec<Row> {
        let (part, is_usable) = (self.part(), &self.instance.is_usable);
        let directions = |edge: u32| [(2 * edge, 1), (2 * edge + 1, 1)];
        let two_way = part.edges().filter(|&edge| is_usable[2 * edge as usize..][..2] == [true; 2]);
        let mut rows: Vec<Row> = two_way.map(|edge| Row::at_most(directions(edge), 1)).collect();
        let one_of = |twins: &[u32]| Row::exactly(twins.iter().copied().flat_map(directions), 1);
        rows.extend(self.instance.requirements().map(one_of));
        rows.extend(part.vertices().flat_map(|vertex| self.rows_at(vertex)));
        if let Criterion::Length { budget } = self.criterion() {
            let priced = self.columns.steps.iter().filter(|step| step.price > 0);
            let prices = priced.map(|step| (step.column, step.price as i64));
            rows.push(Row::at_most(prices, budget as i64));
        }
        rows
    }

    fn first_cuts(&self) -> Vec<Row> {
        degree_cuts::whole(self.instance, &self.columns)
    }

    fn separate(
        &self,
        values: &[f64],
        best: Score,
        cuts: &mut Vec<Row>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let instance = self.instance;
        degree_cuts::separate(instance, &self.columns, values, cuts);
        let is_needed = |vertex| instance.is_needed(vertex);
        connectivity::separate(instance.part, ROOT, &is_needed, values, cuts, meter)?;
        let limits = instance.ceilings(best).map_or(instance.limits, |ceilings| ceilings.limits);
        for resource in instance.limited_resources() {
            cuts.push(capacity_cut::row(instance, &self.columns, resource, limits[resource]));
            path_cuts::separate(instance, resource, limits[resource], values, cuts, meter)?;
            if resource == Resource::Loss {
                loss_cuts::separate(
                    instance,
                    &self.columns,
                    limits[resource],
                    values,
                    cuts,
                    meter,
                )?;
            }
        }
        Some(())
    }
}

impl Formulation for LightTreeFormulation<'_> {
    fn part(&self) -> &Part {
        self.instance.part
    }

    fn splitters(&self) -> Range<u32> {
        self.columns.arcs.end..self.columns.holds(ROOT)
    }

    fn round(
        &self,
        values: &[f64],
        effort: u64,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        let usage = |edge: u32| values[2 * edge as usize] + values[2 * edge as usize + 1];
        let favoured: Vec<u32> = self.part().edges().filter(|&edge| usage(edge) > 0.49).collect();
        let grown = self.instance.tree_near(&favoured, meter)?;
        if effort == 0 {
            return Some(grown);
        }
        let mut rerouter = Rerouter::new(self.instance, &grown, Random::new(random.bits()));
        let polished =
            meter.lend(effort, |meter| rerouter.anneal(grown.score, Score::default(), meter));
        polished.or(Some(grown))
    }

    fn tree_of(&self, edges: &[u32], meter: &mut Meter<'_>) -> Option<Candidate> {
        self.instance.tree_near(edges, meter)
    }
}
