"""Plans that wait, run or are done. One thread works through them."""

import queue
import secrets
import shutil
import threading
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from seatfem.analyses.bearing.result import Result
from seatfem.api import save, solve
from seatfem.errors import SeatfemError
from seatfem.limits import WAITING_JOBS
from seatfem.planner.card import render_card, save_plan
from seatfem.planner.plan import Plan, plan_seats
from seatfem.planner.seats import MeasuredSeat
from seatfem.planner.settings import Settings
from seatfem.planner.table import TableAccount

KEPT_JOBS = 30
PICTURED_SEATS = 8
# Planning fills this share of the progress bar, and drawing the rest.
_PLANNING_SHARE = 0.4


@dataclass
class Job:
    """`files` is all that may be fetched, by name. `results` is by the seat's number, from 1."""

    seats: list[MeasuredSeat]
    table: TableAccount | None
    settings: Settings
    form: Mapping[str, str]
    token: str = field(default_factory=lambda: secrets.token_hex(12))
    stage: str = "Waiting for its turn"
    share: float = 0.0
    plan: Plan | None = None
    results: dict[int, Result] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    finished: bool = False

    @property
    def title(self) -> str:
        return self.seats[0].name if len(self.seats) == 1 else f"{len(self.seats)} seats"


class Jobs:
    """The oldest finished jobs are dropped, with their files."""

    def __init__(self, folder: Path, settings: Settings) -> None:
        self.folder = folder
        self.settings = settings
        self.by_token: dict[str, Job] = {}
        self._waiting: queue.Queue[Job] = queue.Queue(WAITING_JOBS)
        self._lock = threading.Lock()

    def add(self, job: Job) -> None:
        """Queue a job. Raises queue.Full if too many are waiting."""
        with self._lock:
            self._waiting.put_nowait(job)
            kept = self.by_token | {job.token: job}
            for old in [each for each in kept.values() if each.finished][: max(len(kept) - KEPT_JOBS, 0)]:
                shutil.rmtree(self.folder / kept.pop(old.token).token, ignore_errors=True)
            self.by_token = kept  # readers hold no lock, so the old one is not changed

    def work(self) -> None:
        """Run the jobs as they come. This never returns."""
        while True:
            job = self._waiting.get()
            try:
                self._run(job, self.folder / job.token)
            except Exception as error:  # the page shows it, and the next job runs
                job.problems.append(str(error) if isinstance(error, SeatfemError) else f"The job failed: {error!r}")
            job.finished = True

    def _run(self, job: Job, folder: Path) -> None:
        def planned(done: int, total: int) -> None:
            job.stage = f"Planning seat {min(done + 1, total)} of {total}"
            job.share = _PLANNING_SHARE * done / total

        plan = plan_seats(job.seats, job.settings, job.table, planned)
        save_plan(plan, folder, "en")
        (folder / "card-ru.html").write_text(render_card(plan, "ru"), encoding="utf-8")
        job.files = {path.name: path for path in folder.iterdir()}
        job.plan = plan
        pictured = plan.seats[:PICTURED_SEATS]
        for number, seat in enumerate(pictured, 1):
            job.stage = f"Drawing seat {number} of {len(pictured)}"
            job.share = _PLANNING_SHARE + (1 - _PLANNING_SHARE) * (number - 1) / len(pictured)
            try:
                result = solve(seat.case)
                with warnings.catch_warnings(record=True, action="always", category=UserWarning) as raised:
                    save(result, folder / str(number))
            except SeatfemError as error:
                job.problems.append(f"{seat.name}: {error}")
                continue
            job.problems += [str(warning.message) for warning in raised or ()]
            job.results[number] = replace(result, _solved=None)
            job.files |= {f"seat-{number}-{path.name}": path for path in (folder / str(number)).iterdir()}
