//! How an operator makes the site their own: name, logo, colour, footer and stylesheet.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

/// The `[site]` table of the configuration.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SiteSettings {
    name: Option<String>,
    logo: Option<PathBuf>,
    #[serde(alias = "color")]
    colour: Option<String>,
    footer: Option<String>,
    /// Whom harvesters may write to.
    email: Option<String>,
    /// Text and URL of further links in the footer.
    links: BTreeMap<String, String>,
    stylesheet: Option<PathBuf>,
}

impl SiteSettings {
    /// Reads the names of files from the folder of the configuration.
    pub fn relative_to(&self, folder: &Path) -> Self {
        Self {
            logo: self.logo.as_ref().map(|path| folder.join(path)),
            stylesheet: self.stylesheet.as_ref().map(|path| folder.join(path)),
            ..self.clone()
        }
    }
}

/// The settings with their files read.
pub struct Branding {
    pub(super) name: String,
    /// Media type and content.
    pub(super) logo: Option<(&'static str, Vec<u8>)>,
    /// The colour and the operator's rules, since the content security policy allows none inline.
    pub(super) stylesheet: Option<Vec<u8>>,
    pub(super) email: String,
    pub(super) footer: Option<String>,
    pub(super) links: BTreeMap<String, String>,
}

impl Branding {
    pub fn read(settings: &SiteSettings) -> Result<Self, String> {
        let colour = settings.colour.as_deref().map(colour_rule).transpose()?;
        let rules = settings
            .stylesheet
            .as_deref()
            .map(|path| read("stylesheet", path))
            .transpose()?;
        let rules = rules.map(|rules| {
            rules
                .strip_prefix("\u{feff}".as_bytes())
                .unwrap_or(&rules)
                .to_vec()
        });
        let logo = |path: &Path| Ok::<_, String>((picture_type(path)?, read("logo", path)?));
        Ok(Self {
            name: settings
                .name
                .clone()
                .unwrap_or_else(|| "Themata".to_owned()),
            logo: settings.logo.as_deref().map(logo).transpose()?,
            stylesheet: rules
                .into_iter()
                .chain(colour)
                .reduce(|rules, colour| [rules, colour].concat()),
            email: settings
                .email
                .clone()
                .unwrap_or_else(|| "nobody@example.invalid".to_owned()),
            footer: settings.footer.clone(),
            links: settings.links.clone(),
        })
    }
}

fn read(key: &str, path: &Path) -> Result<Vec<u8>, String> {
    fs::read(path).map_err(|error| {
        format!(
            "cannot read {}, the {key} in [site]: {error}",
            path.display()
        )
    })
}

fn colour_rule(colour: &str) -> Result<Vec<u8>, String> {
    let valid = |digits: &str| {
        matches!(digits.len(), 3 | 6) && digits.bytes().all(|b| b.is_ascii_hexdigit())
    };
    match colour.strip_prefix('#').is_some_and(valid) {
        true => Ok(format!("\n:root {{ --brand: {colour}; }}\n").into_bytes()),
        false => Err(format!(
            "the colour in [site] is `{colour}`; write one like \"#1d5c8c\""
        )),
    }
}

fn picture_type(path: &Path) -> Result<&'static str, String> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("svg") => Ok("image/svg+xml"),
        Some("png") => Ok("image/png"),
        Some("jpg" | "jpeg") => Ok("image/jpeg"),
        Some("gif") => Ok("image/gif"),
        Some("webp") => Ok("image/webp"),
        _ => Err(format!(
            "the logo in [site], {}, must be an SVG, PNG, JPEG, GIF or WebP file",
            path.display()
        )),
    }
}
