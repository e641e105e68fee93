import java.util.*;

class Sorting {
    //@ requires a != null && a.length > 0;
    //@ ensures (\forall int i; 0 <= i && i < a.length; \result <= a[i]);
    static int smallest(int[] a) {
        int[] copy = Arrays.copyOf(a, a.length);
        Arrays.sort(copy);
        return copy[0];
    }

    //@ requires a != null && a.length > 1;
    static void second(int[] a) {
        int first = a[0];
        Arrays.sort(a);
        //@ assert a[1] <= first; // expect: Assert
    }

    //@ requires xs != null && xs.size() > 0 && !xs.containsNull;
    //@ ensures \result >= 0;
    static long spread(List<Integer> xs) {
        List<Integer> copy = new ArrayList<>(xs);
        Collections.sort(copy);
        return (long) copy.get(copy.size() - 1) - copy.get(0);
    }

    //@ requires queue != null && queue.naturallyOrdered && queue.contains(y);
    //@ ensures \result <= y;
    static int least(PriorityQueue<Integer> queue, int y) {
        return queue.poll();
    }

    //@ requires queue != null && queue.contains(y);
    static void anyOrder(PriorityQueue<Integer> queue, int y) {
        int head = queue.poll();
        //@ assert head <= y; // expect: Assert
    }

    //@ requires set != null && set.naturallyOrdered && !set.permitsNull && set.contains(y);
    static void ends(TreeSet<Integer> set, int y) {
        int first = set.first(), last = set.last();
        //@ assert first <= y && y <= last;
        //@ assert first < last; // expect: Assert
    }

    static void withComparator() { // assumes: in agreement with equals
        new TreeSet<String>((a, b) -> Integer.compare(a.length(), b.length())).add("a");
    }
}
