//! `mbv health`, so that an image needs no curl.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream};
use std::time::Duration;

use clap::Args;

use super::{Error, Result};
use crate::http::Listen;

const PATIENCE: Duration = Duration::from_secs(4);

#[derive(Args)]
pub struct Health {
    #[command(flatten)]
    listen: Listen,
}

impl Health {
    pub fn run(self) -> Result<()> {
        let mut address = self.listen.address;
        if address.ip().is_unspecified() {
            address.set_ip(match address {
                SocketAddr::V4(_) => Ipv4Addr::LOCALHOST.into(),
                SocketAddr::V6(_) => Ipv6Addr::LOCALHOST.into(),
            });
        }
        match readiness(address) {
            Ok(status) if status == "200" => Ok(()),
            Ok(status) => {
                Err(Error::failed(format!("{address} is not ready: it answers {status}")))
            }
            Err(error) => Err(Error::failed(format!("{address} does not answer: {error}"))),
        }
    }
}

fn readiness(address: SocketAddr) -> io::Result<String> {
    let mut stream = TcpStream::connect_timeout(&address, PATIENCE)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.write_all(b"GET /readyz HTTP/1.0\r\n\r\n")?;
    let mut answer = String::new();
    stream.take(4096).read_to_string(&mut answer)?;
    Ok(answer.split(' ').nth(1).unwrap_or("nothing").to_owned())
}
