r"""What \limits and \nolimits do to the part before them."""

from dataclasses import replace

from animator.drawing.latex.symbols import BRACES
from animator.drawing.latex.tokens import Reader
from animator.drawing.latex.tree import Accent, Group, Node, Scripts, Symbol, Words


def with_limits(node: Node, command: str, reader: Reader) -> Node:
    if isinstance(node, Scripts) and not isinstance(node.base, Scripts):
        return replace(node, base=with_limits(node.base, command, reader))
    limits = "always" * (command == r"\limits")
    if isinstance(node, Symbol | Words | Group) and node.kind == "operator":
        return replace(node, limits=limits)
    if isinstance(node, Accent) and node.mark in BRACES.values():
        return node
    reader.slip(f"In LaTeX, {command} must follow an operator such as \\sum. Put \\mathop{{...}} before it.")
    return Group((node,), kind="operator", limits=limits) if limits else node
