//! The order of vertices along disjoint paths and cycles, as splay trees that can be reversed
//! (Sleator and Tarjan, 1985). Each operation takes amortised logarithmic time.

use crate::solve::engine::NONE;

/// A root's parent says what its sequence is. In a cycle, the last vertex is joined to the first.
const PATH: u32 = NONE;
const CYCLE: u32 = NONE - 1;

#[derive(Clone, Copy)]
struct Item {
    parent: u32,
    children: [u32; 2],
    /// Whether the order of this subtree, these children included, is yet to be reversed.
    reversed: bool,
}

pub(super) struct Sequences {
    items: Vec<Item>,
    /// How many paths and cycles there are.
    pub count: usize,
    /// Work done, for the caller to collect.
    pub steps: u64,
}

impl Sequences {
    /// Each vertex is a path by itself.
    pub fn new(count: usize) -> Self {
        let alone = Item { parent: PATH, children: [NONE; 2], reversed: false };
        Self { items: vec![alone; count], count, steps: 0 }
    }

    pub fn is_on_cycle(&mut self, vertex: u32) -> bool {
        self.splay(vertex);
        self.item(vertex).parent == CYCLE
    }

    /// Whether the path that starts at `end` meets `middle` before its neighbour `other`.
    pub fn meets_first(&mut self, end: u32, middle: u32, other: u32) -> bool {
        self.splay(end);
        self.splay(middle);
        let Some(end_side) = self.side_of_root(end) else { return false };
        self.splay(other);
        self.side_of_root(middle) == Some(end_side)
    }

    /// Joins two path ends. Returns whether that closed a cycle.
    pub fn link(&mut self, u: u32, v: u32) -> bool {
        self.splay(u);
        self.splay(v);
        let closes = !self.is_root(u);
        if closes {
            self.item(v).parent = CYCLE;
        } else {
            self.item(u).reversed = self.item(u).children[1] != NONE;
            let free_side = usize::from(self.item(v).children[0] != NONE);
            self.item(u).reversed ^= free_side == 1;
            self.attach(v, free_side, u);
            self.count -= 1;
        }
        closes
    }

    /// Separates two neighbours.
    pub fn cut(&mut self, u: u32, v: u32) {
        self.splay(v);
        self.splay(u);
        if self.item(u).parent == PATH {
            let side = self.side_of_root(v).expect("neighbours share a sequence");
            self.detach(u, side);
            self.count += 1;
            return;
        }
        // The rest of the cycle is a path that has `v` at one end, and takes `u` at the other.
        let (before, after) = (self.detach(u, 0), self.detach(u, 1));
        if before != NONE && after != NONE {
            let last = self.splay_last(after);
            self.attach(last, 1, before);
        }
        self.splay(v);
        let side = usize::from(self.item(v).children[0] != NONE);
        self.item(u).parent = PATH;
        self.attach(u, side, v);
    }

    #[inline]
    fn item(&mut self, vertex: u32) -> &mut Item {
        &mut self.items[vertex as usize]
    }

    #[inline]
    fn is_root(&self, vertex: u32) -> bool {
        self.items[vertex as usize].parent >= CYCLE
    }

    /// For a vertex that was the root until the last splay, and so is near the top.
    fn side_of_root(&mut self, mut vertex: u32) -> Option<usize> {
        let mut side = None;
        while !self.is_root(vertex) {
            let parent = self.item(vertex).parent;
            side = Some(self.side(parent, vertex));
            vertex = parent;
        }
        side
    }

    #[inline]
    fn side(&self, parent: u32, child: u32) -> usize {
        usize::from(self.items[parent as usize].children[1] == child)
    }

    #[inline]
    fn attach(&mut self, parent: u32, side: usize, child: u32) {
        self.item(parent).children[side] = child;
        if child != NONE {
            self.item(child).parent = parent;
        }
    }

    fn detach(&mut self, parent: u32, side: usize) -> u32 {
        let child = std::mem::replace(&mut self.item(parent).children[side], NONE);
        if child != NONE {
            self.item(child).parent = PATH;
        }
        child
    }

    #[inline]
    fn settle(&mut self, vertex: u32) {
        if std::mem::take(&mut self.item(vertex).reversed) {
            self.item(vertex).children.swap(0, 1);
            for child in self.item(vertex).children {
                if child != NONE {
                    self.item(child).reversed ^= true;
                }
            }
        }
    }

    fn splay_last(&mut self, mut vertex: u32) -> u32 {
        loop {
            self.settle(vertex);
            match self.item(vertex).children[1] {
                NONE => break,
                later => vertex = later,
            }
        }
        self.splay(vertex);
        vertex
    }

    fn splay(&mut self, vertex: u32) {
        while !self.is_root(vertex) {
            let parent = self.item(vertex).parent;
            let grandparent = self.item(parent).parent;
            if grandparent < CYCLE {
                self.settle(grandparent);
            }
            self.settle(parent);
            self.settle(vertex);
            if grandparent < CYCLE {
                let in_line = self.side(grandparent, parent) == self.side(parent, vertex);
                self.rotate(if in_line { parent } else { vertex });
            }
            self.rotate(vertex);
            self.steps += 8;
        }
        self.settle(vertex);
    }

    #[inline]
    fn rotate(&mut self, vertex: u32) {
        let parent = self.item(vertex).parent;
        let (grandparent, side) = (self.item(parent).parent, self.side(parent, vertex));
        if grandparent < CYCLE {
            let upper_side = self.side(grandparent, parent);
            self.item(grandparent).children[upper_side] = vertex;
        }
        self.item(vertex).parent = grandparent;
        let inner = self.item(vertex).children[1 - side];
        self.attach(parent, side, inner);
        self.attach(vertex, 1 - side, parent);
    }
}
