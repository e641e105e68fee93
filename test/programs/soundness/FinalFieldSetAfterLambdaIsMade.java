// The lambda is made while limit is still zero, and runs when it is five.
public class FinalFieldSetAfterLambdaIsMade {
    final int limit;
    Runnable check;

    FinalFieldSetAfterLambdaIsMade() {
        prepare();
        limit = 5;
    }

    private void prepare() {
        int seen = limit;
        check = () -> {
            assert seen == limit; // expect: Assert
        };
    }

    public static void main(String[] args) {
        Runnable check = new FinalFieldSetAfterLambdaIsMade().check;
        if (check != null) check.run();
    }
}
