"""The page's routes, and the guard that keeps other sites out."""

import ipaddress
import queue
import socket
from collections.abc import Mapping
from urllib.parse import urlsplit

from flask import Flask, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from flask.wrappers import Response
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import HTTPException

from seatfem.analyses.bearing.analysis import BEARING
from seatfem.limits import UPLOAD_BYTES, WAITING_JOBS
from seatfem.planner.account import table_sentences
from seatfem.planner.seat_plan import SeatPlan
from seatfem.planner.seats import find_process
from seatfem.planner.settings import Settings
from seatfem.report.comparison import comparison_cells, comparison_heads
from seatfem.report.page import STATIC_FOLDER
from seatfem.report.wording import figure
from seatfem.web import form
from seatfem.web.jobs import Job, Jobs

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _is_own_name(host: str, served: str) -> bool:
    """Any other name may be another site's that was pointed at this machine."""
    name = urlsplit(f"//{host}").hostname or ""
    try:
        return ipaddress.ip_address(name).is_loopback or served not in ("127.0.0.1", "::1", "localhost")
    except ValueError:
        return name in ("localhost", served.lower(), socket.gethostname().lower())


def _job(values: Mapping[str, str], upload: FileStorage | None, settings: Settings) -> Job:
    """The table or the form's one seat, by the button that was pressed. What that leaves unused is said."""
    seat_fields = form.filled_seat_fields(values)
    has_file = bool(upload and upload.filename)
    only_a_file = has_file and not seat_fields
    if upload is not None and (values.get("plan") != "seat" or only_a_file):
        seats, table = form.seats_from_upload(upload.read(), values, settings)
        unused = f"These fields are for one seat, and were not used for the table: {', '.join(seat_fields)}."
        problems = [unused] if seat_fields else []
    else:
        seats = [form.seat_from_form(values, settings)]
        table = None
        problems = ["The chosen file was not used. To plan it, press “Upload and solve”."] if has_file else []
    return Job(seats, table, form.chosen_settings(values, settings), values, problems=problems)


def create_app(jobs: Jobs, host: str = "127.0.0.1") -> Flask:
    """`host` is the address that the server listens on."""
    app = Flask(__name__, static_folder=STATIC_FOLDER)
    settings = jobs.settings
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    app.jinja_env.globals.update(
        figure=figure,
        headlines=BEARING.headlines,
        comparison_heads=comparison_heads(BEARING.judged_by),
        comparison_cells=comparison_cells,
        table_sentences=table_sentences,
    )
    defaults = {key: f"{getattr(settings, key):g}" for key in ("min_temperature", "max_temperature")}
    defaults |= {"material": find_process(settings.material).material, "housing_material": settings.housing_material}

    def form_page(values: Mapping[str, str], errors: Mapping[str, str], status: int = 200) -> ResponseReturnValue:
        shown = {"groups": form.GROUPS, "designations": form.designations(), "jobs": list(jobs.by_token.values())}
        return render_template(
            "form.html", values=defaults | dict(values), errors=errors, designs=designs(), **shown
        ), status

    def designs() -> dict[str, tuple[Job, int, SeatPlan]]:
        planned = [(job, job.plan) for job in jobs.by_token.values() if job.finished and job.plan]
        return {f"{job.token}-{n}": (job, n, seat) for job, plan in planned for n, seat in enumerate(plan.seats, 1)}

    def find(token: str) -> Job:
        return jobs.by_token.get(token) or abort(404, "There is no such job. Jobs are kept only while the server runs.")

    @app.before_request
    def refuse_other_origins() -> None:
        origin = request.headers.get("Origin", request.host_url.rstrip("/"))
        site = request.headers.get("Sec-Fetch-Site", "none")
        if (
            not _is_own_name(request.host, host)
            or f"{origin}/" != request.host_url
            or site not in ("none", "same-origin")
        ):
            abort(403, "Requests from other sites are refused. Type the page's address into the browser.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> ResponseReturnValue:
        if error.code == 413:
            return form_page({}, {"table": f"The upload is over the limit of {UPLOAD_BYTES:,} bytes."}, 413)
        return render_template("base.html", message=error.description), error.code or 500

    @app.get("/")
    def index() -> ResponseReturnValue:
        return form_page(find(request.args["like"]).form if "like" in request.args else {}, {})

    @app.post("/jobs")
    def submit() -> ResponseReturnValue:
        values = request.form.to_dict()
        try:
            job = _job(values, request.files.get("table"), settings)
            jobs.add(job)
        except form.FormError as error:
            return form_page(values, error.causes, 400)
        except queue.Full:
            return form_page(values, {"": f"{WAITING_JOBS} jobs are waiting already. Try again in a minute."}, 429)
        return redirect(url_for("show", token=job.token), 303)

    @app.get("/jobs/<token>")
    def show(token: str) -> ResponseReturnValue:
        job = find(token)
        return render_template("job.html" if job.finished else "progress.html", job=job)

    @app.get("/jobs/<token>/<name>")
    def fetch(token: str, name: str) -> ResponseReturnValue:
        path = find(token).files.get(name) or abort(404, "This job has no such file.")
        return send_file(path, as_attachment="download" in request.args, download_name=name)

    @app.get("/compare")
    def compare() -> ResponseReturnValue:
        known = designs()
        chosen = [known.get(request.args.get(side, "")) or abort(404, "Choose two finished designs.") for side in "ab"]
        return render_template("compare.html", chosen=chosen)

    return app
