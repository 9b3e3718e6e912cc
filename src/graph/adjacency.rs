//! Compressed adjacency lists with 32-bit indices.

/// One end's view of an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Incidence {
    pub to: u32,
    pub edge: u32,
}

/// Each vertex's links, in the order of the edge list they were built from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    links: Vec<Incidence>,
}

impl Adjacency {
    pub fn new(vertex_count: usize, ends: &[[u32; 2]]) -> Self {
        Self::of_edges(vertex_count, ends, 0..ends.len() as u32)
    }

    /// The subgraph of the listed edges, which keep their numbers.
    pub fn of_edges(
        vertex_count: usize,
        ends: &[[u32; 2]],
        edges: impl DoubleEndedIterator<Item = u32> + Clone,
    ) -> Self {
        Self::build(vertex_count, ends, edges, || Some(())).expect("nothing interrupts it")
    }

    /// Asks twice for each edge whether to go on.
    pub fn interruptibly(
        vertex_count: usize,
        ends: &[[u32; 2]],
        go_on: impl FnMut() -> Option<()>,
    ) -> Option<Self> {
        Self::build(vertex_count, ends, 0..ends.len() as u32, go_on)
    }

    fn build(
        vertex_count: usize,
        ends: &[[u32; 2]],
        edges: impl DoubleEndedIterator<Item = u32> + Clone,
        mut go_on: impl FnMut() -> Option<()>,
    ) -> Option<Self> {
        let mut starts = vec![0_u32; vertex_count + 1];
        for edge in edges.clone() {
            go_on()?;
            ends[edge as usize].iter().for_each(|&end| starts[end as usize] += 1);
        }
        for vertex in 0..vertex_count {
            starts[vertex + 1] += starts[vertex];
        }
        let mut links = vec![Incidence::default(); starts[vertex_count] as usize];
        for edge in edges.rev() {
            go_on()?;
            let [u, v] = ends[edge as usize];
            for (from, to) in [(u, v), (v, u)] {
                starts[from as usize] -= 1;
                links[starts[from as usize] as usize] = Incidence { to, edge };
            }
        }
        Some(Self { starts, links })
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn of(&self, vertex: u32) -> &[Incidence] {
        &self.links[self.places(vertex)]
    }

    /// Where the vertex's links are among all links.
    #[inline]
    pub fn places(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub fn degree(&self, vertex: u32) -> u32 {
        self.starts[vertex as usize + 1] - self.starts[vertex as usize]
    }
}
