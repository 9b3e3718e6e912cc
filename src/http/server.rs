//! Connections: accepting them, timing them out, and closing them without losing an answer.

use std::convert::Infallible;
use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::HttpBody;
use axum::http::{HeaderValue, Request, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutStream;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use tower::ServiceExt;

use super::{App, router};

/// How long open requests get to end when the server stops.
const CLOSING_TIME: Duration = Duration::from_secs(2);
/// How long a refused upload may go on arriving.
const LINGER: Duration = Duration::from_secs(5);

#[derive(Clone)]
pub struct Server(Arc<Shared>);

struct Shared {
    app: Arc<App>,
    router: Router,
    stopping: CancellationToken,
    connections: TaskTracker,
}

impl Server {
    pub async fn start(app: Arc<App>) -> io::Result<Self> {
        let listener = TcpListener::bind(app.config.listen.address).await?;
        let url = format!("http://{}{}/", listener.local_addr()?, app.config.path_prefix);
        let (stopping, connections) = (CancellationToken::new(), TaskTracker::new());
        let server = Self(Arc::new(Shared { router: router(&app), app, stopping, connections }));
        tokio::spawn(
            server.0.stopping.clone().run_until_cancelled_owned(server.clone().accept(listener)),
        );
        tracing::info!(%url, "listening");
        Ok(server)
    }

    pub async fn stop(self) {
        self.0.stopping.cancel();
        self.0.connections.close();
        let _ = timeout(CLOSING_TIME, self.0.connections.wait()).await;
    }

    async fn accept(self, listener: TcpListener) {
        let places = Arc::new(Semaphore::new(self.0.app.config.max_connections as usize));
        while let Ok(place) = places.clone().acquire_owned().await {
            match listener.accept().await {
                Ok((stream, _)) => {
                    let shared = self.0.clone();
                    self.0.connections.spawn(async move {
                        shared.serve_connection(stream).await;
                        drop(place);
                    });
                }
                Err(error) => {
                    tracing::warn!(%error, "could not accept a connection");
                    sleep(Duration::from_millis(100)).await;
                }
            }
        }
    }
}

impl Shared {
    async fn serve_connection(&self, mut stream: TcpStream) {
        let config = &self.app.config;
        let _ = stream.set_nodelay(true);
        {
            let mut timed = TimeoutStream::new(&mut stream);
            timed.set_write_timeout(Some(config.stall_timeout));
            let service = hyper::service::service_fn(|request| self.answer(request));
            let mut connection = pin!(
                http1::Builder::new()
                    .timer(TokioTimer::new())
                    .header_read_timeout(config.idle_timeout)
                    .serve_connection(TokioIo::new(Box::pin(timed)), service)
            );
            // A token of its own spares the connections a shared lock.
            if self.stopping.child_token().run_until_cancelled(&mut connection).await.is_none() {
                connection.as_mut().graceful_shutdown();
                let _ = connection.await;
                return;
            }
        }
        // Closing with an upload unread resets the connection, and the client loses our refusal.
        let _ = stream.shutdown().await;
        let _ = timeout(LINGER, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await;
    }

    /// A gateway may pass the path prefix on or take it off, so the routes answer both ways.
    async fn answer(&self, mut request: Request<Incoming>) -> Result<Response, Infallible> {
        let prefix = &self.app.config.path_prefix;
        let target = request.uri().path_and_query().filter(|_| !prefix.is_empty());
        match target.and_then(|target| target.as_str().strip_prefix(prefix)) {
            Some(rest) if rest.is_empty() || rest.starts_with('?') => {
                return Ok(Redirect::permanent(&format!("{prefix}/{rest}")).into_response());
            }
            Some(rest) if rest.starts_with('/') => {
                *request.uri_mut() =
                    Uri::builder().path_and_query(rest).build().unwrap_or_default();
            }
            _ => {}
        }
        let has_body = !request.body().is_end_stream();
        let mut response = self.router.clone().oneshot(request).await?;
        // A refused upload may be left unread, which ends the connection. A gateway that is not
        // told would send the next caller's request there.
        if has_body && !response.status().is_success() {
            response.headers_mut().insert(header::CONNECTION, HeaderValue::from_static("close"));
        }
        Ok(response)
    }
}
