//! A tree in clauses and sums: each vertex in it has one arc in, and pays for its arcs out.

use super::bounded_paths::BoundedPaths;
use super::columns::Columns;
use super::demand::ROOT;
use super::detours::Detour;
use super::instance::Instance;
use crate::solve::engine::sat::{Budget, Literal, Solver};
use crate::solve::engine::{Candidate, Meter};

/// Longer lists get a sum, and shorter ones a clause for each way to have too many.
const MOST_FOR_CLAUSES: usize = 5;
/// A vertex's further steps share one sum, so that a hub's encoding stays linear in its degree.
const MOST_SEPARATE_STEPS: usize = 4;
const LEARNT_BYTES_PER_EDGE: usize = 2 << 10;
const LEAST_LEARNT_BYTES: usize = 4 << 20;

/// A solver for trees on so many edges keeps its learnt clauses within this.
pub(super) fn learnt_bytes(edges: usize) -> usize {
    LEAST_LEARNT_BYTES + LEARNT_BYTES_PER_EDGE * edges
}

pub(super) type TreeSolver<'a> = Solver<BoundedPaths<'a>>;

/// One tree's share of a solver's variables.
pub(super) struct Encoding<'a> {
    pub instance: &'a Instance<'a>,
    pub columns: Columns,
    /// The variable of column 0. The other columns follow.
    pub first: u32,
}

impl<'a> Encoding<'a> {
    /// Makes one solver for a tree of each instance.
    pub fn of_all(instances: &'a [Instance<'a>]) -> (Vec<Self>, TreeSolver<'a>) {
        let mut count = 0;
        let encoding = |instance| {
            let (columns, first) = (Columns::new(instance), count);
            count += columns.count();
            Self { instance, columns, first }
        };
        let encodings = Vec::from_iter(instances.iter().map(encoding));
        let edges = instances.iter().map(|instance| instance.part.ends.len()).sum();
        let mut solver = Solver::new(BoundedPaths::new(&encodings), learnt_bytes(edges));
        for _ in 0..count {
            solver.add_variable();
        }
        encodings.iter().for_each(|encoding| encoding.add_rules(&mut solver));
        (encodings, solver)
    }

    pub fn of_one(instance: &'a Instance<'a>) -> (Self, TreeSolver<'a>) {
        let (mut encodings, solver) = Self::of_all(std::slice::from_ref(instance));
        (encodings.remove(0), solver)
    }

    /// The steps that cost something, with their prices.
    pub fn prices(&self) -> impl Iterator<Item = (Literal, u64)> {
        let priced = self.columns.steps.iter().filter(|step| step.price > 0);
        priced.map(|step| (self.literal(step.column), step.price))
    }

    /// Some best tree is left. Returns `None` when interrupted.
    pub fn rule_out_detours(
        &self,
        solver: &mut TreeSolver<'_>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let (instance, columns) = (self.instance, &self.columns);
        for start in instance.part.vertices() {
            for Detour { arcs, bypass } in instance.detours_from(start, meter)? {
                let inner = arcs[1..].iter().map(|&arc| instance.part.tail(arc));
                // No literal says whether a site branches where that is free.
                if inner.clone().all(|site| columns.free_children(site) <= 1) {
                    let unused = arcs.iter().map(|&arc| !self.literal(arc));
                    let branches = inner.filter_map(|site| columns.allowing(site, 2));
                    let excuses = branches.chain(bypass.iter().map(|&site| columns.holds(site)));
                    solver.add_clause(unused.chain(excuses.map(|column| self.literal(column))));
                }
            }
        }
        Some(())
    }

    pub fn literal(&self, column: u32) -> Literal {
        Literal::of(self.first + column)
    }

    /// Returns the tree on the solver's trail. The solver must have been satisfied.
    pub fn tree(&self, solver: &TreeSolver<'_>) -> Candidate {
        let is_chosen = |&arc: &u32| solver.trail().is_true(self.literal(arc));
        let edges = self.columns.arcs.clone().filter(is_chosen).map(|arc| arc / 2);
        self.instance.candidate(edges.collect())
    }

    /// Adds the sum of what each arc is longer than the least that its head must take anyway.
    /// Returns that sum, and the length that it leaves out.
    pub fn add_length(&self, solver: &mut TreeSolver<'_>) -> (Budget, u64) {
        let (instance, part) = (self.instance, self.instance.part);
        let least_way_in = |vertex: u32| {
            let lengths = instance.usable_in(vertex).map(|arc| part.length(arc.id / 2));
            lengths.min().filter(|_| instance.is_needed(vertex)).unwrap_or(0)
        };
        let terms = part.vertices().flat_map(|vertex| {
            let least = least_way_in(vertex);
            let extra = move |arc: u32| (self.literal(arc), (part.length(arc / 2) - least) as i64);
            instance.usable_in(vertex).map(move |arc| extra(arc.id))
        });
        (solver.add_sum(terms, i64::MAX / 2), part.vertices().map(least_way_in).sum())
    }

    fn add_rules(&self, solver: &mut TreeSolver<'_>) {
        let (instance, part) = (self.instance, self.instance.part);
        let directions = |edge: u32| [2 * edge, 2 * edge + 1].map(|arc| self.literal(arc));
        for arc in part.arcs().filter(|&arc| !instance.is_usable[arc as usize]) {
            solver.add_clause([!self.literal(arc)]);
        }
        for vertex in part.vertices().filter(|&vertex| instance.is_needed(vertex)) {
            solver.add_clause([self.holds(vertex)]);
        }
        for edge in part.edges() {
            solver.add_clause(directions(edge).map(|arc| !arc));
        }
        for twins in instance.requirements() {
            solver.add_clause(twins.iter().copied().flat_map(directions));
        }
        for vertex in part.vertices() {
            self.connect(vertex, solver);
            self.charge(vertex, solver);
        }
    }

    fn holds(&self, vertex: u32) -> Literal {
        self.literal(self.columns.holds(vertex))
    }

    fn connect(&self, vertex: u32, solver: &mut TreeSolver<'_>) {
        let (instance, held) = (self.instance, self.holds(vertex));
        let ways_in = Vec::from_iter(instance.usable_in(vertex).map(|arc| self.literal(arc.id)));
        let ways_out = instance.usable_out(vertex).map(|arc| self.literal(arc.id));
        for arc in ways_in.iter().copied().chain(ways_out.clone()) {
            solver.add_clause([!arc, held]);
        }
        if vertex != ROOT {
            solver.add_clause(ways_in.iter().copied().chain([!held]));
            at_most(solver, &ways_in, 1, None);
        }
        if instance.is_terminal(vertex) {
            return;
        }
        solver.add_clause(ways_out.clone().chain([!held]));
        // Light that comes in leaves by another edge, which narrow vertices can use at once.
        for arc in instance.usable_in(vertex).filter(|_| ways_in.len() <= MOST_FOR_CLAUSES) {
            let onward = ways_out.clone().filter(|&out| out != self.literal(arc.id ^ 1));
            solver.add_clause(onward.chain([!self.literal(arc.id)]));
        }
    }

    fn charge(&self, vertex: u32, solver: &mut TreeSolver<'_>) {
        let instance = self.instance;
        let children = Vec::from_iter(instance.usable_out(vertex).map(|arc| self.literal(arc.id)));
        let most = self.columns.most_children(vertex);
        if most + u32::from(vertex != ROOT) < instance.part.adjacency.degree(vertex) {
            at_most(solver, &children, most as usize, None);
        }
        let least = instance.least_children(vertex);
        let (steps, mut lower_step) = (self.columns.steps_of(vertex), None);
        for step in steps {
            let paid = self.literal(step.column);
            if step.above < least {
                solver.add_clause([paid]);
            }
            if let Some(lower) = lower_step.replace(paid) {
                solver.add_clause([!paid, lower]);
            }
        }
        for step in steps.iter().take(MOST_SEPARATE_STEPS) {
            at_most(solver, &children, step.above as usize, Some(self.literal(step.column)));
        }
        if steps.len() > MOST_SEPARATE_STEPS {
            let unpaid = steps
                .iter()
                .map(|step| (!self.literal(step.column), i64::from(step.up_to - step.above)));
            solver.add_sum(children.iter().map(|&child| (child, 1)).chain(unpaid), most.into());
        }
    }
}

fn at_most(
    solver: &mut TreeSolver<'_>,
    literals: &[Literal],
    most: usize,
    unless: Option<Literal>,
) {
    if literals.len() > MOST_FOR_CLAUSES {
        let waiver = unless.map(|unless| (!unless, (literals.len() - most) as i64));
        let limit = most as i64 + waiver.map_or(0, |(_, weight)| weight);
        solver.add_sum(literals.iter().map(|&literal| (literal, 1)).chain(waiver), limit);
        return;
    }
    for set in (0..1_u32 << literals.len()).filter(|set| set.count_ones() as usize == most + 1) {
        let members = (0..literals.len()).filter(|member| set >> member & 1 == 1);
        solver.add_clause(members.map(|member| !literals[member]).chain(unless));
    }
}
