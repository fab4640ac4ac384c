//! Properties that real files use where FRSAD has an attribute of a nomen. They are told by their
//! local names, which ISO 25964, the EU, Getty, VocBench, DCAT, schema.org and CIDOC CRM share.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StandIn {
    Status,
    Source,
    /// Of the time of validity.
    Start,
    End,
}

impl StandIn {
    pub fn of(property: &str) -> Option<Self> {
        match property.rsplit(['#', '/']).next()? {
            "status" | "hasStatus" => Some(Self::Status),
            "source" => Some(Self::Source),
            "startDate" | "validFrom" | "estStart" | "P82a_begin_of_the_begin" => Some(Self::Start),
            "endDate" | "validThrough" | "validUntil" | "estEnd" | "P82b_end_of_the_end" => {
                Some(Self::End)
            }
            _ => None,
        }
    }
}
