//! The [OpenSearch](https://github.com/dewitt/opensearch) description, which lets a browser add
//! the site or one vocabulary to its search engines.

use askama::Template;

use crate::web::reply::Reply;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "opensearch.xml")]
struct Description<'a> {
    /// At most 16 characters.
    short_name: String,
    name: &'a str,
    search: String,
    icon: String,
}

pub(in crate::web) fn description(visit: &Visit) -> Answer {
    let (name, url) = match visit.uri.path() {
        "/opensearch.xml" => (visit.site.name(), visit.urls.path("/search")),
        _ => {
            let vocabulary = visit.vocabulary()?;
            (
                vocabulary.title(visit.language(vocabulary)).text,
                visit.urls.within(vocabulary, "search"),
            )
        }
    };
    Reply::new(visit, "application/opensearchdescription+xml").render_xml(&Description {
        short_name: name.chars().take(16).collect(),
        name,
        search: visit.absolute(&url.done()),
        icon: visit.absolute(&visit.urls.path("/assets/icon.svg").done()),
    })
}
