"""The time that one call may take, from its first step to its last."""

import time

from ._errors import InputError, TimeLimitError


class Deadline:
    def __init__(self, timeout: float | None) -> None:
        if timeout is not None and not timeout >= 0:
            raise InputError(f"timeout must be a number of seconds, not {timeout!r}")
        self.end = None if timeout is None else time.monotonic() + timeout

    def remaining(self) -> float | None:
        """The seconds left, or None if there is no limit. It raises once there are none."""
        if self.end is None:
            return None
        seconds = self.end - time.monotonic()
        if seconds <= 0:
            raise TimeLimitError("the time allowed ran out")
        return seconds
