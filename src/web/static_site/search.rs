//! The index that `templates/static/search.js` reads.
//!
//! Each name is filed under each of its words. These rows are sorted and cut into shards, so that
//! a query needs only the shards in which its rarest word begins a key. What a result shows of its
//! thema is in other files, one series a language.

use serde::Serialize;
use serde_json::json;

use super::Result;
use super::folder::Folder;
use super::plan::Plan;
use super::section::{Section, nearest};
use crate::model::{Language, Resource, Standing};
use crate::search::{Field, fold, is_unspaced};

const SHARD: usize = 1000;
const THEMATA_A_FILE: usize = 100;
/// In characters. The script has the same number.
const LONGEST_KEY: usize = 12;
/// In bytes. Every word of a name repeats it, so a name that is really a text is cut.
const LONGEST_NAME: usize = 400;

/// The folded name, the name unless it is hidden, its language, its field, and its thema's number.
#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct Name<'a>(String, &'a str, &'a str, u8, usize);

pub(super) fn write(plan: &Plan<'_>, folder: &Folder) -> Result<()> {
    folder.write(
        "assets/static.js",
        include_str!("../../../templates/static/static.js"),
    )?;
    folder.write(
        "assets/search.js",
        include_str!("../../../templates/static/search.js"),
    )?;
    // Beside each search page is the list of what it searches.
    let scope = |section: &Section<'_>, wanted: &Language| {
        let (language, suffix) = nearest(&section.languages, wanted.as_str());
        json!({
            "vocab": section.vocabulary.id().as_str(),
            "title": section.vocabulary.title(language).text,
            "index": plan.href(&format!("{}/search/", section.folder)),
            "language": language.as_str(),
            "suffix": suffix,
        })
    };
    for language in &plan.languages {
        let all: Vec<_> = plan.sections.iter().map(|s| scope(s, language)).collect();
        let (_, suffix) = nearest(&plan.languages, language.as_str());
        save(folder, &format!("search{suffix}"), &all)?;
    }
    for section in &plan.sections {
        let vocabulary = section.vocabulary;
        let resources = vocabulary.graph.ids().map(|id| vocabulary.resource(id));
        let themata: Vec<_> = resources.filter(|resource| resource.is_thema()).collect();
        shards(section, &themata, folder)?;
        for language in &section.languages {
            let (_, suffix) = nearest(&section.languages, language.as_str());
            let stem = format!("{}/search", section.folder);
            save(
                folder,
                &format!("{stem}{suffix}"),
                &[scope(section, language)],
            )?;
            for (number, some) in themata.chunks(THEMATA_A_FILE).enumerate() {
                let shown: Vec<_> = some
                    .iter()
                    .map(|&thema| shown(plan, section, thema, language))
                    .collect();
                save(folder, &format!("{stem}/themata-{number}{suffix}"), &shown)?;
            }
        }
    }
    Ok(())
}

fn save(folder: &Folder, stem: &str, value: &impl Serialize) -> Result<()> {
    let json = serde_json::to_vec(value).map_err(std::io::Error::from)?;
    folder.write(&format!("{stem}.json"), json)
}

/// A thema's page, its name with that name's language, its parents, and whether it is deprecated.
fn shown(
    plan: &Plan<'_>,
    section: &Section<'_>,
    thema: Resource<'_>,
    language: &Language,
) -> serde_json::Value {
    let preference = section.vocabulary.preference(language);
    let url = plan.urls.document(section.vocabulary, &thema.name()).done();
    let page = plan
        .target(&url, language.as_str())
        .map(|(page, _)| plan.href(&page.file));
    let caption = thema.caption(&preference);
    let parents = thema.links(thema.graph.known.broader).take(3);
    let parents: Vec<_> = parents
        .map(|parent| parent.caption(&preference).text)
        .collect();
    json!([
        page,
        caption.text,
        caption.language,
        parents,
        thema.is_deprecated()
    ])
}

fn shards(section: &Section<'_>, themata: &[Resource<'_>], folder: &Folder) -> Result<()> {
    let all = themata.iter().enumerate();
    let names: Vec<Name<'_>> = all
        .flat_map(|(number, &thema)| names(thema, number))
        .collect();
    let mut rows: Vec<(&str, &Name<'_>)> = Vec::new();
    for name in &names {
        rows.extend(keys(&name.0).into_iter().map(|key| (key, name)));
    }
    // Keys are in JavaScript's order. Under one key the shortest names come first, since a query
    // that matches very many reads only the first shards.
    rows.sort_by(|(a, first), (b, second)| {
        (a.encode_utf16().cmp(b.encode_utf16())).then(first.0.len().cmp(&second.0.len()))
    });
    let mut firsts = Vec::new();
    for (number, shard) in rows.chunks(SHARD).enumerate() {
        firsts.push(shard[0].0);
        let names: Vec<_> = shard.iter().map(|&(_, name)| name).collect();
        save(
            folder,
            &format!("{}/search/names-{number}", section.folder),
            &names,
        )?;
    }
    let keys = json!({ "firsts": firsts, "themataAFile": THEMATA_A_FILE });
    save(folder, &format!("{}/search/keys", section.folder), &keys)
}

fn names(thema: Resource<'_>, number: usize) -> Vec<Name<'_>> {
    let notations = thema
        .values(thema.graph.known.notation)
        .map(|id| thema.graph.term(id));
    let notations = notations
        .filter(|term| term.is_literal())
        .map(|term| (Field::Notation, term));
    let nomina = thema.nomina().flat_map(|(standing, nomen)| {
        let field = match standing {
            Standing::Preferred => Field::Preferred,
            Standing::Hidden => Field::Hidden,
            Standing::Alternative | Standing::Other => Field::Alternative,
        };
        nomen.forms().map(move |form| (field, form))
    });
    let mut names = Vec::new();
    for (field, term) in notations.chain(nomina) {
        let caption = crate::model::Caption::from(term);
        let mut ends = (0..=caption.text.len().min(LONGEST_NAME)).rev();
        let text = ends
            .find_map(|end| caption.text.get(..end))
            .unwrap_or_default();
        let shown = if field == Field::Hidden { "" } else { text };
        names.push(Name(
            fold(text),
            shown,
            caption.language.unwrap_or_default(),
            field as u8,
            number,
        ));
    }
    // A notation is also a nomen.
    names.sort_unstable();
    names.dedup_by(|a, b| (&a.0, a.1, a.2) == (&b.0, b.1, b.2));
    names
}

/// The beginning of each word. In a script without spaces, a word may begin anywhere.
fn keys(folded: &str) -> Vec<&str> {
    let mut keys = Vec::new();
    for word in folded.split(|c: char| !c.is_alphanumeric()) {
        let mut begins = true;
        for (at, letter) in word.char_indices() {
            if begins || is_unspaced(letter) {
                keys.push(&word[at..]);
            }
            begins = is_unspaced(letter);
        }
    }
    if keys.is_empty() {
        keys.push(folded);
    }
    for key in &mut keys {
        *key = key
            .char_indices()
            .nth(LONGEST_KEY)
            .map_or(*key, |(end, _)| &key[..end]);
    }
    keys.sort_unstable();
    keys.dedup();
    keys
}
