//! Whether a client may still be sending a body that nobody has read.
//!
//! A request can be answered before its body is read, as most refusals are. No further request
//! can follow on that connection, so the answer must say so, and the connection must close in
//! stages ([RFC 9112, 9.6](https://www.rfc-editor.org/rfc/rfc9112#section-9.6)).

use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use axum::http::{HeaderValue, header};
use axum::response::Response;
use bytes::Bytes;
use hyper::body::{Body, Frame, Incoming, SizeHint};

/// One for each connection, about its latest request.
#[derive(Clone, Default)]
pub(super) struct Unread(Arc<AtomicBool>);

impl Unread {
    pub fn watch(&self, body: Incoming) -> Watched {
        self.set(!body.is_end_stream());
        Watched {
            body,
            unread: self.clone(),
        }
    }

    pub fn remains(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    fn set(&self, remains: bool) {
        self.0.store(remains, Ordering::Relaxed);
    }

    /// Without this header, hyper closes the connection unannounced, under the next request.
    pub fn announce(&self, mut response: Response) -> Response {
        if self.remains() {
            let close = HeaderValue::from_static("close");
            response.headers_mut().insert(header::CONNECTION, close);
        }
        response
    }
}

/// A request's body, which notes when it has been read to its end.
pub(super) struct Watched {
    body: Incoming,
    unread: Unread,
}

impl Body for Watched {
    type Data = Bytes;
    type Error = hyper::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<hyper::Result<Frame<Bytes>>>> {
        let frame = ready!(Pin::new(&mut self.body).poll_frame(context));
        if frame.is_none() {
            self.unread.set(false);
        }
        Poll::Ready(frame)
    }

    fn is_end_stream(&self) -> bool {
        self.body.is_end_stream()
    }

    fn size_hint(&self) -> SizeHint {
        self.body.size_hint()
    }
}
