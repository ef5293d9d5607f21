"""Serves the console to a browser."""

import ipaddress
import shlex
import sys
from collections.abc import Sequence
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler
from textual_serve.server import Server

# textual-serve's page asks Google for a font. This stops the browser from fetching it.
_OWN_FILES_ONLY = "default-src 'self' 'unsafe-inline' data: blob: {socket}; frame-ancestors 'none'"


class ConsoleServer(Server):
    """Each page gets a console of its own, started with these arguments."""

    def __init__(self, arguments: Sequence[str], host: str, port: int) -> None:
        command = shlex.join([sys.executable, "-P", "-m", "readback", "console", *arguments])
        address = f"[{host}]" if ":" in host else host
        super().__init__(command, host, port, "Readback", f"http://{address}:{port}")
        self._open_requests: list[web.Request] = []

    async def _make_app(self) -> web.Application:
        @web.middleware
        async def own_pages_only(request: web.Request, handler: Handler) -> web.StreamResponse:
            """Without this, any web site open in the same browser could work the register."""
            origin = request.headers.get("Origin")
            if origin is not None and urlsplit(origin).netloc != request.host:
                raise web.HTTPForbidden(text="Only Readback's own page may connect.")
            if is_loopback(self.host) and not is_loopback(request.url.host or ""):
                raise web.HTTPForbidden(text="Open this page at its loopback address.")
            self.public_url = f"http://{request.host}"
            self._open_requests.append(request)
            try:
                response = await handler(request)
            finally:
                self._open_requests = [each for each in self._open_requests if each is not request]
            if not response.prepared:
                policy = _OWN_FILES_ONLY.format(socket=f"ws://{request.host}")
                response.headers["Content-Security-Policy"] = policy
            return response

        app = await super()._make_app()
        app.middlewares.append(own_pages_only)
        return app

    async def on_startup(self, app: web.Application) -> None:
        print(f"Serving the console at {self.public_url}. Ctrl-C stops it.", flush=True)
        if not is_loopback(self.host):
            print("There is no login: whoever can reach it can work the register.", flush=True)

    async def on_shutdown(self, app: web.Application) -> None:
        """Hanging up ends each page's console. Otherwise the server would wait for the page."""
        for request in self._open_requests:
            if request.transport:
                request.transport.close()


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
