//! [N-Triples](https://www.w3.org/TR/n-triples/), and N-Quads where there is a graph name.

use crate::model::Description;

pub(super) fn describe(about: &Description<'_>, graph_name: Option<&str>, out: &mut String) {
    for &(property, value) in &about.statements {
        about.subject.write(out);
        out.extend([" <", property, "> "]);
        value.write(out);
        if let Some(name) = graph_name {
            out.extend([" <", name, ">"]);
        }
        out.push_str(" .\n");
    }
}
