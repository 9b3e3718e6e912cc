//! A tree that finds its way along any of its paths in amortised logarithmic time, however long the
//! path is: the link-cut tree of Sleator and Tarjan (1983). Some of its vertices are marked.

use crate::solve::engine::NONE;

/// A vertex, in the splay tree of the stretch of path that it lies on.
#[derive(Clone, Copy)]
struct Item {
    /// The root of a splay tree has the vertex that its stretch hangs from.
    parent: u32,
    children: [u32; 2],
    /// The marks in this subtree.
    marks: u32,
    is_marked: bool,
    /// Whether the order of this subtree, these children included, is yet to be reversed.
    is_reversed: bool,
}

pub(super) struct LinkCutTree {
    /// A last item stands for no vertex, which saves a branch at each step.
    items: Vec<Item>,
    /// Work done, for the caller to collect.
    pub steps: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Towards {
    Start,
    End,
}

impl LinkCutTree {
    /// Takes each vertex's parent, or `NONE` for the root, and whether it is marked.
    pub fn new(vertices: impl ExactSizeIterator<Item = (u32, bool)>) -> Self {
        let nil = vertices.len() as u32;
        let item = |(parent, is_marked): (u32, bool)| {
            let (parent, marks) = (parent.min(nil), is_marked.into());
            Item { parent, children: [nil; 2], marks, is_marked, is_reversed: false }
        };
        Self { items: vertices.chain([(NONE, false)]).map(item).collect(), steps: 0 }
    }

    /// Makes this the path that the next calls speak of. Returns how many marks it has.
    pub fn select_path(&mut self, start: u32, end: u32) -> u32 {
        self.expose(start);
        self.item(start).is_reversed ^= true;
        self.expose(end);
        self.item(end).marks
    }

    /// The marked vertex of the path that has this many before it.
    pub fn marked(&mut self, on_path: u32, mut before: u32) -> u32 {
        self.splay(on_path);
        let mut vertex = on_path;
        loop {
            self.settle(vertex);
            let Item { children: [earlier, later], is_marked, .. } = *self.item(vertex);
            match before.checked_sub(self.item(earlier).marks) {
                None => vertex = earlier,
                Some(0) if is_marked => break,
                Some(rest) => (vertex, before) = (later, rest - u32::from(is_marked)),
            }
        }
        self.splay(vertex);
        vertex
    }

    /// The path must go on that way.
    pub fn neighbour(&mut self, vertex: u32, towards: Towards) -> u32 {
        let (side, nil) = (towards as usize, self.nil());
        self.splay(vertex);
        let (mut nearest, mut nearer) = (vertex, self.item(vertex).children[side]);
        while nearer != nil {
            self.settle(nearer);
            (nearest, nearer) = (nearer, self.item(nearer).children[1 - side]);
        }
        self.splay(nearest);
        nearest
    }

    /// Joins the path's two ends, and cuts it just before `vertex`.
    pub fn swap(&mut self, [start, end]: [u32; 2], vertex: u32) {
        let nil = self.nil();
        self.splay(vertex);
        let earlier = std::mem::replace(&mut self.item(vertex).children[0], nil);
        self.item(earlier).parent = nil;
        self.count_marks(vertex);
        self.splay(start);
        self.item(start).parent = end;
    }

    pub fn toggle_mark(&mut self, vertex: u32) {
        self.splay(vertex);
        self.item(vertex).is_marked ^= true;
        self.count_marks(vertex);
    }

    fn nil(&self) -> u32 {
        self.items.len() as u32 - 1
    }

    #[inline]
    fn item(&mut self, vertex: u32) -> &mut Item {
        &mut self.items[vertex as usize]
    }

    /// Makes one splay tree of the path from the root to this vertex, which is then at its top.
    fn expose(&mut self, vertex: u32) {
        let (mut below, mut above) = (self.nil(), vertex);
        while above != self.nil() {
            self.splay(above);
            self.item(above).children[1] = below;
            self.count_marks(above);
            (below, above) = (above, self.item(above).parent);
        }
        self.splay(vertex);
    }

    #[inline]
    fn count_marks(&mut self, vertex: u32) {
        let Item { children: [earlier, later], is_marked, .. } = *self.item(vertex);
        self.item(vertex).marks =
            self.item(earlier).marks + self.item(later).marks + u32::from(is_marked);
    }

    #[inline]
    fn settle(&mut self, vertex: u32) {
        if std::mem::take(&mut self.item(vertex).is_reversed) {
            self.item(vertex).children.swap(0, 1);
            for child in self.item(vertex).children {
                self.item(child).is_reversed ^= true;
            }
        }
    }

    /// Which child of its parent the vertex is. The root of a splay tree is neither.
    #[inline]
    fn side(&mut self, vertex: u32) -> Option<usize> {
        let parent = self.item(vertex).parent;
        let [earlier, later] = self.item(parent).children;
        (earlier == vertex || later == vertex).then_some(usize::from(later == vertex))
    }

    fn splay(&mut self, vertex: u32) {
        while self.side(vertex).is_some() {
            let parent = self.item(vertex).parent;
            let has_grandparent = self.side(parent).is_some();
            if has_grandparent {
                let grandparent = self.item(parent).parent;
                self.settle(grandparent);
            }
            self.settle(parent);
            self.settle(vertex);
            if has_grandparent {
                let is_in_line = self.side(parent) == self.side(vertex);
                self.rotate(if is_in_line { parent } else { vertex });
            }
            self.rotate(vertex);
            self.steps += 8;
        }
        self.settle(vertex);
        self.steps += 2;
    }

    #[inline]
    fn rotate(&mut self, vertex: u32) {
        let parent = self.item(vertex).parent;
        let Item { parent: grandparent, children, marks, .. } = *self.item(parent);
        if let Some(side) = self.side(parent) {
            self.item(grandparent).children[side] = vertex;
        }
        let side = usize::from(children[1] == vertex);
        let inner = std::mem::replace(&mut self.item(vertex).children[1 - side], parent);
        self.item(parent).children[side] = inner;
        (self.item(inner).parent, self.item(parent).parent) = (parent, vertex);
        (self.item(vertex).parent, self.item(vertex).marks) = (grandparent, marks);
        self.count_marks(parent);
    }
}
