"""A tree as plain text or as LaTeX. What is printed reads back as the same expression."""

import re
from collections.abc import Callable

from grader.notation.tree import Node, is_unit, ungrouped
from grader.notation.words import GREEK

_SUM, _PRODUCT, _SIGNED, _BESIDE, _POWER, _ATOM = range(6)
_SIGNS = {"add": "+", "sub": "-"}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_TIGHT_UNITS = ("°", "%")
_COMMANDS = {letter: f"\\{name} " for name, letter in GREEK.items() if name.lower() != "omicron"}
_COMMANDS |= {"∞": "\\infty ", "±": "\\pm ", "∓": "\\mp ", "×": "\\times ", "·": "\\cdot ", "ħ": "\\hbar "}
_COMMANDS |= {"%": "\\%", "$": "\\$", "°": "{}^\\circ ", "ℓ": "\\ell "}
_ACCENTS = {"\u0302": "hat", "\u0304": "bar", "\u0303": "tilde", "\u0307": "dot", "\u0308": "ddot"}


def to_text(node: Node) -> str:
    op, args = node.op, node.args
    if op == "symbol" and (fraction := re.fullmatch(r"(.+)_(\d+/\d+)", node.text)):
        return f"{fraction[1]}_{{{fraction[2]}}}"
    if not args:
        return re.sub(r"\^(\w+?)(?=_|$)", r"^{\1}", node.text) if "^" in node.text else node.text
    if op == "quantity":
        return _quantity(node, to_text, " ")
    if op in ("add", "sub", "plus-minus", "neg"):
        return _signed(node, to_text)
    if op == "mul":
        left, right = _inside(args[0], _PRODUCT, to_text), _inside(args[1], _SIGNED, to_text)
        if node.text or _needs_sign(node):
            return f"{left} {node.text or '×'} {right}" if not is_unit(node) else f"{left}·{right}"
        return left + ("" if right[0] in "([" and left[-1] in ")]" else " ") + right
    if op == "div":
        return f"{_inside(args[0], _PRODUCT, to_text)}/{_inside(args[1], _POWER, to_text)}"
    if op == "pow":
        exponent = ungrouped(args[1])
        bare = not exponent.args or (exponent.op == "neg" and not exponent.args[0].args)
        return f"{_inside(args[0], _ATOM, to_text)}^{to_text(exponent) if bare else f'({to_text(exponent)})'}"
    if op == "root":
        if args[1:]:
            return f"{_inside(args[0], _ATOM, to_text)}^(1/{_inside(args[1], _ATOM, to_text)})"
        return "√" + _inside(args[0], _ATOM, to_text)
    if op == "group":
        return node.text + to_text(args[0]) + _CLOSERS[node.text]
    if op in ("call", "apply"):
        if node.text == "factorial":
            return _inside(args[0], _ATOM, to_text) + "!"
        if node.text == "log" and args[1:]:
            return f"log_{{{to_text(args[1])}}}({to_text(ungrouped(args[0]))})"
        return f"{node.text}({', '.join(to_text(ungrouped(arg)) for arg in args)})"
    if op == "derivative":
        return f"d{args[0].text}/d{node.text}" if args[0].op == "symbol" else f"d/d{node.text} ({to_text(args[0])})"
    return _ranged(node, to_text, "∫", "∑", " d")


def to_latex(node: Node) -> str:
    op, args = node.op, node.args
    if op == "number":
        return re.sub(r"[eE]\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", node.text)
    if op == "symbol":
        return _latex_name(node.text)
    if not args:
        return f"\\text{{{node.text}}}" if node.text.isascii() and node.text.isalnum() else _upright(node.text)
    if op == "quantity":
        return _quantity(node, to_latex, "\\,")
    if op in ("add", "sub", "plus-minus", "neg"):
        return _signed(node, to_latex).replace("±", "\\pm ").replace("∓", "\\mp ")
    if op == "mul":
        sign = node.text or ("×" if _starts_with_number(args[1]) else "")
        joint = f" {_COMMANDS[sign]}" if sign in _COMMANDS else "\\," if is_unit(node) else " "
        return _inside(args[0], _PRODUCT, to_latex) + joint + _inside(args[1], _SIGNED, to_latex)
    if op == "div":
        if node.text == "/" and is_unit(node):
            return f"{to_latex(args[0])}/{_inside(args[1], _POWER, to_latex)}"
        return f"\\frac{{{to_latex(ungrouped(args[0]))}}}{{{to_latex(ungrouped(args[1]))}}}"
    if op == "pow":
        return f"{_inside(args[0], _ATOM, to_latex)}^{{{to_latex(ungrouped(args[1]))}}}"
    if op == "root":
        return "\\sqrt" + (f"[{to_latex(args[1])}]" if args[1:] else "") + f"{{{to_latex(ungrouped(args[0]))}}}"
    if op == "group":
        escape = "\\" * (node.text == "{")
        return f"\\left{escape}{node.text}{to_latex(args[0])}\\right{escape}{_CLOSERS[node.text]}"
    if op in ("call", "apply"):
        return _latex_call(node)
    if op == "derivative":
        variable = _latex_name(node.text)
        if args[0].op == "symbol":
            return f"\\frac{{d{to_latex(args[0])}}}{{d{variable}}}"
        return f"\\frac{{d}}{{d{variable}}}\\left({to_latex(ungrouped(args[0]))}\\right)"
    return _ranged(node, to_latex, "\\int", "\\sum", "\\,d")


def _latex_call(node: Node) -> str:
    name, args = node.text, node.args
    if name == "factorial":
        return _inside(args[0], _ATOM, to_latex) + "!"
    if name == "binomial":
        return "\\binom" + "".join(f"{{{to_latex(arg)}}}" for arg in args)
    if name == "abs":
        return f"\\left|{to_latex(args[0])}\\right|"
    if node.op == "apply":
        head = _latex_name(name)
    elif name == "log" and args[1:]:
        head, args = f"\\log_{{{to_latex(args[1])}}}", args[:1]
    elif name in ("asin", "acos", "atan"):
        head = "\\arc" + name[1:]
    else:
        head = f"\\operatorname{{{name}}}" if name[0] == "a" or name in ("floor", "ceil", "erf") else "\\" + name
    return f"{head}\\left({', '.join(to_latex(ungrouped(arg)) for arg in args)}\\right)"


def _latex_name(name: str) -> str:
    stem, _, subscript = name.partition("_")
    stem, _, label = stem.partition("^")
    text = f"\\text{{{stem}}}" if len(stem) > 2 and stem.isascii() and stem.isalpha() else _commands(stem)
    text = re.sub(r"(\\\w+ |\w)([\u0302-\u0308])", lambda m: f"\\{_ACCENTS.get(m[2], 'hat')}{{{m[1].strip()}}}", text)
    if label:
        text += f"^{{\\mathrm{{{label}}}}}"
    if len(subscript) > 1 and subscript.isascii() and subscript.isalpha():
        return f"{text}_{{\\mathrm{{{subscript}}}}}"
    return f"{text}_{{{_commands(subscript).strip()}}}" if subscript else text


def _commands(text: str) -> str:
    return "".join(_COMMANDS.get(character, character) for character in text)


def _upright(text: str) -> str:
    return f"\\mathrm{{{_commands(text).strip()}}}"


def _level(node: Node) -> int:
    if node.op in ("add", "sub") or (node.op == "plus-minus" and len(node.args) == 2):
        return _SUM
    if node.op in ("div", "integral", "sum", "derivative", "bar") or (node.op == "mul" and node.text):
        return _PRODUCT
    if node.op in ("neg", "plus-minus"):
        return _SIGNED
    if node.op in ("mul", "quantity"):
        return _PRODUCT if node.op == "mul" and _needs_sign(node) else _BESIDE
    return _POWER if node.op in ("pow", "root") or (node.op == "number" and "e" in node.text.lower()) else _ATOM


def _inside(node: Node, least: int, printer: Callable[[Node], str]) -> str:
    """A node, in brackets if it binds less tightly than its place needs."""
    level = _level(node)
    if printer is to_latex and node.op == "div" and not is_unit(node):
        level = _POWER
    if level >= least:
        return printer(node)
    return f"\\left({printer(node)}\\right)" if printer is to_latex else f"({printer(node)})"


def _needs_sign(product: Node) -> bool:
    """Whether two factors would be misread side by side: `2 3`, `a -b`, `a/b c`."""
    left = product.args[0]
    return _starts_with_number(product.args[1]) or left.op == "div" or (left.op == "neg" and left.args[0].op == "div")


def _starts_with_number(node: Node) -> bool:
    while node.op in ("mul", "pow", "quantity"):
        node = node.args[0]
    return node.op in ("number", "neg")


def _signed(node: Node, printer: Callable[[Node], str]) -> str:
    sign = _SIGNS.get(node.op) or node.text or "-"
    if len(node.args) == 1:
        return sign + _inside(node.args[0], _PRODUCT, printer)
    return f"{printer(node.args[0])} {sign} {_inside(node.args[1], _PRODUCT, printer)}"


def _quantity(node: Node, printer: Callable[[Node], str], space: str) -> str:
    magnitude, unit = node.args
    if node.text == "lone":
        return printer(unit)
    number = _inside(magnitude, _SIGNED, printer)
    if unit.text in ("$", "€", "£"):
        return printer(unit) + number
    if unit.op == "div" and unit.args[0].op == "number" and printer is to_text:
        return number + printer(unit)[1:]
    return number + ("" if unit.text in _TIGHT_UNITS else space) + printer(unit)


def _ranged(node: Node, printer: Callable[[Node], str], integral: str, series: str, differential: str) -> str:
    body, *limits = node.args
    index = f"{node.text}=" if node.op == "sum" else ""
    scripts = f"_{{{index}{printer(limits[0])}}}^{{{printer(limits[1])}}}" if limits else ""
    if node.op == "bar":
        return f"[{printer(ungrouped(body))}]{scripts}"
    if node.op == "sum":
        return f"{series}{scripts} {_inside(body, _PRODUCT, printer)}"
    variable = printer(Node("symbol", text=node.text))
    return f"{integral}{scripts} {_inside(body, _PRODUCT, printer)}{differential}{variable}"
