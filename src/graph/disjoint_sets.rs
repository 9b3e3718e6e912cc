//! Union-find with union by size and path halving (Tarjan and van Leeuwen, 1984).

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
}
