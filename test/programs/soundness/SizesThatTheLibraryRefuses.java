import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;

// These methods throw at once where the result would be out of range.
class SizesThatTheLibraryRefuses {
    //@ requires bits >= 0;
    static BigInteger power(int bits) {
        return BigInteger.TWO.pow(bits); // expect: Pre
    }

    //@ requires 0 <= digits && digits <= 100000;
    static BigInteger smallPower(int digits) { // verdict: verified
        return BigInteger.TEN.pow(digits).pow(2);
    }

    //@ requires depth >= 0;
    static String indent(int depth) {
        return "    ".repeat(depth); // expect: Pre
    }

    //@ requires 0 <= depth && depth < 1000;
    static String shallowIndent(int depth) { // verdict: verified
        return "    ".repeat(depth);
    }

    static Duration days(long count) {
        return Duration.ofDays(count); // expect: Pre
    }

    static LocalDate years(/*@ non_null @*/ LocalDate date, int count) {
        return date.plusYears(count); // expect: Pre
    }

    static LocalDate fewDays(/*@ non_null @*/ LocalDate date, int count) { // verdict: verified
        Duration.ofDays(count);
        return date.plusDays(count);
    }
}
