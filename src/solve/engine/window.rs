//! The neighbourhood of a vertex, grown breadth first, and the vertices in it where a swap can start.

use super::part::Part;
use super::random::Random;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    Resting,
    Awake,
}

pub struct Window {
    pub vertices: Vec<u32>,
    awake: Vec<u32>,
    places: Vec<Place>,
}

impl Window {
    pub fn new(part: &Part) -> Self {
        Self {
            vertices: Vec::new(),
            awake: Vec::new(),
            places: vec![Place::Outside; part.nodes.len()],
        }
    }

    /// Gathers at most `size` vertices, all awake. `turn` varies which of a hub's neighbours they are.
    /// Returns the steps that took.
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
        self.awake.clone_from(&self.vertices);
        links_seen / 2
    }

    #[inline]
    pub fn wake(&mut self, vertex: u32) {
        if self.places[vertex as usize] == Place::Resting {
            self.places[vertex as usize] = Place::Awake;
            self.awake.push(vertex);
        }
    }

    /// A random vertex that is awake and lively. Those found not to be lively go to rest.
    #[inline]
    pub fn pick(&mut self, random: &mut Random, is_lively: impl Fn(u32) -> bool) -> Option<u32> {
        while !self.awake.is_empty() {
            let index = random.below(self.awake.len());
            if is_lively(self.awake[index]) {
                return Some(self.awake[index]);
            }
            self.places[self.awake.swap_remove(index) as usize] = Place::Resting;
        }
        None
    }

    fn include(&mut self, vertex: u32) {
        if std::mem::replace(&mut self.places[vertex as usize], Place::Awake) == Place::Outside {
            self.vertices.push(vertex);
        }
    }
}
