//! Reads the body of a POST, within a size and a time.

use axum::body::{Body, HttpBody, to_bytes};
use axum::http::header;
use bytes::Bytes;
use tokio::time::timeout;

use super::{Visit, WebError};

/// `None` if it has more than `most` bytes.
pub(super) async fn read(
    visit: &Visit,
    body: Body,
    most: usize,
) -> Result<Option<Bytes>, WebError> {
    if body.size_hint().lower() > most as u64 {
        return Ok(None);
    }
    let arrived = timeout(
        visit.site.options.config.http.patience(),
        to_bytes(body, most),
    )
    .await;
    Ok(arrived.map_err(|_| WebError::SlowBody)?.ok())
}

/// Adds a form, or the members of a JSON object, to the parameters. Any other text becomes `name`.
pub(super) async fn read_parameters(
    visit: &mut Visit,
    body: Body,
    most: usize,
    name: &str,
) -> Result<(), WebError> {
    let bytes = read(visit, body, most)
        .await?
        .ok_or_else(|| WebError::TooLong(format!("the body may have {most} bytes")))?;
    let content_type = visit.header(&header::CONTENT_TYPE).to_ascii_lowercase();
    let text = str::from_utf8(&bytes)
        .map_err(|error| WebError::BadRequest(format!("the body is not in UTF-8: {error}")))?;
    // curl calls whatever it posts a form.
    let is_form = text
        .split_once('=')
        .is_some_and(|(first, _)| first.bytes().all(|byte| byte.is_ascii_graphic()));
    match content_type.split(';').next().unwrap_or_default().trim() {
        "application/x-www-form-urlencoded" if is_form => visit
            .parameters
            .extend(form_urlencoded::parse(&bytes).into_owned()),
        "application/json" => {
            let members: serde_json::Map<_, _> = serde_json::from_str(text).map_err(|error| {
                WebError::BadRequest(format!("the body is no JSON object: {error}"))
            })?;
            visit
                .parameters
                .extend(members.into_iter().map(|(name, value)| {
                    (
                        name,
                        value
                            .as_str()
                            .map_or_else(|| value.to_string(), str::to_owned),
                    )
                }));
        }
        "" | "text/plain" | "application/x-www-form-urlencoded" => {
            visit.parameters.push((name.to_owned(), text.to_owned()))
        }
        _ => return Err(WebError::UnsupportedBody("POST a form, JSON or text/plain")),
    }
    Ok(())
}
