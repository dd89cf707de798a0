"""Expressions as MathML, in an engineer's notation: primes for derivatives, and w for w(x)."""

from html import escape
from xml.dom.minidom import Element

from markupsafe import Markup
from sympy import Basic, Derivative, Eq, Expr, Function, Mul, Subs, Symbol, count_ops, sympify, true
from sympy.core.function import AppliedUndef
from sympy.printing.mathml import MathMLPresentationPrinter
from sympy.printing.pretty.pretty_symbology import greek_unicode

from ..derivations.theory import x

_MINUS = "\N{MINUS SIGN}"
_PRIMES = ("", "\N{PRIME}", "\N{DOUBLE PRIME}", "\N{TRIPLE PRIME}", "\N{QUADRUPLE PRIME}")


def is_word(name: str) -> bool:
    stem = name.partition("_")[0].rstrip("0123456789")
    return stem not in greek_unicode and not 0 < len(stem) <= 2


class _Printer(MathMLPresentationPrinter):
    """SymPy's own escapes no text, so all that could hold a < goes through `_node`."""

    def _node(self, tag: str, *children: Element | str, **attributes: str) -> Element:
        node = self.dom.createElement(tag)
        for key, value in attributes.items():
            node.setAttribute(key, value)
        for child in children:
            node.appendChild(self.dom.createTextNode(escape(child)) if isinstance(child, str) else child)
        return node

    def _name(self, name: str) -> Element:
        """A letter may have an index. A name in words stays whole, as the generated code has it."""
        name = name.rstrip("_") or name
        stem, _, index = name.replace("{", "").replace("}", "").partition("_")
        if not index:
            stem = name.rstrip("0123456789") or name
            index = name.removeprefix(stem)
        letter = greek_unicode.get(stem, stem)
        if is_word(name):
            return self._node("mi", name, **{"class": "word"})
        main = self._node("mi", letter, **({"class": "letters"} if len(letter) > 1 else {}))
        return self._node("msub", main, self._node("mn" if index.isdigit() else "mi", index)) if index else main

    def _print_Symbol(self, symbol: Symbol, style: str = "plain") -> Element:
        return self._name(symbol.name)

    def _print_Exp1(self, _: object) -> Element:
        return self._node("mi", "e", mathvariant="normal")

    def _print_Rational(self, number: Expr) -> Element:
        if number < 0:
            return self._print_Mul(number)
        above, below = (self._node("mn", str(part)) for part in (number.p, number.q))
        return above if number.q == 1 else self._node("mfrac", above, below)

    _print_Integer = _print_Rational

    def _print_Function(self, call: Function) -> Element:
        name = self._name(call.name) if isinstance(call, AppliedUndef) else self._node("mi", self.mathml_tag(call))
        if isinstance(call, AppliedUndef) and call.args == (x,):
            return name
        return self._node("mrow", name, self._paren_comma_separated(*call.args))

    def _print_Grouped(self, group: Function) -> Element:
        return self._paren_comma_separated(*group.args)

    def _print_Derivative(self, derivative: Derivative) -> Element:
        function, count = derivative.expr, derivative.derivative_count
        if not (isinstance(function, AppliedUndef) and len(function.args) == 1):
            return super()._print_Derivative(derivative)
        if count < len(_PRIMES):  # the glyphs are raised already
            return self._node("mrow", self._name(function.name), self._node("mi", _PRIMES[count], mathvariant="normal"))
        return self._node("msup", self._name(function.name), self._node("mn", f"({count})"))

    def _print_Subs(self, at: Subs) -> Element:
        whole = self._print(at.expr) if isinstance(at.expr, Derivative) else self._paren_comma_separated(at.expr)
        return self._node("mrow", whole, self._paren_comma_separated(*at.point))

    def _print_Pow(self, power: Expr) -> Element:
        if isinstance(power.base, Derivative) and power.exp.is_positive:
            return self._node("msup", self._paren_comma_separated(power.base), self._print(power.exp))
        return super()._print_Pow(power)

    def _print_Relational(self, relation: Expr) -> Element:
        sign = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}.get(relation.rel_op, relation.rel_op)
        return self._node("mrow", self._print(relation.lhs), self._after(sign, self._print(relation.rhs)))

    def _print_Piecewise(self, choice: Expr) -> Element:
        rows = []
        for value, condition in choice.args:
            when = self._node("mtext", "otherwise") if condition == true else self._print(condition)
            rows.append(self._node("mtr", self._node("mtd", when), self._node("mtd", self._print(value))))
        return self._node("mrow", self._node("mo", "{"), self._node("mtable", *rows))

    def _print_Add(self, total: Expr, order: str | None = None) -> Element:
        """SymPy's drops the brackets of  a - (b + c)."""
        return self._node("mrow", *self.terms(total))

    def terms(self, expression: Basic) -> list[Element]:
        """The pieces of a sum or an equation, between which a line may break."""
        if isinstance(expression, Eq):
            first, *rest = self.terms(expression.rhs)
            return [*self.terms(expression.lhs), self._after("=", first), *rest]
        if not (expression.is_Add or expression.is_Mul):
            return [self._print(expression)]
        pieces: list[Element] = []
        for term in expression.as_ordered_terms():
            first, *rest = self._opened(term)
            if term.as_coeff_Mul()[0].is_negative:
                first = self._after(_MINUS, first, "infix" if pieces else "prefix")
            elif pieces:
                first = self._after("+", first)
            pieces += [first, *rest]
        return pieces

    def _opened(self, term: Expr) -> list[Element]:
        """Without its sign. A line may also break inside a long bracket."""
        longest = max(Mul.make_args(term), key=count_ops)
        if not (term.is_Mul and longest.is_Add and count_ops(longest) > 10):
            return [self._product(term)]
        before = Mul(*(factor for factor in term.args if factor is not longest))
        opening = self._node("mrow", *([] if before == -1 else [self._product(before)]), self._node("mo", "["))
        return [opening, *self.terms(longest), self._node("mo", "]")]

    def _after(self, operator: str, node: Element, form: str = "infix") -> Element:
        return self._node("mrow", self._node("mo", operator, form=form), node)

    def _print_Mul(self, product: Expr) -> Element:
        unsigned = self._product(product)
        return self._after(_MINUS, unsigned, "prefix") if product.as_coeff_Mul()[0].is_negative else unsigned

    def _product(self, term: Expr) -> Element:
        """Without its sign."""
        number, rest = term.as_coeff_Mul()
        above, below = ([] if part == 1 else [part] for part in abs(number).as_numer_denom())
        for factor in rest.as_ordered_factors() if rest != 1 else []:
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(factor.base**-factor.exp)
            else:
                above.append(factor)

        def row(factors: list[Expr]) -> Element:
            alone, nodes = bool(below) and len(factors) == 1, []
            words = any(is_word(symbol.name) for factor in factors for symbol in factor.free_symbols)
            for factor in factors or [sympify(1)]:
                nodes.append(self._node("mo", "\N{DOT OPERATOR}") if words else self._node("mspace", width="0.17em"))
                bracketed = factor.is_Add and not alone
                nodes.append(self._paren_comma_separated(factor) if bracketed else self._print(factor))
            return self._node("mrow", *nodes[1:])

        return self._node("mfrac", row(above), row(below)) if below else row(above)


def mathml(expression: Basic | float) -> Markup:
    """An element a term, since browsers do not break one across lines."""
    terms = (term.toxml() for term in _Printer().terms(sympify(expression, strict=True)))
    elements = "<wbr>".join(f'<math displaystyle="true">{term}</math>' for term in terms)
    return Markup(f'<span class="terms">{elements}</span>')
