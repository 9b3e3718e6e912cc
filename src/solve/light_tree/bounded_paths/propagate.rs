//! Keeps each vertex's window up to date, and rules out the arcs and steps that would miss one.

use std::cmp::Reverse;

use super::{Entry, Label, TimeWindows};
use crate::solve::engine::NONE;
use crate::solve::engine::sat::{Conflict, LONGEST_BURST, Trail};
use crate::solve::light_tree::columns::Step;
use crate::solve::light_tree::demand::ROOT;
use crate::solve::problem::{UNLIMITED, Usage};

impl TimeWindows<'_> {
    pub(super) fn propagate(&mut self, trail: &mut Trail, steps: &mut u64) -> Result<(), Conflict> {
        let from = self.read.unwrap_or_else(|| self.start_afresh());
        let now = trail.literals().len() as u32;
        self.read = Some(now);
        *steps += u64::from(now - from);
        let arc_count = self.part.arcs().end;
        for literal in &trail.literals()[from as usize..] {
            let arc = self.column(*literal);
            if arc < arc_count && !literal.is_positive() {
                self.orphan_if_reached_by(arc, self.part.head(arc), now);
            } else if let Some(step) = self.step_paid_by(*literal) {
                self.pay(step, trail, now, steps);
            }
        }
        if !self.orphans.is_empty() {
            self.reconnect(trail, now, steps);
            let outcome = self.rule_out_late_arrivals(trail);
            self.orphans.clear();
            outcome?;
        }
        for at in from..now {
            // Along a long path, each arc that is chosen can tighten the windows of all those above
            // it.
            if *steps > LONGEST_BURST {
                self.read = Some(at);
                break;
            }
            let literal = trail.literals()[at as usize];
            if self.column(literal) < arc_count && literal.is_positive() {
                self.tighten_ancestors(self.column(literal), trail, now, steps)?;
            } else if let Some(step) = self.step_paid_by(literal) {
                self.follow_step(step, trail, now, steps)?;
            }
        }
        Ok(())
    }

    /// Packs what `explain` will need: whose windows these are, and the vertex that would have been
    /// late.
    #[inline]
    fn note(&self, late: u32) -> u32 {
        self.count * late + self.index
    }

    /// Returns where to read the trail from.
    fn start_afresh(&mut self) -> u32 {
        let deadline = |&onward: &Usage| self.limit.saturating_sub(self.amount(onward));
        self.deadlines = self.instance.onward.iter().map(deadline).collect();
        let exit = |(vertex, &deadline): (u32, &u64)| {
            let tap = self.amount(Usage::of_loss(self.instance.demand.tap_loss(vertex, 1)));
            (self.limit + 1).saturating_sub(tap).min(deadline + 1)
        };
        self.exits = (0..).zip(&self.deadlines).map(exit).collect();
        let label = |(critical, &latest)| Label {
            earliest: UNLIMITED,
            way_in: NONE,
            latest,
            critical,
            split_loss: 0,
        };
        self.labels = (0..).zip(&self.deadlines).map(label).collect();
        self.labels[ROOT as usize].earliest = 0;
        self.orphans = self.part.vertices().map(|vertex| (vertex, UNLIMITED + 1)).collect();
        self.history.clear();
        0
    }

    #[inline]
    fn orphan_if_reached_by(&mut self, arc: u32, head: u32, now: u32) {
        let label = &mut self.labels[head as usize];
        if label.way_in == arc {
            self.history.push((now, head, *label));
            self.orphans.push((head, label.earliest));
            (label.earliest, label.way_in) = (UNLIMITED, NONE);
        }
    }

    /// Lengthens the arcs out of the step's vertex, unless a higher step will.
    fn pay(&mut self, step: Step, trail: &Trail, now: u32, steps: &mut u64) {
        let (vertex, next) = (step.vertex, self.step_paid_by(self.literal(step.column + 1)));
        let is_passed = next
            .is_some_and(|next| next.vertex == vertex && trail.is_true(self.literal(next.column)));
        let label = &mut self.labels[vertex as usize];
        if step.split_loss > label.split_loss && !is_passed {
            self.history.push((now, vertex, *label));
            label.split_loss = step.split_loss;
            self.part
                .arcs_out(vertex)
                .for_each(|arc| self.orphan_if_reached_by(arc.id, arc.to, now));
            *steps += 2 * u64::from(self.part.adjacency.degree(vertex));
        }
    }

    /// Draws the consequences of the longer arcs for the vertex's children, and for its ancestors.
    fn follow_step(
        &mut self,
        step: Step,
        trail: &mut Trail,
        now: u32,
        steps: &mut u64,
    ) -> Result<(), Conflict> {
        if step.split_loss < self.labels[step.vertex as usize].split_loss {
            return Ok(());
        }
        for arc in self.part.arcs_out(step.vertex) {
            *steps += 4;
            self.rule_out_if_late(step.vertex, arc.id, arc.to, trail)?;
            if trail.is_true(self.literal(arc.id)) {
                self.tighten_ancestors(arc.id, trail, now, steps)?;
            }
        }
        Ok(())
    }

    /// Finds new shortest paths for the orphans and all below them (Ramalingam and Reps, 1996).
    fn reconnect(&mut self, trail: &Trail, now: u32, steps: &mut u64) {
        let (part, mut next) = (self.part, 0);
        while let Some(&(vertex, _)) = self.orphans.get(next) {
            next += 1;
            part.arcs_out(vertex).for_each(|arc| self.orphan_if_reached_by(arc.id, arc.to, now));
            *steps += 8 + 8 * u64::from(part.adjacency.degree(vertex));
        }
        for at in 0..self.orphans.len() {
            let vertex = self.orphans[at].0;
            for arc in part.arcs_in(vertex) {
                self.relax(arc.to, arc.id, vertex, trail);
            }
            if self.labels[vertex as usize].earliest < UNLIMITED {
                self.enqueue(vertex);
            }
        }
        while let Some((earliest, vertex)) = self.queue.pop().map(|entry| entry.0.parts()) {
            if earliest == self.labels[vertex as usize].earliest {
                for arc in part.arcs_out(vertex) {
                    if self.relax(vertex, arc.id, arc.to, trail) {
                        self.enqueue(arc.to);
                    }
                }
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, vertex: u32) {
        self.queue.push(Reverse(Entry::new(self.labels[vertex as usize].earliest, vertex)));
    }

    /// Returns whether the arc gave its head an earlier arrival.
    #[inline]
    fn relax(&mut self, tail: u32, arc: u32, head: u32, trail: &Trail) -> bool {
        let departure = self.labels[tail as usize].earliest;
        let arrival = departure + self.amount_along(tail, arc);
        let (literal, label) = (self.literal(arc), &mut self.labels[head as usize]);
        let is_earlier = arrival < label.earliest
            && arrival <= self.deadlines[head as usize]
            && departure < self.exits[tail as usize]
            && !trail.is_false(literal);
        if is_earlier {
            (label.earliest, label.way_in) = (arrival, arc);
        }
        is_earlier
    }

    fn rule_out_late_arrivals(&self, trail: &mut Trail) -> Result<(), Conflict> {
        for &(vertex, _) in &self.orphans {
            if self.labels[vertex as usize].earliest == UNLIMITED {
                trail.imply(!self.literal(self.first_vertex + vertex), self.note(vertex))?;
            }
        }
        let is_later = |&&(v, was): &&(u32, u64)| self.labels[v as usize].earliest != was;
        for &(vertex, _) in self.orphans.iter().filter(is_later) {
            for arc in self.part.arcs_out(vertex) {
                self.rule_out_if_late(vertex, arc.id, arc.to, trail)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn rule_out_if_late(
        &self,
        tail: u32,
        arc: u32,
        head: u32,
        trail: &mut Trail,
    ) -> Result<(), Conflict> {
        let Label { latest, critical, .. } = self.labels[head as usize];
        match self.labels[tail as usize].earliest {
            // The clauses rule out the arcs of a vertex that is not in the tree.
            UNLIMITED => Ok(()),
            earliest if earliest + self.amount_along(tail, arc) > latest => {
                trail.imply(!self.literal(arc), self.note(critical))
            }
            earliest if earliest >= self.exits[tail as usize] => {
                trail.imply(!self.literal(arc), self.note(head))
            }
            _ => self.limit_fan_out(tail, arc, head, trail),
        }
    }

    /// If the arc is chosen, this rules out the steps of its tail that would make it late.
    #[inline]
    fn limit_fan_out(
        &self,
        tail: u32,
        arc: u32,
        head: u32,
        trail: &mut Trail,
    ) -> Result<(), Conflict> {
        let steps = self.steps_of(tail);
        if steps.is_empty() || !trail.is_true(self.literal(arc)) {
            return Ok(());
        }
        let Label { latest, critical, .. } = self.labels[head as usize];
        let unsplit = self.labels[tail as usize].earliest + self.amounts[arc as usize];
        match steps.get(steps.partition_point(|step| unsplit + step.split_loss <= latest)) {
            Some(step) => trail.imply(!self.literal(step.column), self.note(critical)),
            None => Ok(()),
        }
    }

    /// The arc has been chosen, so its tail must be reached in time for all below its head.
    fn tighten_ancestors(
        &mut self,
        chosen: u32,
        trail: &mut Trail,
        now: u32,
        steps: &mut u64,
    ) -> Result<(), Conflict> {
        let mut next = Some(chosen);
        while let Some(arc) = next.take() {
            let (tail, head) = (self.part.tail(arc), self.part.head(arc));
            self.limit_fan_out(tail, arc, head, trail)?;
            let below = self.labels[head as usize];
            let for_those_below =
                (below.latest.saturating_sub(self.amount_along(tail, arc)), below.critical);
            let (latest, critical) =
                for_those_below.min((self.exits[tail as usize].saturating_sub(1), head));
            let label = &mut self.labels[tail as usize];
            if latest < label.latest {
                self.history.push((now, tail, *label));
                (label.latest, label.critical) = (latest, critical);
                for arc in self.part.arcs_in(tail) {
                    self.rule_out_if_late(arc.to, arc.id, tail, trail)?;
                    next = next.or(trail.is_true(self.literal(arc.id)).then_some(arc.id));
                    *steps += 4;
                }
            }
        }
        Ok(())
    }
}
