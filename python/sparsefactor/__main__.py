"""The `sparsefactor` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    # The command handles Ctrl-C itself, and Python's handler would add a traceback.
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["sparsefactor", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
