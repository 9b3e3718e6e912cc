//! The releases' public signatures and field types. cargo-semver-checks sees that items, fields and
//! traits remain, but not that their types do. This file fails by not compiling.

use std::sync::Arc;
use std::time::Duration;

use mbv_solver::formats::{
    self, Choices, Format, GraphSummary, LengthUnit, Limits, LinkAsRead, Parsed, ReadError,
    ReadErrorKind, ReadOptions, Reading, ScenarioTable, Warning,
};
use mbv_solver::graph::{
    Components, Edge, Graph, Id, InvalidTree, Network, Position, Tree, Vertex,
};
use mbv_solver::options::{InvalidOption, Options};
use mbv_solver::output::{self, Coordinates, Output, RenderError, Report};
use mbv_solver::solve::{
    self, Algorithm, CoveringTree, Model, Monitor, Objective, Paths, Planning, Scenario,
    ScenarioTrees, Settings, Solution, SolutionRecord, SolveError, Solver, StopReason, Tradeoff,
    TradeoffPoint, UnprotectedCut,
};

macro_rules! functions {
    ($($function:path: $signature:ty;)*) => { $(const _: $signature = $function;)* };
}

macro_rules! fields {
    ($($owner:ty { $($field:tt: $type:ty),* })*) => {
        $($(const _: fn($owner) -> $type = |owner| owner.$field;)*)*
    };
}

type Maybe<T> = Vec<Option<T>>;
type Solved<T> = Result<T, SolveError>;
type Links = Vec<[Id; 2]>;
type Reserve<'a> = &'a dyn Fn(usize) -> bool;
type Read<T> = Result<T, ReadError>;

// Release 1264ad5.

functions! {
    formats::read: fn(&[u8], &ReadOptions, &Limits) -> Result<Parsed, ReadError>;
    Format::ALL: &[Format];
    Format::name: fn(Format) -> &'static str;
    Format::named: fn(&str) -> Option<Format>;
    GraphSummary::new: fn(Format, &Network) -> GraphSummary;
    Warning::new: fn(&str, String) -> Warning;

    Id::Number: fn(i64) -> Id;
    Id::Text: fn(Box<str>) -> Id;
    Vertex::index: fn(Vertex) -> usize;
    Edge::index: fn(Edge) -> usize;
    Graph::new: fn(usize, Vec<[u32; 2]>) -> Graph;
    Graph::vertex_count: fn(&Graph) -> usize;
    Graph::edge_count: fn(&Graph) -> usize;
    Graph::ends: fn(&Graph, Edge) -> [Vertex; 2];
    Graph::edge_between: fn(&Graph, Vertex, Vertex) -> Option<Edge>;
    Graph::components: fn(&Graph) -> Components;
    Network::new: fn(Graph, Vec<Id>) -> Network;
    Network::numbered: fn(Graph) -> Network;
    Network::with_labels: fn(Network, Maybe<Box<str>>) -> Network;
    Network::with_positions: fn(Network, Maybe<Position>) -> Network;
    Network::with_drawing: fn(Network, Maybe<Position>) -> Network;
    Network::with_lengths: fn(Network, Maybe<f64>) -> Network;
    Network::graph: fn(&Network) -> &Graph;
    Network::id: fn(&Network, Vertex) -> &Id;
    Network::label: fn(&Network, Vertex) -> Option<&str>;
    Network::name: fn(&Network, Vertex) -> String;
    Network::position: fn(&Network, Vertex) -> Option<Position>;
    Network::length: fn(&Network, Edge) -> Option<f64>;
    Network::is_geographic: fn(&Network) -> bool;
    Network::memory_bytes: fn(&Network) -> usize;
    Tree::check: fn(&Graph, Vec<Edge>, usize) -> Result<Tree, InvalidTree>;
    Tree::components: fn(&Tree) -> usize;
    Tree::edges: fn(&Tree) -> &[Edge];
    Tree::degree: fn(&Tree, Vertex) -> u32;

    output::csv_text: fn(&str) -> String;
    Output::ALL: &[Output];
    Output::name: fn(Output) -> &'static str;
    Output::named: fn(&str) -> Option<Output>;
    Output::media_type: fn(Output) -> &'static str;
    Output::check: fn(Output, &Network) -> Result<(), RenderError>;
    Output::render: fn(Output, &Report<'_>) -> Result<Vec<u8>, RenderError>;
    Report::with_id: fn(Report<'static>, uuid::Uuid) -> Report<'static>;

    solve::solve: fn(&Network, &Settings, &Monitor) -> Solved<Solution>;
    solve::validate: fn(&Network, &Settings) -> Solved<()>;
    solve::working_memory: fn(&Network, &Settings) -> usize;
    Algorithm::ALL: &[Algorithm];
    Algorithm::name: fn(Algorithm) -> &'static str;
    Algorithm::is_random: fn(Algorithm) -> bool;
    Model::new: fn(&'static Network, &Settings) -> Solved<Model<'static>>;
    Model::network: fn(&Model<'static>) -> &'static Network;
    Model::graph: fn(&Model<'static>) -> &'static Graph;
    Model::degree_limit: fn(&Model<'static>) -> u32;
    Model::price: fn(&Model<'static>, Vertex) -> Option<u32>;
    Model::is_required: fn(&Model<'static>, Edge) -> bool;
    Model::is_excluded: fn(&Model<'static>, Edge) -> bool;
    Model::components: fn(&Model<'static>) -> Components;
    Monitor::cancel: fn(&Monitor);
    Monitor::is_cancelled: fn(&Monitor) -> bool;
    Monitor::best: fn(&Monitor) -> Option<Arc<Solution>>;
    Solution::is_optimal: fn(&Solution) -> bool;
    Solution::to_record: fn(&Solution) -> SolutionRecord;
    Solution::from_record: fn(&Network, SolutionRecord) -> Solved<Solution>;
    SolveError::Disconnected: fn(String) -> SolveError;
    SolveError::InvalidOption: fn(String) -> SolveError;
    SolveError::Infeasible: fn(String) -> SolveError;
    SolveError::NoTreeFound: fn(String) -> SolveError;
    SolveError::FailedCheck: fn(String) -> SolveError;
}

fields! {
    Limits { bytes: usize, vertices: usize, edges: usize, nesting: usize }
    ReadOptions {
        format: Option<Format>, layer: Option<String>, source_column: Option<String>,
        target_column: Option<String>, length_column: Option<String>
    }
    ReadError { kind: ReadErrorKind, detail: String, line: Option<usize> }
    Parsed {
        network: Network, summary: GraphSummary, warnings: Vec<Warning>,
        options: Option<serde_json::Value>
    }
    GraphSummary { format: Format, layer: Option<String>, vertices: usize, edges: usize, components: usize }
    Warning { code: String, detail: String }
    Vertex { 0: u32 }
    Edge { 0: u32 }
    Position { x: f64, y: f64 }
    Components { count: usize, of_vertex: Vec<u32> }
    Settings {
        algorithm: Algorithm, seed: u64, time_limit: Duration, work_limit: Option<u64>,
        target: Option<u64>, starts: u32, threads: usize, forest: bool, proof_memory: usize,
        planning: Planning
    }
    Planning {
        degree_limit: u32, installed: Vec<Id>, forbidden: Vec<Id>, costs: Vec<(Id, u32)>,
        required_edges: Vec<[Id; 2]>, excluded_edges: Vec<[Id; 2]>, minimize_length: bool
    }
    Solution {
        tree: Tree, branch_vertices: Vec<Vertex>, new_splitters: Vec<Vertex>,
        obligatory: Vec<Vertex>, cost: u64, lower_bound: u64, length: Option<f64>,
        length_optimal: Option<bool>, stop_reason: Option<StopReason>, threads: usize,
        runtime: Duration
    }
}

// Release e2ea92b.

type ReadScenarios = Read<ScenarioTable>;

functions! {
    formats::read_within: fn(&[u8], &ReadOptions, &Limits, Reserve<'_>) -> Read<Parsed>;
    formats::read_scenarios:
        fn(&[u8], &Network, Option<LengthUnit>, &Limits, Reserve<'_>) -> ReadScenarios;

    InvalidOption: fn(String) -> InvalidOption;
    Options::from_json: fn(&[u8]) -> Result<Options, InvalidOption>;
    Options::try_from: fn(serde_json::Value) -> Result<Options, InvalidOption>;
    Options::add: fn(&mut Options, &str, &str) -> Result<(), InvalidOption>;
    Options::or: fn(Options, Options) -> Options;
    Options::name: fn(&Options) -> Option<String>;
    Options::read_options: fn(&Options) -> ReadOptions;
    Options::settings: fn(&Options, Settings) -> Settings;

    solve::result_memory: fn(&Network, &Settings) -> usize;
    Model::warnings: for<'a> fn(&'a Model<'static>) -> &'a [Warning];
    Objective::ALL: &[Objective];
    Objective::name: fn(Objective) -> &'static str;
    Scenario::MOST: usize;
    Solution::beats: fn(&Solution, &Solution) -> bool;
    Solution::link_length: fn(&Solution, &Network, Edge) -> Option<f64>;
    SolveError::TooLarge: fn(String) -> SolveError;
    SolveError::code: fn(&SolveError) -> &'static str;
    Solver::new: fn(&'static Network, Settings) -> Solved<Solver<'static>>;
    Solver::settings: for<'a> fn(&'a Solver<'static>) -> &'a Settings;
    Solver::warnings: fn(&Solver<'static>) -> Vec<Warning>;
    Solver::memory_bytes: fn(&Solver<'static>) -> usize;
    Solver::solve: fn(&Solver<'static>, &Monitor) -> Solved<Solution>;
}

fields! {
    ReadOptions { header: Option<bool>, no_link: Option<f64>, snap: Option<f64> }
    ReadError { choices: Option<Box<Choices>> }
    Choices { layers: Vec<String>, columns: Vec<String> }
    Parsed { reading: Reading }
    Reading {
        first_links: Vec<LinkAsRead>, source_column: Option<String>, target_column: Option<String>,
        length_column: Option<String>, passed_over: Vec<String>, layers: Vec<String>
    }
    LinkAsRead {
        source: Id, target: Id, source_label: Option<String>, target_label: Option<String>,
        length: Option<f64>
    }
    GraphSummary { length_unit: Option<LengthUnit> }
    ScenarioTable { scenarios: Vec<Scenario>, warnings: Vec<Warning> }
    InvalidOption { 0: String }
    Planning {
        source: Option<Id>, destinations: Option<Vec<Id>>, max_reach: Option<f64>,
        max_hops: Option<u32>, max_degree: Option<u32>, objective: Objective, minimize_reach: bool,
        tradeoff: bool, initial_tree: Option<Links>, scenarios: Option<Vec<Scenario>>,
        survive_cuts: bool
    }
    Scenario {
        name: Option<String>, source: Option<Id>, destinations: Option<Vec<Id>>,
        max_reach: Option<f64>, max_hops: Option<u32>, required_edges: Option<Links>,
        excluded_edges: Option<Links>
    }
    Solution {
        length_lower_bound: Option<f64>, destinations: Option<Vec<Vertex>>, paths: Option<Paths>,
        reach_optimal: Option<bool>, tradeoff: Option<Tradeoff>, scenarios: Vec<ScenarioTrees>,
        uses_great_circles: bool, warnings: Vec<Warning>
    }
    Paths { source: Vertex, farthest: Vertex, reach: Option<f64>, hops: u32, distances: Maybe<f64> }
    Tradeoff { points: Vec<TradeoffPoint>, is_optimal: bool }
    TradeoffPoint { tree: Tree, branch_vertices: Vec<Vertex>, cost: u64, reach: f64, is_optimal: bool }
    ScenarioTrees {
        name: Option<String>, destinations: Option<Vec<Vertex>>, trees: Vec<CoveringTree>,
        unprotected: Vec<UnprotectedCut>
    }
    CoveringTree { tree: Tree, branch_vertices: Vec<Vertex>, paths: Option<Paths>, covers: Vec<Edge> }
    UnprotectedCut { link: Edge, sites: Vec<Vertex> }
}

/// The items whose types cannot be written down.
#[test]
fn a_program_written_against_the_release_runs() {
    let parsed =
        formats::read(b"[[1, 2], [2, 3], [2, 4]]", &Default::default(), &Default::default());
    let Parsed { network, summary, warnings, .. } = parsed.unwrap();
    let (graph, settings) = (network.graph(), Settings::default());
    assert_eq!(graph.vertices().nth(1), Some(Vertex(1)));
    assert_eq!(graph.edges().len(), 3);
    let solution = solve::solve(&network, &settings, &Monitor::default()).unwrap();
    let report = Report::new(&network, &settings, &solution, &summary, &warnings);
    assert_eq!(serde_json::json!(report)["branch_vertices"][0], 2);
    assert_eq!(serde_json::json!(output::graph_json(&network))["edges"][2][1], 4);
    assert_eq!(
        serde_json::json!(Coordinates::Geographic { lat: 1.5_f64, lon: 2.5_f64 })["lat"],
        1.5
    );
    assert!(output::lp(&Model::new(&network, &settings).unwrap()).to_string().ends_with("End\n"));
}
