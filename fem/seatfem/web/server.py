"""Run the page on Waitress."""

import logging
import threading
from pathlib import Path
from tempfile import TemporaryDirectory

from seatfem.errors import InputError
from seatfem.limits import UPLOAD_BYTES
from seatfem.planner.settings import load_settings
from seatfem.web.app import create_app
from seatfem.web.jobs import Jobs


def serve(host: str, port: int, settings: Path | None) -> None:
    """Serve the page until Ctrl-C. The jobs' files lie in a temporary folder, which then goes."""
    import waitress

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    if not 0 <= port <= 65535:
        raise InputError(f"--port {port} must lie between 0 and 65535")
    with TemporaryDirectory(prefix="seatfem-", ignore_cleanup_errors=True) as folder:
        jobs = Jobs(Path(folder), load_settings(settings))
        app = create_app(jobs, host)
        try:
            # Waitress buffers a whole request first. Up to its own limit, the page can explain the refusal.
            server = waitress.create_server(app, host=host, port=port, max_request_body_size=4 * UPLOAD_BYTES)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot listen on {host}, port {port}: {error}; try another --port") from None
        threading.Thread(target=jobs.work, daemon=True).start()
        if hasattr(server, "effective_listen"):  # the host has several addresses
            address, port = server.effective_listen[0]
        else:
            address = server.effective_host
            port = server.effective_port
        if ":" in address:
            address = f"[{address}]"
        print(f"Open http://{address}:{port}/ in a browser. Ctrl-C ends it.", flush=True)
        server.run()
