//! Random data and random queries over a small set of terms, so that they often meet.

use fastrand::Rng;
use oxigraph::model::vocab::{rdf, xsd};

const LITERALS: [&str; 9] = [
    "'a'",
    "'a'@en",
    "'ab'@en",
    "'b'@en-gb",
    "'b'@de",
    "1",
    "2",
    "2.5",
    "'1'^^:type",
];

pub struct Generator {
    pub rng: Rng,
    /// Keeps the variables of BIND apart from all others.
    bound: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            bound: 0,
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn iri(&mut self) -> String {
        format!(":r{}", self.rng.u8(..5))
    }

    fn property(&mut self) -> String {
        format!(":p{}", self.rng.u8(..3))
    }

    fn variable(&mut self) -> String {
        self.pick(&["?a", "?b", "?c", "?d"]).to_owned()
    }

    fn constant(&mut self) -> String {
        if self.rng.u8(..5) < 3 {
            self.iri()
        } else {
            self.pick(&LITERALS).to_owned()
        }
    }

    pub fn data(&mut self) -> String {
        let blank = format!("_:b{}", self.rng.u8(..3));
        let triple = |_| {
            let [s, o] = [self.iri(), self.constant()].map(|term| {
                if self.rng.u8(..12) == 0 {
                    blank.clone()
                } else {
                    term
                }
            });
            format!("{s} {} {o} .\n", self.property())
        };
        (0..20).map(triple).collect()
    }

    fn triple(&mut self) -> String {
        let subject = if self.rng.u8(..6) == 0 {
            self.iri()
        } else {
            self.variable()
        };
        let (p, q) = (self.property(), self.property());
        let predicate = match self.rng.u8(..20) {
            0 => self.variable(),
            1 => format!("{p}+"),
            2 => format!("{p}*"),
            3 => format!("{p}/{q}"),
            4 => format!("({p}|^{q})"),
            5 => format!("!{p}"),
            6 => format!("({p}/{q}?)+"),
            _ => p,
        };
        let object = if self.rng.u8(..5) == 0 {
            self.constant()
        } else {
            self.variable()
        };
        format!("{subject} {predicate} {object} .")
    }

    fn condition(&mut self, depth: u8) -> String {
        let (x, y) = (self.variable(), self.variable());
        let tag = self.pick(&["en", "de", "", "EN", "*", "en-gb"]);
        match self.rng.u8(..if depth == 0 { 13 } else { 21 }) {
            18.. => self.link(&x),
            0 => format!("{x} = {y}"),
            1 => format!("{x} != {y}"),
            2 => format!("{x} = {}", self.constant()),
            3 => format!("sameTerm({x}, {y})"),
            4 | 5 => format!("LANG({x}) = '{tag}'"),
            6 => format!("LANGMATCHES(LANG({x}), '{tag}')"),
            7 => format!("BOUND({x})"),
            8 => format!("{}({x})", self.pick(&["isIRI", "isLiteral", "isBlank"])),
            9 => format!(
                "{}(STR({x}), '{}')",
                self.pick(&["CONTAINS", "STRSTARTS", "REGEX"]),
                self.pick(&["a", "b", "r1", ""])
            ),
            10 => format!(
                "CONTAINS(LCASE({x}), {})",
                self.pick(&["'a'", "'b'@en", "''"])
            ),
            11 => format!("{x} < 2"),
            12 => format!("{x} IN ({}, {})", self.constant(), self.constant()),
            13 => format!(
                "({} && {})",
                self.condition(depth - 1),
                self.condition(depth - 1)
            ),
            14 => format!(
                "({} || {})",
                self.condition(depth - 1),
                self.condition(depth - 1)
            ),
            15 => format!("!({})", self.condition(depth - 1)),
            _ => format!(
                "{}EXISTS {}",
                self.pick(&["", "NOT "]),
                self.group(depth - 1)
            ),
        }
    }

    /// An EXISTS whose other variable is its own.
    fn link(&mut self, x: &str) -> String {
        self.bound += 1;
        let (own, p) = (format!("?own{}", self.bound), self.property());
        let pattern = match self.rng.u8(..4) {
            0 => format!("{x} {p} {}", self.constant()),
            1 => format!("[] {p} {x}"),
            2 => format!("{x} {p} {own} FILTER(!LANGMATCHES(LANG({own}), 'en'))"),
            _ => format!("{x} {p} {own}"),
        };
        format!("{}EXISTS {{ {pattern} }}", self.pick(&["", "NOT "]))
    }

    fn element(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 8 } else { 17 }) {
            0..=4 => self.triple(),
            5 | 6 => format!("FILTER({})", self.condition(depth)),
            7 => format!(
                "VALUES {} {{ {} {} {} }}",
                self.variable(),
                self.constant(),
                self.constant(),
                self.pick(&["UNDEF", ":none", ""])
            ),
            8..=10 => format!("OPTIONAL {}", self.group(depth - 1)),
            11 => format!("{} UNION {}", self.group(depth - 1), self.group(depth - 1)),
            12 => format!("MINUS {}", self.group(depth - 1)),
            13 => format!(
                "GRAPH {} {}",
                self.pick(&[":g0", ":g1", ":none", "?g", "?g"]),
                self.group(depth - 1)
            ),
            14 => {
                self.bound += 1;
                let (function, name) = (
                    self.pick(&["STR", "LANG", "COALESCE", "DATATYPE"]),
                    self.bound,
                );
                format!("BIND({function}({}) AS ?x{name})", self.variable())
            }
            15 => format!(
                "{{ SELECT DISTINCT {} {} }}",
                self.variable(),
                self.group(depth - 1)
            ),
            _ => self.group(depth - 1),
        }
    }

    fn group(&mut self, depth: u8) -> String {
        let first = self.triple();
        let rest: Vec<String> = (0..self.rng.u8(..3)).map(|_| self.element(depth)).collect();
        format!("{{ {first} {} }}", rest.join(" "))
    }

    /// One to three operations that change `:g0` alone.
    pub fn update(&mut self) -> String {
        let operation = |_| {
            let [data, old, new] = [false, true, true].map(|has_variables| {
                let [s, o] = match has_variables {
                    true => [self.variable(), self.variable()],
                    false => [self.iri(), self.constant()],
                };
                format!("{{ GRAPH :g0 {{ {s} {} {o} }} }}", self.property())
            });
            let (group, graph) = (self.group(1), self.pick(&[":g0", ":g1"]));
            match self.rng.u8(..12) {
                0 | 1 => format!("INSERT DATA {data}"),
                2 | 3 => format!("DELETE DATA {data}"),
                4 => format!("DELETE WHERE {old}"),
                5 => format!("{} :g1 TO :g0", self.pick(&["ADD", "COPY"])),
                6 => format!("INSERT {new} USING {graph} USING NAMED :g1 WHERE {group}"),
                _ => format!("DELETE {old} INSERT {new} WHERE {{ GRAPH {graph} {group} }}"),
            }
        };
        let operations: Vec<String> = (0..3).map(operation).collect();
        format!(
            "PREFIX : <http://ex.org/> {}",
            operations[self.rng.usize(..3)..].join(" ; ")
        )
    }

    pub fn query(&mut self) -> String {
        let (x, y, depth) = (self.variable(), self.variable(), self.pick(&[0, 1, 2, 2]));
        let (group, p, o) = (self.group(depth), self.property(), self.constant());
        let scan = format!(
            "{{ ?a {} ?b {} }}",
            self.pick(&["?c", ":p0"]),
            self.pick(&["", "", &format!("; {p} {o}")])
        );
        let scan = format!("{{ {} {scan} }}", self.pick(&["", "GRAPH ?d", "GRAPH :g0"]));
        let from = self.pick(&["", "", "", "", "FROM :g1", "FROM :g0 FROM NAMED :g2"]);
        let body = match self.rng.u8(..20) {
            18 | 19 => format!(
                "SELECT (STR({x}) AS ?s) (COUNT(*) AS ?n) (COUNT(DISTINCT {y}) AS ?m) {from} {scan} GROUP BY {x} {} ORDER BY {} ?s ?n ?m LIMIT {} OFFSET {}",
                self.pick(&["", "", "", "HAVING(COUNT(*) < 3)"]),
                self.pick(&["DESC(?n)", "?n", "DESC(?m)", "DESC(COUNT(*))", "(-?n)", ""]),
                self.rng.u8(..4),
                self.rng.u8(..2)
            ),
            16 | 17 => format!(
                "SELECT {x} (COUNT(*) AS ?n) (COUNT(DISTINCT {y}) AS ?m) {from} {{ ?a {} ?b . {} ?p ?c . ?c {} ?d FILTER({}sameTerm({x}, {y})) }} GROUP BY {x}",
                self.pick(&[":p0", ":p1"]),
                self.pick(&["?a", "?b"]),
                self.pick(&[":p0", "?p", "?q"]),
                self.pick(&["", "!"])
            ),
            12 | 13 => format!(
                "SELECT {x} (COUNT(*) AS ?n) (COUNT({} {y}) AS ?m) {from} {scan} GROUP BY {x}",
                self.pick(&["", "DISTINCT"])
            ),
            14 => format!("SELECT ?k (COUNT(*) AS ?n) {from} {scan} GROUP BY (LANG(?b) AS ?k)"),
            15 => format!(
                "SELECT {} ?a {from} {{ {group} FILTER(!isLiteral(?a) || DATATYPE(?a) IN (<{}>, <{}>)) }} ORDER BY DESC(?a) LIMIT 4",
                self.pick(&["", "DISTINCT"]),
                xsd::STRING.as_str(),
                rdf::LANG_STRING.as_str()
            ),
            0 => format!("ASK {from} {group}"),
            1 => format!("SELECT DISTINCT {x} {from} {group}"),
            2 => format!(
                "SELECT {x} (COUNT(*) AS ?n) (COUNT(DISTINCT {y}) AS ?m) {from} {group} GROUP BY {x}"
            ),
            3 => format!("SELECT (COUNT(*) AS ?n) {from} {group}"),
            4 => format!("SELECT ?k (COUNT({y}) AS ?n) {from} {group} GROUP BY (LANG({x}) AS ?k)"),
            5 => format!(
                "SELECT ?s {from} {{ {group} BIND(STR({x}) AS ?s) }} ORDER BY {}({}) LIMIT 3 OFFSET 1",
                self.pick(&["ASC", "DESC"]),
                self.pick(&["?s", &format!("STR({x})"), "UCASE(?s)"])
            ),
            6 => format!("CONSTRUCT {{ {x} :made {y} }} {from} {group}"),
            _ => format!("SELECT * {from} {group}"),
        };
        format!("PREFIX : <http://ex.org/> {body}")
    }
}
