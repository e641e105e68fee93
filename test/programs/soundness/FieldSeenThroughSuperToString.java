// Object.toString runs hashCode, which therefore sees the field before it is set.
public class FieldSeenThroughSuperToString {
    static class Session {
        private final String id;
        private final String user;

        Session() {
            id = super.toString();
            user = "guest";
        }

        public int hashCode() {
            return user.length(); // expect: Null
        }
    }

    public static void main(String[] args) {
        new Session();
    }
}
