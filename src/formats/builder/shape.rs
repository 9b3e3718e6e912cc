//! The shapes that links take when their ends are not sites.

use super::Builder;
use crate::formats::error::{Result, invalid};

impl Builder<'_> {
    /// How many links end at each vertex, up to 255.
    pub fn degrees(&self) -> Vec<u8> {
        let mut degrees = vec![0_u8; self.vertex_count()];
        for &end in self.links().as_flattened() {
            degrees[end as usize] = degrees[end as usize].saturating_add(1);
        }
        degrees
    }

    /// How many links have ends with no other link.
    fn isolated_links(&self) -> usize {
        let degrees = self.degrees();
        self.links()
            .iter()
            .filter(|ends| ends.iter().all(|&end| degrees[end as usize] == 1))
            .count()
    }

    /// How many links are isolated, if so many are that their ends are unlikely to be sites.
    pub fn mostly_isolated_links(&self) -> Option<usize> {
        let links = self.link_count();
        let count = (links > 3 && self.vertex_count() > links).then(|| self.isolated_links());
        count.filter(|&count| 2 * count > links)
    }

    /// Two columns of something else, such as a link's number and one of its ends, make loops.
    pub fn refuse_mostly_loops(&self) -> Result<()> {
        let (links, loops) =
            (self.link_count(), self.links().iter().filter(|[u, v]| u == v).count());
        if links > 2 && 2 * loops > links {
            return Err(invalid!(
                "the first two columns are unlikely to be links: of {links} rows, {loops} would join a site to itself"
            ));
        }
        Ok(())
    }
}
