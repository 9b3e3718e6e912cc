//! Which variable to decide next: the one most active in recent conflicts (VSIDS; Moskewicz and
//! others, 2001), with the value that it last had (Pipatsrisawat and Darwiche, 2007).
//!
//! A search that expects a solution takes its values from a *target* instead: the longest
//! assignment without a conflict that it has lately met (Biere and Fleury, 2020).

use super::trail::{Literal, Trail};
use crate::solve::engine::rooted::NONE;

const DECAY: f64 = 0.85;
const RESCALE_ABOVE: f64 = 1e100;

pub(super) struct Order {
    activities: Vec<f64>,
    increment: f64,
    /// A binary heap of variables, and each one's place in it.
    heap: Vec<u32>,
    places: Vec<u32>,
    phases: Vec<Literal>,
    /// The target is empty until one is set. `longest` is the size of its latest assignment.
    target: Vec<Literal>,
    longest: usize,
}

impl Order {
    pub fn new() -> Self {
        let (activities, heap, places, phases, target) = Default::default();
        Self { activities, increment: 1.0, heap, places, phases, target, longest: 0 }
    }

    pub fn add_variable(&mut self, literal: Literal) {
        self.activities.push(0.0);
        self.places.push(NONE);
        self.phases.push(!literal);
        self.target.extend((!self.target.is_empty()).then_some(!literal));
        self.release(!literal);
    }

    pub fn aim_at(&mut self, literals: impl Iterator<Item = Literal>) {
        self.target.clone_from(&self.phases);
        literals.for_each(|literal| self.target[literal.variable() as usize] = literal);
    }

    /// These literals held together without a conflict.
    #[inline]
    pub fn offer_target(&mut self, literals: &[Literal]) {
        if literals.len() > self.longest && !self.target.is_empty() {
            self.longest = literals.len();
            literals.iter().for_each(|&literal| self.target[literal.variable() as usize] = literal);
        }
    }

    /// Lets a shorter assignment take the target's place, so that the search does not stay put.
    pub fn release_target(&mut self) {
        self.longest = 0;
    }

    /// The literal has left the trail.
    #[inline]
    pub fn release(&mut self, literal: Literal) {
        self.phases[literal.variable() as usize] = literal;
        if self.places[literal.variable() as usize] == NONE {
            self.heap.push(literal.variable());
            self.sift_up(self.heap.len() - 1, literal.variable());
        }
    }

    #[inline]
    pub fn bump(&mut self, variable: u32) {
        self.activities[variable as usize] += self.increment;
        if self.places[variable as usize] != NONE {
            self.sift_up(self.places[variable as usize] as usize, variable);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > RESCALE_ABOVE {
            self.activities.iter_mut().for_each(|activity| *activity /= self.increment);
            self.increment = 1.0;
        }
    }

    /// Returns `None` when every variable has a value.
    pub fn next(&mut self, trail: &Trail, steps: &mut u64) -> Option<Literal> {
        if trail.literals.len() == self.phases.len() {
            return None;
        }
        loop {
            let (top, last) = (*self.heap.first()?, self.heap.pop()?);
            self.places[top as usize] = NONE;
            if top != last {
                self.sift_down(last);
            }
            *steps += 12;
            if trail.is_open(Literal::of(top)) {
                return Some(*self.target.get(top as usize).unwrap_or(&self.phases[top as usize]));
            }
        }
    }

    #[inline]
    fn sift_up(&mut self, mut place: usize, variable: u32) {
        while place > 0 && self.activity_at((place - 1) / 2) < self.activities[variable as usize] {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    /// Sifts the variable down from the top of the heap.
    fn sift_down(&mut self, variable: u32) {
        let mut place = 0;
        while 2 * place + 1 < self.heap.len() {
            let (left, right) = (2 * place + 1, (2 * place + 2).min(self.heap.len() - 1));
            let child = if self.activity_at(right) > self.activity_at(left) { right } else { left };
            if self.activity_at(child) <= self.activities[variable as usize] {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, variable);
    }

    #[inline]
    fn activity_at(&self, place: usize) -> f64 {
        self.activities[self.heap[place] as usize]
    }

    #[inline]
    fn put(&mut self, place: usize, variable: u32) {
        self.heap[place] = variable;
        self.places[variable as usize] = place as u32;
    }
}
