//! Adding, changing and removing nomina. A name may be stated as a plain label, as a SKOS-XL label,
//! or as both, and an edit keeps to the forms that it finds.

use super::proposal::Proposal;
use super::{Refusal, Value};
use crate::derive::minted_name;
use crate::model::{Nomen, Resource, Standing};
use crate::store::{Kind, Term, checksum, ns};

/// For each [`Standing`] in its order: its name in forms, its plain property, and its link to a nomen.
pub const ROLES: [(&str, &str, &str); 4] = [
    ("preferred", "skos:prefLabel", "skosxl:prefLabel"),
    ("alternative", "skos:altLabel", "skosxl:altLabel"),
    ("hidden", "skos:hiddenLabel", "skosxl:hiddenLabel"),
    ("notation", "skos:notation", "frsad:P2003"),
];

const STANDINGS: [Standing; 4] = [
    Standing::Preferred,
    Standing::Alternative,
    Standing::Hidden,
    Standing::Other,
];

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub owner: Resource<'a>,
    pub standing: Standing,
    pub nomen: Resource<'a>,
    pub form: Term<'a>,
}

impl<'a> Name<'a> {
    pub fn all_of(owner: Resource<'a>) -> Vec<Self> {
        let names = owner.nomina().filter_map(|(standing, nomen)| {
            Some(Self {
                owner,
                standing,
                nomen: nomen.0,
                form: nomen.forms().next()?,
            })
        });
        let mut names: Vec<Self> = names.collect();
        names.sort_by_key(|name| (name.standing, name.form));
        names
    }

    pub fn find(owner: Resource<'a>, nomen: &str) -> Option<Self> {
        Self::all_of(owner)
            .into_iter()
            .find(|name| name.nomen.name() == nomen)
    }

    /// The preferred names in its language.
    fn preferred(self) -> impl Iterator<Item = Self> {
        Self::all_of(self.owner).into_iter().filter(move |other| {
            other.standing == Standing::Preferred && other.form.language() == self.form.language()
        })
    }

    /// Differs once anyone has changed the name, its attributes, or which name is preferred to it.
    pub fn version(self) -> String {
        let graph = self.nomen.graph;
        let attributes = graph
            .known
            .nomen_attributes()
            .into_iter()
            .flat_map(|attribute| graph.stated([Some(self.nomen.id), Some(attribute), None]));
        let mut parts: Vec<Term<'_>> = attributes
            .flat_map(|triple| graph.spell(triple))
            .chain(self.preferred().map(|name| name.form))
            .collect();
        parts.sort_unstable();
        checksum(format!("{:?} {:?} {parts:?}", self.standing, self.form).as_bytes())[..16]
            .to_owned()
    }
}

impl<'a> Proposal<'a> {
    /// The name that the form is about, as the editor saw it.
    fn name(&self, owner: Resource<'a>) -> Result<Name<'a>, Refusal> {
        Name::find(owner, self.fields.get("nomen"))
            .filter(|name| name.version() == self.fields.get("seen"))
            .ok_or(Refusal::CONFLICT)
    }

    fn standing(&self) -> Result<Standing, Refusal> {
        let place = ROLES
            .iter()
            .position(|(name, ..)| *name == self.fields.get("role"));
        place
            .map(|place| STANDINGS[place])
            .ok_or(Refusal::at("role", "refused-empty"))
    }

    /// A notation takes the datatype of the one that it replaces, or of the vocabulary's others.
    fn form(&self, standing: Standing, replaced: Option<Name<'a>>) -> Result<Value, Refusal> {
        let (text, graph) = (self.fields.line("text")?, self.graph);
        let replaced = replaced
            .filter(|name| (name.standing == Standing::Other) == (standing == Standing::Other))
            .map(|name| name.form.kind);
        let usual = || {
            graph
                .pairs(graph.known.notation)
                .next()
                .map(|(_, notation)| graph.kind(notation))
        };
        let digits = text.trim_start_matches(['+', '-']);
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let fits = |datatype: &str| match datatype.strip_prefix(ns::XSD) {
            None | Some("token" | "normalizedString") => true,
            Some("decimal") => is_number(&digits.replacen('.', "", 1)),
            Some("integer" | "int" | "long") => is_number(digits),
            Some(_) => false,
        };
        match (standing, replaced.or_else(usual)) {
            (_, Some(Kind::Language(_))) if replaced.is_some() => self.fields.literal(text),
            (Standing::Other, Some(kind @ Kind::Typed(datatype))) if fits(datatype) => {
                Ok(Term::new(kind, &text).into())
            }
            (Standing::Other, _) => Ok(Term::new(Kind::Plain, &text).into()),
            _ => self.fields.literal(text),
        }
    }

    /// Whether a name is stated as a plain label, and whether as a nomen.
    fn forms_of(&self, name: Name<'a>) -> (bool, bool) {
        let (_, plain, link) = ROLES[name.standing as usize];
        let is_stated =
            |property, object| !self.support(name.owner.id, property, object).is_empty();
        (
            is_stated(plain, self.graph.id(name.form)),
            is_stated(link, name.nomen.id),
        )
    }

    /// States a new name in the forms that the owner's preferred one has, or else most themata's.
    pub fn give_name(&mut self, owner: &Value, standing: Standing, form: &Value) {
        let (graph, (_, plain, link)) = (self.graph, ROLES[standing as usize]);
        let forms = |owner| {
            Name::all_of(owner)
                .first()
                .filter(|name| name.standing != Standing::Other)
                .map(|&name| self.forms_of(name))
        };
        let usual = || {
            let some = graph.sample([None, Some(graph.known.a), Some(graph.known.thema)], 25);
            let mut all: Vec<_> = some
                .into_iter()
                .filter_map(|[thema, ..]| forms(Resource::new(graph, thema)))
                .collect();
            all.sort_unstable();
            all.chunk_by(|a, b| a == b)
                .max_by_key(|same| same.len())
                .map(|same| same[0])
        };
        let (as_plain, as_nomen) = forms(owner.within(graph))
            .or_else(usual)
            .filter(|_| standing != Standing::Other)
            .unwrap_or((true, false));
        let mint = |form: Term<'_>| Value {
            kind: owner.kind.clone(),
            text: minted_name(owner.term(), form),
        };
        let mut nomen = mint(form.term());
        // A nomen that was renamed keeps the IRI of its first text.
        let is_taken = graph
            .stated([Some(graph.id(nomen.term())), None, None])
            .next()
            .is_some();
        if is_taken {
            nomen = mint(Term::new(Kind::Plain, &crate::access::random_hex::<8>()));
        }
        if as_plain || !as_nomen {
            self.state(owner, plain, form);
        }
        if as_nomen || is_taken {
            self.state_nomen(owner, link, &nomen, form);
        }
    }

    fn state_nomen(&mut self, owner: &Value, link: &str, nomen: &Value, form: &Value) {
        self.state(owner, link, nomen);
        self.state(nomen, "rdf:type", &Value::named("skosxl:Label"));
        self.state(nomen, "skosxl:literalForm", form);
    }

    fn rely_on(&mut self, name: Name<'a>) {
        let plain = self.support(
            name.owner.id,
            ROLES[name.standing as usize].1,
            self.graph.id(name.form),
        );
        self.twins.extend(plain);
    }

    /// Makes a minted nomen part of the source, so that what is said of it outlasts a change of its text.
    pub fn pin_down(&mut self, nomen: Resource<'a>) {
        for (_, owner) in Nomen(nomen).named() {
            if let Some(name) =
                Name::find(owner, &nomen.name()).filter(|&name| !self.forms_of(name).1)
            {
                self.rely_on(name);
                self.state_nomen(
                    &owner.into(),
                    ROLES[name.standing as usize].2,
                    &nomen.into(),
                    &name.form.into(),
                );
            }
            self.touch(owner);
        }
    }

    /// Takes a name from its owner, and tells in which forms it was stated.
    pub fn detach(&mut self, name: Name<'a>) -> (bool, bool) {
        let (_, plain, link) = ROLES[name.standing as usize];
        (
            self.unlink(name.owner.id, plain, self.graph.id(name.form)),
            self.unlink(name.owner.id, link, name.nomen.id),
        )
    }

    /// Gives a name another owner, standing or text. `pinned` asks for a nomen in the source.
    pub fn restate(
        &mut self,
        name: Name<'a>,
        (owner, standing, form): (&Value, Standing, &Value),
        pinned: bool,
    ) {
        let (graph, (_, plain, link), nomen) = (
            self.graph,
            ROLES[standing as usize],
            Value::from(name.nomen),
        );
        let (was_plain, was_nomen) = self.forms_of(name);
        if standing != name.standing || owner.term() != name.owner.term() {
            self.detach(name);
            if was_plain {
                self.state(owner, plain, form);
            }
            if was_nomen {
                self.state(owner, link, &nomen);
            }
        }
        if form.term() != name.form {
            // A nomen that several resources share changes for all of them.
            let shared = Nomen(name.nomen)
                .named()
                .map(|(standing, owner)| (owner.id, ROLES[standing as usize].1));
            for (holder, property) in shared.chain([(name.nomen.id, "skosxl:literalForm")]) {
                self.touch(Resource::new(graph, holder));
                for old in self.support(holder, property, graph.id(name.form)) {
                    if self.delta.states(graph, &old) {
                        self.delta
                            .add(graph, [old[0].clone(), old[1].clone(), form.clone()]);
                        self.delta.remove(graph, old);
                    }
                }
            }
        }
        let is_spoken_of = [
            [Some(name.nomen.id), None, None],
            [None, None, Some(name.nomen.id)],
        ]
        .into_iter()
        .any(|pattern| graph.stated(pattern).next().is_some());
        let minted = Value {
            kind: owner.kind.clone(),
            text: minted_name(owner.term(), form.term()),
        };
        let would_collide = minted != nomen
            && graph
                .stated([Some(graph.id(minted.term())), None, None])
                .next()
                .is_some();
        if !was_nomen && (pinned || is_spoken_of || would_collide) {
            self.rely_on(name);
            self.state_nomen(owner, link, &nomen, form);
        }
    }

    fn refuse_a_twin(
        owner: Resource<'a>,
        form: &Value,
        standing: Standing,
        but: Option<Name<'a>>,
    ) -> Result<(), Refusal> {
        let is_twin = |other: &Name<'_>| {
            other.form == form.term()
                && (other.standing == Standing::Other) == (standing == Standing::Other)
                && but.is_none_or(|own| own.nomen.id != other.nomen.id)
        };
        match Name::all_of(owner).iter().any(is_twin) {
            true => Err(Refusal::at("text", "refused-already")),
            false => Ok(()),
        }
    }

    pub fn add_name(&mut self, owner: Resource<'a>) -> Result<(), Refusal> {
        let standing = self.standing()?;
        let form = self.form(standing, None)?;
        Self::refuse_a_twin(owner, &form, standing, None)?;
        self.give_name(&owner.into(), standing, &form);
        Ok(())
    }

    pub fn change_name(&mut self, owner: Resource<'a>) -> Result<(), Refusal> {
        let (name, standing) = (self.name(owner)?, self.standing()?);
        let mut form = self.form(standing, Some(name))?;
        // A field drops spaces and line ends that the editor never touched.
        if form.text == name.form.text.trim().replace(['\r', '\n'], "")
            && form.term().language() == name.form.language()
            && standing == name.standing
        {
            form = name.form.into();
        } else {
            Self::refuse_a_twin(owner, &form, standing, Some(name))?;
        }
        let has_news = self.set_attributes(name.nomen)?;
        self.restate(name, (&owner.into(), standing, &form), has_news);
        Ok(())
    }

    /// The name that was preferred in its language becomes an alternative one.
    pub fn prefer(&mut self, owner: Resource<'a>) -> Result<(), Refusal> {
        let name = self.name(owner)?;
        let demoted = name
            .preferred()
            .filter(|other| other.nomen.id != name.nomen.id)
            .map(|other| (other, Standing::Alternative));
        for (name, standing) in demoted.chain([(name, Standing::Preferred)]) {
            self.restate(name, (&owner.into(), standing, &name.form.into()), false);
        }
        Ok(())
    }

    /// A nomen that is a component of another stays, though it names nothing.
    pub fn drop_name(&mut self, name: Name<'a>) {
        self.detach(name);
        self.unlink(name.owner.id, "frsad:P2003", name.nomen.id);
        if Nomen(name.nomen).named().count() == 1 && !self.is_listed(name.nomen.id) {
            self.forget(name.nomen.id);
        }
    }

    pub fn remove_name(&mut self, owner: Resource<'a>) -> Result<(), Refusal> {
        self.name(owner).map(|name| self.drop_name(name))
    }
}
