//! What each link and site takes from a path, and how much a path may use.

use super::Model;
use crate::graph::{Edge, Vertex};
use crate::solve::problem::fixed_point::FixedPoint;
use crate::solve::problem::usage::{Resource, UNLIMITED, Usage};

impl Model<'_> {
    /// What light uses from its arrival at `tail` until it reaches the other end of the link.
    pub(crate) fn arc_usage(&self, tail: Vertex, edge: Edge) -> Usage {
        self.site_usage(tail).extend(self.link_usage(edge))
    }

    /// What a site takes from the light that it sends on.
    fn site_usage(&self, _site: Vertex) -> Usage {
        Usage::new(|resource| match resource {
            Resource::Distance => 0,
            Resource::Hops => 1,
        })
    }

    fn link_usage(&self, edge: Edge) -> Usage {
        Usage::new(|resource| match resource {
            Resource::Distance => self.units(edge),
            Resource::Hops => 0,
        })
    }

    /// The limit as the planner gave it.
    pub(crate) fn stated_limit(&self, resource: Resource) -> Option<f64> {
        match resource {
            Resource::Distance => self.terms.max_reach,
            Resource::Hops => self.terms.max_hops.map(f64::from),
        }
    }

    /// The most that a path may use, which is `UNLIMITED` where no option says.
    pub(crate) fn path_limits(&self) -> Usage {
        Usage::new(|resource| match (resource, self.stated_limit(resource)) {
            (_, None) => UNLIMITED,
            (Resource::Distance, Some(most)) => self.summed_lengths().units(most),
            (Resource::Hops, Some(most)) => most as u64,
        })
    }

    /// Turns an amount of a `Usage` into the unit of its option.
    pub(crate) fn in_stated_unit(&self, resource: Resource, amount: u64) -> f64 {
        match resource {
            Resource::Distance => self.summed_lengths().length(amount),
            Resource::Hops => amount as f64,
        }
    }

    /// The name of that unit, if it is known.
    pub(crate) fn unit(&self, resource: Resource) -> Option<String> {
        match resource {
            Resource::Distance => self.length_unit().map(|unit| unit.to_string()),
            Resource::Hops => Some("hops".into()),
        }
    }

    /// Words an amount with its unit, such as "812.5 km".
    pub(crate) fn show(&self, resource: Resource, amount: u64) -> String {
        match (self.in_stated_unit(resource, amount), self.unit(resource)) {
            (1.0, _) if resource == Resource::Hops => "1 hop".into(),
            (number, Some(unit)) => format!("{number} {unit}"),
            (number, None) => number.to_string(),
        }
    }

    fn summed_lengths(&self) -> FixedPoint {
        self.fixed_point.expect("a job that limits or minimises reach has lengths")
    }
}
