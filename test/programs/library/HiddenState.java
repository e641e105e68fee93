import java.io.OutputStream;
import java.io.PrintStream;
import java.util.*;
import java.util.function.Consumer;
import java.util.regex.*;

// State that changes where a first reading of the API would not look for it.
class HiddenState {
    static void throughArrayView() {
        Integer[] array = {2, 1};
        Integer first = array[0];
        Collections.reverse(Arrays.asList(array));
        //@ assert array[0] == first; // expect: Assert
    }

    //@ requires names != null && names.modifiable && names.size() > 0 && array != null && array.length > 0;
    //@ assignable names.contents;
    //@ ensures array[0] == \old(array[0]);
    static void noArrayBehind(List<String> names, String[] array) {
        names.set(0, "a");
    }

    static void nextMatch() {
        Matcher matcher = Pattern.compile(".").matcher("ab");
        if (!matcher.find()) return;
        int start = matcher.start();
        //@ assert start == matcher.start();
        if (!matcher.find()) return;
        //@ assert start == matcher.start(); // expect: Assert
    }

    //@ requires map != null;
    static void reusedEntry(TreeMap<String, String> map) {
        Iterator<Map.Entry<String, String>> entries = map.entrySet().iterator();
        if (!entries.hasNext()) return;
        Map.Entry<String, String> entry = entries.next();
        String key = entry.getKey();
        entry.setValue("a");
        //@ assert key == entry.getKey();
        entries.remove(); // allow: Pre
        //@ assert key == entry.getKey(); // expect: Assert
    }

    static class Forgetful extends LinkedHashMap<String, String> {
        protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
            return true; // expect: Post
        }
    }

    //@ requires map != null;
    static void evicted(Forgetful map) { // assumes: Forgetful inherits
        map.put("a", "b");
    }

    static class Watched extends ArrayList<String> {
        boolean walked;

        public void forEach(Consumer<? super String> action) {
            walked = true;
        }
    }

    //@ requires watched != null && !watched.walked && names == watched;
    static void overridden(Watched watched, List<String> names) {
        names.forEach(name -> {});
        //@ assert !watched.walked; // expect: Assert
    }

    static class Sink extends OutputStream {
        int last;

        public void write(int value) {
            last = value;
        }
    }

    static void wrapped() { // assumes: wrap an instance of Sink
        new PrintStream(new Sink()).println();
    }
}
