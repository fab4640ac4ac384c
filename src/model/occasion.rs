//! "Preferred" always means preferred for someone, at some time. A reader can name both.

use super::resource::local_name;
use super::{Caption, Date, Nomen, Preference, Resource, Standing, Status};

/// The audience and the date that names are chosen for.
#[derive(Clone, Debug, Default)]
pub struct Occasion {
    /// The audience's IRI, the end of it, or its text where the data gives a literal.
    pub audience: Option<String>,
    pub date: Option<Date>,
}

/// How a nomen's time of validity relates to the date, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Timing {
    /// Valid then, in a period that has ended: the name of its day.
    OfItsDay,
    Valid,
    Undated,
    Invalid,
}

impl Occasion {
    pub const ANY: &'static Self = &Self {
        audience: None,
        date: None,
    };

    pub fn is_set(&self) -> bool {
        self.audience.is_some() || self.date.is_some()
    }

    pub fn is_for(&self, audience: &str) -> bool {
        let wanted = self.audience.as_deref();
        wanted.is_some_and(|wanted| [audience, local_name(audience)].contains(&wanted))
    }

    fn timing(&self, nomen: Nomen<'_>) -> Timing {
        let (Some(date), periods) = (self.date, nomen.validity()) else {
            return Timing::Undated;
        };
        match periods.iter().find(|period| period.covers(date)) {
            Some(period) if period.end.is_some() => Timing::OfItsDay,
            Some(_) => Timing::Valid,
            None if periods.is_empty() => Timing::Undated,
            None => Timing::Invalid,
        }
    }

    /// The name that takes the place of `usual`, in the same language. One meant for the audience
    /// wins. Then one that was valid at the date, if the preferred name was not, or is undated
    /// while the other belongs to a period that has ended. Otherwise the preferred name stays.
    pub(super) fn choose<'a>(
        &self,
        thema: Resource<'a>,
        usual: Caption<'a>,
        preference: &Preference<'_>,
    ) -> Option<Caption<'a>> {
        let (graph, known) = (thema.graph, &thema.graph.known);
        let primary = |tag: Option<&'a str>| tag.and_then(|tag| tag.split('-').next());
        let candidates = thema.nomina().filter_map(|(standing, nomen)| {
            let form = nomen.forms().next()?;
            let preferred = standing == Standing::Preferred;
            let suits = nomen
                .0
                .values(known.audience)
                .any(|id| self.is_for(graph.term(id).text));
            let timing = self.timing(nomen);
            let has_status = |wanted| {
                nomen
                    .0
                    .values(known.status)
                    .any(|id| Status::of(thema.at(id)) == wanted)
            };
            let eligible = match standing {
                Standing::Preferred => true,
                Standing::Alternative if suits && !has_status(Status::Obsolete) => {
                    timing != Timing::Invalid
                }
                Standing::Alternative => timing < Timing::Undated,
                Standing::Hidden | Standing::Other => false,
            };
            let fit = match timing {
                Timing::Undated if preferred => Timing::Valid,
                Timing::Valid if preferred => Timing::OfItsDay,
                timing => timing,
            };
            let doubtful = has_status(Status::Obsolete) || has_status(Status::Other);
            let rank = (
                timing == Timing::Invalid,
                !suits,
                fit,
                preference.rank(form.language()),
                !preferred,
                doubtful,
            );
            (eligible && primary(form.language()) == primary(usual.language))
                .then_some((rank, form))
        });
        candidates.min().map(|(_, form)| form.into())
    }
}
