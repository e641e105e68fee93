import java.util.Iterator;
import java.util.List;

// Ordinary implementations meet the contracts that they inherit.
class OwnClasses {
    static final class Countdown implements Iterator<Integer> {
        int left;

        //@ also ensures \result <==> left > 0;
        public boolean hasNext() {
            return left > 0;
        }

        public Integer next() {
            return left--;
        }

        public void remove() {
            throw new UnsupportedOperationException();
        }
    }

    static final class Range implements Iterable<Integer> {
        public Iterator<Integer> iterator() {
            return new Countdown();
        }
    }

    static final class Money implements Comparable<Money>, Cloneable {
        int cents;

        public boolean equals(Object other) {
            return other instanceof Money money && money.cents == cents;
        }

        public int hashCode() {
            return Integer.hashCode(cents);
        }

        public int compareTo(Money other) {
            return Integer.compare(cents, other.cents);
        }

        public String toString() {
            return cents + " cents";
        }

        public Money clone() throws CloneNotSupportedException {
            return (Money) super.clone();
        }
    }

    static final class Careless {
        public boolean equals(Object other) { // allow: Post
            return true; // expect: Post
        }
    }

    //@ requires range != null;
    static void walk(Range range) {
        for (Integer each : range) System.out.println(each);
    }

    static void ownStateChanges() {
        Countdown countdown = new Countdown();
        countdown.left = 1;
        Iterator<Integer> it = countdown;
        it.next();
        //@ assert countdown.left == 1; // expect: Assert
    }

    //@ requires xs != null;
    //@ ensures \result == xs.size();
    static int count(List<String> xs) {
        int count = 0;
        for (String each : xs) count++;
        return count;
    }
}
