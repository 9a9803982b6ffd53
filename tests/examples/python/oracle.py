"""For each path on standard input, prints `invalid`, or the outline that the example should print."""

import ast
import sys
import warnings

UNNAMED = (ast.arguments, ast.arg)
IGNORED = (ast.expr_context, ast.boolop, ast.operator, ast.unaryop, ast.cmpop, ast.alias)


def place(node):
    if isinstance(node, list):
        return place(node[0])
    if hasattr(node, "lineno"):
        return node.lineno, node.col_offset
    return place(next(ast.iter_child_nodes(node)))


def is_string(node):
    return isinstance(node, ast.JoinedStr) or isinstance(getattr(node, "value", None), (str, bytes))


def key_pattern(key):
    is_singleton = isinstance(key, ast.Constant) and isinstance(key.value, (bool, type(None)))
    return ast.MatchSingleton(None) if is_singleton else ast.MatchValue(key)


def unsorted_children(node):
    for field in node._fields:
        value = getattr(node, field)
        if not isinstance(value, list):
            value = [value]
        elif value and isinstance(value[0], ast.stmt):
            yield value
            continue
        for child in value:
            if isinstance(child, UNNAMED):
                yield from unsorted_children(child)
            elif isinstance(child, ast.AST) and not isinstance(child, IGNORED):
                yield child


def children(node):
    kind = type(node)
    if kind in (ast.Name, ast.Constant):
        return []
    if kind is list:
        return node
    if kind is ast.Module:
        return node.body
    if kind is ast.JoinedStr:
        return [value for value in node.values if isinstance(value, ast.FormattedValue)]
    if kind is ast.MatchValue:
        return [node.value] if is_string(node.value) else []
    if kind is ast.MatchMapping:
        pairs = zip(map(key_pattern, node.keys), node.patterns)
        return [each for pair in pairs for each in pair]
    if kind is ast.MatchClass:
        return node.patterns + node.kwd_patterns
    if kind is ast.IfExp:
        return [node.body, node.test, node.orelse]
    if kind is ast.Dict:
        return [each for pair in zip(node.keys, node.values) for each in pair if each]
    # The fields of the others are in the order of the text.
    is_mixed = kind in (ast.Call, ast.Lambda, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
    return sorted(unsorted_children(node), key=place) if is_mixed else list(unsorted_children(node))


def outline(tree):
    pieces, pending = [], [tree]
    while pending:
        node = pending.pop()
        if node is None:
            pieces.append(")")
        else:
            pieces.append(" (Block" if type(node) is list else " (" + type(node).__name__)
            pending.append(None)
            pending.extend(reversed(children(node)))
    return "".join(pieces).lstrip()


if __name__ == "__main__":
    assert sys.version_info[:2] == (3, 11), "Python 3.11 is needed"
    warnings.simplefilter("ignore")
    for path in sys.stdin.read().splitlines():
        with open(path, "rb") as file:
            source = file.read()
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError):
            print("invalid")
        else:
            print(outline(tree))
