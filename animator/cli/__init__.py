"""The `animator` command."""
