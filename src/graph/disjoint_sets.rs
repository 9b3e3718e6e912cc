//! Union-find with union by size and path halving (Tarjan and van Leeuwen, 1984).

const BATCH: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct DisjointSets {
    /// A parent, or minus the set's size at a root.
    parents: Vec<i32>,
}

impl DisjointSets {
    pub fn new(count: usize) -> Self {
        Self { parents: vec![-1; count] }
    }

    #[inline]
    pub fn find(&mut self, mut item: u32) -> u32 {
        loop {
            let parent = self.parents[item as usize];
            if parent < 0 {
                return item;
            }
            let grandparent = self.parents[parent as usize];
            if grandparent < 0 {
                return parent as u32;
            }
            self.parents[item as usize] = grandparent;
            item = grandparent as u32;
        }
    }

    /// Returns false when the two were in one set already.
    #[inline]
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (mut large, mut small) = (self.find(a) as usize, self.find(b) as usize);
        if large == small {
            return false;
        }
        if self.parents[large] > self.parents[small] {
            std::mem::swap(&mut large, &mut small);
        }
        self.parents[large] += self.parents[small];
        self.parents[small] = large as i32;
        true
    }

    /// Joins the ends of each edge in turn, and adds those that were in two sets to the forest.
    pub fn span<E: Copy>(
        &mut self,
        mut edges: impl Iterator<Item = E>,
        ends: impl Fn(E) -> [u32; 2],
        forest: &mut Vec<E>,
    ) {
        let mut batch = Vec::new();
        loop {
            batch.extend(edges.by_ref().take(BATCH).map(|edge| (edge, ends(edge))));
            if batch.is_empty() {
                return;
            }
            // Two steps towards the roots with no branch, so that the cache misses overlap.
            for _ in 0..2 {
                for end in batch.iter_mut().flat_map(|(_, ends)| ends) {
                    let parent = self.parents[*end as usize];
                    *end = std::hint::select_unpredictable(parent < 0, *end, parent as u32);
                }
            }
            batch.retain(|&(_, [u, v])| self.join(u, v));
            forest.extend(batch.drain(..).map(|(edge, _)| edge));
        }
    }
}
