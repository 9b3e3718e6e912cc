//! The integer program of several trees that share their splitters.
//!
//! Its first columns say which sites are bought, and only they cost anything. Each tree's own
//! columns follow, and a tree pays a priced step only where the site is bought.

use std::ops::Range;

use super::formulation::LightTreeFormulation;
use super::instance::Instance;
use crate::graph::Vertex;
use crate::solve::engine::branch_and_cut::{Domain, LinearModel, Reformulation, Row};
use crate::solve::engine::{Criterion, Meter, Score};

pub struct JointModel<'a> {
    /// Each site's price.
    prices: Vec<u64>,
    /// Sets of sites of which every plan buys one.
    cores: Vec<Vec<Vertex>>,
    trees: Vec<(Instance<'a>, Range<u32>)>,
}

impl<'a> JointModel<'a> {
    /// The instances must count splitters.
    pub fn new(instances: Vec<Instance<'a>>, prices: Vec<u64>, cores: Vec<Vec<Vertex>>) -> Self {
        let mut count = prices.len() as u32;
        let with_columns = |instance: Instance<'a>| {
            let first = count;
            count += LightTreeFormulation::new(&instance).columns.count();
            (instance, first..count)
        };
        Self { trees: instances.into_iter().map(with_columns).collect(), prices, cores }
    }

    /// How much of the LP's bound rests on each tree.
    pub fn importances(&self, solved: &Reformulation) -> Vec<f64> {
        let mut importances = vec![0.0; self.trees.len()];
        for (row, price) in solved.priced_rows() {
            if let [(first, _), .., (last, _)] = row.terms[..]
                && (first as usize) < self.prices.len()
                && (last as usize) >= self.prices.len()
            {
                importances[self.trees.partition_point(|tree| tree.1.end <= last)] += price;
            }
        }
        importances
    }

    fn formulations(&self) -> impl Iterator<Item = (LightTreeFormulation<'_>, u32)> {
        self.trees
            .iter()
            .map(|(instance, columns)| (LightTreeFormulation::new(instance), columns.start))
    }
}

fn shifted(mut rows: Vec<Row>, first: u32) -> Vec<Row> {
    rows.iter_mut().flat_map(|row| &mut row.terms).for_each(|term| term.0 += first);
    rows
}

impl LinearModel for JointModel<'_> {
    fn criterion(&self) -> Criterion {
        Criterion::Cost
    }

    fn costs(&self) -> Vec<u64> {
        let unpriced = self.trees.iter().flat_map(|(_, columns)| columns.clone()).map(|_| 0);
        self.prices.iter().copied().chain(unpriced).collect()
    }

    fn domains(&self) -> Vec<Domain> {
        let of_sites = self.prices.iter().map(|_| Domain::Open);
        of_sites.chain(self.formulations().flat_map(|(tree, _)| tree.domains())).collect()
    }

    fn permanent_rows(&self) -> Vec<Row> {
        let one_of = |core: &Vec<Vertex>| Row::at_most(core.iter().map(|site| (site.0, -1)), -1);
        let mut rows = Vec::from_iter(self.cores.iter().map(one_of));
        for (tree, first) in self.formulations() {
            rows.extend(shifted(tree.permanent_rows(), first));
            rows.extend(tree.columns.steps.iter().filter(|step| step.price > 0).map(|step| {
                Row::at_most([(first + step.column, 1), (tree.instance.site(step.vertex).0, -1)], 0)
            }));
        }
        rows
    }

    fn first_cuts(&self) -> Vec<Row> {
        self.formulations().flat_map(|(tree, first)| shifted(tree.first_cuts(), first)).collect()
    }

    fn separate(
        &self,
        values: &[f64],
        best: Score,
        cuts: &mut Vec<Row>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        for (tree, first) in self.formulations() {
            let own_values = &values[first as usize..][..tree.columns.count() as usize];
            let mut own_cuts = Vec::new();
            tree.separate(own_values, best, &mut own_cuts, meter)?;
            cuts.extend(shifted(own_cuts, first));
        }
        Some(())
    }
}
