//! `sslmode` against a server with a certificate for `localhost`. Needs openssl.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::support::{Postgres, mbv, output_of};

fn make_certificates(database: &Postgres) {
    let new = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2";
    let leaf = "-CA ours.crt -CAkey ours.key -addext subjectAltName=DNS:localhost \
                -addext basicConstraints=CA:FALSE";
    for (name, more) in [("ours", ""), ("other", ""), ("server", leaf)] {
        let arguments = format!("{new} -subj /CN={name} -keyout {name}.key -out {name}.crt {more}");
        let mut openssl = Command::new("openssl");
        output_of(database.as_owner(&mut openssl).args(arguments.split_whitespace()));
    }
}

/// The error, unless the server came to listen.
fn refusal(database: &Postgres, host: &str, query: &str, variables: &str) -> Option<String> {
    let url = format!("{}?{query}", database.url().replace("127.0.0.1", host));
    let mut command = mbv();
    command.args(["serve", "--listen", "127.0.0.1:0", "--database-url", &url]);
    command.envs(variables.split_whitespace().filter_map(|setting| setting.split_once('=')));
    let mut server = command.current_dir(database.home()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(server.stderr.take().unwrap()).lines().map(Result::unwrap);
    let verdict = lines.find(|line| line.contains("listening") || line.starts_with("error"));
    let _ = server.kill();
    server.wait().unwrap();
    Some(verdict.unwrap()).filter(|line| line.starts_with("error"))
}

#[test]
fn no_mode_is_weaker_than_libpqs() {
    let database = Postgres::start();
    let check = |host, query, variables, expected: Option<&str>| {
        let error = refusal(&database, host, query, variables);
        let is_right =
            error.as_ref().zip(expected).is_some_and(|(error, words)| error.contains(words));
        assert!(
            is_right || error.is_none() && expected.is_none(),
            "{query} {variables}: {error:?}"
        );
    };
    const ADDRESS: &str = "127.0.0.1";
    check(ADDRESS, "sslmode=require", "", Some("does not support TLS"));
    make_certificates(&database);
    database.query("ALTER SYSTEM SET ssl = on");
    database.query("ALTER SYSTEM SET ssl_cert_file = '../server.crt'");
    database.query("ALTER SYSTEM SET ssl_key_file = '../server.key'");
    std::fs::write(database.home().join("data/pg_hba.conf"), "hostssl all all all trust").unwrap();
    database.crash();
    database.resume();
    std::fs::create_dir(database.home().join(".postgresql")).unwrap();
    let home = |name| database.home().join(name);
    std::fs::copy(home("other.crt"), home(".postgresql/root.crt")).unwrap();

    let untrusted = Some("UnknownIssuer");
    for (host, query, variables, expected) in [
        (ADDRESS, "sslmode=allow", "", None),
        (ADDRESS, "sslmode=require&connect_timeout=5&channel_binding=prefer", "", None),
        (ADDRESS, "sslmode=require&sslrootcert=ours.crt", "", None),
        (ADDRESS, "sslmode=require&sslrootcert=other.crt", "", untrusted),
        (ADDRESS, "sslmode=require&sslrootcert=lost.crt", "", Some("lost.crt")),
        (ADDRESS, "", "PGSSLMODE=require PGSSLROOTCERT=other.crt", untrusted),
        (ADDRESS, "sslmode=require", "HOME=.", untrusted),
        (ADDRESS, "sslmode=verify-ca&sslrootcert=ours.crt", "", None),
        (ADDRESS, "sslmode=verify-ca&sslrootcert=other.crt", "SSL_CERT_FILE=ours.crt", untrusted),
        (ADDRESS, "sslmode=verify-ca", "SSL_CERT_FILE=ours.crt", Some("not valid for name")),
        (ADDRESS, "sslmode=verify-full&sslrootcert=ours.crt", "", Some("not valid for name")),
        ("localhost", "sslmode=verify-full&sslrootcert=ours.crt", "", None),
        ("localhost", "sslrootcert=system", "SSL_CERT_FILE=ours.crt", None),
        ("localhost", "sslrootcert=system", "SSL_CERT_FILE=other.crt", untrusted),
        (ADDRESS, "sslmode=verify_full", "", Some("`sslmode`")),
        (ADDRESS, "", "PGSSLMODE=requir", Some("PGSSLMODE")),
        (ADDRESS, "slmode=verify-full", "", Some("`slmode`")),
        (ADDRESS, "sslmode=require&channel_binding=require", "", Some("`channel_binding`")),
        (ADDRESS, "sslmode=require&channel-binding=require", "", Some("`channel-binding`")),
    ] {
        check(host, query, variables, expected);
    }
}
