"""Reading a Word document by its XML, with none of the program's code."""

import io
import math
import re
import zipfile

from lxml import etree

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
_FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "tanh", "sqrt")}
_FUNCTIONS |= {"ln": math.log, "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan}


def parts_of(docx):
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def body_of(docx):
    return etree.fromstring(parts_of(docx)["word/document.xml"])[0]


def found(node, path):
    return node.xpath(path, namespaces=NAMESPACES)


def style_of(paragraph):
    return "".join(found(paragraph, "w:pPr/w:pStyle/@w:val"))


def text_of(node):
    """Maths is written in one line, with brackets round each part of a fraction or a power."""
    name, inner = etree.QName(node).localname, [text_of(child) for child in node]
    if name == "instrText":
        return f"{{{node.text.strip()}}}"
    if name == "drawing":
        return f"[picture: {node.xpath('string(.//@descr)')}]"
    if name == "d":
        return "{}{body}{}".format(*found(node, "m:dPr/*/@m:val"), body=inner[-1])
    patterns = {
        "f": "(({})/({}))",
        "sSup": "{}^({})",
        "sSub": "{}_{}",
        "sSubSup": "{}_{}^({})",
        "rad": "sqrt({2})",
        "nary": "∫[{1}, {2}] {3}",
        "br": "\n",
        "tab": "\t",
        "pPr": "",
    }
    if name in patterns:
        return patterns[name].format(*inner)
    if name == "tr":
        return " | ".join(inner[1:]) + "\n"
    return node.text or "" if name == "t" else "".join(inner)


def outline_of(docx):
    """Each paragraph after its style, and each row of a table."""
    lines = [f"{style_of(one) or 'table'}: {text_of(one).strip()}" for one in body_of(docx)]
    return "\n".join(line for line in lines if line != "table: ").replace("\u200b", "") + "\n"


def value_of(side):
    """Of one side of an equation that has only numbers, or else None."""
    for old, new in {"−": "-", "×": "*", "^": "**", "π": "pi", "\u200b": ""}.items():
        side = side.replace(old, new)
    side = re.sub(r"(sin|cos|tan)\*\*\((\d)\)", r"(lambda angle: \1(angle)**\2)", side)
    side = re.sub(r"\|([^|]*)\|", r"abs(\1)", side)
    names = {*_FUNCTIONS, "min", "max", "abs", "pi", "lambda", "angle"}
    if not set(re.findall(r"[^\W\d]+", side)) <= names or "\u2009" in side:
        return None
    return eval(side, {**_FUNCTIONS, "pi": math.pi})
