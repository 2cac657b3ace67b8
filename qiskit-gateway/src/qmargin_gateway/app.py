"""The part of IBM's REST protocol that a Sampler client needs."""

import secrets
from collections.abc import Mapping

from flask import Blueprint, Flask, Response, request
from werkzeug.exceptions import HTTPException

from . import sampler
from .auth import Gatekeeper
from .device import Device
from .errors import Json, RefusalError
from .jobs import Jobs
from .store import Job, now

API = "/api/v1"
_MAX_BODY = 50_000_000
_PAGE = 200
_MAX_TAGS = 8
_MAX_TAG_LENGTH = 86


def create_app(token: str, devices: Mapping[str, Device], jobs: Jobs) -> Flask:
    """The web application."""
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _MAX_BODY
    gatekeeper = Gatekeeper(token)
    sessions: dict[str, Json] = {}

    @app.before_request
    def authenticate() -> None:
        if request.endpoint != "exchange":
            gatekeeper.admit(request.headers.get("Authorization", ""))

    @app.post("/identity/token")
    def exchange() -> Json:
        return gatekeeper.exchange(request.form.get("apikey", ""))

    @app.errorhandler(RefusalError)
    def refused(e: RefusalError) -> tuple[Json, int]:
        return {"errors": [{"code": e.status, "message": str(e)}], "trace": ""}, e.status

    @app.errorhandler(HTTPException)
    def malformed(e: HTTPException) -> tuple[Json, int]:
        return refused(RefusalError(e.code or 500, e.description or e.name))

    for routes in (
        _device_routes(devices, jobs),
        _job_routes(devices, jobs, sessions),
        _session_routes(jobs, sessions),
    ):
        app.register_blueprint(routes, url_prefix=API)
    return app


def _device_routes(devices: Mapping[str, Device], jobs: Jobs) -> Blueprint:
    routes = Blueprint("devices", __name__)

    def queue_length(name: str) -> int:
        return sum(job.pending and job.backend == name for job in jobs.all())

    @routes.get("/backends")
    def listing() -> Json:
        return {
            "devices": [
                {
                    "name": name,
                    "status": {"name": "online"},
                    "queue_length": queue_length(name),
                    "qubits": device.configuration["n_qubits"],
                }
                for name, device in devices.items()
            ]
        }

    @routes.get("/backends/<name>/status")
    def status(name: str) -> Json:
        return {
            "state": True,
            "status": "active",
            "message": "available",
            "length_queue": queue_length(name),
            "backend_version": _device(devices, name).configuration["backend_version"],
        }

    @routes.get("/backends/<name>/configuration")
    def configuration(name: str) -> Json:
        return _device(devices, name).configuration

    @routes.get("/backends/<name>/properties")
    def properties(name: str) -> Json:
        return _device(devices, name).properties

    @routes.get("/instances/usage")
    def usage() -> Json:
        return {
            "instance_id": "gateway",
            "plan_id": "gateway",
            "usage_consumed_seconds": 0,
            "usage_consumed_ru": 0,
            "usage_limit_reached": False,
        }

    return routes


def _job_routes(devices: Mapping[str, Device], jobs: Jobs, sessions: dict[str, Json]) -> Blueprint:
    routes = Blueprint("jobs", __name__)

    @routes.post("/jobs")
    def create() -> Json:
        body = _body()
        if body.get("program_id") != "sampler" or not isinstance(body.get("params"), dict):
            raise RefusalError(400, "the gateway runs the program sampler, which needs params")
        device = _device(devices, str(body.get("backend")))
        session_id = body.get("session_id")
        if session_id and not _session(sessions, str(session_id))["accepting_jobs"]:
            raise RefusalError(409, f"session {session_id} is closed")
        job = Job(device.name, body["params"], _tags(body.get("tags") or []), session_id)
        jobs.submit(job)
        return {"id": job.id, "backend": job.backend}

    @routes.get("/jobs")
    def listing() -> Json:
        query = request.args
        found = [
            job
            for job in jobs.all()
            if set(query.getlist("tags")) <= set(job.tags)
            and query.get("backend", job.backend) == job.backend
            and query.get("session_id", job.session_id) == job.session_id
            and query.get("program", "sampler") == "sampler"
            and query.get("pending", str(job.pending)).lower() == str(job.pending).lower()
        ]
        if query.get("sort", "DESC").upper() != "ASC":
            found.reverse()
        limit = query.get("limit", _PAGE, type=int)
        limit = limit if 1 <= limit <= _PAGE else _PAGE
        offset = max(0, query.get("offset", 0, type=int))
        page = [_described(job, exclude_params="true") for job in found[offset : offset + limit]]
        return {"jobs": page, "count": len(found), "limit": limit, "offset": offset}

    @routes.get("/jobs/<job_id>")
    def show(job_id: str) -> Json:
        return _described(jobs.get(job_id), exclude_params="false")

    @routes.get("/jobs/<job_id>/results")
    def results(job_id: str) -> Response:
        job = jobs.get(job_id)
        if job.status != "Completed":
            return Response(status=204)
        return Response(sampler.result(job), mimetype="application/json")

    @routes.post("/jobs/<job_id>/cancel")
    def cancel(job_id: str) -> Response:
        jobs.cancel(job_id)
        return Response(status=204)

    return routes


def _session_routes(jobs: Jobs, sessions: dict[str, Json]) -> Blueprint:
    routes = Blueprint("sessions", __name__)

    @routes.post("/sessions")
    def create() -> Json:
        body = _body()
        if body.get("mode") not in ("batch", "dedicated"):
            raise RefusalError(400, "mode must be batch or dedicated")
        session_id = secrets.token_hex(16)
        sessions[session_id] = {
            "id": session_id,
            "mode": body["mode"],
            "backend_name": body.get("backend"),
            "state": "open",
            "accepting_jobs": True,
        }
        return sessions[session_id]

    @routes.get("/sessions/<session_id>")
    def show(session_id: str) -> Json:
        return _session(sessions, session_id)

    @routes.patch("/sessions/<session_id>")
    def finish(session_id: str) -> Response:
        session = _session(sessions, session_id)
        if _body().get("accepting_jobs") is False:
            session.update(accepting_jobs=False, state="closed", closed_at=now())
        return Response(status=204)

    @routes.delete("/sessions/<session_id>/close")
    def abort(session_id: str) -> Response:
        _session(sessions, session_id).update(accepting_jobs=False, state="closed", closed_at=now())
        for job in jobs.all():
            if job.session_id == session_id and job.status == "Queued":
                jobs.cancel(job.id)
        return Response(status=204)

    return routes


def _body() -> Json:
    body = request.get_json(force=True, silent=True)
    if not isinstance(body, dict):
        raise RefusalError(400, "the body must be a JSON object")
    return body


def _device(devices: Mapping[str, Device], name: str) -> Device:
    if name not in devices:
        raise RefusalError(404, f"no device {name}; this gateway serves {', '.join(devices)}")
    return devices[name]


def _session(sessions: Mapping[str, Json], session_id: str) -> Json:
    if session_id not in sessions:
        raise RefusalError(404, f"no session {session_id}")
    return sessions[session_id]


def _tags(tags: object) -> list[str]:
    if (
        not isinstance(tags, list)
        or len(tags) > _MAX_TAGS
        or not all(isinstance(tag, str) and len(tag) <= _MAX_TAG_LENGTH for tag in tags)
    ):
        raise RefusalError(400, f"a job takes {_MAX_TAGS} tags of {_MAX_TAG_LENGTH} characters")
    return tags


def _described(job: Job, *, exclude_params: str) -> Json:
    status = job.status
    state = {"status": status, "reason": job.reason, "reason_code": job.reason_code}
    with_params = request.args.get("exclude_params", exclude_params).lower() != "true"
    described = {
        "id": job.id,
        "backend": job.backend,
        "program": {"id": "sampler"},
        "created": job.created,
        "cost": 0,
        "status": status,
        "state": {key: value for key, value in state.items() if value is not None},
        "tags": job.tags,
        "session_id": job.session_id,
        "params": job.params if with_params else None,
    }
    return {key: value for key, value in described.items() if value is not None}
