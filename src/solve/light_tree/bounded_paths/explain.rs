//! Finds the earlier choices that made the windows rule something out, for a clause to be learnt.

use super::{Entry, TimeWindows};
use crate::solve::engine::sat::{Literal, Trail};
use crate::solve::light_tree::arcs::Arc;
use crate::solve::light_tree::columns::Step;
use crate::solve::light_tree::demand::ROOT;
use crate::solve::problem::UNLIMITED;

impl TimeWindows<'_> {
    /// Searches back from the vertex that would have been late, along the arcs that were open.
    pub(super) fn explain(
        &mut self,
        implied: Literal,
        critical: u32,
        trail: &Trail,
        before: u32,
        antecedents: &mut Vec<Literal>,
    ) -> u64 {
        let (part, mut visited) = (self.part, std::mem::take(&mut self.visited));
        let (mut late, mut allowance) = (critical, self.deadlines[critical as usize] + 1);
        if self.column(implied) < self.first_vertex {
            let ruled_out = self.column(implied);
            let step = self.step_paid_by(!implied);
            loop {
                // No path to an ancestor leads through here.
                self.allowances[late as usize] = UNLIMITED;
                visited.push(late);
                let is_ruled_out = step.is_none() && late == part.head(ruled_out);
                let was_chosen = |arc: &Arc| trail.was_true(self.literal(arc.id), before);
                let chosen = part.arcs_in(late).find(was_chosen).filter(|_| !is_ruled_out);
                let arc = chosen.map_or(ruled_out, |arc| arc.id);
                late = part.tail(arc);
                let supposed = step.filter(|step| step.vertex == late);
                let paid =
                    self.steps_paid(late, trail, before).last().filter(|_| supposed.is_none());
                antecedents.extend(chosen.map(|arc| !self.literal(arc.id)));
                antecedents.extend(paid.map(|step| !self.literal(step.column)));
                let split_loss = supposed.as_ref().or(paid).map_or(0, |step| step.split_loss);
                allowance = self.allowance_at(Arc { id: arc, to: late }, allowance, split_loss);
                if is_ruled_out || supposed.is_some() {
                    break;
                }
            }
        }
        let first_searched = visited.len();
        self.unexplained.push(Entry::new(allowance, late));
        while let Some((allowance, vertex)) = self.unexplained.pop().map(Entry::parts) {
            let allowance = allowance.min(self.deadlines[vertex as usize] + 1);
            if allowance <= self.allowances[vertex as usize].max(self.floors[vertex as usize]) {
                continue;
            }
            debug_assert!(vertex != ROOT, "a short enough path was open");
            self.allowances[vertex as usize] = allowance;
            visited.push(vertex);
            for arc in part.arcs_in(vertex) {
                if trail.was_true(!self.literal(arc.id), before) {
                    continue;
                }
                let paid = self.steps_paid(arc.to, trail, before).last();
                let left =
                    self.allowance_before(arc, allowance, paid.map_or(0, |step| step.split_loss));
                if let Some(left) = left {
                    self.unexplained.push(Entry::new(left, arc.to));
                }
            }
        }
        for &vertex in &visited[first_searched..] {
            let allowance = self.allowances[vertex as usize];
            let is_open =
                |arc: Arc, split_loss| self.allowance_before(arc, allowance, split_loss).is_some();
            for arc in part.arcs_in(vertex).filter(|&arc| is_open(arc, 0)) {
                if trail.was_true(!self.literal(arc.id), before) {
                    antecedents.push(self.literal(arc.id));
                } else {
                    let paid = self.steps_paid(arc.to, trail, before);
                    let enough = paid[paid.partition_point(|step| is_open(arc, step.split_loss))];
                    antecedents.push(!self.literal(enough.column));
                }
            }
        }
        visited.iter().for_each(|&vertex| self.allowances[vertex as usize] = 0);
        let steps_at = |&vertex: &u32| 26 + 4 * u64::from(part.adjacency.degree(vertex));
        let steps = 20 + visited.iter().map(steps_at).sum::<u64>();
        visited.clear();
        self.visited = visited;
        steps
    }

    /// The vertex's steps that were paid `before` that length of the trail.
    #[inline]
    fn steps_paid(&self, vertex: u32, trail: &Trail, before: u32) -> &[Step] {
        let steps = self.steps_of(vertex);
        &steps[..steps.partition_point(|step| trail.was_true(self.literal(step.column), before))]
    }

    /// The allowance at the tail of an arc in, where the light is split with this loss.
    #[inline]
    fn allowance_at(&self, arc: Arc, allowance: u64, split_loss: u64) -> u64 {
        let left = allowance.saturating_sub(self.amounts[arc.id as usize] + split_loss);
        left.min(self.exits[arc.to as usize])
    }

    /// The same, if light could arrive within it and that is not yet accounted for.
    #[inline]
    fn allowance_before(&self, arc: Arc, allowance: u64, split_loss: u64) -> Option<u64> {
        let (tail, left) = (arc.to as usize, self.allowance_at(arc, allowance, split_loss));
        (left > self.floors[tail].max(self.allowances[tail])).then_some(left)
    }
}
