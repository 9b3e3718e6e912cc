//! Finds the links that planning options name by id.

use foldhash::{HashMap, HashSet};

use crate::graph::{Id, Link, Network, composed, suggestion};
use crate::solve::problem::error::Refusal;
use crate::solve::problem::reason::{Reason, agreeing, in_words};

/// Holds only the ids in use, so a plain job on a large graph pays nothing.
pub(super) struct LinkDirectory<'a> {
    network: &'a Network,
    matches: HashMap<String, Matches>,
}

#[derive(Default)]
struct Matches {
    exact: Option<Link>,
    /// The links with ids such as `C7#1` and `C7#2`, which the file gave the one id `C7`.
    sections: Vec<Link>,
}

impl<'a> LinkDirectory<'a> {
    pub fn new<'n>(network: &'a Network, ids: impl IntoIterator<Item = &'n Id>) -> Self {
        let mut matches: HashMap<String, Matches> =
            ids.into_iter().map(|id| (key(id), Matches::default())).collect();
        let count = if matches.is_empty() { 0 } else { network.link_count() };
        for link in network.links().take(count) {
            let reverse_id = network.link_details(link).reverse_id.iter();
            let own = network.link_id(link);
            for (id, is_own) in reverse_id.map(|id| (key(id), false)).chain([(key(&own), true)]) {
                if let Some(found) = matches.get_mut(&id).filter(|of| is_own || of.exact.is_none())
                {
                    found.exact = Some(link);
                }
                let cable = id.rsplit_once('#').filter(|(_, number)| number.parse::<u32>().is_ok());
                if let Some(found) = cable.and_then(|(cable, _)| matches.get_mut(cable)) {
                    found.sections.push(link);
                }
            }
        }
        Self { network, matches }
    }

    /// The id must be one that the directory was made for. The list is empty if no link has it.
    pub fn find(&self, id: &Id) -> &[Link] {
        let Matches { exact, sections } = &self.matches[&key(id)];
        if exact.is_some() { exact.as_slice() } else { sections }
    }

    /// Refuses the option if it names an id that no link has.
    pub fn links(&self, option: &str, ids: &[Id]) -> Result<Vec<Link>, Refusal> {
        let mut seen = HashSet::default();
        let (unknown, known): (Vec<&Id>, Vec<&Id>) =
            ids.iter().filter(|id| seen.insert(key(id))).partition(|id| self.find(id).is_empty());
        match unknown.is_empty() {
            true => Ok(known.into_iter().flat_map(|id| self.find(id)).copied().collect()),
            false => Err(self.refuse_unknown(option, &unknown)),
        }
    }

    fn refuse_unknown(&self, option: &str, ids: &[&Id]) -> Refusal {
        let (network, first) = (self.network, ids[0].to_string());
        let known = network.links().filter_map(|link| match network.link_id(link) {
            std::borrow::Cow::Borrowed(Id::Text(text)) => Some(&**text),
            _ => None,
        });
        let meant = suggestion(&first, known);
        let is_risk = |link| network.link_details(link).srlgs.iter().any(|name| **name == *first);
        let advice = match meant {
            _ if network.links().any(is_risk) => {
                format!(". {first:?} is a shared risk: name its links, or set `survive_cuts`")
            }
            Some(meant) => format!("; did you mean {meant:?}?"),
            None => {
                r#". Name a link by its id or its ends: ["A", "B"], or A - B in a table"#.into()
            }
        };
        let sentence = format!(
            "`{option}` names {}, which {} not the id of any link{advice}",
            in_words(ids, |id| format!("{:?}", id.to_string())),
            agreeing(ids, "is", "are"),
        );
        let reason =
            Reason { suggestion: meant.map(Into::into), ..Reason::about("unknown_link", option) };
        Refusal::invalid(reason.with_link_ids(ids.iter().copied().cloned()), sentence)
    }
}

fn key(id: &Id) -> String {
    composed(&id.to_string()).into_owned()
}
