//! Compiles the bridge to Clp with the settings that `clp-src` built Clp with.

use std::env;

const BRIDGE: &str = "src/solve/prove/clp.cpp";

fn main() {
    println!("cargo:rerun-if-changed={BRIDGE}");
    println!("cargo:rerun-if-changed=migrations");
    let includes = env::var_os("DEP_CLP_INCLUDE").expect("clp-src exports its include path");
    let mut build = cc::Build::new();
    build.cpp(true).std("c++14").warnings(false).includes(env::split_paths(&includes));
    for name in ["NDEBUG", "HAVE_CMATH", "HAVE_CFLOAT", "HAVE_STDINT_H"] {
        build.define(name, None);
    }
    build.file(BRIDGE).compile("mbv_clp");
}
