use std::ops::Deref;
use std::path::Path;
use std::process::{Child, Command};

use tempfile::TempDir;

use super::{Client, free_port, until};

/// The gateway of docker-compose.yml, with loopback addresses in place of the containers'.
pub struct Nginx {
    process: Child,
    client: Client,
    _home: TempDir,
}

impl Nginx {
    pub fn before(replicas: [&str; 2]) -> Self {
        let (home, address) = (TempDir::new().unwrap(), format!("127.0.0.1:{}", free_port()));
        let config = include_str!("../../../deploy/nginx.conf")
            .replace("listen 8080", &format!("listen {address}"))
            .replace("replica-a:8080", replicas[0])
            .replace("replica-b:8080", replicas[1])
            .replace("/tmp/", &format!("{}/", home.path().display()));
        std::fs::write(home.path().join("nginx.conf"), config).unwrap();
        let program = ["/usr/sbin/nginx"].into_iter().find(|path| Path::new(path).exists());
        let process = Command::new(program.unwrap_or("nginx"))
            .args([
                "-c",
                "nginx.conf",
                "-e",
                "error.log",
                "-g",
                "daemon off; master_process off;",
                "-p",
            ])
            .arg(home.path())
            .spawn()
            .expect("nginx is installed");
        let client = Client::new(format!("http://{address}/mbv"));
        let gateway = Self { process, client, _home: home };
        until("nginx listens", || gateway.try_send("GET", "/healthz", b"").is_ok());
        gateway
    }
}

impl Deref for Nginx {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Drop for Nginx {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
