package escj.runtime;

import java.math.BigInteger;

/** The numbers of specifications. An integer is a Long until that overflows, and a BigInteger only while it must be. */
final class Arithmetic {
    /** No specification is worth a number of more bits than this. */
    private static final int MOST_BITS = 1 << 22;

    private Arithmetic() {}

    /** From any of Java's boxes for an integer. */
    static Object unboxed(Object box) {
        if (box instanceof Long || box instanceof BigInteger) return box;
        return box instanceof Character ? (long) (Character) box : ((Number) Evaluator.present(box)).longValue();
    }

    static long held(Object box) {
        return box == null ? 0 : (Long) unboxed(box);
    }

    static Object normal(BigInteger value) {
        if (value.bitLength() > MOST_BITS) throw Undecided.VALUE;
        return value.bitLength() < 64 ? (Object) value.longValue() : value;
    }

    private static BigInteger big(Object value) {
        return value instanceof Long ? BigInteger.valueOf((Long) value) : (BigInteger) value;
    }

    static long clamped(Object value) {
        if (value instanceof Long) return (Long) value;
        return big(value).signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    private static boolean isFloating(Object value) {
        return value instanceof Double || value instanceof Float;
    }

    static Object apply(String operator, Object left, Object right) {
        if (!isFloating(left)) return integer(operator, left, right);
        // A double has more than twice the digits of a float, so rounding twice gives the float's own result.
        double result = floating(operator, ((Number) left).doubleValue(), ((Number) right).doubleValue());
        return left instanceof Float ? (Object) (float) result : (Object) result;
    }

    private static double floating(String operator, double a, double b) {
        switch (operator) {
            case "+": return a + b;
            case "-": return a - b;
            case "*": return a * b;
            case "/": return a / b;
            default: return a % b;
        }
    }

    static Object integer(String operator, Object left, Object right) {
        char sign = operator.charAt(0);
        if ((sign == '/' || sign == '%') && right.equals(0L)) throw new Undefined("it divides by zero");
        if (left instanceof Long && right instanceof Long) {
            long a = (Long) left;
            long b = (Long) right;
            if (!overflows(sign, a, b)) return wrapped(sign, a, b);
        }
        BigInteger a = big(left);
        BigInteger b = big(right);
        switch (sign) {
            case '+': return normal(a.add(b));
            case '-': return normal(a.subtract(b));
            case '*': return normal(a.multiply(b));
            case '/': return normal(a.divide(b));
            case '%': return normal(a.remainder(b));
            case '&': return normal(a.and(b));
            case '|': return normal(a.or(b));
            default: return normal(a.xor(b));
        }
    }

    static long wrapped(char operator, long a, long b) {
        switch (operator) {
            case '+': return a + b;
            case '-': return a - b;
            case '*': return a * b;
            case '/': return a / b;
            case '%': return a % b;
            case '&': return a & b;
            case '|': return a | b;
            default: return a ^ b;
        }
    }

    static boolean overflows(char operator, long a, long b) {
        switch (operator) {
            case '+': return ((a ^ (a + b)) & (b ^ (a + b))) < 0;
            case '-': return ((a ^ b) & (a ^ (a - b))) < 0;
            case '*':
                if ((Math.abs(a) | Math.abs(b)) >>> 31 == 0 || b == 0) return false;
                return a * b / b != a || a == Long.MIN_VALUE && b == -1;
            case '/': return a == Long.MIN_VALUE && b == -1;
            default: return false;
        }
    }

    /** Java's shift at the width of a type; {@code bigint} has none. */
    static Object shift(String operator, String type, Object left, Object right) {
        if (type.equals("bigint")) {
            long distance = clamped(right);
            if (distance < 0 || distance > MOST_BITS) throw Undecided.VALUE;
            return normal(operator.equals("<<") ? big(left).shiftLeft((int) distance) : big(left).shiftRight((int) distance));
        }
        long a = ((Number) left).longValue();
        int b = ((Number) right).intValue();
        if (type.equals("long")) return operator.equals("<<") ? a << b : operator.equals(">>") ? a >> b : a >>> b;
        return (long) (operator.equals("<<") ? (int) a << b : operator.equals(">>") ? (int) a >> b : (int) a >>> b);
    }

    static int compare(Object left, Object right) {
        if (left instanceof Long && right instanceof Long) return Long.compare((Long) left, (Long) right);
        if (!isFloating(left) && !isFloating(right)) return big(left).compareTo(big(right));
        return Double.compare(((Number) left).doubleValue() + 0.0, ((Number) right).doubleValue() + 0.0);
    }

    private static boolean isNaN(Object value) {
        return isFloating(value) && Double.isNaN(((Number) value).doubleValue());
    }

    static boolean test(String operator, Object left, Object right) {
        if (isNaN(left) || isNaN(right)) return false;
        int order = compare(left, right);
        if (order == 0) return operator.length() == 2;
        return operator.charAt(0) == (order < 0 ? '<' : '>');
    }

    /** Java's cast. */
    static Object cast(String type, Object value) {
        Number number = (Number) value;
        switch (type) {
            case "double": return number.doubleValue();
            case "float": return number.floatValue();
            case "long": return number.longValue();
            case "int": return (long) number.intValue();
            case "short": return (long) (short) number.intValue();
            case "char": return (long) (char) number.intValue();
            case "byte": return (long) (byte) number.intValue();
            default:
                if (!isFloating(value)) return value;
                if (!Double.isFinite(number.doubleValue())) throw new Undefined(value + " is no integer");
                return normal(new java.math.BigDecimal(number.doubleValue()).toBigInteger());
        }
    }

    static Object fitted(String type, Object value) {
        if (!cast(type, value).equals(value)) throw new Undefined(value + " does not fit the type " + type);
        return value;
    }

    /** To the box of an integral type. */
    static Object boxed(String type, Object value) {
        long number = (Long) fitted(type, value);
        switch (type) {
            case "int": return (int) number;
            case "short": return (short) number;
            case "char": return (char) number;
            case "byte": return (byte) number;
            default: return number;
        }
    }
}
