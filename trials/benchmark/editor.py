"""As much of a language client as it takes to time a server."""

import json
import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .bench import Failed

Message = dict[str, Any]

SECONDS_TO_ANSWER = 300

CAPABILITIES = {
    "workspace": {"configuration": True},
    "textDocument": {"publishDiagnostics": {"versionSupport": True}},
    "experimental": {"perlCustoms": {"status": True}},
}


class Editor:
    """Starts a server and opens one file in it. Each method waits for its answer."""

    def __init__(
        self,
        command: Sequence[str],
        environment: dict[str, str],
        folder: Path,
        file: Path,
        settings: object = None,
    ) -> None:
        self.text = file.read_text(encoding="utf-8", errors="replace")
        self.state = ""
        self.refused = False
        self._folder = folder
        self._uri = file.as_uri()
        self._settings = settings or {}
        self._version = 1
        self._last_id = 0
        self._last_heard = time.monotonic()
        self._started = time.perf_counter()
        self.process = subprocess.Popen(
            command,
            env=environment,
            cwd=environment["XDG_CACHE_HOME"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout
        self._to_server, self._from_server = self.process.stdin, self.process.stdout
        self._closed = threading.Event()
        threading.Thread(target=self._end_if_silent, daemon=True).start()

    def __enter__(self) -> "Editor":
        return self

    def __exit__(self, *error: object) -> None:
        self._closed.set()
        self._end_server()
        self.process.wait()

    def open(self) -> float:
        """The seconds from the start of the process to the file's first diagnostics."""
        root = self._folder.as_uri()
        folders = [{"uri": root, "name": self._folder.name}]
        self._request(
            "initialize",
            {
                "processId": os.getpid(),
                "rootUri": root,
                "workspaceFolders": folders,
                "capabilities": CAPABILITIES,
            },
        )
        self._send(method="initialized", params={})
        document = {**self._document(), "languageId": "perl", "text": self.text}
        self._send(method="textDocument/didOpen", params={"textDocument": document})
        self._read_until(self._is_diagnostics)
        return time.perf_counter() - self._started

    def await_index(self) -> None:
        if self.state != "ready":
            self._read_until(lambda _: self.state == "ready")

    def edit(self, line: int, start: int, end: int, text: str) -> float:
        """Replaces a part of a line; the seconds until that version's diagnostics."""
        self._version += 1
        span = {
            "start": {"line": line, "character": start},
            "end": {"line": line, "character": end},
        }
        params = {
            "textDocument": self._document(),
            "contentChanges": [{"range": span, "text": text}],
        }
        began = time.perf_counter()
        self._send(method="textDocument/didChange", params=params)
        self._read_until(self._is_diagnostics)
        return time.perf_counter() - began

    def ask(
        self, feature: str, line: int, column: int, may_refuse: bool = False, **more: object
    ) -> float:
        """The seconds that a request about a place takes."""
        place = {
            "textDocument": {"uri": self._uri},
            "position": {"line": line, "character": column},
        }
        began = time.perf_counter()
        self._request(f"textDocument/{feature}", {**place, **more}, may_refuse)
        return time.perf_counter() - began

    def _document(self) -> Message:
        return {"uri": self._uri, "version": self._version}

    def _is_diagnostics(self, message: Message) -> bool:
        return (
            message.get("method") == "textDocument/publishDiagnostics"
            and message["params"]["uri"] == self._uri
            and message["params"].get("version") in (None, self._version)
        )

    def _request(self, method: str, params: Message, may_refuse: bool = False) -> None:
        self._last_id += 1
        self._send(id=self._last_id, method=method, params=params)
        answer = self._read_until(lambda it: "method" not in it and it.get("id") == self._last_id)
        self.refused = "error" in answer
        if self.refused and not may_refuse:
            raise Failed(f"{method}: {answer['error']['message']}")

    def _send(self, **fields: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **fields}).encode()
        self._to_server.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._to_server.flush()

    def _read_until(self, wanted: Callable[[Message], bool]) -> Message:
        while True:
            message = self._read()
            method = message.get("method")
            if method == "perlCustoms/status":
                self.state = message["params"]["state"]
            elif method == "workspace/configuration":
                sections = message["params"]["items"]
                self._send(id=message["id"], result=[self._settings] * len(sections))
            elif method and "id" in message:
                self._send(id=message["id"], result=None)
            if wanted(message):
                return message

    def _read(self) -> Message:
        length = None
        while header := self._from_server.readline().strip():
            name, _, value = header.partition(b":")
            if name.lower() == b"content-length":
                length = int(value)
        if length is None:
            raise Failed("the server ended, or stopped answering")
        self._last_heard = time.monotonic()
        message: Message = json.loads(self._from_server.read(length))
        return message

    def _end_if_silent(self) -> None:
        while not self._closed.wait(1):
            if time.monotonic() - self._last_heard > SECONDS_TO_ANSWER:
                self._end_server()

    def _end_server(self) -> None:
        """With whatever it started, which would take time from the next measurement."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
