//! The source as the rules see it: read through the axioms, so that asking for `skos:broader`
//! also finds its sub-properties and `skos:narrower` in the other direction.

use hashbrown::HashMap;

use crate::ontologies::{ClassAxioms, PropertyAxioms, StandIn};
use crate::store::{Changes, Graph, Known, Term, TermId};

/// A property, and whether subject and object change places.
type Step = (TermId, bool);

pub(super) struct Facts<'a> {
    pub source: &'a Graph,
    /// Has an id for every term, also for those that only the rules bring in.
    pub known: Known,
    /// What each property in use implies, itself included.
    implies: HashMap<TermId, Vec<Step>>,
    /// The same, read backwards.
    implied_by: HashMap<TermId, Vec<Step>>,
    /// Each class in use with itself and its super-classes.
    classes: HashMap<TermId, Vec<TermId>>,
    /// For each resource, the links that abbreviate a path, as property and object.
    shortcuts: HashMap<TermId, Vec<(TermId, TermId)>>,
    /// Each attribute of a nomen with a property in use that stands in for it.
    stand_ins: Vec<(TermId, TermId)>,
}

impl<'a> Facts<'a> {
    pub fn new(source: &'a Graph, changes: &mut Changes) -> Self {
        let properties = PropertyAxioms::new([source]);
        let classes = ClassAxioms::new(source);
        let mut intern = |iri: &str| changes.intern(Term::iri(iri));
        let mut facts = Self {
            source,
            known: Known::new(&mut intern),
            implies: HashMap::new(),
            implied_by: HashMap::new(),
            classes: HashMap::new(),
            shortcuts: HashMap::new(),
            stand_ins: Vec::new(),
        };
        for property in source.predicates() {
            let attribute =
                StandIn::of(source.term(property).text).map(|stand_in| match stand_in {
                    StandIn::Status => facts.known.status,
                    StandIn::Source => facts.known.source,
                    StandIn::Start | StandIn::End => facts.known.validity,
                });
            facts
                .stand_ins
                .extend(attribute.map(|attribute| (attribute, property)));
            for (iri, flipped) in properties.implied(source.term(property).text, usize::MAX) {
                let implied = intern(iri);
                let steps = facts.implies.entry(property).or_default();
                steps.push((implied, flipped));
                let steps = facts.implied_by.entry(implied).or_default();
                steps.push((property, flipped));
            }
        }
        let types: Vec<(TermId, TermId)> = facts.pairs(facts.known.a).collect();
        for (_, class) in types {
            if let Some(iri) = source.term(class).as_iri() {
                let wider = || classes.implied(iri).into_iter().map(&mut intern).collect();
                facts.classes.entry(class).or_insert_with(wider);
            }
        }
        for (property, pairs) in super::links::shortcuts(&facts) {
            for (iri, flipped) in properties.implied(&property, usize::MAX) {
                let implied = intern(iri);
                for &(subject, object) in &pairs {
                    let (from, to) = if flipped {
                        (object, subject)
                    } else {
                        (subject, object)
                    };
                    facts.shortcuts.entry(from).or_default().push((implied, to));
                }
            }
        }
        facts
    }

    pub fn implications(&self, property: TermId) -> &[Step] {
        self.implies.get(&property).map_or(&[], Vec::as_slice)
    }

    /// The property and the object of each shortcut from a resource.
    pub fn shortcuts(&self, resource: TermId) -> impl Iterator<Item = (TermId, TermId)> {
        self.shortcuts.get(&resource).into_iter().flatten().copied()
    }

    /// Triples that imply `property`, each turned to read in its direction. May repeat one.
    fn matching(
        &self,
        subject: Option<TermId>,
        property: TermId,
        object: Option<TermId>,
    ) -> impl Iterator<Item = (TermId, TermId)> {
        let steps = self.implied_by.get(&property).into_iter().flatten();
        steps.flat_map(move |&(stated, flipped)| {
            let turn = move |a, b| if flipped { (b, a) } else { (a, b) };
            let [s, o] = if flipped {
                [object, subject]
            } else {
                [subject, object]
            };
            let triples = self.source.matching([s, Some(stated), o]);
            triples.map(move |[s, _, o]| turn(s, o))
        })
    }

    pub fn pairs(&self, property: TermId) -> impl Iterator<Item = (TermId, TermId)> {
        self.matching(None, property, None)
    }

    pub fn objects(&self, subject: TermId, property: TermId) -> impl Iterator<Item = TermId> {
        self.matching(Some(subject), property, None).map(|(_, o)| o)
    }

    pub fn subjects(&self, property: TermId, object: TermId) -> impl Iterator<Item = TermId> {
        self.matching(None, property, Some(object)).map(|(s, _)| s)
    }

    pub fn has(&self, subject: TermId, property: TermId) -> bool {
        self.objects(subject, property).next().is_some()
    }

    /// Whether a nomen gives one of FRSAD's attributes in other terms.
    pub fn has_stand_in(&self, nomen: TermId, attribute: TermId) -> bool {
        self.stand_ins
            .iter()
            .any(|&(stood_for, property)| stood_for == attribute && self.has(nomen, property))
    }

    pub fn literals(&self, subject: TermId, property: TermId) -> impl Iterator<Item = TermId> {
        let objects = self.objects(subject, property);
        objects.filter(|&object| self.source.is_literal(object))
    }

    pub fn resources(&self, subject: TermId, property: TermId) -> impl Iterator<Item = TermId> {
        let objects = self.objects(subject, property);
        objects.filter(|&object| !self.source.is_literal(object))
    }

    /// Every class that a resource belongs to.
    pub fn types(&self, resource: TermId) -> impl Iterator<Item = TermId> {
        let stated = self.objects(resource, self.known.a);
        stated
            .flat_map(|class| self.classes.get(&class))
            .flatten()
            .copied()
    }
}
