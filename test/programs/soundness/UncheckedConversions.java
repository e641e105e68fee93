import java.util.List;

// Each of these can put an object of the wrong class behind a type argument, so the routine says that it is trusted.
class UncheckedConversions {
    static final class Box<T> {
        T content;

        void put(T value) {
            content = value;
        }
    }

    static void rawWrite(/*@ non_null @*/ Box raw) { // assumes: unchecked assignment to content
        raw.content = new Object();
    }

    static void rawCall(/*@ non_null @*/ Box raw) { // assumes: unchecked call of
        raw.put(new Object());
    }

    static Box<String> conversion(Box raw) { // assumes: unchecked conversion to
        return raw;
    }

    static void take(List<String> names) {}

    static void argument(List raw) { // assumes: unchecked conversion to
        take(raw);
    }

    static <T> T[] all(T... values) {
        return values;
    }

    static <T> T[] twice(T value) { // assumes: unchecked generic array
        return all(value, value);
    }
}
