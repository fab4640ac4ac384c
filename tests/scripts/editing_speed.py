"""Times the saving of an edit in each vocabulary, in turns, beside the demo: editing_speed.py BINARY FILE..."""

import argparse
import http.cookiejar
import json
import re
import statistics
import subprocess
import tempfile
import time
import urllib.parse
import urllib.request
from pathlib import Path

from themata import get, select, serving

PASSWORD = "only for this run"
EDITS = 100


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()
    cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)

    def post(url: str, **fields: str) -> str:
        with browser.open(url, urllib.parse.urlencode(fields).encode()) as page:
            return str(page.read().decode())

    with tempfile.TemporaryDirectory() as store:
        account = [options.binary, "user", "add", "timer", "--editor", "*", "--store", store]
        subprocess.run(account, input=PASSWORD, text=True, check=True, stdout=subprocess.DEVNULL)
        with serving(options.binary, ["--demo", *options.files], Path(store)) as (site, _):
            token = re.findall(r'name="token" value="(\w+)"', post(site + "login", user="timer", password=PASSWORD))[0]
            ids = [own["id"] for own in json.loads(get(site + "rest/v1/vocabularies", lang="en"))["vocabularies"]]
            query = "SELECT DISTINCT ?c {{ GRAPH <urn:x-themata:{}> {{ ?c skos:broader [] }} }} LIMIT {}"
            themata = {
                name: [row["c"]["value"] for row in select(site + "sparql", query.format(name, EDITS))]
                for name in ids
                if name not in ("classes", "headings", "library")
            }
            times: dict[str, list[float]] = {name: [] for name in themata}
            for turn in range(EDITS):
                for name, iris in themata.items():
                    url = f"{site}edit/{name}/?" + urllib.parse.urlencode({"uri": iris[turn % len(iris)]})
                    text, began = f"timed name {turn}", time.perf_counter()
                    page = post(url, token=token, action="add-name", role="alternative", language="en", text=text)
                    times[name].append(time.perf_counter() - began)
                    if text not in page:
                        raise SystemExit(f"{url} did not save the name")
    print("Median time to save a name and show the page again")
    for name, own in times.items():
        median = statistics.median(own)
        print(f"{name}: {median * 1000:.1f} ms, {median / statistics.median(times['science']):.2f} times the demo's")


if __name__ == "__main__":
    main()
