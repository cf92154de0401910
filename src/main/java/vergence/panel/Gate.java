package vergence.panel;

/** Says whether a participant has passed the checks that come before rating. */
public interface Gate {
    enum Status {
        PENDING,
        PASSED,
        FAILED
    }

    /** The reason is for the researcher, and is empty unless the checks were failed. */
    record Standing(Status status, String reason) {
        public static final Standing PENDING = new Standing(Status.PENDING, "");
        public static final Standing PASSED = new Standing(Status.PASSED, "");

        public static Standing failed(String reason) {
            return new Standing(Status.FAILED, reason);
        }
    }

    /** Asked under the participant's lock, once a display is chosen and again whenever it changes. */
    Standing standing(Callers.Caller caller);
}
