import java.util.Objects;

// The corrected twin of RecordHashCallsComponent.java.
public class RecordHashCallsComponentMended {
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
        scale.unit = 2;
        int hash = Objects.hashCode(reading);
        scale.unit = 1;
        return hash;
    }

    public static void main(String[] args) {
        hashWhileChanging();
    }
}
