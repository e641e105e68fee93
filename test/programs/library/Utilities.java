import java.io.*;
import java.time.LocalDate;
import java.util.*;
import java.util.regex.*;
import java.util.stream.Collectors;

class Utilities {
    int count;

    //@ requires a != null && a.length > 1;
    static void sorted(int[] a) {
        Arrays.sort(a);
        //@ assert a[0] <= a[1];
        //@ assert a[0] < a[1]; // expect: Assert
    }

    //@ requires a != null;
    static int search(int[] a) {
        return Arrays.binarySearch(a, 3); // expect: Pre
    }

    //@ requires a != null && a.length > 2;
    //@ assignable a[1 .. a.length - 1];
    //@ ensures a[2] == \old(a[1]) && a[0] == \old(a[0]);
    static void shift(String[] a) {
        System.arraycopy(a, 0, a, 1, a.length - 1);
    }

    //@ requires a != null;
    static void overrun(int[] a) {
        System.arraycopy(a, 0, a, 1, a.length); // expect: Pre
    }

    static int optional(String s) {
        Optional<String> maybe = Optional.ofNullable(s);
        if (maybe.isPresent()) return maybe.get().length();
        return maybe.get().length(); // expect: Pre
    }

    static void objects(String s) {
        //@ assert Objects.equals(s, s) && !Objects.equals("a", "b");
        Objects.requireNonNull(s); // expect: Pre
    }

    static int scan() {
        Scanner in = new Scanner(System.in);
        if (!in.hasNextInt()) return 0;
        System.out.println("reading");
        in.nextInt();
        return in.nextInt(); // expect: Pre
    }

    //@ ensures count == \old(count);
    int firstLine() throws IOException {
        try (BufferedReader reader = new BufferedReader(new FileReader("notes.txt"))) {
            String line = reader.readLine();
            return line == null ? 0 : line.length();
        }
    }

    static int uncheckedLine() throws IOException {
        return new BufferedReader(new InputStreamReader(System.in)).readLine().length(); // expect: Null
    }

    //@ requires names != null;
    //@ ensures count == \old(count);
    int streamed(List<String> names) { // assumes: a function given to a stream has no effects
        return names.stream().filter(name -> name != null).collect(Collectors.toList()).size();
    }

    //@ requires names != null;
    //@ ensures count == \old(count); // expect: Post
    void visited(List<String> names) {
        names.stream().forEach(name -> count = 0);
    }

    static void dates() {
        //@ assert LocalDate.of(2024, 2, 29).getYear() == 2024;
        LocalDate.now().plusDays(1).getYear();
        LocalDate.of(2023, 2, 29); // expect: Pre
    }

    //@ ensures count == \old(count);
    void unspecified() { // assumes: BitSet.set has no specification
        new BitSet().set(1); // needs: jdk
    }

    //@ requires s != null;
    static int matchLength(String s) {
        Matcher matcher = Pattern.compile("a+").matcher(s);
        if (matcher.find()) return matcher.group().length();
        return matcher.start(); // expect: Pre
    }

    static int buffered() { // assumes: the buffer of a StringWriter
        return new StringWriter().getBuffer().length();
    }

    static void messages() {
        //@ assert new IllegalStateException("late").getMessage() == "late";
        new IllegalStateException().getMessage().length(); // expect: Null
    }
}
