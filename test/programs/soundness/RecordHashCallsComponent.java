import java.util.Objects;

// The hashCode of a record runs that of its component, which relies on the invariant.
public class RecordHashCallsComponent {
    static class Scale {
        int unit = 1;
        //@ invariant unit > 0;

        public int hashCode() {
            return 1000 / unit;
        }
    }

    record Reading(Scale scale) {}

    static int hashWhileChanging() {
        Scale scale = new Scale();
        Reading reading = new Reading(scale);
        scale.unit = 0;
        int hash = Objects.hashCode(reading); // expect: Invariant
        scale.unit = 1;
        return hash;
    }

    public static void main(String[] args) {
        hashWhileChanging();
    }
}
