//! The ways in which a Hamiltonian cycle can cross a subgraph: as paths between the vertices of its
//! boundary, which together hold all the vertices inside.

use foldhash::HashSet;

use crate::solve::engine::{Meter, NONE};

/// The most vertices on the boundaries of two tables that are joined.
pub(super) const WIDEST: usize = 16;
/// This covers a row, and its share of the copies that a join makes.
const BYTES_PER_ROW: usize = 96;

/// Each place on the boundary holds the place of its path's other end, its own if it has no edge,
/// or `FULL` if it has two (Knuth, 2009).
type Mates = [u8; WIDEST];
const FULL: u8 = u8::MAX;

#[derive(Clone, Copy)]
pub(super) struct BoundaryVertex {
    pub vertex: u32,
    /// Its edges that are not in the subgraph.
    pub edges_outside: u32,
}

pub(super) struct Table {
    pub boundary: Vec<BoundaryVertex>,
    /// How many vertices are inside, and how many required edges.
    settled: usize,
    /// Each way, and one set of edges that gives it.
    rows: Vec<Row>,
}

type Row = (Mates, EdgeSet);

/// An edge, `NONE` for no edges, or a union.
type EdgeSet = u32;

/// Edge sets that share their parts. The unions are numbered after the edges.
pub(super) struct Unions {
    first: u32,
    parts: Vec<[EdgeSet; 2]>,
}

/// What a join must know of the whole graph.
pub(super) struct Totals {
    pub degrees: Vec<u32>,
    pub required_edges: usize,
}

pub(super) enum Joined {
    Table(Table),
    Cycle(Vec<u32>),
}

/// Rows that agree on which places have an edge, and which have two.
struct Group {
    touched: u16,
    full: u16,
    rows: Vec<Row>,
}

impl Unions {
    pub fn new(edges: usize) -> Self {
        Self { first: edges as u32, parts: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        size_of::<[EdgeSet; 2]>() * self.parts.capacity()
    }

    fn unite(&mut self, a: EdgeSet, b: EdgeSet) -> EdgeSet {
        if a == NONE || b == NONE {
            return a.min(b);
        }
        self.parts.push([a, b]);
        self.first + self.parts.len() as u32 - 1
    }

    fn edges(&self, mut sets: Vec<EdgeSet>) -> Vec<u32> {
        let mut edges = Vec::new();
        while let Some(set) = sets.pop() {
            match set.checked_sub(self.first) {
                None => edges.push(set),
                Some(union) => sets.extend(self.parts.get(union as usize).into_iter().flatten()),
            }
        }
        edges
    }
}

fn no_edges() -> Mates {
    std::array::from_fn(|place| place as u8)
}

fn places_where(mut tests: impl Iterator<Item = bool>) -> u16 {
    (0..WIDEST).fold(0, |set, place| set | u16::from(tests.next() == Some(true)) << place)
}

impl Table {
    pub fn of_edge(edge: u32, ends: [BoundaryVertex; 2], is_required: bool) -> Self {
        let mut used = no_edges();
        used.swap(0, 1);
        let rows = [(used, edge)].into_iter().chain((!is_required).then(|| (no_edges(), NONE)));
        Self { boundary: ends.into(), settled: is_required.into(), rows: rows.collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn bytes(&self) -> usize {
        BYTES_PER_ROW * self.rows.len()
    }

    /// The table of both subgraphs. Returns `None` if it would be too wide
    /// or larger than `room` bytes, or when interrupted.
    pub fn join(
        &self,
        other: &Self,
        Totals { degrees, required_edges }: &Totals,
        unions: &mut Unions,
        room: usize,
        meter: &mut Meter<'_>,
    ) -> Option<Joined> {
        let mut boundary = self.boundary.clone();
        for theirs in &other.boundary {
            match boundary.iter_mut().find(|ours| ours.vertex == theirs.vertex) {
                Some(ours) => {
                    ours.edges_outside -= degrees[ours.vertex as usize] - theirs.edges_outside;
                }
                None => boundary.push(*theirs),
            }
        }
        (boundary.len() <= WIDEST).then_some(())?;
        boundary.sort_by_key(|place| place.edges_outside == 0);
        let width = boundary.partition_point(|place| place.edges_outside > 0);
        let settled = self.settled + other.settled;
        let may_close = settled + boundary.len() == degrees.len() + required_edges;
        let [to_fill, to_touch, all] = [0, 1, u32::MAX]
            .map(|most| places_where(boundary.iter().map(|place| place.edges_outside <= most)));

        meter.overdraw(100 + 20 * (self.rows.len() + other.rows.len()) as u64)?;
        let (ours, theirs) = (self.groups(&boundary), other.groups(&boundary));
        let (mut rows, mut seen) = (Vec::new(), HashSet::default());
        for a in &ours {
            meter.overdraw(1 + theirs.len() as u64 / 2)?;
            for b in theirs.iter().filter(|b| a.full & b.touched | a.touched & b.full == 0) {
                let full = a.full | b.full | a.touched & b.touched;
                if to_fill & !full | to_touch & !(a.touched | b.touched) != 0 {
                    continue;
                }
                for &(our_mates, our_edges) in &a.rows {
                    meter.overdraw(12 * b.rows.len() as u64)?;
                    for &(their_mates, their_edges) in &b.rows {
                        match overlay(our_mates, &their_mates, b) {
                            (mates, 0) if seen.insert(u128::from_le_bytes(mates)) => {
                                rows.push((mates, unions.unite(our_edges, their_edges)));
                            }
                            (_, 1) if may_close && full == all => {
                                let edges = unions.edges(vec![our_edges, their_edges]);
                                return Some(Joined::Cycle(edges));
                            }
                            _ => {}
                        }
                    }
                    (BYTES_PER_ROW * rows.len() <= room).then_some(())?;
                }
            }
        }
        let settled = settled + boundary.len() - width;
        boundary.truncate(width);
        Some(Joined::Table(Self { boundary, settled, rows }))
    }

    /// The rows, with their places renumbered for a boundary that holds this one.
    fn groups(&self, wider: &[BoundaryVertex]) -> Vec<Group> {
        let new_place = |old: &BoundaryVertex| wider.iter().position(|v| v.vertex == old.vertex);
        let places: Vec<usize> = self.boundary.iter().filter_map(new_place).collect();
        let renumber = |&(old, edges): &Row| {
            let (mut mates, mut touched, mut full) = (no_edges(), 0_u16, 0_u16);
            for (&place, &mate) in places.iter().zip(&old) {
                mates[place] = places.get(usize::from(mate)).map_or(FULL, |&new| new as u8);
                touched |= u16::from(usize::from(mates[place]) != place) << place;
                full |= u16::from(mate == FULL) << place;
            }
            ((touched, full), (mates, edges))
        };
        let mut rows: Vec<_> = self.rows.iter().map(renumber).collect();
        rows.sort_by_key(|&(degrees, _)| degrees);
        let group = |rows: &[((u16, u16), Row)]| {
            let (touched, full) = rows[0].0;
            Group { touched, full, rows: rows.iter().map(|&(_, row)| row).collect() }
        };
        rows.chunk_by(|a, b| a.0 == b.0).map(group).collect()
    }
}

/// Adds the paths of a row from `group`, and counts the cycles that they close.
#[inline]
fn overlay(mut mates: Mates, added: &Mates, group: &Group) -> (Mates, u32) {
    let (mut cycles, mut places) = (0, group.touched);
    while places != 0 {
        let place = places.trailing_zeros() as usize;
        places &= places - 1;
        let other = usize::from(added[place]);
        if added[place] == FULL {
            mates[place] = FULL;
        } else if place < other {
            let (a, b) = (mates[place], mates[other]);
            (mates[place], mates[other]) = (FULL, FULL);
            if usize::from(a) == other {
                cycles += 1;
            } else {
                (mates[usize::from(a)], mates[usize::from(b)]) = (b, a);
            }
        }
    }
    (mates, cycles)
}
