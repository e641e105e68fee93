// options: --timeout 300
import java.util.*;

class Lists {
    private final List<String> log = new ArrayList<>();

    void record(String line) {
        log.add(line);
        //@ assert log.get(log.size() - 1) == line;
    }

    //@ requires xs != null && !xs.containsNull;
    //@ ensures (\forall int k; 0 <= k && k < xs.size(); xs.get(k) <= \result);
    static /*@ pure @*/ int ceiling(List<Integer> xs) {
        int best = Integer.MIN_VALUE;
        //@ loop_invariant (\forall int k; 0 <= k && k < \count; xs.get(k) <= best);
        for (int x : xs) {
            if (x > best) best = x;
        }
        return best;
    }

    //@ requires xs != null;
    static int firstOrZero(List<Integer> xs) {
        for (int x : xs) return x; // expect: Null
        return 0;
    }

    //@ requires xs != null;
    //@ ensures \result.size() == xs.size();
    static /*@ pure @*/ List<String> copy(List<String> xs) {
        List<String> result = new ArrayList<>();
        //@ loop_invariant result.size() == \count;
        for (String x : xs) result.add(x);
        return result;
    }

    //@ requires xs != null;
    static int blanks(List<String> xs) {
        int count = 0;
        for (int i = 0; i < xs.size(); i++) {
            if (xs.get(i) == null) count++;
        }
        return count;
    }

    static void membership() {
        List<String> xs = new ArrayList<>();
        xs.add("a");
        xs.add("b");
        boolean found = xs.contains(new String("a"));
        //@ assert found && !xs.contains("c") && xs.indexOf("b") == 1;
        xs.remove("a");
        //@ assert xs.size() == 1 && xs.get(0) == "b";
        //@ assert xs.contains("a"); // expect: Assert
    }

    //@ requires xs != null && xs.modifiable;
    //@ assignable xs.contents;
    //@ ensures xs.size() == \old(xs.size()) + 1;
    static void grow(List<String> xs) {
        xs.add("a");
    }

    //@ requires xs != null;
    static void growAnyList(List<String> xs) {
        xs.add("a"); // expect: Pre
    }

    //@ requires xs != null;
    static void growArrayList(ArrayList<String> xs) {
        xs.add(null);
    }

    static void constant() {
        List<Integer> xs = List.of(1, 2, 3);
        //@ assert xs.size() == 3 && xs.get(2) == 3 && xs.contains(2);
        xs.add(4); // expect: Pre
    }

    static void nullHostile() {
        List.of("a").contains(null); // expect: Pre
    }

    static void fixedSize() { // assumes: Arrays.asList
        List<String> xs = Arrays.asList("a", "b");
        xs.set(0, "c");
        //@ assert xs.get(0) == "c" && xs.get(1) == "b";
        xs.remove(0); // expect: Pre
    }

    static void view() {
        List<String> xs = new ArrayList<>();
        List<String> shown = Collections.unmodifiableList(xs);
        //@ assert shown.isEmpty();
        xs.add("a");
        //@ assert shown.isEmpty(); // expect: Assert
    }

    static void writeThroughView() {
        List<String> xs = new ArrayList<>(List.of("a", "b"));
        xs.subList(0, 1).clear();
        //@ assert xs.size() == 2; // expect: Assert
    }

    //@ requires a != null && b != null && a != b && a.modifiable;
    //@ ensures b.size() == \old(b.size()); // expect: Post
    static void perhapsViews(List<String> a, List<String> b) {
        a.clear();
    }

    //@ requires a != null && b != null && a != b && a.standalone && b.standalone;
    //@ ensures b.size() == \old(b.size());
    static void apart(List<String> a, List<String> b) {
        a.clear();
    }

    //@ requires xs != null;
    static void removeWhileIterating(ArrayList<String> xs) {
        for (String x : xs) { // expect: Pre
            if (x == null) xs.remove(x);
        }
    }

    //@ requires xs != null;
    static void removeByIterator(ArrayList<String> xs) {
        Iterator<String> it = xs.iterator();
        while (it.hasNext()) {
            if (it.next() == null) it.remove();
        }
    }

    //@ requires xs != null;
    static String firstByIterator(List<String> xs) {
        return xs.iterator().next(); // expect: Pre
    }

    static void stacks() {
        Stack<Integer> stack = new Stack<>();
        stack.push(1);
        stack.push(2);
        int top = stack.pop(), next = stack.pop();
        //@ assert top == 2 && next == 1;
        stack.pop(); // expect: Pre
    }

    static void queues() {
        Queue<Integer> queue = new ArrayDeque<>();
        queue.add(1);
        queue.offer(2);
        int head = queue.poll();
        //@ assert head == 1 && queue.size() == 1;
        queue.add(null); // expect: Pre
    }

    static void priorities() {
        Queue<Integer> queue = new PriorityQueue<>();
        queue.add(2);
        queue.add(1);
        int head = queue.remove();
        //@ assert head == 2; // expect: Assert
    }

    //@ requires words != null && !words.containsNull;
    static void sortIntoNewLists(List<String> words) {
        List<String> brief = new ArrayList<>(), lengthy = new ArrayList<>();
        for (String word : words) (word.length() < 4 ? brief : lengthy).add(word);
    }

    //@ requires words != null;
    static void sortIntoTheSource(ArrayList<String> words) {
        List<String> missing = new ArrayList<>();
        for (String word : words) (word == null ? missing : words).add(word); // expect: Pre
    }
}
