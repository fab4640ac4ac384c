//! The server's router, asked without a socket.

use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::http::{Request, StatusCode, header};
use axum::response::Response;
use futures_util::StreamExt;
use hyper::service::Service;
use hyper_util::service::TowerToHyperService;
use tokio::runtime::{Builder, Runtime};

use super::plan::Target;
use super::{ExportError, Result};
use crate::web::gate::Arrival;
use crate::web::{Site, routes};

pub(super) struct Source {
    router: TowerToHyperService<Router>,
    runtime: Runtime,
}

impl Source {
    pub fn new(site: &Arc<Site>) -> io::Result<Self> {
        Ok(Self {
            router: TowerToHyperService::new(routes::router().with_state(Arc::clone(site))),
            runtime: Builder::new_current_thread().enable_all().build()?,
        })
    }

    pub fn get(&self, target: &Target) -> Result<Response> {
        let mut request = Request::get(&target.request);
        if let Some(language) = &target.language {
            request = request
                .header(header::ACCEPT, "text/html")
                .header(header::ACCEPT_LANGUAGE, language.as_str());
        }
        let mut request = request
            .body(Body::empty())
            .map_err(|error| failure(target, &error))?;
        let arrival = Arrival {
            uri: request.uri().clone(),
            client: Ipv4Addr::LOCALHOST.into(),
            pin: None,
        };
        request.extensions_mut().insert(arrival);
        let Ok(response) = self.runtime.block_on(self.router.call(request));
        Ok(response)
    }

    /// A chunk at a time, as a dump may not fit into memory.
    pub fn copy(&self, response: Response, out: &mut impl Write) -> io::Result<()> {
        let mut chunks = response.into_body().into_data_stream();
        while let Some(chunk) = self.runtime.block_on(chunks.next()) {
            out.write_all(&chunk.map_err(io::Error::other)?)?;
        }
        Ok(())
    }

    pub fn read(&self, response: Response) -> io::Result<String> {
        let mut body = Vec::new();
        self.copy(response, &mut body)?;
        String::from_utf8(body).map_err(io::Error::other)
    }

    /// The body of an answer that must have this status.
    pub fn text(&self, target: &Target, status: StatusCode) -> Result<String> {
        match self.get(target)? {
            response if response.status() == status => Ok(self.read(response)?),
            response => Err(failure(target, &response.status())),
        }
    }
}

pub(super) fn failure(target: &Target, cause: &impl ToString) -> ExportError {
    ExportError::Render(format!("{:.300}", target.request), cause.to_string())
}
