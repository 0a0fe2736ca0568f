package org.anonvote.experiments;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Parses by recursive descent, with the usual precedence: {@code -2^2} is -4, and {@code 2^3^2} is 512.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/") signed }
 * signed  = ("+" | "-") signed | atom [ "^" signed ]
 * atom    = number | parameter | "(" sum ")"
 * </pre>
 */
final class ExpressionParser {
    private static final int MAX_TOKENS = 200;
    private static final Pattern TOKEN = Pattern.compile(
            "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)|(?<name>[\\p{L}_][\\p{L}0-9_]*+)|\\S");

    private final String text;
    private final List<String> parameters;
    private final Set<String> used;
    private final Matcher token;
    private boolean more;
    private int tokens;

    private ExpressionParser(String text, List<String> parameters, Set<String> used) {
        this.text = text;
        this.parameters = parameters;
        this.used = used;
        this.token = TOKEN.matcher(text.replace('\u2212', '-'));
    }

    /** @param used gains the parameters that the expression names */
    static Expression parse(String text, List<String> parameters, Set<String> used) {
        ExpressionParser parser = new ExpressionParser(text, parameters, used);
        parser.advance();
        Expression expression = parser.sum();
        if (parser.more) {
            throw parser.unexpected("one of + - * / ^");
        }
        return expression;
    }

    private Expression sum() {
        Expression sum = product();
        while (at("+-")) {
            sum = operation(take(), sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        while (at("*/")) {
            product = operation(take(), product, signed());
        }
        return product;
    }

    private Expression signed() {
        if (at("+-")) {
            return operation(take(), new Expression.Constant(BigFraction.ZERO), signed());
        }
        Expression base = atom();
        return at("^") ? operation(take(), base, signed()) : base;
    }

    private Expression atom() {
        Expression atom;
        if (at("(")) {
            advance();
            atom = sum();
            if (!at(")")) {
                throw unexpected("\")\"");
            }
        } else if (more && token.group("number") != null) {
            atom = new Expression.Constant(Numerals.parse(token.group()));
        } else if (more && token.group("name") != null) {
            atom = parameter(token.group());
        } else {
            throw unexpected("a number, a parameter or \"(\"");
        }
        advance();
        return atom;
    }

    private Expression parameter(String name) {
        if (!parameters.contains(name)) {
            throw new InvalidInputException(
                    "", Words.quoted(name) + " is not a parameter of the sweep", Words.suggestion(name, parameters));
        }
        used.add(name);
        return new Expression.Parameter(parameters.indexOf(name));
    }

    /** Short constants are folded once here, not at every point of the grid. */
    private static Expression operation(char operator, Expression left, Expression right) {
        Expression operation = new Expression.Operation(operator, left, right);
        return operator != '^' && isShortConstant(left) && isShortConstant(right)
                ? new Expression.Constant(operation.at(new GridPoint(List.of(), 1)))
                : operation;
    }

    private static boolean isShortConstant(Expression expression) {
        return expression instanceof Expression.Constant constant && Numerals.bits(constant.value()) < Long.SIZE;
    }

    private boolean at(String operators) {
        return more && operators.indexOf(token.group().charAt(0)) >= 0;
    }

    private char take() {
        char operator = token.group().charAt(0);
        advance();
        return operator;
    }

    private void advance() {
        more = token.find();
        if (more && ++tokens > MAX_TOKENS) {
            throw new TooLargeException(
                    "", "the expression has more than " + MAX_TOKENS + " numbers, names and signs", "Shorten it.");
        }
    }

    private InvalidInputException unexpected(String expected) {
        String found = more ? "has " + Words.quoted(token.group()) + " at character " + (token.start() + 1) : "ends";
        return new InvalidInputException(
                "",
                "the expression " + Words.quoted(text) + " " + found + ", where it needs " + expected,
                "Write it like \"(1 - 2*eps) / n^2\".");
    }
}
