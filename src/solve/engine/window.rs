//! The neighbourhood of a vertex, grown breadth first, and the vertices in it where a swap can
//! start.

use super::part::Part;
use super::random::Random;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    Inactive,
    Active,
}

pub struct Window {
    pub vertices: Vec<u32>,
    active: Vec<u32>,
    places: Vec<Place>,
}

impl Window {
    pub fn new(part: &Part) -> Self {
        Self {
            vertices: Vec::new(),
            active: Vec::new(),
            places: vec![Place::Outside; part.nodes.len()],
        }
    }

    /// Gathers at most `size` vertices, all active. `turn` varies which of a hub's neighbours they
    /// are. Returns the steps that took.
    pub fn move_to(&mut self, part: &Part, centre: u32, size: usize, turn: usize) -> u64 {
        for vertex in self.vertices.drain(..) {
            self.places[vertex as usize] = Place::Outside;
        }
        self.include(centre);
        let (mut explored, mut links_seen, most) = (0, 0, size.min(part.nodes.len()));
        while let Some(&vertex) = self.vertices.get(explored).filter(|_| self.vertices.len() < most)
        {
            explored += 1;
            let links = part.adjacency.of(vertex);
            let (later, sooner) = links.split_at(turn % links.len());
            for link in sooner.iter().chain(later).take(size - self.vertices.len()) {
                self.include(link.to);
                links_seen += 1;
            }
        }
        self.active.clone_from(&self.vertices);
        links_seen / 2
    }

    #[inline]
    pub fn activate(&mut self, vertex: u32) {
        if self.places[vertex as usize] == Place::Inactive {
            self.places[vertex as usize] = Place::Active;
            self.active.push(vertex);
        }
    }

    /// Picks an active vertex that can move. Those that cannot become inactive, as with the
    /// don't-look bits of Bentley (1992).
    #[inline]
    pub fn pick(&mut self, random: &mut Random, can_move: impl Fn(u32) -> bool) -> Option<u32> {
        while !self.active.is_empty() {
            let index = random.below(self.active.len());
            if can_move(self.active[index]) {
                return Some(self.active[index]);
            }
            self.places[self.active.swap_remove(index) as usize] = Place::Inactive;
        }
        None
    }

    fn include(&mut self, vertex: u32) {
        if std::mem::replace(&mut self.places[vertex as usize], Place::Active) == Place::Outside {
            self.vertices.push(vertex);
        }
    }
}
