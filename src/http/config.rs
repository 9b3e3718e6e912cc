//! The settings of the HTTP front.

use std::net::{SocketAddr, ToSocketAddrs};
use std::time::Duration;

use clap::{Args, value_parser};
use tower_http::csrf::CsrfLayer;

use super::callers::Access;
use crate::process::read_limits::ReadLimits;
use crate::process::units;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "HTTP")]
pub struct Config {
    #[command(flatten)]
    pub listen: Listen,
    /// The path under which a gateway shows the service, such as /mbv
    #[arg(long, env = "MBV_PATH_PREFIX", default_value = "", hide_default_value = true, value_parser = path_prefix)]
    pub path_prefix: String,
    /// Origins whose pages may call the service, comma-separated
    #[arg(long, env = "MBV_CORS_ORIGINS", value_delimiter = ',', value_parser = origin)]
    pub cors_origins: Vec<String>,
    /// The time for a whole upload
    #[arg(long, env = "MBV_UPLOAD_TIMEOUT", default_value = "5m", value_parser = units::period)]
    pub upload_timeout: Duration,
    /// How long an upload or a download may stand still
    #[arg(long, env = "MBV_STALL_TIMEOUT", default_value = "30", value_parser = units::period)]
    pub stall_timeout: Duration,
    /// How long a connection may take to send its next request's headers
    #[arg(long, env = "MBV_IDLE_TIMEOUT", default_value = "75", value_parser = units::period)]
    pub idle_timeout: Duration,
    /// The most open connections; more wait to be accepted
    #[arg(long, env = "MBV_MAX_CONNECTIONS", default_value_t = 10_000, value_parser = value_parser!(u32).range(1..))]
    pub max_connections: u32,
    #[command(flatten)]
    pub access: Access,
    #[command(flatten)]
    pub limits: ReadLimits,
}

#[derive(Args)]
pub struct Listen {
    /// The service's address. With port 0 it takes a free one, and logs it
    #[arg(long = "listen", env = "MBV_LISTEN", default_value = "127.0.0.1:8080", value_parser = address)]
    pub address: SocketAddr,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let first = text.to_socket_addrs().ok().and_then(|mut addresses| addresses.next());
    first.ok_or("expected an address and a port, such as 0.0.0.0:8080")
}

/// Empty, or with a slash before each segment and none after.
fn path_prefix(text: &str) -> Result<String, &'static str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~/".contains(c);
    let segments = text.split('/').filter(|segment| !segment.is_empty());
    if !text.chars().all(is_plain) || segments.clone().any(|segment| segment.starts_with('.')) {
        return Err("expected a plain path, such as /tools/mbv");
    }
    Ok(segments.flat_map(|segment| ["/", segment]).collect())
}

fn origin(text: &str) -> Result<String, &'static str> {
    let origin = text.trim().trim_end_matches('/').to_ascii_lowercase();
    let checked = CsrfLayer::new().add_trusted_origin(&origin);
    checked.map(|_| origin).map_err(|_| "expected an origin, such as https://planning.example.org")
}
