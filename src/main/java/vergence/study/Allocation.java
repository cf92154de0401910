package vergence.study;

/** How stimuli are shared out among participants. */
public record Allocation(boolean autoClose) {
    void check(Design design) {}
}
