import java.util.List;

// The .jml file beside this one marks the type arguments.
class MarkedInJmlFile {
    static int first(List<String> names) { // verdict: verified
        return names.isEmpty() ? 0 : names.get(0).length();
    }

    static int plain(List<String> names) {
        return first(names); // expect: NonNull
    }
}
