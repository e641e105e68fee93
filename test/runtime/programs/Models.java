import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

// Model members, mathematical values, and quantifiers over more than indices.
public class Models {
    interface Stack<T> {
        //@ model instance \bigint depth;
        //@ ghost instance \seq<T> pushed;

        //@ ensures depth == \old(depth) + 1; // violates: Post
        //@ ensures pushed == \old(pushed).add(item);
        void push(T item);
    }

    static class Short<T> implements Stack<T> {
        private final List<T> items = new ArrayList<>();
        //@ private represents depth = items.size();

        public void push(T item) {
            if (items.size() < 2) items.add(item);
            //@ set pushed = pushed.add(item);
        }
    }

    /*@ model static pure \bigint factorial(int n) {
      @     \bigint product = 1;
      @     for (int i = 2; i <= n; i++) product *= i;
      @     return product;
      @ }
      @ model static pure boolean holds(int[] a, int key) {
      @     for (int x : a) if (x == key) return true;
      @     return false;
      @ }
      @ requires n >= 0;
      @ ensures \result == (n == 0 ? 0 : n + triangle(n - 1));
      @ model static pure int triangle(int n);
      @*/

    //@ ensures \result == factorial(n); // violates: Post
    static /*@ code_java_math @*/ long product(int n) { return n == 0 ? 1 : n * product(n - 1); }

    //@ requires holds(a, key); // violates: Pre
    //@ ensures \result == triangle(key);
    static int sumTo(int[] a, int key) { return key * (key + 1) / 2; }

    //@ ensures (\forall String k; ages.containsKey(k); ages.get(k) == \old(ages.get(k)) + 1); // violates: Post
    static void age(Map<String, Integer> ages, String spared) { ages.replaceAll((k, v) -> k.equals(spared) ? v : v + 1); }

    //@ ensures (\forall int i; 0 <= i && i < \old(list.size()); list.get(i + 1) == \old(list.get(i)));
    static void prepend(List<String> list) { list.add(0, "z"); }

    //@ ensures (\forall int i; 0 <= i && i < \old(list.size()); list.get(i + 1) == \old(list.get(i))); // violates: Post
    static void append(List<String> list) { list.add("z"); }

    enum Suit { CLUBS, HEARTS }

    static final class Cell {
        int value;
        double weight = Double.NaN;
        int[] row = new int[2];

        //@ ensures \not_modified(weight, row[*], other.*);
        void bump(Cell other) { value++; }

        //@ ensures \not_modified(row[0 .. 1]); // violates: Post
        void mark() { row[1]++; }
    }

    //@ ensures (\forall int i; 0 <= i && i < cells.length ==> cells[i].value == \old(cells[i].value) + 1); // violates: Post
    static void bumpAll(Cell[] cells) { for (Cell cell : cells) cell.value++; }

    //@ requires n >= 0;
    //@ measured_by n; // violates: Termination
    static int wander(int n, int fuel) { return fuel == 0 ? n : wander(n + 1, fuel - 1); }

    //@ ensures \result == x + 1;
    static /*@ code_java_math spec_java_math @*/ int wraps(int x) { return x + 1; }

    //@ ensures \result != x + 1 || x < 5; // violates: Undefined
    static /*@ spec_safe_math @*/ int safe(int x) { return 0; }

    //@ ensures \result > 0;
    //@ ensures_redundantly \result > 1; // violates: Redundant
    static int one() { return 1; }

    //@ model static class Sums { static pure int twice(int n) { return n + n; } }

    public static void main(String[] args) {
        //@ ghost char last = (\max int i; 0 <= i && i < 3; "abc".charAt(i));
        //@ assert JML.lbl("last", last) == 'c' && Sums.twice(2) == 5; // violates: Assert
        //@ ghost List<String> log = new ArrayList<>();
        //@ set log.add("ran");
        //@ assert log.size() == 1;
        Stack<String> stack = new Short<>();
        for (String item : List.of("a", "b", "c")) stack.push(item);
        //@ assert stack.pushed.length == 3 && stack.pushed[2].equals("c") && stack.pushed.sub(0, 1) == \seq.of(stack.pushed[0]);
        System.out.println(product(20) + " " + product(21) + " " + sumTo(new int[] {4}, 4) + " " + sumTo(new int[0], 2));
        Map<String, Integer> ages = new HashMap<>(Map.of("a", 1, "b", 2));
        age(ages, null);
        age(ages, "b");
        List<String> list = new ArrayList<>(List.of("x", "y"));
        prepend(list);
        append(list);
        //@ ghost \set<int> seen = \set.<int>empty().add(3).add(4).add(3);
        //@ ghost \map<int, boolean> odd = \map.<int, boolean>empty().put(3, true).put(4, false);
        //@ assert seen.size() == 2 && (\forall int n; seen.has(n); odd[n] == (n % 2 == 1)) && odd.keys() == seen;
        //@ assert (\sum int n; seen.has(n); n) == 8; // violates: Assert
        //@ assert (\num_of Suit s; true; s != Suit.CLUBS) == 1 && (\exists boolean b; b) && (\forall byte b; b < 128);
        //@ assert (\num_of int i, j; 0 <= i && i + 1 <= j && j < 4; true) == 6 && (\let int two = 2; two * two == 4);
        //@ assert (\forall int i; (\forall int j; 0 <= i && i < j && j < 3 ==> i < 2));
        //@ assert \typeof(list) <: \type(List) && \elemtype(\typeof(args)) == \type(String) && \nonnullelements(args);
        //@ assert 0.1f + 0.2f == 0.3f && 0.1 + 0.2 != 0.3 && (char) 97 + "b" != null && (1 << 31) < 0 && (-7 >>> 28) == 15;
        Cell cell = new Cell();
        cell.bump(new Cell());
        cell.mark();
        bumpAll(new Cell[] {cell, new Cell()});
        bumpAll(new Cell[] {cell, cell});
        System.out.println(wander(0, 1) + " " + wraps(Integer.MAX_VALUE) + " " + safe(Integer.MAX_VALUE) + " " + one());
    }
}
