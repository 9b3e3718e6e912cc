//! From an upload in any of its forms to a request.

use std::convert::Infallible;
use std::io::{self, Read};
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::FromRequest;
use axum::http::{HeaderMap, StatusCode, header};
use flate2::read::MultiGzDecoder;
use sha2::{Digest, Sha256};

use super::problem::{Problem, Result};
use super::{App, body};
use crate::jobs::budget::Reservation;
use crate::jobs::options::{Options, excerpt};
use crate::jobs::request::Request;

/// The bytes that reading may take for each byte of a file.
const READING_FACTOR: usize = 5;
/// What a workbook's size is taken to be, for each of its zipped bytes.
const ZIP_FACTOR: usize = 10;

/// A body as it arrived.
pub struct Upload {
    body: Bytes,
    is_gzipped: bool,
    boundary: Option<String>,
    memory: Reservation,
}

/// A file, and the options that came beside it.
pub struct Unpacked {
    file: Bytes,
    options: Options,
    memory: Reservation,
}

impl FromRequest<Arc<App>> for Upload {
    type Rejection = Problem;

    async fn from_request(request: axum::extract::Request, app: &Arc<App>) -> Result<Self> {
        let is_gzipped = is_gzipped(request.headers())?;
        let content_type = request.headers().get(header::CONTENT_TYPE);
        let boundary =
            content_type.and_then(|value| multer::parse_boundary(value.to_str().ok()?).ok());
        let (body, memory) = body::receive(app, request.into_body()).await?;
        Ok(Self { body, is_gzipped, boundary, memory })
    }
}

impl Upload {
    /// Blocks. `query` overrides the options of a form.
    pub fn unpack(self, app: &App, query: Options) -> Result<Unpacked> {
        let Self { mut body, is_gzipped, boundary, mut memory } = self;
        if is_gzipped {
            let damaged = |error| {
                Problem::malformed(format!(
                    "the body is not the gzip that Content-Encoding says: {error}"
                ))
            };
            let size = gunzipped_size(app, &body).map_err(damaged)?;
            body::check_size(app, size)?;
            memory.absorb(app.jobs.reserve(size)?);
            let mut plain = Vec::with_capacity(size);
            MultiGzDecoder::new(&*body).read_to_end(&mut plain).map_err(damaged)?;
            body = plain.into();
        }
        let (file, options) = match boundary {
            Some(boundary) => {
                let _copy = app.jobs.reserve(body.len())?;
                tokio::runtime::Handle::current().block_on(split_form(body, boundary))?
            }
            None => (body, Options::default()),
        };
        Ok(Unpacked { file, options: query.or(options), memory })
    }
}

impl Unpacked {
    /// The same for the same file and options, however they were sent. It is stored.
    pub fn fingerprint(&self) -> [u8; 32] {
        let options = serde_json::to_vec(&self.options).expect("options are JSON");
        Sha256::new().chain_update(options).chain_update(&self.file).finalize().into()
    }

    /// Blocks.
    pub fn read(self, app: &App) -> Result<Request> {
        let limits = app.config.limits.get();
        let size = match *self.file {
            // The reader reports the damage.
            [0x1f, 0x8b, ..] => gunzipped_size(app, &self.file).unwrap_or_default(),
            [b'P', b'K', 3, 4, ..] => (ZIP_FACTOR * self.file.len()).min(limits.bytes),
            _ => self.file.len(),
        };
        body::check_size(app, size)?;
        app.jobs.check_fits(self.memory.bytes() + READING_FACTOR * size)?;
        let _reading = app.jobs.reserve(READING_FACTOR * size)?;
        Ok(Request::read(&self.file, self.options, &limits)?)
    }
}

fn is_gzipped(headers: &HeaderMap) -> Result<bool> {
    let encoding =
        headers.get(header::CONTENT_ENCODING).map(|value| value.as_bytes().to_ascii_lowercase());
    match encoding.as_deref() {
        None | Some(b"" | b"identity") => Ok(false),
        Some(b"gzip" | b"x-gzip") => Ok(true),
        Some(_) => {
            let detail = "this Content-Encoding is not known here; send gzip or none";
            Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "unsupported_encoding", detail))
        }
    }
}

/// Counts to just past the limit, and keeps nothing.
fn gunzipped_size(app: &App, packed: &[u8]) -> io::Result<usize> {
    let mut plain = MultiGzDecoder::new(packed).take(app.config.limits.get().bytes as u64 + 1);
    io::copy(&mut plain, &mut io::sink()).map(|size| size as usize)
}

async fn split_form(body: Bytes, boundary: String) -> Result<(Bytes, Options)> {
    let broken = |error| Problem::malformed(format!("the multipart form is malformed: {error}"));
    let whole = futures_util::stream::iter([Ok::<_, Infallible>(body)]);
    let mut form = multer::Multipart::new(whole, boundary);
    let (mut file, mut options) = (None, None);
    while let Some(part) = form.next_field().await.map_err(broken)? {
        let name = excerpt(part.name().unwrap_or_default());
        let slot = match name.as_str() {
            "file" if file.is_none() => &mut file,
            "options" if options.is_none() => &mut options,
            _ => {
                return Err(Problem::malformed(format!(
                    "the form has an extra part `{name}`; it takes one `file` and one JSON `options`"
                )));
            }
        };
        *slot = Some(part.bytes().await.map_err(broken)?);
    }
    let file = file.ok_or_else(|| Problem::malformed("the form needs a part named `file`"))?;
    let options = options.filter(|json| !json.trim_ascii().is_empty());
    Ok((file, options.map(|json| Options::from_json(&json)).transpose()?.unwrap_or_default()))
}
