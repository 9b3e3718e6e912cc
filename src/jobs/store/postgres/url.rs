//! `--database-url` and the `PG*` variables, with the meaning that libpq documents for TLS. The
//! driver alone passes over what it does not know, which can leave a connection unverified.

use std::env;
use std::path::PathBuf;

use mbv_solver::options::mistakes::excerpt;
use sqlx::ConnectOptions;
use sqlx::postgres::{PgConnectOptions, PgSslMode};

const MODE: [&str; 2] = ["sslmode", "ssl-mode"];
const ROOT: [&str; 3] = ["sslrootcert", "ssl-root-cert", "ssl-ca"];
const CLIENT: [&str; 4] = ["sslcert", "ssl-cert", "sslkey", "ssl-key"];
/// What libpq can enforce and the driver cannot: the parameter, its variable, and the values that
/// demand nothing.
const DEMANDS: [(&str, &str, &[&str]); 10] = [
    ("sslcrl", "PGSSLCRL", &[]),
    ("sslcrldir", "PGSSLCRLDIR", &[]),
    ("sslcertmode", "PGSSLCERTMODE", &["allow"]),
    ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", &["TLSv1", "TLSv1.1", "TLSv1.2"]),
    ("requiressl", "PGREQUIRESSL", &["0"]),
    ("requirepeer", "PGREQUIREPEER", &[]),
    ("require_auth", "PGREQUIREAUTH", &[]),
    ("channel_binding", "PGCHANNELBINDING", &["disable", "prefer"]),
    ("gssencmode", "PGGSSENCMODE", &["disable", "prefer"]),
    ("service", "PGSERVICE", &[]),
];
const HARMLESS: [&str; 4] =
    ["sslsni", "sslcompression", "sslnegotiation", "ssl_max_protocol_version"];

#[derive(Clone)]
pub struct DatabaseUrl {
    pub(super) options: PgConnectOptions,
    /// The file of the only certificates to trust.
    roots: Option<PathBuf>,
}

impl DatabaseUrl {
    /// No error quotes the password.
    pub fn parse(url: &str) -> Result<Self, String> {
        let query = url.split_once('?').map_or("", |(_, query)| query);
        let parameters: Vec<_> = form_urlencoded::parse(query.as_bytes()).into_owned().collect();
        let setting = |names: &[&str], variable| {
            let given = parameters.iter().rfind(|(name, _)| names.contains(&name.as_str()));
            let value = given.map(|(_, value)| value.clone()).or_else(|| env::var(variable).ok());
            value.filter(|value| !value.is_empty())
        };
        let (mode, roots) =
            verification(setting(&MODE, "PGSSLMODE"), setting(&ROOT, "PGSSLROOTCERT"))?;
        let options = Some(url)
            .filter(|url| url.starts_with("postgres://") || url.starts_with("postgresql://"))
            .and_then(|url| url.parse::<PgConnectOptions>().ok())
            .ok_or("it is not a postgres:// URL with one host")?;
        // Only now is it known that no name is the end of a password with a `?` in it.
        parameters.iter().try_for_each(|(name, _)| check_spelling(name))?;
        for (name, variable, lenient) in DEMANDS {
            if setting(&[name], variable).is_some_and(|value| !lenient.contains(&&*value)) {
                return Err(format!("`{name}` ({variable}) cannot be enforced here; remove it"));
            }
        }
        let options = match &roots {
            Some(file) => options.ssl_root_cert(file),
            None => options.ssl_root_cert_from_pem(Vec::new()),
        };
        // PgBouncer refuses `extra_float_digits`, and no float travels as text.
        let options = options.ssl_mode(mode).extra_float_digits(None).disable_statement_logging();
        Ok(Self { options, roots })
    }

    /// The driver trusts the system's certificates beside those that it is given, and only these
    /// variables tell it otherwise.
    ///
    /// # Safety
    ///
    /// The process must have no other thread.
    #[allow(unsafe_code)]
    pub unsafe fn trust_only_its_roots(&self) {
        if let Some(file) = &self.roots {
            // SAFETY: nobody else can be reading the environment.
            unsafe {
                env::set_var("SSL_CERT_FILE", file);
                env::remove_var("SSL_CERT_DIR");
            }
        }
    }
}

fn check_spelling(name: &str) -> Result<(), String> {
    let demands = DEMANDS.map(|(name, ..)| name);
    let is_known = [&MODE[..], &ROOT, &CLIENT, &HARMLESS, &demands].concat().contains(&name);
    let lower = name.to_ascii_lowercase();
    let is_near = |known: &&str| strsim::damerau_levenshtein(&lower, known) <= 2;
    let is_of_tls =
        lower.contains("ssl") || lower.contains("tls") || MODE.iter().chain(&demands).any(is_near);
    if is_of_tls && !is_known {
        return Err(format!("`{}` is not known; TLS is set by `sslmode`", excerpt(name)));
    }
    Ok(())
}

/// The mode that gives libpq's protection or more, and the roots that it verifies against.
fn verification(
    mode: Option<String>,
    root: Option<String>,
) -> Result<(PgSslMode, Option<PathBuf>), String> {
    let mode = mode.map(|mode| mode.parse::<PgSslMode>()).transpose().map_err(|_| {
        "`sslmode` (PGSSLMODE) must be disable, allow, prefer, require, verify-ca or verify-full"
    })?;
    let own_file =
        |name| Some(env::home_dir()?.join(".postgresql").join(name)).filter(|f| f.exists());
    let roots = match root.as_deref() {
        Some("system") => return Ok((PgSslMode::VerifyFull, None)),
        Some(file) => Some(file.into()),
        None => own_file("root.crt"),
    };
    let mode = match (mode.unwrap_or_default(), &roots) {
        (PgSslMode::Disable, _) => return Ok((PgSslMode::Disable, None)),
        (PgSslMode::Allow | PgSslMode::Prefer, _) => return Ok((PgSslMode::Prefer, None)),
        (PgSslMode::Require, Some(_)) => PgSslMode::VerifyCa,
        // Anyone can have a certificate from a public authority.
        (PgSslMode::VerifyCa, None) => PgSslMode::VerifyFull,
        (mode, _) => mode,
    };
    if let Some(file) = &roots {
        std::fs::read(file).map_err(|error| format!("{}: {error}", file.display()))?;
        if let Some(revocations) = own_file("root.crl") {
            return Err(format!("{} cannot be enforced here; remove it", revocations.display()));
        }
    }
    Ok((mode, roots))
}
