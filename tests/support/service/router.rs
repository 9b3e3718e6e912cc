use std::io;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use super::Postgres;

/// One address for whichever server is the primary. Like a name in the DNS, it leaves open
/// connections where they are.
pub struct Router {
    port: u16,
    target: Arc<AtomicU16>,
}

impl Router {
    pub fn to(port: u16) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let router =
            Self { port: listener.local_addr().unwrap().port(), target: Arc::new(port.into()) };
        let target = router.target.clone();
        std::thread::spawn(move || {
            for client in listener.incoming().flatten() {
                if let Ok(server) = TcpStream::connect(("127.0.0.1", target.load(Relaxed))) {
                    pass_on(client.try_clone().unwrap(), server.try_clone().unwrap());
                    pass_on(server, client);
                }
            }
        });
        router
    }

    pub fn url(&self) -> String {
        Postgres::url_at(self.port)
    }

    pub fn switch_to(&self, port: u16) {
        self.target.store(port, Relaxed);
    }
}

fn pass_on(mut from: TcpStream, mut to: TcpStream) {
    std::thread::spawn(move || {
        let _ = to.set_nodelay(true).and_then(|()| io::copy(&mut from, &mut to));
        let _ = to.shutdown(Shutdown::Both);
    });
}
