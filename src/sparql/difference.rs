//! What a worker found that an update does.

use oxigraph::io::{RdfFormat, RdfParser};

use super::{Answer, Failure};
use crate::store::{Source, SourceBuilder};

pub struct Difference {
    pub graph_name: String,
    pub removed: Source,
    pub added: Source,
}

impl Answer {
    pub async fn whole(mut self) -> Result<Vec<u8>, Failure> {
        while let Some(rest) = &mut self.rest
            && let Some(chunk) = rest.next().await?
        {
            self.start.extend(chunk);
        }
        Ok(self.start)
    }
}

impl Difference {
    /// From a line with the graph's name, and two runs of N-Triples that each end with a zero byte.
    pub fn read(bytes: &[u8]) -> Result<Option<Self>, Failure> {
        let Some(end) = memchr::memchr(b'\n', bytes) else {
            return Ok(None);
        };
        let mut runs = bytes[end..].split(|&byte| byte == 0);
        let mut next = || {
            let mut builder = SourceBuilder::default();
            for quad in RdfParser::from_format(RdfFormat::NTriples)
                .for_slice(runs.next().unwrap_or_default())
            {
                builder.add(
                    quad.map_err(|error| {
                        Failure::Invalid(format!(
                            "the update makes a triple that is not valid: {error}"
                        ))
                    })?
                    .as_ref(),
                );
            }
            Ok::<_, Failure>(builder.finish_labelled()?)
        };
        Ok(Some(Self {
            graph_name: String::from_utf8_lossy(&bytes[..end]).into(),
            removed: next()?,
            added: next()?,
        }))
    }
}
