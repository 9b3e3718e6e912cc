//! Light-trees (Sahasrabuddhe and Mukherjee, 1999): trees from a source to its destinations, with
//! limits on their paths and degrees. Distance ties a whole component together, so these have
//! reductions and workers of their own.

mod anneal;
mod arcs;
mod bounded_paths;
mod capacity_cut;
mod columns;
mod core_guided;
mod degree_cuts;
mod demand;
mod detours;
mod encoding;
mod formulation;
mod instance;
mod joint_model;
mod light_budget;
mod loss_cuts;
mod lp_guided;
mod path_cuts;
mod reduce;
mod round;
mod shared_splitters;
mod shortest_paths;
mod splitting;
mod start;
mod tree;

pub use anneal::Rerouter;
pub use core_guided::CoreGuided;
pub use demand::{Demand, split};
pub use formulation::LightTreeFormulation;
pub use instance::Instance;
pub use joint_model::JointModel;
pub use lp_guided::LpGuided;
pub use shared_splitters::SharedSplitters;
