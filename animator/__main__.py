"""`python -m animator`, for where the `animator` command is not on the path."""

from animator.cli.main import main

if __name__ == "__main__":
    main()
