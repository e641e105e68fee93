import java.util.*;
import java.util.function.*;

class Mismatches {
    static void take(byte b) {}
    static void pair(int a, long b) {}
    static void pair(long a, int b) {}
    static <T extends Comparable<T>> T larger(T a, T b) { return a; }
    void nothing() {}

    void conversions(long big, Object any, List<String> words) {
        int a = big; // error: Expected int, but found long; the conversion may lose information
        byte b = 127;
        byte c = 128; // error: Expected byte, but found int
        Character d = 65;
        Long e = 1; // error: Expected Long, but found int
        float f = 1.5; // error: Expected float, but found double
        String g = any; // error: Expected String, but found Object
        List<Object> h = words; // error: Expected List<Object>, but found List<String>
        int i = null; // error: Expected int, but found null
        if (big) {} // error: Expected boolean, but found long
        int j = nothing(); // error: returns no value
        int[] k = { 1, "two" }; // error: Expected int, but found String
        var l = null; // error: cannot be inferred
        EnumSet<String> n; // error: E must be a subtype of Enum
        List<int> m; // error: use Integer
    }

    void operators(boolean flag, String text, Integer boxed, double real, int[] array) {
        int a = flag + 1; // error: The operator + cannot be applied to boolean and int
        boolean b = text == boxed; // error: The operator == cannot be applied to String and Integer
        int c = real << 1; // error: The operator <<
        text++; // error: The operator ++
        Integer d = (Integer) text; // error: Cannot cast String to Integer
        int e = (int) flag; // error: Cannot cast boolean to int
        boolean f = text instanceof Integer; // error: can never be Integer
        array.length = 1; // error: length is final
        int g = array[1L]; // error: Expected int, but found long
        boxed += 1.5; // error: Expected Integer, but found double
        for (String s : array) {} // error: Expected String, but found int
        synchronized (real) {} // error: Expected an object to lock
    }

    void calls(List<? extends Number> numbers) {
        take(1); // error: No method take takes (int); there is take(byte)
        pair(1, 2); // error: ambiguous
        numbers.add(1); // error: No method add takes (int)
        larger(new Object(), new Object()); // error: No method larger
        String s = larger(1, 2); // error: Expected String, but found Integer
        new ArrayList<String>(1, 2); // error: No constructor of ArrayList takes (int, int)
        new Runnable(); // error: is an interface
        new AbstractList<String>(); // error: is abstract // needs: jdk
        List<String> t = new ArrayList<>(numbers); // error: Expected List<String>
    }

    void lambdas(List<String> words) {
        Object a = () -> {}; // error: Object is not a functional interface
        Supplier<String> b = () -> 1; // error: Expected String, but found int
        Runnable c = x -> {}; // error: parameters do not match
        Function<String, Integer> d = String::isEmpty; // error: Expected Integer, but found boolean
        words.forEach(word -> word.nonsense()); // error: String has no method named nonsense
        words.stream().map(word -> word.nonsense()).count(); // error: String has no method named nonsense
        Runnable e = () -> { return 1; }; // error: returns nothing
    }

    int results(Thread.State state, int n) {
        int a = switch (state) { case NEW -> 1; }; // error: does not cover every value of State
        switch (n) { case 1: case 1: } // error: appears twice
        switch (n) { case a: } // error: must be a constant
        if (n > 0) throw "text"; // error: Expected an exception, but found String
        return; // error: A value of type int must be returned
    }
}
