//! The [sitemap](https://www.sitemaps.org/protocol.html) and `robots.txt`.

use super::Result;
use super::folder::Folder;
use super::plan::href;
use crate::web::BaseUrl;

/// The protocol's limit. File names are short, so its limit of 50 MB is never the nearer one.
const MOST_URLS: usize = 50_000;

pub(super) fn write(base: &BaseUrl, pages: &[String], folder: &Folder) -> Result<()> {
    // Neither the base URL nor a file name has a character that XML would need escaped.
    let list = |outer: &str, inner: &str, files: &[String]| {
        let entry = |file: &String| {
            format!(
                "<{inner}><loc>{}{}</loc></{inner}>\n",
                base.origin,
                href(base, file)
            )
        };
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
             <{outer} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{}</{outer}>\n",
            files.iter().map(entry).collect::<String>()
        )
    };
    let mut parts = Vec::new();
    for (number, pages) in (1..).zip(pages.chunks(MOST_URLS)) {
        let name = format!("sitemap-{number}.xml");
        folder.write(&name, list("urlset", "url", pages))?;
        parts.push(name);
    }
    folder.write("sitemap.xml", list("sitemapindex", "sitemap", &parts))?;
    folder.write(
        "robots.txt",
        format!("User-agent: *\nAllow: /\n\nSitemap: {base}sitemap.xml\n"),
    )
}
