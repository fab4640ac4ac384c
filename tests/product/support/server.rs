use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use ureq::Agent;
use ureq::http::Request;

use super::{Answer, Project};

pub fn encode(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

/// A running `themata serve` on a free port. Dropping it kills it.
pub struct Server {
    pub project: Project,
    pub process: Child,
    /// Such as `127.0.0.1:41234`.
    pub address: String,
    /// What it printed when it was ready.
    pub announcement: String,
    agent: Agent,
}

impl Server {
    pub fn start(project: &Project, arguments: &[&str]) -> Self {
        let mut process = project
            .command(&["serve", "--listen", "127.0.0.1:0"])
            .args(arguments)
            .env("TMPDIR", project.path(""))
            .stdout(Stdio::piped())
            .stderr(File::create(project.path("server.log")).unwrap())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let announcement = String::from_utf8_lossy(output.fill_buf().unwrap()).into_owned();
        let line = announcement.lines().next().unwrap_or_default().to_owned();
        let config = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .max_redirects(0);
        let server = Self {
            project: project.clone(),
            process,
            announcement,
            address: line
                .rsplit("http://")
                .next()
                .unwrap()
                .trim_end_matches(['/', '\n'])
                .to_owned(),
            agent: config.build().into(),
        };
        assert!(line.contains("127.0.0.1"), "no URL, but {}", server.log());
        server
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.project.path("server.log")).unwrap()
    }

    /// One request, whose redirect is not followed.
    pub fn send(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &str) -> Answer {
        let request = Request::builder()
            .method(method)
            .uri(format!("http://{}{path}", self.address));
        let request = headers.iter().fold(request, |request, (name, value)| {
            request.header(*name, *value)
        });
        let response = match body {
            "" => self.agent.run(request.body(()).unwrap()),
            body => self.agent.run(request.body(body).unwrap()),
        };
        Answer::read(path, response.unwrap())
    }

    /// A GET that follows redirects within the site.
    pub fn get_with(&self, path: &str, headers: &[(&str, &str)]) -> Answer {
        let answer = self.send("GET", path, headers, "");
        match answer.header("location") {
            "" => answer,
            location => {
                let absolute = location
                    .split_once("://")
                    .filter(|_| !location.starts_with('/'));
                let path = absolute.map_or(location, |(_, rest)| &rest[rest.find('/').unwrap()..]);
                self.get_with(path.split('#').next().unwrap(), headers)
            }
        }
    }

    pub fn get(&self, path: &str) -> Answer {
        self.get_with(path, &[])
    }

    /// A page that must exist.
    #[track_caller]
    pub fn page(&self, path: &str) -> Answer {
        self.get_with(path, &[("accept", "text/html")])
            .has_status(200)
    }

    #[track_caller]
    pub fn entity(&self, iri: &str) -> Answer {
        self.page(&format!("/entity?uri={}", encode(iri)))
    }

    pub fn query(&self, query: &str, accept: &str) -> Answer {
        let headers = [
            ("content-type", "application/sparql-query"),
            ("accept", accept),
        ];
        self.send("POST", "/sparql", &headers, query)
    }

    /// The rows of a result, as tab-separated terms.
    #[track_caller]
    pub fn select(&self, query: &str) -> Vec<String> {
        let table = self
            .query(query, "text/tab-separated-values")
            .has_status(200);
        table.text().lines().skip(1).map(str::to_owned).collect()
    }

    /// A connection on which these bytes have been sent.
    pub fn connect(&self, bytes: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream
            .set_read_timeout(Some(std::time::Duration::from_secs(60)))
            .unwrap();
        stream.write_all(bytes.as_bytes()).unwrap();
        stream
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
