//! The kinds of change that a keeper tells apart.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    ThemaAdded,
    ThemaRemoved,
    ThemaDeprecated,
    /// No longer deprecated.
    ThemaRestored,
    /// It has other parents.
    ThemaMoved,
    NomenAdded,
    NomenRemoved,
    /// Its text, its role or one of its attributes.
    NomenChanged,
    Note,
    Relation,
    Mapping,
    Other,
}

impl Kind {
    /// As in JSON. With `change-` before it, also the name of its message.
    pub fn name(self) -> String {
        serde_json::to_string(&self)
            .unwrap_or_default()
            .replace('"', "")
    }

    pub(super) fn heading(self) -> &'static str {
        match self {
            Self::ThemaAdded => "Themata added",
            Self::ThemaRemoved => "Themata removed",
            Self::ThemaDeprecated => "Themata deprecated",
            Self::ThemaRestored => "Themata no longer deprecated",
            Self::ThemaMoved => "Themata moved",
            Self::NomenAdded => "Nomina added",
            Self::NomenRemoved => "Nomina removed",
            Self::NomenChanged => "Nomina changed",
            Self::Note => "Notes",
            Self::Relation => "Associations and members",
            Self::Mapping => "Mappings",
            Self::Other => "Other statements",
        }
    }
}
