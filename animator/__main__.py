"""Where the `animator` command, and `python -m animator`, start."""

import sys


def run() -> None:
    try:
        # Imported here, so that Ctrl-C during start-up gives no traceback either.
        from animator.cli.main import main

        main()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    run()
