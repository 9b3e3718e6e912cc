//! Looks at every forest, and holds each to the options as the manual words them. It shares
//! nothing with the model or the checker. Ids are vertex numbers, and lengths are whole.

use crate::graph::{Edge, Id, Network};
use crate::solve::problem::{Objective, Planning, Settings};

/// An allowed tree.
#[derive(Clone, Debug)]
pub struct Plan {
    pub edges: Vec<Edge>,
    pub cost: u64,
    /// The reach is 0 without a source.
    pub reach: f64,
    pub hops: u32,
    pub length: f64,
    pub branches: Vec<bool>,
}

pub fn allowed_trees(network: &Network, settings: &Settings) -> Vec<Plan> {
    let (graph, planning) = (network.graph(), &settings.planning);
    // A new option must be named here, and then be taught to `judge`.
    let Planning {
        degree_limit: _,
        installed: _,
        forbidden: _,
        costs: _,
        required_edges: _,
        excluded_edges: _,
        source: _,
        destinations: _,
        max_reach: _,
        max_hops: _,
        max_degree: _,
        objective: _,
        minimize_reach: _,
        minimize_length: _,
        tradeoff: _,
        initial_tree: _,
        scenarios: _,
        survive_cuts: _,
    } = planning;
    let listed = |links: &[[Id; 2]], edge: Edge| {
        let [u, v] = graph.ends(edge).map(|end| end.index());
        links
            .iter()
            .map(|link| link.each_ref().map(number))
            .any(|ends| ends == [u, v] || ends == [v, u])
    };
    let usable = graph.edges().filter(|&edge| !listed(&planning.excluded_edges, edge));
    let choices: Vec<Choice> = usable
        .map(|edge| Choice {
            edge,
            ends: graph.ends(edge).map(|end| end.index()),
            is_required: listed(&planning.required_edges, edge),
        })
        .collect();
    let alone: Vec<usize> = (0..graph.vertex_count()).collect();
    let components =
        choices.iter().fold(alone.clone(), |labels, choice| join(&labels, choice.ends));
    let mut is_wanted = vec![planning.destinations.is_none(); alone.len()];
    for site in planning.destinations.iter().flatten().chain(&planning.source) {
        is_wanted[number(site)] = true;
    }
    let wanted: Vec<usize> = alone.iter().copied().filter(|&site| is_wanted[site]).collect();
    let trees = alone.iter().filter(|&&site| components[site] == site).count();
    let least_edges = if planning.destinations.is_none() { alone.len() - trees } else { 0 };

    let mut plans = Vec::new();
    each_forest(&choices, least_edges, &alone, &mut Vec::new(), &mut |edges, labels| {
        let joins = |&u: &usize| {
            wanted.iter().all(|&v| components[u] != components[v] || labels[u] == labels[v])
        };
        if wanted.iter().all(joins) {
            plans.extend(judge(network, planning, &is_wanted, edges));
        }
    });
    plans
}

#[derive(Clone, Copy)]
struct Choice {
    edge: Edge,
    ends: [usize; 2],
    is_required: bool,
}

pub fn number(id: &Id) -> usize {
    id.to_string().parse().unwrap()
}

fn join(labels: &[usize], ends: [usize; 2]) -> Vec<usize> {
    let [a, b] = ends.map(|end| labels[end]);
    labels.iter().map(|&label| if label == a { b } else { label }).collect()
}

fn each_forest(
    choices: &[Choice],
    least_edges: usize,
    labels: &[usize],
    chosen: &mut Vec<Edge>,
    visit: &mut impl FnMut(&[Edge], &[usize]),
) {
    if chosen.len() + choices.len() < least_edges {
        return;
    }
    let Some((choice, rest)) = choices.split_first() else { return visit(chosen, labels) };
    if labels[choice.ends[0]] != labels[choice.ends[1]] {
        chosen.push(choice.edge);
        each_forest(rest, least_edges, &join(labels, choice.ends), chosen, visit);
        chosen.pop();
    }
    if !choice.is_required {
        each_forest(rest, least_edges, labels, chosen, visit);
    }
}

fn judge(
    network: &Network,
    planning: &Planning,
    is_wanted: &[bool],
    edges: &[Edge],
) -> Option<Plan> {
    let ends = |edge: Edge| network.graph().ends(edge).map(|end| end.index());
    let mut degrees = vec![0_u32; is_wanted.len()];
    edges.iter().flat_map(|&edge| ends(edge)).for_each(|end| degrees[end] += 1);
    let mut cost = 0;
    for (site, &degree) in degrees.iter().enumerate() {
        let is_in = |sites: &[Id]| sites.contains(&Id::Number(site as i64));
        let branches = degree > planning.degree_limit;
        if (degree == 1 && !is_wanted[site])
            || planning.max_degree.is_some_and(|most| degree > most)
            || (branches && is_in(&planning.forbidden))
        {
            return None;
        }
        if branches && !is_in(&planning.installed) {
            let price =
                planning.costs.iter().find(|(id, _)| number(id) == site).map_or(1, |of| of.1);
            let times = if planning.objective == Objective::DegreeSum { degree } else { 1 };
            cost += u64::from(price) * u64::from(times);
        }
    }
    let mut reached: Vec<(usize, f64, u32)> =
        planning.source.iter().map(|id| (number(id), 0.0, 0)).collect();
    let mut next = 0;
    while let Some(&(site, distance, hops)) = reached.get(next) {
        next += 1;
        for &edge in edges.iter().filter(|&&edge| ends(edge).contains(&site)) {
            let other = ends(edge)[0] + ends(edge)[1] - site;
            if reached.iter().all(|known| known.0 != other) {
                reached.push((other, distance + network.length(edge).unwrap(), hops + 1));
            }
        }
    }
    let plan = Plan {
        edges: edges.to_vec(),
        cost,
        reach: reached.iter().map(|of| of.1).fold(0.0, f64::max),
        hops: reached.iter().map(|of| of.2).max().unwrap_or(0),
        length: edges.iter().filter_map(|&edge| network.length(edge)).sum(),
        branches: degrees.iter().map(|&degree| degree > planning.degree_limit).collect(),
    };
    let is_too_far = planning.max_reach.is_some_and(|most| plan.reach > most)
        || planning.max_hops.is_some_and(|most| plan.hops > most);
    (!is_too_far).then_some(plan)
}
