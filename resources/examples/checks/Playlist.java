/** Two methods draw a warning. Running their counterexamples shows which one has the fault. */
public class Playlist {
    private /*@ spec_public non_null @*/ int[] seconds;
    //@ public invariant seconds.length <= 100;
    //@ public invariant (\forall int i; 0 <= i && i < seconds.length; 0 <= seconds[i] && seconds[i] <= 3600);

    //@ requires tracks != null && tracks.length <= 100;
    //@ requires (\forall int i; 0 <= i && i < tracks.length; 0 <= tracks[i] && tracks[i] <= 3600);
    //@ ensures seconds.length == tracks.length;
    public Playlist(int[] tracks) {
        seconds = tracks.clone();
    }

    //@ requires seconds.length > 0;
    //@ ensures (\forall int i; 0 <= i && i < seconds.length; seconds[i] <= \result);
    public /*@ pure @*/ int longest() {
        int best = seconds[0];
        //@ loop_invariant 1 <= i && i <= seconds.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < i; seconds[k] <= best);
        for (int i = 1; i < seconds.length - 1; i++) {
            if (seconds[i] > best) best = seconds[i];
        }
        return best;
    }

    //@ ensures \result == (\sum int i; 0 <= i && i < seconds.length; seconds[i]);
    public /*@ pure @*/ int total() {
        int sum = 0;
        //@ loop_invariant 0 <= i && i <= seconds.length && 0 <= sum && sum <= 3600 * i;
        for (int i = 0; i < seconds.length; i++) sum += seconds[i];
        return sum;
    }

    public static void main(String[] args) {
        Playlist album = new Playlist(new int[] {185, 240, 421});
        System.out.println("The longest track takes " + album.longest() + " of " + album.total() + " seconds.");
    }
}
