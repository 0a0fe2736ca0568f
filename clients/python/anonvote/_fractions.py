"""Fractions of any length. Python converts only 4,300 digits between text and int, but any number through Decimal."""
from decimal import Decimal
from fractions import Fraction

_ALWAYS_PRINTABLE = 640  # The lowest limit that Python can be given.


class _LongFraction(Fraction):
    """One that prints whatever the limit is, which is the program's to set and not a library's."""

    def __str__(self) -> str:
        return text(self)

    def __repr__(self) -> str:
        return f"Fraction({Decimal(self.numerator)}, {Decimal(self.denominator)})"


def parse(exact: str) -> Fraction:
    """From `p` or `p/q`."""
    if len(exact) <= _ALWAYS_PRINTABLE:
        return Fraction(exact)
    numerator, _, denominator = exact.partition("/")
    return _LongFraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def printable(number: Fraction) -> Fraction:
    """The same number, in a form that prints however long it is."""
    return parse(text(number))


def text(number: Fraction) -> str:
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"
