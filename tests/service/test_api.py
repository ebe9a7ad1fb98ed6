"""The API of a running service, against what the library gives for the same input."""

import asyncio
import io
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import unquote

import httpx
import pytest
import schemathesis
from hypothesis import given, settings
from schemathesis import checks
from serving import message, serving
from starlette.requests import Request
from support import FIXTURES, SPECS, load_text, problems_in, spec_text

import fracreport
from fracreport.calculation import spec_schema
from fracreport.catalogue.examples import example
from fracreport.report import document
from fracreport.service.settings import Settings
from fracreport.service.uploads import read_upload

SPEC = spec_text()
SIGNED = ("pdf", ("signed.pdf", (FIXTURES / "v1/signed.pdf").read_bytes()))


@pytest.fixture(scope="module")
def service():
    # Beside real data files, which an upload must still not reach.
    with serving("--max-megabytes=2", "--max-results=20", "--recycle-after=999", cwd=SPECS) as one:
        yield one


def test_the_record_is_that_of_the_command(service):
    files = example("inspection")
    answer = service.post("calculate", files.pop("inspection.yaml"), files, "inspection.yaml")
    record = fracreport.assess(fracreport.load(SPECS / "inspection.yaml"))
    assert answer.text == record.to_json()
    assert answer.headers["Fracreport-Digest"] == record.digest


def test_a_job_as_one_zip(service):
    def post(route, files, beside=None):
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in files.items():
                archive.writestr(f"job/{name}", data)
        return service.post(route, stream.getvalue(), beside, "job.zip")

    job, table = example("inspection"), {"inspection.csv": b"other"}
    record = fracreport.assess(fracreport.load(SPECS / "inspection.yaml"))
    assert post("calculate", job).text == record.to_json()
    spec = {"inspection.yaml": job["inspection.yaml"]}
    assert post("validate", spec).json()["problems"][0]["file"] == "inspection.yaml"
    assert post("validate", spec, {"inspection.csv": job["inspection.csv"]}).status_code == 200
    assert "Two different files" in message(post("validate", job, table))
    assert "limit of 2 MB" in message(post("validate", job | {"big.csv": bytes(2_000_000)}))
    key = {"me.pem": b"-----BEGIN PRIVATE KEY-----"}
    assert "private key" in message(post("validate", job | key))


def test_validate_and_schema(service):
    found = service.post("validate", SPEC, {"spare.csv": "x"}).json()
    assert found == {"assessments": ["a"], "cases": 1, "files": ["spec.yaml"]}
    assert service.client.get("/api/v1/schema").json() == spec_schema()


@pytest.mark.parametrize("kind", ["pdf", "html", "xlsx"])
def test_reports_are_those_of_the_command(service, kind):
    spec = spec_text(load={"membrane_stress": "500 MPa"})
    answer = service.post("render", spec, params={"format": kind})
    assert answer.headers["Fracreport-Verdict"] == "unacceptable"
    assert answer.content == document(fracreport.assess(load_text(spec)), kind)
    assert zipfile.is_zipfile(io.BytesIO(answer.content)) == (kind == "xlsx")


def test_errors_are_those_of_the_command(service):
    spec = spec_text(component={"width": "250", "thicknes": "25 mm"})
    answer = service.post("render", spec)
    assert answer.status_code == 422
    assert [tuple(one.values()) for one in answer.json()["problems"]] == [
        (p.place.file, p.place.line, p.place.key, p.message, p.mend) for p in problems_in(spec)
    ]


@pytest.mark.thorough
def test_annex_d(service):
    answer = service.client.get("/api/v1/annex-d", params={"format": "json"})
    assert answer.json()["digest"].startswith("sha256:")
    assert 'filename="annex-d.json"' in answer.headers["Content-Disposition"]


def test_verify_trusts_nothing_that_was_not_sent(service):
    def verified(*parts):
        return service.client.post("/api/v1/verify", files=parts).json()

    found = verified(SIGNED)
    assert not found["ok"]
    assert {one["trusted"] for one in found["signatures"]} == {False}
    assert not verified(("pdf", ("x.pdf", b"no PDF")))["ok"]


@pytest.mark.parametrize("key", [("me.p12", b"0"), ("me.pem", b"-----BEGIN PRIVATE KEY-----")])
def test_a_private_key_is_refused(service, key):
    assert "private key" in message(
        service.client.post("/api/v1/verify", files=[SIGNED, ("trust", key)])
    )


@pytest.mark.parametrize(
    "path", ["inspection.csv", "../specs/inspection.csv", str(SPECS / "inspection.csv")]
)
def test_a_spec_reaches_only_its_upload(service, path):
    spec = spec_text(cases={"file": path})
    assert message(service.post("validate", spec)).startswith("There is no file")
    assert (
        service.post("validate", spec, {path: "name,width [mm]\nA,300\nB,400"}).json()["cases"] == 2
    )


def test_templates_cannot_be_brought(service):
    html = {"params": {"format": "html"}}
    brought = service.post("render", SPEC, {"report.html": "mine", "brand.css": "mine"}, **html)
    assert brought.content == service.post("render", SPEC, **html).content
    parts = [("spec", ("s.yaml", SPEC)), ("templates", ("report.html", "mine"))]
    assert "not known" in message(service.client.post("/api/v1/render", files=parts))


def test_text_stays_text(service):
    spec = spec_text(document={"title": "<script>alert(1)</script>"})
    answer = service.post("render", spec, name="σ; a=<b>.yaml", params={"format": "html"})
    assert "<script>alert" not in answer.text
    plain, encoded = answer.headers["Content-Disposition"].split("; filename*=UTF-8''")
    assert plain == 'attachment; filename="___a__b_.html"'
    assert unquote(encoded) == "σ; a=<b>.html"


def test_limits_of_size_and_cases(service):
    request = httpx.Request("POST", service.address, files={"spec": ("s.yaml", b"#" * 2_100_000)})
    body, headers = request.read(), {"Content-Type": request.headers["Content-Type"]}
    for content in (body, iter([body[:1_000_000], body[1_000_000:]])):
        answer = service.client.post("/api/v1/validate", content=content, headers=headers)
        assert answer.status_code == 413
    assert answer.request.headers["Transfer-Encoding"] == "chunked"
    for count, status in ((20, 200), (21, 422)):
        spec = spec_text(cases=[{"name": f"c{n}"} for n in range(count)])
        assert service.post("validate", spec).status_code == status


def test_a_large_upload_never_touches_the_disk(monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("It was spooled."))
    data = b"x" * 5_000_000
    sent = httpx.Request("POST", "http://localhost", files={"spec": ("s.yaml", data)})

    async def receive():
        return {"type": "http.request", "body": sent.read()}

    headers = [(name.lower(), value) for name, value in sent.headers.raw]
    request = Request({"type": "http", "headers": headers}, receive)
    # Playwright may have left a loop running in this thread.
    with ThreadPoolExecutor() as thread:
        upload = thread.submit(asyncio.run, read_upload(request, ["spec"], Settings())).result()
    assert upload.one("spec") == ("s.yaml", data)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:1"}, 200),
        ({"Host": "[::1]:1", "Origin": "http://[::1]:1"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "127.0.0.1.other.example"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_host_and_origin(service, headers, status):
    assert service.post("validate", SPEC, headers=headers).status_code == status


def test_another_address_needs_a_good_token():
    with pytest.raises(fracreport.FracreportError, match="FRACREPORT_TOKEN"):
        Settings(host="other.example")
    with pytest.raises(fracreport.FracreportError, match="16"):
        Settings(token="short")
    assert "s" * 16 not in repr(Settings(host="other.example", token="s" * 16))


def test_the_routes_are_the_released_ones(service):
    names = ["health", "schema", "validate", "calculate", "render", "annex-d", "verify"]
    assert list(service.client.get("/openapi.json").json()["paths"]) == [
        f"/api/v1/{n}" for n in names
    ]
    for path in ("/docs", "/redoc", "/static/results.html", "/static/..%2Freport.html"):
        assert message(service.client.get(path)) == "Not Found."


@pytest.mark.parametrize("route", ["health", "schema", "validate", "calculate", "render", "verify"])
def test_generated_requests_get_documented_answers(service, route):
    schema = schemathesis.openapi.from_dict(service.client.get("/openapi.json").json())
    (operation,) = schema[f"/api/v1/{route}"].values()
    schemathesis.checks.load_all_checks()
    strategy = operation.as_strategy()
    if operation.method.lower() == "post":
        strategy |= operation.as_strategy(generation_mode=schemathesis.GenerationMode.NEGATIVE)
    wanted = ["not_a_server_error", "status_code_conformance", "response_schema_conformance"]

    @settings(max_examples=25)
    @given(strategy)
    def answered(case):
        case.call_and_validate(base_url=service.address, checks=checks.CHECKS.get_by_names(wanted))

    answered()


@pytest.mark.thorough
def test_a_report_in_two_volumes(service):
    spec = ("spec", ("a.yaml", spec_text(document={"working": "separate"})))
    body, working = (
        service.client.post(f"/api/v1/render?format={kind}", files=[spec])
        for kind in ("pdf", "working.pdf")
    )
    assert "a.working.pdf" in working.headers["Content-Disposition"]

    def lacks_it(*more):
        parts = [("pdf", ("a.pdf", body.content)), *more]
        faults = service.client.post("/api/v1/verify", files=parts).json()["faults"]
        return any("volume" in fault for fault in faults)

    assert (lacks_it(), lacks_it(("working", ("w.pdf", working.content)))) == (True, False)
