//! The alphabetical index, groups, and recent changes.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{Call, Json, classes, is_in, notation, sparse, unknown};
use crate::model::{Date, Hosted, Resource, local_name};
use crate::store::TermId;

const CHANGES: usize = 200;

fn is_shown(own: &Hosted, resource: Resource<'_>) -> bool {
    own.settings.skosmos.show_deprecated || !resource.is_deprecated()
}

fn initial(text: &str) -> String {
    match text.chars().next() {
        Some(first) if first.is_alphabetic() => first.to_uppercase().collect(),
        Some(first) if first.is_ascii_digit() => "0-9".to_owned(),
        _ => "!*".to_owned(),
    }
}

pub fn index<'a>(call: &Call<'a>, own: &'a Hosted, letter: &str) -> Value {
    let (graph, known, prefix) = (&own.graph, &own.graph.known, letter.to_lowercase());
    let is_wanted = |text: &str| match letter {
        "" | "*" => true,
        "0-9" | "!*" => initial(text) == letter,
        _ => text
            .chars()
            .flat_map(char::to_lowercase)
            .take(prefix.chars().count())
            .eq(prefix.chars()),
    };
    let labels = [known.pref_label, known.alt_label]
        .into_iter()
        .flat_map(|role| {
            graph
                .pairs(role)
                .map(move |(id, label)| (role, own.resource(id), label))
        });
    let labels = labels.filter(|&(.., label)| {
        graph.is_literal(label) && is_in(graph.kind(label).language(), call.language.as_ref())
    });
    let labels = labels
        .map(|(role, thema, label)| (role, thema, graph.term(label)))
        .filter(|(_, thema, label)| {
            is_wanted(label.text) && thema.is_thema() && is_shown(own, *thema)
        });
    if letter.is_empty() {
        let mut letters = Vec::from_iter(
            labels
                .map(|(.., label)| initial(label.text))
                .collect::<BTreeSet<_>>(),
        );
        let reader = call.visit.reader(own);
        let place = |letter: &String| ["!*", "0-9"].iter().position(|last| last == letter);
        letters.sort_by(|a, b| place(a).cmp(&place(b)).then_with(|| reader.compare(a, b)));
        return call.with_context(
            "indexLetters=skosmos:indexLetters,list,lang",
            json!({ "uri": "", "indexLetters": letters }),
        );
    }
    let mut rows: Vec<_> = labels
        .filter_map(|(role, thema, label)| Some((role, thema, label, call.label(thema)?)))
        .collect();
    rows.sort_by_cached_key(|(_, thema, label, _)| (label.text.to_lowercase(), thema.id));
    let rows = rows
        .into_iter()
        .skip(call.count("offset").unwrap_or(0))
        .take(call.count("limit").unwrap_or(usize::MAX));
    let rows = rows.map(|(role, thema, label, preferred)| {
        let (preferred, other) = if role == known.alt_label { (preferred, Some(label.text)) } else { (label.text, None) };
        sparse(json!({ "uri": thema.name(), "localname": local_name(thema.term().text), "prefLabel": preferred, "lang": label.language().unwrap_or_default(), "altLabel": other }))
    });
    call.with_context(
        "indexConcepts=skosmos:indexConcepts,list",
        json!({ "uri": "", "indexConcepts": Value::from_iter(rows) }),
    )
}

fn by_label(mut entries: Vec<Value>) -> Vec<Value> {
    entries.sort_by_cached_key(|entry| entry["prefLabel"].as_str().map(str::to_lowercase));
    entries
}

pub fn groups<'a>(call: &Call<'a>, own: &'a Hosted) -> Value {
    let (graph, known) = (&own.graph, &own.graph.known);
    let class = own
        .settings
        .skosmos
        .group_class
        .as_ref()
        .map_or(known.collection, |iri| graph.iri(iri));
    let entry = |group: Resource<'a>| {
        let label = call
            .label(group)
            .or_else(|| Some(call.texts(group, known.label).first()?.text))?;
        let inner = group
            .links(known.member)
            .chain(group.links(known.sub_group))
            .filter(|inner| inner.is_a(class));
        let inner =
            Some(BTreeSet::from_iter(inner.map(Resource::name))).filter(|inner| !inner.is_empty());
        Some(sparse(
            json!({ "uri": group.name(), "prefLabel": label, "hasMembers": group.has(known.member), "childGroups": inner, "notation": notation(group) }),
        ))
    };
    let groups = by_label(
        graph
            .subjects(known.a, class)
            .filter_map(|id| entry(own.resource(id)))
            .collect(),
    );
    call.with_context("prefLabel groups=onki:hasGroup childGroups=skos:member,id hasMembers=onki:hasMembers @language", json!({ "uri": "", "groups": groups }))
}

pub fn members<'a>(call: &Call<'a>, own: &'a Hosted) -> Json {
    let (known, uri) = (
        &own.graph.known,
        call.visit.parameter("uri").unwrap_or_default().trim(),
    );
    let group = own
        .by_key(uri)
        .filter(|group| group.has(known.member) || group.has(known.sub_group));
    let group = group.ok_or_else(|| unknown(format!("Could not find group <{uri}>")))?;
    let members: BTreeSet<TermId> = group
        .values(known.member)
        .chain(group.values(known.sub_group))
        .collect();
    let entry = |member: Resource<'a>| {
        sparse(json!({
            "uri": member.name(), "type": classes(member), "isSuper": member.has(known.sub_group), "hasMembers": member.has(known.member),
            "prefLabel": call.any_label(own, member, false), "notation": notation(member),
        }))
    };
    let members = by_label(
        members
            .into_iter()
            .map(|id| own.resource(id))
            .filter(|&member| is_shown(own, member))
            .map(entry)
            .collect(),
    );
    Ok(call.with_context(
        "prefLabel members=skos:member @language",
        json!({ "uri": group.name(), "members": members }),
    ))
}

/// As Skosmos writes it, in UTC.
fn moment(text: &str) -> Option<String> {
    let day = text.parse::<Date>().ok().and_then(|_| {
        text.get(..10).map(str::to_owned).or_else(|| {
            Some(format!(
                "{text}{}",
                "-01-01".get(text.len().checked_sub(4)?..)?
            ))
        })
    })?;
    let civil = text
        .parse::<jiff::civil::DateTime>()
        .or_else(|_| day.parse());
    let time = text
        .parse::<jiff::Timestamp>()
        .map(|stamp| jiff::tz::Offset::UTC.to_datetime(stamp))
        .or(civil)
        .ok()?;
    Some(time.strftime("%Y-%m-%dT%H:%M:%S+0000").to_string())
}

pub fn changes<'a>(call: &Call<'a>, own: &'a Hosted, property: TermId) -> Value {
    let (graph, known) = (&own.graph, &own.graph.known);
    let dated = |thema: Resource<'a>| {
        let property = if thema.is_deprecated() {
            own.settings
                .skosmos
                .show_deprecated_changes
                .then_some(known.modified)?
        } else {
            property
        };
        Some((
            thema
                .texts(property)
                .filter_map(|date| moment(date.text))
                .max()?,
            call.label(thema)?,
            thema,
        ))
    };
    let mut rows: Vec<_> = graph
        .subjects(known.a, known.thema)
        .filter_map(|id| dated(own.resource(id)))
        .collect();
    rows.sort_by_cached_key(|(date, label, _)| {
        (
            std::cmp::Reverse(date[..7].to_owned()),
            label.to_lowercase(),
        )
    });
    let rows = rows
        .into_iter()
        .skip(call.count("offset").unwrap_or(0))
        .take(call.count("limit").unwrap_or(CHANGES));
    let rows = rows.map(|(date, label, thema)| {
        let successor = thema.links(known.replaced_by).next();
        sparse(json!({ "uri": thema.name(), "prefLabel": label, "date": date, "replacedBy": successor.map(Resource::name), "replacingLabel": successor.and_then(|other| call.label(other)) }))
    });
    call.with_context(
        "prefLabel xsd date=http://purl.org/dc/terms/date,date @language",
        json!({ "changeList": Value::from_iter(rows) }),
    )
}
