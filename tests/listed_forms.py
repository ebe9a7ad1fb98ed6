"""Whether a step that ran is one of the forms that the catalogue lists."""

from itertools import chain

from fracreport.trace import Formula, Integral, Root
from fracreport.trace.expression import Binary, Call, Comparison, Negative, Number, Symbol

ANY = "any_"


def forms_of(rule, listed):
    """The listed rules that show this one. Renamed, it is looked for under its first names too."""
    forms = [rule]
    # A renamed rule may since have been given another body.
    if rule.renamed_from and has_trees_of(rule.renamed_from, rule, any_symbol):
        forms.append(rule.renamed_from)
    return [one for one in listed if any(shows(one, form) for form in forms)]


def is_among(rule, constants):
    """Whether the rule only states one of these numbers."""
    match trees(rule):
        case [Number(text)] if rule.source == constants.source:
            name = (rule.renamed_from or rule).symbol
            return any(row.get(name) == float(text) for row in constants.values.values())
    return False


def shows(listed, rule):
    if rule is listed.renamed_from:
        return True
    return (
        listed.source == rule.source
        and stands_for(listed.symbol, rule.symbol)
        and has_trees_of(listed, rule, stands_for)
    )


def stands_for(symbol, node):
    """A symbol stands for its variants too, and the catalogue's `any_…` for every symbol."""
    if symbol.name == "any_number":
        return isinstance(node.operand if isinstance(node, Negative) else node, Number)
    if not isinstance(node, Symbol):
        return False
    return symbol.name.startswith(ANY) or f"{node.name}_".startswith(f"{symbol.name}_")


def any_symbol(symbol, node):
    return isinstance(node, Symbol)


def has_trees_of(listed, rule, same):
    ours, theirs = trees(listed), trees(rule)
    return len(ours) == len(theirs) and all(
        covers(one, other, same) for one, other in zip(ours, theirs, strict=True)
    )


def trees(rule):
    """A look-up has none."""
    if isinstance(rule, Formula):
        parts = chain.from_iterable((one.condition, one.expression) for one in rule.branches)
        return [part for part in parts if part is not None]
    if isinstance(rule, Root):
        return [rule.equation]
    if isinstance(rule, Integral):
        return [rule.integrand, *rule.limits]
    return []


def covers(listed, node, same):
    """The same tree, but that terms, factors and the arguments of `max` may be absent."""

    def pairwise(ours, theirs):
        return len(ours) == len(theirs) and all(
            covers(one, other, same) for one, other in zip(ours, theirs, strict=True)
        )

    match listed, node:
        case Symbol(), _:
            return same(listed, node)
        case Binary("+" | "*", left, right), _ if covers(left, node, same) or covers(
            right, node, same
        ):
            return True
        case Call("max", ours), _:
            theirs = node.arguments if isinstance(node, Call) and node.function == "max" else [node]
            return all(any(covers(one, other, same) for one in ours) for other in theirs)
        case Binary(), Binary() if listed.operator == node.operator:
            return pairwise((listed.left, listed.right), (node.left, node.right))
        case Call(), Call() if listed.function == node.function:
            return pairwise(listed.arguments, node.arguments)
        case Comparison(), Comparison() if listed.relations == node.relations:
            return pairwise(listed.terms, node.terms)
        case Negative(), Negative():
            return covers(listed.operand, node.operand, same)
        case Number(), Number():
            return listed.text == node.text
    return listed == node
